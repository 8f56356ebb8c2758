//! The DOS writer, against the figures in the documents.

use crate::support::*;
use halftrack::{ErrorCode, FileOptions, FileType, Format, Media, Place};

fn chain(disk: &Media, entry: usize) -> Vec<(u8, u8)> {
    disk.sectors_of(entry).unwrap().iter().map(|place| (place.track, place.sector)).collect()
}

#[test]
fn empty_disks_have_the_documented_sizes() {
    use Format::*;
    for (format, size, free) in
        [(D64, 174_848, 664), (D71, 349_696, 1328), (D81, 819_200, 3160), (D80, 533_248, 2052), (D82, 1_066_496, 4133)]
    {
        let disk = open(saved(&holding(format, &[])));
        assert_eq!(
            (disk.format(), saved(&disk).len(), disk.blocks_free(), disk.findings()),
            (format, size, Some(free), vec![])
        );
    }
    assert_eq!(
        saved(&holding(D64, &[]))[0x16500..][..12],
        [0x12, 1, 0x41, 0, 0x15, 0xFF, 0xFF, 0x1F, 0x15, 0xFF, 0xFF, 0x1F]
    );
}

#[test]
fn blocks_come_in_the_drives_order() {
    let first = |format| chain(&holding(format, &[("A", &program(1200, 1))]), 0);
    assert_eq!(first(Format::D64), [(17, 0), (17, 10), (17, 20), (17, 8), (17, 18)]);
    assert_eq!(first(Format::D71), [(17, 0), (17, 6), (17, 12), (17, 18), (17, 2)]);
    assert_eq!(first(Format::D81), [(39, 0), (39, 1), (39, 2), (39, 3), (39, 4)]);
    let disk = holding(Format::D64, &[("A", &program(21 * 254, 1)), ("B", &program(9, 1))]);
    assert_eq!(chain(&disk, 1), [(19, 0)]);
}

#[test]
fn the_directory_grows_in_the_drives_order_to_144_entries() {
    let mut disk = holding(Format::D64, &[]);
    (0..144)
        .for_each(|number| assert_eq!(disk.add_file(&format!("F{number}"), b"HI", FileOptions::default()), Ok(number)));
    let sectors = std::iter::successors(Some(Place::new(18, 1)), |&place| disk.sector(place).unwrap().next)
        .map(|place| place.sector);
    assert_eq!(sectors.collect::<Vec<_>>(), [1, 4, 7, 10, 13, 16, 2, 5, 8, 11, 14, 17, 3, 6, 9, 12, 15, 18]);
    let before = saved(&disk);
    assert_fails(disk.add_file("MORE", b"HI", FileOptions::default()), ErrorCode::DirectoryFull, "144");
    assert_eq!(saved(&disk), before);
}

#[test]
fn a_write_that_fails_changes_nothing() {
    let (mut disk, plain) = (open(d64()), FileOptions::default());
    assert_fails(
        disk.add_file("BIG", &noise(657 * 254 + 1, 1), plain),
        ErrorCode::DiskFull,
        "658 blocks, but the disk has 657",
    );
    assert_fails(disk.add_file("one", b"HI", plain), ErrorCode::NameTaken, "\"ONE\"");
    assert_fails(disk.rename(1, "ONE"), ErrorCode::NameTaken, "\"ONE\"");
    assert_fails(disk.add_file("SEVENTEEN LETTERS", b"HI", plain), ErrorCode::InvalidArgument, "17 characters");
    assert_fails(disk.add_file("Ä", b"HI", plain), ErrorCode::InvalidArgument, "PETSCII has no");
    assert_fails(disk.add_file("R", b"HI", typed(FileType::Rel, 0)), ErrorCode::InvalidArgument, "record length");
    assert_eq!(saved(&disk), d64());
    assert_fails(open(patched(d64(), &[(0x16502, b"X")])).delete(0), ErrorCode::WriteProtected, "$58");
    assert_fails(open(patched(d64(), &[(0x16602, &[0xC2])])).delete(0), ErrorCode::WriteProtected, "locked");
    disk.add_file("FITS", &noise(657 * 254, 1), plain).unwrap();
    assert_eq!((disk.blocks_free(), disk.findings()), (Some(0), vec![]));
}

