//! Finding one turn in a nibbler's dump, which repeats only a little of each track.

use crate::support::*;
use halftrack::{Format, Media};

const DUMP: usize = 8192;

/// A NIB of one track, read from the byte `start`. Its first byte is wrong, as on real dumps.
fn nib_of(number: u8, track: &[u8], start: usize) -> Media {
    let header = [&b"MNIB-1541-RAW\x03\0\0"[..], &[2 * number, gcr::zone(number).0]].concat();
    let mut dump: Vec<u8> = track.iter().cycle().skip(start).take(DUMP).copied().collect();
    dump[0] ^= 0x24;
    open([padded(&header, 256, 0), dump].concat())
}

#[track_caller]
fn assert_is_one_turn(nib: &Media, number: u8, track: &[u8], start: usize) {
    let turn = nib.read_track(number.into(), None).unwrap().unwrap().bytes;
    let is_turned_copy = track.repeat(2).windows(track.len()).any(|turned| turned == turn);
    assert!(is_turned_copy, "from byte {start}, the turn has {} bytes of {}", turn.len(), track.len());
}

#[test]
fn turns_that_overlap_by_less_than_a_sector_give_the_whole_track() {
    let full = saved(&holding(Format::D64, &[("FULL", &program(664 * 254, 7))]));
    // A slow drive wrote it, so that the dump repeats 250 bytes.
    let track = padded(&gcr::track(&full, 1), DUMP - 250, 0x55);
    for start in (0..7500).step_by(37) {
        assert_is_one_turn(&nib_of(1, &track, start), 1, &track, start);
    }
}

#[test]
fn an_empty_track_loses_no_sector_though_its_sectors_are_alike() {
    let spaced = |sector| padded(&gcr::sector(1, sector, *b"AB", &[0; 256]), 378, 0x55);
    let track: Vec<u8> = (0..21).flat_map(spaced).collect();
    for start in (0..track.len()).step_by(37) {
        let nib = nib_of(1, &track, start);
        let errors = nib
            .findings()
            .into_iter()
            .filter(|found| found.code == "sector-error" && found.sector.is_some() && found.track == Some(1.0));
        assert_eq!(errors.count(), 0, "from byte {start}");
    }
}

#[test]
fn headers_with_a_bad_checksum_still_show_where_the_track_repeats() {
    let spoilt = |sector: u8| {
        let header = gcr::encode(&[8, 0xEE, sector, 35, b'B', b'A', 15, 15]);
        padded(&patched(gcr::sector(35, sector, *b"AB", &[0; 256]), &[(5, &header)]), 363, 0x55)
    };
    let track = padded(&(0..17).flat_map(spoilt).collect::<Vec<_>>(), 6300, 0x55);
    assert_is_one_turn(&nib_of(35, &track, 1000), 35, &track, 1000);
}

#[test]
fn an_nbz_keeps_its_extension() {
    let nib = gcr::nib(&gcr::tracks(&d64(), 35));
    // The first byte names the marker of a copy. In the data, a zero after it means the byte itself.
    let escaped = nib.iter().flat_map(|&byte| if byte == 0xEE { vec![byte, 0] } else { vec![byte] });
    let nbz: Vec<u8> = std::iter::once(0xEE).chain(escaped).collect();
    let opened = halftrack::open_all([("game v1.2.nbz".to_string(), nbz)]).next().unwrap();
    let media = opened.media.unwrap();
    assert_eq!((opened.name.as_str(), media.findings()), ("game v1.2.nbz", vec![]));
    assert_eq!(media.convert(Format::D64).unwrap().name, "game v1.2.d64");
}
