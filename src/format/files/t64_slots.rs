//! A T64's directory, and how long its files really are. Many writers got the counts and the end addresses wrong.

use crate::bytes::{Read, Shared, is_padding};
use crate::file::{File, FileType, Head};
use crate::finding::Finding;
use crate::petscii::Name;
use std::ops::Range;

pub const HEADER: usize = 64;
pub const SLOT: usize = 32;
pub const FILE: u8 = 1;
pub const FROZEN: u8 = 3;
/// The end address that CONV64 gave every file.
const CONV64_END: u16 = 0xC3C6;

pub struct Slot<'a> {
    at: usize,
    bytes: &'a [u8],
    /// All from its data's start to the next file's, or to the end.
    pub room: Shared,
    is_last: bool,
    shares_its_offset: bool,
}

/// What to make of a slot's addresses.
pub enum Length {
    Right(usize),
    /// Its data would start outside the file.
    Misplaced,
    Cut,
    /// The end address is wrong, and the room is the file.
    False,
}

/// The slots in use.
pub fn slots<'a>(bytes: &'a Shared, notes: &mut Vec<Finding>) -> Vec<Slot<'a>> {
    let places = places(bytes, notes);
    let offset_of = |at: usize| u64::from(bytes.le32(at + 8));
    let mut offsets: Vec<u64> = places.iter().map(|&at| offset_of(at)).collect();
    offsets.sort_unstable();
    let slot = |at: usize| {
        let offset = offset_of(at);
        let (first, after) =
            (offsets.partition_point(|&other| other < offset), offsets.partition_point(|&other| other <= offset));
        let next = offsets.get(after).filter(|&&next| next <= bytes.len() as u64);
        let room = bytes.part(offset as usize, next.map_or(usize::MAX, |next| (next - offset) as usize));
        Slot { at, bytes: bytes.span(at, SLOT), room, is_last: next.is_none(), shares_its_offset: after > first + 1 }
    };
    places.into_iter().map(slot).collect()
}

/// Where they lie. The directory ends where the data begins, whatever the header counts.
fn places(bytes: &[u8], notes: &mut Vec<Finding>) -> Vec<usize> {
    let (capacity, used) = (usize::from(bytes.le16(0x22)), usize::from(bytes.le16(0x24)));
    let (mut places, mut end) = (Vec::new(), bytes.len());
    for at in (HEADER..).step_by(SLOT).take(capacity.max(used).max(1)) {
        if at + SLOT > end {
            break;
        }
        let (kind, offset) = (bytes[at], bytes.le32(at + 8) as usize);
        // Some writers leave rubbish in the slots past those that they count.
        let is_rubbish = places.len() >= used.max(1) && (!matches!(kind, FILE | FROZEN) || offset >= bytes.len());
        if kind != 0 && !is_rubbish {
            places.push(at);
            end = if offset >= at + SLOT { end.min(offset) } else { end };
        }
    }
    let count = places.len();
    if used != count || capacity < count {
        notes.push(finding!(
            BAD_FIELD,
            "The header counts {used} files in {capacity} slots, but the directory holds {count}."
        ));
    }
    places
}

impl Slot<'_> {
    pub fn offset(&self) -> usize {
        self.bytes.le32(8) as usize
    }

    fn start_address(&self) -> u16 {
        self.bytes.le16(2)
    }

    fn end_address(&self) -> u16 {
        self.bytes.le16(4)
    }

    /// The length that its addresses give.
    pub fn declared(&self) -> usize {
        self.end_address().wrapping_sub(self.start_address()).into()
    }

    fn name(&self) -> Name {
        Name::space_padded(&self.bytes[16..])
    }

    fn is_frozen(&self) -> bool {
        self.bytes[0] > FILE && (self.bytes[1] == 0 || self.bytes[0] == FROZEN)
    }

    fn may_be_cut(&self) -> bool {
        self.is_last && self.declared() > self.room.len() && self.end_address() != CONV64_END
    }

    /// `size` is the whole T64's.
    pub fn length(&self, size: usize, ends_are_trusted: bool) -> Length {
        let (declared, room) = (self.declared(), self.room.len());
        let is_padded = |reach: usize| is_padding(self.room.span(declared, reach));
        let is_false = (self.end_address() == CONV64_END || declared == 0) && !is_padded(256);
        if !(HEADER + SLOT..=size).contains(&self.offset()) {
            Length::Misplaced
        } else if self.is_frozen() || declared == room {
            Length::Right(room)
        } else if declared == 0 && self.shares_its_offset {
            // An empty file: the data that starts here is the next one's.
            Length::Right(0)
        } else if declared < room && !is_false && (self.is_last || is_padded(4096)) {
            Length::Right(declared)
        } else if self.may_be_cut() && declared > room + 2 && ends_are_trusted {
            Length::Cut
        } else {
            Length::False
        }
    }

    pub fn false_end(&self) -> Finding {
        let (name, given, size) = (self.name(), self.end_address(), self.room.len());
        let or_cut = if self.may_be_cut() { " (or the file is cut short)" } else { "" };
        finding!(FALSE_END, "The end address of {name}, ${given:04X}, is false{or_cut}: it has {size} bytes.")
    }

    /// Its bytes in the T64, less those that are reserved.
    pub fn fields(&self) -> [Range<usize>; 3] {
        [0..6, 8..12, 16..SLOT].map(|field| self.at + field.start..self.at + field.end)
    }

    pub fn file(&self, data: Shared) -> File {
        let kind = match self.bytes[1] & 0xBF {
            _ if self.is_frozen() => return File::new(Head::new(self.name(), FileType::Frz), data),
            0x81 => FileType::Seq,
            0x83 => FileType::Usr,
            _ => FileType::Prg,
        };
        File::with_address(Head::new(self.name(), kind), self.start_address(), data)
    }
}
