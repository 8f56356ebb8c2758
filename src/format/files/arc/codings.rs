//! ARC's runs, Huffman codes and LZW. Each ends where its input ends or stops making sense.

/// Taken from each byte lowest first.
pub struct Bits<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl<'a> Bits<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, at: 0 }
    }

    pub fn bytes_used(&self) -> usize {
        self.at.div_ceil(8)
    }

    fn bit(&mut self) -> Option<u8> {
        let bit = self.bytes.get(self.at / 8)? >> (self.at % 8) & 1;
        self.at += 1;
        Some(bit)
    }

    pub fn highest_first(&mut self, count: u32) -> Option<u32> {
        (0..count).try_fold(0, |number, _| Some(number << 1 | u32::from(self.bit()?)))
    }

    fn lowest_first(&mut self, count: u32) -> Option<u32> {
        self.highest_first(count).map(|number| number.reverse_bits() >> (32 - count))
    }
}

/// The escape, a count and a value stand for that many of the value.
pub struct Runs {
    pub escape: Option<u8>,
    /// What a count of 0 means.
    pub longest_run: usize,
}

impl Runs {
    pub fn expand(&self, source: &mut dyn Iterator<Item = u8>, most: usize) -> Vec<u8> {
        let mut out = Vec::new();
        while out.len() < most
            && let Some(byte) = source.next()
        {
            if Some(byte) != self.escape {
                out.push(byte);
                continue;
            }
            let Some((count, value)) = source.next().and_then(|count| Some((count, source.next()?))) else { break };
            let count = if count == 0 { self.longest_run } else { count.into() };
            out.resize((out.len() + count).min(most), value);
        }
        out
    }
}

#[derive(Clone, Copy, Default)]
struct Node {
    /// For each bit, the index of the next node. The root is no child, so 0 is none.
    children: [u16; 2],
    value: Option<u8>,
}

pub struct Huffman<'a, 'b> {
    bits: &'b mut Bits<'a>,
    tree: Vec<Node>,
}

impl<'a, 'b> Huffman<'a, 'b> {
    const LONGEST_CODE: u32 = 24;

    /// Reads the code of each byte value. They are not canonical, and so need a tree.
    pub fn read(bits: &'b mut Bits<'a>) -> Option<Self> {
        let mut tree = vec![Node::default()];
        for value in 0..=255 {
            let length = bits.lowest_first(5).filter(|&length| length <= Self::LONGEST_CODE)?;
            let mut node = 0;
            for _ in 0..length {
                let bit = usize::from(bits.bit()?);
                if tree[node].children[bit] == 0 {
                    tree[node].children[bit] = tree.len() as u16;
                    tree.push(Node::default());
                }
                node = tree[node].children[bit].into();
            }
            tree[node].value = (length > 0).then_some(value);
        }
        Some(Self { bits, tree })
    }
}

impl Iterator for Huffman<'_, '_> {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        let mut node = self.tree[0];
        while node.value.is_none() {
            let child = Some(node.children[usize::from(self.bits.bit()?)]).filter(|&child| child != 0)?;
            node = self.tree[usize::from(child)];
        }
        node.value
    }
}

pub struct Lzw<'a, 'b> {
    bits: &'b mut Bits<'a>,
    /// From `FIRST_ENTRY` on: the code of a string's start, and its last byte.
    table: Vec<(u16, u8)>,
    codes_read: usize,
    /// The last code, and the first byte of its string.
    previous: Option<(u16, u8)>,
    /// What is left of the last string, backwards.
    pending: Vec<u8>,
}

impl<'a, 'b> Lzw<'a, 'b> {
    const FIRST_ENTRY: u16 = 258;
    const CODES: u16 = 4096;

    pub fn new(bits: &'b mut Bits<'a>) -> Self {
        Self { bits, table: Vec::new(), codes_read: 0, previous: None, pending: Vec::new() }
    }

    fn read_code(&mut self) -> Option<u16> {
        let width = match self.codes_read {
            ..254 => 9,
            254..766 => 10,
            766..1790 => 11,
            _ => 12,
        };
        self.codes_read += 1;
        self.bits.highest_first(width).map(|code| code as u16)
    }

    fn read_string(&mut self) -> Option<()> {
        let (code, next_entry) = (self.read_code()?, Self::FIRST_ENTRY + self.table.len() as u16);
        let mut rest = code;
        if code == next_entry {
            let (previous, first) = self.previous?;
            self.pending.push(first);
            rest = previous;
        }
        while let Some(entry) = rest.checked_sub(Self::FIRST_ENTRY) {
            let (start, last) = *self.table.get(usize::from(entry))?;
            self.pending.push(last);
            rest = start;
        }
        // Code 256 is the end, and 257 is unused.
        let first = u8::try_from(rest).ok()?;
        self.pending.push(first);
        if let Some((previous, _)) = self.previous.filter(|_| next_entry < Self::CODES) {
            self.table.push((previous, first));
        }
        self.previous = Some((code, first));
        Some(())
    }
}

impl Iterator for Lzw<'_, '_> {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        if self.pending.is_empty() {
            self.read_string()?;
        }
        self.pending.pop()
    }
}
