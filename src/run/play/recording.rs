//! The writes of a Commodore64 Audio File.

use super::source::Source;
use crate::c64::sid::Write;
use crate::error::Result;
use crate::model::Recording;
use std::ops::RangeInclusive;

/// The clocks that a SID can run at.
const CLOCKS: RangeInclusive<u32> = 400_000..=2_100_000;

pub struct Replay {
    /// What is left of it.
    recording: Recording,
    /// The cycle of the last write that was given, once there is one.
    reached: Option<u64>,
}

impl Replay {
    pub fn new(recording: &Recording) -> Result<Self> {
        if !CLOCKS.contains(&recording.clock) {
            fail!(Unsupported, "The recording has a clock of {} Hz, and a SID runs at about 1 MHz.", recording.clock);
        }
        Ok(Self { recording: recording.clone(), reached: None })
    }
}

impl Source for Replay {
    fn clock(&self) -> u32 {
        self.recording.clock
    }

    fn prepare(&mut self) -> Result<bool> {
        Ok(true)
    }

    fn writes_until(&mut self, end: u64) -> Result<Vec<Write>> {
        let mut given: Vec<Write> = self.recording.initial_writes().filter(|_| self.reached.is_none()).collect();
        let mut writes = self.recording.writes();
        writes.cycle = self.reached.unwrap_or(0);
        while writes.cycle < end
            && let Some(write) = writes.next()
        {
            given.push(write);
        }
        let used = self.recording.commands.len() - writes.rest.len();
        self.reached = Some(writes.cycle);
        self.recording.commands = self.recording.commands.starting_at(used);
        Ok(given)
    }
}
