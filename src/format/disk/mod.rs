//! Disk images that hold sectors or the bits of raw tracks.

pub(super) mod cmd;
pub(super) mod d67;
pub(super) mod d90;
pub(crate) mod g64;
mod g64_layout;
pub(crate) mod g64_write;
pub(super) mod image;
pub(super) mod nib;
mod nib_turn;
pub(super) mod sixpack;
pub(super) mod x64;
pub(super) mod zipcode;
