//! Limits on colors, from the flags to the checked files.

use crate::solving::ENDLESS;
use crate::{Folder, figure, pick};
use serde_json::Value;

/// A path. Its plain optimum costs 3, and leaves blue nothing. Blue's first edge costs red 2.5.
pub const PATH: &str = "a,b red 4\nb,c red 2.5\nc,d blue 2\nd,e blue 1\ne,f green 5\n";
pub const PLAIN_OPTIMUM: &str = "a\tred\nb\tred\nc\tred\nd\tblue\ne\tgreen\nf\tgreen\n";

/// One limit of each kind, for what `generate` draws. The first two bind there.
pub const DRAWN_LIMITS: [&str; 4] =
    ["--max-size 13%", "--protect 1 --max-loss 10%", "--fair weight", "--fair share"];
const DRAWN: &str = "generate in.ecc --edges 400 --nodes 160 --colors 8 --noise 0.6 --max-weight 5";

fn warnings(folder: &Folder, args: &str, status: i32) -> String {
    String::from_utf8(folder.run(args, status).stderr).unwrap()
}

/// `verify` finds that `c.tsv` keeps the limit, and that the certificate `p` is what was claimed.
pub fn assert_confirmed(folder: &Folder, limit: &str, result: &Value) {
    let checked = folder.json(&format!("verify in.ecc c.tsv {limit} --certificate p"));
    let keys = "cost limit largest_size protected_loss worst_loss";
    assert_eq!(pick(&checked, keys), pick(result, keys), "{limit}");
    assert!(figure(&checked, "certified_bound") >= figure(result, "certified_bound"), "{limit}");
}

