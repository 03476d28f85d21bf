//! The lines format, `node,node,node color [weight]`, parsed on all threads.

use crate::bytes::line_ends::LineEnds;
use crate::bytes::output::write_rows;
use crate::bytes::text::{Text, split_line};
use crate::formats::node_names;
use crate::notes::{Notes, Remark};
use crate::rows::draft::Draft;
use crate::rows::piece::{Piece, Ready};
use crate::syntax::{line, list};
use crate::{Error, ReadOptions};
use minecc_hypergraph::{Decimal, EdgeList, Hypergraph};
use std::fmt::Write as _;
use std::io::{self, Write};
use std::ops::Range;

/// Reads the edges from the offset `start` on. Some may be `ready`.
pub(crate) fn read(
    text: Text,
    start: usize,
    ready: Ready,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<EdgeList, Error> {
    let pieces = ready.read_lines(&text, start, &options.progress, &|it| piece(&text, it, options));
    let origin = &LineEnds::of(text);
    let mut list = Draft::join(pieces, origin)?.finish(origin, options, notes)?;
    if options.ignores_weights() {
        list.weights.clear();
    }
    Ok(list)
}

/// The edges on some whole lines.
pub(crate) fn piece(text: &Text, places: Range<usize>, options: &ReadOptions) -> Piece {
    let mut piece = Piece::new(1);
    let mut rest = &text.as_str()[places.clone()];
    // The quick path knows only `#` as the start of a comment.
    let may_hurry = options.comment_mark().is_none_or(|mark| mark == "#");
    while !rest.is_empty() {
        let offset = places.end - rest.len();
        let start = piece.nodes[0].tokens.list.len();
        if may_hurry && let Some(len) = plain_line(rest, offset, &mut piece) {
            rest = &rest[len..];
            continue;
        }
        piece.nodes[0].tokens.list.truncate(start);
        let (whole, after) = split_line(rest);
        any_line(whole, offset, options, &mut piece);
        rest = after;
    }
    piece
}

fn any_line(whole: &str, offset: usize, options: &ReadOptions, piece: &mut Piece) {
    if line::is_comment(whole, options.comment_mark()) {
        let is_name = !whole.trim_start().trim_start_matches('#').starts_with([' ', '\t']);
        let is_edge = options.comment.is_none() && is_name && line::parse(whole).is_ok();
        piece.findings.add(if is_edge { Remark::HiddenEdge } else { Remark::Comment }, offset);
    } else if !line::is_blank(whole) {
        match line::parse(whole) {
            Ok(line) => {
                if line.nodes.is_empty() && whole.trim() == line.color {
                    piece.findings.add(Remark::BareColor, offset);
                }
                piece.push(offset, &line.nodes, &line.color, unless_one(line.weight));
            }
            Err(cause) => piece.findings.bad_row(|| (offset, cause)),
        }
    }
}

/// A file whose weights are all 1 is read as one with none.
fn unless_one(weight: Option<Decimal>) -> Option<Decimal> {
    weight.filter(|&weight| weight != Decimal::ONE)
}

/// Reads a line of plain ASCII names with single separators, and returns its length with its end.
/// Any other line is left to [`line::parse`], which reads these lines alike.
#[inline]
fn plain_line(text: &str, offset: usize, piece: &mut Piece) -> Option<usize> {
    let nodes = &mut piece.nodes[0];
    let mut at = 0;
    loop {
        let Word { name, value, next } = plain_word(text, &mut at)?;
        match value {
            Some(value) => nodes.tokens.push_number(name, value),
            None => nodes.tokens.push(name),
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
        piece.nodes[0].end_list();
        piece.colors.push(color);
        piece.end_row(offset, unless_one(Some(weight)));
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
