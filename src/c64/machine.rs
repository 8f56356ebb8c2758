//! The whole computer: how it starts, and the loop that runs it.

use super::bus::Bus;
use super::cartridge::Cartridge;
use super::cpu::{Cpu, IRQ_VECTOR, NMI_VECTOR, RESET_VECTOR};
use super::datasette::Datasette;
use super::drive::Storage;
use super::rom::{self, Rom};
use super::standard::Standard;
use super::stop::Stop;
use super::vic::Frame;
use mos6502::instruction::DecodedInstr;
use mos6502::registers::Status;

/// Follows the machine instruction by instruction.
pub trait Watcher {
    /// Whether to pause before the instruction at `pc`.
    fn pauses_at(&mut self, _pc: u16, _bus: &Bus) -> bool {
        false
    }

    fn after(&mut self, _instruction: &DecodedInstr) {}
}

impl Watcher for () {}

pub struct C64 {
    cpu: Cpu,
    rom: Rom,
    pub stop: Option<Stop>,
    /// The registers after the last jump backwards.
    loop_state: (u16, [u8; 4]),
}

impl C64 {
    fn with_bus(bus: Bus) -> Self {
        Self { cpu: Cpu::new(bus), rom: Rom::default(), stop: None, loop_state: Default::default() }
    }

    /// Switched on, at BASIC's prompt on an empty screen.
    pub fn new(standard: Standard) -> Self {
        let mut c64 = Self::with_bus(Bus::new(standard, rom::images()));
        rom::switch_on(&mut c64.cpu);
        c64
    }

    /// About to start the cartridge.
    pub fn with_cartridge(cartridge: Cartridge) -> Self {
        let mut c64 = Self::with_bus(Bus::new(Standard::PAL, rom::images()));
        c64.cpu.memory.plug_in(cartridge);
        c64.cpu.set(Status::PS_DISABLE_INTERRUPTS, true);
        let start = c64.cpu.word(RESET_VECTOR);
        c64.cpu.jump_to(start);
        c64
    }

    /// Puts a medium in drive 8, where `*` then loads `first_file`.
    pub fn insert_disk(&mut self, storage: Box<dyn Storage>, first_file: Option<usize>) {
        self.rom.files.drive.insert(storage, first_file);
    }

    pub fn insert_tape(&mut self, tape: Datasette) {
        self.cpu.memory.tape = Some(tape);
    }

    /// Types a line when BASIC next asks for one.
    pub fn type_line(&mut self, line: &str) {
        self.rom.basic.type_line(line);
    }

    pub fn bus(&self) -> &Bus {
        &self.cpu.memory
    }

    pub fn bus_mut(&mut self) -> &mut Bus {
        &mut self.cpu.memory
    }

    pub fn now(&self) -> u64 {
        self.cpu.memory.now
    }

    pub fn pc(&self) -> u16 {
        self.cpu.pc()
    }

    pub fn poke(&mut self, address: u16, value: u8) {
        self.cpu.poke(address, value);
    }

    /// Whether the program has sent code to the drive and started it.
    pub fn needs_drive_cpu(&self) -> bool {
        self.rom.files.drive.was_given_code
    }

    /// Whether the program leans on BASIC's own routines, as compiled BASIC does. A call or two may do no harm.
    pub fn needs_basic_rom(&self) -> bool {
        self.rom.missed_basic_calls > 2
    }

    /// Whether the program has asked a drive or a tape for anything since the last call.
    pub fn take_file_access(&mut self) -> bool {
        std::mem::take(&mut self.rom.files.was_used)
    }

    /// Sets the CPU up for a subroutine, with X and Y zero and an empty stack.
    pub fn call(&mut self, routine: u16, a: u8, return_to: u16, allows_interrupts: bool) {
        self.cpu.registers.stack_pointer.0 = 0xF8;
        self.cpu.registers.status = Status::empty();
        self.cpu.set(Status::PS_DISABLE_INTERRUPTS, !allows_interrupts);
        self.cpu.set_xy(0);
        self.cpu.set_a(a);
        self.cpu.push_return(return_to);
        self.cpu.jump_to(routine);
    }

    /// Lets time pass with the CPU standing still.
    pub fn wait_until(&mut self, cycle: u64) {
        self.cpu.memory.now = self.now().max(cycle);
        self.cpu.memory.catch_up(0);
    }

    /// Lets time pass up to `end` or an interrupt, for a CPU that has nothing else to do.
    pub fn wait_for_interrupt(&mut self, end: u64) {
        self.cpu.set(Status::PS_DISABLE_INTERRUPTS, false);
        self.cpu.memory.wait_for_change(end, true);
        if self.is_interrupted() {
            self.take_interrupt();
        }
    }

    /// Runs up to the first event at or after `end`. It gives true if the watcher paused it before that.
    pub fn run_watched(&mut self, end: u64, watcher: &mut impl Watcher) -> bool {
        while self.stop.is_none() && self.cpu.memory.catch_up(0) < end {
            while self.now() < self.cpu.memory.next_event {
                let pc = self.pc();
                if watcher.pauses_at(pc, &self.cpu.memory) {
                    return true;
                } else if self.is_interrupted() {
                    self.take_interrupt();
                    continue;
                }
                let Some(instruction) = self.cpu.step() else {
                    self.run_undecoded();
                    break;
                };
                watcher.after(&instruction);
                if self.pc() <= pc {
                    self.skip_waiting(end);
                }
            }
        }
        false
    }

    /// Runs to `end`. Once the CPU has stopped, the other chips go on.
    pub fn run_until(&mut self, end: u64) {
        self.run_watched(end, &mut ());
        self.wait_until(end);
    }

    /// Runs to the start of the next frame, and draws that.
    pub fn draw_frame(&mut self) -> Frame {
        let length = self.bus().standard.frame_cycles();
        // The frame's first lines are above the picture, so starting a little late loses nothing.
        let start = self.now().saturating_sub(length / 32).next_multiple_of(length);
        self.run_until(start);
        self.cpu.memory.vic.frame = Some(Frame::default());
        self.run_until(start + length);
        self.cpu.memory.vic.frame.take().unwrap_or_default()
    }

    #[inline(always)]
    fn is_interrupted(&self) -> bool {
        self.cpu.memory.nmi || (self.cpu.memory.irq && !self.cpu.has(Status::PS_DISABLE_INTERRUPTS))
    }

    fn take_interrupt(&mut self) {
        let is_nmi = std::mem::take(&mut self.cpu.memory.nmi);
        self.cpu.interrupt(if is_nmi { NMI_VECTOR } else { IRQ_VECTOR });
    }

    /// A loop that went round once and changed nothing will do the same until a chip changes, so time skips to that.
    #[inline(always)]
    fn skip_waiting(&mut self, end: u64) {
        if std::mem::take(&mut self.cpu.memory.has_changed) {
            self.loop_state.0 = 0;
            return;
        }
        let registers = &self.cpu.registers;
        let state = (self.pc(), [registers.accumulator, registers.index_x, registers.index_y, registers.status.bits()]);
        if std::mem::replace(&mut self.loop_state, state) == state {
            let allows_irq = !self.cpu.has(Status::PS_DISABLE_INTERRUPTS);
            self.cpu.memory.wait_for_change(end, allows_irq);
        }
    }

    #[inline(never)]
    fn run_undecoded(&mut self) {
        if rom::is_at_routine(&mut self.cpu) {
            self.stop = self.rom.run_routine(&mut self.cpu);
        } else if !self.cpu.execute_missing_opcode() {
            self.stop = Some(Stop::Jam(self.pc()));
        }
    }
}
