//! Decides what a data block holds, from its copies in all turns.
//!
//! Sound copies go by the majority. Otherwise the copies vote on each group, which is one byte in ten bits of GCR. The
//! checksum is one byte of XOR, in which two faults can cancel, so it can confirm one uncertain byte and little more.

use crate::flux::decode::bits::{Bits, nearest_first};
use crate::flux::decode::bitstream::Bitstream;
use crate::flux::decode::blocks::is_sound_data;
use crate::gcr::{Block, GROUP_BITS, decode_byte};
use crate::tally::sort_by;

/// The mark, 256 bytes and the checksum.
const GROUPS: usize = 258;
pub const CHECKED_BITS: usize = GROUPS * GROUP_BITS;
/// Each uncertain byte adds to a block's doubt: this much if its vote is a tie, and 1 if the winner is likely right.
const TIE: usize = 2;
/// A fault can add or drop bits, which puts a copy out of step. It is back in step once this many groups match.
const MATCH_GROUPS: usize = 5;
/// How far a dropout may have put a copy out of step, in bits.
const MOST_SLIP: usize = 48;
/// Over a fault of up to this many groups, the clock's own count is right to within `SMALL_SLIP` bits.
const SHORT_FAULT: usize = 16;
const SMALL_SLIP: usize = 2;
/// Over a longer fault than this, the clock's count is worth nothing.
const LONG_FAULT: usize = 100;
/// The weight of one clean copy that is known to be in step.
const FULL_WEIGHT: u32 = 4;

pub enum Outcome {
    /// The block's checked bits.
    Sound(Bits),
    /// The bits of a copy whose checksum holds, but which may well be wrong.
    Doubtful(Bits),
    Unsound,
}

/// `guesses` are where the block should start in the turns that lost its sync.
pub fn settle(bitstream: &Bitstream, copies: &[Block], guesses: &[usize]) -> Outcome {
    let checked = |start: usize| start..start + CHECKED_BITS;
    // The starts of the sound copies, by what they hold.
    let mut variants: Vec<Vec<usize>> = Vec::new();
    for start in copies.iter().filter(|copy| is_sound_data(copy)).map(|copy| copy.start) {
        match variants
            .iter_mut()
            .find(|same| bitstream.bits.agreeing(checked(start), &bitstream.bits, same[0]) == CHECKED_BITS)
        {
            Some(same) => same.push(start),
            None => variants.push(vec![start]),
        }
    }
    sort_by(&mut variants, |same| u64::MAX - same.len() as u64);
    let votes = |rank: usize| variants.get(rank).map_or(0, Vec::len);
    let leader = variants.first().map(|same| bitstream.bits.part(checked(same[0])));
    let is_trusted = votes(0) > votes(1) && shared_doubts(bitstream, &variants[0]) <= most_doubt(bitstream);
    let is_beyond_question = is_trusted && (votes(0) > 1 || copies.len() + guesses.len() == 1);
    let poll = (!is_beyond_question).then(|| Poll::of(bitstream, copies, guesses)).flatten();
    match (poll, leader) {
        (Some(poll), _) if poll.is_proof(bitstream) => Outcome::Sound(poll.agreed),
        (poll, Some(bits)) if is_trusted && !poll.as_ref().is_some_and(|poll| poll.offers_rival_to(&bits)) => {
            Outcome::Sound(bits)
        }
        (_, Some(bits)) => Outcome::Doubtful(bits),
        (_, None) => Outcome::Unsound,
    }
}

/// The most doubt at which a right checksum is believed. The more the pulses scatter, the likelier a doubtful one is wrong.
fn most_doubt(bitstream: &Bitstream) -> usize {
    match bitstream.scatter {
        ..0.115 => TIE,
        ..0.135 => 1,
        _ => 0,
    }
}

/// How many groups are in doubt in every one of some equal copies. A fault of the disk itself repeats in each turn.
fn shared_doubts(bitstream: &Bitstream, starts: &[usize]) -> usize {
    if starts.iter().any(|&start| bitstream.doubts_in(start..start + CHECKED_BITS) == 0) {
        return 0;
    }
    let is_in_doubt =
        |bit: &usize| starts.iter().all(|start| bitstream.doubts_in(start + bit..start + bit + GROUP_BITS) > 0);
    (0..CHECKED_BITS).step_by(GROUP_BITS).filter(is_in_doubt).count()
}

