//! Programs that are an archive behind its unpacker: SDA holds an ARC, and SFX an LHA.

use super::arc::is_arc;
use crate::archive::lha::is_lha;
use crate::basic::SYS;
use crate::bytes::{Read, Shared};
use crate::file::BLOCK;

const SFX_MARK: &[u8] = b"\x97\x32\x30\x2C\x30\x3A\x8B\xC2\x28\x32";
/// Where the two versions of SFX have their archives.
const SFX_STARTS: [usize; 2] = [3721, 3711];
const MOST_SDA_BLOCKS: usize = 16;

/// The archive in a program, if it has one.
pub fn archive_in(program: &Shared) -> Option<Shared> {
    sda_start(program).or_else(|| sfx_start(program)).map(|start| program.starting_at(start))
}

/// The line number tells the unpacker's blocks, but is not always right. A C128's archive starts a byte early.
fn sda_start(program: &[u8]) -> Option<usize> {
    let told = usize::from(program.le16(4)).checked_sub(6);
    let blocks = told.into_iter().chain(1..=MOST_SDA_BLOCKS).filter(|&blocks| blocks > 0 && program.byte(6) == SYS);
    blocks.flat_map(|blocks| [blocks * BLOCK, blocks * BLOCK - 1]).find(|&at| is_arc(program.span(at, usize::MAX)))
}

fn sfx_start(program: &[u8]) -> Option<usize> {
    SFX_STARTS.into_iter().find(|&at| program.has(6, SFX_MARK) && is_lha(program.span(at, usize::MAX)))
}
