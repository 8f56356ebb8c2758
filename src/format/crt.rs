//! CRT: a cartridge's header, then a packet for each chip. Numbers are big-endian.

use super::crt_names::MACHINES;
use super::{Format, Parsed, surplus};
use crate::bytes::{Read, Shared, find, latin1, push_padded};
use crate::error::Result;
use crate::file::{File, FileType, Head};
use crate::limits;
use crate::model::{BagKind, Model};
use crate::petscii::Name;

const HEADER: usize = 64;
const PACKET: usize = 16;
const CHIP: &[u8] = b"CHIP";
const RAM: u16 = 1;

/// How a normal cartridge appears in memory.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum CartridgeMode {
    /// Up to 8 KB at $8000.
    Rom8K,
    /// 16 KB at $8000.
    Rom16K,
    /// Up to 8 KB that end at $FFFF, and with 16 KB the first half at $8000.
    Ultimax,
}

named!(CartridgeMode, "cartridge mode": Rom8K "8k", Rom16K "16k", Ultimax "ultimax");

#[derive(Clone)]
pub struct Chip {
    pub kind: u16,
    pub bank: u16,
    pub address: u16,
    pub data: Shared,
}

pub struct Cartridge {
    header: Vec<u8>,
    pub chips: Vec<Chip>,
}

fn machine(bytes: &[u8]) -> Option<&'static (&'static str, &'static str)> {
    MACHINES.iter().find(|(name, _)| bytes.has(0, name.as_bytes()) && bytes.has(name.len(), b" CARTRIDGE"))
}

pub fn is_signed(bytes: &[u8]) -> bool {
    machine(bytes).is_some()
}

pub fn parse(bytes: &Shared, _: &str) -> Result<Parsed> {
    bytes.need(HEADER, "a CRT header")?;
    let (mut notes, mut chips, mut files) = (Vec::new(), Vec::new(), Vec::new());
    let declared = bytes.be32(16) as usize;
    let next_packet = |from: usize| find(bytes.span(from, usize::MAX), CHIP).map(|found| from + found);
    let mut at =
        if declared >= HEADER && bytes.has(declared, CHIP) { declared } else { next_packet(HEADER).unwrap_or(HEADER) };
    if at != declared {
        notes.push(finding!(BAD_FIELD, "The header gives its length as {declared}, but the chips start at byte {at}."));
    }
    while bytes.has(at, CHIP) && at + PACKET <= bytes.len() {
        limits::check_entries("chips", chips.len())?;
        let (length, kind, size) = (bytes.be32(at + 4) as usize, bytes.be16(at + 8), usize::from(bytes.be16(at + 14)));
        let ends_well =
            |length: usize| at.checked_add(length).is_some_and(|end| end == bytes.len() || bytes.has(end, CHIP));
        let stored = if kind == RAM && length == PACKET { 0 } else { size };
        let chip = Chip {
            kind,
            bank: bytes.be16(at + 10),
            address: bytes.be16(at + 12),
            data: bytes.part(at + PACKET, stored),
        };
        let mut file = chip.file();
        if chip.data.len() < stored {
            file.damage = Some(format!("the file is cut short after {} of its {size} bytes", chip.data.len()));
        }
        if length != PACKET + stored {
            let message = finding!(
                BAD_FIELD,
                "The packet at byte {at} gives its length as {length}, but its chip has {size} bytes."
            );
            notes.push(message.about(chips.len()));
        }
        at += if length > PACKET + stored && ends_well(length) { length } else { PACKET + chip.data.len() };
        if let Some(next) = next_packet(at).filter(|&next| next > at) {
            notes.push(finding!(TRAILING_DATA, "Bytes {at} to {next} lie between two chips, and are skipped."));
            at = next;
        }
        files.push(file);
        chips.push(chip);
    }
    if chips.is_empty() {
        notes.push(finding!(CUT_SHORT, "No chip follows the header."));
    }
    notes.extend(surplus(bytes.span(at, usize::MAX)));

    let (machine, hardware) = machine(bytes).unwrap_or(&MACHINES[0]);
    let number = bytes.be16(0x16);
    let mut details = vec![
        detail!("Machine", "{machine}"),
        detail!("Hardware", "{} ({number})", hardware.split(',').nth(number.into()).unwrap_or("Unknown")),
        detail!("CRT version", "{}.{}", bytes[0x14], bytes[0x15]),
    ];
    if *machine == "C64" {
        let (exrom, game) = (bytes[0x18].min(1), bytes[0x19].min(1));
        let mode = ["16K", "8K", "Ultimax", "Off"][usize::from(exrom * 2 + game)];
        details.push(detail!("Memory mode", "{mode} (EXROM {exrom}, GAME {game})"));
    }
    details.extend((bytes[0x1A] != 0).then(|| detail!("Subtype", "{}", bytes[0x1A])));
    let cartridge = Cartridge { header: bytes[..HEADER].into(), chips };
    let model = Model::files(Name::approximate(&cartridge.name()), files, BagKind::Cartridge(cartridge));
    Ok(Parsed::new(Format::Crt, model, notes, details))
}

