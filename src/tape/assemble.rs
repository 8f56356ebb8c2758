//! From blocks, in tape order, to files.

use super::rom::{Block, Payload};
use super::{Placed, Reel};
use crate::bytes::{Read, trim_end, until};
use crate::error::Result;
use crate::file::{File, FileType, Head};
use crate::finding::{Count, Finding};
use crate::limits;
use crate::petscii::{NAME_LENGTH, Name};
use std::ops::Range;

pub const HEADER_LENGTH: usize = 192;
pub const RELOCATABLE: u8 = 1;
pub const SEQ_DATA: u8 = 2;
pub const FIXED: u8 = 3;
pub const SEQ_HEADER: u8 = 4;
const END_OF_TAPE: u8 = 5;
const NAME_AT: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Loader {
    Rom,
    TurboTape,
}

impl Loader {
    fn name(self) -> &'static str {
        match self {
            Self::Rom => "ROM",
            Self::TurboTape => "Turbo Tape 250",
        }
    }
}

/// A file as it comes off the tape.
pub struct Found {
    pub name: Name,
    pub kind: FileType,
    pub address: Option<u16>,
    pub bytes: Vec<u8>,
    pub loader: Loader,
    pub pulses: Range<usize>,
    pub damage: Option<String>,
    pub notes: Vec<Finding>,
}

impl Found {
    pub fn new(name: Name, kind: FileType, loader: Loader, pulses: Range<usize>) -> Self {
        Self { name, kind, address: None, bytes: Vec::new(), loader, pulses, damage: None, notes: Vec::new() }
    }

    fn absorb(&mut self, payload: &Payload, what: &str) {
        if payload.lost > 0 {
            self.damage.get_or_insert(format!("neither copy of its {what} has {}", Count(payload.lost, "byte")));
        } else if !payload.checksum_is_right {
            self.damage.get_or_insert(format!("the checksum of its {what} is wrong"));
        } else if payload.mended > 0 {
            let bytes = Count(payload.mended, "byte");
            self.notes.push(finding!(MENDED, "The {what} of {} has {bytes} from its second copy.", self.name));
        }
    }
}

/// What the last file still lacks.
#[derive(Default, Clone, Copy, PartialEq)]
enum Awaited {
    #[default]
    Nothing,
    Program(usize),
    SeqData,
}

#[derive(Default)]
pub struct Shelf {
    files: Vec<Found>,
    awaited: Awaited,
}

impl Shelf {
    /// Takes a whole file.
    pub fn put(&mut self, found: Found) -> Result<()> {
        self.close();
        limits::check_entries("files on the tape", self.files.len())?;
        self.files.push(found);
        Ok(())
    }

    /// Takes the next block of the ROM loader.
    pub fn take(&mut self, block: Block) -> Result<()> {
        let header = block.payload(HEADER_LENGTH);
        let header_sized = header.is_whole() || block.len().abs_diff(HEADER_LENGTH) <= 8;
        let kind = Some(header.bytes[0]).filter(|_| header_sized);
        let is_header = matches!(kind, Some(RELOCATABLE | FIXED | SEQ_HEADER | END_OF_TAPE));
        match (self.awaited, self.files.last_mut()) {
            (Awaited::Program(len), Some(file))
                if !is_header || block.len().abs_diff(len) <= 8 || block.len() > 200 =>
            {
                take_program(file, &block, len);
                self.awaited = Awaited::Nothing;
            }
            (Awaited::SeqData, Some(file)) if kind == Some(SEQ_DATA) || (header_sized && !is_header) => {
                file.absorb(&header, "data");
                file.bytes.extend(&header.bytes[1..]);
                file.pulses.end = block.pulses.end;
            }
            _ if is_header && block.len() <= 200 => self.take_header(&header, block.pulses)?,
            _ => {
                let payload = block.payload(block.len());
                if is_long_header(&payload.bytes) {
                    return self.take_header(&payload, block.pulses);
                }
                let mut found = Found::new(Name::default(), FileType::Bin, Loader::Rom, block.pulses);
                found.notes.push(finding!(
                    HEADERLESS,
                    "A block of {} has no header, so no name or address.",
                    Count(payload.bytes.len(), "byte")
                ));
                found.absorb(&payload, "data");
                self.put(Found { bytes: payload.bytes, ..found })?;
            }
        }
        Ok(())
    }

