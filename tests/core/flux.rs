//! Flux dumps: their containers and layouts, what is found in them, and writing them.

use crate::support::flux::{self, Flux, IDEAL, Random, Wear};
use crate::support::*;
use halftrack::{Colouring, ErrorCode, Format, Grade, Media, Picture, View};

const ONCE: Wear = Wear { turns: 1, jitter: 0.04, ..IDEAL };

fn tracks() -> Vec<gcr::Track> {
    gcr::tracks(&d64(), 35)
}

fn as_d64(media: &Media) -> Vec<u8> {
    media.convert(Format::D64).unwrap().bytes
}

#[track_caller]
fn assert_is_the_disk(media: &Media) {
    assert!(as_d64(media) == d64(), "{:?}", codes(&media.findings()));
}

fn open_all(files: Vec<(String, Vec<u8>)>) -> Vec<(String, Media)> {
    halftrack::open_all(files).map(|opened| (opened.name, opened.media.unwrap())).collect()
}

fn bits(media: &Media, track: f32) -> Option<Vec<u8>> {
    media.read_track(track, None).unwrap().map(|track| track.bytes)
}

fn message(media: &Media, code: &str) -> String {
    media.findings().into_iter().find(|finding| finding.code == code).unwrap().message
}

#[test]
fn the_headers_decide_the_layout_at_either_speed() {
    let layouts: [fn(usize) -> usize; 4] = [|step| 2 * step, |step| step, |step| step / 2, |step| 2 * step + 2];
    for (layout, rpm) in layouts.into_iter().zip([360.0, 300.0, 297.0, 362.0]) {
        let media = open(flux::scp(&flux::slots(&tracks(), Wear { rpm, ..ONCE }, layout)));
        assert_is_the_disk(&media);
        assert_eq!((media.format(), codes(&media.findings())), (Format::Scp, vec![]));
        assert_eq!(media.verdict().unwrap().dump.unwrap().sentence, "The dump is good.");
    }
}

#[test]
fn a_track_is_kept_bit_for_bit_from_the_index() {
    let track = gcr::rotate(&tracks()[0].1, 12_345);
    for turns in [1, 2, 5] {
        assert_eq!(bits(&open(flux::scp(&[(0, Flux::of(&track, Wear { turns, ..ONCE }))])), 1.0), Some(track.clone()));
    }
}

#[test]
fn a_track_that_is_all_sync_is_kept_from_any_number_of_turns() {
    for turns in [1, 2, 3] {
        let wear = Wear { turns, ..ONCE };
        let media = open(flux::scp(&[(0, Flux::of(&tracks()[0].1, wear)), (70, Flux::of(&[0xFF; 6250], wear))]));
        assert!(bits(&media, 36.0) == Some(vec![0xFF; 6250]), "{turns} turns");
    }
}

#[test]
fn a_half_track_is_kept_only_if_it_is_its_own() {
    let (mut all, own) = (tracks(), gcr::encode(&noise(5000, 1)));
    all.extend([(3.5, all[2].1.clone(), 3), (20.5, own.clone(), 0), (36.0, gcr::encode(&noise(5000, 2)), 0)]);
    all.push((36.5, gcr::rotate(&all[37].1, 999), 0));
    for layout in [|step| 2 * step, |step| step] {
        let mut slots = flux::slots(&all, Wear { turns: 2, ..ONCE }, layout);
        slots.push((layout(9), Flux::noise(Wear { turns: 2, ..ONCE })));
        let media = open(flux::scp(&slots));
        assert_is_the_disk(&media);
        assert_eq!([3.5, 5.5, 20.5, 36.5].map(|track| bits(&media, track)), [None, None, Some(own.clone()), None]);
        assert!(message(&media, "echo-left-out").contains("2 half tracks"));
    }
}

#[test]
fn the_back_of_a_flippy_disk_is_a_medium_of_its_own() {
    let back = gcr::tracks(&saved(&holding(Format::D64, &[("BACK", b"\x01\x08")])), 35);
    let mut slots = flux::slots(&tracks(), ONCE, |step| 2 * step);
    let seen_by_head_1 = flux::slots(&back[4..], ONCE, |step| 2 * (step - 8) + 1);
    slots.extend(seen_by_head_1.into_iter().map(|(slot, flux)| (slot, flux.reversed())));
    let both = open_all(vec![("game.scp".into(), flux::scp(&slots))]);
    let listed: Vec<_> = both.iter().map(|(name, media)| (name.as_str(), names(media))).collect();
    assert_eq!(listed, [("game.scp", vec!["ONE", "TWO"]), ("game-back.scp", vec!["BACK"])]);
    assert_eq!(both[1].1.verdict().unwrap().dump.unwrap().again, [1, 2, 3, 4]);
    assert!(message(&both[1].1, "missing-tracks").contains("tracks 1 to 4, where the drive's head could not go"));
    assert_eq!(codes(&open(flux::scp(&slots)).findings()), ["second-disk"]);
    assert_eq!(open_all(flux::streams("track", &slots)).len(), 2);
}

