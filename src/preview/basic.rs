//! BASIC V2 and V7 listings.

use super::{Line, Memory, Preview, next_page};
use crate::bytes::{Read, until};
use crate::finding::Count;
use crate::petscii::{is_control, screen_code, to_char};
use std::fmt::Write as _;

const LINES_PER_PAGE: usize = 1000;
const SYS: u8 = 0x9E;
/// Where BASIC starts on the PET, C64, VIC-20, Plus/4 and C128.
const STARTS: [u16; 6] = [0x0401, 0x0801, 0x1001, 0x1201, 0x1C01, 0x4001];

/// Tokens from $80. V2 ends with GO, at $CB.
const KEYWORDS: &str = "END FOR NEXT DATA INPUT# INPUT DIM READ LET GOTO RUN IF RESTORE GOSUB RETURN REM STOP ON WAIT \
    LOAD SAVE VERIFY DEF POKE PRINT# PRINT CONT LIST CLR CMD SYS OPEN CLOSE GET NEW TAB( TO FN SPC( THEN NOT STEP \
    + - * / ↑ AND OR > = < SGN INT ABS USR FRE POS SQR RND LOG EXP COS SIN TAN ATN PEEK LEN STR$ VAL ASC CHR$ LEFT$ \
    RIGHT$ MID$ GO RGR RCLR  JOY RDOT DEC HEX$ ERR$ INSTR ELSE RESUME TRAP TRON TROFF SOUND VOL AUTO PUDEF GRAPHIC \
    PAINT CHAR BOX CIRCLE GSHAPE SSHAPE DRAW LOCATE COLOR SCNCLR SCALE HELP DO LOOP EXIT DIRECTORY DSAVE DLOAD \
    HEADER SCRATCH COLLECT COPY RENAME BACKUP DELETE RENUMBER KEY MONITOR USING UNTIL WHILE";
/// V7's tokens after $CE and after $FE, each from $00.
const FUNCTIONS: &str = "  POT BUMP PEN RSPPOS RSPRITE RSPCOLOR XOR RWINDOW POINTER";
const COMMANDS: &str = "  BANK FILTER PLAY TEMPO MOVSPR SPRITE SPRCOLOR RREG ENVELOPE SLEEP CATALOG DOPEN APPEND \
    DCLOSE BSAVE BLOAD RECORD CONCAT DVERIFY DCLEAR SPRSAV COLLISION BEGIN BEND WINDOW BOOT WIDTH SPRDEF QUIT STASH  \
    FETCH  SWAP OFF FAST SLOW";
/// Control codes $00 to $1F, then $80 to $9F.
const CONTROLS: &str = ",,,stop,,white,,,lock case,unlock case,,,,return,lower case,,,down,rvs on,home,delete,,,,,,,,\
    red,right,green,blue,,orange,,,,f1,f3,f5,f7,f2,f4,f6,f8,shift return,upper case,,black,up,rvs off,clear,insert,\
    brown,light red,dark grey,grey,light green,light blue,light grey,purple,left,yellow,cyan";

/// The offset at which BASIC would look for a first line, if it looks in this file. A monitor often saved the
/// zero before that line too.
pub(super) fn start_in(memory: Memory) -> Option<usize> {
    (0..2).find(|&offset| STARTS.contains(&memory.address.wrapping_add(offset))).map(usize::from)
}

/// The tokens of the line at `at`. LOAD takes a zero in the first place for one of them, a trick that hides the line.
fn tokens_at(bytes: &[u8], at: usize) -> &[u8] {
    bytes.span(at + 4, 1 + until(bytes.span(at + 5, 255), 0).len())
}