    fn take_header(&mut self, header: &Payload, pulses: Range<usize>) -> Result<()> {
        let bytes = &header.bytes[..];
        let (start, end) = (bytes.le16(1), bytes.le16(3));
        let name = Name::space_padded(bytes.span(NAME_AT, NAME_LENGTH));
        let (kind, awaited) = match bytes[0] {
            END_OF_TAPE => {
                self.close();
                return Ok(());
            }
            SEQ_HEADER => (FileType::Seq, Awaited::SeqData),
            _ => (FileType::Prg, Awaited::Program(end.wrapping_sub(start).into())),
        };
        let mut found =
            Found { address: (kind == FileType::Prg).then_some(start), ..Found::new(name, kind, Loader::Rom, pulses) };
        found.absorb(header, "header");
        if let extra @ 1.. = trim_end(&bytes[NAME_AT + NAME_LENGTH..], &[b' ', 0]).len() {
            let extra = Count(extra, "byte");
            found.notes.push(finding!(
                HEADER_CODE,
                "The header of {} holds {extra} after the name, often a loader.",
                found.name
            ));
        }
        self.put(found)?;
        self.awaited = awaited;
        Ok(())
    }

    /// Ends the last file.
    fn close(&mut self) {
        match (std::mem::take(&mut self.awaited), self.files.last_mut()) {
            (Awaited::Program(_), Some(file)) => file.damage = Some("no data follows its header".into()),
            (Awaited::SeqData, Some(file)) => {
                // Closing a file writes a zero, and leaves the rest of its last block stale.
                let last = file.bytes.len().saturating_sub(HEADER_LENGTH - 1);
                file.bytes.truncate(last + until(&file.bytes[last..], 0).len());
            }
            _ => {}
        }
    }

    pub fn finish(mut self, tape: &mut Reel, notes: &mut Vec<Finding>) -> Vec<File> {
        self.close();
        let mut files = Vec::new();
        for (index, found) in self.files.into_iter().enumerate() {
            let (head, data) = (Head::new(found.name, found.kind), found.bytes.into());
            let mut file = match found.address {
                Some(address) => File::with_address(head, address, data),
                None => File::new(head, data),
            };
            let (start, end) = (tape.time(found.pulses.start), tape.time(found.pulses.end));
            file.details = vec![detail!("Loader", "{}", found.loader.name()), detail!("On tape", "{start} to {end}")];
            file.damage = found.damage.map(|damage| format!("{damage} (between {start} and {end})"));
            notes.extend(found.notes.into_iter().map(|note| note.about(index)));
            tape.files.push(Placed { pulses: found.pulses, is_rom_format: found.loader == Loader::Rom });
            files.push(file);
        }
        files
    }
}

fn take_program(file: &mut Found, block: &Block, len: usize) {
    // Never pad a scrap out to the 64 KB that a header may claim.
    let mut payload = block.payload(len.min(2 * block.len() + 256));
    if !payload.is_whole() && block.len() != len {
        let as_recorded = block.payload(block.len());
        if as_recorded.is_whole() && (block.len() > len || block.is_confirmed()) {
            let name = &file.name;
            file.notes.push(finding!(
                TAPE_LENGTH,
                "The header of {name} gives {len} bytes, but its block has {}.",
                block.len()
            ));
            payload = as_recorded;
        }
    }
    file.absorb(&payload, "data");
    (file.bytes, file.pulses.end) = (payload.bytes, block.pulses.end);
}

/// Some loaders keep their code in a header that is longer than the ROM's.
fn is_long_header(bytes: &[u8]) -> bool {
    (HEADER_LENGTH..1024).contains(&bytes.len())
        && matches!(bytes[0], RELOCATABLE | FIXED)
        && bytes.le16(1) < bytes.le16(3)
        && bytes[NAME_AT + NAME_LENGTH - 1] == b' '
}
