//! Hands a decoded medium from a worker to the page, as plain data.

use super::boundary::{Answer, js};
use super::handle::Handle;
use crate::media::Media;
use crate::open::DecodedMedium;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = decodedOf)]
pub fn decoded_of(handle: &Handle) -> Answer {
    js(&DecodedMedium::of(&handle.0.0))
}

#[wasm_bindgen(js_name = openDecoded)]
pub fn open_decoded(decoded: JsValue) -> Answer<Handle> {
    Ok(Handle(Media::new(serde_wasm_bindgen::from_value::<DecodedMedium>(decoded)?.open()?)))
}
