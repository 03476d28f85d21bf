//! Tables: a row for each edge, with its nodes in one cell or in several, or a row for each pin.

mod columns;
mod layout;

pub(crate) use layout::Layout;

use crate::bytes::output::write_rows;
use crate::bytes::text::{Text, split_line};
use crate::formats::node_names;
use crate::notes::Notes;
use crate::rows::collector::Collector;
use crate::syntax::cells::{push_cell, unguard_formula};
use crate::syntax::headers::{NODE, NODES, is_among};
use crate::syntax::{list, weight};
use crate::{Error, ReadOptions};
use columns::Columns;
use layout::filled;
use minecc_hypergraph::{Decimal, EdgeId, EdgeList, Hypergraph};
use std::borrow::Cow;
use std::io::{self, Write};

/// Cells with a separator in them that are enough to show which one is used.
const ENOUGH_LISTS: usize = 10_000;

pub(crate) fn read(
    text: &Text,
    layout: &Layout,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<EdgeList, Error> {
    let top = layout.rows.end().saturating_sub(2 * usize::from(!layout.header.is_empty()));
    let columns = Columns::choose(layout, options).map_err(|cause| text.error_at(top, cause))?;
    let separator = node_separator(layout, &columns, options).map_err(|cause| text.error(cause))?;
    layout
        .titles
        .iter()
        .for_each(|&offset| notes.title(text, split_line(&text.as_str()[offset..]).0));
    notes.say(text, describe(layout, &columns, separator));

    let has_decimal_commas = columns.weight.is_some_and(|column| {
        let weights = || layout.sample.iter().filter_map(|row| row.get(column));
        let commas = || weights().filter(|cell| cell.contains(','));
        commas().any(|cell| {
            layout.separator == b';' || !weight::is_grouped(cell, ',') && !cell.contains('.')
        })
    });
    let reader = Reader { layout, columns, separator, has_decimal_commas };
    let mut edges = Collector::new(text.as_str().len());
    let mut rows = layout.rows.clone();
    loop {
        let outcome = match rows.advance() {
            Ok(false) => break,
            Ok(true) => reader.row(filled(&rows.cells), &mut edges),
            Err(cause) => Err(cause.into()),
        };
        outcome.or_else(|cause| notes.bad_row(text, rows.offset, cause))?;
    }
    let list = edges.finish().map_err(|error| text.error(error))?;
    if list.ends.len() > 1 && list.ends.iter().zip(1..).all(|(&end, count)| end == count) {
        notes.say(
            text,
            "every edge has one node; if rows belong together, choose their id column with --edge",
        );
    }
    Ok(list)
}

struct Reader<'a> {
    layout: &'a Layout<'a>,
    columns: Columns,
    separator: Option<char>,
    has_decimal_commas: bool,
}

impl Reader<'_> {
    fn row(&self, cells: &[Cow<str>], edges: &mut Collector) -> Result<(), String> {
        let (columns, width) = (&self.columns, self.layout.header.len());
        if self.layout.is_header(cells) {
            return Ok(());
        }
        if width > 0 && cells.len() > width && columns.rest.is_none() {
            return Err(format!(
                "the row has {} cells and the header {width}; a cell that holds the separator goes in double quotes",
                cells.len()
            ));
        }
        let cell = |column: usize| cells.get(column).map_or("", |cell| unguard_formula(cell));
        let required = |column, what| {
            Some(cell(column))
                .filter(|cell| !cell.is_empty())
                .ok_or_else(|| format!("the row has no {what}"))
        };
        let color = required(columns.color, "color")?;
        let id = columns.edge.map(|column| required(column, "edge id")).transpose()?;
        let weight =
            columns.weight.map(|column| self.weight(required(column, "weight")?)).transpose()?;
        let mut nodes = Vec::new();
        for column in columns.of_nodes(cells.len()) {
            match cell(column) {
                "" => {}
                cell if self.separator.is_some() => list::split(cell, self.separator, &mut nodes),
                cell => nodes.push(cell.into()),
            }
        }
        edges.push(id, &nodes, color, weight.unwrap_or(Decimal::ONE))
    }

    fn weight(&self, cell: &str) -> Result<Decimal, String> {
        if self.has_decimal_commas && weight::is_grouped(cell, '.') {
            return Err(format!(
                "the weight `{cell}` may have a decimal point or a thousands mark, as other weights have a decimal comma"
            ));
        }
        weight::parse(cell, self.has_decimal_commas || self.layout.separator == b';')
    }
}

