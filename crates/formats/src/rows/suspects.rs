//! Warnings about edges that were read without fault, but are unlikely to be what was meant.

use crate::ReadOptions;
use crate::advice::{AS_PAIRS, AS_TRIPLES};
use crate::columns::doubts::{NO_VALUE, lone_nodes, wide_edges};
use crate::error::{quote, quote_list};
use crate::plan::Method;
use crate::syntax::numbers::shortest_spelling;
use crate::syntax::weight::is_numeric;
use hashbrown::{HashMap, HashSet};
use minecc_hypergraph::flag::{COLORS, FROM, HEADER, JOIN_NUMBERS, MISSING, NO_HEADER};
use minecc_hypergraph::{EdgeList, Names};
use minecc_parallel::filter;

pub(crate) fn warnings(list: &EdgeList, method: &Method, options: &ReadOptions) -> Vec<String> {
    let mut warnings = Vec::new();
    for (what, names) in
        [("node", &list.node_names), ("color", &list.color_names), ("edge id", &list.edge_names)]
    {
        // Nearly all names are words or whole numbers, which one pass sets aside.
        let odd: Vec<&str> = filter(names.len(), |id| is_odd(names.get(id)))
            .into_iter()
            .map(|id| names.get(id as usize))
            .collect();
        warnings.extend(missing_values(what, &odd, options));
        warnings.extend(number_spellings(what, &odd, names));
    }
    warnings.extend(match method {
        Method::Lines { .. } if options.from.is_none() => other_text_as_lines(list),
        Method::Table(plan) if plan.header.is_empty() => {
            header_as_edge(list, options).or_else(|| lone_nodes(list))
        }
        Method::Edges { .. } => header_as_edge(list, options).or_else(|| lone_nodes(list)),
        Method::Table(_) | Method::JsonLines { .. } => lone_nodes(list),
        _ => None,
    });
    warnings
}

#[inline]
fn is_odd(name: &str) -> bool {
    match name.as_bytes().first() {
        Some(b'0'..=b'9' | b'-' | b'+' | b'.') => {
            name.bytes().any(|byte| byte == b'.' || byte == b'+')
        }
        _ => NO_VALUE.contains(&name),
    }
}

pub(crate) fn missing_values(what: &str, odd: &[&str], options: &ReadOptions) -> Option<String> {
    if options.has_no_missing_values() {
        return None;
    }
    let found: Vec<&str> = odd.iter().copied().filter(|name| NO_VALUE.contains(name)).collect();
    (!found.is_empty()).then(|| {
        format!(
            "warning: {} may stand for a missing value, but was read as a {what}'s name; {} reads \
             it as no value, and {} confirms the name",
            quote_list(&found),
            MISSING.quoting(&found.join(",")),
            MISSING.quoting("")
        )
        .replace("a edge id's name", "an edge id")
    })
}

/// Warns of such as `3` and `3.0`, or `100000` and `1e+05`. `7` and `07` are often meant to differ.
fn number_spellings(what: &str, odd: &[&str], names: &Names) -> Option<String> {
    let spelled = odd.iter().filter_map(|&name| Some((shortest_spelling(name)?, name)));
    let by_value: HashMap<String, &str> = spelled.filter(|(value, name)| value != name).collect();
    if by_value.is_empty() {
        return None;
    }
    let twin = |name| by_value.get(&shortest_spelling(name)?).filter(|&&twin| twin != name);
    let (name, twin) =
        (0..names.len()).map(|id| names.get(id)).find_map(|name| Some((name, twin(name)?)))?;
    Some(format!(
        "warning: the {what}s {} and {} spell one number, and are kept apart; {JOIN_NUMBERS} \
         joins all such names",
        quote(name),
        quote(twin)
    ))
}

/// Triples and plain edge lists are valid lines, of one node each but where a name has a comma.
fn other_text_as_lines(list: &EdgeList) -> Option<String> {
    let edges = list.ends.len();
    let wide = wide_edges(list, edges.div_ceil(2));
    let colors_are_nodes = || {
        let colors: HashSet<&str> =
            (0..list.color_names.len()).map(|id| list.color_names.get(id)).collect();
        (0..list.node_names.len())
            .map(|id| list.node_names.get(id))
            .any(|node| colors.contains(node) && !is_numeric(node))
    };
    if 2 * wide >= edges || list.pins.is_empty() {
        return None;
    }
    let has_weights = !list.weights.is_empty();
    if !has_weights && 10 * wide > edges && !colors_are_nodes() {
        return None;
    }
    let most = if wide == 0 { "every edge has" } else { "most edges have" };
    let (form, other) = if has_weights {
        ("node color weight", format!("for triples, use {AS_TRIPLES} or {AS_PAIRS}"))
    } else {
        (
            "node color",
            format!(
                "for pairs of nodes, name a file of their colors with {COLORS}, or add a column \
                 of colors and use {AS_PAIRS}"
            ),
        )
    };
    Some(format!(
        "warning: {most} one node, as a line was read as `{form}`; {other}; {} confirms this \
         reading",
        FROM.set_to("lines")
    ))
}

/// A header with unknown names makes a first edge that has nothing in common with any other.
fn header_as_edge(list: &EdgeList, options: &ReadOptions) -> Option<String> {
    let first_end = *list.ends.first()? as usize;
    let (first, others) = list.pins.split_at(first_end);
    // Where no other name comes twice either, the first row does not stand out.
    let nodes_recur = list.node_names.len() < list.pins.len() && list.ends.len() > 2;
    let colors_recur = 2 * (list.color_names.len() - 1) < list.ends.len() && list.ends.len() > 2;
    let newest = *first.iter().max()?;
    let is_alone = options.header.is_none()
        && (colors_recur || nodes_recur)
        && !list.colors[1..].contains(&list.colors[0])
        && others.iter().all(|&node| node > newest)
        && !is_numeric(list.color_names.get(list.colors[0] as usize));
    is_alone.then(|| {
        format!(
            "warning: the first row shares no node and no color with any other, and may be a \
             header; {HEADER} skips it, and {NO_HEADER} confirms that it is an edge"
        )
    })
}
