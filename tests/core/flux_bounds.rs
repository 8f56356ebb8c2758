//! Flux that is built to make much work, or to claim much memory. Unbounded work would never end here.

use crate::support::flux::{self, Flux, IDEAL};
use crate::support::*;
use halftrack::{ErrorCode, Format, Picture, View};

/// An SCP whose `slots` all name one track. Each of its `turns` is `length` ticks long, and claims `count` of `values`.
fn scp(slots: usize, turns: u8, length: u32, count: u32, values: &[u8]) -> Vec<u8> {
    let header =
        [&b"SCP\0\x80"[..], &[turns, 0, 167, 1, 0, 0, 0, 0, 0, 0, 0], &688u32.to_le_bytes().repeat(slots)].concat();
    let entry = [length, count, 4 + 12 * u32::from(turns)].map(u32::to_le_bytes);
    [&padded(&header, 688, 0)[..], b"TRK\0", &entry.as_flattened().repeat(turns.into()), values].concat()
}

#[test]
fn millions_of_tiny_or_endless_intervals_are_no_gcr() {
    for (length, value) in [(8_000_000, [0, 1]), (8_000_000, [0, 0]), (1, [0xFF, 0xFF]), (u32::MAX, [0, 1])] {
        let dump = scp(1, 255, length, 3_000_000, &value.repeat(3_000_000));
        assert_fails(halftrack::open(dump, ""), ErrorCode::Unsupported, "no 1541 sectors");
    }
    let carries = [&[0x0D, 4, 0, 0][..], &[0x0B; 1 << 20], &[0x20]].concat();
    assert_fails(halftrack::open(carries, "track00.0.raw"), ErrorCode::Unsupported, "no 1541 sectors");
}

#[test]
fn counts_that_lie_allocate_nothing() {
    let sync = open(scp(1, 1, 8_000_000, u32::MAX, &[0, 130].repeat(61_000)));
    assert!(codes(&sync.findings()).contains(&"cut-short"));
    assert_fails(
        halftrack::open(scp(168, 1, 8_000_000, 61_000, &[0, 130].repeat(61_000)), ""),
        ErrorCode::Damaged,
        "overlap",
    );
    let p64 = open(d64()).convert(Format::P64).unwrap().bytes;
    let claiming = |count: u32| halftrack::open(patched(p64.clone(), &[(36, &count.to_le_bytes())]), "");
    assert_fails(claiming(u32::MAX), ErrorCode::Damaged, "Track 1 claims 4294967295 pulses");
    assert_eq!(names(&claiming(3_200_000).unwrap()), ["ONE", "TWO"]);
}

#[test]
fn a_p64_of_pulses_that_cost_next_to_nothing_meets_its_limit() {
    // Bytes of $FF decode as "the same again" for as long as they last.
    let payload = [&3_200_000u32.to_le_bytes()[..], &20_000u32.to_le_bytes(), &[0xFF; 20_000]].concat();
    let chunk =
        |number: u8| [&b"HTP"[..], &[number], &(payload.len() as u32).to_le_bytes(), &[0; 4], &payload].concat();
    let area: Vec<u8> = (2..86).flat_map(chunk).collect();
    let crowded = [&padded(b"P64-1541", 16, 0)[..], &(area.len() as u32).to_le_bytes(), &[0; 4], &area].concat();
    assert_fails(halftrack::open(crowded, ""), ErrorCode::TooLarge, "limit of 20000000");
}

#[test]
fn forty_turns_of_nothing_but_short_blocks_are_cut_to_twenty() {
    let header = gcr::sector(1, 0, *b"AB", &[0; 256])[3..15].to_vec();
    let data_mark = [0xFF, 0xFF, 0x55, 0xD4];
    for pattern in [header.clone(), [header, data_mark.repeat(20)].concat()] {
        let track: Vec<u8> = pattern.into_iter().cycle().take(7692).collect();
        let media = open(flux::scp(&[(0, Flux::of(&track, flux::Wear { turns: 40, jitter: 0.3, ..IDEAL }))]));
        assert!(media.findings().iter().any(|finding| finding.message.contains("more than 20 turns")));
        assert_eq!(media.flux_tracks()[0].turns, 20);
        assert_eq!(media.render(View::new(Picture::Flux, 200, 200)).unwrap().pixels.data.len(), 160_000);
    }
}
