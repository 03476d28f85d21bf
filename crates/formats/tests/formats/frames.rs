//! Workbooks and Parquet files. `frames/make.py` wrote them.

use crate::{CLEAN, load, mentions, reads, reads_calmly, refuses};

pub fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/frames/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn data_frames_lose_their_index_and_their_padding() {
    for name in ["pandas-wide.parquet", "pandas-wide.xlsx"] {
        mentions(&reads(name, fixture(name), "nodes=rest", CLEAN), &["is an index"]);
        reads_calmly("data", fixture(name), "nodes=a-c", CLEAN);
    }
}

#[test]
fn parquet_columns_may_hold_lists() {
    for name in ["polars-lists.parquet", "arrow-deltas.parquet"] {
        reads_calmly(name, fixture(name), "", CLEAN);
    }
    let types = fixture("arrow-types.parquet");
    let notes = reads(
        "a.parquet",
        &types,
        "color=day",
        "a, b+c\" 2020-01-01 0.1;  2020-01-02 2;  2020-01-02 30",
    );
    mentions(&notes, &["left out 1 null"]);
    reads(
        "a.parquet",
        &types,
        "nodes=time color=meta.kind weight=none",
        "1970-01-01 x 1; 1970-01-01T00:00:01.500 y 1;  x 1",
    );
    refuses("a.parquet", &types, "color=time", &["row 3", "no color"]);
    refuses("a.parquet", &types, "nodes=day color=nodes", &["holds lists"]);
    refuses("a.parquet", &types, "nodes=deep color=day", &["lists of lists"]);
    refuses("a.parquet", fixture("bomb.parquet"), "", &["bomb"]);
}

#[test]
fn a_sheet_is_found_or_chosen() {
    let book = fixture("sheets.xlsx");
    mentions(
        &reads("a.xlsx", &book, "", CLEAN),
        &["`Recipes`", "`Days`", "--sheet", "skipped row 1"],
    );
    refuses("a.xlsx", &book, "sheet=days", &["row 3", "no color"]);
    reads("a.xlsx", &book, "sheet=3 skip", "a+b c 2020-01-31 1");
    refuses("a.xlsx", &book, "sheet=4", &["no sheet `4`", "`Recipes`"]);
}

#[test]
fn a_workbook_has_the_limit_on_unpacking() {
    let strings = vec![b' '; 40 << 20];
    let members = [("xl/workbook.xml", &strings[..]), ("xl/sharedStrings.xml", &strings[..])];
    refuses("a.xlsx", crate::folders::zip(&members), "", &["bomb"]);
}

#[test]
fn no_damage_to_a_parquet_file_ends_in_a_panic() {
    for name in ["polars-lists.parquet", "arrow-deltas.parquet"] {
        let bytes = fixture(name);
        let mut refused = 0;
        for at in 0..bytes.len() {
            let mut damaged = bytes.clone();
            damaged[at] ^= 0xd5;
            refused += usize::from(load(name, damaged, "").is_err());
        }
        assert!(refused > bytes.len() / 4);
        refuses(name, &bytes[..bytes.len() / 2], "", &["Parquet", "cut off"]);
    }
}

#[test]
fn a_schema_of_endless_depth_does_not_overflow_the_stack() {
    // The version, a list of 2^17 elements, and groups of one child each, in Thrift's compact form.
    let group = b"\x35\x00\x18\x01g\x15\x02\x00";
    let footer = [&b"\x15\x02\x19\xfc\x80\x80\x08"[..], &group.repeat(1 << 17)].concat();
    let file = [b"PAR1", &footer[..], &(footer.len() as u32).to_le_bytes(), b"PAR1"].concat();
    refuses("a.parquet", file, "", &["too deep"]);
}