impl Chip {
    fn file(&self) -> File {
        let name = Name::approximate(&format!("BANK {} ${:04X}", self.bank, self.address));
        let mut file =
            File::new(Head::new(name, if self.kind == RAM { FileType::Ram } else { FileType::Rom }), self.data.clone());
        file.address = Some(self.address);
        let kind = ["ROM", "RAM", "Flash", "EEPROM"].get(usize::from(self.kind)).unwrap_or(&"Unknown");
        file.details = vec![detail!("Chip", "{kind}"), detail!("Bank", "{}", self.bank)];
        file
    }
}

impl Cartridge {
    /// A normal cartridge around `rom`, which may start with a load address. Without `mode`, the ROM tells.
    pub fn normal(rom: &Shared, mode: Option<CartridgeMode>, name: &str) -> Result<Self> {
        let rom = rom.starting_at(if rom.len() % 0x1000 == 2 { 2 } else { 0 });
        let size = rom.len();
        // An Ultimax cartridge holds the reset vector; the others announce themselves with "CBM80".
        let resets_into_itself = !rom.has(4, b"\xC3\xC2\xCD80") && rom.le16(size.saturating_sub(4)) >= 0xE000;
        let likeliest = match size {
            _ if resets_into_itself && rom.le16(size.saturating_sub(4)) != 0xFFFF => CartridgeMode::Ultimax,
            ..=0x2000 => CartridgeMode::Rom8K,
            _ => CartridgeMode::Rom16K,
        };
        let (lines, layout): ([u8; 2], &[(u16, usize)]) = match (mode.unwrap_or(likeliest), size) {
            (CartridgeMode::Rom8K, 0x1000 | 0x2000) => ([0, 1], &[(0x8000, size)]),
            (CartridgeMode::Rom16K, 0x4000) => ([0, 0], &[(0x8000, size)]),
            (CartridgeMode::Ultimax, 0x1000 | 0x2000) => ([1, 0], &[((0x10000 - size) as u16, size)]),
            (CartridgeMode::Ultimax, 0x4000) => ([1, 0], &[(0x8000, 0x2000), (0xE000, 0x2000)]),
            _ => fail!(
                InvalidArgument,
                "The ROM has {size} bytes. An 8K cartridge takes 4096 or 8192, a 16K one 16384, and Ultimax any of these."
            ),
        };
        let mut header = b"C64 CARTRIDGE   \0\0\0\x40\x01\0\0\0".to_vec();
        push_padded(&mut header, &lines, 8, 0);
        header.extend(name.chars().take(32).map(|c| u8::try_from(c).unwrap_or(b'?')));
        header.resize(HEADER, 0);
        let chip = |(index, &(address, size)): (usize, &(u16, usize))| Chip {
            kind: 0,
            bank: 0,
            address,
            data: rom.part(index * size, size),
        };
        Ok(Self { header, chips: layout.iter().enumerate().map(chip).collect() })
    }

    pub fn name(&self) -> String {
        latin1(&self.header[32..])
    }

    /// Every chip but RAM, by bank and then by address.
    pub fn rom(&self) -> Vec<u8> {
        let key =
            |(index, chip): (usize, &Chip)| u64::from(chip.bank) << 48 | u64::from(chip.address) << 32 | index as u64;
        let order =
            crate::bytes::sorted(self.chips.iter().enumerate().filter(|(_, chip)| chip.kind != RAM).map(key).collect());
        order.iter().flat_map(|&key| self.chips[key as u32 as usize].data.iter().copied()).collect()
    }

    pub fn write(&self) -> Vec<u8> {
        let mut out = self.header.clone();
        out[16..20].copy_from_slice(&(HEADER as u32).to_be_bytes());
        for chip in &self.chips {
            out.extend(CHIP.iter().chain(&((PACKET + chip.data.len()) as u32).to_be_bytes()));
            out.extend(
                [chip.kind, chip.bank, chip.address, chip.data.len() as u16].into_iter().flat_map(u16::to_be_bytes),
            );
            out.extend_from_slice(&chip.data);
        }
        out
    }
}
