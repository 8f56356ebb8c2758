//! Flux as a container gives it: the times between pulses, at one place of the head.

use serde::{Deserialize, Serialize};
use std::ops::Range;

/// One turn in the unit that all timings are compared in: ticks of 16 MHz at 300 rpm.
pub const TURN_TICKS: u32 = 3_200_000;
/// Turns of one track that are used. More prove nothing new, and voting on them takes time.
pub const MOST_TURNS: usize = 20;
/// Pulses of one track that are used: what `MOST_TURNS` of the densest noise hold.
pub const MOST_PULSES: usize = 2_000_000;
/// Flux outside the indexes that is shorter than this share of a turn holds no whole sector.
const USELESS_SHARE: f64 = 0.08;

/// Where the dumping drive's head was, as the container numbers it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Slot {
    pub cylinder: u8,
    pub head: u8,
}

impl Slot {
    /// The slot at a place in a table in which the heads take turns.
    pub fn from_number(number: u8) -> Self {
        Self { cylinder: number / 2, head: number % 2 }
    }

    pub fn number(self) -> usize {
        usize::from(self.cylinder) * 2 + usize::from(self.head)
    }
}

/// What one slot holds. All times are in the container's own ticks, from the start of the capture.
#[derive(Debug, Clone, Default)]
pub struct Capture {
    /// The time before each pulse.
    pub intervals: Vec<u32>,
    /// When the index passed, in order.
    pub indexes: Vec<u64>,
    /// Whether the indexes may come from a timer, and not from the disk.
    pub guessed_indexes: bool,
    /// Whether the indexes were worked out from the length of a turn. Those are too inexact to join end and start by.
    pub computed_indexes: bool,
    /// How long a turn would last at 300 rpm, for when no indexes say.
    pub nominal_turn: f64,
    /// Stretches that the container itself marks as weak, in order.
    pub weak: Vec<Range<u64>>,
}

impl Capture {
    /// One whole turn of `length` ticks, with pulses at the rising `positions`.
    pub fn of_turn(positions: impl IntoIterator<Item = u32>, length: u32) -> Self {
        let mut last = 0;
        let intervals = positions.into_iter().map(|at| at - std::mem::replace(&mut last, at)).collect();
        Self { intervals, indexes: vec![0, length.into()], nominal_turn: length.into(), ..Self::default() }
    }

    /// Marks `times` as weak. Marks must come in order; those within `reach` of each other join.
    pub fn mark_weak(&mut self, times: Range<u64>, reach: u64) {
        match self.weak.last_mut() {
            Some(last) if times.start <= last.end + reach => last.end = times.end,
            _ => self.weak.push(times),
        }
    }

    pub fn last_pulse(&self) -> u64 {
        self.intervals.iter().map(|&interval| u64::from(interval)).sum()
    }

    /// The length of a turn. The median is not misled by an index that was missed or seen twice.
    pub fn turn(&self) -> f64 {
        let lengths = self.indexes.windows(2).map(|pair| pair[1] - pair[0]).filter(|&length| length > 0);
        crate::tally::median(lengths).map_or(self.nominal_turn, |length| length as f64).max(1.0)
    }

    /// The times of each whole turn. With no two indexes, all that there is counts as one.
    pub fn turns(&self) -> Vec<Range<u64>> {
        let turn = self.turn();
        let is_whole = |times: &Range<u64>| ((times.end - times.start) as f64 / turn - 1.0).abs() < 0.1;
        let whole: Vec<_> = self.indexes.windows(2).map(|pair| pair[0]..pair[1]).filter(is_whole).collect();
        if whole.is_empty() { std::iter::once(0..turn as u64).collect() } else { whole }
    }

    /// Whether the indexes tell the length of a turn.
    pub fn is_indexed(&self) -> bool {
        !self.guessed_indexes && self.indexes.len() >= 2
    }

    pub fn forget_indexes(&mut self) {
        self.indexes.clear();
    }

    /// Replaces the indexes by ones `turn` apart, in step with the last that was seen.
    pub fn set_turn(&mut self, turn: u32) {
        let turn = u64::from(turn.max(1));
        let first = self.indexes.last().map_or(0, |index| index % turn);
        let times = (0..=MOST_TURNS as u64).map(|count| first + count * turn);
        let end = self.last_pulse();
        self.indexes = times.take_while(|&time| time <= end.max(first + turn)).collect();
        (self.guessed_indexes, self.computed_indexes) = (false, true);
    }

    /// The same flux as a head would see it if the disk turned the other way.
    pub fn reverse(&mut self) {
        let last_pulse = self.last_pulse();
        let end = last_pulse.max(self.indexes.last().copied().unwrap_or(0));
        if let Some(first) = self.intervals.first_mut() {
            *first = u32::try_from(end - last_pulse).unwrap_or(u32::MAX);
            self.intervals[1..].reverse();
        }
        self.indexes = self.indexes.iter().rev().map(|index| end - index).collect();
        let mirrored = |times: &Range<u64>| end.saturating_sub(times.end)..end.saturating_sub(times.start);
        self.weak = self.weak.iter().rev().map(mirrored).collect();
    }

    /// Drops what lies past `MOST_TURNS` and `MOST_PULSES`, and tells whether there was any.
    pub fn limit(&mut self) -> bool {
        let count = self.intervals.len();
        let end = (self.turn() * (MOST_TURNS as f64 + 0.5)) as u64;
        self.intervals.truncate(MOST_PULSES);
        self.indexes.retain(|&index| index <= end);
        self.indexes.truncate(2 * MOST_TURNS);
        self.end_at(end);
        self.intervals.len() < count
    }

    fn end_at(&mut self, end: u64) {
        let mut time = self.last_pulse();
        while time > end {
            time -= self.intervals.pop().map_or(time, u64::from);
        }
    }

    /// If the capture is whole turns and little else, cuts it to those, so that its end joins its start.
    /// Gives the silence after its last pulse.
    pub fn cut_to_circle(&mut self) -> Option<u64> {
        let &[first, .., last] = &self.indexes[..] else { return None };
        let (end, slack) = (self.last_pulse(), (self.turn() * USELESS_SHARE) as u64);
        if self.computed_indexes || first + end.saturating_sub(last) > slack {
            return None;
        }
        self.end_at(last);
        let (mut time, mut early) = (0, 0);
        while let Some(&interval) = self.intervals.get(early).filter(|&&interval| time + u64::from(interval) < first) {
            (time, early) = (time + u64::from(interval), early + 1);
        }
        self.intervals.drain(..early);
        if let Some(interval) = self.intervals.first_mut() {
            *interval -= (first - time) as u32;
        }
        self.indexes.iter_mut().for_each(|index| *index -= first);
        Some((last - first).saturating_sub(self.last_pulse()))
    }

    /// Each pulse within `times`, as its time and the interval before it.
    pub fn pulses_in(&self, times: Range<u64>) -> impl Iterator<Item = (u64, u32)> {
        let pulses = self.intervals.iter().scan(0, |time, &interval| {
            *time += u64::from(interval);
            Some((*time, interval))
        });
        pulses.skip_while(move |&(time, _)| time < times.start).take_while(move |&(time, _)| time < times.end)
    }
}
