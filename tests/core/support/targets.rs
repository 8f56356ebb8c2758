//! What the fuzzer and the mutation test feed to each parser, and all that they then call.

use super::flux::{self, Flux, IDEAL, Wear};
use super::{d64, files, gcr, holding, loaders, noise, program, recorder, saved, typed};
use halftrack::{Colouring, Export, FileOptions, FileType, Format, Media, Movement, Place, View};
use std::io::Read;
use std::sync::LazyLock;

pub const TARGETS: [&str; 24] = [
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
    "crt",
    "snapshot",
    "recording",
    "zip",
    "gzip",
    "lha",
];

/// A disk of each drive, with a file of each kind.
static DISKS: LazyLock<Vec<(Vec<u8>, Vec<usize>)>> = LazyLock::new(|| {
    let make = |format| {
        let mut disk =
            holding(format, &[("CODE", &program(700, 1)), ("NOTES", &files::cvt()), ("GONE", &program(300, 2))]);
        disk.add_file("RECORDS", &noise(600, 3), typed(FileType::Rel, 30)).unwrap();
        disk.delete(2).unwrap();
        let bytes = saved(&disk);
        let written = (0..bytes.len()).step_by(256).filter(|&at| bytes[at..at + 256] != [0; 256]).collect();
        (bytes, written)
    };
    [Format::D64, Format::D71, Format::D81, Format::D80, Format::D82].map(make).into()
});

