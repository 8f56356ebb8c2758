//! The pictures of paint programs: 320 by 200 pixels, in cells of 8 by 8.

use super::{Memory, PreviewKind};
use crate::bytes::Read;
use crate::render::{C64_COLOURS, Canvas, Pixels};
use std::borrow::Cow;

/// Where a program keeps the parts of its picture.
struct Layout {
    address: u16,
    size: usize,
    bitmap: usize,
    screen: usize,
    /// The colour RAM and the background, in a multicolour picture.
    multicolour: Option<(usize, usize)>,
    may_be_packed: bool,
}

fn layout(kind: PreviewKind) -> Layout {
    let hires =
        Layout { address: 0x2000, size: 9000, bitmap: 0, screen: 8000, multicolour: None, may_be_packed: false };
    match kind {
        PreviewKind::Koala => {
            Layout { address: 0x6000, size: 10001, multicolour: Some((9000, 10000)), may_be_packed: true, ..hires }
        }
        PreviewKind::AdvancedArtStudio => Layout { size: 10016, multicolour: Some((9016, 9001)), ..hires },
        PreviewKind::Doodle => {
            Layout { address: 0x5C00, size: 9024, bitmap: 1024, screen: 0, may_be_packed: true, ..hires }
        }
        _ => hires,
    }
}

/// Saving may round a picture up to whole pages or blocks.
const SLACK: usize = 256;

/// The picture's bytes. In a packed one, $FE stands before a byte and its count.
fn unpacked<'a>(layout: &Layout, bytes: &'a [u8]) -> Cow<'a, [u8]> {
    if !layout.may_be_packed || bytes.len() >= layout.size {
        return bytes.into();
    }
    let (mut out, mut packed) = (Vec::new(), bytes.iter().copied());
    while let Some(byte) = packed.next().filter(|_| out.len() <= layout.size + SLACK) {
        let (byte, count) =
            if byte == 0xFE { (packed.next().unwrap_or(0), packed.next().unwrap_or(1)) } else { (byte, 1) };
        out.resize(out.len() + if count == 0 { 256 } else { count.into() }, byte);
    }
    out.into()
}

pub fn fits(kind: PreviewKind, memory: Memory) -> bool {
    let layout = layout(kind);
    let is_at_home = memory.address == layout.address
        && (layout.size..=layout.size + SLACK).contains(&unpacked(&layout, memory.bytes).len());
    // Demos moved pictures to other addresses, but a size to the byte still tells.
    is_at_home || memory.bytes.len() == layout.size + if kind == PreviewKind::ArtStudio { 7 } else { 0 }
}

pub fn picture(kind: PreviewKind, bytes: &[u8]) -> Pixels {
    let layout = layout(kind);
    let bytes = unpacked(&layout, bytes);
    Canvas::from_fn(320, 200, |x, y| {
        let cell = y / 8 * 40 + x / 8;
        let (bits, screen) = (bytes.byte(layout.bitmap + cell * 8 + y % 8), bytes.byte(layout.screen + cell));
        let colour = match layout.multicolour {
            Some((ram, background)) => [bytes.byte(background), screen >> 4, screen, bytes.byte(ram + cell)]
                [usize::from(bits >> (6 - (x & 6)) & 3)],
            None => [screen, screen >> 4][usize::from(bits >> (7 - x % 8) & 1)],
        };
        C64_COLOURS[usize::from(colour & 15)]
    })
    .into()
}
