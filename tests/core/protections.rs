//! Copy protections by name, on tracks built from their descriptions.

use crate::support::*;
use halftrack::{Format, Media, Picture, View};

const SYNC: [u8; 5] = [0xFF; 5];

/// A plain disk with these tracks replaced or added, each turned by a few bits.
fn with_tracks(numbers: impl IntoIterator<Item = u8>, track: impl Fn(u8) -> Vec<u8>) -> Media {
    let own = numbers.into_iter().map(|number| {
        let (zone, length, _) = gcr::zone(number);
        (number.into(), gcr::rotate(&padded(&track(number), length, 0x55), 803), zone)
    });
    open(gcr::g64(&[gcr::tracks(&d64(), 35), own.collect()].concat()))
}

fn named(disk: &Media) -> Vec<String> {
    disk.findings().into_iter().filter(|finding| finding.code == "protection").map(|finding| finding.message).collect()
}

fn rapidlok(number: u8) -> Vec<u8> {
    let sector =
        [&SYNC[..], &[0x75, 0x93, 0x59, 0x25, 0xD6, 0xED], &SYNC, &[0x6B], &gcr::encode(&noise(400, 1))].concat();
    match number {
        // Byte 140 of sector 18's data block.
        18 => patched(gcr::track(&d64(), 18), &[(18 * (354 + 17) + 29 + 140, &[0x9D, 0xB4, 0xE7])]),
        36 => [vec![0xFF; 6000], vec![0x6B], gcr::encode(&noise(60, 1))].concat(),
        _ => sector.repeat(11),
    }
}

#[test]
fn a_protection_is_named_with_its_version_and_explains_the_findings_on_its_tracks() {
    let disk = with_tracks(1..=36, rapidlok);
    assert_eq!(disk.verdict().unwrap().sentence, "RapidLok 6 on tracks 1 to 36. Keep the G64: a D64 will not load.");
    let findings = disk.findings();
    assert!(
        findings
            .iter()
            .filter(|finding| finding.code == "sector-error")
            .all(|finding| finding.protection == Some("RapidLok"))
    );
    assert_eq!(disk.convert(Format::D64).unwrap().losses[0].code, "protection");

    let view = View::new(Picture::Tracks, 300, 300);
    let picture = disk.render(view).unwrap();
    assert!(
        picture.legend.iter().any(|item| item.label == "Copy protection") && picture.description.contains("RapidLok 6")
    );
    assert!(disk.pick(view, 150.0, 50.0).unwrap().unwrap().text.contains("RapidLok"));
}

#[test]
fn each_scheme_is_known_by_its_mark_and_the_unconfirmed_only_look_like_it() {
    let vorpal = |number| {
        let letters =
            [0x49, 0x4A, 0x4B, 0x4D, 0x4E, 0x52, 0x53, 0x55, 0x56, 0x59, 0x5A, 0x5B, 0x92, 0x93, 0x95, 0x96, 0xCA];
        let body: Vec<u8> = noise(322, 1).iter().map(|byte| letters[usize::from(*byte) % letters.len()]).collect();
        (0..17).flat_map(|sector| patched(gcr::sector(number, sector, *b"AB", &[0; 256]), &[(32, &body)])).collect()
    };
    let geos = |number| {
        let (data, gap) = (&[0; 256], [0x55, 0x55, 0x55, 0x55, 0x55, 0x67, 0x55, 0x55, 0x67]);
        (0..19)
            .flat_map(|sector| [&patched(gcr::sector(number, sector, *b"AB", data), &[(15, &gap)])[..], &gap].concat())
            .collect()
    };
    let no_data_sync = |number| {
        let sector =
            |sector| [&gcr::sector(number, sector, *b"AB", &[0; 256])[..15], &gcr::encode(&noise(260, 1))].concat();
        (0..17).flat_map(sector).collect()
    };
    let late_vorpal = |_| [vec![0x33, 0x3F, 0xD5, 0x54, 0xFF], vec![0x52; 158]].concat().repeat(36);
    let vmax = |header: [u8; 4]| move |_| [&header[..], &gcr::encode(&noise(240, 1))].concat().repeat(20);
    let cases: [(Media, &str); 11] = [
        (with_tracks([20], |_| [&SYNC[..], &[0x5A; 1100]].concat()), "V-MAX! on track 20."),
        (with_tracks([2, 3], vmax([0x49, 0x49, 0x49, 0xEE])), "Looks like V-MAX! 3 or later on tracks 2 and 3."),
        (with_tracks([2], vmax([0x64, 0xA5, 0xA5, 0xA5])), "Looks like V-MAX! 2 on track 2."),
        (with_tracks([1, 2, 3, 9], vorpal), "Vorpal on tracks 1 to 3 and 9."),
        (with_tracks([4], late_vorpal), "Looks like Vorpal on track 4."),
        (
            with_tracks([36], |_| [vec![0x54], vec![0xFF; 112]].concat()),
            "Looks like Rainbow Arts / Magic Bytes on track 36.",
        ),
        (with_tracks([21], geos), "Looks like GEOS's boot protection on track 21."),
        (
            with_tracks([2], |_| [vec![0xD7; 7000], vec![0xEB, 0xCC, 0xAD]].concat()),
            "Looks like PirateSlayer on track 2.",
        ),
        (with_tracks([38], |_| vec![0xFF, 0xFF, 0x56, 0x56, 0xA3, 0xA3]), "Looks like Securispeed on track 38."),
        (with_tracks(1..=5, no_data_sync), "Looks like MicroProse's format on tracks 1 to 5."),
        (
            with_tracks([35], |_| gcr::track(&d64(), 34)),
            "Looks like a fat track of Electronic Arts or XEMAG on track 35.",
        ),
    ];
    for (disk, name) in cases {
        let verdict = disk.verdict().unwrap();
        assert_eq!((named(&disk), verdict.enough), (vec![name.to_string()], false));
        let (doubt, will) =
            if name.starts_with("Looks") { ("It may be copy-protected. ", "may") } else { ("", "will") };
        assert_eq!(verdict.sentence, format!("{doubt}{name} Keep the G64: a D64 {will} not load."));
    }
}

#[test]
fn look_alikes_get_no_name() {
    let worn = |number| patched(gcr::track(&d64(), number), &[(3 * (354 + 17) + 100, &[0x88; 8])]);
    let disks = [
        with_tracks(36..=41, |_| gcr::track(&d64(), 35)),
        with_tracks(1..=40, |number| gcr::encode(&noise(5000, number.into()))),
        with_tracks(1..=40, |number| noise(6250, number.into())),
        with_tracks([36], |_| [&[0x54][..], &[0xFF; 112], &[0x55; 99], &SYNC].concat()),
        with_tracks([18], worn),
    ];
    for disk in &disks {
        assert_eq!(named(disk), [""; 0]);
    }
    assert!(disks[4].findings().iter().any(|finding| finding.message.starts_with("Sector 18/3 has weak bits")));
}
