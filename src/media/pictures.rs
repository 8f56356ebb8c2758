//! Pictures of a medium, and previews of its files.

use super::Media;
use crate::error::Result;
use crate::inspect::{self, FluxTrack};
use crate::preview::{self, Preview, PreviewKind};
use crate::render::{self, Hit, Movement, Picture, Rendering, View};

impl Media {
    /// The pictures that this medium has.
    pub fn pictures(&self) -> &'static [Picture] {
        render::pictures(&self.0)
    }

    /// How many sides the disc and the tracks can show.
    pub fn sides(&self) -> u8 {
        render::sides(&self.0)
    }

    /// The tracks that the flux picture can show: none unless it was read from flux.
    pub fn flux_tracks(&self) -> Vec<FluxTrack> {
        inspect::flux_tracks(&self.0)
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
        render::render(&self.0, view)
    }

    /// What lies at a pixel of a view.
    pub fn pick(&self, view: View, x: f64, y: f64) -> Result<Option<Hit>> {
        render::pick(&self.0, view, x, y)
    }

    /// The view after a drag or a zoom, held within the picture.
    pub fn move_view(&self, view: View, movement: Movement) -> Result<View> {
        render::move_view(&self.0, view, movement)
    }

    /// The view moved to a track or a sector, on whichever side that is.
    pub fn view_of(&self, view: View, track: f32, sector: Option<u8>) -> Result<View> {
        render::view_of(&self.0, view, track, sector)
    }

    /// The ways to show an entry, the likeliest first.
    pub fn previews(&self, entry: usize) -> Result<Vec<PreviewKind>> {
        preview::previews(&self.0, entry)
    }

    /// One page of a preview, from `offset`: 0, a page's `next`, or a line's `link`. A damaged file shows what is left.
    pub fn preview(&self, entry: usize, kind: PreviewKind, offset: usize) -> Result<Preview> {
        preview::preview(&self.0, entry, kind, offset)
    }
}
