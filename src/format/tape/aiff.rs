//! AIFF and AIFF-C: the sound of a tape, as a Mac records it. Numbers are big-endian.

use super::listen::read_tape;
use super::samples::{Coding, Layout, MOST_CHUNKS, Samples};
use crate::bytes::{Read, Source, latin1};
use crate::error::Result;
use crate::format::spec::{Holds, Parsed, Reader, Spec};
use crate::limits;

pub const AIFF: Spec = Spec {
    name: "aiff",
    title: "AIFF",
    purpose: "Sound, from a cassette",
    extensions: &["aiff", "aif", "aifc"],
    holds: Holds::Tape,
    counterpart: Some("tap"),
    reader: Reader::Pieces { is_signed, limit: limits::SOUND, read },
    writers: &[],
};

fn is_signed(head: &[u8]) -> bool {
    head.has(0, b"FORM") && (head.has(8, b"AIFF") || head.has(8, b"AIFC"))
}

fn read(source: &dyn Source, _: &str) -> Result<Parsed> {
    let names_its_coding = source.read(8, 4).has(0, b"AIFC");
    // The description may stand before or after the samples.
    let (mut at, mut layout, mut sound) = (12, None, None);
    for _ in 0..MOST_CHUNKS {
        let chunk = source.read(at, 32);
        if chunk.len() < 8 {
            break;
        }
        let (start, size) = (at + 8, u64::from(chunk.be32(4)));
        if chunk.has(0, b"COMM") {
            layout = Some(parse_layout(&chunk[8..], names_its_coding, start)?);
        } else if chunk.has(0, b"SSND") {
            let skipped = 8 + u64::from(chunk.be32(8));
            sound = Some((start + skipped, size.saturating_sub(skipped)));
        }
        if let (Some(layout), Some((start, declared))) = (layout, sound) {
            let mut notes = Vec::new();
            return read_tape(&Samples::new(source, layout, start, declared, &mut notes), AIFF.title, notes);
        }
        at = start + size.next_multiple_of(2);
    }
    let missing = if layout.is_some() { "samples" } else { "description of its samples" };
    fail!(Damaged, "This AIFF has no {missing} in its first {} bytes.", at.min(source.size()))
}

fn parse_layout(chunk: &[u8], names_its_coding: bool, at: u64) -> Result<Layout> {
    chunk.need(18, "the description of an AIFF's samples")?;
    let width = usize::from(chunk.be16(6)).div_ceil(8);
    let name = if names_its_coding { latin1(chunk.span(18, 4)).to_ascii_lowercase() } else { "none".into() };
    let (coding, width) = match name.as_str() {
        "none" | "twos" | "sowt" | "in24" | "in32" => (Coding::Signed, width),
        "raw" => (Coding::Unsigned, width),
        "fl32" => (Coding::Float, 4),
        "fl64" => (Coding::Float, 8),
        _ => fail!(
            Unsupported,
            "This AIFF is compressed with \"{name}\" (at byte {}). If it is a tape, save it as PCM or as floats.",
            at + 18
        ),
    };
    // The rate is a float of 80 bits: an exponent, and then digits with the point behind the first.
    let shift = (0x3FFF + 31u32).wrapping_sub(chunk.be16(8).into());
    let rate = chunk.be32(10).checked_shr(shift).unwrap_or(0);
    Layout { rate, channels: chunk.be16(0).into(), width, coding, is_big_endian: name != "sowt" }.checked(at)
}
