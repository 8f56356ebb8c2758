//! From a picture's bytes to colour numbers.

use super::layout::{BLACK, Background, Layout, Source, WHITE};
use crate::bytes::Read;

pub const WIDTH: usize = 320;
pub const HEIGHT: usize = 200;
/// The VIC cannot fetch colours for the first three cells of an FLI line.
const FLI_BUG: usize = 24;
/// Set bits are black on white paper.
pub const INK_ON_PAPER: u8 = BLACK << 4 | WHITE;

pub struct Painting {
    pub width: usize,
    pub height: usize,
    /// A colour from 0 to 15 for each pixel. The eye mixes the two frames of an interlaced picture.
    pub frames: Vec<Vec<u8>>,
}

impl Painting {
    /// A hires picture, from the bitmap byte and the screen byte that hold each pixel.
    pub fn hires(width: usize, height: usize, bytes_at: impl Fn(usize, usize) -> (u8, u8)) -> Self {
        let colour = |(x, y)| {
            let (bits, screen) = bytes_at(x, y);
            hires_colour(bits, screen, x)
        };
        Self { width, height, frames: vec![pixels(0..width, height).map(colour).collect()] }
    }
}

fn pixels(columns: std::ops::Range<usize>, height: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..height).flat_map(move |y| columns.clone().map(move |x| (x, y)))
}

fn hires_colour(bits: u8, screen: u8, x: usize) -> u8 {
    if bits << (x % 8) & 0x80 == 0 { screen & 15 } else { screen >> 4 }
}

/// The cell that holds a pixel, in a picture `width` pixels wide.
pub fn cell_at(x: usize, y: usize, width: usize) -> usize {
    y / 8 * (width / 8) + x / 8
}

impl Layout {
    /// Bytes that the file lacks count as zeros.
    pub fn draw(&self, bytes: &[u8]) -> Painting {
        let left = if self.is_fli { FLI_BUG } else { 0 };
        let is_shifted = self.shift_flag.is_none_or(|at| bytes.byte(at) == 1);
        let frame = |(number, &frame): (usize, _)| {
            let shift = usize::from(number == 1 && is_shifted);
            let colour = |(x, y)| {
                if x < left + shift { self.background(bytes, y) } else { self.colour(bytes, frame, x - shift, y) }
            };
            pixels(left..WIDTH, HEIGHT).map(colour).collect()
        };
        Painting { width: WIDTH - left, height: HEIGHT, frames: self.frames.iter().enumerate().map(frame).collect() }
    }

    fn background(&self, bytes: &[u8], y: usize) -> u8 {
        match self.background {
            Background::Black => BLACK,
            Background::At(at) => bytes.byte(at) & 15,
            Background::ByLine(at) => bytes.byte(at(y)) & 15,
        }
    }

    fn colour(&self, bytes: &[u8], (bitmap, screen): (usize, Source), x: usize, y: usize) -> u8 {
        let cell = cell_at(x, y, WIDTH);
        let of_cell = |source, offset: usize| match source {
            Source::Cells(at) => bytes.byte(at + offset + cell),
            Source::One(at) => bytes.byte(at),
            Source::Fixed(byte) => byte,
        };
        let (bits, screen) =
            (bytes.byte(bitmap + cell * 8 + y % 8), of_cell(screen, if self.is_fli { y % 8 * 1024 } else { 0 }));
        match bits >> (6 - (x & 6)) & 3 {
            _ if !self.is_multicolour => hires_colour(bits, screen, x),
            0 => self.background(bytes, y),
            1 => screen >> 4,
            2 => screen & 15,
            _ => of_cell(self.colour_ram, 0) & 15,
        }
    }
}
