//! The sizes, offsets and flags of an SCP.

pub const HEADER: usize = 16;
pub const SLOTS: usize = 168;
pub const TABLE_END: usize = HEADER + 4 * SLOTS;
pub const TRACK_HEADER: usize = 4;
pub const TURN_ENTRY: usize = 12;
pub const FOOTER: usize = 48;

pub const DISK_TYPE: usize = 4;
pub const TURNS: usize = 5;
pub const FLAGS: usize = 8;
pub const VALUE_BITS: usize = 9;
pub const HEADS: usize = 10;
pub const RESOLUTION: usize = 11;
pub const CHECKSUM: usize = 12;

pub const FROM_INDEX: u8 = 1;
pub const NARROW_TRACKS: u8 = 2;
pub const HAS_FOOTER: u8 = 0x20;
pub const NO_FLOPPY: u8 = 0x40;
pub const OTHER_WRITER: u8 = 0x80;
pub const C64_DISK: u8 = 0x00;
pub const OTHER_DISK: u8 = 0x80;
pub const BOTH_HEADS: u8 = 0;
pub const HEAD_0_ONLY: u8 = 1;

/// 200 ms in ticks of 25 ns.
pub const TURN: u32 = 8_000_000;
/// What a time value of 0 adds to the next.
pub const CARRY: u32 = 1 << 16;
