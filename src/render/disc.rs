//! The round disc. Each band in view is painted once into a strip, and pixels look themselves up in the strips.

use super::band::{Band, Stretches};
use super::canvas::{Canvas, Colour};
use super::marks::{self, Placement};
use super::palette::{BACKGROUND, BLANK};
use super::platter::Platter;
use super::{Hit, LegendItem, Lens, Point, Scene, strip};
use std::f64::consts::TAU;

/// Radii, where the whole picture is 1 across.
const EDGE: f64 = 0.497;
const FIRST_TRACK: f64 = 0.485;
const LAST_TRACK: f64 = 0.165;
const HOLE: f64 = 0.105;
/// Angles and radii are exact at the corners of cells of this many pixels, and interpolated between.
const CELL: usize = 8;
/// Entries of the radial table to a pixel.
const RADIAL_STEPS: f64 = 4.0;
const TEXELS_PER_PIXEL: f64 = 2.0;
const FULL_TURN: f64 = (1u64 << 32) as f64;

pub struct Disc<'a> {
    platter: Platter<'a>,
    zoom: f64,
    centre: Point,
    /// Pixels across the whole picture.
    scale: f64,
    /// The pixel of the spindle, and its distance from the middle of the view.
    spindle: Point,
    middle_radius: f64,
    /// A bit is a thousand times as wide as it is long. So close up, radii are squeezed by this much about
    /// the middle of the view, and several tracks stay in sight.
    squeeze: f64,
}

/// What all pixels at one radius share.
#[derive(Clone, Copy)]
struct Ring {
    /// The strip's first texel, and its texels in a full turn.
    first: u32,
    per_turn: u32,
    /// The strip's weight, and the weighted colour under it.
    weight: u32,
    under: u32,
}

impl<'a> Disc<'a> {
    pub fn new(platter: Platter<'a>) -> Self {
        let view = platter.view;
        let (width, height) = (view.width as f64, view.height as f64);
        // At most, a bit on track 1 is three letters long.
        let zoom = view.zoom.min(3.0 * view.letter() * 61_536.0 / (TAU * FIRST_TRACK) / width.min(height)).max(1.0);
        let (dx, dy) = (view.x - 0.5, view.y - 0.5);
        let held = (FIRST_TRACK * (1.0 - 1.0 / zoom) / length(dx, dy).max(1e-12)).min(1.0);
        let (centre, scale) = ((0.5 + dx * held, 0.5 + dy * held), width.min(height) * zoom);
        let spindle = (width / 2.0 - dx * held * scale, height / 2.0 - dy * held * scale);
        let pitch = scale * (FIRST_TRACK - LAST_TRACK) / platter.depth;
        let squeeze = (pitch / (10.0 * view.letter()).max(width.min(height) / 8.0)).max(1.0);
        Self { platter, zoom, centre, scale, spindle, middle_radius: length(dx, dy) * held * scale, squeeze }
    }

    /// The picture's radius at a distance from the spindle, in pixels.
    fn radius_at(&self, pixels: f64) -> f64 {
        (self.middle_radius + (pixels - self.middle_radius) * self.squeeze) / self.scale
    }

    fn depth_at(&self, pixels: f64) -> f64 {
        (FIRST_TRACK - self.radius_at(pixels)) / (FIRST_TRACK - LAST_TRACK) * self.platter.depth
    }

    fn radius_of(&self, depth: f64) -> f64 {
        FIRST_TRACK - depth / self.platter.depth * (FIRST_TRACK - LAST_TRACK)
    }

    fn pixels_of(&self, depth: f64) -> f64 {
        self.middle_radius + (self.radius_of(depth) * self.scale - self.middle_radius) / self.squeeze
    }

    /// A pixel's turn, clockwise from the top and from -0.5 to 0.5, and its distance from the spindle.
    fn polar(&self, (x, y): Point) -> Point {
        let (dx, dy) = (x - self.spindle.0, y - self.spindle.1);
        (dx.atan2(-dy) / TAU, length(dx, dy))
    }

