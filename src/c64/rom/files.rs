//! The KERNAL's files: LOAD, the channels, and the serial bus beneath them.

use super::addresses::*;
use super::next::Next;
use super::{editor, tape};
use crate::c64::cpu::Cpu;
use crate::c64::drive::Drive;
use crate::c64::stop::Stop;
use mos6502::registers::Status;

const KEYBOARD: u8 = 0;
const TAPE: u8 = 1;
const SCREEN: u8 = 3;
const DRIVE: u8 = 8;
const MOST_OPEN_FILES: usize = 10;

// Bits of the status.
const TIMED_OUT: u8 = 0x02;
const AT_END: u8 = 0x40;
const NO_DEVICE: u8 = 0x80;

// Errors, which a routine gives in A with carry set.
const TOO_MANY_FILES: u8 = 1;
const NOT_OPEN: u8 = 3;
const NOT_FOUND: u8 = 4;
const NOT_PRESENT: u8 = 5;

/// The places within LOAD where a program's own STOP routine is called, and where it returns.
const LOAD_CHECKS_STOP: u16 = 0xF4F3;
const LOAD_READS_BYTE: u16 = 0xF4FC;
const LOAD_ENDS: u16 = 0xF5A9;

/// A LOAD takes a little over half a second, so that a picture which is up meanwhile gets seen.
const LOAD_CYCLES: u64 = 550_000;
/// What a name or a command costs. It also bounds how often a program can have the directory searched.
const COMMAND_CYCLES: u64 = 5_000;

struct OpenFile {
    number: u8,
    device: u8,
    secondary: u8,
}

#[derive(Default)]
pub struct Files {
    pub drive: Drive,
    open: Vec<OpenFile>,
    /// Whether the last LISTEN or TALK was for the drive.
    is_addressed: bool,
    load_begins: Option<u64>,
    has_loaded: bool,
    pub was_used: bool,
}

fn add_status(cpu: &mut Cpu, bits: u8) {
    let status = cpu.peek(STATUS);
    cpu.poke(STATUS, status | bits);
}

fn finish(cpu: &mut Cpu, result: Result<(), u8>) -> Next {
    result.err().into_iter().for_each(|error| cpu.set_a(error));
    cpu.set(Status::PS_CARRY, result.is_err());
    Next::Return
}

impl Files {
    fn address(&mut self, cpu: &mut Cpu, device: u8) {
        (self.is_addressed, self.was_used) = (device & 0x1F == DRIVE, true);
        add_status(cpu, if self.is_addressed { 0 } else { NO_DEVICE });
    }

    fn select(&mut self, cpu: &mut Cpu, device: u8, secondary: u8) -> Result<(), u8> {
        cpu.poke(STATUS, 0);
        self.address(cpu, device);
        self.is_addressed.then(|| self.drive.select(secondary)).ok_or(NOT_PRESENT)
    }

    fn unlisten(&mut self, cpu: &mut Cpu) {
        self.drive.unlisten();
        cpu.spend(COMMAND_CYCLES);
    }

    fn read_byte(&mut self, cpu: &mut Cpu) -> u8 {
        let (byte, status) = match self.drive.send() {
            Some((byte, is_last)) => (byte, if is_last { AT_END } else { 0 }),
            None => (editor::RETURN, AT_END | TIMED_OUT),
        };
        add_status(cpu, status);
        byte
    }

    fn send_name(&mut self, cpu: &mut Cpu) -> Result<(), u8> {
        let (device, secondary) = (cpu.peek(DEVICE), cpu.peek(SECONDARY_ADDRESS));
        self.select(cpu, device, secondary | 0xF0)?;
        file_name(cpu).into_iter().for_each(|byte| self.drive.receive(byte));
        self.unlisten(cpu);
        Ok(())
    }

    fn open(&mut self, cpu: &mut Cpu) -> Result<(), u8> {
        let [number, secondary, device] = [LOGICAL_FILE, SECONDARY_ADDRESS, DEVICE].map(|at| cpu.peek(at));
        self.open.retain(|file| file.number != number);
        if self.open.len() == MOST_OPEN_FILES {
            return Err(TOO_MANY_FILES);
        }
        self.open.push(OpenFile { number, device, secondary });
        if device > SCREEN && cpu.peek(NAME_LENGTH) > 0 { self.send_name(cpu) } else { Ok(()) }
    }

