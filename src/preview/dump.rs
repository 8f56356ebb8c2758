//! Bytes in rows: hex, and the records of a REL file.

use super::{Line, Memory, Preview, next_page};
use crate::bytes::{Read, push_padded, trim_end};
use crate::petscii::{Screen, dump_code};

const ROWS_PER_PAGE: usize = 256;

pub fn in_hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ")
}

/// From a row's offset and bytes: its line, and how many of the bytes to show as PETSCII.
type Row<'a> = &'a dyn Fn(usize, &[u8]) -> (Line, usize);

/// A page of rows of `width` bytes.
fn page(bytes: &[u8], width: usize, offset: usize, row: Row) -> Preview {
    let (shown, mut lines, mut codes) = (bytes.span(offset, width * ROWS_PER_PAGE), Vec::new(), Vec::new());
    for (index, bytes) in shown.chunks(width).enumerate() {
        let (line, used) = row(offset + index * width, bytes);
        lines.push(line);
        push_padded(&mut codes, &bytes[..used].iter().map(|&byte| dump_code(byte)).collect::<Vec<_>>(), width, b' ');
    }
    Preview {
        lines,
        screen: Some(Screen::plain(width, codes, false)),
        next: next_page(bytes, offset + shown.len()),
        ..Preview::default()
    }
}

pub fn hex(memory: Memory, offset: usize) -> Preview {
    page(memory.bytes, 16, offset, &|at, bytes| {
        (
            Line { label: format!("{:04X}", usize::from(memory.address) + at), text: in_hex(bytes), link: None },
            bytes.len(),
        )
    })
}

pub fn records(bytes: &[u8], length: usize, offset: usize) -> Preview {
    let preview = page(bytes, length, offset - offset % length, &|at, record| {
        // The DOS pads a record with zeros, and marks one that was never written with $FF.
        let (text, used) = match trim_end(record, &[0]) {
            [0xFF] => ("unused".into(), 0),
            used => (crate::finding::Count(used.len(), "byte").to_string(), used.len()),
        };
        (Line { label: (at / length + 1).to_string(), text, link: None }, used)
    });
    Preview { details: vec![detail!("Records", "{}", bytes.len().div_ceil(length))], ..preview }
}
