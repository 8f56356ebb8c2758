//! Where the CPU goes after a routine of the ROM.

use crate::c64::stop::Stop;

pub enum Next {
    Return,
    Jump(u16),
    /// To the address that a vector holds.
    Through(u16),
    /// To the same routine again, after any interrupt.
    Wait,
    Stop(Stop),
}
