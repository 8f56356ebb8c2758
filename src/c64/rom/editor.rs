//! The screen editor: printing, the cursor and the keyboard's buffer. A logical line is always one row here.

use super::addresses::{INPUT_DEVICE, OUTPUT_DEVICE, SCREEN_PAGE, TEXT_COLOUR};
use super::next::Next;
use crate::c64::cpu::Cpu;
use crate::petscii::{colour_of, is_control, screen_code};
use mos6502::registers::Status;

const COLUMNS: u8 = 40;
const ROWS: u8 = 25;
const COLOUR_RAM: u16 = 0xD800;
const KEY_COUNT: u16 = 0xC6;
const KEYS: u16 = 0x0277;
const IS_REVERSED: u16 = 0xC7;
const ROW_POINTER: u16 = 0xD1;
pub const COLUMN: u16 = 0xD3;
const IS_QUOTED: u16 = 0xD4;
const ROW: u16 = 0xD6;
/// The high byte of each row's address, with bit 7 set where a line starts.
const ROW_PAGES: u16 = 0xD9;
const COLOUR_POINTER: u16 = 0xF3;
const NO_KEY: u8 = 0x40;
pub const RETURN: u8 = 0x0D;

pub fn reset(cpu: &mut Cpu) {
    reset_vic(cpu);
    cpu.poke(TEXT_COLOUR, 14);
    // The buffer's size, the cursor being off, and the last column.
    [(0x0289, 10), (0xCC, 1), (0xD5, COLUMNS - 1)].into_iter().for_each(|(address, value)| cpu.poke(address, value));
    scan_keyboard(cpu);
    clear(cpu);
}

fn reset_vic(cpu: &mut Cpu) {
    cpu.poke(INPUT_DEVICE, 0);
    cpu.poke(OUTPUT_DEVICE, 3);
    cpu.poke_all(0xD000, &[0; 17]);
    cpu.poke_all(0xD011, &[0x9B, 0x37, 0, 0, 0, 0x08, 0, 0x14, 0x0F, 0, 0, 0, 0, 0, 0]);
    cpu.poke_all(0xD020, &[14, 6, 1, 2, 3, 4, 0, 1, 2, 3, 4, 5, 6, 7, 12]);
    cpu.spend(600);
}

pub fn scan_keyboard(cpu: &mut Cpu) {
    [(0xC5, NO_KEY), (0xCB, NO_KEY), (0x028D, 0), (0xDC00, 0x7F)]
        .into_iter()
        .for_each(|(at, value)| cpu.poke(at, value));
    cpu.spend(120);
}

/// The next key that a program has put in the buffer.
pub fn take_key(cpu: &mut Cpu) -> Option<u8> {
    let rest = cpu.peek(KEY_COUNT).checked_sub(1)?;
    let keys = cpu.peek_all(KEYS, rest + 1);
    cpu.poke_all(KEYS, &keys[1..]);
    cpu.poke(KEY_COUNT, rest);
    Some(keys[0])
}

/// The address of a row's characters, and that of its colours.
fn row_addresses(cpu: &mut Cpu, row: u8) -> [u16; 2] {
    let offset = u16::from(row.min(ROWS - 1)) * u16::from(COLUMNS);
    [(u16::from(cpu.peek(SCREEN_PAGE)) << 8).wrapping_add(offset), COLOUR_RAM + offset]
}

fn point_at_row(cpu: &mut Cpu, row: u8) {
    let [characters, colours] = row_addresses(cpu, row);
    cpu.set_word(ROW_POINTER, characters);
    cpu.set_word(COLOUR_POINTER, colours);
}

pub fn move_to(cpu: &mut Cpu, row: u8, column: u8) {
    cpu.poke(ROW, row);
    cpu.poke(COLUMN, column);
    point_at_row(cpu, row);
}

/// The screen codes of the cursor's row.
pub fn current_row(cpu: &mut Cpu) -> Vec<u8> {
    let address = cpu.word(ROW_POINTER);
    cpu.peek_all(address, COLUMNS)
}

fn clear_row(cpu: &mut Cpu, row: u8) {
    let ([characters, colours], colour) = (row_addresses(cpu, row), cpu.peek(TEXT_COLOUR));
    cpu.poke_all(characters, &[b' '; COLUMNS as usize]);
    cpu.poke_all(colours, &[colour; COLUMNS as usize]);
    cpu.spend(1500);
}

fn clear(cpu: &mut Cpu) {
    for row in 0..ROWS {
        let page = (row_addresses(cpu, row)[0] >> 8) as u8;
        cpu.poke(ROW_PAGES + u16::from(row), page | 0x80);
        clear_row(cpu, row);
    }
    move_to(cpu, 0, 0);
}

