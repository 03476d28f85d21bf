//! Colorings and certificates.

use crate::{load, mentions, round_trip::hostile_hypergraph};
use minecc_formats::{
    Verdict, check_certificate, read_coloring, write_certificate, write_coloring, write_unsatisfied,
};

#[test]
fn results_read_back_whatever_the_names() {
    let (mut rng, folder) = (fastrand::Rng::with_seed(2), tempfile::tempdir().unwrap());
    for round in 0..2000 {
        let hypergraph = hostile_hypergraph(&mut rng);
        let colors = hypergraph.color_count().max(1) as u32;
        let coloring: Vec<u32> = (0..hypergraph.node_count()).map(|_| rng.u32(..colors)).collect();
        let path = folder.path().join(["c.tsv", "c.csv", "c.json", "c.hif"][round % 4]);
        write_coloring(&hypergraph, &coloring, &path, rng.bool()).unwrap();
        let text = std::fs::read_to_string(&path).unwrap();
        assert_eq!(
            read_coloring(&hypergraph, &path).map(|read| read.0).map_err(|error| error.to_string()),
            Ok(coloring),
            "{text}"
        );

        let edges = 0..hypergraph.edge_count() as u32;
        let shares: Vec<u64> = edges
            .flat_map(|edge| vec![hypergraph.units(edge); hypergraph.nodes_of(edge).len()])
            .collect();
        write_certificate(&hypergraph, 4, &shares, &path).unwrap();
        assert!(matches!(check_certificate(&hypergraph, &path), Ok(Verdict::Proves { .. })));
    }
}

fn with_file<T>(
    text: &str,
    check: impl Fn(&minecc_hypergraph::Hypergraph, &std::path::Path) -> Result<T, minecc_formats::Error>,
) -> Result<T, String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    check(&load("a.txt", "a,b x 0.2\nb,c y 0.2\nc,a z 0.2\n", "").unwrap().hypergraph, file.path())
        .map_err(|error| error.to_string())
}

#[test]
fn a_certificate_proves_its_sum_rounded_up() {
    let text =
        "minecc-certificate 1 scale=10\n1\ta\t1\n1\tb\t1\n2\tb\t1\n2\tc\t1\n3\tc\t1\n3\ta\t1\n";
    let Ok(Verdict::Proves { bound, unrounded, .. }) = with_file(text, check_certificate) else {
        panic!()
    };
    assert_eq!([bound.to_string(), unrounded.to_string()], ["0.4", "0.3"]);
}

#[test]
fn false_and_malformed_certificates_are_told_apart() {
    let check = |rows: &str| {
        with_file(&format!("minecc-certificate 1 scale=10\n{rows}"), check_certificate)
    };
    let wrapping = format!("1\ta\t{}\n1\tb\t1\n", u128::MAX);
    for (rows, cause) in [
        ("1\ta\t2\n1\tb\t1\n", "more than its weight"),
        (&wrapping, "more than"),
        ("1\tc\t1\n", "no edge 1"),
        ("0\ta\t1\n", "no edge 0"),
        ("1\ta\t1\n1\ta\t1\n", "line 3"),
    ] {
        let Ok(Verdict::Invalid(message)) = check(rows) else { panic!("{rows}") };
        mentions(&message, &[cause]);
    }
    mentions(&check("1\ta\t-1\n").unwrap_err(), &["line 2", "`-1`"]);
    mentions(
        &with_file("minecc-certificate 1 scale=0\n", check_certificate).unwrap_err(),
        &["scale is 0"],
    );
    mentions(
        &with_file("minecc-certificate 3 scale=1\n", check_certificate).unwrap_err(),
        &["newer"],
    );
}

#[test]
fn a_coloring_must_name_each_node_once() {
    for (rows, cause) in [
        ("a\tx\nb\tx\n", "missing 1 node, first `c`"),
        ("a\tx\na\tx\n", "line 3: node `a` is listed twice"),
        ("d\tx\n", "line 2: node `d` is not in"),
        ("a\t\n", "no color"),
    ] {
        mentions(&with_file(&format!("node\tcolor\n{rows}"), read_coloring).unwrap_err(), &[cause]);
    }
    let (coloring, notes) = with_file("a,x\nb,x\nc,other\n", read_coloring).unwrap();
    assert!(coloring.iter().any(|&color| color >= 3));
    mentions(&notes.concat(), &["`other`"]);
}

