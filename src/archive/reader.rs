//! A `Source` as the stream that libraries want.

use crate::bytes::Source;
use std::io::{self, Seek, SeekFrom};
use std::rc::Rc;

pub struct SourceReader {
    source: Rc<dyn Source>,
    at: u64,
    /// How many more bytes it gives, wherever they lie.
    allowance: u64,
}

impl SourceReader {
    pub fn new(source: Rc<dyn Source>, at: u64, allowance: u64) -> Self {
        Self { source, at, allowance }
    }
}

impl io::Read for SourceReader {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let wanted = self.allowance.min(self.source.size().saturating_sub(self.at)).min(out.len() as u64);
        let bytes = self.source.read(self.at, wanted as usize);
        out[..bytes.len()].copy_from_slice(&bytes);
        self.at += bytes.len() as u64;
        self.allowance -= bytes.len() as u64;
        Ok(bytes.len())
    }
}

impl Seek for SourceReader {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let at = match to {
            SeekFrom::Start(at) => Some(at),
            SeekFrom::End(by) => self.source.size().checked_add_signed(by),
            SeekFrom::Current(by) => self.at.checked_add_signed(by),
        };
        self.at = at.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.at)
    }
}
