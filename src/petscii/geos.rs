//! GEOS writes ASCII, not PETSCII. German GEOS has its own letters in place of eight signs, and no field says so.

const SIGNS: &[u8] = b"@[\\]{|}~";
const GERMAN: [char; 8] = ['§', 'Ä', 'Ö', 'Ü', 'ä', 'ö', 'ü', 'ß'];

/// Whether the braces and bars of a text are umlauts: in German, most of them stand between two letters.
pub fn is_german(ascii: &[u8]) -> bool {
    let is_umlaut = |byte: &u8| b"{|}".contains(byte);
    let is_in_word =
        |run: &&[u8]| run[0].is_ascii_alphabetic() && is_umlaut(&run[1]) && matches!(run[2], b'a'..=b'z' | b'~');
    let in_words = ascii.windows(3).filter(is_in_word).count();
    in_words > 0 && in_words * 3 >= ascii.iter().filter(|byte| is_umlaut(byte)).count()
}

/// The character that GEOS shows for a byte, if it shows any.
pub fn geos_char(byte: u8, is_german: bool) -> Option<char> {
    match SIGNS.iter().position(|&sign| sign == byte) {
        Some(index) if is_german => Some(GERMAN[index]),
        _ => (b' '..=b'~').contains(&byte).then(|| byte.into()),
    }
}

/// A name or a field of an info block, which ends at a zero.
pub fn geos_text(bytes: &[u8]) -> String {
    let ascii = crate::bytes::until(bytes, 0);
    let is_german = is_german(ascii);
    let text: String = ascii.iter().map(|&byte| geos_char(byte, is_german).unwrap_or(' ')).collect();
    text.trim_ascii().into()
}
