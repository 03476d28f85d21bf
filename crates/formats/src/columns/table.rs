//! From columns to a hypergraph.

use super::edges::{Joining, Weights};
use super::{Column, Fault, Role, nodes};
use crate::ReadOptions;
use crate::error::quote_list;
use crate::rows::{lookalikes, suspects};
use minecc_hypergraph::{BuildError, EdgeList, Hypergraph, MAX_COUNT, Names};
use minecc_parallel::{filter, tabulate};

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
            warnings.extend(nodes::check_missing(&self.nodes)?);
        }
        let list = self.edge_list()?;
        if self.division.is_some() || self.nodes.iter().all(|column| column.ends.is_none()) {
            warnings.extend(suspects::lone_nodes(&list).map(Fault::from));
        }
        drop(self);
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
            *column = column.divide(Role::Nodes(place), options, say)?;
        }
        Ok(warnings)
    }

    fn edge_list(&mut self) -> Result<EdgeList, Fault> {
        let weights = self.weight.as_ref().map(Weights::parse).transpose()?;
        let joining = self.edge.as_ref().map(Joining::new).transpose()?;
        let mut list = EdgeList::default();
        let mut edges = self.color.rows();
        if let Some(joining) = &joining {
            joining.check_colors(&self.color)?;
            weights.iter().try_for_each(|weights| joining.check_weights(weights))?;
            edges = joining.first_rows.len();
            list.edge_names = joining.ids.names.clone();
        }
        let first_row =
            |edge: usize| joining.as_ref().map_or(edge, |it| it.first_rows[edge] as usize);
        let edge_of = |row: usize| joining.as_ref().map_or(row as u32, |it| it.ids.ids[row]);
        list.color_names = self.color.names.clone();
        list.colors = tabulate(edges, |edge| self.color.ids[first_row(edge)]);
        if let Some(weights) = &weights {
            list.weights = tabulate(edges, |edge| weights.of(first_row(edge)));
        }
        let is_in_order =
            self.declared.is_none() && joining.as_ref().is_none_or(|it| it.are_adjacent);
        match &mut self.nodes[..] {
            [column] if is_in_order && column.first_missing().is_none() => {
                nodes::fill_in_order(&mut list, column, edges, first_row);
            }
            columns => nodes::fill(&mut list, self.declared.as_ref(), columns, edges, edge_of)?,
        }
        Ok(list)
    }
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
    let is_suspect = |name: &str| name == "\"\"" || suspects::MISSING.contains(&name);
    let found = filter(names.len(), |id| is_suspect(names.get(id)));
    let found = found.iter().map(|&id| names.get(id as usize));
    (found.len() > 0).then(|| {
        format!(
            "warning: {} may stand for a missing value, but was read as a {what}'s name",
            quote_list(found)
        )
    })
}
