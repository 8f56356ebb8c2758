//! The state of a machine, as an emulator froze it.

use super::Contents;
use crate::bytes::{Read, Shared};
use crate::file::File;
use crate::finding::Detail;
use crate::painting::{Painting, Vic, Video};
use crate::petscii::Screen;

const COLUMNS: usize = 40;
const CELLS: usize = 1000;
const KERNAL_SCREEN: usize = 0x400;

pub struct Machine {
    /// From address 0.
    pub ram: Shared,
    pub video: Option<Video>,
    /// What it lists: the RAM, and whatever else was saved.
    pub parts: Vec<File>,
}

/// Those of a 6502.
pub struct Registers {
    pub counter: u16,
    pub a: u8,
    pub x: u8,
    pub y: u8,
    pub stack: u8,
    pub flags: u8,
}

impl Registers {
    pub fn detail(&self) -> Detail {
        let Self { counter, a, x, y, stack, flags } = self;
        let shown = |(bit, name)| if flags << bit & 0x80 != 0 { name } else { '.' };
        let set: String = "NV-BDIZC".chars().enumerate().map(shown).collect();
        detail!("Registers", "PC=${counter:04X} A=${a:02X} X=${x:02X} Y=${y:02X} SP=${stack:02X} P=${flags:02X} {set}")
    }
}

impl Machine {
    /// The text screen. Without the VIC's state, it is where the KERNAL puts it.
    pub fn screen(&self) -> Screen {
        let Some(video) = &self.video else {
            return Screen::plain(COLUMNS, (0..CELLS).map(|cell| self.ram.byte(KERNAL_SCREEN + cell)).collect(), false);
        };
        let vic = Vic { ram: &self.ram, video };
        let codes = (0..CELLS).map(|cell| vic.matrix(cell)).collect();
        let colours = (0..CELLS).map(|cell| video.colour_ram.byte(cell) & 15).collect();
        Screen::new(COLUMNS, codes, colours, vic.background(), vic.has_lower_case())
    }

    /// What the VIC shows, if its state was saved.
    pub fn picture(&self) -> Option<Painting> {
        self.video.as_ref().map(|video| Vic { ram: &self.ram, video }.draw())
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