/// Whether a copy's bits are in step with those of the others.
#[derive(Clone, Copy, PartialEq)]
enum Step {
    Known,
    /// It matches, but in a fill, where it would match a byte further on as well.
    Likely,
    /// It stopped matching at this group.
    LostAt(usize),
    /// Its sync was lost, and its start is a guess.
    Unknown,
}

/// One copy, as it is read along with the others.
struct Voter<'a> {
    bitstream: &'a Bitstream,
    /// Where the block would start if the copy had not slipped.
    start: usize,
    step: Step,
    is_sound: bool,
}

fn byte_of(group: u64) -> Option<u8> {
    decode_byte(group << (64 - GROUP_BITS))
}

impl Voter<'_> {
    fn group(&self, index: usize) -> u64 {
        self.bitstream.bits.get(self.start + index * GROUP_BITS, GROUP_BITS)
    }

    fn is_in_doubt(&self, index: usize) -> bool {
        let bit = self.start + index * GROUP_BITS;
        self.bitstream.doubts_in(bit..bit + GROUP_BITS) > 0
    }

    /// Whether an invalid group follows closely, since a fault may start a little before the first group that shows it.
    /// A silence that starts at a later pulse does not count: all before it was read right.
    fn is_before_fault(&self, index: usize) -> bool {
        let ahead = self.start + (index + 1) * GROUP_BITS;
        let starts_silence = |pulse: usize| self.bitstream.bits.get(pulse, 1 + GROUP_BITS) == 1 << GROUP_BITS;
        (index + 1..GROUPS.min(index + 3)).any(|next| byte_of(self.group(next)).is_none())
            && !(ahead - 1..ahead + 2 * GROUP_BITS).any(starts_silence)
    }

    fn weight(&self, index: usize) -> u32 {
        let is_shaky = self.is_in_doubt(index) || self.is_before_fault(index);
        let weight = match self.step {
            Step::Known => FULL_WEIGHT,
            Step::Likely => FULL_WEIGHT / 2,
            Step::LostAt(_) | Step::Unknown => 1,
        };
        (weight >> u32::from(is_shaky)) + u32::from(self.is_sound)
    }

    /// Looks for the last groups that were `agreed` on, near where this copy should have them.
    fn find_step(&mut self, agreed: &Bits) {
        const MATCH_BITS: usize = MATCH_GROUPS * GROUP_BITS;
        let Some(from) = agreed.len().checked_sub(MATCH_BITS).filter(|_| self.step != Step::Known) else { return };
        let proof = agreed.get(from, MATCH_BITS);
        // A repeating pattern matches in several places, so there the search stays near the clock's own count.
        let is_fill = (1..=MATCH_BITS / 2 + GROUP_BITS / 2).any(|by| proof >> by == proof % (1 << (MATCH_BITS - by)))
            || (1..=MOST_SLIP.min(from)).any(|back| agreed.get(from - back, MATCH_BITS) == proof);
        let starts = nearest_first(if is_fill { SMALL_SLIP } else { MOST_SLIP });
        let starts = starts.filter_map(|slip| self.start.checked_add_signed(slip));
        let mut matches = starts.filter(|start| self.bitstream.bits.get(start + from, MATCH_BITS) == proof);
        let (Some(start), None) = (matches.next(), matches.next()) else { return };
        self.step = match self.step {
            _ if !is_fill => Step::Known,
            Step::LostAt(lost) if from / GROUP_BITS <= lost + SHORT_FAULT => Step::Known,
            Step::LostAt(lost) if from / GROUP_BITS <= lost + LONG_FAULT => Step::Likely,
            _ => return,
        };
        self.start = start;
    }
}

/// Whether `group` is `other` less some pulses. Pulses are lost far more often than they appear in the right place.
fn lacks_pulses_of(group: u64, other: u64) -> bool {
    group != other && group & !other == 0
}

