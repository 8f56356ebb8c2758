//! The CRC-32 of zip and gzip. Its tables are built on first use: stored, they would cost 4 KB of download.

use std::sync::LazyLock;

static TABLES: LazyLock<Vec<[u32; 256]>> = LazyLock::new(|| {
    let shift = |crc: u32, bits| (0..bits).fold(crc, |crc, _| crc >> 1 ^ (0xEDB8_8320 * (crc & 1)));
    (1..=4).map(|bytes| std::array::from_fn(|byte| shift(byte as u32, 8 * bytes))).collect()
});

pub fn crc32(bytes: &[u8]) -> u32 {
    let (words, rest) = bytes.as_chunks();
    let [one, two, three, four] = &TABLES[..] else { return 0 };
    let crc = words.iter().fold(!0, |crc, word| {
        let [a, b, c, d] = (crc ^ u32::from_le_bytes(*word)).to_le_bytes();
        four[usize::from(a)] ^ three[usize::from(b)] ^ two[usize::from(c)] ^ one[usize::from(d)]
    });
    !rest.iter().fold(crc, |crc, byte| crc >> 8 ^ one[usize::from(crc as u8 ^ byte)])
}

#[test]
fn gives_the_standard_check_value() {
    assert_eq!(crc32(b"123456789"), 0xCBF4_3926);
}
