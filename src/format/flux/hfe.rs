//! HFE 1 and 3: one turn of each cylinder as bits. The stated rate is false for most of a 1541's zones, so the bits
//! are spread over a turn, and read as any other flux.

use super::dumps;
use crate::bytes::Read;
use crate::error::Result;
use crate::flux::{Assembler, Capture, Decoder, Numbering, Slot, Stream, TURN_TICKS};
use crate::format::spec::{Holds, Input, Parsed, Reader, Spec, Test};
use crate::tally::sort_by;

pub const HFE: Spec = Spec {
    name: "hfe",
    title: "HFE",
    purpose: "Bits for a floppy emulator",
    extensions: &["hfe"],
    holds: Holds::Flux(Decoder(decode)),
    counterpart: Some("g64"),
    reader: Reader::Whole {
        tests: &[Test::Signature(|bytes| bytes.has(0, b"HXCPICFE") || bytes.has(0, VERSION_3))],
        read,
    },
    writers: &[],
};

const VERSION_3: &[u8] = b"HXCHFEV3";
const HEADER: usize = 20;
/// Half of each block is one side's.
const BLOCK: usize = 512;
/// Set in a stream's setting, beside the length of its side in bytes, if it may hold version 3's opcodes.
const HAS_OPCODES: u32 = 1 << 16;

const NOTHING: u8 = 0xF0;
const INDEX: u8 = 0xF1;
const RATE: u8 = 0xF2;
const SKIP: u8 = 0xF3;
const WEAK: u8 = 0xF4;

fn read(input: &Input) -> Result<Parsed> {
    let bytes = input.bytes;
    bytes.need(HEADER, "an HFE header")?;
    let (cylinders, sides, table) = (bytes[9], bytes[10].clamp(1, 2), usize::from(bytes.le16(18)) * BLOCK);
    if bytes[8] != 0 {
        fail!(Unsupported, "This HFE is of revision {}, and only revision 0 is known.", bytes[8]);
    }
    bytes.need(table + 4 * usize::from(cylinders), "the track table")?;
    let has_opcodes = bytes.has(0, VERSION_3);
    let mut assembler = Assembler::new(Numbering::Drive, Decoder(decode), usize::from(cylinders) * usize::from(sides));
    let (mut notes, mut taken) = (Vec::new(), 0);
    for cylinder in 0..cylinders {
        let [block, length] = [0, 2].map(|at| usize::from(bytes.le16(table + 4 * usize::from(cylinder) + at)));
        let blocks = bytes.part(block * BLOCK, length.next_multiple_of(BLOCK));
        taken += blocks.len();
        if taken > 2 * bytes.len() {
            fail!(Damaged, "The tracks overlap: by cylinder {cylinder} they have used the file's bytes twice over.");
        } else if blocks.len() < length {
            notes.push(finding!(CUT_SHORT, "Cylinder {cylinder} has {} of its {length} bytes.", blocks.len()));
        }
        for head in (0..sides).filter(|_| !blocks.is_empty()) {
            let setting = length as u32 / 2 + HAS_OPCODES * u32::from(has_opcodes);
            let stream = Stream { slot: Slot { cylinder, head }, bytes: blocks.clone(), setting };
            let capture = decode(&stream);
            assembler.add(stream, capture);
        }
    }
    let details = vec![detail!("HFE version", "{}", if has_opcodes { 3 } else { 1 })];
    Ok(dumps::parsed(assembler.finish()?, |_| (notes.clone(), details.clone())))
}

/// A track's pulses and weak bits, in a time that counts each bit as long as the rate says.
#[derive(Default)]
struct Timeline {
    now: u64,
    bit_length: u64,
    index: u64,
    pulses: Vec<u64>,
    weak: Vec<(u64, u64)>,
}

impl Timeline {
    /// Takes the last `count` bits of `byte`.
    fn take(&mut self, byte: u8, count: u8, is_weak: bool) {
        /// What stands for weak bits in one fixed reading.
        const FILL: u8 = 0x44;
        let (start, bits) = (self.now, if is_weak { FILL } else { byte });
        for shift in (0..count).rev() {
            if bits >> shift & 1 == 1 {
                self.pulses.push(self.now + self.bit_length / 2);
            }
            self.now += self.bit_length;
        }
        if is_weak {
            self.weak.push((start, self.now));
        }
    }

    /// Bits before the first opcode that sets a rate have that rate too.
    fn set_rate(&mut self, rate: u8, is_first: bool) {
        let length = 2 * u64::from(rate.max(1));
        if is_first {
            let times = self.pulses.iter_mut().chain(self.weak.iter_mut().flat_map(|(start, end)| [start, end]));
            times.chain([&mut self.now, &mut self.index]).for_each(|time| *time = *time * length / self.bit_length);
        }
        self.bit_length = length;
    }

    fn into_capture(self) -> Capture {
        let turn = self.now.max(1);
        let position = |time: u64| (time + turn - self.index) % turn * u64::from(TURN_TICKS) / turn;
        let mut positions: Vec<_> = self.pulses.iter().map(|&time| position(time) as u32).collect();
        positions.rotate_left(self.pulses.partition_point(|&time| time < self.index));
        let mut capture = Capture::of_turn(positions, TURN_TICKS);
        let mut weak: Vec<_> = self.weak.iter().map(|&(start, end)| (position(start), position(end - 1))).collect();
        sort_by(&mut weak, |&(start, _)| start);
        weak.into_iter().for_each(|(start, end)| capture.mark_weak(start..end.max(start), 64));
        capture
    }
}

fn decode(stream: &Stream) -> Capture {
    let (length, has_opcodes) = ((stream.setting % HAS_OPCODES) as usize, stream.setting >= HAS_OPCODES);
    let side = usize::from(stream.slot.head) * BLOCK / 2;
    let stored = stream.bytes.chunks(BLOCK).flat_map(|block| block.span(side, BLOCK / 2));
    let mut bytes = stored.map(|byte| byte.reverse_bits()).chain(std::iter::repeat(0)).take(length);
    let (mut line, mut has_rate) = (Timeline { bit_length: 2, ..Timeline::default() }, false);
    while let Some(byte) = bytes.next() {
        match byte {
            _ if !has_opcodes => line.take(byte, 8, false),
            NOTHING => {}
            INDEX => line.index = line.now,
            RATE => {
                let is_first = !std::mem::replace(&mut has_rate, true);
                bytes.next().into_iter().for_each(|rate| line.set_rate(rate, is_first));
            }
            SKIP => {
                let (skipped, byte) = (bytes.next().unwrap_or(0) & 7, bytes.next());
                byte.into_iter().for_each(|byte| line.take(byte, 8 - skipped, byte == WEAK));
            }
            _ => line.take(byte, 8, byte == WEAK),
        }
    }
    line.into_capture()
}
