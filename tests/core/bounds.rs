//! Inputs past the limits, and inputs built to make much work below them. Unbounded work would never end here.

use crate::support::files::{gzip, zip};
use crate::support::recorder::{Bits, SILENCE, top_first};
use crate::support::*;
use halftrack::{ErrorCode, Export, Format, Media, Picture, View};

fn look_at_everything(media: &Media) {
    assert!(media.listing().lines().count() > media.entries().len() && !media.findings().is_empty());
    for &picture in media.pictures() {
        assert_eq!(media.render(View::new(picture, 200, 200)).unwrap().pixels.data.len(), 160_000);
    }
}

#[test]
fn each_limit_is_named() {
    assert_fails(halftrack::open(vec![0; (64 << 20) + 1], "a.tap"), ErrorCode::TooLarge, "64 MiB");
    assert_fails(halftrack::open(gzip(&vec![0; 65 << 20]), "a.d64.gz"), ErrorCode::TooLarge, "64 MiB");
    assert_fails(
        halftrack::open((0..9).fold(d64(), |inner, _| gzip(&inner)), ""),
        ErrorCode::TooLarge,
        "nested deeper than the limit of 8",
    );
    let crowd = zip(&vec![("a.txt", &b""[..]); 400]);
    assert_fails(halftrack::open(zip(&vec![("a.zip", &crowd[..]); 300]), ""), ErrorCode::TooLarge, "limit of 100000");
    let heavy = zip(&[("a.txt", &vec![0; 30 << 20])]);
    assert_fails(
        halftrack::open(zip(&vec![("a.zip", &heavy[..]); 12]), ""),
        ErrorCode::TooLarge,
        "expands past the limit of 256 MiB",
    );
    assert_fails(open(d64()).render(View::new(Picture::Disc, 9000, 1)), ErrorCode::TooLarge, "8192");
}

#[test]
fn thousands_of_entries_may_share_one_long_chain() {
    let mut image = saved(&holding(Format::D81, &[("LONG", &program(1560 * 254, 1))]));
    let slot = image[(39 * 40 + 3) * 256..][..32].to_vec();
    for index in 39 * 40 + 3..3200 {
        let link = if index == 3199 { [0, 0xFF] } else { [((index + 1) / 40 + 1) as u8, ((index + 1) % 40) as u8] };
        image[index * 256..][..256].copy_from_slice(&patched(slot.repeat(8), &[(0, &link)]));
    }
    let disk = open(image);
    assert_eq!((disk.entries().len(), disk.entries()[13_095].size), (13_096, 1560 * 254));
    look_at_everything(&disk);
    assert_fails(disk.export(Export::Files), ErrorCode::TooLarge, "128 MiB");
}

#[test]
fn all_t64_slots_may_lie_over_the_same_data() {
    let mut t64 = files::t64(&vec![("SAME", 0x801, 0xF801, &b""[..]); 65_535]);
    t64.extend(noise(0xF000 + 5, 1));
    let t64 = open(t64);
    assert_eq!((t64.entries()[65_534].file_name.as_str(), t64.read(65_534).unwrap().len()), ("same~65535.prg", 0xF002));
    look_at_everything(&t64);
    assert_fails(t64.convert(Format::Lynx), ErrorCode::TooLarge, "128 MiB");
}

#[test]
fn every_g64_slot_may_point_at_one_huge_track_of_syncs() {
    let header =
        [&[0xFF, 0xFF][..], &gcr::encode(&[8, 1 ^ 0x41 ^ 0x42, 0, 1, 0x42, 0x41, 15, 15]), &[0xFF, 0xFF, 0x55, 0xD4]]
            .concat();
    for pattern in [vec![0xFF], vec![0xFF, 0xDF, 0xFB, 0xFF, 0x7F, 0xEF, 0xFD, 0xFF, 0xBF, 0xF7, 0xFE], header] {
        let mut g64 = gcr::g64(&[(1.0, pattern.iter().copied().cycle().take(65_535).collect(), 3)]);
        (1..84).for_each(|entry| g64.copy_within(12..16, 12 + 4 * entry));
        let disk = open(g64);
        look_at_everything(&disk);
        assert!(!disk.convert(Format::D64).unwrap().losses.is_empty());
    }
}

#[test]
fn silences_cannot_blow_a_tape_up() {
    let block = files::rom_block(&[1, 2, 3]);
    let with_dropout =
        [&block[240..300 + 10 * 20], &[0, 0xFF, 0xFF, 0xFF].repeat(30), &block[300 + 10 * 20..300 + 13 * 20]].concat();
    let bytes = files::tap(1, &with_dropout.repeat(2000));
    let tape = open(bytes.clone());
    assert!(tape.entries().len() == 2000 && tape.entries().iter().map(|entry| entry.size).sum::<usize>() < bytes.len());
}

#[test]
fn a_tape_of_nothing_but_pilots_or_false_headers_is_gone_over_a_few_times() {
    let fill = |bits: Bits| bits.pulses([0x24, 0x42]).into_iter().cycle().take(3 << 20).collect::<Vec<_>>();
    let pilots = (0..=255).fold(top_first(), |bits, byte| bits.pilot(byte, 6).pilot(!byte, 1));
    // Each of these claims all of memory, and none is true.
    let headers = top_first().pilot(0x40, 30).bytes(&[0x5A, 2, 0, 0xFF, 0xFF, 0x17, 0x80]);
    for bits in [pilots, headers, top_first().bit(0, 3000).bit(1, 1), top_first().bit(1, 2100).bytes(&[0x33; 9])] {
        let tape = open(files::tap(1, &fill(bits)));
        assert!(tape.entries().iter().map(|entry| entry.size).sum::<usize>() <= 3 << 17);
    }
    let crumb = [loaders::freeload(0x1000, &[1, 2]).pulses([0x24, 0x42]).split_off(120 * 8), SILENCE.into()].concat();
    assert_fails(halftrack::open(files::tap(1, &crumb.repeat(70_000)), ""), ErrorCode::TooLarge, "65535");
}

#[test]
fn silences_cannot_blow_a_sound_up() {
    let tape = open(files::tap(1, &[0, 0xFF, 0xFF, 0xFF].repeat(1000)));
    assert_fails(tape.convert(Format::Wav), ErrorCode::TooLarge, "512 MiB");
}

#[test]
fn a_header_alone_allocates_nothing() {
    let huge = [0xF0, 0xFF, 0xFF, 0x7F];
    assert_eq!(open(patched(files::tap(1, &[0x30; 9]), &[(16, &huge)])).entries().len(), 0);
    assert_eq!(open(patched(files::snapshot(2), &[(0x0E, &[0xFF; 4])])).entries()[2].size, 0);
    assert_fails(halftrack::open(patched(files::LHA.into(), &[(11, &huge)]), ""), ErrorCode::Damaged, "LHA header");
}
