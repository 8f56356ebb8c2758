//! A BASIC listing as a modern computer's text file. It opens as the program that typing it in would give.

use crate::basic::{is_numbered, read_text};
use crate::bytes::Read;
use crate::error::{ErrorCode, Result};
use crate::file::{File, FileType, Head};
use crate::format::spec::{Holds, Input, Parsed, Reader, Spec, Test};
use crate::limits;
use crate::model::{Files, Model};
use crate::petscii::{Name, extension, stem};
use crate::text::unicode::{decode, is_plain_text};

pub const BAS: Spec = Spec {
    name: "bas",
    title: "BASIC text",
    purpose: "A listing, as text",
    extensions: &["bas"],
    holds: Holds::OneFile,
    counterpart: Some("d64"),
    reader: Reader::Whole { tests: &[Test::Name(is_listing)], read },
    writers: &[],
};

/// A text that is named `.bas` gets an error that says why it is no program. Other texts are simply not recognised.
fn is_listing(input: &Input) -> bool {
    let is_program = || !read(input).is_err_and(|error| error.code == ErrorCode::UnknownFormat);
    let start = input.bytes.span(0, limits::LISTING as usize);
    match extension(input.name).as_str() {
        "bas" => is_plain_text(start) || is_numbered(&decode(start)),
        _ => has_numbered_lines(input.bytes) && is_program(),
    }
}

/// Whether these bytes are a text that may be a listing.
pub fn has_numbered_lines(bytes: &[u8]) -> bool {
    bytes.len() as u64 <= limits::LISTING && is_plain_text(bytes) && is_numbered(&decode(bytes))
}

fn read(input: &Input) -> Result<Parsed> {
    limits::check("The listing", input.bytes.len() as u64, limits::LISTING)?;
    let reading = read_text(&decode(input.bytes), None)?;
    let name = Some(stem(input.name)).filter(|stem| !stem.is_empty()).unwrap_or("PROGRAM");
    let file = File::new(Head::new(Name::approximate(name), FileType::Prg), reading.program.write()?.into());
    Ok(Parsed::new(
        Model::Files(Files::alone(file)),
        reading.notes,
        vec![detail!("Dialect", "{}", reading.dialect.title)],
    ))
}
