//! Whatever writes to the SID.

use crate::c64::sid::{SidModel, Write};
use crate::error::Result;

pub trait Source: Send + Sync {
    /// Cycles in a second.
    fn clock(&self) -> u32;

    fn chips(&self) -> Vec<SidModel> {
        vec![SidModel::Mos6581]
    }

    /// Does a slice of what comes before the sound, and gives true once it can begin.
    fn prepare(&mut self) -> Result<bool>;

    /// The next writes in order, at least up to the cycle `end`. Cycles count from the beginning of the sound.
    fn writes_until(&mut self, end: u64) -> Result<Vec<Write>>;
}

/// Empties a machine's log, with its cycles counted from `origin`.
pub fn take_log(c64: &mut crate::c64::C64, origin: u64) -> Vec<Write> {
    let mut log = c64.bus_mut().sid.log.replace(Vec::new()).unwrap_or_default();
    log.iter_mut().for_each(|write| write.cycle = write.cycle.saturating_sub(origin));
    log
}
