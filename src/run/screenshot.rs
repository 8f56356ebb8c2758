//! Running a program and choosing the frame that shows it best.

use super::clock::{Clock, FRAME, SECOND};
use super::score::{LEAST, has_default_colours, score};
use super::start::{obstacle, start};
use super::task::Task;
use crate::c64::{C64, Frame, HEIGHT, Stop, WIDTH};
use crate::error::Result;
use crate::format::Medium;
use crate::limits;
use crate::render::{C64_COLOURS, Canvas, Pixels};
use serde::Serialize;

/// The screen is looked at twice a second.
const FRAMES_PER_LOOK: u32 = 24;
const FRAMES_PER_STEP: u32 = 6;
/// A frame with this score is a title screen, and the search ends unless a clearly better one soon follows.
const GOOD: u32 = 1500;
const WAIT_FOR_BETTER: u64 = 4 * SECOND;
/// A picture that loads from tape can pause for longer between its parts.
const WAIT_WHILE_LOADING: u64 = 20 * SECOND;

#[derive(Default, Serialize)]
pub struct Screenshot {
    pub pixels: Option<Pixels>,
    /// When it was taken.
    pub seconds: f64,
    /// Why there is none.
    pub reason: Option<String>,
    /// Whether the program has made a sound by the end of the search.
    pub heard: bool,
}

struct Candidate {
    frame: Frame,
    score: u32,
    cycle: u64,
}

pub struct Shooting {
    /// The error says why the program cannot start.
    c64: Result<C64>,
    clock: Clock,
    /// The cycle to take the picture at, in place of the best one.
    moment: Option<u64>,
    /// The frames since the last look, and how many of them ended below $0800.
    frames: (u32, u32),
    best: Option<Candidate>,
    /// The score and the cycle of the last frame that was clearly better than those before it.
    last_gain: (u32, u64),
}

fn look(c64: &mut C64) -> Candidate {
    let cycle = c64.now();
    let frame = c64.draw_frame();
    Candidate { score: score(&frame), frame, cycle }
}

impl Shooting {
    pub fn new(medium: &Medium, entry: Option<usize>, seconds: Option<f64>) -> Result<Self> {
        entry.map(|entry| medium.entry(entry)).transpose()?;
        let seconds = seconds.map(|seconds| limits::check_seconds(seconds, limits::SCREENSHOT_SECONDS)).transpose()?;
        let moment = seconds.map(|seconds| (seconds * SECOND as f64) as u64);
        Ok(Self {
            c64: start(medium, entry),
            clock: Clock::default(),
            moment,
            frames: (0, 0),
            best: None,
            last_gain: (0, 0),
        })
    }

    /// Gives true once the moment has come.
    fn approach(&mut self, moment: u64) -> bool {
        let Ok(c64) = &mut self.c64 else { return true };
        c64.run_until(moment.min(c64.now() + u64::from(FRAMES_PER_STEP) * FRAME));
        if c64.now() < moment && c64.stop.is_none() {
            return false;
        }
        let taken = Candidate { cycle: moment, ..look(c64) };
        let is_bare = taken.score <= LEAST && has_default_colours(&taken.frame.pixels);
        self.best = (!is_bare || c64.stop.is_none()).then_some(taken);
        true
    }

    /// Runs on, looks if that is due, and gives true if the search is over.
    fn search(&mut self) -> bool {
        let Ok(c64) = &mut self.c64 else { return true };
        for _ in 0..FRAMES_PER_STEP {
            self.clock.run_frame(c64);
            self.frames = (self.frames.0 + 1, self.frames.1 + u32::from(c64.pc() < 0x0800));
        }
        if self.frames.0 < FRAMES_PER_LOOK {
            return false;
        }
        let (_, frames_in_low_memory) = std::mem::take(&mut self.frames);
        let taken = look(c64);
        // Depackers run below $0800, and leave litter on the screen.
        let is_unpacking = 4 * frames_in_low_memory > FRAMES_PER_LOOK && c64.bus().shows_default_screen();
        let is_loading = c64.bus().is_tape_moving();
        let least = match c64.stop {
            _ if is_unpacking && !is_loading => u32::MAX,
            // BASIC may have printed only a part of its screen.
            Some(Stop::Basic) => GOOD,
            Some(stop) if !stop.is_orderly() => u32::MAX,
            _ => LEAST,
        };
        if taken.score > least.max(self.best.as_ref().map_or(0, |best| best.score)) {
            if taken.score > self.last_gain.0 + self.last_gain.0 / 8 {
                self.last_gain = (taken.score, taken.cycle);
            }
            self.best = Some(taken);
        }
        let wait = if is_loading { WAIT_WHILE_LOADING } else { WAIT_FOR_BETTER };
        self.clock.is_up(c64) || (self.last_gain.0 > GOOD && c64.now() > self.last_gain.1 + wait)
    }

    fn outcome(&mut self) -> Screenshot {
        let c64 = match &self.c64 {
            Ok(c64) => c64,
            Err(refusal) => return Screenshot { reason: Some(refusal.message.clone()), ..Screenshot::default() },
        };
        let heard = c64.bus().sid.is_heard;
        let Some(Candidate { frame, cycle, .. }) = self.best.take() else {
            let reason = obstacle(c64).unwrap_or("It shows no picture in its first 30 seconds.".into());
            return Screenshot { reason: Some(reason), heard, ..Screenshot::default() };
        };
        let canvas = Canvas::from_fn(WIDTH, HEIGHT, |x, y| C64_COLOURS[usize::from(frame.pixels[y * WIDTH + x])]);
        Screenshot { pixels: Some(canvas.into()), seconds: cycle as f64 / SECOND as f64, reason: None, heard }
    }
}

impl Task for Shooting {
    type Outcome = Screenshot;

    fn step(&mut self) -> Result<Option<Screenshot>> {
        let is_done = match self.moment {
            Some(moment) => self.approach(moment),
            None => self.search(),
        };
        Ok(is_done.then(|| self.outcome()))
    }
}
