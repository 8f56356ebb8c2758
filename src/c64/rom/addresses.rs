//! The places in RAM and ROM that programs rely on, where several files here need them.

use crate::c64::cpu::Cpu;

pub const PROGRAM_START: u16 = 0x2B;
pub const PROGRAM_END: u16 = 0x2D;
pub const TEXT_POINTER: u16 = 0x7A;
pub const STATUS: u16 = 0x90;
pub const INPUT_DEVICE: u16 = 0x99;
pub const OUTPUT_DEVICE: u16 = 0x9A;
pub const LOAD_POINTER: u16 = 0xAE;
pub const TAPE_BUFFER: u16 = 0xB2;
pub const NAME_LENGTH: u16 = 0xB7;
pub const LOGICAL_FILE: u16 = 0xB8;
pub const SECONDARY_ADDRESS: u16 = 0xB9;
pub const DEVICE: u16 = 0xBA;
pub const NAME_POINTER: u16 = 0xBB;
/// While it is not zero, the interrupt leaves the tape's motor alone.
pub const MOTOR_INTERLOCK: u16 = 0xC0;
/// Where LOAD's caller wants a file that is to be moved.
pub const LOAD_TARGET: u16 = 0xC3;
pub const TEXT_COLOUR: u16 = 0x0286;
pub const SCREEN_PAGE: u16 = 0x0288;

pub const ERROR_VECTOR: u16 = 0x0300;
pub const PROMPT_VECTOR: u16 = 0x0302;
pub const TOKENISE_VECTOR: u16 = 0x0304;
pub const STATEMENT_VECTOR: u16 = 0x0308;
pub const IRQ_HANDLER: u16 = 0x0314;
pub const CHRIN_VECTOR: u16 = 0x0324;
pub const CHROUT_VECTOR: u16 = 0x0326;
pub const STOP_VECTOR: u16 = 0x0328;
pub const LOAD_VECTOR: u16 = 0x0330;

/// BASIC's prompt, after "READY.".
pub const READ_LINE: u16 = 0xA483;

/// The vectors from $0300 on.
pub const BASIC_VECTORS: [u16; 6] = [0xE38B, READ_LINE, 0xA57C, 0xA71A, 0xA7E4, 0xAE86];
/// The vectors from $0314 on.
pub const KERNAL_VECTORS: [u16; 16] = [
    0xEA31, 0xFE66, 0xFE47, 0xF34A, 0xF291, 0xF20E, 0xF250, 0xF333, 0xF157, 0xF1CA, 0xF6ED, 0xF13E, 0xF32F, 0xFE66,
    0xF4A5, 0xF5ED,
];

pub fn set_vectors(cpu: &mut Cpu, first: u16, vectors: &[u16]) {
    (first..).step_by(2).zip(vectors).for_each(|(at, &vector)| cpu.set_word(at, vector));
}

/// Whether a program has pointed one of the vectors at code of its own.
pub fn is_hooked(cpu: &mut Cpu, vector: u16) -> bool {
    let (table, first) =
        if vector < IRQ_HANDLER { (&BASIC_VECTORS[..], ERROR_VECTOR) } else { (&KERNAL_VECTORS[..], IRQ_HANDLER) };
    cpu.word(vector) != table[usize::from(vector - first) / 2]
}

/// The name that SETNAM gave.
pub fn file_name(cpu: &mut Cpu) -> Vec<u8> {
    let (pointer, length) = (cpu.word(NAME_POINTER), cpu.peek(NAME_LENGTH));
    cpu.peek_all(pointer, length)
}
