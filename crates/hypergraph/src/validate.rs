//! The invariants of a [`Hypergraph`], checked in parallel on arrays that come from a file.
//!
//! A checksum catches accidents. These checks also catch a file from a faulty writer, so that no
//! file can make a solver panic or prove a false bound.

use crate::decimal::{MAX_DIGITS, MAX_MAGNITUDE};
use crate::weights::Weights;
use crate::{Decimal, Hypergraph, MAX_COUNT, MAX_TOTAL_UNITS, Names};
use minecc_parallel::{GRAIN, as_atomic_u8, chunks, prefetch_row, sum};
use rayon::prelude::*;
use std::sync::atomic::Ordering::Relaxed;

/// Numbers per task in a plain scan.
const SCAN: usize = 8 * GRAIN;

pub(crate) const NO_TEXT: &str = "a name is not text";

fn require(holds: bool, fault: &'static str) -> Result<(), &'static str> {
    holds.then_some(()).ok_or(fault)
}

pub(crate) fn structure(h: &Hypergraph) -> Result<(), &'static str> {
    let (nodes, edges, pins) = (h.node_count(), h.edge_count(), h.pin_count());
    require([&h.node_names, &h.color_names, &h.edge_names].into_iter().all(is_text), NO_TEXT)?;
    let colors = h.color_count();
    require(nodes.max(edges).max(colors) <= MAX_COUNT, "it is too large")?;
    require(
        [h.node_edges.len(), h.node_ranks.len(), h.edge_positions.len(), h.node_names.len()]
            == [pins, pins, edges, nodes]
            && [0, edges].contains(&h.edge_names.len()),
        "its sections disagree on a count",
    )?;
    require(
        divides(&h.edge_offsets, edges, pins)
            && divides(&h.node_offsets, nodes, pins)
            && divides(&h.color_offsets, colors, edges),
        "its offsets are out of order",
    )?;
    let is_grouped = |color: u32| {
        let range = h.edges_with_color(color);
        let colors = &h.edge_colors[range.start as usize..range.end as usize];
        colors.par_chunks(SCAN).all(|chunk| chunk.iter().fold(true, |all, &c| all & (c == color)))
    };
    require(
        (0..colors as u32).into_par_iter().all(is_grouped),
        "its edges are not grouped by color",
    )?;
    require(
        is_permutation(&h.edge_positions) && is_permutation(&h.node_positions),
        "its input order is not a permutation",
    )?;
    // Distinct entries of the node side name distinct pins, and both sides are equally long.
    let (edge_offsets, edge_nodes) = (&h.edge_offsets[..], &h.edge_nodes[..]);
    let (node_edges, node_ranks) = (&h.node_edges[..], &h.node_ranks[..]);
    let is_mirrored = |node: usize| {
        let mut least = 0;
        h.incidences_of(node as u32).all(|at| {
            prefetch_row(edge_offsets, edge_nodes, node_edges, at);
            let (edge, rank) = (node_edges[at] as usize, u64::from(node_ranks[at]));
            let fits = (least..edges).contains(&edge)
                && edge_offsets[edge] + rank < edge_offsets[edge + 1];
            least = edge + 1;
            fits && edge_nodes[(edge_offsets[edge] + rank) as usize] == node as u32
        })
    };
    require(
        chunks(nodes, GRAIN / 16).all(|mut range| range.all(is_mirrored)),
        "its two directions of incidence disagree",
    )
}

pub(crate) fn total_units(weights: &Weights, edges: usize) -> Result<u64, &'static str> {
    let Weights { unit, units, given, .. } = weights;
    require(
        [0, edges].contains(&units.len()) && [0, units.len()].contains(&given.len()),
        "it lacks weights",
    )?;
    let total =
        if units.is_empty() { edges as u128 } else { sum(edges, |edge| u128::from(units[edge])) };
    let digits = unit.digits().saturating_mul(total.max(1));
    require(
        total <= MAX_TOTAL_UNITS.into()
            && (1..=10u128.pow(MAX_DIGITS)).contains(&digits)
            && unit.exponent().unsigned_abs() <= 2 * MAX_MAGNITUDE as u32,
        "its weights are out of range",
    )?;
    let covers = |given: Decimal, units: u64| given.is_in_range() && given >= weights.amount(units);
    require(
        given.par_iter().zip(&**units).all(|(given, &units)| covers(given.get(), units)),
        "a weight is rounded up",
    )?;
    Ok(total as u64)
}

pub(crate) fn ascends(numbers: &[u64]) -> bool {
    chunks(numbers.len().saturating_sub(1), SCAN)
        .all(|range| numbers[range.start..=range.end].is_sorted())
}

pub(crate) fn all_below(numbers: &[u32], limit: usize) -> bool {
    numbers
        .par_chunks(SCAN)
        .all(|chunk| (chunk.iter().fold(0, |most, &n| n.max(most)) as usize) < limit)
}

fn divides(offsets: &[u64], rows: usize, items: usize) -> bool {
    offsets.len() == rows + 1
        && offsets[0] == 0
        && offsets[rows] == items as u64
        && ascends(offsets)
}

fn is_text(names: &Names) -> bool {
    let Names { offsets, text } = names;
    let are_between_characters =
        |at: &[u64]| at.iter().all(|&at| text.is_char_boundary(at as usize));
    !offsets.is_empty()
        && divides(offsets, names.len(), text.len())
        && offsets.par_chunks(SCAN).all(are_between_characters)
}

fn is_permutation(numbers: &[u32]) -> bool {
    let mut seen = vec![0u8; numbers.len()];
    let marks = as_atomic_u8(&mut seen);
    numbers.par_chunks(SCAN).for_each(|chunk| {
        chunk.iter().filter_map(|&n| marks.get(n as usize)).for_each(|mark| mark.store(1, Relaxed));
    });
    seen.par_chunks(SCAN).all(|chunk| !chunk.contains(&0))
}
