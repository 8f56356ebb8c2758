//! Flux dumps whose index pulses are missing, or come from a timer as they do for a flipped disk.

use crate::support::flux::{self, Flux, IDEAL, Wear};
use crate::support::*;
use halftrack::{Format, Media, Place};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Where the index pulses of a dump come from.
#[derive(Debug, Clone, Copy)]
enum Index {
    None,
    True,
    /// A timer, with its period in turns of the disk.
    Timer(f64),
}

#[derive(Debug, Clone, Copy)]
struct Drive {
    index: Index,
    rpm: f64,
    /// How many periods of the index are dumped. Without an index, a period is a turn.
    periods: usize,
    /// How far each track is turned against the one before, in bits.
    rotation: usize,
}

impl Drive {
    fn turns_dumped(self) -> f64 {
        self.periods as f64 * if let Index::Timer(period) = self.index { period } else { 1.0 }
    }

    fn flux_of(self, disk: &[u8], track: u8) -> Flux {
        let bytes = gcr::rotate(&gcr::track(disk, track), self.rotation * usize::from(track));
        let (turns, seed) = (self.turns_dumped().ceil() as usize, (self.rotation + usize::from(track)) as u64);
        let mut flux =
            Flux::of(&bytes, Wear { rpm: self.rpm, turns, jitter: 0.05, swing: (0.004, 1.3), seed, ..IDEAL });
        if let Index::Timer(period) = self.index {
            flux.indexes = (0..=self.periods).map(|count| count as f64 * period * 60e6 / self.rpm).collect();
        }
        flux
    }

    fn dump(self, disk: &[u8], tracks: &[u8]) -> Media {
        let slot = |&track: &u8| (2 * usize::from(track - 1), self.flux_of(disk, track));
        let mut slots: Vec<_> = tracks.iter().map(slot).collect();
        if !matches!(self.index, Index::None) {
            return open(flux::scp(&slots));
        }
        slots.iter_mut().for_each(|(_, flux)| flux.indexes.clear());
        halftrack::open_all(flux::streams("track", &slots)).next().unwrap().media.unwrap()
    }
}

/// A disk on which no two sectors are alike, or one that is nearly empty, where a wrong join is hardest to see.
fn disk(is_full: bool) -> Vec<u8> {
    if is_full { saved(&holding(Format::D64, &[("FULL", &program(664 * 254, 7))])) } else { d64() }
}

fn drives() -> impl Strategy<Value = Drive> {
    let index = prop_oneof![
        1 => Just(Index::None),
        1 => Just(Index::True),
        3 => (0.5..2.0).prop_map(Index::Timer),
        3 => (0.9..1.1).prop_map(Index::Timer),
    ];
    let rpm = prop_oneof![290.0..310.0, 350.0..370.0, 280.0..380.0];
    (index, rpm, 1..=3usize, 0..62_000usize).prop_map(|(index, rpm, periods, rotation)| Drive {
        index,
        rpm,
        periods,
        rotation,
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1541), failure_persistence: None, max_shrink_iters: 0, ..ProptestConfig::default() })]

    #[test]
    fn each_sector_is_right_or_has_an_error(drive in drives(), is_full in prop::bool::weighted(0.8)) {
        const TRACKS: [u8; 5] = [1, 17, 18, 25, 35];
        let disk = disk(is_full);
        let media = drive.dump(&disk, &TRACKS);
        let again = media.verdict().unwrap().dump.unwrap().again;
        let holds_each_sector = drive.turns_dumped() > 1.15 || matches!(drive.index, Index::True);
        for (track, sector) in TRACKS.into_iter().flat_map(|track| (0..sectors_on(track)).map(move |sector| (track, sector))) {
            let read = media.read_sector(Place::new(track, sector)).unwrap();
            if read.error == 0 {
                prop_assert!(read.bytes[..] == disk[at(track, sector)..][..256], "{track}/{sector} is wrong and good");
            } else {
                prop_assert!(!holds_each_sector, "{track}/{sector} was dumped whole, but has error {}", read.error);
                prop_assert!(again.contains(&track), "{track}/{sector} has error {} in a track called good", read.error);
            }
        }
    }
}

fn whole_dump(period: f64, rpm: f64, periods: usize) -> Media {
    let tracks: Vec<u8> = (1..=35).collect();
    Drive { index: Index::Timer(period), rpm, periods, rotation: 7919 }.dump(&disk(true), &tracks)
}

#[test]
fn a_timer_that_is_off_costs_no_sector_and_gives_no_finding() {
    for (period, rpm) in [(1.05, 300.0), (0.95, 300.0), (1.2, 360.0), (300.0 / 360.0, 300.0)] {
        let media = whole_dump(period, rpm, 2);
        assert!(media.convert(Format::D64).unwrap().bytes == disk(true), "{period}");
        assert_eq!(media.findings(), [], "{period}");
        assert!(detail(&media, "Index").contains("timer"));
    }
}

#[test]
fn one_short_turn_asks_for_a_dump_with_more() {
    let verdict = whole_dump(0.99, 300.0, 1).verdict().unwrap().dump.unwrap();
    assert!(!verdict.good && verdict.sentence.contains("Dump three turns or more"), "{verdict:?}");
}
