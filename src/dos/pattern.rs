//! Finding a file by name, as the DOS does.

use crate::bytes::{Read, until};
use crate::disk::Drive;
use crate::file::{Entry, FileType};
use crate::petscii::{SHIFTED_SPACE, screen_code};

/// The first entry that fits a pattern as `LOAD` takes it. A whole name finds a file of any type.
pub fn find<'a>(entries: &'a [Entry], typed: &[u8], drive: Option<Drive>) -> Option<&'a Entry> {
    let typed = match typed {
        [b':', rest @ ..] | [b'0'..=b'9', b':', rest @ ..] => rest,
        whole => whole,
    };
    let name = until(until(typed, b','), b'=');
    // A wildcard passes over files of other types than the one asked for, and LOAD asks for programs.
    let is_wild = name.iter().any(|&byte| byte == b'*' || byte == b'?');
    let kind = FileType::from_letter(typed.byte(name.len() + 1)).or(is_wild.then_some(FileType::Prg));
    let fits = |entry: &&Entry| kind.map_or(entry.kind != FileType::Del, |kind| kind == entry.kind);
    entries.iter().filter(fits).find(|entry| matches(name, entry, drive))
}

/// The entry that a drive loads for a plain name. It stops at the first that fits, of any type unless the name starts
/// with `*`, and gives an error if that is no closed program.
pub fn loaded_by<'a>(entries: &'a [Entry], name: &str, drive: Drive) -> Option<&'a Entry> {
    let mut candidates = entries.iter().filter(|entry| entry.kind == FileType::Prg || !name.starts_with('*'));
    candidates
        .find(|entry| matches(name.as_bytes(), entry, Some(drive)))
        .filter(|entry| entry.kind == FileType::Prg && entry.closed)
}

/// `?` stands for any one character, and `*` for the rest. Only a 1581 also matches what follows a `*`, against the
/// end of the name.
fn matches(pattern: &[u8], entry: &Entry, drive: Option<Drive>) -> bool {
    let (name, start) = (until(&entry.raw_name, SHIFTED_SPACE), until(pattern, b'*'));
    let fits = |(&want, &have): (&u8, &u8)| want == b'?' || screen_code(want) == screen_code(have);
    let end = if drive == Some(Drive::C1581) { pattern.span(start.len() + 1, usize::MAX) } else { &[] };
    let long_enough =
        if start.len() < pattern.len() { name.len() >= start.len().max(end.len()) } else { name.len() == start.len() };
    long_enough && start.iter().zip(name).all(fits) && end.iter().rev().zip(name.iter().rev()).all(fits)
}

/// The entry's name in plain keys, with `?` for each character that cannot be typed or that the DOS reads as syntax.
pub fn typeable(entry: &Entry) -> String {
    let key = |(index, &byte): (usize, &u8)| match byte {
        b'"' | b',' | b':' | b'=' | b'*' => '?',
        b'$' | b'#' | b'@' if index == 0 => '?',
        0x20..=0x5B | 0x5D => char::from(byte),
        _ => '?',
    };
    let name: String = until(&entry.raw_name, SHIFTED_SPACE).iter().enumerate().map(key).collect();
    if name.is_empty() { "*".into() } else { name }
}
