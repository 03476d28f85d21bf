//! The usual names of columns, keys and attributes.

use crate::error::quote_list;
use minecc_hypergraph::flag::{self, Flag};

pub(crate) const COLOR: &[&str] =
    &["color", "colour", "label", "category", "relation", "edge_color", "edge_label"];
/// In a file of labels, these are usual too.
pub(crate) const LABEL: &[&str] = &["class", "truth", "cluster", "community"];
pub(crate) const WEIGHT: &[&str] = &["weight", "weights", "edge_weight"];
pub(crate) const EDGE: &[&str] = &["edge", "edge_id", "hyperedge", "hyperedge_id"];
/// A cell with several nodes.
pub(crate) const NODES: &[&str] = &["nodes", "members", "vertices"];
/// A cell with one node.
pub(crate) const NODE: &[&str] = &["node", "member", "vertex", "node_id"];
pub(crate) const PAIRS: &[[&str; 2]] = &[
    ["source", "target"],
    ["head", "tail"],
    ["src", "dst"],
    ["from", "to"],
    ["subject", "object"],
];

/// Whether two names are the same, but for letter case, what joins their words, and a `#` before.
pub(crate) fn same(a: &str, b: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = char> {
        let name = name.trim_start_matches('#');
        name.chars().filter(|c| !matches!(c, ' ' | '_' | '-')).flat_map(char::to_lowercase)
    }
    letters(a).eq(letters(b))
}

pub(crate) fn is_among(name: &str, usual: &[&str]) -> bool {
    usual.iter().any(|usual| same(name, usual))
}

/// `node1`, `Node 2` and the like.
pub(crate) fn is_numbered_node(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    stem.len() < name.len() && is_among(stem, NODE)
}

pub(crate) fn is_usual(name: &str) -> bool {
    [COLOR, WEIGHT, EDGE, NODES, NODE, PAIRS.as_flattened()]
        .iter()
        .any(|usual| is_among(name, usual))
        || is_numbered_node(name)
}

/// The place of the one name that `flag` chose or, with no choice, that is `usual`.
pub(crate) fn find<S: AsRef<str>>(
    names: &[S],
    chosen: Option<&str>,
    usual: &[&str],
    flag: Flag,
) -> Result<Option<usize>, String> {
    let is_exact = names.iter().any(|name| Some(name.as_ref()) == chosen);
    let fits = |name: &str| match chosen {
        Some(chosen) => name == chosen || !is_exact && same(name, chosen),
        None => is_among(name, usual),
    };
    let mut places = (0..names.len()).filter(|&i| fits(names[i].as_ref()));
    match (places.next(), places.next()) {
        (Some(a), Some(b)) => Err(format!(
            "{} could each be meant; choose one with {flag}",
            quote_list([&names[a], &names[b]])
        )),
        (place, _) => Ok(place),
    }
}

/// The places of the usual names that hold nodes; none if there are no such names.
pub(crate) fn find_nodes<S: AsRef<str>>(names: &[S]) -> Result<Vec<usize>, String> {
    let places = |fits: &dyn Fn(&str) -> bool| -> Vec<usize> {
        (0..names.len()).filter(|&i| fits(names[i].as_ref())).collect()
    };
    let mut readings = vec![
        places(&|name| is_among(name, NODES)),
        places(&|name| is_among(name, NODE) || is_numbered_node(name)),
    ];
    readings.extend(
        PAIRS
            .iter()
            .map(|pair| places(&|name| is_among(name, pair)))
            .filter(|places| places.len() == 2),
    );
    readings.retain(|places| !places.is_empty());
    if let [first, second, ..] = &readings[..] {
        let show = |places: &[usize]| quote_list(places.iter().map(|&i| &names[i]));
        return Err(format!(
            "the nodes could be in {} or in {}; choose with {}",
            show(first),
            show(second),
            flag::NODES
        ));
    }
    Ok(readings.pop().unwrap_or_default())
}

/// Whether a header's cell is empty, or what pandas or readr put in the place of an empty one.
pub(crate) fn is_unnamed(name: &str) -> bool {
    name.is_empty()
        || ["Unnamed: ", "__index_level_", "..."].iter().any(|start| name.starts_with(start))
}
