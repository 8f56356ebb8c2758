//! Between sectors and raw tracks.

use crate::support::*;
use halftrack::{Format, Output, Place};

fn to_d64(g64: Vec<u8>) -> Output {
    open(g64).convert(Format::D64).unwrap()
}

fn with_errors(errors: &[(u8, u8, u8)]) -> Vec<u8> {
    let mut table = vec![1; 683];
    errors.iter().for_each(|&(track, sector, code)| table[at(track, sector) / 256] = code);
    [d64(), table].concat()
}

#[test]
fn our_tracks_are_those_of_the_document() {
    let g64 = open(d64()).convert(Format::G64).unwrap().bytes;
    assert_eq!((g64.len(), &g64[..12]), (684 + 35 * 7930, &b"GCR-1541\0\x54\xF8\x1E"[..]));
    for (index, (_, bytes, zone)) in gcr::tracks(&d64(), 35).into_iter().enumerate() {
        let offset = 0x2AC + 7930 * index;
        assert_eq!(g64[12 + 8 * index..][..8], (offset as u64).to_le_bytes());
        assert_eq!(g64[0x15C + 8 * index], zone);
        assert_eq!(g64[offset..][..2 + bytes.len()], [&(bytes.len() as u16).to_le_bytes(), &bytes[..]].concat());
    }
}

#[test]
fn tracks_may_come_in_any_order_and_size() {
    let mut tracks = gcr::tracks(&d64(), 35);
    tracks.reverse();
    tracks[20].1.resize(7900, 0x55);
    let output = to_d64(gcr::g64(&tracks));
    assert_eq!((output.bytes, output.losses), (d64(), vec![]));
}

#[test]
fn six_errors_survive_the_trip_with_their_data() {
    let mut errors = vec![(17, 0, 2), (17, 10, 4), (17, 20, 5), (17, 8, 9), (17, 18, 11), (18, 0, 11)];
    errors.extend((0..21).map(|sector| (3, sector, 3)));
    let g64 = open(with_errors(&errors)).convert(Format::G64).unwrap();
    assert_eq!(g64.losses, []);
    let disk = open(g64.bytes.clone());
    let read = [(17, 0), (3, 5), (17, 10), (17, 20), (17, 8), (17, 18)]
        .map(|(t, s)| disk.read_sector(Place::new(t, s)).unwrap().error);
    assert_eq!(read, [20, 21, 22, 23, 27, 29]);
    let back = to_d64(g64.bytes);
    assert_eq!((back.bytes, back.losses), (with_errors(&errors), vec![]));
}

#[test]
fn errors_that_no_track_can_carry_are_losses() {
    let losses = open(with_errors(&[(1, 1, 3), (2, 0, 6), (2, 1, 7), (2, 2, 8), (2, 3, 10), (2, 4, 15)]))
        .convert(Format::G64)
        .unwrap()
        .losses;
    assert_eq!((losses.len(), codes(&losses)), (6, vec!["lost-error-code"]));
    assert_eq!(losses[0].message, "Sector 1/1 has error 21, but on a track it reads with 20.");
    let whole_track: Vec<_> = (0..19).map(|sector| (18, sector, 11)).collect();
    assert_eq!(codes(&open(with_errors(&whole_track)).convert(Format::G64).unwrap().losses), ["lost-error-code"]);
}

#[test]
fn the_good_copy_of_a_sector_wins_wherever_the_track_starts() {
    let mut tracks = gcr::tracks(&d64(), 35);
    let bad = patched(gcr::sector(17, 0, *b"AB", &noise(256, 9)), &[(100, &gcr::encode(b"OOPS"))]);
    let doubled = [bad, vec![0x55; 8], tracks[16].1.clone()].concat();
    for bits in [0, 3, 2000, 362 * 8 + 43, 60_001] {
        tracks[16].1 = gcr::rotate(&doubled, bits);
        let output = to_d64(gcr::g64(&tracks));
        assert_eq!((output.bytes, codes(&output.losses)), (d64(), vec!["differing-copies"]));
    }
}

#[test]
fn the_last_track_with_sectors_sets_the_size() {
    let image = padded(&d64(), 205_312, 7);
    for (tracks, size) in [(35, 174_848), (36, 197_376), (40, 196_608), (41, 206_114), (42, 205_312)] {
        assert_eq!(to_d64(gcr::g64(&gcr::tracks(&image, tracks))).bytes.len(), size);
    }
    let blank = [gcr::tracks(&image, 35), vec![(36.0, vec![0x55; 6250], 0)]].concat();
    assert_eq!(to_d64(gcr::g64(&blank)).bytes.len(), 174_848);
}

#[test]
fn a_g64_keeps_everything_also_through_a_change() {
    let mut disk = open(gcr::g64(&gcr::tracks(&d64(), 35)));
    let zones: Vec<u8> = (0..7001).map(|byte| (byte / 1000 % 4) as u8).collect();
    disk.write_track(2.5, None, &noise(7001, 1), &zones).unwrap();
    let bytes = saved(&disk);
    let map = u32::from_le_bytes(bytes[0x15C + 12..][..4].try_into().unwrap()) as usize;
    assert_eq!((bytes[map + 249], bytes[map + 250]), (0, 0b01_01_01_01));
    let again = open(bytes.clone());
    let track = again.read_track(2.5, None).unwrap().unwrap();
    assert_eq!((track.bytes, track.zones, saved(&again)), (noise(7001, 1), Some(zones), bytes));
}

#[test]
fn a_nib_gives_one_revolution_of_each_track() {
    let nib = open(gcr::nib(&gcr::tracks(&d64(), 35)));
    assert_eq!((nib.format(), nib.conversions().contains(&Format::Nib)), (Format::Nib, false));
    assert_eq!(
        [1.0, 18.0, 35.0].map(|track| nib.read_track(track, None).unwrap().unwrap().bytes.len()),
        [7692, 7142, 6250]
    );
    let output = to_d64(nib.convert(Format::G64).unwrap().bytes);
    assert_eq!((output.bytes, output.losses), (d64(), vec![]));
}

#[test]
fn a_g71_numbers_its_second_side_from_36() {
    let disk = holding(Format::D71, &[("BIG", &program(300_000, 1))]);
    let g71 = disk.convert(Format::G71).unwrap().bytes;
    assert_eq!(g71[..10], *b"GCR-1571\0\xA8");
    let offset = u32::from_le_bytes(g71[12 + 4 * 84..][..4].try_into().unwrap()) as usize;
    assert_eq!(g71[offset + 2..][..354], gcr::sector(36, 0, *b"AB", &saved(&disk)[174_848..][..256]));
    assert_eq!(open(g71).convert(Format::D71).unwrap().bytes, saved(&disk));
}
