//! The blocks of the ROM loader. A pulse is only ever compared with its neighbours, never with a fixed length,
//! so reading follows the tape's speed wherever it drifts.

use super::pulse::{PAUSE, alike, cycles};
use crate::error::Result;
use crate::limits;
use std::ops::Range;

/// A marker, eight bits and parity: two pulses each.
pub const FRAME: usize = 20;
/// This many pulses alike are a pilot tone, for data never has more than two. The copies have 80 between them.
const PILOT: usize = 40;
/// How far to look for more of a block after a dropout.
const LONGEST_DROPOUT: usize = 2000 * FRAME;
/// All of memory and a checksum.
const LONGEST_BLOCK: usize = 0x10001;

/// One of the two recordings of a block: its payload and checksum, with `None` for bytes that failed.
struct Copy {
    bytes: Vec<Option<u8>>,
    is_repeat: bool,
    /// Where the longest run of lost bytes is. Its length is only an estimate.
    longest_gap: Range<usize>,
    pulses: Range<usize>,
}

pub struct Block {
    copies: Vec<Copy>,
    /// Its short, medium and long pulses.
    pub lengths: [u32; 3],
    pub pulses: Range<usize>,
}

pub struct Payload {
    pub bytes: Vec<u8>,
    /// Bytes taken from the second copy.
    pub mended: usize,
    /// Bytes that neither copy has.
    pub lost: usize,
    pub checksum_is_right: bool,
}

impl Payload {
    pub fn is_whole(&self) -> bool {
        self.lost == 0 && self.checksum_is_right
    }
}

/// The byte at `at`, if a sound frame stands there.
fn frame(pulses: &[u32], at: usize) -> Option<u8> {
    let frame: &[u32; FRAME] = pulses.get(at..)?.first_chunk()?;
    let (long, medium) = (frame[0], frame[1]);
    let first_bit = frame[2] + frame[3];
    if long <= medium
        || long > 2 * PAUSE
        || (long + medium) * 8 < first_bit * 9
        || medium * 8 < frame[2].min(frame[3]) * 9
    {
        return None;
    }
    let total: u32 = frame[2..].iter().sum();
    let (mut bits, mut sound) = (0u32, (long + medium) * 9 < total * 5 / 2);
    for (index, &[a, b]) in frame[2..].as_chunks().0.iter().enumerate() {
        bits |= u32::from(a > b) << index;
        sound &= ((a + b) * 9).abs_diff(total) <= total / 5 && a.abs_diff(b) * 32 >= a + b;
    }
    (sound && bits.count_ones() % 2 == 1).then_some(bits as u8)
}

/// The byte at `at`, where a frame is due. Its pulses are judged together, so that one that strays does not spoil it.
#[cold]
fn worn_frame(pulses: &[u32], at: usize) -> Option<u8> {
    let frame: &[u32; FRAME] =
        pulses.get(at..)?.first_chunk().filter(|frame| frame.iter().all(|&pulse| pulse <= 2 * PAUSE))?;
    let (marker, total) = (frame[0] + frame[1], frame[2..].iter().sum::<u32>());
    let (mut bits, mut contrast, mut sound) = (0u32, 0, (total * 9 / 8..total * 7 / 4).contains(&(marker * 9)));
    for (index, &[a, b]) in frame[2..].as_chunks().0.iter().enumerate() {
        bits |= u32::from(a > b) << index;
        contrast += a.abs_diff(b);
        sound &= a != b && ((a + b) * 9).abs_diff(total) <= total / 4;
    }
    // The jitter of a pilot tone has less contrast than bits do.
    (sound && contrast * 10 >= total && bits.count_ones() % 2 == 1).then_some(bits as u8)
}

/// The byte at `at`, where a frame is due.
pub fn any_frame(pulses: &[u32], at: usize) -> Option<u8> {
    frame(pulses, at).or_else(|| worn_frame(pulses, at))
}

/// The pulses of `byte`.
pub fn frame_of<T: std::marker::Copy>(byte: u8, [short, medium, long]: [T; 3]) -> [T; FRAME] {
    let bits = u32::from(byte) | (!byte.count_ones() & 1) << 8;
    std::array::from_fn(|index| match index {
        0 => long,
        1 => medium,
        _ if (bits >> (index / 2 - 1)) & 1 != index as u32 % 2 => medium,
        _ => short,
    })
}

