//! Plain texts, geoWrite documents, GEOS fonts and readable names.

use crate::support::geos::{font, letter, vlir};
use crate::support::*;
use halftrack::{Alignment, ErrorCode, FileOptions, FileType, Format, Media, PreviewKind, Style};

fn seq(bytes: &[u8]) -> Media {
    let mut disk = holding(Format::D64, &[]);
    disk.add_file("T", bytes, typed(FileType::Seq, 0)).unwrap();
    disk
}

fn text(media: &Media) -> String {
    media.text(0).unwrap().unwrap()
}

const SCREEN_CODES: &[u8] = b"\x54\x08\x05 \x03\x01\x14 \x13\x01\x14 \x0F\x0E \x01 \x0D\x01\x14.\x1F\x05\x0E\x04";

#[test]
fn a_text_is_read_in_its_likeliest_encoding() {
    let cases: [(&[u8], &str); 9] = [
        (b"HELLO \xD3 \x5C5\r", "HELLO ♥ £5\n"),
        (b"\x1C\xC8ELLO\x1D\x12THERE\r\nYOU\x1A\x1A", "Hello there\nyou"),
        (b"hELLO, tHERE\r", "Hello, There\n"),
        (b"Hello {there}\r\nyou_all\r\n", "Hello {there}\nyou_all\n"),
        (b"Hello there\ryou", "Hello there\nyou"),
        (b"many gr\xFC\xDFe to you all\n", "many grüße to you all\n"),
        (b"12\r3456\r-7.5\r", "12\n3456\n-7.5\n"),
        (SCREEN_CODES, "The cat sat on a mat.\nend"),
        (&padded(b"\x14\x08\x05 \x03\x01\x14 \x13\x01\x14 \x0F\x0E \x09\x14", 80, b' '), "THE CAT SAT ON IT\n\n"),
    ];
    for (bytes, expected) in cases {
        assert_eq!(text(&seq(bytes)), expected);
    }
    let shown = |bytes| seq(bytes).preview(0, PreviewKind::Text, 0).unwrap().screen.unwrap().lines;
    assert_eq!(shown(b"Hello there\nyou"), ["Hello there", "you"]);
    assert_eq!(shown(SCREEN_CODES), ["The cat sat on a mat.", "end"]);
}

#[test]
fn other_files_have_no_text() {
    let table: Vec<u8> = noise(600, 1).iter().map(|byte| byte % 33).collect();
    for bytes in [noise(600, 1), table, b"JJF".repeat(200), vec![b' '; 80], padded(b"AB", 64, 0), Vec::new(), font()] {
        assert_eq!(seq(&bytes).text(0), Ok(None));
    }
    assert_fails(seq(&noise(600, 1)).set_text(0, "a"), ErrorCode::Unsupported, "neither a BASIC program nor a text");
}

#[test]
fn an_edited_text_keeps_its_encoding_and_its_codes() {
    let cases: [(&[u8], &str, &[u8]); 3] = [
        (b"\x1C\xC8ELLO THERE\r\x1A", "{red}Hello there\n", b"\x1C\xC8ELLO THERE\r\xCDORE\r\x1A"),
        (b"Hello {there}\r\n", "Hello {there}\n", b"Hello {there}\r\nMore\r\n"),
        (SCREEN_CODES, "The cat sat on a mat.\nend", &[SCREEN_CODES, b"\x4D\x0F\x12\x05\x1F"].concat()),
    ];
    for (before, shown, after) in cases {
        let mut disk = seq(before);
        assert_eq!(disk.text_with_codes(0).unwrap().unwrap(), shown);
        disk.set_text(0, &format!("{shown}More\n")).unwrap();
        assert_eq!((disk.read(0).unwrap(), disk.entries()[0].kind), (after.into(), FileType::Seq));
    }
    assert_fails(seq(b"HELLO\r").set_text(0, "a\n€"), ErrorCode::InvalidArgument, "Line 2");
    assert_fails(seq(b"mixed\r\nline\nends").set_text(0, "a"), ErrorCode::Unsupported, "would lose");
}

