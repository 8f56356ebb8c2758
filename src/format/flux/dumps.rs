//! What the containers of flux share.

use crate::disk::{Drive, Surface};
use crate::finding::{Detail, Finding};
use crate::flux::{self, Dump, Weakness};
use crate::format::spec::{Job, Parsed};
use crate::gcr::Status;
use crate::model::{Model, Volume};

/// The disks of a dump. `describe` gives the container's findings and details for each.
pub fn parsed((front, back): (Dump, Option<Dump>), describe: impl Fn(&Dump) -> (Vec<Finding>, Vec<Detail>)) -> Parsed {
    let one = |dump: Dump| {
        let (notes, mut details) = describe(&dump);
        if let Some(turns) = dump.records.iter().map(|record| record.turns).max() {
            details.push(detail!("Turns", "{turns} of each track"));
        }
        if dump.has_false_index {
            details.push(detail!("Index", "Not in step with the disk, as from a timer, and ignored"));
        }
        if dump.records.iter().any(|record| record.backwards && !record.bytes.is_empty()) {
            details.push(detail!("Direction", "Backwards, as the back of a flippy disk is"));
        }
        Parsed::new(Model::Disk(Box::new(Volume::dumped(dump))), notes, details)
    };
    Parsed { back: back.map(|back| Box::new(one(back))), ..one(front) }
}

pub fn has_surface(model: &Model) -> bool {
    matches!(model, Model::Disk(volume) if volume.disk().drive().has_surface())
}

/// What a writer of flux writes.
pub struct Master<'a> {
    pub surface: &'a Surface,
    pub dump: Option<&'a Dump>,
    pub has_sound_sector: bool,
}

impl<'a> Master<'a> {
    /// Reports what timings cannot keep of `model`, which `has_surface`. Of weak areas, `kept` are no loss.
    pub fn of(model: &'a Model, kept: &[Weakness], job: &mut Job) -> Self {
        let Model::Disk(volume) = model else { unreachable!("flux is written from disks alone") };
        let surface = volume.disk().surface().expect("a disk of the 1541 or 1571");
        job.losses.append(&mut volume.disk().lost_on_tracks());
        job.losses.append(&mut flux::unkept_by_flux(surface));
        if let Some(dump) = volume.dump() {
            job.losses.append(&mut dump.lost_in_one_turn(surface, kept));
        }
        let sectors = volume.disk().sectors();
        let has_sound_sector = (0..sectors.all().len()).any(|index| sectors.status(index) == Status::OK);
        Self { surface, dump: volume.dump(), has_sound_sector }
    }

    pub fn is_two_sided(&self) -> bool {
        self.surface.drive == Drive::C1571
    }
}
