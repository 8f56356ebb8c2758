//! The address space, and the wiring of the chips. The chips act at events, so between two of those only the CPU runs.

use super::cartridge::{Cartridge, Mode};
use super::cia::{Cia, FLAG};
use super::datasette::Datasette;
use super::sid;
use super::standard::Standard;
use super::vic::{Vic, VideoMemory};
use crate::petscii::font::ROM_SIZE;

/// The CPU runs whole instructions. Most that reach a chip do so in their fourth cycle.
const ACCESS_DELAY: u64 = 3;
const TAPE_SENSE: u8 = 0x10;
const TAPE_MOTOR_OFF: u8 = 0x20;

/// What stands in for the three ROMs.
pub struct Roms {
    /// BASIC, then the KERNAL.
    pub code: [u8; 0x4000],
    pub font: [u8; ROM_SIZE],
}

impl Roms {
    /// For an address in $A000-$BFFF or $E000-$FFFF.
    pub fn offset(address: u16) -> usize {
        usize::from(address & 0x1FFF | address >> 1 & 0x2000)
    }
}

/// What the CPU finds in 4 KB of addresses.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Area {
    Ram,
    Rom,
    Font,
    Io,
    CartridgeLow,
    CartridgeHigh,
}

pub struct Bus {
    pub ram: Box<[u8; 0x10000]>,
    /// For each byte of RAM, what `stamp` was when it was last written.
    pub stamps: Box<[u8; 0x10000]>,
    pub stamp: u8,
    pub colours: [u8; 0x400],
    pub roms: &'static Roms,
    areas: [Area; 16],
    /// The 6510's own port. RAM holds its direction at address 0, and what it reads as at address 1.
    port: u8,
    pub standard: Standard,
    pub vic: Vic,
    pub cias: [Cia; 2],
    pub sid: sid::Port,
    cartridge: Option<Cartridge>,
    pub tape: Option<Datasette>,
    /// The cycle at which the current instruction began.
    pub now: u64,
    pub next_event: u64,
    /// The next event of a CIA or the tape.
    next_timed_event: u64,
    pub irq: bool,
    /// An NMI that the CPU has not taken yet.
    pub nmi: bool,
    nmi_line: bool,
    /// Set by all that could make a loop act differently the next time round.
    pub has_changed: bool,
    /// Whether a loop may be waiting for a raster line.
    was_vic_read: bool,
    /// How often the serial lines were read. A fast loader does little else.
    pub serial_reads: u64,
    /// The cycle, address and value of the last read from a chip.
    last_read: (u64, u16, u8),
}

fn zeroed() -> Box<[u8; 0x10000]> {
    Box::new([0; 0x10000])
}

impl Bus {
    pub fn new(standard: Standard, roms: &'static Roms) -> Self {
        let mut bus = Self {
            ram: zeroed(),
            stamps: zeroed(),
            stamp: 0,
            colours: [0; 0x400],
            roms,
            areas: [Area::Ram; 16],
            port: 0,
            standard,
            vic: Vic::new(standard),
            cias: Default::default(),
            sid: sid::Port::default(),
            cartridge: None,
            tape: None,
            now: 0,
            next_event: 0,
            next_timed_event: 0,
            was_vic_read: false,
            irq: false,
            nmi: false,
            nmi_line: false,
            has_changed: true,
            serial_reads: 0,
            last_read: (u64::MAX, 0, 0),
        };
        bus.apply_port();
        bus
    }

    pub fn plug_in(&mut self, cartridge: Cartridge) {
        self.cartridge = Some(cartridge);
        self.apply_port();
    }

    #[inline(always)]
    pub fn is_ram(&self, address: u16) -> bool {
        self.areas[usize::from(address >> 12)] == Area::Ram
    }

    pub fn is_rom(&self, address: u16) -> bool {
        self.areas[usize::from(address >> 12)] == Area::Rom
    }

    pub fn is_tape_moving(&self) -> bool {
        self.tape.as_ref().is_some_and(Datasette::is_moving)
    }

    /// Whether the VIC shows text from $0400 in the built-in font, as after a reset.
    pub fn shows_default_screen(&self) -> bool {
        let is_text = self.vic.read(0x11) & 0x60 == 0;
        is_text && self.vic.read(0x18) & 0xFC == 0x14 && self.cias[1].pins(0) & 3 == 3
    }

