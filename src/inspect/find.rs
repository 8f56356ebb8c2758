//! Finding an entry by its name.

use crate::dos::pattern;
use crate::file::Entry;
use crate::format::Medium;
use crate::petscii::Name;

pub fn find<'a>(medium: &'a Medium, typed: &[u8]) -> Option<&'a Entry> {
    pattern::find(medium.entries(), typed, medium.disk().ok().map(|disk| disk.drive()))
}

pub fn find_raw<'a>(medium: &'a Medium, bytes: &[u8]) -> Option<&'a Entry> {
    let name = Name::new(bytes);
    let is_exact = |entry: &&Entry| entry.raw_name == name.bytes() && !entry.separator;
    medium.entries().iter().find(is_exact).or_else(|| find(medium, name.bytes()))
}
