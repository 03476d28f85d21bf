//! The flags and JSON keys of version 0.1.0. Add to these at a release, and take nothing away.

use crate::Folder;
use serde_json::Value;

const TABLE: &str = "id,members,kind,mass\ne1,a;b,x,1\ne2,b;c,y,1\ne3,c;a,z,1\n";
const TRIANGLE: &str = "a,b x\nb,c y\nc,a z\n";

/// Asserts that each of these paths, such as `seconds/read`, leads to a value of this kind.
fn assert_keys(object: &Value, is_kind: fn(&Value) -> bool, paths: &str) {
    for path in paths.split_whitespace() {
        assert!(object.pointer(&format!("/{path}")).is_some_and(is_kind), "{path} in {object}");
    }
}

/// Runs `command` with each of the values in turn at its end.
fn accepts(folder: &Folder, command: &str, values: &str) {
    for value in values.split_whitespace() {
        folder.ok(&format!("{command} {value}"));
    }
}

/// One of the files that data frame libraries wrote for the tests of `minecc-formats`.
fn fixture(name: &str) -> Vec<u8> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../crates/formats/tests/frames");
    std::fs::read(format!("{folder}/{name}")).unwrap()
}

#[test]
fn every_command_that_reads_takes_the_reading_flags() {
    let folder = Folder::new();
    folder.write("table", TABLE);
    folder.write("bare", "a,b,x\nb,c,y\n");
    folder.write("in.hgr", "2 3\n1 2\n2 3\n");
    folder.write("kinds", "x\ny\n");
    folder.write("titled", "Title\nmembers|kind|mass\n% note\n'[3;NA;b]'|x|1,5\n'[3.0;c]'|y|2\n");
    folder.write("matrix", "a,b,c,kind\n1,1,0,x\n0,1,1,y\n");
    folder.write("book", fixture("pandas-wide.xlsx"));
    for input in [
        "table --from csv --header --edge id --nodes members --node-separator ; --color kind \
         --weight mass --encoding utf-8 --skip-bad-rows --threads 1",
        "bare --from csv --no-header --nodes 1-2 --colour 3 --weight none --edge none -j 1",
        "in.hgr --colors kinds",
        "titled --from table --skip-lines 1 --separator | --quote ' --comment % --nodes members \
         --color kind --weight mass --brackets list --missing NA,NULL --join-numbers \
         --decimal-mark ,",
        "matrix --from csv --delimiter , --matrix --nodes rest --color kind",
        "book --from xlsx --sheet 1 --no-matrix --nodes a,b,c --color label",
    ] {
        folder.ok(&format!("solve {input} -o c.tsv"));
        folder.ok(&format!("verify {input} c.tsv"));
        folder.ok(&format!("stats {input}"));
        folder.ok(&format!("convert {input} out.ecc"));
        folder.ok(&format!("export lp {input}"));
        folder.ok(&format!("compare {input} -a majority --runs 1"));
        folder.ok(&format!("sweep {input} --wildcards 0,1"));
    }
}

