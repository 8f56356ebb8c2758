//! Changing a medium, and taking that back.

use crate::support::edits::apply;
use crate::support::*;
use halftrack::{Edit, ErrorCode, FileOptions, FileType, Format, Media, Place};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn three(format: Format) -> Media {
    open(saved(&holding(format, &[("C", &program(300, 1)), ("A", &program(40, 2)), ("B", &program(700, 3))])))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1541), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_run_of_edits_undone_gives_the_first_bytes_back(
        format in prop::sample::select(vec![Format::D64, Format::G64, Format::X64, Format::D71, Format::D81, Format::D80, Format::T64, Format::Lynx, Format::Tap]),
        steps in prop::collection::vec(any::<[u8; 3]>(), 1..10),
    ) {
        let mut media = three(format);
        media.keep_history();
        let mut states = vec![saved(&media)];
        for step in steps {
            let revision = media.revision();
            let result = apply(&mut media, step);
            if media.revision() == revision {
                prop_assert!(saved(&media) == *states.last().unwrap(), "{step:?} gave {result:?}, and changed the bytes");
            } else {
                prop_assert!(result.is_ok());
                states.push(saved(&media));
            }
        }
        for state in states.iter().rev().skip(1) {
            prop_assert!(media.undo() && saved(&media) == *state);
        }
        prop_assert!(!media.undo() && media.revision() == 0);
        while media.redo() {}
        prop_assert!(saved(&media) == *states.last().unwrap());
    }
}

#[test]
fn entries_are_moved_sorted_renamed_and_retyped_in_every_format_that_lists_them() {
    for format in [Format::D64, Format::G64, Format::D81, Format::T64, Format::Lynx, Format::Tap] {
        let mut media = three(format);
        media.move_entry(0, 2).unwrap();
        assert_eq!(names(&media), ["A", "B", "C"]);
        media.rename(0, "D").unwrap();
        media.delete(1).unwrap();
        media.sort().unwrap();
        let again = open(saved(&media));
        assert_eq!((names(&again), again.read(0).unwrap()), (vec!["C", "D"], program(300, 1)), "{format}");
    }
    let mut p00 = open(files::p00("A", 0, b"12"));
    p00.rename(0, "B").unwrap();
    p00.set_type(0, FileType::Seq).unwrap();
    assert_eq!((p00.convert(Format::P00).unwrap().name, p00.edits()), ("b.s00".into(), vec![Edit::Rename, Edit::Type]));
    assert_fails(p00.delete(0), ErrorCode::Unsupported, "P00");
}

#[test]
fn a_tape_that_holds_more_than_its_files_only_grows() {
    let mut tape = open(files::tap(1, &files::rom_program("A", b"1234")));
    assert_eq!(tape.edits(), [Edit::Add]);
    assert_fails(tape.rename(0, "B"), ErrorCode::Unsupported, "TAP");
}

#[test]
fn a_listing_is_dressed_with_art_locks_a_label_and_an_id() {
    let mut disk = three(Format::D64);
    for to in [1, 4] {
        let line = disk.add_separator(b"----").unwrap();
        disk.move_entry(line, to).unwrap();
    }
    disk.move_entry(2, 3).unwrap();
    disk.sort().unwrap();
    disk.set_locked(0, true).unwrap();
    disk.set_type(2, FileType::Usr).unwrap();
    disk.set_label(b"NEW").unwrap();
    disk.set_id(b"HELLO").unwrap();
    let listing = [
        r#"0 "NEW             " HELLO"#,
        r#"2    "C"                PRG<"#,
        r#"0    "----"             DEL<"#,
        r#"1    "A"                USR"#,
        r#"3    "B"                PRG"#,
        r#"0    "----"             DEL<"#,
        "658 BLOCKS FREE.",
    ];
    assert_eq!((disk.listing(), disk.findings()), (listing.join("\n"), vec![]));
}

#[test]
fn a_separator_is_locked_and_starts_at_the_header_so_that_a_drive_can_validate() {
    let mut disk = holding(Format::D64, &[]);
    disk.add_separator(b"----").unwrap();
    let type_and_start = |disk: &Media, directory| disk.read_sector(directory).unwrap().bytes[2..5].to_vec();
    assert_eq!(type_and_start(&disk, Place::new(18, 1)), [0xC0, 18, 0]);
    let larger = open(disk.convert(Format::D81).unwrap().bytes);
    assert_eq!((type_and_start(&larger, Place::new(40, 3)), larger.findings()), (vec![0xC0, 40, 0], vec![]));
    let from_elsewhere = open(patched(saved(&disk), &[(at(18, 1) + 2, &[0x80, 0, 0])]));
    assert_eq!(codes(&from_elsewhere.findings()), ["separator-start"]);
    disk.delete(0).unwrap();
    assert_eq!((disk.entries().len(), disk.findings()), (0, vec![]));
}

