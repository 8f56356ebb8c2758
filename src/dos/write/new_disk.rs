//! A newly formatted disk.

use crate::bytes::push_padded;
use crate::disk::{Drive, Place, Sectors};
use crate::dos::{Layout, bam};
use crate::gcr::Id;
use crate::petscii::{NAME_LENGTH, Name, SHIFTED_SPACE};

pub fn new_disk(drive: Drive, label: &Name, id: Id) -> Sectors {
    let layout = Layout::standard(drive.standard());
    let (mut sectors, version) = (Sectors::blank(layout.geometry), layout.version);

    let (dos_number, trailing_spaces) = match drive {
        Drive::C1581 => (b'3', 2),
        _ => (b'2', 4),
    };
    let mut title = Vec::new();
    push_padded(&mut title, label.bytes(), NAME_LENGTH, SHIFTED_SPACE);
    push_padded(
        &mut title,
        &[SHIFTED_SPACE, SHIFTED_SPACE, id[0], id[1], SHIFTED_SPACE, dos_number, version],
        7 + trailing_spaces,
        SHIFTED_SPACE,
    );
    let header = sectors.at_mut(layout.header);
    layout.after_header().write(header, 0);
    header[2] = version;
    header[3] = if drive == Drive::C1571 { 0x80 } else { 0 };
    header[layout.name_at..][..title.len()].copy_from_slice(&title);

    let end = Place::new(0, 0xFF);
    end.write(sectors.at_mut(layout.directory), 0);
    let maps = layout.bam_sectors();
    for (number, &place) in (0..).zip(&maps) {
        let (sector, next) = (sectors.at_mut(place), maps.get(usize::from(number) + 1));
        match drive {
            Drive::C1581 => {
                next.unwrap_or(&end).write(sector, 0);
                sector[2..7].copy_from_slice(&[version, !version, id[0], id[1], 0xC0]);
            }
            Drive::C8050 | Drive::C8250 => {
                next.unwrap_or(&layout.directory).write(sector, 0);
                let first = 1 + 50 * number;
                sector[2..6].copy_from_slice(&[version, 0, first, (first + 50).min(layout.geometry.tracks() + 1)]);
            }
            _ => {}
        }
    }
    for place in layout.geometry.places() {
        let second_bam_track = layout.is_reserved(place.track) && place.track != layout.header.track;
        let used = second_bam_track || place == layout.header || place == layout.directory || maps.contains(&place);
        bam::mark(&mut sectors, layout, place, !used);
    }
    sectors
}
