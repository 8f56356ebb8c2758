//! Where the turns of a capture differ from the one that is kept.

use crate::flux::decode::bits::{Bits, STRIDE, nearest_first};
use crate::flux::decode::bitstream::Bitstream;
use crate::tally::sort_by;
use std::ops::Range;

/// Where the bits differ, they are tried again this many further on.
const SEARCH_STEP: usize = 24;
/// How far out of step a turn may be right after a fault, and at most.
const LEAST_REACH: usize = 24;
const MOST_REACH: usize = 192;

/// A fill in GCR repeats after five bits at the least, so a false match within one is off by at least that.
const LEAST_FALSE_STEP: usize = 5;

/// A stretch of the kept turn, and what another has in its place.
pub struct Difference {
    pub kept: Range<usize>,
    /// In bits of the bitstream.
    pub other: Range<usize>,
}

impl Difference {
    /// Whether this is only the late effect of a dropout in a run of equal bytes. The turns match again at the wrong
    /// byte of the run, and that shows as a difference where the run ends.
    fn is_catching_up(&self, bitstream: &Bitstream, kept: &Bits) -> bool {
        let is_gcr = |bits: &Bits, part: &Range<usize>| bits.silences(part.clone(), 3).is_empty();
        let has_slipped = self.kept.len().abs_diff(self.other.len()) >= LEAST_FALSE_STEP || self.other.is_empty();
        has_slipped
            && self.kept.len() < 2 * MOST_REACH
            && is_gcr(kept, &self.kept)
            && is_gcr(&bitstream.bits, &self.other)
    }
}

/// How all turns compare with the kept one.
#[derive(Default)]
pub struct Comparison {
    /// In the order of their starts on the kept turn.
    pub differences: Vec<Difference>,
    /// The part of the kept turn that each pass over the track covers. The first and the last are often partial.
    covered: Vec<Range<usize>>,
}

impl Comparison {
    /// `kept` starts at the bit `start` of the bitstream. Its own turn is compared too, since it may have been mended.
    pub fn new(bitstream: &Bitstream, kept: &Bits, start: usize) -> Self {
        let (mut comparison, period) = (Self::default(), kept.len());
        let mut from = (period - start % period) % period;
        let mut at = 0;
        while at + STRIDE < bitstream.len && comparison.covered.len() <= crate::flux::capture::MOST_TURNS + 1 {
            let (reached, next) = comparison.follow(bitstream, kept, from, at);
            comparison.covered.push(from..reached);
            (from, at) = (0, next);
        }
        sort_by(&mut comparison.differences, |difference| difference.kept.start as u64);
        comparison
    }

    /// How many turns pass the bit.
    pub fn turns_at(&self, bit: usize) -> usize {
        self.covered.iter().filter(|bits| bits.contains(&bit)).count()
    }

    /// Walks `kept` from `bit` and the bitstream from `at`, until one ends. Gives where each stopped.
    fn follow(&mut self, bitstream: &Bitstream, kept: &Bits, mut bit: usize, mut at: usize) -> (usize, usize) {
        // At the start of the capture the two are only roughly aligned, so the first mismatch is no real difference.
        let mut is_placed = at > 0;
        loop {
            let left = (kept.len() - bit).min(bitstream.len.saturating_sub(at));
            let same = kept.agreeing(bit..bit + left, &bitstream.bits, at);
            (bit, at) = (bit + same, at + same);
            if same == left {
                return (bit, at);
            }
            let (next_bit, next_at) = back_in_step(bitstream, kept, bit, at, left - same);
            if std::mem::replace(&mut is_placed, true) || same > 4 * STRIDE || next_bit > bit + 4 * STRIDE {
                let difference = Difference { kept: bit..next_bit, other: at..next_at.max(at) };
                self.differences.extend((!difference.is_catching_up(bitstream, kept)).then_some(difference));
            }
            (bit, at) = (next_bit, next_at);
        }
    }
}

/// The first places after `bit` and `at` from which the two agree again, within `left` bits.
fn back_in_step(bitstream: &Bitstream, kept: &Bits, bit: usize, at: usize, left: usize) -> (usize, usize) {
    for ahead in (1..left.saturating_sub(STRIDE)).step_by(SEARCH_STEP) {
        let word = kept.get(bit + ahead, STRIDE);
        let reach = (LEAST_REACH + ahead / 4).min(MOST_REACH);
        let mut places = nearest_first(reach).filter_map(|slip| (at + ahead).checked_add_signed(slip));
        if let Some(place) = places.find(|&place| bitstream.bits.get(place, STRIDE) == word) {
            let agrees = |back: &usize| kept.get(bit + ahead - back, 1) == bitstream.bits.get(place - back, 1);
            let back = (1..ahead.min(place)).take_while(agrees).count();
            return (bit + ahead - back, place - back);
        }
    }
    (bit + left, at + left)
}
