//! Files that are too large to mutate blindly. An input picks one, then pokes the pages that are written, and its size.

use super::large_disks::{cmd_floppy, d67, d9060, dnp};
use super::{bbs, d64, files, frozen, gcr, holding, noise, program, saved, typed};
use halftrack::{FileType, Format};
use std::sync::LazyLock;

pub struct Sample {
    bytes: Vec<u8>,
    written: Vec<usize>,
}

impl Sample {
    fn new(bytes: Vec<u8>) -> Self {
        let pages = bytes.chunks(256).enumerate().filter(|(_, page)| page.iter().any(|&byte| byte != 0));
        Self { written: pages.map(|(number, _)| number * 256).collect(), bytes }
    }
}

/// A disk of each drive, with a file of each kind.
pub static FLOPPIES: LazyLock<[Sample; 5]> = LazyLock::new(|| {
    [Format::D64, Format::D71, Format::D81, Format::D80, Format::D82].map(|format| {
        let mut disk =
            holding(format, &[("CODE", &program(700, 1)), ("NOTES", &files::cvt()), ("GONE", &program(300, 2))]);
        disk.add_file("RECORDS", &noise(600, 3), typed(FileType::Rel, 30)).unwrap();
        disk.delete(2).unwrap();
        Sample::new(saved(&disk))
    })
});
pub static CMD_DISKS: LazyLock<[Sample; 2]> =
    LazyLock::new(|| [dnp(), cmd_floppy(1, &[(1, "A", &dnp()), (2, "B", &d64())])].map(Sample::new));
pub static OLD_DISKS: LazyLock<[Sample; 2]> = LazyLock::new(|| [d67(), d9060()].map(Sample::new));
pub static SNAPSHOTS: LazyLock<[Sample; 1]> = LazyLock::new(|| [Sample::new(frozen::vsf(&[], &[(0x15, &[0xFF])]))]);
pub static SIXPACKS: LazyLock<[Sample; 1]> = LazyLock::new(|| {
    let kept = |(number, track, _): gcr::Track| if [1.0, 17.0, 18.0].contains(&number) { track } else { Vec::new() };
    let tracks: Vec<_> = gcr::tracks(&d64(), 35).into_iter().map(kept).collect();
    [Sample::new(bbs::sixpack(&tracks).join(&b"NEXT"[..]))]
});

pub fn poked(samples: &[Sample], input: &[u8]) -> Vec<u8> {
    let choice = usize::from(input.first().copied().unwrap_or(0));
    let Sample { bytes: whole, written } = &samples[choice % samples.len()];
    let mut bytes = whole.clone();
    match choice / samples.len() % 8 {
        1 => bytes.resize(whole.len() / 256 * 257, 1),
        2 => bytes.resize(whole.len() + 85 * 256, 0),
        3 => bytes.truncate(whole.len() * 3 / 5),
        _ => {}
    }
    for &[page, offset, value] in input.get(1..).unwrap_or_default().as_chunks().0 {
        let at = written[usize::from(page) % written.len()];
        // The last few pages stand for a sector's error byte.
        let place = if page >= 224 { whole.len() + at / 256 } else { at + usize::from(offset) };
        bytes.get_mut(place).into_iter().for_each(|byte| *byte = value);
    }
    bytes
}
