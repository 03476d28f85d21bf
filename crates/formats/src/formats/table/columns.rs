//! Which columns of a table hold the nodes, the color, the weight and the edge's id.

use super::layout::Layout;
use crate::ReadOptions;
use crate::error::{quote, quote_list};
use crate::syntax::headers::{self, COLOR, EDGE, NODE, NODES, WEIGHT, is_among};
use crate::syntax::list::is_bracketed;
use crate::syntax::weight::is_numeric;

pub(super) struct Columns {
    pub(super) nodes: Vec<usize>,
    /// From here on, each column with no other role holds nodes too.
    pub(super) rest: Option<usize>,
    pub(super) color: usize,
    pub(super) weight: Option<usize>,
    pub(super) edge: Option<usize>,
}

impl Columns {
    pub(super) fn choose(layout: &Layout, options: &ReadOptions) -> Result<Self, String> {
        let header = &layout.header[..];
        let role = |chosen: &Option<String>, usual, flag| match chosen.as_deref() {
            Some("none") => Ok(None),
            Some(name) => locate(layout, name, flag).map(Some),
            None => headers::find(header, None, usual, flag),
        };
        let mut color = role(&options.color, COLOR, "--color")?;
        let mut weight =
            role(&options.weight, WEIGHT, "--weight")?.filter(|&column| Some(column) != color);
        let mut edge = role(&options.edge, EDGE, "--edge")?;
        let (mut nodes, mut rest) = match &options.nodes {
            Some(choice) => chosen_nodes(layout, choice)?,
            None => (headers::find_nodes(header)?, None),
        };
        if options.nodes.is_none() {
            nodes.retain(|&column| Some(column) != color);
        }
        for (found, chosen) in [
            (&mut edge, &options.edge),
            (&mut weight, &options.weight),
            (&mut color, &options.color),
        ] {
            found.take_if(|column| chosen.is_none() && nodes.contains(column));
        }
        if header.is_empty() && nodes.is_empty() && rest.is_none() {
            if color.is_some() {
                rest = Some(0);
            } else {
                (nodes, color) = (vec![0], Some(1));
                weight = weight.or(as_lines(layout)?.filter(|_| options.weight.is_none()));
            }
        }
        let width = header.len().max(if header.is_empty() {
            layout.sample.iter().map(Vec::len).max().unwrap_or(0)
        } else {
            0
        });
        let mut free: Vec<usize> = (0..width)
            .filter(|column| {
                !nodes.contains(column)
                    && ![color, weight, edge].contains(&Some(*column))
                    && rest.is_none_or(|rest| *column < rest)
            })
            .filter(|&column| header.get(column).is_none_or(|name| !name.is_empty()))
            .collect();
        if nodes.is_empty() && rest.is_none() {
            let only = if free.is_empty() && options.edge.is_none() {
                edge.take()
            } else {
                free.pop().filter(|_| free.is_empty())
            };
            nodes.push(only.ok_or_else(|| missing(layout, "the nodes", "--nodes"))?);
        }
        let color = color.or_else(|| free.pop().filter(|_| width == 2));
        let color = color.ok_or_else(|| missing(layout, "the color", "--color"))?;
        if let [only] = nodes[..]
            && let Some(name) = header.get(only)
        {
            if is_among(name, NODE)
                && edge.is_none()
                && options.edge.is_none()
                && let Some(&other) = free.first()
            {
                edge = Some(headers::find(header, None, &["id"], "--edge")?.ok_or_else(|| {
                    let other = quote(&header[other]);
                    format!("each row could be one node of the edge that a column such as {other} names (choose it with --edge), or a whole edge (--edge none)")
                })?);
            } else if only + 1 == header.len()
                && is_among(name, NODES)
                && layout.sample.iter().any(|row| row.len() > header.len())
            {
                rest = Some(only + 1);
            }
        }
        let mut used: Vec<usize> =
            nodes.iter().copied().chain([color]).chain(weight).chain(edge).collect();
        used.sort_unstable();
        if let Some(twice) = used.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(format!("column {} is chosen twice", twice[0] + 1));
        }
        Ok(Self { nodes, rest, color, weight, edge })
    }

    /// The columns with nodes in a row of `width` cells.
    pub(super) fn of_nodes(&self, width: usize) -> impl Iterator<Item = usize> {
        let rest = (self.rest.unwrap_or(width)..width)
            .filter(|&column| ![Some(self.color), self.weight, self.edge].contains(&Some(column)));
        self.nodes.iter().copied().chain(rest)
    }

    /// Such as ``nodes in `a`, `b`; color in `c` ``.
    pub(super) fn describe(&self, layout: &Layout) -> String {
        let name = |column: usize| {
            layout.header.get(column).map_or(format!("column {}", column + 1), |name| quote(name))
        };
        let mut nodes: Vec<String> =
            self.nodes.iter().take(8).map(|&column| name(column)).collect();
        nodes.extend((self.nodes.len() > 8).then(|| "…".into()));
        nodes.extend(self.rest.map(|_| "all remaining columns".into()));
        let mut parts = vec![
            format!("nodes in {}", nodes.join(", ")),
            format!("color in {}", name(self.color)),
        ];
        parts.extend(self.weight.map(|column| format!("weight in {}", name(column))));
        parts.extend(self.edge.map(|column| format!("edge ids in {}", name(column))));
        parts.join("; ")
    }
}

