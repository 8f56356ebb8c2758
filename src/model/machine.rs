//! The state of a machine, as an emulator froze it.

use super::Contents;
use crate::bytes::{Read, Shared};
use crate::file::File;
use crate::petscii::Screen;

const COLUMNS: usize = 40;
const CELLS: usize = 1000;
/// Registers of the VIC.
const POINTERS: usize = 0x18;
const BACKGROUND: usize = 0x21;

pub struct Machine {
    /// From address 0.
    pub ram: Shared,
    pub video: Option<Video>,
    /// What it lists: the RAM, and whatever else was saved.
    pub parts: Vec<File>,
}

/// What decides the picture, besides the RAM.
pub struct Video {
    /// The VIC's, from $D000.
    pub registers: Shared,
    /// Which 16 KB the VIC sees.
    pub bank: u8,
    pub colour_ram: Shared,
}

impl Machine {
    /// The text screen. Without the VIC's state, it is where the KERNAL puts it.
    pub fn screen(&self) -> Screen {
        let codes = |start: usize| (start..start + CELLS).map(|at| self.ram.byte(at)).collect();
        let Some(Video { registers, bank, colour_ram }) = &self.video else {
            return Screen::plain(COLUMNS, codes(0x400), false);
        };
        let pointers = registers.byte(POINTERS);
        let start = usize::from(*bank) * 0x4000 + usize::from(pointers >> 4) * 0x400;
        let colours = (0..CELLS).map(|cell| colour_ram.byte(cell) & 15).collect();
        Screen::new(COLUMNS, codes(start), colours, registers.byte(BACKGROUND) & 15, pointers & 2 != 0)
    }
}

impl Contents for Machine {
    fn count(&self) -> usize {
        self.parts.len()
    }

    fn file(&self, index: usize) -> File {
        self.parts[index].clone()
    }
}
