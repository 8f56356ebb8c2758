//! PETSCII bytes that are written in braces, such as `{clr}`, `{3 down}` and `{$93}`.

use std::fmt::Write as _;

/// Names that mean other codes on one machine, or that only it has.
pub type OwnNames = &'static [(u8, &'static str)];

/// The first name of each code is petcat's, which is the one that we write. The others are those of magazines and of
/// other tools, in lower case and without their spaces and punctuation.
#[rustfmt::skip]
const NAMES: &[(u8, &str)] = &[
    (0x03, "stop runstop"), (0x05, "wht white"), (0x08, "dish lockcase uplolockon"),
    (0x09, "ensh unlockcase uplolockoff"), (0x0D, "return cr"), (0x0E, "swlc lowercase lower"),
    (0x11, "down dn cursordown crsrdown"), (0x12, "rvon rvson reverseon rvs reverse revon"), (0x13, "home"),
    (0x14, "del delete"), (0x1B, "esc escape"), (0x1C, "red"), (0x1D, "rght right rt cursorright crsrright"),
    (0x1E, "grn green"), (0x1F, "blu blue"), (0x20, "space spaces spc"), (0x5C, "pound"),
    (0x5E, "arrowup uparrow"), (0x5F, "arrowleft leftarrow backarrow"), (0x81, "orng orange"),
    (0x85, "f1"), (0x86, "f3"), (0x87, "f5"), (0x88, "f7"), (0x89, "f2"), (0x8A, "f4"), (0x8B, "f6"), (0x8C, "f8"),
    (0x8D, "sret shiftreturn"), (0x8E, "swuc uppercase upper"), (0x90, "blk black"), (0x91, "up cursorup crsrup"),
    (0x92, "rvof rvsoff reverseoff off rvoff revoff"), (0x93, "clr clear cls"), (0x94, "inst insert"),
    (0x95, "brn brown"), (0x96, "lred lightred ltred ligred pink"),
    (0x97, "gry1 grey1 gray1 darkgrey darkgray dkgrey dkgray"), (0x98, "gry2 grey2 gray2 grey gray"),
    (0x99, "lgrn lightgreen ltgreen liggreen"), (0x9A, "lblu lightblue ltblue ligblue"),
    (0x9B, "gry3 grey3 gray3 lightgrey lightgray ltgrey ltgray"), (0x9C, "pur purple"),
    (0x9D, "left lft cursorleft crsrleft"), (0x9E, "yel yellow"), (0x9F, "cyn cyan"), (0xFF, "pi"),
];

/// The keys that give $A1 to $BF with the Commodore key. The two blanks are shifted keys.
const COMMODORE_KEYS: &str = "kit@g+m£ nqdzspaerwhjlyuo fcxvb";

/// The byte and how often it is repeated, for the text between two braces.
pub fn parse(text: &str, own_names: OwnNames) -> Option<(u8, u8)> {
    let text = text.trim().to_ascii_lowercase();
    let code = |name: &str| code_named(name.trim(), own_names);
    let count_first = || {
        let (count, name) = text.split_at(text.find(|c: char| !c.is_ascii_digit())?);
        Some((code(name)?, count.parse().ok()?))
    };
    let count_last = || {
        let (name, count) = text.rsplit_once(['*', ':'])?;
        Some((code(name)?, count.trim().parse().ok()?))
    };
    code(&text).map(|byte| (byte, 1)).or_else(count_first).or_else(count_last)
}

fn code_named(name: &str, own_names: OwnNames) -> Option<u8> {
    if let Some(hex) = name.strip_prefix('$') {
        return u8::from_str_radix(hex, 16).ok();
    }
    let bare = name.replace([' ', '.', '-', '_', '/'], "");
    let listed = own_names.iter().chain(NAMES).find(|(_, names)| names.split(' ').any(|known| known == bare));
    listed.map(|(byte, _)| *byte).or_else(|| name.parse().ok()).or_else(|| key_combination(name))
}

