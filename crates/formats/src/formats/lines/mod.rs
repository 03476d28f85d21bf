//! The lines format, `node,node,node color [weight]`, parsed on all threads.

mod line;
mod preamble;

pub(crate) use preamble::suggests_table;

use crate::bytes::output::write_rows;
use crate::bytes::text::{Text, split_line};
use crate::formats::node_names;
use crate::notes::{Notes, SHOWN};
use crate::rows::collector::{Collector, join};
use crate::syntax::list;
use crate::{Error, ReadOptions};
use minecc_hypergraph::{Decimal, EdgeList, Hypergraph};
use rayon::prelude::*;
use std::fmt::Write as _;
use std::io::{self, Write};

/// Bytes per task: its table of names stays in cache.
const PART: usize = 1 << 18;

pub(crate) fn read(
    text: &Text,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<EdgeList, Error> {
    let mut body = preamble::skip_titles(text, notes);
    if options.from.is_none() {
        preamble::check_unambiguous(text, body)?;
    }
    let mut pieces = Vec::new();
    while !body.is_empty() {
        let rest = split_line(&body[body.ceil_char_boundary(PART)..]).1;
        pieces.push(&body[..body.len() - rest.len()]);
        body = rest;
    }
    let parts: Vec<Part> = pieces.into_par_iter().map(|piece| Part::parse(text, piece)).collect();
    for part in &parts {
        part.faults.iter().try_for_each(|(offset, cause)| notes.bad_row(text, *offset, cause))?;
        notes.more_bad_rows(part.more_faults);
    }
    if let Some(offset) = parts.iter().find_map(|part| part.first_bare_color) {
        notes.say(
            text,
            format!(
                "line {} has only a color, and was read as an edge with no node",
                text.line(offset)
            ),
        );
    }
    let mut list = join(parts.into_iter().map(|part| part.edges).collect())
        .map_err(|error| text.error(error))?;
    if options.ignores_weights() {
        list.weights.clear();
    }
    Ok(list)
}

struct Part {
    edges: Collector,
    faults: Vec<(usize, String)>,
    more_faults: usize,
    first_bare_color: Option<usize>,
}

impl Part {
    fn parse(text: &Text, mut rest: &str) -> Self {
        let edges = Collector::new(text.as_str().len());
        let mut part = Self { edges, faults: Vec::new(), more_faults: 0, first_bare_color: None };
        while !rest.is_empty() {
            if let Some(len) = plain_line(rest, &mut part.edges) {
                rest = &rest[len..];
                continue;
            }
            part.edges.drop_row();
            let whole;
            (whole, rest) = split_line(rest);
            match (!line::is_ignored(whole)).then(|| part.any_line(text, whole)) {
                Some(Err(cause)) if part.faults.len() < SHOWN => {
                    part.faults.push((text.offset(whole), cause))
                }
                Some(Err(_)) => part.more_faults += 1,
                _ => {}
            }
        }
        part
    }

    fn any_line(&mut self, text: &Text, whole: &str) -> Result<(), String> {
        let line = line::parse(whole)?;
        if line.nodes.is_empty() && whole.trim() == line.color {
            self.first_bare_color.get_or_insert(text.offset(whole));
        }
        self.edges.push(None, &line.nodes, &line.color, line.weight.unwrap_or(Decimal::ONE))
    }
}

/// Reads a line of plain ASCII names with single separators, and returns its length with its end.
/// Any other line is left to [`line::parse`], which reads these lines alike.
#[inline]
fn plain_line(text: &str, edges: &mut Collector) -> Option<usize> {
    let mut at = 0;
    loop {
        let (name, value, next) = plain_word(text, &mut at)?;
        match value {
            Some(value) => edges.nodes.push_number(name, value),
            None => edges.nodes.push(name),
        }
        match next {
            b',' => {}
            b' ' | b'\t' => break,
            _ => return None,
        }
    }
    let (color, _, mut next) = plain_word(text, &mut at)?;
    let mut weight = Decimal::ONE;
    if matches!(next, b' ' | b'\t') {
        let (number, value);
        (number, value, next) = plain_word(text, &mut at)?;
        weight = value.map(Decimal::from).or_else(|| number.parse().ok())?;
    }
    matches!(next, b'\n' | b'\r').then(|| {
        edges.colors.push(color);
        edges.end_row(weight);
        at + usize::from(next == b'\r' && text[at..].starts_with('\n'))
    })
}

/// Passes a name and the byte after it. Returns the name, its value if it is a plain number, and
/// that byte.
#[inline(always)]
fn plain_word<'a>(text: &'a str, at: &mut usize) -> Option<(&'a str, Option<u64>, u8)> {
    let (bytes, start) = (text.as_bytes(), *at);
    let (mut end, mut value) = (start, 0u64);
    while let digit @ 0..10 = bytes.get(end)?.wrapping_sub(b'0') {
        value = value.wrapping_mul(10).wrapping_add(digit.into());
        end += 1;
    }
    let digits = end - start;
    while let byte @ b'!'..=b'~' = *bytes.get(end)? {
        match byte {
            b',' => break,
            b'"' | b'#' | b';' | b'[' | b'(' | b'{' => return None,
            _ => end += 1,
        }
    }
    *at = end + 1;
    let is_number = end - start == digits && (digits == 1 || digits <= 15 && bytes[start] != b'0');
    (end > start).then(|| (&text[start..end], is_number.then_some(value), bytes[end]))
}

pub(crate) fn write(hypergraph: &Hypergraph, out: &mut dyn Write) -> io::Result<()> {
    let edges = hypergraph.edges_in_input_order();
    write_rows(out, edges.len(), |i, row| {
        let (edge, nodes) = (edges[i], node_names(hypergraph, edges[i]));
        let weight = hypergraph.weight(edge);
        // Brackets keep a first line with one node from looking like a title or a table's row.
        let is_lone = i == 0 && hypergraph.nodes_of(edge).len() == 1;
        let is_safe =
            weight == Decimal::ONE && nodes.clone().all(|name| name.parse::<u64>().is_ok());
        list::push(row, nodes, is_lone && !is_safe);
        row.push(' ');
        list::push(row, std::iter::once(hypergraph.color_name(hypergraph.color(edge))), false);
        if weight != Decimal::ONE {
            let _ = write!(row, " {weight}");
        }
        row.push('\n');
    })
}
