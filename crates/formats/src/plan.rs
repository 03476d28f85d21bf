//! How a file is read: the value that `detect` makes and the readers follow.

use crate::Format;
use crate::error::{label, quote};
use crate::grid::delimited::Dialect;
use crate::syntax::headers::is_among;
use crate::syntax::list::Division;
use crate::syntax::marks::{between, mark_name};
use minecc_hypergraph::flag::{DECIMAL_MARK, NODES};
use std::fmt;
use std::path::PathBuf;

/// How a file is read, with all that was chosen or guessed. It prints as one line, such as
/// ``a table with commas and a header: nodes in `items`; color in `kind` ``.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// The format.
    pub format: Format,
    /// The compression that is undone first, such as `gzip`.
    pub compression: Option<&'static str>,
    /// The one file of a zip archive that is read.
    pub member: Option<String>,
    /// The name of the text's encoding, if it is one text.
    pub encoding: Option<&'static str>,
    pub(crate) method: Method,
}

/// The reader, and what it has to be told.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Method {
    Ecc,
    Benson,
    /// The edges begin at the offset `start`.
    Lines {
        start: usize,
    },
    Table(Box<TablePlan>),
    Hif,
    Xgi,
    /// The objects are in one array, or each on a line.
    JsonLines {
        is_array: bool,
    },
    Hmetis {
        colors: Option<PathBuf>,
    },
    Edges {
        colors: PathBuf,
        division: Division,
    },
}

/// How the rows of a grid make edges.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TablePlan {
    pub(crate) source: TableSource,
    /// The place from which rows are data.
    pub(crate) start: usize,
    /// Empty if there is none.
    pub(crate) header: Vec<String>,
    /// Whether a row that equals the header is one too, as where files were joined.
    pub(crate) header_may_repeat: bool,
    pub(crate) columns: Columns,
    /// The cells of the header, or of the widest of the first rows.
    pub(crate) width: usize,
    /// With no header, the number of cells from which a row that differs may have shifted.
    pub(crate) usual_width: Option<usize>,
    /// The cells that a row may have before its further ones are mentioned.
    pub(crate) most_cells: usize,
    /// This and the decimal mark are settled last, when the cells have been gathered.
    pub(crate) cells: NodeCells,
    pub(crate) decimal_mark: DecimalMark,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum TableSource {
    Text(Dialect),
    Sheet(String),
    /// It says which columns hold lists.
    Parquet {
        parts: usize,
        have_lists: Vec<bool>,
    },
}

/// The role of each column. They are counted from 0.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Columns {
    pub(crate) nodes: Vec<usize>,
    /// From here on, each column with no other role holds nodes too.
    pub(crate) rest: Option<usize>,
    pub(crate) color: usize,
    pub(crate) weight: Option<usize>,
    pub(crate) edge: Option<usize>,
    /// Columns that only number or name the rows, and are no part of the rest. In rising order.
    pub(crate) index: Vec<usize>,
}

/// What the cells in the columns of nodes hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum NodeCells {
    Names(Division),
    /// Whether the edge holds the node that the column's header names.
    Flags,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DecimalMark {
    /// Each weight must show its own.
    Open,
    /// The file suggests commas.
    LikelyComma,
    /// The user chose it, so the other mark divides thousands.
    Chosen(char),
}

impl Columns {
    /// Whether a column has any role.
    pub(crate) fn uses(&self, column: usize) -> bool {
        [Some(self.color), self.weight, self.edge].contains(&Some(column))
            || self.nodes.contains(&column)
            || self.rest.is_some_and(|rest| rest <= column)
                && self.index.binary_search(&column).is_err()
    }

