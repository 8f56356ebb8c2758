//! The two video standards, which also set the CPU's speed.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Standard {
    /// Cycles in a second.
    pub clock: u32,
    pub line_cycles: u64,
    pub lines: u16,
}

impl Standard {
    pub const PAL: Self = Self { clock: 985_248, line_cycles: 63, lines: 312 };
    pub const NTSC: Self = Self { clock: 1_022_727, line_cycles: 65, lines: 263 };

    pub const fn frame_cycles(self) -> u64 {
        self.line_cycles * self.lines as u64
    }

    /// The latch that the KERNAL gives timer A for 60 interrupts a second.
    pub fn jiffy_latch(self) -> u16 {
        if self == Self::PAL { 0x4025 } else { 0x4295 }
    }
}
