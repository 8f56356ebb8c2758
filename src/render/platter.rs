//! One side of a disk, ready for drawing: its bands, their colours and their names.

use super::band::{Band, Stretches};
use super::canvas::Colour;
use super::palette::*;
use super::{Colouring, Hit, LegendItem, View, legend, quality};
use crate::disk::{Lane, Place};
use crate::dos::{Owner, SectorUse};
use crate::finding::Count;
use crate::flux::Spot;
use crate::gcr::{GROUP_BITS, Part, Span, decode_byte};
use crate::model::Volume;
use std::cell::Cell;
use std::fmt::Write as _;

/// How far a half track reaches to each side, in tracks. Its neighbours make room.
const HALF_TRACK_REACH: f64 = 0.22;

const LOST_TRACK: Colour = GAP.towards(ERROR, 128);
/// The colours that many disks lack. Each is in the legend only once it has been drawn.
const OCCASIONAL: [Colour; 4] = [FREE, ERROR, INVALID, FOREIGN];

pub struct Platter<'a> {
    pub volume: &'a Volume,
    pub view: View,
    pub bands: Vec<Band<'a>>,
    /// The tracks from the rim to the inner edge of the last band.
    pub depth: f64,
    /// For each sector, whether it is in the chosen file.
    lit: Vec<bool>,
    is_drawn: [Cell<bool>; OCCASIONAL.len()],
}

impl<'a> Platter<'a> {
    pub fn new(volume: &'a Volume, view: View) -> Self {
        let geometry = volume.dos().layout.geometry;
        let second_side = view.side == 2 && geometry.drive.sides() == 2;
        let band = |track: u8, middle: f64, reach: f64| {
            let sectors = geometry.sectors_on(track);
            let named = volume.disk().numbering().header(track).0;
            Band {
                track,
                named,
                protection: None,
                is_half: false,
                outer: middle - reach,
                inner: middle + reach,
                raw: None,
                sectors,
            }
        };
        let per_side = geometry.drive.standard().tracks() / geometry.drive.sides();
        let mut bands: Vec<Band> = match volume.disk().surface() {
            Some(surface) => {
                let lanes = surface.lanes().filter(|(lane, raw)| {
                    lane.second_side == second_side && !(lane.is_half() && raw.ring().is_blank())
                });
                let raw_band = |(lane, raw): (Lane, _)| {
                    let whole = band(
                        lane.track(),
                        f64::from(lane.step) / 2.0 + 0.5,
                        if lane.is_half() { HALF_TRACK_REACH } else { 0.5 },
                    );
                    let has_sectors = Lane::of_track(geometry.drive, lane.track()) == lane;
                    Band {
                        is_half: lane.is_half(),
                        protection: volume.disk().protections().iter().find(|one| one.is_on(lane)).map(|one| one.name),
                        raw: Some(raw),
                        sectors: if has_sectors { whole.sectors } else { 0 },
                        ..whole
                    }
                };
                lanes.map(raw_band).collect()
            }
            None => {
                let first = if second_side { per_side } else { 0 };
                (1..=geometry.tracks() / geometry.drive.sides())
                    .map(|track| band(first + track, f64::from(track) - 0.5, 0.5))
                    .collect()
            }
        };
        for index in 1..bands.len() {
            let (outer, inner) = (bands[index - 1], bands[index]);
            if outer.inner > inner.outer {
                let edge = if outer.is_half { outer.inner } else { inner.outer };
                (bands[index - 1].inner, bands[index].outer) = (edge, edge);
            }
        }
        let mut lit = vec![false; geometry.sector_count()];
        for place in view.entry.map(|entry| volume.places(entry)).unwrap_or_default() {
            lit[geometry.index(place).unwrap_or(0)] = true;
        }
        let depth = bands.last().map_or(0.0, |band| band.inner).max(per_side.into());
        Self { volume, view, bands, depth, lit, is_drawn: Default::default() }
    }