    /// The columns with nodes in a row of `width` cells.
    #[inline]
    pub(crate) fn of_nodes(&self, width: usize) -> impl Iterator<Item = usize> {
        let is_free = |column: &usize| {
            ![Some(self.color), self.weight, self.edge].contains(&Some(*column))
                && self.index.binary_search(column).is_err()
        };
        self.nodes.iter().copied().chain((self.rest.unwrap_or(width)..width).filter(is_free))
    }
}

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.method)?;
        if let Some(encoding) = self.encoding.filter(|&encoding| encoding != "UTF-8") {
            write!(f, "; in {encoding}")?;
        }
        if let Some(member) = &self.member {
            write!(f, "; from the member {}", quote(member))?;
        }
        self.compression.map_or(Ok(()), |compression| write!(f, "; packed with {compression}"))
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ecc => f.write_str("an .ecc file"),
            Self::Benson => f.write_str("a folder"),
            Self::Lines { .. } => f.write_str("lines"),
            Self::Table(table) => table.fmt(f),
            Self::Hif => f.write_str("HIF"),
            Self::Xgi => f.write_str("XGI's JSON"),
            Self::JsonLines { .. } => f.write_str("JSON Lines, an edge an object"),
            Self::Hmetis { colors: None } => f.write_str("hMETIS"),
            Self::Hmetis { colors: Some(colors) } => {
                write!(f, "hMETIS, with the colors in {}", label(colors))
            }
            Self::Edges { colors, division } => {
                write!(
                    f,
                    "an edge a line, with the colors in {}{}",
                    label(colors),
                    between(division)
                )
            }
        }
    }
}

impl fmt::Display for TablePlan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let header = if self.header.is_empty() { "no header" } else { "a header" };
        match &self.source {
            TableSource::Text(dialect) => {
                let separator = mark_name(&char::from(dialect.separator).to_string());
                write!(f, "a table with {separator} and {header}")?;
            }
            TableSource::Sheet(name) => {
                write!(f, "a table in the sheet {}, with {header}", quote(name))?
            }
            TableSource::Parquet { parts: 1, .. } => f.write_str("a Parquet table")?,
            TableSource::Parquet { parts, .. } => write!(f, "a Parquet table in {parts} parts")?,
        }
        write!(f, ": {}", self.roles().join("; "))?;
        match &self.cells {
            NodeCells::Names(division) => f.write_str(&between(division)),
            NodeCells::Flags => f.write_str("; a column for each node"),
        }
    }
}

impl TablePlan {
    #[inline]
    pub(crate) fn is_text(&self) -> bool {
        matches!(self.source, TableSource::Text(_))
    }

    /// Whether the source itself says that a column's cells are lists.
    pub(crate) fn has_lists(&self, column: usize) -> bool {
        matches!(&self.source, TableSource::Parquet { have_lists, .. } if have_lists[column])
    }

    pub(crate) fn is_named(&self, column: usize, usual: &[&str]) -> bool {
        self.header.get(column).is_some_and(|name| is_among(name, usual))
    }

    /// The columns with nodes, as far as the top of the table shows them.
    pub(crate) fn node_columns(&self) -> Vec<usize> {
        self.columns.of_nodes(self.width).collect()
    }

    /// What stands before a node of this column, if nodes have prefixes.
    pub(crate) fn prefix(&self, column: usize) -> String {
        let name = self.header.get(column).filter(|name| !name.is_empty());
        name.map_or_else(|| (column + 1).to_string(), String::clone)
    }

    pub(crate) fn column_name(&self, column: usize) -> String {
        let name = self.header.get(column).filter(|name| !name.is_empty());
        name.map_or(format!("column {}", column + 1), |name| quote(name))
    }

    fn roles(&self) -> Vec<String> {
        const SHOWN: usize = 8;
        let columns = &self.columns;
        let name = |column: usize| self.column_name(column);
        let mut nodes: Vec<String> =
            columns.nodes.iter().take(SHOWN).map(|&column| name(column)).collect();
        nodes.extend((columns.nodes.len() > SHOWN).then(|| "…".into()));
        nodes.extend(columns.rest.map(|_| "all remaining columns".into()));
        let mut roles = vec![
            format!("nodes in {}", nodes.join(", ")),
            format!("color in {}", name(columns.color)),
        ];
        roles.extend(columns.weight.map(|column| match self.decimal_mark {
            DecimalMark::LikelyComma => {
                format!(
                    "weight in {}, with decimal commas ({DECIMAL_MARK} overrides)",
                    name(column)
                )
            }
            _ => format!("weight in {}", name(column)),
        }));
        roles.extend(columns.edge.map(|column| format!("edge ids in {}", name(column))));
        roles.extend(columns.index.iter().take(SHOWN).map(|&column| {
            format!("{} is an index, and left out ({} takes it)", name(column), NODES.set_to("1-"))
        }));
        roles
    }
}
