//! `solve --proof` and `verify --proof`.

use crate::{Folder, figure, pick};

/// The LP proves 7, and the optimum is 8.
const TRIANGLE: &str = "a,b red 5\nb,c blue 4\nc,a green 4\n";

fn refusal(folder: &Folder, args: &str) -> String {
    String::from_utf8(folder.run(args, 1).stderr).unwrap()
}

#[test]
fn a_proof_shows_what_the_certificate_cannot() {
    let folder = Folder::with(TRIANGLE);
    folder.ok("solve in.txt --exact -o c.tsv --certificate c.txt --proof p.txt.gz");
    let keys = "cost lower_bound optimal valid";
    assert_eq!(
        pick(&folder.json("verify in.txt c.tsv --certificate c.txt"), keys),
        "8 7 false true"
    );
    let checked = folder.json("verify in.txt c.tsv --certificate c.txt --proof p.txt.gz");
    assert_eq!(pick(&checked, keys), "8 8 true true");
    assert_eq!(pick(&checked, "certified_bound proved_bound"), "7 8");
}

#[test]
fn a_cut_off_or_foreign_proof_fails_the_check_with_its_line() {
    let folder = Folder::with(TRIANGLE);
    folder.ok("solve in.txt --exact -o c.tsv --proof p.txt");
    let proof = folder.read("p.txt");
    folder.write("cut.txt", proof.lines().take(6).collect::<Vec<_>>().join("\n"));
    assert!(
        refusal(&folder, "verify in.txt c.tsv --proof cut.txt")
            .contains("cut.txt:6: the proof is cut off")
    );
    let message = refusal(&folder, "verify in.txt c.tsv --proof p.txt --wildcards 1");
    assert!(message.contains("p.txt:3: the proof is for another model"));
    folder.write("lighter.txt", TRIANGLE.replace('5', "3"));
    let message = refusal(&folder, "verify lighter.txt c.tsv --proof p.txt");
    let line = 1 + proof.lines().position(|line| line.starts_with("edge 1 ")).unwrap();
    let cause = "the shares add up to more than the edge's weight, 3";
    assert!(message.contains(&format!("p.txt:{line}: {cause}")), "{message}");
    folder.refuses("verify in.txt c.tsv --proof absent.txt", &["absent.txt"]);
    folder.refuses(
        "solve in.txt --proof p.txt --algorithm flow",
        &["certificate is all that its bound needs"],
    );
}

#[test]
fn a_proof_that_rests_on_fixed_nodes_shows_no_more_without_them() {
    let folder = Folder::with(TRIANGLE);
    folder.write("fixed.tsv", "node\tcolor\na\tblue\nb\tgreen\n");
    folder.ok("solve in.txt --fixed fixed.tsv -o c.tsv --proof p.txt");
    assert_eq!(
        folder.json("verify in.txt c.tsv --proof p.txt --fixed fixed.tsv")["lower_bound"],
        13
    );
    let checked = folder.json("verify in.txt c.tsv --proof p.txt");
    assert!(figure(&checked, "lower_bound") <= 8.0);
}

#[test]
fn the_bound_of_rounded_weights_and_of_two_colors_is_proved() {
    let floats = "a,b red 0.12345678901234567\nb,c blue 9876.5432109876543\nc,a green 77.7\n";
    for text in [floats, &format!("{TRIANGLE}d red 1e20\n"), "a,b red 3\nb,c blue 2\n", "a red 0\n"]
    {
        let folder = Folder::with(text);
        let solved = folder.json("solve in.txt --from lines --exact -o c.tsv --proof p.txt");
        let checked = folder.json("verify in.txt --from lines c.tsv --proof p.txt");
        assert_eq!(solved["lower_bound"], checked["lower_bound"], "{text}");
    }
}

#[test]
#[ignore = "needs MINECC_DATA"]
fn every_reference_set_has_a_checked_optimum() {
    let folder = Folder::new();
    let data = std::env::var("MINECC_DATA").expect("MINECC_DATA names the folder of real data");
    for file in std::fs::read_dir(format!("{data}/lines")).unwrap() {
        let input = format!("$DATA/lines/{}", file.unwrap().file_name().display());
        folder.ok(&format!("solve {input} --exact -o c.tsv --proof p.txt"));
        assert_eq!(
            folder.json(&format!("verify {input} c.tsv --proof p.txt"))["optimal"],
            true,
            "{input}"
        );
    }
}

#[test]
fn small_inputs_with_a_tight_budget_are_proved() {
    let folder = Folder::copy_of("hard");
    for (problem, optimum) in [
        ("spread-weights.txt --extra-colors 37", 40_270.0),
        ("small-and-slow.txt --fixed small-and-slow.fixed.tsv --extra-colors 47", 15_909.0),
        ("one-wildcard.txt --fixed one-wildcard.fixed.tsv --wildcards 1", 318.468),
    ] {
        folder.json(&format!("solve {problem} -o c.tsv --proof p.txt"));
        let checked = folder.json(&format!("verify {problem} c.tsv --proof p.txt"));
        assert_eq!([&checked["cost"], &checked["lower_bound"]], [optimum; 2], "{problem}");
    }
    assert_eq!(folder.json("solve sixty-nodes.txt --wildcards 5%")["cost"], 1403);
}
