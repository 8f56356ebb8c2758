//! How much of a picture a frame is.

use crate::c64::{Frame, WIDTH};

/// An empty screen within its border has 400, and a character adds about 25.
pub const LEAST: u32 = 480;
/// No text uses this many of the built-in font's 256 characters, but code that is shown as text does.
const MOST_CHARACTERS: usize = 120;
/// Text turns reverse on and off twice in a line at most, but code does so at every other byte.
const MOST_REVERSALS: usize = 50;

/// The changes of colour between neighbouring pixels, or 0 for noise.
pub fn score(frame: &Frame) -> u32 {
    if is_code_as_text(frame) {
        return 0;
    }
    let changes = frame.pixels.chunks(WIDTH).map(|row| differences(row, 1)).sum();
    if is_noise(frame, changes) { 0 } else { changes }
}

/// Whether these are only the light blue and the blue that a C64 starts with.
pub fn has_default_colours(pixels: &[u8]) -> bool {
    pixels.iter().all(|colour| matches!(colour, 6 | 14))
}

/// Loaders and depackers often lie in the screen's memory.
fn is_code_as_text(frame: &Frame) -> bool {
    let mut is_used = [false; 256];
    frame.plain_text.iter().for_each(|&code| is_used[usize::from(code)] = true);
    let reversals = frame.plain_text.array_windows().filter(|[left, right]| (left ^ right) >= 0x80).count();
    // Art may reverse as often, but it chooses its own colours. A loader changes only the border's.
    let mut window = frame.pixels.chunks(WIDTH).skip(39).take(192).map(|row| &row[40..WIDTH - 40]);
    is_used.iter().filter(|&&is_used| is_used).count() > MOST_CHARACTERS
        || (reversals > MOST_REVERSALS && window.all(has_default_colours))
}

/// How many pixels differ from the one `distance` further on.
fn differences(pixels: &[u8], distance: usize) -> u32 {
    pixels.iter().zip(&pixels[distance..]).map(|(a, b)| u32::from(a != b)).sum()
}

/// In a picture, rows that are close are more alike than rows that are far apart, and none is busy all over. The limits lie
/// between those of a hundred real pictures and those of code and random bytes in each graphics mode.
fn is_noise(frame: &Frame, changes: u32) -> bool {
    if changes < 8000 {
        return false;
    }
    let rows_apart = |rows: usize| differences(&frame.pixels, rows * WIDTH);
    // Dithering repeats after two rows, and tiles after eight.
    let near = rows_apart(1).min(rows_apart(2)).min(rows_apart(8));
    (changes > 17_000 && near > 20_000) || 10 * near > 9 * rows_apart(13)
}
