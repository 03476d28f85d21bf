//! What the summary, the tables and the report say of a limit on colors.

use crate::limits::{PATH, PLAIN_OPTIMUM};
use crate::{Folder, pick};

fn last_column(table: &str) -> Vec<&str> {
    table.lines().map(|line| line.rsplit('\t').next().unwrap()).collect()
}

#[test]
fn the_summary_of_a_fair_solve_speaks_of_the_worst_loss() {
    let summary = Folder::with(PATH).ok("solve in.txt --fair share --exact");
    let expected = "limit        fair share (the worst color is `red`)\n\
                    worst loss   38.4615%\n\
                    its bound    38.4615%\n\
                    ratio        1 (optimal)\n\
                    cost         3.5 in all\n";
    assert!(summary.starts_with(expected), "{summary}");
}

#[test]
fn the_tables_say_what_the_limit_bars() {
    let folder = Folder::with(PATH);
    let tables = "--explain-nodes n.tsv --explain-edges e.tsv --by-color";
    let result = folder.json(&format!("solve in.txt --protect blue --max-loss 50% {tables}"));
    let nodes = folder.read("n.tsv");
    assert!(nodes.contains("\tred\t-0.5\t1\n"), "c would gain by leaving blue: {nodes}");
    assert_eq!(last_column(&nodes), ["barred", "0", "0", "1", "0", "0", "0"]);
    assert_eq!(last_column(&folder.read("e.tsv")), ["at_limit", "0", "0", "1", "1", "0"]);
    let rows = result["by_color"].as_array().unwrap().iter();
    let rows: Vec<String> = rows.map(|row| pick(row, "color lost_weight at_limit")).collect();
    assert_eq!(rows, [r#""red" 2.5 false"#, r#""green" 0 false"#, r#""blue" 1 true"#]);

    folder.write("c.tsv", PLAIN_OPTIMUM);
    let summary = folder.ok(&format!("verify in.txt c.tsv --max-size 3 {tables}"));
    let marked: Vec<&str> = summary.lines().filter(|line| line.ends_with("yes")).collect();
    assert!(marked.len() == 1 && marked[0].starts_with("red"), "{summary}");

    let plain = folder.ok(&format!("verify in.txt c.tsv {tables}"));
    assert!(!(plain + &folder.read("e.tsv")).contains("limit"));
    assert_eq!(last_column(&folder.read("n.tsv"))[0], "margin");
}

#[test]
fn the_report_states_the_limit_and_names_stay_text() {
    let folder = Folder::with(&PATH.replace("blue", "<i>").replace("red", "<u>"));
    for (limit, phrases) in [
        ("--max-size 40%", ["more than 40% (2) nodes", "<b>2 of 2</b>", ">full<"]),
        (
            "--protect <i> --max-loss 1",
            ["<b>&lt;i&gt;</b> is protected", "<b>1 of 1</b>", "its limit<"],
        ),
        (
            "--fair share",
            [
                "<b>38.4615%</b>the worst loss, that of &lt;u&gt;",
                "gap of the worst",
                ">worst loss<",
            ],
        ),
    ] {
        folder.ok(&format!("solve in.txt {limit} --exact --report r.html"));
        let page = folder.read("r.html");
        assert_eq!(phrases.map(|phrase| page.contains(phrase)), [true; 3], "{limit}");
        assert!(!page.contains("<i>") && !page.contains("<u>"), "{limit}");
    }
}

#[test]
fn the_report_has_a_row_for_a_light_protected_color() {
    let heavy: String = (0..50).map(|color| format!("n{color} c{color} 2\n")).collect();
    let folder = Folder::with(&(heavy + "m light 1\n"));
    folder.ok("solve in.txt --from lines --protect light --max-loss 5 --report r.html");
    let page = folder.read("r.html");
    assert!(
        page.contains("<th>light <small class=tag>protected<") && page.contains("10 more colors")
    );
}

#[test]
fn no_hint_suggests_wildcards_under_a_limit() {
    let edges = |node| format!("hub,a{node} x 2\nhub,b{node} y\n");
    let folder = Folder::with(&(0..100).map(edges).collect::<String>());
    let hint = |flags| String::from_utf8(folder.run(&format!("solve in.txt {flags}"), 0).stderr);
    assert!(hint("").unwrap().contains("--wildcards"));
    assert_eq!(hint("--max-size 100%").unwrap(), "");
}
