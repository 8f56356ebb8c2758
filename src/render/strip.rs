//! A stretch of a band as a row of colours. Each is the mean of what it covers, which is what keeps moire away.

use super::Colouring;
use super::band::Band;
use super::canvas::Colour;
use super::palette::{BLANK, GAP, ZONES};
use super::platter::Platter;
use super::quality;
use crate::gcr::Span;

/// From this many texels to a bit, single bits start to show; at twice as many they show fully.
const BITS_APPEAR: f64 = 1.0;

/// Averages runs of colour into texels. Positions are in 256ths of a texel.
struct Filter<'a> {
    texels: &'a mut [Colour],
    at: usize,
    partial: u32,
}

impl Filter<'_> {
    fn run_to(&mut self, end: usize, colour: Colour) {
        let end = end.min(self.texels.len() * 256).max(self.at);
        let (first, last) = (self.at / 256, end / 256);
        if first < last {
            self.texels[first] = Colour((self.partial + colour.times(256 - (self.at % 256) as u32)) | 0xFF00_0000);
            self.texels[first + 1..last].fill(colour);
            (self.at, self.partial) = (last * 256, 0);
        }
        self.partial += colour.times((end - self.at) as u32);
        self.at = end;
    }
}

/// Fills `texels` with the band from turn `from`, over `turns`. The stretch may wrap round the band's end.
pub fn paint(platter: &Platter, band: &Band, spans: &[Span], (from, turns): (f64, f64), texels: &mut [Colour]) {
    let bits = band.bits();
    let (first, per_bit) = (from.rem_euclid(1.0) * bits as f64, texels.len() as f64 / (turns * bits as f64));
    let position = |bit: usize| ((bit as f64 - first) * per_bit * 256.0) as usize;
    let end = texels.len() * 256;
    let mut filter = Filter { texels, at: 0, partial: 0 };
    let spots = platter.quality(band);
    let skipped = spans.partition_point(|span| span.end <= first as usize);
    for index in skipped..3 * spans.len() {
        let (span, lap) = (&spans[index % spans.len()], index / spans.len() * bits);
        match (platter.colour(band, span), band.raw) {
            (Some(colour), _) => filter.run_to(position(lap + span.end), colour),
            (None, _) if let Some(spots) = spots => {
                for place in span.start * spots.len() / bits..(span.end * spots.len()).div_ceil(bits) {
                    let end = span.end.min((place + 1) * bits / spots.len());
                    filter.run_to(position(lap + end), quality::colour(spots[place]));
                }
            }
            (None, _) if platter.view.colouring == Colouring::Quality => filter.run_to(position(lap + span.end), GAP),
            (None, None) => filter.run_to(position(lap + span.end), GAP),
            (None, Some(raw)) => {
                // A zone can change with every byte, but only in a speed map.
                let step = if raw.has_speed_map() { 1 } else { raw.bytes.len() };
                for byte in (span.start / 8..span.end.div_ceil(8)).step_by(step) {
                    filter
                        .run_to(position(lap + span.end.min((byte + step) * 8)), ZONES[usize::from(raw.zone_at(byte))]);
                }
            }
        }
        if filter.at == end {
            break;
        }
    }
    let contrast = if platter.view.colouring == Colouring::Bits {
        256.0
    } else {
        (per_bit / BITS_APPEAR - 1.0).clamp(0.0, 1.0) * 150.0
    };
    if let Some(raw) = band.raw.filter(|_| contrast > 0.0) {
        darken_zeros(raw.ring(), first, per_bit, contrast as u32, texels);
    }
}

fn darken_zeros(ring: crate::gcr::Ring, first: f64, per_bit: f64, contrast: u32, texels: &mut [Colour]) {
    // In 65536ths of a bit. Zoomed out, a texel averages whole periods of the fills, or they would beat.
    let (mut at, step) = ((first * 65536.0) as u64, (65536.0 / per_bit) as u64);
    let window = if per_bit >= 0.5 {
        1
    } else {
        ((1.0 / per_bit) as usize).next_multiple_of(if per_bit > 0.1 { 2 } else { 40 })
    };
    // The mean of many bits of GCR is never far from a half, so there the middle of the scale is stretched.
    let (ignored, span) = if window >= 10 { (window / 5, window / 2) } else { (0, window) };
    let per_zero = (contrast << 16) / span as u32;
    for texel in texels {
        let bit = ((at + step / 2) >> 16) as usize;
        let zeros = (window - ring.count_ones(bit, bit + window)).saturating_sub(ignored).min(span) as u32;
        *texel = texel.towards(BLANK, (zeros * per_zero) >> 16);
        at += step;
    }
}

/// How much of the pixel from `from` to `to` a band covers, in 256ths. Bands are drawn a little narrow, so that
/// they stand apart, except where that would make rings finer than the pixels.
pub fn coverage(band: &Band, from: f64, to: f64, pixels_per_track: f64) -> u32 {
    let inset = ((pixels_per_track - 3.0) * 0.12).clamp(0.0, 0.07 * pixels_per_track) / pixels_per_track;
    let reach = if inset == 0.0 { 1.0 } else { -inset };
    (((band.inner + reach).min(to) - (band.outer - reach).max(from)) / (to - from) * 256.0).clamp(0.0, 256.0) as u32
}
