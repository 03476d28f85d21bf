//! Arrow's arrays of lists, as their items and the end of each row.

use arrow_array::cast::AsArray;
use arrow_array::{Array, ArrayRef, NullArray};
use std::ops::Range;
use std::sync::Arc;

/// The items of all rows. A missing list counts as a list of one missing item.
#[derive(Default)]
pub struct Lists {
    pub items: Vec<ArrayRef>,
    pub ends: Vec<u64>,
}

/// Each chunk must be an array of lists.
pub fn flatten(chunks: &[ArrayRef]) -> Lists {
    let mut lists = Lists::default();
    for chunk in chunks {
        if let Some(array) = chunk.as_list_opt::<i32>() {
            lists.add(chunk, array.values(), |row| array.value_offsets()[row] as usize);
        } else if let Some(array) = chunk.as_list_opt::<i64>() {
            lists.add(chunk, array.values(), |row| array.value_offsets()[row] as usize);
        } else {
            let array = chunk.as_fixed_size_list();
            lists.add(chunk, array.values(), |row| row * array.value_length() as usize);
        }
    }
    lists
}

impl Lists {
    /// `start` gives the place in `items` at which a row of the chunk begins.
    fn add(&mut self, chunk: &ArrayRef, items: &ArrayRef, start: impl Fn(usize) -> usize) {
        let mut done = 0;
        for missing in (0..chunk.len()).filter(|&row| chunk.is_null(row)) {
            self.add_rows(done..missing, items, &start);
            self.items.push(Arc::new(NullArray::new(1)));
            self.ends.push(self.len() + 1);
            done = missing + 1;
        }
        self.add_rows(done..chunk.len(), items, &start);
    }

    fn add_rows(&mut self, rows: Range<usize>, items: &ArrayRef, start: impl Fn(usize) -> usize) {
        if rows.is_empty() {
            return;
        }
        let (before, first) = (self.len(), start(rows.start));
        self.items.push(items.slice(first, start(rows.end) - first));
        self.ends.extend(rows.map(|row| before + (start(row + 1) - first) as u64));
    }

    fn len(&self) -> u64 {
        self.ends.last().copied().unwrap_or(0)
    }
}
