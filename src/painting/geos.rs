//! GEOS's pictures: geoPaint documents, photo scraps and photo albums.

use super::draw::{Painting, cell_at};
use crate::bytes::Read;
use crate::dos::Cvt;

const DARK_ON_LIGHT_GREY: u8 = 0xBF;
const LIGHT_GREY: u8 = 0xFF;
/// A scrap is cut out of a page, so anything larger is no scrap.
const LARGEST_SCRAP: (usize, usize) = (80, 1440);

/// Each record is a strip of sixteen lines.
pub fn geopaint(cvt: Cvt) -> Painting {
    const WIDTH: usize = 640;
    const STRIPS: usize = 45;
    const SCREEN: usize = 1288;
    let strips: Vec<Vec<u8>> =
        cvt.records().into_iter().take(STRIPS).map(|record| unpack_strip(record, SCREEN + 160)).collect();
    Painting::hires(WIDTH, 16 * STRIPS, |x, y| match strips.get(y / 16).filter(|strip| !strip.is_empty()) {
        Some(strip) => {
            let cell = cell_at(x, y % 16, WIDTH);
            (strip.byte(cell * 8 + y % 8), strip.get(SCREEN + cell).copied().unwrap_or(DARK_ON_LIGHT_GREY))
        }
        None => (0, LIGHT_GREY),
    })
}

fn unpack_strip(mut packed: &[u8], size: usize) -> Vec<u8> {
    let mut strip = Vec::new();
    while let [command @ 1..=255, rest @ ..] = packed
        && strip.len() < size
    {
        let (length, times) = match usize::from(*command) {
            count @ ..64 => (count, 1),
            count @ 64..128 => (8, count - 64),
            count => (1, count - 128),
        };
        strip.extend(rest.span(0, length).repeat(times));
        packed = rest.span(length, usize::MAX);
    }
    strip
}

/// The streams of a scrap file or an album. A later album ends in a record of names, which is no picture.
pub fn scraps<'a>(cvt: Cvt<'a>) -> Vec<&'a [u8]> {
    let mut records: Vec<&[u8]> = cvt.records().into_iter().filter(|record| !record.is_empty()).collect();
    if cvt.class().contains("album V2") {
        records.pop();
    }
    records.retain(|record| is_scrap(record));
    records
}

pub fn is_scrap(record: &[u8]) -> bool {
    (1..=LARGEST_SCRAP.0).contains(&record.byte(0).into()) && (1..=LARGEST_SCRAP.1).contains(&record.le16(1).into())
}

pub fn scrap(stream: &[u8]) -> Painting {
    let (columns, height) = (usize::from(stream.byte(0)), usize::from(stream.le16(1)));
    let (screen, mut bytes) = (columns * height, Vec::new());
    let size = screen + columns * height.div_ceil(8);
    unpack_scrap(stream.span(3, usize::MAX), size, true, &mut bytes);
    Painting::hires(8 * columns, height, |x, y| {
        let colours = if bytes.len() < size { DARK_ON_LIGHT_GREY } else { bytes[screen + cell_at(x, y, 8 * columns)] };
        (bytes.byte(y * columns + x / 8), colours)
    })
}

fn unpack_scrap(mut packed: &[u8], size: usize, may_repeat: bool, out: &mut Vec<u8>) {
    while let [command, rest @ ..] = packed
        && out.len() < size
    {
        let used = match usize::from(*command) {
            times @ 1..=127 => {
                out.extend(rest.span(0, 1).repeat(times));
                1
            }
            command @ 129..=219 => {
                out.extend(rest.span(0, command - 128));
                command - 128
            }
            command @ 221.. if may_repeat => {
                (0..rest.byte(0)).for_each(|_| unpack_scrap(rest.span(1, command - 220), size, false, out));
                1 + command - 220
            }
            _ => return,
        };
        packed = rest.span(used, usize::MAX);
    }
}
