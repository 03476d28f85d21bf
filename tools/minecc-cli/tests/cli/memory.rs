//! Running out of memory under `ulimit -v`.

use crate::Folder;
use std::process::Output;

fn limited(folder: &Folder, mebibytes: usize, args: &str) -> Output {
    let prelude = format!("ulimit -c 0; ulimit -v {}; export TMPDIR=.", mebibytes << 10);
    folder.command_after(&prelude, args).output().unwrap()
}

/// A limit under which the tool can start, and do little more.
fn least_to_start(folder: &Folder) -> usize {
    let starts = |&limit: &usize| limited(folder, limit, "--version").status.success();
    (8..1000).step_by(4).find(starts).unwrap() + 4
}

fn assert_out_of_memory(output: &Output, args: &str) {
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(2), "{args}: {message}");
    assert!(message.contains("memory") && !message.contains("panicked"), "{args}: {message}");
}

#[test]
fn every_command_finishes_or_says_that_memory_ran_out() {
    let folder = Folder::new();
    folder.ok("generate in.txt --edges 200000 --noise 0.1 --planted c.tsv");
    folder.ok("convert in.txt in.ecc");
    let least = least_to_start(&folder);
    for command in [
        "solve in.txt -o out --certificate /dev/null",
        "solve in.ecc -a flow -o out",
        "verify in.ecc c.tsv --unsatisfied out",
        "stats in.txt",
        "convert in.txt out --to hif",
        "generate out --to ecc --edges 500000",
        "export mps in.ecc out",
        "compare in.txt -a flow --runs 1 -o out",
    ] {
        let args = format!("{command} -j 2");
        let mut failures = 0;
        for limit in (least..).step_by(12).take(200) {
            folder.write("out", "old");
            let output = limited(&folder, limit, &args);
            assert_eq!(folder.list("."), ["c.tsv", "in.ecc", "in.txt", "out"], "{args}");
            if output.status.success() {
                break;
            }
            assert_out_of_memory(&output, &args);
            assert_eq!(folder.read("out"), "old", "{args}");
            failures += 1;
        }
        assert!((1..200).contains(&failures), "{args} failed under {failures} limits");
    }
}

#[test]
fn threads_or_a_map_that_do_not_fit_are_named() {
    let folder = Folder::with("a,b x\n");
    folder.ok("convert in.txt huge.ecc");
    let file = std::fs::File::options().write(true).open(folder.0.path().join("huge.ecc"));
    file.unwrap().set_len(1 << 30).unwrap();
    let limit = least_to_start(&folder) + 200;
    for args in ["stats in.txt -j 4000", "stats huge.ecc -j 1"] {
        assert_out_of_memory(&limited(&folder, limit, args), args);
    }
}
