//! How values, errors and panics cross to JavaScript.

use crate::bytes::{Shared, Source};
use crate::error::Error;
use js_sys::{Array, Function, Uint8Array};
use serde::Serialize;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

pub type Answer<T = JsValue> = Result<T, JsValue>;

/// Errors are thrown as `[code, message]`.
impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        Array::of2(&error.code.as_str().into(), &error.message.into()).into()
    }
}

pub fn js(value: &(impl Serialize + ?Sized)) -> Answer {
    Ok(serde_wasm_bindgen::to_value(value)?)
}

/// Bytes that stay in JavaScript until they are asked for.
pub struct Remote {
    pub size: u64,
    pub read: Function,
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

thread_local! {
    static PANIC_LISTENER: RefCell<Option<Function>> = const { RefCell::new(None) };
}

/// From now on a panic is printed, and its text and place are passed to `listener` before the wasm traps.
#[wasm_bindgen(js_name = reportPanics)]
pub fn report_panics(listener: Function) {
    PANIC_LISTENER.set(Some(listener));
    std::panic::set_hook(Box::new(|info| {
        console_error_panic_hook::hook(info);
        if let Some(listener) = PANIC_LISTENER.with_borrow(Clone::clone) {
            _ = listener.call1(&JsValue::UNDEFINED, &info.to_string().into());
        }
    }));
}
