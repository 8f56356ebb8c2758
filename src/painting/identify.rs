//! Which picture a file is. The surest signs are tried first, so that nothing passes for a picture by its length alone.

use super::draw::Painting;
use super::programs::{PROGRAMS, Packing, Program};
use super::runs::{Run, unpack};
use super::{geos, printfox};
use crate::basic::starts_as_basic;
use crate::bytes::Read;
use crate::dos::Cvt;
use std::borrow::Cow;

/// Saving or a transfer may round a picture up to whole pages or blocks.
const SLACK: usize = 256;
/// Hires Manager and Rainbow Painter are not drawn, but their files are programs all the same.
const UNDRAWN: [&str; 2] = ["him", "rp"];

pub struct Found<'a> {
    pub program: &'static str,
    /// The name of its preview in the API.
    pub preview: &'static str,
    /// If not, it is only worth offering.
    pub is_sure: bool,
    pages: Pages<'a>,
}

enum Pages<'a> {
    Memory(&'static Program, &'a [u8]),
    GeoPaint(Cvt<'a>),
    Scraps(Vec<&'a [u8]>),
    Drawn(Painting),
}

impl<'a> Found<'a> {
    fn new(program: &'static str, pages: Pages<'a>) -> Self {
        Self { program, preview: "picture", is_sure: true, pages }
    }

    /// A file's bytes after its load address, as a picture of `program` whatever they are.
    pub fn taken_for(program: &'static Program, body: &'a [u8]) -> Self {
        Self { preview: program.preview, ..Self::new(program.name, Pages::Memory(program, body)) }
    }

    /// How many pictures the file holds.
    pub fn count(&self) -> usize {
        if let Pages::Scraps(scraps) = &self.pages { scraps.len() } else { 1 }
    }

    pub fn draw(self, page: usize) -> Painting {
        match self.pages {
            Pages::Memory(program, body) => program.layout.draw(&program.unpack(body)),
            Pages::GeoPaint(cvt) => geos::geopaint(cvt),
            Pages::Scraps(scraps) => geos::scrap(scraps[page.min(scraps.len() - 1)]),
            Pages::Drawn(painting) => painting,
        }
    }
}

pub fn has_picture_extension(extension: &str) -> bool {
    PROGRAMS
        .iter()
        .flat_map(|program| program.extensions)
        .chain(&printfox::EXTENSIONS)
        .chain(&UNDRAWN)
        .any(|known| *known == extension)
}

/// Whether a file has a paint program's signature, or both its load address and its length.
pub fn has_picture_marks(file: &[u8]) -> bool {
    PROGRAMS.iter().any(|program| program.is_signed(file.span(2, usize::MAX)) || program.has_address_and_length(file))
}

/// `name` is the file's in PETSCII, and `extension` is in lower case.
pub fn identify<'a>(file: &'a [u8], name: &[u8], extension: &str) -> Option<Found<'a>> {
    if let Some(cvt) = Cvt::parse(file) {
        return of_geos(cvt);
    } else if starts_as_basic(file) {
        return None;
    }
    let (address, body) = (file.le16(0), file.span(2, usize::MAX));
    let has_extension = |program: &Program| program.extensions.contains(&extension);
    let is_named =
        |program: &Program| has_extension(program) || (!program.prefix.is_empty() && name.starts_with(program.prefix));
    let is_at_home = |program: &Program| program.addresses.contains(&address);
    let is_exact = |program: &Program| program.has_address_and_length(file);
    let is_padded = |program: &Program| {
        let longest = program.lengths.iter().max();
        longest.is_some_and(|longest| (program.layout.size..=longest + SLACK).contains(&body.len()))
    };
    let lacks_address = |program: &&Program| {
        has_extension(program) && !is_at_home(program) && program.lengths.first() == Some(&(file.len() + 2))
    };
    let first = |fits: &dyn Fn(&Program) -> bool| {
        PROGRAMS.iter().find(|program| fits(program)).map(|program| Found::taken_for(program, body))
    };
    let drawn =
        |program, painting: Option<Painting>| painting.map(|painting| Found::new(program, Pages::Drawn(painting)));
    let sure = first(&|program| program.is_signed(body))
        .or_else(|| first(&|program| is_exact(program) && (!program.is_weak || is_named(program))))
        .or_else(|| {
            first(&|program| {
                (is_at_home(program) || has_extension(program)) && program.unpacks_whole(body, is_named(program))
            })
        })
        .or_else(|| PROGRAMS.iter().find(lacks_address).map(|program| Found::taken_for(program, file)))
        .or_else(|| drawn("Printfox", printfox::printfox(file, extension)))
        .or_else(|| drawn("Pagefox", printfox::pagefox(file, extension)))
        .or_else(|| {
            first(&|program| {
                (has_extension(program) || (is_named(program) && is_at_home(program))) && is_padded(program)
            })
        })
        .or_else(|| first(&|program| program.telling_lengths.contains(&file.len())));
    let possible = || {
        first(&is_exact)
            .or_else(|| first(&|program| is_at_home(program) && is_padded(program)))
            .or_else(|| drawn("Print Shop", printfox::print_shop(file)))
    };
    sure.or_else(|| possible().map(|found| Found { is_sure: false, ..found }))
}

