//! Flux of a disk, with the wear of a real one, and its containers straight from their documents.

use super::gcr::Track;
use std::f64::consts::TAU;

/// The cell of each zone at 300 rpm, in µs.
const CELLS: [f64; 4] = [4.0, 3.75, 3.5, 3.25];

pub struct Random(pub u64);

impl Random {
    /// From 0 to 1.
    pub fn even(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        ((mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB) >> 11) as f64 / (1u64 << 53) as f64
    }

    pub fn normal(&mut self) -> f64 {
        (-2.0 * (1.0 - self.even()).ln()).sqrt() * (TAU * self.even()).cos()
    }
}

/// A drive and the state of the disk in it. Times are in µs.
#[derive(Clone, Copy, Debug)]
pub struct Wear {
    pub rpm: f64,
    pub turns: usize,
    /// The standard deviation of each pulse.
    pub jitter: f64,
    /// How far a pulse is pushed away from its nearer neighbour.
    pub peak_shift: f64,
    /// The share by which the speed swings either way, and how often in a turn.
    pub swing: (f64, f64),
    /// How many dropouts each turn has, and how long each is.
    pub dropouts: (usize, f64),
    /// Whether the amplifier fills a dropout with noise.
    pub noisy: bool,
    pub seed: u64,
}

pub const IDEAL: Wear = Wear {
    rpm: 360.0,
    turns: 3,
    jitter: 0.0,
    peak_shift: 0.0,
    swing: (0.0, 1.0),
    dropouts: (0, 0.0),
    noisy: false,
    seed: 1,
};

/// Pulses and indexes, in µs from the start.
#[derive(Clone, Default)]
pub struct Flux {
    pub pulses: Vec<f64>,
    pub indexes: Vec<f64>,
}

/// Where a track's 1s lie, as shares of a turn. `zone_at` gives each byte's zone.
pub fn angles(bytes: &[u8], zone_at: impl Fn(usize) -> u8) -> Vec<f64> {
    let (mut angles, mut time) = (Vec::new(), 0.0);
    for bit in 0..bytes.len() * 8 {
        let cell = CELLS[usize::from(zone_at(bit / 8))];
        angles.extend((bytes[bit / 8] << (bit % 8) >= 0x80).then_some(time + cell / 2.0));
        time += cell;
    }
    angles.into_iter().map(|at| at / time).collect()
}

impl Flux {
    pub fn of(bytes: &[u8], wear: Wear) -> Self {
        let angles = angles(bytes, |_| 0);
        Self::of_turns(|_| angles.clone(), wear)
    }

    /// `angles_in` gives the pulses of each turn.
    pub fn of_turns(angles_in: impl Fn(usize) -> Vec<f64>, wear: Wear) -> Self {
        let (mut random, turn) = (Random(wear.seed), 60e6 / wear.rpm);
        let (phase, (swing, rate)) = (TAU * random.even(), wear.swing);
        let time =
            |turns: f64| turn * (turns + swing * ((TAU * rate * turns + phase).sin() - phase.sin()) / (TAU * rate));
        let exact: Vec<_> = (0..wear.turns)
            .flat_map(|count| angles_in(count).into_iter().map(move |at| time(count as f64 + at)))
            .collect();
        let worn = |at: usize| {
            let lean = exact[(at + 1).min(exact.len() - 1)] + exact[at.saturating_sub(1)] - 2.0 * exact[at];
            exact[at]
                + if lean.abs() > 1.0 { wear.peak_shift * lean.signum() } else { 0.0 }
                + wear.jitter * random.normal()
        };
        let pulses = (0..exact.len()).map(worn).collect();
        let mut flux = Self { pulses, indexes: (0..=wear.turns).map(|count| time(count as f64)).collect() };
        for count in (0..wear.turns).flat_map(|count| vec![count; wear.dropouts.0]) {
            let start = time(count as f64 + random.even());
            flux.wipe(start, wear.dropouts.1, wear.noisy.then_some(&mut random));
        }
        flux
    }

    /// Takes the pulses out of a stretch, and may put noise there.
    pub fn wipe(&mut self, start: f64, length: f64, noise: Option<&mut Random>) {
        let [from, to] = [start, start + length].map(|time| self.pulses.partition_point(|&pulse| pulse < time));
        let (mut filling, mut time) = (Vec::new(), start);
        if let Some(random) = noise {
            while time < start + length {
                filling.push(time);
                time += 1.5 + 14.0 * random.even().powi(2);
            }
        }
        self.pulses.splice(from..to, filling);
    }

    /// What an unformatted track gives.
    pub fn noise(wear: Wear) -> Self {
        let mut flux = Self::of(&[0], wear);
        flux.wipe(0.0, flux.indexes[wear.turns], Some(&mut Random(wear.seed)));
        flux
    }

    pub fn reversed(&self) -> Self {
        let end = self.indexes[self.indexes.len() - 1];
        let mirrored = |times: &[f64]| times.iter().rev().map(|time| end - time).collect();
        Self { pulses: mirrored(&self.pulses), indexes: mirrored(&self.indexes) }
    }

    /// Each pulse's time and its interval, in ticks of `hertz`.
    fn ticks(&self, hertz: f64) -> impl Iterator<Item = (u64, u64)> {
        self.pulses.iter().scan(0, move |last, time| {
            let now = ((time * hertz / 1e6).round() as u64).max(*last + 1);
            Some((now, now - std::mem::replace(last, now)))
        })
    }
}

