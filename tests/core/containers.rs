//! T64, Lynx, P00, bare files, X64 and ZipCode.

use crate::support::targets::zip_members;
use crate::support::*;
use halftrack::{ErrorCode, FileType, Format};

#[test]
fn a_t64_is_repaired_and_says_so() {
    let (a, b) = (noise(100, 1), noise(50, 2));
    let sound = files::t64(&[("A", 0x801, 0x865, &a), ("B", 0xFFCE, 0, &b)]);
    let cases: [(Vec<u8>, &[&str]); 5] = [
        (sound.clone(), &[]),
        (patched(sound.clone(), &[(0x44, &[0xC6, 0xC3])]), &["false-end-address"]),
        (patched(sound.clone(), &[(0x24, &[0])]), &["bad-field"]),
        (padded(&sound, 384, 0x1A), &["padding"]),
        (patched(sound, &[(0, b"C64S tape file\r\n\x1A")]), &[]),
    ];
    for (bytes, repairs) in cases {
        let t64 = open(bytes.clone());
        assert_eq!((t64.label(), codes(&t64.findings())), ("DEMO TAPE".into(), repairs.to_vec()));
        assert_eq!(
            (&t64.read(0).unwrap()[2..], &t64.read(1).unwrap()[2..], t64.entries()[1].end_address),
            (&a[..], &b[..], Some(0x10000))
        );
        assert_eq!((saved(&t64) == bytes, open(saved(&t64)).findings()), (repairs.is_empty(), vec![]));
    }
}

#[test]
fn an_empty_file_in_a_t64_does_not_take_the_next_ones_data() {
    let t64 = open(files::t64(&[("EMPTY", 0x801, 0x801, b""), ("NEXT", 0x801, 0x803, b"HI")]));
    assert_eq!(
        (t64.read(0).unwrap(), t64.read(1).unwrap(), t64.findings()),
        (vec![1, 8], b"\x01\x08HI".into(), vec![])
    );
}

#[test]
fn a_t64_lists_frozen_sessions_and_is_written_with_thirty_slots() {
    let t64 = open(patched(files::t64(&[("ICE", 0, 0, b"STATE")]), &[(0x40, &[3, 0])]));
    assert_eq!((t64.entries()[0].kind, t64.read(0).unwrap()), (FileType::Frz, b"STATE".into()));
    let ours = saved(&holding(Format::T64, &[("A", &program(10, 1))]));
    assert_eq!(
        (&ours[0x22..0x26], &ours[0x40..0x4C], ours.len()),
        (&[30, 0, 1, 0][..], &[1, 0x82, 1, 8, 9, 8, 0, 0, 0, 4, 0, 0][..], 0x408)
    );
}

#[test]
fn lynx_lengths_count_one_more_and_the_last_may_be_missing() {
    let data = noise(254 * 4 + 7, 1);
    let lynx = open(files::lynx(b"A\r 2 \rP\r 11 \rB\r 2 \rR\r 20 \r 41 \rC\r 1 \rS\r", 3, &data));
    assert_eq!([0, 1, 2].map(|entry| lynx.read(entry).unwrap()), [&data[..264], &data[762..802], &data[1016..]]);
    assert_eq!((lynx.entries()[1].record_length, lynx.entries()[2].kind), (Some(20), FileType::Seq));
    assert_fails(
        open(files::lynx(b"A\r 2 \rP\r 11 \r", 1, &data[..200])).read(0),
        ErrorCode::Damaged,
        "200 of its 264",
    );
}

#[test]
fn a_container_on_a_disk_opens_in_place() {
    let disk =
        holding(Format::D64, &[("PLAIN", &program(9, 1)), ("PACK.LNX", &files::lynx(b"A\r 1 \rP\r 3 \r", 1, b"HI"))]);
    assert_eq!((disk.can_open(0), disk.can_open(1)), (false, true));
    assert_eq!(disk.open_entry(1).unwrap().read(0).unwrap(), b"HI");
    assert_fails(disk.open_entry(0), ErrorCode::Unsupported, "plain file");
}

