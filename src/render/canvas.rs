//! Pixels, colours and the few ways to draw on them.

use crate::petscii::font::{self, Glyph};
use serde::Serialize;

/// A picture in RGBA, row after row.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Pixels {
    /// In pixels.
    pub width: usize,
    /// In pixels.
    pub height: usize,
    /// Four bytes for each pixel.
    #[serde(with = "serde_bytes")]
    pub data: Vec<u8>,
}

/// RGBA as it lies in memory: red in the lowest byte.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Colour(pub u32);

const PAIRS: u32 = 0x00FF_00FF;

impl Colour {
    pub const fn rgb(hex: u32) -> Self {
        Self((hex << 8 | 0xFF).swap_bytes())
    }

    /// Every channel times `weight` in 256ths. Colours whose weights add up to 256 can be added.
    pub const fn times(self, weight: u32) -> u32 {
        ((self.0 & PAIRS) * weight) >> 8 & PAIRS | ((self.0 >> 8 & PAIRS) * weight) & !PAIRS
    }

    /// `weight` 256ths of the way to `other`.
    pub const fn towards(self, other: Self, weight: u32) -> Self {
        Self((self.times(256 - weight) + other.times(weight)) | 0xFF00_0000)
    }

    pub const fn halfway_to(self, other: Self) -> Self {
        Self((self.0 & other.0) + (((self.0 ^ other.0) & 0xFEFE_FEFE) >> 1))
    }

    pub fn css(self) -> String {
        format!("#{:06x}", self.0.swap_bytes() >> 8)
    }
}

#[derive(Clone, Copy)]
pub struct Area {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

pub struct Canvas {
    pub width: usize,
    pub height: usize,
    pub pixels: Vec<[u8; 4]>,
}

impl Canvas {
    pub fn new(width: usize, height: usize, colour: Colour) -> Self {
        Self { width, height, pixels: [colour.0.to_le_bytes()].repeat(width * height) }
    }

    pub fn from_fn(width: usize, height: usize, colour_at: impl Fn(usize, usize) -> Colour) -> Self {
        Self {
            width,
            height,
            pixels: (0..width * height).map(|at| colour_at(at % width, at / width).0.to_le_bytes()).collect(),
        }
    }

    pub fn is_light_at(&self, (x, y): (f64, f64)) -> bool {
        let [red, green, _, _] =
            self.pixels[(y as usize).min(self.height - 1) * self.width + (x as usize).min(self.width - 1)];
        u32::from(red) + 2 * u32::from(green) > 330
    }

    /// Moves one pixel `weight` 256ths of the way to `colour`.
    pub fn blend(&mut self, (x, y): (usize, usize), colour: Colour, weight: u32) {
        let pixel = &mut self.pixels[y * self.width + x];
        *pixel = Colour(u32::from_le_bytes(*pixel)).towards(colour, weight).0.to_le_bytes();
    }

    /// Fills whole pixels, and at least one each way so that nothing thin vanishes.
    pub fn fill(&mut self, area: Area, colour: Colour) {
        let clip = |from: f64, to: f64, size: usize| {
            (from.round() as usize).min(size)..(to.round().max(from.round() + 1.0) as usize).min(size)
        };
        let columns = clip(area.left, area.right, self.width);
        for row in clip(area.top, area.bottom, self.height) {
            self.pixels[row * self.width..][columns.clone()].fill(colour.0.to_le_bytes());
        }
    }

    /// Draws a glyph's set pixels, stretched over a square of `size` from its top left corner.
    pub fn glyph(&mut self, glyph: Glyph, (left, top): (isize, isize), size: isize, colour: Colour) {
        for y in top.max(0)..(top + size).min(self.height as isize) {
            let row = glyph << ((y - top) * 8 / size * 8);
            for x in left.max(0)..(left + size).min(self.width as isize) {
                if (row << ((x - left) * 8 / size)) >> 63 == 1 {
                    self.pixels[y as usize * self.width + x as usize] = colour.0.to_le_bytes();
                }
            }
        }
    }

    /// Draws ASCII in letters of `size`, centred on `y`. `anchor` is the share of its width that lies left of `x`.
    pub fn text(&mut self, text: &str, (x, y): (f64, f64), anchor: f64, size: f64, colour: Colour) {
        let (left, top) = ((x - anchor * size * text.len() as f64).clamp(-1e6, 1e6), (y - size / 2.0).clamp(-1e6, 1e6));
        for (index, byte) in text.bytes().enumerate() {
            self.glyph(
                font::ascii(byte),
                ((left + index as f64 * size).round() as isize, top.round() as isize),
                size as isize,
                colour,
            );
        }
    }
}

impl From<Canvas> for Pixels {
    fn from(canvas: Canvas) -> Self {
        Self { width: canvas.width, height: canvas.height, data: canvas.pixels.into_flattened() }
    }
}
