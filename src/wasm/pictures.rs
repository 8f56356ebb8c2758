//! A medium's pictures and previews.

use super::handle::{Handle, words};
use super::{Answer, js};
use crate::disk::Place;
use crate::error::Result;
use crate::preview::PreviewKind;
use crate::render::{Movement, Picture, View};
use wasm_bindgen::prelude::*;

/// `www/api/view.ts` packs the numbers. A negative one stands for none.
fn view(picture: &str, colouring: &str, numbers: &[f64]) -> Result<View> {
    let &[width, height, density, zoom, x, y, side, entry, track, sector] = numbers else {
        fail!(InvalidArgument, "A view has ten numbers.");
    };
    let (entry, sector) =
        ((entry >= 0.0).then_some(entry as usize), (track >= 0.0).then_some(Place::new(track as u8, sector as u8)));
    let whole = View::new(picture.parse()?, width as usize, height as usize);
    Ok(View { density, zoom, x, y, colouring: colouring.parse()?, side: side as u8, entry, sector, ..whole })
}

fn camera(view: View) -> Vec<f64> {
    vec![view.zoom, view.x, view.y, view.side.into()]
}

#[wasm_bindgen]
impl Handle {
    pub fn pictures(&self) -> String {
        words(self.0.pictures().iter().copied().map(Picture::as_str))
    }

    pub fn sides(&self) -> u8 {
        self.0.sides()
    }

    pub fn render(&self, picture: &str, colouring: &str, numbers: &[f64]) -> Answer {
        js(&self.0.render(view(picture, colouring, numbers)?)?)
    }

    pub fn pick(&self, picture: &str, colouring: &str, numbers: &[f64], x: f64, y: f64) -> Answer {
        js(&self.0.pick(view(picture, colouring, numbers)?, x, y)?)
    }

    #[wasm_bindgen(js_name = moveView)]
    pub fn move_view(&self, picture: &str, colouring: &str, numbers: &[f64], movement: &[f64]) -> Answer<Vec<f64>> {
        let number = |index: usize| movement.get(index).copied().unwrap_or(1.0);
        let movement = Movement { from: (number(0), number(1)), to: (number(2), number(3)), factor: number(4) };
        Ok(camera(self.0.move_view(view(picture, colouring, numbers)?, movement)?))
    }

    #[wasm_bindgen(js_name = viewOf)]
    pub fn view_of(
        &self,
        picture: &str,
        colouring: &str,
        numbers: &[f64],
        track: f32,
        sector: Option<u8>,
    ) -> Answer<Vec<f64>> {
        Ok(camera(self.0.view_of(view(picture, colouring, numbers)?, track, sector)?))
    }

    pub fn previews(&self, entry: usize) -> Answer<String> {
        Ok(words(self.0.previews(entry)?.into_iter().map(PreviewKind::as_str)))
    }

    pub fn preview(&self, entry: usize, kind: &str, offset: usize) -> Answer {
        js(&self.0.preview(entry, kind.parse()?, offset)?)
    }
}