#[test]
fn the_flags_and_keys_of_solve_and_verify() {
    let folder = Folder::with(TRIANGLE);
    folder.write("truth.tsv", "a\tx\nb\tx\nc\ty\n");
    let extras = "--by-color --unsatisfied lost.tsv --truth truth.tsv";
    let solved = folder.json(&format!(
        "solve in.txt --algorithm auto --seed 1 --gap 0.5 --exact --time-limit 1000 --output c.tsv \
         --evidence --certificate proof --report r.html {extras}"
    ));
    let verified = folder.json(&format!("verify in.txt c.tsv --certificate proof {extras}"));
    for object in [&solved, &verified] {
        assert_keys(object, Value::is_u64, "nodes edges colors pins unsupported_nodes");
        assert_keys(object, Value::is_number, "total_weight cost lower_bound certified_bound");
        assert_keys(object, Value::is_number, "ratio gap satisfied_share");
        assert_keys(object, Value::is_boolean, "optimal");
        assert_keys(object, Value::is_number, "labelled_nodes accuracy adjusted_rand_index");
        let cluster = &object["by_color"][0];
        assert_keys(cluster, Value::is_string, "color");
        assert_keys(cluster, Value::is_u64, "nodes unsupported_nodes edges satisfied_edges");
        assert_keys(cluster, Value::is_number, "satisfied_share");
    }
    assert_keys(&solved, Value::is_string, "algorithm stop");
    assert_keys(&solved, Value::is_u64, "threads");
    assert_keys(&solved["seconds"], Value::is_number, "read solve write total");
    assert_keys(&solved, |value| value.is_u64() || value.is_null(), "peak_memory_bytes");
    assert_keys(&verified, Value::is_number, "unrounded_bound");
    assert_keys(&verified, Value::is_boolean, "valid");
    assert_keys(&folder.json("solve in.txt -a flow"), Value::is_number, "deleted_weight");
    accepts(&folder, "solve in.txt -a", "auto flow local-ratio vc-flow pitt matching majority");
}

#[test]
#[cfg(feature = "highs")]
fn the_key_of_lp_round() {
    let solved = Folder::with(TRIANGLE).json("solve in.txt -a lp-round");
    assert_keys(&solved, Value::is_number, "lp_value");
}

#[test]
fn the_flags_and_keys_of_stats() {
    let stats = Folder::with(TRIANGLE).json("stats in.txt --bad-pairs");
    assert_keys(&stats, Value::is_u64, "nodes edges colors pins total_weight max_edge_size");
    assert_keys(&stats, Value::is_u64, "bad_pairs");
    assert_keys(&stats["constraints"], Value::is_u64, "lp_ecc lp_vc lp_cp");
}

#[test]
fn the_flags_and_keys_of_compare() {
    let folder = Folder::with(TRIANGLE);
    let rows =
        folder.json("compare in.txt --algorithms flow,pitt --runs 1 --time-limit 900 --seed 1");
    assert_keys(&rows[1], Value::is_string, "input algorithm status");
    assert_keys(
        &rows[1],
        Value::is_number,
        "cost lower_bound ratio mean_seconds deviation_seconds",
    );
    assert_keys(&rows[1], |value| value.is_u64() || value.is_null(), "peak_memory_bytes");
    let once = "compare in.txt --algorithm flow --runs 1";
    accepts(&folder, &format!("{once} --output out --format"), "table csv json markdown latex");
    accepts(&folder, &format!("{once} -o"), "out.md");
}

#[test]
fn the_flags_of_the_commands_that_write() {
    let folder = Folder::with(TRIANGLE);
    for format in ["ecc", "lines", "csv", "tsv", "table", "hif", "jsonl"] {
        folder.ok(&format!("convert in.txt out --to {format}"));
        folder.ok(&format!("stats out --from {format}"));
    }
    accepts(&folder, "export lp in.txt --binary --legend names -o out --model", "ecc vc cp");
    folder.ok("export mps in.txt --output out");
    folder.ok("export dimacs in.txt out");
    let generate = "generate --to lines --edges 9 --nodes 8 --colors 2 --edge-size 2 --noise 0.5 \
                    --max-weight 9 --log-weights --seed 2 --planted c.tsv";
    let shapes = "planted hub giant-edge components path grid triangles";
    accepts(&folder, &format!("{generate} --output out --shape"), shapes);
    accepts(&folder, generate, "out -oout");
    accepts(&folder, "completions", "bash elvish fish powershell zsh");
    accepts(&folder, "man", "pages");
    folder.ok("--version");
    folder.ok("-V");
}

