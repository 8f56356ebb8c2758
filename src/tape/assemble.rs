//! From blocks, in tape order, to files.

use super::file::TapeFile;
use super::machine::basic_start;
use super::rom::{Block, Payload};
use crate::bytes::{Read, trim_end, until};
use crate::error::Result;
use crate::file::{Check, FileType};
use crate::finding::Count;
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

/// Notes in `file` how well a block of it was read.
fn record_errors(file: &mut TapeFile, payload: &Payload, what: &str, pulses: &Range<usize>) {
    let damage = match payload {
        Payload { lost: lost @ 1.., .. } => format!("neither copy of its {what} has {}", Count(*lost, "byte")),
        Payload { checksum_is_right: false, .. } => format!("the checksum of its {what} is wrong"),
        Payload { mended: 0, .. } => return,
        Payload { mended, .. } => {
            let bytes = Count(*mended, "byte");
            return file.notes.push(finding!(MENDED, "The {what} of {} has {bytes} from its second copy.", file.name));
        }
    };
    file.check = Check::Failed;
    file.damage.get_or_insert((damage, pulses.clone()));
}

/// The block that should come next, to complete the last file.
#[derive(Default, Clone, Copy, PartialEq)]
enum Expected {
    #[default]
    Nothing,
    Program(usize),
    SeqData,
}

/// Collects the files of a tape.
#[derive(Default)]
pub struct Assembler {
    files: Vec<TapeFile>,
    expected: Expected,
    /// The last header. It may hold a turbo loader's code.
    header: Vec<u8>,
    /// The address of the first relocatable program.
    pub first_relocatable: Option<u16>,
}

impl Assembler {
    /// Takes a whole file.
    pub fn put(&mut self, found: TapeFile) -> Result<()> {
        self.close();
        limits::check_entries("files on the tape", self.files.len())?;
        self.files.push(found);
        Ok(())
    }

    /// Takes the next block of the ROM loader. If that completes a program, gives its header and its data.
    pub fn take(&mut self, block: Block) -> Result<Option<(&[u8], &[u8])>> {
        let expected = self.expected;
        let count = self.files.len();
        self.take_block(block)?;
        let is_complete = matches!(expected, Expected::Program(_)) && self.files.len() == count;
        Ok(self.files.last().filter(|_| is_complete).map(|file| (&self.header[..], &file.bytes[..])))
    }

    fn take_block(&mut self, block: Block) -> Result<()> {
        let header = block.payload(HEADER_LENGTH);
        let header_sized = header.is_whole() || block.len().abs_diff(HEADER_LENGTH) <= 8;
        let kind = Some(header.bytes[0]).filter(|_| header_sized);
        let is_header = matches!(kind, Some(RELOCATABLE | FIXED | SEQ_HEADER | END_OF_TAPE));
        match (self.expected, self.files.last_mut()) {
            (Expected::Program(len), Some(file))
                if !is_header || block.len().abs_diff(len) <= 8 || block.len() > 200 =>
            {
                take_program(file, &block, len);
                if self.header.byte(0) == RELOCATABLE {
                    relocate(file);
                    self.first_relocatable = self.first_relocatable.or(file.address);
                }
                self.expected = Expected::Nothing;
            }
            (Expected::SeqData, Some(file)) if kind == Some(SEQ_DATA) || (header_sized && !is_header) => {
                record_errors(file, &header, "data", &block.pulses);
                file.bytes.extend(&header.bytes[1..]);
                file.pulses.end = block.pulses.end;
            }
            _ if is_header && block.len() <= 200 => self.take_header(&header, block.pulses)?,
            _ => {
                let payload = block.payload(block.len());
                if is_long_header(&payload.bytes) {
                    return self.take_header(&payload, block.pulses);
                }
                let mut found = TapeFile::new(Name::default(), FileType::Bin, block.pulses.clone());
                found.notes.push(finding!(
                    HEADERLESS,
                    "A block of {} has no header, so no name or address.",
                    Count(payload.bytes.len(), "byte")
                ));
                record_errors(&mut found, &payload, "data", &block.pulses);
                self.put(TapeFile { bytes: payload.bytes, ..found })?;
            }
        }
        Ok(())
    }

    fn take_header(&mut self, header: &Payload, pulses: Range<usize>) -> Result<()> {
        let bytes = &header.bytes[..];
        let (start, end) = (bytes.le16(1), bytes.le16(3));
        let name = Name::space_padded(bytes.span(NAME_AT, NAME_LENGTH));
        let (kind, expected) = match bytes[0] {
            END_OF_TAPE => {
                self.close();
                return Ok(());
            }
            SEQ_HEADER => (FileType::Seq, Expected::SeqData),
            _ => (FileType::Prg, Expected::Program(end.wrapping_sub(start).into())),
        };
        let mut found =
            TapeFile { address: (kind == FileType::Prg).then_some(start), ..TapeFile::new(name, kind, pulses.clone()) };
        record_errors(&mut found, header, "header", &pulses);
        if let extra @ 1.. = trim_end(&bytes[NAME_AT + NAME_LENGTH..], &[b' ', 0]).len() {
            let extra = Count(extra, "byte");
            found.notes.push(finding!(
                HEADER_CODE,
                "The header of {} holds {extra} after the name, often a loader.",
                found.name
            ));
        }
        self.put(found)?;
        (self.expected, self.header) = (expected, header.bytes.clone());
        Ok(())
    }

    /// Ends the last file.
    fn close(&mut self) {
        match (std::mem::take(&mut self.expected), self.files.last_mut()) {
            (Expected::Program(_), Some(file)) => {
                file.damage = Some(("no data follows its header".into(), file.pulses.clone()));
            }
            (Expected::SeqData, Some(file)) => {
                // Closing a file writes a zero, and leaves the rest of its last block stale.
                let last = file.bytes.len().saturating_sub(HEADER_LENGTH - 1);
                file.bytes.truncate(last + until(&file.bytes[last..], 0).len());
            }
            _ => {}
        }
    }

    pub fn finish(mut self) -> Vec<TapeFile> {
        self.close();
        self.files
    }
}

/// A plain `LOAD` puts a relocatable program at the start of BASIC, whatever its header says.
fn relocate(file: &mut TapeFile) {
    if let (Some(start), Some(given)) = (basic_start(&file.bytes), file.address)
        && start != given
    {
        let name = &file.name;
        file.notes.push(finding!(RELOCATED, "The header of {name} gives ${given:04X}, but it runs at ${start:04X}."));
        (file.address, file.is_relocated) = (Some(start), true);
    }
}

fn take_program(file: &mut TapeFile, block: &Block, len: usize) {
    // Never pad a few bytes out to the 64 KB that a header may claim.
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
    record_errors(file, &payload, "data", &block.pulses);
    (file.bytes, file.pulses.end) = (payload.bytes, block.pulses.end);
}

/// Some loaders keep their code in a header that is longer than the ROM's.
fn is_long_header(bytes: &[u8]) -> bool {
    (HEADER_LENGTH..1024).contains(&bytes.len())
        && matches!(bytes[0], RELOCATABLE | FIXED)
        && bytes.le16(1) < bytes.le16(3)
        && bytes[NAME_AT + NAME_LENGTH - 1] == b' '
}
