//! Pictures, and pointing at them.

use crate::support::*;
use halftrack::{Colouring, Media, Movement, Picture, Place, Rendering, View};

fn colour_at(rendering: &Rendering, x: f64, y: f64) -> String {
    let pixel = &rendering.pixels.data[(y as usize * rendering.pixels.width + x as usize) * 4..];
    format!("#{:02x}{:02x}{:02x}", pixel[0], pixel[1], pixel[2])
}

/// What the legend calls the colour of a pixel.
fn label_at(media: &Media, view: View, x: f64, y: f64) -> &'static str {
    let rendering = media.render(view).unwrap();
    rendering
        .legend
        .iter()
        .find(|item| item.colour == colour_at(&rendering, x, y))
        .map_or("no colour of the legend", |item| item.label)
}

#[test]
fn a_view_of_a_sector_shows_it_and_names_it() {
    let disk = open(d64());
    for picture in [Picture::Disc, Picture::Tracks] {
        let mut view = disk.view_of(View::new(picture, 600, 600), 17.0, Some(10)).unwrap();
        // The margins move the middle of the unrolled tracks; the offset keeps clear of the sector's label.
        let (x, y) = (if picture == Picture::Tracks { 316.0 + 40.0 } else { 300.0 + 40.0 }, 300.0);
        let hit = disk.pick(view, x, y).unwrap().unwrap();
        assert_eq!((hit.track, hit.sector, hit.entry), (Some(17.0), Some(10), Some(0)));
        assert!(hit.text.contains("\"ONE\"") && (10 * 362 * 8..11 * 362 * 8).contains(&hit.bit.unwrap()));
        assert_eq!(label_at(&disk, view, x, y), "Data");
        view.colouring = Colouring::Speed;
        assert_eq!(label_at(&disk, view, x, y), "Zone 3, fastest");
        view.entry = Some(0);
        assert_eq!(label_at(&disk, view, x, y), "Chosen file");
        view.sector = Some(Place::new(17, 10));
        assert_eq!(label_at(&disk, view, x, y), "Chosen sector");
    }
}

#[test]
fn pointing_names_each_byte_of_a_header_and_its_data() {
    let (disk, view) = (open(d64()), View::new(Picture::Tracks, 48 + 7142, 716));
    let text = |byte: f64| disk.pick(view, 40.0 + byte, 358.0).unwrap().unwrap().text;
    assert_eq!(text(9.5), "Track 18 · sector 0 · header track = $12 · bit 76 · zone 2 · directory");
    assert!(
        text(2.0).contains("· sync ·")
            && text(29.5).contains("data mark = $07")
            && text(33.0).contains("data byte 2 = $41")
    );
}

#[test]
fn zooming_holds_the_point_under_the_pointer_down_to_single_bits() {
    let disk = open(d64());
    for picture in [Picture::Disc, Picture::Tracks] {
        let (mut view, point) = (View::new(picture, 500, 400), (340.0, 100.0));
        let before = disk.pick(view, point.0, point.1).unwrap().unwrap();
        for _ in 0..16 {
            view = disk.move_view(view, Movement { from: point, to: point, factor: 2.0 }).unwrap();
        }
        let [here, further] = [0.0, 48.0].map(|by| disk.pick(view, point.0 + by, point.1).unwrap().unwrap());
        assert!(
            here.track == before.track && here.bit.unwrap().abs_diff(before.bit.unwrap()) <= 1,
            "{here:?} {before:?}"
        );
        assert!((1..=3).contains(&(further.bit.unwrap() - here.bit.unwrap())));
        view = disk.move_view(view, Movement { from: point, to: point, factor: 0.0 }).unwrap();
        assert_eq!((view.zoom, view.x, view.y), (1.0, 0.5, 0.5));
    }
}

#[test]
fn a_fill_seen_from_afar_is_even() {
    let disk = open(gcr::g64(&[(10.0, vec![0x55; 7692], 3)]));
    let mut view = View::new(Picture::Tracks, 777, 716);
    view.colouring = Colouring::Bits;
    let rendering = disk.render(view).unwrap();
    assert!((50..760).all(|x| colour_at(&rendering, x.into(), 198.0) == colour_at(&rendering, 45.0, 198.0)));
    assert_ne!(colour_at(&rendering, 45.0, 198.0), colour_at(&rendering, 45.0, 300.0));
}

#[test]
fn a_half_track_lies_between_its_neighbours() {
    let disk = open(gcr::g64(&[gcr::tracks(&d64(), 35), vec![(1.5, vec![0xFF; 7692], 3)]].concat()));
    let view = View::new(Picture::Tracks, 400, 716);
    assert_eq!([18.0, 28.0, 38.0].map(|y| disk.pick(view, 200.0, y).unwrap().unwrap().track.unwrap()), [1.0, 1.5, 2.0]);
    assert_eq!(label_at(&disk, view, 200.0, 28.0), "Sync");
}

#[test]
fn the_bam_has_a_cell_for_each_sector() {
    let (disk, view) =
        (open([d64(), padded(&[5], 683, 1)].concat()), View::new(Picture::Bam, 28 + 35 * 20 + 8, 8 + 21 * 20 + 20));
    let cell = |track: f64, sector: f64| label_at(&disk, view, 9.0 + 20.0 * track, 9.0 + 20.0 * sector);
    assert_eq!(
        [cell(1.0, 0.0), cell(1.0, 1.0), cell(17.0, 10.0), cell(18.0, 1.0)],
        ["Error", "Free", "Used", "Directory"]
    );
    assert!(disk.render(view).unwrap().description.contains("673 free, 7 used, 2 directory, 1 error"));
}

#[test]
fn tapes_cartridges_and_recordings_name_what_is_under_the_pointer() {
    let text =
        |bytes: Vec<u8>, picture, x, y| open(bytes).pick(View::new(picture, 528, 300), x, y).unwrap().unwrap().text;
    let tape = files::tap(1, &files::rom_program("GAME", &noise(99, 1)));
    assert!(text(tape.clone(), Picture::Tape, 300.0, 99.0).ends_with("cycles · \"GAME\""));
    assert_eq!(text(tape, Picture::Histogram, 8.0 + 4.0 * 86.5, 99.0), "688 cycles ($56) · 626 pulses");
    assert_eq!(text(files::crt("C64", 5, &[(1, 0x8000, &[0; 0x2000])]), Picture::Banks, 200.0, 8.0), "Bank 1 · $8000");
    assert_eq!(text(files::recording(), Picture::Notes, 200.0, 50.0), "0:00.0 · voice 1: A4");
}

#[test]
fn a_screen_is_drawn_in_our_glyphs_or_a_roms() {
    let screen = open(d64()).screen(false);
    let lit =
        |rom: Option<&[u8]>| screen.render(rom, true).unwrap().data.chunks(4).filter(|pixel| pixel[3] > 0).count();
    assert_eq!((lit(Some(&[0; 4096])), lit(Some(&[0x81; 4096]))), (0, 28 * 4 * 16));
    assert!(lit(None) > 1000 && screen.render(Some(&[0; 2048]), true).is_err());
}
