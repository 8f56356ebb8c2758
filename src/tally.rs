//! Order, and the typical one of several values.

/// A stable sort. It sorts the keys alone, so that one sort serves every type.
pub fn sort_by<T>(items: &mut Vec<T>, key: impl Fn(&T) -> u64) {
    let order = order_of(items.iter().map(key).collect());
    let mut unsorted: Vec<_> = items.drain(..).map(Some).collect();
    items.extend(order.into_iter().filter_map(|index| unsorted[index].take()));
}

fn order_of(keys: Vec<u64>) -> Vec<usize> {
    let mut keyed: Vec<_> = keys.into_iter().zip(0..).collect();
    keyed.sort_unstable();
    keyed.into_iter().map(|(_, index)| index).collect()
}

pub fn median(values: impl Iterator<Item = u64>) -> Option<u64> {
    let mut values: Vec<_> = values.collect();
    values.sort_unstable();
    values.get(values.len() / 2).copied()
}

/// For floats that are not negative, and so are in the order of their bits.
pub fn median_float(values: impl Iterator<Item = f32>) -> Option<f32> {
    median(values.map(|value| value.to_bits().into())).map(|bits| f32::from_bits(bits as u32))
}

/// Of equally common values, the least.
pub fn commonest<T: Copy + Into<u64>>(values: impl Iterator<Item = T>) -> Option<T> {
    let mut values: Vec<_> = values.collect();
    sort_by(&mut values, |&value| value.into());
    values.chunk_by(|&a, &b| a.into() == b.into()).rev().max_by_key(|run| run.len()).map(|run| run[0])
}
