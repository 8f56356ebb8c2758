//! A picture of a disk in words: all of it, and what lies at one point.

use super::band::Stretches;
use super::platter::Platter;
use super::{Hit, quality};
use crate::disk::Place;
use crate::dos::SectorUse;
use crate::finding::Count;
use crate::gcr::{GROUP_BITS, Part, Ring, Span, decode_byte};
use std::fmt::Write as _;

impl Platter<'_> {
    pub fn describe(&self, what: &str) -> String {
        let halves = self.bands.iter().filter(|band| band.is_half).count();
        let mut text = format!("{what}: {}", Count(self.bands.len() - halves, "track"));
        if halves > 0 {
            _ = write!(text, " and {}", Count(halves, "half track"));
        }
        self.volume.disk().protections().iter().for_each(|protection| _ = write!(text, ". {protection}"));
        text + "." + &self.describe_chosen()
    }

    pub fn describe_chosen(&self) -> String {
        let geometry = self.volume.dos().layout.geometry;
        let track = |index: Option<usize>| index.map(|index| geometry.place(index).track);
        match (track(self.lit.iter().position(|&lit| lit)), track(self.lit.iter().rposition(|&lit| lit))) {
            (Some(first), Some(last)) => {
                format!(
                    " The chosen file has {} on tracks {first} to {last}.",
                    Count(self.lit.iter().filter(|&&lit| lit).count(), "sector")
                )
            }
            _ => String::new(),
        }
    }

    /// A sector's state and owner, added to `hit`.
    pub fn add_sector(&self, mut hit: Hit, place: Place) -> Hit {
        let (dos, usage) = (self.volume.dos(), self.volume.usage());
        let Some(index) = dos.layout.geometry.index(place) else { return hit };
        (hit.sector, hit.entry) = (Some(place.sector), usage.owners[index].entry());
        _ = match (dos.sector_use(usage, index), dos.sectors.status(index)) {
            (SectorUse::Error, status) => write!(hit.text, " · error {}: {}", status.number(), status.words()),
            (SectorUse::Used, _) => Ok(()),
            (state, _) => write!(hit.text, " · {}", state.words()),
        };
        if let Some(entry) = hit.entry {
            _ = write!(hit.text, " · {}", self.volume.slot(entry).name());
        }
        hit
    }

    /// What lies `depth` tracks from the rim, `turn` of the way round.
    pub fn pick(&self, depth: f64, turn: f64) -> Option<Hit> {
        let (band, mut stretches) = (self.band_at(depth)?, Stretches::default());
        let bit = ((turn * band.bits() as f64) as usize).min(band.bits().saturating_sub(1));
        let span = stretches.of(band).iter().find(|span| bit < span.end)?;
        let mut text = format!("Track {}", band.name());
        _ = match span.place {
            Some((track, sector)) if track == band.named => write!(text, " · sector {sector}"),
            Some((track, sector)) => write!(text, " · header says {track}/{sector}"),
            None => Ok(()),
        };
        _ = write!(text, " · {}", ["sync", "header", "data", "gap", "invalid GCR", "foreign data"][span.part as usize]);
        if let Some(raw) = band.raw {
            text.extend(byte_at(raw.ring(), span, bit));
            _ = write!(text, " · bit {bit} · zone {}", raw.zone_at(bit / 8));
        }
        text.extend(band.protection.map(|name| format!(" · {name}")));
        if let Some(spots) = self.quality(band) {
            _ = write!(text, " · {}", quality::words(spots[bit * spots.len() / band.bits()]));
        }
        let hit = Hit { text, track: Some(band.number()), bit: band.raw.map(|_| bit), ..Hit::default() };
        Some(match band.place(span) {
            Some(place) => self.add_sector(hit, place),
            None => hit,
        })
    }
}

/// Which byte of its block a bit is part of, and its value, if that is valid GCR.
fn byte_at(ring: Ring, span: &Span, bit: usize) -> Option<String> {
    let byte = decode_byte(ring.word((span.group_at(bit)? + 2 * ring.bits() as isize) as usize))?;
    let name = match (span.part, (bit as isize - span.block?) as usize / GROUP_BITS) {
        (Part::Data, group @ 1..=256) => &format!("byte {}", group - 1),
        (Part::Data, group) => ["mark", "checksum", "end"][group.saturating_sub(256).min(2)],
        (_, group) => ["mark", "checksum", "sector", "track", "ID 2", "ID 1", "end"][group.min(6)],
    };
    Some(format!(" {name} = ${byte:02X}"))
}
