//! Converts a modern computer's text for a Commodore.

use super::plain::key;
use super::unicode;

const TAB_WIDTH: usize = 8;
/// Enough examples of the replaced characters, in bytes.
const MOST_REPLACED: usize = 40;

/// Modern text as PETSCII, and the characters that had to be replaced. Text in capitals is for the upper-case set.
pub fn to_petscii(text: &str) -> (Vec<u8>, String) {
    let text = unicode::with_line_feeds(text.trim_end_matches(['\0', '\x1A']));
    let lower_case = text.contains(|c: char| c.is_ascii_lowercase());
    let (mut bytes, mut replaced, mut line_start) = (Vec::new(), String::new(), 0);
    for c in text.chars() {
        if c == '\t' {
            bytes.resize(bytes.len() + TAB_WIDTH - (bytes.len() - line_start) % TAB_WIDTH, b' ');
        } else if let Some(byte) = key(c, lower_case) {
            bytes.push(byte);
        } else {
            bytes.extend(unicode::substitute(c).unwrap_or("?").chars().filter_map(|c| key(c, lower_case)));
            replaced.extend((replaced.len() < MOST_REPLACED && !replaced.contains(c)).then_some(c));
        }
        if c == '\n' {
            line_start = bytes.len();
        }
    }
    (bytes, replaced)
}
