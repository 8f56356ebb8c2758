//! Pulses to files and back.

mod assemble;
mod rom;
mod turbo;
mod write;

pub(crate) use write::{fits_seq, most_pulses, record};

use crate::error::Result;
use crate::file::File;
use crate::finding::{Clock, Finding};
use std::ops::Range;
use std::sync::OnceLock;

/// TAP files count in units of eight cycles.
pub const UNIT: u32 = 8;
/// A pulse longer than this is silence.
pub const PAUSE: u32 = 255 * UNIT;
/// Fewer pulses than this in no block are noise. It is what 64 bytes take in a fast loader.
const LEAST_STRETCH: usize = 512;
const CHECKPOINT: usize = 1024;

/// A file's place on the tape.
pub struct Placed {
    pub pulses: Range<usize>,
    /// Whether `LOAD` reads it, with no loader of its own.
    pub is_rom_format: bool,
}

/// A tape's pulses, and what was recognised in them.
pub struct Reel {
    /// The cycles from each pulse to the next.
    pub pulses: Vec<u32>,
    /// Cycles in a second.
    pub clock: u32,
    /// The cycles before every `CHECKPOINT`th pulse.
    elapsed: Vec<u64>,
    /// Where each entry lies.
    pub files: Vec<Placed>,
    /// Stretches with data that neither of our loaders reads.
    pub unknown: Vec<Range<usize>>,
    histogram: OnceLock<Vec<u32>>,
}

impl Reel {
    /// Reads the tape with the ROM loader, and what that leaves with Turbo Tape.
    pub fn decode(pulses: Vec<u32>, clock: u32, notes: &mut Vec<Finding>) -> Result<(Self, Vec<File>)> {
        let mut elapsed = vec![0];
        for chunk in pulses.chunks(CHECKPOINT) {
            elapsed.push(elapsed[elapsed.len() - 1] + cycles(chunk));
        }
        let mut tape =
            Self { pulses, clock, elapsed, files: Vec::new(), unknown: Vec::new(), histogram: OnceLock::new() };
        let (mut shelf, mut at) = (assemble::Shelf::default(), 0);
        let mut blocks = rom::blocks(&tape.pulses)?.into_iter();
        loop {
            let block = blocks.next();
            let end = block.as_ref().map_or(tape.pulses.len(), |block| block.pulses.start);
            while let Some(found) = turbo::next_file(&tape.pulses[..end], at) {
                tape.note_unknown(at..found.pulses.start);
                at = found.pulses.end;
                shelf.put(found)?;
            }
            tape.note_unknown(at..end);
            let Some(block) = block else { break };
            at = block.pulses.end;
            shelf.take(block)?;
        }
        let files = shelf.finish(&mut tape, notes);
        for stretch in &tape.unknown {
            let (start, end, count) = (tape.time(stretch.start), tape.time(stretch.end), stretch.len());
            let first = stretch.start;
            notes.push(finding!(
                UNKNOWN_LOADER,
                "From {start} to {end}, {count} pulses (from pulse {first}) are in a loader that is not read."
            ));
        }
        Ok((tape, files))
    }

    /// How long the tape has run at `pulse`.
    pub fn time(&self, pulse: usize) -> Clock {
        let cycles = self.elapsed[pulse / CHECKPOINT] + cycles(&self.pulses[pulse / CHECKPOINT * CHECKPOINT..pulse]);
        Clock(cycles * 1000 / u64::from(self.clock))
    }

    /// How many pulses have each length, in units. Pauses are left out.
    pub fn histogram(&self) -> &[u32] {
        self.histogram.get_or_init(|| {
            let mut counts = vec![0; 256];
            self.pulses.iter().filter(|&&pulse| pulse <= PAUSE).for_each(|pulse| counts[(pulse / UNIT) as usize] += 1);
            counts
        })
    }

    /// Keeps the part of `range` that holds data, if any. Pilot tones and silence hold none.
    fn note_unknown(&mut self, range: Range<usize>) {
        let pulses = self.pulses.get(range.clone()).unwrap_or_default();
        let (mut first, mut last, mut changes) = (0, 0, 0);
        for (index, pair) in pulses.windows(2).enumerate() {
            if !alike(pair[0], pair[1]) && pair[0].max(pair[1]) <= PAUSE {
                first = if changes == 0 { index } else { first };
                (last, changes) = (index + 2, changes + 1);
            }
        }
        if last - first >= LEAST_STRETCH && changes * 32 >= (last - first).min(32 * LEAST_STRETCH) {
            self.unknown.push(range.start + first..range.start + last);
        }
    }
}

fn cycles(pulses: &[u32]) -> u64 {
    pulses.iter().map(|&pulse| u64::from(pulse)).sum()
}

/// Whether two pulses differ by no more than jitter explains.
fn alike(a: u32, b: u32) -> bool {
    a.abs_diff(b) * 4 <= a.min(b)
}
