//! What the viewer shows of a medium at a glance. The package does not export these.

use super::boundary::{Answer, js};
use super::handle::Handle;
use crate::convert;
use crate::preview::{content, outline};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = outlineOf)]
pub fn outline_of(handle: &Handle) -> Answer {
    js(&outline::outline(&handle.0.0))
}

#[wasm_bindgen(js_name = originalOf)]
pub fn original_of(handle: &Handle) -> Answer {
    js(&convert::original(&handle.0.0)?)
}

#[wasm_bindgen(js_name = contentsOf)]
pub fn contents_of(handle: &Handle) -> Answer {
    js(&content::contents(&handle.0.0))
}

#[wasm_bindgen(js_name = readableListing)]
pub fn readable_listing(handle: &Handle, lower_case: bool, with_scratched: bool) -> Answer {
    js(&outline::readable_listing(&handle.0.0, lower_case, with_scratched))
}

#[wasm_bindgen(js_name = rawTitle)]
pub fn raw_title(handle: &Handle, wants_id: bool) -> Vec<u8> {
    let [label, id] = outline::raw_title(&handle.0.0);
    if wants_id { id } else { label }
}

#[wasm_bindgen]
pub fn alphabet(lower_case: bool) -> Answer {
    js(&outline::alphabet(lower_case))
}
