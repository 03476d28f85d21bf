//! Outputs are what their names say.

use crate::{Folder, pick};

const INPUT: &str = "a,b x 2.5\nb,c y\nc,007 y 3\n";
/// Each extension, and how its files begin.
const FORMS: [(&str, &[u8]); 7] = [
    ("parquet", b"PAR1"),
    ("jsonl", b"{\""),
    ("csv.gz", b"\x1f\x8b"),
    ("csv.zst", b"\x28\xb5\x2f\xfd"),
    ("tsv.bz2", b"BZh"),
    ("jsonl.xz", b"\xfd7zXZ"),
    ("parquet.gz", b"\x1f\x8b"),
];

#[test]
fn every_table_is_written_in_every_form() {
    let folder = Folder::with(INPUT);
    for (form, start) in FORMS {
        folder.ok(&format!("solve in.txt -o c.{form} --evidence --unsatisfied u.{form}"));
        folder.ok(&format!("solve in.txt -o w.{form} --wildcards 1"));
        folder.ok(&format!("convert in.txt h.{form}"));
        folder.ok(&format!("export lp in.txt --legend l.{form}"));
        folder.ok(&format!("compare in.txt -a majority --runs 1 -o t.{form}"));
        for name in ["c", "u", "w", "h", "l", "t"] {
            assert!(folder.bytes(&format!("{name}.{form}")).starts_with(start), "{name}.{form}");
        }
        assert_eq!(folder.ok(&format!("convert h.{form} -")), INPUT);
        assert_eq!(folder.ok(&format!("convert u.{form} -")), "b,c y\n");
        assert_eq!(pick(&folder.json(&format!("verify in.txt c.{form}")), "cost"), "1");
        let checked = folder.json(&format!("verify in.txt w.{form} --wildcards 1"));
        assert_eq!(pick(&checked, "cost budget_used"), "0 1");
    }
}

#[test]
fn a_name_that_cannot_be_kept_is_refused_before_the_input_is_read() {
    let folder = Folder::new();
    for args in [
        "solve unread.txt -o out.xlsx",
        "solve unread.txt -o out.csv.zip",
        "solve unread.txt -o out.csv.gz.zst",
        "solve unread.txt --unsatisfied out.hif",
        "solve unread.txt --proof out.parquet",
        "verify unread.txt c.tsv --unsatisfied out.feather",
        "sweep unread.txt --wildcards 1 --report out.pdf",
        "export lp unread.txt --legend out.xlsx",
        "compare unread.txt --json -o out.parquet",
        "generate --planted out.ods",
    ] {
        folder.refuses(args, &["out.", "cannot be written as"]);
    }
    folder.refuses("convert unread.txt out.xlsx", &["not written"]);
    assert!(folder.list(".").is_empty());
}

#[test]
fn a_coloring_in_text_opens_under_any_name() {
    let folder = Folder::with(INPUT);
    folder.ok("solve in.txt -o c.tsv");
    for name in ["c.parquet", "c.xlsx", "c.csv.zst", "c.jsonl"] {
        folder.write(name, folder.bytes("c.tsv"));
        assert_eq!(pick(&folder.json(&format!("verify in.txt {name}")), "cost"), "1");
    }
}

#[test]
#[cfg(unix)]
fn a_replaced_file_keeps_its_group() {
    use std::os::unix::fs::{MetadataExt, chown};
    let folder = Folder::with(INPUT);
    folder.write("c.tsv", "old");
    let path = folder.0.path().join("c.tsv");
    let group = || path.metadata().unwrap().gid();
    // Root may choose any group, and others one of their own.
    let groups = std::process::Command::new("id").arg("-G").output().unwrap().stdout;
    let groups = String::from_utf8(groups).unwrap() + " 4242";
    let own = group();
    let mut others =
        groups.split_whitespace().map(|id| id.parse().unwrap()).filter(|&id| id != own);
    let wanted = others.find(|&id| chown(&path, None, Some(id)).is_ok()).unwrap_or(own);
    folder.ok("solve in.txt -o c.tsv");
    assert_eq!((group(), &folder.read("c.tsv")[..4]), (wanted, "node"));
}

/// A small library makes the system fail as NFS does at a full quota.
#[test]
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn a_late_write_error_is_told_and_spares_the_old_file() {
    const QUOTA: &str = r#"
        #include <errno.h>
        #include <fcntl.h>
        #include <sys/syscall.h>
        #include <unistd.h>
        int fsync(int file) { errno = EDQUOT; return -1; }
        int close(int file) {
            int is_written = (fcntl(file, F_GETFL) & O_ACCMODE) == O_WRONLY && lseek(file, 0, SEEK_CUR) > 0;
            int outcome = syscall(SYS_close, file);
            if (is_written && AT_CLOSE) { errno = EDQUOT; return -1; }
            return outcome;
        }"#;
    let folder = Folder::with(INPUT);
    folder.write("quota.c", QUOTA);
    folder.write("out/old.tsv", "old");
    for (at_close, name) in [(0, "old.tsv"), (1, "new.tsv")] {
        let prelude = format!(
            "cc -shared -fPIC -DAT_CLOSE={at_close} quota.c -o quota.so; export LD_PRELOAD=./quota.so"
        );
        let args = format!("solve in.txt -o out/{name}");
        let output = folder.command_after(&prelude, &args).output().unwrap();
        let said = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code() == Some(2) && said.contains("quota exceeded"), "{said}");
    }
    assert_eq!(
        (folder.list("out"), folder.read("out/old.tsv")),
        (vec!["old.tsv".into()], "old".into())
    );
}
