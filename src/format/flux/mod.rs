//! Disk dumps that hold the times between flux reversals.

mod dumps;
pub(super) mod hfe;
pub(super) mod kryoflux;
pub(super) mod p64;
mod p64_coder;
pub(super) mod scp;