#[test]
fn deleting_frees_the_blocks_and_the_slot() {
    for format in [Format::D64, Format::G64] {
        let mut disk = open(open(d64()).convert(format).unwrap().bytes);
        disk.delete(0).unwrap();
        assert_eq!((names(&disk), disk.blocks_free()), (vec!["TWO"], Some(662)));
        assert_eq!(disk.add_file("NEW", &program(9, 1), FileOptions::default()), Ok(0));
        assert_eq!((names(&open(saved(&disk))), chain(&disk, 0)), (vec!["NEW", "TWO"], vec![(17, 0)]));
    }
}

#[test]
fn a_rel_file_has_side_sectors_that_list_its_blocks() {
    for (format, blocks) in [(Format::D64, 132), (Format::D81, 133)] {
        let mut disk = holding(format, &[]);
        disk.add_file("R", &noise(130 * 254, 1), typed(FileType::Rel, 127)).unwrap();
        assert_eq!(
            (disk.entries()[0].blocks, disk.entries()[0].record_length, disk.findings()),
            (blocks, Some(127), vec![])
        );
        let places = chain(&disk, 0);
        let [first, second] = [2, 1].map(|back| places[places.len() - back]);
        let side = disk.read_sector(Place::new(second.0, second.1)).unwrap().bytes;
        assert_eq!(side[..8], [0, 16 + 2 * 10 - 1, 1, 127, first.0, first.1, second.0, second.1]);
        assert_eq!(side[16..18], [places[120].0, places[120].1]);
    }
}

#[test]
fn a_cvt_goes_back_as_a_geos_file() {
    let disk = holding(Format::D64, &[("NOTES", &files::cvt())]);
    let entry = &disk.entries()[0];
    assert_eq!((entry.geos, entry.kind, entry.blocks, entry.file_name.as_str()), (true, FileType::Usr, 5, "NOTES.cvt"));
    let index = disk.read_sector(disk.sectors_of(0).unwrap()[1]).unwrap().bytes;
    assert_eq!((&index[..2], &index[4..6], &index[8..10]), (&[0, 0xFF][..], &[0, 0xFF][..], &[0, 0][..]));
    // The track and sector numbers in a CVT mean nothing.
    assert_eq!((&disk.read(0).unwrap()[21..], disk.findings()), (&files::cvt()[21..], vec![]));
}

/// A D81 whose tracks 1 to 3 are a subdirectory that holds INNER.
fn d81_with_subdirectory() -> Vec<u8> {
    let (header, empty) = (39 * 40 * 256, saved(&holding(Format::D81, &[])));
    let slot = [&[0x85, 1, 0][..], &padded(b"SUB", 16, 0xA0), &[0; 9], &[120, 0]].concat();
    let inner = patched(
        empty[header..][..1024].to_vec(),
        &[(0, &[1]), (256, &[1]), (0x110, &[36, 0xF0]), (0x122, &[0; 222]), (0x210, &[0; 240])],
    );
    let mut inside = open(patched(empty, &[(0, &inner), (header + 0x110, &[0; 18]), (header + 0x302, &slot)]))
        .open_entry(0)
        .unwrap();
    inside.add_file("INNER", &program(300, 1), FileOptions::default()).unwrap();
    saved(&inside)
}

#[test]
fn a_subdirectory_can_be_entered_and_written() {
    let disk = open(d81_with_subdirectory());
    assert_eq!((disk.entries()[0].kind, disk.can_open(0), disk.findings()), (FileType::Cbm, true, vec![]));
    let inside = disk.open_entry(0).unwrap();
    assert_eq!(
        (names(&inside), inside.blocks_free(), chain(&inside, 0)),
        (vec!["INNER"], Some(78), vec![(2, 0), (2, 1)])
    );
    let zip = disk.export(halftrack::Export::Files).unwrap().bytes;
    assert_eq!(
        halftrack::open_all([("x.zip".into(), zip)]).map(|item| item.name).collect::<Vec<_>>(),
        ["x.zip/sub/inner.prg"]
    );
}
