//! Faults that people have reported against other tools, or that a peer or a drive's ROM showed.

use crate::support::files::zip;
use crate::support::*;
use halftrack::{FileOptions, FileType, Format, Grade, PreviewKind};

#[test]
fn a_whole_d64_with_a_tail_is_not_taken_for_a_longer_one_cut_short() {
    let grown = [d64(), noise(9 * 256, 1)].concat();
    let disk = open(grown.clone());
    assert_eq!((disk.geometry().unwrap().tracks, codes(&disk.findings())), (35, vec!["trailing-data"]));
    let with_file_on_36 = open(patched(grown, &[(at(18, 1) + 3, &[36, 0])]));
    assert!(with_file_on_36.geometry().unwrap().tracks == 40 && with_file_on_36.verdict().unwrap().cut_short);
}

#[test]
fn every_unused_record_of_a_rel_file_is_marked_to_the_end_of_its_block() {
    let mut disk = holding(Format::D64, &[]);
    disk.add_file("R", &[7; 300], typed(FileType::Rel, 100)).unwrap();
    let last = disk.read_sector(disk.sectors_of(0).unwrap()[1]).unwrap().bytes;
    let marks: Vec<usize> = (2..256).filter(|&at| last[at] == 0xFF).map(|at| 254 + at - 2).collect();
    assert_eq!((marks, disk.read(0).unwrap().len()), (vec![300, 400, 500], 300));
}

#[test]
fn a_geos_record_of_over_255_blocks_goes_through_the_second_form_of_cvt() {
    let head = patched(files::cvt()[..508].to_vec(), &[(30, b"PRG GeoConvert98-format V2.0")]);
    let cvt = [head, padded(&[1, 11, 1, 6], 254, 0), padded(&[1], 254, 0), noise(257 * 254, 1), noise(5, 2)].concat();
    let cvt = patched(cvt, &[(4 * 254 + 256 * 254 + 10, &[0; 244])]);
    let disk = holding(Format::D81, &[("LONG", &cvt)]);
    assert!(disk.entries()[0].geos && disk.findings().is_empty());
    assert!(disk.read(0).unwrap()[30..] == cvt[30..]);
}

#[test]
fn empty_files_go_last_in_a_lynx_and_are_read_in_both_forms() {
    let disk = holding(Format::D64, &[("EMPTY", b""), ("LAST", &program(9, 1))]);
    let output = disk.convert(Format::Lynx).unwrap();
    assert_eq!((names(&open(output.bytes)), codes(&output.losses)), (vec!["LAST", "EMPTY"], vec!["lost-order"]));
    let theirs = open(files::lynx(b"EMPTY\r 0 \rS\r 0 \rB\r 1 \rP\r 3 \r", 2, b"AB"));
    assert_eq!((theirs.entries()[0].separator, theirs.read(1).unwrap()), (false, b"AB".to_vec()));
}

#[test]
fn the_stand_in_id_of_zipcode_is_not_the_disks() {
    let mut parts = targets::zip_members(&open(d64()).convert(Format::ZipCode).unwrap().bytes);
    parts[0][2..4].copy_from_slice(b"64");
    let set = halftrack::open_all((1..).map(|number| format!("{number}!set")).zip(parts)).next().unwrap();
    assert_eq!(set.media.unwrap().verdict().unwrap().grade, Grade::Whole);
}

#[test]
fn an_x64_that_vice_cannot_open_says_so() {
    let losses = |format| codes(&holding(format, &[]).convert(Format::X64).unwrap().losses);
    assert_eq!([losses(Format::D64), losses(Format::D81)], [vec![], vec!["not-portable"]]);
}

#[test]
fn playlists_and_tape_indexes_are_clutter_and_gz_may_be_left_in_a_name() {
    assert_eq!(open(zip(&[("a.d64", &d64()), ("a.m3u", b"a.d64"), ("a.idx", b"0x14 A")])).findings(), []);
    assert_eq!(halftrack::open(noise(40, 1), "code.prg.gz").unwrap().entries()[0].file_name, "code.prg");
}

#[test]
fn zip_names_come_from_the_unicode_field_and_ours_are_marked_as_made_on_unix() {
    let mut field =
        [&[0x75, 0x70, 17, 0, 1][..], &crc32fast::hash(b"a.prg").to_le_bytes(), "Игра.prg".as_bytes()].concat();
    let mut header = padded(b"PK\x03\x04", 26, 0);
    header.extend([5, 0, field.len() as u8, 0]);
    header.extend(b"a.prg");
    header.append(&mut field);
    assert_eq!(halftrack::open_all([(String::new(), header)]).next().unwrap().name, "Игра.prg");

    let ours = open(d64()).export(halftrack::Export::Files).unwrap().bytes;
    let directory = ours.windows(4).position(|window| window == b"PK\x01\x02").unwrap();
    assert_eq!(ours[directory + 5], 3);
}

#[test]
fn basic_3_5_lists_with_its_keywords() {
    let program = |tokens: &[u8]| [&[1, 0x10, 6 + tokens.len() as u8, 0x10, 10, 0], tokens, &[0, 0, 0]].concat();
    let mut disk = holding(Format::D64, &[("PLUS4", &program(b"\xEB:X\xB2\xCE(0)"))]);
    disk.add_file("VIC", &program(b"\x99\"\xEB\""), FileOptions::default()).unwrap();
    assert_eq!([0, 1].map(|entry| disk.previews(entry).unwrap()[0]), [PreviewKind::Basic35, PreviewKind::Basic]);
    assert_eq!(disk.preview(0, PreviewKind::Basic35, 0).unwrap().lines[0].text, "DO:X=RLUM(0)");
}