/// The short, medium and long pulses of the frame at `at`.
pub fn lengths(pulses: &[u32], at: usize) -> Option<[u32; 3]> {
    let frame: &[u32; FRAME] = pulses.get(at..)?.first_chunk()?;
    let pairs = frame[2..].as_chunks::<2>().0.iter();
    let (short, medium) = pairs.fold((0, 0), |(short, medium), &[a, b]| (short + a.min(b), medium + a.max(b)));
    Some([short / 9, medium / 9, frame[0]])
}

/// Where the next frame may begin: at a long pulse before one that is no short one. Two lengths alone never give that.
fn next_marker(pulses: &[u32], from: usize) -> Option<usize> {
    let is_marker = |p: &[u32]| (p[0] > p[1]) & (p[1] > p[2].min(p[3]) + p[2].min(p[3]) / 16);
    Some(from + pulses.get(from..)?.windows(4).position(is_marker)?)
}

/// Where each block lies, and its bytes as far as they can be read.
pub fn rom_blocks(pulses: &[u32]) -> Result<Vec<(Range<usize>, Vec<u8>)>> {
    Ok(blocks(pulses)?.iter().map(|block| (block.pulses.clone(), block.payload(block.len()).bytes)).collect())
}

pub fn blocks(pulses: &[u32]) -> Result<Vec<Block>> {
    let mut blocks: Vec<Block> = Vec::new();
    // One pulse of silence can stand for thousands of bytes, so there is a limit to how many a tape may lose.
    let (mut at, mut may_lose) = (0, 2 * LONGEST_BLOCK + pulses.len() / 8);
    while let Some(copy) = next_copy(pulses, at, &mut may_lose) {
        at = copy.pulses.end;
        match blocks.last_mut() {
            Some(block) if block.is_repeated_by(&copy) => {
                block.pulses.end = at;
                block.copies.push(copy);
            }
            _ => {
                limits::check_entries("blocks on the tape", blocks.len())?;
                let lengths = lengths(pulses, copy.pulses.start).unwrap_or_default();
                blocks.push(Block { pulses: copy.pulses.clone(), lengths, copies: vec![copy] });
            }
        }
    }
    Ok(blocks)
}

/// What is left of the countdown that starts each copy, $89 to $81 or $09 to $01, if three of its bytes are at `at`.
fn countdown(pulses: &[u32], at: usize) -> Option<u8> {
    let first = frame(pulses, at).filter(|byte| (3..=9).contains(&(byte & 0x7F)))?;
    (frame(pulses, at + FRAME) == Some(first - 1) && frame(pulses, at + 2 * FRAME) == Some(first - 2)).then_some(first)
}

fn next_copy(pulses: &[u32], from: usize, may_lose: &mut usize) -> Option<Copy> {
    let mut markers = std::iter::successors(next_marker(pulses, from), |&at| next_marker(pulses, at + 1));
    let (start, count) = markers.find_map(|at| Some((at, countdown(pulses, at)?)))?;
    let mut copy = Copy { bytes: Vec::new(), is_repeat: count < 0x80, longest_gap: 0..0, pulses: start..start };
    let skipped = usize::from(count & 0x7F);
    let mut at = start;
    while copy.bytes.len() < LONGEST_BLOCK + skipped {
        if let Some(byte) = any_frame(pulses, at) {
            copy.bytes.push(Some(byte));
            at += FRAME;
            continue;
        }
        let (next, goes_on) = resume(pulses, at);
        let frames = lost_frames(&pulses[at..next], cycles(&pulses[at - FRAME..at]));
        // Before a pilot tone, the end marker and a stray pulse or two are no lost byte.
        let lost = if goes_on { frames } else { frames.min((next - at) / (FRAME - 2)) };
        let gap = copy.bytes.len()..(copy.bytes.len() + lost.min((*may_lose).max(1))).min(LONGEST_BLOCK + skipped);
        *may_lose = may_lose.saturating_sub(gap.len());
        copy.bytes.resize(gap.end, None);
        if gap.len() > copy.longest_gap.len() && gap.start >= skipped {
            copy.longest_gap = gap.start - skipped..gap.end - skipped;
        }
        at = next;
        if !goes_on {
            break;
        }
    }
    copy.bytes.drain(..skipped.min(copy.bytes.len()));
    copy.pulses.end = at;
    Some(copy)
}

