//! The color-pair network exactly as the paper builds it, with none of the solver's shortcuts.

use minecc::{Decimal, Hypergraph, NodeId};
use std::io::{self, Write};

/// Node 1 is the source and node 2 the sink. Then come α and β of each edge, in the input's order,
/// and of each slot.
pub fn write_dimacs(hypergraph: &Hypergraph, out: &mut dyn Write) -> io::Result<()> {
    let (edges, nodes) = (hypergraph.edge_count(), hypergraph.nodes_in_input_order());
    let colors_at = |&node: &NodeId| hypergraph.slots_of(node).count();
    let slots: usize = nodes.iter().map(colors_at).sum();
    let pairs: usize =
        nodes.iter().map(colors_at).map(|colors| colors * colors.saturating_sub(1)).sum();
    // Whole weights are written as they are, if that fits; others as counts of the unit.
    let whole = hypergraph.unit().to_string().parse::<u64>().ok();
    let factor = whole.filter(|unit| {
        unit.checked_mul(hypergraph.total_units()).is_some_and(|total| total < 1 << 60)
    });
    let (unit, factor) = factor.map_or((hypergraph.unit(), 1), |factor| (Decimal::ONE, factor));
    let unbounded = hypergraph.total_units() * factor + 1;

    writeln!(out, "c The color-pair network of Han and Veldt, with all capacities doubled.")?;
    writeln!(
        out,
        "c OPT(LP_VC) = maximum flow / 2 * {unit}. Capacity {unbounded} stands for no bound."
    )?;
    writeln!(
        out,
        "p max {} {}",
        2 + 2 * (edges + slots),
        2 * (edges + hypergraph.pin_count()) + pairs
    )?;
    writeln!(out, "n 1 s\nn 2 t")?;
    let (alpha, beta) = (|unit: usize| 3 + 2 * unit, |unit: usize| 4 + 2 * unit);
    for (place, edge) in hypergraph.edges_in_input_order().into_iter().enumerate() {
        let weight = hypergraph.units(edge) * factor;
        writeln!(out, "a 1 {} {weight}\na {} 2 {weight}", alpha(place), beta(place))?;
    }
    let mut first = edges;
    for node in nodes {
        let own = first..first + colors_at(&node);
        for (slot, unit) in hypergraph.slots_of(node).zip(own.clone()) {
            for place in slot.edges.iter().map(|&edge| hypergraph.edge_position(edge)) {
                writeln!(out, "a {} {} {unbounded}", alpha(place), alpha(unit))?;
                writeln!(out, "a {} {} {unbounded}", beta(unit), beta(place))?;
            }
            for other in own.clone().filter(|&other| other != unit) {
                writeln!(out, "a {} {} {unbounded}", alpha(unit), beta(other))?;
            }
        }
        first = own.end;
    }
    Ok(())
}
