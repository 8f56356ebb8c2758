//! What a program plays while it runs. The silence before its first note is skipped.

use super::source::{Source, take_log};
use crate::c64::sid::Write;
use crate::c64::{C64, Standard};
use crate::error::Result;
use crate::run::clock::Clock;
use crate::run::start::obstacle;

const FRAMES_PER_SLICE: usize = 6;

pub struct RunningProgram {
    c64: C64,
    clock: Clock,
    /// The start of the frame in which it was first heard.
    origin: u64,
}

impl RunningProgram {
    pub fn new(c64: C64) -> Self {
        Self { c64, clock: Clock::default(), origin: 0 }
    }
}

impl Source for RunningProgram {
    fn clock(&self) -> u32 {
        Standard::PAL.clock
    }

    fn prepare(&mut self) -> Result<bool> {
        for _ in 0..FRAMES_PER_SLICE {
            self.origin = self.c64.now();
            let sid = &mut self.c64.bus_mut().sid;
            sid.log = Some(sid.state(self.origin));
            self.clock.run_frame(&mut self.c64);
            if self.c64.bus().sid.is_heard {
                return Ok(true);
            } else if self.clock.is_up(&self.c64) {
                let reason = obstacle(&self.c64).unwrap_or("It is silent for its first 30 seconds.".into());
                fail!(Unsupported, "The program makes no sound. {reason}");
            }
        }
        Ok(false)
    }

    fn writes_until(&mut self, end: u64) -> Result<Vec<Write>> {
        self.c64.run_until(self.origin + end);
        Ok(take_log(&mut self.c64, self.origin))
    }
}
