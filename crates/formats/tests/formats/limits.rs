//! Damaged and hostile files.

use crate::{folders::zip, gzip, load, mentions, refuses};

#[test]
fn huge_claims_and_endless_nesting_are_refused() {
    refuses("a.hgr", "1 2000000000\n1\n", "", &["claims", "limit"]);
    refuses("a.hgr", "18446744073709551615 1 10\n1\n", "", &["claims"]);
    refuses("a.json", format!("{{\"metadata\": {}", "[".repeat(100_000)), "", &["deeper", "128"]);
    refuses("a.jsonl", "[".repeat(100_000), "", &["deeper", "128"]);
}

#[test]
fn bombs_are_refused() {
    let block = "1,2 a\n".repeat(1 << 18);
    refuses("a.txt.gz", gzip(block.as_bytes()).repeat(2000), "", &["bomb"]);
    refuses("a.zip", zip(&[("hyperedges.txt", block.repeat(44).as_bytes())]), "", &["bomb"]);
}

#[cfg(unix)]
#[test]
fn an_endless_line_is_refused() {
    let error = minecc_formats::read("/dev/zero".as_ref(), &Default::default()).unwrap_err();
    mentions(&error.to_string(), &["line is longer", "256 MiB"]);
}

#[test]
fn a_file_has_the_line_limit_of_a_stream() {
    // The long line starts in the middle of one stretch of the file, and ends in the next.
    let mut bytes = b"1,2 a\n".to_vec();
    bytes.resize(bytes.len() + (256 << 20) + 1, b'x');
    bytes.extend(b" a\n");
    let message = load("a.txt", &bytes, "").map(drop).unwrap_err();
    mentions(&message, &["line is longer", "256 MiB"]);
}

#[test]
fn every_cut_and_every_flipped_byte_of_an_ecc_file_is_an_error() {
    let mut bytes = Vec::new();
    load("a.txt", "a,b red 2\nb,c blue\n", "").unwrap().hypergraph.write_ecc(&mut bytes).unwrap();
    for at in 0..bytes.len() {
        refuses("a.ecc", &bytes[..at], "", &["cut off"]);
        let mut flipped = bytes.clone();
        flipped[at] ^= 0x10;
        refuses("a.ecc", flipped, "", &[if (8..16).contains(&at) { "newer" } else { ".ecc file" }]);
    }
}
