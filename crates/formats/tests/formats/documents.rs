//! HIF, JSON Lines and hMETIS.

use crate::{CLEAN, listing, load, load_among, mentions, reads, refuses};

#[test]
fn hif_keeps_isolated_nodes_empty_edges_and_shared_ids() {
    let text = r#"{"nodes": [{"node": "alone"}], "incidences": [{"edge": 1, "node": 1}, {"node": "1", "edge": 1}],
        "edges": [{"edge": 1, "weight": 2.5, "attrs": {"kind": "x"}}, {"edge": "void", "attrs": {"kind": 7, "weight": 3}}]}"#;
    reads("a.json", text, "color=kind", "1+\"1\" x 2.5;  7 3");
    assert_eq!(load("data", text, "color=kind").unwrap().hypergraph.node_count(), 3);
    refuses("a.json", text, "", &["no color", "--color", "`kind`, `weight`"]);
}

#[test]
fn invalid_hif_is_refused_for_its_fault() {
    for (text, cause) in [
        ("{}", "required field `incidences`"),
        (r#"{"incidences": [{"edge": 1}]}"#, "required field `node`"),
        (r#"{"incidences": [], "extra": 1}"#, "unknown field `extra`"),
        (r#"{"incidences": [{"edge": 1, "node": 1.5}]}"#, "string or an integer"),
        (r#"{"incidences": [{"edge": 1, "node": 1, "direction": "up"}]}"#, "`head` or `tail`"),
        (r#"{"incidences": [], "metadata": []}"#, "must be an object"),
        ("{\"incidences\": [\n\n{\"edge\": 1,}]}", "line 3"),
    ] {
        refuses("a.json", text, "", &[cause]);
    }
    let partly = "{\"edges\": [{\"edge\": 1, \"attrs\": {\"color\": \"x\"}}],\n\"incidences\": [{\"edge\": 2, \"node\": 1}]}";
    refuses("a.hif", partly, "", &["line 2", "edge `2` has no color"]);
    reads("a.hif", partly, "skip", " x 1");
}

#[test]
fn json_lines_have_an_edge_an_object() {
    let rows = [
        r#"{"nodes": [1, 2, "3"], "color": "red"}"#,
        r#"{"Source": 3, "target": 4, "label": "blue"}"#,
        r#"{"nodes": [5], "color": "red", "weight": 1.0}"#,
    ];
    reads("a.jsonl", rows.join("\n"), "", CLEAN);
    reads("data", rows.join("\r\n\r\n"), "", CLEAN);
    reads("a.json", format!("[{}]", rows.join(",")), "", CLEAN);
    refuses("a.jsonl", format!("{}\n{{\"nodes\": [1]}}", rows[0]), "", &["line 2", "no color"]);
    refuses(
        "a.jsonl",
        format!("{}\n{{\"nodes\": [[1]], \"color\": 1}}", rows[0]),
        "",
        &["line 2", "a node must be"],
    );
}

fn hmetis(text: &str) -> Result<String, String> {
    load_among(&[("a.hgr", text.as_bytes()), ("a.colors", b"#f00\nblue\n")], "a.hgr", "")
        .map(|loaded| listing(&loaded.hypergraph))
}

#[test]
fn hmetis_has_comments_repeats_and_weights() {
    assert_eq!(
        hmetis("% top\n2 4\n1 2 2\n% middle\n2 3\n% end\n").unwrap(),
        "1+2 #f00 1; 2+3 blue 1"
    );
    assert_eq!(hmetis("2 3 11\n7 1 2\n5 3\n1\n1\n2\n").unwrap(), "1+2 #f00 7; 3 blue 5");
    assert_eq!(hmetis("2 3 10\n1 2\n3\n1\n1\n2\n").unwrap(), "1+2 #f00 1; 3 blue 1");
    for (text, words) in [
        ("2 3\n1 2\n0 1\n", ["line 3", "pin `0`"]),
        ("2 3\n4\n1\n", ["line 2", "1 to 3"]),
        ("3 3\n1\n2\n", ["line 1", "3 edges"]),
        ("1 3\n1\n", ["a.colors", "2 colors"]),
    ] {
        mentions(&hmetis(text).unwrap_err(), &words);
    }
    refuses("a.hgr", "1 1\n1\n", "", &["no colors", "--colors"]);
}

#[test]
fn padding_and_nan_are_no_names() {
    let text = "{\"nodes\": [1, null, 2], \"color\": \"NaN x\", \"s\": NaN}\n{\"node1\": 3, \"node2\": NaN, \"color\": 1, \"s\": -Infinity}";
    mentions(&reads("a.jsonl", text, "", "1+2 NaN x 1; 3 1 1"), &["2 nulls"]);
    reads("data", text, "", "1+2 NaN x 1; 3 1 1");
    refuses("a.jsonl", text, "weight=s", &["line 1", "`NaN` is not finite"]);
    refuses("a.jsonl", "{\"nodes\": [1], \"color\": NaN}", "", &["no color"]);
    refuses("a.json", r#"{"nodes": {"0": [1]}, "label": {"0": "x"}}"#, "", &["records"]);
    let hif = r#"{"edges": [{"edge": 0, "attrs": {"color": "x", "s": Infinity}}], "incidences": [{"edge": 0, "node": 1, "weight": NaN}]}"#;
    reads("a.json", hif, "", "1 x 1");
    refuses("a.json", hif.replace("\"node\": 1", "\"node\": NaN"), "", &["not `NaN`"]);
}

#[test]
fn xgi_keeps_isolated_nodes_and_weights() {
    let text = r#"{"node-data": {"a": {}, "z": {}}, "edge-data": {"0": {"kind": "x", "weight": 2}},
        "edge-dict": {"0": ["a", 3]}}"#;
    reads("a.json", text, "color=kind", "a+3 x 2");
    assert_eq!(load("data", text, "color=kind").unwrap().hypergraph.node_count(), 3);
    refuses("a.json", text, "", &["edge `0` has no color", "`kind`, `weight`", "--color"]);
}
