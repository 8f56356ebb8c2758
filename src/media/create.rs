//! New media.

use super::Media;
use crate::edit;
use crate::error::Result;
use crate::format::Format;
use crate::model::CartridgeMode;

/// An empty disk, T64, Lynx archive or tape. Only disks have an `id`, of two characters.
pub fn create(format: Format, label: &str, id: &str) -> Result<Media> {
    edit::create(format, label, id).map(Media::new)
}

/// A normal cartridge around 4, 8 or 16 KB of ROM. Without `mode`, the ROM's size and vectors decide.
pub fn create_cartridge(rom: &[u8], mode: Option<CartridgeMode>, label: &str) -> Result<Media> {
    edit::create_cartridge(rom, mode, label).map(Media::new)
}
