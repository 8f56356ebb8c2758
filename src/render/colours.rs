//! The colour of each stretch of a disk, and the legend that explains them.

use super::band::Band;
use super::canvas::Colour;
use super::palette::*;
use super::platter::{OCCASIONAL, Platter};
use super::{Colouring, LegendItem, legend, quality};
use crate::dos::{Owner, SectorUse};
use crate::gcr::{Part, Span};

const LOST_TRACK: Colour = GAP.towards(ERROR, 128);

const BY_FILE: [(Colour, &str); 4] =
    [(DATA, "Files, each in its colour"), (DIRECTORY, "Directory"), (FREE, "Free"), (FOREIGN, "In no file")];
const BY_STRUCTURE: [(Colour, &str); 8] = [
    (SYNC, "Sync"),
    (HEADER, "Header"),
    (DATA, "Data"),
    (FREE, "Free"),
    (GAP, "Gap"),
    (ERROR, "Bad sector"),
    (INVALID, "Invalid GCR"),
    (FOREIGN, "Foreign data"),
];
const BY_SPEED: [(Colour, &str); 4] =
    [(ZONES[3], "Zone 3, fastest"), (ZONES[2], "Zone 2"), (ZONES[1], "Zone 1"), (ZONES[0], "Zone 0, slowest")];

impl Platter<'_> {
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
            Colouring::File => &BY_FILE,
            Colouring::Structure if !is_raw => &[(DATA, "Data"), (FREE, "Free"), (ERROR, "Bad sector")],
            _ if !is_raw => &[(GAP, "This image has no raw tracks")],
            Colouring::Structure => &BY_STRUCTURE,
            Colouring::Speed => &BY_SPEED,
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
}