#[test]
fn each_limit_gives_its_optimum_and_verify_confirms_it() {
    let sizes = "limit max_size largest_size cost lower_bound";
    let losses = "limit protected_color max_loss protected_loss cost lower_bound";
    let worst = "limit fair worst_color worst_loss worst_loss_bound cost lower_bound";
    let share = format!("0.{}", "384615".repeat(6));
    let cases = [
        ("--max-size 2", sizes, r#""max-size" 2 2 3.5 3.5"#),
        ("--max-size 49%", sizes, r#""max-size" 2 2 3.5 3.5"#),
        ("--max-size 3", sizes, r#""max-size" 3 3 3 3"#),
        ("--protect blue --max-loss 50%", losses, r#""protect" "blue" 1.5 1 3.5 3.5"#),
        ("--protect blue --max-loss 0", losses, r#""protect" "blue" 0 0 7.5 7.5"#),
        ("--fair weight", worst, r#""fair" "weight" "red" 2.5 2.5 3.5 2.5"#),
        ("--fair share", worst, &format!(r#""fair" "share" "red" {share} {share} 3.5 1.5"#)),
    ];
    let folder = Folder::with(PATH);
    for (limit, keys, expected) in cases {
        let files = "c.tsv --certificate p --proof q";
        let solved = folder.json(&format!("solve in.txt {limit} --exact -o {files}"));
        let checked = folder.json(&format!("verify in.txt {limit} {files}"));
        for result in [&solved, &checked] {
            assert_eq!(pick(result, keys), expected, "{limit}");
            assert_eq!(pick(result, "optimal gap model"), r#"true 0.0 "plain""#, "{limit}");
        }
        assert_eq!(checked["certified_bound"], solved["certified_bound"], "{limit}");
    }
    assert!(folder.json("solve in.txt").get("limit").is_none());
}

#[test]
fn a_proof_under_a_limit_is_none_without_it() {
    let folder = Folder::with(PATH);
    folder
        .ok("solve in.txt --protect blue --max-loss 0 --exact -o c.tsv --certificate p --proof q");
    assert!(warnings(&folder, "verify in.txt c.tsv --proof q", 1).contains("needs --protect"));
    // Without its prices, the split still bounds the plain problem.
    let unpriced = folder.json("verify in.txt c.tsv --certificate p");
    assert_eq!(pick(&unpriced, "cost lower_bound"), "7.5 3");
}

#[test]
fn verify_names_the_color_that_is_past_its_limit() {
    let folder = Folder::with(PATH);
    folder.write("c.tsv", PLAIN_OPTIMUM);
    for (limit, fault) in [
        ("--max-size 2", "`red` has 3 nodes"),
        ("--protect blue --max-loss 2.9", "`blue` loses the weight 3"),
    ] {
        assert!(warnings(&folder, &format!("verify in.txt c.tsv {limit}"), 1).contains(fault));
    }
    folder.ok("verify in.txt c.tsv --protect blue --max-loss 3");
    let unproved = folder.json("verify in.txt c.tsv --fair share");
    assert_eq!(pick(&unproved, "worst_color worst_loss cost valid"), r#""blue" 1 3 true"#);
    assert!(unproved.get("worst_loss_bound").is_none() && unproved.get("gap").is_none());
}

#[test]
fn flags_that_do_not_go_together_are_refused_before_the_input_is_read() {
    let folder = Folder::new();
    for command in ["solve none.txt", "verify none.txt c.tsv", "export lp none.txt"] {
        for (flags, words) in [
            ("--max-size 2 --wildcards 1", ["--max-size", "--wildcards"]),
            ("--fair share --max-colors 2", ["--fair", "--max-colors"]),
            ("--protect a --max-loss 1 --extra-colors 1", ["--protect", "--extra-colors"]),
            ("--max-size 2 --fair weight", ["--max-size", "--fair"]),
            ("--max-size 2 --max-loss 1", ["--max-size", "--max-loss"]),
            ("--protect a", ["required", "--max-loss"]),
            ("--max-loss 1", ["required", "--protect"]),
            ("--protect a --max-loss much", ["--max-loss", "such as 12.5"]),
            ("--fair cost", ["--fair", "weight or share"]),
        ] {
            folder.refuses(&format!("{command} {flags}"), &words);
        }
    }
    folder.refuses("solve none.txt --max-size 2 -a flow", &["--max-size", "auto"]);
    folder.refuses("export dimacs none.txt --fair weight", &["a limit", "lp and mps"]);
    folder.refuses("sweep none.txt --max-size 2 --wildcards 1", &["--max-size", "--wildcards"]);
    folder.refuses("sweep none.txt --max-size 2 --protect a", &["--max-size", "--protect"]);
    folder.refuses("sweep none.txt --max-loss 1,2", &["required", "--protect"]);
}

#[test]
fn a_limit_that_no_coloring_keeps_is_refused_with_the_reason() {
    let folder = Folder::with(PATH);
    folder.write("f.tsv", "c\tred\n");
    for command in ["solve in.txt -o c.tsv", "sweep in.txt"] {
        folder.refuses(&format!("{command} --max-size 1"), &["--max-size", "2"]);
        let protect = "--protect blue --max-loss 1 --fixed f.tsv";
        folder.refuses(&format!("{command} {protect}"), &["--max-loss", "2"]);
    }
    assert_eq!(folder.list("."), ["f.tsv", "in.txt"]);
}

#[test]
fn the_protected_color_is_named_as_in_the_input() {
    let folder = Folder::with("a 3.0\na -1\na caf\u{e9}\na ochre\na olive\na orange\n");
    folder.write("c.tsv", "a\tolive\n");
    let verify = |color| format!("verify in.txt c.tsv --max-loss 1 --protect {color}");
    for (typed, found) in [("3.0", "3.0"), ("-1", "-1"), ("cafe\u{301}", "caf\u{e9}")] {
        assert_eq!(folder.json(&verify(typed))["protected_color"], found);
    }
    assert_eq!(folder.json(&verify("3.0 --join-numbers"))["protected_color"], "3");
    folder.refuses(&verify("3"), &["`3`, which no edge has", "6 colors are `3.0`, "]);
    folder.refuses(&verify("Oragne"), &["are `orange`, "]);
    folder.write("in.txt", "");
    folder.refuses("solve in.txt --protect x --max-loss 1", &["no colors"]);
}

#[test]
fn a_start_past_the_limit_gets_a_warning_and_is_mended() {
    let folder = Folder::with(PATH);
    folder.write("s.tsv", PLAIN_OPTIMUM);
    for limit in ["--max-size 2", "--protect blue --max-loss 1"] {
        let told = warnings(&folder, &format!("solve in.txt {limit} --start s.tsv -o c.tsv"), 0);
        assert!(told.contains("s.tsv: warning: color `"), "{told}");
        folder.ok(&format!("verify in.txt c.tsv {limit}"));
        assert_eq!(warnings(&folder, &format!("solve in.txt {limit} --start c.tsv"), 0), "");
    }
    let told = warnings(&folder, "sweep in.txt --max-size 3,2 --start s.tsv", 0);
    assert!(told.contains("allows 2"), "{told}");
    folder.write("s.tsv", "a\tred\n");
    assert_eq!(warnings(&folder, "solve in.txt --protect blue --max-loss 0 --start s.tsv", 0), "");
}

#[test]
fn the_files_are_the_same_at_any_thread_count() {
    let folder = Folder::new();
    folder.ok(DRAWN);
    for limit in DRAWN_LIMITS {
        let files = |threads| {
            let outputs = "-o c.tsv --certificate p --proof q --explain-nodes n.tsv";
            folder.ok(&format!("solve in.ecc {limit} --gap 0.3 -j {threads} {outputs}"));
            ["c.tsv", "p", "q", "n.tsv"].map(|name| folder.bytes(name))
        };
        let one = files(1);
        assert!(files(2) == one && files(8) == one, "{limit}");
        folder.ok(&format!("verify in.ecc c.tsv {limit} --certificate p --proof q"));
    }
}

#[test]
fn a_time_limit_of_0_still_gives_a_coloring_within_the_limit() {
    let folder = Folder::new();
    folder.ok(&format!("{ENDLESS} --colors 8"));
    for limit in DRAWN_LIMITS {
        let flags = "--exact --time-limit 0 -o c.tsv --certificate p";
        let result = folder.json(&format!("solve in.ecc {limit} {flags}"));
        assert_eq!(result["stop"], "time-limit", "{limit}");
        assert_confirmed(&folder, limit, &result);
    }
}

#[test]
fn a_guess_keeps_the_limit() {
    // The vote would put b and c beside a, which has room for one of them.
    let folder = Folder::with("a x 9\nd y 9\na,b,d x 1\na,b y 1\na,c y 1\n");
    folder.ok("solve in.txt --guess neighbors -o c.tsv");
    folder.run("verify in.txt c.tsv --max-size 2", 1);
    folder.ok("solve in.txt --guess neighbors --max-size 2 -o c.tsv");
    assert_eq!(folder.json("verify in.txt c.tsv --max-size 2")["cost"], 3);
}

#[test]
fn a_sweep_shows_what_each_limit_costs() {
    let folder = Folder::with(PATH);
    let rows = |flags: &str, keys| {
        let swept = folder.json(&format!("sweep in.txt --exact {flags}"));
        swept["rows"].as_array().unwrap().iter().map(|row| pick(row, keys)).collect::<Vec<_>>()
    };
    assert_eq!(rows("--max-size 100%,2,2", "max_size largest_size cost"), ["2 2 3.5", "6 3 3"]);
    let protect = "--protect blue --max-loss 3,0,50%";
    assert_eq!(rows(protect, "max_loss protected_loss cost"), ["0 0 7.5", "1.5 1 3.5", "3 3 3"]);

    let table = folder.ok(&format!("sweep in.txt {protect} --report s.html"));
    assert!(table.contains("max loss  lost") && table.contains("50% (1.5)"), "{table}");
    let page = folder.read("s.html");
    assert!(page.contains("<b>blue</b> loses") && page.contains(">50%</text>"));
    assert!(page.contains("M70.0 ") && page.contains("L510.0 ") && page.contains("L950.0 "));
}

#[test]
fn an_exported_model_has_the_limit() {
    let folder = Folder::with(PATH);
    for kind in ["lp", "mps"] {
        let plain = folder.ok(&format!("export {kind} in.txt"));
        for limit in ["--max-size 2", "--protect blue --max-loss 1", "--fair share"] {
            let limited = folder.ok(&format!("export {kind} in.txt {limit}"));
            assert!(limited.lines().count() > plain.lines().count(), "{kind} {limit}");
        }
    }
}
