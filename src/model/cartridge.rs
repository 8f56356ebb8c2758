//! A cartridge: its hardware and its chips.

use super::Contents;
use super::hardware::{Hardware, MACHINES};
use crate::bytes::{Read, Shared, latin1, push_padded};
use crate::error::{Error, Result};
use crate::file::{File, FileType, Head, cut_short};
use crate::petscii::Name;
use strum::{EnumString, IntoStaticStr, VariantNames};

/// How a normal cartridge appears in memory.
#[derive(Debug, Clone, Copy, PartialEq, Eq, IntoStaticStr, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case", parse_err_ty = Error, parse_err_fn = Self::unknown)]
pub enum CartridgeMode {
    /// Up to 8 KB at $8000.
    #[strum(serialize = "8k")]
    Rom8K,
    /// 16 KB at $8000.
    #[strum(serialize = "16k")]
    Rom16K,
    /// Up to 8 KB that end at $FFFF, and with 16 KB the first half at $8000.
    Ultimax,
}

impl CartridgeMode {
    /// The name in the JavaScript API.
    pub fn as_str(self) -> &'static str {
        self.into()
    }

    fn unknown(name: &str) -> Error {
        Error::no_such("cartridge mode", name, Self::VARIANTS)
    }
}

#[derive(Clone, Default)]
pub struct Chip {
    pub kind: u16,
    pub bank: u16,
    pub address: u16,
    pub data: Shared,
    /// How many more bytes it should have.
    pub missing: usize,
}

impl Chip {
    pub const RAM: u16 = 1;
    const EEPROM: u16 = 3;

    /// The bytes that it should have.
    pub fn size(&self) -> u64 {
        (self.data.len() + self.missing) as u64
    }

    /// Older files store an EEPROM as a ROM, at the address of the I/O page that it is read through.
    pub fn is_eeprom(&self) -> bool {
        self.kind == Self::EEPROM || (self.address == 0xDE00 && self.data.len() <= 0x800)
    }
}

pub struct Cartridge {
    /// The machine, hardware type, lines and name, laid out as in a CRT so that unknown fields are kept.
    pub header: Vec<u8>,
    pub chips: Vec<Chip>,
}

impl Cartridge {
    pub const HEADER: usize = 64;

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
        header.resize(Self::HEADER, 0);
        let chip = |(index, &(address, size)): (usize, &(u16, usize))| Chip {
            address,
            data: rom.part(index * size, size),
            ..Chip::default()
        };
        Ok(Self { header, chips: layout.iter().enumerate().map(chip).collect() })
    }

    pub fn name(&self) -> String {
        latin1(&self.header[32..])
    }

    /// The machine that a header is signed for, with its hardware types.
    pub fn machine(header: &[u8]) -> Option<(&'static str, &'static [Hardware])> {
        MACHINES.into_iter().find(|(name, _)| header.has(0, name.as_bytes()) && header.has(name.len(), b" CARTRIDGE"))
    }

    pub fn hardware_number(&self) -> u16 {
        self.header.be16(0x16)
    }

    pub fn hardware(&self) -> Option<Hardware> {
        Self::machine(&self.header)?.1.get(usize::from(self.hardware_number())).copied()
    }
}

impl Contents for Cartridge {
    fn count(&self) -> usize {
        self.chips.len()
    }

    fn file(&self, index: usize) -> File {
        let chip = &self.chips[index];
        let name = Name::approximate(&format!("BANK {} ${:04X}", chip.bank, chip.address));
        let file_type = if chip.kind == Chip::RAM { FileType::Ram } else { FileType::Rom };
        let kind = ["ROM", "RAM", "Flash", "EEPROM"].get(usize::from(chip.kind)).unwrap_or(&"Unknown");
        let mut file = File::new(Head::new(name, file_type), chip.data.clone());
        file.address = Some(chip.address);
        file.damage = cut_short(chip.data.len(), chip.data.len() + chip.missing);
        file.details = vec![detail!("Chip", "{kind}"), detail!("Bank", "{}", chip.bank)];
        file
    }

    fn label(&self) -> Name {
        Name::approximate(&self.name())
    }
}
