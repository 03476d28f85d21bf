//! The questions that come after a solve.

use crate::{Folder, figure};

const INPUT: &str = "rice,nori jp 3\nrice,saffron es 1\nsaffron,=1+1 es 0.5\nrice,nori,=1+1 mx 1\n";

#[test]
fn solve_and_verify_write_the_same_tables() {
    let folder = Folder::with(INPUT);
    folder.ok("solve in.txt -o c.tsv --explain-nodes n.csv --explain-edges e.csv");
    let nodes = "node,color,weight,share,satisfied_weight,runner_up,margin\n\
                 rice,jp,5,0.6,3,es,2\nnori,jp,4,0.75,3,mx,3\n\
                 saffron,es,1.5,1.0,0.5,,0.5\n'=1+1,es,1.5,0.3333333333333333,0.5,mx,0.5\n";
    let edges = "edge,color,weight,satisfied,failing,failing_nodes,rival\n1,jp,3,1,0,,\n\
                 2,es,1,0,1,rice,jp\n3,es,0.5,1,0,,\n4,mx,1,0,3,\"rice,nori,=1+1\",jp\n";
    assert_eq!([folder.read("n.csv"), folder.read("e.csv")], [nodes, edges]);
    folder.ok("verify in.txt c.tsv --explain-nodes n2.csv --explain-edges e2.csv");
    assert_eq!([folder.read("n2.csv"), folder.read("e2.csv")], [nodes, edges]);
    folder.refuses("solve in.txt --explain-nodes n.xlsx", &["n.xlsx"]);
    folder.refuses("verify in.txt c.tsv --explain-edges c.tsv", &["c.tsv"]);
}

#[test]
fn each_model_adds_its_column() {
    let folder = Folder::with(INPUT);
    let rice = |model: &str| {
        let table = folder.ok(&format!("solve in.txt {model} --explain-nodes -"));
        let lines: Vec<&str> = table.lines().collect();
        format!("{} {}", lines[0].rsplit('\t').next().unwrap(), lines[1].replace('\t', ","))
    };
    assert_eq!(rice("--wildcards 1"), "wildcard rice,jp,5,0.6,4,jp,1,1");
    assert_eq!(rice("--extra-colors 1"), "other_colors rice,jp,5,0.6,4,mx,3,es");
}

#[test]
fn the_report_marks_wildcards_and_shows_budgets_as_typed() {
    let folder = Folder::with(INPUT);
    folder.ok("solve in.txt --wildcards 25% --report r.html");
    let page = folder.read("r.html");
    assert!(page.contains("rice*</span>&nbsp;<small>60%") && page.contains("25% (1) allowed"));
    assert!(page.find("nori&nbsp;").unwrap() < page.find("rice*").unwrap());
    assert!(!page.contains("stopped"));
    folder.ok("sweep in.txt --wildcards 0,50% --report r.html");
    assert!(folder.read("r.html").contains("50% (2)"));
}

#[test]
fn the_report_says_that_a_limit_stopped_the_solve() {
    let folder = Folder::new();
    folder.ok("generate in.ecc --edges 3000 --noise 0.9");
    for command in ["solve in.ecc", "sweep in.ecc --wildcards 1%"] {
        folder.ok(&format!("{command} --time-limit 0 --report r.html"));
        assert!(folder.read("r.html").contains("stopped at the time limit"), "{command}");
    }
}

#[test]
fn bins_stay_in_order_also_in_an_ecc_file() {
    let folder = Folder::copy_of("golden/ecc-v2");
    folder.ok("convert in.csv again.ecc --color day --bins month");
    assert_eq!(folder.bytes("again.ecc"), folder.bytes("months.ecc"));
    let result = folder.json("solve months.ecc --by-color");
    let colors = result["by_color"].as_array().unwrap().iter().map(|row| &row["color"]);
    assert_eq!(colors.collect::<Vec<_>>(), ["2020-12", "2021-01", "2021-02"]);
}

#[test]
#[ignore = "needs MINECC_DATA"]
fn the_messages_in_bins_have_their_known_optima() {
    for (bins, optimum) in [(2, 21_963.0), (10, 45_837.0), (40, 52_732.0)] {
        let input = "$DATA/tables/college-msg.csv --color time";
        let result = Folder::new().json(&format!("solve {input} --bins {bins} --exact"));
        assert_eq!(["cost", "lower_bound"].map(|key| figure(&result, key)), [optimum; 2]);
    }
}

#[test]
#[ignore = "needs MINECC_DATA"]
fn a_wildcard_that_defines_a_cuisine_is_in_the_report() {
    let folder = Folder::new();
    folder.ok("solve $DATA/folders/cat-edge-Cooking --wildcards 10% --report r.html");
    assert!(folder.read("r.html").contains("flour tortillas*"));
}
