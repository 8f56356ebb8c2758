//! Work on many media, a step at a time.

use super::boundary::{Answer, Remote, js};
use super::handle::Handle;
use crate::archive::{Deflated, ZipWriter};
use crate::convert::{Packer, extract};
use crate::flux::progress;
use crate::media::Media;
use crate::open;
use js_sys::{Array, Function};
use std::rc::Rc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
#[derive(Default)]
pub struct Scanner(open::Scanner);

#[wasm_bindgen]
impl Scanner {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn feed(&mut self, name: &str, size: f64, read: Function, among_others: bool) {
        self.0.feed(name, Rc::new(Remote { size: size as u64, read }), among_others);
    }

    /// `is_wanted` gets a piece's number, and how many pieces its input has.
    pub fn restrict(&mut self, is_wanted: Function) {
        let ask = move |piece: usize, count: usize| is_wanted.call2(&JsValue::UNDEFINED, &piece.into(), &count.into());
        self.0.walker.restrict(Box::new(move |piece, count| ask(piece, count).is_ok_and(|answer| answer.is_truthy())));
    }

    pub fn waiting(&self) -> Answer {
        js(&self.0.pending.origins())
    }

    /// `[name, handle or error, origins, is incomplete]`, or nothing until more is fed. With `last`, sets of parts come too.
    pub fn take(&mut self, last: bool) -> Answer<Option<Array>> {
        let Some(item) = self.0.next().or_else(|| last.then(|| self.0.next_set())?) else { return Ok(None) };
        let media = item.medium.map_or_else(JsValue::from, |medium| Handle(Media::new(medium)).into());
        Ok(Some(Array::of4(&item.name.into(), &media, &js(&item.origins)?, &item.is_incomplete.into())))
    }
}

/// `listener` gets the share that is done while a flux dump is decoded.
#[wasm_bindgen(js_name = watchDecoding)]
pub fn watch_decoding(listener: Option<Function>) {
    let tell = |listener: Function| move |share: f64| drop(listener.call1(&JsValue::UNDEFINED, &share.into()));
    progress::listen(listener.map(|listener| Box::new(tell(listener)) as _));
}

#[wasm_bindgen]
#[derive(Default)]
pub struct Pack(Packer);

#[wasm_bindgen]
impl Pack {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn add(&mut self, handle: &Handle) -> Answer<()> {
        Ok(self.0.add(&handle.0.0)?)
    }

    pub fn finish(&mut self, to: &str, label: &str) -> Answer {
        js(&std::mem::take(&mut self.0).finish(to.parse()?, label)?)
    }
}

/// `[files, losses]`, where each file is `[path, bytes]`.
#[wasm_bindgen(js_name = extract)]
pub fn extract_files(handle: &Handle) -> Answer {
    let extraction = extract(&handle.0.0)?;
    let files: Vec<_> = extraction.files.iter().map(|(path, bytes)| (path, serde_bytes::Bytes::new(bytes))).collect();
    js(&(files, extraction.losses))
}

/// Compresses a file for `Zip`.
#[wasm_bindgen]
pub fn deflate(bytes: &[u8]) -> Answer {
    js(&Deflated::of(bytes)?)
}

/// Each call gives the next bytes of the zip.
#[wasm_bindgen]
#[derive(Default)]
pub struct Zip(ZipWriter);

#[wasm_bindgen]
impl Zip {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn add(&mut self, path: &str, deflated: JsValue) -> Answer<Vec<u8>> {
        Ok(self.0.add(path, &serde_wasm_bindgen::from_value(deflated)?)?)
    }

    /// Each of `files` is `[name, deflated]`.
    #[wasm_bindgen(js_name = addFolder)]
    pub fn add_folder(&mut self, folder: &str, files: JsValue) -> Answer<Vec<u8>> {
        let files: Vec<(String, Deflated)> = serde_wasm_bindgen::from_value(files)?;
        Ok(self.0.add_folder(folder, &files)?)
    }

    pub fn finish(&mut self) -> Answer<Vec<u8>> {
        Ok(std::mem::take(&mut self.0).finish()?)
    }
}