#[test]
fn both_sides_of_a_1571_disk_are_one_medium() {
    let disk = holding(Format::D71, &[("LONG", &program(200_000, 1))]);
    let side = |head: usize| {
        let track = |number: u8| (number.into(), bits(&disk, f32::from(number + 35 * head as u8)).unwrap(), 0);
        flux::slots(&(1..=35).map(track).collect::<Vec<_>>(), ONCE, move |step| step + head)
    };
    let written = [Format::P64, Format::Scp].map(|format| disk.convert(format).unwrap().bytes);
    for bytes in written.into_iter().chain([flux::scp(&[side(0), side(1)].concat())]) {
        assert!(open(bytes).convert(Format::D71).unwrap().bytes == saved(&disk));
    }
}

#[test]
fn the_old_back_of_a_disk_that_a_1541_formatted_anew_is_a_leftover() {
    let old = halftrack::create(Format::D71, "OLD", "CD").unwrap();
    let back: Vec<_> = (1..=35u8).map(|track| (track.into(), bits(&old, f32::from(track + 35)).unwrap(), 0)).collect();
    let slots = [flux::slots(&tracks(), ONCE, |step| step), flux::slots(&back, ONCE, |step| step + 1)].concat();
    let media = open(flux::scp(&slots));
    assert_is_the_disk(&media);
    assert_eq!(codes(&media.convert(Format::D64).unwrap().losses), ["old-back"]);
    assert_eq!(media.verdict().unwrap().grade, Grade::Leftovers);
}

#[test]
fn a_kryoflux_set_is_one_medium_and_its_missing_files_are_named() {
    let mut files = flux::streams("disk/track", &flux::slots(&tracks(), Wear { turns: 2, ..ONCE }, |step| 2 * step));
    let members: Vec<_> = files.iter().map(|(name, bytes)| (name.as_str(), &bytes[..])).collect();
    let zipped = open(files::zip(&members));
    assert_is_the_disk(&zipped);
    assert_eq!((zipped.format(), codes(&zipped.findings())), (Format::KryoFlux, vec![]));
    files.retain(|(name, _)| !["disk/track06.0.raw", "disk/track68.0.raw"].contains(&name.as_str()));
    files[0].1.truncate(40_000);
    let (_, media) = open_all(files).remove(0);
    assert_eq!(media.convert(Format::D64).unwrap().name, "disk.d64");
    assert_eq!(message(&media, "missing-files"), "The set lacks track06.0.raw, track68.0.raw.");
    assert!(message(&media, "cut-short").starts_with("track00.0.raw"));
    assert_eq!(media.verdict().unwrap().dump.unwrap().again, [4, 35]);
}

#[test]
fn without_indexes_a_turn_runs_from_a_header_to_its_repeat() {
    for rpm in [300.0, 360.0] {
        let mut slots = flux::slots(&tracks(), Wear { turns: 2, rpm, ..ONCE }, |step| step);
        slots.iter_mut().for_each(|(_, flux)| flux.pulses.truncate(flux.pulses.len() * 6 / 10));
        slots.iter_mut().for_each(|(_, flux)| flux.indexes.truncate(1));
        let (_, media) = open_all(flux::streams("t", &slots)).remove(0);
        assert_is_the_disk(&media);
        assert_eq!(codes(&media.findings()), [""; 0]);
    }
}

#[test]
fn hfe_is_read_in_both_versions() {
    let plain: Vec<_> = tracks().into_iter().map(|(_, bytes, _)| bytes).collect();
    assert_is_the_disk(&open(flux::hfe(b"HXCPICFE", &plain)));
    let with_orders = |bytes: &Vec<u8>| {
        let halves = |&byte: &u8| if byte < 0xF0 { vec![byte] } else { vec![0xF3, 4, 0x0F, 0xF0, 0xF3, 4, byte & 15] };
        [0xF1, 0xF2, 117].into_iter().chain(bytes.iter().flat_map(halves)).collect::<Vec<u8>>()
    };
    let mut cylinders: Vec<_> = plain.iter().map(with_orders).collect();
    assert_is_the_disk(&open(flux::hfe(b"HXCHFEV3", &cylinders)));
    cylinders[0][200..210].fill(0xF4);
    assert!(message(&open(flux::hfe(b"HXCHFEV3", &cylinders)), "weak-bits").starts_with("Track 1 has 1 area"));
}

