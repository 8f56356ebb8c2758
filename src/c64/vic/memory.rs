//! The 16 KB that the VIC sees.

use crate::c64::cartridge::Cartridge;
use crate::petscii::font::ROM_SIZE;

pub struct VideoMemory<'a> {
    pub ram: &'a [u8; 0x10000],
    pub colours: &'a [u8; 0x400],
    pub font: &'a [u8; ROM_SIZE],
    /// The address at which the bank starts.
    pub bank: usize,
    /// A cartridge in Ultimax mode, which hides the font and shows its own ROM at $3000.
    pub ultimax: Option<&'a Cartridge>,
}

impl VideoMemory<'_> {
    pub fn is_font(&self, address: usize) -> bool {
        self.ultimax.is_none() && (self.bank | address) & 0x7000 == 0x1000
    }

    pub fn byte(&self, address: usize) -> u8 {
        match self.ultimax {
            Some(cartridge) if address >= 0x3000 => cartridge.rom(true, address),
            _ if self.is_font(address) => self.font[address % ROM_SIZE],
            _ => self.ram[(self.bank | address) & 0xFFFF],
        }
    }
}
