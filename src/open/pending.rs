//! Collects the parts of multi-file sets, such as ZipCode. A set is read only after the last input, since any input may
//! hold more of its parts.

use super::Item;
use crate::archive::{Member, Origin};
use crate::error::Result;
use crate::finding::Finding;
use crate::format::Set;
use crate::limits;
use crate::petscii::base_name;
use std::collections::{HashMap, VecDeque};

/// How many sets of one name a part is tried with, so that thousands of them take linear time.
const MOST_OF_ONE_NAME: usize = 64;

struct Pending {
    path: String,
    set: Set,
    origins: Vec<Origin>,
    notes: Vec<Finding>,
}

/// Sets by a key. A new set is merged into one of the same key that lacks its parts.
#[derive(Default)]
struct SetIndex {
    sets: VecDeque<Pending>,
    by_key: HashMap<String, Vec<usize>>,
}

impl SetIndex {
    fn put(&mut self, key: String, mut new: Pending) {
        let are_separate = |known: &Pending| known.path != new.path && known.set.is_complete() && new.set.is_complete();
        let same_key = self.by_key.entry(key).or_default();
        let has_room = |&index: &usize| self.sets[index].set.has_room_for(&new.set) && !are_separate(&self.sets[index]);
        match same_key.iter().rev().take(MOST_OF_ONE_NAME).copied().find(has_room) {
            Some(index) => {
                let known = &mut self.sets[index];
                known.set.join(new.set);
                known.origins.append(&mut new.origins);
                known.notes.append(&mut new.notes);
            }
            None => {
                same_key.push(self.sets.len());
                self.sets.push_back(new);
            }
        }
    }
}

#[derive(Default)]
pub struct PendingSets {
    by_folder: SetIndex,
    joined: VecDeque<Pending>,
    size: u64,
}

impl PendingSets {
    /// Keeps a set of one part, which came from `member` and has `size` bytes.
    pub fn hold(&mut self, set: Set, member: &Member, size: u64) -> Result<()> {
        limits::check("The data in parts of sets", self.size + size, limits::WAITING_PARTS)?;
        self.size += size;
        let folder = &member.name[..member.name.len() - base_name(&member.name).len()];
        let path = format!("{folder}{}", set.listed_name());
        let (origins, notes) = (vec![member.origin.clone()], member.notes.clone());
        self.by_folder.put(path.to_ascii_lowercase(), Pending { path, set, origins, notes });
        Ok(())
    }

    /// Where the parts lie, as long as no set has been taken.
    #[cfg(feature = "wasm")]
    pub fn origins(&self) -> Vec<Origin> {
        self.by_folder.sets.iter().flat_map(|pending| &pending.origins).cloned().collect()
    }

    /// The next set. Parts in one folder belong together first; what a set then lacks may lie in any other.
    pub fn next(&mut self) -> Option<Item> {
        let mut by_name = SetIndex::default();
        for pending in std::mem::take(&mut self.by_folder).sets {
            by_name.put(pending.set.listed_name().to_ascii_lowercase(), pending);
        }
        self.joined.append(&mut by_name.sets);
        let Pending { path, set, origins, notes } = self.joined.pop_front()?;
        let is_incomplete = !set.is_complete();
        let mut medium = set.read().map(|medium| medium.with_notes(notes));
        // A set without a name goes by its folder's, or by its archive's.
        if let (Ok(medium), Some((folder, _))) = (&mut medium, path.rsplit_once('/'))
            && medium.name.is_empty()
        {
            medium.rename(folder);
        }
        Some(Item { name: path, medium, origins, is_incomplete, is_back: false })
    }
}
