//! The JavaScript bindings. They hold no logic, and `www/api` checks the types of their arguments.
#![allow(missing_docs)]

mod batch;
mod handle;
mod pictures;

use crate::archive::Source;
use crate::bytes::Shared;
use crate::error::Error;
use crate::petscii::Screen;
use handle::Handle;
use js_sys::{Array, Function, Uint8Array};
use serde::Serialize;
use wasm_bindgen::prelude::*;

type Answer<T = JsValue> = Result<T, JsValue>;

/// Errors are thrown as `[code, message]`.
impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        Array::of2(&error.code.as_str().into(), &error.message.into()).into()
    }
}

fn js(value: &(impl Serialize + ?Sized)) -> Answer {
    Ok(serde_wasm_bindgen::to_value(value)?)
}

/// Bytes that stay in JavaScript until they are asked for.
struct Remote {
    size: u64,
    read: Function,
}

impl Source for Remote {
    fn size(&self) -> u64 {
        self.size
    }

    fn read(&self, at: u64, len: usize) -> Shared {
        let bytes = self.read.call2(&JsValue::UNDEFINED, &(at as f64).into(), &len.into());
        bytes.map(|bytes| bytes.unchecked_into::<Uint8Array>().to_vec().into()).unwrap_or_default()
    }
}

#[wasm_bindgen]
pub fn open(bytes: Vec<u8>, name: &str) -> Answer<Handle> {
    Ok(Handle(crate::media::open(bytes, name)?))
}

#[wasm_bindgen(js_name = openRemote)]
pub fn open_remote(size: f64, read: Function, name: &str) -> Answer<Handle> {
    Ok(Handle(crate::media::open_source(Box::new(Remote { size: size as u64, read }), name)?))
}

#[wasm_bindgen]
pub fn create(format: &str, label: &str, id: &str) -> Answer<Handle> {
    Ok(Handle(crate::media::create(format.parse()?, label, id)?))
}

#[wasm_bindgen(js_name = createCartridge)]
pub fn create_cartridge(rom: &[u8], mode: Option<String>, label: &str) -> Answer<Handle> {
    Ok(Handle(crate::media::create_cartridge(rom, mode.map(|mode| mode.parse()).transpose()?, label)?))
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
