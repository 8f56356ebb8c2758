//! The 6526 CIA: two timers, a clock, two ports and an interrupt. It is brought up to date only when it is needed.

const START: u8 = 0x01;
const ONE_SHOT: u8 = 0x08;
const FORCE_LOAD: u8 = 0x10;
const COUNTS_PIN: u8 = 0x20;
const COUNTS_TIMER_A: u8 = 0x40;
/// The interrupt of the FLAG pin, which on CIA 1 is the tape's signal.
pub const FLAG: u8 = 0x10;
const CYCLES_IN_A_TENTH: u64 = 98_525;
/// What each register of the clock counts in tenths of a second, and where it wraps.
const CLOCK_DIGITS: [(u64, u64); 4] = [(1, 10), (10, 60), (600, 60), (36_000, 13)];

#[derive(Clone, Copy)]
struct Timer {
    latch: u16,
    counter: u16,
    control: u8,
}

impl Timer {
    fn is_counting(&self) -> bool {
        self.control & (START | COUNTS_PIN) == START
    }

    /// Counts down, and gives the number of underflows.
    fn count(&mut self, ticks: u64) -> u64 {
        if self.control & START == 0 {
            return 0;
        }
        let Some(after_first) = ticks.checked_sub(u64::from(self.counter) + 1) else {
            self.counter -= ticks as u16;
            return 0;
        };
        if self.control & ONE_SHOT != 0 {
            (self.counter, self.control) = (self.latch, self.control & !START);
            return 1;
        }
        let period = u64::from(self.latch) + 1;
        self.counter = self.latch - (after_first % period) as u16;
        1 + after_first / period
    }
}

pub struct Cia {
    ports: [u8; 2],
    directions: [u8; 2],
    timers: [Timer; 2],
    flags: u8,
    mask: u8,
    /// The interrupt pin. It stays on until the flags are read.
    pub is_interrupting: bool,
    /// The cycle that the timers have reached.
    at: u64,
    /// The time of day in tenths, less the time that the machine has run.
    clock_offset: u64,
}

impl Default for Cia {
    fn default() -> Self {
        let timers = [Timer { latch: 0xFFFF, counter: 0xFFFF, control: 0 }; 2];
        let (ports, directions) = ([0; 2], [0; 2]);
        Self { ports, directions, timers, flags: 0, mask: 0, is_interrupting: false, at: 0, clock_offset: 0 }
    }
}

impl Cia {
    /// The level of a port's pins when nothing outside pulls them down.
    pub fn pins(&self, port: usize) -> u8 {
        self.ports[port] | !self.directions[port]
    }

    pub fn timer_a_latch(&self) -> u16 {
        self.timers[0].latch
    }

    pub fn raise(&mut self, flags: u8) {
        self.flags |= flags;
        self.is_interrupting |= self.flags & self.mask != 0;
    }

    fn b_counts_a(&self) -> bool {
        self.timers[1].control & COUNTS_TIMER_A != 0
    }

    pub fn advance_to(&mut self, cycle: u64) {
        let cycles = cycle.saturating_sub(self.at);
        self.at += cycles;
        let own_ticks = |timer: &Timer| if timer.is_counting() { cycles } else { 0 };
        let a = self.timers[0].count(own_ticks(&self.timers[0]));
        let b = self.timers[1].count(if self.b_counts_a() { a } else { own_ticks(&self.timers[1]) });
        self.raise(u8::from(a > 0) | u8::from(b > 0) << 1);
    }

    /// The next cycle at which a timer may set a flag that is clear now.
    pub fn next_event(&self) -> u64 {
        let underflow = |timer: &Timer, flag: u8| {
            let matters = timer.is_counting() && self.flags & flag == 0;
            if matters { self.at + u64::from(timer.counter) + 1 } else { u64::MAX }
        };
        let source_of_b = &self.timers[usize::from(!self.b_counts_a())];
        underflow(&self.timers[0], 1).min(underflow(source_of_b, 2))
    }

    fn clock_digit(&self, index: usize) -> u64 {
        let (unit, wrap) = CLOCK_DIGITS[index];
        (self.at / CYCLES_IN_A_TENTH).wrapping_add(self.clock_offset) / unit % wrap
    }

    pub fn read(&mut self, register: usize) -> u8 {
        match register {
            0 | 1 => self.pins(register),
            2 | 3 => self.directions[register - 2],
            4..=7 => self.timers[register / 2 - 2].counter.to_le_bytes()[register % 2],
            8..=11 => {
                let digit = self.clock_digit(register - 8) as u8;
                digit / 10 * 16 + digit % 10
            }
            13 => std::mem::take(&mut self.flags) | u8::from(std::mem::take(&mut self.is_interrupting)) << 7,
            14 | 15 => self.timers[register - 14].control,
            _ => 0,
        }
    }

    pub fn write(&mut self, register: usize, value: u8) {
        match register {
            0 | 1 => self.ports[register] = value,
            2 | 3 => self.directions[register - 2] = value,
            4..=7 => {
                let timer = &mut self.timers[register / 2 - 2];
                let mut latch = timer.latch.to_le_bytes();
                latch[register % 2] = value;
                timer.latch = u16::from_le_bytes(latch);
                if register % 2 == 1 && timer.control & START == 0 {
                    timer.counter = timer.latch;
                }
            }
            8..=11 => {
                let (unit, wrap) = CLOCK_DIGITS[register - 8];
                let wanted = u64::from((value >> 4 & 7) * 10 + (value & 15)) % wrap;
                let change = wanted.wrapping_sub(self.clock_digit(register - 8));
                self.clock_offset = self.clock_offset.wrapping_add(change.wrapping_mul(unit));
            }
            13 => {
                self.mask = if value & 0x80 != 0 { self.mask | value & 0x1F } else { self.mask & !value };
                self.raise(0);
            }
            14 | 15 => {
                let timer = &mut self.timers[register - 14];
                timer.control = value & !FORCE_LOAD;
                if value & FORCE_LOAD != 0 {
                    timer.counter = timer.latch;
                }
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn set(writes: &[(usize, u8)]) -> Cia {
        let mut cia = Cia::default();
        writes.iter().for_each(|&(register, value)| cia.write(register, value));
        cia
    }

    #[test]
    fn a_timer_interrupts_after_its_latch_plus_one_until_it_is_read() {
        let mut cia = set(&[(4, 99), (5, 0), (13, 0x81), (14, START)]);
        assert_eq!(cia.next_event(), 100);
        cia.advance_to(99);
        assert!(!cia.is_interrupting);
        cia.advance_to(250);
        assert_eq!([cia.read(4), cia.read(13), cia.read(13)], [49, 0x81, 0]);
    }

    #[test]
    fn timer_b_counts_the_underflows_of_a_and_a_one_shot_stops() {
        let mut cia = set(&[(4, 9), (5, 0), (6, 4), (7, 0), (14, START), (15, COUNTS_TIMER_A | ONE_SHOT | START)]);
        cia.advance_to(49);
        assert_eq!(cia.read(13), 1);
        cia.advance_to(50);
        assert_eq!([cia.read(13), cia.read(15) & START], [3, 0]);
    }

    #[test]
    fn the_clock_runs_on_from_where_it_is_set() {
        let mut cia = set(&[(10, 0x12), (9, 0x59), (8, 9)]);
        cia.advance_to(2 * CYCLES_IN_A_TENTH);
        assert_eq!([cia.read(10), cia.read(9), cia.read(8)], [0x13, 0, 1]);
    }
}
