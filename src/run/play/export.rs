//! Sound as a file: a WAV, or the writes to the SID as CSV.

use super::cue::{Cue, Cued};
use super::player::{Cueing, PlayOptions, Player, USUAL_RATE};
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
/// The samples that one step makes.
const SLICE: usize = 8192;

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

/// Makes the bytes of a WAV.
pub struct WavExport {
    options: ExportOptions,
    cueing: Cueing,
    /// Once the sound has begun, with the number of samples that are still to come.
    playing: Option<(Player, usize)>,
    samples: Vec<i16>,
}

impl WavExport {
    pub fn new(medium: &Medium, options: ExportOptions) -> Result<Self> {
        let cueing = Cueing::new(medium, options.entry, PlayOptions { song: options.song, sample_rate: None })?;
        Ok(Self { options, cueing, playing: None, samples: Vec::new() })
    }
}

impl Task for WavExport {
    type Outcome = Vec<u8>;

    fn step(&mut self) -> Result<Option<Vec<u8>>> {
        let Some((player, left)) = &mut self.playing else {
            if let Some(player) = self.cueing.step()? {
                let count = (self.options.length(player.seconds())? * f64::from(USUAL_RATE)).round() as usize;
                self.samples.reserve_exact(count);
                self.playing = Some((player, count));
            }
            return Ok(None);
        };
        let mut slice = vec![0.0; SLICE.min(*left)];
        player.fill(&mut slice)?;
        for sample in slice {
            *left -= 1;
            self.samples.push((sample * (*left as f32 / FADE_OUT).min(1.0) * f32::from(i16::MAX)) as i16);
        }
        let unwritable = |error| error!(TooLarge, "The sound cannot be written: {error}.");
        (*left == 0).then(|| wav(&self.samples).map_err(unwritable)).transpose()
    }
}

fn wav(samples: &[i16]) -> hound::Result<Vec<u8>> {
    let sample_format = hound::SampleFormat::Int;
    let spec = hound::WavSpec { channels: 1, sample_rate: USUAL_RATE, bits_per_sample: 16, sample_format };
    let mut out = Cursor::new(Vec::with_capacity(2 * samples.len() + 64));
    let mut writer = hound::WavWriter::new(&mut out, spec)?;
    for chunk in samples.chunks(SLICE) {
        let mut chunk_writer = writer.get_i16_writer(chunk.len() as u32);
        chunk.iter().for_each(|&sample| chunk_writer.write_sample(sample));
        chunk_writer.flush()?;
    }
    writer.finalize()?;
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
