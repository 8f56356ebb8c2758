//! BASIC V2, V3.5 and V7 listings.

use super::{Line, Memory, Preview, next_page};
use crate::basic::{start_in, sys_target, tokens_at};
use crate::bytes::Read;
use crate::finding::Count;
use crate::petscii::{is_control, screen_code, to_char};
use std::fmt::Write as _;

const LINES_PER_PAGE: usize = 1000;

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

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    V2,
    /// The C16's and the Plus/4's: the tokens of V7 up to $FD, with none of two bytes.
    V35,
    V7,
}

/// The first token that V2 lacks.
const AFTER_V2: u8 = 0xCC;
/// RLUM in V3.5, and the first of two bytes in V7.
const FUNCTION: u8 = 0xCE;
const REM: u8 = 0x8F;

/// Whether a program has tokens that V2 lacks. A VIC-20's loads where a Plus/4's does, so only these tell.
pub fn goes_past_v2(memory: Memory) -> bool {
    let mut at = start_in(memory.address).unwrap_or(0);
    while memory.bytes.byte(at + 1) != 0 && at + 4 <= memory.bytes.len() {
        let tokens = tokens_at(memory.bytes, at);
        let code = tokens.split(|&byte| byte == b'"').step_by(2).flatten();
        if code.take_while(|&&byte| byte != REM).any(|byte| (AFTER_V2..0xFE).contains(byte)) {
            return true;
        }
        at += 5 + tokens.len();
    }
    false
}

/// Follows the zeros that end lines, as LOAD does when it relinks: the stored links may be stale.
pub fn list(memory: Memory, offset: usize, dialect: Dialect) -> Preview {
    let mut at = offset.max(start_in(memory.address).unwrap_or(0));
    let (bytes, mut preview) = (memory.bytes, Preview::default());
    let keywords: Vec<&str> =
        KEYWORDS.split(' ').take(if dialect == Dialect::V2 { usize::from(AFTER_V2 - 0x80) } else { 128 }).collect();
    while bytes.byte(at + 1) != 0 && at + 4 <= bytes.len() {
        if preview.lines.len() == LINES_PER_PAGE {
            return Preview { next: next_page(bytes, at), ..preview };
        }
        let tokens = tokens_at(bytes, at);
        let link = sys_target(tokens).and_then(|address| memory.offset_of(address));
        preview.lines.push(Line {
            label: bytes.le16(at + 2).to_string(),
            text: expand(tokens, &keywords, dialect),
            link,
        });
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

fn expand(tokens: &[u8], keywords: &[&str], dialect: Dialect) -> String {
    let (mut text, mut quoted, mut tokens) = (String::new(), false, tokens.iter().copied().peekable());
    while let Some(byte) = tokens.next() {
        quoted ^= byte == b'"';
        let second = |list: &'static str, byte: Option<&u8>| list.split(' ').nth(usize::from(*byte?));
        let (keyword, is_pair) = match byte {
            _ if quoted => (None, false),
            FUNCTION if dialect == Dialect::V35 => (Some("RLUM"), false),
            FUNCTION if dialect == Dialect::V7 => (second(FUNCTIONS, tokens.peek()), true),
            0xFE if dialect == Dialect::V7 => (second(COMMANDS, tokens.peek()), true),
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
