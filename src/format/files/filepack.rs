//! FilePack ZipCode: `X!name` lists files, whose blocks follow each other through `A!name`, `B!name` and so on.

use crate::bytes::Read;
use crate::error::Result;
use crate::file::{BLOCK, File, FileType, Head};
use crate::finding::{Count, Finding};
use crate::format::disk::zipcode::expand_runs;
use crate::format::spec::{Holds, Membership, Numbered, Parsed, Parts, Reader, Spec, lacking, surplus};
use crate::model::{Files, Model};
use crate::petscii::{NAME_LENGTH, Name};

pub const FILEPACK: Spec = Spec {
    name: "filepack",
    title: "FilePack ZipCode",
    purpose: "Files in parts",
    extensions: &["fpk"],
    holds: Holds::Files,
    counterpart: Some("d64"),
    reader: Reader::Parts(&Parts { identify, name_of, is_complete: |parts| missing(parts).next().is_none(), read }),
    writers: &[],
};

/// The directory is part 0, and the data parts count from 1.
const DIRECTORY: usize = 0;
const PART_COUNT_AT: usize = 511;
const FILE_COUNT_AT: usize = 512;
const ENTRY: usize = 21;
const DATA_START: usize = 3;
const MOST_BLOCKS: u8 = 166;
/// `A` to `W`.
const MOST_PARTS: u8 = 23;

fn name_of(set: &str, number: usize) -> String {
    let letter = if number == DIRECTORY { 'X' } else { char::from(b'A' + number as u8 - 1) };
    let is_in_capitals = !set.contains(|c: char| c.is_ascii_lowercase());
    format!("{}!{set}", if is_in_capitals { letter } else { letter.to_ascii_lowercase() })
}

fn identify(bytes: &[u8], name: &str) -> Option<Membership> {
    let &[letter, b'!', ..] = name.as_bytes() else { return None };
    let number = match (letter.to_ascii_uppercase(), bytes) {
        (b'X', [1, 8, ..]) => entries(bytes).map(|_| DIRECTORY)?,
        (letter @ b'A'..=b'W', [0xFF, 3, 1..=MOST_BLOCKS, ..]) => usize::from(letter - b'A') + 1,
        _ => return None,
    };
    Some((name[2..].into(), number))
}

/// Each file's head and blocks, if the whole directory is sound.
fn entries(directory: &[u8]) -> Option<Vec<(Head, usize)>> {
    let (parts, files) = (directory.byte(PART_COUNT_AT), usize::from(directory.byte(FILE_COUNT_AT)));
    let table = directory.get(FILE_COUNT_AT + 1..)?.get(..files * ENTRY)?;
    let entry = |entry: &[u8]| {
        let kind = FileType::from_letter(entry[16].checked_sub(0x80)?)?;
        Some((Head::new(Name::new(&entry[..NAME_LENGTH]), kind), entry.le16(17).into()))
    };
    ((1..=MOST_PARTS).contains(&parts) && files > 0).then(|| table.chunks(ENTRY).map(entry).collect())?
}

fn missing(parts: &Numbered) -> impl Iterator<Item = usize> {
    let listed = parts.get(&DIRECTORY).map(|directory| usize::from(directory.byte(PART_COUNT_AT)));
    let last = listed.or(parts.keys().last().copied()).unwrap_or(DIRECTORY);
    (DIRECTORY..=last).filter(|number| !parts.contains_key(number))
}

struct Block {
    data: Vec<u8>,
    is_last: bool,
}

/// The block that `bytes` start with, and its packed length.
fn unpack(bytes: &[u8]) -> Option<(Block, usize)> {
    let &[link, last_index, ref rest @ ..] = bytes else { return None };
    let (mut data, used) = match link >> 6 {
        0 => (rest.get(..BLOCK)?.to_vec(), BLOCK),
        1 => (vec![*rest.first()?; BLOCK], 1),
        2 => expand_runs(rest).filter(|(data, _)| data.len() == BLOCK)?,
        _ => return None,
    };
    let is_last = link & 0x3F == 0;
    data.truncate(if is_last { last_index.saturating_sub(1).into() } else { BLOCK });
    Some((Block { data, is_last }, 2 + used))
}

/// The blocks that a part counts. Those that cannot be read keep their places, so that later files are still found.
fn blocks(part: &[u8], name: &str, notes: &mut Vec<Finding>) -> Vec<Option<Block>> {
    let (count, mut at, mut blocks) = (usize::from(part.byte(2)), DATA_START, Vec::new());
    while blocks.len() < count {
        let Some((block, used)) = unpack(part.span(at, usize::MAX)) else {
            let read = blocks.len();
            notes.push(finding!(CUT_SHORT, "{name} breaks off at byte {at}, after {read} of its {count} blocks."));
            blocks.resize_with(count, || None);
            return blocks;
        };
        blocks.push(Some(block));
        at += used;
    }
    notes.extend(surplus(&part[at..]));
    blocks
}

/// Takes a file's blocks. Its own last block ends it; once one is lost, only the listed count can.
fn file(head: Head, listed: usize, blocks: &mut impl Iterator<Item = Option<Block>>) -> File {
    let (mut data, mut taken, mut damage) = (Vec::new(), 0, None);
    while damage.is_none() || taken < listed {
        taken += 1;
        let Some(block) = blocks.next().flatten() else {
            damage.get_or_insert_with(|| format!("its block {taken} is missing"));
            continue;
        };
        data.extend(block.data);
        if block.is_last {
            break;
        }
    }
    let mut file = File::new(head, data.into());
    file.damage = damage;
    file
}

fn read(parts: &Numbered, set: &str) -> Result<Parsed> {
    let missing: Vec<String> = missing(parts).map(|number| name_of(set, number)).collect();
    let Some(entries) = parts.get(&DIRECTORY).and_then(|part| entries(part)).filter(|_| missing.is_empty()) else {
        return Err(lacking("FilePack", &missing));
    };
    let mut notes = Vec::new();
    let of_parts = parts.range(1..).flat_map(|(&number, part)| blocks(part, &name_of(set, number), &mut notes));
    let mut all = of_parts.collect::<Vec<_>>().into_iter();
    let files = entries.into_iter().map(|(head, listed)| file(head, listed, &mut all)).collect();
    if all.len() > 0 {
        notes.push(finding!(TRAILING_DATA, "The parts end in {} that no file has.", Count(all.len(), "block")));
    }
    Ok(Parsed::new(Model::Files(Files::unlabelled(files)), notes, vec![detail!("Parts", "{}", parts.len())]))
}
