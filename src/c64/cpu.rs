//! The 6510: the `mos6502` crate, with what that lacks. Those are six undocumented opcodes and the flags of decimal mode.

use super::bus::Bus;
use mos6502::instruction::{AddressingMode, DecodedInstr, Instruction, Nmos6502, OpInput};
use mos6502::memory::Bus as _;
use mos6502::registers::Status;
use mos6502::{ArithmeticOutput, Variant};
use std::ops::{Deref, DerefMut};

pub const NMI_VECTOR: u16 = 0xFFFA;
pub const RESET_VECTOR: u16 = 0xFFFC;
pub const IRQ_VECTOR: u16 = 0xFFFE;

/// The NMOS 6502, except that the opcodes which jam it do not decode, so that we get to see them.
pub struct Mos6510;

impl Variant for Mos6510 {
    #[inline(always)]
    fn decode(opcode: u8) -> Option<(Instruction, AddressingMode)> {
        // A table, since the crate's `match` is too slow to run for every instruction.
        static DECODED: std::sync::LazyLock<[Option<(Instruction, AddressingMode)>; 256]> =
            std::sync::LazyLock::new(|| {
                std::array::from_fn(|opcode| {
                    Nmos6502::decode(opcode as u8).filter(|(what, _)| *what != Instruction::JAM)
                })
            });
        DECODED[usize::from(opcode)]
    }

    fn adc_binary(accumulator: u8, value: u8, carry: bool) -> ArithmeticOutput {
        Nmos6502::adc_binary(accumulator, value, carry)
    }

    fn adc_decimal(accumulator: u8, value: u8, carry: bool) -> ArithmeticOutput {
        Nmos6502::adc_decimal(accumulator, value, carry)
    }

    fn sbc_binary(accumulator: u8, value: u8, carry: bool) -> ArithmeticOutput {
        Nmos6502::sbc_binary(accumulator, value, carry)
    }

    fn sbc_decimal(accumulator: u8, value: u8, carry: bool) -> ArithmeticOutput {
        Nmos6502::sbc_decimal(accumulator, value, carry)
    }
}

pub struct Cpu(mos6502::cpu::CPU<Bus, Mos6510>);

