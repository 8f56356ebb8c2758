//! The SCP that we write, as a program that writes real disks reads it.

use crate::support::*;
use halftrack::Format;

const TURN_TICKS: usize = 8_000_000;
const TABLE_END: usize = 688;

fn scp_of(tracks: &[gcr::Track]) -> Vec<u8> {
    open(gcr::g64(tracks)).convert(Format::Scp).unwrap().bytes
}

fn number(scp: &[u8], at: usize) -> usize {
    u32::from_le_bytes(scp[at..at + 4].try_into().unwrap()) as usize
}

fn used_slots(scp: &[u8]) -> Vec<usize> {
    (0..168).filter(|slot| number(scp, 16 + 4 * slot) != 0).collect()
}

#[test]
fn without_half_tracks_each_track_has_the_next_cylinder() {
    let scp = open(d64()).convert(Format::Scp).unwrap().bytes;
    assert_eq!(scp[..12], [b'S', b'C', b'P', 0, 0x80, 1, 0, 68, 0x81, 0, 1, 0]);
    assert_eq!(number(&scp, 12), scp[16..].iter().map(|&byte| usize::from(byte)).sum::<usize>());
    assert_eq!(used_slots(&scp), (0..=68).step_by(2).collect::<Vec<_>>());
    // A turn of 200 ms, which starts with a sync: half a cell of 3.25 µs, and then whole ones.
    assert_eq!((&scp[TABLE_END..][..4], number(&scp, TABLE_END + 4)), (&b"TRK\0"[..], TURN_TICKS));
    assert_eq!(scp[TABLE_END + 16..][..6], [0, 65, 0, 130, 0, 130]);
}

#[test]
fn with_half_tracks_the_cylinders_are_those_of_a_96_tpi_drive() {
    let scp = scp_of(&[gcr::tracks(&d64(), 3), vec![(2.5, gcr::encode(&noise(6152, 1)), 3)]].concat());
    assert_eq!((used_slots(&scp), scp[8]), (vec![0, 4, 6, 8], 0x83));
}

#[test]
fn a_write_ends_in_a_gap_when_a_sector_lies_across_the_index() {
    let turned_by = |track: f32| 100 + 209 * track as usize;
    let mut tracks = gcr::tracks(&d64(), 35);
    tracks.iter_mut().for_each(|(track, bytes, _)| bytes.rotate_left(turned_by(*track) % 6000));
    let scp = scp_of(&tracks);
    assert_eq!((scp[5], &scp[TABLE_END..][..4], &scp[TABLE_END + 8..][..4]), (2, &b"EXTS"[..], &b"WRSP"[..]));
    let again = open(scp.clone());
    for (cylinder, (track, bytes, _)) in tracks.iter().enumerate() {
        let splice = number(&scp, TABLE_END + 20 + 8 * cylinder) * bytes.len() / TURN_TICKS;
        let around = [bytes.len() - 1, 0, 1].map(|offset| bytes[(splice + offset) % bytes.len()]);
        assert_eq!(around, [0x55; 3], "track {track}");
        assert!(again.read_track(*track, None).unwrap().unwrap().bytes == *bytes, "track {track} was turned");
    }
}
