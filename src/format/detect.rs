//! Which format some bytes are in. A signature outranks the size, and the size outranks the name.

use super::medium::{Medium, Original};
use super::refuse;
use super::spec::{Input, Parsed, Reader, Test};
use super::table::Format;
use crate::bytes::{Shared, Source};
use crate::error::Result;
use crate::limits;
use crate::petscii::extension;

/// How much of a file that is read in pieces must tell its format.
const HEAD: usize = 512;

type Read = fn(&Input) -> Result<Parsed>;

/// The first format with a test that `passes`.
fn first(passes: impl Fn(Test) -> bool) -> Option<(Format, Read)> {
    Format::all().find_map(|format| match format.spec().reader {
        Reader::Whole { tests, read } if tests.iter().any(|&test| passes(test)) => Some((format, read)),
        _ => None,
    })
}

/// Whether the content alone says that this is a container, whatever it is named.
pub fn is_known_container(bytes: &[u8]) -> bool {
    let is_in_pieces =
        |format: Format| matches!(format.spec().reader, Reader::Pieces { is_signed, .. } if is_signed(bytes));
    first(|test| matches!(test, Test::Signature(fits) | Test::Structure(fits) if fits(bytes))).is_some()
        || Format::all().any(is_in_pieces)
}

/// The format that has this file's extension among its own.
pub fn format_named(name: &str) -> Option<Format> {
    let extension = extension(name);
    Format::all().find(|format| format.spec().extensions.contains(&extension.as_str()))
}

/// The most bytes that a medium of this name may have.
pub fn largest_medium(name: &str) -> u64 {
    match format_named(name).map(|format| &format.spec().reader) {
        Some(Reader::Pieces { limit, .. }) => *limit,
        _ => limits::MEDIUM,
    }
}

/// Reads one file that is in no wrapper, and is no part of a set.
pub fn read(source: &dyn Source, name: &str) -> Result<Medium> {
    // A browser may unpack a download, and leave its name as it was.
    let name = if extension(name) == "gz" { &name[..name.len() - ".gz".len()] } else { name };
    let named = Format::from_extension(&extension(name));
    let medium = match read_in_pieces(source, name)? {
        Some(medium) => medium,
        None => {
            limits::check("The file", source.size(), limits::MEDIUM)?;
            read_whole(source.read(0, source.size() as usize), name, named)?
        }
    };
    // A bare file can hold anything.
    let misnamed = named.filter(|&named| named != medium.format && !is_known_by_name(named));
    let note =
        misnamed.map(|named| finding!(WRONG_EXTENSION, "The name says {named}, but the content is {}.", medium.format));
    Ok(medium.with_notes(note))
}

fn is_known_by_name(format: Format) -> bool {
    matches!(format.spec().reader, Reader::Whole { tests: [Test::Name(_)], .. })
}

fn read_in_pieces(source: &dyn Source, name: &str) -> Result<Option<Medium>> {
    let head = source.read(0, HEAD);
    for format in Format::all() {
        if let Reader::Pieces { is_signed, limit, read } = format.spec().reader
            && is_signed(&head)
        {
            limits::check("The file", source.size(), limit)?;
            return Ok(Some(Medium::new(format, read(source, name)?, name, None)));
        }
    }
    Ok(None)
}

fn read_whole(bytes: Shared, name: &str, named: Option<Format>) -> Result<Medium> {
    let input = Input { bytes: &bytes, name, named: named.map(|format| format.spec().holds) };
    let sure = first(|test| matches!(test, Test::Signature(fits) if fits(&bytes)))
        .or_else(|| first(|test| matches!(test, Test::Directory(fits) if fits(&input))));
    if sure.is_none() {
        refuse::by_content(&bytes)?;
    }
    let (format, read) = sure
        .or_else(|| first(|test| matches!(test, Test::Structure(fits) if fits(&bytes))))
        .or_else(|| first(|test| matches!(test, Test::Size(fits) if fits(&input))))
        .or_else(|| first(|test| matches!(test, Test::Name(fits) if fits(&input))))
        .ok_or_else(|| refuse::unknown(&bytes, name, named))?;
    let mut parsed = read(&input)?;
    let extension = parsed.extension.take().unwrap_or_else(|| format.spec().extension().into());
    Ok(Medium::new(format, parsed, name, Some(Original::File { bytes, extension })))
}
