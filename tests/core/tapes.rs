//! Pulses to files.

mod sound;

use crate::support::files::{rom_block, rom_program, tap, turbo_program};
use crate::support::*;
use halftrack::{ErrorCode, FileType, Format};

fn body() -> Vec<u8> {
    noise(500, 1)
}

fn assert_reads(tap: Vec<u8>, findings: &[&str]) {
    let tape = open(tap);
    assert_eq!((names(&tape), codes(&tape.findings())), (vec!["GAME"], findings.to_vec()));
    assert_eq!(tape.read(0).unwrap(), [&[0, 0xC0], &body()[..]].concat());
}

/// Where a byte of the program's first or second copy starts.
fn pulse_of(byte: usize, copy: usize) -> usize {
    rom_block(&[0; 192]).len() + 300 + copy * (510 * 20 + 81) + (9 + byte) * 20
}

#[test]
fn all_three_versions_read() {
    let pulses = rom_program("GAME", &body());
    assert_reads(tap(0, &[&[0, 0], &pulses[..]].concat()), &[]);
    assert_reads(tap(1, &[&[0, 0x10, 0x27, 0], &pulses[..]].concat()), &[]);
    assert_reads(tap(2, &pulses.iter().flat_map(|pulse| [pulse / 2; 2]).skip(1).collect::<Vec<_>>()), &[]);
    assert_fails(halftrack::open(tap(3, &pulses), ""), ErrorCode::Unsupported, "version 3");
}

#[test]
fn both_loaders_follow_a_drifting_and_jittering_tape() {
    for pulses in [rom_program("GAME", &body()), turbo_program("GAME", &body())] {
        let speed = |at: usize| 0.8 + 0.45 * at as f64 / pulses.len() as f64 + 0.03 * (at as f64 / 300.0).sin();
        let worn = pulses
            .iter()
            .zip(noise(pulses.len(), 2))
            .enumerate()
            .map(|(at, (&pulse, jitter))| (f64::from(pulse) * speed(at)) as u8 + jitter % 5 - 2);
        assert_reads(tap(1, &worn.collect::<Vec<_>>()), &[]);
    }
}

#[test]
fn a_frame_in_step_is_read_though_its_marker_strays() {
    let strays = [0, 1].map(|copy| (pulse_of(10, copy), &[0x4C, 0x4D][..]));
    assert_reads(tap(1, &patched(rom_program("GAME", &body()), &strays)), &[]);
}

#[test]
fn one_copy_mends_the_other() {
    let pulses = rom_program("GAME", &body());
    let hurt =
        |second| patched(pulses.clone(), &[(pulse_of(10, 0) + 3, &[0x20; 30]), (pulse_of(second, 1) + 3, &[0x70; 30])]);
    assert_reads(tap(1, &hurt(300)), &["tape-mended"]);
    assert_fails(open(tap(1, &hurt(10))).read(0), ErrorCode::Damaged, "neither copy of its data has 2 bytes");

    // A dropout: one silence stands where forty bytes were.
    let silence: u32 = pulses[pulse_of(100, 0)..pulse_of(140, 0)].iter().map(|&pulse| 8 * u32::from(pulse)).sum();
    assert_reads(
        tap(1, &[&pulses[..pulse_of(100, 0)], &(silence << 8).to_le_bytes(), &pulses[pulse_of(140, 0)..]].concat()),
        &["tape-mended"],
    );
}

#[test]
fn a_seq_file_ends_at_its_zero() {
    let text = b"0123456789".repeat(25);
    let blocks = [
        padded(b"\x04\x3C\x03\xFC\x03TEXT", 192, b' '),
        [&[2], &text[..191]].concat(),
        padded(&[&[2], &text[191..], &[0]].concat(), 192, b'X'),
    ];
    let tape = open(tap(1, &blocks.map(|block| rom_block(&block)).concat()));
    assert_eq!((tape.entries()[0].kind, tape.read(0).unwrap()), (FileType::Seq, text));
}

#[test]
fn another_loader_is_reported_with_its_place_and_is_a_loss() {
    let (known, other) =
        (rom_program("GAME", &body()), noise(4000, 3).iter().map(|byte| [0x12, 0x24][usize::from(byte & 1)]).collect());
    let bytes = tap(1, &[known, other].concat());
    assert_reads(bytes.clone(), &["unknown-loader"]);
    let losses = open(bytes).convert(Format::D64).unwrap().losses;
    assert!(losses[0].message.starts_with("From 0:13.") && losses[0].message.contains("pulses"), "{losses:?}");
}

#[test]
fn our_tape_has_the_roms_pilot_and_frames() {
    let ours = saved(&holding(Format::Tap, &[("GAME", &[&[0, 0xC0], &body()[..]].concat())]));
    let header = &rom_program("GAME", &body())[300..rom_block(&[0; 192]).len()];
    assert_eq!(ours[20..][..27_136 + header.len()], [&[0x30; 27_136], header].concat());
}

#[test]
fn a_file_is_added_at_the_timing_of_the_tapes_machine_in_every_version() {
    let c64 = rom_program("GAME", &body());
    let at_lengths = |lengths: [u8; 3]| c64.iter().map(|&pulse| lengths[usize::from(pulse - 0x30) / 0x12]).collect();
    // The C16's tape claims to be a C64's, as many do.
    for (machine, lengths) in [(0, [0x30, 0x42, 0x56]), (1, [0x2B, 0x3F, 0x53]), (0, [0x35, 0x6A, 0xD4])] {
        let pulses: Vec<u8> = at_lengths(lengths);
        let halves = pulses.iter().flat_map(|pulse| [pulse / 2, pulse.div_ceil(2)]).collect();
        for (version, stored) in [(0, &pulses), (1, &pulses), (2, &halves)] {
            let before = patched(tap(version, stored), &[(13, &[machine])]);
            let mut tape = open(before.clone());
            tape.add_file("MORE", &program(99, 2), Default::default()).unwrap();
            assert_eq!(
                (names(&tape), tape.read(1).unwrap(), tape.findings()),
                (vec!["GAME", "MORE"], program(99, 2), vec![])
            );
            let after = saved(&tape);
            assert!(after[12] == version && after[20..].starts_with(stored));
            assert_eq!(after[before.len()], if version == 2 { lengths[0] / 2 } else { lengths[0] });
        }
    }
}