#[test]
fn a_result_that_does_not_fit_the_hypergraph_is_refused_and_not_written() {
    let hypergraph = load("a.txt", "a,b x\nb,c y\n", "").unwrap().hypergraph;
    let folder = tempfile::tempdir().unwrap();
    let refusal = |result: Result<(), minecc_formats::Error>| result.unwrap_err().to_string();
    for name in ["c.tsv", "c.json", "c.hif"] {
        let path = folder.path().join(name);
        for coloring in [&[0; 2][..], &[0; 4]] {
            let words = [name, "number of nodes is 3"];
            mentions(&refusal(write_coloring(&hypergraph, coloring, &path, true)), &words);
            mentions(&refusal(write_unsatisfied(&hypergraph, coloring, &path)), &words);
        }
    }
    let path = folder.path().join("proof");
    mentions(&refusal(write_certificate(&hypergraph, 1, &[0; 3], &path)), &["pins is 4"]);
    mentions(&refusal(write_certificate(&hypergraph, 0, &[0; 4], &path)), &["scale is 0"]);
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn a_row_about_a_node_is_no_comment_whatever_it_starts_with() {
    let hypergraph = load("a.txt", "b,#a x\nb,#c y\n", "").unwrap().hypergraph;
    for text in [
        "#a\tx\n#c\ty\n",
        "# known labels, \"checked\nnode,label\n#a,x\n# more, to come\n#c,y\n",
        "label,node\n#x,#a\n#y,#c\n",
    ] {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, text).unwrap();
        let labels = minecc_formats::read_labels(&hypergraph, file.path()).unwrap();
        assert_eq!(labels.of_node.iter().flatten().count(), 2, "{text}");
        assert_eq!((labels.names.len(), labels.notes.len()), (2, 0), "{text}");
    }
}

#[test]
fn several_colors_and_wildcards_read_back_whatever_the_names() {
    let (mut rng, folder) = (fastrand::Rng::with_seed(3), tempfile::tempdir().unwrap());
    for round in 0..1000 {
        let hypergraph = hostile_hypergraph(&mut rng);
        let mut colors: Vec<u32> = (0..hypergraph.color_count() as u32).collect();
        if colors.is_empty() {
            continue;
        }
        let mut written = minecc_hypergraph::Assignment::default();
        for _ in 0..hypergraph.node_count() {
            rng.shuffle(&mut colors);
            let is_wildcard = rng.u8(..4) == 0;
            let count = rng.usize(usize::from(!is_wildcard)..=colors.len());
            written.push(colors[..count].iter().copied(), is_wildcard);
        }
        let path = folder.path().join(["c.tsv", "c.csv", "c.json", "c.hif"][round % 4]);
        let mut options = minecc_formats::ColoringOptions::default();
        options.evidence = rng.bool();
        let recount = minecc_check::Recount::of(&hypergraph, &written).unwrap();
        minecc_formats::write_assignment(&recount, &path, &options).unwrap();
        let text = std::fs::read_to_string(&path).unwrap();
        for read in [minecc_formats::read_assignment, minecc_formats::read_partial_assignment] {
            let read = read(&hypergraph, &path, &Default::default()).expect(&text);
            assert_eq!(read.0, written, "{text}");
        }
    }
}

#[test]
fn the_plain_reader_refuses_what_it_cannot_return() {
    for (text, cause) in [
        ("node,color,wildcard\na,x,1\n", "is a wildcard"),
        ("a,x\na,y\n", "listed twice, first on line 1"),
        (r#"{"a": ["x", "y"]}"#, "listed twice"),
    ] {
        mentions(&with_file(text, read_coloring).unwrap_err(), &[cause]);
    }
}
