use crate::frames::fixture;
use crate::{CLEAN, gzip, load, reads, refuses};
use minecc_formats::Format;

#[test]
fn each_compression_is_known_by_its_content() {
    for (ending, name) in [("zst", "Zstandard"), ("bz2", "bzip2"), ("xz", "xz")] {
        let packed = fixture(&format!("clean.txt.{ending}"));
        reads("data", &packed, "", CLEAN);
        reads("data", packed.repeat(2), "", &format!("{CLEAN}; {CLEAN}"));
        refuses("data", &packed[..packed.len() - 3], "", &[name, "cut off"]);
        refuses("data", fixture(&format!("bomb.txt.{ending}")), "", &["bomb"]);
        let path = format!("a.CSV.{ending}");
        assert_eq!(Format::from_extension(path.as_ref()), Some(Format::Csv));
    }
    reads("a.txt", "BZh9,b x\n", "", "BZh9+b x 1");
}

#[test]
fn gzip_may_be_padded_with_zeros() {
    let packed = gzip(b"1,2 a\n");
    reads("a.gz", [&packed[..], &[0; 700]].concat(), "", "1+2 a 1");
    reads("a.gz", [&packed[..], &[0; 3], &packed].concat(), "", "1+2 a 1; 1+2 a 1");
    refuses("a.gz", [&packed[..], b"\0\0more text"].concat(), "", &["corrupted"]);
}

#[test]
fn the_plan_tells_every_layer() {
    let plan = load("a.csv.gz", gzip(b"nodes;color\na|b;x\n"), "").unwrap().plan;
    assert_eq!(
        (plan.format, plan.compression, plan.encoding),
        (Format::Csv, Some("gzip"), Some("UTF-8"))
    );
    assert_eq!(
        plan.to_string(),
        "a table with semicolons and a header: nodes in `nodes`; color in `color`; `|` between nodes; packed with gzip"
    );
}