/// Such as `cbm-a`, `shift pound` or `ctrl-g`.
fn key_combination(name: &str) -> Option<u8> {
    let (modifier, key) = name.split_once(['-', ' '])?;
    let key = match key {
        "pound" => '£',
        "space" => ' ',
        "asterisk" => '*',
        "plus" => '+',
        "minus" => '-',
        _ => key.parse().ok()?,
    };
    Some(match (modifier, key) {
        ("ctrl" | "control" | "ct", 'a'..='z' | '[' | ']') => key as u8 & 0x1F,
        ("shift" | "sh", 'a'..='z') => key as u8 + 0x60,
        ("shift" | "sh", _) => [0xA0, 0xA9, 0xBA, 0xC0, 0xDB, 0xDD, 0xDE][" £@*+-^".chars().position(|c| c == key)?],
        ("cbm" | "cm" | "c=", '-') => 0xDC,
        ("cbm" | "cm" | "c=", '^') => 0xDE,
        ("cbm" | "cm" | "c=", '*') => 0xDF,
        ("cbm" | "cm" | "c=", '!'..) => 0xA1 + COMMODORE_KEYS.chars().position(|c| c == key)? as u8,
        _ => return None,
    })
}

/// Writes a control code or a graphic by the name that petcat reads, or by its number if it has none.
pub fn push_named(text: &mut String, byte: u8, own_names: OwnNames) {
    let commodore_key = COMMODORE_KEYS.chars().nth(usize::from(byte.wrapping_sub(0xA1)));
    let listed = NAMES.iter().find(|(code, _)| *code == byte).and_then(|(_, names)| names.split(' ').next());
    let is_disputed = own_names.iter().any(|(code, _)| *code == byte);
    match (listed, commodore_key) {
        (Some(name), _) if !is_disputed => _ = write!(text, "{{{name}}}"),
        (_, Some(key @ '!'..='z')) => _ = write!(text, "{{CBM-{}}}", key.to_ascii_uppercase()),
        _ => push_numbered(text, byte),
    }
}

pub fn push_numbered(text: &mut String, byte: u8) {
    _ = write!(text, "{{${byte:02x}}}");
}

/// A character as it was typed, or a byte that was given in braces.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Symbol {
    Typed(char),
    Byte(u8),
}

/// No line can be longer than the machine's memory.
const LONGEST_LINE: usize = 0x10000;

/// Splits a line into its symbols. The error says what is wrong, as the end of a sentence.
pub fn symbols(mut line: &str, own_names: OwnNames) -> Result<Vec<Symbol>, String> {
    let mut symbols = Vec::new();
    while let Some((before, rest)) = line.split_once('{') {
        let (name, after) = rest.split_once('}').ok_or("a { is never closed")?;
        let (byte, count) = parse(name, own_names).ok_or_else(|| format!("{{{name:.40}}} is no known control code"))?;
        symbols.extend(before.chars().map(Symbol::Typed));
        symbols.resize(symbols.len() + usize::from(count), Symbol::Byte(byte));
        check_length(&symbols)?;
        line = after;
    }
    symbols.extend(line.chars().map(Symbol::Typed));
    check_length(&symbols).map(|()| symbols)
}

fn check_length(symbols: &[Symbol]) -> Result<(), String> {
    if symbols.len() > LONGEST_LINE { Err("it is longer than the machine's memory".into()) } else { Ok(()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_reads_back_from_its_name() {
        for byte in 0..=u8::MAX {
            let mut text = String::new();
            push_named(&mut text, byte, &[]);
            assert_eq!(symbols(&text, &[]), Ok(vec![Symbol::Byte(byte)]), "{text}");
        }
    }

    #[test]
    fn keys_and_counts_are_read_in_each_spelling() {
        let names = ["CBM-K", "cm b", "CBM-POUND", "SHIFT-*", "CBM--", "sh space", "CTRL-G", "LIG.BLUE", "147", "$0D"];
        let codes = [0xA1, 0xBF, 0xA8, 0xC0, 0xDC, 0xA0, 0x07, 0x9A, 0x93, 0x0D];
        assert_eq!(names.map(|name| parse(name, &[])), codes.map(|code| Some((code, 1))));
        for name in ["3 down", "3DOWN", "down*3", "down:3", "$11*3", "3 $11"] {
            assert_eq!(parse(name, &[]), Some((0x11, 3)), "{name}");
        }
        assert_eq!(["SHIFT-**2", "sh asterisk*2"].map(|name| parse(name, &[])), [Some((0xC0, 2)); 2]);
        assert_eq!(["256", "", "sideways", "cbm-1"].map(|name| parse(name, &[])), [None; 4]);
    }
}
