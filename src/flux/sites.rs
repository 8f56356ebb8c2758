//! The places on a track where blocks lie, each with its copies from all turns.
//!
//! Copies are matched by place, never by name alone: a protection may write one sector twice with other data.

use super::blocks::{is_sound, sound_header};
use super::line::Line;
use crate::gcr::{Block, Content, Header};
use crate::tally::sort_by;
use std::collections::BTreeMap;

/// How far apart, in bits, two copies of a data block may seem to lie. A dropout can miscount that many.
const DATA_REACH: usize = 600;
/// The same for other blocks, which may follow each other closely.
const NEAR: usize = 80;
/// A header is known again within this part of a turn, which allows for an index that wanders.
const HEADER_REACH_PARTS: usize = 32;

pub struct Site {
    /// In bits round the track.
    pub position: usize,
    /// In the order of the line.
    pub copies: Vec<Block>,
}

impl Site {
    /// The header that most sound copies show.
    pub fn header(&self) -> Option<Header> {
        let headers = || self.copies.iter().filter_map(sound_header);
        headers().max_by_key(|header| headers().filter(|other| other == header).count())
    }

    pub fn holds_data(&self) -> bool {
        self.copies.iter().any(|block| matches!(block.content, Content::Data(..)))
    }
}

fn distance_round(a: usize, b: usize, period: usize) -> usize {
    a.abs_diff(b).min(period - a.abs_diff(b))
}

/// Where the block of the site `index` should start in the turns that have no copy of it, to judge by its neighbours.
pub fn guesses(sites: &[Site], index: usize, period: usize) -> Vec<usize> {
    let site = &sites[index];
    let (before, after) = (&sites[(index + sites.len() - 1) % sites.len()], &sites[(index + 1) % sites.len()]);
    let distance = |from: &Site, to: &Site| (to.position + period - from.position) % period;
    let forwards = before.copies.iter().map(|copy| copy.start + distance(before, site));
    let backwards = after.copies.iter().filter_map(|copy| copy.start.checked_sub(distance(site, after)));
    let mut starts: Vec<_> = site.copies.iter().map(|copy| copy.start).collect();
    for guess in forwards.chain(backwards) {
        if starts.iter().all(|start| start.abs_diff(guess) > period / 2) {
            starts.push(guess);
        }
    }
    starts.split_off(site.copies.len())
}

/// Each block with its position. One slipped bit shifts all that follows, so every known header sets the count right.
fn positions(line: &Line, period: usize) -> Vec<(usize, Block)> {
    let mut known: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    let mut correction = 0;
    let place = |block: &Block| {
        let mut position = (block.start + correction) % period;
        if let Some(header) = sound_header(block) {
            let seen = known.entry((header.track, header.sector, header.id)).or_default();
            let distance = |other: &usize| distance_round(*other, position, period);
            match seen.iter().copied().min_by_key(distance) {
                Some(same) if distance(&same) <= period / HEADER_REACH_PARTS => {
                    (correction, position) = ((correction + period + same - position) % period, same);
                }
                _ => seen.push(position),
            }
        }
        (position, *block)
    };
    line.captured_blocks().iter().map(place).collect()
}

/// Puts each block at the nearest site within `reach`, or at a new one.
fn gather(sites: &mut BTreeMap<usize, Vec<Block>>, (position, block): (usize, Block), reach: usize, period: usize) {
    let neighbours = [
        sites.range(..=position).next_back().or(sites.last_key_value()),
        sites.range(position..).next().or(sites.first_key_value()),
    ];
    let distance = |other: &usize| distance_round(*other, position, period);
    let nearest = neighbours.into_iter().flatten().map(|(&position, _)| position).min_by_key(distance);
    let copies = sites.entry(nearest.filter(|other| distance(other) <= reach).unwrap_or(position)).or_default();
    if copies.len() <= super::capture::MOST_TURNS {
        copies.push(block);
    }
}

/// The sites of a line whose turns are `period` bits long, in order. What is unsound and shows in few turns is noise.
pub fn find(line: &Line, period: usize) -> Vec<Site> {
    let (mut sites, mut data, mut rest) = (BTreeMap::new(), BTreeMap::new(), Vec::new());
    for placed in positions(line, period) {
        match placed.1.content {
            Content::Header(header) if header.is_sound() => gather(&mut sites, placed, NEAR, period),
            Content::Data(..) => gather(&mut data, placed, DATA_REACH, period),
            _ => rest.push(placed),
        }
    }
    for (position, copies) in data {
        sites.entry(position).or_insert(copies);
    }
    rest.into_iter().for_each(|placed| gather(&mut sites, placed, NEAR, period));
    let turns = (line.len + period / 4) / period;
    let mut sites: Vec<_> = sites.into_iter().map(|(position, copies)| Site { position, copies }).collect();
    sites.retain(|site| site.copies.iter().any(is_sound) || site.holds_data() || site.copies.len() * 2 > turns);
    sites.iter_mut().for_each(|site| sort_by(&mut site.copies, |block| block.start as u64));
    sites
}
