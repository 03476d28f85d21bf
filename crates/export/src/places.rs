//! Whether every node finds a place under a limit on the colors' sizes.

use minecc::{Assignment, ColorId, Error, Hypergraph, NodeId};
use minecc_hypergraph::flag::MAX_SIZE;
use std::collections::HashMap;

/// The fixed nodes of each color that has any.
pub(crate) fn fixed_sizes(
    hypergraph: &Hypergraph,
    fixed: Option<&Assignment>,
) -> HashMap<ColorId, u64> {
    let mut sizes = HashMap::new();
    for node in 0..hypergraph.node_count() as NodeId {
        let colors = fixed.map_or(&[][..], |fixed| fixed.colors_of(node));
        colors.iter().for_each(|&color| *sizes.entry(color).or_default() += 1);
    }
    sizes
}

/// Refuses a size at which the fixed nodes overfill a color, or leave the others too few places.
pub(crate) fn check_places(
    hypergraph: &Hypergraph,
    fixed: Option<&Assignment>,
    max_size: u64,
) -> Result<(), Error> {
    let sizes = fixed_sizes(hypergraph, fixed);
    let colors = hypergraph.color_count() as ColorId;
    let nodes = 0..hypergraph.node_count() as NodeId;
    let free = nodes.filter(|&node| !fixed.is_some_and(|fixed| fixed.is_given(node))).count();
    let taken: u64 = (0..colors).filter_map(|color| sizes.get(&color)).sum();
    let even_size = (free as u64 + taken).div_ceil(colors.max(1).into());
    let fixed_size = sizes.into_values().max().unwrap_or(0);
    let least = even_size.max(fixed_size);
    if max_size >= least {
        return Ok(());
    }
    let cause = if fixed_size > even_size {
        "more nodes are fixed to one color"
    } else {
        "the colors have too few places for all nodes"
    };
    Err(Error::Infeasible(format!(
        "no coloring keeps {}: {cause}; the least that would do is {least}",
        MAX_SIZE.set_to(&max_size.to_string())
    )))
}
