//! Changing the order of a directory, and nothing else.

use super::slot::{CLOSED, Slot, field};
use super::{Directory, Dos};
use crate::disk::Sectors;

/// The first two bytes of a slot are its sector's link, or unused.
const BODY: std::ops::Range<usize> = field::TYPE..32;

/// Writes `entry` where `place` is in the directory.
fn put(sectors: &mut Sectors, place: &Slot, entry: &Slot) {
    sectors.at_mut(place.place)[place.offset..][BODY].copy_from_slice(&entry.bytes[BODY]);
}

impl Dos<'_> {
    /// A copy of the sectors with an entry closed and listed first.
    pub fn with_first(self, directory: &Directory, entry: usize) -> Sectors {
        let (mut sectors, mut moved) = (self.sectors.clone(), directory.listed[..=entry].to_vec());
        moved.rotate_right(1);
        moved[0].bytes[field::TYPE] |= CLOSED;
        directory.listed.iter().zip(&moved).for_each(|(place, entry)| put(&mut sectors, place, entry));
        sectors
    }
}
