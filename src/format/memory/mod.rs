//! What lies in the memory or the chips of a C64: cartridges, snapshots and music.

pub(super) mod crt;
pub(super) mod recording;
pub(super) mod sid;
pub(super) mod snapshot;
pub(super) mod vsf;
