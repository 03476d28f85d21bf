//! Published data sets against independent reference values. `MINECC_DATA` names their folder,
//! whose layout is in `docs/paper.md`.

use crate::{Folder, figure, pick};
use serde_json::Value;
use std::collections::HashMap;
use std::path::PathBuf;

fn data(path: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("MINECC_DATA").expect("MINECC_DATA is set")).join(path)
}

/// A row of `reference.tsv`, `models.tsv` or `limits.tsv`.
struct Set(HashMap<String, String>);

impl Set {
    fn all() -> Vec<Self> {
        Self::rows_of("reference.tsv")
    }

    fn rows_of(table: &str) -> Vec<Self> {
        let text = std::fs::read_to_string(data(table)).unwrap();
        let cells = |line: &str| line.split('\t').map(String::from).collect::<Vec<_>>();
        let header = cells(text.lines().next().unwrap());
        text.lines()
            .skip(1)
            .map(|line| Self(header.iter().cloned().zip(cells(line)).collect()))
            .collect()
    }

    fn named(name: &str) -> Self {
        Self::all().into_iter().find(|set| set.0["name"] == name).unwrap()
    }

    fn path(&self) -> String {
        format!("$DATA/lines/{}.txt", self.0["name"])
    }

    fn number(&self, key: &str) -> f64 {
        self.0[key].parse().unwrap()
    }

    /// Solves, and has `verify` confirm the cost and the bound under the key `bound`.
    fn solve(&self, flags: &str, bound: &str) -> Value {
        let (folder, path) = (Folder::new(), self.path());
        let result = folder.json(&format!("solve {path} {flags} -o c.tsv --certificate p"));
        let checked = folder.json(&format!("verify {path} c.tsv --certificate p"));
        assert_eq!(checked["cost"], result["cost"], "{path}");
        assert!(figure(&checked, "lower_bound") >= figure(&result, bound), "{path}");
        result
    }
}

#[test]
#[ignore = "needs MINECC_DATA"]
fn counts_equal_the_reference() {
    for set in Set::all() {
        let stats = Folder::new().json(&format!("stats {} --bad-pairs", set.path()));
        for key in ["nodes", "edges", "colors", "pins", "max_edge_size", "bad_pairs"] {
            assert_eq!(pick(&stats, key), set.0[key], "{key} of {}", set.path());
        }
    }
}

#[test]
#[ignore = "needs MINECC_DATA"]
fn flow_gives_lp_vc_and_the_papers_ratios() {
    let papers = HashMap::from([
        ("brain", 1.0),
        ("mag10", 1.193),
        ("cooking", 1.605),
        ("dawn", 1.0),
        ("walmart", 1.654),
    ]);
    for set in Set::all() {
        let (folder, result) = (Folder::new(), set.solve("-a flow", "lower_bound"));
        assert_eq!(pick(&result, "lower_bound"), set.0["lp_vc"]);
        let most = papers
            .get(&set.0["name"][..])
            .map_or(2.0 - 2.0 / set.number("colors"), |ratio| ratio + 0.0005);
        assert!(figure(&result, "ratio") <= most, "{}", set.path());
        folder.ok(&format!("convert {} in.ecc", set.path()));
        assert_eq!(
            pick(&folder.json("solve in.ecc -a flow"), "cost lower_bound"),
            pick(&result, "cost lower_bound")
        );
        assert!(figure(&set.solve("-a local-ratio", "lower_bound"), "ratio") <= 2.0);
    }
}

#[test]
#[ignore = "needs MINECC_DATA"]
fn auto_is_within_its_gap_and_exact_proves_the_optimum() {
    for set in Set::all() {
        let result = set.solve("", "certified_bound");
        let best = set.number("best_cost");
        assert!(figure(&result, "ratio") <= 1.0001 && figure(&result, "lower_bound") <= best);
        let exact = set.solve("--exact", "certified_bound");
        assert!(exact["optimal"] == true && figure(&exact, "cost") <= best, "{}", set.path());
        assert!(set.0["proved"] == "no" || figure(&exact, "cost") == best, "{}", set.path());
        assert!(set.0["proved"] == "yes" || figure(&result, "cost") <= best, "{}", set.path());
    }
}

#[test]
#[ignore = "needs MINECC_DATA"]
fn other_forms_and_vc_flow_give_the_same_bound() {
    let cases = [
        ("folders/cat-edge-Cooking -a flow", Set::named("cooking").number("lp_vc")),
        ("folders/cat-edge-algebra-questions -a flow", Set::named("algebra").number("lp_vc")),
        ("tables/walmart-hyperedges.tsv --nodes nodes --color dayofweek -a flow", 34572.5),
        (
            "tables/jf17k-train.txt --color 1 --nodes rest -a flow",
            Set::named("jf17k").number("lp_vc"),
        ),
        (
            "tables/wn18rr-train2id.txt --nodes 1,2 --color 3 -a flow",
            Set::named("wn18rr").number("lp_vc"),
        ),
        ("lines/brain.txt -a vc-flow", Set::named("brain").number("lp_vc")),
        ("lines/mag10.txt -a vc-flow", Set::named("mag10").number("lp_vc")),
        ("lines/walmart.txt -a vc-flow", Set::named("walmart").number("lp_vc")),
    ];
    for (args, bound) in cases {
        assert_eq!(
            Folder::new().json(&format!("solve $DATA/{args}"))["lower_bound"].as_f64(),
            Some(bound),
            "{args}"
        );
    }
}

