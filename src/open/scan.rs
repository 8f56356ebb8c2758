//! Finds the media in many inputs, one at a time.

use super::Item;
use super::pending::PendingSets;
use super::skip::{is_unrelated, is_unrelated_text};
use crate::archive::{Member, Walker};
use crate::bytes::Source;
use crate::error::Result;
use crate::format::{self, Medium, Set};
use crate::limits;
use std::rc::Rc;

pub struct Scanner {
    pub walker: Walker,
    pub pending: PendingSets,
    /// The back of the last medium, which comes next.
    back: Option<Item>,
}

impl Default for Scanner {
    fn default() -> Self {
        Self { walker: Walker::new(format::largest_medium), pending: PendingSets::default(), back: None }
    }
}

impl Scanner {
    /// Starts on another input. `among_others` says that it came in a folder, where files that are no media are expected.
    pub fn feed(&mut self, name: &str, source: Rc<dyn Source>, among_others: bool) {
        self.walker.feed(name, source, among_others);
    }

    /// The next medium of the current input.
    pub fn next(&mut self) -> Option<Item> {
        self.back.take().or_else(|| self.next_file().map(|item| self.front_of(item)))
    }

    fn next_file(&mut self) -> Option<Item> {
        loop {
            let member = self.walker.next()?;
            let (name, medium) = match self.read(&member) {
                Ok(Some(medium)) => (member.name, Ok(medium.with_notes(member.notes))),
                Err(error) if !is_unrelated(&member, &error) => (member.listed_as.clone(), Err(member.explain(error))),
                Ok(None) | Err(_) => continue,
            };
            return Some(Item { name, medium, origins: vec![member.origin], is_incomplete: false, is_back: false });
        }
    }

    /// The next set of parts, once all inputs are in.
    pub fn next_set(&mut self) -> Option<Item> {
        self.back.take().or_else(|| self.pending.next().map(|item| self.front_of(item)))
    }

    /// Puts the disk's back aside, if it has one.
    fn front_of(&mut self, mut item: Item) -> Item {
        self.back = item.medium.as_mut().ok().and_then(|medium| medium.back.take()).map(|back| Item {
            name: format::name_of_back(&item.name),
            medium: Ok(*back),
            origins: item.origins.clone(),
            is_back: true,
            ..item
        });
        item
    }

    /// The member's medium, or none if it is passed over, or is a part that now waits for its set.
    fn read(&mut self, member: &Member) -> Result<Option<Medium>> {
        let source = member.source.clone()?;
        let size = source.size();
        if size > limits::MEDIUM {
            return format::read(source.as_ref(), &member.name).map(Some);
        }
        let bytes = source.read(0, size as usize);
        match Set::of_part(&bytes, &member.name) {
            Some(set) => self.pending.hold(set, member, size).map(|()| None),
            None if is_unrelated_text(member, &bytes) => Ok(None),
            None => format::read(&bytes, &member.name).map(Some),
        }
    }
}
