//! Makes files fit what a format can say about them.

use super::Parcel;
use crate::bytes::{Read, Shared};
use crate::error::Result;
use crate::file::{FileType, Head};
use crate::finding::{Count, Finding};
use crate::format::Format;
use crate::petscii::{NAME_LENGTH, Name};
use crate::tape;
use std::collections::HashMap;

/// A load address and all that sixteen bits can count.
const LONGEST_ON_TAPE: usize = 2 + 0xFFFF;

/// The files as `to` can hold them. Each change is reported in `losses`.
pub fn fit(files: Vec<Parcel>, to: Format, losses: &mut Vec<Finding>) -> Result<Vec<(Head, Shared)>> {
    let (is_disk, is_tape) = (to.drive().is_some(), matches!(to, Format::T64 | Format::Tap));
    let (mut fitted, mut twins) = (Vec::new(), HashMap::new());
    for Parcel { head, data, entry } in files {
        let mut lose = |loss| losses.push(Finding { entry, ..loss });
        let (name, kind) = (&head.name, kind_in(to, &head, &data));
        let needs_address = is_tape && kind != FileType::Frz && !(to == Format::Tap && kind == FileType::Seq);
        if head.separator && !is_disk {
            lose(finding!(LOST_SEPARATOR, "{name} is a line of directory art, which only a disk can show."));
            continue;
        } else if head.kind == FileType::Cbm && !head.separator && to != Format::Prg {
            lose(finding!(LOST_FILE, "{name} is a partition. Open it to convert the files in it."));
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
        let geos = head.geos && (is_disk || to == Format::Prg);
        if head.geos && !geos {
            lose(finding!(LOST_TYPE, "{name} is a GEOS file, and is stored as a CVT."));
        } else if kind != head.kind {
            lose(finding!(LOST_TYPE, "{name} is of type {}, and is stored as {}.", head.kind.as_str(), kind.as_str()));
        } else if kind == FileType::Rel && to == Format::Prg {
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
        let short = Name::new(name.bytes().span(0, NAME_LENGTH));
        let kept = match to {
            Format::Prg if geos => name.clone(),
            Format::Prg => Name::approximate(&name.host_stem()),
            Format::P00 => Name::new(crate::bytes::trim_end(short.bytes(), &[0])),
            _ if is_tape => Name::space_padded(short.bytes()),
            // Directory art repeats its lines on purpose.
            _ if is_disk && !head.separator && kind != FileType::Del => loadable(short, &mut twins),
            _ => short,
        };
        if kept != *name {
            let (was, is) = (crate::petscii::text(name.bytes()), crate::petscii::text(kept.bytes()));
            lose(finding!(LOST_NAME, "The name \"{was}\" becomes \"{is}\"."));
        }
        let name = if to == Format::Prg { head.name } else { kept };
        fitted.push((Head { name, kind, geos, ..head }, data));
    }
    Ok(fitted)
}

fn kind_in(to: Format, head: &Head, data: &[u8]) -> FileType {
    use FileType::*;
    match (to, head.kind) {
        (Format::Prg, kind) => kind,
        _ if head.geos && to.drive().is_none() => Prg,
        (Format::Tap, Seq | Usr | Rel) if tape::fits_seq(data) => Seq,
        (Format::Tap, _) => Prg,
        (Format::T64, kind @ (Seq | Usr | Frz)) => kind,
        (Format::T64, Rel) => Seq,
        (Format::T64, _) => Prg,
        (_, Rel) if head.record_length == 0 && !head.separator => Seq,
        (_, kind) if FileType::DOS.contains(&kind) => kind,
        _ if head.separator => Del,
        _ => Prg,
    }
}

/// A drive finds only the first file of a name, and none without one. `twins` counts the uses of each name.
fn loadable(name: Name, twins: &mut HashMap<String, usize>) -> Name {
    let name = if name.key().is_empty() { Name::approximate("UNNAMED") } else { name };
    let key = |name: &Name| name.key().iter().map(|&byte| char::from(byte)).collect::<String>();
    let (mut kept, mut number) = (name.clone(), twins.get(&key(&name)).copied().unwrap_or(1));
    while twins.contains_key(&key(&kept)) {
        number += 1;
        let suffix = format!(" {number}");
        kept = Name::new(&[name.key().span(0, NAME_LENGTH - suffix.len()), suffix.as_bytes()].concat());
    }
    twins.insert(key(&kept), 1);
    twins.insert(key(&name), number);
    kept
}
