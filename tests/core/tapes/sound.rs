//! Tapes as WAV and as DMP.

use crate::support::files::{rom_program, tap, zip};
use crate::support::loaders::{self, START, data, freeload};
use crate::support::recorder::{SILENCE, aiff, dmp, sine_waves, top_first, wav};
use crate::support::*;
use halftrack::{ErrorCode, Format, Media};
use std::f64::consts::TAU;

fn pulses() -> Vec<u8> {
    [&[][..], &rom_program("BOOT", &noise(50, 1)), &freeload(START, &data()).pulses([0x24, 0x42]), &[]]
        .join(&SILENCE[..])
}

fn files(tape: &Media) -> Vec<Vec<u8>> {
    (0..tape.entries().len()).map(|index| tape.read(index).unwrap()).collect()
}

fn mono(samples: impl IntoIterator<Item = f64>) -> Vec<u8> {
    wav(44_100, 16, false, &samples.into_iter().map(|sample| vec![sample / 2.0]).collect::<Vec<_>>())
}

/// Three notes that change four times a second.
fn music() -> Vec<u8> {
    let notes = noise(64, 3);
    let voice = |at: usize, voice: usize| {
        (at as f64 * TAU * (220.0 + 7.0 * f64::from(notes[at / 11_025 + 20 * voice])) / 44_100.0).sin()
    };
    mono((0..220_500).map(|at| (0..3).map(|index| voice(at, index)).sum::<f64>() / 3.0))
}

#[test]
fn every_kind_of_sample_reads_through_offset_hum_and_hiss() {
    let expected = files(&open(tap(1, &pulses())));
    let kinds = [
        (22_050, 8, false),
        (44_100, 16, false),
        (48_000, 24, false),
        (96_000, 32, false),
        (192_000, 32, true),
        (32_000, 64, true),
    ];
    for (index, (rate, bits, is_float)) in kinds.into_iter().enumerate() {
        let waves = sine_waves(&pulses(), rate);
        let polarity = if index % 2 == 0 { 0.35 } else { -0.35 };
        let frame = |(at, (wave, hiss)): (usize, (&f64, u8))| {
            let hum = 0.25 * (at as f64 * TAU * 50.0 / f64::from(rate)).sin();
            let sample = polarity * wave + 0.2 + hum + (f64::from(hiss) / 127.5 - 1.0) * 0.03;
            // The other channel is quieter and out of phase.
            [vec![sample], vec![-0.7 * sample, sample], vec![sample, -sample]][index % 3].clone()
        };
        let frames: Vec<_> = waves.iter().zip(noise(waves.len(), 2)).enumerate().map(frame).collect();
        let tape = open(wav(rate, bits, is_float, &frames));
        assert_eq!((tape.format(), codes(&tape.findings())), (Format::Wav, vec![]), "{rate} Hz");
        assert!(
            files(&tape) == expected && files(&open(tape.convert(Format::Tap).unwrap().bytes)) == expected,
            "{rate} Hz"
        );
    }
}

#[test]
fn every_loader_survives_tap_to_wav_to_tap() {
    for sample in loaders::all() {
        let tape = open(tap(1, &sample.whole()));
        let sound = tape.convert(Format::Wav).unwrap();
        let again = open(open(sound.bytes).convert(Format::Tap).unwrap().bytes);
        assert!(sound.losses.is_empty() && files(&again) == files(&tape), "{}", sample.loader);
    }
}

#[test]
fn our_sound_has_the_roms_tone() {
    let sound = holding(Format::D64, &[("GAME", &program(300, 1))]).convert(Format::Wav).unwrap();
    let mut reader = hound::WavReader::new(&sound.bytes[..]).unwrap();
    assert_eq!((sound.name.as_str(), reader.spec().sample_rate, reader.spec().channels), ("test.wav", 44_100, 1));
    let second: Vec<i8> = reader.samples().skip(44_100).take(44_100).map(Result::unwrap).collect();
    // The leader's pulses take 384 of a PAL C64's 985,248 cycles.
    assert!(second.windows(2).filter(|pair| pair[0] < 0 && pair[1] >= 0).count().abs_diff(2566) <= 1);
    let again = open(sound.bytes);
    assert_eq!(
        (files(&again), codes(&again.convert(Format::Wav).unwrap().losses)),
        (vec![program(300, 1)], vec!["lost-data"])
    );
}

