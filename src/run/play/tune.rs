//! Calling a tune's routines as a SID player does.

use super::source::{Source, take_log};
use crate::bytes::Read;
use crate::c64::sid::{SidModel, Write};
use crate::c64::{Bus, C64, Stop, Watcher};
use crate::error::Result;
use crate::model::Playback;
use crate::run::start::obstacle;

/// Routines are given this address to return to. No code can lie there.
const RETURN: u16 = 1;
/// Where the KERNAL's interrupt goes on. Some play routines jump there in place of returning.
const INTERRUPT_EXITS: [u16; 4] = [0xEA31, 0xEA7E, 0xEA81, 0xFEBC];
/// In seconds: how long the init routine and one call of the play routine may take, and how long a tune that runs by
/// itself may be silent at first.
const INIT_BUDGET: u64 = 5;
const PLAY_BUDGET: u64 = 1;
const SILENCE_BUDGET: u64 = 30;
/// A tune that has written this often is taken to be playing.
const MOST_EARLY_WRITES: usize = 200_000;

struct UntilReturn {
    is_play_routine: bool,
}

impl Watcher for UntilReturn {
    #[inline(always)]
    fn pauses_at(&mut self, pc: u16, bus: &Bus) -> bool {
        pc <= RETURN || (self.is_play_routine && bus.is_rom(pc) && INTERRUPT_EXITS.contains(&pc))
    }
}

pub struct RunningTune {
    c64: C64,
    playback: Playback,
    /// Whether the CIA's timer sets the pace, and not the screen.
    has_timer: bool,
    /// The cycle at which to call the play routine next, unless the tune runs by itself.
    next_call: Option<u64>,
    origin: u64,
}

/// The value for the CPU's port that leaves a routine visible.
fn banks_for(routine: u16) -> u8 {
    match routine {
        ..0xA000 => 0x37,
        0xA000..0xD000 => 0x36,
        0xD000..0xE000 => 0x34,
        _ => 0x35,
    }
}

impl RunningTune {
    /// `song` counts from 1.
    pub fn new(program: &[u8], playback: &Playback, song: u16) -> Self {
        let mut c64 = C64::new(playback.standard);
        let (bus, load) = (c64.bus_mut(), usize::from(program.le16(0)));
        bus.ram[load..].iter_mut().zip(program.span(2, usize::MAX)).for_each(|(to, from)| *to = *from);
        bus.sid.further_chips = playback.chips.iter().skip(1).map(|(address, _)| *address).collect();
        bus.sid.log = Some(Vec::new());
        for (address, _) in &playback.chips {
            c64.poke(address + 0x18, 0x0F);
        }
        c64.poke(0, 0x2F);
        c64.poke(1, if playback.is_real { 0x37 } else { banks_for(playback.init) });
        c64.call(playback.init, (song - 1) as u8, RETURN, playback.is_real);
        let has_timer = playback.timers >> (song - 1).min(31) & 1 != 0;
        Self { c64, playback: playback.clone(), has_timer, next_call: None, origin: 0 }
    }

    fn seconds(&self, count: u64) -> u64 {
        count * u64::from(self.clock())
    }

    fn check_running(&self) -> Result<()> {
        match (self.c64.stop, obstacle(&self.c64)) {
            (None | Some(Stop::Ended), _) | (_, None) => Ok(()),
            (stop, _) if stop == Some(Stop::Basic) || self.c64.needs_basic_rom() => {
                fail!(Unsupported, "The tune cannot be played. It needs BASIC.")
            }
            (_, Some(reason)) => fail!(Damaged, "The tune cannot be played. {reason}"),
        }
    }

    /// Lets the tune's own interrupts play it. Once init has returned, the CPU only waits for those.
    fn run_by_itself(&mut self, end: u64) -> Result<()> {
        while self.c64.run_watched(end, &mut UntilReturn { is_play_routine: false }) {
            self.c64.wait_for_interrupt(end);
        }
        self.check_running()
    }

    fn call_play(&mut self, cycle: u64) -> Result<()> {
        let play = self.playback.play;
        self.c64.wait_until(cycle);
        self.c64.poke(1, banks_for(play));
        self.c64.call(play, 0, RETURN, false);
        if !self.c64.run_watched(cycle + self.seconds(PLAY_BUDGET), &mut UntilReturn { is_play_routine: true }) {
            self.check_running()?;
            fail!(Damaged, "The tune hangs: its play routine at ${play:04X} does not return.");
        }
        let bus = self.c64.bus();
        let period =
            if self.has_timer { u64::from(bus.cias[0].timer_a_latch()) + 1 } else { bus.standard.frame_cycles() };
        self.next_call = Some(bus.now.max(cycle + period));
        Ok(())
    }
}

impl Source for RunningTune {
    fn clock(&self) -> u32 {
        self.playback.standard.clock
    }

    fn chips(&self) -> Vec<SidModel> {
        self.playback.chips.iter().map(|(_, model)| *model).collect()
    }

    fn prepare(&mut self) -> Result<bool> {
        let (end, Playback { init, play, is_real, .. }) = (self.c64.now() + self.seconds(1) / 2, &self.playback);
        let (init, is_called) = (*init, *play != 0 && !is_real);
        if !is_called {
            self.run_by_itself(end)?;
        } else if self.c64.run_watched(end, &mut UntilReturn { is_play_routine: false }) {
            self.origin = self.c64.now();
            self.next_call = Some(self.origin);
            return Ok(true);
        }
        self.check_running()?;
        // An init routine that plays and never returns is left to it.
        let sid = &self.c64.bus().sid;
        let is_playing = sid.is_heard || sid.log.as_ref().is_some_and(|log| log.len() > MOST_EARLY_WRITES);
        match is_called {
            true if end < self.seconds(INIT_BUDGET) && self.c64.stop.is_none() => Ok(false),
            _ if is_playing => Ok(true),
            true => fail!(Damaged, "The tune hangs: its init routine at ${init:04X} does not return."),
            false if end < self.seconds(SILENCE_BUDGET) && self.c64.stop.is_none() => Ok(false),
            false => fail!(Damaged, "The tune hangs: it makes no sound in its first {SILENCE_BUDGET} seconds."),
        }
    }

    fn writes_until(&mut self, end: u64) -> Result<Vec<Write>> {
        if self.next_call.is_none() {
            self.run_by_itself(end)?;
        }
        while let Some(cycle) = self.next_call.filter(|&cycle| cycle < self.origin + end) {
            self.call_play(cycle)?;
        }
        Ok(take_log(&mut self.c64, self.origin))
    }
}
