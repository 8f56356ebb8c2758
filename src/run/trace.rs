//! Follows a program to where it jumps into code that it has written itself.

use crate::c64::{Bus, Watcher};
use mos6502::instruction::{DecodedInstr, Instruction, OpInput};

/// Depackers lie below this, and programs from here up.
pub const PROGRAM_AREA: usize = 0x0800;
/// Where BASIC's RUN and its prompt are entered.
const BASIC_ENTRIES: [u16; 6] = [0xA7AE, 0xA7B1, 0xA871, 0xE147, 0xA474, 0xE37B];
/// A branch goes no further.
const NEAR: u16 = 130;

/// Pauses at the first instruction in RAM.
pub struct UntilRam;

impl Watcher for UntilRam {
    fn pauses_at(&mut self, pc: u16, bus: &Bus) -> bool {
        bus.is_ram(pc)
    }
}

/// Pauses at an arrival: a jump to code that was written since the last one. A depacker that changes itself only branches
/// to such code. It also pauses on the way into BASIC.
pub struct Trace {
    /// For each address, whether an instruction has read it as data.
    pub was_read: Box<[bool; 0x10000]>,
    /// Once this is set, all code in the program area that was written with this stamp or a later one is an arrival.
    pub awaited_stamp: Option<u8>,
    previous_pc: u16,
    has_jumped: bool,
}

impl Trace {
    pub fn new(pc: u16) -> Self {
        Self { was_read: Box::new([false; 0x10000]), awaited_stamp: None, previous_pc: pc, has_jumped: false }
    }
}

impl Watcher for Trace {
    #[inline(always)]
    fn pauses_at(&mut self, pc: u16, bus: &Bus) -> bool {
        let (previous, stamp) = (std::mem::replace(&mut self.previous_pc, pc), bus.stamps[usize::from(pc)]);
        let is_in_program = usize::from(pc) >= PROGRAM_AREA;
        if !bus.is_ram(pc) {
            return pc != previous && BASIC_ENTRIES.contains(&pc);
        }
        match self.awaited_stamp {
            Some(awaited) => is_in_program && stamp >= awaited,
            None => stamp == bus.stamp && (pc.abs_diff(previous) > NEAR || (self.has_jumped && is_in_program)),
        }
    }

    #[inline(always)]
    fn after(&mut self, (what, _, input): &DecodedInstr) {
        use Instruction::*;
        self.has_jumped = matches!(what, JMP | RTS);
        if let OpInput::UseAddress { address, .. } = input
            && !matches!(what, STA | STX | STY | JMP | JSR)
        {
            self.was_read[usize::from(*address)] = true;
        }
    }
}