impl Deref for Cpu {
    type Target = mos6502::cpu::CPU<Bus, Mos6510>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for Cpu {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl Cpu {
    pub fn new(bus: Bus) -> Self {
        Self(mos6502::cpu::CPU::new(bus, Mos6510))
    }

    /// Runs one instruction and gives it, unless it does not decode. The crate is called from here alone, so that the
    /// compiler makes one function of its decoding and its executing.
    #[inline(never)]
    pub fn step(&mut self) -> Option<DecodedInstr> {
        let instruction = self.fetch_next_and_decode()?;
        let flags = if self.has(Status::PS_DECIMAL_MODE) { self.decimal_flags(instruction) } else { None };
        self.execute_instruction(instruction);
        if let Some((changed, flags)) = flags {
            self.registers.status = (self.registers.status - changed) | flags;
        }
        self.0.memory.now += std::mem::take(&mut self.0.cycles);
        Some(instruction)
    }

    /// For an ADC or an SBC that is about to run in decimal mode: the flags that the crate gets wrong, and their values.
    /// The chip sets Z from the binary result. For ADC, N and V come from a sum whose high digit is not adjusted yet.
    #[cold]
    fn decimal_flags(&mut self, (what, _, input): DecodedInstr) -> Option<(Status, Status)> {
        let value = match (what, input) {
            (Instruction::ADC | Instruction::SBC, OpInput::UseImmediate(value)) => value,
            (Instruction::ADC | Instruction::SBC, OpInput::UseAddress { address, .. }) => self.peek(address),
            _ => return None,
        };
        let (a, carry, mut flags) = (self.registers.accumulator, u8::from(self.has(Status::PS_CARRY)), Status::empty());
        let binary = a.wrapping_add(if what == Instruction::SBC { !value } else { value }).wrapping_add(carry);
        flags.set(Status::PS_ZERO, binary == 0);
        if what == Instruction::SBC {
            flags.set(Status::PS_NEGATIVE, binary >= 0x80);
            return Some((Status::PS_ZERO | Status::PS_NEGATIVE, flags));
        }
        let low_digit_carries = (a & 15) + (value & 15) + carry > 9;
        let halfway = (a & 0xF0).wrapping_add(value & 0xF0).wrapping_add(u8::from(low_digit_carries) << 4);
        flags.set(Status::PS_NEGATIVE, halfway >= 0x80);
        flags.set(Status::PS_OVERFLOW, !(a ^ value) & (a ^ halfway) >= 0x80);
        Some((Status::PS_ZERO | Status::PS_NEGATIVE | Status::PS_OVERFLOW, flags))
    }

    /// Runs the opcode at the program counter if it is one that the crate lacks. The others that do not decode are jams.
    pub fn execute_missing_opcode(&mut self) -> bool {
        let (pc, (a, x, y)) = (self.pc(), self.axy());
        let (opcode, operand) = (self.peek(pc), self.word(pc.wrapping_add(1)));
        let (length, cycles) = match opcode {
            0xAB => (2, 2),
            0x93 => (2, 6),
            0x9B | 0x9C | 0x9E | 0x9F => (3, 5),
            _ => return false,
        };
        match opcode {
            0xAB => {
                self.set_a((a | 0xEE) & operand as u8);
                self.registers.index_x = self.registers.accumulator;
            }
            0x93 => {
                let base = u16::from_le_bytes([self.peek(operand & 0xFF), self.peek(operand.wrapping_add(1) & 0xFF)]);
                self.store_with_high_byte(base, y, a & x);
            }
            0x9C => self.store_with_high_byte(operand, x, y),
            0x9E => self.store_with_high_byte(operand, y, x),
            _ => self.store_with_high_byte(operand, y, a & x),
        }
        if opcode == 0x9B {
            self.registers.stack_pointer.0 = a & x;
        }
        self.jump_to(pc.wrapping_add(length));
        self.spend(cycles);
        true
    }

    /// Stores `value` AND the base's high byte plus one. Across a page, that result is also the address's high byte.
    fn store_with_high_byte(&mut self, base: u16, index: u8, value: u8) {
        let [base_low, base_high] = base.to_le_bytes();
        let (stored, (low, crosses)) = (value & base_high.wrapping_add(1), base_low.overflowing_add(index));
        self.poke(u16::from_le_bytes([low, if crosses { stored } else { base_high }]), stored);
    }

    pub fn interrupt(&mut self, vector: u16) {
        self.push_word(self.pc());
        self.push(((self.registers.status - Status::PS_BRK) | Status::PS_UNUSED).bits());
        self.set(Status::PS_DISABLE_INTERRUPTS, true);
        let handler = self.word(vector);
        self.jump_to(handler);
        self.spend(7);
    }

    #[inline(always)]
    pub fn pc(&self) -> u16 {
        self.0.registers.program_counter
    }

    pub fn jump_to(&mut self, address: u16) {
        self.registers.program_counter = address;
    }

    pub fn axy(&self) -> (u8, u8, u8) {
        (self.registers.accumulator, self.registers.index_x, self.registers.index_y)
    }

    /// X and Y as the low and the high byte of a number.
    pub fn xy(&self) -> u16 {
        u16::from_le_bytes([self.registers.index_x, self.registers.index_y])
    }

    pub fn set_xy(&mut self, value: u16) {
        [self.registers.index_x, self.registers.index_y] = value.to_le_bytes();
    }

    /// As LDA does, with the flags.
    pub fn set_a(&mut self, value: u8) {
        self.registers.accumulator = value;
        self.set(Status::PS_ZERO, value == 0);
        self.set(Status::PS_NEGATIVE, value >= 0x80);
    }

    #[inline(always)]
    pub fn has(&self, flag: Status) -> bool {
        self.0.registers.status.contains(flag)
    }

    pub fn set(&mut self, flag: Status, is_on: bool) {
        self.registers.status.set(flag, is_on);
    }

    pub fn spend(&mut self, cycles: u64) {
        self.memory.now += cycles;
    }

    #[inline(never)]
    pub fn peek(&mut self, address: u16) -> u8 {
        self.memory.get_byte(address)
    }

    pub fn poke(&mut self, address: u16, value: u8) {
        self.memory.set_byte(address, value);
    }

    pub fn word(&mut self, address: u16) -> u16 {
        u16::from_le_bytes([self.peek(address), self.peek(address.wrapping_add(1))])
    }

    pub fn set_word(&mut self, address: u16, value: u16) {
        self.poke_all(address, &value.to_le_bytes());
    }

    pub fn peek_all(&mut self, address: u16, count: u8) -> Vec<u8> {
        (0..count).map(|offset| self.peek(address.wrapping_add(offset.into()))).collect()
    }

    pub fn poke_all(&mut self, address: u16, bytes: &[u8]) {
        for (offset, &byte) in bytes.iter().enumerate() {
            self.poke(address.wrapping_add(offset as u16), byte);
        }
    }

    pub fn push(&mut self, value: u8) {
        self.poke(self.registers.stack_pointer.to_u16(), value);
        self.registers.stack_pointer.decrement();
    }

    pub fn pull(&mut self) -> u8 {
        self.registers.stack_pointer.increment();
        self.peek(self.registers.stack_pointer.to_u16())
    }

    fn push_word(&mut self, value: u16) {
        value.to_be_bytes().into_iter().for_each(|byte| self.push(byte));
    }

    pub fn pull_word(&mut self) -> u16 {
        u16::from_le_bytes([self.pull(), self.pull()])
    }

    /// Pushes what makes an RTS go on at `address`.
    pub fn push_return(&mut self, address: u16) {
        self.push_word(address.wrapping_sub(1));
    }
}
