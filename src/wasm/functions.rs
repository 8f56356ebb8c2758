//! The calls that need no open medium.

use super::boundary::{Answer, Remote, js};
use super::handle::Handle;
use crate::media::{self, Media};
use crate::open::open_source;
use crate::petscii::Screen;
use js_sys::Function;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn formats() -> Answer {
    js(&crate::format::formats())
}

#[wasm_bindgen]
pub fn open(bytes: Vec<u8>, name: &str) -> Answer<Handle> {
    Ok(Handle(media::open(bytes, name)?))
}

#[wasm_bindgen(js_name = openRemote)]
pub fn open_remote(size: f64, read: Function, name: &str) -> Answer<Handle> {
    Ok(Handle(Media::new(open_source(Rc::new(Remote { size: size as u64, read }), name)?)))
}

#[wasm_bindgen]
pub fn create(format: &str, label: &str, id: &str) -> Answer<Handle> {
    Ok(Handle(media::create(format.parse()?, label, id)?))
}

#[wasm_bindgen(js_name = createCartridge)]
pub fn create_cartridge(rom: &[u8], mode: Option<String>, label: &str) -> Answer<Handle> {
    Ok(Handle(media::create_cartridge(rom, mode.map(|mode| mode.parse()).transpose()?, label)?))
}

#[wasm_bindgen(js_name = renderScreen)]
pub fn render_screen(
    columns: usize,
    codes: Vec<u8>,
    colours: Vec<u8>,
    background: u8,
    lower_case: bool,
    rom: Option<Vec<u8>>,
    transparent: bool,
) -> Answer {
    let screen = Screen { columns, codes, colours, background, lower_case, lines: Vec::new() };
    js(&screen.render(rom.as_deref(), transparent)?)
}