#[test]
fn what_recorders_leave_behind_is_read() {
    let sound = mono(sine_waves(&pulses(), 44_100));
    let expected = files(&open(sound.clone()));
    for size in [[0; 4], [0xFF; 4]] {
        let unfinished = open(patched(sound.clone(), &[(40, &size)]));
        assert!(files(&unfinished) == expected && codes(&unfinished.findings()) == ["bad-field"]);
    }
    assert!(files(&open([&sound[..12], b"LIST\x03\0\0\0odd\0", &sound[12..]].concat())) == expected);
    let extension = [&[22, 0, 16, 0, 4, 0, 0, 0, 1, 0][..], &[0; 14]].concat();
    let extensible = [&sound[..16], &[40, 0, 0, 0, 0xFE, 0xFF], &sound[22..36], &extension, &sound[36..]].concat();
    assert!(files(&open(extensible)) == expected);
    assert_fails(
        halftrack::open(patched(sound.clone(), &[(20, &[0x55])]), ""),
        ErrorCode::Unsupported,
        "compressed with MP3",
    );
    assert_fails(halftrack::open(&sound[..36], ""), ErrorCode::Damaged, "no samples");
}

#[test]
fn other_sound_is_no_tape_and_in_an_archive_is_skipped() {
    let hiss = mono(noise(200_000, 1).into_iter().map(|byte| f64::from(byte) / 128.0 - 1.0));
    for sound in [music(), hiss, mono([0.0; 9000]), mono((0..90_000).map(|at| (f64::from(at) / 4.0).sin()))] {
        assert_fails(halftrack::open(sound, "a.wav"), ErrorCode::UnknownFormat, "holds no tape");
    }
    let unknown = mono(sine_waves(&top_first().bytes(&noise(2000, 1)).pulses([0x20, 0x40]), 44_100));
    let archive =
        zip(&[("title.wav", &music()), ("game.d64", &d64()), ("side-a.wav", &unknown), ("a.mp3", b"ID3\x04\0")]);
    let opened: Vec<_> =
        halftrack::open_all([("a.zip".into(), archive)]).map(|item| item.media.unwrap().format()).collect();
    assert_eq!(opened, [Format::D64, Format::Wav]);
    for (bytes, name, what) in
        [(&b"fLaC\0\0\0\x22"[..], "", "FLAC"), (b"ID3\x04\0\0", "", "MP3"), (b"\xFF\xFB\x90\x64", "a.mp3", "MP3")]
    {
        assert_fails(halftrack::open(bytes, name), ErrorCode::Unsupported, what);
    }
}

#[test]
fn a_dmp_converts_to_the_tap_that_it_was_made_from() {
    let block = rom_program("GAME", &noise(50, 1));
    let cycles = || block.iter().map(|&units| 8 * u32::from(units));
    let whole = open(dmp([985_248].into_iter().chain(cycles())));
    assert_eq!((whole.format(), names(&whole)), (Format::Dmp, vec!["GAME"]));
    assert!(whole.convert(Format::Tap).unwrap().bytes == tap(1, &[&[0, 0xA0, 0x08, 0x0F], &block[..]].concat()));
    let halves = patched(dmp(cycles().flat_map(|cycles| [cycles / 2; 2])), &[(12, &[1, 0x20])]);
    assert_eq!(files(&open(halves.clone())), files(&whole));
    assert_fails(halftrack::open(patched(halves.clone(), &[(12, &[2])]), ""), ErrorCode::Unsupported, "version 2");
    assert_fails(halftrack::open(patched(halves, &[(16, &[0; 4])]), ""), ErrorCode::Damaged, "byte 16");
}

/// Noise that is mostly in a tape's own band, with a mean size of about `level`.
fn hiss(length: usize, level: f64) -> Vec<f64> {
    let mut value = 0.0;
    let next = |byte| {
        value = 0.7 * value + (f64::from(byte) / 127.5 - 1.0);
        value * level * 1.5
    };
    noise(length, 9).into_iter().map(next).collect()
}

fn recorded(name: &str, level: f64) -> Vec<f64> {
    let pulses = [&[0x30; 3000], &rom_program(name, &noise(50, 1))[..], &SILENCE].concat();
    sine_waves(&pulses, 44_100).into_iter().map(|sample| sample * level).collect()
}

fn with_hiss(samples: Vec<f64>, level: f64) -> Vec<f64> {
    hiss(samples.len(), level).into_iter().zip(samples).map(|(hiss, sample)| hiss + sample).collect()
}

