//! Finding a file by name, as the DOS does.

use crate::bytes::{Read, until};
use crate::error::Result;
use crate::file::{Entry, FileType};
use crate::petscii::{Name, SHIFTED_SPACE, screen_code};

/// The first entry that `LOAD"pattern",8` would open.
pub fn find<'a>(entries: &'a [Entry], pattern: &str) -> Result<Option<&'a Entry>> {
    let typed = Name::parse(pattern)?;
    let typed = match typed.bytes() {
        [b':', rest @ ..] | [b'0'..=b'9', b':', rest @ ..] => rest,
        whole => whole,
    };
    let name = until(until(typed, b','), b'=');
    // A wildcard passes over files of other types than the one asked for, and LOAD asks for programs.
    let is_wild = name.iter().any(|&byte| byte == b'*' || byte == b'?');
    let kind = FileType::from_letter(typed.byte(name.len() + 1)).or(is_wild.then_some(FileType::Prg));
    let fits = |entry: &&Entry| kind.map_or(entry.kind != FileType::Del, |kind| kind == entry.kind);
    Ok(entries.iter().filter(fits).find(|entry| matches(name, until(&entry.raw_name, SHIFTED_SPACE))))
}

/// `?` stands for any one character. `*` stands for the rest, and what follows it is ignored.
fn matches(pattern: &[u8], name: &[u8]) -> bool {
    let fixed = until(pattern, b'*');
    let long_enough = if fixed.len() < pattern.len() { name.len() >= fixed.len() } else { name.len() == fixed.len() };
    long_enough && fixed.iter().zip(name).all(|(&want, &have)| want == b'?' || screen_code(want) == screen_code(have))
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
