//! Damaged `.ecc` files.

use minecc_hypergraph::{Builder, EccError, Hypergraph};

fn sample() -> Vec<u8> {
    let (mut builder, mut bytes) = (Builder::new(), Vec::new());
    builder.add_edge(["a", "é"], "red", "0.5".parse().unwrap());
    builder.add_edge(["é", "c", "a"], "blue", "2".parse().unwrap());
    builder.build().unwrap().write_ecc(&mut bytes).unwrap();
    bytes
}

#[test]
fn every_cut_and_every_flipped_bit_is_an_error() {
    let bytes = sample();
    assert_eq!(Hypergraph::from_ecc_bytes(&bytes).unwrap().total_weight().to_string(), "2.5");
    for at in 0..bytes.len() {
        assert!(
            matches!(Hypergraph::from_ecc_bytes(&bytes[..at]), Err(EccError::Truncated(len)) if len == at)
        );
        for bit in 0..8 {
            let mut damaged = bytes.clone();
            damaged[at] ^= 1 << bit;
            assert!(Hypergraph::from_ecc_bytes(&damaged).is_err(), "byte {at}, bit {bit}");
        }
    }
}
