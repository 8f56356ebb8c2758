//! The tracks that a medium has as flux.

use crate::format::Medium;
use serde::Serialize;

/// A track that the flux picture can show.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FluxTrack {
    /// The track, which may be a half track such as 1.5.
    pub track: f32,
    /// 1 or 2.
    pub side: u8,
    /// How many turns of it there are.
    pub turns: usize,
}

pub fn flux_tracks(medium: &Medium) -> Vec<FluxTrack> {
    let records = medium.volume().ok().and_then(|volume| volume.dump()).into_iter().flat_map(|dump| &dump.records);
    records
        .map(|record| FluxTrack { track: record.lane.number(), side: record.lane.side(), turns: record.turns })
        .collect()
}
