//! Files that users have stored must open for good. Never change those in `tests/golden`: a new
//! format version gets new ones beside them.

use crate::{Folder, pick};

#[test]
fn version_1_files_open_whole() {
    let folder = Folder::new();
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/golden/v1"))
        .unwrap()
        .flatten()
    {
        folder.write(file.file_name().to_str().unwrap(), std::fs::read(file.path()).unwrap());
    }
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