    /// Sets the banks and the tape's motor by the port and the cartridge's lines.
    fn apply_port(&mut self) {
        let (direction, pulled_up) = (self.ram[0], if self.tape.is_some() { 0x07 } else { 0x07 | TAPE_SENSE });
        let pins = self.port & direction | pulled_up & !direction;
        self.ram[1] = pins;
        if let Some(tape) = &mut self.tape {
            tape.set_motor(pins & TAPE_MOTOR_OFF == 0, self.now);
            self.schedule();
        }
        let mode = self.cartridge.as_ref().map_or(Mode::Off, |cartridge| cartridge.mode);
        let (has_basic, has_kernal) = (pins & 3 == 3, pins & 2 != 0);
        let when = |is_there, area| if is_there { area } else { Area::Ram };
        let chips = when(pins & 3 != 0, if pins & 4 != 0 { Area::Io } else { Area::Font });
        let (low, kernal) = (when(has_basic && mode != Mode::Off, Area::CartridgeLow), when(has_kernal, Area::Rom));
        let [at_8000, at_a000, at_d000, at_e000] = match mode {
            Mode::Ultimax => [Area::CartridgeLow, Area::Ram, Area::Io, Area::CartridgeHigh],
            Mode::Rom16K => [low, when(has_kernal, Area::CartridgeHigh), chips, kernal],
            _ => [low, when(has_basic, Area::Rom), chips, kernal],
        };
        self.areas[8..].copy_from_slice(&[at_8000, at_8000, at_a000, at_a000, Area::Ram, at_d000, at_e000, at_e000]);
    }

    fn video(&mut self) -> (&mut Vic, VideoMemory<'_>) {
        let memory = VideoMemory {
            ram: &self.ram,
            colours: &self.colours,
            font: &self.roms.font,
            bank: usize::from(!self.cias[1].pins(0) & 3) * 0x4000,
            ultimax: self.cartridge.as_ref().filter(|cartridge| cartridge.mode == Mode::Ultimax),
        };
        (&mut self.vic, memory)
    }

    /// Lets the chips act up to `ahead` cycles into the current instruction, and gives that cycle.
    #[inline(always)]
    pub fn catch_up(&mut self, ahead: u64) -> u64 {
        if self.now + ahead >= self.next_event {
            self.run_events(ahead);
        }
        self.now + ahead
    }

    fn run_events(&mut self, ahead: u64) {
        let line = self.vic.line();
        while self.vic.next_event <= self.now + ahead {
            let (due, (vic, memory)) = (self.vic.next_event, self.video());
            let stolen = vic.act(&memory);
            // The CPU loses nothing while it is not running, as between two calls of a tune.
            self.now += if self.now < due + self.standard.line_cycles { stolen } else { 0 };
        }
        if self.vic.line() != line {
            self.has_changed |= std::mem::take(&mut self.was_vic_read);
        }
        let cycle = self.now + ahead;
        if self.next_timed_event <= cycle {
            while let Some(tape) = self.tape.as_mut().filter(|tape| tape.next_pulse <= cycle) {
                tape.end_pulse();
                self.cias[0].raise(FLAG);
            }
            self.cias.iter_mut().filter(|cia| cia.next_event() <= cycle).for_each(|cia| cia.advance_to(cycle));
            self.has_changed = true;
            self.schedule();
        } else {
            self.schedule_vic();
        }
    }

    /// Lets time pass up to the first event that a waiting CPU could notice, or the last one before `end`.
    pub fn wait_for_change(&mut self, end: u64, allows_irq: bool) {
        self.has_changed = false;
        while !(self.has_changed || self.nmi || (self.irq && allows_irq)) {
            self.now = self.now.max(self.next_event);
            if self.now >= end {
                return;
            }
            self.run_events(0);
        }
    }

    /// Works out the interrupt lines and the next event.
    fn schedule(&mut self) {
        let [first, second] = &self.cias;
        self.nmi |= second.is_interrupting && !self.nmi_line;
        self.nmi_line = second.is_interrupting;
        let next_pulse = self.tape.as_ref().map_or(u64::MAX, |tape| tape.next_pulse);
        self.next_timed_event = next_pulse.min(first.next_event()).min(second.next_event());
        self.schedule_vic();
    }

    /// The same, where only the VIC has changed.
    #[inline(always)]
    fn schedule_vic(&mut self) {
        self.irq = self.cias[0].is_interrupting || self.vic.is_interrupting();
        self.next_event = self.vic.next_event.min(self.next_timed_event);
    }

