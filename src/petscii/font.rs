//! Our own 8x8 glyphs. Punctuation comes from `font8x8`; the graphics are built from bars and blocks, on a grid
//! where they join up. Nothing is taken from Commodore's ROM.

use super::to_char;
use font8x8::legacy::BASIC_LEGACY;

/// Eight rows, the top one in the highest byte and the left pixel in each byte's highest bit.
pub type Glyph = u64;

/// The size of a character ROM: two sets of 256 glyphs.
pub const ROM_SIZE: usize = 4096;

const fn rows(from: u32, to: u32) -> Glyph {
    (u64::MAX >> (8 * from)) & (u64::MAX << (8 * (8 - to)))
}

const fn columns(from: u32, to: u32) -> Glyph {
    0x0101_0101_0101_0101 * ((0xFF >> from) & (0xFF << (8 - to)))
}

const ACROSS: Glyph = rows(3, 5);
const UPRIGHT: Glyph = columns(3, 5);
const NORTH: Glyph = UPRIGHT & rows(0, 5);
const SOUTH: Glyph = UPRIGHT & rows(3, 8);
const WEST: Glyph = ACROSS & columns(0, 5);
const EAST: Glyph = ACROSS & columns(3, 8);
const TOP: Glyph = rows(0, 4);
const LEFT: Glyph = columns(0, 4);
const FALLING: Glyph = 0xC0E0_7038_1C0E_0703;
const CHECKS: Glyph = 0x3333_CCCC_3333_CCCC;
const STRIPES: Glyph = 0xCC66_3399_CC66_3399;
const ARC_SOUTH_WEST: Glyph = 0x0000_00C0_F030_1818;
const WEDGE_NORTH_EAST: Glyph = 0xFF7F_3F1F_0F07_0301;

const fn flip(glyph: Glyph) -> Glyph {
    glyph.swap_bytes()
}

const fn mirror(glyph: Glyph) -> Glyph {
    glyph.reverse_bits().swap_bytes()
}

/// Screen codes $40 to $7F of the upper-case/graphics set, four to a line.
#[rustfmt::skip]
const GRAPHICS: [Glyph; 64] = [
    ACROSS, 0x1038_7CFE_FE54_3800, UPRIGHT, ACROSS,
    rows(2, 4), rows(1, 3), rows(4, 6), columns(2, 4),
    columns(4, 6), ARC_SOUTH_WEST, mirror(flip(ARC_SOUTH_WEST)), flip(ARC_SOUTH_WEST),
    columns(0, 2) | rows(6, 8), FALLING, mirror(FALLING), columns(0, 2) | rows(0, 2),
    columns(6, 8) | rows(0, 2), 0x0038_7CFE_FEFE_7C38, rows(5, 7), 0x006C_FEFE_FE7C_3810,
    columns(1, 3), mirror(ARC_SOUTH_WEST), FALLING | mirror(FALLING), 0x0038_6CC6_C6C6_6C38,
    0x3838_D6FE_D610_3800, columns(5, 7), 0x1038_7CFE_7C38_1000, ACROSS | UPRIGHT,
    CHECKS & LEFT, UPRIGHT, 0x0000_FE6C_6C6C_6600, WEDGE_NORTH_EAST,
    0, LEFT, !TOP, rows(0, 1),
    rows(7, 8), columns(0, 1), CHECKS, columns(7, 8),
    CHECKS & !TOP, mirror(WEDGE_NORTH_EAST), columns(6, 8), UPRIGHT | EAST,
    !TOP & !LEFT, NORTH | EAST, SOUTH | WEST, rows(6, 8),
    SOUTH | EAST, ACROSS | NORTH, ACROSS | SOUTH, UPRIGHT | WEST,
    columns(0, 2), columns(0, 3), columns(5, 8), rows(0, 2),
    rows(0, 3), rows(5, 8), columns(6, 8) | rows(6, 8), !TOP & LEFT,
    TOP & !LEFT, NORTH | WEST, TOP & LEFT, !(TOP ^ LEFT),
];

