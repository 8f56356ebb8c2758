//! A tape recorder with PLAY held down. Turbo loaders get its pulses; blocks in the ROM's format come already decoded.

use std::ops::Range;

pub struct RomBlock {
    pub pulses: Range<usize>,
    pub bytes: Vec<u8>,
}

pub struct Datasette {
    pulses: Vec<u32>,
    blocks: Vec<RomBlock>,
    /// The pulse that is passing the head.
    position: usize,
    /// The cycle at which that pulse ends, or `u64::MAX` while the tape stands still.
    pub next_pulse: u64,
}

impl Datasette {
    pub fn new(pulses: Vec<u32>, blocks: Vec<RomBlock>, position: usize) -> Self {
        Self { pulses, blocks, position, next_pulse: u64::MAX }
    }

    pub fn is_moving(&self) -> bool {
        self.next_pulse != u64::MAX
    }

    fn start_pulse(&mut self, cycle: u64) {
        self.next_pulse = self.pulses.get(self.position).map_or(u64::MAX, |&length| cycle + u64::from(length));
    }

    pub fn set_motor(&mut self, is_on: bool, cycle: u64) {
        if !is_on {
            self.next_pulse = u64::MAX;
        } else if !self.is_moving() {
            self.start_pulse(cycle);
        }
    }

    /// Moves on to the next pulse, when `next_pulse` has come.
    pub fn end_pulse(&mut self) {
        self.position += 1;
        self.start_pulse(self.next_pulse);
    }

    /// Winds past the next block in the ROM's format, and gives its bytes.
    pub fn read_block(&mut self) -> Option<Vec<u8>> {
        // A block is recorded twice, so it can still be read when its start has gone by.
        let has_passed = |block: &RomBlock| block.pulses.start + block.pulses.len() / 2 < self.position;
        let block = self.blocks.get(self.blocks.partition_point(has_passed))?;
        (self.position, self.next_pulse) = (block.pulses.end.max(block.pulses.start + 1), u64::MAX);
        Some(block.bytes.clone())
    }
}
