//! Outputs that would destroy an input, or that cannot be written.

use crate::Folder;

const INPUT: &str = "a,b x\nb,c y\n";

/// Asserts that the command is refused, and leaves `file` as it was.
fn spares(folder: &Folder, args: &str, file: &str) {
    let before = folder.bytes(file);
    folder.refuses(args, &["replace an input"]);
    assert_eq!(folder.bytes(file), before, "{args}");
}

#[test]
fn no_command_replaces_a_file_that_it_reads_beside_the_input() {
    let folder = Folder::new();
    folder.write("h.hgr", "2 3\n1 2\n2 3\n");
    folder.write("h.colors", "x\ny\n");
    folder.write("kinds", "x\ny\n");
    folder.write("set/hyperedges.txt", "1,2\n2,3\n");
    folder.write("set/hyperedge-labels.txt", "1\n2\n");
    folder.write("set/node-labels.txt", "a\nb\nc\n");
    for (input, file) in [
        ("h.hgr", "h.colors"),
        ("h.hgr --colors kinds", "kinds"),
        ("set", "set/node-labels.txt"),
        ("set", "set/hyperedges.txt"),
    ] {
        folder.ok(&format!("solve {input} -o c.tsv"));
        for command in [
            format!("solve {input} -o"),
            format!("solve {input} --certificate"),
            format!("solve {input} --report"),
            format!("verify {input} c.tsv --unsatisfied"),
            format!("convert {input} --to lines"),
            format!("export lp {input} --legend"),
            format!("compare {input} -o"),
        ] {
            spares(&folder, &format!("{command} {file}"), file);
        }
    }
    spares(&folder, "solve set --truth c.tsv -o c.tsv", "c.tsv");
    spares(&folder, "verify set c.tsv --unsatisfied ./c.tsv", "c.tsv");
    folder.ok("solve set -o set/coloring.tsv");
}

#[test]
#[cfg(unix)]
fn a_link_or_a_redirection_does_not_hide_an_input() {
    use std::os::unix::fs::symlink;
    let folder = Folder::with(INPUT);
    let at = |name: &str| folder.0.path().join(name);
    symlink("in.txt", at("soft")).unwrap();
    symlink(".", at("here")).unwrap();
    std::fs::hard_link(at("in.txt"), at("hard")).unwrap();
    for args in ["in.txt -o soft", "soft -o in.txt", "in.txt -o here/in.txt", "in.txt -o hard"] {
        spares(&folder, &format!("solve {args}"), "in.txt");
    }
    let open = || std::fs::File::options().read(true).append(true).open(at("in.txt")).unwrap();
    let read = folder.command("solve - -o in.txt").stdin(open()).output().unwrap();
    let appended = folder.command("solve in.txt -o -").stdout(open()).output().unwrap();
    assert_eq!([read.status.code(), appended.status.code()], [Some(2); 2]);
    assert_eq!(folder.read("in.txt"), INPUT);

    symlink("new", at("dangling")).unwrap();
    folder.refuses("solve in.txt -o new --certificate dangling", &["another output"]);
    folder.refuses("solve in.txt -o - --certificate -", &["only one"]);
    folder.ok("solve in.txt -o /dev/null --certificate /dev/null");
}

#[test]
fn an_output_that_cannot_be_written_is_found_before_the_input_is_read() {
    let folder = Folder::with(INPUT);
    let long = "n".repeat(300);
    let mut cases = vec![("absent/c", "does not exist"), (".", "folder"), ("new/", "folder")];
    if cfg!(target_os = "linux") {
        // Not even root can make a file in /proc.
        cases.extend([("/proc/c", "cannot be written"), (&long[..], "cannot be written")]);
    }
    for (output, cause) in cases {
        let args = format!("solve unread.txt -o fine.tsv --certificate {output}");
        folder.refuses(&args, &[output, cause]);
    }
    assert_eq!(folder.list("."), ["in.txt"]);
}
