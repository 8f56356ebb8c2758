//! Screenshots, unpacking and sound: whole for the package, and a slice at a time for the viewer.

use super::boundary::{Answer, js};
use super::handle::Handle;
use crate::run::{self, Cueing, ExportOptions, PlayOptions, Player, Shooting, Task, Unpacking, WavExport};
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Handle {
    pub fn screenshot(&self, entry: Option<usize>, seconds: Option<f64>) -> Answer {
        js(&self.0.screenshot(entry, seconds)?)
    }

    pub fn unpack(&self, entry: usize) -> Answer {
        js(&self.0.unpack(entry)?)
    }

    #[wasm_bindgen(js_name = canPlay)]
    pub fn can_play(&self, entry: Option<usize>) -> Answer<bool> {
        Ok(self.0.can_play(entry)?)
    }

    pub fn play(&self, entry: Option<usize>, song: Option<u16>, sample_rate: Option<u32>) -> Answer<PlayerHandle> {
        Ok(PlayerHandle(self.0.play(entry, PlayOptions { song, sample_rate })?))
    }
}

#[wasm_bindgen]
pub struct PlayerHandle(Player);

#[wasm_bindgen]
impl PlayerHandle {
    pub fn songs(&self) -> u16 {
        self.0.songs()
    }

    pub fn song(&self) -> u16 {
        self.0.song()
    }

    pub fn seconds(&self) -> Option<f64> {
        self.0.seconds()
    }

    pub fn fill(&mut self, samples: &mut [f32]) -> Answer<()> {
        Ok(self.0.fill(samples)?)
    }

    pub fn voices(&self) -> Answer {
        js(&self.0.voices())
    }
}

/// A task whose `step` gives `undefined` until it is done.
#[wasm_bindgen]
pub struct Slices(Box<dyn FnMut() -> Answer>);

fn slices<T: Task + 'static>(mut task: T, give: fn(T::Outcome) -> Answer) -> Slices {
    Slices(Box::new(move || task.step()?.map_or(Ok(JsValue::UNDEFINED), give)))
}

#[wasm_bindgen]
impl Slices {
    pub fn screenshot(handle: &Handle, entry: Option<usize>, seconds: Option<f64>) -> Answer<Slices> {
        Ok(slices(Shooting::new(&handle.0.0, entry, seconds)?, |screenshot| js(&screenshot)))
    }

    pub fn unpack(handle: &Handle, entry: usize) -> Answer<Slices> {
        Ok(slices(Unpacking::new(&handle.0.0, entry)?, |layers| js(&layers)))
    }

    pub fn play(handle: &Handle, entry: Option<usize>, song: Option<u16>, sample_rate: Option<u32>) -> Answer<Slices> {
        let cueing = Cueing::new(&handle.0.0, entry, PlayOptions { song, sample_rate })?;
        Ok(slices(cueing, |player| Ok(PlayerHandle(player).into())))
    }

    pub fn wav(handle: &Handle, entry: Option<usize>, song: Option<u16>) -> Answer<Slices> {
        let export = WavExport::new(&handle.0.0, ExportOptions { entry, song, seconds: None })?;
        Ok(slices(export, |bytes| Ok(Uint8Array::from(&bytes[..]).into())))
    }

    pub fn step(&mut self) -> Answer {
        self.0()
    }
}

#[wasm_bindgen(js_name = canStart)]
pub fn can_start(handle: &Handle, entry: Option<usize>) -> bool {
    run::can_start(&handle.0.0, entry)
}

#[wasm_bindgen(js_name = ownSound)]
pub fn own_sound(handle: &Handle, entry: Option<usize>) -> Option<String> {
    run::own_sound(&handle.0.0, entry).map(String::from)
}

/// The song that a tune starts with, and how many it has.
#[wasm_bindgen(js_name = songsOf)]
pub fn songs_of(handle: &Handle, entry: Option<usize>) -> Answer {
    js(&run::songs_of(&handle.0.0, entry)?)
}

#[wasm_bindgen(js_name = crunchersOf)]
pub fn crunchers_of(handle: &Handle) -> Answer {
    js(&run::crunchers(&handle.0.0))
}