    pub fn band_at(&self, depth: f64) -> Option<&Band<'a>> {
        self.bands.get(self.bands.partition_point(|band| band.inner <= depth)).filter(|band| band.outer <= depth)
    }

    pub fn band_of(&self, track: f32) -> Option<&Band<'a>> {
        self.bands.iter().find(|band| band.number() == track)
    }

    /// How each place round a band read, if it came as flux and the colours are to show that.
    pub fn quality(&self, band: &Band) -> Option<&'a [Spot]> {
        let second_side = self.view.side == 2 && self.volume.disk().drive().sides() == 2;
        let records = &self.volume.dump().filter(|_| self.view.colouring == Colouring::Quality)?.records;
        let record = records
            .iter()
            .find(|record| record.lane.second_side == second_side && record.lane.number() == band.number());
        record.map(|record| &record.quality[..])
    }

    pub fn is_lit(&self, index: usize) -> bool {
        self.lit[index]
    }

    /// The colour of a span, or none where the speed zone or the quality gives it.
    pub fn colour(&self, band: &Band, span: &Span) -> Option<Colour> {
        let colour = self.plain_colour(band, span)?;
        let key = if colour == LOST_TRACK { ERROR } else { colour };
        if let Some(index) = OCCASIONAL.iter().position(|&occasional| occasional == key) {
            self.is_drawn[index].set(true);
        }
        Some(colour)
    }

    fn plain_colour(&self, band: &Band, span: &Span) -> Option<Colour> {
        let (dos, usage) = (self.volume.dos(), self.volume.usage());
        let place = band.place(span);
        let index = place.and_then(|place| dos.layout.geometry.index(place));
        let is_data = span.part == Part::Data;
        if is_data && place.is_some() && place == self.view.sector {
            return Some(CHOSEN_SECTOR);
        } else if is_data && index.is_some_and(|index| self.lit[index]) {
            return Some(CHOSEN_FILE);
        }
        let state = index.filter(|_| is_data).map(|index| (dos.sector_use(usage, index), usage.owners[index]));
        Some(match (self.view.colouring, span.part, state) {
            (Colouring::Speed | Colouring::Quality, ..) => return None,
            (Colouring::Bits, ..) => TEXT,
            (Colouring::Structure, part, None | Some((SectorUse::Error, _)))
                if band.protection.is_some() && !matches!(part, Part::Sync | Part::Header) =>
            {
                PROTECTION
            }
            (Colouring::Structure, _, Some((SectorUse::Error, _))) => ERROR,
            // A block that has lost its header, and a track that has lost everything.
            (Colouring::Structure, Part::Data, _) if span.place.is_none() => ERROR,
            (Colouring::Structure, Part::Gap, _) if band.sectors > 0 && span.end - span.start == band.bits() => {
                LOST_TRACK
            }
            (_, _, Some((SectorUse::Free, _))) => FREE,
            (Colouring::Structure, part, _) => [SYNC, HEADER, DATA, GAP, INVALID, FOREIGN][part as usize],
            (Colouring::File, _, Some((_, Owner::File(entry)))) => of_file(entry.into()),
            (Colouring::File, _, Some((_, Owner::System))) => DIRECTORY,
            (Colouring::File, Part::Data | Part::Foreign, _) => FOREIGN,
            (Colouring::File, ..) => GAP,
        })
    }

    pub fn legend(&self) -> Vec<LegendItem> {
        let is_raw = self.volume.disk().drive().has_surface();
        let mut items = legend(match self.view.colouring {
            Colouring::File => {
                const {
                    &[
                        (DATA, "Files, each in its colour"),
                        (DIRECTORY, "Directory"),
                        (FREE, "Free"),
                        (FOREIGN, "In no file"),
                    ]
                }
            }
            Colouring::Structure if !is_raw => &[(DATA, "Data"), (FREE, "Free"), (ERROR, "Bad sector")],
            _ if !is_raw => &[(GAP, "This image has no raw tracks")],
            Colouring::Structure => &[
                (SYNC, "Sync"),
                (HEADER, "Header"),
                (DATA, "Data"),
                (FREE, "Free"),
                (GAP, "Gap"),
                (ERROR, "Bad sector"),
                (INVALID, "Invalid GCR"),
                (FOREIGN, "Foreign data"),
            ],
            Colouring::Speed => {
                const {
                    &[
                        (ZONES[3], "Zone 3, fastest"),
                        (ZONES[2], "Zone 2"),
                        (ZONES[1], "Zone 1"),
                        (ZONES[0], "Zone 0, slowest"),
                    ]
                }
            }
            Colouring::Bits => &[(TEXT, "Ones"), (BLANK, "Zeros")],
            Colouring::Quality if self.volume.dump().is_none() => &[(GAP, "This image has no flux")],
            Colouring::Quality => &quality::LEGEND,
        });
        if matches!(self.view.colouring, Colouring::Structure | Colouring::File) {
            for (colour, _) in OCCASIONAL.iter().zip(&self.is_drawn).filter(|(_, is_drawn)| !is_drawn.get()) {
                items.retain(|item| item.colour != colour.css());
            }
        }
        if self.view.colouring == Colouring::Structure && self.bands.iter().any(|band| band.protection.is_some()) {
            items.extend(legend(&[(PROTECTION, "Copy protection")]));
        }
        items.extend(self.chosen_legend());
        items
    }

    pub fn chosen_legend(&self) -> Vec<LegendItem> {
        let file = self.view.entry.map(|_| (CHOSEN_FILE, "Chosen file"));
        legend(&Vec::from_iter(file.into_iter().chain(self.view.sector.map(|_| (CHOSEN_SECTOR, "Chosen sector")))))
    }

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
            let group = span.group_at(bit).map(|start| raw.ring().word((start + 2 * band.bits() as isize) as usize));
            if let (Some(byte), Some(block)) = (group.and_then(decode_byte), span.block) {
                _ = match (span.part, (bit as isize - block) as usize / GROUP_BITS) {
                    (Part::Data, group @ 1..=256) => write!(text, " byte {} = ${byte:02X}", group - 1),
                    (Part::Data, group) => {
                        write!(text, " {} = ${byte:02X}", ["mark", "checksum", "end"][group.saturating_sub(256).min(2)])
                    }
                    (_, group) => write!(
                        text,
                        " {} = ${byte:02X}",
                        ["mark", "checksum", "sector", "track", "ID 2", "ID 1", "end"][group.min(6)]
                    ),
                };
            }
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
