//! What an emulator calls.

use crate::support::*;
use halftrack::{ErrorCode, Format, Place};

#[test]
fn a_track_written_back_shows_in_the_directory_and_both_exports() {
    let changed = patched(d64(), &[(at(18, 1) + 5, b"NEW")]);
    let mut disk = open(d64());
    assert_eq!(disk.read_track(18.0, None).unwrap().unwrap().bytes, gcr::track(&d64(), 18));
    assert_eq!(disk.read_track(18.5, None).unwrap(), None);
    disk.write_track(18.0, None, &gcr::rotate(&gcr::track(&changed, 18), 777), &[]).unwrap();
    assert_eq!((names(&disk), saved(&disk)), (vec!["NEW", "TWO"], changed.clone()));
    assert_eq!(open(disk.convert(Format::G64).unwrap().bytes).convert(Format::D64).unwrap().bytes, changed);
}

#[test]
fn a_sector_is_rewritten_in_place_at_any_bit() {
    let mut tracks = gcr::tracks(&d64(), 35);
    tracks[0].1 = gcr::rotate(&tracks[0].1, 1003);
    let mut disk = open(gcr::g64(&tracks));
    assert_eq!(disk.write_sector(Place::new(1, 0), &[9; 256]), Ok(0));
    let expected = gcr::rotate(&gcr::track(&patched(d64(), &[(0, &[9; 256])]), 1), 1003);
    assert_eq!(disk.read_track(1.0, None).unwrap().unwrap().bytes, expected);
}

#[test]
fn a_write_mends_bad_data_but_not_a_bad_header() {
    let d64 = [d64(), padded(&[5, 9], 683, 1)].concat();
    for mut disk in [open(d64.clone()), open(open(d64).convert(Format::G64).unwrap().bytes)] {
        assert_eq!([0, 1, 21].map(|sector| disk.write_sector(Place::new(1, sector), &[9; 256]).unwrap()), [0, 27, 66]);
        assert_eq!(
            [0, 1]
                .map(|sector| disk.read_sector(Place::new(1, sector)).map(|read| (read.error, read.bytes[0])).unwrap()),
            [(0, 9), (27, 0)]
        );
        let header = disk.sector(Place::new(1, 1)).unwrap().header.unwrap();
        assert_eq!((header.checksum, header.computed_checksum, header.bit), (!3, 3, (362 + 5) * 8));
    }
}

#[test]
fn impossible_tracks_are_refused() {
    let mut disk = open(d64());
    assert_fails(disk.read_track(0.5, None), ErrorCode::InvalidArgument, "no such track");
    assert_fails(disk.write_track(1.0, None, &[], &[]), ErrorCode::InvalidArgument, "1 to 65535");
    assert_fails(disk.write_track(1.0, None, &[1; 9], &[4]), ErrorCode::InvalidArgument, "zone");
    assert_fails(holding(Format::D81, &[]).read_track(1.0, None), ErrorCode::Unsupported, "1581");
    assert_fails(holding(Format::T64, &[]).read_sector(Place::new(1, 0)), ErrorCode::Unsupported, "needs a disk");
}

#[test]
fn patterns_follow_the_dos() {
    let disk = open(d64());
    let cases = [
        ("*", Some(0)),
        ("T*", Some(1)),
        ("t?o", Some(1)),
        ("0:TWO", Some(1)),
        ("T*X", Some(1)),
        ("TW", None),
        ("TWO?", None),
        ("*,S", None),
    ];
    for (pattern, index) in cases {
        assert_eq!(disk.find(pattern).unwrap().map(|entry| entry.index), index, "{pattern}");
    }
}

#[test]
fn a_launch_gives_a_mountable_image_and_a_command_that_finds_the_file() {
    let launch = open(patched(d64(), &[(0x16625, b"T\xD3,")])).launch(Some(1)).unwrap();
    assert_eq!((launch.command.as_str(), launch.image.bytes.len()), ("LOAD\"T??\",8,1", 174_848));

    let launch =
        open(files::t64(&[("FILE", 0x801, 0x802, b"A"), ("FILE", 0x801, 0x802, b"B")])).launch(Some(1)).unwrap();
    let disk = open(launch.image.bytes);
    assert_eq!((disk.format(), launch.command.as_str()), (Format::D64, "LOAD\"FILE\",8,1"));
    assert_eq!(disk.read(disk.find("FILE").unwrap().unwrap().index).unwrap(), b"\x01\x08B");
    assert_eq!(holding(Format::Tap, &[("GAME", &program(9, 1))]).launch(None).unwrap().command, "LOAD\"GAME\",1,1");
}

#[test]
fn a_program_that_load_cannot_reach_comes_first_on_a_new_disk() {
    let renamed = |first: &[u8], second: &[u8]| patched(d64(), &[(0x16605, first), (0x16625, second)]);
    let tape = |pulses: [Vec<u8>; 2]| files::tap(1, &pulses.concat());
    let rom = |name: &str, seed| files::rom_program(name, &noise(40, seed));
    for bytes in [
        renamed(b"ONE", b"ONE"),
        renamed(b"ONE", b"\xC0\xC0\xC0"),
        renamed(b"ONE", b"\xA0\xA0\xA0"),
        tape([rom("GAME 2", 1), rom("GAME", 2)]),
        tape([rom("MENU", 1), files::turbo_program("GAME", &noise(40, 2))]),
    ] {
        let media = open(bytes);
        let launch = media.launch(Some(1)).unwrap();
        let (disk, pattern) = (open(launch.image.bytes), launch.command.split('"').nth(1).unwrap());
        assert!(launch.command.ends_with(",8,1"));
        assert_eq!(disk.read(disk.find(pattern).unwrap().unwrap().index), media.read(1), "{pattern}");
    }
    assert_fails(open(patched(d64(), &[(0x16622, &[0x81])])).launch(Some(1)), ErrorCode::Unsupported, "no program");
}
