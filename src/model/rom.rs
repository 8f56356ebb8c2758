//! A cartridge's chips as one binary, as it would be burnt into its EPROMs.

use super::cartridge::{Cartridge, Chip};
use super::hardware::Layout;
use crate::error::Result;
use crate::finding::Finding;
use crate::limits;
use crate::tally::sort_by;

const ERASED: u8 = 0xFF;
const LOW_ADDRESS: u16 = 0x8000;
const KB: u64 = 1024;

impl Cartridge {
    /// Each chip at its place, with $FF in the gaps. An EEPROM, and a chip whose place is taken, come after the rest.
    pub fn rom(&self, losses: &mut Vec<Finding>) -> Result<Vec<u8>> {
        let (mut chips, mut after): (Vec<&Chip>, Vec<&Chip>) =
            self.chips.iter().filter(|chip| chip.size() > 0).partition(|chip| !chip.is_eeprom());
        sort_by(&mut chips, |chip| u64::from(chip.bank) << 16 | u64::from(chip.address));
        let mut placed: Vec<(u64, &Chip)> =
            offsets(&chips, self.hardware().map_or(Layout::InOrder, |hardware| hardware.1));
        sort_by(&mut placed, |(offset, _)| *offset);
        let mut rom = Vec::new();
        for (offset, chip) in placed {
            limits::check("The ROM", offset + chip.size(), limits::MEDIUM)?;
            if offset < rom.len() as u64 {
                let (bank, address) = (chip.bank, chip.address);
                losses.push(finding!(
                    LOST_PLACE,
                    "The chip of bank {bank} at ${address:04X} overlaps another, so it comes after the ROM."
                ));
                after.push(chip);
                continue;
            }
            rom.resize(offset as usize, ERASED);
            rom.extend_from_slice(&chip.data);
            rom.resize(rom.len() + chip.missing, ERASED);
        }
        after.iter().for_each(|chip| rom.extend_from_slice(&chip.data));
        Ok(rom)
    }
}

/// Each of the chips, which are sorted by bank and address, with its offset.
fn offsets<'a>(chips: &[&'a Chip], layout: Layout) -> Vec<(u64, &'a Chip)> {
    let banks = || chips.chunk_by(|a, b| a.bank == b.bank);
    let bank_size = banks().map(|bank| bank.iter().map(|chip| chip.size()).sum::<u64>()).max().unwrap_or(0);
    let chip_size = if chips.last().is_some_and(|chip| chip.bank >= 64) { 2048 * KB } else { 1024 * KB };
    // A bank's high chip keeps its place when the low one is left out.
    let above_first = |chip: &Chip| u64::from(chip.address.saturating_sub(LOW_ADDRESS)).min(bank_size - chip.size());
    let (mut placed, mut before) = (Vec::new(), 0);
    for chips in banks() {
        let mut within = 0;
        for &chip in chips {
            let (bank, high) = (u64::from(chip.bank), u64::from(chip.address != LOW_ADDRESS));
            let offset = match layout {
                Layout::InOrder => before + within,
                Layout::Banks if within == 0 => bank * bank_size + above_first(chip),
                Layout::Banks => bank * bank_size + within,
                Layout::Halves => (2 * bank + high) * 8 * KB,
                Layout::FunPlay => (bank >> 3 & 7 | (bank & 1) << 3) * 8 * KB,
                Layout::TwoChips => bank * 16 * KB + high * chip_size,
            };
            placed.push((offset, chip));
            within += chip.size();
        }
        before += within;
    }
    placed
}
