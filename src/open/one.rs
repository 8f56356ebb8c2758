//! Opens the one medium in a file.

use super::Item;
use super::scan::Scanner;
use crate::archive::is_wrapped;
use crate::bytes::{Shared, Source};
use crate::error::{Error, Result};
use crate::format::{self, Medium, Set};
use crate::petscii::base_name;
use std::rc::Rc;

pub fn open_bytes(bytes: Shared, name: &str) -> Result<Medium> {
    let is_plain = !is_wrapped(&bytes) && Set::of_part(&bytes, name).is_none();
    if is_plain { format::read(&bytes, name) } else { open_source(Rc::new(bytes), name) }
}

pub fn open_source(source: Rc<dyn Source>, name: &str) -> Result<Medium> {
    let mut scanner = Scanner::default();
    scanner.feed(name, source, false);
    let (mut found, mut failures) = (None, Vec::new());
    while let Some(Item { name: path, medium, is_back, .. }) = scanner.next().or_else(|| scanner.next_set()) {
        match (medium, &found) {
            _ if is_back => {}
            (Ok(medium), None) => found = Some((medium, path)),
            (Ok(_), Some((_, first))) => {
                let (first, second) = (base_name(first), base_name(&path));
                fail!(SeveralMedia, "The archive holds several media ({first}, {second}, ...). Use openAll for it.");
            }
            (Err(error), _) => failures.push((path, error)),
        }
    }
    match (found, failures.first()) {
        (Some((medium, _)), _) => {
            let skipped =
                |(path, error): &(String, _)| finding!(ARCHIVE_DAMAGE, "{} was left out: {error}", base_name(path));
            Ok(medium.with_notes(failures.iter().map(skipped)))
        }
        (None, Some((path, error))) if path == name => Err(error.clone()),
        (None, Some((path, error))) => Err(Error::new(error.code, format_args!("{}: {error}", base_name(path)))),
        (None, None) => fail!(UnknownFormat, "The archive holds no Commodore files."),
    }
}