    /// The turns in view as a start and a length, and the least and the greatest distance from the spindle.
    fn in_view(&self, width: f64, height: f64) -> (Point, Point) {
        let corners = [(0.0, 0.0), (width, 0.0), (0.0, height), (width, height)].map(|corner| self.polar(corner));
        let nearest = self.polar((self.spindle.0.clamp(0.0, width), self.spindle.1.clamp(0.0, height))).1;
        let radii = (nearest, corners.iter().fold(0.0, |most, corner| corner.1.max(most)));
        if nearest < CELL as f64 {
            return ((0.0, 1.0), radii);
        }
        let middle = self.polar((width / 2.0, height / 2.0)).0;
        let offsets = corners.map(|(turn, _)| (turn - middle + 0.5).rem_euclid(1.0) - 0.5);
        let slack = 2.0 / (TAU * nearest);
        let (from, to) =
            (offsets.into_iter().fold(0.0, f64::min) - slack, offsets.into_iter().fold(0.0, f64::max) + slack);
        ((middle + from, to - from), radii)
    }

    fn pixels_per_track(&self) -> f64 {
        self.pixels_of(0.0) - self.pixels_of(1.0)
    }

    fn bands_in(&self, (near, far): Point) -> impl Iterator<Item = &Band<'a>> {
        self.platter
            .bands
            .iter()
            .filter(move |band| band.inner > self.depth_at(far + 1.0) && band.outer < self.depth_at(near - 1.0))
    }

    /// Paints the strips, and gives them with the table that leads from a radius to its strip.
    fn rings(&self, turns: Point, (near, far): Point) -> (Vec<Ring>, Vec<Colour>) {
        let pixels_at = |index: usize| near + (index as f64 + 0.5) / RADIAL_STEPS;
        let bare = |index: usize| {
            let radius = self.radius_at(pixels_at(index));
            let inside = ((EDGE - radius).min(radius - HOLE) * self.scale / self.squeeze + 0.5).clamp(0.0, 1.0);
            Ring { first: 0, per_turn: 0, weight: 0, under: BACKGROUND.towards(BLANK, (inside * 256.0) as u32).0 }
        };
        let mut rings: Vec<Ring> = (0..((far - near + 2.0) * RADIAL_STEPS) as usize).map(bare).collect();
        let (mut texels, mut stretches) = (vec![BLANK], Stretches::default());
        for band in self.bands_in((near, far)) {
            // Bands wider than the view would ask for more texels than it has pixels.
            let around = TAU * self.pixels_of(band.middle()).clamp(near, far).max(1.0);
            let (first, count) = (texels.len(), (around * turns.1 * TEXELS_PER_PIXEL).min(65536.0) as usize + 2);
            texels.resize(first + count, BLANK);
            let strip = &mut texels[first..];
            strip::paint(&self.platter, band, stretches.of(band), turns, strip);
            // Each texel now becomes the mean of a whole pixel.
            for index in 1..count {
                strip[index - 1] = strip[index - 1].halfway_to(strip[index]);
            }
            let index_of = |depth: f64| (((self.pixels_of(depth) - near) * RADIAL_STEPS) as usize).min(rings.len());
            let own = index_of(band.inner)..index_of(band.outer);
            for (index, ring) in rings.iter_mut().enumerate().take(own.end).skip(own.start) {
                let (from, to) = (self.depth_at(pixels_at(index) + 0.6), self.depth_at(pixels_at(index) - 0.6));
                let weight = strip::coverage(band, from, to, self.pixels_per_track());
                let (per_turn, under) = ((count as f64 / turns.1) as u32, BLANK.times(256 - weight));
                *ring = Ring { first: first as u32, per_turn, weight, under };
            }
        }
        // The canvas has the background already, so nothing need be drawn outside the edge.
        rings.truncate(rings.iter().rposition(|ring| ring.under != BACKGROUND.0).map_or(0, |last| last + 1));
        (rings, texels)
    }

    fn label(&self, canvas: &mut Canvas, turns: Point, radii: Point) {
        let (letter, mut stretches) = (self.platter.view.letter(), Stretches::default());
        for band in self.bands_in(radii).filter(|_| self.pixels_per_track() >= 2.0 * letter && self.zoom > 1.5) {
            let (outer, inner) = (self.pixels_of(band.outer), self.pixels_of(band.inner));
            let project = |turn: f64, across: f64| around(self.spindle, turn, outer + (inner - outer) * across);
            let placement =
                Placement { turns, pixels_per_turn: TAU * inner, thickness: outer - inner, project: &project };
            marks::draw(canvas, band, stretches.of(band), &placement, letter);
        }
    }
}

fn length(dx: f64, dy: f64) -> f64 {
    (dx * dx + dy * dy).sqrt()
}

