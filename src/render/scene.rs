//! What every kind of picture can do, and what it gives.

use super::canvas::{Canvas, Colour, Pixels};
use serde::Serialize;

/// A picture with what a reader needs to understand it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Rendering {
    /// The picture.
    pub pixels: Pixels,
    /// What its colours mean.
    pub legend: Vec<LegendItem>,
    /// What it shows, for those who cannot see it.
    pub description: String,
}

/// One colour of a picture.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct LegendItem {
    /// As `#rrggbb`.
    pub colour: String,
    /// The character drawn on that colour, or none.
    pub mark: &'static str,
    /// What it stands for.
    pub label: &'static str,
}

pub fn legend(items: &[(Colour, &'static str)]) -> Vec<LegendItem> {
    items.iter().map(|&(colour, label)| LegendItem { colour: colour.css(), mark: "", label }).collect()
}

/// What lies at a point of a picture.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Hit {
    /// All of it in words.
    pub text: String,
    /// The track or half track.
    pub track: Option<f32>,
    /// The sector, if it is one that the disk has.
    pub sector: Option<u8>,
    /// The offset into the track.
    pub bit: Option<usize>,
    /// The entry that it belongs to.
    pub entry: Option<usize>,
}

/// A point in pixels, or from 0 to 1 across a picture.
pub type Point = (f64, f64);

/// How the pixels of a view lie on the whole picture.
pub trait Lens {
    /// The zoom and the centre, held within the picture.
    fn camera(&self) -> (f64, Point);
    /// The point of the whole picture at a pixel.
    fn point_at(&self, pixel: Point) -> Point;
}

/// One kind of picture, set up for one view.
pub trait Scene {
    fn lens(&self) -> &dyn Lens;
    fn draw(&self, canvas: &mut Canvas);
    fn pick(&self, pixel: Point) -> Option<Hit>;
    fn legend(&self) -> Vec<LegendItem>;
    fn describe(&self) -> String;
    /// The zoom and the centre that show a track, or a sector on it.
    fn frame(&self, _track: f32, _sector: Option<u8>) -> Option<(f64, Point)> {
        None
    }
}
