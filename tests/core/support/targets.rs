//! What the fuzzer and the mutation test feed to each parser.

use super::exercise::{edit_and_undo, exercise};
use super::flux::{self, Flux, IDEAL, Wear};
use super::poked::{CMD_DISKS, FLOPPIES, OLD_DISKS, SIXPACKS, SNAPSHOTS, poked};
use super::{bbs, d64, files, frozen, gcr, geos, holding, loaders, machine, noise, program, recorder, saved};
use halftrack::Format;
use std::io::Read;

pub const TARGETS: [&str; 43] = [
    "sectors",
    "x64",
    "g64",
    "nib",
    "nb2",
    "p64",
    "scp",
    "kryoflux",
    "hfe",
    "zipcode",
    "t64",
    "lynx",
    "p00",
    "prg",
    "tap",
    "loaders",
    "dmp",
    "wav",
    "aiff",
    "crt",
    "snapshot",
    "recording",
    "zip",
    "gzip",
    "lha",
    "arc",
    "ark",
    "lbr",
    "sda",
    "sixpack",
    "filepack",
    "cmd",
    "d67",
    "d90",
    "sid",
    "vsf",
    "7z",
    "tar",
    "edits",
    "pictures",
    "machine",
    "bas",
    "cvt",
];

pub fn seeds(target: &str) -> Vec<Vec<u8>> {
    let (body, basic) = (noise(40, 1), b"\x01\x08\x0B\x08\x0A\0\x9E2061\0\0\0\x4C\x0D\x08");
    let t64 = files::t64(&[("A", 0x801, 0x829, &body), ("B", 0x1000, 0xC3C6, &body)]);
    let tracks = || gcr::tracks(&d64(), 18).split_off(16);
    let worn = |turns| Flux::of(&tracks()[1].1, Wear { turns, jitter: 0.2, dropouts: (2, 200.0), ..IDEAL });
    match target {
        "sectors" | "cmd" | "d67" | "d90" | "vsf" | "sixpack" | "edits" => {
            (0..5).map(|disk| [vec![disk], noise(12, disk.into())].concat()).collect()
        }
        "x64" => vec![saved(&holding(Format::X64, &[]))[..600].into()],
        "g64" => vec![gcr::g64(&tracks()), gcr::g64(&[(18.0, tracks()[1].1[..800].into(), 2), (1.5, noise(60, 1), 9)])],
        "nib" => vec![gcr::nib(&tracks()[1..])],
        "nb2" => {
            let nib = gcr::nib(&tracks()[1..]);
            vec![[super::patched(nib.clone(), &[(13, &[2]), (17, &[0])]), nib[256..].repeat(3)].concat()]
        }
        "p64" => vec![super::open(gcr::g64(&tracks()[1..])).convert(Format::P64).unwrap().bytes],
        "scp" => vec![flux::scp(&[(68, worn(2))])],
        "kryoflux" => vec![flux::stream(&worn(1))],
        "hfe" => [b"HXCPICFE", b"HXCHFEV3"].map(|signature| flux::hfe(signature, &[tracks()[1].1.clone()])).into(),
        "zipcode" => {
            let parts = holding(Format::ZipCode, &[("A", b"\x01\x08 AAAAAAAAAAAA")]);
            vec![zip_members(&saved(&parts)).join(&b"NEXT"[..])]
        }
        "t64" => vec![t64],
        "lynx" => vec![files::lynx(b"A\r 1 \rP\r 41 \rB\r 2 \rR\r 10 \r 41 \r", 2, &noise(548, 1))],
        "p00" => vec![files::p00("A", 0, basic), files::p00("B", 7, &body)],
        "prg" => vec![basic.into(), files::cvt(), [&[0, 0x60][..], &[0xFE, 7, 250].repeat(40), &[1]].concat()],
        "bas" => vec![
            b"10 PRINT \"{CLR}{3 DOWN}HI\":GOTO 10\r\n20 DATA A,B:REM X".into(),
            b";a ==1c01==\n;dialect: basic7\n10 do:fast:pO1,{$32}:loop".into(),
        ],
        "cvt" => vec![geos::letter(), geos::font()],
        "tap" => {
            vec![files::tap(1, &files::rom_program("A", &body[..8])), files::tap(0, &files::turbo_program("B", &body))]
        }
        "loaders" => loaders::all().iter().map(|sample| files::tap(1, &sample.whole())).collect(),
        "dmp" => vec![recorder::dmp(files::rom_program("A", &body[..8]).iter().map(|&units| 8 * u32::from(units)))],
        "aiff" => {
            let waves = recorder::sine_waves(&loaders::freeload(0x1000, &body).pulses([0x24, 0x42]), 44_100);
            vec![recorder::aiff(8, None, &waves), recorder::aiff(16, Some(b"sowt"), &waves)]
        }
        "wav" => {
            let waves = recorder::sine_waves(&loaders::freeload(0x1000, &body).pulses([0x24, 0x42]), 22_050);
            let frames = |channels| waves.iter().map(|&sample| vec![sample / 2.0; channels]).collect::<Vec<_>>();
            vec![recorder::wav(22_050, 8, false, &frames(1)), recorder::wav(22_050, 32, true, &frames(2))]
        }
        "crt" => vec![files::crt("C64", 5, &[(0, 0x8000, &body), (1, 0xA000, &body)])],
        "snapshot" => vec![files::snapshot(2)],
        "recording" => vec![files::recording()],
        "zip" => vec![files::zip(&[("a/b.t64", &t64), ("c.zip", &files::zip(&[("d.prg", basic)]))])],
        "gzip" => vec![files::gzip(&t64), b"\xFFMNIB-1541-RAW\x03\0\0\x02\x03\0\xFF\x81\x7F\x01".into()],
        "lha" => vec![files::LHA.into()],
        "arc" => (0..6).map(|mode| bbs::arc_member("A", mode, &[&body[..], &[0; 300]].concat()).repeat(2)).collect(),
        "ark" => vec![bbs::arkive(&[("A", &noise(300, 1)), ("B", &body)])],
        "lbr" => vec![bbs::LBR.into()],
        "sda" => vec![bbs::sda(7, 1, &bbs::arc_member("A", 3, &body)), bbs::sfx(&[(b"A\0S", &body), (b"b", basic)])],
        "filepack" => vec![bbs::filepack().join(&b"NEXT"[..])],
        "sid" => vec![frozen::psid(0, basic), frozen::psid(0x1000, &body)],
        "7z" => files::SEVEN_ZIPS.map(Vec::from).into(),
        "machine" => machine::seeds(),
        "tar" => vec![files::tar("a/b.t64", &t64)],
        "pictures" => (0..8)
            .map(|shape| [&[shape][..], &[0xC2, 255, 7, 0xFE, 9, 250, 0x9B, 1, 0, 1].repeat(20)].concat())
            .collect(),
        _ => panic!("there is no target {target}"),
    }
}

