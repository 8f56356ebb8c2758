//! Timed writes to the SID.

use super::Contents;
use crate::bytes::Shared;
use crate::c64::sid::Write;
use crate::error::Result;
use crate::file::{File, FileType, Head};
use crate::finding::Clock;
use crate::limits;
use crate::petscii::Name;
use std::fmt::Write as _;

const REGISTERS: usize = 25;
const NO_WRITE: u8 = 0x1F;

#[derive(Clone)]
pub struct Recording {
    pub clock: u32,
    /// Cycles in a unit of delay.
    pub grain: u16,
    pub initial: [u8; REGISTERS],
    pub commands: Shared,
    /// The length, in cycles.
    pub cycles: u64,
}

/// Walks the commands. It stops at the end marker, or where the bytes run out.
pub struct Writes<'a> {
    pub rest: &'a [u8],
    grain: u64,
    pub cycle: u64,
    pub reserved: usize,
}

impl Iterator for Writes<'_> {
    type Item = Write;

    fn next(&mut self) -> Option<Write> {
        loop {
            let (&first, rest) = self.rest.split_first()?;
            let (delay, rest) = match (first >> 5, rest) {
                (delay @ 0..=5, _) => (u64::from(delay), rest),
                (6, [more, rest @ ..]) => (6 + u64::from(*more), rest),
                (_, [more @ ..=254, rest @ ..]) => (6 + 256 + u64::from(*more), rest),
                _ => return None,
            };
            let register = first & 0x1F;
            let value = if usize::from(register) < REGISTERS { Some(*rest.first()?) } else { None };
            (self.cycle, self.rest) = (self.cycle + delay * self.grain, &rest[usize::from(value.is_some())..]);
            match value {
                Some(value) => return Some(Write { cycle: self.cycle, register, value }),
                None => self.reserved += usize::from(register != NO_WRITE),
            }
        }
    }
}

impl Recording {
    pub fn writes(&self) -> Writes<'_> {
        Writes { rest: &self.commands, grain: self.grain.into(), cycle: 0, reserved: 0 }
    }

    pub fn time(&self, cycle: u64) -> Clock {
        Clock(cycle * 1000 / u64::from(self.clock))
    }

    pub fn seconds(&self) -> f64 {
        self.cycles as f64 / f64::from(self.clock)
    }

    /// The initial state as writes at cycle 0.
    pub fn initial_writes(&self) -> impl Iterator<Item = Write> {
        (0..).zip(self.initial).map(|(register, value)| Write { cycle: 0, register, value })
    }

    pub fn csv(&self) -> Result<Vec<u8>> {
        let mut csv = WritesCsv::new(self.clock);
        csv.extend(&mut self.initial_writes().chain(self.writes()))?;
        Ok(csv.into_bytes())
    }
}

/// Writes to the SID as a table.
pub struct WritesCsv {
    text: String,
    clock: u64,
}

impl WritesCsv {
    pub fn new(clock: u32) -> Self {
        Self { text: "cycle,seconds,register,value\r\n".into(), clock: clock.into() }
    }

    pub fn extend(&mut self, writes: &mut dyn Iterator<Item = Write>) -> Result<()> {
        for Write { cycle, register, value } in writes {
            let (seconds, millionths) = (cycle / self.clock, cycle % self.clock * 1_000_000 / self.clock);
            _ = write!(self.text, "{cycle},{seconds}.{millionths:06},{register},{value}\r\n");
            limits::check("The CSV so far", self.text.len() as u64, limits::EXTRACTED)?;
        }
        Ok(())
    }

    pub fn into_bytes(self) -> Vec<u8> {
        self.text.into_bytes()
    }
}

impl Contents for Recording {
    fn count(&self) -> usize {
        2
    }

    fn file(&self, index: usize) -> File {
        let (name, data) = if index == 0 {
            ("INITIAL STATE", self.initial.to_vec().into())
        } else {
            ("SID WRITES", self.commands.clone())
        };
        File::new(Head::new(Name::approximate(name), FileType::Bin), data)
    }
}
