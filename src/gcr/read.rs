//! From a track's blocks to its sectors.

use super::{Block, Content, DATA_BITS, Data, HEADER_BITS, Header, Id, Ring, Sector, Status, read_data, scan};

/// The most sectors that a GCR track of a 1541 or 1571 has.
pub const MOST_SECTORS: usize = 21;

/// What a track holds that its sectors and their error codes do not tell.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub struct Leftovers {
    /// Headers for another track, or for a sector number that this one lacks.
    pub extra_sectors: usize,
    /// Sectors that occur again with the same data.
    pub repeats: usize,
    /// Sectors that occur again with other data.
    pub differing_copies: usize,
    /// Sectors whose data is not valid GCR, so that its bytes do not say what its bits were.
    pub foreign_blocks: usize,
    /// Stretches of data in no sector.
    pub foreign_data: usize,
    /// Sound headers with another ID than the disk's, and than those that converters write for error 29.
    pub foreign_ids: usize,
}

/// One occurrence of a sector.
#[derive(Clone, Copy)]
pub struct Found {
    pub status: Status,
    pub header: Option<(usize, Header)>,
    pub data: Option<(usize, Data)>,
}

impl Found {
    /// Higher is better: how far the drive would get, then how sound the data is.
    fn rank(self) -> (u8, u8) {
        let progress = match self.status {
            Status::OK => 6,
            Status::INVALID_GCR => 5,
            Status::DATA_CHECKSUM => 4,
            Status::NO_DATA => 3,
            Status::WRONG_ID => 2,
            Status::HEADER_CHECKSUM => 1,
            _ => 0,
        };
        let soundness = |data: Data| 1 + u8::from(data.valid) + 2 * u8::from(data.checksum == data.computed_checksum);
        (progress, self.data.map_or(0, |(_, data)| soundness(data)))
    }
}

/// Reads tracks as the drive does. It keeps its lists between tracks, so reading allocates nothing.
#[derive(Default)]
pub struct TrackReader {
    pub blocks: Vec<Block>,
    /// The best occurrence of each sector on the last track read.
    pub found: [Option<Found>; MOST_SECTORS],
    pub leftovers: Leftovers,
}

impl TrackReader {
    /// Decodes a track into `sectors`, which must hold zeros; those without data stay so.
    pub fn read(&mut self, ring: Ring, track: u8, id: Id, sectors: &mut [Sector]) {
        scan(ring, track, sectors, &mut self.blocks);
        self.found = [None; MOST_SECTORS];
        self.leftovers = Leftovers::default();
        let mut again = false;
        let mut headerless = 0;
        let mut previous = self.blocks.last().map_or(Content::Other, |block| block.content);
        for (index, block) in self.blocks.iter().enumerate() {
            let next = *self.blocks.get(index + 1).unwrap_or(&self.blocks[0]);
            let used = match (block.content, matches!(previous, Content::Header(_))) {
                (Content::Header(header), _)
                    if header.track != track || usize::from(header.sector) >= sectors.len() =>
                {
                    self.leftovers.extra_sectors += 1;
                    HEADER_BITS
                }
                (Content::Header(header), _) => {
                    let (found, in_place) = occurrence(ring, (block.start, header), next, id);
                    self.leftovers.foreign_ids += usize::from(
                        found.status == Status::WRONG_ID && ![[!id[0], id[1]], [!id[0], !id[1]]].contains(&header.id),
                    );
                    let best = &mut self.found[usize::from(header.sector)];
                    again |= !in_place || best.is_some();
                    *best = Some(best.map_or(found, |best| better(ring, best, found, &mut self.leftovers)));
                    HEADER_BITS
                }
                (_, true) => DATA_BITS,
                (Content::Data(..), false) => {
                    headerless += 1;
                    DATA_BITS
                }
                (Content::Other, false) => 0,
            };
            let end = if next.start > block.start { next.start } else { next.start + ring.bits() };
            self.leftovers.foreign_data += usize::from(has_foreign_gap(ring, block.start + used, end));
            previous = block.content;
        }
        if headerless > 0 {
            self.leftovers.foreign_data += headerless - self.adopt_headerless(track, sectors.len());
        }
        for (found, sector) in self.found.iter().zip(sectors) {
            match found.and_then(|found| found.data) {
                Some((start, data)) => {
                    self.leftovers.foreign_blocks += usize::from(!data.valid);
                    if again || headerless > 0 {
                        read_data(ring, start, sector);
                    }
                }
                None if again => sector.fill(0),
                None => {}
            }
        }
    }

