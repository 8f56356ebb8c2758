//! The bytes that a program reads where the ROMs would be: the published entry points and tables, and our own font.

use super::addresses::{BASIC_VECTORS, KERNAL_VECTORS};
use crate::c64::bus::Roms;
use crate::c64::cpu::Cpu;
use crate::petscii::font::{ROM_SIZE, glyph};
use std::sync::LazyLock;

/// One of the opcodes that jam a 6502.
const TRAP: u8 = 0x02;
const JMP: u8 = 0x4C;
const JMP_INDIRECT: u8 = 0x6C;

/// Where each entry of the jump table at $FF81 leads. An address in page 3 is a vector.
const JUMP_TABLE: [u16; 39] = [
    0xFF5B, 0xFDA3, 0xFD50, 0xFD15, 0xFD1A, 0xFE18, 0xEDB9, 0xEDC7, 0xFE25, 0xFE34, 0xEA87, 0xFE21, 0xEE13, 0xEDDD,
    0xEDEF, 0xEDFE, 0xED0C, 0xED09, 0xFE07, 0xFE00, 0xFDF9, 0x031A, 0x031C, 0x031E, 0x0320, 0x0322, 0x0324, 0x0326,
    0xF49E, 0xF5DD, 0xF6E4, 0xF6DD, 0x0328, 0x032A, 0x032C, 0xF69B, 0xE505, 0xE50A, 0xE500,
];

fn build() -> Box<Roms> {
    let mut roms = Box::new(Roms { code: [TRAP; 0x4000], font: [0; ROM_SIZE] });
    let mut put = |address: u16, bytes: &[u8]| roms.code[Roms::offset(address)..][..bytes.len()].copy_from_slice(bytes);
    let tables: [(u16, &[u16]); 4] = [
        (0xA000, &[0xE394, 0xE37B]),
        (0xE447, &BASIC_VECTORS),
        (0xFD30, &KERNAL_VECTORS),
        (0xFFFA, &[0xFE43, 0xFCE2, 0xFF48]),
    ];
    for (start, words) in tables {
        words.iter().zip(0..).for_each(|(word, index)| put(start + 2 * index, &word.to_le_bytes()));
    }
    for (&target, index) in JUMP_TABLE.iter().zip(0..) {
        let [low, high] = target.to_le_bytes();
        put(0xFF81 + 3 * index, &[if high == 3 { JMP_INDIRECT } else { JMP }, low, high]);
    }
    // The low byte of each screen row's address.
    (0..25).for_each(|row| put(0xECF0 + row, &[(row * 40) as u8]));
    for (index, rows) in roms.font.as_chunks_mut().0.iter_mut().enumerate() {
        *rows = glyph(index as u8, index >= 256, None).to_be_bytes();
    }
    roms
}

pub fn images() -> &'static Roms {
    static ROMS: LazyLock<Box<Roms>> = LazyLock::new(build);
    &ROMS
}

/// Whether the program counter is in a ROM, or in the copy of one that a program has made in the RAM beneath it.
pub fn is_at_routine(cpu: &mut Cpu) -> bool {
    let pc = cpu.pc();
    let is_as_in_rom = |at: u16| cpu.memory.ram[usize::from(at)] == images().code[Roms::offset(at)];
    cpu.memory.is_rom(pc) || (matches!(pc, 0xA000..0xBFFE | 0xE000..0xFFFE) && (pc..pc + 2).all(is_as_in_rom))
}
