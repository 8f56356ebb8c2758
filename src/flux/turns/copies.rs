//! Groups the copies of each block that the turns of a capture hold.
//!
//! Copies are matched by their position on the track, never by their sector number alone: a protection may write one
//! sector twice with different data.

use crate::flux::decode::bitstream::Bitstream;
use crate::flux::decode::blocks::{is_sound, sound_header};
use crate::gcr::{Block, Content, Header};
use crate::tally::sort_by;
use std::collections::BTreeMap;

/// How far apart, in bits, two copies of a data block may seem to lie. A dropout can miscount that many.
const DATA_REACH: usize = 600;
/// The same for other blocks, which may follow each other closely.
const NEAR: usize = 80;
/// Two equal headers are one if they lie within 1/32 of a turn, which allows for an index that wanders.
const HEADER_REACH_PARTS: usize = 32;

/// One block of the track, as each turn read it.
pub struct CopySet {
    /// Where the block starts, in bits from the start of a turn.
    pub position: usize,
    /// In the order in which they were captured.
    pub copies: Vec<Block>,
}

impl CopySet {
    /// The header that most sound copies show.
    pub fn header(&self) -> Option<Header> {
        let headers = || self.copies.iter().filter_map(sound_header);
        headers().max_by_key(|header| headers().filter(|other| other == header).count())
    }

    pub fn holds_data(&self) -> bool {
        self.copies.iter().any(|block| matches!(block.content, Content::Data(..)))
    }
}

fn distance_round(a: usize, b: usize, period: usize) -> usize {
    a.abs_diff(b).min(period - a.abs_diff(b))
}

/// Where the block `sets[index]` should start in the turns that have no copy of it, judged by its neighbours.
pub fn guesses(sets: &[CopySet], index: usize, period: usize) -> Vec<usize> {
    let set = &sets[index];
    let (before, after) = (&sets[(index + sets.len() - 1) % sets.len()], &sets[(index + 1) % sets.len()]);
    let distance = |from: &CopySet, to: &CopySet| (to.position + period - from.position) % period;
    let forwards = before.copies.iter().map(|copy| copy.start + distance(before, set));
    let backwards = after.copies.iter().filter_map(|copy| copy.start.checked_sub(distance(set, after)));
    let mut starts: Vec<_> = set.copies.iter().map(|copy| copy.start).collect();
    for guess in forwards.chain(backwards) {
        if starts.iter().all(|start| start.abs_diff(guess) > period / 2) {
            starts.push(guess);
        }
    }
    starts.split_off(set.copies.len())
}

/// Each block with its position in a turn. A lost or extra bit shifts all that follows, so the position is corrected
/// at each header that was seen before.
fn positions(bitstream: &Bitstream, period: usize) -> Vec<(usize, Block)> {
    let mut known: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    let mut correction = 0;
    let place = |block: &Block| {
        let mut position = (block.start + correction) % period;
        if let Some(header) = sound_header(block) {
            let seen = known.entry((header.track, header.sector, header.id)).or_default();
            let distance = |other: &usize| distance_round(*other, position, period);
            match seen.iter().copied().min_by_key(distance) {
                Some(same) if distance(&same) <= period / HEADER_REACH_PARTS => {
                    (correction, position) = ((correction + period + same - position) % period, same);
                }
                _ => seen.push(position),
            }
        }
        (position, *block)
    };
    bitstream.captured_blocks().iter().map(place).collect()
}

/// Adds a block to the nearest set within `reach` bits, or starts a new set with it.
fn gather(sets: &mut BTreeMap<usize, Vec<Block>>, (position, block): (usize, Block), reach: usize, period: usize) {
    let neighbours = [
        sets.range(..=position).next_back().or(sets.last_key_value()),
        sets.range(position..).next().or(sets.first_key_value()),
    ];
    let distance = |other: &usize| distance_round(*other, position, period);
    let nearest = neighbours.into_iter().flatten().map(|(&position, _)| position).min_by_key(distance);
    let copies = sets.entry(nearest.filter(|other| distance(other) <= reach).unwrap_or(position)).or_default();
    if copies.len() <= crate::flux::capture::MOST_TURNS {
        copies.push(block);
    }
}

/// The sets of a capture whose turns are `period` bits long, in order round the track. A bad block that is no data
/// block, and shows in no more than half of the turns, is noise and is left out.
pub fn find(bitstream: &Bitstream, period: usize) -> Vec<CopySet> {
    let (mut sets, mut data, mut rest) = (BTreeMap::new(), BTreeMap::new(), Vec::new());
    for placed in positions(bitstream, period) {
        match placed.1.content {
            Content::Header(header) if header.is_sound() => gather(&mut sets, placed, NEAR, period),
            Content::Data(..) => gather(&mut data, placed, DATA_REACH, period),
            _ => rest.push(placed),
        }
    }
    for (position, copies) in data {
        sets.entry(position).or_insert(copies);
    }
    rest.into_iter().for_each(|placed| gather(&mut sets, placed, NEAR, period));
    let turns = (bitstream.len + period / 4) / period;
    let mut sets: Vec<_> = sets.into_iter().map(|(position, copies)| CopySet { position, copies }).collect();
    sets.retain(|set| set.copies.iter().any(is_sound) || set.holds_data() || set.copies.len() * 2 > turns);
    sets.iter_mut().for_each(|set| sort_by(&mut set.copies, |block| block.start as u64));
    sets
}
