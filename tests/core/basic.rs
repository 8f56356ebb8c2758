//! BASIC programs to text, and text to programs.

use crate::support::files::zip;
use crate::support::*;
use halftrack::{ErrorCode, Format, Media, PreviewKind, PreviewKind::*};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// A program's file, with the links that the machine would give it.
fn linked(address: u16, lines: &[(u16, &[u8])]) -> Vec<u8> {
    let mut file = address.to_le_bytes().to_vec();
    for (number, tokens) in lines {
        let link = address + (file.len() - 2 + 5 + tokens.len()) as u16;
        file.extend([&link.to_le_bytes()[..], &number.to_le_bytes(), tokens, &[0]].concat());
    }
    [file, vec![0, 0]].concat()
}

fn listing(text: impl Into<Vec<u8>>) -> Result<Media, halftrack::Error> {
    halftrack::open(text.into(), "test.bas")
}

#[track_caller]
fn tokenised(text: impl Into<Vec<u8>>) -> Vec<u8> {
    listing(text).unwrap().read(0).unwrap()
}

fn prg(file: &[u8]) -> Media {
    halftrack::open(file, "test.prg").unwrap()
}

fn text_of(file: &[u8]) -> String {
    prg(file).text(0).unwrap().unwrap()
}

#[test]
fn a_program_is_written_in_petcats_form() {
    let file =
        linked(0x801, &[(10, b"\x99\"\x93\xC8I\xB0\x5C\xFF\";A\xAE2"), (20, b"\x8F \xD4O\x5F"), (30, b"\x83 TO:\x80")]);
    assert_eq!(text_of(&file), ";test ==0801==\n10 print\"{clr}Hi{CBM-A}\\~\";a^2\n20 rem To_\n30 data to:end\n");
}

#[test]
fn odd_lines_read_back_as_they_were() {
    let lines: [(u16, &[u8]); 6] = [
        (10, b"  \x99 "),
        (5, b"ATO\xB21+2"),
        (5, b"\xCB\xA4 10:\x99#1"),
        (7, b"\0:?\xEE"),
        (8, b"\x8F\x14\x0D\x99"),
        (65535, b"\x99\"\x7B"),
    ];
    let file = linked(0x801, &lines);
    let expected = "10 {$20} print \n5 a{$54}o=1{$2b}2\n5 {$cb}to 10:{$99}#1\n7 {$00}:{$3f}{$ee}\n\
        8 rem{del}{return}{lgrn}\n65535 print\"{$7b}\n";
    assert_eq!(text_of(&file), format!(";test ==0801==\n;dialect: basic\n{expected}"));
    assert_eq!(tokenised(text_of(&file)), file);
}

fn some_line() -> impl Strategy<Value = (u16, Vec<u8>)> {
    // Letters that spell keywords, and the bytes that change how the rest of a line is read.
    let tricky = prop::sample::select(&b"TOIFNRGDAEM#$(?\": \x8F\x83\xCB\xA4\x99\x85\x64\xCE\xFE\x02\xC1\xCF"[..]);
    let byte = prop_oneof![1..=255u8, tricky];
    (any::<u16>(), any::<u8>(), prop::collection::vec(byte, 0..40))
        .prop_map(|(number, first, rest)| (number, [vec![first.max(u8::from(rest.is_empty()))], rest].concat()))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(1541), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_program_reads_back_from_its_text(
        address in prop::sample::select(&[0x0401, 0x0801, 0x1001, 0x1201, 0x1C01, 0x4001, 0xC000][..]),
        lines in prop::collection::vec(some_line(), 1..6),
    ) {
        let file = linked(address, &lines.iter().map(|(number, tokens)| (*number, &tokens[..])).collect::<Vec<_>>());
        let text = text_of(&file);
        prop_assert!(text.is_ascii());
        prop_assert_eq!(tokenised(text.clone()), file, "{}", text);
    }
}

