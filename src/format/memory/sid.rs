//! PSID and RSID: a tune's C64 data behind a header for players. Numbers are big-endian.

use crate::bytes::{Read, until};
use crate::error::Result;
use crate::file::{File, FileType, Head};
use crate::finding::Detail;
use crate::format::spec::{Holds, Input, Parsed, Reader, Spec, Test};
use crate::model::{Model, Tune, TuneInfo};
use crate::petscii::{Name, stem};

pub const SID: Spec = Spec {
    name: "sid",
    title: "SID tune",
    purpose: "Music, for a player",
    extensions: &["sid", "psid"],
    holds: Holds::Tune,
    counterpart: Some("prg"),
    reader: Reader::Whole {
        tests: &[Test::Signature(|bytes| bytes.has(0, b"PSID\0") || bytes.has(0, b"RSID\0"))],
        read,
    },
    writers: &[],
};

const FIRST_HEADER: usize = 118;
const LATER_HEADER: usize = 124;
const FLAGS: usize = 118;
const FURTHER_CHIPS: usize = 122;
/// Bytes $80 to $9F of Windows-1252. The rest of it is Latin-1.
const WINDOWS_1252: &str = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";

fn text(field: &[u8]) -> String {
    let character = |&byte: &u8| match byte {
        0x80..0xA0 => WINDOWS_1252.chars().nth(usize::from(byte - 0x80)).unwrap_or(' '),
        ..0x20 | 0x7F => ' ',
        _ => byte.into(),
    };
    until(field, 0).iter().map(character).collect::<String>().trim_ascii().into()
}

/// Each chip with its address. An unknown second or third one is like the first.
fn chips(header: &[u8]) -> String {
    let model = |chip: usize| Some(header.be16(FLAGS) >> (4 + 2 * chip) & 3).filter(|&bits| bits != 0);
    let address = |chip: usize| match chip {
        0 => Some(0xD400),
        _ if usize::from(header.be16(4)) < 2 + chip => None,
        _ => Some(0xD000 + 16 * u16::from(header.byte(FURTHER_CHIPS + chip - 1))).filter(|&address| address > 0xD000),
    };
    let describe = |chip| {
        let name = ["Any SID", "6581", "8580", "6581 or 8580"][usize::from(model(chip).or(model(0)).unwrap_or(0))];
        Some(format!("{name} at ${:04X}", address(chip)?))
    };
    (0..3).filter_map(describe).collect::<Vec<_>>().join(", ")
}

fn details(header: &[u8], info: &TuneInfo, load: u16) -> Vec<Detail> {
    let (flags, is_real, init, play) = (header.be16(FLAGS), header[0] == b'R', header.be16(10), header.be16(12));
    let kind = match flags & 3 {
        1 | 3 => ", Sidplayer data with no player",
        2 if is_real => ", in BASIC",
        2 => ", with PlaySID samples",
        _ => "",
    };
    let mut details = vec![
        detail!("Title", "{}", info.title),
        detail!("Author", "{}", info.author),
        detail!("Released", "{}", info.released),
        detail!("Songs", "{}, starting with {}", header.be16(14), header.be16(16).max(1)),
        detail!("Chips", "{}", chips(header)),
        detail!("Video standard", "{}", ["", "PAL", "NTSC", "PAL or NTSC"][usize::from(flags >> 2 & 3)]),
        detail!("Load address", "${load:04X}"),
        detail!("Init address", "${:04X}", if init == 0 { load } else { init }),
        if play == 0 { detail!("Play address", "Its own interrupt") } else { detail!("Play address", "${play:04X}") },
        detail!("Kind", "{}SID version {}{kind}", char::from(header[0]), header.be16(4)),
    ];
    details.retain(|detail| !detail.value.is_empty());
    details
}

fn read(&Input { bytes, name, .. }: &Input) -> Result<Parsed> {
    let length = if bytes.be16(4) < 2 { FIRST_HEADER } else { LATER_HEADER };
    bytes.need(length + 1, "a SID header with its data")?;
    let (header, mut start, mut notes) = (&bytes[..length], usize::from(bytes.be16(6)), Vec::new());
    if !(FIRST_HEADER..bytes.len()).contains(&start) {
        notes.push(finding!(BAD_FIELD, "The header puts the data at byte {start}. It is read from byte {length}."));
        start = length;
    }
    let [title, author, released] = [22, 54, 86].map(|at| text(header.span(at, 32)));
    let named = if title.contains(|c: char| c.is_ascii_alphanumeric()) { &title } else { stem(name) };
    let head = Head::new(Name::approximate(named).shortened(), FileType::Prg);
    let (load, program) = match header.be16(8) {
        0 => (bytes.le16(start), File::new(head, bytes.starting_at(start))),
        address => (address, File::with_address(head, address, bytes.starting_at(start))),
    };
    let info = TuneInfo { title, author, released };
    let details = details(header, &info, load);
    Ok(Parsed::new(Model::Tune(Tune { info, program }), notes, details))
}

#[test]
fn the_code_page_is_whole() {
    assert_eq!((WINDOWS_1252.chars().count(), text(b"\x80\x8A\x96\x9F\xD6\0x").as_str()), (32, "€Š–ŸÖ"));
}
