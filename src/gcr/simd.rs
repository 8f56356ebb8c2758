//! The inner loops in wasm SIMD128. `scalar` states each contract.
#![allow(unsafe_code)]

use super::code::{QUINTETS, nibble};
use super::{Sector, WINDOW, scalar};
use core::arch::wasm32::*;

/// # Safety
/// `bytes` must hold 16 bytes from `at`.
#[inline(always)]
unsafe fn load(bytes: &[u8], at: usize) -> v128 {
    debug_assert!(at + 16 <= bytes.len());
    unsafe { v128_load(bytes.as_ptr().add(at).cast()) }
}

/// # Safety
/// `bytes` must hold 16 bytes from `at`.
#[inline(always)]
unsafe fn store(bytes: &mut [u8], at: usize, vector: v128) {
    debug_assert!(at + 16 <= bytes.len());
    unsafe { v128_store(bytes.as_mut_ptr().add(at).cast(), vector) }
}

/// A table as a vector. The read is volatile, or the engine would rebuild the constant in each turn of a loop.
#[inline(always)]
fn table(bytes: &Aligned) -> v128 {
    // SAFETY: `Aligned` has the size and the alignment of a vector.
    unsafe { core::ptr::from_ref(bytes).cast::<v128>().read_volatile() }
}

#[derive(Clone, Copy)]
#[repr(align(16))]
struct Aligned([u8; 16]);

#[inline(always)]
fn xor_of_bytes(vector: v128) -> u8 {
    let mut word = u64x2_extract_lane::<0>(vector) ^ u64x2_extract_lane::<1>(vector);
    word ^= word >> 32;
    word ^= word >> 16;
    (word ^ word >> 8) as u8
}

/// For each bit offset, how to lift eight quintets, ten bits apart, to the top of 16-bit lanes:
/// the two bytes that each lies in, and the power of two that shifts it up.
static LIFT: [[Aligned; 2]; 13] = {
    let mut lift = [[Aligned([0; 16]); 2]; 13];
    let mut cell = 0;
    while cell < 13 * 8 {
        let (offset, lane) = (cell / 8, cell % 8);
        let bit = offset + 10 * lane;
        lift[offset][0].0[2 * lane] = (bit / 8 + 1) as u8;
        lift[offset][0].0[2 * lane + 1] = (bit / 8) as u8;
        lift[offset][1].0[2 * lane] = 1 << (bit % 8);
        cell += 1;
    }
    lift
};

/// Each quintet's nibble, `shift` bits up among ones, so that a high and a low one join with an AND. An invalid
/// quintet has zero. They come in two halves of sixteen.
const fn nibbles(shift: u32) -> [Aligned; 2] {
    let mut halves = [Aligned([0; 16]); 2];
    let mut quintet = 0;
    while quintet < 32 {
        if let Some(nibble) = nibble(quintet) {
            halves[quintet / 16].0[quintet % 16] = (nibble | 0xF0).rotate_left(shift);
        }
        quintet += 1;
    }
    halves
}

static HIGH_NIBBLES: [Aligned; 2] = nibbles(4);
static LOW_NIBBLES: [Aligned; 2] = nibbles(0);
static CODES: Aligned = Aligned(QUINTETS);
static LOW_NIBBLE: Aligned = Aligned([0x0F; 16]);
static SIXTEEN: Aligned = Aligned([16; 16]);
/// The code of a high nibble stands five bits up: three of its bits in one byte, and two in the next.
static HIGH_CODES: Aligned = {
    let (mut codes, mut nibble) = (QUINTETS, 0);
    while nibble < 16 {
        codes[nibble] = codes[nibble].rotate_left(5);
        nibble += 1;
    }
    Aligned(codes)
};
static LOW_TWO: Aligned = Aligned([0x03; 16]);
/// 16-bit factors that join four groups of ten bits in pairs, the first pair four bits up: 16384, 16, 1024 and 1.
static JOIN: Aligned = Aligned([0, 64, 16, 0, 0, 4, 1, 0, 0, 64, 16, 0, 0, 4, 1, 0]);
static BIG_ENDIAN: Aligned = Aligned([2, 1, 0, 5, 4, 10, 9, 8, 13, 12, 0, 0, 0, 0, 0, 0]);

pub fn decode(raw: &[u8; WINDOW], shift: usize, out: &mut Sector) -> (u8, bool) {
    let checksum = if shift.is_multiple_of(2) {
        decode_valid::<true>(raw, shift, out)
    } else {
        decode_valid::<false>(raw, shift, out)
    };
    checksum.map_or_else(|| scalar::decode(raw, shift, out), |checksum| (checksum, true))
}

