//! The VIC's way down the screen: bad lines, sprites, borders, the raster interrupt and the cycles that it takes from the
//! CPU. It acts at the start of each line, and where a bad line begins.

use super::draw::{Frame, draw_line};
use super::memory::VideoMemory;
use super::state::*;
use crate::c64::standard::Standard;
use std::ops::RangeInclusive;

/// On a bad line the VIC fetches a row of characters, and the CPU waits from the first of these cycles to the second.
const FETCH_START: u64 = 11;
const FETCH_END: u64 = 54;
/// A change after this cycle of a line shows from the next line on.
const LAST_VISIBLE_CHANGE: u64 = 22;
const BAD_LINE_RANGE: RangeInclusive<u16> = 0x30..=0xF7;
/// The first line that can be bad, and those at which the border can open or close.
const EVENTFUL_LINES: [u16; 5] = [0x30, 51, 55, 247, 251];
const SPRITE_HALF_ROWS: u8 = 42;

pub struct Vic {
    state: State,
    standard: Standard,
    line_start: u64,
    pub next_event: u64,
    /// Whether the screen was on at the first line that can be bad.
    has_bad_lines: bool,
    is_line_fetched: bool,
    is_line_drawn: bool,
    /// Lines are drawn only while there is a frame to draw them in.
    pub frame: Option<Frame>,
}

impl Vic {
    pub fn new(standard: Standard) -> Self {
        let state = State {
            registers: [0; 64],
            line: 0,
            first_cell: 0,
            cell_line: 0,
            is_idle: true,
            is_in_border: true,
            codes: [0; COLUMNS],
            colours: [0; COLUMNS],
            sprites: Default::default(),
            active_sprites: 0,
        };
        Self {
            state,
            standard,
            line_start: 0,
            next_event: FETCH_START,
            has_bad_lines: false,
            is_line_fetched: false,
            is_line_drawn: false,
            frame: None,
        }
    }

    pub fn line(&self) -> u16 {
        self.state.line
    }

    pub fn is_interrupting(&self) -> bool {
        self.state.registers[INTERRUPTS] & self.state.registers[INTERRUPT_MASK] & 15 != 0
    }

    fn interrupt_line(&self) -> u16 {
        u16::from(self.state.registers[RASTER]) | u16::from(self.state.has(CONTROL_1, 7)) << 8
    }

    fn is_bad_line(&self) -> bool {
        let State { line, registers, .. } = &self.state;
        self.has_bad_lines && BAD_LINE_RANGE.contains(line) && *line as u8 & 7 == registers[CONTROL_1] & 7
    }

    /// Does what is due at `next_event`, and gives the cycles that the CPU loses.
    pub fn act(&mut self, memory: &VideoMemory) -> u64 {
        if self.next_event == self.line_start + FETCH_START {
            self.next_event = self.line_start + self.standard.line_cycles;
            self.begin_graphics(memory)
        } else {
            self.line_start = self.next_event;
            let stolen = self.next_line(memory);
            // Most lines have nothing to do in their middle, unless a write to CONTROL_1 changes that.
            let is_eventful = self.is_bad_line() || EVENTFUL_LINES.contains(&self.state.line);
            self.next_event += if is_eventful { FETCH_START } else { self.standard.line_cycles };
            stolen
        }
    }

    fn begin_graphics(&mut self, memory: &VideoMemory) -> u64 {
        self.check_border();
        if self.state.line == *BAD_LINE_RANGE.start() {
            self.has_bad_lines = self.state.has(CONTROL_1, 4);
        }
        if !self.is_bad_line() {
            return 0;
        }
        self.state.cell_line = 0;
        self.fetch_row(memory);
        FETCH_END - FETCH_START
    }

    fn fetch_row(&mut self, memory: &VideoMemory) {
        (self.is_line_fetched, self.state.is_idle) = (true, false);
        if self.frame.is_some() {
            for column in 0..COLUMNS {
                let cell = (self.state.first_cell + column) % 0x400;
                self.state.codes[column] = memory.byte(self.state.matrix_address() + cell);
                self.state.colours[column] = memory.colours[cell];
            }
        }
    }

    fn check_border(&mut self) {
        let state = &mut self.state;
        let (top, bottom) = if state.has(CONTROL_1, 3) { (51, 251) } else { (55, 247) };
        if state.line == bottom {
            state.is_in_border = true;
        } else if state.line == top && state.has(CONTROL_1, 4) {
            state.is_in_border = false;
        }
    }

