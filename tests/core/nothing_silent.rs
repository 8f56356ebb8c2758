//! Whatever a container holds survives an edit, or is a loss.

use crate::support::*;
use halftrack::{FileOptions, Format};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const MARK: &[u8] = b"\xC9\x9E\xB7";

fn holds_mark(bytes: &[u8]) -> bool {
    bytes.windows(MARK.len()).any(|window| window == MARK)
}

/// A sample of each format that can be edited. The others are only ever written as they were read.
fn samples() -> Vec<(Format, Vec<u8>)> {
    let editable =
        halftrack::formats().into_iter().filter_map(|info| halftrack::create(info.format, "TEST", "AB").ok());
    let sample = |format| (format, saved(&holding(format, &[("ONE", &program(300, 1)), ("TWO", &program(90, 2))])));
    // A set of parts comes as a zip, and timings are too many to try.
    let is_one_plain_file = |(_, bytes): &(Format, Vec<u8>)| !bytes.starts_with(b"PK") && bytes.len() < 1_100_000;
    editable.map(|media| sample(media.format())).filter(is_one_plain_file).collect()
}

/// Whether the mark, put at `at` or after the end, is still there after an edit or was reported.
fn is_accounted_for(format: Format, sample: &[u8], at: usize) -> bool {
    let marked = [&sample[..at], MARK, sample.get(at + MARK.len()..).unwrap_or_default()].concat();
    let Some(mut media) = halftrack::open(marked, "").ok().filter(|media| media.format() == format) else {
        return true;
    };
    let was_reported = media.findings().iter().any(|finding| finding.repair);
    let before = media.digest();
    if media.add_file("NEW", &program(40, 3), FileOptions::default()).is_err() {
        return media.digest() == before;
    }
    let output = media.convert(format).unwrap();
    // The new file may take the sector that the mark is in, which the BAM had free.
    let was_understood = before != open(sample).digest();
    holds_mark(&output.bytes) || !output.losses.is_empty() || was_reported || was_understood
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 12, rng_seed: RngSeed::Fixed(1541), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn bytes_anywhere_survive_an_edit_or_are_reported(near in 0..700usize, far in any::<prop::sample::Index>()) {
        for (format, sample) in samples() {
            for at in [near.min(sample.len()), far.index(sample.len()), sample.len()] {
                prop_assert!(is_accounted_for(format, &sample, at) || is_table_entry(format, at), "{format}, at byte {at}");
            }
        }
    }
}

/// Whether a byte is in a G64's tables, where the speed of a track that is not there means nothing.
fn is_table_entry(format: Format, at: usize) -> bool {
    matches!(format, Format::G64 | Format::G71) && (9..12 + 8 * 168).contains(&at)
}

fn edited(bytes: Vec<u8>) -> halftrack::Output {
    let mut media = open(bytes);
    media.rename(0, "X").unwrap();
    media.convert(media.format()).unwrap()
}

#[test]
fn headers_are_kept_through_an_edit() {
    let x64 = patched(saved(&holding(Format::X64, &[("A", b"AB")])), &[(6, &[3]), (20, MARK)]);
    let t64 = patched(files::t64(&[("A", 0x801, 0x803, b"AB")]), &[(24, MARK)]);
    let lynx = files::lynx(b"A\r 1 \rP\r 3 \r", 1, b"AB");
    for (bytes, kept) in [(x64, 64), (t64, 34), (lynx, 40)] {
        let output = edited(bytes.clone());
        assert_eq!((&output.bytes[..kept], output.losses), (&bytes[..kept], vec![]));
    }
}

#[test]
fn an_ext_block_of_any_version_is_kept_and_bytes_between_tracks_are_reported() {
    let block = [b"EXT\x02", MARK, &[0; 20]].concat();
    let mut g64 = gcr::g64(&[vec![(1.5, block[2..].to_vec(), 0)], gcr::tracks(&d64(), 35)].concat());
    g64[12 + 8 * 84..][..block.len()].copy_from_slice(&block);
    g64[16..20].fill(0);
    let output = edited(g64.clone());
    assert_eq!((&output.bytes[12 + 8 * 84..][..block.len()], output.losses), (&block[..], vec![]));
    assert_eq!(codes(&edited([&g64, MARK].concat()).losses), ["lost-slack"]);
}
