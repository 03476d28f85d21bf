//! Budgets, fixed nodes, starts and sweeps.

use crate::{Folder, pick};

/// Plain colorings lose 4: salt and oil must each pick a side.
const INPUT: &str = "salt,miso x 3\nsalt,basil y 2\nsalt,lime z\noil,miso x\noil,basil y 2\n";

fn stderr(folder: &Folder, args: &str, status: i32) -> String {
    String::from_utf8(folder.run(args, status).stderr).unwrap()
}

#[test]
fn each_model_is_solved_and_verified_in_every_form() {
    let folder = Folder::with(INPUT);
    let keys = "model budget budget_used cost lower_bound active_colors";
    for (flags, expected) in [
        ("", "\"plain\" null 0 4 4 2"),
        ("--max-colors 2", "\"max-colors\" 2 2 1 1 2"),
        ("--extra-colors 1", "\"extra-colors\" 1 1 2 2 2"),
        ("--wildcards 20%", "\"wildcards\" 1 1 1 1 3"),
        ("--wildcards 9", "\"wildcards\" 9 2 0 0 3"),
    ] {
        for file in ["c.tsv", "c.csv --evidence", "c.json", "c.json --evidence", "c.hif"] {
            let solved = folder.json(&format!("solve in.txt {flags} -o {file} --certificate p"));
            assert_eq!(pick(&solved, keys), expected);
            let file = file.trim_end_matches(" --evidence");
            let checked = folder.json(&format!("verify in.txt {file} {flags} --certificate p"));
            assert_eq!(pick(&checked, keys), expected);
        }
    }
}

#[test]
fn verify_names_the_node_that_breaks_a_rule() {
    let folder = Folder::with(INPUT);
    folder.ok("solve in.txt --max-colors 3 -o many.tsv");
    folder.ok("solve in.txt --wildcards 2 -o wild.tsv");
    folder.write("fixed.tsv", "miso\ty\n");
    for (args, cause) in [
        ("many.tsv", "`salt` has 3 colors"),
        ("many.tsv --max-colors 2", "`salt` has 3 colors"),
        ("many.tsv --extra-colors 2", "`oil` is the first past"),
        ("wild.tsv --wildcards 1", "`oil` is the first past"),
        ("wild.tsv --max-colors 9", "`salt` is a wildcard"),
        ("wild.tsv --wildcards 2 --fixed fixed.tsv", "`miso` is fixed to `y`, but has `x`"),
    ] {
        let message = stderr(&folder, &format!("verify in.txt {args}"), 1);
        assert!(message.contains(cause), "{args}: {message}");
    }
}

#[test]
fn fixed_nodes_keep_what_they_are_given_and_spend_nothing() {
    let folder = Folder::with(INPUT);
    folder.write("f.csv", "node,color,wildcard\nsalt,,1\nlime,new,\noil,y,0\noil,x,0\nghost,x,0\n");
    let warnings = stderr(&folder, "solve in.txt --fixed f.csv -o c.csv", 0);
    assert!(warnings.contains("line 6: `ghost`") && warnings.contains("`new`"), "{warnings}");
    assert!(warnings.contains("`oil` has several colors"), "{warnings}");
    assert!(folder.read("c.csv").ends_with("lime,new,0\noil,y,0\noil,x,0\n"));
    let checked = folder.json("verify in.txt c.csv --fixed f.csv --wildcards 0");
    assert_eq!(pick(&checked, "cost budget_used valid"), "1 0 true");

    folder.write("only.csv", "node,wildcard\nsalt,TRUE\noil,0e0\n");
    assert_eq!(folder.json("solve in.txt --fixed only.csv")["cost"], 1);
    folder.write("f.csv", "node,color,wildcard\nsalt,x,1\noil,x,0\nsalt,y,0\n");
    folder.refuses("solve in.txt --fixed f.csv", &["f.csv: line 4", "`salt`", "line 2"]);
    folder.write("f.csv", "node,color,wildcard\nsalt,x,maybe\n");
    folder.refuses("solve in.txt --fixed f.csv", &["line 2", "`maybe`"]);
    folder.write("f.json", "```json\n{\n\"salt\": \"x\"\n}\n```\n");
    folder.refuses("solve in.txt --fixed f.json", &["line 2", "JSON"]);
}

#[test]
fn only_the_coloring_may_replace_the_start() {
    let folder = Folder::with(INPUT);
    folder.ok("solve in.txt --wildcards 1 -o c.tsv");
    let again = folder.json("solve in.txt --wildcards 1 --start c.tsv -o c.tsv --time-limit 0");
    assert_eq!(again["cost"], 1);
    assert!(stderr(&folder, "solve in.txt --start c.tsv", 0).contains("`salt` is a wildcard"));
    folder.refuses("solve in.txt --start c.tsv --certificate c.tsv", &["replace an input"]);
    folder.refuses("solve in.txt --fixed c.tsv -o c.tsv", &["replace an input"]);
}

