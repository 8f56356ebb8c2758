//! WAV: the sound of a tape.

use super::riff::Samples;
use super::tap;
use crate::bytes::{Read, Source};
use crate::error::Result;
use crate::finding::{Clock, Finding};
use crate::format::spec::{Editing, Holds, Job, Parsed, Reader, Rules, Spec, Stored, Writer, Written};
use crate::limits;
use crate::model::{Model, Tape};
use crate::tape::sound::{self, CrossingDetector, Edges, RATE};
use crate::tape::{Machine, Timing};
use std::io::Cursor;

pub const WAV: Spec = Spec {
    name: "wav",
    title: "WAV",
    purpose: "Sound, for a cassette",
    extensions: &["wav"],
    holds: Holds::Tape,
    counterpart: Some("tap"),
    reader: Reader::Pieces { is_signed, limit: limits::SOUND, read },
    writers: &[
        Writer::Model { takes: |model| matches!(model, Model::Tape(_)), write: write_tape },
        Writer::Files { rules: &Rules { editing: Editing::Never, ..tap::RULES }, write: write_files },
    ],
};

/// The samples that are held at a time.
const PIECE: u64 = 1 << 17;
/// The loudness is taken at so many places, each of so many samples.
const PROBES: u64 = 48;
const PROBE: u64 = 4096;

fn is_signed(head: &[u8]) -> bool {
    head.has(0, b"RIFF") && head.has(8, b"WAVE")
}

fn read(source: &dyn Source, _: &str) -> Result<Parsed> {
    let mut notes = Vec::new();
    let samples = Samples::open(source, &mut notes)?;
    let (layout, length) = (samples.layout, Clock(samples.count * 1000 / u64::from(samples.layout.rate)));
    let channel = loudest_channel(&samples)?;
    let edges = listen(&samples, channel)?;
    let Some(reading) = best_reading(&edges)? else {
        fail!(UnknownFormat, "This WAV holds no tape: its {length} of sound have no Commodore pulses in them.");
    };
    notes.extend(reading.notes);
    let kind = if layout.is_float { "floats" } else { "PCM" };
    let mut details = vec![
        detail!(
            "Sound",
            "{} Hz, {}-bit {kind}, channel {} of {}",
            layout.rate,
            8 * layout.width,
            channel.index + 1,
            layout.channels
        ),
        detail!("Polarity", "Pulses start at {} edges", if reading.is_rising { "rising" } else { "falling" }),
    ];
    details.extend(reading.tape.facts());
    Ok(Parsed::new(Model::Tape(reading.tape), notes, details))
}

#[derive(Clone, Copy, Default)]
struct Channel {
    index: usize,
    quiet: f32,
    loud: f32,
    total: f32,
}

/// Two channels may be out of phase, so they are never mixed.
fn loudest_channel(samples: &Samples) -> Result<Channel> {
    let mut channels = vec![Vec::new(); samples.layout.channels];
    for probe in 0..PROBES {
        let start = samples.count * probe / PROBES;
        for (index, probes) in channels.iter_mut().enumerate() {
            probes.push(sound::loudness(&samples.read(start..start + PROBE, index)?, samples.layout.rate));
        }
    }
    let measure = |(index, mut probes): (usize, Vec<f32>)| {
        crate::tally::sort_by(&mut probes, |loudness| loudness.to_bits().into());
        // The very loudest places may be clicks.
        Channel { index, quiet: probes[0], loud: probes[probes.len() - 3], total: probes.iter().sum() }
    };
    let louder = |best: Channel, other: Channel| if other.total > best.total { other } else { best };
    Ok(channels.into_iter().enumerate().map(measure).fold(Channel::default(), louder))
}

fn listen(samples: &Samples, channel: Channel) -> Result<Edges> {
    let mut detector = CrossingDetector::new(samples.layout.rate, channel.quiet, channel.loud);
    for start in (0..samples.count).step_by(PIECE as usize) {
        detector.feed(&samples.read(start..start + PIECE, channel.index)?);
        if detector.crossings() > 2 * limits::HEARD_PULSES {
            fail!(
                TooLarge,
                "This WAV has more waves than the limit of {}, and so is hardly a tape.",
                limits::HEARD_PULSES
            );
        }
    }
    Ok(detector.finish())
}

struct Reading {
    tape: Tape,
    notes: Vec<Finding>,
    is_rising: bool,
}

impl Reading {
    fn new(edges: &Edges, is_rising: bool, timing: Timing) -> Result<Self> {
        let mut notes = Vec::new();
        Ok(Self { tape: Tape::decode(edges.pulses(is_rising, timing.clock()), timing, &mut notes)?, notes, is_rising })
    }

    /// Its sound bytes, and then all its bytes. With no file, the right edges give the sharper clusters of lengths.
    fn merit(&self) -> (usize, usize, u64) {
        let bytes = |sound_only: bool| {
            self.tape.files.iter().filter(|file| !sound_only || file.damage.is_none()).map(|file| file.size()).sum()
        };
        (bytes(true), bytes(false), self.tape.signal.histogram().iter().map(|&count| u64::from(count).pow(2)).sum())
    }
}

/// Decks and sound cards invert at will, so the pulses are read both ways.
fn best_reading(edges: &Edges) -> Result<Option<Reading>> {
    let c64 = Timing::pal(Machine::C64);
    let (rising, falling) = (Reading::new(edges, true, c64)?, Reading::new(edges, false, c64)?);
    let best = if falling.merit() > rising.merit() { falling } else { rising };
    let (own, is_rising) = (Timing::pal(best.tape.signal.machine), best.is_rising);
    match best.tape.signal.holds_data() {
        true if own != c64 => Reading::new(edges, is_rising, own).map(Some),
        holds_data => Ok(holds_data.then_some(best)),
    }
}

fn write_tape(model: &Model, job: &mut Job) -> Result<Written> {
    let Model::Tape(Tape { signal, files, .. }) = model else { fail!(Unsupported, "This is no tape.") };
    if files.iter().all(|file| file.damage.is_some() || file.size() == 0) {
        job.losses.push(finding!(
            LOST_DATA,
            "No whole file was found on this tape, so its sound may not open as a tape again."
        ));
    }
    write(&signal.pulses, signal.playing_clock())
}

fn write_files(files: &[Stored], _: &mut Job) -> Result<Written> {
    write(&tap::pulses_of(files)?, Timing::default().clock())
}

/// Eight bits are plenty for a square wave.
fn write(pulses: &[u32], clock: u32) -> Result<Written> {
    let size = sound::sample_count(pulses, clock);
    limits::check("The sound", size, limits::PLAYED_SOUND)?;
    let spec =
        hound::WavSpec { channels: 1, sample_rate: RATE, bits_per_sample: 8, sample_format: hound::SampleFormat::Int };
    let mut out = Cursor::new(Vec::with_capacity(size as usize + 64));
    let written = hound::WavWriter::new(&mut out, spec).and_then(|mut writer| {
        let mut outcome = Ok(());
        sound::play(pulses, clock, |sample| {
            if let Err(error) = writer.write_sample(sample) {
                outcome = Err(error);
            }
        });
        // A chunk's length is even.
        if writer.len() % 2 == 1 {
            writer.write_sample(0i8)?;
        }
        outcome.and_then(|()| writer.finalize())
    });
    written.map_err(|error| error!(TooLarge, "The sound cannot be written: {error}."))?;
    Ok(Written::One(out.into_inner()))
}
