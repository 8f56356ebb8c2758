//! One raster line as pixels. Changes within a line, open side borders and collisions are left out.

use super::memory::VideoMemory;
use super::state::*;

pub const WIDTH: usize = 384;
pub const HEIGHT: usize = 272;
const FIRST_LINE: usize = 16;
/// Where the 40 columns start, and where a sprite at X = 0 does.
const LEFT: usize = 32;
const SPRITE_LEFT: usize = 8;
/// A sprite's X wraps after so many pixels.
const LINE_PIXELS: usize = 504;

pub struct Frame {
    /// A colour from 0 to 15 for each pixel.
    pub pixels: Vec<u8>,
    /// The screen codes of the rows that are text in the built-in font.
    pub plain_text: Vec<u8>,
}

impl Default for Frame {
    fn default() -> Self {
        Self { pixels: vec![0; WIDTH * HEIGHT], plain_text: Vec::new() }
    }
}

/// Eight pixels of graphics.
struct Cell {
    bits: u8,
    is_multicolour: bool,
    /// By the value of two bits. A single bit chooses the first or the last.
    colours: [u8; 4],
}

fn cell(state: &State, memory: &VideoMemory, column: usize) -> Cell {
    let (is_extended, is_multicolour) = (state.has(CONTROL_1, 6), state.has(CONTROL_2, 4));
    let (code, colour) = if state.is_idle { (0, 0) } else { (state.codes[column], state.colours[column]) };
    let address = match () {
        () if state.is_idle => 0x3FFF,
        () if state.is_bitmap() => {
            state.font_address() & 0x2000 | ((state.first_cell + column) % 0x400 * 8 + state.cell_line)
        }
        () => state.font_address() + usize::from(code) * 8 + state.cell_line,
    };
    let bits = memory.byte(if is_extended { address & 0x39FF } else { address });
    let background = |index: u8| state.registers[BACKGROUNDS + usize::from(index)];
    let colours = match (is_extended, state.is_bitmap(), is_multicolour) {
        (false, false, false) => [background(0), 0, 0, colour],
        (false, false, true) => [background(0), background(1), background(2), colour & 7],
        (false, true, false) => [code, 0, 0, code >> 4],
        (false, true, true) => [background(0), code >> 4, code, colour],
        (true, false, false) => [background(code >> 6), 0, 0, colour],
        // The other modes are black.
        _ => [0; 4],
    };
    Cell { bits, is_multicolour: is_multicolour && (state.is_bitmap() || colour & 8 != 0), colours }
}

fn draw_graphics(state: &State, memory: &VideoMemory, pixels: &mut [u8], in_front: &mut [bool; WIDTH]) {
    let left = LEFT + usize::from(state.registers[CONTROL_2] & 7);
    for column in 0..COLUMNS {
        let Cell { bits, is_multicolour, colours } = cell(state, memory, column);
        for x in 0..8 {
            let value = if is_multicolour { bits >> (6 - (x & 6)) & 3 } else { (bits >> (7 - x) & 1) * 3 };
            pixels[left + column * 8 + x] = colours[usize::from(value)] & 15;
            in_front[left + column * 8 + x] = value >= 2;
        }
    }
}

fn draw_sprites(state: &State, pixels: &mut [u8], in_front: &[bool; WIDTH]) {
    // The first sprite at a pixel hides the later ones, even where it is itself behind the graphics.
    let mut is_taken = [false; WIDTH];
    for number in (0..8).filter(|number| state.active_sprites >> number & 1 != 0) {
        let left = usize::from(state.registers[2 * number]) + 256 * usize::from(state.has(SPRITE_HIGH_X, number));
        let scale = 1 + usize::from(state.has(SPRITES_WIDE, number));
        let shared = &state.registers[SPRITE_SHARED_COLOURS..];
        let colours = [0, shared[0], state.registers[SPRITE_COLOURS + number], shared[1]];
        let (bits, is_multicolour) = (state.sprites[number].bits, state.has(SPRITES_MULTICOLOUR, number));
        for offset in 0..24 * scale {
            let (x, bit) = ((SPRITE_LEFT + left + offset) % LINE_PIXELS, offset / scale);
            let value = if is_multicolour { bits >> (22 - (bit & !1)) & 3 } else { (bits >> (23 - bit) & 1) * 2 };
            let shows = value != 0 && left < LINE_PIXELS && x < WIDTH && !std::mem::replace(&mut is_taken[x], true);
            if shows && !(in_front[x] && state.has(SPRITES_BEHIND, number)) {
                pixels[x] = colours[value as usize] & 15;
            }
        }
    }
}

pub fn draw_line(state: &State, memory: &VideoMemory, frame: &mut Frame) {
    let Some(y) = usize::from(state.line).checked_sub(FIRST_LINE).filter(|&y| y < HEIGHT) else { return };
    let (pixels, border) = (&mut frame.pixels[y * WIDTH..][..WIDTH], state.registers[BORDER] & 15);
    if state.is_in_border {
        return pixels.fill(border);
    }
    if state.cell_line == 0 && !state.is_idle && !state.is_bitmap() && memory.is_font(state.font_address()) {
        frame.plain_text.extend(state.codes);
    }
    let mut in_front = [false; WIDTH];
    pixels.fill(state.registers[BACKGROUNDS] & 15);
    draw_graphics(state, memory, pixels, &mut in_front);
    draw_sprites(state, pixels, &in_front);
    let (left, right) = if state.has(CONTROL_2, 3) { (LEFT, LEFT + 320) } else { (LEFT + 7, LEFT + 311) };
    pixels[..left].fill(border);
    pixels[right..].fill(border);
}