/// The valid groups at `index`, each with the weight behind it, the heaviest first.
fn tally(voters: &[Voter], index: usize) -> Vec<(u32, u64)> {
    let mut tally: Vec<(u32, u64)> = Vec::new();
    for voter in voters.iter().filter(|voter| voter.step != Step::Unknown && byte_of(voter.group(index)).is_some()) {
        match tally.iter_mut().find(|(_, group)| *group == voter.group(index)) {
            Some((weight, _)) => *weight += voter.weight(index),
            None => tally.push((voter.weight(index), voter.group(index))),
        }
    }
    for at in 0..tally.len() {
        if tally.iter().any(|&(weight, other)| weight >= FULL_WEIGHT && lacks_pulses_of(tally[at].1, other)) {
            tally[at].0 = tally[at].0.saturating_sub(FULL_WEIGHT / 2);
        }
    }
    sort_by(&mut tally, |&(weight, _)| u64::MAX - u64::from(weight));
    tally
}

/// A vote on each byte, by which copies that are each damaged somewhere else give a whole block.
#[derive(Default)]
struct Poll {
    agreed: Bits,
    /// The XOR of its bytes and its checksum.
    checksum: u8,
    doubt: usize,
    /// Where the copies differ: the index of each group that came near to winning, or won, and that group.
    contested: Vec<(usize, u64)>,
}

impl Poll {
    /// None if some byte is valid in no copy.
    fn of(bitstream: &Bitstream, copies: &[Block], guesses: &[usize]) -> Option<Self> {
        let voter =
            |copy: &Block| Voter { bitstream, start: copy.start, step: Step::Known, is_sound: is_sound_data(copy) };
        let mut voters: Vec<_> = copies.iter().map(voter).collect();
        voters.extend(guesses.iter().map(|&start| Voter { bitstream, start, step: Step::Unknown, is_sound: false }));
        let mut poll = Self::default();
        for index in 0..GROUPS {
            let group = poll.elect(&voters, index)?;
            poll.agreed.push(group, GROUP_BITS);
            poll.checksum ^= if index == 0 { 0 } else { byte_of(group)? };
            for voter in voters.iter_mut().filter(|voter| !voter.is_sound) {
                if voter.group(index) != group && matches!(voter.step, Step::Known | Step::Likely) {
                    voter.step = Step::LostAt(index);
                }
                voter.find_step(&poll.agreed);
            }
        }
        Some(poll)
    }

    fn is_proof(&self, bitstream: &Bitstream) -> bool {
        self.checksum == 0 && self.doubt <= most_doubt(bitstream) && !self.offers_rival_to(&self.agreed)
    }

    fn elect(&mut self, voters: &[Voter], index: usize) -> Option<u64> {
        let tally = tally(voters, index);
        let (weight, group) = *tally.first()?;
        let lead = weight - tally.get(1).map_or(0, |&(weight, _)| weight);
        let is_timed_well = voters.iter().any(|voter| voter.group(index) == group && !voter.is_in_doubt(index));
        self.doubt += match weight {
            _ if lead == 0 || weight < FULL_WEIGHT / 2 => TIE,
            _ => usize::from(weight < FULL_WEIGHT || lead < 2 || !is_timed_well),
        };
        let is_near = |(support, rival): (u32, u64)| {
            support + FULL_WEIGHT > weight || weight < 2 * FULL_WEIGHT && lacks_pulses_of(group, rival)
        };
        let near = tally.iter().filter(|&&entry| tally.len() > 1 && is_near(entry));
        self.contested.extend(near.map(|&(_, rival)| (index, rival)));
        Some(group)
    }

    /// Whether other copies suggest two changes to `block` that cancel in the checksum. If so, a right checksum proves
    /// nothing.
    fn offers_rival_to(&self, block: &Bits) -> bool {
        let mut first_with_change = [None; 256];
        self.contested.iter().any(|&(index, rival)| {
            let own = block.get(index * GROUP_BITS, GROUP_BITS);
            let change = byte_of(own).unwrap_or(0) ^ byte_of(rival).unwrap_or(0);
            let is_likely = (1..=2).contains(&(own ^ rival).count_ones()) && !lacks_pulses_of(rival, own);
            is_likely && *first_with_change[usize::from(change)].get_or_insert(index) != index
        })
    }
}
