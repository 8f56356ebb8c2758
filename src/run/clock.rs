//! How long a program has had to show itself.

use crate::c64::{C64, Standard};

pub const SECOND: u64 = Standard::PAL.clock as u64;
pub const FRAME: u64 = Standard::PAL.frame_cycles();
/// The time that a program gets.
pub const PATIENCE: u64 = 30 * SECOND;
/// The time that a tape gets on top of that.
const LONGEST_LOAD: u64 = 360 * SECOND;
/// A program that has given the drive code and then reads the serial lines this often waits for an answer.
const MOST_SERIAL_READS: u64 = 100_000;

#[derive(Default)]
pub struct Clock {
    /// The cycles for which the tape has moved.
    loading: u64,
}

impl Clock {
    pub fn run_frame(&mut self, c64: &mut C64) {
        let start = c64.now();
        c64.run_until(start + FRAME);
        if c64.bus().is_tape_moving() {
            self.loading = LONGEST_LOAD.min(self.loading + c64.now() - start);
        }
    }

    pub fn is_up(&self, c64: &C64) -> bool {
        let waits_for_drive = c64.needs_drive_cpu() && c64.bus().serial_reads > MOST_SERIAL_READS;
        c64.stop.is_some() || waits_for_drive || c64.now() >= PATIENCE + self.loading
    }
}
