//! One bare file. Little but its name says what it is.

use crate::basic::starts_as_basic;
use crate::bytes::Read;
use crate::dos::Cvt;
use crate::error::Result;
use crate::file::{File, FileType, Head};
use crate::format::spec::{Carrier, Holds, Input, Job, Parsed, Reader, Rules, Spec, Stored, Test, Writer, Written};
use crate::model::{Files, Model};
use crate::painting::{has_picture_extension, has_picture_marks, identify};
use crate::petscii::{Name, UniqueNames, extension, stem};

pub const PRG: Spec = Spec {
    name: "prg",
    title: "PRG",
    purpose: "Bare files",
    extensions: &["prg", "c64", "seq", "usr", "rel", "del", "cvt", "bin", "rom", "sda", "sfx"],
    holds: Holds::OneFile,
    counterpart: Some("d64"),
    reader: Reader::Whole { tests: &[Test::Name(|input| head(input).is_some())], read },
    writers: &[
        Writer::Model {
            takes: |model| matches!(model, Model::Machine(machine) if !machine.ram.is_empty()),
            write: write_ram,
        },
        Writer::Files { rules: &RULES, write },
    ],
};

const RULES: Rules = Rules {
    carrier: Carrier::Bare,
    kind: |head, _| head.kind,
    name: |head| if head.geos { head.name.clone() } else { Name::approximate(&head.name.host_stem()) },
    ..Rules::PLAIN
};

/// A load address and all of memory.
const LARGEST_PROGRAM: usize = 2 + 0x10000;

fn head(&Input { bytes, name: file_name, .. }: &Input) -> Option<Head> {
    let extension = extension(file_name);
    let is_rom = || [0x1000, 0x2000, 0x4000].contains(&bytes.len());
    let kind = match extension.as_str() {
        "prg" | "c64" | "sda" | "sfx" => Some(FileType::Prg),
        "seq" => Some(FileType::Seq),
        "usr" => Some(FileType::Usr),
        "del" => Some(FileType::Del),
        "rel" => Some(FileType::Rel),
        // Some tools gave these extensions to files that have no PC64 header.
        "p00" | "s00" | "u00" if (3..=LARGEST_PROGRAM).contains(&bytes.len()) => {
            FileType::from_letter(extension.as_bytes()[0])
        }
        "bin" | "rom" if is_rom() => Some(FileType::Rom),
        picture if has_picture_extension(picture) && bytes.len() <= LARGEST_PROGRAM => Some(FileType::Prg),
        // A VIC-20's cartridges are saved as programs, and named by their addresses.
        "crt" | "20" | "40" | "60" | "70" | "a0" | "b0" if is_saved_rom(bytes) => Some(FileType::Prg),

        _ if is_rom() && bytes.has(4, b"\xC3\xC2\xCD80") => Some(FileType::Rom),
        _ => (starts_as_basic(bytes) || is_picture(bytes)).then_some(FileType::Prg),
    };
    let named = || kind.map(|kind| Head::new(Name::approximate(stem(file_name)), kind));
    Cvt::parse(bytes).map(Cvt::head).or_else(named)
}

/// Whether it is whole kilobytes after a load address at which a cartridge can lie.
fn is_saved_rom(bytes: &[u8]) -> bool {
    bytes.len() % 0x400 == 2 && (0x402..=0x8002).contains(&bytes.len()) && bytes.le16(0).is_multiple_of(0x1000)
}

/// Whether it is a picture by more than its length, which any file of a modern computer might have.
fn is_picture(bytes: &[u8]) -> bool {
    let has_likely_address = bytes.le16(0).is_multiple_of(0x400);
    has_picture_marks(bytes) || (has_likely_address && identify(bytes, &[], "").is_some_and(|found| found.is_sure))
}

fn read(input: &Input) -> Result<Parsed> {
    let head = head(input).ok_or_else(|| error!(UnknownFormat, "Nothing says what type of file this is."))?;
    // A name that says P00 gets this note when the format is detected.
    let lacks_header = ["s00", "u00"].contains(&extension(input.name).as_str());
    let note = lacks_header.then(|| finding!(WRONG_EXTENSION, "The name says PC64, but the file has no such header."));
    let (extension, notes) = (Some(head.extension().into()), Vec::from_iter(note));
    Ok(Parsed { extension, notes, ..Model::Files(Files::alone(File::new(head, input.bytes.clone()))).into() })
}

fn write(files: &[Stored], _: &mut Job) -> Result<Written> {
    let mut names = UniqueNames::default();
    Ok(Written::Named(files.iter().map(|(head, data)| (head.file_name(&mut names), data.to_vec())).collect()))
}

fn write_ram(model: &Model, job: &mut Job) -> Result<Written> {
    job.losses.push(finding!(LOST_DATA, "A PRG holds the RAM alone: no registers, I/O, REU or drives."));
    let ram: &[u8] = if let Model::Machine(machine) = model { &machine.ram } else { &[] };
    Ok(Written::One([&[0, 0], ram].concat()))
}
