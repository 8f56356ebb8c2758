//! Handing a medium from one thread to another.

use super::boundary::{Answer, js};
use super::handle::Handle;
use crate::media::Media;
use crate::open::DecodedMedium;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = standInFor)]
pub fn stand_in_for(handle: &Handle) -> Answer {
    js(&DecodedMedium::of(&handle.0.0))
}

#[wasm_bindgen(js_name = openStandIn)]
pub fn open_stand_in(stand_in: JsValue) -> Answer<Handle> {
    Ok(Handle(Media::new(serde_wasm_bindgen::from_value::<DecodedMedium>(stand_in)?.open()?)))
}
