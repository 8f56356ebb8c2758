//! Chains of linked sectors. Every walk stops at a loop or a bad link, and says where.

use crate::disk::{Place, Sectors};
use crate::file::BLOCK;
use crate::gcr::{Sector, Status};
use crate::limits::ENTRIES;
use std::fmt;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    Loop {
        from: Place,
        to: Place,
    },
    BadLink {
        from: Place,
        to: Place,
    },
    BadStart(Place),
    Unreadable(Place, Status),
    /// A long GEOS record, in a file whose records add up to more than the disk.
    LongRecord(Place),
    /// A directory that goes on past the limit of entries.
    TooLong(Place),
}

impl Fault {
    /// The sector to look at.
    pub fn place(self) -> Option<Place> {
        match self {
            Self::Loop { from, .. } | Self::BadLink { from, .. } => Some(from),
            Self::Unreadable(place, _) | Self::LongRecord(place) | Self::TooLong(place) => Some(place),
            Self::BadStart(_) => None,
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Loop { from, to } => write!(f, "sector {from} links back to {to}, which makes a loop"),
            Self::BadLink { from, to } => write!(f, "sector {from} links to {to}, which is not on the disk"),
            Self::BadStart(start) => write!(f, "it starts at {start}, which is not on the disk"),
            Self::Unreadable(place, status) => {
                write!(f, "sector {place} has error {} ({})", status.number(), status.words())
            }
            Self::TooLong(place) => write!(f, "from sector {place} on it is past the limit of {ENTRIES} entries"),
            Self::LongRecord(start) => write!(f, "its record at {start} shares its blocks with others"),
        }
    }
}

/// The data in a block: all of it, or in a last block as much as its second byte says.
pub fn payload(sector: &Sector) -> &[u8] {
    if sector[0] == 0 { &sector[2..=usize::from(sector[1]).max(1)] } else { &sector[2..] }
}

/// The sectors of a chain, each once. It reads on through sectors with errors.
pub struct Chain<'a> {
    sectors: &'a Sectors,
    from: Option<Place>,
    next: Place,
    /// A bit for each sector that was visited, to notice a loop. Many walks end at their first, and so never need this.
    seen: Vec<u64>,
    /// The first fault met so far.
    pub fault: Option<Fault>,
}

impl<'a> Chain<'a> {
    pub fn new(sectors: &'a Sectors, start: Place) -> Self {
        Self { sectors, from: None, next: start, seen: Vec::new(), fault: None }
    }

    fn stop(&mut self, fault: Fault) -> Option<(Place, &'a Sector)> {
        self.fault.get_or_insert(fault);
        self.next.track = 0;
        None
    }
}

impl<'a> Iterator for Chain<'a> {
    type Item = (Place, &'a Sector);

    fn next(&mut self) -> Option<Self::Item> {
        let (geometry, to) = (self.sectors.geometry, Some(self.next).filter(|next| next.track != 0)?);
        let Some(index) = geometry.index(to) else { return self.stop(bad_link(self.from, to)) };
        if let Some(from) = self.from {
            let left = geometry.index(from)?;
            self.seen.resize(geometry.sector_count().div_ceil(64), 0);
            self.seen[left / 64] |= 1 << (left % 64);
            if self.seen[index / 64] >> (index % 64) & 1 == 1 {
                return self.stop(Fault::Loop { from, to });
            }
        }
        self.fault = self.fault.or(unreadable(self.sectors, index, to));
        let sector = &self.sectors.all()[index];
        (self.from, self.next) = (Some(to), Place::read(sector, 0));
        Some((to, sector))
    }
}

fn bad_link(from: Option<Place>, to: Place) -> Fault {
    from.map_or(Fault::BadStart(to), |from| Fault::BadLink { from, to })
}

fn unreadable(sectors: &Sectors, index: usize, place: Place) -> Option<Fault> {
    let status = sectors.status(index);
    status.stops_reading().then_some(Fault::Unreadable(place, status))
}

/// What walking a chain would give.
#[derive(Debug, Clone, Copy, Default)]
pub struct Extent {
    pub blocks: u16,
    /// The data bytes in the last block.
    pub last: u8,
    pub fault: Option<Fault>,
}

impl Extent {
    pub fn bytes(self) -> usize {
        usize::from(self.blocks.saturating_sub(1)) * BLOCK + usize::from(self.last)
    }
}

/// Measures chains, remembering what follows each sector: thousands of entries on one long chain cost one walk.
pub struct ChainMeasurer<'a> {
    sectors: &'a Sectors,
    /// For each sector, the extent of the chain from it. It has no blocks until the sector is met, and is `ON_PATH`
    /// while a walk is passing through it.
    known: Vec<Extent>,
    path: Vec<(Place, u16)>,
}

const ON_PATH: u16 = u16::MAX;

impl<'a> ChainMeasurer<'a> {
    pub fn new(sectors: &'a Sectors) -> Self {
        Self { sectors, known: vec![Extent::default(); sectors.geometry.sector_count()], path: Vec::new() }
    }

    pub fn measure(&mut self, start: Place) -> Extent {
        let (all, geometry) = (self.sectors.all(), self.sectors.geometry);
        let (mut from, mut to) = (None, start);
        let full = |fault| Extent { blocks: 0, last: BLOCK as u8, fault: Some(fault) };
        let mut loop_from = usize::MAX;
        let mut extent = loop {
            if to.track == 0 {
                break Extent { last: from.map_or(0, |_| to.sector.saturating_sub(1)), ..Extent::default() };
            }
            let Some(index) = geometry.index(to) else {
                break Extent { last: from.map_or(0, |_| BLOCK as u8), ..full(bad_link(from, to)) };
            };
            match self.known[index].blocks {
                0 => self.known[index].blocks = ON_PATH,
                ON_PATH => {
                    loop_from = self.path.iter().position(|&(place, _)| place == to).unwrap_or(0);
                    break full(Fault::Loop { from: from.unwrap_or(to), to });
                }
                _ => break self.known[index],
            }
            self.path.push((to, index as u16));
            (from, to) = (Some(to), Place::read(&all[index], 0));
        };
        let loop_length = self.path.len().saturating_sub(loop_from) as u16;
        while let Some((place, index)) = self.path.pop() {
            // From any sector of a loop, the walk goes once round all of it.
            extent.blocks = if self.path.len() >= loop_from { loop_length } else { extent.blocks + 1 };
            extent.fault = unreadable(self.sectors, index.into(), place).or(extent.fault);
            self.known[usize::from(index)] = extent;
        }
        extent
    }
}

/// Some sectors of a file.
#[derive(Clone, Copy)]
pub enum Piece {
    Chain(Place),
    /// Sectors that follow one another without links.
    Run(Place, u16),
}

/// What reading a file would give.
pub struct Measure {
    pub size: usize,
    /// The blocks that it takes, side sectors and GEOS blocks included.
    pub blocks: usize,
    pub fault: Option<Fault>,
}

impl From<Extent> for Measure {
    fn from(extent: Extent) -> Self {
        Self { size: extent.bytes(), blocks: extent.blocks.into(), fault: extent.fault }
    }
}

/// Appends the data in up to `most_blocks` of a chain.
pub fn read_chain(sectors: &Sectors, start: Place, most_blocks: usize, out: &mut Vec<u8>) -> Option<Fault> {
    let mut chain = Chain::new(sectors, start);
    chain.by_ref().take(most_blocks).for_each(|(_, sector)| out.extend_from_slice(payload(sector)));
    chain.fault
}
