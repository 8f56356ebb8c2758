//! Work that is done in slices.

use crate::error::Result;

pub trait Task {
    type Outcome;

    /// Runs the machine for at most half a second of its own time. It gives the outcome once that is known.
    fn step(&mut self) -> Result<Option<Self::Outcome>>;

    fn finish(&mut self) -> Result<Self::Outcome> {
        loop {
            if let Some(outcome) = self.step()? {
                return Ok(outcome);
            }
        }
    }
}
