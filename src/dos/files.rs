//! The bytes and the sectors of the files in a directory.

use super::chain::{Chain, ChainMeasurer, Fault, Measure, Piece, read_chain};
use super::file_types::geos;
use super::{Dos, Slot};
use crate::disk::Place;
use crate::file::{Entry, FileType};
use crate::petscii::UniqueNames;

impl Dos<'_> {
    pub fn entries(self, slots: &[Slot]) -> Vec<Entry> {
        let (mut measurer, mut names) = (ChainMeasurer::new(self.sectors), UniqueNames::default());
        let entry = |(index, slot): (usize, &Slot)| {
            let measure = self.measure(slot, &mut measurer);
            let entry = self.head(slot).entry(index, measure.size, &self.sectors.at(slot.start())[2..], &mut names);
            Entry { blocks: slot.blocks().into(), damaged: measure.fault.is_some() && !entry.separator, ..entry }
        };
        slots.iter().enumerate().map(entry).collect()
    }

    pub(super) fn measure(self, slot: &Slot, measurer: &mut ChainMeasurer) -> Measure {
        if geos::is_geos(self, slot) {
            return geos::measure(self, slot, measurer);
        }
        match self.kind(slot) {
            FileType::Cbm => {
                let (range, fault) = self.run(slot.start(), slot.blocks());
                Measure { size: range.len() * 256, blocks: range.len(), fault }
            }
            FileType::Rel => {
                let data = Measure::from(measurer.measure(slot.start()));
                Measure { blocks: data.blocks + usize::from(measurer.measure(slot.side()).blocks), ..data }
            }
            _ => measurer.measure(slot.start()).into(),
        }
    }

    /// The indices of `count` sectors from `start`, as far as the disk has them.
    pub(super) fn run(self, start: Place, count: u16) -> (std::ops::Range<usize>, Option<Fault>) {
        let geometry = self.layout.geometry;
        let Some(first) = geometry.index(start) else { return (0..0, Some(Fault::BadStart(start))) };
        let (end, last) = (first + usize::from(count), geometry.sector_count());
        let past = || Fault::BadLink { from: geometry.place(last - 1), to: Place::new(geometry.tracks() + 1, 0) };
        (first..end.min(last), (end > last).then(past))
    }

    /// All that can be read of a file, and the first reason why that may not be the file as it was written.
    pub fn read(self, slot: &Slot) -> (Vec<u8>, Option<Fault>) {
        if geos::is_geos(self, slot) {
            return geos::read(self, slot);
        }
        if self.kind(slot) == FileType::Cbm {
            let (range, fault) = self.run(slot.start(), slot.blocks());
            return (self.sectors.all()[range].as_flattened().into(), fault);
        }
        let mut bytes = Vec::new();
        let fault = read_chain(self.sectors, slot.start(), usize::MAX, &mut bytes);
        (bytes, fault.filter(|_| !self.is_separator(slot)))
    }

    pub(super) fn pieces(self, slot: &Slot) -> Vec<Piece> {
        match self.kind(slot) {
            _ if self.is_separator(slot) => Vec::new(),
            _ if geos::is_geos(self, slot) => geos::pieces(self, slot),
            FileType::Cbm => vec![Piece::Run(slot.start(), slot.blocks())],
            FileType::Rel => vec![Piece::Chain(slot.start()), Piece::Chain(slot.side())],
            _ => vec![Piece::Chain(slot.start())],
        }
    }

    /// Calls `visit` with the index of each sector of `piece`, until it returns false.
    pub(super) fn walk(self, piece: Piece, visit: &mut dyn FnMut(usize) -> bool) {
        let geometry = self.layout.geometry;
        match piece {
            Piece::Run(start, count) => self.run(start, count).0.all(visit),
            Piece::Chain(start) => {
                Chain::new(self.sectors, start).all(|(place, _)| geometry.index(place).is_some_and(&mut *visit))
            }
        };
    }

    /// The sectors of a file, in order and each once.
    pub fn places(self, slot: &Slot) -> Vec<Place> {
        let (mut places, mut seen) = (Vec::new(), vec![false; self.layout.geometry.sector_count()]);
        for piece in self.pieces(slot) {
            self.walk(piece, &mut |index| {
                let fresh = !std::mem::replace(&mut seen[index], true);
                places.extend(fresh.then(|| self.layout.geometry.place(index)));
                fresh
            });
        }
        places
    }
}