fn of_geos(cvt: Cvt) -> Option<Found> {
    let class = cvt.class().to_ascii_lowercase();
    if class.starts_with("paint image") {
        return Some(Found::new("geoPaint", Pages::GeoPaint(cvt)));
    }
    let program = [("photo scrap", "GEOS photo scrap"), ("photo album", "GEOS photo album")]
        .into_iter()
        .find(|(start, _)| class.starts_with(start))?
        .1;
    Some(geos::scraps(cvt)).filter(|scraps| !scraps.is_empty()).map(|scraps| Found::new(program, Pages::Scraps(scraps)))
}

impl Program {
    /// Whether it is long enough, or this program packs its pictures.
    pub fn may_be(&self, body: &[u8]) -> bool {
        body.len() >= self.layout.size || !matches!(self.packing, Packing::None)
    }

    fn has_address_and_length(&self, file: &[u8]) -> bool {
        self.addresses.contains(&file.le16(0)) && self.lengths.contains(&file.len())
    }

    fn has_packed_signature(&self, body: &[u8]) -> bool {
        matches!(self.packing, Packing::Draz(signatures) if signatures.iter().any(|signature| body.has(0, signature)))
    }

    fn is_signed(&self, body: &[u8]) -> bool {
        self.has_packed_signature(body) || self.signature.is_some_and(|(at, text)| body.has(at, text))
    }

    /// Whether all of a file unpacks to one picture. One that is named as such may have more after it.
    fn unpacks_whole(&self, body: &[u8], is_named: bool) -> bool {
        let Packing::Bare { marker, run, ref sizes } = self.packing else { return false };
        let unpacked = unpack(body, marker, run, *sizes.end());
        let (size, ends_well) = (unpacked.bytes.len(), unpacked.has_end_mark || !matches!(run, Run::CountOrEnd));
        body.len() < size && size >= *sizes.start() && (is_named || (sizes.contains(&size) && ends_well))
    }

    fn unpack<'a>(&self, body: &'a [u8]) -> Cow<'a, [u8]> {
        let (size, from) = (self.layout.size, |at| body.span(at, usize::MAX));
        match self.packing {
            Packing::Bare { marker, run, .. } => unpack(body, marker, run, size).bytes.into(),
            Packing::Draz(_) if self.has_packed_signature(body) => {
                unpack(from(14), body.byte(13), Run::CountThenValue, size).bytes.into()
            }
            Packing::Funpaint if body.byte(14) != 0 => {
                [body.span(0, 16), &unpack(from(16), body.byte(15), Run::CountOrEnd, size).bytes].concat().into()
            }
            _ => body.into(),
        }
    }
}
