//! Makes files fit what a format can say about them.

use super::gather::Parcel;
use crate::error::Result;
use crate::file::{FileType, Head};
use crate::finding::{Count, Finding};
use crate::format::Format;
use crate::format::spec::{Carrier, Rules, Stored};
use crate::petscii::{Name, text};
use std::collections::HashMap;

/// A load address and all that sixteen bits can count.
const LONGEST_ON_TAPE: usize = 2 + 0xFFFF;

/// The files as `to` can hold them. Each change is reported in `losses`.
pub fn fit(files: Vec<Parcel>, to: Format, rules: &Rules, losses: &mut Vec<Finding>) -> Result<Vec<Stored>> {
    let (is_disk, is_bare) = (rules.carrier == Carrier::Disk, rules.carrier == Carrier::Bare);
    let (mut fitted, mut twins) = (Vec::new(), HashMap::new());
    for Parcel { head, data, entry } in files {
        let mut lose = |loss| losses.push(Finding { entry, ..loss });
        let (name, kind) = (&head.name, (rules.kind)(&head, &data));
        let needs_address = (rules.needs_address)(kind);
        if head.separator && !is_disk {
            lose(finding!(LOST_SEPARATOR, "{name} is a line of directory art, which only a disk can show."));
            continue;
        } else if !head.separator && (head.kind == FileType::Dir || (head.kind == FileType::Cbm && !is_bare)) {
            lose(finding!(LOST_FILE, "{name} is a partition or a subdirectory. Open it to convert the files in it."));
            continue;
        } else if needs_address && data.len() < 2 {
            lose(finding!(
                LOST_FILE,
                "{name} has {}, and a {to} needs two for a load address.",
                Count(data.len(), "byte")
            ));
            continue;
        } else if needs_address && data.len() > LONGEST_ON_TAPE {
            fail!(TooLarge, "{name} has {} bytes, and a file in a {to} has at most {LONGEST_ON_TAPE}.", data.len());
        }
        let geos = head.geos && (is_disk || is_bare);
        if head.geos && !geos {
            lose(finding!(LOST_TYPE, "{name} is a GEOS file, and is stored as a CVT."));
        } else if kind != head.kind {
            lose(finding!(LOST_TYPE, "{name} is of type {}, and is stored as {}.", head.kind.as_str(), kind.as_str()));
        } else if kind == FileType::Rel && is_bare {
            lose(finding!(
                LOST_TYPE,
                "A bare file cannot say that the records of {name} have {} bytes.",
                head.record_length
            ));
        }
        if !is_disk && (head.locked || !head.closed) {
            lose(finding!(
                LOST_FLAG,
                "Only a disk can say that {name} is {}.",
                if head.locked { "locked" } else { "unclosed" }
            ));
        }
        let mut kept = (rules.name)(&head);
        // Directory art repeats its lines on purpose.
        if is_disk && !head.separator && kind != FileType::Del {
            kept = loadable(kept, &mut twins);
        }
        if kept != *name {
            let (was, is) = (text(name.bytes()), text(kept.bytes()));
            lose(finding!(LOST_NAME, "The name \"{was}\" becomes \"{is}\"."));
        }
        let name = if is_bare { head.name } else { kept };
        fitted.push((Head { name, kind, geos, ..head }, data));
    }
    Ok(fitted)
}

/// A drive finds only the first file of a name, and none without one. `twins` counts the uses of each name.
fn loadable(name: Name, twins: &mut HashMap<Vec<u8>, usize>) -> Name {
    let name = if name.key().is_empty() { Name::approximate("UNNAMED") } else { name };
    let (mut kept, mut number) = (name.clone(), twins.get(name.key()).copied().unwrap_or(1));
    while twins.contains_key(kept.key()) {
        number += 1;
        kept = name.numbered(number);
    }
    twins.insert(kept.key().into(), 1);
    twins.insert(name.key().into(), number);
    kept
}
