//! `minecc-maxflow`

use crate::Plain;
use minecc_maxflow::{Amount, End, Error, MaxFlow, MinCut, Network, NetworkWriter, NodeSpec};
use std::fmt::Debug;
use std::ops::{Add, AddAssign, Neg, Sub, SubAssign};
use std::sync::atomic::{AtomicI32, AtomicI64};

#[test]
fn flows_from_a_list_of_arcs() {
    let _: fn(usize, &[(u32, u32, u64)], u32, u32) -> Result<MaxFlow, Error> =
        minecc_maxflow::max_flow;
    implements!(MaxFlow: Plain);
    has_fields!(MaxFlow { value: u64, flows: Vec<u64>, source_side: Vec<bool> });
    assert_eq!(minecc_maxflow::MAX_SIZE, 4_294_967_293usize);

    implements!(Error: Plain + Eq + std::error::Error);
    let _: fn(u32) -> Error = Error::NoSuchNode;
    let _ = [Error::SourceIsSink, Error::TooLarge, Error::Overflow, Error::WrongDegrees];
}

#[test]
fn amounts() {
    fn uses<A: Amount>() {
        implements!(A: Copy + Debug + Default + Ord + Send + Sync + Into<i64> + 'static);
        implements!(A: Add<Output = T> + Sub<Output = T> + Neg<Output = T> + AddAssign + SubAssign);
        implements!(A::Cell: Debug + Default + Send + Sync + bytemuck::Zeroable);
        let _: [A; 2] = [A::ZERO, A::MAX];
        let _: fn(i64) -> A = A::narrow;
        let _: fn(&A::Cell) -> A = A::load;
        let _: fn(&A::Cell, A) = A::store;
        let _: [fn(&A::Cell, A) -> A; 2] = [A::fetch_add, A::take];
    }
    uses::<i32>();
    implements!(i32: Amount<Cell = AtomicI32>);
    implements!(i64: Amount<Cell = AtomicI64>);
}

#[test]
fn networks() {
    implements!(NodeSpec<i64>: Plain + Copy);
    implements!(NetworkWriter<i64>: Plain);
    implements!(Network<i64>: Plain);
    implements!(MinCut: Plain);
    let _: fn(i64, u32, u32) -> NodeSpec<i64> = NodeSpec::new;
    let _: fn(&NetworkWriter<i64>, End, (u32, u32), i64) = NetworkWriter::put;
    let _: fn(&NetworkWriter<i64>, u32, u32) = NetworkWriter::prefetch;
    let _: fn(NetworkWriter<i64>) -> Network<i64> = NetworkWriter::finish;
    let _: [fn(&Network<i64>) -> usize; 2] = [Network::node_count, Network::arc_count];
    let _: fn(&Network<i64>) -> u64 = Network::flow_value;
    let _: fn(&mut Network<i64>, Box<dyn Fn() -> bool>) -> Option<MinCut> = Network::min_cut;
    let _: fn(&MinCut) -> u64 = MinCut::value;
    let _: fn(&MinCut, u32) -> bool = MinCut::is_source_side;

    let specs = [NodeSpec::new(3, 1, 0), NodeSpec::new(-2, 0, 1)];
    let writer: Result<NetworkWriter<i64>, Error> =
        NetworkWriter::new(2, |node: usize| specs[node]);
    let writer = writer.unwrap();
    writer.put((0, 0), (1, 0), 2);
    let network = writer.finish();
    assert_eq!(network.arcs_out_of(0u32).collect::<Vec<(u32, i64)>>(), [(1, 2)]);
    assert_eq!(network.arcs_into(1u32).collect::<Vec<(u32, i64)>>(), [(0, 2)]);
}