#[test]
#[ignore = "needs MINECC_DATA"]
#[cfg(feature = "highs")]
fn lp_round_gives_lp_ecc() {
    for set in ["brain", "mag10", "algebra", "madison"].map(Set::named) {
        let result = set.solve("-a lp-round", "lower_bound");
        assert!((figure(&result, "lp_value") - set.number("lp_ecc")).abs() < 1e-3);
        assert_eq!(figure(&result, "lower_bound"), set.number("lp_ecc").ceil());
    }
}

#[test]
#[ignore = "needs MINECC_DATA"]
fn the_hif_test_files_are_told_apart() {
    let folder = Folder::new();
    let causes = [
        ("bad_edge_field", "test"),
        ("bad_edge_without_id", "edge"),
        ("bad_incidence_field", "test"),
        ("bad_network_type", "network-type"),
        ("bad_node_field", "test"),
        ("bad_node_float", "1.23"),
        ("bad_node_without_id", "node"),
        ("bad_top_level_field", "test"),
        ("empty", "incidences"),
        ("extra_fields_with_direction", "extra_field"),
        ("invalid_direction_value", "direction"),
        ("metadata_as_list", "metadata"),
        ("missing_required_field_incidence", "node"),
        ("missing_required_fields_with_direction", "edge"),
        ("single_incidence_with_direction_not_in_enum", "direction"),
        ("single_incidence_with_weight_as_string", "weight"),
    ];
    for (name, cause) in causes {
        let output = folder.run(&format!("stats $DATA/hif/HIF-non-compliant/{name}.json"), 2);
        let message = String::from_utf8(output.stderr).unwrap();
        let (_, said) = message.split_once(".json").unwrap();
        assert!(said.contains(cause) && !said.contains("--color"), "{message}");
    }
    for file in std::fs::read_dir(data("hif/HIF-compliant")).unwrap().flatten() {
        let output = folder.command("stats").arg(file.path()).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success() || message.contains("color"), "{message}");
    }
}

#[test]
#[ignore = "needs MINECC_DATA"]
fn the_models_reach_their_reference_values_within_the_budget() {
    let quick = ["brain 319", "brain 31", "cooking 8", "cooking 10071", "dawn 210", "madison 2"];
    let mut rows = Set::rows_of("models.tsv");
    rows.retain(|row| quick.contains(&&format!("{} {}", row.0["name"], row.0["budget"])[..]));
    assert_eq!(rows.len(), quick.len());
    let folder = Folder::new();
    for row in rows {
        let problem = format!("--{} {} {}", row.0["model"], row.0["budget"], row.path());
        let solved = folder.json(&format!("solve {problem} -o c.tsv --certificate p --proof q"));
        let checked = folder.json(&format!("verify {problem} c.tsv --certificate p --proof q"));
        let keys = "cost lower_bound certified_bound budget_used active_colors";
        assert_eq!(pick(&checked, keys), pick(&solved, keys), "{problem}");
        let best = row.number("best_cost");
        assert!(figure(&solved, "cost") <= 1.005 * best + 1.0, "{problem}");
        let bound = figure(&solved, "lower_bound");
        assert!((0.99 * best..=best).contains(&bound), "{problem}");
    }
}

#[test]
#[ignore = "needs MINECC_DATA"]
fn limits_come_near_their_references() {
    let mut rows = Set::rows_of("limits.tsv");
    rows.retain(|row| ["algebra", "madison", "brain"].contains(&&row.0["name"][..]));
    assert_eq!(rows.len(), 11);
    let folder = Folder::new();
    for row in rows {
        let problem = format!("{} {}", row.0["flags"], row.path());
        let solved = folder.json(&format!("solve {problem} -o c.tsv --proof q"));
        let checked = folder.json(&format!("verify {problem} c.tsv --proof q"));
        let keys = "cost lower_bound worst_loss worst_loss_bound";
        assert_eq!(pick(&checked, keys), pick(&solved, keys), "{problem}");

        let (value, bound, tolerance) = match solved["limit"].as_str() {
            Some("fair") => ("worst_loss", "worst_loss_bound", 0.01),
            _ => ("cost", "lower_bound", 0.003),
        };
        let best = row.number("best_value");
        let one_edge = if solved["fair"] == "share" { 0.0 } else { 1.0 };
        let most = f64::max((1.0 + tolerance) * best, best + one_edge);
        let least = (1.0 - tolerance) * row.number("lp_bound");
        assert!(figure(&solved, value) <= most, "{problem}: {solved}");
        assert!(figure(&solved, bound) >= least, "{problem}: {solved}");
    }
}
