//! File names on modern computers.

use std::collections::HashMap;

const LONGEST_STEM: usize = 120;

/// The last part of a path.
pub fn base_name(path: &str) -> &str {
    let start = path.bytes().rposition(|byte| byte == b'/' || byte == b'\\').map_or(0, |slash| slash + 1);
    &path[start..]
}

fn split(path: &str) -> (&str, &str) {
    let name = base_name(path);
    match name.bytes().rposition(|byte| byte == b'.') {
        Some(dot) if (1..=4).contains(&(name.len() - dot - 1)) => (&name[..dot], &name[dot + 1..]),
        _ => (name, ""),
    }
}

/// The last part of a path, without its extension.
pub fn stem(path: &str) -> &str {
    split(path).0
}

/// The extension in lower case, without its dot.
pub fn extension(path: &str) -> String {
    split(path).1.to_ascii_lowercase()
}

/// `text` as a name that no file system refuses, hides or takes for a path or a device.
pub fn safe_stem(text: &str) -> String {
    // Most names are plain from end to end, and can be taken whole.
    let text = text.trim_ascii();
    let plain =
        text.bytes().take(LONGEST_STEM).take_while(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b' ')).count();
    let mut safe = String::from(&text[..plain]);
    for c in text[plain..].chars() {
        // Direction overrides could make a name show another extension than it has.
        let forbidden = matches!(c, '<' | '>' | ':' | '"' | '/' | '\\' | '|' | '?' | '*')
            || matches!(c, '\0'..='\x1F' | '\x7F'..='\u{9F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
        if safe.len() < LONGEST_STEM {
            safe.push(if forbidden || (c == '.' && safe.is_empty()) { '_' } else { c });
        }
    }
    while safe.ends_with('.') || safe.ends_with(' ') {
        safe.pop();
    }
    if safe.is_empty() {
        safe.push_str("unnamed");
    } else if is_device(crate::bytes::until(safe.as_bytes(), b'.').trim_ascii_end()) {
        safe.insert(0, '_');
    }
    safe
}

fn is_device(name: &[u8]) -> bool {
    let is_one_of = |name: &[u8], devices: &[&str]| devices.iter().any(|d| d.as_bytes().eq_ignore_ascii_case(name));
    match name {
        _ if name.len() > "conout$".len() => false,
        [port @ .., b'0'..=b'9'] => is_one_of(port, &["com", "lpt"]),
        _ => is_one_of(name, &["con", "prn", "aux", "nul", "conin$", "conout$"]),
    }
}

/// Hands out names that differ whatever the letter case.
#[derive(Default)]
pub struct UniqueNames {
    /// For each name taken, how many twins it has had. Counting on from there keeps thousands of twins linear.
    twins: HashMap<String, usize>,
}

impl UniqueNames {
    /// `stem.extension`, or `stem~2.extension` and so on when that is taken.
    pub fn claim(&mut self, stem: &str, extension: &str) -> String {
        let dot = if extension.is_empty() { "" } else { "." };
        let mut name = [stem, dot, extension].concat();
        let wanted = fold(&name);
        let mut number = self.twins.get(&wanted).copied().unwrap_or(0) + 1;
        if number > 1 {
            loop {
                name = format!("{stem}~{number}{dot}{extension}");
                if !self.twins.contains_key(&fold(&name)) {
                    break;
                }
                number += 1;
            }
            self.twins.insert(fold(&name), 1);
        }
        self.twins.insert(wanted, number);
        name
    }
}

fn fold(name: &str) -> String {
    if name.is_ascii() { name.to_ascii_lowercase() } else { name.chars().flat_map(char::to_lowercase).collect() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unsafe_names_are_mended() {
        let cases = [("../a/b", "_._a_b"), ("CON", "_CON"), ("lpt1 .x", "_lpt1 .x"), (" ", "unnamed"), ("a. ", "a")];
        for (name, safe) in cases {
            assert_eq!(safe_stem(name), safe);
        }
    }

    #[test]
    fn twins_never_collide() {
        let mut names = UniqueNames::default();
        let claimed = ["a", "a~2", "A", "a~3", "Ö", "ö"].map(|stem| names.claim(stem, "prg"));
        assert_eq!(claimed, ["a.prg", "a~2.prg", "A~3.prg", "a~3~2.prg", "Ö.prg", "ö~2.prg"]);
    }
}
