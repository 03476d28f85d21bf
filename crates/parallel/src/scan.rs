//! Prefix sums.

use crate::{GRAIN, map_tasks};

/// Replaces each count by the sum of those before it, and returns the sum of all.
///
/// Returns `None`, and leaves the counts alone, if that sum does not fit in `T`.
pub fn prefix_sum<T>(counts: &mut [T]) -> Option<T>
where
    T: Copy + Send + Sync + Into<u64> + TryFrom<u64> + std::ops::Add<Output = T>,
{
    const CHUNK: usize = 4 * GRAIN;
    let mut total = 0u64;
    let add_up = |chunk: &[T]| chunk.iter().map(|&count| u128::from(count.into())).sum();
    let sums: Vec<u128> = map_tasks(counts.chunks(CHUNK).collect(), add_up);
    let mut starts = Vec::with_capacity(sums.len());
    for sum in sums {
        starts.push(T::try_from(total).ok()?);
        total = total.checked_add(sum.try_into().ok()?)?;
    }
    let total = T::try_from(total).ok()?;
    map_tasks(counts.chunks_mut(CHUNK).zip(starts).collect(), |(chunk, mut before)| {
        for count in chunk {
            (*count, before) = (before, before + *count);
        }
    });
    Some(total)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_across_chunks_and_refuses_overflow() {
        let mut counts = vec![3u32; 100_000];
        assert_eq!(prefix_sum(&mut counts), Some(300_000));
        assert!(counts.iter().zip(0..).all(|(&sum, i)| sum == 3 * i));
        assert_eq!(prefix_sum(&mut [u32::MAX, 1]), None);
    }
}
