//! SID tunes, VICE's snapshots, and the screen as the VIC draws it.

use crate::support::frozen::*;
use crate::support::*;
use halftrack::{ErrorCode, Format, PreviewKind};

#[test]
fn a_tune_gives_its_credits_and_its_data_as_a_program() {
    for tune in [open(psid(0, b"\0\x10\x60")), open(psid(0x1000, b"\x60"))] {
        assert_eq!((tune.label(), tune.read(0).unwrap()), ("Night Drive".into(), b"\0\x10\x60".into()));
        assert_eq!(tune.tune().unwrap().author, "René Šimek");
        let facts = ["Songs", "Chips", "Video standard", "Init address"].map(|label| detail(&tune, label));
        assert_eq!(facts, ["5, starting with 2", "8580 at $D400, 8580 at $D420", "PAL", "$1000"]);
        assert_eq!((tune.can_launch(), codes(&tune.convert(Format::Prg).unwrap().losses)), (false, vec!["lost-data"]));
    }
}

#[test]
fn a_vice_snapshot_gives_its_registers_and_its_ram() {
    let bytes = vsf(&[(0xFFFF, &[7])], &[]);
    let snapshot = open(bytes.clone());
    assert_eq!(detail(&snapshot, "Registers"), "PC=$E5CD A=$01 X=$02 Y=$03 SP=$F6 P=$21 ..-....C");
    assert_eq!(snapshot.convert(Format::Prg).unwrap().bytes, [vec![0; 0x10001], vec![7]].concat());
    assert_eq!(codes(&open(&bytes[..9000]).findings()), ["cut-short", "damaged-file"]);
    assert_fails(halftrack::open(patched(bytes[..80].into(), &[(21, b"VIC20")]), ""), ErrorCode::Unsupported, "VIC20");
}

/// The colour numbers of a row's first pixels. The matrix is at $4400, with $45 in its first cell; the characters
/// and the bitmap are at $6000, and start their first rows with 00 01 10 11; the backgrounds are 6, 7, 8 and 9.
fn first_pixels(registers: &[(usize, &[u8])]) -> Vec<usize> {
    let shapes = [0x6000, 0x6028, 0x6228].map(|at| (at, &[0b0001_1011][..]));
    let ram = [&shapes[..], &[(0x4400, &[0x45]), (0x47F8, &[1]), (0x4040, &[0b1110_0100])]].concat();
    let registers = [&[(0x18, &[0x18][..]), (0x21, &[6, 7, 8, 9, 1, 2, 3])], registers].concat();
    let pixels = open(vsf(&ram, &registers)).preview(0, PreviewKind::Screen, 0).unwrap().pixels.unwrap();
    let mut swatches = open(psid(0, b"AB")).screen(false);
    (swatches.columns, swatches.codes, swatches.colours) = (16, vec![0xA0; 16], (0..16).collect());
    let palette = swatches.render(None, false).unwrap().data;
    assert_eq!((pixels.width, pixels.height), (320, 200));
    pixels
        .data
        .chunks(4)
        .take(8)
        .map(|pixel| palette.chunks(32).position(|cell| cell[..4] == *pixel).unwrap())
        .collect()
}

#[test]
fn the_screen_is_drawn_in_each_mode() {
    let in_mode = |first: u8, second: u8| first_pixels(&[(0x11, &[first]), (0x16, &[second])]);
    assert_eq!(in_mode(0x1B, 0x08), [6, 6, 6, 13, 13, 6, 13, 13]);
    assert_eq!(in_mode(0x1B, 0x18), [6, 6, 7, 7, 8, 8, 5, 5]);
    assert_eq!(in_mode(0x3B, 0x08), [5, 5, 5, 4, 4, 5, 4, 4]);
    assert_eq!(in_mode(0x3B, 0x18), [6, 6, 4, 4, 5, 5, 13, 13]);
    assert_eq!(in_mode(0x5B, 0x08), [7, 7, 7, 13, 13, 7, 13, 13]);
}

#[test]
fn sprites_lie_over_it_or_behind_its_foreground() {
    let with = |register: usize| first_pixels(&[(0, &[24, 50]), (0x15, &[1]), (register, &[1])]);
    assert_eq!(with(0x15), [3, 3, 3, 13, 13, 3, 13, 13]);
    assert_eq!(with(0x1C), [2, 2, 3, 3, 1, 1, 13, 13]);
    assert_eq!(with(0x1D), [3, 3, 3, 3, 3, 3, 13, 13]);
    assert_eq!(first_pixels(&[(0, &[26, 50]), (0x15, &[1]), (0x1B, &[1])]), [6, 6, 3, 13, 13, 6, 13, 13]);
}

#[test]
fn a_snapshot_is_of_a_plain_c64_under_either_name_of_its_modules() {
    let bytes = vsf(&[], &[]);
    for machine in ["SCPU64", "C64DTV"] {
        let other = patched(bytes.clone(), &[(21, machine.as_bytes())]);
        assert_fails(halftrack::open(other, ""), ErrorCode::Unsupported, machine);
    }
    let place = |name: &[u8]| bytes.windows(name.len()).position(|window| window == name).unwrap();
    let renamed = open(patched(bytes.clone(), &[(place(b"MAINCPU"), b"MAINC64CPU"), (place(b"VIC-II"), b"VIC-IISC")]));
    assert_eq!((renamed.details(), renamed.findings()), (open(bytes).details(), vec![]));
}
