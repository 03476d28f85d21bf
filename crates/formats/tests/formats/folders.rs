use crate::{CLEAN, listing, load, load_among, mentions, reads, refuses};
use std::io::Write;

const EDGES: (&str, &[u8]) = ("hyperedges.txt", b"1\t2\t3\r\n3 4\r\n5\r\n");
const LABELS: (&str, &[u8]) = ("hyperedge-labels.txt", b"2\n1\n2\n");
const COLORS: (&str, &[u8]) = ("hyperedge-label-identities.txt", b"blue\nred\nunused\n");

pub fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn a_folder_and_its_zip_are_read_alike() {
    let hypergraph = load_among(&[EDGES, LABELS, COLORS], "", "").unwrap().hypergraph;
    assert_eq!((listing(&hypergraph), hypergraph.color_count()), (CLEAN.into(), 2));
    let members = [
        ("set/hyperedges.txt", EDGES.1),
        ("set/hyperedge-labels.txt", LABELS.1),
        ("set/hyperedge-label-identities.txt", COLORS.1),
        ("__MACOSX/set/._hyperedges.txt", b"\0"),
    ];
    reads("a.zip", zip(&members), "", CLEAN);
}

#[test]
fn a_zip_does_not_mix_its_folders() {
    let names: (&str, &[u8]) = ("other/node-labels.txt", b"a\nb\nc\nd\ne\n");
    let notes = reads("a.zip", zip(&[EDGES, LABELS, COLORS, names]), "", CLEAN);
    mentions(&notes, &["passed over `other/node-labels.txt`"]);
    refuses("a.zip", zip(&[EDGES, ("b/hyperedge-labels.txt", LABELS.1)]), "", &["side by side"]);
}

#[test]
fn a_member_name_cannot_steer_the_terminal() {
    let members = [("\x1b[2J/hyperedges.txt", EDGES.1), ("\x1b[2J/hyperedge-labels.txt", b"1\n")];
    let message = load("a.zip", zip(&members), "").unwrap_err();
    assert!(message.contains("[2J") && !message.contains('\x1b'), "{message:?}");
    assert!(
        !reads("a.zip", zip(&[("\x1b[2J.txt", b"# x\n1,2 a\n")]), "", "1+2 a 1").contains('\x1b')
    );
}

#[test]
fn a_zip_of_one_file_is_that_file() {
    let table: (&str, &[u8]) = ("d/t.csv", b"items,kind\n\"a,b\",x\n");
    let members = [table, ("README.md", b"hello"), ("__MACOSX/d/._t.csv", b"\0")];
    mentions(
        &reads("a.zip", zip(&members), "nodes=items color=kind", "a+b x 1"),
        &["d/t.csv", "README.md"],
    );
    refuses("a.zip", zip(&[table, ("u.csv", b"")]), "", &["several files", "unpack"]);
}

#[test]
fn edges_take_their_colors_from_a_second_file() {
    let read = |edges: &str, colors: &str| {
        let files = [("e.txt", edges.as_bytes()), ("c", colors.as_bytes())];
        load_among(&files, "e.txt", "colors=c").map(|loaded| listing(&loaded.hypergraph))
    };
    for edges in [
        "1,2,3\n3,4\n5\n",
        "1 2 3\n3\t4\n5",
        "# note\n[1, 2, 3]\n[3, 4]\n[5]\n",
        "3 5\n1 2 3\n3 4\n5\n",
    ] {
        assert_eq!(read(edges, "red\nblue\nred\n").unwrap(), CLEAN, "{edges}");
    }
    // The first line would do as an hMETIS header, but it has a color of its own.
    assert_eq!(read("1 2\n2 1\n", "x\ny\n").unwrap(), "1+2 x 1; 2+1 y 1");
    assert_eq!(read("#a, sea salt\nb, c\n", "#f00\ny\n").unwrap(), "#a+sea salt #f00 1; b+c y 1");
    mentions(&read("a,b\nb,c\n", "x\n").unwrap_err(), &["line 2", "2 edges", "1 label"]);
}

#[test]
fn nodes_with_one_name_stay_apart() {
    let loaded =
        load_among(&[EDGES, LABELS, ("node-labels.txt", b"sea salt\nb\nb\nd\ne\nalone\n")], "", "")
            .unwrap();
    assert_eq!(listing(&loaded.hypergraph), "sea salt+b (2)+b (3) 2 1; b (3)+d 1 1; e 2 1");
    assert_eq!(loaded.hypergraph.node_count(), 6);
}

#[test]
fn files_that_do_not_match_are_refused() {
    let fault = |files: &[(&str, &[u8])]| load_among(files, "", "").unwrap_err();
    mentions(
        &fault(&[EDGES, (LABELS.0, b"1\n2\n")]),
        &["hyperedges.txt: line 3", "3 edges", "2 labels"],
    );
    mentions(&fault(&[EDGES, (LABELS.0, b"1\n\n2\n")]), &["labels.txt: line 2", "no color"]);
    mentions(&fault(&[EDGES, (LABELS.0, b"1\n4\n2\n"), COLORS]), &["labels.txt: line 2", "1 to 3"]);
    mentions(&fault(&[EDGES]), &["no hyperedge-labels.txt"]);
    let short = [EDGES, LABELS, ("node-labels.txt", b"a\nb\nc\nd\n")];
    mentions(&fault(&short), &["hyperedges.txt: line 3", "node `5`"]);
    assert_eq!(load_among(&short, "", "skip").unwrap().hypergraph.edge_count(), 2);
    assert!(load("a.zip", &zip(&[EDGES, LABELS])[..60], "").unwrap_err().contains("cut off"));
}

#[test]
fn foreign_files_are_named_with_a_way_out() {
    refuses("a.xlsx", zip(&[("xl/workbook.xml", b"")]), "", &["Excel", "CSV"]);
    refuses("a.csv", zip(&[("xl/workbook.xml", b"")]), "", &["Excel", "CSV"]);
    refuses("data", b"PAR1\x15\0\0PAR1", "", &["Parquet", "CSV"]);
    refuses("data", b"\x01\x02\0\0\0\0\x07\x80", "", &["binary"]);
}

#[test]
fn the_files_that_a_read_opens_are_listed() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    for name in [EDGES.0, LABELS.0, "node-labels.txt", "README.txt", "h.hgr", "h.colors"] {
        std::fs::write(path(name), "").unwrap();
    }
    let mut options = minecc_formats::ReadOptions::default();
    let listed = minecc_formats::input_files;
    assert_eq!(listed(folder.path(), &options), [EDGES.0, LABELS.0, "node-labels.txt"].map(path));
    assert_eq!(listed(&path("h.hgr"), &options), ["h.hgr", "h.colors"].map(path));
    options.colors_file = Some(path("c"));
    assert_eq!(listed("-".as_ref(), &options), [path("c")]);
}
