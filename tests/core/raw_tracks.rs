//! What only raw tracks can hold.

use crate::support::*;
use halftrack::{Format, Grade, Place, Severity};

/// The findings, and the losses of a D64, with one track replaced or added.
fn with_track(number: f32, bytes: Vec<u8>, zone: u8) -> (Vec<&'static str>, Vec<&'static str>) {
    let disk = open(gcr::g64(&[gcr::tracks(&d64(), 35), vec![(number, bytes, zone)]].concat()));
    let losses = disk.convert(Format::D64).unwrap().losses;
    assert_eq!(disk.verdict().unwrap().enough, losses.iter().all(|loss| loss.severity == Severity::Info));
    assert!(losses.iter().all(|loss| loss.track == Some(number)), "{losses:?}");
    let mut findings = codes(&disk.findings());
    findings.retain(|code| *code != "sector-error" && !codes(&losses).contains(code));
    (findings, codes(&losses))
}

#[test]
fn each_sign_is_named_and_only_lost_data_counts_against_a_d64() {
    let track = |number| gcr::track(&d64(), number);
    let sector = |track, sector, id: &[u8; 2]| gcr::sector(track, sector, *id, &[0; 256]);
    let foreign = gcr::encode(&noise(6152, 1));
    type Codes = &'static [&'static str];
    let cases: [(f32, Vec<u8>, u8, Codes, Codes); 13] = [
        (5.5, foreign.clone(), 3, &["no-sync"], &["half-track"]),
        (5.5, vec![0x55; 7000], 3, &[], &[]),
        (5.0, vec![0xFF; 7692], 3, &[], &["all-sync"]),
        (5.0, vec![0x55; 7692], 3, &["no-sync"], &[]),
        (5.0, foreign.clone(), 3, &["no-sync"], &["foreign-track"]),
        (5.0, patched(track(5), &[(7620, &[0xFF; 72])]), 3, &["long-sync"], &[]),
        (5.0, track(5), 1, &[], &["unusual-speed"]),
        (5.0, [track(5), sector(5, 21, b"AB")].concat(), 3, &["unusual-length"], &["extra-sector"]),
        (5.0, [track(5), sector(5, 3, b"AB")].concat(), 3, &["repeated-sector", "unusual-length"], &[]),
        (5.0, track(4), 3, &["fat-track"], &["foreign-track"]),
        (5.0, patched(track(5), &[(7620, &[0; 40])]), 3, &["invalid-gcr"], &[]),
        (5.0, patched(track(5), &[(0, &sector(5, 0, b"ZZ"))]), 3, &[], &["foreign-id"]),
        (38.0, foreign[..6250].into(), 0, &["no-sync", "past-track-35"], &["foreign-track"]),
    ];
    for (case, (number, bytes, zone, signs, losses)) in cases.into_iter().enumerate() {
        assert_eq!(with_track(number, bytes, zone), (signs.to_vec(), losses.to_vec()), "case {case}");
    }
}

#[test]
fn a_header_id_unlike_the_bams_is_a_loss() {
    let mut disk = open(gcr::g64(&gcr::tracks(&d64(), 35)));
    let bam = patched(d64(), &[(at(18, 0) + 0xA2, b"XY")]);
    disk.write_sector(Place::new(18, 0), bam[at(18, 0)..][..256].try_into().unwrap()).unwrap();
    let output = disk.convert(Format::D64).unwrap();
    assert_eq!((output.bytes, codes(&output.losses)), (bam, vec!["header-id"]));
    assert_eq!(disk.verdict().unwrap().grade, Grade::Leftovers);
}

fn formatted(track: u8, data: &[u8]) -> Vec<u8> {
    padded(&(0..17).flat_map(|sector| gcr::sector(track, sector, *b"AB", data)).collect::<Vec<_>>(), 6250, 0x55)
}

/// What a drive reads where there is no flux: few ones.
fn no_flux(length: usize) -> Vec<u8> {
    noise(length, 9).iter().map(|byte| byte & 0xC6).collect()
}

#[test]
fn the_verdict_tells_leftovers_from_what_is_needed() {
    let last = || gcr::track(&d64(), 35);
    let past = |tracks: &[(f32, Vec<u8>)]| {
        tracks.iter().map(|(number, bytes)| (*number, bytes.clone(), 0)).collect::<Vec<_>>()
    };
    let slow = (30.0, padded(&gcr::track(&d64(), 30), 7142, 0x55), 2);
    let cases: [(Vec<gcr::Track>, Grade, usize, &str); 10] = [
        (vec![], Grade::Whole, 0, "A D64 is enough: every sector reads"),
        (past(&[(36.0, formatted(36, &[1; 256]))]), Grade::Whole, 0, "A D64 is enough"),
        (past(&[(36.0, no_flux(6250)), (1.5, no_flux(6250))]), Grade::Leftovers, 0, "no format on tracks 1.5 and 36"),
        (
            past(&[(36.0, last()), (37.0, last()), (38.0, last())]),
            Grade::Leftovers,
            3,
            "copies of the last track on tracks 36 to 38",
        ),
        (past(&[(36.0, formatted(1, &[1; 256]))]), Grade::Leftovers, 1, "empty sectors on track 36"),
        (past(&[(36.0, vec![0xFF; 6250]), (37.0, vec![0xFF; 6250])]), Grade::Leftovers, 2, "sync as filler"),
        (vec![(5.0, gcr::track(&d64(), 5), 0)], Grade::Leftovers, 1, "wrong speed table on track 5"),
        (vec![slow], Grade::Needed, 1, "(unusual speed on track 30). Keep the G64."),
        (past(&[(36.0, formatted(1, &noise(256, 1)))]), Grade::Needed, 1, "data in a foreign format on track 36"),
        (past(&[(36.0, vec![0xFF; 6250])]), Grade::Needed, 1, "nothing but sync on track 36"),
    ];
    for (tracks, grade, losses, words) in cases {
        let disk = open(gcr::g64(&[gcr::tracks(&d64(), 35), tracks].concat()));
        let (verdict, output) = (disk.verdict().unwrap(), disk.convert(Format::D64).unwrap());
        assert!(verdict.sentence.contains(words), "{}", verdict.sentence);
        assert_eq!(
            (verdict.grade, verdict.enough, output.losses.len()),
            (grade, grade != Grade::Needed, losses),
            "{words}"
        );
        assert!(disk.findings().iter().all(|finding| !finding.message.contains("side")), "{words}");
    }
}

