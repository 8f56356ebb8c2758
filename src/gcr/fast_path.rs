//! A fast path for the commonest kind of track, which has all its sectors without error and nothing else.

use super::block::{read_data, read_header};
use super::code::decode_byte;
use super::read::has_foreign_gap;
use super::{DATA_BITS, DATA_MARK, HEADER_BITS, Id, Ring, Sector, Status, VALID_DATA_BITS};

/// Decodes a track into `sectors` if `TrackReader` would find no error and no leftover on it. It keeps no lists,
/// and so takes half the time. At the first oddity it gives up, and leaves zeros.
pub fn read_plain(ring: Ring, track: u8, id: Id, sectors: &mut [Sector]) -> bool {
    let is_plain = read_in_turn(ring, track, id, sectors).is_some();
    if !is_plain {
        sectors.as_flattened_mut().fill(0);
    }
    is_plain
}

fn read_in_turn(ring: Ring, track: u8, id: Id, sectors: &mut [Sector]) -> Option<()> {
    let first = ring.next_block(0)?;
    let mut walk = Walk { ring, first, at: first };
    let (mut after_header, mut after_data, mut seen) = (0, 0, 0u32);
    if decode_byte(ring.word(first)) == Some(DATA_MARK) {
        walk.step(VALID_DATA_BITS, DATA_BITS, &mut after_data)?;
    }
    let first_header = walk.at;
    for _ in 0..sectors.len() {
        let (header, is_valid) = read_header(ring, walk.at, ring.word(walk.at))?;
        let sector = sectors.get_mut(usize::from(header.sector))?;
        if !is_valid || header.track != track || header.status(id) != Status::OK || seen >> header.sector & 1 == 1 {
            return None;
        }
        seen |= 1 << header.sector;
        walk.step(HEADER_BITS, HEADER_BITS, &mut after_header)?;
        if read_data(ring, walk.at, sector).status() != Status::OK {
            return None;
        }
        walk.step(VALID_DATA_BITS, DATA_BITS, &mut after_data)?;
    }
    (walk.at == first_header).then_some(())
}

/// Steps from each block to the next, across the end of the track too.
struct Walk<'a> {
    ring: Ring<'a>,
    first: usize,
    at: usize,
}

impl Walk<'_> {
    /// Leaves a block of `length` bits, the first `valid` of which hold no sync. It fails if data lies in the gap.
    /// `stride` is how far the last such step went, which is how far this one likely goes.
    #[inline(always)]
    fn step(&mut self, valid: usize, length: usize, stride: &mut usize) -> Option<()> {
        let next = self.ring.next_block_guessing(self.at + valid, self.at + *stride);
        let (gap_start, gap_end) = (self.at + length, next.unwrap_or(self.first + self.ring.bits()));
        (*stride, self.at) = (gap_end - self.at, next.unwrap_or(self.first));
        (!has_foreign_gap(self.ring, gap_start, gap_end)).then_some(())
    }
}
