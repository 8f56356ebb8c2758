//! Which previews a file has, and who makes each.

use super::page::{Memory, Preview, PreviewKind};
use super::{basic, bitmap, disassembly, dump, geos, text, tiles};
use crate::basic::{Dialect, Program, likely_dialects, start_in, starts_as_basic};
use crate::bytes::Read;
use crate::dos::Cvt;
use crate::error::Result;
use crate::file::{Entry, FileType};
use crate::format::Medium;
use crate::geos::{Document as GeoWrite, Font as GeosFont};
use crate::inspect;
use crate::model::Model;

fn memory<'a>(entry: &Entry, file: &'a [u8]) -> Memory<'a> {
    let has_address = entry.kind == FileType::Prg && entry.load_address.is_some();
    Memory { bytes: file.span(2 * usize::from(has_address), usize::MAX), address: entry.load_address.unwrap_or(0) }
}

pub fn previews(medium: &Medium, entry: usize) -> Result<Vec<PreviewKind>> {
    use PreviewKind::*;
    let (file, entry) = (medium.file(entry)?.bytes(), medium.entry(entry)?);
    let memory = memory(entry, &file);
    let is_basic = entry.kind == FileType::Prg && starts_as_basic(&file);
    let is_text = text::encoding_of(entry, &file).is_some();
    let cvt = Cvt::parse(&file);
    let dialects = if is_basic { dialects_of(&file) } else { Vec::new() };
    let is_small_data = |unit: usize| {
        !is_basic && !is_text && memory.bytes.len() % unit <= 1 && memory.address.is_multiple_of(unit as u16)
    };
    let is_code = entry.load_address.is_some() && entry.kind != FileType::Ram;
    let picture = bitmap::identify(medium, entry, &file);
    let picture_kind = picture.as_ref().map_or(Picture, bitmap::kind_of);
    let before_basic = [
        (picture_kind, picture.as_ref().is_some_and(|found| found.is_sure)),
        (Document, cvt.is_some_and(GeoWrite::is_one)),
        (Font, cvt.is_some_and(|cvt| !GeosFont::all_in(cvt).is_empty())),
        (Geos, cvt.is_some()),
        (Records, entry.record_length.is_some_and(|length| length > 0)),
        (Screen, matches!(medium.model(), Model::Machine(_)) && entry.index == 0),
    ];
    let after_basic = [
        (Basic, is_basic && !dialects.contains(&Basic)),
        (Text, is_text),
        (Charset, is_small_data(512) && memory.bytes.len() <= 4097 && tiles::is_charset(memory.bytes)),
        (Sprites, is_small_data(64) && tiles::is_sprites(memory.bytes)),
        (Disassembly, is_code),
        (Hex, true),
        (picture_kind, picture.is_some_and(|found| !found.is_sure)),
    ];
    let likely = |(kind, is_likely): (PreviewKind, bool)| is_likely.then_some(kind);
    let mut kinds: Vec<_> = before_basic.into_iter().filter_map(likely).chain(dialects).collect();
    kinds.extend(after_basic.into_iter().filter_map(likely));
    let may_be_basic = is_basic || start_in(memory.address).is_some();
    let others = [Basic, Basic7, Disassembly, Text, Sprites, SpritesMulticolour, Charset, CharsetMulticolour];
    for kind in others.into_iter().skip(if may_be_basic { 0 } else { 2 }).filter(|_| !memory.bytes.is_empty()) {
        kinds.extend((!kinds.contains(&kind)).then_some(kind));
    }
    Ok(kinds)
}

fn dialects_of(file: &[u8]) -> Vec<PreviewKind> {
    let (program, _) = Program::read(file);
    likely_dialects(&program.lines, program.address).iter().filter_map(|dialect| dialect.name.parse().ok()).collect()
}

pub fn preview(medium: &Medium, entry: usize, kind: PreviewKind, offset: usize) -> Result<Preview> {
    use PreviewKind::*;
    let (file, entry) = (medium.file(entry)?.bytes(), medium.entry(entry)?);
    let memory = memory(entry, &file);
    if offset > memory.bytes.len() {
        fail!(InvalidArgument, "The offset {offset} is past the file's {} bytes.", memory.bytes.len());
    }
    let preview = match kind {
        Geos => Cvt::parse(&file).map(|cvt| Preview {
            pixels: Some(tiles::icon(cvt.icon())),
            details: cvt.details(),
            ..Preview::default()
        }),
        Records => {
            entry.record_length.filter(|&length| length > 0).map(|length| dump::records(&file, length.into(), offset))
        }
        Screen => match medium.model() {
            Model::Machine(machine) => Some(Preview {
                screen: Some(machine.screen()),
                pixels: machine.picture().as_ref().map(bitmap::pixels),
                details: inspect::details(medium),
                ..Preview::default()
            }),
            _ => None,
        },
        Koala | ArtStudio | AdvancedArtStudio | Doodle | Picture => {
            let found = bitmap::identify(medium, entry, &file)
                .filter(|found| kind == Picture || bitmap::kind_of(found) == kind);
            found.or_else(|| bitmap::forced(kind, memory.bytes)).map(|found| bitmap::show(found, offset))
        }
        Basic | Basic35 | Basic7 | Basic4 | BasicSimons | BasicSuperExpander => {
            Dialect::named(kind.as_str()).map(|dialect| basic::list(memory, offset, dialect))
        }
        Document => Cvt::parse(&file).and_then(GeoWrite::parse).and_then(|document| geos::page(&document, offset)),
        Font => Cvt::parse(&file).and_then(|cvt| geos::font(&GeosFont::all_in(cvt), offset)),
        Disassembly => Some(disassembly::list(memory, offset)),
        Hex => Some(dump::hex(memory, offset)),
        Text => Some(text::print(memory.bytes, offset, text::encoding_of(entry, &file))),
        Sprites | SpritesMulticolour => Some(tiles::sprites(memory.bytes, offset, kind == SpritesMulticolour)),
        Charset | CharsetMulticolour => Some(tiles::charset(memory.bytes, offset, kind == CharsetMulticolour)),
    };
    preview.ok_or_else(|| {
        error!(Unsupported, "\"{}\" has no \"{}\" preview. Ask for its previews first.", entry.name, kind.as_str())
    })
}
