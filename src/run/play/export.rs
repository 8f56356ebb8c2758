//! Sound as a file: a WAV, or the writes to the SID as CSV.

use super::cue::{Cue, Cued};
use super::player::{Cueing, PlayOptions, USUAL_RATE};
use crate::error::Result;
use crate::format::Medium;
use crate::limits;
use crate::model::WritesCsv;
use crate::run::task::Task;
use std::io::Cursor;

/// Tunes have no end, so one is chosen.
const USUAL_SECONDS: f64 = 180.0;
/// Where sound is cut off, it fades for so many samples, or it would click.
const FADE_OUT: f32 = 220.0;

/// What the exports of sound take.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct ExportOptions {
    /// Without it, the medium as a whole.
    pub entry: Option<usize>,
    /// From 1. Without it, the one that the tune starts with.
    pub song: Option<u16>,
    /// Without it, all of a recording or a tape, and three minutes of anything else.
    pub seconds: Option<f64>,
}

impl ExportOptions {
    fn length(&self, whole: Option<f64>) -> Result<f64> {
        limits::check_seconds(self.seconds.or(whole).unwrap_or(USUAL_SECONDS), limits::SOUND_SECONDS)
    }
}

pub fn wav(medium: &Medium, options: ExportOptions) -> Result<Vec<u8>> {
    let mut player =
        Cueing::new(medium, options.entry, PlayOptions { song: options.song, sample_rate: None })?.finish()?;
    let mut left = (options.length(player.seconds())? * f64::from(USUAL_RATE)).round() as usize;
    let spec = hound::WavSpec {
        channels: 1,
        sample_rate: USUAL_RATE,
        bits_per_sample: 16,
        sample_format: hound::SampleFormat::Int,
    };
    let unwritable = |error| error!(TooLarge, "The sound cannot be written: {error}.");
    let (mut out, mut buffer) = (Cursor::new(Vec::with_capacity(2 * left + 64)), [0.0; 4096]);
    let mut writer = hound::WavWriter::new(&mut out, spec).map_err(unwritable)?;
    while left > 0 {
        let samples = &mut buffer[..left.min(4096)];
        player.fill(samples)?;
        for sample in samples {
            left -= 1;
            let level = *sample * (left as f32 / FADE_OUT).min(1.0);
            writer.write_sample((level * f32::from(i16::MAX)) as i16).map_err(unwritable)?;
        }
    }
    writer.finalize().map_err(unwritable)?;
    Ok(out.into_inner())
}

pub fn csv(medium: &Medium, options: ExportOptions) -> Result<Vec<u8>> {
    let Cued { mut source, seconds, .. } = Cue::new(medium, options.entry, options.song)?.finish()?;
    let (clock, mut csv) = (source.clock(), WritesCsv::new(source.clock()));
    let end = (options.length(seconds)? * f64::from(clock)).round() as u64;
    for start in (0..=end).step_by(clock as usize) {
        let writes = source.writes_until((end + 1).min(start + u64::from(clock)))?;
        csv.extend(&mut writes.into_iter().filter(|write| write.cycle <= end))?;
    }
    Ok(csv.into_bytes())
}
