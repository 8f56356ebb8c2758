//! Reads a tape from its samples, in the channel and the polarity that give the most.

use super::samples::{Coding, Samples};
use crate::error::Result;
use crate::finding::{Clock, Finding, Severity};
use crate::format::spec::Parsed;
use crate::limits;
use crate::model::{Model, Tape};
use crate::tally::sort_by;
use crate::tape::sound::{self, Edges, Receiver};
use crate::tape::{Machine, Timing};

/// The samples that are held at a time.
const PIECE: u64 = 1 << 17;
/// The loudness is taken at so many places, each of so many samples.
const PROBES: u64 = 48;
const PROBE: u64 = 4096;

/// `title` names the file's format in an error, and `notes` has what was found in its header.
pub fn read_tape(samples: &Samples, title: &str, mut notes: Vec<Finding>) -> Result<Parsed> {
    let (layout, length) = (samples.layout, Clock(samples.count * 1000 / u64::from(samples.layout.rate)));
    let Some((channel, reading)) = best_channel(samples)? else {
        fail!(UnknownFormat, "This {title} holds no tape: its {length} of sound have no Commodore pulses in them.");
    };
    notes.extend(reading.notes);
    let (bits, kind) = (8 * layout.width, if layout.coding == Coding::Float { "floats" } else { "PCM" });
    let mut details = vec![
        detail!("Sound", "{} Hz, {bits}-bit {kind}, channel {} of {}", layout.rate, channel + 1, layout.channels),
        detail!("Polarity", "Pulses start at {} edges", if reading.is_rising { "rising" } else { "falling" }),
    ];
    details.extend(reading.tape.facts());
    Ok(Parsed::new(Model::Tape(reading.tape), notes, details))
}

/// Channels may be out of phase, so they are never mixed. Each is read, until one reads without a flaw.
fn best_channel(samples: &Samples) -> Result<Option<(usize, Reading)>> {
    let (mut best, mut failure) = (None::<(usize, Reading)>, None);
    for channel in channels_by_loudness(samples)? {
        match edges_of(samples, channel).and_then(|edges| best_polarity(&edges)) {
            Ok(Some(reading)) if reading.is_flawless() => return Ok(Some((channel.index, reading))),
            Ok(Some(reading)) if best.as_ref().is_none_or(|(_, best)| reading.bytes() > best.bytes()) => {
                best = Some((channel.index, reading));
            }
            Ok(_) => {}
            Err(error) => failure = failure.or(Some(error)),
        }
    }
    failure.filter(|_| best.is_none()).map_or(Ok(best), Err)
}

/// How loud a channel is: in its quietest probe, in its loud ones, and in all together.
#[derive(Clone, Copy)]
struct Channel {
    index: usize,
    quiet: f32,
    loud: f32,
    total: f32,
}

fn channels_by_loudness(samples: &Samples) -> Result<Vec<Channel>> {
    let mut channels = vec![Vec::new(); samples.layout.channels];
    for probe in 0..PROBES {
        let start = samples.count * probe / PROBES;
        for (index, probes) in channels.iter_mut().enumerate() {
            probes.push(sound::loudness(&samples.read(start..start + PROBE, index)?, samples.layout.rate));
        }
    }
    let measure = |(index, mut probes): (usize, Vec<f32>)| {
        sort_by(&mut probes, |loudness| loudness.to_bits().into());
        // The very loudest places may be clicks.
        Channel { index, quiet: probes[0], loud: probes[probes.len() - 3], total: probes.iter().sum() }
    };
    let mut channels: Vec<Channel> = channels.into_iter().enumerate().map(measure).collect();
    sort_by(&mut channels, |channel| (!channel.total.to_bits()).into());
    Ok(channels)
}

fn edges_of(samples: &Samples, channel: Channel) -> Result<Edges> {
    let mut receiver = Receiver::new(samples.layout.rate, channel.quiet, channel.loud);
    for start in (0..samples.count).step_by(PIECE as usize) {
        receiver.feed(&samples.read(start..start + PIECE, channel.index)?);
        if receiver.crossings() > 2 * limits::HEARD_PULSES {
            fail!(
                TooLarge,
                "This sound has more waves than the limit of {}, and so is hardly a tape.",
                limits::HEARD_PULSES
            );
        }
    }
    Ok(receiver.finish())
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

    /// The bytes of its undamaged files, and then of all its files.
    fn bytes(&self) -> (usize, usize) {
        let sizes = |whole_only: bool| {
            self.tape.files.iter().filter(|file| !whole_only || file.damage.is_none()).map(|file| file.size()).sum()
        };
        (sizes(true), sizes(false))
    }

    /// With no file to go by, the right polarity gives the sharper clusters of pulse lengths.
    fn sharpness(&self) -> u64 {
        self.tape.signal.histogram().iter().map(|&count| u64::from(count).pow(2)).sum()
    }

    fn is_flawless(&self) -> bool {
        self.tape.files.iter().all(|file| file.damage.is_none())
            && self.notes.iter().all(|note| note.severity == Severity::Info)
    }
}

/// Decks and sound cards invert at will, so the pulses are read both ways.
fn best_polarity(edges: &Edges) -> Result<Option<Reading>> {
    let c64 = Timing::pal(Machine::C64);
    let (rising, falling) = (Reading::new(edges, true, c64)?, Reading::new(edges, false, c64)?);
    let merit = |reading: &Reading| (reading.bytes(), reading.sharpness());
    let best = if merit(&falling) > merit(&rising) { falling } else { rising };
    let (own, is_rising) = (Timing::pal(best.tape.signal.machine), best.is_rising);
    match best.tape.signal.holds_data() {
        true if own != c64 => Reading::new(edges, is_rising, own).map(Some),
        holds_data => Ok(holds_data.then_some(best)),
    }
}