#[test]
fn an_nb2_gives_the_soundest_read_in_the_chosen_zone() {
    let all = tracks();
    let mut nb2 = patched(gcr::nib(&all)[..256].into(), &[(13, &[2, 0, 1])]);
    for (number, bytes, zone) in all {
        for read in 0..16 {
            let dump: Vec<u8> = bytes.iter().cycle().skip(read * 311).take(8192).copied().collect();
            nb2.extend(match read {
                _ if read / 4 != usize::from(zone) => noise(8192, 1),
                _ if read % 4 != number as usize % 4 => patched(dump, &[(3000, &[0; 400])]),
                _ => dump,
            });
        }
    }
    assert_is_the_disk(&open(nb2.clone()));
    let cut = open(&nb2[..nb2.len() * 2 / 3]);
    assert!(names(&cut) == ["ONE", "TWO"] && cut.verdict().unwrap().cut_short);
}

#[test]
fn zones_come_from_the_timings() {
    let (odd, mixed) = (padded(&tracks()[34].1, 7692, 0x55), tracks()[29].1.clone());
    let zone_at = |byte: usize| if byte < 3333 { 0 } else { 2 };
    let slow_writer = padded(&tracks()[17].1, 7142 * 1035 / 1000, 0x55);
    let mixed = Flux::of_turns(|_| flux::angles(&mixed, zone_at), ONCE);
    let media = open(flux::scp(&[(68, Flux::of(&slow_writer, ONCE)), (116, mixed), (136, Flux::of(&odd, ONCE))]));
    let read = |track: f32| media.read_track(track, None).unwrap().unwrap();
    assert_eq!([read(18.0).zone, read(35.0).zone], [2, 3]);
    assert_eq!([50, 3300, 3360, 6600].map(|byte| read(30.0).zones.unwrap()[byte]), [0, 0, 2, 2]);
    assert_eq!(bits(&media, 30.0), Some(tracks()[29].1.clone()));
}

/// Track 18 in five turns, with noise in its sector 3 and, on track 36, sixteen bits that fall either way.
fn weak_dump() -> Media {
    let wear = Wear { turns: 5, ..ONCE };
    let mut noisy = Flux::of(&tracks()[17].1, wear);
    for turn in 0..5 {
        noisy.wipe(noisy.indexes[turn] + 30_000.0, 1000.0, Some(&mut Random(turn as u64)));
    }
    let key = |turn: usize| gcr::encode(&patched(noise(5000, 1), &[(2000, &noise(2, turn as u64))]));
    open(flux::scp(&[(68, noisy), (140, Flux::of_turns(|turn| flux::angles(&key(turn), |_| 0), wear))]))
}

#[test]
fn weak_areas_are_findings_and_losses_where_they_cannot_be_kept() {
    let media = weak_dump();
    let weak = |findings: Vec<halftrack::Finding>| -> Vec<_> {
        findings
            .into_iter()
            .filter(|found| found.code.contains("weak"))
            .map(|found| (found.code, found.track.unwrap()))
            .collect()
    };
    let (no_flux, weak_bits) = (("weak-no-flux", 18.0), ("weak-bits", 36.0));
    assert_eq!(weak(media.findings()), [no_flux, weak_bits]);
    let lost = [Format::D64, Format::G64, Format::Scp, Format::P64].map(|to| weak(media.convert(to).unwrap().losses));
    assert_eq!(lost, [vec![no_flux, weak_bits], vec![weak_bits], vec![weak_bits], vec![]]);
    assert_eq!(weak(open(media.convert(Format::P64).unwrap().bytes).findings()), [no_flux, weak_bits]);
    let track = bits(&media, 18.0).unwrap();
    assert!(track[1290..1325] == [0; 35] && track.len().abs_diff(7142) < 4);
    assert!(!media.verdict().unwrap().enough);
}

#[test]
fn an_edited_p64_keeps_its_weak_pulses() {
    let mut tracks = tracks();
    tracks.truncate(18);
    let mut p64 = open(weak_dump().convert(Format::P64).unwrap().bytes);
    let before = saved(&p64);
    p64.write_track(1.0, None, &tracks[0].1, &[]).unwrap();
    let after = p64.convert(Format::P64).unwrap();
    assert!(after.losses.is_empty() && after.bytes.ends_with(&before[24..]) && after.bytes.len() > before.len());
}

