//! Why the machine no longer runs instructions.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stop {
    /// At an opcode that halts the CPU, with its address.
    Jam(u16),
    /// At a BRK that the program does not handle.
    Break,
    /// The program reset the machine.
    Reset,
    /// At a statement of BASIC that is more than a starter needs.
    Basic,
    /// BASIC asked for a file that is not there.
    FileNotFound,
    /// Back at BASIC's prompt.
    Ended,
    /// Waiting for someone to type.
    WaitsForKey,
}

impl Stop {
    /// Whether the screen is as the program meant to leave it.
    pub fn is_orderly(self) -> bool {
        matches!(self, Self::Ended | Self::WaitsForKey)
    }
}
