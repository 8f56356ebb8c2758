//! Inputs and helpers, which the fuzzer shares.

pub mod bbs;
pub mod edits;
pub mod exercise;
pub mod files;
pub mod flux;
pub mod frozen;
pub mod gcr;
pub mod geos;
pub mod large_disks;
pub mod loaders;
pub mod machine;
pub mod poked;
pub mod recorder;
pub mod targets;

use halftrack::{Error, ErrorCode, FileOptions, FileType, Finding, Format, Media};

pub fn noise(length: usize, seed: u64) -> Vec<u8> {
    let mut state = seed.wrapping_mul(0x9E37_79B9_7F4A_7C15) | 1;
    let next = |_| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 56) as u8
    };
    (0..length).map(next).collect()
}

/// Noise that loads at $0801.
pub fn program(length: usize, seed: u64) -> Vec<u8> {
    [&[1, 8], &noise(length - 2, seed)[..]].concat()
}

pub fn typed(kind: FileType, record_length: u8) -> FileOptions {
    let mut options = FileOptions::default();
    (options.kind, options.record_length) = (Some(kind), record_length);
    options
}

pub fn holding(format: Format, files: &[(&str, &[u8])]) -> Media {
    let mut media = halftrack::create(format, "TEST", "AB").unwrap();
    for (name, bytes) in files {
        media.add_file(name, bytes, FileOptions::default()).unwrap();
    }
    media
}

pub fn saved(media: &Media) -> Vec<u8> {
    media.convert(media.format()).unwrap().bytes
}

/// A D64 with ONE (five blocks from 17/0) and TWO (two blocks from 17/1).
pub fn d64() -> Vec<u8> {
    saved(&holding(Format::D64, &[("ONE", &program(1200, 1)), ("TWO", &program(300, 2))]))
}

pub fn sectors_on(track: u8) -> u8 {
    [(17, 21), (24, 19), (30, 18), (42, 17)].into_iter().find(|zone| track <= zone.0).unwrap().1
}

/// The offset of a sector in a D64.
pub fn at(track: u8, sector: u8) -> usize {
    ((1..track).map(|before| usize::from(sectors_on(before))).sum::<usize>() + usize::from(sector)) * 256
}

pub fn patched(mut bytes: Vec<u8>, patches: &[(usize, &[u8])]) -> Vec<u8> {
    for (at, patch) in patches {
        bytes[*at..at + patch.len()].copy_from_slice(patch);
    }
    bytes
}

pub fn padded(bytes: &[u8], length: usize, padding: u8) -> Vec<u8> {
    [bytes, &vec![padding; length - bytes.len()]].concat()
}

#[track_caller]
pub fn open(bytes: impl Into<Vec<u8>>) -> Media {
    halftrack::open(bytes, "").unwrap()
}

pub fn codes(findings: &[Finding]) -> Vec<&'static str> {
    let mut codes: Vec<_> = findings.iter().map(|finding| finding.code).collect();
    codes.sort_unstable();
    codes.dedup();
    codes
}

pub fn names(media: &Media) -> Vec<&str> {
    media.entries().iter().map(|entry| entry.name.as_str()).collect()
}

pub fn detail(media: &Media, label: &str) -> String {
    media.details().into_iter().find(|detail| detail.label == label).unwrap().value
}

#[track_caller]
pub fn assert_fails<T>(result: Result<T, Error>, code: ErrorCode, words: &str) {
    let Err(error) = result else { panic!("it should fail with \"{words}\"") };
    assert!(error.code == code && error.message.contains(words), "{error:?} should be {code:?} with \"{words}\"");
}