#[test]
fn a_g64_goes_to_flux_and_back_bit_for_bit() {
    let mut all = tracks();
    all.extend([(7.5, gcr::encode(&noise(6152, 1)), 3), (37.0, vec![0xFF; 6250], 0), (38.0, vec![0x55; 6250], 0)]);
    all[3].1 = patched(all[3].1.clone(), &[(7640, &[0; 30])]);
    let g64 = open(gcr::g64(&all));
    for format in [Format::P64, Format::Scp] {
        let written = g64.convert(format).unwrap();
        let again = open(written.bytes);
        assert_eq!((again.format(), codes(&written.losses)), (format, vec![]));
        all.iter()
            .for_each(|(track, bytes, _)| assert!(bits(&again, *track).as_ref() == Some(bytes), "{format} {track}"));
    }
    all[34].2 = 3;
    assert_eq!(codes(&open(gcr::g64(&all)).convert(Format::P64).unwrap().losses), ["unusual-speed"]);
}

#[test]
fn other_machines_disks_and_broken_files_say_what_they_are() {
    let (mut random, mut mfm) = (Random(1), Flux::of(&[0], Wear { rpm: 300.0, ..ONCE }));
    let steps = std::iter::successors(Some(4.0), |time| Some(time + 4.0 + 2.0 * (random.even() * 2.4).floor()));
    mfm.pulses = steps.take_while(|&time| time < 200_000.0).collect();
    assert_fails(
        halftrack::open(flux::scp(&[(0, mfm)]), ""),
        ErrorCode::Unsupported,
        "no 1541 sectors. Its timings are MFM",
    );
    assert_fails(halftrack::open(flux::scp(&[(0, Flux::noise(ONCE))]), ""), ErrorCode::Unsupported, "unformatted");
    let scp = flux::scp(&flux::slots(&tracks(), ONCE, |step| step));
    assert_fails(halftrack::open(patched(scp.clone(), &[(9, &[8])]), ""), ErrorCode::Unsupported, "times of 8 bits");
    assert_fails(halftrack::open(&scp[..600], ""), ErrorCode::Damaged, "no track");
    let cut = open(&scp[..scp.len() * 3 / 4]);
    assert!(names(&cut) == ["ONE", "TWO"] && cut.verdict().unwrap().cut_short);
    let p64 = open(d64()).convert(Format::P64).unwrap().bytes;
    assert!(message(&open(patched(p64, &[(32, &[1, 2, 3])])), "bad-field").contains("CRC"));
}

#[test]
fn the_verdict_tells_wear_from_errors_that_are_on_the_disk() {
    let mut all = tracks();
    all[1].1[100] ^= 0x01;
    let mut slots = flux::slots(&all, Wear { turns: 2, ..ONCE }, |step| step);
    slots[6].1 = Flux::noise(Wear { turns: 2, ..ONCE });
    slots[7].1 = Flux::of(&all[7].1, Wear { turns: 2, dropouts: (40, 3000.0), ..ONCE });
    let verdict = open(flux::scp(&slots)).verdict().unwrap().dump.unwrap();
    assert!(verdict.again == [7, 8] && verdict.sentence.starts_with("Dump tracks 7 and 8 again"), "{verdict:?}");
    assert_eq!(open(d64()).verdict().unwrap().dump, None);
}

#[test]
fn the_pictures_show_each_turn_and_where_the_turns_disagree() {
    let media = weak_dump();
    let listed: Vec<_> = media.flux_tracks().into_iter().map(|flux| (flux.track, flux.turns)).collect();
    assert_eq!(listed, [(18.0, 5), (36.0, 5)]);
    let mut view = View::new(Picture::Flux, 600, 300);
    let first = media.render(view).unwrap();
    assert!(first.description.starts_with("The flux of track 18 in turn 1 of 5"));
    let hit = media.pick(view, 26.0, 150.0).unwrap().unwrap();
    assert!(hit.sector == Some(0) && hit.text.contains("cells"), "{hit:?}");
    view.turn = 2;
    assert_ne!(media.render(view).unwrap().pixels, first.pixels);
    assert_eq!(media.view_of(view, 36.0, None).unwrap().track, Some(36.0));
    view.turn = 6;
    assert_fails(media.render(view), ErrorCode::InvalidArgument, "no turn 6");
    let mut tracks = View::new(Picture::Tracks, 1048, 376);
    tracks.colouring = Colouring::Quality;
    let at = |x: f64, y: f64| media.pick(tracks, 40.0 + x * 1000.0, y).unwrap().unwrap().text;
    assert!(at(0.183, 183.0).ends_with("no flux") || at(0.183, 183.0).contains("no flux ·"));
    assert!(at(0.4, 363.0).contains("the turns disagree") && !at(0.7, 363.0).contains("disagree"));
    assert!(!open(d64()).pictures().contains(&Picture::Flux));
}
