//! Every change, chosen by three bytes, for the property tests and the fuzzer.

use super::{noise, open, typed};
use halftrack::{FileType, Media, Place, Result};

pub fn apply(media: &mut Media, [choice, a, b]: [u8; 3]) -> Result<()> {
    let count = media.entries().len().max(1);
    let (entry, other) = (usize::from(a) % count, usize::from(b) % count);
    let kind = [FileType::Prg, FileType::Seq, FileType::Usr, FileType::Del, FileType::Rel][usize::from(b) % 5];
    let place = Place::new([1, 17, 18, 18, 38, 39, 40, 53][usize::from(a) % 8], b % 4);
    match choice % 14 {
        0 => media.add_file_raw(&[a, b], &noise(usize::from(a) * 9, 1), typed(kind, a)).map(drop),
        1 => media.delete(entry),
        2 => media.rename_raw(entry, &[b, a]),
        3 => media.move_entry(entry, other),
        4 => media.sort(),
        5 => media.set_locked(entry, b % 2 == 0),
        6 => media.set_type(entry, kind),
        7 => media.add_separator(&[a; 16]).map(drop),
        8 => media.set_label(&[a, b]),
        9 => media.set_id(&[a, b]),
        10 => media.recover(media.recoverable().first().map_or(place, |file| file.start)).map(drop),
        11 => media.validate().map(drop),
        12 => media.copy_file(&open(super::files::cvt()), 0).map(drop),
        _ => {
            let mut sector: [u8; 256] = media.read_sector(place)?.bytes.try_into().unwrap();
            sector[usize::from(choice) / 14 * 2 + usize::from(b) % 2] = a;
            media.write_sector(place, &sector).map(drop)
        }
    }
}
