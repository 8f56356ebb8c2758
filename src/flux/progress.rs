//! Tells a listener how far the decoding of a dump has come, since that can take seconds.

use std::cell::RefCell;

/// Gets the share of the dump's tracks that has been decoded.
type Listener = Box<dyn Fn(f64)>;

thread_local! {
    static LISTENER: RefCell<Option<Listener>> = const { RefCell::new(None) };
}

#[cfg(feature = "wasm")]
pub fn listen(listener: Option<Listener>) {
    LISTENER.set(listener);
}

pub(super) fn report(done: usize, total: usize) {
    LISTENER.with_borrow(|listener| listener.as_ref().map(|tell| tell(done as f64 / total.max(done) as f64)));
}
