//! One track as the disc and the unrolled tracks both see it: a band of stretches.

use crate::disk::{Place, Track};
use crate::gcr::{self, Block, Part, Span};

/// The made-up bits of a sector and its gap, on disks whose real bits we do not have.
const SCHEMATIC_SECTOR: usize = 2850;

#[derive(Clone, Copy)]
pub struct Band<'a> {
    pub track: u8,
    /// The track that its own headers name.
    pub named: u8,
    pub is_half: bool,
    /// The copy protection that it is part of.
    pub protection: Option<&'static str>,
    /// Its edges, in tracks from the rim.
    pub outer: f64,
    pub inner: f64,
    /// None on a disk that is not in the 1541's GCR.
    pub raw: Option<&'a Track>,
    pub sectors: u8,
}

/// A band's stretches. The lists are kept from one band to the next.
#[derive(Default)]
pub struct Stretches {
    blocks: Vec<Block>,
    pub spans: Vec<Span>,
}

impl Band<'_> {
    pub fn number(&self) -> f32 {
        f32::from(self.track) + if self.is_half { 0.5 } else { 0.0 }
    }

    pub fn name(&self) -> String {
        format!("{}{}", self.track, if self.is_half { ".5" } else { "" })
    }

    pub fn bits(&self) -> usize {
        self.raw.map_or(usize::from(self.sectors) * SCHEMATIC_SECTOR, |raw| raw.ring().bits())
    }

    pub fn middle(&self) -> f64 {
        (self.outer + self.inner) / 2.0
    }

    /// The disk's sector that a span is part of. A header that names another track makes no sector here.
    pub fn place(&self, span: &Span) -> Option<Place> {
        let (_, sector) = span.place.filter(|&(track, sector)| track == self.named && sector < self.sectors)?;
        Some(Place::new(self.track, sector))
    }

    /// The middle of a sector's data, as a share of the turn.
    pub fn turn_of(&self, sector: u8) -> Option<f64> {
        let mut stretches = Stretches::default();
        let mut own = stretches.of(self).iter().filter(|span| span.place == Some((self.named, sector)));
        let span = own
            .clone()
            .filter(|span| span.part == Part::Data)
            .max_by_key(|span| span.end - span.start)
            .or(own.next())?;
        Some((span.start + span.end) as f64 / 2.0 / self.bits() as f64)
    }
}

impl Stretches {
    pub fn of(&mut self, band: &Band) -> &[Span] {
        if let Some(raw) = band.raw {
            gcr::scan(raw.ring(), band.track, &mut [], &mut self.blocks);
            gcr::spans(raw.ring(), &self.blocks, &mut self.spans);
            return &self.spans;
        }
        self.spans.clear();
        for sector in 0..band.sectors {
            let start = usize::from(sector) * SCHEMATIC_SECTOR;
            let data = Span {
                start,
                end: start + gcr::DATA_BITS,
                part: Part::Data,
                block: None,
                place: Some((band.track, sector)),
            };
            self.spans.extend([
                data,
                Span { start: data.end, end: start + SCHEMATIC_SECTOR, part: Part::Gap, place: None, ..data },
            ]);
        }
        &self.spans
    }
}
