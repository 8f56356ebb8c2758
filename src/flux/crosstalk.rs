//! Tells a half track that was written from one that is only crosstalk: what the head picks up of the whole tracks on
//! either side of it.

use super::track::{Kind, Reading};
use super::turns::quality::PLACES;
use crate::gcr::Ring;

/// A half track that reads alike in each turn at fewer places than this is a mix of its neighbours.
const LEAST_STEADY_PLACES: usize = PLACES / 8;
const SAMPLE_BITS: usize = 48;
const SAMPLES: usize = 64;

/// Whether a half track holds something of its own. `neighbours` are the whole tracks on either side.
pub fn is_own(half: &Reading, neighbours: [Option<&Reading>; 2]) -> bool {
    let is_steady = half.steady_places() >= LEAST_STEADY_PLACES;
    let neighbours = neighbours.into_iter().flatten();
    let Kind::Sectors { track, .. } = half.kind else {
        return is_steady && !repeats_bits(half, neighbours.collect());
    };
    let sources: Vec<_> = neighbours
        .filter(|other| matches!(other.kind, Kind::Sectors { track: theirs, .. } if theirs == track))
        .collect();
    match sources[..] {
        [source] => half
            .sound_sectors()
            .any(|ours| source.sound_sectors().any(|theirs| theirs.sector == ours.sector && theirs.data != ours.data)),
        // If no neighbour has its track number, it is a track of its own. If both have, it is the middle of a fat
        // track, which a protection's loader reads.
        _ => is_steady,
    }
}

/// Whether three in four samples of the bits of `half` are also found somewhere on a neighbour.
fn repeats_bits(half: &Reading, neighbours: Vec<&Reading>) -> bool {
    let sample = |ring: Ring, bit: usize| ring.word(bit) >> (64 - SAMPLE_BITS);
    let ring = Ring::new(&half.bytes);
    let places = (0..SAMPLES).map(|index| index * PLACES / SAMPLES).filter(|&place| half.quality[place].is_steady());
    let mut samples: Vec<_> = places.map(|place| sample(ring, place * ring.bits() / PLACES)).collect();
    samples.sort_unstable();
    let mut found = vec![false; samples.len()];
    for ring in neighbours.iter().map(|neighbour| Ring::new(&neighbour.bytes)) {
        for word in (0..ring.bits()).map(|bit| sample(ring, bit)) {
            let first = samples.partition_point(|&other| other < word);
            let same = samples[first..].iter().take_while(|&&other| other == word).count();
            found[first..first + same].fill(true);
        }
    }
    found.iter().filter(|&&found| found).count() * 4 >= samples.len() * 3
}
