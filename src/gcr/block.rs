//! What follows each sync mark.

use super::code::{INVALID, decode_group};
use super::{DATA_MARK, GROUP_BITS, HEADER_BITS, HEADER_MARK, Id, Ring, Sector, Status, VALID_DATA_BITS, kernel};

/// A sector header as it stands on the track.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Header {
    pub mark: u8,
    pub checksum: u8,
    pub sector: u8,
    pub track: u8,
    pub id: Id,
}

impl Header {
    pub fn computed_checksum(self) -> u8 {
        self.sector ^ self.track ^ self.id[0] ^ self.id[1]
    }

    pub fn is_sound(self) -> bool {
        self.mark == HEADER_MARK && self.checksum == self.computed_checksum()
    }

    /// The drive's tests, in its order.
    pub fn status(self, disk_id: Id) -> Status {
        if self.mark != HEADER_MARK {
            Status::NO_HEADER
        } else if self.checksum != self.computed_checksum() {
            Status::HEADER_CHECKSUM
        } else if u16::from_le_bytes(self.id) != u16::from_le_bytes(disk_id) {
            Status::WRONG_ID
        } else {
            Status::OK
        }
    }
}

/// A block read as sector data, whatever its mark.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Data {
    pub mark: u8,
    pub checksum: u8,
    pub computed_checksum: u8,
    /// Whether the data and the checksum are valid GCR. The two bytes after them often are not, and do not count.
    pub valid: bool,
}

impl Data {
    pub fn status(self) -> Status {
        if self.mark != DATA_MARK {
            Status::NO_DATA
        } else if self.checksum != self.computed_checksum {
            Status::DATA_CHECKSUM
        } else if !self.valid {
            Status::INVALID_GCR
        } else {
            Status::OK
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Content {
    Header(Header),
    /// A data block, and the sector that `scan` decoded it into, if any.
    Data(Data, Option<u8>),
    /// A block with some other mark.
    Other,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Block {
    /// The first bit after the sync.
    pub start: usize,
    pub content: Content,
}

/// Decodes the block at `start` as sector data.
pub fn read_data(ring: Ring, start: usize, out: &mut Sector) -> Data {
    let first = start + GROUP_BITS;
    let (computed_checksum, valid) = ring.with_window(first / 8, |raw| kernel::decode(raw, first % 8, out));
    let checksum = decode_group(ring.word(first + 256 * GROUP_BITS), 0);
    let mark = decode_group(ring.word(start), 0) as u8;
    Data { mark, checksum: checksum as u8, computed_checksum, valid: valid && checksum & INVALID == 0 }
}

/// The header at `start`, and whether all of it is as the DOS writes it. One whose mark alone was spoilt (error 20)
/// still counts, so that its data can be kept.
#[inline(always)]
pub fn read_header(ring: Ring, start: usize, first: u64) -> Option<(Header, bool)> {
    /// $0F $0F.
    const USUAL_END: u64 = 0b01010_10101_01010_10101;
    let second = ring.word(start + 4 * GROUP_BITS);
    let (mark, checksum) = (decode_group(first, 0), decode_group(first, 1));
    let (sector, track) = (decode_group(first, 2), decode_group(first, 3));
    let id = [decode_group(second, 1), decode_group(second, 0)];
    let header = Header {
        mark: if mark & INVALID == 0 { mark as u8 } else { 0 },
        checksum: checksum as u8,
        sector: sector as u8,
        track: track as u8,
        id: [id[0] as u8, id[1] as u8],
    };
    let ends_as_usual = second << 20 >> 44 == USUAL_END;
    let is_header = header.mark == HEADER_MARK || (ends_as_usual && header.checksum == header.computed_checksum());
    if !is_header || (sector | track) & INVALID != 0 {
        return None;
    }
    Some((header, ends_as_usual && (mark | checksum | id[0] | id[1]) & INVALID == 0))
}

/// Lists every block of a track, in order from its first bit. What a block is depends on its own bits alone,
/// so a rotated track gives the same list, rotated.
///
/// To check a data block is to decode it. So that this need not be done twice, the first block after a header
/// for `track` goes straight into its place in `sectors`, which may be empty.
pub fn scan(ring: Ring, track: u8, sectors: &mut [Sector], blocks: &mut Vec<Block>) {
    blocks.clear();
    let mut spare = [0; 256];
    let (mut from, mut filled, mut expected) = (0, 0u32, None);
    // Headers and data take turns at even steps, so each block likely lies as far on as the one before last did.
    let (mut last, mut last_step, mut step_before) = (0, 0, 0);
    while let Some(start) = ring.next_block_guessing(from, last + step_before) {
        (last, last_step, step_before) = (start, start - last, last_step);
        let first = ring.word(start);
        from = start + 1;
        let sector: Option<u8> = expected.take();
        let content = if decode_group(first, 0) == u16::from(DATA_MARK) {
            let out = sector.map_or(&mut spare, |sector| &mut sectors[usize::from(sector)]);
            let data = read_data(ring, start, out);
            filled |= sector.map_or(0, |sector| 1 << sector);
            if data.valid {
                // Valid GCR holds no sync.
                from = start + VALID_DATA_BITS;
            }
            Content::Data(data, sector)
        } else if let Some((header, is_valid)) = read_header(ring, start, first) {
            if is_valid {
                from = start + HEADER_BITS;
            }
            let wanted = header.track == track && usize::from(header.sector) < sectors.len();
            expected = (wanted && filled >> header.sector & 1 == 0).then_some(header.sector);
            Content::Header(header)
        } else {
            Content::Other
        };
        blocks.push(Block { start, content });
    }
}
