//! A Commodore64 Audio File: timed writes to the SID. Numbers are big-endian.

use super::{Format, Parsed, surplus};
use crate::bytes::{Read, Shared};
use crate::error::Result;
use crate::file::{File, FileType, Head};
use crate::finding::Clock;
use crate::limits;
use crate::model::{BagKind, Model};
use crate::petscii::Name;
use std::fmt::Write as _;

const GLOBAL_HEADER: usize = 0x22;
pub const REGISTERS: usize = 25;
/// The registers, and seven reserved bytes.
const INITIAL_STATE: usize = 32;
const NO_WRITE: u8 = 0x1F;

pub struct Recording {
    pub clock: u32,
    /// Cycles in a unit of delay.
    grain: u16,
    pub initial: [u8; REGISTERS],
    commands: Shared,
    /// The length, in cycles.
    pub cycles: u64,
}

#[derive(Clone, Copy)]
pub struct Write {
    pub cycle: u64,
    pub register: u8,
    pub value: u8,
}

/// Walks the commands. It stops at the end marker, or where the bytes run out.
pub struct Writes<'a> {
    rest: &'a [u8],
    grain: u64,
    cycle: u64,
    reserved: usize,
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

pub fn is_signed(bytes: &[u8]) -> bool {
    bytes.has(0, b"Commodore64 Audio File\n\0")
}

pub fn parse(bytes: &Shared, _: &str) -> Result<Parsed> {
    let state_at = GLOBAL_HEADER + usize::from(bytes.be16(0x1A)).max(6) + usize::from(bytes.be16(0x20));
    bytes.need(state_at + INITIAL_STATE, "the header of an audio file")?;
    let (clock, grain) = (bytes.be32(0x22), bytes.be16(0x26));
    if clock == 0 {
        fail!(Damaged, "The clock speed (at byte 34) is 0, so the recording has no time.");
    }
    let (initial, commands) =
        (std::array::from_fn(|register| bytes[state_at + register]), bytes.starting_at(state_at + INITIAL_STATE));
    let mut recording = Recording { clock, grain, initial, commands, cycles: 0 };
    let mut writes = recording.writes();
    let count = writes.by_ref().count();
    let mut notes = Vec::from_iter(match writes.rest {
        [0xE0..=0xFF, 0xFF, rest @ ..] => surplus(rest.span(1, usize::MAX)),
        _ => Some(finding!(CUT_SHORT, "The recording stops without its end marker, after {count} writes.")),
    });
    if writes.reserved > 0 {
        notes.push(finding!(
            ODD_FIELD,
            "{} commands name reserved registers; only their delays count.",
            writes.reserved
        ));
    }
    recording.cycles = writes.cycle;
    let state: Vec<String> = initial.iter().map(|value| format!("{value:02X}")).collect();
    let details = vec![
        detail!("Duration", "{}", recording.time(recording.cycles)),
        detail!("SID writes", "{count}"),
        detail!("Clock", "{clock} Hz, in steps of {grain} cycles"),
        detail!("Initial state", "{}", state.join(" ")),
        detail!("Audio file version", "{}.{}", bytes[0x18], bytes[0x19]),
        detail!("Emulator", "${:02X}, version {}.{}", bytes[0x1C], bytes[0x1E], bytes[0x1F]),
    ];
    let part = |name, data| File::new(Head::new(Name::approximate(name), FileType::Bin), data);
    let files =
        vec![part("INITIAL STATE", bytes.part(state_at, REGISTERS)), part("SID WRITES", recording.commands.clone())];
    Ok(Parsed::new(
        Format::SidRecording,
        Model::files(Name::default(), files, BagKind::Recording(recording)),
        notes,
        details,
    ))
}

impl Recording {
    pub fn writes(&self) -> Writes<'_> {
        Writes { rest: &self.commands, grain: self.grain.into(), cycle: 0, reserved: 0 }
    }

    pub fn time(&self, cycle: u64) -> Clock {
        Clock(cycle * 1000 / u64::from(self.clock))
    }

    /// The initial state as writes at cycle 0, then every write.
    pub fn csv(&self) -> Result<Vec<u8>> {
        let (mut csv, clock) = (String::from("cycle,seconds,register,value\r\n"), u64::from(self.clock));
        let initial = (0..).zip(self.initial).map(|(register, value)| Write { cycle: 0, register, value });
        for Write { cycle, register, value } in initial.chain(self.writes()) {
            _ = write!(
                csv,
                "{cycle},{}.{:06},{register},{value}\r\n",
                cycle / clock,
                cycle % clock * 1_000_000 / clock
            );
            limits::check("The CSV so far", csv.len() as u64, limits::EXTRACTED)?;
        }
        Ok(csv.into_bytes())
    }
}
