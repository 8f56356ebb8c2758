//! The pictures of paint programs, built from their descriptions.

use crate::support::*;
use halftrack::{Format, Media, Pixels, PreviewKind};

const BLACK: [u8; 3] = [0, 0, 0];
const WHITE: [u8; 3] = [0xFF; 3];
const RED: [u8; 3] = [0x81, 0x33, 0x38];
const CYAN: [u8; 3] = [0x75, 0xCE, 0xC8];
const BLUE: [u8; 3] = [0x2E, 0x2C, 0x9B];

fn file(address: u16, length: usize, patches: &[(usize, &[u8])]) -> Vec<u8> {
    [&address.to_le_bytes()[..], &patched(vec![0; length - 2], patches)].concat()
}

fn on_disk(name: &str, bytes: &[u8]) -> Media {
    holding(Format::D64, &[(name, bytes)])
}

/// The program and the pixels of the first preview, if that is a picture.
fn first_picture(media: &Media) -> Option<(String, Pixels)> {
    let preview = media.preview(0, media.previews(0).unwrap()[0], 0).unwrap();
    Some((preview.details.into_iter().find(|detail| detail.label == "Picture")?.value, preview.pixels?))
}

fn at(pixels: &Pixels, x: usize, y: usize) -> [u8; 3] {
    pixels.data[(y * pixels.width + x) * 4..][..3].try_into().unwrap()
}

fn packed(bytes: &[u8], marker: u8, run: impl Fn(u8, u8) -> Vec<u8>) -> Vec<u8> {
    let runs = bytes.chunk_by(u8::eq).flat_map(|same| same.chunks(255));
    runs.flat_map(|same| {
        if same.len() > 3 || same[0] == marker {
            [vec![marker], run(same.len() as u8, same[0])].concat()
        } else {
            same.to_vec()
        }
    })
    .collect()
}

#[test]
fn each_multicolour_layout_takes_its_four_colours_from_the_right_places() {
    // The name, address and length; the bitmap, screen, colour RAM and background.
    let programs = [
        ("Interpaint", 0x4000, 10003, [0, 8000, 9000, 10000]),
        ("Artist 64", 0x4000, 10242, [0, 8192, 9216, 10239]),
        ("Blazing Paddles", 0xA000, 10242, [0, 8192, 9216, 8064]),
        ("Vidcom", 0x5800, 10050, [2048, 1024, 0, 2024]),
        ("Drazpaint", 0x5800, 10051, [2048, 1024, 0, 10048]),
        ("Image System", 0x3C00, 10218, [1024, 9216, 0, 9215]),
        ("Paint Magic", 0x3F8E, 9332, [114, 8306, 8117, 8114]),
        ("Saracen Paint", 0x7800, 10219, [1024, 0, 9216, 1008]),
        ("CDU-Paint", 0x7EEF, 10277, [273, 8273, 9273, 10273]),
        ("Cheese", 0x8000, 20482, [0, 16896, 18432, 20477]),
        ("Koala Painter", 0x9C00, 10003, [0, 8000, 9000, 10000]),
    ];
    for (name, address, length, [bitmap, screen, colours, background]) in programs {
        let bytes = file(
            address,
            length,
            &[(bitmap, &[0b0001_1011]), (screen, &[0x12]), (colours, &[0xF3]), (background, &[6])],
        );
        let (program, pixels) = first_picture(&on_disk("A", &bytes)).unwrap();
        assert_eq!((&program[..], [1, 3, 5, 7].map(|x| at(&pixels, x, 0))), (name, [BLUE, WHITE, RED, CYAN]));
    }
}

#[test]
fn packed_pictures_are_those_that_went_in() {
    let koala = file(0x6000, 10003, &[(0, &noise(3000, 1)), (8000, &noise(900, 2))]);
    let draz = file(0x5800, 10051, &[(1024, &noise(3000, 1))]);
    let fun = file(0x3FF0, 33694, &[(0, b"FUNPAINT (MT) "), (16, &noise(9000, 1))]);
    let count_first = |count, value| vec![count, value];
    let cases = [
        (&koala, [&[0, 0x60][..], &packed(&koala[2..], 0xFE, |count, value| vec![value, count])].concat()),
        (&koala, [&[0, 0x40][..], &packed(&koala[2..], 0xC2, count_first), &[0xC2, 0]].concat()),
        (&draz, [&b"\0\x58DRAZPAINT 1.4\x77"[..], &packed(&draz[2..], 0x77, count_first)].concat()),
        (&fun, [&fun[..16], &[1, 0x77], &packed(&fun[18..], 0x77, count_first), &[0x77, 0]].concat()),
    ];
    for (plain, packed) in cases {
        assert!(packed.len() < plain.len());
        assert!(first_picture(&on_disk("A", &packed)).unwrap().1 == first_picture(&on_disk("A", plain)).unwrap().1);
    }
}

