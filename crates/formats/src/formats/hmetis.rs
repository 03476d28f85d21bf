//! hMETIS: `edges nodes [format]`, then each edge's `[weight] pins`, then any node weights.
//! The colors are in another file, one a line.

use crate::bytes::text::{Text, lines, trim};
use crate::detect::colors::candidates;
use crate::error::{counted, label, quote};
use crate::notes::Notes;
use crate::rows::draft::edges_of;
use crate::rows::piece::Piece;
use crate::syntax::weight;
use crate::{Error, ReadOptions};
use minecc_hypergraph::flag::{COLORS, FROM};
use minecc_hypergraph::{Decimal, EdgeList};

/// A header may claim this many nodes, and one more for each byte of the file.
const FREE_NODES: usize = 1 << 22;

fn filled(text: &Text) -> impl Iterator<Item = &str> + Clone {
    lines(text.as_str()).map(trim).filter(|line| !line.is_empty() && !line.starts_with(['%', '#']))
}

pub(crate) fn read(
    text: &Text,
    colors: Option<&Text>,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<EdgeList, Error> {
    let at = |row: &str, cause: String| text.error_at(text.offset(row), cause);
    let header = read_header(text)?;
    let edge_rows = filled(text).skip(1).take(header.edges);
    if !options.skip_bad_rows {
        // A fault in this file comes before one of the other.
        edge_rows
            .clone()
            .try_for_each(|row| header.edge(row).map(drop).map_err(|cause| at(row, cause)))?;
    }
    let names = color_names(text, colors, header.edges, notes)?;
    let mut piece = Piece::new(1);
    (1..=header.nodes).for_each(|node| piece.declared.push_integer(node as i128));
    for (color, row) in names.into_iter().zip(edge_rows) {
        match header.edge(row) {
            Ok(edge) => {
                let weight = Some(edge.weight)
                    .filter(|_| header.has_edge_weights && !options.ignores_weights());
                piece.push(text.offset(row), &edge.pins, color, weight);
            }
            Err(cause) => piece.findings.bad_row(|| (text.offset(row), cause)),
        }
    }
    if header.has_node_weights {
        for row in filled(text).skip(1 + header.edges) {
            weight::parse(row, false).map_err(|cause| at(row, cause))?;
        }
        notes.say(text, "node weights are ignored");
    }
    edges_of(piece, text, options, notes)
}

/// The header, if as many lines follow it as it claims.
fn read_header(text: &Text) -> Result<Header, Error> {
    let mut rows = filled(text);
    let first = rows.next().ok_or_else(|| text.error("the hMETIS file has no header line"))?;
    let header = Header::parse(first, text.as_str().len())
        .map_err(|cause| text.error_at(text.offset(first), cause))?;
    let node_weights = if header.has_node_weights { header.nodes } else { 0 };
    let expected = header.edges.saturating_add(node_weights);
    let found = rows.clone().count();
    if found == expected {
        return Ok(header);
    }
    let mut claim = counted(header.edges, "edge");
    if header.has_node_weights {
        claim += &format!(" and {}", counted(node_weights, "node weight"));
    }
    let cause = format!(
        "the header claims {claim}, but {} follow it ({} reads a file with no header)",
        counted(found, "line"),
        FROM.set_to("edges")
    );
    Err(text.error_at(text.offset(rows.nth(expected).unwrap_or(first)), cause))
}

/// A color for each of the `edges` of `text`.
fn color_names<'a>(
    text: &Text,
    colors: Option<&'a Text>,
    edges: usize,
    notes: &mut Notes,
) -> Result<Vec<&'a str>, Error> {
    let colors = colors.ok_or_else(|| {
        text.error(format!(
            "an hMETIS file has no colors; put one for each edge, a line each, in {}, or name \
             such a file with {COLORS}",
            label(&candidates(&text.file)[0])
        ))
    })?;
    let mut names: Vec<&str> =
        lines(colors.body()).map(trim).filter(|line| !line.is_empty()).collect();
    let filled = names.len();
    // A color may start like a comment, so such lines are dropped only if there are too many.
    for mark in ["%", "# "] {
        if names.len() > edges {
            names.retain(|line| !line.starts_with(mark));
        }
    }
    if names.len() != edges {
        let has = counted(names.len(), "color");
        return Err(colors.error(format!(
            "it has {has}, but {} has {}",
            label(&text.file),
            counted(edges, "edge")
        )));
    }
    if filled > edges {
        notes.say(colors, format!("skipped {}", counted(filled - edges, "comment line")));
    }
    Ok(names)
}

struct Edge<'a> {
    weight: Decimal,
    pins: Vec<&'a str>,
}

struct Header {
    edges: usize,
    nodes: usize,
    has_edge_weights: bool,
    has_node_weights: bool,
}

impl Header {
    fn parse(line: &str, file_len: usize) -> Result<Self, String> {
        let numbers: Result<Vec<usize>, _> = fields(line).take(4).map(str::parse).collect();
        let (edges, nodes, format) = match numbers.as_deref() {
            Ok(&[edges, nodes]) => (edges, nodes, 0),
            Ok(&[edges, nodes, format @ (0 | 1 | 10 | 11)]) => (edges, nodes, format),
            _ => {
                return Err(format!(
                    "an hMETIS header is the edge count, the node count and optionally 1, 10 or 11, not {}",
                    quote(line)
                ));
            }
        };
        if nodes > FREE_NODES + file_len {
            return Err(format!(
                "the header claims {nodes} nodes; the limit is {FREE_NODES} and one more for each byte of the file"
            ));
        }
        Ok(Self {
            edges,
            nodes,
            has_edge_weights: format % 10 == 1,
            has_node_weights: format >= 10,
        })
    }

    fn edge<'a>(&self, row: &'a str) -> Result<Edge<'a>, String> {
        let mut fields = fields(row);
        let weight = if self.has_edge_weights {
            weight::parse(fields.next().unwrap_or(""), false)?
        } else {
            Decimal::ONE
        };
        let pin = |pin: &'a str| match pin.parse::<usize>() {
            Ok(number) if (1..=self.nodes).contains(&number) => {
                Ok(pin.trim_start_matches(['+', '0']))
            }
            _ => Err(format!("pin {} is not a node number from 1 to {}", quote(pin), self.nodes)),
        };
        Ok(Edge { weight, pins: fields.map(pin).collect::<Result<_, _>>()? })
    }
}

fn fields(line: &str) -> impl Iterator<Item = &str> {
    line.split('%').next().unwrap_or("").split_whitespace()
}