/// Whether a program, with its load address, begins with a line of BASIC.
pub fn starts_as_basic(program: &[u8]) -> bool {
    let memory = Memory { bytes: program.span(2, usize::MAX), address: program.le16(0) };
    let at = start_in(memory).unwrap_or(0);
    let (address, link) = (memory.address.wrapping_add(at as u16), memory.bytes.le16(at));
    let line = tokens_at(memory.bytes, at);
    let ends = memory.bytes.len() > at + 4 + line.len() && line != [0] && line.len() < 256;
    let next = address.wrapping_add(5 + line.len() as u16);
    // A link may be that of another machine's BASIC, or spoilt on purpose before a SYS.
    let is_excusable =
        STARTS.contains(&address) && ((link ^ next) & 0x83FF == 0 || (line.len() < 80 && sys_target(line).is_some()));
    ends && link > 0xFF && (link == next || is_excusable)
}

/// Follows the zeros that end lines, as LOAD does when it relinks: the stored links may be stale.
pub fn list(memory: Memory, offset: usize, v7: bool) -> Preview {
    let mut at = offset.max(start_in(memory).unwrap_or(0));
    let (bytes, mut preview) = (memory.bytes, Preview::default());
    let keywords: Vec<&str> = KEYWORDS.split(' ').take(if v7 { 128 } else { 0xCC - 0x80 }).collect();
    while bytes.byte(at + 1) != 0 && at + 4 <= bytes.len() {
        if preview.lines.len() == LINES_PER_PAGE {
            return Preview { next: next_page(bytes, at), ..preview };
        }
        let tokens = tokens_at(bytes, at);
        let link = sys_target(tokens).and_then(|address| memory.offset_of(address));
        preview.lines.push(Line { label: bytes.le16(at + 2).to_string(), text: expand(tokens, &keywords, v7), link });
        at += 5 + tokens.len();
    }
    if let rest @ 1.. = bytes.len().saturating_sub(at + 2) {
        preview.details.push(detail!(
            "After the BASIC",
            "{} from ${:04X}",
            Count(rest, "byte"),
            usize::from(memory.address) + at + 2
        ));
    }
    preview
}

fn expand(tokens: &[u8], keywords: &[&str], v7: bool) -> String {
    let (mut text, mut quoted, mut tokens) = (String::new(), false, tokens.iter().copied().peekable());
    while let Some(byte) = tokens.next() {
        quoted ^= byte == b'"';
        let second = |list: &'static str, byte: Option<&u8>| list.split(' ').nth(usize::from(*byte?));
        let (keyword, is_pair) = match byte {
            _ if quoted => (None, false),
            0xCE if v7 => (second(FUNCTIONS, tokens.peek()), true),
            0xFE if v7 => (second(COMMANDS, tokens.peek()), true),
            _ => (keywords.get(usize::from(byte).wrapping_sub(0x80)).copied(), false),
        };
        match keyword.filter(|keyword| !keyword.is_empty()) {
            Some(keyword) => {
                text.push_str(keyword);
                tokens.next_if(|_| is_pair);
            }
            None => push_character(&mut text, byte, quoted),
        }
    }
    text
}

/// Control codes go by their names, and graphics that few fonts have by their numbers.
fn push_character(text: &mut String, byte: u8, quoted: bool) {
    let name = CONTROLS.split(',').nth(usize::from(byte & 0x1F | byte >> 7 << 5)).unwrap_or_default();
    let character = to_char(screen_code(byte), false);
    if is_control(byte) && !name.is_empty() {
        _ = write!(text, "{{{name}}}");
    } else if is_control(byte) || character > '\u{FFFF}' || (!quoted && (0x80..0xFF).contains(&byte)) {
        _ = write!(text, "{{${byte:02X}}}");
    } else {
        text.push(character);
    }
}

/// The address of the line's first `SYS`, if that is a plain number.
fn sys_target(tokens: &[u8]) -> Option<usize> {
    let mut code = tokens.split(|&byte| byte == b'"').step_by(2).flatten().skip_while(|&&byte| byte != SYS).skip(1);
    let mut address = None;
    for &byte in code.by_ref().filter(|byte| !b" ()".contains(byte)) {
        match byte {
            b'0'..=b'9' => address = Some((address.unwrap_or(0) * 10 + usize::from(byte - b'0')).min(1 << 20)),
            // An operator: the address is computed.
            0xAA..=0xAE => return None,
            _ => break,
        }
    }
    address
}
