//! `minecc_formats::columns`

use crate::Plain;
use minecc_formats::ReadOptions;
use minecc_formats::columns::{Cells, Column, Fault, Role, Table};
use minecc_hypergraph::{BuildError, Hypergraph, Names};
use std::ops::Range;

#[test]
fn columns() {
    implements!(Column: Plain + Clone + Default);
    has_fields!(Column { names: Names, ids: Vec<u32>, ends: Option<Vec<u64>> });
    assert_eq!(Column::MISSING, u32::MAX);
    let _: fn(usize, Box<dyn Fn(Range<usize>, &mut Cells) + Sync>) -> Result<Column, BuildError> =
        Column::new;
    let _: fn(usize, Box<dyn Fn(usize) -> String + Sync>) -> Result<Column, BuildError> =
        Column::of_names::<String>;
    let _: fn(&Column) -> usize = Column::rows;

    implements!(Cells: Send + Sync + Unpin);
    let _: fn(&mut Cells, &str) = Cells::push_name;
    let _: fn(&mut Cells, i128) = Cells::push_integer;
    let _: fn(&mut Cells) = Cells::push_missing;
    let _: fn(&mut Cells, usize) = Cells::repeat;
    let _: fn(&Cells) -> usize = Cells::present;
}

#[test]
fn tables() {
    implements!(Table: Plain + Clone);
    has_fields!(Table { nodes: Vec<Column>, color: Column, weight: Option<Column> });
    has_fields!(Table { edge: Option<Column>, declared: Option<Column> });
    has_fields!(Table { skip_missing_nodes: bool, division: Option<ReadOptions> });
    let _: fn(Vec<Column>, Column) -> Table = Table::new;
    let _: fn(Table) -> Result<(Hypergraph, Vec<Fault>), Fault> = Table::build;
}

#[test]
fn faults() {
    implements!(Fault: Plain + Clone + Eq + std::error::Error + From<String> + From<BuildError>);
    has_fields!(Fault { cell: Option<(Role, usize)>, cause: String });
    implements!(Role: Plain + Copy + Eq);
    let _: fn(usize) -> Role = Role::Nodes;
    let _ = [Role::Declared, Role::Color, Role::Weight, Role::Edge];
}