#[test]
fn p00_takes_its_type_from_the_extension_and_bare_files_their_name_too() {
    for (name, length, kind) in
        [("x.p00", 0, FileType::Prg), ("X.S01", 0, FileType::Seq), ("x.u00", 0, FileType::Usr), ("x", 9, FileType::Rel)]
    {
        let p00 = halftrack::open(files::p00("REAL/NAME", length, b"\0\xC0DATA"), name).unwrap();
        assert_eq!(
            (names(&p00), p00.entries()[0].kind, p00.read(0).unwrap()),
            (vec!["REAL/NAME"], kind, b"\0\xC0DATA".into())
        );
    }
    let bare = halftrack::open(*b"\0\xC0DATA", "dir/My Game.C64").unwrap();
    assert_eq!((names(&bare), bare.entries()[0].load_address), (vec!["MY GAME"], Some(0xC000)));
}

#[test]
fn no_name_or_content_of_a_file_makes_its_container_pass_for_another() {
    let inner = program(40, 1);
    let cases = [
        ("TURBO TAPE", inner.clone()),
        ("C64 CARTRIDGE", files::crt("C64", 0, &[(0, 0x8000, &inner)])),
        ("C64 TAPE IMAGE", files::t64(&[("A", 0x801, 0x829, &inner)])),
        ("1 LYNX", files::lynx(b"A\r 1 \rP\r 3 \r", 1, b"HI")),
        ("ZIP", files::zip(&[("a.prg", &inner)])),
        ("USTAR", files::tar("a.prg", &inner)),
        ("-LH5-", files::LHA.into()),
        ("ARC", bbs::arc_member("A", 0, &inner)),
    ];
    for format in [Format::D64, Format::X64, Format::G64, Format::T64, Format::Lynx, Format::P00, Format::Tap] {
        for (name, bytes) in &cases {
            let again = open(holding(Format::D64, &[(name, bytes)]).convert(format).unwrap().bytes);
            assert_eq!((again.format(), names(&again), &again.read(0).unwrap()), (format, vec![*name], bytes));
        }
    }
}

#[test]
fn x64_has_a_description_and_any_geometry_of_ours() {
    let header = patched(vec![0; 64], &[(0, &[0x43, 0x15, 0x41, 0x64, 1, 2, 1, 35, 0, 1]), (32, b"From the attic")]);
    let image = [d64(), padded(&[5], 683, 1)].concat();
    let x64 = open([header.clone(), image.clone()].concat());
    let output = x64.convert(Format::D64).unwrap();
    assert_eq!(
        (detail(&x64, "Description"), output.bytes, codes(&output.losses)),
        ("From the attic".into(), image, vec!["lost-label"])
    );
    assert_eq!(holding(Format::D81, &[]).convert(Format::X64).unwrap().bytes[6..8], [8, 80]);
    assert_fails(halftrack::open([patched(header, &[(6, &[17])]), d64()].concat(), ""), ErrorCode::Unsupported, "2040");
}

#[test]
fn zipcode_parts_join_in_any_order_and_a_missing_one_is_named() {
    for image in [d64(), padded(&d64(), 196_608, 3)] {
        let parts = zip_members(&open(image.clone()).convert(Format::ZipCode).unwrap().bytes);
        assert_eq!(parts[0][..13], [0xFE, 3, b'A', b'B', 0x41, 0, 0, 0x41, 11, 0, 0x41, 1, 0]);
        let named: Vec<_> = (1..).map(|number| format!("{number}!Game")).zip(parts).collect();
        let joined = |files: Vec<_>| halftrack::open_all(files).next().unwrap().media;
        assert_eq!(joined(named.iter().rev().cloned().collect()).unwrap().convert(Format::D64).unwrap().bytes, image);
        assert_fails(joined([&named[..2], &named[3..]].concat()), ErrorCode::Damaged, "lacks 3!Game");

        let files: Vec<_> = named.iter().map(|(name, bytes)| (name.as_str(), &bytes[..])).collect();
        assert_eq!(holding(Format::D64, &files).open_entry(2).unwrap().convert(Format::D64).unwrap().bytes, image);
    }
}
