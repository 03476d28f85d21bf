//! Files of many parts, against a hypergraph that is built edge by edge.

use crate::{gzip, load, mentions};
use minecc_formats::{Loaded, ReadOptions};
use minecc_hypergraph::{Builder, Decimal, Hypergraph};

struct Edge {
    nodes: Vec<String>,
    color: String,
    weight: u64,
}

/// The names are of every kind that is numbered in its own way.
fn draw(count: usize) -> Vec<Edge> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut edge = |_| {
        let node = |rng: &mut fastrand::Rng| match (rng.u8(..5), rng.u64(..9000)) {
            (0, id) => id.to_string(),
            (1, id) => (id * 400_000).to_string(),
            (2, id) => format!("é{id}"),
            (3, id) => format!("the_same_start_{id}_and_the_same_end"),
            (_, id) => format!("item_{id}"),
        };
        let nodes = (0..rng.u8(2..5)).map(|_| node(&mut rng)).collect();
        Edge { nodes, color: format!("c{}", rng.u8(..9)), weight: rng.u64(1..4) }
    };
    (0..count).map(&mut edge).collect()
}

/// All but the edges' ids.
fn summary(hypergraph: &Hypergraph) -> (Vec<String>, String) {
    let nodes = hypergraph.nodes_in_input_order().into_iter();
    (nodes.map(|node| hypergraph.node_name(node).into()).collect(), crate::listing(hypergraph))
}

fn reference(edges: &[Edge]) -> (Vec<String>, String) {
    let mut builder = Builder::new();
    edges.iter().for_each(|it| builder.add_edge(&it.nodes, &it.color, Decimal::from(it.weight)));
    summary(&builder.build().unwrap())
}

fn on_threads(threads: usize, name: &str, content: &[u8], flags: &str) -> Result<Loaded, String> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    pool.install(|| load(name, content, flags))
}

fn joined(edges: &[Edge], separator: &str, row: impl Fn(usize, &Edge) -> String) -> String {
    edges.iter().enumerate().map(|(id, edge)| row(id, edge)).collect::<Vec<_>>().join(separator)
}

/// The first pins of all edges, then the second, and so on.
fn pins(edges: &[Edge]) -> impl Iterator<Item = (usize, &Edge, &String)> {
    let of_rank = |rank| {
        edges.iter().enumerate().filter_map(move |(id, it)| Some((id, it, it.nodes.get(rank)?)))
    };
    (0..4).flat_map(of_rank)
}