#[test]
fn a_soft_write_protection_is_explained_and_can_be_lifted() {
    let protected = patched(d64(), &[(at(18, 0) + 2, b"B")]);
    for bytes in [gcr::g64(&gcr::tracks(&protected, 35)), protected] {
        let mut disk = open(bytes);
        assert_eq!(disk.edits(), [Edit::Sector, Edit::Unprotect]);
        assert_fails(disk.rename(0, "NEW"), ErrorCode::WriteProtected, "DOS version is $42. Lift the protection");
        disk.unprotect().unwrap();
        assert!(disk.convert(Format::D64).unwrap().bytes == d64() && !disk.edits().contains(&Edit::Unprotect));
        disk.rename(0, "NEW").unwrap();
    }
    assert_fails(open(vec![0; 174_848]).unprotect(), ErrorCode::Unsupported, "no CBM header");
}

#[test]
fn a_scratched_file_comes_back_in_its_place_even_if_its_name_is_taken() {
    let mut disk = three(Format::D64);
    disk.delete(1).unwrap();
    disk.rename(0, "A").unwrap();
    let file = disk.recoverable().remove(0);
    assert_eq!((file.position, disk.recover(file.start).unwrap()), (1, 1));
    assert_eq!((names(&disk), disk.read(1).unwrap(), disk.findings()), (vec!["A", "A 2", "B"], program(40, 2), vec![]));
}

#[test]
fn a_copy_keeps_its_kind_and_reports_what_it_cannot() {
    let mut source = holding(Format::D81, &[("NOTES", &files::cvt())]);
    source.add_file("A", &noise(90, 1), typed(FileType::Rel, 30)).unwrap();
    let mut disk = three(Format::D64);
    let copied = [0, 1].map(|entry| disk.copy_file(&source, entry).unwrap());
    assert!(disk.entries()[copied[0].entry].geos && copied[0].losses.is_empty());
    let entry = &disk.entries()[copied[1].entry];
    assert_eq!((&entry.name[..], entry.record_length, codes(&copied[1].losses)), ("A 2", Some(30), vec!["lost-name"]));
    assert_eq!(codes(&holding(Format::T64, &[]).copy_file(&source, 1).unwrap().losses), ["lost-file-type"]);
}

#[test]
fn validating_frees_only_what_nothing_owns_and_says_so_first() {
    let whole = saved(&holding(Format::D64, &[("NOTES", &files::cvt())]));
    let bam = |track: usize| at(18, 0) + 4 * track;
    // A boot sector of two blocks, a stray block on track 2, and the GEOS file's track marked free.
    let patches: [(usize, &[u8]); 4] =
        [(0, b"CBM\0\0\0\x01"), (bam(1), &[19, 0xFC]), (bam(2), &[20, 0xFE]), (bam(17), &[3, 0xFF, 0xFF, 0x1F])];
    let mut disk = open(patched(whole, &patches));
    let expected = disk.validation().unwrap();
    assert_eq!(
        (&expected.freed[..], expected.claimed.len(), &expected.miscounted[..]),
        (&[Place::new(2, 0)][..], 5, &[17][..])
    );
    assert_eq!((disk.validate().unwrap(), codes(&disk.findings())), (expected, vec!["boot-sector"]));
    assert_eq!(disk.blocks_free(), Some(664 - 5 - 2));
}

#[test]
fn an_edit_of_a_g64_leaves_every_other_bit_alone() {
    let turned =
        gcr::tracks(&d64(), 35).into_iter().map(|(number, bytes, zone)| (number, gcr::rotate(&bytes, 3), zone));
    let tracks = [turned.collect(), vec![(18.5, noise(7000, 1), 2)]].concat();
    let mut disk = open(gcr::g64(&tracks));
    disk.move_entry(0, 1).unwrap();
    let again = open(saved(&disk));
    for (number, before, _) in tracks {
        let after = again.read_track(number, None).unwrap().unwrap().bytes;
        let differing: Vec<usize> = (0..before.len()).filter(|&at| before[at] != after[at]).collect();
        let data_of_sector_1 = 371 + 28..371 + 354;
        assert_eq!(differing.is_empty(), number != 18.0);
        assert!(after.len() == before.len() && differing.iter().all(|at| data_of_sector_1.contains(at)));
    }
}

#[test]
fn a_transaction_is_one_step_or_none() {
    let mut disk = holding(Format::D64, &[]);
    disk.keep_history();
    let add = |size| {
        move |disk: &mut Media| {
            ["A", "B"]
                .into_iter()
                .try_for_each(|name| disk.add_file(name, &noise(size, 1), FileOptions::default()).map(drop))
        }
    };
    assert_fails(disk.transaction(add(100_000)), ErrorCode::DiskFull, "\"B\" needs");
    assert!(disk.entries().is_empty() && !disk.can_undo());
    disk.transaction(add(100)).unwrap();
    assert!(disk.entries().len() == 2 && disk.undo() && disk.entries().is_empty() && disk.can_redo());
}
