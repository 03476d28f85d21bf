use crate::listing;
use minecc_formats::{ReadOptions, read, write, write_atomically};
use minecc_hypergraph::{Builder, Decimal, Hypergraph};

const PIECES: &[&str] = &[
    "a", "1", "0", "2", "Z", ",", ";", "|", " ", "\t", "\n", "\r", "\"", "'", "\\", "#", "[", "]",
    "(", "{", "=", "-", "@", "é", "\u{feff}", "nodes", "color", ":",
];

pub fn hostile_hypergraph(rng: &mut fastrand::Rng) -> Hypergraph {
    let pieces = &PIECES[..*rng.choice(&[5, PIECES.len()]).unwrap()];
    let name = |rng: &mut fastrand::Rng| {
        (0..rng.u32(1..4)).map(|_| *rng.choice(pieces).unwrap()).collect::<String>()
    };
    let mut builder = Builder::new();
    for _ in 0..rng.u32(..5) {
        let nodes: Vec<String> = (0..rng.u32(..4)).map(|_| name(rng)).collect();
        let weight = if rng.bool() {
            Decimal::ONE
        } else {
            Decimal::new(rng.u128(..2000), *rng.choice(&[0, 0, -3, 40]).unwrap())
        };
        builder.add_edge(nodes, &name(rng), weight);
    }
    if rng.u32(..4) == 0 {
        builder.add_node("isolated");
    }
    builder.build().unwrap()
}

#[test]
fn any_two_formats_keep_the_hypergraph_or_say_what_is_lost() {
    const NAMES: [&str; 8] =
        ["a.txt", "a.ecc", "a.csv", "a.tsv", "a.hif", "a.jsonl", "a.csv.gz", "a.parquet"];
    let (mut rng, folder) = (fastrand::Rng::with_seed(1), tempfile::tempdir().unwrap());
    for round in 0..5000 {
        let mut hypergraph = hostile_hypergraph(&mut rng);
        for name in [NAMES[round % 8], NAMES[round / 8 % 8]] {
            let path = folder.path().join(name);
            // Replacing a file would wait for the disk.
            let _ = std::fs::remove_file(&path);
            let lost = write(&hypergraph, &path, None).unwrap().concat();
            let text = String::from_utf8_lossy(&std::fs::read(&path).unwrap()).into_owned();
            let back = read(&path, &ReadOptions::default())
                .unwrap_or_else(|error| panic!("{error}\n{text}"))
                .hypergraph;
            assert_eq!(listing(&back), listing(&hypergraph), "{name}\n{text}");
            assert_eq!(
                back.node_count() < hypergraph.node_count(),
                lost.contains("1 isolated node")
            );
            if back.edge_count() > 0 && hypergraph.edge_name(0).is_some() {
                assert_eq!(back.edge_name(0) != hypergraph.edge_name(0), lost.contains("ids"));
            }
            hypergraph = back;
        }
    }
}

#[test]
fn a_failed_write_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("kept.txt");
    std::fs::write(&path, "old").unwrap();
    let halfway = |out: &mut dyn std::io::Write| {
        out.write_all(&[0; 100_000]).and(Err(std::io::Error::other("full")))
    };
    assert!(write_atomically(&path, halfway).unwrap_err().to_string().contains("kept.txt: full"));
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn names_that_look_like_other_syntax_are_read_back() {
    let folder = tempfile::tempdir().unwrap();
    let edges: [&[&str]; 6] =
        [&["c(1", "2)"], &["set()"], &["..."], &["1:3"], &["Alder", "A."], &["---"]];
    let mut builder = Builder::new();
    for (nodes, color) in
        edges.into_iter().zip(["x,1\nb,y", "a\tb\nc", "#f00", "\\\"", "\\", "---"])
    {
        builder.add_edge(nodes, color, Decimal::ONE);
    }
    let hypergraph = builder.build().unwrap();
    for path in ["a.txt", "a.csv", "a.tsv"].map(|name| folder.path().join(name)) {
        write(&hypergraph, &path, None).unwrap();
        assert_eq!(
            listing(&read(&path, &ReadOptions::default()).unwrap().hypergraph),
            listing(&hypergraph)
        );
    }
}

#[test]
fn a_name_that_promises_what_is_not_written_is_refused() {
    let hypergraph = Builder::new().build().unwrap();
    let folder = tempfile::tempdir().unwrap();
    for name in ["a.csv.lz4", "a.zip", "a.xlsx", "a.hgr.xz"] {
        assert!(write(&hypergraph, &folder.path().join(name), None).is_err(), "{name}");
    }
    assert!(
        minecc_formats::write_coloring(&hypergraph, &[0], &folder.path().join("a.hif"), false)
            .is_err()
    );
}