    /// Makes the file in X the input or the output.
    fn redirect(&mut self, cpu: &mut Cpu, which: u16) -> Result<(), u8> {
        let file = self.open.iter().find(|file| file.number == cpu.registers.index_x).ok_or(NOT_OPEN)?;
        let (device, secondary) = (file.device, file.secondary);
        if device > SCREEN {
            self.select(cpu, device, secondary & 15)?;
        }
        cpu.poke(which, device);
        Ok(())
    }

    fn clear_channels(&mut self, cpu: &mut Cpu) {
        if cpu.peek(OUTPUT_DEVICE) == DRIVE {
            self.unlisten(cpu);
        }
        cpu.poke(INPUT_DEVICE, KEYBOARD);
        cpu.poke(OUTPUT_DEVICE, SCREEN);
    }

    pub fn write_byte(&mut self, cpu: &mut Cpu, byte: u8) {
        match cpu.peek(OUTPUT_DEVICE) {
            SCREEN => editor::print(cpu, byte),
            DRIVE => self.drive.receive(byte),
            _ => {}
        }
    }

    fn input(&mut self, cpu: &mut Cpu, waits: bool) -> Next {
        let byte = if cpu.peek(INPUT_DEVICE) == KEYBOARD { editor::take_key(cpu) } else { Some(self.read_byte(cpu)) };
        if byte.is_none() && waits {
            return wait_for_key(cpu, Stop::WaitsForKey);
        }
        cpu.set_a(byte.unwrap_or(0));
        finish(cpu, Ok(()))
    }

    /// A fast loader hooks LOAD, and would need the drive's CPU. A file that is there loads without it.
    fn enter_load(&mut self, cpu: &mut Cpu) -> Next {
        cpu.set_word(LOAD_TARGET, cpu.xy());
        let skips_hook = cpu.peek(DEVICE) == DRIVE && self.drive.has_file(&file_name(cpu));
        cpu.spend(COMMAND_CYCLES);
        if skips_hook { Next::Jump(0xF4A5) } else { Next::Through(LOAD_VECTOR) }
    }

    fn load(&mut self, cpu: &mut Cpu) -> Next {
        self.was_used = true;
        cpu.set(Status::PS_DISABLE_INTERRUPTS, false);
        let delay = if self.has_loaded { LOAD_CYCLES } else { 0 };
        if cpu.memory.now < *self.load_begins.get_or_insert(cpu.memory.now + delay) {
            return Next::Wait;
        }
        (self.load_begins, self.has_loaded) = (None, true);
        let is_from_tape = cpu.peek(DEVICE) == TAPE;
        let result = if is_from_tape && cpu.memory.tape.is_some() {
            tape::load(cpu).ok_or(NOT_FOUND).map(|()| check_stop(cpu, LOAD_ENDS))
        } else {
            self.open_for_load(cpu, is_from_tape).map(|()| Next::Jump(LOAD_CHECKS_STOP))
        };
        result.unwrap_or_else(|error| finish(cpu, Err(error)))
    }

    fn open_for_load(&mut self, cpu: &mut Cpu, is_from_tape: bool) -> Result<(), u8> {
        let is_moved = cpu.peek(SECONDARY_ADDRESS) == 0 && !is_from_tape;
        cpu.poke(SECONDARY_ADDRESS, 0x60);
        cpu.poke(STATUS, 0);
        if is_from_tape {
            self.drive.open_as_tape(&file_name(cpu));
        } else {
            self.send_name(cpu)?;
        }
        let own_address = u16::from_le_bytes([self.read_byte(cpu), self.read_byte(cpu)]);
        let address = if is_moved { cpu.word(LOAD_TARGET) } else { own_address };
        cpu.set_word(LOAD_POINTER, address);
        if cpu.peek(STATUS) & TIMED_OUT == 0 { Ok(()) } else { Err(NOT_FOUND) }
    }

