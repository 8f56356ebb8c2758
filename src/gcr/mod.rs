//! Bits to sectors and back: the 4-to-5 code, circular tracks, sync marks and the drive's error codes.

mod block;
mod code;
mod fast_path;
#[cfg(test)]
mod kernel_tests;
mod read;
mod ring;
#[cfg_attr(all(target_arch = "wasm32", target_feature = "simd128"), allow(dead_code))]
mod scalar;
mod search;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd;
mod spans;
mod status;
mod write;

#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
use scalar as kernel;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
use simd as kernel;

pub use block::{Block, Content, Header, scan};
use block::{Data, read_data};
pub use code::decode_byte;
pub use fast_path::read_plain;
pub use kernel::big_endian;
pub use read::{Found, Leftovers, MOST_SECTORS, TrackReader};
pub use ring::Ring;
pub use spans::{Part, Span, spans};
pub use status::Status;
pub use write::{format_track, lay_out, rewrite_sector};

/// One sector's bytes.
pub type Sector = [u8; 256];
/// A disk ID, in the order that the BAM holds it.
pub type Id = [u8; 2];

/// The bits of one decoded byte.
pub const GROUP_BITS: usize = 10;
pub const HEADER_BITS: usize = 8 * GROUP_BITS;
pub const DATA_BITS: usize = 260 * GROUP_BITS;
/// A data block's mark, data and checksum. The two bytes after them often are no GCR.
const VALID_DATA_BITS: usize = 258 * GROUP_BITS;
/// The raw bytes that the kernels may read or write for one sector.
const WINDOW: usize = 326;
pub const HEADER_MARK: u8 = 0x08;
const DATA_MARK: u8 = 0x07;

/// The speed zone that the DOS writes a track in, by its number on its side of the disk.
pub fn standard_zone(track: u8) -> u8 {
    match track {
        ..=17 => 3,
        18..=24 => 2,
        25..=30 => 1,
        _ => 0,
    }
}

/// The bytes of one revolution at 300 rpm.
pub fn nominal_length(zone: u8) -> usize {
    [6250, 6666, 7142, 7692][usize::from(zone & 3)]
}
