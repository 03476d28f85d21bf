//! From columns to a hypergraph.

use super::division::Cut;
use super::doubts::{NO_VALUE, lone_nodes, own_colors};
use super::edges::{EdgeRows, Joining, Weights};
use super::{Column, Fault, Role, gaps, lookalikes};
use crate::bins::{Scale, recolor};
use crate::bytes::text::trim;
use crate::error::{quote, quote_list};
use crate::syntax::list::{Division, Separator, chosen_separator};
use crate::syntax::marks::between;
use crate::{Bins, DateOrder, ReadOptions};
use minecc_hypergraph::flag::NODE_SEPARATOR;
use minecc_hypergraph::{BuildError, Decimal, EdgeList, Hypergraph, MAX_COUNT, Names};
use minecc_parallel::filter;

/// Columns of equal length, with their roles. Start from [`Table::new`] and assign fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Table {
    /// One column or several. Equal names are one node.
    pub nodes: Vec<Column>,
    /// The color.
    pub color: Column,
    /// The weight, spelled as a number. Without it, every edge weighs 1.
    pub weight: Option<Column>,
    /// The edge's id. Rows with one id make one edge; without it, each row is an edge.
    pub edge: Option<Column>,
    /// Nodes that exist whether or not an edge holds them, in a column of any length. They come first.
    pub declared: Option<Column>,
    /// Whether a missing node is left out. Otherwise it is an error, unless it pads a short row.
    pub skip_missing_nodes: bool,
    /// If set, the nodes are texts to cut into names, with the separators and brackets chosen here.
    pub division: Option<ReadOptions>,
    /// The colors are numbers or times, and these bins of them take their place.
    pub bins: Option<Bins>,
    /// How `bins` reads a date such as `03/04/2021`, in place of what its column shows.
    pub date_order: Option<DateOrder>,
}

/// A hypergraph, and what the user should know about how it was built.
#[derive(Debug)]
#[non_exhaustive]
pub struct Built {
    /// The hypergraph.
    pub hypergraph: Hypergraph,
    /// What may not be as it was meant.
    pub warnings: Vec<Fault>,
    /// How texts were cut into nodes, if any were.
    pub announcement: Option<String>,
}

impl Table {
    /// A table with a row for each edge, and no weights.
    pub fn new(nodes: Vec<Column>, color: Column) -> Self {
        Self {
            nodes,
            color,
            weight: None,
            edge: None,
            declared: None,
            skip_missing_nodes: false,
            division: None,
            bins: None,
            date_order: None,
        }
    }

    /// The hypergraph, and warnings about it. Edges are in the order of their first rows.
    pub fn build(self) -> Result<(Hypergraph, Vec<Fault>), Fault> {
        self.build_and_tell().map(|built| (built.hypergraph, built.warnings))
    }

    /// As [`Self::build`], and says how the cells were read.
    pub fn build_and_tell(mut self) -> Result<Built, Fault> {
        self.check_shape()?;
        self.check_required()?;
        self.check_binnable()?;
        let mut warnings = Vec::new();
        let announcement = self.divide(&mut warnings)?;
        if !self.skip_missing_nodes {
            warnings.extend(gaps::check_missing(&self.nodes)?);
        }
        let may_lack_lists =
            self.division.is_some() || self.nodes.iter().all(|column| column.ends.is_none());
        let (bins, date_order) = (self.bins, self.date_order);
        let mut list = self.into_edges()?;
        bins.into_iter().try_for_each(|bins| recolor(&mut list, bins, date_order))?;
        if may_lack_lists {
            warnings.extend(lone_nodes(&list).map(Fault::from));
        }
        warnings.extend(doubts(&list).into_iter().map(Fault::from));
        let hypergraph = list.build()?;
        warnings.extend(own_colors(&hypergraph).map(Fault::from));
        Ok(Built { hypergraph, warnings, announcement })
    }

    /// The columns that have one value for each edge.
    fn of_edges(&self) -> impl Iterator<Item = &Column> {
        [Some(&self.color), self.weight.as_ref(), self.edge.as_ref()].into_iter().flatten()
    }

    fn check_shape(&self) -> Result<(), BuildError> {
        let rows = self.color.rows();
        let require = |holds: bool, fault| holds.then_some(()).ok_or(BuildError::Invalid(fault));
        let columns = || self.of_edges().chain(&self.nodes);
        require(!self.nodes.is_empty(), "it has no column of nodes")?;
        require(columns().all(|column| column.rows() == rows), "its columns differ in length")?;
        require(self.of_edges().all(|column| column.ends.is_none()), "only nodes can be lists")?;
        require(columns().chain(&self.declared).all(Column::is_valid), "a column is damaged")?;
        if rows > MAX_COUNT { Err(BuildError::TooMany("rows")) } else { Ok(()) }
    }

    fn check_required(&self) -> Result<(), Fault> {
        let required = [
            (Role::Color, "color", Some(&self.color)),
            (Role::Weight, "weight", self.weight.as_ref()),
            (Role::Edge, "edge id", self.edge.as_ref()),
            (Role::Declared, "node", self.declared.as_ref()),
        ];
        for (role, what, column) in required {
            if let Some(row) = column.and_then(Column::first_missing) {
                return Err(Fault::at(role, row, format!("the {what} is missing")));
            }
        }
        Ok(())
    }

