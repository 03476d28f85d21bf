//! What one thread notices in its part of a file, kept until the parts are joined.

use super::{Notes, Origin, SHOWN, Tally};
use crate::Error;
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
    pub(crate) const HASHED_ADVICE: &str = " (--comment '#' skips rows that start with #)";

    /// What is counted, and the sentence for [`Notes::tally`].
    pub(super) fn wording(self) -> (&'static str, &'static str) {
        match self {
            Self::Comment => ("comment line", "skipped {}; --comment chooses the mark, or none"),
            Self::HiddenEdge => (
                "line",
                "warning: skipped {} starting with # that could be edges; --comment none reads \
                 them, and --comment '#' confirms that they are comments",
            ),
            Self::BareColor => {
                ("line", "{first} has only a color, and was read as an edge with no node")
            }
            Self::Decoration => (
                "line",
                "skipped {} with only a rule or a count of rows; --comment none reads every line",
            ),
            Self::RepeatedHeader => ("row", "skipped {} that repeated the header"),
            Self::Hashed => {
                ("row", "read {} starting with # as data; --comment '#' skips such rows")
            }
            Self::Uneven => (
                "row",
                "warning: the number of cells is not the usual one in {}, so the columns may have \
                 shifted; a cell that holds the separator goes in double quotes",
            ),
            Self::StrayQuote => (
                "row",
                "warning: a stray quote was read as a part of its cell in {}; --quote none reads \
                 all quotes so, and --quote '\"' none",
            ),
            Self::SeveralLines => (
                "row",
                "a quoted cell runs over several lines in {}; --quote none makes each line a row",
            ),
            Self::SwallowedRows => (
                "row",
                "warning: a quoted cell runs over lines that look like rows in {}; --quote none \
                 makes each line a row, and --quote '\"' confirms the cell",
            ),
            Self::Null => ("null", "left out {} among the nodes"),
            Self::Unweighted | Self::UnweightedWithId => {
                ("edge", "gave the weight 1 to {} with none")
            }
            Self::UnweightedAmongOthers => (
                "edge",
                "warning: gave the weight 1 to {} with none, though other edges have weights; \
                 --weight none ignores all weights",
            ),
            Self::FurtherCells => (
                "row",
                "warning: passed over the further cells of {} wider than the others; --nodes rest \
                 reads all remaining cells as nodes",
            ),
            Self::BlankRow => ("row", "warning: skipped {} with nothing in the columns in use"),
            Self::Total => (
                "row",
                "warning: skipped {} with a total and no node; --comment none reads every row",
            ),
            Self::NoNode => (
                "row",
                "warning: the cells of nodes are empty in {}; such a row adds no node to its edge, \
                 and an edge with no node is always satisfied",
            ),
            Self::EmptyCell => ("row", "warning: left out an empty cell among the nodes in {}"),
            Self::EmptyName => {
                ("row", "warning: left out a node with an empty name in {}; --missing '' keeps it")
            }
            Self::ListAsName => (
                "row",
                "warning: a string with `;` or `|` was read as one node in {}; --node-separator ';' \
                 cuts it, and --node-separator none confirms it",
            ),
            Self::Padding => ("row", "left out the empty places among the nodes of {}"),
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
