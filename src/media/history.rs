//! Undo and redo.

use super::Media;
use crate::error::Result;

impl Media {
    /// From now on, each change can be undone. Until then no memory is spent on that.
    ///
    /// ```
    /// let mut disk = halftrack::create(halftrack::Format::D64, "DEMO", "01")?;
    /// disk.keep_history();
    /// disk.set_label(b"OTHER")?;
    /// assert!(disk.undo() && disk.label() == "DEMO");
    /// # Ok::<(), halftrack::Error>(())
    /// ```
    pub fn keep_history(&mut self) {
        self.1.keep();
    }

    /// Takes the last step back, and says whether there was one.
    pub fn undo(&mut self) -> bool {
        self.1.undo(&mut self.0)
    }

    /// Takes the last undone step again, and says whether there was one.
    pub fn redo(&mut self) -> bool {
        self.1.redo(&mut self.0)
    }

    /// Whether [`undo`](Self::undo) would do something.
    pub fn can_undo(&self) -> bool {
        self.1.can_undo()
    }

    /// Whether [`redo`](Self::redo) would do something.
    pub fn can_redo(&self) -> bool {
        self.1.can_redo()
    }

    /// A number for its present state: 0 as it was opened, and a new one after each change. Undo brings the old one back.
    pub fn revision(&self) -> u32 {
        self.1.revision
    }

    /// Runs several changes as one step. If `changes` fails, none of them stays.
    pub fn transaction<T>(&mut self, changes: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.1.begin(&self.0);
        let result = changes(self);
        self.1.end(&mut self.0, result.is_ok());
        result
    }
}