fn scroll(cpu: &mut Cpu) {
    for row in 1..ROWS {
        for (from, to) in row_addresses(cpu, row).into_iter().zip(row_addresses(cpu, row - 1)) {
            let bytes = cpu.peek_all(from, COLUMNS);
            cpu.poke_all(to, &bytes);
        }
    }
    clear_row(cpu, ROWS - 1);
    cpu.spend(20_000);
}

/// Puts the cursor at a cell, counted from the top left. Past the last one the screen scrolls.
fn move_to_cell(cpu: &mut Cpu, cell: u16) {
    let (row, column) = (cell / u16::from(COLUMNS), cell % u16::from(COLUMNS));
    if row >= ROWS.into() {
        scroll(cpu);
    }
    move_to(cpu, row.min(u16::from(ROWS) - 1) as u8, column as u8);
}

fn put(cpu: &mut Cpu, cell: u16, code: u8) {
    let ([characters, colours], colour) = (row_addresses(cpu, 0), cpu.peek(TEXT_COLOUR));
    cpu.poke(characters.wrapping_add(cell), code);
    cpu.poke(colours + cell % 0x400, colour);
}

pub fn print(cpu: &mut Cpu, byte: u8) {
    cpu.spend(150);
    let (row, width) = (u16::from(cpu.peek(ROW).min(ROWS - 1)), u16::from(COLUMNS));
    let cell = row * width + u16::from(cpu.peek(COLUMN));
    let is_quoted = cpu.peek(IS_QUOTED) != 0;
    match byte {
        RETURN | 0x8D => {
            cpu.poke(IS_REVERSED, 0);
            cpu.poke(IS_QUOTED, 0);
            move_to_cell(cpu, (row + 1) * width);
        }
        0x14 => {
            put(cpu, cell.saturating_sub(1), b' ');
            move_to_cell(cpu, cell.saturating_sub(1));
        }
        _ if is_quoted || !is_control(byte) => {
            let reversal = if cpu.peek(IS_REVERSED) == 0 { 0 } else { 0x80 };
            put(cpu, cell, screen_code(byte) | reversal);
            cpu.poke(IS_QUOTED, (is_quoted != (byte == b'"')).into());
            move_to_cell(cpu, cell + 1);
        }
        0x11 => move_to_cell(cpu, cell + width),
        0x91 => move_to_cell(cpu, cell.checked_sub(width).unwrap_or(cell)),
        0x1D => move_to_cell(cpu, cell + 1),
        0x9D => move_to_cell(cpu, cell.saturating_sub(1)),
        0x12 | 0x92 => cpu.poke(IS_REVERSED, (byte == 0x12).into()),
        0x13 => move_to(cpu, 0, 0),
        0x93 => clear(cpu),
        // Lower case, and upper case.
        0x0E | 0x8E => {
            let pointers = cpu.peek(0xD018);
            cpu.poke(0xD018, if byte == 0x0E { pointers | 2 } else { pointers & !2 });
        }
        _ => colour_of(byte).into_iter().for_each(|colour| cpu.poke(TEXT_COLOUR, colour)),
    }
}

pub fn print_all(cpu: &mut Cpu, text: &[u8]) {
    text.iter().for_each(|&byte| print(cpu, byte));
}

pub fn run(cpu: &mut Cpu, address: u16) -> Option<Next> {
    let (a, x, y) = cpu.axy();
    let (row, column) = (cpu.peek(ROW), cpu.peek(COLUMN));
    match address {
        0xE518 => reset(cpu),
        0xE5A0 | 0xE5A8 => reset_vic(cpu),
        0xE536 | 0xE544 => {
            clear(cpu);
            // Small programs count on what it leaves in the registers.
            let page = cpu.peek(SCREEN_PAGE);
            cpu.set_xy(u16::from_le_bytes([1, page | 0x80]));
            cpu.set_a((COLOUR_RAM >> 8) as u8);
        }
        0xE566 => move_to(cpu, 0, 0),
        0xE56C | 0xE510 => move_to(cpu, row, column),
        // SCREEN, and PLOT
        0xE505 => cpu.set_xy(u16::from_le_bytes([COLUMNS, ROWS])),
        0xE50A if cpu.has(Status::PS_CARRY) => cpu.set_xy(u16::from_le_bytes([row, column])),
        0xE50A | 0xE50C => move_to(cpu, x, y),
        0xE716 => print(cpu, a),
        0xE8EA => scroll(cpu),
        0xE9F0 => point_at_row(cpu, x),
        0xE9FF => clear_row(cpu, x),
        0xEA24 => {
            let colours = cpu.word(ROW_POINTER) & 0x3FF | COLOUR_RAM;
            cpu.set_word(COLOUR_POINTER, colours);
        }
        0xEA87 => scan_keyboard(cpu),
        _ => return None,
    }
    Some(Next::Return)
}
