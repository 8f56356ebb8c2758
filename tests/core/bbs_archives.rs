//! ARC, Arkive, LBR, SDA, SFX, and ZipCode's two relatives.

use crate::support::bbs::*;
use crate::support::*;
use halftrack::{ErrorCode, FileType, Format, Media, Place};
use std::process::Command;

/// Runs, both escapes, and enough noise to fill LZW's table.
fn varied() -> Vec<u8> {
    [vec![0; 700], vec![0xFE, 0x90], noise(9000, 1), b"ABABABABABA".repeat(40)].concat()
}

fn contents(media: &Media) -> Vec<Vec<u8>> {
    (0..media.entries().len()).map(|entry| media.read(entry).unwrap()).collect()
}

fn set(names: &[&str], parts: &[Vec<u8>]) -> halftrack::Result<Media> {
    let mut opened = halftrack::open_all(names.iter().map(|name| name.to_string()).zip(parts.iter().cloned()));
    opened.next().unwrap().media
}

/// What cbmconvert makes of an archive, in the order of the names, if it is installed.
fn by_cbmconvert(flag: &str, archive: &[u8]) -> Option<Vec<Vec<u8>>> {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("cbmconvert{flag}"));
    _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(folder.join("out")).unwrap();
    std::fs::write(folder.join("in"), archive).unwrap();
    Command::new("cbmconvert").args(["-N", flag, "../in"]).current_dir(folder.join("out")).output().ok()?;
    let mut paths: Vec<_> = std::fs::read_dir(folder.join("out")).unwrap().map(|file| file.unwrap().path()).collect();
    paths.sort();
    Some(paths.iter().map(|path| std::fs::read(path).unwrap()).collect())
}

#[test]
fn an_arc_of_all_six_modes_reads_whole() {
    let media = open([5, 0, 1, 2, 3, 4].map(|mode| arc_member(&format!("M{mode}"), mode, &varied())).concat());
    assert_eq!((media.format(), contents(&media), media.findings()), (Format::Arc, vec![varied(); 6], vec![]));
    let details: Vec<_> = media.entry_details(3).unwrap().into_iter().map(|detail| detail.value).collect();
    assert_eq!(
        (media.entries()[0].kind, &details[1..]),
        (FileType::Seq, &["Squeezed".into(), "1987-06-05".into()][..])
    );
    assert_eq!(contents(&open(media.convert(Format::D64).unwrap().bytes)), vec![varied(); 6]);
}

#[test]
fn cbmconvert_reads_the_same_from_an_arc_and_an_arkive() {
    let arc = [0, 1, 3, 5].map(|mode| arc_member(&format!("M{mode}"), mode, &varied())).concat();
    let arkive = arkive(&[("A", &program(254, 1)), ("B", &program(700, 2))]);
    assert_eq!(contents(&open(arkive.clone())), [program(254, 1), program(700, 2)]);
    for (flag, archive) in [("-a", arc), ("-k", arkive)] {
        let theirs = by_cbmconvert(flag, &archive);
        assert!(theirs.is_none_or(|theirs| theirs == contents(&open(archive))), "{flag}");
    }
}

#[test]
fn a_wrong_checksum_damages_one_file_and_hides_an_arc_without_its_name() {
    let archive = patched([arc_member("A", 0, b"SPOILT"), arc_member("B", 0, b"SOUND")].concat(), &[(16, b"?")]);
    let media = halftrack::open(archive.clone(), "x.arc").unwrap();
    assert_fails(media.read(0), ErrorCode::Damaged, "its checksum is");
    assert_eq!(media.read(1).unwrap(), b"SOUND");
    assert_eq!(halftrack::open(archive, "x.prg").unwrap().format(), Format::Prg);
}

#[test]
fn an_arkive_must_add_up_unless_it_is_named() {
    let cut = arkive(&[("A", &program(700, 1))])[..600].to_vec();
    assert_eq!(halftrack::open(cut.clone(), "x.seq").unwrap().format(), Format::Prg);
    assert_fails(halftrack::open(cut, "x.ark").unwrap().read(0), ErrorCode::Damaged, "346 of its 700 bytes");
    let compressed = patched(arkive(&[("A", b"AB")]), &[(1, &[0x92])]);
    assert_fails(halftrack::open(compressed, ""), ErrorCode::Unsupported, "compressed");
}

#[test]
fn an_lbr_keeps_types_and_lengths() {
    let media = open(LBR);
    assert_eq!((names(&media), media.entries()[0].kind), (vec!["NOTE", "CODE"], FileType::Seq));
    assert_eq!(contents(&media), [&b"abc"[..], b"\x01\x08\x60\x60"]);
    assert_fails(halftrack::open(&LBR[..22], ""), ErrorCode::Damaged, "after 1 of 2 entries");
}

