//! What is written on a band as it comes closer: sector numbers, then bytes, then bits.

use super::Point;
use super::band::Band;
use super::canvas::{Area, Canvas};
use super::palette::{BACKGROUND, TEXT};
use crate::gcr::{GROUP_BITS, Part, Span, decode_byte};

/// How a band lies on the canvas.
pub struct Placement<'a> {
    /// The turns in view, as a start and a length.
    pub turns: (f64, f64),
    pub pixels_per_turn: f64,
    pub thickness: f64,
    /// The pixel of a turn, at a share of the way across the band.
    pub project: &'a dyn Fn(f64, f64) -> Point,
}

pub fn draw(canvas: &mut Canvas, band: &Band, spans: &[Span], placement: &Placement, letter: f64) {
    let bits = band.bits() as f64;
    let per_bit = placement.pixels_per_turn / bits;
    if placement.thickness < 2.0 * letter {
        return;
    }
    let project = |bit: f64, across: f64| (placement.project)(bit / bits, across);
    let from = placement.turns.0.rem_euclid(1.0) * bits;
    let to = from + placement.turns.1 * bits;
    let shows_bytes = per_bit * GROUP_BITS as f64 >= 3.5 * letter;
    let shows_bits = per_bit >= 1.25 * letter && placement.thickness >= 4.0 * letter;
    for (lap, span) in [0.0, bits].into_iter().flat_map(|lap| spans.iter().map(move |span| (lap, span))) {
        let (start, end) = ((span.start as f64).max(from - lap), (span.end as f64).min(to - lap));
        if start >= end {
            continue;
        }
        let Some(ring) = band.raw.filter(|_| shows_bytes).map(|raw| raw.ring()) else {
            if let Some((_, sector)) =
                span.place.filter(|_| span.part == Part::Data && (end - start) * per_bit >= 8.0 * letter)
            {
                tag(canvas, &format!("{}/{sector}", band.name()), project((start + end) / 2.0, 0.5), letter);
            }
            continue;
        };
        for bit in start as usize..end.ceil() as usize {
            if shows_bits {
                let point = project(bit as f64 + 0.5, 0.25);
                let colour = if canvas.is_light_at(point) { BACKGROUND } else { TEXT };
                canvas.text(if ring.bit(bit) { "1" } else { "0" }, point, 0.5, letter, colour);
            }
            if span.group_at(bit) == Some(bit as isize) {
                let byte = decode_byte(ring.word(bit)).map_or("??".into(), |byte| format!("{byte:02X}"));
                tag(canvas, &byte, project((bit + GROUP_BITS / 2) as f64, if shows_bits { 0.7 } else { 0.5 }), letter);
                rule(canvas, project(bit as f64, 0.0), project(bit as f64, 1.0), letter / 4.0);
            }
        }
    }
}

/// The line between two groups.
fn rule(canvas: &mut Canvas, from: Point, to: Point, width: f64) {
    let steps = (to.0 - from.0).abs().max((to.1 - from.1).abs()).clamp(1.0, 1024.0);
    for step in 0..=steps as usize {
        let along = |from: f64, to: f64| from + (to - from) * step as f64 / steps - width / 2.0;
        let (left, top) = (along(from.0, to.0), along(from.1, to.1));
        canvas.fill(Area { left, top, right: left + width, bottom: top + width }, BACKGROUND);
    }
}

/// Centred text on a plate, to be read over anything.
fn tag(canvas: &mut Canvas, text: &str, (x, y): (f64, f64), size: f64) {
    let (half_width, half_height) = (size * (text.len() as f64 / 2.0 + 0.25), size * 0.75);
    canvas.fill(
        Area { left: x - half_width, top: y - half_height, right: x + half_width, bottom: y + half_height },
        BACKGROUND,
    );
    canvas.text(text, (x, y), 0.5, size, TEXT);
}
