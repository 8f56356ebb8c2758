//! One turn made whole from the others, block by block.

use super::bits::Bits;
use super::blocks::sound_header;
use super::line::Line;
use super::sites::{self, Site};
use super::vote::{self, CHECKED_BITS, Outcome};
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
/// The groups of the bytes 0 and 1.
const ZERO: u64 = 0b01010_01010;
const ONE: u64 = 0b01010_01011;

/// What a site should hold.
enum Wanted {
    Header(Header),
    Data(Bits),
    /// No turn knows better than another.
    Anything,
}

pub struct Mended {
    /// From the same block on as the turn.
    pub bits: Bits,
    /// The sectors whose checksums were spoilt, since they could not be trusted.
    pub doubtful: Vec<u8>,
}

struct Mender<'a> {
    line: &'a Line,
    turn: &'a Range<usize>,
    /// The site of each block that has one, by its start.
    site_at: BTreeMap<usize, usize>,
}

/// Builds the track anew from `turn`'s first block. Each stretch from a block to the next comes from `turn` if it is
/// right there, or else from another turn, and is written afresh only where no turn has it whole.
pub fn mend(line: &Line, sites: &[Site], turn: &Range<usize>, period: usize) -> Option<Mended> {
    let starts =
        sites.iter().enumerate().flat_map(|(index, site)| site.copies.iter().map(move |copy| (copy.start, index)));
    let mender = Mender { line, turn, site_at: starts.collect() };
    let first = mender.site_of(turn.start)?;
    let mut out = Mended { bits: Bits::default(), doubtful: Vec::new() };
    let mut sector = None;
    for index in (first..sites.len()).chain(0..first) {
        let (site, next) = (&sites[index], (index + 1) % sites.len());
        let settle = || {
            // A guess past the captured bits would be the first turn once more.
            let mut guesses = sites::guesses(sites, index, period);
            guesses.retain(|&start| {
                start < line.len
                    && site.copies.iter().all(|copy| copy.start < start + line.len - period.min(line.len) / 2)
            });
            vote::settle(line, &site.copies, &guesses)
        };
        let wanted = match (site.header(), site.holds_data().then(settle)) {
            (Some(header), _) => Wanted::Header(header),
            (_, Some(Outcome::Sound(bits))) => Wanted::Data(bits),
            (_, Some(Outcome::Doubtful(bits))) => {
                out.doubtful.extend(sector);
                Wanted::Data(with_wrong_checksum(&bits))
            }
            _ => Wanted::Anything,
        };
        sector = site.header().map(|header| header.sector);
        let length = (sites[next].position + period - site.position - 1) % period + 1;
        let mut stretch = match mender.whole_stretch(site, &wanted, next) {
            Some(bits) => line.bits.part(bits),
            None => mender.written_afresh(site, &wanted, length),
        };
        if sector.is_some() && sites[next].holds_data() && is_lost_sector(&stretch) {
            stretch = with_false_data_block(&stretch);
        }
        out.bits.extend(&stretch, 0..stretch.len());
    }
    Some(out)
}

impl Mender<'_> {
    fn site_of(&self, start: usize) -> Option<usize> {
        let captured = || self.site_at.get(&start.checked_sub(self.line.len).filter(|_| self.line.is_circle)?);
        self.site_at.get(&start).or_else(captured).copied()
    }

    /// The copies of a site, with that of the chosen turn first.
    fn copies<'s>(&self, site: &'s Site) -> Vec<&'s Block> {
        let mut copies: Vec<_> = site.copies.iter().collect();
        sort_by(&mut copies, |copy| u64::from(!self.turn.contains(&copy.start)));
        copies
    }

    fn is_right(&self, copy: &Block, wanted: &Wanted) -> bool {
        match wanted {
            Wanted::Header(header) => sound_header(copy) == Some(*header),
            Wanted::Data(bits) => bits.agreeing(0..CHECKED_BITS, &self.line.bits, copy.start) == CHECKED_BITS,
            Wanted::Anything => true,
        }
    }

    /// A right copy and all up to the site `next`, with no dropout if that can be had.
    /// After a header, even a stray sync would part it from its data.
    fn whole_stretch(&self, site: &Site, wanted: &Wanted, next: usize) -> Option<Range<usize>> {
        let blocks = &self.line.blocks;
        let stretches = self.copies(site).into_iter().filter(|copy| self.is_right(copy, wanted)).filter_map(|copy| {
            let mut later = blocks[blocks.partition_point(|block| block.start <= copy.start)..].iter();
            let end = later.find(|block| matches!(wanted, Wanted::Header(_)) || self.site_of(block.start).is_some())?;
            let is_next = self.site_of(end.start) == Some(next) && end.start - copy.start <= self.turn.len();
            is_next.then_some(copy.start..end.start)
        });
        stretches.min_by_key(|bits| !self.line.bits.silences(bits.clone(), GROUP_BITS).is_empty())
    }

    /// The block, a gap and a sync, `length` bits in all if the block leaves room.
    fn written_afresh(&self, site: &Site, wanted: &Wanted, length: usize) -> Bits {
        let copies = self.copies(site);
        let start = copies.iter().find(|copy| self.is_right(copy, wanted)).unwrap_or(&copies[0]).start;
        let sync_start = length.saturating_sub(SYNC_BITS);
        let mut bits = match wanted {
            Wanted::Header(_) => self.line.bits.part(start..start + HEADER_BITS),
            Wanted::Data(checked) => {
                let mut bits = checked.clone();
                bits.push(ZERO << GROUP_BITS | ZERO, DATA_BITS - CHECKED_BITS);
                bits
            }
            Wanted::Anything => self.line.bits.part(start..start + sync_start.max(GROUP_BITS)),
        };
        match sync_start.saturating_sub(bits.len()) {
            gap @ ..LONGEST_GAP_BITS => bits.push_fill(GAP_FILL, gap),
            _ => bits.extend(&self.line.bits, start + bits.len()..start + sync_start),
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

/// Whether a header is followed by the remains of its data, so that the next data block is another sector's.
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
