//! `minecc-network`

use crate::{Plain, triangle};
use minecc_maxflow::{Error, MinCut};
use minecc_network::{ColorPairNetwork, HalfIntegral};

#[test]
fn the_color_pair_network() {
    type N<'a> = ColorPairNetwork<'a>;
    implements!(N: Plain);
    let _: [fn(&N<'static>) -> usize; 2] = [N::node_count, N::arc_count];
    let _: fn(&N<'static>) -> u64 = N::flow_value;
    let _: fn(&N<'static>) -> Vec<u64> = N::doubled_shares;
    let _: fn(&mut N<'static>, Box<dyn Fn() -> bool>) -> Option<HalfIntegral> = N::solve;

    let hypergraph = triangle();
    let network: Result<N, Error> = N::new(&hypergraph);
    assert_eq!(network.unwrap().solve(|| false).unwrap().doubled_value, 3);
}

#[test]
fn half_integral_solutions() {
    let _: [fn(u32) -> u32; 2] = [minecc_network::alpha, minecc_network::beta];
    let _: fn(&MinCut, usize) -> HalfIntegral = HalfIntegral::from_cut;
    implements!(HalfIntegral: Plain + Eq);
    has_fields!(HalfIntegral { doubled_value: u64, doubled_x: Vec<u8> });
}
