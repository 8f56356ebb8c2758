//! Decodes a block as a row of the table describes it. Loaders with code of their own (`families`) use the same steps.

use super::bits::Bits;
use super::loader::{Field, Loader, Sum, xor};
use super::slicer::{Levels, Slicer};
use super::{edges, lead, pilot};
use crate::file::Check;
use crate::limits;
use crate::petscii::Name;
use crate::tape::pulse::{PAUSE, mean};
use std::ops::Range;

pub const PAGE: usize = 256;
pub const MEMORY: usize = 0x10000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    Check,
    /// The pulses stop, with this many bytes still to come.
    Cut(usize),
    /// A chain of blocks stops without its end mark.
    Broken,
    NoData,
    /// Pulses of no length of the loader's, where no check would show their harm.
    Strays,
}

/// What a header says, and the data behind it.
#[derive(Clone, Default)]
pub struct Block {
    pub name: Name,
    pub address: Option<u16>,
    /// Its place in a file that has no address.
    pub number: Option<u8>,
    /// The file that it belongs to, in a loader that shuffles a file's blocks.
    pub file: Option<u8>,
    /// It steers the loader, and is no part of a program.
    pub is_command: bool,
    pub bytes: Vec<u8>,
    pub check: Check,
    /// The first fault, and the pulses that hold it.
    pub fault: Option<(Fault, Range<usize>)>,
    /// Whether its last bit merged into the silence, with no check to tell its value.
    pub ends_in_guess: bool,
    pub pulses: Range<usize>,
}

pub struct Header {
    pub block: Block,
    pub len: usize,
    pub key: u8,
    pub check: Option<u8>,
}

/// Pulses at one speed.
#[derive(Clone)]
pub struct Span {
    pub pulses: Range<usize>,
    pub levels: Levels,
}

/// One attempt to read the pulses behind a lead. A step that gives `None` has met a pause or nonsense.
#[derive(Clone)]
pub struct Attempt<'a> {
    pub bits: Bits<'a>,
    pub loader: Loader,
    pub blocks: Vec<Block>,
    pub spans: Vec<Span>,
    /// How many checksums and marks were right, and how many were wrong.
    pub proofs: usize,
    pub failures: usize,
    /// Pulses that were decoded and then given up. They count towards the search's limit of work.
    pub wasted: usize,
    /// Where the pulses begin that the next check covers.
    unchecked: usize,
}

impl<'a> Attempt<'a> {
    pub fn new(bits: Bits<'a>, loader: Loader, start: usize) -> Self {
        let spans = vec![Span { pulses: start..bits.at, levels: bits.slicer.levels() }];
        Self { bits, loader, blocks: Vec::new(), spans, proofs: 0, failures: 0, wasted: 0, unchecked: start }
    }

    /// Reads a block that the row describes in full.
    pub fn plain(&mut self) -> Option<()> {
        let header = self.header(self.loader.header)?;
        self.body(header)
    }

    /// Fails if the addresses make no sense, or the header's own check fails.
    pub fn header(&mut self, fields: &[Field]) -> Option<Header> {
        let key = self.loader.settings.header_key;
        let mut header = Header { block: Block::default(), len: PAGE, key: self.loader.settings.data_key, check: None };
        let (mut end, mut sum) = (None, 0);
        for &field in fields {
            let size = match field {
                Field::Name(size) | Field::Skip(size) => size,
                Field::Page | Field::Number | Field::DataCheck | Field::HeaderCheck | Field::Key => 1,
                _ => 2,
            };
            let mut bytes = self.bits.bytes(size.into())?;
            bytes.iter_mut().for_each(|byte| *byte ^= key);
            sum ^= xor(&bytes);
            let word = u16::from_le_bytes([bytes[0], bytes[bytes.len() - 1]]);
            let after = |word: u16| Some(usize::from(word.wrapping_sub(1)) + 1);
            match field {
                Field::Start => header.block.address = Some(word),
                Field::StartHighFirst => header.block.address = Some(word.swap_bytes()),
                Field::End => end = after(word),
                Field::EndHighFirst => end = after(word.swap_bytes()),
                Field::Last => end = Some(usize::from(word) + 1),
                Field::Length => header.len = word.into(),
                Field::MinusLength => header.len = word.wrapping_neg().into(),
                Field::Page => header.block.address = Some(word & 0xFF00),
                Field::Number => header.block.number = Some(bytes[0]),
                Field::DataCheck => header.check = Some(bytes[0]),
                Field::HeaderCheck => self.prove(sum == 0)?,
                Field::Key => header.key = bytes[0],
                Field::Name(_) => header.block.name = Name::space_padded(&bytes),
                Field::Skip(_) => {}
            }
        }
        let start = usize::from(header.block.address.unwrap_or(0));
        if let Some(end) = end {
            header.len = end.checked_sub(start)?;
        }
        (header.len > 0 && start + header.len <= MEMORY).then_some(header)
    }

    /// Reads the data that `header` announces, with the row's checks.
    pub fn body(&mut self, header: Header) -> Option<()> {
        let Loader { check, has_sub_blocks, settings, .. } = self.loader;
        let address = header.block.address.unwrap_or(0);
        self.begin(header.block)?;
        let mut left = header.len;
        while left > 0 {
            let len = if has_sub_blocks { left.min(PAGE) } else { left };
            left -= len;
            let data = self.data_before(len, left)?;
            data.iter_mut().for_each(|byte| *byte ^= header.key);
            let sum = check.of(data, address) ^ settings.check_start;
            match header.check {
                _ if check == Sum::None => {}
                Some(expected) => self.judge_with_last_bit(sum, expected),
                None => self.expect(sum)?,
            }
        }
        Some(())
    }

