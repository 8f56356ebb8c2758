//! From bytes to media.

use super::Media;
use crate::archive::{Item, Source, Walker, is_wrapped};
use crate::bytes::Shared;
use crate::error::Result;
use crate::petscii::base_name;

/// Opens one medium, also from inside a gzip, zip or LHA that holds no other.
///
/// `name` may be empty. Its extension counts only where the content cannot tell.
pub fn open(bytes: impl Into<Vec<u8>>, name: &str) -> Result<Media> {
    open_shared(bytes.into().into(), name)
}

pub(super) fn open_shared(bytes: Shared, name: &str) -> Result<Media> {
    if is_wrapped(&bytes, name) { open_source(Box::new(bytes), name) } else { Media::parse(bytes, name) }
}

pub(crate) fn open_source(source: Box<dyn Source>, name: &str) -> Result<Media> {
    let mut walker = Walker::default();
    walker.feed(name, source, false);
    let (mut found, mut failures) = (None, Vec::new());
    while let Some(Item { name: path, media, .. }) = walker.next().or_else(|| walker.next_set()) {
        match (media, &found) {
            (Ok(media), None) => found = Some((media, path)),
            (Ok(_), Some((_, first))) => {
                let (first, second) = (base_name(first), base_name(&path));
                fail!(SeveralMedia, "The archive holds several media ({first}, {second}, ...). Use openAll for it.");
            }
            (Err(error), _) => failures.push((path, error)),
        }
    }
    match (found, failures.first()) {
        (Some((media, _)), _) => {
            let skipped =
                |(path, error): &(String, _)| finding!(ARCHIVE_DAMAGE, "{} was left out: {error}", base_name(path));
            Ok(media.with_notes(failures.iter().map(skipped).collect()))
        }
        (None, Some((path, error))) if path == name => Err(error.clone()),
        (None, Some((path, error))) => {
            Err(crate::error::Error::new(error.code, format_args!("{}: {error}", base_name(path))))
        }
        (None, None) => fail!(UnknownFormat, "The archive holds no Commodore files."),
    }
}

/// One result of [`open_all`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Opened {
    /// The file's name, with its path in any archive.
    pub name: String,
    /// The medium, or why there is none.
    pub media: Result<Media>,
}

/// Opens every medium in `files`, one at a time. It looks inside archives, skips their clutter and joins
/// ZipCode parts, whose sets come last. One bad file never stops the rest.
///
/// ```
/// let disk = halftrack::create(halftrack::Format::D64, "A", "01")?.convert(halftrack::Format::D64)?;
/// let files = [("empty.d64".to_string(), Vec::new()), (disk.name, disk.bytes)];
/// let opened: Vec<bool> = halftrack::open_all(files).map(|item| item.media.is_ok()).collect();
/// assert_eq!(opened, [false, true]);
/// # Ok::<(), halftrack::Error>(())
/// ```
pub fn open_all(files: impl IntoIterator<Item = (String, Vec<u8>)>) -> impl Iterator<Item = Opened> {
    let (mut files, mut walker) = (files.into_iter().fuse(), Walker::default());
    std::iter::from_fn(move || {
        let item = loop {
            if let Some(item) = walker.next() {
                break item;
            }
            match files.next() {
                Some((name, bytes)) => walker.feed(&name, Box::new(Shared::from(bytes)), false),
                None => break walker.next_set()?,
            }
        };
        Some(Opened { name: item.name, media: item.media })
    })
}
