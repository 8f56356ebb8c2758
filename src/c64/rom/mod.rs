//! What stands in for the KERNAL and BASIC. The ROMs are filled with an opcode that stops the CPU, and Rust then does what
//! the routine at that address is known to do. An unknown address acts as RTS.

mod addresses;
mod basic;
mod editor;
mod expression;
mod files;
mod image;
mod kernal;
mod next;
mod prompt;
mod tape;

pub use image::{images, is_at_routine};

use super::cpu::Cpu;
use super::stop::Stop;
use next::Next;

/// What any routine costs at least, so that time always passes.
const CALL_CYCLES: u64 = 12;
/// BASIC goes on into the KERNAL's ROM up to here.
const BASIC_END: u16 = 0xE4AC;

#[derive(Default)]
pub struct Rom {
    pub files: files::Files,
    pub basic: basic::Basic,
    /// How often a program has called a routine of BASIC that nothing here stands in for.
    pub missed_basic_calls: u32,
}

/// Leaves the machine as a reset does, but for the greeting.
pub fn switch_on(cpu: &mut Cpu) {
    kernal::initialise(cpu);
    basic::cold_start(cpu);
    cpu.jump_to(addresses::READ_LINE);
}

impl Rom {
    /// Does the work of the routine at the program counter.
    pub fn run_routine(&mut self, cpu: &mut Cpu) -> Option<Stop> {
        let address = cpu.pc();
        cpu.spend(CALL_CYCLES);
        let next = kernal::run(cpu, address)
            .or_else(|| self.files.run(cpu, address))
            .or_else(|| editor::run(cpu, address))
            .or_else(|| tape::run(cpu, address))
            .or_else(|| self.basic.run(cpu, address));
        self.missed_basic_calls += u32::from(next.is_none() && address < BASIC_END);
        let target = match next.unwrap_or(Next::Return) {
            Next::Return => cpu.pull_word().wrapping_add(1),
            Next::Jump(target) => target,
            Next::Through(vector) => cpu.word(vector),
            Next::Wait => {
                cpu.memory.now = cpu.memory.now.max(cpu.memory.next_event);
                address
            }
            Next::Stop(stop) => return Some(stop),
        };
        cpu.jump_to(target);
        None
    }
}