/// The members of a zip, by its directory.
pub fn zip_members(zip: &[u8]) -> Vec<Vec<u8>> {
    let number =
        |at: usize, width: usize| zip[at..at + width].iter().rev().fold(0, |sum, &byte| sum << 8 | usize::from(byte));
    let (mut members, mut at) = (Vec::new(), number(zip.len() - 6, 4));
    while zip[at..].starts_with(b"PK\x01\x02") {
        let local = number(at + 42, 4);
        let mut member = Vec::new();
        let packed = &zip[local + 30 + number(local + 26, 2) + number(local + 28, 2)..];
        flate2::read::DeflateDecoder::new(packed).read_to_end(&mut member).unwrap();
        members.push(member);
        at += 46 + number(at + 28, 2) + number(at + 30, 2) + number(at + 32, 2);
    }
    members
}

/// The parts of a set, which NEXT separates.
fn parts(input: &[u8], names: &[&str]) -> Vec<(String, Vec<u8>)> {
    let ends = (0..input.len()).filter(|&at| input[at..].starts_with(b"NEXT")).chain([input.len()]);
    let parts = ends.scan(0, |start, end| Some(input[std::mem::replace(start, end + 4).min(end)..end].to_vec()));
    names.iter().map(|name| format!("{name}!set")).zip(parts).collect()
}

