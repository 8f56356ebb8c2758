//! PSID and RSID: a tune's C64 data behind a header for players. Numbers are big-endian.

use crate::bytes::{Read, until};
use crate::c64::Standard;
use crate::c64::sid::SidModel;
use crate::error::Result;
use crate::file::{File, FileType, Head};
use crate::finding::Detail;
use crate::format::spec::{Holds, Input, Parsed, Reader, Spec, Test};
use crate::model::{Model, Playback, Tune, TuneInfo};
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
/// The version of an extension that lists any number of chips.
const MANY_CHIPS: u16 = 0x4E;
/// So many have their registers numbered within a byte.
const MOST_PLAYED_CHIPS: usize = 8;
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

/// A SID that the tune writes to.
struct Chip {
    address: u16,
    /// 0 for unknown, 1 for a 6581, 2 for an 8580, and 3 for either.
    model: u8,
}

/// A further chip's address is stored as its two middle digits. Most other values would lie on the VIC or a CIA.
fn chip_address(digits: u8) -> Option<u16> {
    let is_valid = digits.is_multiple_of(2) && matches!(digits, 0x42..=0x7F | 0xE0..=0xFE);
    is_valid.then(|| 0xD000 + 16 * u16::from(digits))
}

/// The chips in the header's order. A further one of unknown model is like the first.
fn chips(header: &[u8]) -> Vec<Chip> {
    let model_in_flags = |chip: usize| (header.be16(FLAGS) >> (4 + 2 * chip) & 3) as u8;
    let listed = header.span(FURTHER_CHIPS, usize::MAX);
    let further: Vec<(u8, u8)> = match header.be16(4) {
        MANY_CHIPS => {
            let pairs = listed.as_chunks().0.iter().take_while(|&&[digits, _]| digits != 0);
            pairs.map(|&[digits, flags]| (digits, flags >> 4 & 3)).collect()
        }
        version => {
            let count = usize::from(version.saturating_sub(2).min(2));
            (0..count).map(|index| (listed.byte(index), model_in_flags(index + 1))).collect()
        }
    };
    let mut chips = vec![Chip { address: 0xD400, model: model_in_flags(0) }];
    for (digits, model) in further {
        if let Some(address) = chip_address(digits).filter(|&new| chips.iter().all(|chip| chip.address != new)) {
            chips.push(Chip { address, model: if model == 0 { chips[0].model } else { model } });
        }
    }
    chips
}

fn describe_chips(header: &[u8]) -> String {
    let describe = |chip: &Chip| {
        format!("{} at ${:04X}", ["Any SID", "6581", "8580", "6581 or 8580"][usize::from(chip.model)], chip.address)
    };
    chips(header).iter().map(describe).collect::<Vec<_>>().join(", ")
}

fn header_length(bytes: &[u8]) -> usize {
    match bytes.be16(4) {
        ..2 => FIRST_HEADER,
        // Its list of chips ends in a pair of zeros, or where the data starts.
        MANY_CHIPS => {
            let listed = bytes.span(FURTHER_CHIPS, usize::from(bytes.be16(6)).saturating_sub(LATER_HEADER));
            LATER_HEADER + 2 * listed.chunks(2).take_while(|pair| pair[0] != 0).count()
        }
        _ => LATER_HEADER,
    }
}

fn details(header: &[u8], info: &TuneInfo, load: u16) -> Vec<Detail> {
    let (flags, is_real, init, play) = (header.be16(FLAGS), header[0] == b'R', header.be16(10), header.be16(12));
    let kind = match flags & 3 {
        1 | 3 => ", Sidplayer data with no player",
        2 if is_real => ", in BASIC",
        2 => ", with PlaySID samples",
        _ => "",
    };
    let version = match header.be16(4) {
        MANY_CHIPS => "$4E".into(),
        number => number.to_string(),
    };
    let mut details = vec![
        detail!("Title", "{}", info.title),
        detail!("Author", "{}", info.author),
        detail!("Released", "{}", info.released),
        detail!("Songs", "{}, starting with {}", header.be16(14), header.be16(16).max(1)),
        detail!("Chips", "{}", describe_chips(header)),
        detail!("Video standard", "{}", ["", "PAL", "NTSC", "PAL or NTSC"][usize::from(flags >> 2 & 3)]),
        detail!("Load address", "${load:04X}"),
        detail!("Init address", "${:04X}", if init == 0 { load } else { init }),
        if play == 0 { detail!("Play address", "Its own interrupt") } else { detail!("Play address", "${play:04X}") },
        detail!("Kind", "{}SID version {version}{kind}", char::from(header[0])),
    ];
    details.retain(|detail| !detail.value.is_empty());
    details
}

fn playback(header: &[u8], load: u16) -> Playback {
    let (flags, is_real, songs) = (header.be16(FLAGS), header[0] == b'R', header.be16(14).clamp(1, 256));
    let model = |chip: &Chip| if chip.model == 2 { SidModel::Mos8580 } else { SidModel::Mos6581 };
    Playback {
        init: Some(header.be16(10)).filter(|&init| init != 0).unwrap_or(load),
        play: header.be16(12),
        songs,
        first_song: Some(header.be16(16)).filter(|song| (1..=songs).contains(song)).unwrap_or(1),
        timers: header.be32(18),
        is_real,
        standard: if flags >> 2 & 3 == 2 { Standard::NTSC } else { Standard::PAL },
        chips: chips(header).iter().take(MOST_PLAYED_CHIPS).map(|chip| (chip.address, model(chip))).collect(),
        obstacle: match flags & 3 {
            1 | 3 => Some("It is Sidplayer data, and has no player in it."),
            2 if is_real => Some("It is written in BASIC."),
            _ => None,
        },
    }
}

fn read(&Input { bytes, name, .. }: &Input) -> Result<Parsed> {
    let length = header_length(bytes);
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
    Ok(Parsed::new(Model::Tune(Tune { info, playback: playback(header, load), program }), notes, details))
}

#[test]
fn the_code_page_is_whole() {
    assert_eq!((WINDOWS_1252.chars().count(), text(b"\x80\x8A\x96\x9F\xD6\0x").as_str()), (32, "€Š–ŸÖ"));
}

#[test]
fn only_valid_addresses_are_chips() {
    let chips_of = |version: u8, listed: &[u8]| {
        let mut bytes = [&[0; FURTHER_CHIPS], listed, &[0x44; 4]].concat();
        (bytes[5], bytes[7], bytes[FLAGS + 1]) = (version, (FURTHER_CHIPS + listed.len()) as u8, 0x10);
        describe_chips(&bytes[..header_length(&bytes)])
    };
    for invalid in [0x00, 0x40, 0x43, 0x80, 0xDE, 0xFF] {
        assert_eq!(chips_of(4, &[invalid, invalid]), "6581 at $D400");
    }
    assert_eq!(chips_of(3, &[0xE0, 0x42]), "6581 at $D400, 6581 at $DE00");
    assert_eq!(chips_of(4, &[0x42, 0x42]), "6581 at $D400, 6581 at $D420");
    let four = chips_of(0x4E, &[0x42, 0x20, 0x50, 0x00, 0xF0, 0x60, 0, 0]);
    assert_eq!(four, "6581 at $D400, 8580 at $D420, 6581 at $D500, 8580 at $DF00");
}
