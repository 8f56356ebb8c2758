//! Files as text.

use super::boundary::{Answer, js};
use super::handle::Handle;
use crate::edit::can_set_text;
use crate::preview::{TextFile, TextKind};
use crate::text::{to_petscii, unicode};
use serde::Serialize;
use wasm_bindgen::prelude::*;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct TextInfo {
    kind: &'static str,
    is_editable: bool,
}

#[derive(Serialize)]
struct Converted {
    #[serde(with = "serde_bytes")]
    bytes: Vec<u8>,
    replaced: String,
}

#[wasm_bindgen]
impl Handle {
    #[wasm_bindgen(js_name = readableLabel)]
    pub fn readable_label(&self) -> String {
        self.0.readable_label()
    }

    pub fn text(&self, entry: usize, codes: bool) -> Answer<Option<String>> {
        Ok(if codes { self.0.text_with_codes(entry)? } else { self.0.text(entry)? })
    }

    #[wasm_bindgen(js_name = setText)]
    pub fn set_text(&mut self, entry: usize, text: &str) -> Answer<()> {
        Ok(self.0.set_text(entry, text)?)
    }

    #[wasm_bindgen(js_name = textInfo)]
    pub fn text_info(&self, entry: usize) -> Answer {
        let medium = &self.0.0;
        let info = |file: TextFile| TextInfo {
            kind: match file.kind {
                TextKind::Basic(_) => "basic",
                TextKind::Plain(_) => "plain",
                TextKind::Document => "document",
            },
            is_editable: can_set_text(medium) && file.is_editable(),
        };
        js(&TextFile::of(medium, entry)?.map(info))
    }
}

/// A modern computer's text file as PETSCII, or nothing if it is no such file.
#[wasm_bindgen(js_name = textAsPetscii)]
pub fn text_as_petscii(file: &[u8]) -> Answer {
    let converted = unicode::is_plain_text(file).then(|| to_petscii(&unicode::decode(file)));
    js(&converted.map(|(bytes, replaced)| Converted { bytes, replaced }))
}
