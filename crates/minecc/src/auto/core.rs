//! Searching only the core of a large component.
//!
//! An edge that the LP has decided is replaced by its shares, which join its slots' bases. No choice
//! keeps less after that, so the optimum of what is left bounds the component's. What is left
//! reduces well and falls into small pieces. Where their optimum collects shares of an edge that it
//! does not keep, the two *clash*, and that edge joins the core.

use super::ascent::Point;
use super::branch::Search;
use super::components::{Components, adopt};
use super::decode::CLEAR;
use super::exchange::exchange;
use super::instance::{Choice, Instance, Part};
use super::reduce::reduce;
use super::split::Split;
use minecc_parallel::filter;
use rayon::prelude::*;

/// A component up to this size, or one that is mostly core, is searched whole.
const SMALL: u64 = 2000;
/// A piece's search may stop this share of the distance from the cutoff short of its optimum.
const TOLERANCE: u64 = 128;

/// Improves the `choice` in a connected instance, and returns a bound on its optimum. The search
/// ends once that bound is within `search.tolerance` of the choice, or its steps are spent.
pub(super) fn close(
    instance: &Instance,
    point: &Point,
    choice: &mut Choice,
    search: &mut Search,
) -> u64 {
    let split = Split::new(instance, point);
    let mut upper = search.floor(split.upper);
    let mut in_core: Vec<bool> = (0..instance.edge_count())
        .map(|edge| (CLEAR..1.0 - CLEAR).contains(&point.kept(instance, edge)))
        .collect();
    let tolerance = search.tolerance / TOLERANCE;
    let mut relaxed_best = choice.clone();
    for round in 0.. {
        if upper <= instance.value(choice) + search.tolerance || search.is_spent() {
            return upper;
        }
        let clashes = filter(instance.edge_count(), |edge| {
            !in_core[edge] && overcount(instance, &split, edge, &relaxed_best) > tolerance / 8
        });
        clashes.iter().for_each(|&edge| in_core[edge as usize] = true);
        let edges = filter(in_core.len(), |edge| in_core[edge]);
        if instance.size() <= SMALL
            || 3 * edges.len() > 2 * in_core.len()
            || round > 0 && clashes.is_empty()
        {
            break;
        }
        let core = relax(instance, &split, &edges);
        let (bound, best) =
            solve_pieces(&core.instance, &point.within(&core), choice, tolerance, search);
        upper = upper.min(search.floor(bound));
        // Changes that gain next to nothing are ties, which would clash with no end.
        relaxed_best.clone_from(choice);
        adopt(&core.instance, &mut relaxed_best, &best, tolerance as i64 + 1);
        let mut mended = relaxed_best.clone();
        let gap = split.upper - instance.value(choice);
        let steps = exchange(
            instance,
            &mut mended,
            |slot| split.penalty(instance, slot) < gap.min(search.grain / 2),
            1,
            search.seed,
            || search.run.is_interrupted(),
        );
        search.spend(steps + 8 * instance.size());
        adopt(instance, choice, &mended, 1);
    }
    let found = search.solve(instance, point.clone(), Some(instance.value(choice)));
    if let Some((_, better)) = found.best {
        *choice = better;
    }
    upper.min(found.upper)
}

/// The shares that a choice collects of an edge that it does not keep.
fn overcount(instance: &Instance, split: &Split, edge: usize, choice: &[u32]) -> u64 {
    let chosen = instance
        .pins
        .range(edge)
        .filter(|&pin| instance.is_chosen(instance.pins.items[pin], choice));
    if instance.is_kept(edge, choice) { 0 } else { chosen.map(|pin| split.shares[pin]).sum() }
}

/// The instance with all its slots, but only these edges.
fn relax(instance: &Instance, split: &Split, edges: &[u32]) -> Part {
    let mut bases = split.loads.clone();
    for pin in edges.iter().flat_map(|&edge| instance.pins.range(edge as usize)) {
        bases[instance.pins.items[pin] as usize] -= split.shares[pin];
    }
    instance.extract(
        (0..instance.slot_count() as u32).collect(),
        edges,
        |slot| bases[slot],
        &instance.numbering(),
    )
}

/// Searches the pieces of a core in parallel. Returns a bound, and the best choice found.
fn solve_pieces(
    core: &Instance,
    point: &Point,
    known: &[u32],
    tolerance: u64,
    search: &mut Search,
) -> (u64, Choice) {
    let reduction = reduce(core, |_| false, || false);
    let (rest, point) = (&reduction.part.instance, point.within(&reduction.part));
    // Where reduction has banned the known slot, the one with the largest base stands in.
    let start = |node| {
        rest.slots_of(node).max_by_key(|&slot| {
            (core.is_chosen(reduction.part.slots[slot], known), rest.bases[slot])
        })
    };
    let mut choice: Choice =
        (0..rest.node_count()).flat_map(start).map(|slot| slot as u32).collect();
    let pieces = Components::new(rest).parts(rest);
    let solve = |piece: &Part| {
        let (point, value) =
            (point.within(piece), piece.instance.value(&piece.restrict(&choice, rest)));
        let steps = search.share(piece.instance.size(), rest.size());
        let mut own = Search { grain: 1, tolerance, steps_left: steps, ..*search };
        let found = own.solve(&piece.instance, point, Some(value));
        (found, steps - own.steps_left)
    };
    let results: Vec<_> = pieces.par_iter().map(solve).collect();
    let mut upper = reduction.kept;
    for (piece, (found, steps)) in pieces.iter().zip(results) {
        upper += found.upper;
        found.best.inspect(|(_, own)| piece.lift(own, rest, &mut choice));
        search.spend(steps);
    }
    (upper, reduction.lift(&choice, core))
}
