//! Running a medium's programs on the emulated C64.

use super::Media;
use crate::error::Result;
use crate::render::Pixels;
use crate::run::{self, Cueing, Layer, PlayOptions, Player, Shooting, Task, Unpacking};

impl Media {
    /// Runs `entry`, or else what the medium would start, and gives the best frame of its first 30 seconds, or the frame
    /// at `seconds`. It is 384 by 272 pixels.
    pub fn screenshot(&self, entry: Option<usize>, seconds: Option<f64>) -> Result<Option<Pixels>> {
        Ok(Shooting::new(&self.0, entry, seconds)?.finish()?.pixels)
    }

    /// The layers of a crunched program, the outermost first. Any other entry has none.
    pub fn unpack(&self, entry: usize) -> Result<Vec<Layer>> {
        Unpacking::new(&self.0, entry)?.finish()
    }

    /// Whether [`play`](Self::play) has anything to hear. To find that out, a program is run until it makes a sound.
    pub fn can_play(&self, entry: Option<usize>) -> Result<bool> {
        run::can_play(&self.0, entry)
    }

    /// A player for a tune, a recording, or what a program plays while it runs. With no entry, a disk or a cartridge
    /// plays what it would start, and a tape its own signal. If there is nothing to hear, the error says why.
    pub fn play(&self, entry: Option<usize>, options: PlayOptions) -> Result<Player> {
        Cueing::new(&self.0, entry, options)?.finish()
    }
}
