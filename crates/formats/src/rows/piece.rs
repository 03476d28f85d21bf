//! Where a reader puts the rows that it finds.

use crate::ReadProgress;
use crate::bytes::parts::{Part, in_parts};
use crate::bytes::text::Text;
use crate::columns::dictionary::Dictionary;
use crate::columns::tokens::Tokens;
use crate::columns::values::Values;
use crate::notes::{Findings, Remark};
use minecc_hypergraph::Decimal;
use std::ops::Range;

/// Consecutive rows of a file. A row is an edge, unless rows have ids. A column that the format
/// lacks stays empty.
#[derive(Default)]
pub(crate) struct Piece {
    /// Nodes that exist whether or not an edge holds them.
    pub(crate) declared: Tokens,
    /// One column, unless a node's name depends on its column.
    pub(crate) nodes: Vec<Values>,
    pub(crate) colors: Tokens,
    pub(crate) ids: Tokens,
    /// A table's weights, whose decimal mark only the whole column shows.
    pub(crate) weight_cells: Tokens,
    /// Any other format's. Rows past the end of this list have none.
    pub(super) weights: Vec<Decimal>,
    pub(crate) findings: Findings,
    /// Rows with a remark that is only made if they prove to be good.
    pub(super) marks: Vec<(usize, Remark)>,
    pub(super) places: Places,
    /// Where the text that the places count from lies in the file.
    pub(crate) base: usize,
}

/// The places of consecutive rows.
#[derive(Default)]
pub(super) struct Places {
    pub(super) first: usize,
    /// Each row's distance from the first.
    pub(super) distances: Vec<u32>,
}

impl Piece {
    pub(crate) fn new(node_columns: usize) -> Self {
        Self { nodes: (0..node_columns).map(|_| Values::default()).collect(), ..Self::default() }
    }

    pub(crate) fn rows(&self) -> usize {
        self.places.distances.len()
    }

    /// Ends a row whose cells have been pushed.
    #[inline]
    pub(crate) fn end_row(&mut self, place: usize, weight: Option<Decimal>) {
        if let Some(weight) = weight {
            self.weights.resize(self.rows(), Decimal::ONE);
            self.weights.push(weight);
        }
        if self.rows() == 0 {
            self.places.first = place;
        }
        let distance = place.saturating_sub(self.places.first);
        self.places.distances.push(distance.try_into().unwrap_or(u32::MAX));
    }

    /// Adds a whole row, but for its id.
    #[inline]
    pub(crate) fn push<S: AsRef<str>>(
        &mut self,
        place: usize,
        nodes: &[S],
        color: &str,
        weight: Option<Decimal>,
    ) {
        nodes.iter().for_each(|node| self.nodes[0].tokens.push(node.as_ref()));
        self.nodes[0].end_list();
        self.colors.push(color);
        self.end_row(place, weight);
    }

    /// Marks the row that is about to end.
    pub(crate) fn mark(&mut self, remark: Remark) {
        self.marks.push((self.rows(), remark));
    }

    /// As [`Tokens::seal`].
    pub(crate) fn sealed(mut self, dictionary: &Dictionary) -> Self {
        self.nodes.iter_mut().for_each(|column| column.seal(dictionary));
        let others = [&mut self.declared, &mut self.colors, &mut self.ids, &mut self.weight_cells];
        others.into_iter().for_each(|tokens| tokens.seal(dictionary));
        self.places.distances.shrink_to_fit();
        self
    }
}

/// The pieces of a file that have been read already, if any, and the dictionary for all its pieces.
#[derive(Default)]
pub(crate) struct Ready {
    pub(crate) parts: Vec<Part<Piece>>,
    pub(crate) dictionary: Dictionary,
}

impl Ready {
    /// The pieces that `read` makes of the lines of a text from `start` on, on all threads.
    pub(crate) fn read_lines(
        self,
        text: &Text,
        start: usize,
        progress: &ReadProgress,
        read: &(dyn Fn(Range<usize>) -> Piece + Sync),
    ) -> Vec<Piece> {
        let whole = |places: Range<usize>| Part { span: places.clone(), value: read(places) };
        self.read_rest(start..text.as_str().len(), &|start| text.cut(start), progress, &whole)
    }

    /// As [`in_parts`], with each piece sealed.
    pub(crate) fn read_rest(
        self,
        places: Range<usize>,
        cut: &dyn Fn(usize) -> usize,
        progress: &ReadProgress,
        read: &(dyn Fn(Range<usize>) -> Part<Piece> + Sync),
    ) -> Vec<Piece> {
        progress.begin("parsing", places.len());
        self.parts.iter().for_each(|part| progress.advance(part.span.len()));
        in_parts(places, cut, self.parts, &|places| {
            progress.advance(places.len());
            let Part { span, value } = read(places);
            Part { span, value: value.sealed(&self.dictionary) }
        })
    }
}
