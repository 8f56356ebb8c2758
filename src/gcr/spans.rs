//! A track cut into stretches by what they are, for pictures and pointing.

use super::{Block, Content, DATA_BITS, GROUP_BITS, HEADER_BITS, Ring, decode_byte};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Sync,
    Header,
    Data,
    Gap,
    /// Bits that no drive writes: a bad group in a block, or three zeros in a row elsewhere.
    Invalid,
    /// More than a fill, outside any sector.
    Foreign,
}

#[derive(Debug, Clone, Copy)]
pub struct Span {
    pub start: usize,
    pub end: usize,
    pub part: Part,
    /// Where the groups of ten bits that this span lies in begin, if it is in a block. It may lie a turn back.
    pub block: Option<isize>,
    /// The track and the sector that its header names.
    pub place: Option<(u8, u8)>,
}

impl Span {
    /// Where the group of ten bits that holds `bit` begins.
    pub fn group_at(&self, bit: usize) -> Option<isize> {
        self.block.map(|block| bit as isize - (bit as isize - block) % GROUP_BITS as isize)
    }
}

/// Fills `out` with spans that cover the track from its first bit to its last. `blocks` comes from `scan`.
pub fn spans(ring: Ring, blocks: &[Block], out: &mut Vec<Span>) {
    out.clear();
    let bits = ring.bits();
    let whole = Span { start: 0, end: bits, part: Part::Sync, block: None, place: None };
    let Some(last) = blocks.last() else {
        return if ring.count_ones(0, bits) == bits { out.push(whole) } else { push_between(ring, whole, out) };
    };
    let header_of = |block: &Block| {
        if let Content::Header(header) = block.content { Some((header.track, header.sector)) } else { None }
    };
    let mut previous = last;
    for (index, block) in blocks.iter().enumerate() {
        let next = blocks.get(index + 1).unwrap_or(&blocks[0]);
        let next_start = if next.start > block.start { next.start } else { next.start + bits };
        let sync_start = next_start.saturating_sub(ring.ones_before(next.start)).max(block.start);
        let header = header_of(block).or(header_of(previous));
        let (part, length) = match block.content {
            Content::Header(_) => (Part::Header, HEADER_BITS),
            Content::Other if header.is_none() => (Part::Foreign, 0),
            _ => (Part::Data, DATA_BITS),
        };
        let end = sync_start.min(block.start + length);
        let span = Span { start: block.start, end, part, block: Some(block.start as isize), place: header };
        if matches!(block.content, Content::Data(data, _) if data.valid) {
            out.push(span);
        } else {
            push_checked(span, out, |bit| bit + GROUP_BITS <= end && decode_byte(ring.word(bit)).is_none());
        }
        let header_gap = header_of(block).filter(|_| header_of(next).is_none());
        push_between(ring, Span { start: end, end: sync_start, place: header_gap, ..whole }, out);
        out.push(Span { start: sync_start, end: next_start, place: header_of(next).or(header_gap), ..whole });
        previous = block;
    }
    wrap(bits, out);
}

fn push_between(ring: Ring, span: Span, out: &mut Vec<Span>) {
    let part = if ring.holds_data(span.start, span.end) { Part::Foreign } else { Part::Gap };
    push_checked(Span { part, ..span }, out, |bit| {
        let zeros = !ring.word(bit);
        ((zeros & zeros << 1 & zeros << 2).leading_zeros() as usize) < GROUP_BITS.min(span.end - bit)
    });
}

/// Pushes `span`, cut wherever its groups of ten bits turn invalid or valid again.
fn push_checked(span: Span, out: &mut Vec<Span>, is_invalid: impl Fn(usize) -> bool) {
    for start in (span.start..span.end).step_by(GROUP_BITS) {
        let part = if is_invalid(start) { Part::Invalid } else { span.part };
        let end = span.end.min(start + GROUP_BITS);
        match out.last_mut() {
            Some(last) if start > span.start && last.part == part => last.end = end,
            _ => out.push(Span { start, end, part, ..span }),
        }
    }
}

/// Moves what lies past the track's end round to its start.
fn wrap(bits: usize, spans: &mut Vec<Span>) {
    spans.retain(|span| span.start < span.end);
    let mut first_past = spans.partition_point(|span| span.end <= bits);
    if let Some(&across) = spans.get(first_past).filter(|span| span.start < bits) {
        spans[first_past].end = bits;
        first_past += 1;
        spans.insert(first_past, Span { start: bits, ..across });
    }
    let mut wrapped = spans.split_off(first_past);
    for span in &mut wrapped {
        (span.start, span.end) = (span.start - bits, span.end - bits);
        span.block = span.block.map(|block| block - bits as isize);
    }
    wrapped.append(spans);
    *spans = wrapped;
}
