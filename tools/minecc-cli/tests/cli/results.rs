//! What is told of a coloring: its files, its table, its report.

use crate::{Folder, pick};

const INPUT: &str = "=1+1,<script> x 3\n<script>,c y\nd,e y\n";

#[test]
fn names_stay_text_and_read_back_in_every_form() {
    let folder = Folder::with(INPUT);
    for name in ["c.tsv", "c.csv", "c.json", "c.hif"] {
        folder.ok(&format!("solve in.txt -o {name} --evidence --report r.html"));
        assert_eq!(
            pick(&folder.json(&format!("verify in.txt {name}")), "cost unsupported_nodes"),
            "1 1"
        );
    }
    assert!(folder.read("c.csv").contains("'=1+1"));
    let page = folder.read("r.html");
    assert!(page.contains("&lt;script&gt;") && !page.contains("<script") && !page.contains("//"));
}

#[test]
fn the_table_the_lost_edges_and_the_truth() {
    let folder = Folder::with(INPUT);
    folder.write("truth.csv", "node,label\n<script>,x\nc,x\nd,y\ne,y\n");
    let result = folder.json("solve in.txt --by-color --unsatisfied lost.tsv --truth truth.csv");
    assert_eq!(pick(&result, "labelled_nodes accuracy"), "4 0.75");
    let y = result["by_color"].as_array().unwrap().iter().find(|row| row["color"] == "y").unwrap();
    assert_eq!(pick(y, "nodes unsupported_nodes edges satisfied_share"), "3 1 2 0.5");
    let lost = folder.read("lost.tsv");
    assert!(lost.lines().count() == 2 && lost.contains("<script>,c"), "{lost}");
}

#[test]
fn the_report_stays_small_with_many_colors() {
    let folder = Folder::new();
    folder.ok("generate in.ecc --edges 30000 --colors 5000");
    folder.ok("solve in.ecc -a local-ratio --report r.html");
    assert!(folder.bytes("r.html").len() < 100_000);
}

/// Weights as Python prints them. Their total has too many digits, so the solver rounds them.
const FLOATS: &str = "a,b x 1234.5678909876543\nb,c y 2345.678901234567\n\
                      d,e x 0.00012345678901234567\ne,f y 0.7000000000000001\n";

#[test]
fn people_get_short_figures_and_programs_every_digit() {
    let folder = Folder::with(FLOATS);
    let solved = folder.ok("solve in.txt --exact -o c.tsv --certificate p --report r.html");
    let verified = folder.ok("verify in.txt c.tsv --certificate p");
    let page = folder.read("r.html");
    for text in [&solved, &verified, &page] {
        assert!(text.contains("1234.568014") && text.contains("under 0.0001%"), "{text}");
    }
    let others = [folder.ok("stats in.txt"), folder.ok("compare in.txt -a auto --runs 1")];
    for text in [solved, verified, page].iter().chain(&others) {
        let longest = text.split(|c: char| !c.is_ascii_digit()).map(str::len).max();
        assert!(longest.unwrap() <= 10, "{text}");
    }
    assert_eq!(pick(&folder.json("solve in.txt --exact"), "cost"), "1234.56801444444331234567");
}

#[test]
fn a_bound_is_never_rounded_up() {
    let folder = Folder::with("a x 2.9999999999999996\na y 4\n");
    assert!(folder.ok("solve in.txt --report r.html").contains("lower bound  2.999999999\n"));
    assert!(folder.read("r.html").contains("<b>2.999999999</b>bound"));
}

#[test]
fn a_gap_that_rounding_leaves_is_called_so() {
    let folder = Folder::with(FLOATS);
    assert_eq!(folder.json("solve in.txt --exact")["stop"], "rounding");
    let summary = folder.ok("solve in.txt --exact");
    assert!(summary.contains("optimum of the rounded weights") && !summary.contains("--exact"));
}

/// The text in KOI8-R, for the three Cyrillic letters that it may hold.
fn koi8(text: &str) -> Vec<u8> {
    let byte = |c| match c {
        'а' => 0xc1,
        'б' => 0xc2,
        'ж' => 0xd6,
        ascii => ascii as u8,
    };
    text.chars().map(byte).collect()
}

#[test]
fn the_encoding_holds_for_every_file_that_is_read() {
    let folder = Folder::new();
    folder.write("in.txt", koi8("а,б ж 2\nб,c y\n"));
    folder.write("truth.tsv", koi8("а\tж\nб\tж\nc\ty\n"));
    folder.write("proof", koi8("minecc-certificate 1 scale=1\n1\tб\t1\n2\tб\t1\n"));
    let run = |args: &str| folder.json(&format!("{args} --encoding koi8-r"));
    let solved = run("solve in.txt --truth truth.tsv -o own.tsv --certificate own");
    assert_eq!(pick(&solved, "labelled_nodes accuracy"), "3 1.0");
    // minecc's own files are UTF-8, and read back under the same flag.
    for files in ["truth.tsv --certificate proof", "own.tsv --certificate own"] {
        let checked = run(&format!("verify in.txt {files} --truth truth.tsv"));
        assert_eq!(pick(&checked, "cost lower_bound accuracy"), "1 1 1.0");
    }

    folder.write("in.hgr", "1 2\n1 2\n");
    folder.write("in.colors", koi8("ж\n"));
    assert_eq!(run("solve in.hgr --by-color")["by_color"][0]["color"], "ж");
}
