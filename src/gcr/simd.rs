//! The inner loops in wasm SIMD128. `scalar` states each contract.
#![allow(unsafe_code)]

use super::code::{QUINTETS, nibble};
use super::{Sector, WINDOW};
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

const VALID: u8 = 0x10;

/// Each quintet's nibble with `VALID` set, or zero, in two halves of sixteen.
static NIBBLES: [Aligned; 2] = {
    let mut halves = [Aligned([0; 16]); 2];
    let mut quintet = 0;
    while quintet < 32 {
        if let Some(nibble) = nibble(quintet) {
            halves[quintet / 16].0[quintet % 16] = nibble | VALID;
        }
        quintet += 1;
    }
    halves
};
static CODES: Aligned = Aligned(QUINTETS);
static LOW_NIBBLE: Aligned = Aligned([0x0F; 16]);
static SIXTEEN: Aligned = Aligned([16; 16]);
/// Pairs of 16-bit factors, 1024 and 1, that join two groups of ten bits.
static JOIN: Aligned = Aligned([0, 4, 1, 0, 0, 4, 1, 0, 0, 4, 1, 0, 0, 4, 1, 0]);
static BIG_ENDIAN: Aligned = Aligned([4, 3, 2, 1, 0, 12, 11, 10, 9, 8, 0, 0, 0, 0, 0, 0]);

pub fn decode(raw: &[u8; WINDOW], shift: usize, out: &mut Sector) -> (u8, bool) {
    let lift = |offset: usize| (table(&LIFT[offset][0]), table(&LIFT[offset][1]));
    let (high_lift, low_lift) = (lift(shift & 7), lift((shift & 7) + 5));
    let (below, above) = (table(&NIBBLES[0]), table(&NIBBLES[1]));
    let (sixteen, low_nibble) = (table(&SIXTEEN), table(&LOW_NIBBLE));
    let (mut checksum, mut valid) = (u8x16_splat(0), sixteen);
    for step in 0..16 {
        // SAFETY: the last load ends at 15 * 20 + 10 + 16 = 326, within the window.
        let (first, second) = unsafe { (load(raw, step * 20), load(raw, step * 20 + 10)) };
        macro_rules! nibbles {
            ($lift:expr) => {{
                let first = u16x8_shr(i16x8_mul(u8x16_swizzle(first, $lift.0), $lift.1), 11);
                let second = u16x8_shr(i16x8_mul(u8x16_swizzle(second, $lift.0), $lift.1), 11);
                let quintets = u8x16_narrow_i16x8(first, second);
                v128_or(u8x16_swizzle(below, quintets), u8x16_swizzle(above, v128_xor(quintets, sixteen)))
            }};
        }
        let (high, low) = (nibbles!(high_lift), nibbles!(low_lift));
        valid = v128_and(valid, v128_and(high, low));
        let bytes = v128_or(u16x8_shl(v128_and(high, low_nibble), 4), v128_and(low, low_nibble));
        checksum = v128_xor(checksum, bytes);
        // SAFETY: sixteen steps of sixteen bytes fill the sector exactly.
        unsafe { store(out, step * 16, bytes) };
    }
    (xor_of_bytes(checksum), u8x16_all_true(valid))
}

pub fn encode(data: &Sector, out: &mut [u8; 315]) -> u8 {
    let (codes, low_nibble, join, big_endian) = (table(&CODES), table(&LOW_NIBBLE), table(&JOIN), table(&BIG_ENDIAN));
    // Sixteen bytes become two vectors, each with ten bytes of GCR at its start.
    macro_rules! encode {
        ($bytes:expr) => {{
            let high = u8x16_swizzle(codes, v128_and(u16x8_shr($bytes, 4), low_nibble));
            let low = u8x16_swizzle(codes, v128_and($bytes, low_nibble));
            (encode!(u16x8_extend_low_u8x16, high, low), encode!(u16x8_extend_high_u8x16, high, low))
        }};
        ($half:ident, $high:expr, $low:expr) => {{
            let twenties = i32x4_dot_i16x8(v128_or(u16x8_shl($half($high), 5), $half($low)), join);
            u8x16_swizzle(v128_or(u64x2_shl(twenties, 20), u64x2_shr(twenties, 32)), big_endian)
        }};
    }
    let mut checksum = u8x16_splat(0);
    // SAFETY: loads end at byte 255 of 256 and stores at byte 315 of 315. Each store's six spare bytes are
    // overwritten by the next, and the last one stores its ten bytes alone.
    unsafe {
        for step in 0..15 {
            let bytes = load(data, 3 + step * 16);
            let (first, second) = encode!(bytes);
            store(out, step * 20, first);
            store(out, step * 20 + 10, second);
            checksum = v128_xor(checksum, bytes);
        }
        let bytes = load(data, 239);
        let (first, second) = encode!(bytes);
        store(out, 295, first);
        v128_store64_lane::<0>(second, out.as_mut_ptr().add(305).cast());
        v128_store16_lane::<4>(second, out.as_mut_ptr().add(313).cast());
        // The last load repeats bytes 239 to 242: put the four bytes that no load covered in their place.
        let uncovered = u32::from_le_bytes([data[0], data[1], data[2], data[255]]);
        xor_of_bytes(v128_xor(checksum, u32x4_replace_lane::<0>(bytes, uncovered)))
    }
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
