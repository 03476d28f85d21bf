//! The lines format, `node,node,node color [weight]`, parsed on all threads.

use crate::bytes::output::write_rows;
use crate::bytes::text::{Text, split_line};
use crate::formats::node_names;
use crate::notes::{Notes, SHOWN, Tally};
use crate::rows::collector::{Collector, join};
use crate::syntax::{line, list};
use crate::{Error, ReadOptions};
use minecc_hypergraph::{Decimal, EdgeList, Hypergraph};
use rayon::prelude::*;
use std::fmt::Write as _;
use std::io::{self, Write};

/// Bytes per task: its table of names stays in cache.
const PART: usize = 1 << 18;

/// Reads the edges from the offset `start` on.
pub(crate) fn read(
    text: &Text,
    start: usize,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<EdgeList, Error> {
    let pieces = cut_at_lines(&text.as_str()[start..]).into_par_iter();
    let parts: Vec<Part> = pieces.map(|piece| Part::parse(text, piece, options)).collect();
    report(text, &parts, notes)?;
    let mut list = join(parts.into_iter().map(|part| part.edges).collect(), text, notes)?;
    if options.ignores_weights() {
        list.weights.clear();
    }
    Ok(list)
}

fn cut_at_lines(mut body: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    while !body.is_empty() {
        let rest = split_line(&body[body.ceil_char_boundary(PART)..]).1;
        pieces.push(&body[..body.len() - rest.len()]);
        body = rest;
    }
    pieces
}

/// Passes on the faults and the skipped lines of all parts, in the file's order.
fn report(text: &Text, parts: &[Part], notes: &mut Notes) -> Result<(), Error> {
    let mut comments = Tally::default();
    let mut hidden_edges = Tally::default();
    for part in parts {
        part.faults.iter().try_for_each(|fault| notes.bad_row(text, fault.offset, &fault.cause))?;
        notes.more_bad_rows(part.more_faults);
        comments.merge(part.comments);
        hidden_edges.merge(part.hidden_edges);
    }
    notes.comments(text, comments);
    let warning = "warning: skipped {} starting with # that could be edges; --comment none reads them, and --comment '#' confirms that they are comments";
    notes.tally(text, hidden_edges, "line", warning);
    if let Some(offset) = parts.iter().find_map(|part| part.first_bare_color) {
        let line = text.line(offset);
        notes.say(
            text,
            format!("line {line} has only a color, and was read as an edge with no node"),
        );
    }
    Ok(())
}

struct Part {
    edges: Collector,
    faults: Vec<Fault>,
    more_faults: usize,
    comments: Tally,
    /// Comments such as `#rust,#zig code`.
    hidden_edges: Tally,
    first_bare_color: Option<usize>,
}

struct Fault {
    offset: usize,
    cause: String,
}

impl Part {
    fn parse(text: &Text, mut rest: &str, options: &ReadOptions) -> Self {
        let mut part = Self {
            edges: Collector::new(text.as_str().len(), options),
            faults: Vec::new(),
            more_faults: 0,
            comments: Tally::default(),
            hidden_edges: Tally::default(),
            first_bare_color: None,
        };
        // The quick path changes no name, and knows only `#` as the start of a comment.
        let may_hurry =
            part.edges.is_literal() && options.comment_mark().is_none_or(|mark| mark == "#");
        while !rest.is_empty() {
            if may_hurry && let Some(len) = plain_line(rest, &mut part.edges) {
                rest = &rest[len..];
                continue;
            }
            part.edges.drop_row();
            let (whole, after) = split_line(rest);
            part.any_line(whole, text.offset(whole), options);
            rest = after;
        }
        part
    }

    fn any_line(&mut self, whole: &str, offset: usize, options: &ReadOptions) {
        if line::is_comment(whole, options.comment_mark()) {
            let is_name = !whole.trim_start().trim_start_matches('#').starts_with([' ', '\t']);
            let is_edge = options.comment.is_none() && is_name && line::parse(whole).is_ok();
            if is_edge { &mut self.hidden_edges } else { &mut self.comments }.add(offset);
        } else if !line::is_blank(whole)
            && let Err(cause) = self.edge(whole, offset)
        {
            if self.faults.len() < SHOWN {
                self.faults.push(Fault { offset, cause });
            } else {
                self.more_faults += 1;
            }
        }
    }

    fn edge(&mut self, whole: &str, offset: usize) -> Result<(), String> {
        let line = line::parse(whole)?;
        if line.nodes.is_empty() && whole.trim() == line.color {
            self.first_bare_color.get_or_insert(offset);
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
        let Word { name, value, next } = plain_word(text, &mut at)?;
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
    let Word { name: color, mut next, .. } = plain_word(text, &mut at)?;
    let mut weight = Decimal::ONE;
    if matches!(next, b' ' | b'\t') {
        let number = plain_word(text, &mut at)?;
        weight = number.value.map(Decimal::from).or_else(|| number.name.parse().ok())?;
        next = number.next;
    }
    matches!(next, b'\n' | b'\r').then(|| {
        edges.colors.push(color);
        edges.end_row(weight);
        at + usize::from(next == b'\r' && text[at..].starts_with('\n'))
    })
}

struct Word<'a> {
    name: &'a str,
    /// Its value, if it is a plain number.
    value: Option<u64>,
    /// The byte after it.
    next: u8,
}

/// Passes a name and the byte after it.
#[inline(always)]
fn plain_word<'a>(text: &'a str, at: &mut usize) -> Option<Word<'a>> {
    let bytes = text.as_bytes();
    let start = *at;
    let mut end = start;
    let mut value = 0u64;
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
    (end > start).then(|| Word {
        name: &text[start..end],
        value: is_number.then_some(value),
        next: bytes[end],
    })
}

pub(crate) fn write(hypergraph: &Hypergraph, out: &mut dyn Write) -> io::Result<()> {
    let edges = hypergraph.edges_in_input_order();
    write_rows(out, edges.len(), |i, row| {
        let edge = edges[i];
        let nodes = node_names(hypergraph, edge);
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
