//! From blocks to files: those that follow on in memory are one.

use super::attempt::{Block, Fault, PAGE};
use super::loader::Family;
use super::reading::Reading;
use crate::file::FileType;
use crate::finding::Count;
use crate::tape::file::{Needs, TapeFile};
use std::collections::{BTreeMap, BTreeSet};

/// How many files back a page is looked for that the tape sends again.
const REPEAT_WITHIN: usize = 4;

/// A block, with its loader.
struct Part {
    block: Block,
    row: usize,
    loader: &'static str,
    family: Family,
    /// In a loader that numbers its files, the place of the first block of this one's file.
    first_of_file: usize,
}

pub fn files(readings: Vec<Reading>) -> Vec<TapeFile> {
    let mut parts = Vec::new();
    for Reading { row, loader, fit, blocks, .. } in readings {
        let is_kept = |block: &Block| block.fault.is_some() || !(block.is_command || block.bytes.is_empty());
        let is_kept = |block: &Block| is_kept(block) || loader.family == Family::TurboTape;
        let part = |block| Part { block, row, loader: fit.speed.0, family: loader.family, first_of_file: 0 };
        parts.extend(blocks.into_iter().filter(is_kept).map(part));
    }
    for run in parts.chunk_by_mut(|a, b| a.block.file.is_some() && b.block.file.is_some()) {
        sort_into_files(run);
    }
    let mut joined: Vec<Part> = Vec::new();
    for part in parts {
        if part.family == Family::Bleepload && joined.iter().rev().take(REPEAT_WITHIN).any(|other| part.repeats(other))
        {
            continue;
        }
        match joined.last_mut() {
            Some(last) if part.follows(last) => last.append(part.block),
            _ => joined.push(part),
        }
    }
    joined.into_iter().map(Part::into_file).collect()
}

/// Some loaders number their files, and may shuffle and interleave the blocks of several. This puts each file's blocks
/// together, by address. A number that comes with an address for the second time starts a new file.
fn sort_into_files(parts: &mut [Part]) {
    // For each number, the place of its file's first block, and the addresses that the file has so far.
    let mut files: BTreeMap<Option<u8>, (usize, BTreeSet<Option<u16>>)> = BTreeMap::new();
    for (place, part) in parts.iter_mut().enumerate() {
        let (first, addresses) = files.entry(part.block.file).or_insert((place, BTreeSet::new()));
        if !addresses.insert(part.block.address) {
            (*first, *addresses) = (place, BTreeSet::from([part.block.address]));
        }
        part.first_of_file = *first;
    }
    parts.sort_by_cached_key(|part| (part.first_of_file as u64) << 16 | u64::from(part.block.address.unwrap_or(0)));
}

impl Part {
    fn repeats(&self, other: &Self) -> bool {
        let (new, old) = (&self.block, &other.block);
        new.bytes.len() == PAGE
            && new.fault.is_none()
            && old.fault.is_none()
            && (new.address, &new.bytes) == (old.address, &old.bytes)
    }

    fn follows(&self, last: &Self) -> bool {
        let (new, old) = (&self.block, &last.block);
        let is_next = match (old.address, new.address, old.number) {
            (Some(start), Some(address), _) => usize::from(start) + old.bytes.len() == usize::from(address),
            (None, None, Some(number)) => number.checked_add(1).is_some_and(|next| new.number == Some(next)),
            _ => false,
        };
        // Each of Turbo Tape's files was saved by itself.
        is_next
            && self.row == last.row
            && new.name == old.name
            && new.file == old.file
            && self.family != Family::TurboTape
    }

    fn append(&mut self, next: Block) {
        let block = &mut self.block;
        block.bytes.extend(next.bytes);
        block.check = block.check.max(next.check);
        block.fault = block.fault.take().or(next.fault);
        block.pulses = block.pulses.start.min(next.pulses.start)..block.pulses.end.max(next.pulses.end);
        block.number = next.number;
        block.ends_in_guess |= next.ends_in_guess;
    }

    fn into_file(self) -> TapeFile {
        let Block { name, address, bytes, check, fault, pulses, ends_in_guess, .. } = self.block;
        let needs = if self.family == Family::TurboTape { Needs::Tool } else { Needs::OwnLoader };
        let kind = if address.is_some() { FileType::Prg } else { FileType::Bin };
        let damage = fault.map(|(fault, pulses)| (describe(fault, bytes.len()), pulses));
        let guess = (ends_in_guess && damage.is_none()).then(|| {
            finding!(LAST_BIT, "The last bit of a block in {} merges into the silence, and is a guess.", self.loader)
        });
        let notes = Vec::from_iter(guess);
        TapeFile {
            name,
            kind,
            address,
            bytes,
            loader: self.loader,
            needs,
            check,
            is_relocated: false,
            pulses,
            damage,
            notes,
        }
    }
}

fn describe(fault: Fault, len: usize) -> String {
    match fault {
        Fault::Check => "the checksum of its data is wrong".into(),
        Fault::Cut(missing) => format!("its data stops after {len} of {}", Count(len + missing, "byte")),
        Fault::Broken => "its data breaks off before the mark that should end it".into(),
        Fault::NoData => "no data follows its header".into(),
        Fault::Strays => "some of its pulses are neither a 0 nor a 1".into(),
    }
}