/// Gives the checksum, if all was valid. At an even shift both quintets of a byte lie in the same two raw bytes.
#[inline(always)]
fn decode_valid<const IS_EVEN: bool>(raw: &[u8; WINDOW], shift: usize, out: &mut Sector) -> Option<u8> {
    let pair = |tables: &[Aligned; 2]| (table(&tables[0]), table(&tables[1]));
    let (high_lift, low_lift) = (pair(&LIFT[shift & 7]), pair(&LIFT[(shift & 7) + 5]));
    let (high_nibbles, low_nibbles, sixteen) = (pair(&HIGH_NIBBLES), pair(&LOW_NIBBLES), table(&SIXTEEN));
    let (mut checksum, mut least) = (u8x16_splat(0), sixteen);
    macro_rules! quintets {
        ($at:expr) => {{
            // SAFETY: the last load ends at 15 * 20 + 10 + 16 = 326, within the window.
            let bytes = unsafe { load(raw, $at) };
            let high = i16x8_mul(u8x16_swizzle(bytes, high_lift.0), high_lift.1);
            let low =
                if IS_EVEN { u16x8_shl(high, 5) } else { i16x8_mul(u8x16_swizzle(bytes, low_lift.0), low_lift.1) };
            (u16x8_shr(high, 11), u16x8_shr(low, 11))
        }};
    }
    let look_up = |(below, above): (v128, v128), quintets: v128| {
        v128_or(u8x16_swizzle(below, quintets), u8x16_swizzle(above, v128_xor(quintets, sixteen)))
    };
    for step in 0..16 {
        let (first, second) = (quintets!(step * 20), quintets!(step * 20 + 10));
        let high = look_up(high_nibbles, u8x16_narrow_i16x8(first.0, second.0));
        let low = look_up(low_nibbles, u8x16_narrow_i16x8(first.1, second.1));
        let bytes = v128_and(high, low);
        (checksum, least) = (v128_xor(checksum, bytes), u8x16_min(least, u8x16_min(high, low)));
        // SAFETY: sixteen steps of sixteen bytes fill the sector exactly.
        unsafe { store(out, step * 16, bytes) };
    }
    u8x16_all_true(least).then(|| xor_of_bytes(checksum))
}

pub fn encode(mark: u8, data: &Sector, out: &mut [u8; WINDOW]) -> u8 {
    let (codes, high_codes, join, big_endian) = (table(&CODES), table(&HIGH_CODES), table(&JOIN), table(&BIG_ENDIAN));
    let (low_nibble, low_two) = (table(&LOW_NIBBLE), table(&LOW_TWO));
    // Eight groups of ten bits become ten bytes at the start of a vector.
    let pack = |groups: v128| {
        let pairs = i32x4_dot_i16x8(groups, join);
        u8x16_swizzle(v128_or(pairs, u64x2_shr(pairs, 48)), big_endian)
    };
    macro_rules! encode {
        ($bytes:expr) => {{
            let high = u8x16_swizzle(high_codes, v128_and(u16x8_shr($bytes, 4), low_nibble));
            let low = u8x16_swizzle(codes, v128_and($bytes, low_nibble));
            let (bottom, top) = (v128_or(v128_andnot(high, low_two), low), v128_and(high, low_two));
            (
                pack(u8x16_shuffle::<0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23>(bottom, top)),
                pack(u8x16_shuffle::<8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31>(bottom, top)),
            )
        }};
    }
    let mut checksum = u8x16_splat(0);
    macro_rules! put {
        ($step:expr, $bytes:expr) => {{
            let (first, second) = encode!($bytes);
            store(out, $step * 20, first);
            store(out, $step * 20 + 10, second);
            checksum = v128_xor(checksum, $bytes);
        }};
    }
    // SAFETY: loads end at byte 255 of 256, and stores at 15 * 20 + 10 + 16 = 326, within the window. Each store's six
    // spare bytes are overwritten by the next.
    unsafe {
        let (mark, start) = (u8x16_splat(mark), load(data, 0));
        let bytes = u8x16_shuffle::<15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30>(mark, start);
        put!(0, bytes);
        for step in 1..16 {
            let bytes = load(data, step * 16 - 1);
            put!(step, bytes);
        }
    }
    xor_of_bytes(checksum) ^ mark ^ data[255]
}

static REVERSED: Aligned = Aligned([7, 6, 5, 4, 3, 2, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0]);

/// Wasm has no instruction that swaps bytes, and doing it with shifts takes twenty.
#[inline(always)]
pub fn big_endian(bytes: &[u8; 8]) -> u64 {
    // SAFETY: it loads the eight bytes, and needs no alignment.
    let vector = unsafe { v128_load64_zero(bytes.as_ptr().cast()) };
    u64x2_extract_lane::<0>(u8x16_swizzle(vector, table(&REVERSED)))
}

static ONES: Aligned = Aligned([0xFF; 16]);
static ALL_BUT_LOW_THREE: Aligned = Aligned([0xF8; 16]);
static ALL_BUT_HIGH_THREE: Aligned = Aligned([0x1F; 16]);

#[inline(always)]
pub fn skip_to_sync(track: &[u8], mut from: usize) -> usize {
    let (ones, low_three, high_three) = (table(&ONES), table(&ALL_BUT_LOW_THREE), table(&ALL_BUT_HIGH_THREE));
    while from > 0 && from + 16 <= track.len() {
        // SAFETY: the loop's condition.
        let (before, here) = unsafe { (load(track, from - 1), load(track, from)) };
        // Ten ones that end in this byte fill the byte before, or have three or more on each side of the border.
        let border = v128_and(v128_or(before, low_three), v128_or(here, high_three));
        let long = v128_or(u8x16_eq(before, ones), u8x16_eq(border, ones));
        let candidates = u8x16_bitmask(v128_andnot(long, u8x16_eq(here, ones)));
        if candidates != 0 {
            return from + candidates.trailing_zeros() as usize;
        }
        from += 16;
    }
    from
}