#[test]
fn the_values_of_the_reading_flags() {
    let folder = Folder::new();
    folder.write("in.csv", TABLE);
    let stats = "stats in.csv --nodes members --color kind";
    accepts(&folder, &format!("{stats} --quote"), "\" ' double single none");
    accepts(&folder, &format!("{stats} --comment"), "# none");
    accepts(&folder, &format!("{stats} --brackets"), "list name");
    accepts(&folder, &format!("{stats} --decimal-mark"), ". ,");
    accepts(&folder, &format!("{stats} --node-separator"), "none initials tab space \\t \\n ::");
    folder.ok(&format!("{stats} --node-separator ; --node-separator + --missing="));
    folder.write("tabs", TABLE.replace(',', "\t"));
    folder.write("spaces", TABLE.replace(',', " "));
    let table = "--from table --nodes members --color kind --separator";
    accepts(&folder, &format!("stats tabs {table}"), "tab \\t");
    accepts(&folder, &format!("stats spaces {table}"), "space");
}

#[test]
fn the_formats_that_are_only_read() {
    let folder = Folder::new();
    folder.write("hmetis", "2 3\n1 2\n2 3\n");
    folder.write("benson/hyperedges.txt", "1,2\n2,3\n");
    folder.write("benson/hyperedge-labels.txt", "1\n2\n");
    folder.write("parquet", fixture("polars-lists.parquet"));
    folder.write("xgi", r#"{"edge-dict": {"0": ["a", "b"]}, "edge-data": {"0": {"color": "x"}}}"#);
    for format in ["benson", "parquet", "xgi"] {
        folder.ok(&format!("stats {format} --from {format}"));
    }
    folder.ok("stats hmetis --from hmetis --colors benson/hyperedge-labels.txt");
    folder.ok("stats benson/hyperedges.txt --from edges --colors benson/hyperedge-labels.txt");
}

#[test]
fn the_flags_and_keys_of_models_and_proofs() {
    let folder = Folder::with(TRIANGLE);
    folder.write("known.tsv", "a\tx\n");
    for (flag, model, budget) in [
        ("", "plain", None),
        ("--max-colors 2", "max-colors", Some(2)),
        ("--extra-colors 1", "extra-colors", Some(1)),
        ("--extra-colors 100%", "extra-colors", Some(3)),
        ("--wildcards 1", "wildcards", Some(1)),
        ("--wildcards 100%", "wildcards", Some(3)),
    ] {
        let problem = format!("{flag} --fixed known.tsv");
        let both = format!("{problem} --proof proof --truth known.tsv");
        let solved = folder.json(&format!("solve in.txt -o c.tsv --start known.tsv {both}"));
        let verified = folder.json(&format!("verify in.txt c.tsv {both}"));
        for object in [&solved, &verified] {
            assert_eq!(object["model"], model);
            assert_eq!(object.get("budget").map(Value::as_u64), Some(budget));
            assert_keys(object, Value::is_u64, "budget_used active_colors");
            assert_keys(object, Value::is_number, "accuracy_of_any_color");
        }
        assert_keys(&verified, Value::is_number, "proved_bound");
        folder.ok(&format!("export lp in.txt {problem}"));
        folder.ok(&format!("export mps in.txt {problem}"));
    }
}

#[test]
fn the_flags_and_keys_of_sweep() {
    let folder = Folder::with(TRIANGLE);
    folder.write("known.tsv", "a\tx\n");
    for budgets in ["--max-colors 1,2", "--extra-colors 0,100%", "--wildcards 0,100%"] {
        let swept = folder.json(&format!(
            "sweep in.txt {budgets} --fixed known.tsv --start known.tsv --seed 1 --gap 0.5 --exact \
             --time-limit 1000 --report r.html"
        ));
        assert_keys(&swept, Value::is_u64, "nodes edges colors pins total_weight");
        assert_keys(&swept, Value::is_string, "model");
        let row = &swept["rows"][1];
        assert_keys(row, Value::is_string, "model stop");
        assert_keys(row, Value::is_u64, "budget budget_used active_colors");
        assert_keys(row, Value::is_number, "cost lower_bound ratio gap satisfied_share");
        assert_keys(row, Value::is_boolean, "optimal");
    }
}
