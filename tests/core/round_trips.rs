//! Properties of every writable format.

use crate::support::*;
use halftrack::{CartridgeMode, Export, FileType, Format, Media};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type File = (String, FileType, Vec<u8>);

fn contents(media: &Media) -> Vec<File> {
    media.entries().iter().map(|entry| (entry.name.clone(), entry.kind, media.read(entry.index).unwrap())).collect()
}

/// Sizes gather round the ends of disk blocks and tape blocks.
fn some_files() -> impl Strategy<Value = Vec<File>> {
    let size = prop_oneof![
        Just(2),
        2..2000usize,
        (1..4usize, 0..3usize, prop_oneof![Just(191), Just(254)])
            .prop_map(|(blocks, over, block)| blocks * block + over - 1)
    ];
    let file = ("[A-Z0-9][A-Z0-9 .+]{0,12}", any::<bool>(), size, any::<u64>());
    prop::collection::vec(file, 1..6).prop_map(|files| {
        let make = |(index, (name, is_text, size, seed))| match is_text {
            true => (format!("{name}-{index}"), FileType::Seq, noise(size, seed).iter().map(|byte| byte | 1).collect()),
            false => (format!("{name}-{index}"), FileType::Prg, noise(size, seed)),
        };
        files.into_iter().enumerate().map(make).collect()
    })
}

/// Noise, fills and runs, for every way in which a sector can be packed or coded.
fn some_image() -> impl Strategy<Value = Vec<u8>> {
    (prop::sample::select(vec![683, 768, 802]), any::<u64>()).prop_map(|(sectors, seed)| {
        let sector = |(index, kind): (usize, u8)| {
            noise(256, seed ^ index as u64)
                .iter()
                .flat_map(|&byte| vec![byte; [1, 1, 7, 256][usize::from(kind % 4)]])
                .take(256)
                .collect::<Vec<_>>()
        };
        noise(sectors, seed).into_iter().enumerate().flat_map(sector).collect()
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(1541), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_d64_survives_g64_however_its_tracks_are_turned(image in some_image(), turns in prop::collection::vec(0..70_000usize, 42)) {
        let mut g64 = open(open(image.clone()).convert(Format::G64).unwrap().bytes);
        prop_assert!(g64.convert(Format::D64).unwrap().bytes == image);
        for (number, bits) in (1..=42u8).map(f32::from).zip(turns) {
            if let Some(track) = g64.read_track(number, None).unwrap() {
                g64.write_track(number, None, &gcr::rotate(&track.bytes, bits), &[]).unwrap();
            }
        }
        let back = open(saved(&g64)).convert(Format::D64).unwrap();
        prop_assert!(back.bytes == image && back.losses.is_empty());
    }

    #[test]
    fn any_d64_survives_x64_and_up_to_40_tracks_zipcode(image in some_image()) {
        for format in [Format::X64, Format::ZipCode] {
            let output = open(image.clone()).convert(format).unwrap();
            let kept = if format == Format::ZipCode { image.len().min(196_608) } else { image.len() };
            prop_assert_eq!(output.losses.is_empty(), kept == image.len());
            prop_assert!(open(output.bytes).convert(Format::D64).unwrap().bytes == image[..kept]);
        }
    }

    #[test]
    fn any_files_survive_every_format_that_takes_files(files in some_files()) {
        let mut source = holding(Format::D64, &[]);
        for (name, kind, bytes) in &files {
            source.add_file(name, bytes, typed(*kind, 0)).unwrap();
        }
        prop_assert_eq!(source.conversions().len(), 17);
        for format in source.conversions() {
            let output = source.convert(format).unwrap();
            prop_assert!(output.losses.is_empty(), "{format}: {:?}", output.losses);
            let media: Vec<Media> = halftrack::open_all([(output.name, output.bytes)]).map(|item| item.media.unwrap()).collect();
            prop_assert!(media.iter().all(|one| one.format() == format && one.findings().is_empty()), "{format}");
            prop_assert!(media.iter().flat_map(contents).collect::<Vec<_>>() == files, "{format}");
        }
    }

    #[test]
    fn any_rom_survives_a_cartridge(seed in any::<u64>(), shift in 12..=14usize) {
        let crt = saved(&halftrack::create_cartridge(&noise(1 << shift, seed), Some(CartridgeMode::Ultimax), "").unwrap());
        prop_assert!(open(crt).export(Export::Rom).unwrap().bytes == noise(1 << shift, seed));
    }

    #[test]
    fn any_adding_and_deleting_leaves_a_sound_disk(
        format in prop::sample::select(vec![Format::D64, Format::D71, Format::D81, Format::D80, Format::D82]),
        steps in prop::collection::vec((0..4u8, 1..90_000usize), 1..14),
    ) {
        let mut disk = holding(format, &[]);
        let room = disk.blocks_free().unwrap();
        for (step, (action, size)) in steps.into_iter().enumerate() {
            let options = if action == 1 { typed(FileType::Rel, 100) } else { typed(FileType::Usr, 0) };
            if action == 0 && !disk.entries().is_empty() {
                disk.delete(size % disk.entries().len()).unwrap();
            } else if let Ok(entry) = disk.add_file(&step.to_string(), &noise(size, 1), options) {
                prop_assert!(disk.read(entry).unwrap() == noise(size, 1));
            }
        }
        prop_assert_eq!(disk.entries().iter().map(|entry| entry.blocks).sum::<u32>() + disk.blocks_free().unwrap(), room);
        prop_assert!(disk.findings().iter().all(|finding| finding.code == "scratched-file"));
    }
}
