//! Files as listings, code, text and pictures.

use crate::support::*;
use halftrack::{FileType, Format, Media, Preview, PreviewKind, PreviewKind::*};

fn file(bytes: &[u8]) -> Media {
    holding(Format::D64, &[("FILE", bytes)])
}

/// The preview that opens first, which must be `kind`.
#[track_caller]
fn likeliest(media: &Media, kind: PreviewKind) -> Preview {
    assert_eq!(media.previews(0).unwrap()[0], kind);
    media.preview(0, kind, 0).unwrap()
}

fn rows(preview: &Preview) -> Vec<String> {
    preview.lines.iter().map(|line| format!("{} {}", line.label, line.text)).collect()
}

#[test]
fn basic_shows_its_control_codes_and_links_its_sys() {
    let program = file(b"\x01\x08\x0F\x08\x0A\0\x99\"\x93\x99A\xD3\":\x80\0\x1A\x08\x14\0\x9E 2076\0\0\0\xD0\xFE\xA7\x02\xBE\0\xD0\x6C\x34\x12\x20");
    let listing = likeliest(&program, Basic);
    assert_eq!(rows(&listing), ["10 PRINT\"{clear}{light green}A♥\":END", "20 SYS 2076"]);
    let code = program.preview(0, Disassembly, listing.lines[1].link.unwrap()).unwrap();
    let expected = [
        "081C D0 FE     BNE $081C",
        "081E A7 02     LAX $02  ; undocumented",
        "0820 BE 00 D0  LDX $D000,Y",
        "0823 6C 34 12  JMP ($1234)",
        "0826 20        ; cut short",
    ];
    assert_eq!((rows(&code), code.lines[0].link), (expected.map(String::from).into(), Some(27)));
}

#[test]
fn basic_is_found_behind_a_saved_zero_and_in_a_hidden_line() {
    let from_the_zero = likeliest(&file(b"\0\x04\0\x0B\x04\0\0\x9E1037\0\0\0\x60"), Basic);
    assert_eq!((rows(&from_the_zero), from_the_zero.lines[0].link), (vec!["0 SYS1037".into()], Some(13)));
    let hidden = likeliest(&file(b"\x01\x08\x0A\x08\xC4\x07\0::::\x9E2066\0\0\0\x60"), Basic);
    assert_eq!((rows(&hidden), hidden.lines[0].link), (vec!["1988 {$00}::::SYS2066".into()], Some(17)));
}

#[test]
fn basic_is_on_offer_for_whatever_loads_where_it_starts() {
    let kinds = |address: &[u8]| file(&[address, &noise(300, 1)].concat()).previews(0).unwrap();
    assert_eq!(kinds(b"\x01\x08")[..3], [Disassembly, Hex, Basic]);
    assert!(!kinds(b"\0\xC0").contains(&Basic));
}

#[test]
fn basic_7_has_tokens_of_two_bytes() {
    let listing = likeliest(&file(b"\x01\x1C\x11\x1C\x0A\0\xFE\x25:\xDE\xCE\x0A:\xFE\x21:\xFD\0\0\0"), Basic7);
    assert_eq!(rows(&listing), ["10 FAST:GRAPHICPOINTER:FETCH:WHILE"]);
}

#[test]
fn text_keeps_its_colours_and_records_their_bounds() {
    let mut disk = holding(Format::D64, &[]);
    disk.add_file("T", b"\x0E\x1C\xC8ELLO\r\x12\x05THERE", typed(FileType::Seq, 0)).unwrap();
    let screen = likeliest(&disk, Text).screen.unwrap();
    assert_eq!(
        (screen.lines, screen.colours[0], screen.colours[40], screen.codes[40]),
        (vec!["Hello".into(), "there".into()], 2, 1, 0x94)
    );
    disk.delete(0).unwrap();
    disk.add_file("R", b"ONE\0\0\xFF\0\0\0\0", typed(FileType::Rel, 5)).unwrap();
    let records = likeliest(&disk, Records);
    assert_eq!(
        (rows(&records), records.screen.unwrap().lines[0].as_str()),
        (vec!["1 3 bytes".into(), "2 unused".into()], "ONE")
    );
}

#[test]
fn each_paint_program_has_its_layout() {
    const RED: [u8; 3] = [0x81, 0x33, 0x38];
    const WHITE: [u8; 3] = [0xFF; 3];
    let picture = |address: u8, size: usize, patches: &[(usize, &[u8])]| {
        [vec![0, address], patched(vec![0; size], patches)].concat()
    };
    let packed =
        [&[0, 0x60, 0x30][..], &[0xFE, 0, 0].repeat(35), &[0xFE, 0, 39, 2], &[0xFE, 0, 111].repeat(9), &[1]].concat();
    let cases = [
        (Koala, picture(0x60, 10001, &[(0, &[0x30]), (9000, &[2]), (10000, &[1])])),
        (Koala, packed),
        (ArtStudio, picture(0x20, 9007, &[(0, &[0x30]), (8000, &[0x21])])),
        (AdvancedArtStudio, picture(0x20, 10016, &[(0, &[0x30]), (9001, &[1]), (9016, &[2])])),
        (Doodle, picture(0x5C, 9216, &[(0, &[0x21]), (1024, &[0x30])])),
    ];
    for (kind, bytes) in cases {
        let pixels = likeliest(&file(&bytes), kind).pixels.unwrap();
        assert_eq!(
            (pixels.width, pixels.height, &pixels.data[4..7], &pixels.data[8..11]),
            (320, 200, &WHITE[..], &RED[..]),
            "{kind:?}"
        );
    }
}

#[test]
fn sprites_and_character_sets_are_told_apart() {
    let sprites =
        likeliest(&file(&[vec![0, 0x30], padded(&[0x80, 0xFF, 0].repeat(21), 64, 0).repeat(4)].concat()), Sprites)
            .pixels
            .unwrap();
    assert_eq!([1, 2, 9].map(|x| sprites.data[(sprites.width + x) * 4]), [0xFF, 0, 0xFF]);
    let glyphs: Vec<u8> = noise(256, 1).into_iter().flat_map(|row| [row; 8]).collect();
    assert_eq!(likeliest(&file(&[vec![0, 0x38], glyphs].concat()), Charset).pixels.unwrap().height, 8 * 9 + 1);
}

#[test]
fn a_geos_file_shows_its_icon_and_info() {
    let preview = file(&files::cvt()).preview(0, Geos, 0).unwrap();
    assert_eq!(preview.pixels.map(|icon| (icon.width, icon.data[0], icon.data[4])), Some((24, 0, 0xFF)));
    let values: Vec<_> = preview.details.iter().map(|detail| detail.value.as_str()).collect();
    assert!(
        ["Application data (7)", "VLIR", "1988-07-04 12:30", "A. Writer"].iter().all(|value| values.contains(value)),
        "{values:?}"
    );
}

#[test]
fn pages_cover_a_long_file_without_gaps() {
    let media = file(&[vec![0, 0x10], noise(9000, 1)].concat());
    let pages = std::iter::successors(media.preview(0, Hex, 0).ok(), |page| media.preview(0, Hex, page.next?).ok());
    let labels: Vec<_> = pages.flat_map(|page| page.lines).map(|line| line.label).collect();
    assert_eq!(labels, (0x1000..0x1000 + 9000).step_by(16).map(|address| format!("{address:04X}")).collect::<Vec<_>>());
}
