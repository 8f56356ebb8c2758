//! How much input halftrack takes. `docs/limits.md` gives the reasons.

use crate::error::Result;

pub const MIB: u64 = 1 << 20;
/// One disk, tape or cartridge, packed or unpacked.
pub const MEDIUM: u64 = 64 * MIB;
/// A BASIC listing as text. The longest program that fits in memory has less, even with every byte in braces.
pub const LISTING: u64 = MIB;
/// A flux dump. Five turns of both sides are about 100 MB.
pub const FLUX: u64 = 512 * MIB;
/// All pulses of a P64. One can cost far less than a bit, so the file's size is no bound.
pub const P64_PULSES: usize = 20_000_000;
/// A zip given to `open_all`; it is read a member at a time.
pub const ARCHIVE: u64 = 4095 * MIB;
/// An archive that must be held whole: an LHA, or a zip inside another archive.
pub const HELD_ARCHIVE: u64 = 256 * MIB;
/// A medium of a format with a larger limit of its own, when it comes out of an archive and so is held whole.
pub const HELD_MEDIUM: u64 = 512 * MIB;
/// A WAV, which is read in pieces.
pub const SOUND: u64 = 2048 * MIB;
/// The waves in a WAV. An hour of the fastest loader has half as many.
pub const HEARD_PULSES: usize = 32_000_000;
/// A WAV that is written, and so is held whole. It plays for over three hours.
pub const PLAYED_SOUND: u64 = 512 * MIB;
/// Parts that wait for the rest of their sets.
pub const WAITING_PARTS: u64 = 512 * MIB;
/// Members of one input, nested archives included.
pub const MEMBERS: usize = 100_000;
/// Archives inside archives.
pub const NESTING: usize = 8;
/// Subdirectories inside subdirectories, on a CMD disk.
pub const FOLDER_DEPTH: usize = 64;
/// Subdirectories of one medium that are extracted or converted.
pub const FOLDERS: usize = 4096;
/// Files, chips or blocks in one medium.
pub const ENTRIES: usize = 65_535;
/// All files of one medium together; entries may share their data, so this can pass the medium's size.
pub const EXTRACTED: u64 = 128 * MIB;
/// One side of a rendered picture, in pixels.
pub const PICTURE_SIDE: usize = 8192;

/// The moment of a screenshot, in seconds. A tape can take minutes to load.
pub const SCREENSHOT_SECONDS: u32 = 600;
/// Exported sound, in seconds.
pub const SOUND_SECONDS: u32 = 3600;

pub fn check_seconds(seconds: f64, most: u32) -> Result<f64> {
    if !(0.0..=most.into()).contains(&seconds) {
        fail!(InvalidArgument, "The seconds must be from 0 to {most}.");
    }
    Ok(seconds)
}

/// What an input of `size` bytes may expand to. One layer of deflate cannot pass 1,032 to 1, so below 4 GiB this
/// stops only archives that nest or overlap their members.
pub fn expansion(size: u64) -> u64 {
    size.saturating_mul(1100).clamp(HELD_ARCHIVE, 4096 * MIB)
}

/// Refuses `size` bytes when they are past `limit`.
pub fn check(what: &str, size: u64, limit: u64) -> Result<()> {
    if size > limit {
        fail!(TooLarge, "{what} is {size} bytes, which is past the limit of {} MiB.", limit / MIB);
    }
    Ok(())
}

/// Refuses one more of `what` when `count` are there already.
pub fn check_entries(what: &str, count: usize) -> Result<()> {
    if count >= ENTRIES {
        fail!(TooLarge, "There are more {what} than the limit of {ENTRIES}.");
    }
    Ok(())
}
