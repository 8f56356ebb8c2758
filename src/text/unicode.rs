//! Text files of modern computers.

/// Windows-1252 from $80 to $9F. Its other bytes are those of Latin-1.
const WINDOWS: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";
/// Characters that PETSCII lacks, and what is written in their place.
#[rustfmt::skip]
const SUBSTITUTES: &[(&str, &str)] = &[
    ("“”„«»", "\""), ("‘’‚`´", "'"), ("–—−‐‑~", "-"), ("{", "("), ("}", ")"), ("\\", "/"), ("|", "│"), ("…", "..."),
    ("•·×", "*"), ("©", "(c)"), ("ä", "ae"), ("ö", "oe"), ("ü", "ue"), ("Ä", "Ae"), ("Ö", "Oe"), ("Ü", "Ue"),
    ("ß", "ss"), ("æ", "ae"), ("Æ", "Ae"), ("àáâãå", "a"), ("ç", "c"), ("èéêë", "e"), ("ìíîï", "i"), ("ñ", "n"),
    ("òóôõø", "o"), ("ùúû", "u"), ("ÀÁÂÃÅ", "A"), ("Ç", "C"), ("ÈÉÊ", "E"), ("Ñ", "N"), ("ÓÔØ", "O"),
];

/// Whether these bytes are text in UTF-8, UTF-16 or an 8-bit code page.
pub fn is_plain_text(bytes: &[u8]) -> bool {
    let is_control = |c: char| matches!(c, '\0'..='\x08' | '\x0E'..='\x19' | '\x1C'..='\x1F');
    let text = decode(bytes);
    let has_words = bytes.is_empty() || text.bytes().any(|byte| byte.is_ascii());
    has_words && !text.trim_end_matches('\0').contains(is_control)
}

/// Reads UTF-16 of either byte order, or else UTF-8, or else Windows-1252. A byte-order mark is dropped.
pub fn decode(bytes: &[u8]) -> String {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
        char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    };
    let text: String = match bytes {
        [0xFF, 0xFE, ..] => utf16(u16::from_le_bytes),
        [0xFE, 0xFF, ..] => utf16(u16::from_be_bytes),
        _ if starts_as_utf16(bytes, u16::from_le_bytes) => utf16(u16::from_le_bytes),
        _ if starts_as_utf16(bytes, u16::from_be_bytes) => utf16(u16::from_be_bytes),
        _ => str::from_utf8(bytes).map_or_else(|_| bytes.iter().map(|&byte| from_windows(byte)).collect(), From::from),
    };
    text.trim_start_matches('\u{FEFF}').into()
}

/// Without a byte-order mark, only a start in ASCII tells.
fn starts_as_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> bool {
    bytes.len() >= 4 && bytes.as_chunks().0.iter().take(12).all(|&pair| (0x09..0x7F).contains(&unit(pair)))
}

fn from_windows(byte: u8) -> char {
    if (0x80..0xA0).contains(&byte) { WINDOWS.chars().nth(usize::from(byte - 0x80)) } else { None }
        .unwrap_or(byte.into())
}

/// The byte of a character in Windows-1252.
pub fn to_windows(c: char) -> Option<u8> {
    (0..=u8::MAX).find(|&byte| from_windows(byte) == c)
}

/// The text with the line ends of DOS and of old Macs as line feeds.
pub fn with_line_feeds(text: &str) -> String {
    // Two transfers in text mode leave two returns before each line feed.
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}

/// The nearest that PETSCII has to a character that it lacks.
pub fn substitute(c: char) -> Option<&'static str> {
    let is_combining_accent = ('\u{300}'..='\u{36F}').contains(&c);
    let listed = SUBSTITUTES.iter().find(|(lacking, _)| lacking.contains(c));
    listed.map(|(_, substitute)| *substitute).or(is_combining_accent.then_some(""))
}
