//! `stats`, `export`, `compare`, `generate` and the manuals.

use crate::{Folder, pick};

const TRIANGLE: &str = "a,b x\nb,c y\nc,a z\n";

#[test]
fn stats_reads_standard_input() {
    let folder = Folder::with(TRIANGLE);
    let input = std::fs::File::open(folder.0.path().join("in.txt")).unwrap();
    let output = folder.command("stats - --bad-pairs --json").stdin(input).output().unwrap();
    let stats = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(pick(&stats, "nodes edges colors pins max_edge_size bad_pairs"), "3 3 3 6 2 3");
}

#[test]
fn the_exported_network_carries_twice_the_bound() {
    let folder = Folder::new();
    folder.ok("generate in.txt --edges 500 --colors 12 --max-weight 9");
    let text = folder.ok("export dimacs in.txt");
    let numbers = |line: &str| line.split(' ').flat_map(str::parse::<u64>).collect::<Vec<_>>();
    let rows = |kind| text.lines().filter(move |line| line.starts_with(kind)).map(numbers);
    let arcs: Vec<_> =
        rows('a').map(|arc| (arc[0] as u32 - 1, arc[1] as u32 - 1, arc[2])).collect();
    let header = rows('p').next().unwrap();
    assert_eq!(header[1], arcs.len() as u64);
    let flow = minecc_maxflow::max_flow(header[0] as usize, &arcs, 0, 1).unwrap();
    assert_eq!(
        folder.json("solve in.txt -a flow")["lower_bound"].as_f64(),
        Some(flow.value as f64 / 2.0)
    );
}

#[test]
fn no_name_reaches_a_model() {
    let folder = Folder::with("Minimize,b>=1 ENDATA\nb>=1,c y\n");
    for kind in ["lp", "mps", "dimacs"] {
        assert!(!folder.ok(&format!("export {kind} in.txt")).contains("b>=1"));
    }
}

#[test]
fn compare_marks_a_cell_and_goes_on() {
    let folder = Folder::with(TRIANGLE);
    folder.write("a_&b.txt", "a,b x 2\nb,c y\n");
    let table = |style| {
        folder.ok(&format!("compare in.txt a_&b.txt -a matching,flow --runs 2 --format {style}"))
    };
    for style in ["table", "csv", "json", "markdown", "latex"] {
        let text = table(style);
        assert!(text.contains("not available") && text.contains("1.333"), "{text}");
    }
    assert!(table("latex").contains(r"a\_\&b"));
    assert!(folder.ok("compare in.txt -a auto --time-limit 0").contains("timed out"));
}

#[test]
fn a_planted_coloring_without_noise_costs_nothing() {
    let folder = Folder::new();
    folder.ok("generate in.ecc --edges 2000 --noise 0 --planted truth.tsv");
    assert_eq!(folder.json("verify in.ecc truth.tsv")["cost"], 0);
    assert_eq!(folder.json("solve in.ecc --truth truth.tsv")["accuracy"], 1.0);
    assert_ne!(folder.ok("generate --seed 1"), folder.ok("generate --seed 2"));
}

#[test]
fn every_help_ends_with_an_example() {
    let folder = Folder::new();
    for command in [
        "",
        "solve",
        "sweep",
        "verify",
        "stats",
        "convert",
        "generate",
        "export",
        "compare",
        "completions",
        "man",
    ] {
        let help = folder.ok(&format!("{command} --help"));
        let (_, example) = help.rsplit_once("Example:\n").unwrap();
        assert!(example.contains(&format!("minecc {command}")) && example.lines().count() <= 2);
    }
    assert!(folder.ok("completions bash").contains("--certificate"));
    assert!(folder.ok("man").contains(".TH minecc"));
}

#[test]
fn a_weight_that_other_solvers_take_for_infinite_is_warned_of() {
    for (weight, is_warned) in [("9e19", false), ("1e20", true)] {
        let folder = Folder::with(&format!("a,b x {weight}\nb,c y\n"));
        let message = String::from_utf8(folder.run("export mps in.txt", 0).stderr).unwrap();
        assert_eq!(message.contains("infinite"), is_warned, "{message}");
    }
}
