//! Chooses the scene of a view, and moves the view about in it.

use super::canvas::Canvas;
use super::platter::Platter;
use super::scene::{Hit, Rendering, Scene};
use super::view::{Movement, Picture, View};
use super::{bam, banks, disc, flux, histogram, notes, palette, tape, tracks};
use crate::error::Result;
use crate::format::Medium;
use crate::model::Model;

pub fn pictures(medium: &Medium) -> &'static [Picture] {
    match medium.model() {
        Model::Disk(volume) if volume.dump().is_some_and(|dump| !dump.records.is_empty()) => {
            &[Picture::Disc, Picture::Tracks, Picture::Flux, Picture::Bam]
        }
        Model::Disk(volume) if !volume.disk().drive().is_floppy() => &[Picture::Bam],
        Model::Disk(_) => &[Picture::Disc, Picture::Tracks, Picture::Bam],
        Model::Tape(_) => &[Picture::Tape, Picture::Histogram],
        Model::Cartridge(_) => &[Picture::Banks],
        Model::Recording(_) => &[Picture::Notes],
        Model::Files(_) | Model::Machine(_) | Model::Partitions(_) | Model::Tune(_) => &[],
    }
}

pub fn sides(medium: &Medium) -> u8 {
    medium.disk().map_or(0, |disk| disk.drive().sides())
}

fn scene(medium: &Medium, view: View) -> Result<Box<dyn Scene + '_>> {
    view.check()?;
    view.entry.map(|entry| medium.entry(entry)).transpose()?;
    let has_rings = pictures(medium).contains(&Picture::Disc);
    Ok(match (view.picture, medium.model()) {
        (Picture::Disc, Model::Disk(volume)) if has_rings => Box::new(disc::Disc::new(Platter::new(volume, view))),
        (Picture::Tracks, Model::Disk(volume)) if has_rings => {
            Box::new(tracks::Tracks::new(Platter::new(volume, view)))
        }
        (Picture::Bam, Model::Disk(volume)) => Box::new(bam::Bam::new(Platter::new(volume, view))),
        (Picture::Flux, Model::Disk(volume)) if let Some(dump) = volume.dump() => {
            Box::new(flux::Plot::new(volume, dump, view)?)
        }
        (Picture::Tape, Model::Tape(tape)) => Box::new(tape::Plot::new(&tape.signal, medium.entries(), view)),
        (Picture::Histogram, Model::Tape(tape)) => Box::new(histogram::Histogram::new(&tape.signal, view)),
        (Picture::Banks, Model::Cartridge(cartridge)) => Box::new(banks::Banks::new(&cartridge.chips, view)),
        (Picture::Notes, Model::Recording(recording)) => Box::new(notes::Notes::new(recording, view)),
        (picture, _) => {
            fail!(
                Unsupported,
                "A {} has no \"{}\" picture. Ask for its pictures first.",
                medium.format,
                picture.as_str()
            )
        }
    })
}

pub fn render(medium: &Medium, view: View) -> Result<Rendering> {
    let scene = scene(medium, view)?;
    let mut canvas = Canvas::new(view.width, view.height, palette::BACKGROUND);
    scene.draw(&mut canvas);
    Ok(Rendering { pixels: canvas.into(), legend: scene.legend(), description: scene.describe() })
}

pub fn pick(medium: &Medium, view: View, x: f64, y: f64) -> Result<Option<Hit>> {
    Ok(scene(medium, view)?.pick((x, y)))
}

#[cfg(feature = "wasm")]
pub fn point_at(medium: &Medium, view: View, pixel: super::Point) -> Result<super::Point> {
    Ok(scene(medium, view)?.lens().point_at(pixel))
}

pub fn move_view(medium: &Medium, view: View, movement: Movement) -> Result<View> {
    let held = scene(medium, view)?.lens().point_at(movement.from);
    let mut view = settle(medium, view)?;
    view = settle(medium, View { zoom: view.zoom * movement.factor, ..view })?;
    // The disc is not drawn to one scale when close up, so the centre is found in a few steps.
    for _ in 0..4 {
        let now = scene(medium, view)?.lens().point_at(movement.to);
        view = settle(medium, View { x: view.x + held.0 - now.0, y: view.y + held.1 - now.1, ..view })?;
    }
    Ok(view)
}

fn settle(medium: &Medium, view: View) -> Result<View> {
    let (zoom, (x, y)) = scene(medium, view)?.lens().camera();
    Ok(View { zoom, x, y, ..view })
}

/// The flux picture shows one track, so it goes to another by changing that, if the dump has it.
fn on_flux_track(medium: &Medium, view: View, track: f32) -> View {
    let same_turn = View { track: Some(track), ..view };
    let choices = [same_turn, View { turn: 1, ..same_turn }];
    choices.into_iter().find(|&view| scene(medium, view).is_ok()).unwrap_or(view)
}

pub fn view_of(medium: &Medium, view: View, track: f32, sector: Option<u8>) -> Result<View> {
    let view = if view.picture == Picture::Flux { on_flux_track(medium, view, track) } else { view };
    let sides = [view.side, view.side % 2 + 1].into_iter().filter(|&side| side <= sides(medium));
    for view in sides.map(|side| View { side, ..view }) {
        if let Some((zoom, (x, y))) = scene(medium, view)?.frame(track, sector) {
            return settle(medium, View { zoom, x, y, ..view });
        }
    }
    settle(medium, view)
}
