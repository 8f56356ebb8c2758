//! The figures that the reader and the writer of G64 share.

pub const HEADER: usize = 12;
/// A block after the tables. In version 1 it has sixteen bytes for each entry.
pub const MASTERING: &[u8] = b"EXT\x01";
pub const MASTERING_PER_ENTRY: usize = 16;
/// In a track's length.
pub const MFM_FLAG: u16 = 0x8000;
