//! How much of a picture a frame is.

use crate::c64::{Frame, WIDTH};

/// About two lines of text.
pub const LEAST: u32 = 400;
/// No text uses this many of the built-in font's 256 characters, but code that is shown as text does.
const MOST_CHARACTERS: usize = 120;

/// The changes of colour between neighbouring pixels, or 0 for noise.
pub fn score(frame: &Frame) -> u32 {
    let mut is_used = [false; 256];
    frame.plain_text.iter().for_each(|&code| is_used[usize::from(code)] = true);
    if is_used.iter().filter(|&&is_used| is_used).count() > MOST_CHARACTERS {
        return 0;
    }
    let changes = differences(&frame.pixels, 1);
    if is_noise(frame, changes) { 0 } else { changes }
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