    /// Like `read`, for callers that want only the error codes and positions of a track's `sectors`.
    pub fn survey(&mut self, ring: Ring, track: u8, id: Id, sectors: u8) {
        self.read(ring, track, id, &mut [[0; 256]; MOST_SECTORS][..sectors.into()]);
    }

    pub fn status(&self, sector: usize) -> Status {
        let missing = if self.blocks.is_empty() { Status::NO_SYNC } else { Status::NO_HEADER };
        self.found[sector].map_or(missing, |found| found.status)
    }

    /// Gives data blocks whose headers were wiped to the missing sectors, where the headers on both sides leave
    /// room for exactly that many. Returns how many were assigned.
    #[cold]
    fn adopt_headerless(&mut self, track: u8, sectors: usize) -> usize {
        let count = self.blocks.len();
        let at = |index: usize| self.blocks[index % count];
        let own_sector = |block: Block| match block.content {
            Content::Header(header) if header.track == track => Some(usize::from(header.sector)),
            _ => None,
        };
        let mut claims = [(0, None); MOST_SECTORS];
        for index in 0..count {
            let Some(before) = own_sector(at(index)).filter(|&sector| sector < sectors) else { continue };
            let run = (index + 1..index + count).take_while(|&i| matches!(at(i).content, Content::Data(..))).count();
            // The first block of the run is the header's own.
            if !(2..=sectors).contains(&run) || own_sector(at(index + run + 1)) != Some((before + run) % sectors) {
                continue;
            }
            for step in 1..run {
                if let Block { start, content: Content::Data(data, _) } = at(index + 1 + step) {
                    let claim = &mut claims[(before + step) % sectors];
                    *claim = (claim.0 + 1, Some((start, data)));
                }
            }
        }
        let mut adopted = 0;
        for (found, (rivals, data)) in self.found.iter_mut().zip(claims) {
            if found.is_none() && rivals == 1 {
                *found = Some(Found { status: Status::NO_HEADER, header: None, data });
                adopted += 1;
            }
        }
        adopted
    }
}

/// Whether the stretch between two blocks holds data. A gap of ordinary length is too short to be worth reporting.
#[inline(always)]
pub fn has_foreign_gap(ring: Ring, from: usize, to: usize) -> bool {
    const ORDINARY_GAP_BITS: usize = 40 * 8;
    to > from + ORDINARY_GAP_BITS && ring.holds_data(from, to)
}

/// The sector that a header and the block after it make, and whether `scan` left its bytes in place.
fn occurrence(ring: Ring, header: (usize, Header), next: Block, id: Id) -> (Found, bool) {
    let (data, in_place) = match next.content {
        Content::Data(data, sector) => (Some((next.start, data)), sector.is_some()),
        Content::Other => (Some((next.start, peek(ring, next.start).0)), false),
        Content::Header(_) => (None, true),
    };
    let status = match header.1.status(id) {
        Status::OK => data.map_or(Status::NO_DATA, |(_, data)| data.status()),
        error => error,
    };
    (Found { status, header: Some(header), data }, in_place)
}

#[cold]
fn peek(ring: Ring, start: usize) -> (Data, Sector) {
    let mut bytes = [0; 256];
    (read_data(ring, start, &mut bytes), bytes)
}

/// The better of two copies. Between equals the bytes decide, since the order depends on where the track starts.
#[cold]
fn better(ring: Ring, a: Found, b: Found, leftovers: &mut Leftovers) -> Found {
    let bytes = |found: Found| found.data.map(|(start, _)| peek(ring, start).1);
    let (bytes_a, bytes_b) = (bytes(a), bytes(b));
    if bytes_a == bytes_b {
        leftovers.repeats += 1;
    } else {
        leftovers.differing_copies += 1;
    }
    if (a.rank(), bytes_a) >= (b.rank(), bytes_b) { a } else { b }
}
