//! Files that users have stored must open for good. Never change those in `tests/golden`: a new
//! format version gets new ones beside them.

use crate::{Folder, pick};

#[test]
fn colorings_with_shared_nodes_and_wildcards_are_read_and_written_whole() {
    let folder = Folder::copy_of("golden/models");
    for from in ["tsv", "csv", "json", "hif"] {
        for to in ["tsv", "csv", "json", "hif"] {
            folder.ok(&format!("solve in.txt --fixed coloring.{from} -o again.{to}"));
            assert_eq!(folder.read(&format!("again.{to}")), folder.read(&format!("coloring.{to}")));
        }
    }
}

#[test]
fn version_1_files_open_whole() {
    let folder = Folder::copy_of("golden/v1");
    for name in ["exact", "rounded"] {
        assert_eq!(
            folder.ok(&format!("convert {name}.ecc - --to hif")),
            folder.ok(&format!("convert {name}.hif - --to hif"))
        );
    }
    for coloring in ["tsv", "csv", "json", "hif"] {
        let checked = folder
            .json(&format!("verify exact.ecc coloring.{coloring} --certificate certificate.txt"));
        assert_eq!(
            pick(&checked, "nodes edges total_weight cost lower_bound"),
            "5 4 4.75 1.75 1.75"
        );
    }
}

#[test]
fn version_1_proofs_show_their_bounds() {
    let folder = Folder::copy_of("golden/proof-v1");
    let cases =
        [("plain", "in.txt"), ("wildcards", "in.txt --wildcards 2"), ("majority", "triangle.txt")];
    for (name, problem) in cases {
        let checked = folder.json(&format!("verify {problem} {name}.tsv --proof {name}.proof"));
        assert_eq!(checked["optimal"], true, "{name}");
    }
}

#[test]
fn a_version_2_proof_shows_its_bound() {
    let folder = Folder::copy_of("golden/proof-v2");
    let checked = folder.json("verify in.txt --wildcards 0 coloring.tsv --proof layers.proof");
    assert_eq!([&checked["cost"], &checked["lower_bound"]], [8, 8]);
}

#[test]
fn priced_certificates_and_version_3_proofs_show_their_bounds() {
    let folder = Folder::copy_of("golden/limits");
    for (name, limit, bounds) in [
        ("size", "--max-size 2", "4.5 4.5 true"),
        ("protect", "--protect blue --max-loss 1", "8 8.5 true"),
        ("weight", "--fair weight", "2 2.5 true"),
        ("share", "--fair share", "0.4 0.5 true"),
    ] {
        let files = format!("{name}.tsv --certificate {name}.certificate --proof {name}.proof");
        let checked = folder.json(&format!("verify in.txt {limit} {files}"));
        assert_eq!(pick(&checked, "certified_bound proved_bound optimal"), bounds, "{name}");
    }
}
