//! Finds the headers and data blocks in a sequence of bits. A block is sound if it is valid GCR and its checksum holds.

use super::bits::Bits;
use crate::gcr::{self, Block, Content, Header, Status};

pub fn sound_header(block: &Block) -> Option<Header> {
    if let Content::Header(header) = block.content { Some(header).filter(|header| header.is_sound()) } else { None }
}

pub fn is_sound_data(block: &Block) -> bool {
    matches!(block.content, Content::Data(data, _) if data.status() == Status::OK)
}

pub fn is_sound(block: &Block) -> bool {
    sound_header(block).is_some() || is_sound_data(block)
}

pub fn blocks_of(bits: &Bits) -> Vec<Block> {
    let mut blocks = Vec::new();
    gcr::scan(bits.ring(), 0, &mut [], &mut blocks);
    blocks
}
