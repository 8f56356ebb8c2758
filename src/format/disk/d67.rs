//! D67: a disk of the 2040's DOS 1, which is a 1541's with one sector more on tracks 18 to 24.

use super::image;
use crate::bytes::Read;
use crate::disk::Drive;
use crate::format::spec::{Holds, Input, Reader, Spec, Test};

pub const D67: Spec = Spec {
    name: "d67",
    title: "D67",
    purpose: "2040 sectors",
    extensions: &["d67"],
    holds: Holds::Sectors(Drive::C2040),
    counterpart: Some("d64"),
    reader: Reader::Whole {
        tests: &[Test::Directory(is_d67)],
        read: |input| Ok(image::parse(input.bytes, Drive::C2040.standard())),
    },
    writers: &[],
};

const HEADER: usize = 0x16500;

/// A D64 with a tail can have the same size, and has its header at the same place. The DOS version tells them apart.
fn is_d67(&Input { bytes, named, .. }: &Input) -> bool {
    let is_exact = [256, 257].map(|size| size * Drive::C2040.standard().sector_count()).contains(&bytes.len());
    let (is_named, is_first_dos) = (named == Some(D67.holds), bytes.has(HEADER, &[18, 1, 1]));
    if is_exact { is_named || bytes.byte(HEADER + 2) != b'A' } else { is_named && is_first_dos }
}
