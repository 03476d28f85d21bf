//! Lists of names, stored end to end.

use crate::buffer::{Buffer, TextBuffer};
use minecc_parallel::{GRAIN, defaults, prefetch_row, prefix_sum, split_mut, tabulate};
use rayon::prelude::*;

/// An immutable list of names.
#[derive(Clone)]
pub struct Names {
    /// Name `i` is `text[offsets[i]..offsets[i + 1]]`.
    pub(crate) offsets: Buffer<u64>,
    pub(crate) text: TextBuffer,
}

impl Names {
    /// The list of `name(i)` for `i` in `0..len`, made in parallel. Each name is asked for twice.
    pub fn from_fn<S: AsRef<str>>(len: usize, name: impl Fn(usize) -> S + Sync) -> Self {
        Self::write(
            len,
            |i| name(i).as_ref().len(),
            |i, to| to.copy_from_slice(name(i).as_ref().as_bytes()),
        )
    }

    /// As [`Self::from_fn`], for names that live only for a moment. `lend(i, take)` gives name `i`
    /// to `take`.
    pub fn from_lent(len: usize, lend: impl Fn(usize, &mut dyn FnMut(&str)) + Sync) -> Self {
        let size = |i: usize| {
            let mut size = 0;
            lend(i, &mut |name| size = name.len());
            size
        };
        Self::write(len, size, |i, to| lend(i, &mut |name| to.copy_from_slice(name.as_bytes())))
    }

    fn new(offsets: Vec<u64>, bytes: Vec<u8>) -> Self {
        Self {
            offsets: offsets.into(),
            text: TextBuffer::new(bytes.into()).expect("names are text"),
        }
    }

    fn write(
        len: usize,
        size: impl Fn(usize) -> usize + Sync,
        fill: impl Fn(usize, &mut [u8]) + Sync,
    ) -> Self {
        let size = |i| if i < len { size(i) as u64 } else { 0 };
        let mut offsets = tabulate(len + 1, size);
        let total = prefix_sum(&mut offsets).expect("the names fit in memory");
        let mut bytes = defaults(total as usize);
        let sizes = (0..len).step_by(GRAIN).map(|i| offsets[len.min(i + GRAIN)] - offsets[i]);
        let pieces = split_mut(&mut bytes, sizes.map(|size| size as usize));
        pieces.into_par_iter().enumerate().for_each(|(piece, mut rest)| {
            for i in piece * GRAIN..len.min((piece + 1) * GRAIN) {
                let (to, after) = rest.split_at_mut((offsets[i + 1] - offsets[i]) as usize);
                fill(i, to);
                rest = after;
            }
        });
        Self::new(offsets, bytes)
    }

    /// How many names there are.
    pub fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    /// Whether there is no name.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether one of the names is the empty text.
    pub fn has_empty_name(&self) -> bool {
        self.offsets.windows(2).any(|pair| pair[0] == pair[1])
    }

    /// The name at `index`.
    #[inline]
    pub fn get(&self, index: usize) -> &str {
        &self.text[self.offsets[index] as usize..self.offsets[index + 1] as usize]
    }

    /// The names at the given indexes, in that order.
    pub fn select(&self, indexes: &[u32]) -> Self {
        let (offsets, bytes) = (&self.offsets[..], self.text.as_bytes());
        let span = |i: usize| {
            offsets[indexes[i] as usize] as usize..offsets[indexes[i] as usize + 1] as usize
        };
        Self::write(
            indexes.len(),
            |i| span(i).len(),
            |i, to| {
                prefetch_row(offsets, bytes, indexes, i);
                to.copy_from_slice(&bytes[span(i)]);
            },
        )
    }
}

impl Default for Names {
    fn default() -> Self {
        Self::new(vec![0], Vec::new())
    }
}

impl std::fmt::Debug for Names {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_list().entries((0..self.len()).map(|i| self.get(i))).finish()
    }
}