#[test]
fn junk_past_track_35_is_a_leftover_unless_a_sync_leads_to_a_key() {
    let junk =
        patched(vec![0; 6250], &[(500, &no_flux(900)), (3000, &gcr::encode(&noise(40, 1))), (4000, &[0x55; 90])]);
    let key = patched(junk.clone(), &[(2995, &[0xFF; 5]), (3000, &[0x69])]);
    let grade = |number: f32, bytes: &Vec<u8>| {
        open(gcr::g64(&[gcr::tracks(&d64(), 35), vec![(number, bytes.clone(), 0)]].concat())).verdict().unwrap().grade
    };
    assert_eq!(
        [grade(36.0, &junk), grade(36.0, &key), grade(35.0, &junk)],
        [Grade::Leftovers, Grade::Needed, Grade::Needed]
    );
}

#[test]
fn cut_short_is_said_only_when_sectors_are_missing() {
    let is_cut = |bytes: &[u8]| halftrack::open(bytes, "a.d64").unwrap().verdict().unwrap().cut_short;
    let few_error_bytes = [d64(), vec![1; 100], vec![5]].concat();
    assert_eq!([is_cut(&d64()[..170_000]), is_cut(&few_error_bytes)], [true, false]);
}

#[test]
fn an_unformatted_track_of_a_nib_is_blank() {
    let nib = open(gcr::nib(
        &[gcr::tracks(&d64(), 35), vec![(36.0, no_flux(8192), 2), (37.0, vec![0x88; 8192], 2)]].concat(),
    ));
    assert_eq!((codes(&nib.findings()), nib.convert(Format::D64).unwrap().losses), (vec!["unformatted-track"], vec![]));
}

#[test]
fn a_nib_track_without_sync_is_cut_at_its_turn_in_any_zone() {
    let nib = open(gcr::nib(&[(1.0, gcr::encode(&noise(5016, 1)), 3)]));
    assert_eq!(nib.read_track(1.0, None).unwrap().unwrap().bytes.len(), 6270);
}

#[test]
fn mfm_tracks_keep_their_length_and_their_mark_through_an_edit() {
    let mfm = noise(12_000, 3);
    let cases: [(u16, u8); 3] = [(12_000 | 0x8000, 2), (12_000, 8), (12_000 / 8, 8)];
    for (field, speed) in cases {
        let mut g64 = gcr::g64(&[vec![(36.0, mfm.clone(), speed)], gcr::tracks(&d64(), 35)].concat());
        g64[12 + 8 * 84..][..2].copy_from_slice(&field.to_le_bytes());
        let mut disk = open(g64);
        assert_eq!(disk.read_track(36.0, None).unwrap().unwrap().bytes, mfm);
        assert!(disk.convert(Format::D64).unwrap().losses[0].message.contains("MFM"));
        disk.rename(0, "X").unwrap();
        let (again, stored) = (saved(&disk), [&field.to_le_bytes()[..], &mfm].concat());
        assert!(again.windows(stored.len()).any(|window| window == stored) && again[12 + 4 * (84 + 70)] == speed);
    }
}

#[test]
fn two_sides_are_read_under_any_signature() {
    let long = program(200_000, 1);
    let g71 = saved(&holding(Format::G71, &[("LONG", &long)]));
    for signature in [b"GCR-1541", b"GCM-1571"] {
        let disk = open(patched(g71.clone(), &[(0, signature)]));
        assert_eq!((disk.format(), disk.read(0).unwrap()), (Format::G71, long.clone()));
    }
}

#[test]
fn a_back_formatted_alone_has_its_own_tracks_and_id() {
    let back = patched(d64(), &[(at(18, 0) + 0xA2, b"ZY")]);
    let d71 = [d64(), back.clone()].concat();
    let mut g71 = open(open(d71.clone()).convert(Format::G71).unwrap().bytes);
    assert_eq!(g71.read_track(53.0, None).unwrap().unwrap().bytes, gcr::track(&back, 18));
    let output = g71.convert(Format::D71).unwrap();
    assert!(output.bytes == d71 && output.losses.is_empty());
    assert_eq!(g71.write_sector(Place::new(40, 3), &[7; 256]).unwrap(), 0);
    assert_eq!(g71.read_sector(Place::new(40, 3)).unwrap().bytes, [7; 256]);
}
