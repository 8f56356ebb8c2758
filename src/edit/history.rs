//! Undo and redo, as copies of the medium. Every change goes through here, which is why a failed one leaves no trace.

use crate::error::Result;
use crate::format::Medium;
use std::collections::VecDeque;

/// The oldest steps are forgotten past either of these.
const MOST_STEPS: usize = 1000;
const MOST_BYTES: usize = 256 << 20;

#[derive(Clone)]
struct State {
    medium: Medium,
    revision: u32,
}

#[derive(Default)]
pub struct History {
    is_kept: bool,
    past: VecDeque<State>,
    future: Vec<State>,
    /// What each open transaction started from, the outermost first.
    open: Vec<State>,
    /// A number for the present state. `latest` is the highest yet, so that no two states share a number.
    pub revision: u32,
    latest: u32,
}

impl History {
    pub fn keep(&mut self) {
        self.is_kept = true;
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty() && self.open.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty() && self.open.is_empty()
    }

    /// Runs one `change`, all or nothing.
    pub fn apply<T>(&mut self, medium: &mut Medium, change: impl FnOnce(&mut Medium) -> Result<T>) -> Result<T> {
        self.begin(medium);
        let result = change(medium);
        self.latest = self.latest.wrapping_add(1);
        self.revision = self.latest;
        self.end(medium, result.is_ok());
        result
    }

    /// Starts a run of changes that `end` makes one step of, or takes back.
    pub fn begin(&mut self, medium: &Medium) {
        self.open.push(State { medium: medium.clone(), revision: self.revision });
    }

    pub fn end(&mut self, medium: &mut Medium, keep: bool) {
        let Some(before) = self.open.pop() else { return };
        if !keep {
            self.swap(medium, before);
        } else if self.is_kept && self.open.is_empty() && before.revision != self.revision {
            let room = (MOST_BYTES / weight_of(medium).max(1)).clamp(1, MOST_STEPS);
            self.past.push_back(before);
            self.past.drain(..self.past.len().saturating_sub(room));
            self.future.clear();
        }
    }

    pub fn undo(&mut self, medium: &mut Medium) -> bool {
        let Some(state) = self.can_undo().then(|| self.past.pop_back()).flatten() else { return false };
        let left = self.swap(medium, state);
        self.future.push(left);
        true
    }

    pub fn redo(&mut self, medium: &mut Medium) -> bool {
        let Some(state) = self.can_redo().then(|| self.future.pop()).flatten() else { return false };
        let left = self.swap(medium, state);
        self.past.push_back(left);
        true
    }

    fn swap(&mut self, medium: &mut Medium, state: State) -> State {
        State {
            medium: std::mem::replace(medium, state.medium),
            revision: std::mem::replace(&mut self.revision, state.revision),
        }
    }
}

/// About what one step holds: a disk's sectors and its tracks, or a tape's bytes and its pulses.
fn weight_of(medium: &Medium) -> usize {
    match medium.disk() {
        Ok(disk) => 3 * disk.sectors().bytes().len(),
        Err(_) => 5 * medium.first_bytes().map_or(0, |bytes| bytes.len()) + 256 * medium.entries().len(),
    }
}
