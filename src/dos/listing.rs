//! What `LOAD"$",8` and `LIST` show.

use crate::bytes::push_padded;
use crate::file::Entry;
use crate::petscii::{NAME_LENGTH, SHIFTED_SPACE, Screen, screen_code};

/// A title, a row for each entry, and the blocks free if there is such a figure.
pub fn listing(label: &[u8], id: &[u8], entries: &[Entry], blocks_free: Option<u32>, lower_case: bool) -> Screen {
    let mut rows = vec![title(label, id)];
    rows.extend(entries.iter().map(|entry| codes(&line(entry))));
    rows.extend(blocks_free.map(|free| codes(format!("{free} BLOCKS FREE.").as_bytes())));
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0).max(28);
    let mut cells = Vec::new();
    rows.iter().for_each(|row| push_padded(&mut cells, row, columns, b' '));
    Screen::plain(columns, cells, lower_case)
}

/// The same as the BASIC program that the drive sends. Like the drive, it leaves the links for LOAD to mend.
pub fn listing_program(label: &[u8], entries: &[Entry], blocks_free: u32) -> Vec<u8> {
    let mut program = vec![0x01, 0x04];
    let mut add = |number: u32, text: &[u8]| program.extend([&[1, 1], &number.to_le_bytes()[..2], text, &[0]].concat());
    let mut title = b"\x12\"".to_vec();
    push_padded(&mut title, label, NAME_LENGTH, b' ');
    add(0, &[&title[..], b"\" 00 2A"].concat());
    for entry in entries {
        // LIST prints the number, and a space after it.
        add(entry.blocks, &line(entry)[entry.blocks.to_string().len() + 1..]);
    }
    add(blocks_free, b"BLOCKS FREE.");
    [program, vec![0, 0]].concat()
}

fn codes(bytes: &[u8]) -> Vec<u8> {
    bytes.iter().map(|&byte| screen_code(byte)).collect()
}

fn title(label: &[u8], id: &[u8]) -> Vec<u8> {
    let mut text = vec![b'"'];
    push_padded(&mut text, label, label.len().max(NAME_LENGTH), b' ');
    text.push(b'"');
    if !id.is_empty() {
        text.push(b' ');
        text.extend(id);
    }
    let reversed = text.iter().map(|&byte| screen_code(if byte == SHIFTED_SPACE { b' ' } else { byte }) | 0x80);
    [b'0', b' '].into_iter().chain(reversed).collect()
}

fn line(entry: &Entry) -> Vec<u8> {
    let mut line = format!("{:<3}  ", entry.blocks).into_bytes();
    let opening = line.len();
    line.push(b'"');
    push_padded(&mut line, &entry.raw_name, NAME_LENGTH + 1, SHIFTED_SPACE);
    // The first shifted space or quote closes the name. What follows still prints, with bit 7 cleared.
    let name = &mut line[opening + 1..];
    let closing = name.iter().position(|&byte| byte == SHIFTED_SPACE || byte == b'"').unwrap_or(NAME_LENGTH);
    name[closing] = b'"';
    name[closing + 1..].iter_mut().for_each(|byte| *byte &= 0x7F);
    line.push(if entry.closed { b' ' } else { b'*' });
    line.extend(entry.kind.as_str().bytes());
    line.extend(entry.locked.then_some(b'<'));
    line
}
