//! LHA archives, through `delharc`.

use super::names::decode_name;
use super::unpack::{BAD_CHECKSUM, CUT_SHORT, Sequence, Unpacked, too_large};
use crate::bytes::{Read, Shared, until};
use crate::error::Result;
use crate::file::FileType;
use delharc::LhaHeader;
use delharc::crc::Crc16;
use delharc::decode::{Decoder, DecoderAny};

/// Small enough that little is lost where an archive is cut.
const STEP: usize = 1024;

pub fn is_lha(bytes: &[u8]) -> bool {
    bytes.has(2, b"-l") && matches!(bytes.byte(4), b'h' | b'z') && bytes.byte(6) == b'-' && bytes.byte(20) <= 3
}

pub struct Member {
    pub name: String,
    header: LhaHeader,
    packed: Shared,
}

/// Takes the next member off the front of `rest`.
pub fn next_member(rest: &mut Shared) -> Result<Option<Member>> {
    let mut reader = &rest[..];
    // The parser allocates what a level 3 header claims, so see first that so much is there.
    let claims_too_much = reader.byte(20) == 3 && [24, 28].iter().any(|&at| reader.le32(at) as usize > reader.len());
    if crate::bytes::is_padding(reader.span(0, 2)) && !is_lha(reader) {
        return Ok(None);
    }
    let Some(Ok(header)) = (!claims_too_much).then(|| LhaHeader::read(&mut reader)) else {
        fail!(Damaged, "An LHA header is damaged, {} bytes before the end of the archive.", rest.len());
    };
    let Some(header) = header else { return Ok(None) };
    let packed = rest.starting_at(rest.len() - reader.len());
    let size = usize::try_from(header.compressed_size).unwrap_or(usize::MAX);
    *rest = packed.starting_at(size);
    Ok(Some(Member { name: name(&header), packed: packed.part(0, size), header }))
}

fn extra(header: &LhaHeader, kind: u8) -> Option<&[u8]> {
    header.iter_extra().find_map(|extra| extra.strip_prefix(&[kind]))
}

fn file_name(header: &LhaHeader) -> &[u8] {
    extra(header, 1).unwrap_or(&header.filename)
}

/// LHA on the C64 and C128 stores a file's type after its name.
fn typed_name(stored: &[u8]) -> (&[u8], Option<FileType>) {
    let name = until(stored, 0);
    (name, if let &[0, letter] = &stored[name.len()..] { FileType::from_letter(letter) } else { None })
}

fn name(header: &LhaHeader) -> String {
    let (folder, (file, kind)) = (extra(header, 2).unwrap_or_default(), typed_name(file_name(header)));
    let path: Vec<u8> =
        folder.iter().chain(file).map(|&byte| if byte == 0xFF || byte == b'\\' { b'/' } else { byte }).collect();
    match kind {
        Some(kind) => format!("{}.{}", decode_name(&path), kind.as_str().to_ascii_lowercase()),
        None => decode_name(&path),
    }
}

pub struct Lha {
    rest: Shared,
    current: Option<Member>,
}

impl Lha {
    pub fn new(bytes: Shared) -> Self {
        Self { rest: bytes, current: None }
    }
}

impl Sequence for Lha {
    fn advance(&mut self) -> Result<Option<String>> {
        self.current = next_member(&mut self.rest)?;
        Ok(self.current.as_ref().map(|member| if member.is_folder() { String::new() } else { member.name.clone() }))
    }

    fn unpack(&mut self, limit: u64) -> Result<Unpacked> {
        self.current.as_ref().expect("a member was moved to").unpack(limit)
    }
}

impl Member {
    pub fn is_folder(&self) -> bool {
        &self.header.compression == b"-lhd-"
    }

    /// The name as it was stored, and the type after it.
    pub fn commodore_name(&self) -> (&[u8], Option<FileType>) {
        typed_name(file_name(&self.header))
    }

    pub fn unpack(&self, limit: u64) -> Result<Unpacked> {
        let size = self.header.original_size;
        if size > limit {
            return Err(too_large(limit));
        }
        let mut decoder = DecoderAny::new_from_header(&self.header, &self.packed[..]);
        if !decoder.is_supported() {
            fail!(
                Unsupported,
                "It is packed with the LHA method {}, which is not read.",
                decode_name(&self.header.compression)
            );
        }
        let mut out = Vec::new();
        while (out.len() as u64) < size {
            let start = out.len();
            out.resize((size as usize).min(start + STEP), 0);
            if decoder.fill_buffer(&mut out[start..]).is_err() {
                out.truncate(start);
                return Ok(Unpacked { bytes: out.into(), flaw: Some(CUT_SHORT) });
            }
        }
        let mut crc = Crc16::default();
        crc.digest(&out);
        Ok(Unpacked { bytes: out.into(), flaw: (crc.sum16() != self.header.file_crc).then_some(BAD_CHECKSUM) })
    }
}