/// With no header and no choice, only the order of the lines format is read, and only where the
/// first column shows lists. Returns the weight's column.
fn as_lines(layout: &Layout) -> Result<Option<usize>, String> {
    let rows = &layout.sample;
    let has_lists = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).any(|cell| {
            cell.contains([',', ';', '|'])
                || is_bracketed(cell)
                || cell.contains(' ') && cell.split(' ').all(is_numeric)
        })
    };
    match rows.iter().map(Vec::len).max() {
        None | Some(..=2) if has_lists(0) || !has_lists(1) => Ok(None),
        Some(3) if has_lists(0) && rows.iter().filter_map(|row| row.get(2)).any(|cell| is_numeric(cell)) => Ok(Some(2)),
        _ => Err("there is no header, so the columns are ambiguous: for example two nodes and a color \
                  (choose with --nodes 1,2 --color 3), a color and then nodes (--color 1 --nodes rest), or a \
                  node, a color and a weight (--nodes 1 --color 2 --weight 3)"
            .into()),
    }
}

fn missing(layout: &Layout, what: &str, flag: &str) -> String {
    if layout.header.is_empty() {
        return format!(
            "there is no usual header; choose the column with {what} by its name or position with {flag}"
        );
    }
    format!("no column is clearly {what}; choose among {} with {flag}", quote_list(&layout.header))
}

/// A column by its name or, failing that, its position from 1.
fn locate(layout: &Layout, name: &str, flag: &str) -> Result<usize, String> {
    let widest = layout.sample.iter().chain([&layout.header]).map(Vec::len).max().unwrap_or(0);
    match (headers::find(&layout.header, Some(name), &[], flag)?, name.parse::<usize>()) {
        (Some(column), _) => Ok(column),
        (_, Ok(position))
            if position > 0
                && (position <= widest || layout.sample.is_empty() && position < 1 << 16) =>
        {
            Ok(position - 1)
        }
        (_, Ok(_)) => Err(format!("{flag} {name}: the columns are numbered from 1 to {widest}")),
        _ if layout.header.is_empty() => {
            Err(format!("{flag}: no header has a column {}", quote(name)))
        }
        _ => Err(format!(
            "{flag}: there is no column {}; the header has {}",
            quote(name),
            quote_list(&layout.header)
        )),
    }
}

/// Reads `a,b`, `1-3`, `2-` and `rest`.
fn chosen_nodes(layout: &Layout, choice: &str) -> Result<(Vec<usize>, Option<usize>), String> {
    let one = |name: &str| locate(layout, name.trim(), "--nodes");
    let (mut nodes, mut rest) = (Vec::new(), None);
    let is_name = |name: &str| layout.header.iter().any(|header| header.eq_ignore_ascii_case(name));
    let items: Vec<&str> = if is_name(choice) { vec![choice] } else { choice.split(',').collect() };
    for item in items {
        match item.split_once("..").or_else(|| item.split_once('-')) {
            _ if is_name(item) => nodes.push(one(item)?),
            _ if item == "rest" => rest = Some(0),
            Some((first, "")) => rest = Some(one(first)?),
            Some((first, last)) if one(item).is_err() => nodes.extend(one(first)?..=one(last)?),
            _ => nodes.push(one(item)?),
        }
    }
    nodes.retain(|&column| rest.is_none_or(|rest| column < rest));
    Ok((nodes, rest))
}
