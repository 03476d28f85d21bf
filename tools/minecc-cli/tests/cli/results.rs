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
