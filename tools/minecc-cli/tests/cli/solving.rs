//! `solve` and `verify`: the answers, and how a run ends.

use crate::{Folder, figure, pick};

#[test]
fn inputs_at_the_edge_get_the_right_answer() {
    // The input; its nodes, edges and pins; its optimum, which is also the value of LP_VC.
    let cases = [
        ("", "0 0 0", "0"),
        ("a,b x\nb,c x\n", "3 2 4", "0"),
        ("a,b x 3\nb,c y 2\nc,d x 2\nd,a y 4\n", "4 4 8", "5"),
        ("a x 2\na,b y\n", "2 2 3", "1"),
        ("a,a,b x\nb,c y\n", "3 2 4", "1"),
        ("a,b x\na,b x\na,b x\nb,c y 2\n", "3 4 8", "2"),
        ("a,b x 0\nb,c y 0\nc,a z 1\n", "3 3 6", "0"),
        ("a,b x 0.1\nb,c y 0.3\n", "3 2 4", "0.1"),
        (
            "a,b x 576460752303423487\nb,c y 576460752303423488\nd z 1\n",
            "4 3 5",
            "576460752303423487",
        ),
        ("a,b x 9223372036854775807\nb,c y 18446744073709551614\n", "3 2 4", "9223372036854775807"),
        ("0,4000000000 x\n4000000000,é y\n", "3 2 4", "1"),
        ("a,b x\r\nb,c y\r\n", "3 2 4", "1"),
        ("a,b x\nb,c y", "3 2 4", "1"),
    ];
    for (text, counts, optimum) in cases {
        let folder = Folder::with(text);
        for algorithm in ["auto", "flow", "vc-flow"] {
            let result =
                folder.json(&format!("solve in.txt -a {algorithm} -o c.tsv --certificate p"));
            let expected = format!("{counts} {optimum} {optimum} true");
            let keys = "nodes edges pins cost lower_bound optimal";
            assert_eq!(pick(&result, keys), expected, "{algorithm} on {text:?}");
            assert_eq!(pick(&folder.json("verify in.txt c.tsv --certificate p"), keys), expected);
        }
        for algorithm in ["local-ratio", "pitt", "majority"] {
            let result =
                folder.json(&format!("solve in.txt -a {algorithm} -o c.tsv --certificate p"));
            assert!(figure(&result, "lower_bound") <= optimum.parse().unwrap());
            assert_eq!(folder.json("verify in.txt c.tsv --certificate p")["cost"], result["cost"]);
        }
    }
}

#[test]
fn rounded_weights_keep_the_bound_true_and_say_so() {
    let folder = Folder::with("a,b x 9223372036854775807\nb,c y 9223372036854775806\nc,d z 1\n");
    let output = folder.run("solve in.txt --json -o c.tsv --certificate p", 0);
    assert!(String::from_utf8_lossy(&output.stderr).contains("rounds them down"));
    let checked = folder.json("verify in.txt c.tsv --certificate p");
    let number = |key: &str| checked[key].to_string().parse::<minecc::Decimal>().unwrap();
    assert!(
        number("lower_bound") <= 9223372036854775806.into()
            && number("cost") >= 9223372036854775806.into()
    );
    assert!(figure(&checked, "ratio") < 1.000001);
}

#[test]
fn an_isolated_node_gets_a_row() {
    let folder = Folder::new();
    folder.write("in.hif", r#"{"nodes": [{"node": "alone"}], "edges": [{"edge": 1, "attrs": {"color": "x"}}], "incidences": [{"edge": 1, "node": "a"}]}"#);
    for algorithm in ["auto", "flow", "local-ratio", "pitt", "matching", "majority"] {
        assert_eq!(
            folder.ok(&format!("solve in.hif -a {algorithm} -o -")),
            "node\tcolor\nalone\tx\na\tx\n"
        );
    }
}

#[test]
fn the_coloring_is_the_same_from_text_and_ecc_on_any_threads() {
    let folder = Folder::new();
    folder.ok("generate in.txt --edges 30000 --colors 9 --max-weight 5");
    folder.ok("convert in.txt in.ecc");
    folder.ok("generate direct.ecc --edges 30000 --colors 9 --max-weight 5");
    assert!(folder.bytes("in.ecc") == folder.bytes("direct.ecc"));
    for algorithm in ["auto", "flow", "local-ratio"] {
        let coloring = |input: &str| folder.ok(&format!("solve {input} -a {algorithm} -o -"));
        let first = coloring("in.txt -j 1");
        assert!(
            ["in.ecc -j 1", "in.txt -j 2", "in.ecc -j 8"]
                .iter()
                .all(|input| coloring(input) == first)
        );
    }
}

#[test]
fn verify_fails_a_certificate_that_overspends_an_edge() {
    let folder = Folder::with("a,b x\nb,c y\n");
    folder.write("c.tsv", "node\tcolor\na\tx\nb\tx\nc\tx\n");
    folder.write("p", "minecc-certificate 1 scale=2\n1\tb\t2\n2\tb\t2\n");
    assert_eq!(
        pick(&folder.json("verify in.txt c.tsv --certificate p"), "cost lower_bound"),
        "1 1"
    );
    folder.write("p", "minecc-certificate 1 scale=2\n1\tb\t2\n1\ta\t1\n");
    folder.run("verify in.txt c.tsv --certificate p", 1);
}

pub const ENDLESS: &str = "generate in.ecc --edges 30000 --noise 1 --edge-size 2 --nodes 6000";

pub fn assert_stopped_with_a_proof(folder: &Folder, result: &serde_json::Value, stop: &str) {
    assert_eq!(pick(result, "stop optimal"), format!("\"{stop}\" false"));
    let keys = "cost certified_bound";
    assert_eq!(pick(&folder.json("verify in.ecc c.tsv --certificate p"), keys), pick(result, keys));
}

#[test]
fn a_time_limit_still_gives_a_coloring_and_a_proof() {
    let folder = Folder::new();
    folder.ok(ENDLESS);
    for limit in ["0", "0.3"] {
        let result = folder
            .json(&format!("solve in.ecc --exact --time-limit {limit} -o c.tsv --certificate p"));
        assert_stopped_with_a_proof(&folder, &result, "time-limit");
    }
}
