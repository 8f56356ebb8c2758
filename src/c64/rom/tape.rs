//! The KERNAL's tape routines. They take whole blocks from the recorder, and leave behind what turbo loaders start from.

use super::addresses::*;
use super::next::Next;
use crate::bytes::Read;
use crate::c64::cpu::Cpu;
use mos6502::registers::Status;

const HEADER_SIZE: usize = 192;
const MOVABLE_PROGRAM: u8 = 1;
const FIXED_PROGRAM: u8 = 3;
const NAME_AT: usize = 5;
const BLOCK_START: u16 = 0xC1;
const BLOCK_POINTER: u16 = 0xAC;
/// Where the KERNAL keeps the interrupt's vector while it reads. Many tapes start by loading over it.
const SAVED_IRQ_HANDLER: u16 = 0x029F;
const MOTOR_OFF: u8 = 0x20;

fn stop_motor(cpu: &mut Cpu) {
    let port = cpu.peek(1);
    cpu.poke(1, port | MOTOR_OFF);
}

fn end_reading(cpu: &mut Cpu) {
    stop_motor(cpu);
    let (saved, control) = (cpu.word(SAVED_IRQ_HANDLER), cpu.peek(0xD011));
    if saved > 0xFF {
        cpu.set_word(IRQ_HANDLER, saved);
    }
    cpu.poke(0xD011, control | 0x10);
}

/// Reads the next block to the addresses from `BLOCK_START` up to `LOAD_POINTER`.
fn read_block(cpu: &mut Cpu) -> Option<()> {
    let bytes = cpu.memory.tape.as_mut()?.read_block()?;
    let (start, end, handler) = (cpu.word(BLOCK_START), cpu.word(LOAD_POINTER), cpu.word(IRQ_HANDLER));
    cpu.set_word(SAVED_IRQ_HANDLER, handler);
    cpu.poke(MOTOR_INTERLOCK, 0x1F);
    cpu.poke(STATUS, 0);
    cpu.poke_all(start, bytes.span(0, end.wrapping_sub(start).into()));
    cpu.set_word(BLOCK_POINTER, end);
    end_reading(cpu);
    cpu.poke(SAVED_IRQ_HANDLER + 1, 0);
    cpu.set(Status::PS_DISABLE_INTERRUPTS, false);
    Some(())
}

/// Reads the next block into the tape buffer.
fn read_header(cpu: &mut Cpu) -> Option<Vec<u8>> {
    let buffer = cpu.word(TAPE_BUFFER);
    cpu.set_word(BLOCK_START, buffer);
    cpu.set_word(LOAD_POINTER, buffer.wrapping_add(HEADER_SIZE as u16));
    read_block(cpu)?;
    Some(cpu.peek_all(buffer, HEADER_SIZE as u8))
}

fn find_program(cpu: &mut Cpu, name: &[u8]) -> Option<Vec<u8>> {
    std::iter::from_fn(|| read_header(cpu))
        .find(|header| matches!(header[0], MOVABLE_PROGRAM | FIXED_PROGRAM) && header.has(NAME_AT, name))
}

fn load_after_header(cpu: &mut Cpu) -> Option<()> {
    let buffer = cpu.word(TAPE_BUFFER);
    let header = cpu.peek_all(buffer, NAME_AT as u8);
    let is_moved = header[0] == MOVABLE_PROGRAM && cpu.peek(SECONDARY_ADDRESS) == 0;
    let start = if is_moved { cpu.word(LOAD_TARGET) } else { header.le16(1) };
    let end = start.wrapping_add(header.le16(3).wrapping_sub(header.le16(1)));
    cpu.set_word(LOAD_TARGET, start);
    cpu.set_word(BLOCK_START, start);
    cpu.set_word(LOAD_POINTER, end);
    read_block(cpu)
}

/// Loads the next program whose name starts as asked. It gives `None` at the end of the tape.
pub fn load(cpu: &mut Cpu) -> Option<()> {
    let name = file_name(cpu);
    find_program(cpu, &name)?;
    load_after_header(cpu)
}

pub fn run(cpu: &mut Cpu, address: u16) -> Option<Next> {
    let has_failed = match address {
        // Is PLAY down?
        0xF817 | 0xF82E => {
            cpu.set(Status::PS_ZERO, true);
            false
        }
        0xF72C => find_program(cpu, &[]).is_none(),
        0xF7EA => {
            let name = file_name(cpu);
            find_program(cpu, &name).is_none()
        }
        0xF841 => read_header(cpu).is_none(),
        0xF84A => read_block(cpu).is_none(),
        0xF568 | 0xF56C | 0xF56E | 0xF573 | 0xF576 | 0xF579 => load_after_header(cpu).is_none(),
        0xFC93 => {
            end_reading(cpu);
            return Some(Next::Jump(0xFDDD));
        }
        0xFCCA => {
            stop_motor(cpu);
            false
        }
        // Has the block's pointer reached its end?
        0xFCD1 => {
            let (pointer, end) = (cpu.word(BLOCK_POINTER), cpu.word(LOAD_POINTER));
            cpu.set_a((pointer.wrapping_sub(end) >> 8) as u8);
            pointer >= end
        }
        0xFCDB => {
            let pointer = cpu.word(BLOCK_POINTER).wrapping_add(1);
            cpu.set_word(BLOCK_POINTER, pointer);
            cpu.set(Status::PS_ZERO, pointer == 0);
            return Some(Next::Return);
        }
        _ => return None,
    };
    cpu.set(Status::PS_CARRY, has_failed);
    Some(Next::Return)
}
