//! CMD disks, and those of the 2040 and the D9060.

use super::{padded, patched};

/// A directory entry without its link, dated 1994-03-02 10:05.
pub fn slot(kind: u8, (track, sector): (u8, u8), name: &str, blocks: u8) -> Vec<u8> {
    [vec![0x80 | kind, track, sector], padded(name.as_bytes(), 16, 0xA0), vec![0, 0, 0, 0, 94, 3, 2, 10, 5, blocks, 0]]
        .concat()
}

/// A last directory sector.
pub fn directory(slots: &[Vec<u8>]) -> Vec<u8> {
    [vec![0, 0xFF], slots.join(&[0, 0][..])].concat()
}

pub fn native_header(first: (u8, u8), name: &str) -> Vec<u8> {
    [&[first.0, first.1, b'H', 0], &padded(name.as_bytes(), 18, 0xA0)[..], b"ID\xA01H"].concat()
}

/// Two tracks. The root has TOP at 1/64 and GAMES at 1/65, which has INNER at 2/255.
pub fn dnp() -> Vec<u8> {
    let mut bam = vec![0xFF; 64];
    bam[..5].copy_from_slice(&[0, 0, 0, 0, 0x1F]);
    (bam[8], bam[63]) = (0x1F, 0xFE);
    patched(
        vec![0; 0x20000],
        &[
            (0x100, &native_header((1, 34), "ROOT")),
            (0x200, b"\0\0H\xB7ID\xC0\0\x02"),
            (0x220, &bam),
            (0x2200, &directory(&[slot(2, (1, 64), "TOP", 1), slot(6, (1, 65), "GAMES", 2)])),
            (0x4000, b"\0\x04\x01\x08T"),
            (0x4100, &native_header((1, 66), "GAMES")),
            (0x4200, &directory(&[slot(1, (2, 255), "INNER", 1)])),
            (0x1FF00, b"\0\x03IN"),
        ],
    )
}

/// A D1M, D2M or D4M of `scale` 1, 2 or 4, with partitions of these types.
pub fn cmd_floppy(scale: usize, partitions: &[(u8, &str, &[u8])]) -> Vec<u8> {
    let system = scale * 0xC8000;
    let mut image =
        patched(vec![0; scale * 829_440], &[(system + 0x5F0, b"CMD FD SERIES   "), (system + 0x802, &[255])]);
    let mut at = 0;
    for (number, (kind, name, bytes)) in (1..).zip(partitions) {
        let units = |bytes: usize| (bytes.div_ceil(512) as u32).to_be_bytes()[1..].to_vec();
        let entry =
            [vec![0, 0, *kind, 0, 0], padded(name.as_bytes(), 16, 0xA0), units(at), vec![0; 5], units(bytes.len())];
        image = patched(image, &[(system + 0x800 + 32 * number, &entry.concat()), (at, bytes)]);
        at += bytes.len().next_multiple_of(512);
    }
    image
}

/// FAR lies in the last sector of track 24, which a 1541 lacks.
pub fn d67() -> Vec<u8> {
    let entry = |track: u8| {
        let count = [(17, 21), (24, 20), (30, 18), (35, 17)].into_iter().find(|zone| track <= zone.0).unwrap().1;
        let map = ((1u32 << count) - 1)
            & !match track {
                18 => 3,
                24 => 1 << 19,
                _ => 0,
            };
        (map << 8 | map.count_ones()).to_le_bytes()
    };
    let header = [vec![18, 1, 1, 0], (1..=35).flat_map(entry).collect(), padded(b"OLD", 27, 0xA0)].concat();
    let listed = directory(&[slot(2, (24, 19), "FAR", 1)]);
    patched(vec![0; 176_640], &[(0x16500, &header), (0x16600, &listed), (496 * 256, b"\0\x04\x01\x04F")])
}

/// A D9060 with its BAM in 1/0 to 1/12, its header at 76/20, its directory at 76/10 and LAST at 152/127.
pub fn d9060() -> Vec<u8> {
    let at = |track: usize, sector: usize| (track * 128 + sector) * 256;
    let header = [&[76, 10, 0, 0, 0, 0], &padded(b"HARD", 18, 0xA0)[..], b"ID\xA03A"].concat();
    let mut image = patched(
        vec![0; 5_013_504],
        &[
            (0, &[0, 1, 0, 0xFF, 76, 10, 76, 20, 1, 0]),
            (at(76, 20), &header),
            (at(76, 10), &directory(&[slot(2, (152, 127), "LAST", 1)])),
            (at(152, 127), b"\0\x04\x01\x04L"),
        ],
    );
    for number in 0..13 {
        let next = if number == 12 { [0xFF; 2] } else { [1, number as u8 + 1] };
        let mut sector = padded(&[next[0], next[1], 0, 0, number as u8 * 12, (number as u8 * 12 + 12).min(153)], 16, 0);
        for entry in number * 48..number * 48 + 48 {
            let map = !match (entry / 4, entry % 4) {
                (1, 0) => 0x1FFF,
                (76, 0) => 1 << 10 | 1 << 20,
                (152, 3) => 1 << 31,
                _ => 0u32,
            };
            sector.extend([map.count_ones() as u8].into_iter().chain(map.to_le_bytes()));
        }
        image[at(1, number)..][..256].copy_from_slice(&sector);
    }
    image
}
