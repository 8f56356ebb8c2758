//! A Power64 RAM snapshot: registers, RAM, I/O, the REU and the state of each drive. Numbers are big-endian.

use crate::bytes::Read;
use crate::error::Result;
use crate::file::{File, FileType, Head};
use crate::finding::Detail;
use crate::format::spec::{Holds, Input, Parsed, Reader, Spec, Test, surplus};
use crate::limits;
use crate::model::{Machine, Model, Registers};
use crate::painting::Video;
use crate::petscii::Name;

pub const SNAPSHOT: Spec = Spec {
    name: "snapshot",
    title: "RAM snapshot",
    purpose: "A frozen machine, from Power64",
    extensions: &["ram"],
    holds: Holds::Machine,
    counterpart: Some("prg"),
    reader: Reader::Whole { tests: &[Test::Signature(is_signed)], read },
    writers: &[],
};

const HEADER: usize = 256;
const KB: usize = 1024;
/// Offsets in the I/O area.
const COLOUR_RAM: usize = 0x800;
const CIA2_PORT: usize = 0xD00;
const DRIVE_SIGNATURE: &[u8] = b"CBM\x15\x41\0";
/// A header, 2 KB of RAM and the two VIAs.
const DRIVE_STATE: usize = HEADER + 2 * KB + 512;

fn is_signed(bytes: &[u8]) -> bool {
    bytes.has(0, b"CBM\x64\0\0")
}

fn registers(header: &[u8]) -> Detail {
    let [a, x, y, flags, stack] = std::array::from_fn(|index| header.byte(0x2A + index));
    Registers { counter: header.be16(0x28), a, x, y, stack, flags }.detail()
}

fn read(&Input { bytes, .. }: &Input) -> Result<Parsed> {
    bytes.need(HEADER, "a snapshot header")?;
    let (mut files, mut at) = (Vec::new(), usize::from(bytes.be16(0x0C)).max(HEADER));
    let mut take =
        |at: &mut usize, (name, kind): (&str, FileType), size: usize, address: Option<u16>, details: Vec<Detail>| {
            let mut file = File::in_archive(Head::new(Name::approximate(name), kind), bytes, *at, size);
            (file.address, file.details) = (address, details);
            let data = file.bytes();
            files.extend((size > 0).then_some(file));
            *at += size;
            data
        };
    let ram = take(&mut at, ("RAM", FileType::Ram), usize::from(bytes.be16(0x0E)) * KB, Some(0), Vec::new());
    let io = take(&mut at, ("I/O", FileType::Bin), usize::from(bytes[0x26] & 1) * 4 * KB, Some(0xD000), Vec::new());
    take(&mut at, ("REU", FileType::Ram), usize::from(bytes.be16(0x10)) * KB, None, Vec::new());
    let mut drives = 0;
    while bytes.has(at, DRIVE_SIGNATURE) {
        limits::check_entries("drives", drives + 3)?;
        let details = vec![registers(&bytes[at..])];
        take(&mut at, (&format!("DRIVE {}", 8 + drives), FileType::Bin), DRIVE_STATE, None, details);
        drives += 1;
    }
    let details = vec![
        registers(bytes),
        detail!("CPU port", "${:02X}", bytes[0x2F]),
        detail!("Snapshot version", "{}.{}", bytes[8], bytes[9]),
    ];
    let notes = Vec::from_iter(surplus(bytes.span(at, usize::MAX)));
    let video = (!io.is_empty()).then(|| Video {
        registers: io.part(0, 64),
        bank: !io.byte(CIA2_PORT) & 3,
        colour_ram: io.part(COLOUR_RAM, KB),
    });
    Ok(Parsed::new(Model::Machine(Machine { ram, video, parts: files }), notes, details))
}
