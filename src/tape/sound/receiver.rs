//! Decides, a tenth of a second at a time, how large a wave must be to count. Blank tape must give silence, but a program
//! that was recorded much more quietly than the others must still be read.

use super::crossings::{CrossingDetector, Edges, loudness};
use crate::tape::machine::Timing;
use crate::tape::unread::is_clustered;

const BLOCKS_PER_SECOND: u32 = 10;
/// A wave must reach this share of the signal's loudness.
const THRESHOLD: f32 = 0.045;
/// The peaks of hiss are about so many times its loudness.
const HISS_PEAK: f32 = 3.0;
/// Hardly any peak of hiss is so many times its loudness.
const HISS_LIMIT: f32 = 6.0;
/// A part with less than this share of the recording's loudness is either a pause or a quiet program.
const QUIET: f32 = 0.1;
/// Below this share it is no program, but the tape's other side or its next winding that shows through.
const FAINTEST: f32 = 0.005;
/// A tenth of a second of the slowest data has more pulses than this.
const LEAST_PULSES: usize = 48;

#[derive(Clone, Copy)]
enum Block {
    Loud,
    /// With its loudness.
    QuietSignal(f32),
    Hiss(f32),
}

pub struct Receiver {
    detector: CrossingDetector,
    rate: u32,
    loud: f32,
    /// The threshold for the recording's loud parts.
    usual: f32,
    previous: Block,
}

impl Receiver {
    /// `quiet` and `loud` are the loudness of the recording's quietest part, and of its loud ones.
    pub fn new(rate: u32, quiet: f32, loud: f32) -> Self {
        let hiss = if quiet < loud * QUIET { quiet * HISS_PEAK } else { 0.0 };
        let usual = (loud * THRESHOLD).max(hiss);
        Self { detector: CrossingDetector::new(rate, usual), rate, loud, usual, previous: Block::Loud }
    }

    pub fn feed(&mut self, samples: &[i32]) {
        let blocks = (samples.len() * BLOCKS_PER_SECOND as usize / self.rate as usize).max(1);
        for samples in samples.chunks(samples.len().div_ceil(blocks).max(1)) {
            let block = self.classify(samples);
            // The block in which a quiet program ends is partly hiss, so the one before it has a say.
            self.detector.threshold = match (self.previous, block) {
                (_, Block::QuietSignal(level)) | (Block::QuietSignal(level), Block::Hiss(_)) => level * THRESHOLD,
                (Block::Hiss(before), Block::Hiss(level)) => self.usual.max(level.min(before) * HISS_LIMIT),
                _ => self.usual,
            };
            self.detector.feed(samples);
            self.previous = block;
        }
    }

    fn classify(&self, samples: &[i32]) -> Block {
        let level = loudness(&samples[..samples.len() / 8], self.rate);
        if level >= self.loud * QUIET {
            Block::Loud
        } else if level >= self.loud * FAINTEST && self.is_signal(samples, level) {
            Block::QuietSignal(level)
        } else {
            Block::Hiss(level)
        }
    }

    /// Whether the waves of these samples have a tape's few lengths.
    fn is_signal(&self, samples: &[i32], level: f32) -> bool {
        let mut trial = CrossingDetector::new(self.rate, level * THRESHOLD);
        trial.feed(samples);
        let pulses = trial.finish().pulses(true, Timing::default().clock());
        pulses.len() >= LEAST_PULSES && is_clustered(&pulses)
    }

    pub fn crossings(&self) -> usize {
        self.detector.crossings()
    }

    pub fn finish(self) -> Edges {
        self.detector.finish()
    }
}
