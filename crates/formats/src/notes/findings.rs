//! What one thread notices in its part of a file, kept until the parts are joined.

use super::{Notes, Origin, SHOWN, Tally};
use crate::Error;
use minecc_hypergraph::flag::{COMMENT, MISSING, NODE_SEPARATOR, NODES, QUOTE, WEIGHT};
use std::collections::BTreeMap;

/// Something about a row that is counted, and said once. They are said in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Remark {
    Comment,
    HiddenEdge,
    BareColor,
    Decoration,
    RepeatedHeader,
    Hashed,
    Uneven,
    StrayQuote,
    SeveralLines,
    SwallowedRows,
    Null,
    Unweighted,
    UnweightedWithId,
    UnweightedAmongOthers,
    FurtherCells,
    BlankRow,
    Total,
    NoNode,
    EmptyCell,
    EmptyName,
    ListAsName,
    Padding,
}

impl Remark {
    /// Follows the fault of a row that is [`Self::Hashed`].
    pub(crate) fn hashed_advice() -> String {
        format!(" ({} skips rows that start with #)", COMMENT.quoting("#"))
    }

    /// What is counted.
    pub(super) fn noun(self) -> &'static str {
        match self {
            Self::Comment => "comment line",
            Self::HiddenEdge | Self::BareColor | Self::Decoration => "line",
            Self::RepeatedHeader
            | Self::Hashed
            | Self::Uneven
            | Self::StrayQuote
            | Self::SeveralLines
            | Self::SwallowedRows
            | Self::FurtherCells
            | Self::BlankRow
            | Self::Total
            | Self::NoNode
            | Self::EmptyCell
            | Self::EmptyName
            | Self::ListAsName
            | Self::Padding => "row",
            Self::Null => "null",
            Self::Unweighted | Self::UnweightedWithId | Self::UnweightedAmongOthers => "edge",
        }
    }

    /// The sentence for [`Notes::tally`].
    pub(super) fn sentence(self) -> String {
        match self {
            Self::Comment => format!("skipped {{}}; {COMMENT} chooses the mark, or none"),
            Self::HiddenEdge => format!(
                "warning: skipped {{}} starting with # that could be edges; {} reads them, and {} \
                 confirms that they are comments",
                COMMENT.set_to("none"),
                COMMENT.quoting("#")
            ),
            Self::BareColor => {
                "{first} has only a color, and was read as an edge with no node".into()
            }
            Self::Decoration => format!(
                "skipped {{}} with only a rule or a count of rows; {} reads every line",
                COMMENT.set_to("none")
            ),
            Self::RepeatedHeader => "skipped {} that repeated the header".into(),
            Self::Hashed => format!(
                "read {{}} starting with # as data; {} skips such rows",
                COMMENT.quoting("#")
            ),
            Self::Uneven => "warning: the number of cells is not the usual one in {}, so the \
                             columns may have shifted; a cell that holds the separator goes in \
                             double quotes"
                .into(),
            Self::StrayQuote => format!(
                "warning: a stray quote was read as a part of its cell in {{}}; {} reads all \
                 quotes so, and {} none",
                QUOTE.set_to("none"),
                QUOTE.quoting("\"")
            ),
            Self::SeveralLines => format!(
                "a quoted cell runs over several lines in {{}}; {} makes each line a row",
                QUOTE.set_to("none")
            ),
            Self::SwallowedRows => format!(
                "warning: a quoted cell runs over lines that look like rows in {{}}; {} makes \
                 each line a row, and {} confirms the cell",
                QUOTE.set_to("none"),
                QUOTE.quoting("\"")
            ),
            Self::Null => "left out {} among the nodes".into(),
            Self::Unweighted | Self::UnweightedWithId => "gave the weight 1 to {} with none".into(),
            Self::UnweightedAmongOthers => format!(
                "warning: gave the weight 1 to {{}} with none, though other edges have weights; \
                 {} ignores all weights",
                WEIGHT.set_to("none")
            ),
            Self::FurtherCells => format!(
                "warning: passed over the further cells of {{}} wider than the others; {} reads \
                 all remaining cells as nodes",
                NODES.set_to("rest")
            ),
            Self::BlankRow => "warning: skipped {} with nothing in the columns in use".into(),
            Self::Total => format!(
                "warning: skipped {{}} with a total and no node; {} reads every row",
                COMMENT.set_to("none")
            ),
            Self::NoNode => "warning: the cells of nodes are empty in {}; such a row adds no node \
                             to its edge, and an edge with no node is always satisfied"
                .into(),
            Self::EmptyCell => "warning: left out an empty cell among the nodes in {}".into(),
            Self::EmptyName => format!(
                "warning: left out a node with an empty name in {{}}; {} keeps it",
                MISSING.quoting("")
            ),
            Self::ListAsName => format!(
                "warning: a string with `;` or `|` was read as one node in {{}}; {} cuts it, and \
                 {} confirms it",
                NODE_SEPARATOR.quoting(";"),
                NODE_SEPARATOR.set_to("none")
            ),
            Self::Padding => "left out the empty places among the nodes of {}".into(),
        }
    }
}

struct BadRow {
    place: usize,
    cause: String,
}

/// Remarks and bad rows. The order in which they are added makes no difference, but for this: of
/// the bad rows added to one value, only the first few are ever shown.
#[derive(Default)]
pub(crate) struct Findings {
    tallies: BTreeMap<Remark, Tally>,
    first_bad_rows: Vec<BadRow>,
    bad_rows: usize,
}

impl Findings {
    pub(crate) fn add(&mut self, remark: Remark, place: usize) {
        self.add_tally(remark, Tally { count: 1, first: place });
    }

    pub(crate) fn add_tally(&mut self, remark: Remark, tally: Tally) {
        self.tallies.entry(remark).or_default().merge(tally);
    }

    pub(crate) fn count(&self, remark: Remark) -> usize {
        self.tallies.get(&remark).map_or(0, |tally| tally.count)
    }

    /// Takes back all remarks of one kind.
    pub(crate) fn forget(&mut self, remark: Remark) {
        self.tallies.remove(&remark);
    }

    /// Counts a bad row. `describe` gives its place and its fault, and is called only for a few.
    pub(crate) fn bad_row(&mut self, describe: impl FnOnce() -> (usize, String)) {
        if self.first_bad_rows.len() < SHOWN {
            let (place, cause) = describe();
            self.first_bad_rows.push(BadRow { place, cause });
        }
        self.bad_rows += 1;
    }

    /// Adds findings whose places count from `base`.
    pub(crate) fn merge(&mut self, other: Self, base: usize) {
        for (remark, tally) in other.tallies {
            self.add_tally(remark, Tally { first: base + tally.first, ..tally });
        }
        let moved = |row: BadRow| BadRow { place: base + row.place, ..row };
        self.first_bad_rows.extend(other.first_bad_rows.into_iter().map(moved));
        self.first_bad_rows.sort_by_key(|row| row.place);
        self.first_bad_rows.truncate(SHOWN);
        self.bad_rows += other.bad_rows;
    }

    /// Fails on the first bad row, unless those are skipped, and says the remarks.
    pub(crate) fn report(self, origin: &dyn Origin, notes: &mut Notes) -> Result<(), Error> {
        notes.skipped += self.bad_rows - self.first_bad_rows.len();
        for row in self.first_bad_rows {
            notes.bad_row(origin, row.place, row.cause)?;
        }
        self.tallies.into_iter().for_each(|(remark, tally)| notes.remark(origin, remark, tally));
        Ok(())
    }
}
