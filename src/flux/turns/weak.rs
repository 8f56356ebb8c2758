//! Finds weak areas: places that read differently in every turn because of how they were written, as protections do on
//! purpose. Wear, which spoils only some turns, does not count.

use super::compare::{Comparison, Difference};
use super::vote::CHECKED_BITS;
use crate::flux::decode::bits::Bits;
use crate::flux::decode::bitstream::Bitstream;
use crate::flux::decode::blocks::{is_sound, sound_header};
use crate::gcr::{self, Content, GROUP_BITS, HEADER_BITS};
use crate::tally::sort_by;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// After about six cells without a pulse, a drive's amplifier starts to see noise as pulses.
const NO_FLUX_BITS: usize = 8;
/// A write splice disturbs no more than this.
const SPLICE_BITS: usize = 40;
/// A dropout gives this many zeros in a row, and weak bits do not.
const DROPOUT_BITS: usize = 4;
/// Weak bits that are nearer to each other than this are one area.
const JOINING_BITS: usize = 64;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Weakness {
    /// There is flux, but it reads now one way and now another.
    Bits,
    NoFlux,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Area {
    pub bits: Range<usize>,
    pub weakness: Weakness,
    /// Whether it lies in a gap between DOS sectors, where formatting often leaves such a thing.
    pub in_gap: bool,
}

/// What lies at a place of the kept turn.
#[derive(Clone, Copy, PartialEq)]
pub enum Region {
    SoundBlock,
    UnsoundBlock,
    Gap,
    /// A track without DOS sectors.
    Foreign,
}

/// The blocks of the kept turn.
pub struct BlockMap {
    blocks: Vec<(Range<usize>, Region)>,
    elsewhere: Region,
}

impl BlockMap {
    pub fn new(kept: &Bits) -> Self {
        // The turn's last bits are the sync of its first block.
        let mut synced = Bits::default();
        synced.push_fill(0b11, GROUP_BITS);
        synced.extend(kept, 0..kept.len());
        let mut blocks = Vec::new();
        gcr::scan(synced.ring(), 0, &mut [], &mut blocks);
        let has_sectors = blocks.iter().any(|block| sound_header(block).is_some());
        let extent = |block: &gcr::Block| {
            let length = if matches!(block.content, Content::Header(_)) { HEADER_BITS } else { CHECKED_BITS };
            let start = block.start - GROUP_BITS;
            (start..start + length, if is_sound(block) { Region::SoundBlock } else { Region::UnsoundBlock })
        };
        Self {
            blocks: blocks.iter().filter(|_| has_sectors).map(extent).collect(),
            elsewhere: if has_sectors { Region::Gap } else { Region::Foreign },
        }
    }

    pub fn region(&self, bits: &Range<usize>) -> Region {
        let before = self.blocks[..self.blocks.partition_point(|(block, _)| block.start < bits.end)].last();
        before.filter(|(block, _)| block.end > bits.start).map_or(self.elsewhere, |&(_, region)| region)
    }

    /// Whether a disturbance is no more than what every write leaves at its ends.
    pub fn is_splice(&self, bits: &Range<usize>) -> bool {
        match self.region(bits) {
            Region::Gap => bits.len() <= SPLICE_BITS,
            Region::Foreign => bits.len() < NO_FLUX_BITS,
            Region::SoundBlock | Region::UnsoundBlock => false,
        }
    }
}

/// The weak areas of the kept turn, in order. `marked` are those that the container names.
pub fn find(
    bitstream: &Bitstream,
    kept: &Bits,
    block_map: &BlockMap,
    turns: &Comparison,
    marked: Vec<Range<usize>>,
) -> Vec<Area> {
    let mut found: Vec<_> = marked.into_iter().map(|bits| (bits, Weakness::Bits)).collect();
    let mut dropouts = Vec::new();
    for group in overlapping(&turns.differences) {
        let end = group.iter().map(|difference| difference.kept.end).max().unwrap_or(0);
        let bits = group[0].kept.start..end;
        match judge(bitstream, kept, (&bits, block_map.region(&bits)), group, turns.turns_at(bits.start)) {
            Some(weakness) if !block_map.is_splice(&bits) => found.push((bits, weakness)),
            _ => dropouts.push(bits),
        }
    }
    // Silence in the kept turn is an area without flux, unless the other turns have flux there.
    let is_dropout = |bits: &Range<usize>| {
        let last = dropouts[..dropouts.partition_point(|other| other.start < bits.end)].last();
        last.is_some_and(|other| other.end.min(bits.end).saturating_sub(other.start.max(bits.start)) * 2 > bits.len())
    };
    let silences = kept.silences(0..kept.len(), NO_FLUX_BITS).into_iter();
    found.extend(
        silences.filter(|bits| !block_map.is_splice(bits) && !is_dropout(bits)).map(|bits| (bits, Weakness::NoFlux)),
    );
    sort_by(&mut found, |(bits, _)| bits.start as u64);
    let mut areas: Vec<Area> = Vec::new();
    for (bits, weakness) in found {
        let in_gap = block_map.region(&bits) == Region::Gap;
        let reach = if weakness == Weakness::Bits { JOINING_BITS } else { 0 };
        match areas.last_mut() {
            Some(last) if last.weakness == weakness && bits.start <= last.bits.end + reach => {
                (last.bits.end, last.in_gap) = (last.bits.end.max(bits.end), last.in_gap && in_gap);
            }
            Some(last) if bits.end <= last.bits.end => {}
            _ => areas.push(Area { bits, weakness, in_gap }),
        }
    }
    areas
}

/// The differences in groups, each of which concerns one place.
fn overlapping(differences: &[Difference]) -> impl Iterator<Item = &[Difference]> {
    let mut end = 0;
    differences.chunk_by(move |before, next| {
        end = before.kept.end.max(end);
        next.kept.start < end
    })
}

/// Whether the differences at one place make it weak. `turns` is how many turns of the capture cover it.
fn judge(
    bitstream: &Bitstream,
    kept: &Bits,
    (bits, region): (&Range<usize>, Region),
    group: &[Difference],
    turns: usize,
) -> Option<Weakness> {
    let group = &group[..group.len().min(4 * crate::flux::capture::MOST_TURNS)];
    let has_zeros = |from: &Bits, bits: &Range<usize>, zeros| !from.silences(bits.clone(), zeros).is_empty();
    let with_zeros = |zeros| group.iter().filter(|other| has_zeros(&bitstream.bits, &other.other, zeros)).count();
    let are_alike = |a: &Difference, b: &Difference| {
        // In a fill, two turns may be out of step by different amounts, and so meet the same bits at other places.
        let length = if a.kept.start == b.kept.start { a.other.len() } else { a.other.len().max(2 * GROUP_BITS) };
        bitstream.bits.agreeing(a.other.start..a.other.start + length, &bitstream.bits, b.other.start) == length
    };
    let most_alike = group.iter().map(|a| group.iter().filter(|b| are_alike(a, b)).count()).max().unwrap_or(0);
    let agreeing = most_alike.max(turns.saturating_sub(group.len()));
    let is_unsteady = turns > 1 && agreeing * 2 <= turns;
    let is_weak = match region {
        // A block that one turn reads soundly is weak only if most turns differ at the same byte, with no dropout.
        Region::SoundBlock => {
            let at_start = group.iter().filter(|other| other.kept.start < bits.start + GROUP_BITS).count();
            is_unsteady && at_start * 2 > turns && with_zeros(DROPOUT_BITS) == 0 && !has_zeros(kept, bits, DROPOUT_BITS)
        }
        Region::UnsoundBlock if bits.len() <= SPLICE_BITS && with_zeros(NO_FLUX_BITS) == 0 => {
            turns > 1 && group.iter().any(|other| other.kept.len() == other.other.len())
        }
        _ => {
            // If one turn reads valid GCR here, noise or silence in another is a fault of that reading.
            let dropout_zeros =
                if region == Region::Gap || bits.len() > 2 * SPLICE_BITS { 3 } else { 2 * NO_FLUX_BITS };
            let one_is_clean = !has_zeros(kept, bits, 3) || with_zeros(3) < group.len();
            let one_drops_out = has_zeros(kept, bits, dropout_zeros) || with_zeros(dropout_zeros) > 0;
            is_unsteady && !(one_is_clean && one_drops_out)
        }
    };
    // Noise has intervals that GCR has not, in every turn.
    let is_noise = region != Region::SoundBlock && has_zeros(kept, bits, 3) && with_zeros(3) * 2 > group.len();
    is_weak.then_some(if is_noise { Weakness::NoFlux } else { Weakness::Bits })
}
