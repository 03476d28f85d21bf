//! Whatever is dropped is said, and a refusal names its cause.

use crate::{listing, load, load_among, mentions, reads, reads_calmly, refuses};

#[test]
fn empty_cells_and_names_are_told() {
    for (name, text, expected, words) in [
        (
            "a.csv",
            "source,target,color\na,,x\nb,c,y\n",
            "a x 1; b+c y 1",
            "warning: left out an empty cell",
        ),
        (
            "a.csv",
            "node1,node2,node3,color\na,,c,x\n",
            "a+c x 1",
            "warning: left out an empty cell",
        ),
        ("a.csv", "node1,node2,node3,color\na,b,,x\n", "a+b x 1", ": left out the empty places"),
        ("a.csv", "nodes,color\na;;b,x\n", "a+b x 1", ": left out the empty places"),
        ("a.csv", "nodes,color\n,x\n", " x 1", "warning: the cells of nodes are empty"),
        (
            "a.csv",
            "nodes,color\n\"['a', '']\",x\n",
            "a x 1",
            "warning: left out a node with an empty name",
        ),
        ("a.jsonl", r#"{"nodes": ["a", ""], "color": "x"}"#, "a x 1", "with an empty name"),
        ("a.jsonl", r#"{"nodes": "", "color": "x"}"#, " x 1", "an empty cell"),
        (
            "a.csv",
            "edge,node,color\n1,a,x\nTotal,,\n",
            "a x 1",
            "warning: skipped 1 row (at line 3) with a total",
        ),
    ] {
        mentions(&reads(name, text, "", expected), &[words]);
    }
    reads_calmly("a.jsonl", r#"{"nodes": ["a", ""], "color": "x"}"#, "missing=", "a+ x 1");
    reads("a.csv", "nodes,color\na,x\n,Total\n", "comment=none", "a x 1;  Total 1");
    reads_calmly("a.csv", "nodes,color\na;b,Total\n[],x\n", "", "a+b Total 1;  x 1");
}

#[test]
fn lists_that_are_read_as_names_are_told() {
    let late = format!("source,target,color\n{}\"['a', 'b']\",c,x\n", "a,b,x\n".repeat(300));
    mentions(&load("a.csv", late, "").unwrap().notes.concat(), &["--brackets list"]);
    let pins = "edge,node,color\n1,a|b,x\n1,c,x\n";
    mentions(&reads("a.csv", pins, "", "a|b+c x 1"), &["warning", "--node-separator '|'"]);
    reads_calmly("a.csv", pins, "between=|", "a+b+c x 1");
    reads_calmly("a.csv", pins, "between=none", "a|b+c x 1");
    let persons = "source,target,color\n\"Alder, Ann\",\"Birch, Bo\",x\n";
    reads_calmly("a.csv", persons, "", "Alder, Ann+Birch, Bo x 1");
    let object = r#"{"source": "a;b", "target": "c", "color": "x"}"#;
    mentions(&reads("a.jsonl", object, "", "a;b+c x 1"), &["warning", "--node-separator"]);
}

#[test]
fn a_missing_weight_beside_others_is_told() {
    let text = r#"{"edge-data": {"0": {"color": "x", "weight": 2}, "1": {"color": "x"}},
        "edge-dict": {"0": [1], "1": [2]}}"#;
    mentions(&reads("a.json", text, "", "1 x 2; 2 x 1"), &["warning: gave the weight 1 to 1 edge"]);
    reads_calmly("a.json", text, "weight=none", "1 x 1; 2 x 1");
    let text = "{\"nodes\":[1],\"color\":1}\n{\"nodes\":[1],\"color\":1,\"edge\":1,\"weight\":2}";
    assert!(!reads("a.jsonl", text, "skip", "1 1 1").contains("gave the weight"));
}

#[test]
fn a_layout_that_is_not_understood_is_shown() {
    let hypergraphx = r#"[{"hypergraph_type": "Hypergraph", "hypergraph_metadata": {}},
        {"type": "node", "idx": 1, "metadata": {}},
        {"type": "edge", "interaction": [1, 2], "metadata": {"kind": "x"}}]"#;
    refuses("a.json", hypergraphx, "", &["not understood", "`type`, `idx`, `metadata` / "]);
    reads("a.json", hypergraphx, "nodes=interaction color=metadata.kind skip", "1+2 x 1");
    refuses("a.json", "{\n\"graph\": {\"links\": []}\n}", "", &["not understood", "{\"graph\":"]);
    let pajek = "*Vertices 2\n1 \"a\"\n2 \"b\"\n*Edges\n1 2 1 c Red\n";
    refuses("a.net", pajek, "", &["file of sections", "`*Edges`", "--skip-lines 4"]);
}

#[test]
fn nodes_may_take_their_columns_names() {
    let text = "user,item,color\n1,1;2,x\n";
    reads("a.csv", text, "nodes=user,item prefix between=;", "user=1+item=1+item=2 x 1");
    reads("a.csv", "1,1,x\n", "nodes=1,2 color=3 prefix", "1=1+2=1 x 1");
    reads("a.csv", "user,item,color\nNA,01,x\n", "nodes=rest prefix join missing=NA", "item=1 x 1");
    let object = r#"{"user": 1, "cart": [{"id": 1}, {"id": "NA"}], "color": "x"}"#;
    reads("a.jsonl", object, "nodes=user,cart.id prefix missing=NA", "user=1+cart.id=1 x 1");
    mentions(&reads("a.txt", "a,b x\n", "prefix", "a+b x 1"), &["no effect"]);
}

#[test]
fn a_file_of_colors_may_be_a_table() {
    for (edges, colors, flags) in [
        ("a,b\nb,c\n", "label\nx\ny\n", ""),
        ("source,target\na,b\nb,c\n", "x\ny\n", ""),
        ("a,b\nb,c\n", "# by hand\n\"label\"\n\"x\"\n\"y\"\n", ""),
        ("a,b\nb,c\n", ",0\n0,x\n1,y\n", ""),
        ("a,b\nb,c\n", "id\tcolor\tnote\n1\tx\tp\n2\ty\tq\n", ""),
        ("one,other\na,b\nb,c\n", "effect\nx\ny\n", "header"),
    ] {
        let files = [("e.txt", edges.as_bytes()), ("c", colors.as_bytes())];
        let loaded = load_among(&files, "e.txt", &format!("colors=c {flags}")).unwrap();
        assert_eq!(listing(&loaded.hypergraph), "a+b x 1; b+c y 1", "{colors}");
        mentions(&loaded.notes.concat(), &["as a header"]);
    }
    let files = [("a.hgr", &b"2 3\n1 2\n2 3\n"[..]), ("a.colors", b"color\nx\ny\n")];
    assert_eq!(listing(&load_among(&files, "a.hgr", "").unwrap().hypergraph), "1+2 x 1; 2+3 y 1");
    let files = [("e.txt", &b"a,b\nb,c\n"[..]), ("c", b"label\ny\n")];
    mentions(
        &load_among(&files, "e.txt", "colors=c").unwrap().notes.concat(),
        &["may be a header"],
    );
}

#[test]
fn encodings_have_pythons_names_too() {
    for (name, bytes, node) in [
        ("latin-1", &b"\xe9"[..], "é"),
        ("iso8859_15", b"\xa4", "€"),
        ("utf-8-sig", b"\xc3\xa9", "é"),
        ("cp936", b"\xb6\xb9", "豆"),
        ("cp949", b"\xc4\xe1", "콩"),
        ("mac_roman", b"\x8e", "é"),
    ] {
        reads(
            "a.txt",
            [bytes, b",b x\n"].concat(),
            &format!("encoding={name}"),
            &format!("{node}+b x 1"),
        );
    }
}

#[test]
fn a_label_that_only_looks_like_a_color_is_told() {
    let hypergraph = load("a.txt", "a,b red\nb,c blue\n", "").unwrap().hypergraph;
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("truth.csv");
    let notes_on = |label: &str| {
        std::fs::write(&path, format!("node,color\na,red\nb,{label}\nc,green\n")).unwrap();
        minecc_formats::read_labels(&hypergraph, &path).unwrap().notes.concat()
    };
    mentions(&notes_on("BLUE"), &["the labels `blue` and `BLUE` differ only in letter case"]);
    mentions(&notes_on("green."), &["the labels `green.` and `green` differ only in"]);
    assert_eq!(notes_on("blue"), "");
}
