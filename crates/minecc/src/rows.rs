//! Lists of 32-bit numbers in CSR form, and the loops over them.

use minecc_parallel::{
    GRAIN, defaults, group, map_chunks, map_tasks, prefix_sum, split_mut, tabulate,
};
use std::ops::Range;

/// Row `i` is `items[starts[i]..starts[i + 1]]`.
#[derive(Clone)]
pub(crate) struct Rows {
    pub(crate) starts: Vec<u32>,
    pub(crate) items: Vec<u32>,
}

impl Rows {
    /// `count` rows, where `fill(i, row)` writes the `length(i)` items of row `i`.
    pub(crate) fn new(
        count: usize,
        length: impl Fn(usize) -> usize + Sync,
        fill: impl Fn(usize, &mut [u32]) + Sync,
    ) -> Self {
        let starts = starts_of(count, length);
        let mut items = defaults(starts[count] as usize);
        for_each_row(&starts, &mut items, fill);
        Self { starts, items }
    }

    /// The numbers below `len`, each in the row that `row_of` gives it, if any.
    pub(crate) fn grouped(
        len: usize,
        count: usize,
        row_of: impl Fn(usize) -> Option<u32> + Sync,
    ) -> Self {
        let groups = group(len, count, |item, out| {
            if let Some(row) = row_of(item) {
                out.push(row, item as u32);
            }
        });
        Self { starts: narrow(&groups.offsets), items: groups.items }
    }

    /// For each number below `count`, the rows that hold it, ascending.
    pub(crate) fn transposed(&self, count: usize) -> Self {
        let groups = group(self.len(), count, |row, out| {
            self.get(row).iter().for_each(|&item| out.push(item, row as u32));
        });
        Self { starts: narrow(&groups.offsets), items: groups.items }
    }

    /// A row for each item.
    pub(crate) fn singletons(items: Vec<u32>) -> Self {
        Self { starts: tabulate(items.len() + 1, |row| row as u32), items }
    }

    /// These rows, with each item replaced by its row in `inner`.
    pub(crate) fn composed(&self, inner: &Self) -> Self {
        let parts = |row| self.get(row).iter().map(|&item| inner.get(item as usize));
        Self::new(
            self.len(),
            |row| parts(row).map(<[u32]>::len).sum(),
            |row, items| parts(row).flatten().zip(items).for_each(|(&from, to)| *to = from),
        )
    }

    /// These rows, and then the others.
    pub(crate) fn followed_by(&self, others: &Self) -> Self {
        let start = |row: usize| match row.checked_sub(self.len()) {
            Some(other) => self.items.len() as u32 + others.starts[other],
            None => self.starts[row],
        };
        Self {
            starts: tabulate(self.len() + others.len() + 1, start),
            items: tabulate(self.items.len() + others.items.len(), |item| {
                self.items
                    .get(item)
                    .copied()
                    .unwrap_or_else(|| others.items[item - self.items.len()])
            }),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub(crate) fn range(&self, row: usize) -> Range<usize> {
        self.starts[row] as usize..self.starts[row + 1] as usize
    }

    #[inline]
    pub(crate) fn get(&self, row: usize) -> &[u32] {
        &self.items[self.range(row)]
    }
}

fn narrow(offsets: &[u64]) -> Vec<u32> {
    tabulate(offsets.len(), |i| offsets[i] as u32)
}

/// Where each of `count` rows of these lengths starts, and where the last one ends.
pub(crate) fn starts_of(count: usize, length: impl Fn(usize) -> usize + Sync) -> Vec<u32> {
    let mut starts = tabulate(count + 1, |row| if row < count { length(row) as u32 } else { 0 });
    prefix_sum(&mut starts).expect("there are no more items than pins");
    starts
}

/// Cuts the rows into ranges of about `mass` items, or more where they are many, however skewed their lengths.
pub(crate) fn shards(starts: &[u32], mass: usize) -> Vec<Range<usize>> {
    /// Past this many shards, cutting them takes longer than more of them would save.
    const MOST_SHARDS: usize = 256;
    let count = starts.len() - 1;
    let mass = mass.max(count.max(starts[count] as usize) / MOST_SHARDS);
    let (mut shards, mut first) = (Vec::new(), 0);
    while first < count {
        let (limit, last) = (starts[first] as usize + mass, count.min(first + mass));
        let end = first + starts[first..last].partition_point(|&start| (start as usize) < limit);
        shards.push(first..end);
        first = end;
    }
    shards
}

/// The number of items in a range of rows.
pub(crate) fn mass_of(starts: &[u32], rows: &Range<usize>) -> usize {
    (starts[rows.end] - starts[rows.start]) as usize
}

/// Runs `work` on shards of rows in parallel, and returns its results in order.
pub(crate) fn map_shards<R: Send>(
    starts: &[u32],
    work: impl Fn(Range<usize>) -> R + Sync,
) -> Vec<R> {
    map_tasks(shards(starts, GRAIN), work)
}

/// Calls `visit(i, row)` for each row of `values`, in parallel.
pub(crate) fn for_each_row<T: Send>(
    starts: &[u32],
    values: &mut [T],
    visit: impl Fn(usize, &mut [T]) + Sync,
) {
    let shards = shards(starts, GRAIN);
    let pieces = split_mut(values, shards.iter().map(|rows| mass_of(starts, rows)));
    map_tasks(shards.into_iter().zip(pieces).collect(), |(rows, piece)| {
        let first = starts[rows.start];
        for row in rows {
            visit(
                row,
                &mut piece[(starts[row] - first) as usize..(starts[row + 1] - first) as usize],
            );
        }
    });
}

/// The vector of `value(i)` for each row, where the work on a row goes with its length.
pub(crate) fn tabulate_rows<T: Default + Send>(
    starts: &[u32],
    value: impl Fn(usize) -> T + Sync,
) -> Vec<T> {
    let mut values = defaults(starts.len() - 1);
    let shards = shards(starts, GRAIN);
    let pieces = split_mut(&mut values, shards.iter().map(Range::len));
    map_tasks(shards.into_iter().zip(pieces).collect(), |(rows, piece)| {
        rows.zip(piece).for_each(|(row, cell)| *cell = value(row));
    });
    values
}

/// For each of `count` keys, the sum of the amounts that the items below `len` give it.
pub(crate) fn sum_by_key(
    len: usize,
    count: usize,
    term: impl Fn(usize) -> (u32, i64) + Sync,
) -> Vec<i64> {
    let pieces = map_chunks(len, GRAIN.max(16 * count), |items| {
        let mut sums = vec![0; count];
        items.map(&term).for_each(|(key, amount)| sums[key as usize] += amount);
        sums
    });
    pieces.into_iter().fold(vec![0; count], |mut sums, piece| {
        sums.iter_mut().zip(piece).for_each(|(sum, amount)| *sum += amount);
        sums
    })
}
