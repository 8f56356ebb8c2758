//! Scratched files that can still be read.

use super::chain::ChainMeasurer;
use super::slot::{CLOSED, field};
use super::{Directory, Dos, Owner, Slot, Usage};
use crate::file::FileType;

impl Dos<'_> {
    /// The scratched files that are still whole: their chains are sound, as long as listed, and in no other file.
    pub fn recoverable(self, directory: &Directory, usage: &Usage) -> Vec<Slot> {
        let (mut measurer, mut owners) = (ChainMeasurer::new(self.sectors), usage.owners.clone());
        let mut slots: Vec<Slot> = directory.scratched.iter().map(revive).collect();
        slots.retain(|slot| {
            let measure = self.measure(slot, &mut measurer);
            let mut whole = measure.fault.is_none() && measure.size > 0 && measure.blocks == usize::from(slot.blocks());
            for piece in if whole { self.pieces(slot) } else { Vec::new() } {
                self.walk(piece, &mut |index| {
                    whole &= std::mem::replace(&mut owners[index], Owner::System) == Owner::None;
                    whole
                });
            }
            whole
        });
        slots
    }
}

/// Scratching clears the type. Side sectors still tell a REL file; the rest are taken for programs.
fn revive(slot: &Slot) -> Slot {
    let is_rel = slot.bytes[field::GEOS_TYPE] == 0 && slot.side().track != 0 && slot.bytes[field::RECORD] != 0;
    let mut revived = *slot;
    revived.bytes[field::TYPE] = CLOSED | if is_rel { FileType::Rel } else { FileType::Prg } as u8;
    revived
}
