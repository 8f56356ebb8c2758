//! One bare file. Little but its name says what it is.

use super::{Format, Parsed};
use crate::bytes::{Read, Shared};
use crate::dos::geos::Cvt;
use crate::file::{File, FileType, Head};
use crate::model::{BagKind, Model};
use crate::petscii::{Name, extension, stem};
use crate::preview;

pub fn parse(bytes: &Shared, file_name: &str) -> Option<Parsed> {
    let extension = extension(file_name);
    let is_rom = || [0x1000, 0x2000, 0x4000].contains(&bytes.len());
    let kind = match extension.as_str() {
        "prg" | "c64" => Some(FileType::Prg),
        "seq" => Some(FileType::Seq),
        "usr" => Some(FileType::Usr),
        "del" => Some(FileType::Del),
        "rel" => Some(FileType::Rel),
        "bin" | "rom" if is_rom() => Some(FileType::Rom),
        "koa" | "kla" | "gg" | "art" | "ocp" | "dd" | "jj" => Some(FileType::Prg),
        // Self-dissolving ARCs start with BASIC too, and are refused by name.
        "sda" => None,
        _ if is_rom() && bytes.has(4, b"\xC3\xC2\xCD80") => Some(FileType::Rom),
        _ => preview::starts_as_basic(bytes).then_some(FileType::Prg),
    };
    let named = || kind.map(|kind| Head::new(Name::approximate(stem(file_name)), kind));
    let head = Cvt::parse(bytes).map(Cvt::head).or_else(named)?;
    let model = Model::files(head.name.clone(), vec![File::new(head, bytes.clone())], BagKind::Files);
    Some(Parsed::new(Format::Prg, model, Vec::new(), Vec::new()))
}
