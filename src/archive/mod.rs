//! The wrappers that media come in: gzip, zip, LHA, NBZ and MacBinary.

mod crc;
mod deflate;
mod lha;
mod single;
mod walk;
mod zip_read;
mod zip_write;

pub(crate) use walk::{Item, Walker, is_wrapped, open_parts};
#[cfg(feature = "wasm")]
pub(crate) use zip_write::ZipWriter;
pub(crate) use zip_write::zip;

use crate::bytes::Shared;
use crate::error::Result;
use crate::limits;
use miniz_oxide::inflate::TINFLStatus;
use miniz_oxide::inflate::core::{DecompressorOxide, decompress, inflate_flags};

/// Bytes that can be read a piece at a time, so that a large zip need never be in memory.
pub(crate) trait Source {
    fn size(&self) -> u64;
    /// Up to `len` bytes from `at`.
    fn read(&self, at: u64, len: usize) -> Shared;
}

impl Source for Shared {
    fn size(&self) -> u64 {
        self.len() as u64
    }

    fn read(&self, at: u64, len: usize) -> Shared {
        self.part(usize::try_from(at).unwrap_or(usize::MAX), len)
    }
}

/// What came out of a wrapper.
struct Unpacked {
    bytes: Shared,
    /// Why they may not be the bytes that went in.
    flaw: Option<&'static str>,
}

const CUT_SHORT: &str = "its packed data is cut short or corrupt";
const BAD_CHECKSUM: &str = "its checksum is wrong";

fn too_large(limit: u64) -> crate::error::Error {
    error!(TooLarge, "It unpacks to more than the limit of {} MiB.", limit / limits::MIB)
}

/// Appends a deflate stream to `out`, as far as it can be read. Gives the bytes used if the stream is whole.
fn inflate(packed: &[u8], out: &mut Vec<u8>, limit: u64) -> Result<Option<usize>> {
    let (mut state, mut used, mut end) = (Box::<DecompressorOxide>::default(), 0, out.len());
    let start = end;
    loop {
        // Grow with what really comes out, never with what a header claims.
        crate::bytes::grow(out, (end + (end - start).max(0x10000)).min(limit as usize + 1), 0);
        let (status, read, written) =
            decompress(&mut state, &packed[used..], out, end, inflate_flags::TINFL_FLAG_USING_NON_WRAPPING_OUTPUT_BUF);
        (used, end) = (used + read, end + written);
        if end as u64 > limit {
            return Err(too_large(limit));
        } else if status != TINFLStatus::HasMoreOutput {
            out.truncate(end);
            return Ok((status == TINFLStatus::Done).then_some(used));
        }
    }
}

/// A name in UTF-8, or else in the code page that DOS archivers used.
fn decode_name(bytes: &[u8]) -> String {
    const CP437_LETTERS: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑ";
    let legacy = |&byte: &u8| match byte {
        ..0x80 => char::from(byte),
        0xE1 => 'ß',
        _ => CP437_LETTERS.chars().nth(usize::from(byte - 0x80)).unwrap_or('_'),
    };
    std::str::from_utf8(bytes).map_or_else(|_| bytes.iter().map(legacy).collect(), String::from)
}
