//! Worn dumps: as many sectors as can be had, and never a wrong one as good.

use crate::support::flux::{self, Flux, IDEAL, Random, Wear};
use crate::support::*;
use halftrack::{Format, Media, Place};

const SECTORS: usize = 683;

/// Sectors as real disks have them: noise, fills, and a little data before zeros, where a slip hides best.
fn varied_d64() -> Vec<u8> {
    let mut image = d64();
    for (index, sector) in image.chunks_mut(256).enumerate().filter(|(index, _)| !(357..376).contains(index)) {
        let bytes = match index % 4 {
            0 => padded(&noise(20, index as u64), 256, 0),
            1 => padded(&[0x4B], 256, 1),
            _ => noise(256, index as u64),
        };
        sector.copy_from_slice(&bytes);
    }
    image
}

/// How many sectors read without error. Each of them must be right.
#[track_caller]
fn good_sectors(media: &Media, image: &[u8]) -> usize {
    let read = media.convert(Format::D64).unwrap().bytes;
    let errors =
        read.get(read.len() / 257 * 256..).filter(|_| !read.len().is_multiple_of(256)).unwrap_or(&[1; SECTORS]);
    let good: Vec<_> = (0..SECTORS).filter(|&index| errors[index] == 1).collect();
    for &index in &good {
        assert!(
            read[index * 256..][..256] == image[index * 256..][..256],
            "sector {index} passes as good, but is wrong"
        );
    }
    good.len()
}

/// The good sectors of a worn dump, which its G64 must have too.
#[track_caller]
fn read_worn(wear: Wear) -> (Media, usize) {
    let image = varied_d64();
    let mut tracks = gcr::tracks(&image, 35);
    tracks.iter_mut().for_each(|(number, bytes, _)| *bytes = gcr::rotate(bytes, *number as usize * 1237));
    let media = open(flux::scp(&flux::slots(&tracks, wear, |step| 2 * step)));
    let good = good_sectors(&media, &image);
    assert_eq!(good_sectors(&open(media.convert(Format::G64).unwrap().bytes), &image), good, "{wear:?}");
    (media, good)
}

const ALL_TOGETHER: Wear = Wear { jitter: 0.15, peak_shift: 0.25, swing: (0.03, 2.3), dropouts: (4, 150.0), ..IDEAL };

#[test]
fn each_kind_of_wear_alone_costs_no_sector_and_raises_no_alarm() {
    for wear in [
        Wear { jitter: 0.15, ..IDEAL },
        Wear { peak_shift: 0.25, ..IDEAL },
        Wear { swing: (0.03, 1.0), ..IDEAL },
        Wear { swing: (0.03, 7.3), ..IDEAL },
        Wear { dropouts: (4, 150.0), ..IDEAL },
        Wear { dropouts: (3, 100.0), noisy: true, ..IDEAL },
    ] {
        let (media, good) = read_worn(wear);
        let of_flux: Vec<_> = codes(&media.findings())
            .into_iter()
            .filter(|code| code.contains("weak") || code.contains("speed"))
            .collect();
        assert_eq!((good, of_flux), (SECTORS, vec![]), "{wear:?}");
        assert!(media.verdict().unwrap().dump.unwrap().good);
    }
}

#[test]
fn all_wear_together_costs_no_sector() {
    for wear in [ALL_TOGETHER, Wear { peak_shift: -0.25, noisy: true, seed: 2, ..ALL_TOGETHER }] {
        let (media, good) = read_worn(wear);
        assert_eq!(good, SECTORS, "{wear:?}");
        assert!(media.findings().iter().any(|finding| finding.code == "flux-mended" && finding.repair));
    }
}

