//! A cartridge in the expansion port: its banks, and the registers that switch them.

const BANK: usize = 0x2000;
const MOST_BANKS: usize = 128;

/// Which addresses the cartridge claims, by its EXROM and GAME lines.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Off,
    Rom8K,
    Rom16K,
    Ultimax,
}

impl Mode {
    fn of_lines(pulls_exrom: bool, pulls_game: bool) -> Self {
        match (pulls_exrom, pulls_game) {
            (false, false) => Self::Off,
            (true, false) => Self::Rom8K,
            (true, true) => Self::Rom16K,
            (false, true) => Self::Ultimax,
        }
    }

    fn unless(self, off_bit: u8) -> Self {
        if off_bit == 0 { self } else { Self::Off }
    }
}

/// The new bank and mode after an access to $DE00-$DFFF. `None` leaves one as it is.
type Switch = (Option<u8>, Option<Mode>);

/// How one type of hardware switches its banks.
struct Banking {
    /// Its number in a CRT.
    hardware: u16,
    /// The mode after a reset, where a CRT's header is not to be trusted.
    start: Option<Mode>,
    on_write: fn(address: u16, value: u8) -> Switch,
    on_read: fn(address: u16) -> Switch,
}

const NOTHING: Switch = (None, None);
const OCEAN: u16 = 5;
const EASY_FLASH: u16 = 32;

const fn row(hardware: u16, start: Option<Mode>, on_write: fn(u16, u8) -> Switch) -> Banking {
    Banking { hardware, start, on_write, on_read: |_| NOTHING }
}

fn in_first_page(address: u16, bank: Option<u8>, mode: Option<Mode>) -> Switch {
    if address < 0xDF00 { (bank, mode) } else { NOTHING }
}

fn bank_and_off_bit(address: u16, bank: u8, off_bit: u8) -> Switch {
    in_first_page(address, Some(bank), Some(Mode::Rom8K.unless(off_bit)))
}

const ROM_8K: Option<Mode> = Some(Mode::Rom8K);
const ROM_16K: Option<Mode> = Some(Mode::Rom16K);

const BANKINGS: [Banking; 12] = [
    row(0, None, |_, _| NOTHING),
    // Simons' BASIC
    Banking {
        on_read: |at| in_first_page(at, None, ROM_8K),
        ..row(4, ROM_16K, |at, _| in_first_page(at, None, ROM_16K))
    },
    row(OCEAN, None, |at, value| in_first_page(at, Some(value & 0x3F), None)),
    // Fun Play. A CRT numbers its banks by the register's value.
    row(7, ROM_8K, |at, value| bank_and_off_bit(at, value & 0x39, value & 0x80)),
    // Super Games
    row(
        8,
        ROM_16K,
        |at, value| if at < 0xDF00 { NOTHING } else { (Some(value & 3), Some(Mode::Rom16K.unless(value & 4))) },
    ),
    // C64 Game System
    Banking {
        on_read: |at| in_first_page(at, Some(at as u8 & 0x3F), None),
        ..row(15, ROM_8K, |at, _| in_first_page(at, Some(at as u8 & 0x3F), None))
    },
    // Dinamic
    Banking { on_read: |at| in_first_page(at, Some(at as u8 & 0x0F), None), ..row(17, ROM_8K, |_, _| NOTHING) },
    // Magic Desk
    row(19, ROM_8K, |at, value| bank_and_off_bit(at, value & 0x7F, value & 0x80)),
    row(EASY_FLASH, Some(Mode::Ultimax), |at, value| match at & 2 {
        0 => in_first_page(at, Some(value & 0x3F), None),
        // Unless bit 2 is set, the jumper that starts the cartridge holds GAME.
        _ => in_first_page(at, None, Some(Mode::of_lines(value & 2 != 0, value & 5 != 4))),
    }),
    // RGCD
    row(57, ROM_8K, |at, value| bank_and_off_bit(at, value & 7, value & 8)),
    // GMod2. Selecting its EEPROM hides the ROM.
    row(60, ROM_8K, |at, value| bank_and_off_bit(at, value & 0x3F, value & 0x40)),
    // Magic Desk 16
    row(85, ROM_16K, |at, value| in_first_page(at, Some(value & 0x7F), Some(Mode::Rom16K.unless(value & 0x80)))),
];

pub struct Cartridge {
    banking: &'static Banking,
    /// The banks of ROML, at $8000, and of ROMH, at $A000 or $E000.
    roms: [Vec<u8>; 2],
    bank: usize,
    /// The address lines that a ROM of this size has.
    bank_mask: usize,
    pub mode: Mode,
    /// An EasyFlash's RAM at $DF00.
    ram: [u8; 256],
}

impl Cartridge {
    /// An empty cartridge, if that hardware is emulated.
    pub fn new(hardware: u16, pulls_exrom: bool, pulls_game: bool) -> Option<Self> {
        let banking = BANKINGS.iter().find(|banking| banking.hardware == hardware)?;
        let mode = match banking.start.unwrap_or(Mode::of_lines(pulls_exrom, pulls_game)) {
            Mode::Off => Mode::Rom16K,
            mode => mode,
        };
        Some(Self { banking, roms: Default::default(), bank: 0, bank_mask: 0, mode, ram: [0; 256] })
    }

    pub fn add_chip(&mut self, bank: usize, address: u16, data: &[u8]) {
        if bank >= MOST_BANKS {
            return;
        }
        self.bank_mask |= (bank + 1).next_power_of_two() - 1;
        for (index, part) in data.chunks(BANK).take(2).enumerate() {
            let is_high = address >= 0xA000 || index == 1;
            // An Ocean cartridge has one ROM, which answers at both addresses.
            for side in (0..2).filter(|&side| side == usize::from(is_high) || self.banking.hardware == OCEAN) {
                let rom = &mut self.roms[side];
                rom.resize(rom.len().max((bank + 1) * BANK), 0xFF);
                // A small chip repeats.
                rom[bank * BANK..][..BANK].iter_mut().zip(part.iter().cycle()).for_each(|(to, from)| *to = *from);
            }
        }
    }

    pub fn rom(&self, is_high: bool, address: usize) -> u8 {
        self.roms[usize::from(is_high)].get(self.bank * BANK + address % BANK).copied().unwrap_or(0xFF)
    }

    fn switch(&mut self, (bank, mode): Switch) {
        self.bank = bank.map_or(self.bank, |bank| usize::from(bank) & self.bank_mask);
        self.mode = mode.unwrap_or(self.mode);
    }

    pub fn read(&mut self, address: u16) -> u8 {
        self.switch((self.banking.on_read)(address));
        let has_ram = self.banking.hardware == EASY_FLASH && address >= 0xDF00;
        if has_ram { self.ram[usize::from(address & 0xFF)] } else { 0xFF }
    }

    pub fn write(&mut self, address: u16, value: u8) {
        self.switch((self.banking.on_write)(address, value));
        if address >= 0xDF00 {
            self.ram[usize::from(address & 0xFF)] = value;
        }
    }
}
