//! Reading the file system, sound and damaged.

use crate::support::*;
use halftrack::{ErrorCode, FileType, Format, Place, SectorUse};

const BAM: usize = 0x16500;
const FIRST_SLOT: usize = 0x16600;
const SECOND_SLOT: usize = FIRST_SLOT + 32;

#[test]
fn the_listing_is_what_the_drive_prints() {
    let patches: [(usize, &[u8]); 3] =
        [(FIRST_SLOT + 2, &[0xC2]), (FIRST_SLOT + 5, b"GAME\xA0,8,1"), (SECOND_SLOT + 2, &[0x01])];
    let expected = [
        "0 \"TEST            \" AB 2A",
        "5    \"GAME\",8,1         PRG<",
        "2    \"TWO\"             *SEQ",
        "657 BLOCKS FREE.",
    ];
    let disk = open(patched(d64(), &patches));
    assert_eq!(disk.listing(), expected.join("\n"));
    assert_eq!((names(&disk), &disk.entries()[0].raw_name[..]), (vec!["GAME", "TWO"], &b"GAME\xA0,8,1"[..]));
    assert!(disk.screen(true).lines[1].contains("\"game\""));
    assert_eq!(codes(&disk.findings()), ["unclosed-file"]);
}

#[test]
fn a_length_comes_from_the_links_not_the_block_count() {
    let disk = open(patched(d64(), &[(FIRST_SLOT + 30, &[99])]));
    let entry = &disk.entries()[0];
    assert_eq!(
        (entry.blocks, entry.size, entry.load_address, entry.end_address),
        (99, 1200, Some(0x801), Some(0x801 + 1198))
    );
    assert_eq!((disk.read(0).unwrap(), codes(&disk.findings())), (program(1200, 1), vec!["block-count"]));
}

#[test]
fn a_chain_stops_at_a_loop_or_a_bad_link_and_says_where() {
    for (link, words) in
        [([17, 0], "17/20 links back to 17/0"), ([36, 0], "17/20 links to 36/0"), ([17, 21], "17/20 links to 17/21")]
    {
        let disk = open(patched(d64(), &[(at(17, 20), &link)]));
        assert_fails(disk.read(0), ErrorCode::Damaged, words);
        assert_eq!(disk.salvage(0).unwrap(), program(1200, 1)[..3 * 254]);
        let finding = disk.findings().into_iter().find(|finding| finding.code == "damaged-file").unwrap();
        assert_eq!((finding.track, finding.sector, finding.entry), (Some(17.0), Some(20), Some(0)));
    }
}

#[test]
fn a_directory_may_leave_its_track_but_not_loop() {
    let slot = &d64()[SECOND_SLOT + 2..SECOND_SLOT + 32];
    let disk = open(patched(d64(), &[(FIRST_SLOT, &[1, 0]), (0, &[18, 1]), (2, slot)]));
    assert_eq!(
        disk.entries().iter().map(|entry| entry.file_name.as_str()).collect::<Vec<_>>(),
        ["one.prg", "two.prg", "two~2.prg"]
    );
    assert_eq!(codes(&disk.findings()), ["alias", "directory-chain", "directory-off-track", "used-but-free"]);
}

#[test]
fn each_speeder_has_its_bam_of_the_last_five_tracks() {
    let (forty, free) = (padded(&d64(), 196_608, 0), [17, 0xFF, 0xFF, 1].repeat(5));
    assert_eq!(open(forty.clone()).blocks_free(), Some(657));
    let title = d64()[BAM + 0x90..BAM + 0xAB].to_vec();
    let prologic = patched(forty.clone(), &[(BAM + 2, b"P"), (BAM + 0xA4, &title), (BAM + 0xB9, b"2P")]);
    for (image, offset, name) in
        [(&forty, 0xC0, "SpeedDOS"), (&forty, 0xAC, "DolphinDOS"), (&prologic, 0x90, "PrologicDOS")]
    {
        let disk = open(patched(image.clone(), &[(BAM + offset, &free)]));
        assert_eq!(
            (disk.blocks_free(), disk.label(), detail(&disk, "BAM of tracks 36 to 40")),
            (Some(657 + 85), "TEST".into(), name.into())
        );
    }
}

#[test]
fn every_size_opens_with_and_without_error_bytes() {
    for sectors in [683, 768, 802] {
        let plain = padded(&d64(), sectors * 256, 0);
        let with_errors = [plain.clone(), padded(&[5], sectors, 1)].concat();
        for (image, error) in [(plain, 0), (with_errors, 23)] {
            let disk = open(image.clone());
            assert_eq!(
                (detail(&disk, "Sectors"), disk.read_sector(Place::new(1, 0)).unwrap().error),
                (sectors.to_string(), error)
            );
            assert_eq!(saved(&disk), image);
        }
    }
}

