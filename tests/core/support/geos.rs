//! GEOS documents and fonts, as CVT files.

use super::{padded, patched};

pub fn vlir(name: &[u8], geos_type: u8, class: &str, records: &[(usize, &[u8])]) -> Vec<u8> {
    let slot = [&[0x83, 0, 0][..], &padded(name, 16, 0xA0), &[0, 0, 1, geos_type, 88, 7, 4, 12, 30, 5, 0]].concat();
    let info = patched(vec![0; 254], &[(0, &[3, 21, 0xBF]), (0x4B, class.as_bytes()), (0x5F, b"A. Writer")]);
    let (mut index, mut data) = ([0, 0xFF].repeat(127), Vec::new());
    for (number, record) in records {
        let blocks = record.len().div_ceil(254);
        index[2 * number..][..2].copy_from_slice(&[blocks as u8, (record.len() - (blocks - 1) * 254 + 1) as u8]);
        data.extend(padded(record, blocks * 254, 0));
    }
    [padded(&[&slot[..], b"PRG formatted GEOS file V1.0"].concat(), 254, 0), info, index, data].concat()
}

/// With one tab, at 100.
pub fn ruler(left: u16, right: u16, indent: u16, flags: u8) -> Vec<u8> {
    let places = [left, right, 100].into_iter().chain([right; 7]).chain([indent]);
    [0x11].into_iter().chain(places.flat_map(u16::to_le_bytes)).chain([flags, 0, 0, 0]).collect()
}

/// Two pages with a header, a footer and a picture of 8 by 2 pixels.
pub fn letter() -> Vec<u8> {
    let first = [
        &ruler(8, 400, 24, 0b0101)[..],
        b"\x17\xCC\0\x50Dear <Sir>\x17\x09\0\0,\r",
        &ruler(0, 640, 0, 3),
        b"\x10\x01\x02\0\x40a\tb runs ",
    ];
    let records: [(usize, &[u8]); 5] = [
        (0, &first.concat()),
        (1, b"on.\r\0left over"),
        (61, b"Page PAGE"),
        (62, b"The end"),
        (64, b"\x01\x02\0\x82\xF0\x0F"),
    ];
    vlir(b"My Letter", 7, "Write Image V2.1", &records)
}

/// Sizes of 9 and 12 points, in which only the S has a glyph: a bar of 3 by 2 pixels.
pub fn font() -> Vec<u8> {
    let index = (b' '..=0x80).flat_map(|character| if character > b'S' { [3, 0] } else { [0, 0] });
    let size: Vec<u8> = [1, 1, 0, 2, 8, 0, 202, 0].into_iter().chain(index).chain([0xE0, 0xE0]).collect();
    vlir(b"Bar", 8, "Bar V1.0", &[(9, &size), (12, &size)])
}
