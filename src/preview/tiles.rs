//! Sprites, character sets and GEOS icons. The files hold no colours, so these are our choice.

use super::{Preview, next_page};
use crate::bytes::Read;
use crate::render::{C64_COLOURS, Canvas, Pixels};

const BLACK: usize = 0;
const WHITE: usize = 1;
const GRID: usize = 11;
const MULTICOLOUR: [usize; 4] = [BLACK, 14, WHITE, 8];

struct Shape {
    /// Bytes in a row of pixels, rows, and bytes from one tile to the next.
    row_bytes: usize,
    rows: usize,
    stride: usize,
    across: usize,
    per_page: usize,
}

const SPRITE: Shape = Shape { row_bytes: 3, rows: 21, stride: 64, across: 12, per_page: 144 };
const CHARACTER: Shape = Shape { row_bytes: 1, rows: 8, stride: 8, across: 32, per_page: 1024 };

fn sheet(shape: &Shape, bytes: &[u8], offset: usize, multicolour: bool) -> Preview {
    let page = bytes.span(offset, shape.stride * shape.per_page);
    let (count, width, height) = (page.len().div_ceil(shape.stride), shape.row_bytes * 8 + 1, shape.rows + 1);
    let canvas = Canvas::from_fn(shape.across * width + 1, count.div_ceil(shape.across) * height + 1, |x, y| {
        let (tile, x, y) = (y / height * shape.across + x / width, x % width, y % height);
        if x == 0 || y == 0 || tile >= count {
            return C64_COLOURS[GRID];
        }
        let (bits, x) = (page.byte(tile * shape.stride + (y - 1) * shape.row_bytes + (x - 1) / 8), (x - 1) % 8);
        C64_COLOURS[if multicolour {
            MULTICOLOUR[usize::from(bits >> (6 - (x & 6)) & 3)]
        } else {
            usize::from(bits >> (7 - x) & 1)
        }]
    });
    Preview { pixels: Some(canvas.into()), next: next_page(bytes, offset + page.len()), ..Preview::default() }
}

pub fn sprites(bytes: &[u8], offset: usize, multicolour: bool) -> Preview {
    sheet(&SPRITE, bytes, offset, multicolour)
}

pub fn charset(bytes: &[u8], offset: usize, multicolour: bool) -> Preview {
    sheet(&CHARACTER, bytes, offset, multicolour)
}

pub fn icon(bytes: &[u8]) -> Pixels {
    Canvas::from_fn(24, 21, |x, y| {
        C64_COLOURS[if bytes.byte(y * 3 + x / 8) << (x % 8) & 0x80 == 0 { WHITE } else { BLACK }]
    })
    .into()
}

/// How many bits differ between bytes `distance` apart. In a picture, the row below is the most alike.
fn difference(bytes: &[u8], distance: usize) -> u32 {
    let sample = bytes.span(0, 4096);
    sample.iter().zip(sample.span(distance, usize::MAX)).map(|(a, b)| (a ^ b).count_ones()).sum()
}

pub fn is_charset(bytes: &[u8]) -> bool {
    bytes.len() >= 512 && difference(bytes, 1) * 5 < difference(bytes, 3) * 4
}

pub fn is_sprites(bytes: &[u8]) -> bool {
    bytes.len() >= 63 && difference(bytes, 3) * 3 < difference(bytes, 1) * 2
}