#[test]
fn oddities_are_named() {
    let disk = open(patched(d64(), &[(FIRST_SLOT + 2, &[0x87]), (BAM + 2, b"X"), (0, b"CBM\0\0\0\0HELLO\0\0")]));
    assert_eq!((disk.entries()[0].kind, disk.read(0).unwrap()), (FileType::Illegal, program(1200, 1)));
    assert_eq!(codes(&disk.findings()), ["boot-sector", "illegal-type", "used-but-free", "write-protected"]);
    assert!(disk.findings()[0].message.contains("\"HELLO\""));
}

#[test]
fn the_bam_is_held_against_real_use() {
    let disk = open(patched(d64(), &[(BAM + 4, &[21, 0xFE]), (BAM + 4 * 17 + 1, &[0xFF]), (at(17, 1), &[17, 10])]));
    let bam = disk.bam().unwrap();
    let uses = [(0, 0), (0, 1), (16, 0), (16, 10), (17, 0)].map(|(track, sector)| bam[track].sectors[sector]);
    assert_eq!(
        uses,
        [SectorUse::Unowned, SectorUse::Free, SectorUse::UsedButFree, SectorUse::Used, SectorUse::Directory]
    );
    assert_eq!(
        codes(&disk.findings()),
        ["allocated-unowned", "bam-count", "block-count", "cross-link", "used-but-free"]
    );
    assert_eq!(disk.sector(Place::new(17, 10)).unwrap().previous, [Place::new(17, 0), Place::new(17, 1)]);
}

#[test]
fn findings_and_validation_agree_on_which_sectors_are_in_no_file() {
    // The first two sectors are marked used, and the first has error 23.
    let mut bytes = patched(d64(), &[(BAM + 4, &[19, 0xFC])]);
    bytes.extend([5].into_iter().chain([1; 682]));
    let disk = open(bytes);
    let findings = disk.findings();
    let unowned: Vec<_> = findings.iter().filter(|finding| finding.code == "allocated-unowned").collect();
    assert_eq!((unowned.len(), unowned[0].sector), (1, Some(1)));
    assert_eq!(disk.validation().unwrap().freed, [Place::new(1, 1)]);
}

#[test]
fn a_scratched_file_is_recoverable_until_it_is_overwritten() {
    let mut disk = open(d64());
    disk.delete(1).unwrap();
    let [file] = &disk.recoverable()[..] else { panic!("one file should be recoverable") };
    assert_eq!((file.file_name.as_str(), &file.bytes), ("two.prg", &program(300, 2)));
    disk.write_sector(Place::new(17, 1), &[0; 256]).unwrap();
    assert_eq!(disk.recoverable(), []);
}

#[test]
fn a_disk_without_a_directory_still_opens_and_converts() {
    let disk = open(noise(174_848, 1));
    assert_eq!(
        codes(&disk.findings()).into_iter().filter(|code| *code != "boot-sector").collect::<Vec<_>>(),
        ["no-directory"]
    );
    assert_eq!(open(disk.convert(Format::G64).unwrap().bytes).convert(Format::D64).unwrap().bytes, noise(174_848, 1));
}

#[test]
fn two_disks_are_compared_by_file_and_by_sector() {
    let (first, mut second) = (open(d64()), open(patched(d64(), &[(at(17, 10) + 9, b"CHANGED")])));
    second.rename(1, "THREE").unwrap();
    let comparison = first.compare(&second).unwrap();
    let files: Vec<_> = comparison.files.iter().map(|file| (file.name.as_str(), file.here, file.there)).collect();
    assert_eq!(files, [("ONE", Some(0), Some(0)), ("TWO", Some(1), None), ("THREE", None, Some(1))]);
    assert_eq!(comparison.sectors.unwrap(), [Place::new(17, 10), Place::new(18, 1)]);
    assert_ne!(first.digest(), second.digest());
    assert_eq!(first.digest(), open(first.convert(Format::G64).unwrap().bytes).digest());
    assert_eq!(first.entry_digests().unwrap()[1], second.entry_digests().unwrap()[1]);
}

#[test]
fn a_frame_of_graphics_is_left_out_of_a_file_name_but_capitals_are_not() {
    let file_name = |name: &[u8]| open(patched(d64(), &[(at(18, 1) + 5, name)])).entries()[0].file_name.clone();
    assert_eq!(file_name(b"\xC2SPHERE MUSIC  \xC2"), "sphere music.prg");
    assert_eq!(file_name(b"\xC2OULDER \xC2"), "Boulder B.prg");
}

#[test]
fn the_verdict_says_first_that_a_file_is_cut_short() {
    for bytes in [d64(), gcr::g64(&gcr::tracks(&d64(), 35))] {
        let sentence = halftrack::open(&bytes[..bytes.len() - 20_000], "a.d64").unwrap().verdict().unwrap().sentence;
        assert!(sentence.starts_with("The file is cut short"), "{sentence}");
    }
}
