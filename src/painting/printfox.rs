//! Pictures for printing, in black on white: Printfox, Pagefox and Print Shop.

use super::draw::{INK_ON_PAPER, Painting, cell_at};
use super::runs::{Run, unpack};
use crate::bytes::{Read, until};

pub const EXTENSIONS: [&str; 3] = ["bs", "gb", "pg"];
const MARKER: u8 = 0x9B;

fn in_cells(bitmap: &[u8], columns: usize, rows: usize) -> Painting {
    Painting::hires(8 * columns, 8 * rows, |x, y| (bitmap.byte(cell_at(x, y, 8 * columns) * 8 + y % 8), INK_ON_PAPER))
}

/// A first letter proves nothing, so it must also unpack to a size that the program saves, or be named as one.
pub fn printfox(file: &[u8], extension: &str) -> Option<Painting> {
    let (columns, rows, sizes, usual): (_, _, &[usize], _) = match file.first()? {
        b'B' => (40, 25, &[9216], "bs"),
        b'G' => (80, 50, &[36096, 40192], "gb"),
        _ => return None,
    };
    let bitmap = unpack(&file[1..], MARKER, Run::WideCountThenValue, sizes[sizes.len() - 1]).bytes;
    let is_known = sizes.contains(&bitmap.len()) && file.len() < bitmap.len();
    (is_known || (extension == usual && bitmap.len() >= 8 * columns * rows)).then(|| in_cells(&bitmap, columns, rows))
}

pub fn pagefox(file: &[u8], extension: &str) -> Option<Painting> {
    let (&[b'P', rows @ 1..=255, columns @ 1..=255, ref rest @ ..], "pg") = (file, extension) else { return None };
    let (columns, rows) = (usize::from(columns), usize::from(rows));
    let packed = rest.span(until(rest, 0).len() + 1, usize::MAX);
    Some(in_cells(&unpack(packed, MARKER, Run::CountThenValue, 8 * columns * rows).bytes, columns, rows))
}

pub fn print_shop(file: &[u8]) -> Option<Painting> {
    /// Files may carry a few bytes more.
    const SLACK: usize = 8;
    let fits =
        |&(width, height): &(usize, usize)| (0..=SLACK).contains(&file.len().wrapping_sub(2 + width / 8 * height));
    let (width, height) = [(88, 52), (48, 45)].into_iter().find(fits).filter(|_| file.le16(0) == 0x5800)?;
    Some(Painting::hires(width, height, |x, y| (file.byte(2 + y * width / 8 + x / 8), INK_ON_PAPER)))
}
