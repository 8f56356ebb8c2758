//! Places that the disk itself makes read differently, as against the wear that spoils one turn or another.

use super::bits::Bits;
use super::blocks::{is_sound, sound_header};
use super::compare::{Comparison, Difference};
use super::line::Line;
use super::vote::CHECKED_BITS;
use crate::gcr::{self, Content, GROUP_BITS, HEADER_BITS};
use crate::tally::sort_by;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// After about six cells without a pulse, a drive's amplifier starts to see noise as pulses.
const NO_FLUX_BITS: usize = 8;
/// A write splice disturbs no more than this.
const SPLICE_BITS: usize = 40;
/// Zeros that no weak bit gives, but a dropout does.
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
pub enum Ground {
    SoundBlock,
    UnsoundBlock,
    Gap,
    /// A track without DOS sectors.
    Foreign,
}

/// The blocks of the kept turn.
pub struct Survey {
    blocks: Vec<(Range<usize>, Ground)>,
    elsewhere: Ground,
}

impl Survey {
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
            (start..start + length, if is_sound(block) { Ground::SoundBlock } else { Ground::UnsoundBlock })
        };
        Self {
            blocks: blocks.iter().filter(|_| has_sectors).map(extent).collect(),
            elsewhere: if has_sectors { Ground::Gap } else { Ground::Foreign },
        }
    }

    pub fn ground(&self, bits: &Range<usize>) -> Ground {
        let before = self.blocks[..self.blocks.partition_point(|(block, _)| block.start < bits.end)].last();
        before.filter(|(block, _)| block.end > bits.start).map_or(self.elsewhere, |&(_, ground)| ground)
    }

    /// Whether a disturbance is no more than what every write leaves at its ends.
    pub fn is_splice(&self, bits: &Range<usize>) -> bool {
        match self.ground(bits) {
            Ground::Gap => bits.len() <= SPLICE_BITS,
            Ground::Foreign => bits.len() < NO_FLUX_BITS,
            Ground::SoundBlock | Ground::UnsoundBlock => false,
        }
    }
}

/// The weak areas of the kept turn, in order. `marked` are those that the container names.
pub fn find(line: &Line, kept: &Bits, survey: &Survey, turns: &Comparison, marked: Vec<Range<usize>>) -> Vec<Area> {
    let mut found: Vec<_> = marked.into_iter().map(|bits| (bits, Weakness::Bits)).collect();
    let mut dropouts = Vec::new();
    for group in overlapping(&turns.differences) {
        let end = group.iter().map(|difference| difference.kept.end).max().unwrap_or(0);
        let bits = group[0].kept.start..end;
        match judge(line, kept, (&bits, survey.ground(&bits)), group, turns.turns_at(bits.start)) {
            Some(weakness) if !survey.is_splice(&bits) => found.push((bits, weakness)),
            _ => dropouts.push(bits),
        }
    }
    // Silence in the kept turn is the disk's own unless the other turns have flux there.
    let is_dropout = |bits: &Range<usize>| {
        let last = dropouts[..dropouts.partition_point(|other| other.start < bits.end)].last();
        last.is_some_and(|other| other.end.min(bits.end).saturating_sub(other.start.max(bits.start)) * 2 > bits.len())
    };
    let silences = kept.silences(0..kept.len(), NO_FLUX_BITS).into_iter();
    found.extend(
        silences.filter(|bits| !survey.is_splice(bits) && !is_dropout(bits)).map(|bits| (bits, Weakness::NoFlux)),
    );
    sort_by(&mut found, |(bits, _)| bits.start as u64);
    let mut areas: Vec<Area> = Vec::new();
    for (bits, weakness) in found {
        let in_gap = survey.ground(&bits) == Ground::Gap;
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

/// Whether the differences at one place make it weak, where `turns` pass it.
fn judge(
    line: &Line,
    kept: &Bits,
    (bits, ground): (&Range<usize>, Ground),
    group: &[Difference],
    turns: usize,
) -> Option<Weakness> {
    let group = &group[..group.len().min(4 * super::capture::MOST_TURNS)];
    let has_zeros = |from: &Bits, bits: &Range<usize>, zeros| !from.silences(bits.clone(), zeros).is_empty();
    let with_zeros = |zeros| group.iter().filter(|other| has_zeros(&line.bits, &other.other, zeros)).count();
    let are_alike = |a: &Difference, b: &Difference| {
        // In a fill, two turns may be out of step by different amounts, and so meet the same bits at other places.
        let length = if a.kept.start == b.kept.start { a.other.len() } else { a.other.len().max(2 * GROUP_BITS) };
        line.bits.agreeing(a.other.start..a.other.start + length, &line.bits, b.other.start) == length
    };
    let most_alike = group.iter().map(|a| group.iter().filter(|b| are_alike(a, b)).count()).max().unwrap_or(0);
    let agreeing = most_alike.max(turns.saturating_sub(group.len()));
    let is_unsteady = turns > 1 && agreeing * 2 <= turns;
    let is_weak = match ground {
        // What reads soundly is there. It is weak only if most turns stumble at the same byte, with no dropout.
        Ground::SoundBlock => {
            let at_start = group.iter().filter(|other| other.kept.start < bits.start + GROUP_BITS).count();
            is_unsteady && at_start * 2 > turns && with_zeros(DROPOUT_BITS) == 0 && !has_zeros(kept, bits, DROPOUT_BITS)
        }
        Ground::UnsoundBlock if bits.len() <= SPLICE_BITS && with_zeros(NO_FLUX_BITS) == 0 => {
            turns > 1 && group.iter().any(|other| other.kept.len() == other.other.len())
        }
        _ => {
            // Where one turn reads sound GCR, the noise or the silence of another is not the disk's.
            let telling = if ground == Ground::Gap || bits.len() > 2 * SPLICE_BITS { 3 } else { 2 * NO_FLUX_BITS };
            let one_is_clean = !has_zeros(kept, bits, 3) || with_zeros(3) < group.len();
            let one_drops_out = has_zeros(kept, bits, telling) || with_zeros(telling) > 0;
            is_unsteady && !(one_is_clean && one_drops_out)
        }
    };
    // Noise has intervals that GCR has not, in every turn.
    let is_noise = ground != Ground::SoundBlock && has_zeros(kept, bits, 3) && with_zeros(3) * 2 > group.len();
    is_weak.then_some(if is_noise { Weakness::NoFlux } else { Weakness::Bits })
}
