//! Commands that a drive would really carry out.

use crate::support::*;
use halftrack::{FileOptions, FileType, Format, Launch, Media};

/// The bytes that the DOS loads: those of the first name that fits, which must be a closed program.
fn loaded(launch: &Launch, pattern: &str) -> Vec<u8> {
    let disk = open(launch.image.bytes.clone());
    let fits = |name: &[u8]| {
        name.len() == pattern.len()
            && name.iter().zip(pattern.bytes()).all(|(&have, want)| want == b'?' || want == have)
    };
    let entry = disk
        .entries()
        .iter()
        .find(|entry| if pattern == "*" { entry.kind == FileType::Prg } else { fits(&entry.raw_name) })
        .unwrap();
    assert!(entry.kind == FileType::Prg && entry.closed, "{pattern} meets {entry:?}");
    disk.read(entry.index).unwrap()
}

fn typed_name(launch: &Launch) -> &str {
    launch.command.split('"').nth(1).unwrap()
}

fn with_first_slot(patch: &[(usize, &[u8])]) -> Media {
    open(patched(d64(), &patch.iter().map(|&(offset, bytes)| (at(18, 1) + offset, bytes)).collect::<Vec<_>>()))
}

#[test]
fn the_command_loads_the_chosen_program_whatever_stands_before_it() {
    let (unclosed, seq_namesake, del_namesake): (&[_], &[_], &[_]) =
        (&[(2, &[0x02][..])], &[(2, &[0x81][..]), (5, b"TWO")], &[(2, &[0x80][..]), (5, b"TWO")]);
    let behind_a_wildcard: &[(usize, &[u8])] = &[(2, &[0x81]), (32 + 5, b"\xCF\xCE\xC5")];
    for patch in [unclosed, seq_namesake, del_namesake, behind_a_wildcard] {
        let launch = with_first_slot(patch).launch(None).unwrap();
        assert_eq!(loaded(&launch, typed_name(&launch)), program(300, 2), "{patch:?}");
    }
    let launch = with_first_slot(unclosed).launch(Some(0)).unwrap();
    assert_eq!((loaded(&launch, "ONE"), codes(&launch.image.losses)), (program(1200, 1), vec!["lost-flag"]));
}

#[test]
fn autostart_puts_the_program_first_and_changes_nothing_else() {
    let hidden = patched(d64(), &[(at(1, 0), b"A LOADER'S DATA")]);
    for disk in [open(hidden.clone()), open(gcr::g64(&gcr::tracks(&hidden, 35)))] {
        let (plain, launch) = (disk.launch(Some(1)).unwrap(), disk.autostart(Some(1)).unwrap());
        assert_eq!((plain.autostarts, launch.autostarts, loaded(&launch, "*")), (false, true, program(300, 2)));
        let mounted = open(launch.image.bytes);
        assert_eq!((mounted.format(), names(&mounted)), (disk.format(), vec!["TWO", "ONE"]));
        assert_eq!(mounted.compare(&disk).unwrap().sectors.unwrap(), [halftrack::Place::new(18, 1)]);
    }
    let launch = holding(Format::T64, &[("A", &program(9, 1)), ("B", &program(9, 2))]).autostart(Some(1)).unwrap();
    assert_eq!((launch.autostarts, loaded(&launch, "*")), (true, program(9, 2)));
}

#[test]
fn autostart_winds_a_tape_to_the_program_and_keeps_the_rest_behind_it() {
    let tape = holding(Format::Tap, &[("A", &program(90, 1)), ("B", &program(90, 2)), ("C", &program(90, 3))]);
    let launch = tape.autostart(Some(1)).unwrap();
    let wound = open(launch.image.bytes);
    assert_eq!((launch.autostarts, names(&wound), wound.read(2).unwrap()), (true, vec!["B", "C", "A"], program(90, 1)));
}

#[test]
fn autostart_leaves_a_protected_original_alone() {
    let g64 = gcr::g64(&[gcr::tracks(&d64(), 35), vec![(36.0, gcr::encode(&noise(5000, 1)), 0)]].concat());
    let launch = open(g64.clone()).autostart(Some(1)).unwrap();
    assert!(launch.image.bytes == g64 && !launch.autostarts && launch.command == "LOAD\"TWO\",8,1");
}

#[test]
fn only_a_1581_matches_what_follows_a_star() {
    let found = |format| {
        let disk = holding(format, &[("ABC", b"12"), ("ABZ", b"12")]);
        disk.find("A*Z").unwrap().unwrap().name.clone()
    };
    assert_eq!([found(Format::D64), found(Format::D81)], ["ABC", "ABZ"]);
}

#[test]
fn names_may_be_given_in_petscii() {
    let mut disk = open(d64());
    let entry = disk.add_file_raw(b"\x12A,B\xC1", b"12", FileOptions::default()).unwrap();
    assert_eq!(disk.find_raw(b"\x12A,B\xC1").unwrap().index, entry);
    disk.rename_raw(entry, b"\x93\x05").unwrap();
    assert_eq!((&disk.entries()[entry].raw_name[..], disk.find_raw(b"T*").unwrap().index), (&b"\x93\x05"[..], 1));
}
