//! Parquet, workbooks, encodings and side files. `cases.tsv` has the right readings.

use crate::{Folder, pick};

/// The cases that cannot be read rightly unaided, by the file and the flags: whether they are
/// refused, what standard error must say, and more flags that give the right reading, if any do.
const DOUBTS: &[(&str, bool, &str, Option<&str>)] = &[
    ("formula-no-value-node.xlsx", true, "row 3: in `source`, a formula", None),
    ("formula-no-value-weight.xlsx", true, "row 2: in `weight`, a formula", None),
    ("formula-zero-weight.xlsx", false, "warning: every formula in `weight`", None),
    (
        "two-list-columns.csv --nodes authors,editors --color venue",
        false,
        "warning: a cell such as `ann;bo`",
        Some("--node-separator ;"),
    ),
    ("null-weight.hif", false, "warning: gave the weight 1 to 1 edge", None),
    ("iso2022jp.tsv", false, "ISO-2022-JP", None),
    ("cover-sheet.xlsx", true, "`Edges` (choose with --sheet)", Some("--sheet Edges")),
    ("cp850.csv --encoding cp850", true, "as UTF-8", None),
    ("six.csv --truth gephi.truth.csv", false, "`Label`, though `class` could be meant", None),
    ("six.csv --fixed kahypar.fix", true, "a row must be a node and its color", None),
    ("six.csv --start kahypar.part", true, "a row must be a node and its color", None),
    ("onehot-with-id.parquet --nodes rest", false, "warning: most rows hold one value", None),
    ("bad-checksum.parquet", true, "`weight` does not match its checksum", None),
    ("empty-pin.csv", false, "warning: the cells of nodes are empty in 1 row (at line 3)", None),
    ("targets.sif --nodes 1,3 --color 2", false, "warning: passed over the further cells", None),
    (
        "sections.mpx --nodes 1,2 --color 3 --skip-bad-rows",
        false,
        "warning: this looks like a file of sections",
        Some("--skip-lines 13"),
    ),
    ("spaced-nodes.jsonl", false, "` elm` and `elm` differ only in outer spaces", None),
    ("categorical.csv", true, "`barn`, `r`, `g`, `w` / `shed`, `g`, `r`, `b` (--header", None),
    ("triples.dat", true, "split as `oak`, `elm`, `road` /", None),
];

fn reading(folder: &Folder, args: &str) -> String {
    let facts = folder.json(args);
    match facts["accuracy"].as_f64() {
        Some(accuracy) => format!("accuracy {accuracy}"),
        None => pick(&facts, "nodes edges colors pins"),
    }
}

#[test]
fn every_typed_file_is_read_rightly_or_doubted() {
    let folder = Folder::copy_of("typed");
    let mut doubted = 0;
    for case in folder.read("cases.tsv").lines().skip(1) {
        let [file, flags, right, also_right, _kind] = case.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("{case}")
        };
        let input = if flags == "-" { file.into() } else { format!("{file} {flags}") };
        let has_side_file = ["--truth", "--fixed", "--start"].iter().any(|it| flags.contains(it));
        let args = format!("{} {input}", if has_side_file { "solve" } else { "stats" });
        let Some(&(_, is_refused, says, mend)) = DOUBTS.iter().find(|doubt| doubt.0 == input)
        else {
            assert_eq!(reading(&folder, &args), right, "{args}");
            continue;
        };
        doubted += 1;
        let said =
            String::from_utf8(folder.run(&args, if is_refused { 2 } else { 0 }).stderr).unwrap();
        assert!(said.contains(says), "{args}: {said}");
        match also_right.strip_prefix("refusal that says ") {
            Some(word) => assert!(is_refused && said.contains(word), "{args}: {said}"),
            None => assert_eq!(also_right, "warning or refusal", "{args}"),
        }
        if let Some(more) = mend {
            assert_eq!(reading(&folder, &format!("{args} {more}")), right, "{args} {more}");
        }
    }
    assert_eq!(doubted, DOUBTS.len());
}

#[test]
fn the_names_and_weights_are_right_too() {
    let folder = Folder::copy_of("typed");
    for (input, first_line) in [
        ("iso2022jp.tsv", "味噌,豆腐 red"),
        ("cp932.csv --encoding cp932", "味噌,豆腐 red"),
        ("categorical.csv --color kind --nodes rest --prefix-nodes", "roof=r,door=g,wall=w barn"),
        ("decimal256-ids.parquet", "1,2 red"),
        ("nested-key.jsonl --nodes authors --color venue.name", "ann,bo red"),
        ("targets.sif --nodes rest --color 2", "oak,elm,ash,fir shades"),
    ] {
        assert_eq!(folder.ok(&format!("convert {input} -")).lines().next(), Some(first_line));
    }
    assert!(folder.ok("convert decimal256-weight.parquet -").contains(" 1.5\n"));
}

#[test]
fn a_part_of_a_folder_is_an_input_and_is_named_in_a_fault() {
    let folder = Folder::copy_of("typed");
    folder.refuses("solve hive -o hive/color=red/part-0.parquet", &["replace an input"]);
    folder.refuses(
        "stats hive --weight source --nodes target",
        &["color=blue/part-0.parquet: row 1"],
    );
    folder.write("hive/_delta_log/0.json", "{}");
    folder.refuses("stats hive", &["Delta Lake"]);
}