fn around(centre: Point, turn: f64, radius: f64) -> Point {
    let (sine, cosine) = (turn * TAU).sin_cos();
    (centre.0 + radius * sine, centre.1 - radius * cosine)
}

/// A turn in 2^32ths, which wraps by itself, and an index into the radial table in 256ths.
#[derive(Clone, Copy)]
struct Corner(u32, u32);

impl Corner {
    fn ring(self) -> usize {
        (self.1 >> 8) as usize
    }

    /// A `CELL`th of the way to `other`.
    fn step_to(self, other: Self) -> Self {
        let step = |from: u32, to: u32| (to.wrapping_sub(from) as i32 >> CELL.ilog2()) as u32;
        Self(step(self.0, other.0), step(self.1, other.1))
    }

    fn advance(&mut self, step: Self) {
        *self = Self(self.0.wrapping_add(step.0), self.1.wrapping_add(step.1));
    }
}

fn fill_row(row: &mut [[u8; 4]], corners: &[Corner], rings: &[Ring], texels: &[Colour]) {
    let is_outside = |corner: Corner| corner.ring() >= rings.len();
    for (pixels, pair) in row.chunks_mut(CELL).zip(corners.windows(2)) {
        if is_outside(pair[0]) && is_outside(pair[1]) {
            continue;
        }
        let (mut at, step) = (pair[0], pair[0].step_to(pair[1]));
        for pixel in pixels {
            if let Some(ring) = rings.get(at.ring()) {
                let index = ring.first + ((u64::from(at.0) * u64::from(ring.per_turn)) >> 32) as u32;
                let texel = *texels.get(index as usize).unwrap_or(&BLANK);
                let colour =
                    if ring.weight == 256 { texel.0 } else { (texel.times(ring.weight) + ring.under) | 0xFF00_0000 };
                *pixel = colour.to_le_bytes();
            }
            at.advance(step);
        }
    }
}

impl Lens for Disc<'_> {
    fn camera(&self) -> (f64, Point) {
        (self.zoom, self.centre)
    }

    fn point_at(&self, pixel: Point) -> Point {
        let (turn, pixels) = self.polar(pixel);
        around((0.5, 0.5), turn, self.radius_at(pixels))
    }
}

impl Scene for Disc<'_> {
    fn lens(&self) -> &dyn Lens {
        self
    }

    fn draw(&self, canvas: &mut Canvas) {
        let (turns, radii) = self.in_view(
            canvas.width.next_multiple_of(CELL) as f64 + 1.0,
            canvas.height.next_multiple_of(CELL) as f64 + 1.0,
        );
        let (rings, texels) = self.rings(turns, radii);
        let corners_at = |y: usize| -> Vec<Corner> {
            let corner = |cell: usize| {
                let (turn, pixels) = self.polar(((cell * CELL) as f64 + 0.5, y as f64 + 0.5));
                Corner(
                    ((turn - turns.0) * FULL_TURN) as i64 as u32,
                    ((pixels - radii.0) * RADIAL_STEPS * 256.0) as u32 + CELL as u32 * 2,
                )
            };
            (0..=canvas.width.div_ceil(CELL)).map(corner).collect()
        };
        let mut above = corners_at(0);
        for (cell, rows) in canvas.pixels.chunks_mut(canvas.width * CELL).enumerate() {
            let below = corners_at((cell + 1) * CELL);
            let steps: Vec<Corner> = above.iter().zip(&below).map(|(above, below)| above.step_to(*below)).collect();
            for row in rows.chunks_mut(canvas.width) {
                fill_row(row, &above, &rings, &texels);
                above.iter_mut().zip(&steps).for_each(|(corner, step)| corner.advance(*step));
            }
            above = below;
        }
        self.label(canvas, turns, radii);
    }

    fn pick(&self, pixel: Point) -> Option<Hit> {
        let (turn, pixels) = self.polar(pixel);
        self.platter.pick(self.depth_at(pixels), turn.rem_euclid(1.0))
    }

    fn legend(&self) -> Vec<LegendItem> {
        self.platter.legend()
    }

    fn describe(&self) -> String {
        self.platter.describe("The disc, with track 1 at its rim")
    }

    fn frame(&self, track: f32, sector: Option<u8>) -> Option<(f64, Point)> {
        let band = self.platter.band_of(track)?;
        let turn = sector.and_then(|sector| band.turn_of(sector)).unwrap_or(0.0);
        Some((5.0, around((0.5, 0.5), turn, self.radius_of(band.middle()))))
    }
}
