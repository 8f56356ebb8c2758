//! Turbo loaders, against tapes written from their descriptions.

use crate::support::files::{rom_block, rom_program, tap};
use crate::support::loaders::{self, START, Sample, boot_file, data, freeload};
use crate::support::recorder::{SILENCE, bottom_first, checked, top_first, wear, worn, xor};
use crate::support::*;
use halftrack::{Check, ErrorCode, Export, Format, Media, Picture, View};

const FREELOAD: [u8; 2] = [0x24, 0x42];
const NO_ADDRESS: [&str; 4] = ["Ocean New 3", "Palace F1", "Palace F2", "TDI F1"];
const NO_CHECK: [&str; 7] = ["Ocean/Imagine", "Burner", "Anirog", "Jetload", "Jiffy", "Visiload", "Cyberload F1"];

fn has_check(loader: &str) -> bool {
    !NO_CHECK.iter().any(|start| loader.starts_with(start)) && loader != "Cyberload F2"
}

fn tape(parts: &[&[u8]]) -> Media {
    open(tap(1, &parts.join(&SILENCE[..])))
}

fn files(tape: &Media) -> Vec<Vec<u8>> {
    (0..tape.entries().len()).map(|index| tape.salvage(index).unwrap()).collect()
}

fn program() -> Vec<u8> {
    [&START.to_le_bytes()[..], &data()].concat()
}

fn warnings(tape: &Media) -> Vec<&'static str> {
    codes(&tape.findings()).into_iter().filter(|&code| code != "header-code").collect()
}

/// The loaders that do not pass `test`.
fn failing(test: impl Fn(&Sample) -> bool) -> Vec<&'static str> {
    loaders::all().iter().filter(|sample| !test(sample)).map(|sample| sample.loader).collect()
}

#[test]
fn every_loader_gives_its_file_its_name_and_its_check() {
    for sample in loaders::all() {
        let (tape, loader) = (tape(&[&sample.whole()]), sample.loader);
        let entry = tape.entries().last().unwrap_or_else(|| panic!("{loader} gives no file"));
        let check = if has_check(loader) { Check::Held } else { Check::None };
        assert_eq!((entry.loader, entry.check, warnings(&tape)), (Some(loader), Some(check), vec![]));
        assert!(
            tape.read(entry.index).unwrap() == if NO_ADDRESS.contains(&loader) { data() } else { program() },
            "{loader}"
        );
        assert!(matches!(entry.name.as_str(), "" | "LEVEL" | "LEVL"), "{loader}");
    }
}