#[test]
fn a_document_gives_its_words() {
    assert_eq!(text(&open(letter())), "Page PAGE\n\nDear <Sir>,\n\na\tb runs on.\n\nThe end\n");
    let words = |class, page: &[u8]| text(&open(vlir(b"A", 7, class, &[(0, page)])));
    assert_eq!(words("Write Image V1.1", &[&[b'x'; 20][..], b"Old"].concat()), "Old\n");
    assert_eq!(words("Write Image V2.0", b"Sch|ne Gr}~e, ]bel @ 5"), "Schöne Grüße, Übel § 5\n");
    assert_eq!(words("Write Image V2.0", b"if (a|b) { x[i] = ~1; } else { }"), "if (a|b) { x[i] = ~1; } else { }\n");
}

#[test]
fn a_document_has_pages_with_styles_and_pictures() {
    let media = open(letter());
    assert_eq!(media.previews(0).unwrap()[..2], [PreviewKind::Document, PreviewKind::Geos]);
    let preview = media.preview(0, PreviewKind::Document, 0).unwrap();
    let page = preview.page.unwrap();
    let [greeting, picture, rest] = &page.body[..] else { panic!("{:?}", page.body) };
    assert_eq!((greeting.left, greeting.right, greeting.indent, &greeting.tabs[..]), (8, 400, 24, &[100][..]));
    assert_eq!((greeting.alignment, greeting.spacing, rest.alignment), (Alignment::Centre, 1, Alignment::Justified));
    let runs: Vec<_> =
        greeting.runs.iter().map(|run| (run.text.as_str(), run.font, run.size, &run.styles[..])).collect();
    assert_eq!(runs, [("Dear <Sir>", 3, 12, &[Style::Bold, Style::Italic][..]), (",", 0, 9, &[])]);
    let pixels = &preview.illustrations[picture.picture.unwrap()];
    assert_eq!((pixels.width, pixels.height, pixels.data[0] == pixels.data[16]), (8, 2, false));
    let second = media.preview(0, PreviewKind::Document, preview.next.unwrap()).unwrap();
    assert_eq!((second.page.unwrap().header[0].runs[0].text.as_str(), second.next), ("Page 2", None));
}

#[test]
fn a_font_shows_each_size_and_no_author() {
    let media = open(font());
    assert_eq!(media.previews(0).unwrap()[0], PreviewKind::Font);
    let preview = media.preview(0, PreviewKind::Font, 0).unwrap();
    let black = preview.pixels.unwrap().data.chunks(4).filter(|pixel| pixel[0] == 0).count();
    // Each size has the S twice: in its sentence and in its alphabet.
    assert_eq!((black, preview.details[0].value.as_str()), (2 * 2 * 6, "9, 12 point"));
    assert!(media.preview(0, PreviewKind::Geos, 0).unwrap().details.iter().all(|detail| detail.label != "Author"));
}

#[test]
fn names_are_readable() {
    let lone = open(vlir(b"Gr}~e an Dich", 7, "Write Image V2.1", &[]));
    let entry = &lone.entries()[0];
    assert_eq!([&*entry.readable_name(), &lone.readable_label()], ["Grüße an Dich"; 2]);
    assert_eq!(entry.file_name, "Grüße an Dich.cvt");
    assert_eq!(lone.convert(Format::D64).unwrap().name, "Grüße an Dich.d64");
    assert_eq!(open(open(letter()).convert(Format::D64).unwrap().bytes).label(), "MY LETTER");

    let mut disk = holding(Format::D64, &[]);
    for name in [&b"PLAIN"[..], b"\xD3TART \xC7AME", b"I \xD3 YOU", b"\xC2MENU\xC2", b"\xC3\xC3\xC3\xC3"] {
        disk.add_file_raw(name, b"\x01\x08", FileOptions::default()).unwrap();
    }
    let readable: Vec<_> = disk.entries().iter().map(|entry| entry.readable_name()).collect();
    assert_eq!(readable, ["PLAIN", "Start Game", "I ♥ YOU", "│MENU│", &disk.entries()[4].name]);

    disk.set_label(b"Work Disk").unwrap();
    let geos = open(patched(saved(&disk), &[(at(18, 0) + 0xAD, b"GEOS format V1.0")]));
    assert_eq!([geos.readable_label(), geos.convert(Format::G64).unwrap().name], ["Work Disk", "Work Disk.g64"]);
}
