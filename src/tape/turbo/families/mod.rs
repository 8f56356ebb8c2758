//! What a row cannot say: chains, ciphers, and headers of a shape of their own.

mod blocks;
mod chains;
mod cyberload;
mod pairs;
mod visiload;

use super::loader::Family;
use super::take::Take;

/// Reads what follows a lead. `None` means that it stopped early, and the blocks read so far stand.
pub fn read(take: &mut Take) -> Option<()> {
    match take.loader.family {
        Family::Plain => take.plain(),
        Family::Anirog => blocks::anirog(take),
        Family::Audiogenic => blocks::audiogenic(take),
        Family::Bleepload => blocks::bleepload(take),
        Family::JiffyLoad => blocks::jiffy_load(take),
        Family::Snakeload => blocks::snakeload(take),
        Family::TapeTool => blocks::tape_tool(take),
        Family::TdiF1 => blocks::tdi_f1(take),
        Family::TdiF2 => blocks::tdi_f2(take),
        Family::UsGold => blocks::us_gold(take),
        Family::Novaload => chains::novaload(take),
        Family::NovaloadSpecial => chains::novaload_special(take),
        Family::Ocean(last_page) => chains::ocean(take, last_page),
        Family::Palace(spare) => chains::palace(take, spare),
        Family::Wildload => chains::wildload(take),
        Family::CyberloadF1 => cyberload::f1(take),
        Family::CyberloadF2 => cyberload::f2(take),
        Family::CyberloadF3 => cyberload::f3(take),
        Family::CyberloadF4 => cyberload::f4(take),
        Family::SuperPavloda => pairs::super_pavloda(take),
        Family::Supertape => pairs::supertape(take),
        Family::TurboTape | Family::Turrican => pairs::turbo_tape(take),
        Family::Visiload => visiload::chain(take),
    }
}