/// Where the damage that begins at `from` ends, and whether the block goes on there.
fn resume(pulses: &[u32], from: usize) -> (usize, bool) {
    let mut run_start = from;
    for at in from + 1..pulses.len().min(from + LONGEST_DROPOUT) {
        if !alike(pulses[at], pulses[run_start]) && !alike(pulses[at], pulses[at - 1]) {
            run_start = at;
        } else if at - run_start >= PILOT {
            return (run_start, false);
        }
        // Noise makes a sound frame now and then, but hardly two in a row or one just in step.
        if frame(pulses, at).is_some() && ((at - from).is_multiple_of(FRAME) || frame(pulses, at + FRAME).is_some()) {
            let is_new_copy = countdown(pulses, at).is_some_and(|count| count & 0x7F == 9);
            return if is_new_copy { (from, false) } else { (at, true) };
        }
    }
    (from, false)
}

/// How many bytes a damaged stretch held: by its pulses if none went missing, or else by its duration.
fn lost_frames(damage: &[u32], frame_cycles: u64) -> usize {
    let by_time = ((cycles(damage) + frame_cycles / 2) / frame_cycles.max(1)).min(LONGEST_BLOCK as u64) as usize;
    let by_count = damage.len() / FRAME;
    if damage.len().is_multiple_of(FRAME) && by_time.abs_diff(by_count) <= 1 + by_count { by_count } else { by_time }
}

impl Copy {
    /// The bytes at the length that they should have, with the longest gap stretched or shrunk to that end.
    fn fitted(&self, len: usize) -> Vec<Option<u8>> {
        let (gap, mut bytes) = (self.longest_gap.clone(), self.bytes.clone());
        let fitted_gap = (gap.len() + len).checked_sub(bytes.len());
        if let Some(fitted_gap) = fitted_gap.filter(|&fitted| !gap.is_empty() && fitted <= 2 * gap.len() + 2) {
            bytes.truncate(gap.start);
            bytes.resize(gap.start + fitted_gap, None);
            bytes.extend(&self.bytes[gap.end..]);
        }
        bytes.resize(len, None);
        bytes
    }
}

impl Block {
    /// Where its copies lie.
    pub fn copies(&self) -> impl Iterator<Item = Range<usize>> {
        self.copies.iter().map(|copy| copy.pulses.clone())
    }

    fn is_repeated_by(&self, copy: &Copy) -> bool {
        let [first] = &self.copies[..] else { return false };
        // If one block's repeat and the next one's first copy were both lost, the bytes tell.
        let shared = first.bytes.iter().zip(&copy.bytes).filter(|(a, b)| a.is_some() && b.is_some()).take(16);
        let (same, compared) = shared.fold((0, 0), |(same, all), (a, b)| (same + usize::from(a == b), all + 1));
        let is_near = copy.pulses.start - self.pulses.end < 50 * FRAME;
        copy.is_repeat && !first.is_repeat && (is_near || same * 4 >= compared * 3)
    }

    /// The payload's length as recorded, by the copy with the fewest holes or else the longer.
    pub fn len(&self) -> usize {
        let sound = |copy: &&Copy| copy.bytes.iter().flatten().count();
        self.copies.iter().max_by_key(sound).map_or(0, |copy| copy.bytes.len().saturating_sub(1))
    }

    /// Whether two copies agree on the length. One alone may have been cut where its checksum happens to fit.
    pub fn is_confirmed(&self) -> bool {
        matches!(&self.copies[..], [a, b] if a.bytes.len() == b.bytes.len())
    }

    /// The payload, taken to be `len` bytes long. Each copy fills the other's holes; the checksum picks between them.
    pub fn payload(&self, len: usize) -> Payload {
        let first = self.copies[0].fitted(len + 1);
        let second = self.copies[self.copies.len() - 1].fitted(len + 1);
        let merge = |preferred: &[Option<u8>], other: &[Option<u8>]| {
            let merged: Vec<Option<u8>> = preferred.iter().zip(other).map(|(a, b)| a.or(*b)).collect();
            let lost = merged.iter().filter(|byte| byte.is_none()).count();
            let checksum = merged.iter().flatten().fold(0, |sum, byte| sum ^ byte);
            // A single hole can be filled from the checksum, though then nothing is left to check it with.
            let bytes = merged[..len].iter().map(|byte| byte.unwrap_or(if lost == 1 { checksum } else { 0 })).collect();
            let mended = merged.iter().zip(&first).filter(|(a, b)| a != b).count();
            Payload { bytes, mended, lost, checksum_is_right: checksum == 0 }
        };
        let by_first = merge(&first, &second);
        if by_first.is_whole() {
            by_first
        } else {
            Some(merge(&second, &first)).filter(Payload::is_whole).unwrap_or(by_first)
        }
    }
}
