//! CMD disks with their partitions and subdirectories, D67 and D90.

use crate::support::large_disks::*;
use crate::support::*;
use halftrack::{ErrorCode, Export, FileOptions, Format, Picture, Place, View};

fn paths(zip: Vec<u8>) -> Vec<String> {
    halftrack::open_all([(String::new(), zip)]).map(|opened| opened.name).collect()
}

#[test]
fn a_native_partition_has_subdirectories_dates_and_one_bam() {
    let root = open(dnp());
    let games = root.open_entry(1).unwrap();
    assert_eq!((root.format(), games.label(), games.read(0).unwrap()), (Format::Dnp, "GAMES".into(), b"IN".into()));
    assert_eq!([root.blocks_free(), games.blocks_free()], [Some(512 - 64 - 4); 2]);
    assert_eq!([root.findings(), games.findings()], [[], []]);
    assert_eq!(games.entry_details(0).unwrap().last().unwrap().value, "1994-03-02 10:05");
    assert_eq!((root.bam().unwrap()[1].free_sectors, root.pictures()), (255, &[Picture::Bam][..]));
    let corner = root.pick(View::new(Picture::Bam, 400, 4000), 380.0, 3975.0).unwrap();
    assert_eq!(corner.and_then(|hit| hit.track), Some(2.0));
    assert_eq!(games.launch(None).err().map(|error| error.code), Some(ErrorCode::Unsupported));
    assert_eq!(root.launch(None).unwrap().command, "LOAD\"TOP\",8,1");
    assert_eq!(codes(&open(patched(dnp(), &[(0x25F, &[0xFF])])).findings()), ["used-but-free"]);
}

#[test]
fn a_cmd_floppy_lists_its_partitions_and_extracts_as_folders() {
    for (scale, format) in [(1, Format::D1m), (2, Format::D2m), (4, Format::D4m)] {
        let disk = open(cmd_floppy(scale, &[(1, "WORK", &dnp()), (2, "OLD", &d64())]));
        assert_eq!((disk.format(), names(&disk), disk.findings()), (format, vec!["WORK", "OLD"], vec![]));
        assert_eq!(saved(&disk.open_entry(1).unwrap()), d64());
        let extracted = paths(disk.export(Export::Files).unwrap().bytes);
        assert_eq!(extracted, ["work/top.prg", "work/games/inner.seq", "old/one.prg", "old/two.prg"]);
        let flat = disk.convert(Format::D64).unwrap();
        assert_eq!(codes(&flat.losses), ["lost-folders"]);
        assert_eq!(names(&open(flat.bytes)), ["TOP", "INNER", "ONE", "TWO"]);
    }
}

#[test]
fn only_its_signature_tells_a_d1m_from_a_d81() {
    let d81 = saved(&holding(Format::D81, &[]));
    assert_eq!(open(cmd_floppy(1, &[(4, "ALL", &d81)])).format(), Format::D1m);
    assert_eq!(open(padded(&d81, 829_440, 0)).format(), Format::D81);
}

#[test]
fn error_bytes_reach_their_partition_and_one_past_the_end_is_named() {
    let image = padded(&cmd_floppy(1, &[(1, "WORK", &dnp()), (2, "OLD", &d64())]), 832_680, 1);
    let disk = open(patched(image.clone(), &[(829_440 + 512 + 21, &[5])]));
    assert_eq!(disk.open_entry(1).unwrap().read_sector(Place::new(2, 0)).unwrap().error, 23);
    assert!(disk.findings()[0].message.starts_with("In \"OLD\": Sector 2/0 has error 23"));
    let disk = open(patched(image, &[(0xC8800 + 64 + 21, &[9])]));
    assert_eq!((names(&disk), codes(&disk.findings())), (vec!["WORK"], vec!["bad-field"]));
}

#[test]
fn a_directory_that_holds_itself_ends() {
    let circles = directory(&[slot(6, (1, 65), "SELF", 2), slot(6, (1, 1), "UP", 2), slot(1, (2, 255), "INNER", 1)]);
    let root = open(patched(dnp(), &[(0x4200, &circles)]));
    let games = root.open_entry(1).unwrap();
    assert!(!games.can_open(0) && !games.can_open(1) && codes(&games.findings()).contains(&"bad-subdirectory"));
    let output = root.export(Export::Files).unwrap();
    assert_eq!((codes(&output.losses), paths(output.bytes).len()), (vec!["lost-file"], 2));
}

#[test]
fn subdirectories_that_share_their_children_meet_a_limit() {
    let mut image = patched(dnp(), &[(0x4200, &directory(&[slot(6, (2, 0), "DOWN", 2)]))]);
    for header in (0..100).step_by(2) {
        let (at, twins) = (0x10000 + usize::from(header) * 256, vec![slot(6, (2, header + 2), "TWIN", 2); 8]);
        image = patched(image, &[(at, &native_header((2, header + 1), "")), (at + 256, &directory(&twins))]);
    }
    assert_fails(open(image).convert(Format::D81), ErrorCode::TooLarge, "limit of 4096");
}

#[test]
fn a_2040_and_a_d9060_read_as_other_disks_but_are_not_written() {
    let cases = [(d67(), Format::D67, "OLD", 669, b'F'), (d9060(), Format::D90, "HARD", 152 * 128 - 16, b'L')];
    for (bytes, format, label, free, last) in cases {
        let mut disk = open(bytes);
        assert_eq!((disk.format(), disk.label(), disk.blocks_free()), (format, label.into(), Some(free)));
        assert_eq!((disk.findings(), disk.edits()), (vec![], vec![]));
        assert_eq!(open(disk.convert(Format::D64).unwrap().bytes).read(0).unwrap(), [1, 4, last]);
        assert_fails(disk.add_file("A", b"AB", FileOptions::default()), ErrorCode::Unsupported, "only read");
    }
    assert_eq!(open(padded(&d64(), 176_640, 0)).format(), Format::D64);
}