pub fn seeds(target: &str) -> Vec<Vec<u8>> {
    let (body, basic) = (noise(40, 1), b"\x01\x08\x0B\x08\x0A\0\x9E2061\0\0\0\x4C\x0D\x08");
    let t64 = files::t64(&[("A", 0x801, 0x829, &body), ("B", 0x1000, 0xC3C6, &body)]);
    let tracks = || gcr::tracks(&d64(), 18).split_off(16);
    let worn = |turns| Flux::of(&tracks()[1].1, Wear { turns, jitter: 0.2, dropouts: (2, 200.0), ..IDEAL });
    match target {
        "sectors" => (0..5).map(|disk| [vec![disk], noise(12, disk.into())].concat()).collect(),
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
        "tap" => {
            vec![files::tap(1, &files::rom_program("A", &body[..8])), files::tap(0, &files::turbo_program("B", &body))]
        }
        "loaders" => loaders::all().iter().map(|sample| files::tap(1, &sample.whole())).collect(),
        "dmp" => vec![recorder::dmp(files::rom_program("A", &body[..8]).iter().map(|&units| 8 * u32::from(units)))],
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

/// A disk is too large to mutate blindly. The input picks one, then pokes its written sectors and its size.
fn poked_disk(input: &[u8]) -> Vec<u8> {
    let choice = usize::from(input.first().copied().unwrap_or(0));
    let (disk, written) = &DISKS[choice % DISKS.len()];
    let mut bytes = disk.clone();
    match choice / DISKS.len() % 8 {
        1 => bytes.resize(disk.len() / 256 * 257, 1),
        2 => bytes.resize(disk.len() + 85 * 256, 0),
        3 => bytes.truncate(disk.len() * 3 / 5),
        _ => {}
    }
    for &[sector, offset, value] in input.get(1..).unwrap_or_default().as_chunks().0 {
        let at = written[usize::from(sector) % written.len()];
        let place = if sector >= 224 { disk.len() + at / 256 } else { at + usize::from(offset) };
        bytes.get_mut(place).into_iter().for_each(|byte| *byte = value);
    }
    bytes
}

pub fn run(target: &str, input: &[u8]) {
    let files = match target {
        "sectors" => vec![(String::new(), poked_disk(input))],
        "zipcode" => {
            let ends = (0..input.len()).filter(|&at| input[at..].starts_with(b"NEXT")).take(5).chain([input.len()]);
            let parts =
                ends.scan(0, |start, end| Some(input[std::mem::replace(start, end + 4).min(end)..end].to_vec()));
            (1..).map(|number| format!("{number}!set")).zip(parts).collect()
        }
        "kryoflux" => vec![("track34.0.raw".into(), input.to_vec())],
        _ => vec![(format!("file.{target}"), input.to_vec())],
    };
    let seed = input.iter().fold(0usize, |seed, &byte| seed.wrapping_mul(31).wrapping_add(byte.into()) % 1_000_003);
    for media in halftrack::open_all(files).take(3).filter_map(|opened| opened.media.ok()) {
        exercise(media, seed, 0);
    }
}

/// Calls everything. The slow calls take turns by `seed`, so that each input stays quick.
fn exercise(mut media: Media, seed: usize, depth: usize) {
    let pick = |count: usize| seed % count.max(1);
    let (entry, place) = (pick(media.entries().len()), Place::new(16 + pick(4) as u8, pick(23) as u8));
    _ = (
        media.listing(),
        media.findings(),
        media.details(),
        media.verdict(),
        media.bam(),
        media.recoverable(),
        media.digest(),
    );
    _ = (
        media.sector(place),
        media.entry_details(entry),
        media.sectors_of(entry),
        media.find("*"),
        media.compare(&media),
    );
    for entry in media.entries().iter().take(20) {
        assert_eq!(media.salvage(entry.index).unwrap().len(), entry.size, "the size of entry {}", entry.index);
        assert_eq!(media.read(entry.index).is_err(), entry.damaged, "the damage of entry {}", entry.index);
    }
    let previews = media.previews(entry).unwrap_or_default();
    for &kind in previews.first().into_iter().chain(previews.get(pick(previews.len()))) {
        let next = media.preview(entry, kind, 0).unwrap().next;
        next.inspect(|&next| _ = media.preview(entry, kind, next).unwrap());
    }
    if let Some(&picture) = media.pictures().get(pick(media.pictures().len())) {
        let mut view = View::new(picture, 1 + pick(97), 1 + pick(89));
        (view.entry, view.sector) = (media.entries().get(entry).map(|entry| entry.index), Some(place));
        view.colouring = [Colouring::Structure, Colouring::File, Colouring::Speed, Colouring::Bits, Colouring::Quality]
            [pick(13) % 5];
        view = media.view_of(view, place.track.into(), Some(place.sector)).unwrap();
        view = media
            .move_view(view, Movement { from: (9.0, 9.0), to: (20.0, 5.0), factor: 8f64.powi(pick(7) as i32 - 1) })
            .unwrap();
        _ = (media.render(view).unwrap(), media.pick(view, 50.0, 30.0).unwrap());
    }
    let formats = media.conversions();
    match formats.get(pick(formats.len() + 2)).map(|&format| media.convert(format)) {
        Some(Ok(output)) if !output.name.ends_with(".zip") && !output.bytes.is_empty() && output.losses.is_empty() => {
            // What we write with no loss, we must be able to read.
            let is_bare = output
                .name
                .rsplit('.')
                .next()
                .is_some_and(|end| ["prg", "seq", "usr", "del", "cvt", "bin", "frz", "cbm"].contains(&end));
            assert!(is_bare || halftrack::open(output.bytes, &output.name).is_ok(), "{} does not open", output.name);
        }
        Some(_) => {}
        None => {
            _ = (
                media.launch(None),
                media.export([Export::Files, Export::Rom, Export::Csv, Export::CleanedTap][pick(4)]),
            )
        }
    }
    if let Some(inner) = (depth < 2).then(|| media.open_entry(entry).ok()).flatten() {
        exercise(inner, seed, depth + 1);
    }
    _ = match pick(11) {
        0 => media.add_file("NEW", &noise(pick(900), 1), FileOptions::default()).map(|_| ()),
        1 => media.delete(entry),
        2 => media.rename(entry, "OTHER"),
        3 => media.write_sector(place, &[seed as u8; 256]).map(|_| ()),
        4 => media.write_track(place.track.into(), None, &noise(1 + pick(50), 1), &[]),
        _ => return,
    };
    _ = media.findings();
}