/// The flux of each track, in the slot that `slot_of` gives for its half tracks from track 1.
pub fn slots(tracks: &[Track], wear: Wear, slot_of: impl Fn(usize) -> usize) -> Vec<(usize, Flux)> {
    let slot = |(number, bytes, _): &Track| {
        let step = (number * 2.0 - 2.0) as usize;
        (slot_of(step), Flux::of(bytes, Wear { seed: wear.seed * 1000 + step as u64, ..wear }))
    };
    tracks.iter().map(slot).collect()
}

/// An SCP as Greaseweazle writes it.
pub fn scp(slots: &[(usize, Flux)]) -> Vec<u8> {
    let turns = slots[0].1.indexes.len() - 1;
    let mut out = super::padded(&[b'S', b'C', b'P', 0, 0x80, turns as u8, 0, 167, 3], 688, 0);
    for (slot, flux) in slots {
        let offset = out.len() as u32;
        out[16 + 4 * slot..][..4].copy_from_slice(&offset.to_le_bytes());
        out.extend([b'T', b'R', b'K', *slot as u8]);
        let (mut values, mut pulses) = (Vec::new(), flux.ticks(40e6).peekable());
        for pair in flux.indexes.windows(2) {
            let (before, [start, end]) = (values.len(), [pair[0], pair[1]].map(|time| (time * 40.0).round() as u64));
            while let Some((_, interval)) = pulses.next_if(|&(time, _)| time <= end) {
                values
                    .extend(vec![0; 2 * (interval >> 16) as usize].into_iter().chain((interval as u16).to_be_bytes()));
            }
            let entry = [(end - start) as usize, (values.len() - before) / 2, 4 + 12 * turns + before];
            out.extend(entry.into_iter().flat_map(|number| (number as u32).to_le_bytes()));
        }
        out.append(&mut values);
    }
    let sum = out[16..].iter().fold(0u32, |sum, &byte| sum.wrapping_add(byte.into()));
    super::patched(out, &[(12, &sum.to_le_bytes())])
}

/// A KryoFlux stream with padding, every length of pulse, and index blocks that come late.
pub fn stream(flux: &Flux) -> Vec<u8> {
    const HERTZ: f64 = 24_027_428.57;
    let block = |kind: u8, numbers: &[u32]| -> Vec<u8> {
        [0x0D, kind, 4 * numbers.len() as u8, 0]
            .into_iter()
            .chain(numbers.iter().flat_map(|n| n.to_le_bytes()))
            .collect()
    };
    let text = b"name=KryoFlux DiskSystem, sck=24027428.5714285, ick=3003428.5714285625\0";
    let mut out = [&[0x0D, 4, text.len() as u8, 0][..], text].concat();
    let mut indexes = flux.indexes.iter().map(|time| (time * HERTZ / 1e6) as u64).peekable();
    let (mut position, mut late, mut last) = (0, Vec::new(), 0);
    for (count, (time, interval)) in flux.ticks(HERTZ).enumerate() {
        while let Some(index) = indexes.next_if(|&index| index < time) {
            late.extend(block(2, &[position, (index - last) as u32, (index / 8) as u32]));
        }
        let mut code = vec![0x0B; (interval >> 16) as usize];
        code.extend(match (interval as u16).to_be_bytes() {
            [0, low @ 0x0E..=0xFF] => vec![low],
            [high @ ..8, low] => vec![high, low],
            [high, low] => vec![0x0C, high, low],
        });
        code.extend([&[0x08][..], &[0x09, 0x0D], &[0x0A, 0x0D, 0x0D]].get(count % 4000).copied().unwrap_or_default());
        (position, last) = (position + code.len() as u32, time);
        out.extend(code);
        if count % 9000 == 8999 {
            out.extend(late.drain(..).chain(block(1, &[position, 0])));
        }
    }
    late.extend(indexes.flat_map(|index| block(2, &[position, index.saturating_sub(last) as u32, (index / 8) as u32])));
    [out, late, block(3, &[position, 0]), vec![0x0D; 4]].concat()
}

pub fn streams(prefix: &str, slots: &[(usize, Flux)]) -> Vec<(String, Vec<u8>)> {
    slots.iter().map(|(slot, flux)| (format!("{prefix}{:02}.{}.raw", slot / 2, slot % 2), stream(flux))).collect()
}

/// A one-sided HFE. Each cylinder's bytes have their first bit highest, and in version 3 may be orders.
pub fn hfe(signature: &[u8], cylinders: &[Vec<u8>]) -> Vec<u8> {
    let header = [signature, &[0, cylinders.len() as u8, 1, 0xFF, 154, 0, 0, 0, 0xFF, 1, 1, 0, 0xFF, 0xFF]].concat();
    let mut out = super::padded(&header, 1024, 0xFF);
    for (cylinder, bytes) in cylinders.iter().enumerate() {
        let entry = [out.len() / 512, 2 * bytes.len()].map(|number| (number as u16).to_le_bytes());
        out[512 + 4 * cylinder..][..4].copy_from_slice(entry.as_flattened());
        for half in bytes.chunks(256) {
            out.extend(super::padded(&half.iter().map(|byte| byte.reverse_bits()).collect::<Vec<_>>(), 512, 0));
        }
    }
    out
}
