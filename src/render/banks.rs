//! A cartridge's chips: a column for each bank, with addresses running down.

use super::canvas::{Area, Canvas};
use super::chart::Chart;
use super::palette::*;
use super::{Hit, LegendItem, Lens, Point, Scene, View, legend};
use crate::finding::Count;
use crate::model::Chip;

const PAGE: usize = 256;

pub struct Banks<'a> {
    chips: &'a [Chip],
    chosen: Option<usize>,
    chart: Chart,
    /// Few banks are drawn as narrow as this many, so that a chip keeps its shape.
    columns: usize,
    banks: usize,
    addresses: (usize, usize),
}

fn end(chip: &Chip) -> usize {
    usize::from(chip.address) + chip.data.len().max(PAGE)
}

fn is_empty(page: &[u8]) -> bool {
    page.iter().all(|&byte| byte == page[0])
}

impl<'a> Banks<'a> {
    pub fn new(chips: &'a [Chip], view: View) -> Self {
        let banks = chips.iter().map(|chip| usize::from(chip.bank) + 1).max().unwrap_or(0);
        let lowest = chips.iter().map(|chip| usize::from(chip.address)).min().unwrap_or(0);
        let (addresses, columns) = ((lowest, chips.iter().map(end).max().unwrap_or(PAGE)), banks.max(4));
        Self {
            chips,
            chosen: view.entry,
            chart: Chart::new(view, [6.0, 1.0, 1.0, 2.5], 6.0 * view.letter() * columns as f64),
            columns,
            banks,
            addresses,
        }
    }

    fn down(&self, address: usize) -> f64 {
        (address - self.addresses.0) as f64 / (self.addresses.1 - self.addresses.0) as f64
    }

    fn across(&self, bank: f64) -> f64 {
        bank / self.columns as f64
    }
}

impl Scene for Banks<'_> {
    fn lens(&self) -> &dyn Lens {
        &self.chart
    }

    fn draw(&self, canvas: &mut Canvas) {
        let chart = &self.chart;
        for (index, chip) in self.chips.iter().enumerate() {
            let (bank, start) = (f64::from(chip.bank), usize::from(chip.address));
            let area = |from, to| {
                chart.area_of((self.across(bank), self.across(bank + 0.9)), (self.down(from), self.down(to)))
            };
            let (colour, whole) = (if Some(index) == self.chosen { CHOSEN_FILE } else { DATA }, area(start, end(chip)));
            canvas.fill(whole, BLANK.towards(colour, 80));
            for (page, bytes) in chip.data.chunks(PAGE).enumerate().filter(|(_, bytes)| !is_empty(bytes)) {
                canvas.fill(area(start + page * PAGE, start + page * PAGE + bytes.len()), colour);
            }
            canvas.fill(Area { top: whole.bottom - chart.letter / 4.0, ..whole }, BACKGROUND);
        }
        let side = (self.addresses.0..self.addresses.1)
            .step_by(0x1000)
            .map(|at| (chart.y.pixel(self.down(at)) + chart.letter / 2.0, format!("${at:04X}")));
        let foot = (0..self.banks).map(|bank| (chart.x.pixel(self.across(bank as f64 + 0.45)), bank.to_string()));
        chart.label(canvas, &side.collect::<Vec<_>>(), &foot.collect::<Vec<_>>());
    }

    fn pick(&self, pixel: Point) -> Option<Hit> {
        let bank = self.chart.inside(pixel).and(self.chart.x.part(pixel.0, self.columns))?;
        let address = self.addresses.0 + self.chart.y.part(pixel.1, self.addresses.1 - self.addresses.0)?;
        let entry = self
            .chips
            .iter()
            .rposition(|chip| usize::from(chip.bank) == bank && (chip.address.into()..end(chip)).contains(&address))?;
        Some(Hit { text: format!("Bank {bank} · ${address:04X}"), entry: Some(entry), ..Hit::default() })
    }

    fn legend(&self) -> Vec<LegendItem> {
        let has = |empty| self.chips.iter().any(|chip| chip.data.chunks(PAGE).any(|page| is_empty(page) == empty));
        let items = [
            has(false).then_some((DATA, "Data")),
            has(true).then_some((BLANK.towards(DATA, 80), "Empty page")),
            self.chosen.map(|_| (CHOSEN_FILE, "Chosen chip")),
        ];
        legend(&Vec::from_iter(items.into_iter().flatten()))
    }

    fn describe(&self) -> String {
        format!(
            "{} in {}, with banks across and addresses down.",
            Count(self.chips.len(), "chip"),
            Count(self.banks, "bank")
        )
    }
}
