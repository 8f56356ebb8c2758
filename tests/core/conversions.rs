//! File by file, and what that loses.

use crate::support::*;
use halftrack::{ErrorCode, Export, FileType, Format};

#[test]
fn each_target_reports_what_it_cannot_say() {
    let mut disk = holding(Format::D64, &[("A/B ", &program(9, 1)), ("NOTES", &files::cvt()), ("TINY", b"1")]);
    disk.add_file("RECORDS", &noise(60, 1), typed(FileType::Rel, 30)).unwrap();
    let disk = open(patched(saved(&disk), &[(0x16602, &[0xC2]), (0x16682, &[0x80, 0, 0]), (0x16685, &[0xC0; 16])]));
    let cases: [(Format, &[&str]); 6] = [
        (Format::D81, &[]),
        (Format::Lynx, &["lost-file-type", "lost-flag", "lost-separator"]),
        (Format::P00, &["lost-file-type", "lost-flag", "lost-separator"]),
        (Format::Prg, &["lost-file-type", "lost-flag", "lost-name", "lost-separator"]),
        (Format::T64, &["lost-file", "lost-file-type", "lost-flag", "lost-name", "lost-separator"]),
        (Format::Tap, &["lost-file", "lost-file-type", "lost-flag", "lost-name", "lost-separator"]),
    ];
    for (format, losses) in cases {
        assert_eq!(codes(&disk.convert(format).unwrap().losses), losses, "{format}");
    }
    let d81 = open(disk.convert(Format::D81).unwrap().bytes);
    assert_eq!(
        (names(&d81), d81.label(), d81.entries()[0].locked, d81.entries()[1].geos),
        (names(&disk), "TEST".into(), true, true)
    );
}

#[test]
fn damage_and_data_outside_files_are_losses() {
    let disk = open(patched(d64(), &[(at(17, 20), &[99, 0])]));
    for output in [disk.convert(Format::T64), disk.export(Export::Files)] {
        assert_eq!(codes(&output.unwrap().losses), ["damaged-file", "lost-data"]);
    }
    assert_eq!(codes(&open(padded(&d64(), 174_900, 0x77)).convert(Format::G64).unwrap().losses), ["trailing-data"]);
}

#[test]
fn what_does_not_fit_is_refused_with_the_figures() {
    let big = holding(Format::D81, &[("BIG", &program(200_000, 1))]);
    assert_fails(big.convert(Format::D64), ErrorCode::DiskFull, "need 788 blocks, but a 1541 disk has 664");
    assert_fails(big.convert(Format::T64), ErrorCode::TooLarge, "200000 bytes");
    assert_fails(big.convert(Format::Crt), ErrorCode::Unsupported, "Its conversions are: d64, g64");
    assert_fails(
        open(files::t64(&[("A", 1, 2, &b"1"[..]); 145])).convert(Format::D64),
        ErrorCode::DirectoryFull,
        "145 files, but a 1541 directory holds 144",
    );
}

#[test]
fn loose_programs_become_one_disk_on_which_each_can_be_loaded() {
    let loose = ["game.prg", "other/GAME.prg", "a name that is far too long.prg"]
        .map(|name| halftrack::open(program(9, 1), name).unwrap());
    let output = halftrack::pack(&loose.each_ref(), Format::D64, "Mine").unwrap();
    assert_eq!((output.name.as_str(), output.losses.len()), ("mine.d64", 2));
    assert_eq!(names(&open(output.bytes)), ["GAME", "GAME 2", "A NAME THAT IS F"]);
}

#[test]
fn names_from_files_stay_harmless_in_a_zip() {
    let disk = holding(Format::D64, &[("../../X", b"12"), ("CON", b"12"), ("A:B", b"12"), ("A*B", b"12")]);
    let zip = disk.export(Export::Files).unwrap().bytes;
    let members: Vec<_> = halftrack::open_all([(String::new(), zip)]).map(|item| item.name).collect();
    assert_eq!(members, ["_._.._x.prg", "_con.prg", "a_b.prg", "a_b~2.prg"]);
    assert_eq!(halftrack::open(d64(), "..\\<b>\u{202E}.d64").unwrap().convert(Format::G64).unwrap().name, "_b__.g64");
}