#[test]
fn self_extracting_archives_stay_programs_and_open() {
    let member = arc_member("INSIDE", 3, &varied());
    let c128 = [&sda(15, 9, &[])[..9 * 254 - 1], &member].concat();
    for bytes in [sda(13, 7, &member), sda(0, 5, &member), c128] {
        let program = halftrack::open(bytes, "x.sda").unwrap();
        assert_eq!((program.format(), contents(&program.open_entry(0).unwrap())), (Format::Prg, vec![varied()]));
    }
    assert!(!halftrack::open(sda(13, 7, &noise(900, 1)), "x.sda").unwrap().can_open(0));
    let disk = holding(Format::D64, &[("X.SFX", &sfx(&[(b"NOTE\0S", b"abc"), (b"code", b"\x01\x08")]))]);
    let inner = disk.open_entry(0).unwrap();
    assert_eq!(inner.entries().iter().map(|entry| &entry.file_name).collect::<Vec<_>>(), ["note.seq", "code.prg"]);
    assert_eq!((names(&inner), inner.read(0).unwrap()), (vec!["NOTE", "CODE"], b"abc".into()));
}

#[test]
fn a_filepack_gives_its_files_and_names_a_missing_part() {
    let [x, a, b] = filepack();
    let two = [vec![9; 251], vec![1, 2, 3]].concat();
    let media = set(&["b!set", "x!set", "a!set"], &[b.clone(), x.clone(), a.clone()]).unwrap();
    assert_eq!(contents(&media), [[vec![7; 254], vec![8; 9]].concat(), two.clone()]);
    assert_fails(set(&["x!set", "b!set"], &[x.clone(), b.clone()]), ErrorCode::Damaged, "lacks a!set.");
    let cut = set(&["x!set", "a!set", "b!set"], &[x, a[..99].into(), b]).unwrap();
    assert_eq!((cut.entries()[0].damaged, cut.read(1).unwrap()), (true, two));
    assert_eq!(halftrack::open(program(900, 1), "x!game.prg").unwrap().format(), Format::Prg);
}

#[test]
fn a_sixpack_keeps_errors_whether_loose_or_on_a_disk() {
    let mut tracks: Vec<_> = gcr::tracks(&d64(), 35).into_iter().map(|track| track.1).collect();
    tracks[2].clear();
    tracks[4] = gcr::track(&patched(d64(), &[(at(5, 0) + 9, &[1])]), 5);
    let sound = gcr::track(&d64(), 5);
    let changed = (0..sound.len()).find(|&at| sound[at] != tracks[4][at]).unwrap();
    // The changed data with the old checksum.
    tracks[4][changed + 9..].copy_from_slice(&sound[changed + 9..]);
    let (parts, names) = (sixpack(&tracks), ["1!!S", "2!!S", "3!!S", "4!!S", "5!!S", "6!!S"]);
    let carrier = holding(Format::D81, &names.into_iter().zip(parts.iter().map(Vec::as_slice)).collect::<Vec<_>>());
    for media in [set(&names, &parts).unwrap(), carrier.open_entry(3).unwrap()] {
        for disk in [Format::D64, Format::G64].map(|format| open(media.convert(format).unwrap().bytes)) {
            let errors =
                [(3, 0), (5, 0), (5, 1), (25, 17)].map(|(t, s)| disk.read_sector(Place::new(t, s)).unwrap().error);
            assert_eq!((errors, disk.read(0).unwrap()), ([21, 23, 0, 0], program(1200, 1)));
        }
    }
}

#[test]
fn tracks_past_35_may_have_an_id_of_their_own() {
    let forty = padded(&d64(), 196_608, 0);
    let mut tracks = gcr::tracks(&forty, 35);
    let mut other = open(patched(forty.clone(), &[(at(18, 0) + 0xA2, b"XY")]));
    other = open(other.convert(Format::G64).unwrap().bytes);
    tracks
        .extend((36..=40).map(|track| (track as f32, other.read_track(track as f32, None).unwrap().unwrap().bytes, 0)));
    let output = open(gcr::g64(&tracks)).convert(Format::D64).unwrap();
    assert_eq!((output.bytes == forty, codes(&output.losses)), (true, vec!["foreign-id"]));
}

#[test]
fn a_small_arc_cannot_expand_without_end() {
    let member = arc_member("ZEROS", 5, &vec![0; 0xFF_FFFF]);
    assert!(member.len() < 2000);
    assert_fails(halftrack::open(member.repeat(100), "x.arc"), ErrorCode::TooLarge, "128 MiB");
}
