//! hMETIS: `edges nodes [format]`, then each edge's `[weight] pins`, then any node weights.
//! The colors are in another file, one a line.

use crate::bytes::text::{Text, lines, trim};
use crate::error::{counted, label, quote};
use crate::format::is_gzip_name;
use crate::notes::Notes;
use crate::rows::collector::Collector;
use crate::syntax::weight;
use crate::{Error, ReadOptions};
use minecc_hypergraph::{Decimal, EdgeList};
use std::path::{Path, PathBuf};

/// A header may claim this many nodes, and one more for each byte of the file.
const FREE_NODES: usize = 1 << 22;

fn filled(text: &Text) -> impl Iterator<Item = &str> + Clone {
    lines(text.as_str()).map(trim).filter(|line| !line.is_empty() && !line.starts_with(['%', '#']))
}

pub(crate) fn read(
    text: &Text,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<EdgeList, Error> {
    let mut rows = filled(text);
    let first = rows.next().ok_or_else(|| text.error("the hMETIS file has no header line"))?;
    let header = Header::parse(first, text.as_str().len())
        .map_err(|cause| text.error_at(text.offset(first), cause))?;
    let expected =
        header.edges.saturating_add(if header.has_node_weights { header.nodes } else { 0 });
    let found = rows.clone().count();
    if found != expected {
        let weights = if header.has_node_weights {
            format!(" and {}", counted(header.nodes, "node weight"))
        } else {
            String::new()
        };
        let cause = format!(
            "the header claims {}{weights}, but {} follow it",
            counted(header.edges, "edge"),
            counted(found, "line")
        );
        return Err(text.error_at(text.offset(rows.nth(expected).unwrap_or(first)), cause));
    }
    if !options.skip_bad_rows {
        // A fault in this file comes before the lack of the other.
        rows.clone().take(header.edges).try_for_each(|row| {
            header.edge(row).map(drop).map_err(|cause| text.error_at(text.offset(row), cause))
        })?;
    }
    let colors = Text::load(&colors_file(text, options)?, options.encoding.as_deref())?;
    notes.decoded(&colors);
    // A color may start like a comment, so such lines are dropped only if there are too many.
    let mut names: Vec<&str> =
        lines(colors.as_str()).map(trim).filter(|line| !line.is_empty()).collect();
    for mark in ["%", "# "] {
        if names.len() > header.edges {
            names.retain(|line| !line.starts_with(mark));
        }
    }
    if names.len() != header.edges {
        return Err(colors.error(format!(
            "it has {}, but {} has {}",
            counted(names.len(), "color"),
            label(&text.file),
            counted(header.edges, "edge")
        )));
    }
    let mut edges = Collector::new(text.as_str().len().max(2 * header.nodes + 2));
    (1..=header.nodes).for_each(|node| edges.declared.push(&node.to_string()));
    for (color, row) in names.into_iter().zip(rows.by_ref()) {
        let added = header.edge(row).and_then(|(weight, pins)| {
            edges.push(
                None,
                &pins,
                color,
                if options.ignores_weights() { Decimal::ONE } else { weight },
            )
        });
        added.or_else(|cause| notes.bad_row(text, text.offset(row), cause))?;
    }
    for row in rows {
        weight::parse(row, false).map_err(|cause| text.error_at(text.offset(row), cause))?;
    }
    let ignored = if header.has_node_weights { "; node weights are ignored" } else { "" };
    notes.say(text, format!("read as hMETIS, with the colors in {}{ignored}", label(&colors.file)));
    edges.finish().map_err(|error| text.error(error))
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

    fn edge<'a>(&self, row: &'a str) -> Result<(Decimal, Vec<&'a str>), String> {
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
        Ok((weight, fields.map(pin).collect::<Result<_, _>>()?))
    }
}

fn fields(line: &str) -> impl Iterator<Item = &str> {
    line.split('%').next().unwrap_or("").split_whitespace()
}

/// Where the colors of an hMETIS file are looked for, in order.
pub(crate) fn colors_beside(file: &Path) -> Vec<PathBuf> {
    let plain = if is_gzip_name(file) { file.with_extension("") } else { file.to_owned() };
    let beside = |base: &Path| {
        [".colors", ".labels", ".colors.txt", ".colors.gz"].map(|ending| {
            let mut name = base.as_os_str().to_owned();
            name.push(ending);
            PathBuf::from(name)
        })
    };
    [beside(&plain.with_extension("")), beside(&plain)].concat()
}

fn colors_file(text: &Text, options: &ReadOptions) -> Result<PathBuf, Error> {
    let candidates = colors_beside(&text.file);
    let found = candidates.iter().find(|path| path.is_file());
    options.colors_file.as_ref().or(found).cloned().ok_or_else(|| {
        text.error(format!(
            "an hMETIS file has no colors; put one for each edge, a line each, in {}, or name \
             such a file with --colors",
            candidates[0].display()
        ))
    })
}
