//! Merging *twins*: edges with the same slots. Real data repeats its edges, and more become twins
//! as reduction takes pins away.

use super::instance::{Edge, NONE, Slot};
use super::rows::{Rows, for_each_row, map_shards};
use crate::ColorId;
use minecc_parallel::{as_atomic_u32, filter, sum, tabulate};
use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// Returns the distinct rows of `pins`, and for each the `names` of the edges that have it.
pub(super) fn merge_twins(pins: Rows, names: Vec<Edge>, slot_colors: &[ColorId]) -> (Rows, Rows) {
    let leaders = leaders(&pins, slot_colors);
    if sum(leaders.len(), |edge| usize::from(leaders[edge] as usize != edge)) == 0 {
        return (pins, Rows::singletons(names));
    }
    let distinct = filter(leaders.len(), |edge| leaders[edge] as usize == edge);
    let mut numbers = vec![NONE; leaders.len()];
    let shared = as_atomic_u32(&mut numbers);
    let row = |edge: usize| pins.get(distinct[edge] as usize);
    let copy = |edge: usize, slots: &mut [Slot]| {
        shared[distinct[edge] as usize].store(edge as Edge, Relaxed);
        slots.copy_from_slice(row(edge));
    };
    let merged = Rows::new(distinct.len(), |edge| row(edge).len(), copy);
    let mut twins =
        Rows::grouped(leaders.len(), distinct.len(), |edge| Some(numbers[leaders[edge] as usize]));
    for_each_row(&twins.starts, &mut twins.items, |_, edges| {
        edges.iter_mut().for_each(|edge| *edge = names[*edge as usize]);
    });
    (merged, twins)
}

/// For each edge, the first edge with its slots.
///
/// All threads fill one hash table, in which a cell ends up with the least edge of its kind. Each
/// color has a stretch of the table to itself, which keeps the probes in cache.
fn leaders(pins: &Rows, slot_colors: &[ColorId]) -> Vec<Edge> {
    let table = tabulate(2 * pins.len(), |_| AtomicU32::new(NONE));
    let mut cells = vec![0; pins.len()];
    let shared = as_atomic_u32(&mut cells);
    let color_at = |start: u32| slot_colors[pins.items[start as usize] as usize];
    let starts = &pins.starts[..pins.len()];
    map_shards(&pins.starts, |edges| {
        let mut same_color = 0..0;
        for edge in edges {
            if !same_color.contains(&edge) {
                let color = color_at(starts[edge]);
                same_color = starts.partition_point(|&start| color_at(start) < color)
                    ..starts.partition_point(|&start| color_at(start) <= color);
            }
            let stretch = 2 * same_color.start..2 * same_color.end;
            shared[edge].store(insert(&table, stretch, pins, edge) as u32, Relaxed);
        }
    });
    tabulate(cells.len(), |edge| table[cells[edge] as usize].load(Relaxed))
}

/// Enters an edge in its color's stretch of the table, and returns its cell.
#[inline]
fn insert(table: &[AtomicU32], stretch: Range<usize>, pins: &Rows, edge: usize) -> usize {
    const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;
    let slots = pins.get(edge);
    let mix =
        |hash: u64, &slot: &Slot| (hash.rotate_left(29) ^ u64::from(slot)).wrapping_mul(MIXER);
    let hash = slots.iter().fold(MIXER, mix) >> 32;
    let mut cell = stretch.start + ((hash * stretch.len() as u64) >> 32) as usize;
    loop {
        let mut other = table[cell].load(Relaxed);
        if other == NONE {
            match table[cell].compare_exchange(NONE, edge as Edge, Relaxed, Relaxed) {
                Ok(_) => return cell,
                Err(first) => other = first,
            }
        }
        if pins.get(other as usize).iter().eq(slots) {
            if other as usize > edge {
                table[cell].fetch_min(edge as Edge, Relaxed);
            }
            return cell;
        }
        cell = if cell + 1 == stretch.end { stretch.start } else { cell + 1 };
    }
}
