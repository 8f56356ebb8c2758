//! The KERNAL's reset, interrupts and small services.

use super::addresses::*;
use super::editor;
use super::next::Next;
use crate::c64::cpu::Cpu;
use crate::c64::standard::Standard;
use crate::c64::stop::Stop;
use mos6502::registers::Status;

const BRK_HANDLER: u16 = 0x0316;
const NMI_HANDLER: u16 = 0x0318;
const JIFFY_CLOCK: u16 = 0xA0;
const MEMORY_BOTTOM: u16 = 0x0281;
const MEMORY_TOP: u16 = 0x0283;
const IS_PAL: u16 = 0x02A6;
const CARTRIDGE_SIGNATURE: &[u8] = b"\xC3\xC2\xCD80";
const TAPE_MOTOR_OFF: u8 = 0x20;

pub fn initialise(cpu: &mut Cpu) {
    reset_chips(cpu);
    reset_memory(cpu);
    set_vectors(cpu, IRQ_HANDLER, &KERNAL_VECTORS);
    reset_video(cpu);
    cpu.set(Status::PS_DISABLE_INTERRUPTS, false);
}

fn reset_chips(cpu: &mut Cpu) {
    cpu.poke_all(0xDC0D, &[0x7F, 0x08, 0x08]);
    cpu.poke_all(0xDD0D, &[0x7F, 0x08, 0x08]);
    cpu.poke_all(0xDC00, &[0x7F, 0, 0xFF, 0]);
    cpu.poke_all(0xDD00, &[0x17, 0, 0x3F, 0]);
    cpu.poke(0xD418, 0);
    cpu.poke(1, 0xE7);
    cpu.poke(0, 0x2F);
    start_jiffy_timer(cpu);
}

fn start_jiffy_timer(cpu: &mut Cpu) {
    let latch = cpu.memory.standard.jiffy_latch();
    cpu.set_word(0xDC04, latch);
    cpu.poke_all(0xDC0D, &[0x81, 0x11]);
}

fn reset_memory(cpu: &mut Cpu) {
    (0x02..0x100).chain(0x200..0x400).for_each(|address| cpu.poke(address, 0));
    cpu.set_word(TAPE_BUFFER, 0x033C);
    cpu.set_word(MEMORY_BOTTOM, 0x0800);
    let top = if cpu.memory.is_ram(0x8000) { 0xA000 } else { 0x8000 };
    cpu.set_word(MEMORY_TOP, top);
    cpu.poke(SCREEN_PAGE, 4);
    cpu.spend(10_000);
}

fn reset_video(cpu: &mut Cpu) {
    editor::reset(cpu);
    let is_pal = cpu.memory.standard == Standard::PAL;
    cpu.poke(IS_PAL, is_pal.into());
    start_jiffy_timer(cpu);
}

fn has_cartridge(cpu: &mut Cpu) -> bool {
    cpu.peek_all(0x8004, 5) == CARTRIDGE_SIGNATURE
}

fn reset(cpu: &mut Cpu) -> Next {
    cpu.registers.stack_pointer.0 = 0xFF;
    cpu.registers.status = Status::PS_DISABLE_INTERRUPTS;
    if has_cartridge(cpu) {
        return Next::Through(0x8000);
    }
    let replaces_basic = !cpu.memory.is_rom(0xA000) && !cpu.memory.is_ram(0xA000);
    if !replaces_basic {
        return Next::Stop(Stop::Reset);
    }
    initialise(cpu);
    Next::Through(0xA000)
}

fn enter_interrupt(cpu: &mut Cpu) -> Next {
    let (a, x, y) = cpu.axy();
    [a, x, y].into_iter().for_each(|register| cpu.push(register));
    let stack = cpu.registers.stack_pointer.0;
    let is_break = cpu.peek(0x0104 + u16::from(stack)) & Status::PS_BRK.bits();
    cpu.registers.index_x = stack;
    cpu.set_a(is_break);
    cpu.spend(17);
    Next::Through(if is_break == 0 { IRQ_HANDLER } else { BRK_HANDLER })
}

fn count_jiffy(cpu: &mut Cpu) {
    for address in (JIFFY_CLOCK..JIFFY_CLOCK + 3).rev() {
        let count = cpu.peek(address).wrapping_add(1);
        cpu.poke(address, count);
        if count != 0 {
            break;
        }
    }
    // No key is down, and STOP least of all.
    cpu.poke(0x91, 0xFF);
}

