//! Tables and colorings that are already in memory.

use crate::{listing, load, mentions};
use minecc_formats::columns::{Column, Role, Table};
use minecc_formats::{LabelRow, LabelRows, ReadOptions};
use minecc_hypergraph::Hypergraph;

/// A column of the words in `cells`, where `-` is a missing value.
fn column(cells: &str) -> Column {
    let cells: Vec<&str> = cells.split_whitespace().collect();
    let made = Column::new(cells.len(), |rows, out| {
        for &cell in &cells[rows] {
            if cell == "-" { out.push_missing() } else { out.push_name(cell) }
        }
    });
    made.unwrap()
}

fn ecc(hypergraph: &Hypergraph) -> Vec<u8> {
    let mut bytes = Vec::new();
    hypergraph.write_ecc(&mut bytes).unwrap();
    bytes
}

#[test]
fn pins_in_memory_give_the_bytes_that_their_file_does() {
    let mut rng = fastrand::Rng::with_seed(1);
    // The longest are numbered in several pieces.
    for (rows, is_shuffled) in [(9, false), (9, true), (140_000, false), (140_000, true)] {
        let mut edges: Vec<usize> = (0..rows).map(|row| 5 + row / 3).collect();
        if is_shuffled {
            rng.shuffle(&mut edges);
        }
        let nodes: Vec<String> = (0..rows).map(|_| format!("n{}", rng.usize(..rows))).collect();
        let cells = |row: usize| {
            let edge = edges[row];
            [
                edge.to_string(),
                nodes[row].clone(),
                format!("c{}", edge % 4),
                format!("{}.5", edge % 7),
            ]
        };
        let of = |place: usize| Column::of_names(rows, |row| cells(row)[place].clone()).unwrap();
        let mut table = Table::new(vec![of(1)], of(2));
        table.edge = Some(of(0));
        table.weight = Some(of(3));

        let lines: String = (0..rows).map(|row| cells(row).join(",") + "\n").collect();
        let file = load("a.csv", format!("edge,node,color,weight\n{lines}"), "").unwrap();
        assert!(ecc(&table.build().unwrap().0) == ecc(&file.hypergraph), "{rows} {is_shuffled}");
    }
}

#[test]
fn lists_texts_and_padded_columns_give_the_same_edges() {
    let expected = "a+b+c red 1; c blue 1";
    let build = |nodes: Vec<Column>, division| {
        let mut table = Table::new(nodes, column("red blue"));
        table.division = division;
        let (hypergraph, warnings) = table.build().unwrap();
        assert_eq!(listing(&hypergraph), expected);
        warnings.into_iter().map(|warning| warning.cell).collect::<Vec<_>>()
    };
    let mut lists = column("a b c c");
    lists.ends = Some(vec![3, 4]);
    assert_eq!(build(vec![lists], None), []);
    assert_eq!(build(vec![column("a;b;c c")], Some(ReadOptions::default())), []);
    let padded = vec![column("a c"), column("b -"), column("c -")];
    assert_eq!(build(padded, None), [Some((Role::Nodes(1), 1))]);
}

#[test]
fn a_fault_names_its_cell() {
    let cases = [
        (["a b -", "x x y", "1 1 1"], Role::Nodes(0), 2, "a node is missing"),
        (["a b c", "x - y", "1 1 1"], Role::Color, 1, "the color is missing"),
        (["a b c", "x y y", "1 1 1"], Role::Color, 1, "two colors"),
        (["a b c", "x x y", "1 1.0 -3"], Role::Weight, 2, "is negative"),
        (["a b c", "x x y", "1 2 1"], Role::Weight, 1, "two weights"),
    ];
    for ([nodes, colors, weights], role, row, cause) in cases {
        let mut table = Table::new(vec![column(nodes)], column(colors));
        table.weight = Some(column(weights));
        table.edge = Some(column("e e f"));
        let fault = table.build().unwrap_err();
        assert_eq!(fault.cell, Some((role, row)), "{fault}");
        mentions(&fault.cause, &[cause]);
    }
}

#[test]
fn columns_that_do_not_fit_together_are_refused() {
    let mut past_names = column("a b");
    past_names.ids[1] = 9;
    let mut past_values = column("a b");
    past_values.ends = Some(vec![1, 3]);
    for nodes in [column("a"), past_names, past_values] {
        assert!(Table::new(vec![nodes], column("x y")).build().is_err());
    }
}

#[test]
fn rows_of_labels_follow_the_rules_of_files() {
    let hypergraph = load("a.txt", "a,b red\nb,c blue\n", "").unwrap().hypergraph;
    let rows = |cells: &[[&str; 2]]| {
        let row = |(number, [node, label]): (usize, &[&str; 2])| {
            let mut row = LabelRow::default();
            row.number = number;
            row.node = node.to_string();
            row.label = label.to_string();
            row
        };
        LabelRows::new("fixed", cells.iter().enumerate().map(row).collect())
    };
    let some = rows(&[["b", "blue"], ["z", "red"], ["b", "red"]]);
    let (assignment, notes) = some.partial_assignment(&hypergraph).unwrap();
    let b = hypergraph.nodes_in_input_order()[1];
    let colors = assignment.colors_of(b).iter().map(|&color| hypergraph.color_name(color));
    assert_eq!(colors.collect::<Vec<_>>(), ["blue", "red"]);
    mentions(&notes[0], &["fixed", "first on row 1", "`z`"]);
    let refusal = some.assignment(&hypergraph).unwrap_err().to_string();
    assert_eq!(refusal, "fixed: row 1: node `z` is not in the hypergraph");
    assert_eq!(rows(&[["c", "teal"]]).labels(&hypergraph).unwrap().names, ["teal"]);
}

#[test]
fn a_copied_ecc_file_may_change() {
    let hypergraph = load("a.txt", "a,b red\n", "").unwrap().hypergraph;
    let file = tempfile::Builder::new().suffix(".ecc").tempfile().unwrap();
    std::fs::write(file.path(), ecc(&hypergraph)).unwrap();
    let mut options = ReadOptions::default();
    options.copy_ecc = true;
    let copy = minecc_formats::read(file.path(), &options).unwrap().hypergraph;
    std::fs::write(file.path(), "").unwrap();
    assert_eq!(listing(&copy), "a+b red 1");
}
