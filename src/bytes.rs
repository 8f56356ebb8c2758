//! Shared byte ranges, and the bounds-checked reads that every parser uses.

use crate::error::Result;
use std::ops::{Deref, Range};
use std::sync::Arc;

/// A range of a shared buffer. Models point into the file that they came from, so opening copies nothing.
#[derive(Clone, Default)]
pub struct Shared {
    buffer: Arc<Vec<u8>>,
    range: Range<usize>,
}

impl Shared {
    /// Up to `len` bytes from `start`: fewer where the buffer ends first.
    pub fn part(&self, start: usize, len: usize) -> Self {
        let start = self.range.start + start.min(self.len());
        Self { buffer: self.buffer.clone(), range: start..start + len.min(self.range.end - start) }
    }

    pub fn starting_at(&self, start: usize) -> Self {
        self.part(start, usize::MAX)
    }

    /// Copies the bytes first if anything else points at them.
    pub fn make_mut(&mut self) -> &mut [u8] {
        if Arc::get_mut(&mut self.buffer).is_none() {
            *self = self.to_vec().into();
        }
        &mut Arc::make_mut(&mut self.buffer)[self.range.clone()]
    }
}

impl From<Vec<u8>> for Shared {
    fn from(bytes: Vec<u8>) -> Self {
        Self { range: 0..bytes.len(), buffer: Arc::new(bytes) }
    }
}

impl Deref for Shared {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.buffer[self.range.clone()]
    }
}

/// Bytes that can be read a piece at a time, so that a large file need never be in memory.
pub trait Source {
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

/// Reads that never panic. Numbers past the end read as zero, so a parser first calls `need` for its header.
pub trait Read {
    /// Up to `len` bytes from `at`.
    fn span(&self, at: usize, len: usize) -> &[u8];

    /// Fails unless `len` bytes are there.
    fn need(&self, len: usize, what: &str) -> Result<()> {
        let have = self.span(0, len).len();
        if have < len {
            fail!(Damaged, "The file is cut short: {what} needs {len} bytes, but it ends after {have}.");
        }
        Ok(())
    }

    fn has(&self, at: usize, expected: &[u8]) -> bool {
        self.span(at, expected.len()) == expected
    }

    fn byte(&self, at: usize) -> u8 {
        self.span(at, 1).first().copied().unwrap_or(0)
    }

    fn le16(&self, at: usize) -> u16 {
        u16::from_le_bytes(number(self.span(at, 2)))
    }

    fn le32(&self, at: usize) -> u32 {
        u32::from_le_bytes(number(self.span(at, 4)))
    }

    fn le64(&self, at: usize) -> u64 {
        u64::from_le_bytes(number(self.span(at, 8)))
    }

    fn be16(&self, at: usize) -> u16 {
        self.le16(at).swap_bytes()
    }

    fn be32(&self, at: usize) -> u32 {
        self.le32(at).swap_bytes()
    }
}

fn number<const N: usize>(bytes: &[u8]) -> [u8; N] {
    bytes.try_into().unwrap_or([0; N])
}

impl Read for [u8] {
    fn span(&self, at: usize, len: usize) -> &[u8] {
        let rest = self.get(at..).unwrap_or_default();
        &rest[..len.min(rest.len())]
    }
}

/// `bytes` without the run of `padding` at its end.
pub fn trim_end<'a>(bytes: &'a [u8], padding: &[u8]) -> &'a [u8] {
    &bytes[..bytes.iter().rposition(|byte| !padding.contains(byte)).map_or(0, |last| last + 1)]
}

/// `bytes` up to the first `end`.
pub fn until(bytes: &[u8], end: u8) -> &[u8] {
    &bytes[..bytes.iter().position(|&byte| byte == end).unwrap_or(bytes.len())]
}

/// Whether these are bytes that a transfer appends: XMODEM pads with $1A, others with zeros.
pub fn is_padding(bytes: &[u8]) -> bool {
    trim_end(bytes, &[0, 0x1A]).is_empty()
}

pub fn find(bytes: &[u8], needle: &[u8]) -> Option<usize> {
    bytes.windows(needle.len()).position(|window| window[0] == needle[0] && window == needle)
}

/// Zero-terminated Latin-1 as trimmed text, with control codes as spaces.
pub fn latin1(bytes: &[u8]) -> String {
    let text: String = until(bytes, 0).iter().map(|&b| if b & 0x7F < 0x20 { ' ' } else { char::from(b) }).collect();
    text.trim_ascii().into()
}

/// Appends `bytes`, cut or padded to `len`.
pub fn push_padded(out: &mut Vec<u8>, bytes: &[u8], len: usize, padding: u8) {
    let end = out.len() + len;
    out.extend_from_slice(bytes.span(0, len));
    out.resize(end, padding);
}
