//! Mends the kept turn of a track, by replacing its bad blocks with what the other turns give.

use super::copies::{self, CopySet};
use super::vote::{self, CHECKED_BITS, Outcome};
use crate::flux::decode::bits::Bits;
use crate::flux::decode::bitstream::Bitstream;
use crate::flux::decode::blocks::sound_header;
use crate::gcr::{Block, DATA_BITS, GROUP_BITS, HEADER_BITS, Header};
use crate::tally::sort_by;
use std::collections::BTreeMap;
use std::ops::Range;

const SYNC_BITS: usize = 40;
const GAP_FILL: u64 = 0b01;
/// The DOS's gap after a header.
const HEADER_GAP_BITS: usize = 72;
/// Between blocks that are further apart than this lies more than a gap.
const LONGEST_GAP_BITS: usize = 1200;
/// The bytes 0 and 1 in GCR.
const ZERO: u64 = 0b01010_01010;
const ONE: u64 = 0b01010_01011;

/// What a block should hold, judged by all its copies.
enum Wanted {
    Header(Header),
    Data(Bits),
    /// No turn knows better than another.
    Anything,
}

pub struct Mended {
    /// The mended turn. It starts at the same block as the original.
    pub bits: Bits,
    /// The sectors that were given a wrong checksum on purpose, since their data cannot be trusted.
    pub doubtful: Vec<u8>,
}

struct Mender<'a> {
    bitstream: &'a Bitstream,
    turn: &'a Range<usize>,
    /// For the first bit of each copy, the index of its set.
    set_at: BTreeMap<usize, usize>,
}

/// Builds the track anew from `turn`'s first block. Each stretch from a block to the next comes from `turn` if it is
/// right there, or else from another turn, and is written afresh only where no turn has it whole.
pub fn mend(bitstream: &Bitstream, sets: &[CopySet], turn: &Range<usize>, period: usize) -> Option<Mended> {
    let starts =
        sets.iter().enumerate().flat_map(|(index, set)| set.copies.iter().map(move |copy| (copy.start, index)));
    let mender = Mender { bitstream, turn, set_at: starts.collect() };
    let first = mender.set_of(turn.start)?;
    let mut out = Mended { bits: Bits::default(), doubtful: Vec::new() };
    let mut sector = None;
    for index in (first..sets.len()).chain(0..first) {
        let (set, next) = (&sets[index], (index + 1) % sets.len());
        let settle = || {
            // Past the captured bits a circle repeats its start, and a guess there would count one copy twice.
            let mut guesses = copies::guesses(sets, index, period);
            guesses.retain(|&start| {
                start < bitstream.len
                    && set.copies.iter().all(|copy| copy.start < start + bitstream.len - period.min(bitstream.len) / 2)
            });
            vote::settle(bitstream, &set.copies, &guesses)
        };
        let wanted = match (set.header(), set.holds_data().then(settle)) {
            (Some(header), _) => Wanted::Header(header),
            (_, Some(Outcome::Sound(bits))) => Wanted::Data(bits),
            (_, Some(Outcome::Doubtful(bits))) => {
                out.doubtful.extend(sector);
                Wanted::Data(with_wrong_checksum(&bits))
            }
            _ => Wanted::Anything,
        };
        sector = set.header().map(|header| header.sector);
        let length = (sets[next].position + period - set.position - 1) % period + 1;
        let mut stretch = match mender.whole_stretch(set, &wanted, next) {
            Some(bits) => bitstream.bits.part(bits),
            None => mender.written_afresh(set, &wanted, length),
        };
        if sector.is_some() && sets[next].holds_data() && is_lost_sector(&stretch) {
            stretch = with_false_data_block(&stretch);
        }
        out.bits.extend(&stretch, 0..stretch.len());
    }
    Some(out)
}

