//! A file as a Unicode text, and the bytes that an edited text stands for.

use super::choose::previews;
use super::page::PreviewKind;
use super::text::{encoding_of, split};
use crate::basic::{Dialect, Program, read_text, start_in, write_text};
use crate::bytes::{Read, is_padding};
use crate::dos::Cvt;
use crate::error::Result;
use crate::file::{Entry, FileType};
use crate::finding::Count;
use crate::format::Medium;
use crate::geos::Document;
use crate::petscii::stem;
use crate::text::Encoding;

/// What kind of text a file is.
#[derive(Clone, Copy)]
pub enum TextKind {
    Basic(&'static Dialect),
    Plain(Encoding),
    Document,
}

/// A file that is a text.
pub struct TextFile<'a> {
    pub kind: TextKind,
    entry: &'a Entry,
    bytes: Vec<u8>,
}

impl<'a> TextFile<'a> {
    /// The entry, if its likeliest preview is one of text.
    pub fn of(medium: &'a Medium, entry: usize) -> Result<Option<Self>> {
        let (likeliest, bytes) = (previews(medium, entry)?[0], medium.file(entry)?.bytes().to_vec());
        let entry = medium.entry(entry)?;
        let kind = match likeliest {
            PreviewKind::Document => Some(TextKind::Document),
            PreviewKind::Text if !FileType::DOS.contains(&entry.kind) => None,
            PreviewKind::Text => encoding_of(entry, &bytes).map(TextKind::Plain),
            other => Dialect::named(other.as_str()).map(TextKind::Basic),
        };
        Ok(kind.map(|kind| Self { kind, entry, bytes }))
    }

    /// With `codes`, a plain text has its control codes in braces, as a program always has.
    pub fn text(&self, codes: bool) -> String {
        let [_, plain, _] = split(self.entry, &self.bytes);
        match self.kind {
            TextKind::Basic(dialect) => {
                let (program, rest) = Program::read(&self.bytes);
                write_text(&program, dialect, stem(&self.entry.file_name), if is_junk(rest) { 0 } else { rest.len() })
            }
            TextKind::Plain(encoding) if codes => encoding.read_with_codes(plain),
            TextKind::Plain(encoding) => encoding.read(plain),
            TextKind::Document => {
                Cvt::parse(&self.bytes).and_then(Document::parse).map(|it| it.text()).unwrap_or_default()
            }
        }
    }

    /// The file with another text, which is in the form that has codes.
    pub fn with_text(&self, text: &str) -> Result<Vec<u8>> {
        let [address, plain, padding] = split(self.entry, &self.bytes);
        match self.kind {
            TextKind::Basic(dialect) => self.with_listing(text, dialect),
            TextKind::Plain(encoding) => Ok([address, &encoding.write(text, plain)?, padding].concat()),
            TextKind::Document => fail!(Unsupported, "A geoWrite document cannot be changed as plain text."),
        }
    }

    /// Machine code after the program stays at its address, since the program calls it there.
    fn with_listing(&self, text: &str, dialect: &'static Dialect) -> Result<Vec<u8>> {
        let (old, rest) = Program::read(&self.bytes);
        let new = read_text(text, Some((old.address, dialect)))?.program;
        let mut file = new.write()?;
        if new.address == old.address {
            // A monitor may have saved the zero before the program too.
            let start = 2 + start_in(self.bytes.le16(0)).unwrap_or(0);
            file.splice(..2, self.bytes.span(0, start).iter().copied());
        }
        if !is_junk(rest) {
            let (address, count) = (usize::from(old.address) + old.size(), Count(rest.len(), "byte"));
            if new.address != old.address {
                fail!(InvalidArgument, "The program cannot move, because {count} of machine code or data follow it.");
            } else if new.size() > old.size() {
                let excess = Count(new.size() - old.size(), "byte");
                fail!(
                    TooLarge,
                    "The program is {excess} too long: it would overwrite the {count} from ${address:04X}."
                );
            }
            file.resize(self.bytes.len() - rest.len(), 0);
        }
        file.extend_from_slice(rest);
        Ok(file)
    }

    /// Whether putting its own text back would keep all that it holds.
    pub fn is_editable(&self) -> bool {
        match self.kind {
            _ if self.entry.damaged => false,
            TextKind::Basic(_) => true,
            _ => self.with_text(&self.text(true)).is_ok_and(|bytes| bytes == self.bytes),
        }
    }
}

/// Whether the bytes after a program are only a transfer's padding, or the byte or two that many tools save too many.
fn is_junk(rest: &[u8]) -> bool {
    rest.len() <= 2 || is_padding(rest)
}