    /// Loads until the file ends, or until it has loaded over the STOP vector, which is how some programs start.
    fn load_bytes(&mut self, cpu: &mut Cpu) -> Next {
        for _ in 0..0x1000 {
            let (byte, address) = (self.read_byte(cpu), cpu.word(LOAD_POINTER));
            let is_last = cpu.peek(STATUS) & AT_END != 0;
            cpu.poke(address, byte);
            let next = cpu.word(LOAD_POINTER).wrapping_add(1);
            cpu.set_word(LOAD_POINTER, next);
            cpu.spend(1);
            if is_last {
                return Next::Jump(LOAD_ENDS);
            } else if is_hooked(cpu, STOP_VECTOR) {
                break;
            }
        }
        Next::Jump(LOAD_CHECKS_STOP)
    }

    fn run_serial(&mut self, cpu: &mut Cpu, address: u16) -> Option<()> {
        let a = cpu.registers.accumulator;
        match address {
            // TALK and LISTEN, TKSA and SECOND, CIOUT, UNLSN, UNTLK and ACPTR
            0xED09 | 0xED0C => self.address(cpu, a),
            0xEDC7 | 0xEDB9 if self.is_addressed => self.drive.select(a),
            0xEDDD if self.is_addressed => self.drive.receive(a),
            0xEDC7 | 0xEDB9 | 0xEDDD => {
                add_status(cpu, NO_DEVICE);
                cpu.set(Status::PS_NEGATIVE, true);
            }
            0xEDFE => self.unlisten(cpu),
            0xEDEF => {}
            0xEE13 => {
                let byte = self.read_byte(cpu);
                cpu.set_a(byte);
            }
            _ => return None,
        }
        Some(())
    }

    pub fn run(&mut self, cpu: &mut Cpu, address: u16) -> Option<Next> {
        let (a, x, y) = cpu.axy();
        let mut result = Ok(());
        match address {
            // SETLFS, SETNAM and READST
            0xFE00 => cpu.poke_all(LOGICAL_FILE, &[a, y, x]),
            0xFDF9 => {
                cpu.poke(NAME_LENGTH, a);
                cpu.poke_all(NAME_POINTER, &[x, y]);
            }
            0xFE07 => {
                let status = cpu.peek(STATUS);
                cpu.set_a(status);
            }
            // OPEN, its serial part, CLOSE, CHKIN, CHKOUT, CLRCHN and CLALL
            0xF34A => result = self.open(cpu),
            0xF3D5 => result = self.send_name(cpu),
            0xF291 => self.open.retain(|file| file.number != a),
            0xF20E => result = self.redirect(cpu, INPUT_DEVICE),
            0xF250 => result = self.redirect(cpu, OUTPUT_DEVICE),
            0xF333 => self.clear_channels(cpu),
            0xF32F => {
                self.open.clear();
                self.clear_channels(cpu);
            }
            // CHROUT, CHRIN and GETIN
            0xF1CA => self.write_byte(cpu, a),
            0xF157 => return Some(self.input(cpu, true)),
            0xF13E | 0xF142 => return Some(self.input(cpu, false)),
            0xF49E => return Some(self.enter_load(cpu)),
            0xF4A5 | 0xF4A7 | 0xF4AB | 0xF4B8 | 0xF533 | 0xF539 => return Some(self.load(cpu)),
            LOAD_CHECKS_STOP => return Some(check_stop(cpu, LOAD_READS_BYTE)),
            LOAD_READS_BYTE | 0xF501 => return Some(self.load_bytes(cpu)),
            LOAD_ENDS | 0xF528 => {
                let end = cpu.word(LOAD_POINTER);
                cpu.set_xy(end);
            }
            // SAVE seems to work, and keeps nothing.
            0xF5DD | 0xF5ED => {}
            _ => self.run_serial(cpu, address)?,
        }
        Some(finish(cpu, result))
    }
}

fn check_stop(cpu: &mut Cpu, then: u16) -> Next {
    cpu.push_return(then);
    Next::Through(STOP_VECTOR)
}

/// No key will come. The machine stops, unless a program still runs in the interrupt.
pub fn wait_for_key(cpu: &mut Cpu, stop: Stop) -> Next {
    cpu.set(Status::PS_DISABLE_INTERRUPTS, false);
    let has_interrupt = is_hooked(cpu, IRQ_HANDLER) || is_hooked(cpu, IRQ_HANDLER + 4);
    if has_interrupt { Next::Wait } else { Next::Stop(stop) }
}
