//! From a model to pixels, and from a pixel to what is there.

mod bam;
mod band;
mod banks;
mod canvas;
mod chart;
mod disc;
mod histogram;
mod marks;
mod notes;
mod palette;
mod platter;
mod screen;
mod strip;
mod tape;
mod tracks;
mod view;

pub(crate) use canvas::Canvas;
pub use canvas::Pixels;
pub(crate) use palette::C64_COLOURS;
pub use view::{Colouring, Movement, Picture, View};

use crate::error::Result;
use crate::media::{Contents, Media};
use crate::model::BagKind;
use canvas::Colour;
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

fn legend(items: &[(Colour, &'static str)]) -> Vec<LegendItem> {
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
type Point = (f64, f64);

/// `f64::clamp` can panic, and its message would bring in all the code that prints floats.
trait Within {
    fn within(self, least: f64, most: f64) -> f64;
}

impl Within for f64 {
    fn within(self, least: f64, most: f64) -> f64 {
        self.max(least).min(most)
    }
}

/// One kind of picture, set up for one view.
trait Scene {
    /// The zoom and the centre, held within the picture.
    fn camera(&self) -> (f64, Point);
    /// The point of the whole picture at a pixel.
    fn point_at(&self, pixel: Point) -> Point;
    fn draw(&self, canvas: &mut Canvas);
    fn pick(&self, pixel: Point) -> Option<Hit>;
    fn legend(&self) -> Vec<LegendItem>;
    fn describe(&self) -> String;
    /// The zoom and the centre that show a track, or a sector on it.
    fn frame(&self, _track: f32, _sector: Option<u8>) -> Option<(f64, Point)> {
        None
    }
}

impl Media {
    /// The pictures that this medium has.
    pub fn pictures(&self) -> &'static [Picture] {
        match self.bag_kind() {
            None => &[Picture::Disc, Picture::Tracks, Picture::Bam],
            Some(BagKind::Tape(_)) => &[Picture::Tape, Picture::Histogram],
            Some(BagKind::Cartridge(_)) => &[Picture::Banks],
            Some(BagKind::Recording(_)) => &[Picture::Notes],
            Some(BagKind::Files | BagKind::Snapshot) => &[],
        }
    }

    /// How many sides the disc and the tracks can show.
    pub fn sides(&self) -> u8 {
        self.disk().map_or(0, |disk| disk.drive().sides())
    }

    fn scene(&self, view: View) -> Result<Box<dyn Scene + '_>> {
        view.check()?;
        view.entry.map(|entry| self.entry(entry)).transpose()?;
        let entries = || self.entries();
        Ok(match (view.picture, self.contents(), self.bag_kind()) {
            (Picture::Disc, Contents::Volume(volume), _) => {
                Box::new(disc::Disc::new(platter::Platter::new(self, volume, view)))
            }
            (Picture::Tracks, Contents::Volume(volume), _) => {
                Box::new(tracks::Tracks::new(platter::Platter::new(self, volume, view)))
            }
            (Picture::Bam, Contents::Volume(volume), _) => {
                Box::new(bam::Bam::new(platter::Platter::new(self, volume, view)))
            }
            (Picture::Tape, _, Some(BagKind::Tape(tape))) => Box::new(tape::Plot::new(tape, entries(), view)),
            (Picture::Histogram, _, Some(BagKind::Tape(tape))) => Box::new(histogram::Histogram::new(tape, view)),
            (Picture::Banks, _, Some(BagKind::Cartridge(cartridge))) => {
                Box::new(banks::Banks::new(&cartridge.chips, view))
            }
            (Picture::Notes, _, Some(BagKind::Recording(recording))) => Box::new(notes::Notes::new(recording, view)),
            (picture, ..) => fail!(
                Unsupported,
                "A {} has no \"{}\" picture. Ask for its pictures first.",
                self.format,
                picture.as_str()
            ),
        })
    }

    /// Draws the part of a picture that is in view.
    ///
    /// ```
    /// use halftrack::{Format, Picture, View};
    ///
    /// let disk = halftrack::create(Format::D64, "DEMO", "01")?;
    /// let view = View::new(Picture::Disc, 200, 200);
    /// assert_eq!(disk.render(view)?.pixels.data.len(), 200 * 200 * 4);
    /// assert_eq!(disk.pick(view, 100.0, 4.0)?.and_then(|hit| hit.track), Some(1.0));
    /// # Ok::<(), halftrack::Error>(())
    /// ```
    pub fn render(&self, view: View) -> Result<Rendering> {
        let scene = self.scene(view)?;
        let mut canvas = Canvas::new(view.width, view.height, palette::BACKGROUND);
        scene.draw(&mut canvas);
        Ok(Rendering { pixels: canvas.into(), legend: scene.legend(), description: scene.describe() })
    }

    /// What lies at a pixel of a view.
    pub fn pick(&self, view: View, x: f64, y: f64) -> Result<Option<Hit>> {
        Ok(self.scene(view)?.pick((x, y)))
    }

    /// The view after a drag or a zoom, held within the picture.
    pub fn move_view(&self, view: View, movement: Movement) -> Result<View> {
        let held = self.scene(view)?.point_at(movement.from);
        let mut view = self.settle(view)?;
        view = self.settle(View { zoom: view.zoom * movement.factor, ..view })?;
        // The disc is not drawn to one scale when close up, so the centre is found in a few steps.
        for _ in 0..4 {
            let now = self.scene(view)?.point_at(movement.to);
            view = self.settle(View { x: view.x + held.0 - now.0, y: view.y + held.1 - now.1, ..view })?;
        }
        Ok(view)
    }

    fn settle(&self, view: View) -> Result<View> {
        let (zoom, (x, y)) = self.scene(view)?.camera();
        Ok(View { zoom, x, y, ..view })
    }

    /// The view moved to a track or a sector, on whichever side that is.
    pub fn view_of(&self, view: View, track: f32, sector: Option<u8>) -> Result<View> {
        let sides = [view.side, view.side % 2 + 1].into_iter().filter(|&side| side <= self.sides());
        for view in sides.map(|side| View { side, ..view }) {
            if let Some((zoom, (x, y))) = self.scene(view)?.frame(track, sector) {
                return self.settle(View { zoom, x, y, ..view });
            }
        }
        self.settle(view)
    }
}
