//! The typical one of several values.

pub fn median<T: Ord + Copy>(mut values: Vec<T>) -> Option<T> {
    values.sort_unstable();
    values.get(values.len() / 2).copied()
}

/// For floats that are not negative, and so are in the order of their bits.
pub fn median_float(values: impl Iterator<Item = f32>) -> Option<f32> {
    median(values.map(f32::to_bits).collect()).map(f32::from_bits)
}

/// Of equally common values, the least.
pub fn commonest<T: Ord + Copy>(values: impl Iterator<Item = T>) -> Option<T> {
    let mut values: Vec<_> = values.collect();
    values.sort_unstable();
    values.chunk_by(T::eq).rev().max_by_key(|run| run.len()).map(|run| run[0])
}