#[test]
fn every_row_has_a_writer_and_is_in_the_docs() {
    let (table, docs) = (include_str!("../../src/tape/turbo/table.rs"), include_str!("../../docs/tapes.md"));
    let mut rows: Vec<&str> = table.split('"').skip(1).step_by(2).collect();
    let mut written: Vec<&str> = loaders::all().iter().map(|sample| sample.loader).collect();
    for names in [&mut rows, &mut written] {
        names.sort_unstable();
        names.dedup();
    }
    assert_eq!((rows.len(), &rows), (63, &written));
    assert_eq!(rows.into_iter().filter(|row| !docs.contains(row)).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_worn_tape_gives_the_same_files_under_the_same_name() {
    let boot = [rom_program("BOOT", &[0; 9]), SILENCE.into()].concat();
    for index in 0..3 {
        let wrong = failing(|sample| {
            let pulses = [&boot[..], &sample.whole()].concat();
            let worn = tape(&[&wear(&pulses)[index].1]);
            let loader = worn.entries().last().and_then(|entry| entry.loader);
            files(&worn) == files(&tape(&[&pulses])) && warnings(&worn).is_empty() && loader == Some(sample.loader)
        });
        assert_eq!(wrong, [""; 0], "{}", wear(&[])[index].0);
    }
}

#[test]
fn all_loaders_may_share_one_tape_in_any_order() {
    let mut samples = loaders::all();
    for _ in 0..2 {
        let expected: Vec<_> = samples.iter().flat_map(|sample| files(&tape(&[&sample.whole()]))).collect();
        let all = tape(&[&samples.iter().flat_map(Sample::whole).collect::<Vec<_>>()]);
        let found = files(&all);
        let wrong = found.iter().zip(&expected).position(|(a, b)| a != b).map(|index| &all.entries()[index]);
        assert_eq!((wrong, found.len(), warnings(&all)), (None, expected.len(), vec![]));
        samples.reverse();
    }
}

#[test]
fn cleaning_gives_back_the_nominal_pulses() {
    let boot = [rom_program("BOOT", &[0; 9]), SILENCE.into()].concat();
    let wrong = failing(|sample| {
        let pulses = [&boot[..], &sample.whole()].concat();
        let cleaned = tape(&[&wear(&pulses)[2].1]).export(Export::CleanedTap).unwrap().bytes;
        let differences = cleaned[20..].iter().zip(&pulses).filter(|(a, b)| a != b).count();
        // What is left are trailers, and the tones before some pilots.
        files(&open(cleaned)) == files(&tape(&[&pulses])) && differences < 2500
    });
    assert_eq!(wrong, [""; 0]);

    let (block, unread) =
        (freeload(START, &data()).pulses(FREELOAD), noise(3000, 5).iter().map(|byte| byte | 0x10).collect::<Vec<_>>());
    let slow = |pulses: &[u8]| worn(pulses, |_| 1.06, 1.0);
    let cleaned = tape(&[&slow(&boot), &slow(&block), &unread]).export(Export::CleanedTap).unwrap();
    assert!(
        cleaned.bytes == tap(1, &[boot, block, unread].join(&SILENCE[..])) && cleaned.name.ends_with(".cleaned.tap")
    );
}

#[test]
fn a_wrong_pulse_makes_its_file_damaged_and_no_other() {
    let wrong = failing(|sample| {
        let (mut pulses, whole) = (sample.pulses.clone(), tape(&[&sample.whole()]));
        // Two neighbours in the data change places.
        let from = pulses.len() - if sample.loader == "Bleepload" { 3400 } else { 3000 };
        let at = (from..).find(|&at| pulses[at] < pulses[at + 1]).unwrap();
        pulses.swap(at, at + 1);
        let hurt = tape(&[&sample.boot, &pulses, &[]]);
        let is_damaged =
            hurt.entries().last().is_some_and(|entry| entry.damaged && entry.loader == Some(sample.loader));
        // A sum of ones does not see bits that only change places.
        let is_seen = has_check(sample.loader) && sample.loader != "Supertape";
        !is_seen || (is_damaged && hurt.entries().len() == whole.entries().len())
    });
    assert_eq!(wrong, [""; 0]);
}

#[test]
fn a_tape_that_stops_in_a_block_never_gives_wrong_bytes_as_sound() {
    let wrong = failing(|sample| {
        let cut = tape(&[&sample.boot, &sample.pulses[..sample.pulses.len() - 3300]]);
        let is_true = |bytes: Vec<u8>| program().windows(64).any(|window| bytes.ends_with(window));
        let own = cut.entries().iter().filter(|entry| entry.loader == Some(sample.loader) && entry.size > 100);
        let sound = own.filter(|entry| !entry.damaged && entry.load_address != Some(2));
        sound.map(|entry| cut.read(entry.index).unwrap()).all(is_true) && !warnings(&cut).is_empty()
    });
    assert_eq!(wrong, [""; 0]);
}

#[test]
fn blocks_that_follow_on_are_joined_and_a_bad_one_is_placed() {
    let block = |start, seed| freeload(start, &noise(2000, seed)).pulses(FREELOAD);
    let (first, second, apart) = (block(0x1000, 1), block(0x17D0, 2), block(0x8000, 3));
    let sound = tape(&[&first, &second, &apart]);
    let listed: Vec<_> = sound.entries().iter().map(|entry| (entry.file_name.as_str(), entry.end_address)).collect();
    assert_eq!(listed, [("1000.prg", Some(0x1FA0)), ("8000.prg", Some(0x87D0))]);
    assert!(sound.listing().contains("\"\" $1000-$1F9F"), "{}", sound.listing());

    let flipped = patched(second.clone(), &[(5000, &[0x24 + 0x42 - second[5000]])]);
    let hurt = tape(&[&first, &flipped, &apart]);
    assert_eq!((hurt.entries()[0].check, hurt.entries()[1].check), (Some(Check::Failed), Some(Check::Held)));
    assert_fails(
        hurt.read(0),
        ErrorCode::Damaged,
        "The file at $1000 is damaged: the checksum of its data is wrong (between 0:07.",
    );

    let dropout = tape(&[&first[..4000], &first[4100..]]);
    assert_fails(dropout.read(0), ErrorCode::Damaged, "stops after 367 of 2000 bytes");
    assert_eq!(warnings(&dropout), ["damaged-file", "unknown-loader"]);
}

#[test]
fn a_last_pulse_may_merge_into_the_silence() {
    for last in [0, 1] {
        let body = [&data()[..], &[xor(&data()) ^ last]].concat();
        let pulses = freeload(START, &body).pulses(FREELOAD);
        for end in [&[][..], &[0xE0]] {
            let merged = tape(&[&[&pulses[..pulses.len() - 1], end].concat(), &[]]);
            assert_eq!(merged.read(0).unwrap()[2..], body);
        }
    }
    let anirog = loaders::all().into_iter().find(|sample| sample.loader == "Anirog").unwrap().pulses;
    assert_eq!(warnings(&tape(&[&anirog[..anirog.len() - 1], &[]])), ["tape-last-bit"]);
}

#[test]
fn of_two_layouts_that_hold_the_other_blocks_decide() {
    let ocean_2 = |start: u16, spare: u8| {
        let header = [start.to_le_bytes(), (start + 768).to_le_bytes()].concat();
        top_first().pilot(0x40, 128).parts(&[&[0x5A], &header, &[spare], &checked(&data())]).pulses(FREELOAD)
    };
    // With the check's value in its spare byte, a block also holds as Freeload.
    let tape = tape(&[&ocean_2(START, xor(&data())), &ocean_2(0x8000, 1)]);
    assert_eq!((tape.entries()[0].loader, tape.read(0).unwrap()), (Some("Ocean New 2"), program()));
}

#[test]
fn the_odd_forms_of_some_families_read() {
    let short = top_first().pilot(0x20, 64).parts(&[&[0xFF], &[b' '; 16], &[0, 0x40, 1, 0x43], &checked(&data())]);
    let run = |page: &[u8]| Some([&[0xF7], &page[..9], &[0xF7, 247, 0xEE, 0xF7]].concat());
    for pulses in [short.pulses(FREELOAD), loaders::cyberload_f4(&[]), loaders::cyberload_f4(&[0x81])] {
        assert!(files(&tape(&[&pulses, &[]])) == [program()]);
    }
    let unpacked: Vec<u8> = data().chunks(256).flat_map(|page| padded(&page[..9], 256, 0xEE)).collect();
    assert_eq!(tape(&[&loaders::tape_tool(run)]).read(0).unwrap()[2..], unpacked);
}

#[test]
fn noise_test_signals_and_unknown_loaders_give_no_file() {
    let random: Vec<u8> = noise(200_000, 1).into_iter().map(|byte| byte.max(1)).collect();
    assert_eq!(names(&tape(&[&random])), [""; 0]);
    assert_eq!(names(&tape(&[&[0x20, 0x40, 0x60, 0x40].repeat(9000)])), [""; 0]);
    // Programs and pictures are full of runs, and so of what looks like a lead.
    let runs = |seed| -> Vec<u8> {
        let common = [0, 0xFF, 0xAA, 0xA0, 0x0F, 0xF0, 0x40, 0x5A, 0x20, 0x80, 0x02, 0x55, 0xD1, 0x2E, 0xCC, 0x10];
        let pairs = noise(600, seed).into_iter().zip(noise(600, seed + 1000));
        let run = |(value, count): (u8, u8)| {
            vec![common[usize::from(value % 16)]; [1, 1, 1, 2, 5, 9, 40, 300][usize::from(count % 8)]]
        };
        pairs.flat_map(run).collect()
    };
    for (seed, lengths) in (0..24).zip([[0x24, 0x42], [0x24, 0x56], [0x1A, 0x30], [0x30, 0x5A]].into_iter().cycle()) {
        let order = if seed % 8 < 4 { top_first() } else { bottom_first() };
        let unknown = tape(&[&order.pilot(0x6B, 200).parts(&[&noise(40, seed), &runs(seed)]).pulses(lengths), &[]]);
        assert_eq!((names(&unknown), warnings(&unknown)), (vec![], vec!["unknown-loader"]), "{:?}", unknown.entries());
        assert!(unknown.tape().unwrap().unread > 0.9);
    }
}

#[test]
fn a_turbo_tape_says_that_only_it_runs() {
    let tape = tape(&[&boot_file(0x02A7, &[], &[0; 30]), &freeload(START, &data()).pulses(FREELOAD)]);
    let info = tape.tape().unwrap();
    assert_eq!(
        (info.machine, info.loaders, info.needs_own_loader, info.unread),
        ("C64", vec!["ROM", "Freeload"], true, 0.0)
    );
    let disk = tape.convert(Format::D64).unwrap();
    assert_eq!((codes(&disk.losses), names(&open(disk.bytes))), (vec!["lost-loader"], vec!["BOOT", "4000"]));
    let launch = tape.launch(Some(1)).unwrap();
    assert!(launch.image.bytes == saved(&tape) && launch.command == "LOAD\"BOOT\",1,1");
    assert_eq!(tape.export(Export::Files).unwrap().losses, []);
    assert!(tape.pick(View::new(Picture::Tape, 528, 300), 500.0, 99.0).unwrap().unwrap().text.contains("Freeload"));
}

#[test]
fn a_relocatable_program_gets_the_address_that_it_runs_at() {
    let saved = |kind: u8, start: u16, link: u16, lengths: [u8; 3]| {
        let basic = [&link.to_le_bytes()[..], b"\x0A\0\x9E2061\0\0\0"].concat();
        let header = [&[kind][..], &start.to_le_bytes(), &(start + 12).to_le_bytes()].concat();
        let pulses = [rom_block(&padded(&header, 192, b' ')), rom_block(&basic)].concat();
        let tape = tape(&[&pulses.iter().map(|pulse| lengths[usize::from(pulse - 0x30) / 0x12]).collect::<Vec<_>>()]);
        // With a secondary address the ROM would believe the header.
        assert_eq!(tape.launch(None).unwrap().command == "LOAD\"\",1,1", tape.entries()[0].load_address == Some(start));
        (tape.entries()[0].load_address.unwrap(), tape.tape().unwrap().machine)
    };
    let (c64, vic, c16) = ([0x30, 0x42, 0x56], [0x2B, 0x3F, 0x53], [0x35, 0x6A, 0xD4]);
    assert_eq!(saved(1, 0xCC49, 0x080B, c64), (0x0801, "C64"));
    assert_eq!(saved(3, 0xCC49, 0x080B, c64), (0xCC49, "C64"));
    assert_eq!(saved(1, 0xCC49, 0x1234, c64), (0xCC49, "C64"));
    assert_eq!(saved(1, 0x1201, 0x120B, vic), (0x1201, "VIC-20"));
    assert_eq!(saved(1, 0x1001, 0x100B, c16), (0x1001, "C16 or Plus/4"));

    let foreign = b"\x01\x08\x0B\x10\x0A\0\x9E2061\0\0\0";
    assert_eq!(open(crate::support::saved(&holding(Format::Tap, &[("A", foreign)]))).read(0).unwrap(), foreign);
}

#[test]
fn a_short_pilot_that_jitter_breaks_up_is_found_behind_the_block_before_it() {
    let pulses = loaders::tape_tool(|_| None);
    // No pulse in the later blocks is like the one two bytes before it.
    let shaken = worn(&pulses, |at| if at < 3000 { 1.0 } else { [0.88, 1.12][at / 8 % 4 / 2] }, 0.0);
    assert!(files(&tape(&[&shaken])) == [program()]);
}

#[test]
fn each_stage_of_cyberload_gives_the_next_its_settings() {
    let lengths = [0x30, 0x5A];
    let f2 = |address: u8, pilot, sync| {
        let code = loaders::lead_code(pilot, sync).map(|byte| byte ^ 0xD2);
        top_first()
            .pilot(0x3C, 128)
            .parts(&[&[0xA7], &[0, address, 7, 0].map(|byte| byte ^ 0xAE), &code])
            .pulses(lengths)
    };
    let f4 = |pilot, sync| {
        let header = checked(&[&[b'A'; 16][..], &[0, 0x40, 9, 0]].concat());
        top_first().pilot(pilot, 8).parts(&[&[sync], &header, &checked(&data()[..9]), &[0]]).pulses(lengths)
    };
    let f3 = top_first().pilot(0x1D, 8).parts(&[&[0x4B, 0, 0x20, 2, 0x20 ^ 2 ^ 3, 0, 0, 0, 0, 1, 2]]).pulses(lengths);
    let [boot, f1] = loaders::cyberload_start(true);
    let stages = ["ROM", "Cyberload F1", "Cyberload F2", "Cyberload F3", "Cyberload F4"];
    let first = f2(0xF0, 0x1D, 0x4B);
    assert_eq!(tape(&[&boot, &f1, &first, &f3, &f4(0x1D, 0x99), &[]]).tape().unwrap().loaders, stages);
    assert_eq!(
        tape(&[&boot, &f1, &first, &f2(0xE0, 0x72, 0x31), &f3, &f4(0x72, 0x31), &[]]).tape().unwrap().loaders,
        stages
    );
}

#[test]
fn a_chain_that_loses_a_pulse_is_damaged_there_and_makes_up_no_pages() {
    let page = |number: u8| [&[0; 9][..], &noise(238, number.into()), &[0; 9]].concat();
    let ocean: Vec<u8> = (0x40..0x60).flat_map(|number| [vec![0, number], page(number)].concat()).collect();
    let summed = |number| [&[number][..], &page(number), &[recorder::sum(&page(number)).wrapping_add(number)]].concat();
    let special: Vec<u8> = [0xAA, 0x55].into_iter().chain((0x40..0x60).flat_map(summed)).collect();
    for (chain, lost) in [(&ocean, 1), (&ocean, 24), (&special, 1)] {
        let mut pulses = bottom_first().run(0, 3000).parts(&[chain, &[0; 9]]).pulses([0x24, 0x56]);
        pulses.drain(24_500..24_500 + lost);
        let hurt = tape(&[&pulses]);
        let listed: Vec<_> =
            hurt.entries().iter().map(|entry| (entry.load_address, entry.end_address, entry.damaged)).collect();
        assert_eq!(
            (listed, warnings(&hurt)),
            (vec![(Some(0x4000), Some(0x4B00), true)], vec!["damaged-file", "unknown-loader"])
        );
    }
    // Data behind the end of a chain does it no harm.
    let followed = tape(&[&bottom_first().run(0, 3000).parts(&[&ocean, &[0, 0], &noise(900, 1)]).pulses([0x24, 0x56])]);
    assert_eq!((followed.entries()[0].size, warnings(&followed)), (0x2002, vec!["unknown-loader"]));
}

#[test]
fn anirog_may_have_a_long_trailer_of_mixed_bits() {
    let sample = loaders::all().into_iter().find(|sample| sample.loader == "Anirog").unwrap();
    let trailer = top_first().bytes(&noise(350, 3)).pulses([0x1A, 0x28]);
    let found = tape(&[&[sample.pulses, trailer].concat(), &[]]);
    assert!(files(&found) == [program()] && warnings(&found).is_empty(), "{:?}", found.findings());
}

#[test]
fn tape_tools_blocks_join_by_their_file_number_behind_its_loader() {
    let page = |file: u8, index: u8| noise(256, u64::from(file * 8 + index));
    let block = |file: u8, index: u8| {
        let high = 0x40 + 0x10 * file + index;
        let header = checked(&[0xAA, 0xF0, 0x96, file, 0, high, 3, 0, high + 1]);
        [&[0xFF, 0xC3].repeat(3)[..], &header, &checked(&page(file, index))].concat()
    };
    let interleaved: Vec<u8> =
        [1, 0, 2].into_iter().flat_map(|index| [2, 1, 3].map(|file| block(file, index))).flatten().collect();
    let (pilot, code) = ([0xFF, 0xC3].repeat(100), noise(700, 9));
    let found = tape(&[&top_first()
        .parts(&[&pilot, &[0xAA, 0x69], &code, &pilot, &interleaved, &block(2, 0)])
        .pulses([0x20, 0x40])]);
    let file = |file: u8, pages: u8| {
        [0, 0x40 + 0x10 * file].into_iter().chain((0..pages).flat_map(|index| page(file, index))).collect()
    };
    assert_eq!(warnings(&found), [""; 0]);
    assert!(files(&found) == [code, file(2, 3), file(1, 3), file(3, 3), file(2, 1)], "{:?}", found.entries());
}