    /// With the check in the header, it is the data's own last bit that silence may spoil.
    pub fn judge_with_last_bit(&mut self, sum: u8, expected: u8) {
        let holds = self.bits.is_as_expected(sum, expected);
        if let Some(last) = self.block().bytes.last_mut().filter(|_| holds) {
            *last ^= sum ^ expected;
        }
        self.judge(holds);
    }

    /// Starts a block, whose pulses begin where the one before it ends.
    pub fn begin(&mut self, block: Block) -> Option<()> {
        let start = self.blocks.last().map_or(self.spans[0].pulses.start, |last| last.pulses.end);
        self.unchecked = self.bits.at;
        (self.blocks.len() < limits::ENTRIES).then(|| self.blocks.push(Block { pulses: start..self.bits.at, ..block }))
    }

    pub fn begin_at(&mut self, address: u16) -> Option<()> {
        self.begin(Block { address: Some(address), ..Block::default() })
    }

    /// The block that was begun last.
    pub fn block(&mut self) -> &mut Block {
        let last = self.blocks.len() - 1;
        &mut self.blocks[last]
    }

    /// Adds `len` bytes to the block, and gives them.
    pub fn data(&mut self, len: usize) -> Option<&mut [u8]> {
        self.data_before(len, 0)
    }

    /// The same, where `more` bytes are to come after these.
    pub fn data_before(&mut self, len: usize, more: usize) -> Option<&mut [u8]> {
        let mut bytes = std::mem::take(&mut self.block().bytes);
        let (first, strays) = (bytes.len(), self.bits.slicer.strays);
        while bytes.len() < first + len {
            let Some(byte) = self.bits.byte() else { break };
            bytes.push(byte);
        }
        let (missing, at) = (first + len - bytes.len(), self.bits.at);
        let is_unchecked = self.loader.check == Sum::None;
        let last_strays = self.bits.slicer.is_stray(self.bits.pulses[at - 1]);
        let ends_in_guess = is_unchecked && (self.bits.is_guess || last_strays);
        let block = self.block();
        (block.bytes, block.pulses.end, block.ends_in_guess) = (bytes, at, ends_in_guess);
        if missing > 0 {
            self.unchecked = at;
            self.fault(Fault::Cut(missing + more));
            return None;
        }
        if is_unchecked && self.bits.slicer.strays > strays + usize::from(last_strays) {
            self.fault(Fault::Strays);
        }
        Some(&mut self.block().bytes[first..])
    }

    /// Reads a check byte, which should be `sum`.
    pub fn expect(&mut self, sum: u8) -> Option<()> {
        let byte = self.bits.byte()?;
        self.judge(self.bits.is_as_expected(byte, sum));
        Some(())
    }

    /// Notes how a check of the block came out.
    pub fn judge(&mut self, holds: bool) {
        let at = self.bits.at;
        let block = self.block();
        block.pulses.end = at;
        block.check = block.check.max(if holds { Check::Held } else { Check::Failed });
        if holds {
            self.proofs += 1;
        } else {
            self.fault(Fault::Check);
        }
        self.unchecked = at;
    }

    /// Goes on only if `holds`, which counts for the loader.
    pub fn prove(&mut self, holds: bool) -> Option<()> {
        self.proofs += usize::from(holds);
        holds.then_some(())
    }

    pub fn fault(&mut self, fault: Fault) {
        let pulses = self.unchecked.min(self.bits.at)..self.bits.at;
        self.failures += usize::from(fault == Fault::Check);
        self.block().fault.get_or_insert((fault, pulses));
    }

    /// These pulses are not this loader's after all.
    pub fn reject(&mut self) -> Option<()> {
        self.blocks.clear();
        None
    }

    /// Goes back to the end of the first `count` blocks.
    pub fn keep(&mut self, count: usize) {
        self.blocks.truncate(count);
        let end = self.blocks.last().map_or(self.bits.at, |block| block.pulses.end);
        self.wasted += self.bits.at - end;
        self.bits.at = end;
    }

    /// Moves behind the next lead of `loader`, if no more than `slack` pulses of data lie before it.
    pub fn next_lead(&mut self, loader: &Loader, slack: usize) -> Option<()> {
        let (mut ahead, from) = (self.bits.clone(), self.bits.at);
        let limit = edges::search_limit(ahead.pulses, from, loader.period(), slack);
        let in_pilot = lead::seek(&mut ahead, loader, limit);
        self.wasted += limit - from;
        let start = pilot::start_of_pilot(ahead.pulses, from, in_pilot?.max(from), loader.period());
        self.new_span(start, ahead.slicer.levels());
        self.bits = ahead;
        Some(())
    }

    /// Measures the pulses anew, for they go on at a speed whose threshold is `cut`.
    pub fn change_speed(&mut self, cut: u32) {
        let ahead = &self.bits.pulses[self.bits.at..self.bits.pulses.len().min(self.bits.at + 8 * PAGE)];
        let ahead = &ahead[..ahead.iter().position(|&pulse| pulse > PAUSE).unwrap_or(ahead.len())];
        let short = mean(ahead, |pulse| pulse <= cut).unwrap_or(cut as f32 * 0.7);
        let long = mean(ahead, |pulse| pulse > cut).unwrap_or(cut as f32 * 1.3);
        self.bits.slicer = Slicer::new([short, long, 0.0]);
        self.new_span(self.bits.at, [short, long, 0.0]);
    }

    fn new_span(&mut self, start: usize, levels: Levels) {
        self.close_span();
        self.spans.push(Span { pulses: start..start, levels });
    }

    pub fn close_span(&mut self) {
        let at = self.bits.at;
        while self.spans.pop_if(|span| span.pulses.start > at).is_some() {}
        if let Some(span) = self.spans.last_mut() {
            span.pulses.end = at;
        }
    }
}
