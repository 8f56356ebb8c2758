//! From a model to pixels, and from a pixel to what is there.

mod bam;
mod band;
mod banks;
mod camera;
mod canvas;
mod chart;
mod colours;
mod disc;
mod flux;
mod histogram;
mod marks;
mod notes;
mod palette;
mod platter;
mod quality;
mod scene;
mod screen;
mod strip;
mod tape;
mod tracks;
mod view;
mod words;

#[cfg(feature = "wasm")]
pub(crate) use camera::point_at;
pub(crate) use camera::{move_view, pick, pictures, render, sides, view_of};
pub use canvas::Pixels;
pub(crate) use canvas::{Canvas, Colour};
pub(crate) use palette::C64_COLOURS;
pub use scene::{Hit, LegendItem, Rendering};
use scene::{Lens, Point, Scene, legend};
pub use view::{Colouring, Movement, Picture, View};
