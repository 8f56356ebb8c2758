//! Tar archives, through `tar`.

use super::names::decode_name;
use super::reader::SourceReader;
use super::unpack::{CUT_SHORT, Sequence, Unpacked, too_large};
use crate::bytes::{Read, Source};
use crate::error::Result;
use crate::limits;
use std::collections::BTreeMap;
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

const SPARSE: &str = "This is a sparse member of a tar, which halftrack does not read. Unpack the tar first.";
const LINK_TO_NOTHING: &str = "This is a hard link to a file that is not in the tar.";

#[derive(Clone, Default)]
struct Member {
    name: String,
    at: u64,
    size: u64,
    /// Why it cannot be read.
    refusal: Option<&'static str>,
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
        // A hard link gives the name of an earlier member, whose bytes it shares.
        let mut by_name: BTreeMap<String, usize> = BTreeMap::new();
        for entry in archive.entries_with_seek().into_iter().flatten().take(limits::MEMBERS) {
            let Ok(mut entry) = entry else {
                broken_at = Some(end);
                break;
            };
            let (at, size) = (entry.raw_file_position(), entry.size());
            end = at.saturating_add(size);
            let (kind, name) = (entry.header().entry_type(), clean_name(&entry.path_bytes()));
            let member = if let Some(name) = sparse_name(&mut entry) {
                Member { name, refusal: Some(SPARSE), ..Member::default() }
            } else if kind.is_hard_link() {
                match by_name.get(&clean_name(&entry.link_name_bytes().unwrap_or_default())) {
                    Some(&index) => Member { name, ..Member::clone(&members[index]) },
                    None => Member { name, refusal: Some(LINK_TO_NOTHING), ..Member::default() },
                }
            } else if kind.is_file() || kind.is_contiguous() {
                Member { name, at, size, refusal: None }
            } else {
                Member::default()
            };
            by_name.insert(member.name.clone(), members.len());
            members.push(member);
        }
        Self { source, members: members.into_iter(), current: Member::default(), broken_at }
    }
}

fn clean_name(path: &[u8]) -> String {
    decode_name(path).trim_start_matches("./").into()
}

/// The true name of a member that is stored without its runs of zeros, in GNU's way or in pax's.
fn sparse_name(entry: &mut tar::Entry<SourceReader>) -> Option<String> {
    let mut name = entry.header().entry_type().is_gnu_sparse().then(|| clean_name(&entry.path_bytes()));
    let path = clean_name(&entry.path_bytes());
    // Asked of a global header, the library would read that member's own data.
    if entry.header().entry_type().is_file() {
        for field in entry.pax_extensions().ok().flatten().into_iter().flatten().map_while(|field| field.ok()) {
            match field.key_bytes().strip_prefix(b"GNU.sparse.") {
                Some(b"name") => return Some(clean_name(field.value_bytes())),
                Some(_) => name = Some(path.clone()),
                None => {}
            }
        }
    }
    name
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
        let Member { at, size, refusal, .. } = self.current;
        if let Some(refusal) = refusal {
            fail!(Unsupported, "{refusal}");
        }
        if size > limit {
            return Err(too_large(limit));
        }
        let bytes = self.source.read(at, size as usize);
        Ok(Unpacked { flaw: (bytes.size() < size).then_some(CUT_SHORT), bytes })
    }
}
