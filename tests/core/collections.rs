//! What real folders and archives hold beside and instead of tidy media.

use crate::support::files::{tar, with_tar_sum, zip};
use crate::support::*;
use halftrack::{ErrorCode, FileType, PreviewKind};

/// Each member's name, with the code of its error.
fn outcomes(archive: Vec<u8>) -> Vec<(String, Option<ErrorCode>)> {
    let outcome = |item: halftrack::Opened| (item.name, item.media.err().map(|error| error.code));
    halftrack::open_all([(String::new(), archive)]).map(outcome).collect()
}

/// A member of a tar without the archive's end, with a type and the name that it links to.
fn tar_member(name: &str, bytes: &[u8], kind: u8, link: &str) -> Vec<u8> {
    let whole = with_tar_sum(patched(tar(name, bytes), &[(156, &[kind]), (157, link.as_bytes())]));
    whole[..whole.len() - 1024].to_vec()
}

#[test]
fn a_tars_hard_links_are_read_and_its_sparse_members_are_named() {
    let members = [
        tar_member("./a.d64", &d64(), b'0', ""),
        tar_member("b.d64", &[], b'1', "./a.d64"),
        tar_member("c.d64", &[], b'1', "absent.d64"),
        tar_member("PaxHeaders/d.d64", b"22 GNU.sparse.major=1\n25 GNU.sparse.name=d.d64\n", b'x', ""),
        tar_member("GNUSparseFile.1/d.d64", b"0\n", b'0', ""),
    ];
    let refused = Some(ErrorCode::Unsupported);
    let expected = [("a.d64", None), ("b.d64", None), ("c.d64", refused), ("d.d64", refused)];
    assert_eq!(outcomes(members.concat()), expected.map(|(name, code)| (name.to_string(), code)));
}

#[test]
fn plain_text_is_skipped_unless_its_name_promises_a_medium() {
    let members: [(&str, &[u8]); 8] = [
        ("game.cjm", b"X:ntsc,driveicon\n"),
        ("game.faq", b"Gr\xFC\xDFe\r\n\x1A"),
        ("Makefile", b"all:\n\tacme game.a\n"),
        ("notes.utf", b"\xFF\xFEH\0i\0"),
        ("game.vcxproj", b"<?xml version=\"1.0\"?><Project/>"),
        ("game.g64", b"404: Not Found"),
        ("more.zip", b"<html><body>Gone"),
        ("game.xyz", &noise(500, 1)),
    ];
    let reported: Vec<String> = outcomes(zip(&members)).into_iter().map(|(name, _)| name).collect();
    assert_eq!(reported, ["game.g64", "more.zip", "game.xyz"]);
    assert_fails(halftrack::open(members[4].1, "a.xml"), ErrorCode::UnknownFormat, "an XML document");
}

#[test]
fn a_file_named_for_pc64_opens_without_its_header() {
    for (name, kind) in [("game.p00", FileType::Prg), ("notes.S00", FileType::Seq)] {
        let file = halftrack::open(program(99, 1), name).unwrap();
        assert_eq!((file.entries()[0].kind, file.read(0).unwrap()), (kind, program(99, 1)));
        assert_eq!(codes(&file.findings()), ["wrong-extension"]);
    }
}

#[test]
fn a_picture_opens_without_its_load_address_or_its_extension() {
    let pixels = |bytes: Vec<u8>, name| {
        let file = halftrack::open(bytes, name).unwrap();
        assert_eq!(file.previews(0).unwrap()[0], PreviewKind::Koala);
        file.preview(0, PreviewKind::Koala, 0).unwrap().pixels.unwrap().data
    };
    assert!(pixels(noise(10_001, 1), "a.kla") == pixels([vec![0, 0x60], noise(10_001, 1)].concat(), "a.kla"));
    let starts: [(&[u8], usize, &str); 3] =
        [(b"\xF0\x3FFUNPAINT (MT) \0", 33_694, "a.fp"), (b"\x00\x3B", 17_474, "a.vic"), (b"\x00\x20", 8002, "a.fgs")];
    for (start, length, name) in starts {
        let file = halftrack::open(patched(noise(length, 2), &[(0, start)]), name).unwrap();
        assert!(file.previews(0).unwrap().contains(&PreviewKind::Picture), "{name}");
    }
}
