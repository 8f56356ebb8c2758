//! Finds one turn of the disk in a nibbler's dump of a track, which holds a little more than one.

use crate::gcr::{self, Block, Content, Ring};
use crate::tally::median;
use std::ops::{Range, RangeInclusive};

/// The drive is not yet in step with the bits when it gives a dump's first byte, so no turn starts there.
const UNRELIABLE: usize = 1;
/// Fewer repeated bytes than this prove nothing.
const LEAST_OVERLAP: usize = 32;
/// Counting differences in runs of this length halves the time for tracks that never repeat.
const RUN: usize = 32;

/// The bytes of one turn. `nominal` is the usual length in the track's zone.
pub fn revolution(dump: &[u8], nominal: usize) -> Option<Range<usize>> {
    // Disks were written between about 280 and 325 rpm.
    let longest = dump.len().checked_sub(8)?;
    let lengths = |shortest: usize, most: usize| shortest * 92 / 100..=(most * 108 / 100).min(longest);
    // With no sync to measure, the nibbler may have guessed the zone wrong.
    let in_any_zone = lengths(gcr::nominal_length(0), gcr::nominal_length(3));
    let mut blocks = Vec::new();
    gcr::scan(Ring::new(dump), 0, &mut [], &mut blocks);
    blocks.retain(|block| block.start >= 8 && block.start + 6 * gcr::GROUP_BITS <= dump.len() * 8);
    let headers = |is_wanted: fn(gcr::Header) -> bool| -> Vec<Block> {
        let is_header = |block: &Block| matches!(block.content, Content::Header(header) if is_wanted(header));
        blocks.iter().copied().filter(is_header).collect()
    };
    let by_headers =
        |headers: &[Block]| by_header(headers, &lengths(nominal, nominal)).or_else(|| by_header(headers, &in_any_zone));
    let sound = headers(gcr::Header::is_sound);
    // A header with a bad checksum still shows where the track repeats.
    by_headers(&sound).or_else(|| by_headers(&headers(|_| true))).or_else(|| {
        let Some((least, likely)) = lengths_by_spacing(&sound) else { return by_overlap(dump, in_any_zone, nominal) };
        let lengths = least.max(*in_any_zone.start())..=*in_any_zone.end();
        by_data_block(dump, &blocks, &lengths).or_else(|| by_overlap(dump, lengths, likely))
    })
}

/// From the sync before one block to that before another. Cutting in a sync can spoil no block.
fn between(first: &Block, again: &Block) -> Range<usize> {
    first.start / 8 - 1..again.start / 8 - 1
}

fn by_header(headers: &[Block], lengths: &RangeInclusive<usize>) -> Option<Range<usize>> {
    headers.iter().find_map(|first| {
        let repeats = headers.iter().filter(|again| again.content == first.content);
        repeats.map(|again| between(first, again)).find(|turn| lengths.contains(&turn.len()))
    })
}

/// The least and the likely length of a track of sectors, none of whose `headers` repeats. Empty sectors are so alike
/// that a turn which lacks one would otherwise seem to fit.
fn lengths_by_spacing(headers: &[Block]) -> Option<(usize, usize)> {
    const LEAST_HEADERS: usize = 16;
    let spacing = median(headers.windows(2).map(|pair| between(&pair[0], &pair[1]).len() as u64))? as usize;
    let first_to_last = between(headers.first()?, headers.last()?).len();
    (headers.len() >= LEAST_HEADERS).then_some((first_to_last + 1, first_to_last + spacing))
}

/// For a dump that starts between a header and its data, and ends in the same data.
fn by_data_block(dump: &[u8], blocks: &[Block], lengths: &RangeInclusive<usize>) -> Option<Range<usize>> {
    let [first @ Block { content: Content::Data(..), .. }, .., last] = blocks else { return None };
    let turn = between(first, last);
    let again = dump.get(turn.end..).filter(|again| again.len() >= LEAST_OVERLAP && lengths.contains(&turn.len()))?;
    differences(&dump[turn.start..][..again.len()], again, again.len() / 8).map(|_| turn)
}

/// The length at which the dump best repeats itself; of equals, the nearest to the `likely` one. A fill repeats at
/// many lengths, so any match on more than a fill is better.
fn by_overlap(dump: &[u8], lengths: RangeInclusive<usize>, likely: usize) -> Option<Range<usize>> {
    let rest = dump.get(UNRELIABLE..)?;
    let is_fill = |overlap: usize| !Ring::new(rest).holds_data(0, overlap * 8);
    let has_only_fill = is_fill(rest.len().saturating_sub(*lengths.start()));
    let nearest_first = (0..dump.len()).flat_map(|away| [likely.saturating_sub(away), likely + away]);
    let mut best: Option<((bool, usize), usize)> = None;
    for length in nearest_first.filter(|length| lengths.contains(length) && length + LEAST_OVERLAP <= rest.len()) {
        let overlap = rest.len() - length;
        let Some(differences) = differences(&rest[..overlap], &rest[length..], overlap / 8) else { continue };
        let matches_only_fill = is_fill(overlap) || 4 * differences > bytes_outside_fills(&rest[..overlap]);
        let flaws = (matches_only_fill, differences * 1024 / overlap);
        if best.is_none_or(|(least, _)| flaws < least) {
            best = Some((flaws, length));
        }
        if flaws == (has_only_fill, 0) {
            break;
        }
    }
    // Where the first byte does repeat, it was read right after all.
    best.map(|(_, length)| if dump[0] == dump[length] { 0..length } else { UNRELIABLE..UNRELIABLE + length })
}

/// A fill repeats after five bytes, whether it is of one raw byte or of one byte in GCR.
fn bytes_outside_fills(bytes: &[u8]) -> usize {
    bytes.windows(6).filter(|six| six[0] != six[5]).count()
}

/// How many bytes differ, if that is no more than `most`.
fn differences(a: &[u8], b: &[u8], most: usize) -> Option<usize> {
    let ((a_runs, a_rest), (b_runs, b_rest)) = (a.as_chunks::<RUN>(), b.as_chunks::<RUN>());
    let mut count = a_rest.iter().zip(b_rest).filter(|(a, b)| a != b).count();
    for (a, b) in a_runs.iter().zip(b_runs) {
        count += a.iter().zip(b).map(|(a, b)| u8::from(a != b)).sum::<u8>() as usize;
        if count > most {
            return None;
        }
    }
    (count <= most).then_some(count)
}

#[cfg(test)]
mod tests {
    use super::*;

    const DUMP: usize = 8192;

    #[test]
    fn the_turn_is_the_best_repeat_and_of_equals_the_nearest() {
        let turn: Vec<u8> =
            (0..7000u32).map(|at| (at.wrapping_mul(at).wrapping_mul(2_654_435_761) >> 24) as u8).collect();
        let mut dump: Vec<u8> = turn.iter().cycle().take(DUMP).copied().collect();
        let length = |dump: &[u8]| by_overlap(dump, 5750..=8184, 7692).map(|turn| turn.len());
        // Of the 1,191 bytes that repeat after the first, an eighth may differ.
        dump[7001..7149].iter_mut().for_each(|byte| *byte = !*byte);
        assert_eq!(length(&dump), Some(7000));
        dump[DUMP - 1] ^= 1;
        assert_eq!(length(&dump), None);
        assert_eq!(length(&[0x55; DUMP]), Some(7692));
        let in_eights: Vec<u8> = (0..8).cycle().take(DUMP).collect();
        assert_eq!(length(&in_eights), Some(7688));
    }
}
