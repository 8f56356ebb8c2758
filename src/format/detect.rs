//! Which format some bytes are in. A signature outranks the size, and the size outranks the name.

use super::{Format, Parsed, crt, g64, image, loose, lynx, nib, p00, recording, refuse, snapshot, t64, tap, x64};
use crate::bytes::Shared;
use crate::error::Result;
use crate::petscii::extension;

type Test = fn(&[u8]) -> bool;
type Parser = fn(&Shared, &str) -> Result<Parsed>;

/// Each format that marks itself: the test, and the parser.
const SIGNED: [(Test, Parser); 9] = [
    (g64::is_signed, g64::parse),
    (x64::is_signed, x64::parse),
    (nib::is_signed, nib::parse),
    (tap::is_signed, tap::parse),
    (crt::is_signed, crt::parse),
    (p00::is_signed, p00::parse),
    (t64::is_signed, t64::parse),
    (snapshot::is_signed, snapshot::parse),
    (recording::is_signed, recording::parse),
];

/// Whether the content alone says that this is a container, whatever it is named.
pub fn is_known_container(bytes: &[u8]) -> bool {
    SIGNED.iter().any(|(is_signed, _)| is_signed(bytes)) || lynx::is_lynx(bytes)
}

pub fn parse(bytes: &Shared, name: &str) -> Result<Parsed> {
    let named = Format::from_extension(&extension(name));
    let mut parsed = by_content(bytes, name, named)?;
    if let Some(named) = named.filter(|&named| named != parsed.format && named != Format::Prg) {
        parsed.notes.push(finding!(WRONG_EXTENSION, "The name says {named}, but the content is {}.", parsed.format));
    }
    Ok(parsed)
}

fn by_content(bytes: &Shared, name: &str, named: Option<Format>) -> Result<Parsed> {
    if let Some((_, parse)) = SIGNED.iter().find(|(is_signed, _)| is_signed(bytes)) {
        return parse(bytes, name);
    }
    // The first sector of a disk can hold anything, so a disk with a directory outranks the looser signatures.
    let fit = image::fit(bytes, named.and_then(Format::drive));
    if let Some(fit) = fit.filter(|fit| fit.is_exact && fit.is_formatted) {
        return image::parse(bytes, fit);
    }
    refuse::by_content(bytes, name)?;
    if lynx::is_lynx(bytes) {
        return lynx::parse(bytes);
    }
    match fit {
        Some(fit) if fit.is_exact || fit.is_formatted || named.is_some_and(|named| named.drive().is_some()) => {
            image::parse(bytes, fit)
        }
        _ => loose::parse(bytes, name).ok_or_else(|| refuse::unknown(bytes, name, named)),
    }
}
