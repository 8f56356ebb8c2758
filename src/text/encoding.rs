//! Tells whether a Commodore file is text, and in which encoding.

use crate::bytes::Read;
use crate::petscii::{colour_of, is_control};

const LOWER_CASE: u8 = 0x0E;
const UPPER_CASE: u8 = 0x8E;
/// How much of a file tells whether it is text.
const SAMPLE: usize = 2048;
/// How much of a text tells its character set.
const LONG_SAMPLE: usize = 0x10000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    Petscii {
        lower_case: bool,
    },
    /// What the screen's memory holds. Word processors and scrollers keep their text so.
    ScreenCodes {
        lower_case: bool,
    },
    /// With any other letters in UTF-8 or Windows-1252.
    Ascii,
}

impl Encoding {
    /// The likeliest encoding, or none if the bytes are no text.
    pub fn of(bytes: &[u8]) -> Option<Self> {
        let (sample, long_sample) = (bytes.span(0, SAMPLE), bytes.span(0, LONG_SAMPLE));
        if is_table(sample) {
            None
        } else if is_screen_codes(sample) {
            let capitals = count_runs(long_sample, |run| matches!(run, [0x41..=0x5A, 1..=26, 1..=26]));
            Some(Self::ScreenCodes { lower_case: capitals * 500 > long_sample.len() })
        } else if is_ascii(sample) {
            Some(Self::Ascii)
        } else {
            is_petscii(sample).then(|| Self::Petscii { lower_case: is_lower_case(bytes) })
        }
    }
}

fn count(bytes: &[u8], test: fn(u8) -> bool) -> usize {
    bytes.iter().filter(|&&byte| test(byte)).count()
}

/// How many runs of three bytes pass a test.
fn count_runs(bytes: &[u8], test: fn(&[u8]) -> bool) -> usize {
    bytes.windows(3).filter(|run| test(run)).count()
}

/// Whether it is one byte over and over, or goes on too long without a space or the end of a line.
fn is_table(sample: &[u8]) -> bool {
    const LONGEST_WORD: usize = 255;
    let is_fill = sample.iter().all(|&byte| byte == sample[0]);
    is_fill || (sample.len() > LONGEST_WORD && count(sample, |byte| b" \r\n\x1D".contains(&byte)) == 0)
}

/// Whether a quarter of the bytes are letters and spaces, or nearly all are those and numbers.
fn has_words(sample: &[u8]) -> bool {
    count(sample, |byte| matches!(byte, b' ' | b'\r' | b'A'..=b'Z' | b'a'..=b'z')) * 4 >= sample.len()
        || (sample.contains(&b'\r') && count(sample, |byte| matches!(byte, b'\r' | b' '..=b'Z')) == sample.len())
}

/// Whether the bytes are nearly all letters, signs and the codes that text uses.
fn is_petscii(sample: &[u8]) -> bool {
    let is_unusual = |byte| {
        is_control(byte)
            && colour_of(byte).is_none()
            && !b"\r\n\x0E\x11\x12\x13\x1D\x8E\x91\x92\x93\x9D".contains(&byte)
    };
    count(sample, is_unusual) * 50 < sample.len() && has_words(sample)
}

/// ASCII's small letters are a second set of capitals in PETSCII, where they would seldom stand three in a row.
fn is_ascii(sample: &[u8]) -> bool {
    let is_unusual = |byte| byte < b' ' && !b"\t\n\x0C\r".contains(&byte);
    if count(sample, is_unusual) * 100 >= sample.len() || !has_words(sample) {
        return false;
    }
    // Three alike are more likely a line that is drawn with one graphic.
    let small = count_runs(sample, |run| run.iter().all(u8::is_ascii_lowercase) && run[0] != run[1]);
    let petscii_capitals =
        count_runs(sample, |run| matches!(run, [0x61..=0x7A | 0xC1..=0xDA, 0x41..=0x5A, 0x41..=0x5A]));
    let has_line_feeds = sample.contains(&b'\n') && sample.is_ascii();
    let high = count(sample, |byte| byte >= 0x80);
    (small > petscii_capitals && small * 2 > high) || (has_line_feeds && petscii_capitals == 0)
}

/// Tables of small numbers use the codes of letters too, but have neither a language's vowels nor its spaces.
fn is_screen_codes(sample: &[u8]) -> bool {
    let letters = count(sample, |code| matches!(code, 1..=26));
    let vowels = count(sample, |code| matches!(code, 1 | 5 | 9 | 15 | 21));
    let word_starts = count_runs(sample, |run| matches!(run, [b' ', 1..=26, 1..=26]));
    let others = count(sample, |code| code == 0 || code > 0x5A);
    word_starts >= 3
        && word_starts * 15 >= letters
        && (letters..=letters * 2).contains(&(vowels * 4))
        && others * 4 < letters
        && count(sample, |code| matches!(code, 0x41..=0x5A)) < letters
}

/// The last switch wins, as on the screen. Without one, a shifted letter that starts a word is a capital.
pub fn is_lower_case(petscii: &[u8]) -> bool {
    let sample = petscii.span(0, LONG_SAMPLE);
    let capitals = || count_runs(sample, |run| matches!(run, [0x61..=0x7A | 0xC1..=0xDA, 0x41..=0x5A, 0x41..=0x5A]));
    let switch = sample.iter().rfind(|&&byte| byte == LOWER_CASE || byte == UPPER_CASE);
    switch.map_or_else(|| capitals() * 500 > sample.len(), |&switch| switch == LOWER_CASE)
}
