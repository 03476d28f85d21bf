//! Bad input, bad usage and failed writes.

use crate::Folder;

#[test]
fn a_bad_line_is_named_with_its_cause() {
    let causes = [
        ("b,c", "color"),
        ("b,c y -1", "negative"),
        ("b,c y inf", "finite"),
        ("b,c y NaN", "finite"),
        ("b,c y 1 2", "more than three fields"),
    ];
    for (line, cause) in causes {
        let folder = Folder::with(&format!("a,b x\n{line}\nc,d x\n"));
        for command in ["solve in.txt", "stats in.txt", "convert in.txt out.ecc"] {
            folder.refuses(command, &["in.txt", "line 2", cause]);
        }
    }
}

#[test]
fn missing_and_mismatched_files_are_named() {
    let folder = Folder::new();
    folder.refuses("solve absent.txt", &["absent.txt", "No such file"]);
    folder.write("set/hyperedges.txt", "1,2\n2,3\n");
    folder.write("set/hyperedge-labels.txt", "1\n");
    folder.refuses("solve set", &["hyperedges.txt", "hyperedge-labels.txt"]);
}

#[test]
fn a_damaged_ecc_file_is_named_with_its_cause() {
    let folder = Folder::with("a,b x\nb,c y\n");
    folder.ok("convert in.txt good.ecc");
    let good = folder.bytes("good.ecc");
    let changed = |at: usize| [&good[..at], &[good[at] + 2], &good[at + 1..]].concat();
    for (bytes, cause) in
        [(good[..200].to_vec(), "cut off"), (changed(200), "corrupted"), (changed(8), "newer")]
    {
        folder.write("bad.ecc", bytes);
        folder.refuses("solve bad.ecc", &["bad.ecc", cause]);
    }
}

#[test]
fn bad_usage_says_what_to_do() {
    let folder = Folder::with("a,b x 2\nb,c y\n");
    folder.refuses("solve in.txt -o in.txt", &["replace an input"]);
    folder.refuses("solve in.txt --gap 2", &["from 0 to 1"]);
    folder.refuses("solve in.txt -a matching", &["weight"]);
    folder.refuses("generate --edges 3000000000", &["limit", "2147483647"]);
    if !cfg!(feature = "highs") {
        folder.refuses("solve in.txt -a lp-round", &["--features highs"]);
    }
}

#[test]
#[cfg(unix)]
fn a_write_that_is_cut_short_leaves_the_old_file() {
    let folder = Folder::new();
    folder.ok("generate in.txt");
    folder.write("out.ecc", "old");
    for prelude in ["ulimit -f 8", "trap '' XFSZ; ulimit -f 8"] {
        let output = folder.command_after(prelude, "convert in.txt out.ecc").output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert_eq!(folder.read("out.ecc"), "old");
        assert_eq!(folder.list("."), ["in.txt", "out.ecc"]);
    }
}
