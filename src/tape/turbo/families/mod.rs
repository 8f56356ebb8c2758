//! What a row cannot say: chains, ciphers, and headers of a shape of their own.

mod blocks;
mod chains;
mod cyberload;
mod pairs;
mod visiload;

use super::attempt::Attempt;
use super::loader::Family;

/// Reads what follows a lead. `None` means that it stopped early, and the blocks read so far stand.
pub fn read(attempt: &mut Attempt) -> Option<()> {
    match attempt.loader.family {
        Family::Plain => attempt.plain(),
        Family::Anirog => blocks::anirog(attempt),
        Family::Audiogenic => blocks::audiogenic(attempt),
        Family::Bleepload => blocks::bleepload(attempt),
        Family::JiffyLoad => blocks::jiffy_load(attempt),
        Family::Snakeload => blocks::snakeload(attempt),
        Family::TapeTool => blocks::tape_tool(attempt),
        Family::TapeToolLoader => blocks::tape_tool_loader(attempt),
        Family::TdiF1 => blocks::tdi_f1(attempt),
        Family::TdiF2 => blocks::tdi_f2(attempt),
        Family::UsGold => blocks::us_gold(attempt),
        Family::Novaload => chains::novaload(attempt),
        Family::NovaloadSpecial => chains::novaload_special(attempt),
        Family::Ocean(last_page) => chains::ocean(attempt, last_page),
        Family::Palace(spare) => chains::palace(attempt, spare),
        Family::Wildload => chains::wildload(attempt),
        Family::CyberloadF1 => cyberload::f1(attempt),
        Family::CyberloadF2 => cyberload::f2(attempt),
        Family::CyberloadF3 => cyberload::f3(attempt),
        Family::CyberloadF4 => cyberload::f4(attempt),
        Family::SuperPavloda => pairs::super_pavloda(attempt),
        Family::Supertape => pairs::supertape(attempt),
        Family::TurboTape | Family::Turrican => pairs::turbo_tape(attempt),
        Family::Visiload => visiload::chain(attempt),
    }
}
