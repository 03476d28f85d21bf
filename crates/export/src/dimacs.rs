//! The color-pair network exactly as the paper builds it, with none of the solver's shortcuts.
//!
//! Each edge and each slot has a pair of network nodes, α and β. Pairs are numbered from 0: the
//! edges in the input's order, and then the slots, node by node.

use minecc::{Decimal, Hypergraph, NodeId};
use std::io::{self, Write};

const SOURCE: usize = 1;
const SINK: usize = 2;
/// Capacities that add up to less than this leave a 64-bit solver room for its sums.
const MAX_TOTAL: u64 = 1 << 60;

fn alpha(pair: usize) -> usize {
    3 + 2 * pair
}

fn beta(pair: usize) -> usize {
    4 + 2 * pair
}

/// How weights become whole capacities.
struct Capacities {
    /// The weight that a capacity of 1 stands for.
    weight_of_one: Decimal,
    /// The capacity of one of the hypergraph's units.
    per_unit: u64,
    /// More than any flow.
    unbounded: u64,
}

impl Capacities {
    /// Whole weights are written as they are, if that fits; others as counts of the unit.
    fn new(hypergraph: &Hypergraph) -> Self {
        let total = hypergraph.total_units();
        let fits = |unit: &u64| unit.checked_mul(total).is_some_and(|sum| sum < MAX_TOTAL);
        let whole_unit = hypergraph.unit().to_string().parse().ok().filter(fits);
        let weight_of_one = if whole_unit.is_some() { Decimal::ONE } else { hypergraph.unit() };
        let per_unit = whole_unit.unwrap_or(1);
        Self { weight_of_one, per_unit, unbounded: total * per_unit + 1 }
    }
}

/// Writes the color-pair network as a DIMACS maximum-flow problem.
///
/// Node 1 is the source and node 2 the sink. Then come α and β of each edge, in the input's order,
/// and of each slot. A comment at the top says how the flow's value gives OPT(LP_VC). Where
/// [`Hypergraph::is_rounded`], the capacities are from the rounded weights.
pub fn write_dimacs(hypergraph: &Hypergraph, out: &mut dyn Write) -> io::Result<()> {
    let capacities = Capacities::new(hypergraph);
    write_header(hypergraph, &capacities, out)?;
    for (pair, edge) in hypergraph.edges_in_input_order().into_iter().enumerate() {
        let weight = hypergraph.units(edge) * capacities.per_unit;
        writeln!(out, "a {SOURCE} {} {weight}", alpha(pair))?;
        writeln!(out, "a {} {SINK} {weight}", beta(pair))?;
    }
    let mut first_pair = hypergraph.edge_count();
    for node in hypergraph.nodes_in_input_order() {
        write_arcs_at(hypergraph, node, first_pair, capacities.unbounded, out)?;
        first_pair += hypergraph.slots_of(node).count();
    }
    Ok(())
}

fn write_header(
    hypergraph: &Hypergraph,
    capacities: &Capacities,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut nodes = 2 + 2 * hypergraph.edge_count();
    let mut arcs = 2 * (hypergraph.edge_count() + hypergraph.pin_count());
    for node in 0..hypergraph.node_count() as NodeId {
        let slots = hypergraph.slots_of(node).count();
        nodes += 2 * slots;
        arcs += slots * slots.saturating_sub(1);
    }
    writeln!(out, "c The color-pair network of Han and Veldt, with all capacities doubled.")?;
    writeln!(
        out,
        "c OPT(LP_VC) = maximum flow / 2 * {}. Capacity {} stands for no bound.",
        capacities.weight_of_one, capacities.unbounded
    )?;
    writeln!(out, "p max {nodes} {arcs}")?;
    writeln!(out, "n {SOURCE} s\nn {SINK} t")
}

/// Joins a node's slots, whose pairs begin at `first_pair`, to their edges and to one another.
fn write_arcs_at(
    hypergraph: &Hypergraph,
    node: NodeId,
    first_pair: usize,
    unbounded: u64,
    out: &mut dyn Write,
) -> io::Result<()> {
    let pairs = first_pair..first_pair + hypergraph.slots_of(node).count();
    for (slot, pair) in hypergraph.slots_of(node).zip(pairs.clone()) {
        for edge_pair in slot.edges.iter().map(|&edge| hypergraph.edge_position(edge)) {
            writeln!(out, "a {} {} {unbounded}", alpha(edge_pair), alpha(pair))?;
            writeln!(out, "a {} {} {unbounded}", beta(pair), beta(edge_pair))?;
        }
        for other in pairs.clone().filter(|&other| other != pair) {
            writeln!(out, "a {} {} {unbounded}", alpha(pair), beta(other))?;
        }
    }
    Ok(())
}