/// Six rows high, with a clear row above and below, so that lines stand apart and reverse video is legible.
#[rustfmt::skip]
const CAPITALS: [Glyph; 26] = [
    0x3C66667E666600, 0x7C667C66667C00, 0x3E606060603E00, 0x7C666666667C00, 0x7E607C60607E00, 0x7E60607C606000,
    0x3E60606E663E00, 0x66667E66666600, 0x3C181818183C00, 0x0E060606663C00, 0x666C78786C6600, 0x60606060607E00,
    0x63777F6B636300, 0x66767E6E666600, 0x3C666666663C00, 0x7C66667C606000, 0x3C6666666C3600, 0x7C66667C666600,
    0x3E603C06067C00, 0x7E181818181800, 0x66666666663C00, 0x666666663C1800, 0x63636B7F776300, 0x663C183C666600,
    0x66663C18181800, 0x7E0C1830607E00,
];
/// Descenders use the last row.
#[rustfmt::skip]
const SMALL_LETTERS: [Glyph; 26] = [
    0x003E66666E3600, 0x607C6666667C00, 0x003E6060603E00, 0x063E6666663E00, 0x003C667E603E00, 0x1E307C30303000,
    0x003E66663E067C, 0x607C6666666600, 0x18003818183C00, 0x0C000C0C0C0C78, 0x60666C786C6600, 0x38181818180E00,
    0x007E6B6B6B6B00, 0x007C6666666600, 0x003C6666663C00, 0x007C66667C6060, 0x003E66663E0606, 0x006E7060606000,
    0x003E701C0E7C00, 0x307C3030301E00, 0x00666666663E00, 0x006666663C1800, 0x006B6B6B6B3E00, 0x00663C183C6600,
    0x006666663E067C, 0x007E0C18307E00,
];
/// As high as the capitals.
#[rustfmt::skip]
const DIGITS: [Glyph; 10] = [
    0x3C666E76663C00, 0x18381818183C00, 0x7C06063C607E00, 0x7C061C06067C00, 0x6666667E060600, 0x7E607C06067C00,
    0x3C607C66663C00, 0x7E060C18181800, 0x3C663C66663C00, 0x3C66663E063C00,
];

pub fn ascii(byte: u8) -> Glyph {
    match byte {
        b'A'..=b'Z' => CAPITALS[usize::from(byte - b'A')],
        b'a'..=b'z' => SMALL_LETTERS[usize::from(byte - b'a')],
        b'0'..=b'9' => DIGITS[usize::from(byte - b'0')],
        _ => {
            // These lean on the left edge; ours are centred.
            let sign = mirror(u64::from_be_bytes(BASIC_LEGACY[usize::from(byte & 0x7F)]));
            if sign & columns(7, 8) == 0 { sign >> 1 } else { sign }
        }
    }
}

/// The glyph of a screen code, from `rom` if there is one.
pub fn glyph(code: u8, lower_case: bool, rom: Option<&[u8; ROM_SIZE]>) -> Glyph {
    if let Some(rom) = rom {
        return u64::from_be_bytes(rom.as_chunks().0[usize::from(lower_case) * 256 + usize::from(code)]);
    }
    let plain = match to_char(code, lower_case) {
        c if c.is_ascii() => ascii(c as u8),
        '£' => 0x3C66_60F8_6060_FE00,
        '↑' => 0x1038_7CD6_1010_1000,
        '←' => 0x1030_60FE_6030_1000,
        '✓' => 0x0002_060C_D870_2000,
        '🮕' => !CHECKS,
        '🮘' => STRIPES,
        '🮙' => mirror(STRIPES),
        _ => GRAPHICS[usize::from(code & 0x3F)],
    };
    if code & 0x80 == 0 { plain } else { !plain }
}
