//! Arkive: a count, a table of entries, then the files in blocks of 254 bytes. It has no signature.

use crate::bytes::{Read, is_padding};
use crate::dos::{CLOSED, LOCKED};
use crate::error::Result;
use crate::file::{BLOCK, File, FileType, Head};
use crate::format::spec::{Holds, Input, Parsed, Reader, Spec, Test, surplus};
use crate::model::{Files, Model};
use crate::petscii::{NAME_LENGTH, Name, extension};

pub const ARKIVE: Spec = Spec {
    name: "arkive",
    title: "Arkive",
    purpose: "Files, from a BBS",
    extensions: &["ark"],
    holds: Holds::Files,
    counterpart: Some("d64"),
    reader: Reader::Whole {
        tests: &[
            Test::Structure(adds_up),
            Test::Name(|input| extension(input.name) == "ark" && members(input.bytes).is_some()),
        ],
        read,
    },
    writers: &[],
};

const ENTRY: usize = 29;
const COMPRESSED: u8 = 0x10;

struct Member {
    head: Head,
    is_compressed: bool,
    at: usize,
    size: usize,
    /// Where its last block ends.
    end: usize,
}

/// The table, if every entry in it is sound.
fn members(bytes: &[u8]) -> Option<Vec<Member>> {
    let table_end = 1 + ENTRY * usize::from(bytes.byte(0));
    let mut end = table_end.next_multiple_of(BLOCK);
    let member = |entry: &[u8]| {
        let kind = *FileType::DOS.get(usize::from(entry[0] & !(LOCKED | COMPRESSED) ^ CLOSED))?;
        let is_rel = kind == FileType::Rel;
        let blocks = usize::from(entry.le16(27)).checked_sub(if is_rel { entry[25].into() } else { 0 })?;
        let size = (blocks * BLOCK + usize::from(entry[1])).saturating_sub(BLOCK + 1);
        // Of a REL file's side sectors only the last is kept, after the data.
        let at = end;
        end += (blocks + usize::from(is_rel)) * BLOCK;
        let head = Head::new(Name::new(entry.span(2, NAME_LENGTH)), kind);
        let head = Head { record_length: entry[18], locked: entry[0] & LOCKED != 0, ..head };
        Some(Member { head, is_compressed: entry[0] & COMPRESSED != 0, at, size, end })
    };
    bytes.get(1..table_end).filter(|table| !table.is_empty())?.chunks(ENTRY).map(member).collect()
}

/// Whether the blocks come to the file's size. The last one is cut after its data, unless a transfer padded it.
fn adds_up(bytes: &[u8]) -> bool {
    members(bytes).and_then(|mut members| members.pop()).is_some_and(|last| {
        last.size > 0 && bytes.len() >= last.at + last.size && is_padding(bytes.span(last.end, usize::MAX))
    })
}

fn read(&Input { bytes, .. }: &Input) -> Result<Parsed> {
    let members = members(bytes).ok_or_else(|| error!(Damaged, "This Arkive has no sound directory."))?;
    if let Some(Member { head, .. }) = members.iter().find(|member| member.is_compressed) {
        fail!(Unsupported, "{} is compressed, and only plain Arkives are read.", head.name);
    }
    let notes = Vec::from_iter(members.last().and_then(|last| surplus(bytes.span(last.end, usize::MAX))));
    let files = members.into_iter().map(|Member { head, at, size, .. }| File::in_archive(head, bytes, at, size));
    Ok(Parsed::new(Model::Files(Files::unlabelled(files.collect())), notes, Vec::new()))
}
