//! Questions about a medium that change nothing.

mod compare;
mod describe;
mod drive;
mod find;
mod flux;
mod sectors;
mod tape;
mod verdict;

pub use compare::{Comparison, FileDifference};
pub(crate) use compare::{compare, digest, entry_digests};
pub use describe::DiskGeometry;
pub(crate) use describe::{details, entry_details, geometry, label, readable_label, screen};
#[cfg(feature = "wasm")]
pub(crate) use describe::{listed, screen_of};
pub(crate) use drive::{ILLEGAL_PLACE, lane, read_sector, read_track};
pub use drive::{RawTrack, SectorRead};
pub(crate) use find::{find, find_raw};
pub use flux::FluxTrack;
pub(crate) use flux::flux_tracks;
pub use sectors::{BamTrack, DataBlock, HeaderBlock, Recovered, SectorDetails};
pub(crate) use sectors::{bam, recoverable, sector, sectors_of};
pub use tape::TapeInfo;
pub(crate) use tape::tape;
pub(crate) use verdict::verdict;
pub use verdict::{Grade, Verdict};
