//! Files as people save them.

use crate::support::files::{LHA, gzip, zip};
use crate::support::*;
use halftrack::{ErrorCode, Format};

#[test]
fn a_disk_is_found_however_it_is_wrapped_or_named() {
    let mac = zip(&[
        ("Game/", b""),
        ("Game/disk.D64", &d64()),
        ("__MACOSX/Game/._disk.D64", b"\0\x05\x16\x07"),
        (".DS_Store", b"x"),
        ("readme.txt", b"Hi"),
    ]);
    let macbinary = [patched(vec![0; 128], &[(1, b"\x08disk.d64"), (83, &174_848u32.to_be_bytes())]), d64()].concat();
    let cases: [(&str, Vec<u8>, &[&str]); 7] = [
        ("DISK", d64(), &[]),
        ("disk.g64", d64(), &["wrong-extension"]),
        ("disk.d64", padded(&d64(), 175_104, 0x1A), &["padding"]),
        ("disk.d64.GZ", gzip(&d64()), &[]),
        ("game.zip", mac.clone(), &[]),
        ("outer", zip(&[("inner.zip.gz", &gzip(&mac))]), &[]),
        ("disk.bin", macbinary, &[]),
    ];
    for (name, bytes, findings) in cases {
        let disk = halftrack::open(bytes, name).unwrap();
        assert_eq!(
            (disk.format(), saved(&disk), codes(&disk.findings())),
            (Format::D64, d64(), findings.to_vec()),
            "{name}"
        );
    }
    assert_eq!(open(LHA).read(0).unwrap(), [&[1, 8], &b"HALFTRACK ".repeat(40)[..]].concat());
}

#[test]
fn a_cut_short_download_gives_what_it_has_and_says_so() {
    let disk = halftrack::open(&d64()[..100_000], "disk.d64").unwrap();
    assert_eq!((disk.read(0).unwrap(), disk.findings()[0].code), (program(1200, 1), "cut-short"));
    for wrapped in [gzip(&d64()), zip(&[("disk.d64", &d64())])] {
        let disk = open(&wrapped[..wrapped.len() - if wrapped[0] == b'P' { 80 } else { 8 }]);
        assert!(names(&disk) == ["ONE", "TWO"] && codes(&disk.findings()).contains(&"archive-damage"));
    }
    assert_fails(halftrack::open(&d64()[..5000], "disk.d64"), ErrorCode::Damaged, "cut short");
}

#[test]
fn what_cannot_be_opened_is_named() {
    let cases: [(&str, &[u8], ErrorCode, &str); 9] = [
        ("a.d64", b"", ErrorCode::UnknownFormat, "empty"),
        ("a.prg", b"\xEF\xBB\xBF\n<!DOCTYPE html><title>404</title>", ErrorCode::UnknownFormat, "HTML"),
        ("a.crt", b"nothing of the kind", ErrorCode::UnknownFormat, "The name says CRT"),
        ("a", b"A2R3\xFF\n\r\n", ErrorCode::Unsupported, "A2R"),
        ("1!!game", b"\xFF\x03\x24\x52", ErrorCode::Damaged, "lacks 2!!game, 3!!game"),
        ("a", b"Rar!\x1A\x07\0", ErrorCode::Unsupported, "RAR"),
        ("a.spy", b"\xA7\x02", ErrorCode::Unsupported, "Spyne"),
        ("a.prg", b"PSID\0\x02", ErrorCode::Damaged, "a SID header"),
        ("a.zip", &zip(&[("readme.txt", b"Hi")]), ErrorCode::UnknownFormat, "no Commodore files"),
    ];
    for (name, bytes, code, words) in cases {
        assert_fails(halftrack::open(bytes, name), code, words);
    }
}

#[test]
fn one_bad_member_never_stops_the_rest() {
    let archive = zip(&[("a.d64", &d64()), ("b.d64", b"<html>"), ("c/d.lzh", LHA)]);
    let opened: Vec<_> =
        halftrack::open_all([("x.zip".into(), archive.clone())]).map(|item| (item.name, item.media.is_ok())).collect();
    assert_eq!(
        opened,
        [("x.zip/a.d64".into(), true), ("x.zip/b.d64".into(), false), ("x.zip/c/d.lzh/hello.prg".into(), true)]
    );
    assert_fails(halftrack::open(archive, "x.zip"), ErrorCode::SeveralMedia, "a.d64, hello.prg");
}

fn zipcode_parts(label: &str) -> Vec<Vec<u8>> {
    targets::zip_members(&saved(&holding(Format::ZipCode, &[(label, &program(300, 1))])))
}

#[test]
fn parts_join_across_zips_but_stay_with_their_own_folder_first() {
    let zipped = |zip_name: &str, parts: &[Vec<u8>], numbers: &[usize]| {
        let names: Vec<String> = numbers.iter().map(|number| format!("{number}!game")).collect();
        let members: Vec<_> =
            names.iter().zip(numbers).map(|(name, number)| (&name[..], &parts[number - 1][..])).collect();
        (zip_name.to_string(), zip(&members))
    };
    let (split, whole) = (zipcode_parts("SPLIT"), zipcode_parts("WHOLE"));
    let inputs =
        [zipped("a.zip", &split, &[1, 3]), zipped("w.zip", &whole, &[4, 3, 2, 1]), zipped("b.zip", &split, &[2, 4])];
    let opened: Vec<_> =
        halftrack::open_all(inputs).map(|item| (item.name, item.media.unwrap().entries()[0].name.clone())).collect();
    assert_eq!(opened, [("a.zip/1!game".into(), "SPLIT".into()), ("w.zip/1!game".into(), "WHOLE".into())]);
}

#[test]
fn a_zip_of_ours_is_salvaged_by_its_data_descriptors() {
    let ours = open(d64()).export(halftrack::Export::Files).unwrap().bytes;
    let opened = halftrack::open_all([("x.zip".into(), ours[..ours.len() - 40].to_vec())]);
    let files: Vec<_> = opened.map(|item| item.media.unwrap().read(0).unwrap()).collect();
    assert_eq!(files, [program(1200, 1), program(300, 2)]);
}
