//! Files as text.

use super::Media;
use crate::edit;
use crate::error::Result;
use crate::preview::TextFile;

impl Media {
    /// A BASIC program in petcat's form, or the words of a plain text or a geoWrite document. Other files have none.
    ///
    /// ```
    /// let program = halftrack::open(b"10 PRINT \"{CLEAR}HELLO\"".to_vec(), "hello.bas")?;
    /// assert_eq!(program.text(0)?.unwrap(), ";hello ==0801==\n10 print \"{clr}hello\"\n");
    /// # Ok::<(), halftrack::Error>(())
    /// ```
    pub fn text(&self, entry: usize) -> Result<Option<String>> {
        Ok(TextFile::of(&self.0, entry)?.map(|file| file.text(false)))
    }

    /// Like [`text`](Self::text), but a plain text has its colours and other control codes in braces.
    pub fn text_with_codes(&self, entry: usize) -> Result<Option<String>> {
        Ok(TextFile::of(&self.0, entry)?.map(|file| file.text(true)))
    }

    /// Gives a BASIC program or a plain text another text, in the form of [`text_with_codes`](Self::text_with_codes).
    pub fn set_text(&mut self, entry: usize, text: &str) -> Result<()> {
        self.change(|medium| edit::set_text(medium, entry, text))
    }
}
