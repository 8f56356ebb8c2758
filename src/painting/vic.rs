//! The screen as the VIC draws it from one state of its registers. What a program changes during a frame is not there.

use super::draw::{HEIGHT, Painting, WIDTH, cell_at};
use super::layout::BLACK;
use crate::bytes::{Read, Shared};
use crate::petscii::font::glyph;

/// Registers.
const SPRITE_HIGH_X: usize = 0x10;
const CONTROL_1: usize = 0x11;
const SPRITES_ON: usize = 0x15;
const CONTROL_2: usize = 0x16;
const SPRITES_TALL: usize = 0x17;
const POINTERS: usize = 0x18;
const SPRITES_BEHIND: usize = 0x1B;
const SPRITES_MULTICOLOUR: usize = 0x1C;
const SPRITES_WIDE: usize = 0x1D;
const BACKGROUNDS: usize = 0x21;
const SHARED_SPRITE_COLOURS: usize = 0x25;
const SPRITE_COLOURS: usize = 0x27;

/// Where a sprite is when it lies in the screen's top left corner.
const SPRITE_ORIGIN: (usize, usize) = (24, 50);
const SPRITE_POINTERS: usize = 0x3F8;
/// In banks 0 and 2 the VIC sees the character ROM here.
const ROM_SHADOW: std::ops::Range<usize> = 0x1000..0x2000;

/// What decides the picture, besides the RAM.
pub struct Video {
    /// The VIC's, from $D000.
    pub registers: Shared,
    /// Which 16 KB the VIC sees.
    pub bank: u8,
    pub colour_ram: Shared,
}

pub struct Vic<'a> {
    pub ram: &'a [u8],
    pub video: &'a Video,
}

impl Vic<'_> {
    fn register(&self, number: usize) -> u8 {
        self.video.registers.byte(number)
    }

    fn is_set(&self, register: usize, bit: usize) -> bool {
        self.register(register) >> bit & 1 == 1
    }

    fn colour(&self, register: usize) -> u8 {
        self.register(register) & 15
    }

    pub fn background(&self) -> u8 {
        self.colour(BACKGROUNDS)
    }

    pub fn has_lower_case(&self) -> bool {
        self.is_set(POINTERS, 1)
    }

    fn fetch(&self, address: usize) -> u8 {
        if self.video.bank.is_multiple_of(2) && ROM_SHADOW.contains(&address) {
            let (is_lower_case, code) = (address & 0x800 != 0, (address / 8) as u8);
            return glyph(code, is_lower_case, None).to_be_bytes()[address % 8];
        }
        self.ram.byte(usize::from(self.video.bank) * 0x4000 + address)
    }

    /// A byte of the video matrix: a screen code, or a bitmap cell's colours.
    pub fn matrix(&self, cell: usize) -> u8 {
        self.fetch(usize::from(self.register(POINTERS) >> 4) * 0x400 + cell)
    }

    /// A pixel's colour under the sprites, and whether it counts as foreground.
    fn graphics(&self, x: usize, y: usize) -> (u8, bool) {
        let (is_extended, is_bitmap) = (self.is_set(CONTROL_1, 6), self.is_set(CONTROL_1, 5));
        let (has_multicolour, cell) = (self.is_set(CONTROL_2, 4), cell_at(x, y, WIDTH));
        let (code, own) = (self.matrix(cell), self.video.colour_ram.byte(cell) & 15);
        let base = usize::from(self.register(POINTERS) & 0x0E) * 0x400;
        let shape = if is_extended { code & 0x3F } else { code };
        let row =
            self.fetch(if is_bitmap { (base & 0x2000) + cell * 8 } else { base + usize::from(shape) * 8 } + y % 8);
        let (bit, pair) = (usize::from(row >> (7 - x % 8) & 1), usize::from(row >> (6 - (x & 6)) & 3));
        let background = |number: u8| self.colour(BACKGROUNDS + usize::from(number));
        let hires = |colours: [u8; 2]| (colours[bit], bit == 1);
        let multicolour = |colours: [u8; 4]| (colours[pair], pair >= 2);
        match (is_extended, is_bitmap, has_multicolour) {
            (false, false, true) if own >= 8 => multicolour([background(0), background(1), background(2), own & 7]),
            (false, false, _) => hires([background(0), own]),
            (false, true, false) => hires([code & 15, code >> 4]),
            (false, true, true) => multicolour([background(0), code >> 4, code & 15, own]),
            (true, false, false) => hires([background(code >> 6), own]),
            (true, _, _) => hires([BLACK; 2]),
        }
    }

    /// The colour of sprite `number` at a pixel of the screen, unless it is clear there.
    fn sprite(&self, number: usize, x: usize, y: usize) -> Option<u8> {
        let flag = |register| usize::from(self.is_set(register, number));
        let left = usize::from(self.register(2 * number)) + 256 * flag(SPRITE_HIGH_X);
        let x = (x + SPRITE_ORIGIN.0).checked_sub(left)? >> flag(SPRITES_WIDE);
        let y = (y + SPRITE_ORIGIN.1).checked_sub(self.register(2 * number + 1).into())? >> flag(SPRITES_TALL);
        if flag(SPRITES_ON) == 0 || x >= 24 || y >= 21 {
            return None;
        }
        let row = self.fetch(usize::from(self.matrix(SPRITE_POINTERS + number)) * 64 + y * 3 + x / 8);
        let pair = if flag(SPRITES_MULTICOLOUR) == 1 { row >> (6 - (x & 6)) & 3 } else { (row >> (7 - x % 8) & 1) * 2 };
        let registers =
            [None, Some(SHARED_SPRITE_COLOURS), Some(SPRITE_COLOURS + number), Some(SHARED_SPRITE_COLOURS + 1)];
        registers[usize::from(pair)].map(|register| self.colour(register))
    }

    /// The lowest sprite wins among sprites, even if the foreground then hides it.
    fn pixel(&self, x: usize, y: usize) -> u8 {
        let (colour, is_foreground) = self.graphics(x, y);
        match (0..8).find_map(|number| Some((number, self.sprite(number, x, y)?))) {
            Some((number, sprite)) if !(is_foreground && self.is_set(SPRITES_BEHIND, number)) => sprite,
            _ => colour,
        }
    }

    pub fn draw(&self) -> Painting {
        let frame = (0..WIDTH * HEIGHT).map(|at| self.pixel(at % WIDTH, at / WIDTH)).collect();
        Painting { width: WIDTH, height: HEIGHT, frames: vec![frame] }
    }
}
