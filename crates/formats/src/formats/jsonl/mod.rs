//! JSON Lines: an object for each edge, such as `{"nodes": ["a", "b"], "color": "red"}`.

mod keys;
mod record;

use crate::bytes::line_ends::LineEnds;
use crate::bytes::text::{Text, lines, trim};
use crate::columns::dictionary::Dictionary;
use crate::columns::tokens::MISSING;
use crate::error::quote_list;
use crate::notes::Notes;
use crate::rows::draft::Draft;
use crate::rows::piece::{Piece, Ready};
use crate::syntax::json::{Json, Object, locate};
use crate::syntax::line::is_comment;
use crate::syntax::plain_json::after_space;
use crate::syntax::records::Array;
use crate::{Error, ReadOptions};
use keys::Keys;
use minecc_hypergraph::EdgeList;
use minecc_hypergraph::flag::{COLOR, EDGE, NODES, SKIP_BAD_ROWS};
use record::{Reader, unweighted};
use std::ops::Range;

/// The objects are in one array, or each on a line. Some lines may be `ready`.
pub(crate) fn read(
    text: Text,
    is_array: bool,
    ready: Ready,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<EdgeList, Error> {
    let pieces = match is_array {
        true => array_pieces(&text, options)?,
        false => ready.read_lines(&text, 0, &options.progress, &|it| piece(&text, it, options)),
    };
    doubt_layout(&text, options, notes);
    let origin = &LineEnds::of(text);
    let mut draft = Draft::join(pieces, origin)?;
    keep_rows_like_the_first(&mut draft);
    draft.finish(origin, options, notes)
}

/// Either all edges have an id, or none has.
fn keep_rows_like_the_first(draft: &mut Draft) {
    let Some(edge) = draft.rows.edge.take() else { return };
    let has_ids = edge.ids[0] != MISSING;
    let others = draft.rows_where(|row| (edge.ids[row] != MISSING) != has_ids);
    let cause =
        format!("some edges have an id and some have none ({} ignores ids)", EDGE.set_to("none"));
    draft.reject(&others, |_, _| cause.clone());
    draft.findings.forget(unweighted(!has_ids));
    if draft.findings.count(unweighted(has_ids)) + others.len() == edge.rows() {
        draft.findings.forget(unweighted(has_ids));
    }
    draft.rows.edge = has_ids.then_some(edge);
}

/// The edges on some whole lines.
pub(crate) fn piece(text: &Text, places: Range<usize>, options: &ReadOptions) -> Piece {
    let mut reader = Reader::new(text, options);
    let mut object = Object::default();
    for line in lines(&text.as_str()[places]).map(trim).filter(|line| !line.is_empty()) {
        if is_comment(line, options.comment_mark()) {
            reader.comment(line);
            continue;
        }
        let line = line.trim_end_matches(',');
        match object.read(line).filter(|it| it.0.len() == line.len() && it.fits_below(0)) {
            Some(whole) => reader.add(whole, Some(&object)),
            None => match Json::parse(line) {
                Ok(whole) => reader.add(whole, whole.object("").ok().as_ref()),
                Err(fault) => reader.refuse(fault),
            },
        }
    }
    reader.finish()
}

fn array_pieces<'a>(text: &'a Text, options: &'a ReadOptions) -> Result<Vec<Piece>, Error> {
    let all = text.as_str();
    options.progress.begin("parsing", all.len());
    let array =
        Array { text: all, start: after_space(all, 0), depth: 1, progress: &options.progress };
    let add = |reader: &mut Reader<'a>, whole, object: Option<&mut Object<'a>>| {
        reader.add(whole, object.as_deref());
        Some(())
    };
    let dictionary = Dictionary::default();
    let finish = |reader: Reader| reader.finish().sealed(&dictionary);
    let is_open = all[array.start..].starts_with('[');
    match is_open.then(|| array.read(|| Reader::new(text, options), add, finish)).flatten() {
        Some((pieces, end)) if after_space(all, end) == all.len() => Ok(pieces),
        _ => Err(Json::parse(all)
            .err()
            .map_or_else(|| text.error("the JSON is invalid"), |it| locate(text, it))),
    }
}

/// The first objects, as far as they follow one another.
fn first_objects(text: &str) -> impl Iterator<Item = Object<'_>> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, '[' | ','));
        let mut object = Object::default();
        rest = &rest[object.read(rest)?.0.len()..];
        Some(object)
    })
}

/// Prepares for the failure of a file whose first object is nothing like an edge.
fn doubt_layout(text: &Text, options: &ReadOptions, notes: &mut Notes) {
    const SHOWN: usize = 3;
    let objects: Vec<Object> = first_objects(text.as_str()).take(SHOWN).collect();
    let Some(first) = objects.first() else { return };
    let keys = Keys::new(&first.keys, options);
    if objects.len() == 1 && first.values.iter().all(|value| value.0.starts_with(['[', '{'])) {
        notes.suspect(
            "write a data frame with an object for each row, as with orient=\"records\"".into(),
        );
    }
    if matches!((keys.color, keys.nodes), (Ok(None), Ok(nodes)) if nodes.is_empty()) {
        let keys: Vec<String> = objects.iter().map(|object| quote_list(&object.keys)).collect();
        notes.suspect(format!(
            "the layout is not understood: each object must be an edge, and the first have the \
             keys {}; with {NODES} and {COLOR}, {SKIP_BAD_ROWS} passes over those that are none",
            keys.join(" / ")
        ));
    }
}
