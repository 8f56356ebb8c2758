//! The run-length codes of packed pictures. They differ only in their marker, and in what follows it.

#[derive(Clone, Copy)]
pub enum Run {
    /// A count of 0 stands for 256.
    ValueThenCount,
    /// A count of 0 stands for 256.
    CountThenValue,
    /// A count of 0 ends the file.
    CountOrEnd,
    WideCountThenValue,
}

pub struct Unpacked {
    pub bytes: Vec<u8>,
    pub has_end_mark: bool,
}

/// Unpacks to the end, or until there are more than `most` bytes.
pub fn unpack(mut packed: &[u8], marker: u8, run: Run, most: usize) -> Unpacked {
    let (mut bytes, or_256) = (Vec::new(), |count: u8| if count == 0 { 256 } else { usize::from(count) });
    while bytes.len() <= most {
        let (count, value, rest) = match (run, packed) {
            (_, [byte, rest @ ..]) if *byte != marker => (1, byte, rest),
            (Run::CountOrEnd, [_, 0, ..]) => return Unpacked { bytes, has_end_mark: true },
            (Run::ValueThenCount, [_, value, count, rest @ ..]) => (or_256(*count), value, rest),
            (Run::CountThenValue | Run::CountOrEnd, [_, count, value, rest @ ..]) => (or_256(*count), value, rest),
            (Run::WideCountThenValue, [_, low, high, value, rest @ ..]) => {
                (u16::from_le_bytes([*low, *high]).into(), value, rest)
            }
            _ => break,
        };
        bytes.resize(bytes.len() + count, *value);
        packed = rest;
    }
    Unpacked { bytes, has_end_mark: false }
}