/// The same bytes with the two checksums of a 7z's directory made right, or no change to that would get far.
fn with_7z_sums(mut bytes: Vec<u8>) -> Vec<u8> {
    if bytes.len() >= 32 {
        let (start, size) = (32 + usize::from(bytes[12]), usize::from(bytes[20]));
        let sum = crc32fast::hash(bytes.get(start..start + size).unwrap_or_default());
        bytes[28..32].copy_from_slice(&sum.to_le_bytes());
        let sum = crc32fast::hash(&bytes[12..32]);
        bytes[8..12].copy_from_slice(&sum.to_le_bytes());
    }
    bytes
}

/// A picture is known by its address, its length and its name, so the first byte picks those and the rest repeats.
fn picture(input: &[u8]) -> (String, Vec<u8>) {
    const SHAPES: [(&str, u16, usize); 8] = [
        ("koa", 0x6000, 10_003),
        ("fli", 0x3C00, 17_409),
        ("drl", 0x5800, 18_242),
        ("gun", 0x4000, 33_603),
        ("ami", 0x4000, 0),
        ("drp", 0x5800, 0),
        ("jj", 0x5C00, 0),
        ("gb", 0x9B47, 0),
    ];
    let (choice, body) = input.split_first().unwrap_or((&0, &[]));
    let (extension, address, length) = SHAPES[usize::from(*choice) % SHAPES.len()];
    let bytes = address.to_le_bytes().into_iter().chain(body.iter().copied().cycle());
    (format!("file.{extension}"), bytes.take(length.max(2 + body.len())).collect())
}

pub fn run(target: &str, input: &[u8]) {
    let named = |bytes| vec![(format!("file.{target}"), bytes)];
    let files = match target {
        "edits" => {
            let formats = [Format::D64, Format::G64, Format::D71, Format::D81, Format::T64, Format::Lynx, Format::Tap];
            let (choice, changes) = input.split_first().unwrap_or((&0, &[]));
            let media = holding(formats[usize::from(*choice) % formats.len()], &[("A", &program(300, 1))]);
            return edit_and_undo(super::open(saved(&media)), changes);
        }
        "machine" => return machine::run(input),
        "sectors" => named(poked(&*FLOPPIES, input)),
        "cmd" => named(poked(&*CMD_DISKS, input)),
        "d67" => named(poked(&OLD_DISKS[..1], input)),
        "d90" => named(poked(&OLD_DISKS[1..], input)),
        "vsf" => named(poked(&*SNAPSHOTS, input)),
        "sixpack" => parts(&poked(&*SIXPACKS, input), &["1!", "2!", "3!", "4!", "5!", "6!"]),
        "zipcode" => parts(input, &["1", "2", "3", "4", "5"]),
        "filepack" => parts(input, &["x", "a", "b", "c"]),
        "kryoflux" => vec![("track34.0.raw".into(), input.to_vec())],
        "pictures" => vec![picture(input)],
        "7z" => named(with_7z_sums(input.to_vec())),
        "tar" if input.len() >= 512 => named(files::with_tar_sum(input.to_vec())),
        _ => named(input.to_vec()),
    };
    let seed = input.iter().fold(0usize, |seed, &byte| seed.wrapping_mul(31).wrapping_add(byte.into()) % 1_000_003);
    for media in halftrack::open_all(files).take(3).filter_map(|opened| opened.media.ok()) {
        exercise(media, seed, 0);
    }
}
