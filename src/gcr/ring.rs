//! A track as bits on a circle.

use super::{WINDOW, kernel};

const SYNC_BITS: usize = 10;
/// A word read at any bit holds at least this many of the track's bits.
const WORD_BITS: usize = 57;

/// Bits on a circle, most significant first. Any position is valid: it wraps.
#[derive(Clone, Copy)]
pub struct Ring<'a>(&'a [u8]);

impl<'a> Ring<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(if bytes.is_empty() { &[0] } else { bytes })
    }

    pub fn bits(self) -> usize {
        self.0.len() * 8
    }

    /// The 57 or more bits from `bit`, at the top of a word.
    #[inline(always)]
    pub fn word(self, bit: usize) -> u64 {
        let word = match self.0.get(bit / 8..).and_then(<[u8]>::first_chunk) {
            Some(bytes) => kernel::big_endian(bytes),
            None => self.wrapped_word(bit / 8),
        };
        word << (bit % 8)
    }

    #[cold]
    #[inline(never)]
    fn wrapped_word(self, byte: usize) -> u64 {
        let bytes = self.0[byte % self.0.len()..].iter().chain(self.0.iter().cycle());
        bytes.take(8).fold(0, |word, &byte| word << 8 | u64::from(byte))
    }

    #[cold]
    fn copy_wrapped(self, byte: usize, mut out: &mut [u8]) {
        let mut rest = &self.0[byte % self.0.len()..];
        while !out.is_empty() {
            let (now, later) = out.split_at_mut(rest.len().min(out.len()));
            now.copy_from_slice(&rest[..now.len()]);
            (out, rest) = (later, self.0);
        }
    }

    /// Calls `read` with the bytes from `byte` on; they are copied only if they cross the track's end.
    pub(super) fn with_window<T>(self, byte: usize, read: impl FnOnce(&[u8; WINDOW]) -> T) -> T {
        let mut copy;
        read(match self.0.get(byte..).and_then(<[u8]>::first_chunk) {
            Some(window) => window,
            None => {
                copy = [0; WINDOW];
                self.copy_wrapped(byte, &mut copy);
                &copy
            }
        })
    }

    pub fn bit(self, bit: usize) -> bool {
        self.word(bit) >> 63 == 1
    }

    /// The first block start (a 0 after ten or more 1s) from `bit` up to the track's end.
    pub fn next_block(self, mut bit: usize) -> Option<usize> {
        const TESTED: usize = WORD_BITS - SYNC_BITS;
        while bit < self.bits() {
            bit = bit.max(kernel::skip_to_sync(self.0, bit / 8) * 8);
            let word = self.word(if bit < SYNC_BITS { bit + 2 * self.bits() } else { bit } - SYNC_BITS);
            let two = word & word << 1;
            let four = two & two << 2;
            let ten = four & four << 4 & two << 8;
            let found = (ten & !(word << SYNC_BITS)).leading_zeros() as usize;
            if found < TESTED {
                return Some(bit + found).filter(|&start| start < self.bits());
            }
            bit += TESTED;
        }
        None
    }

    /// The same as `next_block`, and quicker when the answer is `guess`: the processor can go on with a guess while
    /// it checks it, where it would have to wait for a search.
    #[inline(always)]
    pub fn next_block_guessing(self, bit: usize, guess: usize) -> Option<usize> {
        const SYNC_THEN_ZERO: u64 = (1 << (SYNC_BITS + 1)) - 2;
        let is_right = guess >= bit + SYNC_BITS
            && guess < self.bits()
            && self.word(guess - SYNC_BITS) >> (63 - SYNC_BITS) == SYNC_THEN_ZERO
            && kernel::skip_to_sync(self.0, bit / 8) >= guess / 8;
        if is_right { Some(guess) } else { self.next_block(bit) }
    }

    /// How many 1s stand before `bit`.
    pub fn ones_before(self, bit: usize) -> usize {
        let mut ones = 0;
        while ones < self.bits() {
            let run = ((self.word(bit + 5 * self.bits() - ones - 32) >> 32) as u32).trailing_ones() as usize;
            ones += run;
            if run < 32 {
                break;
            }
        }
        ones.min(self.bits())
    }

    /// How many of the bits in `from..to` are 1.
    pub fn count_ones(self, from: usize, to: usize) -> usize {
        let ones = |bit: usize| (self.word(bit) >> (64 - (to - bit).min(WORD_BITS))).count_ones() as usize;
        (from..to).step_by(WORD_BITS).map(ones).sum()
    }

    /// Whether `from..to` holds more than a fill. Fills repeat every 40 bits, be they raw bytes or GCR;
    /// the few breaks that write splices and the edges of syncs leave do not count.
    pub fn holds_data(self, from: usize, to: usize) -> bool {
        const PERIOD: usize = 40;
        const BREAKS_IN_A_FILL: usize = 6;
        let (mut before, mut breaks, mut bit) = (self.word(from), 0, from + PERIOD);
        while bit + PERIOD <= to && breaks <= BREAKS_IN_A_FILL {
            let word = self.word(bit);
            breaks += usize::from((word ^ before) >> (64 - PERIOD) != 0);
            (before, bit) = (word, bit + PERIOD);
        }
        breaks > BREAKS_IN_A_FILL
    }

    pub fn is_all_sync(self) -> bool {
        // A dump of such a track has a few stray bits where the write ended.
        self.0.iter().filter(|&&byte| byte != 0xFF).nth(self.0.len() / 256).is_none()
    }

    /// Whether nothing was ever written here but a fill.
    pub fn is_blank(self) -> bool {
        !self.is_all_sync() && self.next_block(0).is_none() && !self.holds_data(0, self.bits())
    }
}
