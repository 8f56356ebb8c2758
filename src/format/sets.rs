//! Media that come as several files.

use super::medium::{Medium, Original};
use super::spec::{Numbered, Parts};
use super::table::Format;
use crate::bytes::Shared;
use crate::error::Result;
use crate::petscii::base_name;

pub struct Set {
    format: Format,
    rules: &'static Parts,
    /// What the names of its parts share.
    name: String,
    parts: Numbered,
}

impl Set {
    /// A set of this one file, if it is a part of any.
    pub fn of_part(bytes: &Shared, path: &str) -> Option<Self> {
        Format::all().find_map(|format| {
            let rules = format.spec().parts()?;
            let (name, number) = (rules.identify)(bytes, base_name(path))?;
            Some(Self { format, rules, name, parts: [(number, bytes.clone())].into() })
        })
    }

    /// The name that it is listed by, which sets that may belong together share.
    pub fn listed_name(&self) -> String {
        (self.rules.name_of)(&self.name, 0)
    }

    /// Whether `other` has only parts that this one lacks.
    pub fn has_room_for(&self, other: &Self) -> bool {
        self.format == other.format
            && self.name.eq_ignore_ascii_case(&other.name)
            && other.parts.keys().all(|number| !self.parts.contains_key(number))
    }

    pub fn join(&mut self, mut other: Self) {
        self.parts.append(&mut other.parts);
    }

    pub fn is_complete(&self) -> bool {
        (self.rules.is_complete)(&self.parts)
    }

    pub fn read(self) -> Result<Medium> {
        let parsed = (self.rules.read)(&self.parts, &self.name)?;
        Ok(Medium::new(self.format, parsed, &self.name, Some(Original::Parts(self.parts))))
    }
}
