//! What the VIC remembers from line to line.

pub const COLUMNS: usize = 40;

// Registers, as offsets from $D000.
pub const SPRITE_HIGH_X: usize = 0x10;
pub const CONTROL_1: usize = 0x11;
pub const RASTER: usize = 0x12;
pub const SPRITES_ON: usize = 0x15;
pub const CONTROL_2: usize = 0x16;
pub const SPRITES_TALL: usize = 0x17;
pub const POINTERS: usize = 0x18;
pub const INTERRUPTS: usize = 0x19;
pub const INTERRUPT_MASK: usize = 0x1A;
pub const SPRITES_BEHIND: usize = 0x1B;
pub const SPRITES_MULTICOLOUR: usize = 0x1C;
pub const SPRITES_WIDE: usize = 0x1D;
pub const BORDER: usize = 0x20;
pub const BACKGROUNDS: usize = 0x21;
pub const SPRITE_SHARED_COLOURS: usize = 0x25;
pub const SPRITE_COLOURS: usize = 0x27;

#[derive(Clone, Copy, Default)]
pub struct Sprite {
    /// In half rows, so that a tall sprite takes one step a line and another two.
    pub half_row: u8,
    /// The 24 bits of this line.
    pub bits: u32,
}

pub struct State {
    pub registers: [u8; 64],
    pub line: u16,
    /// The first cell of the current row of characters: the data sheet's VCBASE.
    pub first_cell: usize,
    /// The line within that row: RC.
    pub cell_line: usize,
    /// Between rows, the VIC shows the last byte of its bank in place of graphics.
    pub is_idle: bool,
    /// The flip-flop of the top and bottom border.
    pub is_in_border: bool,
    /// What the last bad line fetched.
    pub codes: [u8; COLUMNS],
    pub colours: [u8; COLUMNS],
    pub sprites: [Sprite; 8],
    /// A bit for each sprite that has a row on this line.
    pub active_sprites: u8,
}

impl State {
    pub fn has(&self, register: usize, bit: usize) -> bool {
        self.registers[register] >> bit & 1 != 0
    }

    pub fn is_bitmap(&self) -> bool {
        self.has(CONTROL_1, 5)
    }

    pub fn matrix_address(&self) -> usize {
        usize::from(self.registers[POINTERS] >> 4) * 0x400
    }

    pub fn font_address(&self) -> usize {
        usize::from(self.registers[POINTERS] & 0x0E) * 0x400
    }
}
