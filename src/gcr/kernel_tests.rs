//! Checks each fast path against its plain reference. In wasm, that tests SIMD128.

use super::{Leftovers, Ring, Status, TrackReader, format_track, kernel, read_plain, scalar};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

#[cfg(target_arch = "wasm32")]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

const CASES: usize = 2000;

struct Random(u64);

impl Random {
    fn next(&mut self) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 40) as usize
    }

    fn bytes<const N: usize>(&mut self) -> [u8; N] {
        std::array::from_fn(|_| self.next() as u8)
    }
}

#[cfg(target_arch = "wasm32")]
#[test]
fn the_kernels_under_test_are_the_simd_ones() {
    assert_eq!(kernel::skip_to_sync(&[0x55; 40], 1), 33);
}

#[test]
fn encoding_equals_the_reference() {
    let mut random = Random(1);
    for _ in 0..CASES {
        let (data, mut ours, mut reference) = (random.bytes(), [0; 326], [0; 326]);
        let mark = random.next() as u8;
        assert_eq!(kernel::encode(mark, &data, &mut ours), scalar::encode(mark, &data, &mut reference));
        assert_eq!(ours[..320], reference[..320]);
        let word = random.bytes();
        assert_eq!(kernel::big_endian(&word), scalar::big_endian(&word));
    }
}

#[test]
fn decoding_equals_the_reference_at_every_shift() {
    let mut random = Random(2);
    for case in 0..CASES {
        let (data, shift) = (random.bytes::<256>(), case % 8);
        let coded: Vec<u8> = data.as_chunks().0.iter().flat_map(|four| super::code::encode_four(*four)).collect();
        let mut raw = std::array::from_fn(|index| (Ring::new(&coded).word(2560 + index * 8 - shift) >> 56) as u8);
        let flips = case / 8 % 4;
        for _ in 0..flips * flips {
            raw[random.next() % 326] ^= 1 << (random.next() % 8);
        }
        let (mut ours, mut reference) = ([0; 256], [0; 256]);
        let verdict = kernel::decode(&raw, shift, &mut ours);
        assert_eq!(verdict, scalar::decode(&raw, shift, &mut reference));
        assert_eq!(ours, reference);
        assert!(flips > 0 || (ours == data && verdict.1));
    }
}

#[test]
fn sync_search_equals_a_search_bit_by_bit() {
    let mut random = Random(3);
    for case in 0..CASES {
        let mut byte = || (0..=case % 4).fold(0, |byte, _| byte | random.next() as u8);
        let track: Vec<u8> = (0..=case % 120).map(|_| byte()).collect();
        let (ring, bits) = (Ring::new(&track), track.len() * 8);
        let bit = |at: usize| track[at % bits / 8] >> (7 - at % 8) & 1 == 1;
        let expected = (0..bits).filter(|&at| !bit(at) && (1..=10).all(|back| bit(at + 2 * bits - back)));
        let found = std::iter::successors(ring.next_block(0), |at| ring.next_block(at + 1));
        assert_eq!(found.collect::<Vec<_>>(), expected.collect::<Vec<_>>());
        for (from, guess) in (0..400).map(|_| (random.next() % bits, random.next() % bits)) {
            assert_eq!(ring.next_block_guessing(from, guess), ring.next_block(from));
        }
        assert_eq!(scalar::skip_to_sync(&track, 1), 1);
    }
}

/// A track of 17 sectors that starts anywhere, with one of several kinds of damage or none.
fn odd_track(random: &mut Random) -> Vec<u8> {
    const SECTOR: usize = 363;
    let (mut track, sectors) = (Vec::new(), [(); 17].map(|()| random.bytes()));
    let (spoilt, status) = (random.next() % 100, Status::from_byte(random.next() as u8 % 12));
    format_track(&mut track, 6800, (31, *b"ID"), &sectors, |sector| if sector == spoilt { status } else { Status::OK });
    let (at, sector) = (random.next() % 6700, random.next() % 17 * SECTOR);
    match random.next() % 6 {
        0 => track[at] ^= 1 << (random.next() % 8),
        1 => track[at..at + 100].copy_from_slice(&random.bytes::<100>().map(|byte| byte & 0x7F)),
        2 => track[at..at + 2].fill(0xFF),
        3 => track.copy_within(sector..sector + SECTOR, random.next() % 18 * SECTOR),
        _ => {}
    }
    let start = random.next() % (8 * track.len());
    (0..track.len()).map(|index| Ring::new(&track).byte(start + 8 * index)).collect()
}

#[test]
fn the_short_way_through_a_track_agrees_with_the_reader() {
    let (mut random, mut reader, mut plain) = (Random(4), TrackReader::default(), 0);
    for _ in 0..CASES {
        let (track, mut ours, mut reference) = (odd_track(&mut random), [[0; 256]; 17], [[0; 256]; 17]);
        reader.read(Ring::new(&track), 31, *b"ID", &mut reference);
        if read_plain(Ring::new(&track), 31, *b"ID", &mut ours) {
            assert_eq!((ours, reader.leftovers), (reference, Leftovers::default()));
            assert!((0..17).all(|sector| reader.status(sector) == Status::OK));
            plain += 1;
        } else {
            assert_eq!(ours, [[0; 256]; 17]);
        }
    }
    assert!((CASES / 4..CASES / 2).contains(&plain), "{plain} tracks were plain");
}
