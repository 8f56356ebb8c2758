//! What two media have in common.

use crate::bytes::Read;
use crate::disk::Place;
use crate::error::Result;
use crate::finding::Severity;
use crate::format::Medium;
use crate::model::Model;
use serde::Serialize;
use std::collections::HashMap;

/// How two media differ.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The files that differ or that only one has. Files are paired by name.
    pub files: Vec<FileDifference>,
    /// For disks of one drive: the sectors whose bytes or errors differ, or that only one has.
    pub sectors: Option<Vec<Place>>,
}

/// A file that is not the same in both media.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct FileDifference {
    /// Its name.
    pub name: String,
    /// Its index in this medium, if it is there.
    pub here: Option<usize>,
    /// Its index in the other, if it is there.
    pub there: Option<usize>,
}

pub fn compare(medium: &Medium, other: &Medium) -> Result<Comparison> {
    medium.check_total_size()?;
    other.check_total_size()?;
    // File names tell twins apart by their order, and types by their extension.
    let theirs: HashMap<&String, usize> = other.entries().iter().map(|entry| (&entry.file_name, entry.index)).collect();
    let (mut files, mut paired) = (Vec::new(), vec![false; other.entries().len()]);
    for entry in medium.entries() {
        let there = theirs.get(&entry.file_name).copied();
        if let Some(there) = there {
            paired[there] = true;
            if entry.separator || *medium.file(entry.index)?.bytes() == *other.file(there)?.bytes() {
                continue;
            }
        }
        files.push(FileDifference { name: entry.name.clone(), here: Some(entry.index), there });
    }
    let only_there = other.entries().iter().filter(|entry| !paired[entry.index]);
    files.extend(only_there.map(|entry| FileDifference {
        name: entry.name.clone(),
        here: None,
        there: Some(entry.index),
    }));
    Ok(Comparison { files, sectors: differing_sectors(medium, other) })
}

fn differing_sectors(medium: &Medium, other: &Medium) -> Option<Vec<Place>> {
    let (a, b) = (medium.disk().ok()?.sectors(), other.disk().ok()?.sectors());
    let larger = if a.geometry.tracks() > b.geometry.tracks() { a.geometry } else { b.geometry };
    let differs = |&index: &usize| a.all().get(index) != b.all().get(index) || a.status(index) != b.status(index);
    let places = (0..larger.sector_count()).filter(differs).map(|index| larger.place(index));
    (a.geometry.drive == b.geometry.drive).then(|| places.collect())
}

pub fn digest(medium: &Medium) -> Result<u64> {
    match (medium.model(), medium.original_bytes()) {
        (Model::Disk(volume), _) => {
            let disk = volume.disk();
            let sectors = mix(mix(0, disk.sectors().bytes()), disk.sectors().error_bytes());
            let raw = || {
                disk.raw().lanes().fold(mix(sectors, &disk.id()), |digest, (lane, track)| {
                    mix(mix(digest, &[lane.index() as u8, track.zone_at(0)]), &track.bytes)
                })
            };
            Ok(if disk.beyond_sectors().iter().all(|loss| loss.severity == Severity::Info) { sectors } else { raw() })
        }
        // These hold more than their entries.
        (model, Some(bytes)) if !matches!(model, Model::Files(_)) => Ok(mix(0, bytes)),
        _ => {
            medium.check_total_size()?;
            medium
                .entries()
                .iter()
                .try_fold(0, |digest, entry| Ok(mix(mix(digest, &entry.raw_name), &medium.file(entry.index)?.bytes())))
        }
    }
}

pub fn entry_digests(medium: &Medium) -> Result<Vec<u64>> {
    medium.check_total_size()?;
    (0..medium.entries().len()).map(|entry| Ok(mix(0, &medium.file(entry)?.bytes()))).collect()
}

fn mix(seed: u64, bytes: &[u8]) -> u64 {
    let step = |digest: u64, word: u64| {
        let product = (digest ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (product ^ product >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93).rotate_left(29)
    };
    let (words, rest) = bytes.as_chunks();
    let digest =
        words.iter().fold(step(seed, !(bytes.len() as u64)), |digest, word| step(digest, u64::from_le_bytes(*word)));
    step(digest, u64::from_le_bytes(std::array::from_fn(|index| rest.byte(index))))
}