#[test]
fn a_listing_is_taken_as_people_save_it() {
    let expected = linked(0x801, &[(10, b"\x99 \"\x93\x11\x11\x5C5\";2\xAE3"), (20, b"\x81I\xB21\xA49:\x97I,0:\x82")]);
    let plain = "10 print \"{clr}{down}{down}£5\";2^3\n20 fori=1to9:pokei,0:next\n";
    let utf16 = |mark: &str, unit: fn(u16) -> [u8; 2]| format!("{mark}{plain}").encode_utf16().flat_map(unit).collect();
    let forms: [Vec<u8>; 11] = [
        plain.into(),
        plain.to_uppercase().into(),
        format!("\u{FEFF}{}\x1A", plain.replace('\n', "\r\n")).into(),
        plain.replace('\n', "\r").into(),
        utf16("\u{FEFF}", u16::to_le_bytes),
        utf16("\u{FEFF}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        b"10 print \x93{clr}{down*2}\xA35\x94;2^3\n20 fori=1to9:pokei,0:next".into(),
        "; a comment\n\n  10\t? \"{147}{2 CRSR DOWN}\\5\";2↑3\n15\n20fOi=1to9:pOi,0:nE\nREADY.\n".into(),
        "10 Print \"{Clear}{$11}{$11}{pound}5\";2^3\n20 Fori=1To9:Pokei,0:Next".into(),
        "10 print\u{A0}\"{clr}{down:2}£5\";2^3\n20 fori=1to9:pokei,0:next".into(),
    ];
    for form in forms {
        assert_eq!(tokenised(form.clone()), expected, "{}", String::from_utf8_lossy(&form));
    }
    let media = listing(plain).unwrap();
    assert_eq!(
        (media.format(), names(&media), codes(&media.findings())),
        (Format::Bas, vec!["TEST"], vec!["tokenised"])
    );
    assert_eq!(open(media.convert(Format::Tap).unwrap().bytes).read(0).unwrap(), expected);
}

#[test]
fn capitals_are_shifted_where_the_program_shows_both_cases() {
    assert_eq!(tokenised("1 print\"Hi\""), linked(0x801, &[(1, b"\x99\"\xC8I\"")]));
    assert_eq!(tokenised("1 PRINT\"Hi\""), linked(0x801, &[(1, b"\x99\"HI\"")]));
    assert_eq!(tokenised("1 PRINT\"{swlc}Hi\""), linked(0x801, &[(1, b"\x99\"\x0E\xC8I\"")]));
}

#[test]
fn a_line_that_cannot_be_read_is_named_with_the_cause() {
    let long = format!("20 print\"{}\"", "a".repeat(300));
    for (line, words) in [
        (
            "20 print\"{sideways}\"",
            "Line 20, in row 2 of the text, cannot be read: {sideways} is no known control code",
        ),
        ("20 print\"{clr\"", "a { is never closed"),
        ("20 print\"€\"", "PETSCII has no '€'"),
        ("20 print\0 1", "PETSCII has no '\\0'"),
        ("20 print\"{0}\"", "a zero byte"),
        ("64000 end", "Line 64000, in row 2 of the text, cannot be read: a line's number is at most 63999"),
        ("goto 10", "Row 2 of the text cannot be read: it does not start with a number"),
        (&long, "at most 250 fit"),
    ] {
        assert_fails(listing(format!("10 print\n{line}\n30 end")), ErrorCode::Damaged, words);
    }
    assert_fails(
        listing(format!("10 {}", "zq".repeat(500_000))),
        ErrorCode::Damaged,
        "longer than the machine's memory",
    );
    let huge: String = (0..400).map(|number| format!("{number} print\"{{200 space}}\"\n")).collect();
    assert_fails(listing(huge), ErrorCode::TooLarge, "64 KB at line 315");
}

#[test]
fn what_is_odd_in_a_listing_is_reported() {
    let media = listing("20 rem größe\u{301}\n10 prnt 5\n30 end").unwrap();
    assert_eq!(codes(&media.findings()), ["basic-syntax", "line-order", "replaced-characters", "tokenised"]);
    assert_eq!(media.read(0).unwrap(), linked(0x801, &[(20, b"\x8F GROESSE"), (10, b"PRNT 5"), (30, b"\x80")]));
}

#[test]
fn a_listing_for_another_computer_is_refused() {
    for (text, words) in [
        ("10 CLS\n20 PRINT \"HI\"\n30 LOCATE 1,1\n40 GOTO 10", "line 10 has CLS"),
        ("10 TEXT : HOME\n20 PRINT 1: PRINT 2: PRINT 3: END", "another computer"),
        ("10 GRAPHICS 0\n20 POSITION 2,3:? 1:? 2:? 3:? 4:END", "another computer"),
        ("10 PRINT 1:PRINT 2:PRINT 3\n20 A$=INKEY$:IF A$=\"\" THEN 20", "line 20 has INKEY$"),
        ("1. Buy milk\n2. Walk home", "would not run"),
        ("10:20:30\n20 30\n30", "no statement of BASIC"),
        ("Sub Main()\n  Print 1\nEnd Sub", "each line starts with its number"),
    ] {
        assert_fails(listing(text), ErrorCode::UnknownFormat, words);
    }
    assert_eq!(tokenised(";==0801==\n10 cls"), linked(0x801, &[(10, b"CLS")]));
}

#[test]
fn among_other_files_only_a_bas_is_a_listing() {
    let (good, bad) = (&b"10 PRINT 1\n20 GOTO 10"[..], &b"10 PRINT\"{WHAT}\""[..]);
    let members = [("a.bas", good), ("b.txt", good), ("c.lis", bad), ("d.bas", b"10 CLS"), ("e.bas", bad)];
    let opened = halftrack::open_all([(String::new(), zip(&members))]).map(|item| (item.name, item.media.is_ok()));
    assert_eq!(opened.collect::<Vec<_>>(), [("a.bas".into(), true), ("e.bas".into(), false)]);
    assert_eq!(halftrack::open(good, "b.txt").unwrap().format(), Format::Bas);
    assert_fails(halftrack::open(&b"1 cup of tea\n2 eggs"[..], "b.txt"), ErrorCode::UnknownFormat, "neither");
    let already = halftrack::open(tokenised(good), "a.bas").unwrap();
    assert_eq!((already.format(), already.findings().len()), (Format::Prg, 0));
}

#[test]
fn the_dialect_follows_from_the_address_and_the_syntax() {
    let cases: [(PreviewKind, u16, &[u8], &str); 7] = [
        (Basic4, 0x0401, b"\xCD#1,\"A\":\xDA", "dopen#1,\"a\":directory"),
        (BasicSuperExpander, 0x0401, b"\xCD 2:\xCE:A\xB2\xDC(0)", "graphic 2:scnclr:a=rjoy(0)"),
        (BasicSuperExpander, 0x1001, b"\xCD 2:\xD1 4", "graphic 2:region 4"),
        (Basic35, 0x1001, b"\xDE 1,1:\xEB:\xEC \xFC \xCF(1)", "graphic 1,1:do:loop until joy(1)"),
        (BasicSimons, 0x0801, b"\x64\x01 0,1:\x64\x34:\x80", "hires 0,1:end proc:end"),
        (Basic7, 0x1C01, b"\xFE\x0D#1,\"A\":\xEB:\xFE\x25", "dopen#1,\"a\":do:fast"),
        (Basic, 0x1001, b"DO\xB21:KEY\xB22", "do=1:key=2"),
    ];
    for (kind, address, tokens, text) in cases {
        let file = linked(address, &[(10, tokens)]);
        assert_eq!(prg(&file).previews(0).unwrap()[0], kind, "{text}");
        assert!(text_of(&file).ends_with(&format!("\n10 {text}\n")), "{}", text_of(&file));
        assert_eq!(tokenised(format!(";=={address:04x}==\n10 {text}")), file, "{text}");
    }
    assert_eq!(tokenised("10 fast:graphic 1,1"), linked(0x1C01, &[(10, b"\xFE\x25:\xDE 1,1")]));
    assert!(listing("10 dopen#1,\"a\"").unwrap().findings()[1].message.contains(";dialect: basic4"));
    // $CE alone is DCLOSE on the PET, and SCNCLR on the VIC-20.
    let either = prg(&linked(0x0401, &[(10, b"\xCE")])).previews(0).unwrap();
    assert_eq!(either[..3], [Basic4, BasicSuperExpander, Basic]);
}

#[test]
fn an_edited_program_keeps_its_place_and_is_one_step() {
    let old = linked(0x801, &[(10, b"\x80")]);
    let mut disk = holding(Format::D64, &[("GONE", &old), ("A", &old), ("B", &old), ("C", &old)]);
    disk.delete(0).unwrap();
    let before = saved(&disk);
    disk.keep_history();
    disk.set_text(1, "10 print\n20 end").unwrap();
    assert_eq!((names(&disk), disk.blocks_free()), (vec!["A", "B", "C"], Some(661)));
    assert_eq!(disk.read(1).unwrap(), linked(0x801, &[(10, b"\x99"), (20, b"\x80")]));
    assert_fails(disk.set_text(1, "10 print\"{what}\""), ErrorCode::Damaged, "Line 10");
    assert!(disk.undo() && saved(&disk) == before);
    for format in [Format::T64, Format::Lynx, Format::Tap] {
        let mut other = holding(format, &[("A", &old), ("B", &old)]);
        other.set_text(0, "10 print").unwrap();
        assert_eq!(open(saved(&other)).read(0).unwrap(), linked(0x801, &[(10, b"\x99")]), "{format}");
    }
}

#[test]
fn machine_code_behind_a_program_stays_at_its_address() {
    let file = [&linked(0x801, &[(10, b"\x9E2064:\x8F!")])[..], b"\xEE\x20\xD0\x60"].concat();
    assert!(text_of(&file).contains(";not shown: 4 bytes of machine code"));
    let mut media = prg(&file);
    assert_fails(media.set_text(0, "10 sys2064:rem!!"), ErrorCode::TooLarge, "1 byte too long");
    media.set_text(0, "10 sys2064").unwrap();
    assert_eq!(saved(&media), [&linked(0x801, &[(10, b"\x9E2064")])[..], b"\0\0\0\xEE\x20\xD0\x60"].concat());
}
