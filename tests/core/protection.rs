//! What only raw tracks can hold.

use crate::support::*;
use halftrack::Format;

/// The findings, and the losses of a D64, with one track replaced or added.
fn with_track(number: f32, bytes: Vec<u8>, zone: u8) -> (Vec<&'static str>, Vec<&'static str>) {
    let disk = open(gcr::g64(&[gcr::tracks(&d64(), 35), vec![(number, bytes, zone)]].concat()));
    let losses = disk.convert(Format::D64).unwrap().losses;
    assert_eq!(disk.verdict().unwrap().enough, losses.is_empty());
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
        (5.0, track(5), 1, &["unusual-length"], &["unusual-speed"]),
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
    disk.write_sector(halftrack::Place::new(18, 0), bam[at(18, 0)..][..256].try_into().unwrap()).unwrap();
    let output = disk.convert(Format::D64).unwrap();
    assert_eq!((output.bytes, codes(&output.losses)), (bam, vec!["header-id"]));
    assert!(disk.verdict().unwrap().sentence.starts_with("A D64 is not enough"));
}