    /// Refuses the first row whose color has no place in the bins.
    fn check_binnable(&self) -> Result<(), Fault> {
        let Some(bins) = self.bins else { return Ok(()) };
        let names = &self.color.names;
        let scale = Scale::of(names, bins, self.date_order)?;
        let strays = filter(names.len(), |id| scale.fault(names.get(id)).is_some());
        let row = self.color.ids.iter().position(|id| strays.binary_search(id).is_ok());
        let fault = |row| Some(Fault::at(Role::Color, row, scale.fault(self.color.name(row)?)?));
        row.and_then(fault).map_or(Ok(()), Err)
    }

    /// Returns the line that says how texts were cut, if any was.
    fn divide(&mut self, warnings: &mut Vec<Fault>) -> Result<Option<String>, Fault> {
        let Some(options) = &self.division else { return Ok(None) };
        let mut announcement = None;
        for (place, column) in self.nodes.iter_mut().enumerate().filter(|(_, it)| it.ends.is_none())
        {
            let division = choose_division(column, options, warnings)?;
            *column = divide(column, Role::Nodes(place), &division)?;
            if column.ids.len() > column.rows() {
                announcement = Some(format!("read as texts to cut{}", between(&division)));
            }
        }
        Ok(announcement)
    }

    fn into_edges(self) -> Result<EdgeList, Fault> {
        let rows = EdgeRows {
            weights: self.weight.as_ref().map(parse_weights).transpose()?.unwrap_or_default(),
            has_loose_nodes: self.declared.is_some(),
            nodes: self.nodes,
            declared: self.declared,
            color: self.color,
            edge: self.edge,
        };
        let joining = rows.joining()?;
        joining.iter().try_for_each(|joining| check_agreement(&rows, joining))?;
        Ok(rows.into_edges(joining)?)
    }
}

/// Guesses as for a file's column of nodes. Its notes are shown with every read, and a frame's are
/// not, so the doubtful cut at spaces always gets a warning.
fn choose_division(
    column: &Column,
    options: &ReadOptions,
    warnings: &mut Vec<Fault>,
) -> Result<Division, Fault> {
    let before = warnings.len();
    let say = &mut |warning: String| warnings.push(warning.into());
    let division = column.survey(trim).division(options, true, say)?;
    let is_guess = division.separator == Separator::Blanks && chosen_separator(options).is_none();
    let mut texts = (0..column.names.len()).map(|id| trim(column.names.get(id)));
    if is_guess
        && warnings.len() == before
        && let Some(text) = texts.find(|text| text.contains(char::is_whitespace))
    {
        warnings.push(Fault::from(format!(
            "warning: cells such as {} were cut at spaces; {} keeps each whole, and {} confirms \
             the cut",
            quote(text),
            NODE_SEPARATOR.set_to("none"),
            NODE_SEPARATOR.quoting(" ")
        )));
    }
    Ok(division)
}

/// Cuts each text, such as `a, b` or `['a', 'b']`, into a list.
fn divide(column: &Column, role: Role, division: &Division) -> Result<Column, Fault> {
    let divided = column.divide(division, trim)?;
    let refused = |row: usize| Some((row, divided.find(column, row, Cut::Refused)?));
    if divided.cuts.contains(&Cut::Refused)
        && let Some((row, text)) = (0..column.rows()).find_map(refused)
    {
        return Err(Fault::at(role, row, division.fault(trim(text))));
    }
    Ok(column.expand(&divided.lists))
}

fn parse_weights(column: &Column) -> Result<Weights, Fault> {
    // No comma is taken for a decimal mark: a point in another cell might then divide thousands.
    let parse = |text: &str| {
        let text = trim(text);
        text.parse::<Decimal>().map_err(|fault| format!("the weight {} {fault}", quote(text)))
    };
    let (weights, are_refused) = Weights::parse(column, |text| parse(text).ok());
    match column.ids.iter().position(|&id| are_refused[id as usize]) {
        None => Ok(weights),
        Some(row) => {
            let cause = column.name(row).and_then(|text| parse(text).err());
            Err(Fault::at(Role::Weight, row, cause.unwrap_or_default()))
        }
    }
}

/// Refuses a row whose color, or else one whose weight, is not that in its edge's first row.
fn check_agreement(rows: &EdgeRows, joining: &Joining) -> Result<(), Fault> {
    let disputes = rows.disagreeing(joining);
    let disputes = disputes.iter().map(|&row| rows.dispute(joining, row as usize));
    let Some(it) = disputes.min_by_key(|dispute| dispute.role != Role::Color) else {
        return Ok(());
    };
    let cause = format!("{}, {} here and {} in row {}", it.claim, it.own, it.first, it.first_row);
    Err(Fault::at(it.role, it.row, cause))
}

/// Warnings about edges that are unlikely to be what was meant.
fn doubts(list: &EdgeList) -> Vec<String> {
    let mut warnings = lookalikes::warnings(&list.node_names, &list.color_names);
    warnings.extend(spelled_missing("node", &list.node_names));
    warnings.extend(spelled_missing("color", &list.color_names));
    warnings
}

/// Turning a column into text makes names such as `nan` of its missing values.
fn spelled_missing(what: &str, names: &Names) -> Option<String> {
    let is_suspect = |name: &str| name == "\"\"" || NO_VALUE.contains(&name);
    let found = filter(names.len(), |id| is_suspect(names.get(id)));
    let found = found.iter().map(|&id| names.get(id as usize));
    (found.len() > 0).then(|| {
        format!(
            "warning: {} may stand for a missing value, but was read as a {what}'s name",
            quote_list(found)
        )
    })
}