#[test]
fn blank_tape_is_no_loader() {
    for (level, seconds) in [(0.01, 3), (0.04, 3), (0.09, 3), (0.04, 120)] {
        let tape = with_hiss([recorded("ONE", 1.0), vec![0.0; 44_100 * seconds]].concat(), level);
        // A recorder starts with perfect silence, which tells nothing of the hiss.
        let tape = open(mono([vec![0.0; 44_100], tape].concat()));
        assert_eq!((names(&tape), codes(&tape.findings())), (vec!["ONE"], vec![]), "{level} for {seconds} s");
    }
    let dumped: Vec<u8> = noise(20_000, 4).into_iter().map(|byte| 0x10 + byte / 2).collect();
    assert_eq!(open(tap(1, &[rom_program("ONE", &[1; 9]), dumped].concat())).findings(), []);
}

#[test]
fn a_much_quieter_second_program_is_read() {
    for level in [0.15, 0.08, 0.04, 0.025, 0.01] {
        let tape = [recorded("LOUD", 1.0), vec![0.0; 60_000], recorded("QUIET", level), vec![0.0; 60_000]].concat();
        let tape = open(mono(with_hiss(tape, level / 25.0)));
        assert_eq!((names(&tape), codes(&tape.findings())), (vec!["LOUD", "QUIET"], vec![]), "{level}");
    }
}

#[test]
fn the_channel_that_reads_best_is_taken() {
    let good = recorded("GAME", 0.2);
    let tone = |hertz: f64| (0..good.len()).map(|at| (at as f64 * TAU * hertz / 44_100.0).sin() * 0.9).collect();
    let mut with_dropout = recorded("GAME", 0.9);
    let end = with_dropout.len() - 16_000;
    with_dropout[end - 45_000..end].fill(0.0);
    for louder in [tone(100.0), tone(1500.0), hiss(good.len(), 0.3), with_dropout] {
        let frames: Vec<_> = louder.iter().zip(&good).map(|(&left, &right)| vec![left, right]).collect();
        let tape = open(wav(44_100, 16, false, &frames));
        assert_eq!((names(&tape), tape.findings()), (vec!["GAME"], vec![]));
        assert!(detail(&tape, "Sound").ends_with("channel 2 of 2"));
    }
}

#[test]
fn samples_past_a_stale_size_are_read_and_chunks_behind_them_are_not() {
    let first = recorded("ONE", 1.0);
    let whole = mono([first.clone(), recorded("TWO", 1.0)].concat());
    let stale = open(patched(whole.clone(), &[(40, &(2 * first.len() as u32 - 900).to_le_bytes())]));
    assert_eq!((names(&stale), codes(&stale.findings())), (vec!["ONE", "TWO"], vec!["bad-field"]));
    for behind in [&b"LIST\x04\0\0\0INFO"[..], b"ID3\x03\0\0\0\0\0\0", &[0x1A; 100]] {
        assert_eq!(open([&whole, behind].concat()).findings(), []);
    }
}

#[test]
fn rf64_and_aiff_read_as_a_wav_does() {
    let samples = recorded("GAME", 0.5);
    let plain = mono(samples.clone());
    let sizes = [&b"ds64\x1C\0\0\0"[..], &[0; 8], &(plain.len() as u64 - 44).to_le_bytes(), &[0; 12]].concat();
    let rf64 = [b"RF64\xFF\xFF\xFF\xFFWAVE", &sizes[..], &plain[12..40], &[0xFF; 4], &plain[44..]].concat();
    let aiffs = [(8, None), (16, None), (24, Some(b"NONE")), (16, Some(b"sowt")), (32, Some(b"fl32"))];
    for bytes in aiffs.map(|(bits, coding)| aiff(bits, coding, &samples)).into_iter().chain([rf64]) {
        let tape = open(bytes);
        assert_eq!((files(&tape), tape.findings()), (files(&open(plain.clone())), vec![]));
        assert!(detail(&tape, "Sound").starts_with("44100 Hz"));
    }
}

#[test]
fn a_recording_that_cannot_be_read_is_named_in_a_batch_too() {
    let coded = |code: u8| patched(mono([0.0; 99]), &[(20, &[code])]);
    let members: [(&str, &[u8]); 5] = [
        ("a.wav", &coded(7)),
        ("b.wav", &coded(0x11)),
        ("c.aif", &aiff(16, Some(b"ima4"), &[0.0; 99])),
        ("d.flac", b"fLaC\0"),
        ("e.wav", &coded(1)[..36]),
    ];
    let found: Vec<_> = halftrack::open_all([("a.zip".into(), zip(&members))]).collect();
    assert_eq!(found.len(), members.len());
    for (item, what) in found.into_iter().zip(["mu-law", "ADPCM", "ima4", "FLAC", "no samples"]) {
        assert!(item.media.is_err_and(|error| error.message.contains(what)), "{what}");
    }
}
