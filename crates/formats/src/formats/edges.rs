//! Two files: line i of one has an edge's nodes, and line i of the other its color.

use crate::bytes::text::{Text, is_padding, lines, trim};
use crate::error::{counted, label};
use crate::notes::{Notes, Origin, Tally};
use crate::rows::draft::edges_of;
use crate::rows::piece::Piece;
use crate::syntax::list::Division;
use crate::{Error, ReadOptions};
use minecc_hypergraph::EdgeList;
use std::fmt::Display;
use std::path::Path;

/// An edge's line in each of the files.
pub(crate) struct Pair<'a> {
    pub(crate) nodes: &'a str,
    pub(crate) color: &'a str,
}

pub(crate) fn read(
    edges: &Text,
    colors: &Text,
    division: &Division,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<EdgeList, Error> {
    let mut piece = Piece::new(1);
    let mut nodes = Vec::new();
    for pair in pair_up(edges, colors, options, notes)? {
        nodes.clear();
        if let Err(cause) = division.split(pair.nodes, &mut nodes) {
            notes.bad_row(edges, edges.offset(pair.nodes), cause)?;
            continue;
        }
        match pair.color {
            "" => notes.bad_row(colors, colors.offset(pair.color), "the edge has no color")?,
            color => piece.push(colors.offset(color), &nodes, color, None),
        }
    }
    edges_of(piece, &TwoFiles { edges, colors }, options, notes)
}

/// What is said of all edges names the first file. A place lies in the second.
pub(crate) struct TwoFiles<'a> {
    pub(crate) edges: &'a Text,
    pub(crate) colors: &'a Text,
}

impl Origin for TwoFiles<'_> {
    fn file(&self) -> &Path {
        &self.edges.file
    }

    fn name_place(&self, place: usize) -> String {
        self.colors.name_place(place)
    }

    fn fault_at(&self, place: usize, cause: &dyn Display) -> Error {
        self.colors.fault_at(place, cause)
    }
}

/// The lines of a file, without the blank ones at its end.
pub(crate) fn rows(text: &Text) -> impl Iterator<Item = &str> + Clone {
    lines(text.body().trim_end_matches(is_padding)).map(trim)
}

/// Each edge's line with its color's. `#` starts names such as `#f00` too, so as few lines are
/// taken for comments as make the files match.
pub(crate) fn pair_up<'a>(
    edges: &'a Text,
    colors: &'a Text,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Vec<Pair<'a>>, Error> {
    let marks = match options.comment {
        Some(_) => vec![options.comment_mark()],
        None => vec![Some("# "), Some("#"), None],
    };
    for &mark in &marks {
        let is_comment =
            |line: &str| mark.is_some_and(|mark| line.starts_with(mark) || line == mark.trim_end());
        let Some(pairs) = pair_without(edges, colors, &is_comment) else { continue };
        for text in [edges, colors]
            .into_iter()
            .filter(|text| mark.is_some_and(|mark| text.body().contains(mark.trim_end())))
        {
            let mut comments = Tally::default();
            rows(text)
                .filter(|line| is_comment(line))
                .for_each(|line| comments.add(text.offset(line)));
            notes.comments(text, comments);
        }
        return Ok(pairs);
    }
    Err(mismatch(edges, colors, marks[0]))
}

/// A blank line is an edge with no node, or one with no color, only if the files do not match
/// without it.
fn pair_without<'a>(
    edges: &'a Text,
    colors: &'a Text,
    is_comment: &dyn Fn(&str) -> bool,
) -> Option<Vec<Pair<'a>>> {
    let data = |text: &'a Text| -> Vec<&'a str> {
        lines(text.body()).map(trim).filter(|line| !is_comment(line)).collect()
    };
    let mut edges = data(edges);
    let mut colors = data(colors);
    let filled = |lines: &[&str]| lines.iter().filter(|line| !line.is_empty()).count();
    if filled(&edges) == filled(&colors) {
        edges.retain(|line| !line.is_empty());
        colors.retain(|line| !line.is_empty());
    }
    let pairs = edges.iter().zip(&colors).map(|(&nodes, &color)| Pair { nodes, color });
    (edges.len() == colors.len())
        .then(|| pairs.filter(|pair| !pair.nodes.is_empty() || !pair.color.is_empty()).collect())
}

fn mismatch(edges: &Text, colors: &Text, mark: Option<&str>) -> Error {
    let filled = |text| {
        rows(text)
            .filter(|line| !line.is_empty() && mark.is_none_or(|mark| !line.starts_with(mark)))
    };
    let edge_count = filled(edges).count();
    let color_count = filled(colors).count();
    let cause = format!(
        "the files differ in length: {} has {}, and {} has {}",
        label(&edges.file),
        counted(edge_count, "edge"),
        label(&colors.file),
        counted(color_count, "label")
    );
    let longer = if edge_count > color_count { edges } else { colors };
    let first_extra = filled(longer).nth(edge_count.min(color_count));
    longer.error_at(first_extra.map_or(0, |line| longer.offset(line)), cause)
}
