//! Where the turns of a capture differ from the one that is kept.

use super::bits::{Bits, STRIDE, nearest_first};
use super::line::Line;
use crate::tally::sort_by;
use std::ops::Range;

/// Where the bits differ, they are tried again this many further on.
const SEARCH_STEP: usize = 24;
/// How far out of step a turn may be right after a fault, and at most.
const LEAST_REACH: usize = 24;
const MOST_REACH: usize = 192;

/// The shortest period of a fill in GCR.
const LEAST_FALSE_STEP: usize = 5;

/// A stretch of the kept turn, and what another has in its place.
pub struct Difference {
    pub kept: Range<usize>,
    /// In bits of the line.
    pub other: Range<usize>,
}

impl Difference {
    /// After a dropout in a fill, the step is found again some bytes off, which shows only where the fill ends.
    fn is_catching_up(&self, line: &Line, kept: &Bits) -> bool {
        let is_gcr = |bits: &Bits, part: &Range<usize>| bits.silences(part.clone(), 3).is_empty();
        let has_slipped = self.kept.len().abs_diff(self.other.len()) >= LEAST_FALSE_STEP || self.other.is_empty();
        has_slipped && self.kept.len() < 2 * MOST_REACH && is_gcr(kept, &self.kept) && is_gcr(&line.bits, &self.other)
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
    /// `kept` starts at the bit `start` of the line. Its own turn is compared too, since it may have been mended.
    pub fn new(line: &Line, kept: &Bits, start: usize) -> Self {
        let (mut comparison, period) = (Self::default(), kept.len());
        let mut from = (period - start % period) % period;
        let mut at = 0;
        while at + STRIDE < line.len && comparison.covered.len() <= super::capture::MOST_TURNS + 1 {
            let (reached, next) = comparison.follow(line, kept, from, at);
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

    /// Walks `kept` from `bit` and the line from `at`, until one ends. Gives where each stopped.
    fn follow(&mut self, line: &Line, kept: &Bits, mut bit: usize, mut at: usize) -> (usize, usize) {
        // The line's start is placed by the length of a turn alone, so finding the step there is no difference.
        let mut is_placed = at > 0;
        loop {
            let left = (kept.len() - bit).min(line.len.saturating_sub(at));
            let same = kept.agreeing(bit..bit + left, &line.bits, at);
            (bit, at) = (bit + same, at + same);
            if same == left {
                return (bit, at);
            }
            let (next_bit, next_at) = back_in_step(line, kept, bit, at, left - same);
            if std::mem::replace(&mut is_placed, true) || same > 4 * STRIDE || next_bit > bit + 4 * STRIDE {
                let difference = Difference { kept: bit..next_bit, other: at..next_at.max(at) };
                self.differences.extend((!difference.is_catching_up(line, kept)).then_some(difference));
            }
            (bit, at) = (next_bit, next_at);
        }
    }
}

/// The first places after `bit` and `at` from which the two agree again, within `left` bits.
fn back_in_step(line: &Line, kept: &Bits, bit: usize, at: usize, left: usize) -> (usize, usize) {
    for ahead in (1..left.saturating_sub(STRIDE)).step_by(SEARCH_STEP) {
        let word = kept.get(bit + ahead, STRIDE);
        let reach = (LEAST_REACH + ahead / 4).min(MOST_REACH);
        let mut places = nearest_first(reach).filter_map(|slip| (at + ahead).checked_add_signed(slip));
        if let Some(place) = places.find(|&place| line.bits.get(place, STRIDE) == word) {
            let agrees = |back: &usize| kept.get(bit + ahead - back, 1) == line.bits.get(place - back, 1);
            let back = (1..ahead.min(place)).take_while(agrees).count();
            return (bit + ahead - back, place - back);
        }
    }
    (bit + left, at + left)
}