/// While PLAY is down, the interrupt starts the motor unless a program has locked it.
fn run_tape_motor(cpu: &mut Cpu) {
    if cpu.memory.tape.is_some() && cpu.peek(MOTOR_INTERLOCK) == 0 {
        let port = cpu.peek(1);
        cpu.poke(1, port & !TAPE_MOTOR_OFF);
    }
}

fn leave_interrupt(cpu: &mut Cpu) -> Next {
    cpu.registers.index_y = cpu.pull();
    cpu.registers.index_x = cpu.pull();
    cpu.registers.accumulator = cpu.pull();
    cpu.spend(10);
    return_from_interrupt(cpu)
}

fn return_from_interrupt(cpu: &mut Cpu) -> Next {
    cpu.registers.status = Status::from_bits_truncate(cpu.pull());
    Next::Jump(cpu.pull_word())
}

/// With carry set these routines read a pointer into X and Y, and otherwise they set it.
fn exchange_pointer(cpu: &mut Cpu, pointer: u16) {
    let value = if cpu.has(Status::PS_CARRY) { cpu.word(pointer) } else { cpu.xy() };
    cpu.set_word(pointer, value);
    cpu.set_xy(value);
}

fn exchange_vectors(cpu: &mut Cpu) {
    let (from, to) = if cpu.has(Status::PS_CARRY) { (IRQ_HANDLER, cpu.xy()) } else { (cpu.xy(), IRQ_HANDLER) };
    let vectors = cpu.peek_all(from, 32);
    cpu.poke_all(to, &vectors);
}

fn run_interrupt(cpu: &mut Cpu, address: u16) -> Option<Next> {
    Some(match address {
        0xFF48 => enter_interrupt(cpu),
        0xEA31 => {
            count_jiffy(cpu);
            Next::Jump(0xEA34)
        }
        0xEA34 | 0xEA61 => {
            run_tape_motor(cpu);
            Next::Jump(0xEA7B)
        }
        0xEA7B => {
            editor::scan_keyboard(cpu);
            Next::Jump(0xEA7E)
        }
        0xEA7E => {
            cpu.peek(0xDC0D);
            leave_interrupt(cpu)
        }
        0xEA81 | 0xFA65 | 0xFEBC => leave_interrupt(cpu),
        0xEA86 | 0xFEC1 => return_from_interrupt(cpu),
        0xFE43 => Next::Through(NMI_HANDLER),
        0xFE47 => {
            cpu.poke(0xDD0D, 0x7F);
            cpu.peek(0xDD0D);
            return_from_interrupt(cpu)
        }
        0xFE66 => Next::Stop(Stop::Break),
        _ => return None,
    })
}

pub fn run(cpu: &mut Cpu, address: u16) -> Option<Next> {
    match address {
        0xFCE2 => return Some(reset(cpu)),
        // The rest of a reset, which cartridges jump into.
        0xFCEF | 0xFCF2 => {
            initialise(cpu);
            return Some(Next::Through(0xA000));
        }
        0xFCFB | 0xFCFE | 0xFCFF => return Some(Next::Through(0xA000)),
        0xFD02 => {
            let is_there = has_cartridge(cpu);
            cpu.set(Status::PS_ZERO, is_there);
        }
        0xFDA3 => reset_chips(cpu),
        0xFDDD | 0xFF6E => start_jiffy_timer(cpu),
        0xFD50 => reset_memory(cpu),
        0xFD15 => set_vectors(cpu, IRQ_HANDLER, &KERNAL_VECTORS),
        0xFD1A => exchange_vectors(cpu),
        0xFF5B => reset_video(cpu),
        0xFE25 => exchange_pointer(cpu, MEMORY_TOP),
        0xFE34 => exchange_pointer(cpu, MEMORY_BOTTOM),
        0xF69B => count_jiffy(cpu),
        // RDTIM and SETTIM
        0xF6DD => {
            let time = cpu.peek_all(JIFFY_CLOCK, 3);
            cpu.set_xy(u16::from_le_bytes([time[1], time[0]]));
            cpu.set_a(time[2]);
        }
        0xF6E4 => {
            let (a, x, y) = cpu.axy();
            cpu.poke_all(JIFFY_CLOCK, &[y, x, a]);
        }
        // STOP, which is never pressed
        0xF6ED => cpu.set_a(0xFF),
        // IOBASE
        0xE500 => cpu.set_xy(0xDC00),
        // A delay of a millisecond
        0xEEB3 => cpu.spend(940),
        _ => return run_interrupt(cpu, address),
    }
    Some(Next::Return)
}