#[test]
fn a_ruined_disk_gives_errors_but_no_wrong_sector() {
    for wear in [
        Wear { jitter: 0.38, turns: 1, ..IDEAL },
        Wear { jitter: 0.4, ..ALL_TOGETHER },
        Wear { dropouts: (60, 4.0), turns: 2, ..ALL_TOGETHER },
        Wear { dropouts: (40, 900.0), noisy: true, ..ALL_TOGETHER },
    ] {
        let (media, good) = read_worn(wear);
        assert!((100..SECTORS).contains(&good), "{good} sectors of {wear:?}");
        assert!(!media.verdict().unwrap().dump.unwrap().good);
    }
}

/// Track 18 alone, with other bytes in each turn.
fn dump_of_turns(turns: &[Vec<u8>]) -> Media {
    let flux = Flux::of_turns(|turn| flux::angles(&turns[turn], |_| 0), Wear { turns: turns.len(), ..IDEAL });
    open(flux::scp(&[(68, flux)]))
}

fn with_sector_5(fill: u8) -> Vec<u8> {
    gcr::track(&patched(d64(), &[(at(18, 5), &[fill; 256])]), 18)
}

fn sector_5(media: &Media) -> (u8, u8) {
    let read = media.read_sector(Place::new(18, 5)).unwrap();
    (read.error, read.bytes[9])
}

#[test]
fn sound_copies_that_differ_go_by_the_majority_and_a_tie_is_no_good() {
    for fills in [[7, 9, 9], [9, 7, 9], [9, 9, 7]] {
        assert_eq!(sector_5(&dump_of_turns(&fills.map(with_sector_5))), (0, 9));
    }
    let tied = dump_of_turns(&[7, 9].map(with_sector_5));
    assert_eq!(sector_5(&tied).0, 23);
    assert!(codes(&tied.findings()).contains(&"doubtful-sector"));
}

/// Where sector 5 starts on track 18, in bytes.
const FIFTH: usize = 5 * 371;

#[test]
fn a_sector_that_is_damaged_in_every_turn_is_pieced_together() {
    let turns = [60, 150, 260].map(|at| patched(with_sector_5(9), &[(FIFTH + at, &[0; 12])]));
    assert_eq!(sector_5(&dump_of_turns(&turns)), (0, 9));
}

#[test]
fn a_header_never_gets_the_next_sectors_data() {
    let scratched = patched(with_sector_5(9), &[(FIFTH + 20, &[0; 12]), (FIFTH + 368, &[0; 12])]);
    assert_eq!(sector_5(&dump_of_turns(&[scratched])).0, 22);
}

#[test]
fn a_protected_track_stays_one_turn_while_its_d64_takes_from_all() {
    let protected = patched(with_sector_5(9), &[(9 * 371, &gcr::sector(40, 0, *b"AB", &[3; 256]))]);
    let hurt = |at: &[usize]| at.iter().fold(protected.clone(), |track, &at| patched(track, &[(at, &[0; 12])]));
    let media = dump_of_turns(&[hurt(&[FIFTH + 99]), hurt(&[99, 470]), hurt(&[870, 1270])]);
    assert_eq!(sector_5(&media), (0, 9));
    let g64 = media.convert(Format::G64).unwrap();
    assert_eq!(codes(&g64.losses), ["lost-sector-data"]);
    assert_eq!(open(g64.bytes).read_track(18.0, None).unwrap().unwrap().bytes, hurt(&[FIFTH + 99]));
}

#[test]
fn pairs_of_pulses_that_a_pc_drive_invents_are_dropped() {
    let (image, mut random) = (varied_d64(), Random(1));
    let mut flux = Flux::of(&gcr::track(&image, 35), Wear { turns: 1, jitter: 0.05, ..IDEAL });
    let long = flux.pulses.windows(2).filter(|pair| pair[1] - pair[0] > 9.0 && random.even() < 0.05);
    let invented: Vec<_> = long.flat_map(|pair| [pair[0] + 4.2, pair[0] + 5.7]).collect();
    flux.pulses.extend(invented);
    flux.pulses.sort_by(f64::total_cmp);
    assert_eq!(good_sectors(&open(flux::scp(&[(136, flux)])), &image), 17);
}
