//! Standard output that is closed, or wanted for two things.

use crate::Folder;
use std::process::Output;

const INPUT: &str = "a,b x\nb,c y\n";
const COLORING: &str = "node\tcolor\na\tx\nb\tx\nc\tx\n";

/// Runs a command whose reader has already left.
fn into_closed_pipe(folder: &Folder, args: &str) -> Output {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    folder.command(args).stdout(writer).output().unwrap()
}

#[test]
fn a_closed_pipe_ends_the_tool_quietly() {
    let folder = Folder::with(INPUT);
    for args in [
        "solve in.txt",
        "stats in.txt --json",
        "convert in.txt -",
        "generate",
        "export lp in.txt",
        "export dimacs in.txt",
        "compare in.txt -a flow --runs 1",
        "completions bash",
        "man",
    ] {
        let output = into_closed_pipe(&folder, args);
        assert!(output.status.success() && output.stderr.is_empty(), "{args}");
    }
}

#[test]
fn a_closed_pipe_loses_no_other_file() {
    let folder = Folder::with(INPUT);
    for (args, files) in [
        ("solve in.txt -o - --certificate p --report r.html --unsatisfied u", "p r.html u"),
        ("generate --planted planted.tsv", "planted.tsv"),
        ("export lp in.txt --legend legend.tsv", "legend.tsv"),
    ] {
        assert!(into_closed_pipe(&folder, args).status.success(), "{args}");
        assert!(files.split(' ').all(|file| !folder.bytes(file).is_empty()), "{args}");
    }
}

#[test]
fn a_closed_pipe_does_not_hide_a_failed_check() {
    let folder = Folder::with(INPUT);
    folder.write("c.tsv", COLORING);
    folder.write("bad", "minecc-certificate 1 scale=1\n1\tb\t2\n");
    for flags in ["", "--json", "--unsatisfied -"] {
        let args = format!("verify in.txt c.tsv --certificate bad {flags}");
        assert_eq!(into_closed_pipe(&folder, &args).status.code(), Some(1), "{args}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_under_one_file_loses_no_other() {
    let folder = Folder::with(INPUT);
    folder.refuses("solve in.txt -o /dev/full --certificate p", &["/dev/full", "No space"]);
    assert!(folder.read("p").starts_with("minecc-certificate"));
}

#[test]
fn a_file_has_standard_output_to_itself() {
    let folder = Folder::with(INPUT);
    folder.write("c.tsv", COLORING);
    let names: &[&str] = if cfg!(unix) { &["-", "/dev/stdout"] } else { &["-"] };
    for command in ["solve in.txt", "verify in.txt c.tsv"] {
        for name in names {
            let args = format!("{command} --unsatisfied {name}");
            folder.refuses(&format!("{args} --json"), &["--json", "standard output"]);
            let output = folder.run(&args, 0);
            assert_eq!(String::from_utf8_lossy(&output.stdout).lines().count(), 2, "{args}");
            assert!(String::from_utf8_lossy(&output.stderr).contains("cost"), "{args}");
        }
    }
}
