//! The pictures of paint programs.

use super::page::{Preview, PreviewKind};
use crate::file::{Entry, FileType};
use crate::format::Medium;
use crate::format::spec::Holds;
use crate::painting::{self, Found, PROGRAMS, Painting};
use crate::petscii::extension;
use crate::render::{C64_COLOURS, Canvas, Pixels};

/// The picture that an entry's `file` is, or may be.
pub fn identify<'a>(medium: &Medium, entry: &Entry, file: &'a [u8]) -> Option<Found<'a>> {
    let is_file = FileType::DOS.contains(&entry.kind) && entry.kind != FileType::Rel;
    let is_alone = medium.format.spec().holds == Holds::OneFile && painting::has_picture_extension(&medium.extension);
    let extension = if is_alone { medium.extension.clone() } else { extension(&entry.name) };
    is_file.then(|| painting::identify(file, &entry.raw_name, &extension))?
}

pub fn kind_of(found: &Found) -> PreviewKind {
    found.preview.parse().unwrap_or(PreviewKind::Picture)
}

/// Any bytes can be shown as the picture of a program that has a preview of its own.
pub fn forced(kind: PreviewKind, body: &[u8]) -> Option<Found<'_>> {
    let rows = || PROGRAMS.iter().filter(|program| program.preview == kind.as_str() && kind != PreviewKind::Picture);
    let program = rows().find(|program| program.may_be(body)).or_else(|| rows().next())?;
    Some(Found::taken_for(program, body))
}

/// An album's pictures are its pages.
pub fn show(found: Found, page: usize) -> Preview {
    let (count, mut details) = (found.count(), vec![detail!("Picture", "{}", found.program)]);
    details.extend((count > 1).then(|| detail!("Number", "{} of {count}", count.min(page + 1))));
    Preview {
        pixels: Some(pixels(&found.draw(page))),
        details,
        next: (page + 1 < count).then_some(page + 1),
        ..Preview::default()
    }
}

pub fn pixels(Painting { width, height, frames }: &Painting) -> Pixels {
    let colour = |frame: &[u8], at: usize| C64_COLOURS[usize::from(frame[at])];
    let (first, last) = (&frames[0], &frames[frames.len() - 1]);
    Canvas::from_fn(*width, *height, |x, y| colour(first, y * width + x).halfway_to(colour(last, y * width + x))).into()
}
