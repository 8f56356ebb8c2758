//! Single files, and archives of Commodore files.

pub(super) mod arc;
pub(super) mod arkive;
pub(super) mod bas;
pub(super) mod filepack;
pub(super) mod lbr;
pub(super) mod lha;
pub(super) mod loose;
pub(super) mod lynx;
pub(super) mod p00;
pub(super) mod self_extracting;
pub(super) mod t64;
mod t64_slots;
