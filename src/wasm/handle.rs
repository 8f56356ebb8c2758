//! An open medium.

use super::boundary::{Answer, js};
use crate::disk::Place;
use crate::file::Check;
use crate::media::Media;
use crate::petscii::Name;
use crate::run::ExportOptions;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Handle(pub(super) Media);

/// A name that is given as text or as PETSCII.
pub(super) fn petscii(name: JsValue) -> Answer<Name> {
    Ok(match name.as_string() {
        Some(text) => Name::parse(&text)?,
        None => Name::new(&name.unchecked_into::<Uint8Array>().to_vec()),
    })
}

#[wasm_bindgen]
impl Handle {
    pub fn format(&self) -> String {
        self.0.format().as_str().into()
    }

    pub fn label(&self) -> String {
        self.0.label()
    }

    /// Crossing the boundary field by field would cost more than opening the disk, so all entries cross as
    /// lines of text and rows of bytes. `www/api/entries.ts` unpacks them.
    pub fn entries(&self) -> Array {
        let (mut text, mut bytes) = (String::new(), Vec::new());
        for entry in self.0.entries() {
            let (loader, check) = (entry.loader.unwrap_or(""), entry.check.map_or("", Check::as_str));
            let readable = entry.readable_name();
            let other_name = if readable == entry.name { "" } else { &readable };
            for line in [&entry.name, &entry.file_name, entry.kind.as_str(), loader, check, other_name] {
                text.push_str(line);
                text.push('\n');
            }
            let (has_address, has_records) = (entry.load_address.is_some(), entry.record_length.is_some());
            let flags =
                [entry.locked, entry.closed, entry.damaged, entry.geos, entry.separator, has_address, has_records];
            let numbers = [
                flags.iter().rev().fold(0, |bits, &flag| bits << 1 | u32::from(flag)),
                entry.blocks,
                entry.size as u32,
                entry.load_address.unwrap_or(0).into(),
                entry.end_address.unwrap_or(0),
                entry.record_length.unwrap_or(0).into(),
                entry.raw_name.len() as u32,
            ];
            bytes.extend_from_slice(numbers.map(u32::to_le_bytes).as_flattened());
            bytes.extend_from_slice(&entry.raw_name);
        }
        Array::of2(&text.into(), &Uint8Array::from(&bytes[..]))
    }

    #[wasm_bindgen(js_name = blocksFree)]
    pub fn blocks_free(&self) -> Option<u32> {
        self.0.blocks_free()
    }

    pub fn tune(&self) -> Answer {
        js(&self.0.tune())
    }

    pub fn geometry(&self) -> Answer {
        js(&self.0.geometry())
    }

    pub fn tape(&self) -> Answer {
        js(&self.0.tape())
    }

    #[wasm_bindgen(js_name = canLaunch)]
    pub fn can_launch(&self) -> bool {
        self.0.can_launch()
    }

    pub fn listing(&self) -> String {
        self.0.listing()
    }

    pub fn screen(&self, lower_case: bool) -> Answer {
        js(&self.0.screen(lower_case))
    }

    pub fn read(&self, entry: usize, salvage: bool) -> Answer<Vec<u8>> {
        Ok(if salvage { self.0.salvage(entry)? } else { self.0.read(entry)? })
    }

    pub fn findings(&self) -> Answer {
        js(&self.0.findings())
    }

    pub fn details(&self, entry: Option<usize>) -> Answer {
        js(&entry.map_or_else(|| Ok(self.0.details()), |entry| self.0.entry_details(entry))?)
    }

    pub fn conversions(&self) -> Answer {
        js(&self.0.conversions())
    }

    pub fn convert(&self, to: &str) -> Answer {
        js(&self.0.convert(to.parse()?)?)
    }

    pub fn exports(&self) -> Vec<String> {
        self.0.exports().iter().map(|export| export.as_str().into()).collect()
    }

    #[wasm_bindgen(js_name = exportAs)]
    pub fn export(&self, what: &str, entry: Option<usize>, song: Option<u16>, seconds: Option<f64>) -> Answer {
        js(&self.0.export_with(what.parse()?, ExportOptions { entry, song, seconds })?)
    }

    #[wasm_bindgen(js_name = canOpen)]
    pub fn can_open(&self, entry: usize) -> bool {
        self.0.can_open(entry)
    }

    #[wasm_bindgen(js_name = openEntry)]
    pub fn open_entry(&self, entry: usize) -> Answer<Handle> {
        Ok(Self(self.0.open_entry(entry)?))
    }

    #[wasm_bindgen(js_name = readSector)]
    pub fn read_sector(&self, track: u8, sector: u8) -> Answer {
        js(&self.0.read_sector(Place::new(track, sector))?)
    }

    #[wasm_bindgen(js_name = readTrack)]
    pub fn read_track(&self, track: f32, side: Option<u8>) -> Answer {
        js(&self.0.read_track(track, side)?)
    }

    pub fn sector(&self, track: u8, sector: u8) -> Answer {
        js(&self.0.sector(Place::new(track, sector))?)
    }

    pub fn bam(&self) -> Answer {
        js(&self.0.bam()?)
    }

    #[wasm_bindgen(js_name = sectorsOf)]
    pub fn sectors_of(&self, entry: usize) -> Answer {
        js(&self.0.sectors_of(entry)?)
    }

    pub fn recoverable(&self) -> Answer {
        js(&self.0.recoverable())
    }

    pub fn verdict(&self) -> Answer {
        js(&self.0.verdict()?)
    }

    pub fn compare(&self, other: &Handle) -> Answer {
        js(&self.0.compare(&other.0)?)
    }

    pub fn digest(&self) -> Answer<u64> {
        Ok(self.0.digest()?)
    }

    #[wasm_bindgen(js_name = entryDigests)]
    pub fn entry_digests(&self) -> Answer<Vec<u64>> {
        Ok(self.0.entry_digests()?)
    }

    pub fn find(&self, pattern: JsValue) -> Answer<Option<usize>> {
        let found = match pattern.as_string() {
            Some(text) => self.0.find(&text)?,
            None => self.0.find_raw(petscii(pattern)?.bytes()),
        };
        Ok(found.map(|entry| entry.index))
    }

    pub fn launch(&self, entry: Option<usize>, autostart: bool) -> Answer {
        js(&if autostart { self.0.autostart(entry)? } else { self.0.launch(entry)? })
    }
}
