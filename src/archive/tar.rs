//! Tar archives, through `tar`.

use super::names::decode_name;
use super::reader::SourceReader;
use super::unpack::{CUT_SHORT, Sequence, Unpacked, too_large};
use crate::bytes::{Read, Source};
use crate::error::Result;
use crate::limits;
use std::rc::Rc;

const HEADER: usize = 512;
const CHECKSUM: std::ops::Range<usize> = 148..156;

/// The signature "ustar" could stand in any text, so the header's checksum must hold too.
pub fn is_tar(bytes: &[u8]) -> bool {
    let Some(header) = bytes.get(..HEADER).filter(|header| header.has(257, b"ustar")) else { return false };
    let counted = |(at, &byte): (usize, &u8)| u32::from(if CHECKSUM.contains(&at) { b' ' } else { byte });
    tar::Header::from_byte_slice(header)
        .cksum()
        .is_ok_and(|sum| sum == header.iter().enumerate().map(counted).sum::<u32>())
}

#[derive(Default)]
struct Member {
    name: String,
    at: u64,
    size: u64,
}

pub struct Tar {
    source: Rc<dyn Source>,
    members: std::vec::IntoIter<Member>,
    current: Member,
    /// Where the headers stop making sense.
    broken_at: Option<u64>,
}

impl Tar {
    pub fn open(source: Rc<dyn Source>) -> Self {
        // The library holds a long name whole, whatever length it claims.
        let mut archive = tar::Archive::new(SourceReader::new(source.clone(), 0, limits::HELD_ARCHIVE));
        let (mut members, mut end, mut broken_at) = (Vec::new(), 0u64, None);
        for entry in archive.entries_with_seek().into_iter().flatten().take(limits::MEMBERS) {
            let Ok(entry) = entry else {
                broken_at = Some(end);
                break;
            };
            let (at, size) = (entry.raw_file_position(), entry.size());
            end = at.saturating_add(size);
            let path = decode_name(&entry.path_bytes());
            let name = if entry.header().entry_type().is_file() { path.trim_start_matches("./") } else { "" };
            members.push(Member { name: name.into(), at, size });
        }
        Self { source, members: members.into_iter(), current: Member::default(), broken_at }
    }
}

impl Sequence for Tar {
    fn advance(&mut self) -> Result<Option<String>> {
        match (self.members.next(), self.broken_at) {
            (Some(member), _) => self.current = member,
            (None, Some(at)) => fail!(Damaged, "The tar is cut short or corrupt after byte {at}."),
            (None, None) => return Ok(None),
        }
        Ok(Some(self.current.name.clone()))
    }

    fn unpack(&mut self, limit: u64) -> Result<Unpacked> {
        let Member { at, size, .. } = self.current;
        if size > limit {
            return Err(too_large(limit));
        }
        let bytes = self.source.read(at, size as usize);
        Ok(Unpacked { flaw: (bytes.size() < size).then_some(CUT_SHORT), bytes })
    }
}