    fn read_cia(&mut self, address: u16, cycle: u64) -> u8 {
        let (index, register) = (usize::from(address >> 8 & 1), usize::from(address & 15));
        self.cias[index].advance_to(cycle);
        let value = self.cias[index].read(register);
        self.has_changed |= (4..12).contains(&register) || (register == 13 && value != 0);
        self.schedule();
        if (index, register) != (1, 0) {
            return value;
        }
        // The inputs CLOCK and DATA show the computer's own outputs, inverted. A drive answers ATN by pulling DATA.
        (self.serial_reads, self.has_changed) = (self.serial_reads + 1, true);
        let pulled = value << 2 | value << 4 & 0x80;
        value & 0x3F | !pulled & 0xC0
    }

    fn read_io(&mut self, address: u16) -> u8 {
        let cycle = self.catch_up(ACCESS_DELAY);
        let value = match address {
            ..0xD400 => {
                self.was_vic_read = true;
                self.vic.read(usize::from(address & 0x3F))
            }
            0xD400..0xD800 => {
                self.has_changed = true;
                self.sid.read(address, cycle)
            }
            0xD800..0xDC00 => self.colours[usize::from(address & 0x3FF)],
            0xDC00..0xDE00 => self.read_cia(address, cycle),
            _ => {
                let value = self.cartridge.as_mut().map_or(0, |cartridge| cartridge.read(address));
                self.apply_port();
                value
            }
        };
        self.last_read = (self.now, address, value);
        value
    }

    fn write_io(&mut self, address: u16, value: u8) {
        // An instruction that reads, modifies and writes first writes the old value. `INC $D019` relies on that.
        if let (cycle, read_from, old) = std::mem::replace(&mut self.last_read, (u64::MAX, 0, 0))
            && (cycle, read_from) == (self.now, address)
        {
            self.write_io(address, old);
        }
        let cycle = self.catch_up(ACCESS_DELAY);
        match address {
            ..0xD400 => {
                let (vic, memory) = self.video();
                self.now += vic.write(usize::from(address & 0x3F), value, cycle, &memory);
                self.schedule_vic();
            }
            0xD400..0xD800 => self.sid.write(address, value, cycle),
            0xD800..0xDC00 => self.colours[usize::from(address & 0x3FF)] = value & 15,
            0xDC00..0xDE00 => {
                let (vic, memory) = self.video();
                vic.before_change(cycle, &memory);
                let cia = &mut self.cias[usize::from(address >> 8 & 1)];
                cia.advance_to(cycle);
                cia.write(usize::from(address & 15), value);
                self.schedule();
            }
            _ => match &mut self.cartridge {
                Some(cartridge) => {
                    cartridge.write(address, value);
                    self.apply_port();
                }
                None => self.sid.write(address, value, cycle),
            },
        }
    }

    #[inline(never)]
    fn read_beyond_ram(&mut self, address: u16) -> u8 {
        match (self.areas[usize::from(address >> 12)], &self.cartridge) {
            (Area::Io, _) => self.read_io(address),
            (Area::Font, _) => self.roms.font[usize::from(address) % ROM_SIZE],
            (Area::CartridgeLow, Some(cartridge)) => cartridge.rom(false, address.into()),
            (Area::CartridgeHigh, Some(cartridge)) => cartridge.rom(true, address.into()),
            _ => self.roms.code[Roms::offset(address)],
        }
    }

    #[inline(never)]
    fn write_beyond_ram(&mut self, address: u16, value: u8) {
        match address {
            0 => self.ram[0] = value,
            1 => self.port = value,
            _ => return self.write_io(address, value),
        }
        self.apply_port();
    }
}

impl mos6502::memory::Bus for Bus {
    #[inline(always)]
    fn get_byte(&mut self, address: u16) -> u8 {
        if self.is_ram(address) { self.ram[usize::from(address)] } else { self.read_beyond_ram(address) }
    }

    fn set_byte(&mut self, address: u16, value: u8) {
        self.has_changed = true;
        if address < 2 || self.areas[usize::from(address >> 12)] == Area::Io {
            return self.write_beyond_ram(address, value);
        }
        self.ram[usize::from(address)] = value;
        self.stamps[usize::from(address)] = self.stamp;
    }
}
