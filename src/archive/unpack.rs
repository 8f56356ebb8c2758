//! What all unpackers share.

use crate::bytes::Shared;
use crate::error::{Error, Result};
use crate::limits;
use flate2::{Decompress, FlushDecompress, Status};

/// What came out of a wrapper.
pub struct Unpacked {
    pub bytes: Shared,
    /// Why they may not be the bytes that went in.
    pub flaw: Option<&'static str>,
}

pub const CUT_SHORT: &str = "its packed data is cut short or corrupt";
pub const BAD_CHECKSUM: &str = "its checksum is wrong";

pub fn too_large(limit: u64) -> Error {
    error!(TooLarge, "It unpacks to more than the limit of {} MiB.", limit / limits::MIB)
}

/// Appends a deflate stream to `out`, as far as it can be read. Gives the bytes used if the stream is whole.
pub fn inflate(packed: &[u8], out: &mut Vec<u8>, limit: u64) -> Result<Option<usize>> {
    const FIRST_STEP: usize = 0x10000;
    let mut inflater = Decompress::new(false);
    loop {
        // Grow with what really comes out, never with what a header claims.
        let (start, before) = (out.len(), inflater.total_out());
        out.resize((start + FIRST_STEP.max(before as usize)).min(limit as usize + 1), 0);
        let status =
            inflater.decompress(&packed[inflater.total_in() as usize..], &mut out[start..], FlushDecompress::None);
        let written = (inflater.total_out() - before) as usize;
        out.truncate(start + written);
        match status {
            _ if out.len() as u64 > limit => return Err(too_large(limit)),
            Ok(Status::StreamEnd) => return Ok(Some(inflater.total_in() as usize)),
            Ok(_) if written > 0 => {}
            _ => return Ok(None),
        }
    }
}

/// The members of an archive, in the order in which they lie.
pub trait Sequence {
    /// Moves to the next member, and gives its name. A folder has none.
    fn advance(&mut self) -> Result<Option<String>>;
    /// The member that it last moved to.
    fn unpack(&mut self, limit: u64) -> Result<Unpacked>;
}
