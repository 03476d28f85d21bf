//! Finding *twins*: edges of one color with the same pins. Real data repeats its edges, and more
//! become twins as reduction takes pins away.

use crate::rows::{Rows, map_shards};
use minecc_parallel::{GRAIN, as_atomic_u32, defaults, filter, map_chunks, tabulate};
use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// An empty cell of the table.
const NONE: u32 = u32::MAX;

/// The edges of each kind, in the order of their first ones; `None` if no edge has a twin. Each row
/// of `pins` is sorted, and `same_color(edge)` is the range of edges that have its color.
pub(crate) fn find_twins(
    pins: &Rows,
    same_color: impl Fn(usize) -> Range<usize> + Sync,
) -> Option<Rows> {
    let leaders = leaders(pins, same_color);
    let distinct = filter(leaders.len(), |edge| leaders[edge] as usize == edge);
    if distinct.len() == leaders.len() {
        return None;
    }
    let mut kinds = defaults(leaders.len());
    let cells = as_atomic_u32(&mut kinds);
    map_chunks(distinct.len(), GRAIN, |kinds| {
        kinds.for_each(|kind| cells[distinct[kind] as usize].store(kind as u32, Relaxed));
    });
    Some(Rows::grouped(leaders.len(), distinct.len(), |edge| Some(kinds[leaders[edge] as usize])))
}

/// For each edge, the first edge with its pins.
///
/// All threads fill one hash table, in which a cell ends up with the least edge of its kind. Each
/// color has a stretch of the table to itself, which keeps the probes in cache.
fn leaders(pins: &Rows, same_color: impl Fn(usize) -> Range<usize> + Sync) -> Vec<u32> {
    let table = tabulate(2 * pins.len(), |_| AtomicU32::new(NONE));
    let mut cells = defaults(pins.len());
    let shared = as_atomic_u32(&mut cells);
    map_shards(&pins.starts, |edges| {
        let mut color = 0..0;
        let mut cell = 0;
        for edge in edges.clone() {
            if !color.contains(&edge) {
                color = same_color(edge);
            }
            // Repeats often follow one another, and then the table is spared.
            let repeats =
                edge > edges.start.max(color.start) && pins.get(edge).iter().eq(pins.get(edge - 1));
            if !repeats {
                cell = insert(&table, 2 * color.start..2 * color.end, pins, edge);
            }
            shared[edge].store(cell as u32, Relaxed);
        }
    });
    tabulate(cells.len(), |edge| table[cells[edge] as usize].load(Relaxed))
}

/// Enters an edge in its color's stretch of the table, and returns its cell.
#[inline]
fn insert(table: &[AtomicU32], stretch: Range<usize>, pins: &Rows, edge: usize) -> usize {
    const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;
    let own = pins.get(edge);
    let mix = |hash: u64, &pin: &u32| (hash.rotate_left(29) ^ u64::from(pin)).wrapping_mul(MIXER);
    let hash = own.iter().fold(MIXER, mix) >> 32;
    let mut cell = stretch.start + ((hash * stretch.len() as u64) >> 32) as usize;
    loop {
        let mut other = table[cell].load(Relaxed);
        if other == NONE {
            match table[cell].compare_exchange(NONE, edge as u32, Relaxed, Relaxed) {
                Ok(_) => return cell,
                Err(first) => other = first,
            }
        }
        if pins.get(other as usize).iter().eq(own) {
            if other as usize > edge {
                table[cell].fetch_min(edge as u32, Relaxed);
            }
            return cell;
        }
        cell = if cell + 1 == stretch.end { stretch.start } else { cell + 1 };
    }
}
