//! A BASIC program as a list of lines, from and to the bytes of its file.

use super::memory::{start_in, tokens_at};
use crate::bytes::Read;
use crate::error::Result;

/// The link and the number before a line's tokens, and the zero after them.
const LINE_OVERHEAD: usize = 5;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Line {
    pub number: u16,
    pub tokens: Vec<u8>,
}

impl Line {
    /// The bytes that it takes in memory.
    pub fn size(&self) -> usize {
        LINE_OVERHEAD + self.tokens.len()
    }
}

/// The lines from `at` on. It follows the zeros that end them, as LOAD does when it relinks: stored links may be stale.
pub fn lines_from(bytes: &[u8], mut at: usize) -> impl Iterator<Item = Line> {
    std::iter::from_fn(move || {
        let has_line = bytes.byte(at + 1) != 0 && at + 4 < bytes.len();
        let line = has_line.then(|| Line { number: bytes.le16(at + 2), tokens: tokens_at(bytes, at).into() })?;
        at += line.size();
        Some(line)
    })
}

pub struct Program {
    /// Of its first line.
    pub address: u16,
    pub lines: Vec<Line>,
}

impl Program {
    /// The program in a file, and the bytes after its end: machine code, as a rule.
    pub fn read(file: &[u8]) -> (Self, &[u8]) {
        let (start, bytes) = (start_in(file.le16(0)).unwrap_or(0), file.span(2, usize::MAX));
        let program = Self { address: file.le16(0) + start as u16, lines: lines_from(bytes, start).collect() };
        let rest = bytes.span(start + program.size(), usize::MAX);
        (program, rest)
    }

    /// The bytes that it takes in memory, with the two zeros that end it.
    pub fn size(&self) -> usize {
        self.lines.iter().map(Line::size).sum::<usize>() + 2
    }

    /// The file, with its load address.
    pub fn write(&self) -> Result<Vec<u8>> {
        let (address, size) = (self.address, self.size());
        if usize::from(address) + size > 0x10000 {
            fail!(TooLarge, "The program has {size} bytes, which do not fit in memory from ${address:04X}.");
        }
        let (mut file, mut link) = (address.to_le_bytes().to_vec(), address);
        for line in &self.lines {
            link += line.size() as u16;
            file.extend([&link.to_le_bytes()[..], &line.number.to_le_bytes(), &line.tokens, &[0]].concat());
        }
        file.extend([0, 0]);
        Ok(file)
    }
}
