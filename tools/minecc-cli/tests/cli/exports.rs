//! Files in the shapes that pandas, R, NumPy and others write. `cases.tsv` has the right readings.

use crate::{Folder, pick};

/// The cases that cannot be read rightly unaided: what standard error must say, and the flags that
/// it leads to.
const DOUBTS: &[Doubt] = &[
    Doubt {
        file: "float-ids.csv",
        says: "--join-numbers",
        mend: Some(("--join-numbers", "4 4 2 10")),
    },
    Doubt {
        file: "r-na-color.csv",
        says: "--missing 'NA'",
        mend: Some(("--missing NA --skip-bad-rows", "3 2 2 4")),
    },
    Doubt {
        file: "null-item.csv",
        says: "--missing 'NULL'",
        mend: Some(("--missing NULL", "3 3 3 3")),
    },
    Doubt {
        file: "list-nan.csv",
        says: "--missing 'nan,None'",
        mend: Some(("--missing nan,None", "2 3 2 4")),
    },
    Doubt {
        file: "triples-numeric.txt",
        says: "--nodes 1,3 --color 2",
        mend: Some(("--nodes 1,3 --color 2", "4 3 2 6")),
    },
    Doubt {
        file: "triples-words.txt",
        says: "--nodes 1,3 --color 2",
        mend: Some(("--nodes 1,3 --color 2", "3 2 2 4")),
    },
    Doubt { file: "colorless-pairs.txt", says: "--colors", mend: None },
    Doubt {
        file: "pairs-comma-in-name.txt",
        says: "--nodes 1,2 --color 3",
        mend: Some(("--nodes 1,2 --color 3", "5 3 2 6")),
    },
    Doubt { file: "numpy-elided.csv", says: "line 2: the list was shortened", mend: None },
    Doubt { file: "names-split-on-space.csv", says: "cut at ` and `", mend: Some(("", "3 3 2 5")) },
    Doubt {
        file: "surname-initial.csv",
        says: "surnames with initials",
        mend: Some(("--node-separator initials", "3 3 2 5")),
    },
    Doubt { file: "late-separator.csv.gz", says: "--node-separator", mend: None },
    Doubt { file: "one-hot.csv", says: "--no-matrix", mend: Some(("", "3 3 2 6")) },
    Doubt { file: "hif-id-types.json", says: "the string \"0\"", mend: None },
];

struct Doubt {
    file: &'static str,
    says: &'static str,
    /// More flags, and the counts that they give.
    mend: Option<(&'static str, &'static str)>,
}

fn counts(folder: &Folder, args: &str) -> String {
    pick(&folder.json(args), "nodes edges colors pins")
}

#[test]
fn every_export_is_read_rightly_or_doubted() {
    let folder = Folder::copy_of("exports");
    let cases = folder.read("cases.tsv");
    for case in cases.lines().skip(1) {
        let [file, flags, right, also_right, _fault] = case.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("{case}")
        };
        let flags = if flags == "-" { String::new() } else { flags.replace('\'', "") };
        let args = format!("stats {file} {flags}");
        let Some(doubt) = DOUBTS.iter().find(|doubt| doubt.file == file) else {
            assert_eq!(counts(&folder, &args), right, "{args}");
            continue;
        };
        let output = folder.command(&args).output().unwrap();
        let said = String::from_utf8(output.stderr).unwrap();
        let is_refused = output.status.code() == Some(2);
        let may_warn = also_right.starts_with("warning");
        assert!(said.contains(doubt.says), "{args}: {said}");
        assert!(is_refused || may_warn && said.contains("warning"), "{args}: {said}");
        if let Some((more, right)) = doubt.mend {
            assert_eq!(counts(&folder, &format!("{args} {more}")), right, "{args} {more}");
        }
    }
}

#[test]
fn each_flag_reaches_the_reader() {
    let folder = Folder::new();
    for (text, flags, right) in [
        ("nodes:color\na,b:x\n", "--separator :", "2 1 1 2"),
        ("nodes,color\n'a,b',x\n", "--quote '", "2 1 1 2"),
        ("nodes,color\n\"a,x\nb\",y\n", "--quote none", "2 2 2 2"),
        ("nodes,color\n%a,x\nb,y\n", "--comment %", "1 1 1 1"),
        ("a,b,c\nnodes,color\nb,y\n", "--skip-lines 2 --no-header", "1 1 1 1"),
        ("nodes,color\na::b/c,x\n", "--node-separator :: --node-separator /", "3 1 1 3"),
        ("nodes,color\n[a b],x\n", "--brackets name --node-separator ;", "1 1 1 1"),
        ("color,a,b\nx,2,7\ny,0,9\n", "--nodes rest --matrix", "2 2 2 3"),
        ("color,a,b,c\nx,0,1,1\n", "--nodes rest --no-matrix", "2 1 1 2"),
        ("nodes,color,weight\na,x,\"1,250\"\n", "--decimal-mark .", "1 1 1 1"),
    ] {
        folder.write("a.csv", text);
        assert_eq!(counts(&folder, &format!("stats a.csv {flags}")), right, "{flags}");
    }
    folder.refuses("stats a.csv --quote x", &["--quote"]);
}
