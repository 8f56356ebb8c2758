//! Which sector belongs to what.

use super::chain::Piece;
use super::file_types::geos;
use super::{Directory, Dos, Slot, native};
use crate::disk::{Drive, Place};
use serde::Serialize;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    None,
    /// The header, the BAM, the directory, a boot sector or the GEOS border.
    System,
    /// By the index of its entry.
    File(u16),
    /// A file or a directory elsewhere in the tree of a native partition.
    Elsewhere,
}

impl Owner {
    pub fn entry(self) -> Option<usize> {
        if let Self::File(entry) = self { Some(entry.into()) } else { None }
    }
}

/// A sector as the BAM map shows it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum SectorUse {
    /// In no file, and not marked used.
    Free,
    /// In a file.
    Used,
    /// The header, the BAM, the directory or a boot sector.
    Directory,
    /// The drive reports an error here.
    Error,
    /// In use but marked free, so that the next save may overwrite it.
    UsedButFree,
    /// Marked used but in no file, as the data of track loaders is.
    Unowned,
}

impl SectorUse {
    pub(crate) const ALL: [Self; 6] =
        [Self::Free, Self::Used, Self::Directory, Self::Error, Self::UsedButFree, Self::Unowned];

    pub(crate) fn words(self) -> &'static str {
        ["free", "used", "directory", "error", "used but marked free", "marked used but in no file"][self as usize]
    }
}

/// Where an entry runs into sectors that were taken before it.
pub struct Clash {
    pub entry: usize,
    pub place: Place,
    pub with: Owner,
}

pub struct Usage {
    /// For each sector, the first to claim it.
    pub owners: Vec<Owner>,
    pub clashes: Vec<Clash>,
}

impl Dos<'_> {
    pub fn usage(self, directory: &Directory) -> Usage {
        let geometry = self.layout.geometry;
        let (mut owners, mut clashes) = (vec![Owner::None; geometry.sector_count()], Vec::new());
        // A walk stops at the first sector that has an owner, since the rest of that chain has one too. So no sector
        // is walked twice.
        let mut claim = |piece, owner| {
            let mut clash = None;
            self.walk(piece, &mut |index| {
                match owners[index] {
                    Owner::None => owners[index] = owner,
                    taken => clash = Some((geometry.place(index), taken)),
                }
                clash.is_none()
            });
            clash
        };
        for piece in self.system_pieces() {
            claim(piece, Owner::System);
        }
        for (entry, slot) in directory.listed.iter().enumerate() {
            let clash = self
                .pieces(slot)
                .into_iter()
                .fold(None, |first, piece| first.or(claim(piece, Owner::File(entry as u16))));
            clashes.extend(clash.map(|(place, with)| Clash { entry, place, with }));
        }
        // The DOS does not reserve these sectors, so a file that runs through them is not cross-linked.
        for piece in self.customary_pieces() {
            claim(piece, Owner::System);
        }
        if self.is_native() {
            self.tree(|piece| _ = claim(piece, Owner::Elsewhere));
        }
        Usage { owners, clashes }
    }

    fn system_pieces(self) -> Vec<Piece> {
        let mut pieces = vec![Piece::Chain(self.layout.directory), Piece::Run(self.layout.header, 1)];
        pieces.extend(self.layout.bam_sectors().into_iter().map(|place| Piece::Run(place, 1)));
        pieces.extend(self.hard_disk_bam().map(|(place, _)| Piece::Run(place, 1)));
        if self.is_native() {
            pieces.extend((0..native::SYSTEM_SECTORS).map(|sector| Piece::Run(Place::new(1, sector), 1)));
        }
        pieces
    }

    fn customary_pieces(self) -> Vec<Piece> {
        let mut pieces = Vec::new();
        if let Some((_, more)) = self.boot_sector() {
            pieces.push(Piece::Run(Place::new(1, 0), 1 + u16::from(more)));
        }
        if self.layout.geometry.drive == Drive::C1571 {
            let track = (1..19).map(|sector| Place::new(53, sector));
            pieces.extend(track.filter(|&place| self.is_free(place) == Some(false)).map(|place| Piece::Run(place, 1)));
        }
        pieces.extend(geos::border(self).map(|border| Piece::Run(border, 1)));
        pieces.extend(self.border_files().iter().flat_map(|slot| self.pieces(slot)));
        pieces
    }

    /// The files that lie on the border of a GEOS desk top, which no listing shows.
    pub fn border_files(self) -> Vec<Slot> {
        let Some(border) = geos::border(self) else { return Vec::new() };
        self.directory_from(border).listed.into_iter().filter(|slot| slot.place == border).collect()
    }

    /// What the BAM and the files say of a sector, errors aside.
    pub(super) fn allocation(self, usage: &Usage, index: usize) -> SectorUse {
        match (usage.owners[index], self.is_free(self.layout.geometry.place(index))) {
            (Owner::None, Some(false)) => SectorUse::Unowned,
            (Owner::None, _) => SectorUse::Free,
            (_, Some(true)) => SectorUse::UsedButFree,
            (Owner::System, _) => SectorUse::Directory,
            (Owner::File(_) | Owner::Elsewhere, _) => SectorUse::Used,
        }
    }

    /// The sectors that are marked used but in nothing, and those that are in use but marked free. A bad sector that
    /// is marked used was taken out of use on purpose.
    pub fn wrongly_marked(self, usage: &Usage) -> (Vec<Place>, Vec<Place>) {
        let all = || self.layout.geometry.places().enumerate();
        let unowned = all().filter(|&(index, _)| self.sector_use(usage, index) == SectorUse::Unowned);
        let unmarked = all().filter(|&(index, _)| self.allocation(usage, index) == SectorUse::UsedButFree);
        (unowned.map(|(_, place)| place).collect(), unmarked.map(|(_, place)| place).collect())
    }

    pub fn sector_use(self, usage: &Usage, index: usize) -> SectorUse {
        if self.sectors.status(index).number() == 0 { self.allocation(usage, index) } else { SectorUse::Error }
    }
}
