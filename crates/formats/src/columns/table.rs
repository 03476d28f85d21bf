//! From columns to a hypergraph.

use super::division::Cut;
use super::doubts::{NO_VALUE, lone_nodes};
use super::edges::{EdgeRows, Joining, Weights};
use super::{Column, Fault, Role, gaps, lookalikes};
use crate::ReadOptions;
use crate::bytes::text::trim;
use crate::error::{quote, quote_list};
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
        }
    }

    /// The hypergraph, and warnings about it. Edges are in the order of their first rows.
    pub fn build(mut self) -> Result<(Hypergraph, Vec<Fault>), Fault> {
        self.check_shape()?;
        self.check_required()?;
        let mut warnings = self.divide()?;
        if !self.skip_missing_nodes {
            warnings.extend(gaps::check_missing(&self.nodes)?);
        }
        let may_lack_lists =
            self.division.is_some() || self.nodes.iter().all(|column| column.ends.is_none());
        let list = self.into_edges()?;
        if may_lack_lists {
            warnings.extend(lone_nodes(&list).map(Fault::from));
        }
        warnings.extend(doubts(&list).into_iter().map(Fault::from));
        Ok((list.build()?, warnings))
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

    /// Returns the warnings.
    fn divide(&mut self) -> Result<Vec<Fault>, Fault> {
        let mut warnings = Vec::new();
        let Some(options) = &self.division else { return Ok(warnings) };
        for (place, column) in self.nodes.iter_mut().enumerate().filter(|(_, it)| it.ends.is_none())
        {
            let say = &mut |warning: String| warnings.push(warning.into());
            *column = divide(column, Role::Nodes(place), options, say)?;
        }
        Ok(warnings)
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

/// Cuts each text, such as `a, b` or `['a', 'b']`, into a list, as a file's column of nodes is cut.
/// Guesses that may well be wrong are passed to `say`.
fn divide(
    column: &Column,
    role: Role,
    options: &ReadOptions,
    say: &mut dyn FnMut(String),
) -> Result<Column, Fault> {
    let division = column.survey(trim).division(options, true, say)?;
    let divided = column.divide(&division, trim)?;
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