#[test]
fn what_cannot_work_is_refused_before_the_input_is_read() {
    let folder = Folder::new();
    for (args, cause) in [
        ("solve none.txt -a flow --wildcards 5%", "cannot solve wildcards"),
        ("solve none.txt -a pitt --fixed f", "cannot fix nodes"),
        ("solve none.txt -a flow --start f", "cannot begin"),
        ("solve none.txt --max-colors 0", "at least 1"),
        ("solve none.txt --max-colors 2 --wildcards 1", "cannot be used with"),
        ("export lp none.txt --model vc --wildcards 1", "LP_VC"),
        ("export dimacs none.txt --fixed f", "plain problem"),
        ("sweep none.txt", "--wildcards"),
        ("sweep none.txt --wildcards 1 --gap 2", "gap"),
    ] {
        folder.refuses(args, &[cause]);
    }
}

#[test]
fn the_tables_and_the_page_count_every_color_of_a_node() {
    let folder = Folder::with(&INPUT.replace("salt", "<b>"));
    folder.write("truth.tsv", "<b>\ty\nmiso\tx\n");
    let flags = "--by-color --truth truth.tsv --unsatisfied lost.tsv --report r.html";
    let result = folder.json(&format!("solve in.txt --max-colors 2 {flags}"));
    assert_eq!(pick(&result, "accuracy accuracy_of_any_color"), "0.5 1.0");
    assert_eq!(pick(&result["by_color"][0], "nodes satisfied_edges"), "3 2");
    assert_eq!(folder.read("lost.tsv").lines().count(), 2);
    let page = folder.read("r.html");
    let places = ["The clusters", "Shared nodes", "<th>&lt;b&gt;", "The gap over time"];
    assert!(places.map(|text| page.find(text).expect(text)).is_sorted());
}

#[test]
fn a_sweep_has_a_row_for_each_budget_in_rising_order() {
    let folder = Folder::with(INPUT);
    let result = folder.json("sweep in.txt --wildcards 2,0,20%,1 --report r.html");
    let rows = result["rows"].as_array().unwrap().iter();
    let rows: Vec<_> = rows.map(|row| pick(row, "budget cost lower_bound active_colors")).collect();
    assert_eq!(rows, ["0 4 4 2", "1 1 1 3", "2 0 0 3"]);
    assert!(folder.read("r.html").contains("<svg"));
    assert_eq!(folder.ok("sweep in.txt --max-colors 1,2,3 --time-limit 0").lines().count(), 4);
}

#[test]
fn only_a_collapsed_answer_gets_the_hint() {
    let dishes = |hub: &dyn Fn(usize) -> String| -> String {
        let color = |dish: usize| (dish % 5).saturating_sub(1);
        (0..300).map(|dish| format!("{},n{dish} c{}\n", hub(color(dish)), color(dish))).collect()
    };
    let collapsed = Folder::with(&dishes(&|_| "salt".into()));
    let hint = stderr(&collapsed, "solve in.txt", 0);
    assert!(["`c0`", "`salt`", "--wildcards 5%"].iter().all(|word| hint.contains(word)), "{hint}");
    assert!(!stderr(&collapsed, "solve in.txt --wildcards 0", 0).contains("hint"));
    let healthy = Folder::with(&dishes(&|color| format!("hub{}", color % 2)));
    assert!(!stderr(&healthy, "solve in.txt", 0).contains("hint"));
}

#[test]
fn the_hint_suggests_no_budget_that_rounds_to_zero() {
    let hint = stderr(&Folder::copy_of("hard"), "solve hint-zero.txt", 0);
    assert!(hint.contains("try --wildcards 1;"), "{hint}");
}

#[test]
fn a_share_that_rounds_to_zero_gets_a_warning() {
    let folder = Folder::with(INPUT);
    folder.ok("solve in.txt -o c.tsv");
    for command in ["solve in.txt", "sweep in.txt", "verify in.txt c.tsv", "export lp in.txt"] {
        for flag in ["--wildcards", "--extra-colors"] {
            let said = |budget| stderr(&folder, &format!("{command} {flag} {budget}"), 0);
            let warning = format!(
                "warning: {flag} 19% rounds down to 0, as the number of nodes is 5; for a budget \
                 of 1, give the count 1 or the share 20%"
            );
            assert_eq!(said("19%").matches(&warning).count(), 1, "{command} {flag}");
            for budget in ["0", "0%", "20%"] {
                assert!(!said(budget).contains("rounds down"), "{command} {flag} {budget}");
            }
        }
    }
}
