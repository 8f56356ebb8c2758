//! All that the fuzzer and the mutation test call on a medium.

use super::{edits, noise};
use halftrack::{Colouring, Export, FileOptions, Format, Media, Movement, Place, View};

/// Calls everything. The slow calls take turns by `seed`, so that each input stays quick.
pub fn exercise(mut media: Media, seed: usize, depth: usize) {
    let pick = |count: usize| seed % count.max(1);
    let (entry, place) = (pick(media.entries().len()), Place::new(16 + pick(4) as u8, pick(23) as u8));
    _ = (
        media.listing(),
        media.findings(),
        media.details(),
        media.verdict(),
        media.bam(),
        media.recoverable(),
        media.digest(),
    );
    _ = (
        media.sector(place),
        media.entry_details(entry),
        media.sectors_of(entry),
        media.find("*"),
        media.compare(&media),
    );
    for entry in media.entries().iter().take(20) {
        assert_eq!(media.salvage(entry.index).unwrap().len(), entry.size, "the size of entry {}", entry.index);
        assert_eq!(media.read(entry.index).is_err(), entry.damaged, "the damage of entry {}", entry.index);
    }
    _ = (media.text(entry), media.readable_label());
    let previews = media.previews(entry).unwrap_or_default();
    for &kind in previews.first().into_iter().chain(previews.get(pick(previews.len()))) {
        let next = media.preview(entry, kind, 0).unwrap().next;
        next.inspect(|&next| _ = media.preview(entry, kind, next).unwrap());
    }
    if let Some(&picture) = media.pictures().get(pick(media.pictures().len())) {
        let mut view = View::new(picture, 1 + pick(97), 1 + pick(89));
        (view.entry, view.sector) = (media.entries().get(entry).map(|entry| entry.index), Some(place));
        view.colouring = [Colouring::Structure, Colouring::File, Colouring::Speed, Colouring::Bits, Colouring::Quality]
            [pick(13) % 5];
        view = media.view_of(view, place.track.into(), Some(place.sector)).unwrap();
        view = media
            .move_view(view, Movement { from: (9.0, 9.0), to: (20.0, 5.0), factor: 8f64.powi(pick(7) as i32 - 1) })
            .unwrap();
        _ = (media.render(view).unwrap(), media.pick(view, 50.0, 30.0).unwrap());
    }
    // Sound and flux are a thousand times the size of what they hold, and would leave no time for the rest.
    let is_large = |format: &Format| [Format::Wav, Format::Scp, Format::P64].contains(format);
    let is_small = media.geometry().is_none() && media.entries().iter().map(|entry| entry.size).sum::<usize>() < 500;
    let may_be_large = pick(31) == 0 && (is_small || media.format() == Format::G64);
    let formats: Vec<_> = media.conversions().into_iter().filter(|format| may_be_large || !is_large(format)).collect();
    match formats.get(pick(formats.len() + 2)).map(|&format| media.convert(format)) {
        Some(Ok(output)) if !output.name.ends_with(".zip") && !output.bytes.is_empty() && output.losses.is_empty() => {
            // What we write with no loss, we must be able to read.
            let is_bare = output
                .name
                .rsplit('.')
                .next()
                .is_some_and(|end| ["prg", "seq", "usr", "del", "cvt", "bin", "frz", "cbm"].contains(&end));
            assert!(is_bare || halftrack::open(output.bytes, &output.name).is_ok(), "{} does not open", output.name);
        }
        Some(_) => {}
        None => {
            _ = (
                media.launch(None),
                media.export([Export::Files, Export::Rom, Export::Csv, Export::CleanedTap][pick(4)]),
            )
        }
    }
    if let Some(inner) = (depth < 2).then(|| media.open_entry(entry).ok()).flatten() {
        exercise(inner, seed, depth + 1);
    }
    _ = match pick(11) {
        0 => media.add_file("NEW", &noise(pick(900), 1), FileOptions::default()).map(|_| ()),
        1 => media.delete(entry),
        2 => media.rename(entry, "OTHER"),
        3 => media.write_sector(place, &[seed as u8; 256]).map(|_| ()),
        4 => media.write_track(place.track.into(), None, &noise(1 + pick(50), 1), &[]),
        5 => edits::apply(&mut media, [seed as u8, (seed >> 8) as u8, (seed >> 12) as u8]),
        6 => media.text_with_codes(entry).and_then(|text| media.set_text(entry, &text.unwrap_or_default())),
        _ => return,
    };
    _ = media.findings();
}

/// Makes a change for every three bytes. One that fails changes nothing, and undoing them all gives the first bytes.
pub fn edit_and_undo(mut media: Media, changes: &[u8]) {
    let saved = |media: &Media| media.convert(media.format()).unwrap().bytes;
    let first = saved(&media);
    media.keep_history();
    for &change in changes.as_chunks().0.iter().take(24) {
        let before = media.revision();
        assert!(edits::apply(&mut media, change).is_ok() || media.revision() == before, "{change:?} failed halfway");
    }
    _ = (media.findings(), media.convert(media.format()));
    while media.undo() {}
    assert!(saved(&media) == first, "undoing gives other bytes");
}
