//! WAV: the sound of a tape.

use super::listen::read_tape;
use super::{riff, tap};
use crate::bytes::Source;
use crate::error::Result;
use crate::format::spec::{Editing, Holds, Job, Parsed, Reader, Rules, Spec, Stored, Writer, Written};
use crate::limits;
use crate::model::{Model, Tape};
use crate::tape::Timing;
use crate::tape::sound::{self, RATE};
use std::io::Cursor;

pub const WAV: Spec = Spec {
    name: "wav",
    title: "WAV",
    purpose: "Sound, for a cassette",
    extensions: &["wav", "rf64"],
    holds: Holds::Tape,
    counterpart: Some("tap"),
    reader: Reader::Pieces { is_signed: riff::is_signed, limit: limits::SOUND, read },
    writers: &[
        Writer::Model { takes: |model| matches!(model, Model::Tape(_)), write: write_tape },
        Writer::Files { rules: &Rules { editing: Editing::Never, ..tap::RULES }, write: write_files },
    ],
};

fn read(source: &dyn Source, _: &str) -> Result<Parsed> {
    let mut notes = Vec::new();
    read_tape(&riff::samples(source, &mut notes)?, WAV.title, notes)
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