    fn draw(&mut self, memory: &VideoMemory) {
        if let Some(frame) = self.frame.as_mut().filter(|_| !self.is_line_drawn) {
            draw_line(&self.state, memory, frame);
            self.is_line_drawn = true;
        }
    }

    fn next_line(&mut self, memory: &VideoMemory) -> u64 {
        self.draw(memory);
        self.check_border();
        let is_bad_line = self.is_bad_line();
        let state = &mut self.state;
        if state.cell_line == 7 && !state.is_idle {
            (state.first_cell, state.is_idle) = ((state.first_cell + COLUMNS) % 0x400, true);
        }
        state.is_idle &= !is_bad_line;
        if !state.is_idle {
            state.cell_line = (state.cell_line + 1) % 8;
        }
        if state.active_sprites | state.registers[SPRITES_ON] != 0 {
            self.move_sprites(memory);
        }
        self.state.line += 1;
        if self.state.line == self.standard.lines {
            (self.state.line, self.state.first_cell) = (0, 0);
        }
        (self.is_line_fetched, self.is_line_drawn) = (false, false);
        self.state.registers[INTERRUPTS] |= u8::from(self.state.line == self.interrupt_line());
        match self.state.active_sprites.count_ones() {
            0 => 0,
            sprites => 2 * u64::from(sprites) + 3,
        }
    }

    fn move_sprites(&mut self, memory: &VideoMemory) {
        let state = &mut self.state;
        for number in 0..8 {
            let mut is_active = state.active_sprites >> number & 1 != 0;
            if is_active {
                state.sprites[number].half_row += if state.has(SPRITES_TALL, number) { 1 } else { 2 };
                is_active = state.sprites[number].half_row < SPRITE_HALF_ROWS;
            }
            if !is_active && state.has(SPRITES_ON, number) && state.registers[2 * number + 1] == state.line as u8 {
                (state.sprites[number].half_row, is_active) = (0, true);
            }
            state.active_sprites = state.active_sprites & !(1 << number) | u8::from(is_active) << number;
            if is_active && self.frame.is_some() {
                let shape = usize::from(memory.byte(state.matrix_address() + 0x3F8 + number)) * 64;
                let row = shape + usize::from(state.sprites[number].half_row / 2) * 3;
                state.sprites[number].bits = (row..row + 3).fold(0, |bits, at| bits << 8 | u32::from(memory.byte(at)));
            }
        }
    }

    /// To be called before anything changes what the VIC shows.
    pub fn before_change(&mut self, cycle: u64, memory: &VideoMemory) {
        if cycle > self.line_start + LAST_VISIBLE_CHANGE {
            self.draw(memory);
        }
    }

    pub fn read(&self, register: usize) -> u8 {
        let (value, line) = (self.state.registers[register], self.state.line);
        match register {
            CONTROL_1 => value & 0x7F | (line >> 1) as u8 & 0x80,
            RASTER => line as u8,
            CONTROL_2 => value | 0xC0,
            POINTERS => value | 1,
            INTERRUPTS => value | 0x70 | u8::from(self.is_interrupting()) << 7,
            // The light pen and the collisions.
            0x13 | 0x14 | 0x1E | 0x1F => 0,
            INTERRUPT_MASK | BORDER..0x2F => value | 0xF0,
            0x2F.. => 0xFF,
            _ => value,
        }
    }

    /// Gives the cycles that the CPU loses, for a write can make a bad line of one that has begun. FLI pictures do that.
    pub fn write(&mut self, register: usize, value: u8, cycle: u64, memory: &VideoMemory) -> u64 {
        self.before_change(cycle, memory);
        let line_before = self.interrupt_line();
        let old = self.state.registers[register];
        self.state.registers[register] = if register == INTERRUPTS { old & !value } else { value };
        if self.interrupt_line() != line_before && self.interrupt_line() == self.state.line {
            self.state.registers[INTERRUPTS] |= 1;
        }
        let in_line = cycle.saturating_sub(self.line_start);
        if register == CONTROL_1 && in_line < FETCH_START {
            self.next_event = self.line_start + FETCH_START;
        }
        let can_fetch = !self.is_line_fetched && (FETCH_START..FETCH_END).contains(&in_line);
        if register != CONTROL_1 || !can_fetch || !self.is_bad_line() {
            return 0;
        }
        self.fetch_row(memory);
        FETCH_END - 1 - in_line
    }
}