impl Mender<'_> {
    fn set_of(&self, start: usize) -> Option<usize> {
        let captured = || self.set_at.get(&start.checked_sub(self.bitstream.len).filter(|_| self.bitstream.is_circle)?);
        self.set_at.get(&start).or_else(captured).copied()
    }

    /// The copies of a block, with that of the chosen turn first.
    fn copies<'s>(&self, set: &'s CopySet) -> Vec<&'s Block> {
        let mut copies: Vec<_> = set.copies.iter().collect();
        sort_by(&mut copies, |copy| u64::from(!self.turn.contains(&copy.start)));
        copies
    }

    fn is_right(&self, copy: &Block, wanted: &Wanted) -> bool {
        match wanted {
            Wanted::Header(header) => sound_header(copy) == Some(*header),
            Wanted::Data(bits) => bits.agreeing(0..CHECKED_BITS, &self.bitstream.bits, copy.start) == CHECKED_BITS,
            Wanted::Anything => true,
        }
    }

    /// The bits from a right copy up to the block of the set `next`, from a turn with no dropout there if possible.
    /// No stray sync may follow a header, since the drive would take it for the start of the data.
    fn whole_stretch(&self, set: &CopySet, wanted: &Wanted, next: usize) -> Option<Range<usize>> {
        let blocks = &self.bitstream.blocks;
        let stretches = self.copies(set).into_iter().filter(|copy| self.is_right(copy, wanted)).filter_map(|copy| {
            let mut later = blocks[blocks.partition_point(|block| block.start <= copy.start)..].iter();
            let end = later.find(|block| matches!(wanted, Wanted::Header(_)) || self.set_of(block.start).is_some())?;
            let is_next = self.set_of(end.start) == Some(next) && end.start - copy.start <= self.turn.len();
            is_next.then_some(copy.start..end.start)
        });
        stretches.min_by_key(|bits| !self.bitstream.bits.silences(bits.clone(), GROUP_BITS).is_empty())
    }

    /// The block, a gap and a sync, `length` bits in all if the block leaves room.
    fn written_afresh(&self, set: &CopySet, wanted: &Wanted, length: usize) -> Bits {
        let copies = self.copies(set);
        let start = copies.iter().find(|copy| self.is_right(copy, wanted)).unwrap_or(&copies[0]).start;
        let sync_start = length.saturating_sub(SYNC_BITS);
        let mut bits = match wanted {
            Wanted::Header(_) => self.bitstream.bits.part(start..start + HEADER_BITS),
            Wanted::Data(checked) => {
                let mut bits = checked.clone();
                bits.push(ZERO << GROUP_BITS | ZERO, DATA_BITS - CHECKED_BITS);
                bits
            }
            Wanted::Anything => self.bitstream.bits.part(start..start + sync_start.max(GROUP_BITS)),
        };
        match sync_start.saturating_sub(bits.len()) {
            gap @ ..LONGEST_GAP_BITS => bits.push_fill(GAP_FILL, gap),
            _ => bits.extend(&self.bitstream.bits, start + bits.len()..start + sync_start),
        }
        bits.push_fill(0b11, SYNC_BITS);
        bits
    }
}

fn with_wrong_checksum(block: &Bits) -> Bits {
    let at = CHECKED_BITS - GROUP_BITS;
    let mut spoilt = block.part(0..at);
    spoilt.push(if block.get(at, GROUP_BITS) == ZERO { ONE } else { ZERO }, GROUP_BITS);
    spoilt
}

/// Whether a header is followed by data that has lost its sync. The next data block is then another sector's.
fn is_lost_sector(stretch: &Bits) -> bool {
    let rest = HEADER_BITS..stretch.len();
    rest.len() > DATA_BITS
        && (!stretch.silences(rest.clone(), 3).is_empty() || stretch.ring().holds_data(rest.start, rest.end))
}

/// Puts a block with a wrong mark after the header, so that it gives error 22 and not its neighbour's bytes.
fn with_false_data_block(stretch: &Bits) -> Bits {
    let mut bits = stretch.part(0..HEADER_BITS);
    bits.push_fill(GAP_FILL, HEADER_GAP_BITS);
    bits.push_fill(0b11, SYNC_BITS);
    bits.push(ZERO, GROUP_BITS);
    bits.extend(stretch, bits.len()..stretch.len());
    bits
}