/// What divides the nodes in a cell; `None` if a cell is one node.
fn node_separator(
    layout: &Layout,
    columns: &Columns,
    options: &ReadOptions,
) -> Result<Option<char>, String> {
    let is_single = columns.nodes.len()
        + columns
            .of_nodes(layout.sample.iter().map(Vec::len).max().unwrap_or(0))
            .skip(columns.nodes.len())
            .count()
        == 1;
    let Some(column) = columns
        .of_nodes(usize::MAX)
        .next()
        .filter(|_| is_single && options.node_separator.is_none())
    else {
        return Ok(options.node_separator);
    };
    let is_named = |usual| layout.header.get(column).is_some_and(|name| is_among(name, usual));
    if let Some(edge) = columns.edge.filter(|_| !is_named(NODES)) {
        let (mut rows, mut ids, mut repeats) =
            (layout.rows.clone(), hashbrown::HashSet::new(), false);
        while !repeats && rows.advance() != Ok(false) {
            repeats = rows.cells.get(edge).is_some_and(|id| !ids.insert(id.clone()));
        }
        if repeats || is_named(NODE) {
            return Ok(None);
        }
    }
    let (mut rows, mut found, mut lists, mut spaces) = (layout.rows.clone(), Vec::new(), 0, false);
    while lists < ENOUGH_LISTS && rows.advance() != Ok(false) {
        let Some(cell) = rows.cells.get(column).filter(|cell| !list::is_bracketed(cell)) else {
            continue;
        };
        spaces |= cell.contains([' ', '\t']);
        for mark in cell.split('"').step_by(2).flat_map(|outside| outside.matches([',', ';', '|']))
        {
            lists += 1;
            found.extend(mark.chars().filter(|mark| !found.contains(mark)).collect::<Vec<_>>());
        }
    }
    match found[..] {
        [] => Ok(Some(if spaces && !is_named(NODE) { ' ' } else { ',' })),
        [only] => Ok(Some(only)),
        [a, b, ..] => Err(format!(
            "the nodes in a cell could be divided by `{a}` or by `{b}`; choose with --node-separator"
        )),
    }
}

fn describe(layout: &Layout, columns: &Columns, node_separator: Option<char>) -> String {
    let name = |separator| match separator {
        '\t' => "tabs".into(),
        ',' => "commas".into(),
        ';' => "semicolons".into(),
        ' ' => "spaces".into(),
        other => format!("`{other}`"),
    };
    let header = if layout.header.is_empty() { "no header" } else { "a header" };
    let divided =
        node_separator.map_or(String::new(), |mark| format!("; {} between nodes", name(mark)));
    format!(
        "read as a table with {} and {header}: {}{divided}",
        name(layout.separator.into()),
        columns.describe(layout)
    )
}

/// Writes a row for each of `edges`. With `numbered`, an edge with no name gets its place from 1.
pub(crate) fn write(
    hypergraph: &Hypergraph,
    edges: &[EdgeId],
    separator: u8,
    numbered: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let has_ids =
        numbered || edges.first().is_some_and(|&edge| hypergraph.edge_name(edge).is_some());
    let header = &["edge", "nodes", "color", "weight"][usize::from(!has_ids)..];
    writeln!(out, "{}", header.join(&char::from(separator).to_string()))?;
    write_rows(out, edges.len(), |i, row| {
        let edge = edges[i];
        let id = has_ids.then(|| {
            hypergraph
                .edge_name(edge)
                .map_or_else(|| (hypergraph.edge_position(edge) + 1).to_string().into(), Cow::from)
        });
        let mut nodes = String::new();
        list::push(&mut nodes, node_names(hypergraph, edge), false);
        for cell in id
            .as_deref()
            .into_iter()
            .chain([&nodes[..], hypergraph.color_name(hypergraph.color(edge))])
        {
            push_cell(row, cell, separator);
            row.push(separator.into());
        }
        row.extend([&hypergraph.weight(edge).to_string()[..], "\n"]);
    })
}
