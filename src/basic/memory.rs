//! How a BASIC program lies in memory.

use crate::bytes::{Read, until};

pub const SYS: u8 = 0x9E;
/// Where BASIC starts on the PET, C64, VIC-20, Plus/4 and C128.
const STARTS: [u16; 6] = [0x0401, 0x0801, 0x1001, 0x1201, 0x1C01, 0x4001];

/// The offset at which BASIC would look for a first line, if it looks in a file that loads there. A monitor often saved the
/// zero before that line too.
pub fn start_in(load_address: u16) -> Option<usize> {
    (0..2).find(|&offset| STARTS.contains(&load_address.wrapping_add(offset))).map(usize::from)
}

/// The tokens of the line at `at`. LOAD takes a zero in the first place for one of them, a trick that hides the line.
pub fn tokens_at(bytes: &[u8], at: usize) -> &[u8] {
    bytes.span(at + 4, 1 + until(bytes.span(at + 5, usize::MAX), 0).len())
}

/// Whether a program, with its load address, begins with a line of BASIC.
pub fn starts_as_basic(program: &[u8]) -> bool {
    let (load_address, bytes) = (program.le16(0), program.span(2, usize::MAX));
    let at = start_in(load_address).unwrap_or(0);
    let (address, link) = (load_address.wrapping_add(at as u16), bytes.le16(at));
    let line = tokens_at(bytes, at);
    let ends = bytes.len() > at + 4 + line.len() && line != [0] && line.len() < 256;
    let next = address.wrapping_add(5 + line.len() as u16);
    // A link may be that of another machine's BASIC, or spoilt on purpose before a SYS.
    let is_excusable =
        STARTS.contains(&address) && ((link ^ next) & 0x83FF == 0 || (line.len() < 80 && sys_target(line).is_some()));
    ends && link > 0xFF && (link == next || is_excusable)
}

/// The address of the line's first `SYS`, if that is a plain number.
pub fn sys_target(tokens: &[u8]) -> Option<usize> {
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
