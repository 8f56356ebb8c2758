//! Changing an open medium.

use super::boundary::{Answer, js};
use super::handle::{Handle, petscii};
use crate::disk::Place;
use crate::edit::FileOptions;
use crate::media::Media;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Handle {
    #[wasm_bindgen(js_name = addFile)]
    pub fn add_file(
        &mut self,
        name: JsValue,
        bytes: &[u8],
        kind: Option<String>,
        record_length: u8,
        locked: bool,
    ) -> Answer<usize> {
        let kind = kind.map(|kind| kind.parse()).transpose()?;
        Ok(self.0.add_file_raw(petscii(name)?.bytes(), bytes, FileOptions { kind, record_length, locked })?)
    }

    pub fn rename(&mut self, entry: usize, name: JsValue) -> Answer<()> {
        Ok(self.0.rename_raw(entry, petscii(name)?.bytes())?)
    }

    pub fn remove(&mut self, entry: usize) -> Answer<()> {
        Ok(self.0.delete(entry)?)
    }

    #[wasm_bindgen(js_name = writeSector)]
    pub fn write_sector(&mut self, track: u8, sector: u8, bytes: &[u8]) -> Answer<u8> {
        let bytes =
            bytes.try_into().map_err(|_| error!(InvalidArgument, "A sector has 256 bytes, not {}.", bytes.len()))?;
        Ok(self.0.write_sector(Place::new(track, sector), bytes)?)
    }

    #[wasm_bindgen(js_name = writeTrack)]
    pub fn write_track(&mut self, track: f32, side: Option<u8>, bytes: &[u8], zones: &[u8]) -> Answer<()> {
        Ok(self.0.write_track(track, side, bytes, zones)?)
    }

    pub fn edits(&self) -> Answer {
        js(&self.0.edits())
    }

    /// Another handle on the present state, since one handle cannot be both the source and the target of a call.
    pub fn twin(&self) -> Handle {
        Self(Media::new(self.0.0.clone()))
    }

    #[wasm_bindgen(js_name = copyFile)]
    pub fn copy_file(&mut self, source: Handle, entry: usize) -> Answer {
        js(&self.0.copy_file(&source.0, entry)?)
    }

    #[wasm_bindgen(js_name = addSeparator)]
    pub fn add_separator(&mut self, line: JsValue) -> Answer<usize> {
        Ok(self.0.add_separator(petscii(line)?.bytes())?)
    }

    #[wasm_bindgen(js_name = moveEntry)]
    pub fn move_entry(&mut self, entry: usize, to: usize) -> Answer<()> {
        Ok(self.0.move_entry(entry, to)?)
    }

    pub fn sort(&mut self) -> Answer<()> {
        Ok(self.0.sort()?)
    }

    #[wasm_bindgen(js_name = setLocked)]
    pub fn set_locked(&mut self, entry: usize, locked: bool) -> Answer<()> {
        Ok(self.0.set_locked(entry, locked)?)
    }

    #[wasm_bindgen(js_name = setType)]
    pub fn set_type(&mut self, entry: usize, kind: &str) -> Answer<()> {
        Ok(self.0.set_type(entry, kind.parse()?)?)
    }

    #[wasm_bindgen(js_name = setLabel)]
    pub fn set_label(&mut self, label: JsValue) -> Answer<()> {
        Ok(self.0.set_label(petscii(label)?.bytes())?)
    }

    #[wasm_bindgen(js_name = setId)]
    pub fn set_id(&mut self, id: JsValue) -> Answer<()> {
        Ok(self.0.set_id(petscii(id)?.bytes())?)
    }

    pub fn unprotect(&mut self) -> Answer<()> {
        Ok(self.0.unprotect()?)
    }

    pub fn recover(&mut self, track: u8, sector: u8) -> Answer<usize> {
        Ok(self.0.recover(Place::new(track, sector))?)
    }

    pub fn validation(&self) -> Answer {
        js(&self.0.validation()?)
    }

    pub fn validate(&mut self) -> Answer {
        js(&self.0.validate()?)
    }

    #[wasm_bindgen(js_name = keepHistory)]
    pub fn keep_history(&mut self) {
        self.0.keep_history();
    }

    pub fn undo(&mut self) -> bool {
        self.0.undo()
    }

    pub fn redo(&mut self) -> bool {
        self.0.redo()
    }

    #[wasm_bindgen(js_name = canUndo)]
    pub fn can_undo(&self) -> bool {
        self.0.can_undo()
    }

    #[wasm_bindgen(js_name = canRedo)]
    pub fn can_redo(&self) -> bool {
        self.0.can_redo()
    }

    pub fn revision(&self) -> u32 {
        self.0.revision()
    }

    pub fn begin(&mut self) {
        self.0.1.begin(&self.0.0);
    }

    pub fn end(&mut self, keep: bool) {
        self.0.1.end(&mut self.0.0, keep);
    }
}
