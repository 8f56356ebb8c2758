//! A Power64 RAM snapshot: registers, RAM, I/O, the REU and the state of each drive. Numbers are big-endian.

use super::{Format, Parsed, surplus};
use crate::bytes::{Read, Shared};
use crate::error::Result;
use crate::file::{File, FileType, Head};
use crate::finding::Detail;
use crate::limits;
use crate::model::{BagKind, Model};
use crate::petscii::{Name, Screen};

const HEADER: usize = 256;
const KB: usize = 1024;
const IO: &str = "I/O";
const DRIVE_SIGNATURE: &[u8] = b"CBM\x15\x41\0";
/// A header, 2 KB of RAM and the two VIAs.
const DRIVE_STATE: usize = HEADER + 2 * KB + 512;

pub fn is_signed(bytes: &[u8]) -> bool {
    bytes.has(0, b"CBM\x64\0\0")
}

fn registers(header: &[u8]) -> Detail {
    let [a, x, y, flags, stack] = std::array::from_fn(|index| header.byte(0x2A + index));
    let set: String =
        "NV-BDIZC".chars().enumerate().map(|(bit, name)| if flags << bit & 0x80 != 0 { name } else { '.' }).collect();
    detail!(
        "Registers",
        "PC=${:04X} A=${a:02X} X=${x:02X} Y=${y:02X} SP=${stack:02X} P=${flags:02X} {set}",
        header.be16(0x28)
    )
}

pub fn parse(bytes: &Shared, _: &str) -> Result<Parsed> {
    bytes.need(HEADER, "a snapshot header")?;
    let (mut files, mut at) = (Vec::new(), usize::from(bytes.be16(0x0C)).max(HEADER));
    let mut take = |at: &mut usize, name: &str, size: usize, address: Option<u16>, details: Vec<Detail>| {
        let kind = if name == "RAM" || name == "REU" { FileType::Ram } else { FileType::Bin };
        let mut file = File::new(Head::new(Name::approximate(name), kind), bytes.part(*at, size));
        file.damage =
            (file.size() < size).then(|| format!("the file is cut short after {} of its {size} bytes", file.size()));
        (file.address, file.details) = (address, details);
        files.extend((size > 0).then_some(file));
        *at += size;
    };
    take(&mut at, "RAM", usize::from(bytes.be16(0x0E)) * KB, Some(0), Vec::new());
    take(&mut at, IO, usize::from(bytes[0x26] & 1) * 4 * KB, Some(0xD000), Vec::new());
    take(&mut at, "REU", usize::from(bytes.be16(0x10)) * KB, None, Vec::new());
    let mut drives = 0;
    while bytes.has(at, DRIVE_SIGNATURE) {
        limits::check_entries("drives", drives + 3)?;
        let details = vec![registers(&bytes[at..])];
        take(&mut at, &format!("DRIVE {}", 8 + drives), DRIVE_STATE, None, details);
        drives += 1;
    }
    let details = vec![
        registers(bytes),
        detail!("CPU port", "${:02X}", bytes[0x2F]),
        detail!("Snapshot version", "{}.{}", bytes[8], bytes[9]),
    ];
    let notes = Vec::from_iter(surplus(bytes.span(at, usize::MAX)));
    Ok(Parsed::new(Format::Snapshot, Model::files(Name::default(), files, BagKind::Snapshot), notes, details))
}

/// The text screen, from where the VIC and the second CIA point. Without the I/O area, it is where the KERNAL puts it.
pub fn screen(files: &[File]) -> Screen {
    const CELLS: usize = 1000;
    let part = |name: &str| files.iter().find(|file| file.head.name.bytes() == name.as_bytes()).map(File::bytes);
    let (ram, io) = (part("RAM").unwrap_or_default(), part(IO));
    let (pointers, bank) = io.as_ref().map_or((0x14, 0), |io| (io.byte(0x18), !io.byte(0xD00) & 3));
    let start = usize::from(bank) * 0x4000 + usize::from(pointers >> 4) * KB;
    let codes = (start..start + CELLS).map(|at| ram.byte(at)).collect();
    let colours =
        (0..CELLS).map(|cell| io.as_ref().map_or(Screen::LIGHT_BLUE, |io| io.byte(0x800 + cell) & 15)).collect();
    Screen::new(40, codes, colours, io.as_ref().map_or(Screen::BLUE, |io| io.byte(0x21) & 15), pointers & 2 != 0)
}