#[test]
fn fli_has_a_screen_for_each_line_and_loses_three_cells() {
    let bytes = file(
        0x3B00,
        17474,
        &[(9472 + 24, &[0x40, 0x40, 0]), (1280 + 3, &[0x10]), (1280 + 1024 + 3, &[0x20]), (2, &[6])],
    );
    let pixels = first_picture(&on_disk("A", &bytes)).unwrap().1;
    assert_eq!((pixels.width, [0, 1, 2].map(|y| at(&pixels, 0, y))), (296, [WHITE, RED, BLUE]));
}

#[test]
fn interlace_mixes_two_frames_a_pixel_apart() {
    let bytes = file(0x5800, 18242, &[(2048, &[0x40]), (10240, &[0x40]), (1024, &[0x10]), (10050, &[1])]);
    let pixels = first_picture(&on_disk("A", &bytes)).unwrap().1;
    assert_eq!([0, 1, 2, 3].map(|x| at(&pixels, x, 0)), [[0x7F; 3], WHITE, [0x7F; 3], BLACK]);
}

#[test]
fn pictures_for_printing_are_black_on_white() {
    let cases: [(&str, &[u8], (usize, usize)); 3] = [
        ("a", b"B\x80\x9B\xFF\x23\0", (320, 200)),
        ("a.gb", b"G\x80\x9B\xFF\x8C\0", (640, 400)),
        ("a.pg", b"P\x02\x03xy\0\x80\x9B\x2F\0", (24, 16)),
    ];
    for (name, bytes, size) in cases {
        let media = if name == "a" { on_disk("A", bytes) } else { halftrack::open(bytes, name).unwrap() };
        let pixels = first_picture(&media).unwrap().1;
        assert_eq!(((pixels.width, pixels.height), at(&pixels, 0, 0), at(&pixels, 1, 0)), (size, BLACK, WHITE));
    }
}

#[test]
fn geos_pictures_are_known_by_their_class_and_an_album_has_pages() {
    let geos = |class: &[u8], records: &[&[u8]]| {
        let index: Vec<u8> = records.iter().flat_map(|record| [1, record.len() as u8 + 1]).collect();
        let head = patched(files::cvt()[..508].to_vec(), &[(254 + 0x4B, &padded(class, 20, 0))]);
        open(
            [head, padded(&index, 254, 0), records.iter().flat_map(|record| padded(record, 254, 0)).collect()].concat(),
        )
    };
    let strip = [&[1, 0x80][..], &[128 + 99, 0].repeat(13), &[1, 0x21, 0]].concat();
    let page = first_picture(&geos(b"Paint Image V1.1", &[&strip])).unwrap().1;
    assert_eq!((page.width, page.height, at(&page, 0, 0), at(&page, 1, 0)), (640, 720, RED, WHITE));

    let album = geos(b"photo album V2.1", &[&[1, 8, 0, 8, 0xF0, 1, 0x16], &[2, 16, 0, 222, 4, 8, 0], b"\x02NAME"]);
    let [first, second] = [0, 1].map(|page| album.preview(0, PreviewKind::Picture, page).unwrap());
    assert_eq!((first.next, second.next, second.pixels.unwrap().width), (Some(1), None, 16));
    assert_eq!([0, 4].map(|x| at(first.pixels.as_ref().unwrap(), x, 7)), [WHITE, BLUE]);
}

#[test]
fn a_weak_sign_is_only_offered_unless_the_name_agrees() {
    let bitmap = [&[0, 0x20][..], &noise(8000, 1)].concat();
    assert!(
        first_picture(&on_disk("A", &bitmap)).is_none()
            && on_disk("A", &bitmap).previews(0).unwrap().contains(&PreviewKind::Picture)
    );
    assert_eq!(first_picture(&halftrack::open(bitmap, "a.hbm").unwrap()).unwrap().0, "Bare bitmap");
}

#[test]
fn code_and_text_are_no_pictures() {
    let basic = padded(b"\x01\x08\x0B\x08\x0A\0\x9E2061\0\0\0", 10003, 0);
    let others = [(0x6000, 9000), (0x6000, 10100), (0x4000, 5000), (0x2000, 9100), (0x8000, 16386), (0x4142, 4000)];
    for bytes in
        others.map(|(address, length)| file(address, length, &[(0, &noise(length - 2, 3))])).iter().chain([&basic])
    {
        assert!(first_picture(&on_disk("A", bytes)).is_none(), "{:?}, {} bytes", &bytes[..2], bytes.len());
    }
}
