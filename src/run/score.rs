//! How much of a picture a frame is.

use crate::c64::{Frame, WIDTH};

/// The score of an empty screen within its border.
pub const LEAST: u32 = 400;
/// No text uses this many of the built-in font's 256 characters, but code that is shown as text does.
const MOST_CHARACTERS: usize = 120;
/// Whoever draws with more graphic characters than there are capitals also chooses colours.
const MOST_UNCOLOURED_GRAPHICS: usize = 28;

/// The changes of colour between neighbouring pixels, or 0 for noise.
pub fn score(frame: &Frame) -> u32 {
    if is_code_as_text(frame) {
        return 0;
    }
    let changes = frame.pixels.chunks(WIDTH).map(|row| differences(row, 1)).sum();
    if is_noise(frame, changes) { 0 } else { changes }
}

/// Whether the screen has only the light blue and the blue that a C64 starts with.
pub fn has_default_colours(frame: &Frame) -> bool {
    frame.pixels.iter().all(|colour| matches!(colour, 6 | 14))
}

/// Loaders and depackers often lie in the screen's memory.
fn is_code_as_text(frame: &Frame) -> bool {
    let mut is_used = [false; 256];
    frame.plain_text.iter().for_each(|&code| is_used[usize::from(code)] = true);
    let used = || (0..=u8::MAX).filter(|&code| is_used[usize::from(code)]);
    let graphics = used().filter(|code| code & 0x40 != 0).count();
    used().count() > MOST_CHARACTERS || (graphics > MOST_UNCOLOURED_GRAPHICS && has_default_colours(frame))
}

/// How many pixels differ from the one `distance` further on.
fn differences(pixels: &[u8], distance: usize) -> u32 {
    pixels.iter().zip(&pixels[distance..]).map(|(a, b)| u32::from(a != b)).sum()
}

/// In a picture, rows that are close are more alike than rows that are far apart. In noise, they are not.
fn is_noise(frame: &Frame, changes: u32) -> bool {
    let rows_apart = |rows: usize| differences(&frame.pixels, rows * WIDTH);
    // Dithering repeats after two rows, and tiles after eight.
    changes > 8000 && [1, 2, 8].into_iter().all(|rows| 100 * rows_apart(rows) > 72 * rows_apart(13))
}
