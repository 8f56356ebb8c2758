//! A tape in figures.

use crate::format::Medium;
use crate::model::Model;
use serde::Serialize;

/// What a tape is for, and how it was recorded.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TapeInfo {
    /// Such as `"C64"` or `"VIC-20"`: what its files show, or else what its header says.
    pub machine: &'static str,
    /// Its loaders in the order in which they appear, such as `"ROM"` and `"Novaload"`.
    pub loaders: Vec<&'static str>,
    /// How long it plays.
    pub seconds: f64,
    /// The share of its pulses, from 0 to 1, that hold data in no known loader.
    pub unread: f64,
    /// Whether only the tape itself runs: some of its data is unread, or of use only to its own loader.
    pub needs_own_loader: bool,
}

pub fn tape(medium: &Medium) -> Option<TapeInfo> {
    let Model::Tape(tape) = medium.model() else { return None };
    let signal = &tape.signal;
    Some(TapeInfo {
        machine: signal.machine.name(),
        loaders: signal.loaders(),
        seconds: signal.time(signal.pulses.len()).0 as f64 / 1000.0,
        unread: signal.unread_share(),
        needs_own_loader: signal.needs_own_loader(),
    })
}
