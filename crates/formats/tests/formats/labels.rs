//! Tables of labels as data frames write them.

use crate::{load, mentions, options};
use minecc_formats::{read_labels_with, read_partial_assignment};

/// The labels of the nodes 1, 2 and 3, with `-` for none, and the notes.
fn labels(text: &str, flags: &str) -> (String, String) {
    let hypergraph = load("a.txt", "1,2 7\n2,3 8\n", "").unwrap().hypergraph;
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    let known = read_labels_with(&hypergraph, file.path(), &options(flags)).unwrap();
    let (fixed, _) = read_partial_assignment(&hypergraph, file.path(), &options(flags)).unwrap();
    let label = |node: u32| {
        let label = known.of_node[node as usize];
        assert_eq!(fixed.is_given(node), label.is_some(), "{text}");
        label.map_or("-", |label| &known.names[label as usize])
    };
    let names: Vec<&str> = hypergraph.nodes_in_input_order().into_iter().map(label).collect();
    (names.join(" "), known.notes.join("\n"))
}

#[test]
fn row_names_and_indexes_are_not_taken_for_nodes() {
    let cases = [
        ("\"node\"\t\"color\"\n\"1\"\t3\t8\n\"2\"\t2\t7\n", "row names"),
        ("node,color\n1,3,8\n2,2,7\n", "row names"),
        ("\"\",\"item\",\"group\"\n\"1\",3,8\n\"2\",2,7\n", "column 2 was read as the node"),
        ("Unnamed: 0,item,label\n0,3,8\n1,2,7\n", "column 2 was read as the node"),
        ("3,8,0.5\n2,7,0.1\n", "past the second"),
        (",color\n3,8\n2,7\n", ""),
    ];
    for (text, note) in cases {
        let (names, notes) = labels(text, "");
        assert_eq!((&names[..], notes.is_empty()), ("- 7 8", note.is_empty()), "{text}");
        mentions(&notes, &[note]);
    }
}

#[test]
fn missing_values_and_numbers_are_treated_as_in_the_hypergraph() {
    let text = "node,color\n1,7.0\n2.0,8\n3,NA\n";
    assert_eq!(labels(text, "missing=NA join"), ("7 8 -".into(), String::new()));
    let (names, notes) = labels(text, "");
    assert_eq!(names, "7.0 - NA");
    mentions(&notes, &["--missing", "--join-numbers"]);
}

#[test]
fn standard_input_serves_one_file() {
    let error = minecc_formats::check_outputs(&["-".into(), "-".into()], &[]).unwrap_err();
    mentions(&error.to_string(), &["only one input"]);
}
