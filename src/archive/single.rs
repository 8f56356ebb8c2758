//! Wrappers around one file: gzip, NBZ and MacBinary.

use super::names::decode_name;
use super::unpack::{BAD_CHECKSUM, CUT_SHORT, Unpacked, inflate, too_large};
use crate::bytes::{Read, Shared};
use crate::error::Result;
use crate::petscii::{base_name, extension};
use flate2::bufread::GzDecoder;

const GZIP: [u8; 3] = [0x1F, 0x8B, 8];
const MACBINARY_HEADER: usize = 128;
/// No NIB is larger: its header has room for 120 dumps.
const LARGEST_NIB: u64 = 1 << 20;

#[derive(Clone, Copy)]
pub enum Wrapper {
    Gzip,
    Nbz,
    MacBinary,
}

impl Wrapper {
    /// The wrapper of a file of `size` that starts with `bytes`.
    pub fn of(bytes: &[u8], size: u64) -> Option<Self> {
        let fork = |at| u64::from(bytes.be32(at)).next_multiple_of(128);
        let is_macbinary = [0, 74, 82].iter().all(|&at| bytes.byte(at) == 0)
            && (1..64).contains(&bytes.byte(1))
            && bytes.span(2, bytes.byte(1).into()).iter().all(|&byte| byte >= b' ')
            && fork(83) > 0
            && 128 + fork(83) + fork(87) == size.next_multiple_of(128);
        let found = [
            (bytes.has(0, &GZIP), Self::Gzip),
            (bytes.has(1, b"MNIB-1541"), Self::Nbz),
            (is_macbinary, Self::MacBinary),
        ];
        found.into_iter().find(|(is, _)| *is).map(|(_, wrapper)| wrapper)
    }

    /// The name of what is inside: the wrapper's without its extension, or else the one stored.
    pub fn inner_name(self, bytes: &[u8], name: &str) -> String {
        let outer = extension(name);
        let stored = match self {
            Self::Gzip => {
                GzDecoder::new(bytes).header().and_then(|header| header.filename()).unwrap_or_default().to_vec()
            }
            Self::MacBinary => bytes.span(2, bytes.byte(1).into()).to_vec(),
            // Its extension is the only one that says what it holds.
            Self::Nbz => return name.into(),
        };
        let bare = if ["gz", "bin"].contains(&outer.as_str()) { &name[..name.len() - outer.len() - 1] } else { name };
        if !extension(bare).is_empty() || stored.is_empty() {
            return bare.into();
        }
        [&name[..name.len() - base_name(name).len()], base_name(&decode_name(&stored))].concat()
    }

    pub(super) fn unpack(self, bytes: &Shared, limit: u64) -> Result<Unpacked> {
        match self {
            Self::Gzip => gunzip(bytes, limit),
            Self::Nbz => expand_nbz(bytes),
            Self::MacBinary => {
                Ok(Unpacked { bytes: bytes.part(MACBINARY_HEADER, bytes.be32(83) as usize), flaw: None })
            }
        }
    }
}

/// A gzip file may be several, one after another.
fn gunzip(mut bytes: &[u8], limit: u64) -> Result<Unpacked> {
    let (mut out, mut flaw) = (Vec::new(), None);
    for _ in 0..crate::limits::MEMBERS {
        // The decoder takes the header alone: it would drop the last good bytes of a corrupt stream.
        let (start, packed) = (out.len(), GzDecoder::new(bytes).into_inner());
        let trailer = inflate(packed, &mut out, limit)?.map_or(&[][..], |used| &packed[used..]);
        if trailer.len() < 8 {
            flaw = Some(CUT_SHORT);
        } else if trailer.le32(0) != crc32fast::hash(&out[start..]) {
            flaw = Some(BAD_CHECKSUM);
        }
        bytes = trailer.span(8, usize::MAX);
        if !bytes.has(0, &GZIP) {
            return Ok(Unpacked { bytes: out.into(), flaw });
        }
    }
    fail!(TooLarge, "The gzip file has more members than the limit of {}.", crate::limits::MEMBERS)
}

/// LZ77 with a marker byte, which the first byte names.
fn expand_nbz(bytes: &[u8]) -> Result<Unpacked> {
    let (marker, mut rest) = (bytes[0], bytes[1..].iter().copied());
    let number = |rest: &mut dyn Iterator<Item = u8>| {
        let mut number = 0u64;
        let last = rest.take(5).find(|byte| {
            number = number << 7 | u64::from(byte & 0x7F);
            byte & 0x80 == 0
        });
        last.map(|_| number)
    };
    let (mut out, mut flaw) = (Vec::new(), None);
    while let Some(byte) = rest.next() {
        let length = if byte == marker { number(&mut rest) } else { Some(0) };
        if length.unwrap_or(0) + out.len() as u64 > LARGEST_NIB {
            return Err(too_large(LARGEST_NIB));
        } else if length == Some(0) {
            out.push(byte);
        } else if let (Some(length), Some(back)) =
            (length, number(&mut rest).filter(|back| (1..=out.len() as u64).contains(back)))
        {
            (0..length).for_each(|_| out.push(out[out.len() - back as usize]));
        } else {
            flaw = Some(CUT_SHORT);
            break;
        }
    }
    Ok(Unpacked { bytes: out.into(), flaw })
}
