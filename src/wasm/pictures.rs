//! A medium's pictures and previews.

use super::boundary::{Answer, js};
use super::handle::Handle;
use crate::disk::Place;
use crate::render::{LegendItem, Movement, Rendering, View, point_at};
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::from_value;
use wasm_bindgen::Clamped;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, ImageData};

/// A view as `www/api/view.ts` checks and completes it.
#[derive(Deserialize)]
struct GivenView {
    picture: String,
    colouring: String,
    width: usize,
    height: usize,
    density: f64,
    zoom: f64,
    x: f64,
    y: f64,
    side: u8,
    entry: Option<usize>,
    sector: Option<(u8, u8)>,
    track: Option<f32>,
    turn: usize,
}

fn read_view(view: JsValue) -> Answer<View> {
    let GivenView { picture, colouring, width, height, density, zoom, x, y, side, entry, sector, track, turn } =
        from_value(view)?;
    let (picture, colouring) = (picture.parse()?, colouring.parse()?);
    let sector = sector.map(|(track, sector)| Place::new(track, sector));
    Ok(View { picture, width, height, density, zoom, x, y, colouring, side, entry, sector, track, turn })
}

/// The fields of a view that moving it changes.
#[derive(Serialize)]
struct Camera {
    zoom: f64,
    x: f64,
    y: f64,
    side: u8,
    #[serde(skip_serializing_if = "Option::is_none")]
    track: Option<f32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    turn: Option<usize>,
}

fn camera(View { zoom, x, y, side, track, turn, .. }: View) -> Answer {
    js(&Camera { zoom, x, y, side, track, turn: track.map(|_| turn) })
}

#[derive(Serialize)]
struct Caption {
    legend: Vec<LegendItem>,
    description: String,
}

#[wasm_bindgen]
impl Handle {
    pub fn pictures(&self) -> Vec<String> {
        self.0.pictures().iter().map(|picture| picture.as_str().into()).collect()
    }

    pub fn sides(&self) -> u8 {
        self.0.sides()
    }

    #[wasm_bindgen(js_name = fluxTracks)]
    pub fn flux_tracks(&self) -> Answer {
        js(&self.0.flux_tracks())
    }

    pub fn render(&self, view: JsValue) -> Answer {
        js(&self.0.render(read_view(view)?)?)
    }

    /// An offscreen context has the same `putImageData`, so it passes for this one.
    pub fn draw(&self, view: JsValue, context: &CanvasRenderingContext2d) -> Answer {
        let Rendering { pixels, legend, description } = self.0.render(read_view(view)?)?;
        // The image is a window on wasm memory, not a copy.
        let image = ImageData::new_with_u8_clamped_array(Clamped(&pixels.data), pixels.width as u32)?;
        context.put_image_data(&image, 0.0, 0.0)?;
        js(&Caption { legend, description })
    }

    pub fn pick(&self, view: JsValue, x: f64, y: f64) -> Answer {
        js(&self.0.pick(read_view(view)?, x, y)?)
    }

    /// Where a pixel lies in the whole picture, from 0 to 1 across and down.
    #[wasm_bindgen(js_name = pointAt)]
    pub fn point_at(&self, view: JsValue, x: f64, y: f64) -> Answer<Vec<f64>> {
        let (across, down) = point_at(&self.0.0, read_view(view)?, (x, y))?;
        Ok(vec![across, down])
    }

    #[wasm_bindgen(js_name = moveView)]
    pub fn move_view(&self, view: JsValue, from: JsValue, to: JsValue, factor: f64) -> Answer {
        camera(self.0.move_view(read_view(view)?, Movement { from: from_value(from)?, to: from_value(to)?, factor })?)
    }

    #[wasm_bindgen(js_name = viewOf)]
    pub fn view_of(&self, view: JsValue, track: f32, sector: Option<u8>) -> Answer {
        camera(self.0.view_of(read_view(view)?, track, sector)?)
    }

    pub fn previews(&self, entry: usize) -> Answer<Vec<String>> {
        Ok(self.0.previews(entry)?.iter().map(|kind| kind.as_str().into()).collect())
    }

    pub fn preview(&self, entry: usize, kind: &str, offset: usize) -> Answer {
        js(&self.0.preview(entry, kind.parse()?, offset)?)
    }
}