fn forms(edges: &[Edge]) -> Vec<(&'static str, String)> {
    // The strings look like the start of a row or of a record, wherever a part may begin.
    let note = "\"a note,\nb;c,x,1,\"\"d\"\"\ne\"";
    let object = |_, Edge { nodes, color, weight }: &Edge| {
        format!(
            r#"{{"nodes":{nodes:?},"color":"{color}","weight":{weight},"n":["}},{{",{{}},{{}}]}}"#
        )
    };
    let record = |id, Edge { color, weight, .. }: &Edge| {
        format!(r#"{{"edge":{id},"weight":{weight},"attrs":{{"color":"{color}","n":"}},{{"}}}}"#)
    };
    let cells = joined(edges, "\r\n", |_, it| {
        format!("{},{},{},{note}", it.nodes.join(";"), it.color, it.weight)
    });
    let lists = joined(edges, "\n", |_, it| format!("{:?}\t{}\t{}", it.nodes, it.color, it.weight));
    let rows =
        pins(edges).map(|(id, it, node)| format!("edge {id},{node},{},{}\n", it.color, it.weight));
    let incidences: Vec<String> =
        pins(edges).map(|(id, _, node)| format!(r#"{{"node":"{node}","edge":{id}}}"#)).collect();
    vec![
        ("cells.csv", format!("\"nodes\",\"color\",\"weight\",\"note\"\r\n{cells}")),
        ("lists.tsv", format!("\u{feff}nodes\tcolor\tweight\n{lists}")),
        ("pins.csv", format!("edge,node,color,weight\n{}", rows.collect::<String>())),
        (
            "a.txt",
            joined(edges, "\n", |_, it| {
                format!("{} {} {}", it.nodes.join(","), it.color, it.weight)
            }),
        ),
        ("a.jsonl", joined(edges, "\n", object)),
        ("array.json", format!("[{}]", joined(edges, ", ", object))),
        (
            "a.hif",
            format!(
                r#"{{"incidences":[{}],"edges":[{}]}}"#,
                incidences.join(","),
                joined(edges, ",\n", record)
            ),
        ),
    ]
}

#[test]
fn every_form_gives_the_same_edges_at_any_thread_count() {
    let edges = draw(25_000);
    let expected = reference(&edges);
    for (name, text) in forms(&edges) {
        for threads in [1, 5] {
            let loaded = on_threads(threads, name, text.as_bytes(), "").unwrap();
            assert!(summary(&loaded.hypergraph) == expected, "{name} on {threads} threads");
        }
    }
}

/// The notes, without the folder in their file's name.
fn notes(loaded: &Loaded) -> Vec<&str> {
    loaded.notes.iter().map(|note| note.split_once(": ").map_or(&note[..], |it| it.1)).collect()
}

#[test]
fn a_text_that_is_parsed_while_it_is_unpacked_is_read_as_the_plain_one() {
    let edges = draw(120_000);
    let mut forms = forms(&edges);
    forms.truncate(5);
    let pins = forms[2].1.clone();
    let mut forms: Vec<(&str, Vec<u8>)> =
        forms.into_iter().map(|(name, text)| (name, text.into())).collect();
    // Late lines that undo the guess from the first.
    forms.push(("quoted.csv", format!("{pins}e,\"x,y\",c,1\ne,\"one\ntwo\",c,1\n").into()));
    forms.push(("latin.csv", [pins.replace('é', "e").as_bytes(), b"e,caf\xe9,c,1\n"].concat()));
    forms.push(("nan.jsonl", [b"{\"nodes\":[NaN],\"color\":1}\n", &forms[4].1[..]].concat()));
    for (name, mut text) in forms {
        assert!(text.len() > 5 << 20, "{name}");
        // Only the ends of rows have a carriage return in the file with notes.
        let mark = if name == "cells.csv" { b'\r' } else { b'\n' };
        let late = text.len() - 400_000;
        let row_end = late + text[late..].iter().position(|&byte| byte == mark).unwrap();
        text.splice(row_end..row_end, *b"\nbad");
        let plain = on_threads(2, name, &text, "skip").unwrap();
        let packed = on_threads(3, &format!("{name}.gz"), &gzip(&text), "skip").unwrap();
        assert!(summary(&plain.hypergraph) == summary(&packed.hypergraph), "{name}");
        assert_eq!(notes(&plain), notes(&packed));
        mentions(&plain.notes.concat(), &["skipped 1 bad row"]);
    }
}

#[test]
fn faults_of_all_kinds_come_in_the_order_of_their_lines() {
    let row = |line: usize| match line {
        20_000 => "6,a,other,1".into(),
        30_000 => "x,a,c,1,extra".into(),
        40_000 => "y,a,c,heavy".into(),
        50_000 | 70_000 => "z,a,,1".into(),
        60_000 => "6,a,c,2".into(),
        65_000 => "# a remark".into(),
        _ => format!("{},node {},c,1", line / 3, line % 1000),
    };
    let text = format!(
        "edge,node,color,weight\n{}",
        (2..80_000).map(row).collect::<Vec<String>>().join("\n")
    );
    for threads in [1, 4] {
        let refusal = on_threads(threads, "a.csv", text.as_bytes(), "").map(drop).unwrap_err();
        mentions(&refusal, &["line 20000: edge `6` has two colors, `c` and `other`"]);
        let loaded = on_threads(threads, "a.csv", text.as_bytes(), "skip").unwrap();
        let told = notes(&loaded);
        mentions(told[1], &["1 comment line (at line 65000)"]);
        assert_eq!(told[2], "skipped 6 bad rows, first these:");
        let lines: Vec<&str> = told[3..].iter().map(|note| &note[5..10]).collect();
        assert_eq!(lines, ["20000", "30000", "40000", "50000", "60000"]);
        let hypergraph = &loaded.hypergraph;
        assert_eq!((hypergraph.node_count(), hypergraph.color_count()), (1000, 1));
    }
}

#[test]
fn a_read_tells_where_it_stands() {
    let file = tempfile::Builder::new().suffix(".csv").tempfile().unwrap();
    let rows: String = (0..50_000).map(|row| format!("{row},b,x\n")).collect();
    std::fs::write(&file, format!("source,target,color\n{rows}")).unwrap();
    let options = ReadOptions::default();
    let progress = options.progress.clone();
    assert_eq!(progress.to_string(), "reading");
    minecc_formats::plan(file.path(), &options).unwrap();
    assert_eq!(progress.to_string(), "parsing, 100%");
    minecc_formats::read(file.path(), &options).unwrap();
    assert_eq!(progress.to_string(), "building the hypergraph");
}
