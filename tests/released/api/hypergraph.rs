//! `minecc-hypergraph`

use crate::{Plain, triangle};
use minecc_hypergraph::{
    Assignment, Budget, BuildError, Builder, ColorId, Decimal, ECC_MAGIC, EccError, EdgeId,
    EdgeList, Hypergraph, Interner, MAX_COUNT, MAX_TOTAL_UNITS, Model, Names, NodeId,
    ParseBudgetError, ParseDecimalError, Slot,
};
use std::error::Error;
use std::fmt::Display;
use std::hash::Hash;
use std::io::{self, Write};
use std::ops::Range;
use std::path::Path;
use std::str::FromStr;

#[test]
fn constants_and_ids() {
    let _: fn(NodeId, EdgeId, ColorId) = |_: u32, _: u32, _: u32| ();
    assert_eq!(MAX_COUNT, 2_147_483_647usize);
    assert_eq!(MAX_TOTAL_UNITS, 1u64 << 60);
    let magic: [u8; 8] = ECC_MAGIC;
    assert_eq!(&magic, b"\x89ECC\r\n\x1a\n");
}

#[test]
fn the_hypergraph() {
    type H = Hypergraph;
    implements!(H: Plain + Clone);
    let _: [fn(&H) -> usize; 5] =
        [H::node_count, H::edge_count, H::color_count, H::pin_count, H::max_edge_size];
    let _: [fn(&H, u32) -> &[u32]; 3] = [H::nodes_of, H::edges_of, H::ranks_of];
    let _: [fn(&H, u32) -> Range<usize>; 2] = [H::pins_of, H::incidences_of];
    let _: fn(&H, u32, u32) -> usize = H::pin;
    let _: fn(&H, usize) -> Vec<Range<u32>> = H::node_ranges;
    let _: fn(&H, u32) -> bool = H::is_contested;
    let _: fn(&H, u32) -> u32 = H::color;
    let _: fn(&H, u32) -> Range<u32> = H::edges_with_color;
    let _: fn(&H, u32, &[u32]) -> bool = H::is_satisfied;
    let _: fn(&H, u32) -> Decimal = H::weight;
    let _: [fn(&H) -> Decimal; 2] = [H::total_weight, H::unit];
    let _: fn(&H, u32) -> u64 = H::units;
    let _: fn(&H) -> u64 = H::total_units;
    let _: fn(&H, u64) -> Decimal = H::amount;
    let _: [fn(&H) -> bool; 2] = [H::is_rounded, H::is_uniform];
    let _: [fn(&H, u32) -> &str; 2] = [H::node_name, H::color_name];
    let _: fn(&H, u32) -> Option<&str> = H::edge_name;
    let _: [fn(&H, u32) -> usize; 2] = [H::edge_position, H::node_position];
    let _: [fn(&H) -> Vec<u32>; 2] = [H::edges_in_input_order, H::nodes_in_input_order];
    let _: fn(&H, Box<dyn Fn(u32) -> Decimal + Sync>) -> H = H::with_weights;

    implements!(Slot: Plain + Copy);
    has_fields!(Slot { color: u32, edges: &[u32], ranks: &[u32] });
    let hypergraph = triangle();
    let slots: Vec<Slot> = hypergraph.slots_of(0u32).collect();
    assert_eq!(slots.len(), 2);
    let chosen: &(dyn Fn(u32) -> bool + Sync) = &|edge| edge > 0;
    assert_eq!(hypergraph.weight_of(chosen), Decimal::from(2u64));
}

#[test]
fn the_ecc_file() {
    let _: fn(&dyn AsRef<Path>) -> Result<Hypergraph, EccError> = |path| Hypergraph::open(path);
    let _: fn(&[u8]) -> Result<Hypergraph, EccError> = Hypergraph::from_ecc_bytes;
    let _: fn(&Hypergraph, &mut dyn Write) -> io::Result<()> = |graph, out| graph.write_ecc(out);
    implements!(EccError: Plain + Error + From<io::Error>);
    let _: fn(io::Error) -> EccError = EccError::Io;
    let _: fn(u64) -> EccError = EccError::NewerVersion;
    let _: fn(usize) -> EccError = EccError::Truncated;
    let _: fn(&'static str) -> EccError = EccError::Corrupted;
    assert!(matches!(Hypergraph::from_ecc_bytes(&[b'a'; 999]), Err(EccError::NotEcc)));
}

#[test]
fn decimals() {
    use ParseDecimalError::{Malformed, Negative, NotFinite, OutOfRange, TooPrecise};
    implements!(Decimal: Plain + Copy + Default + Ord + Hash + Display + From<u64>);
    implements!(Decimal: FromStr<Err = ParseDecimalError>);
    implements!(ParseDecimalError: Plain + Copy + Eq + Error);
    let _: [Decimal; 2] = [Decimal::ZERO, Decimal::ONE];
    let _: fn(u128, i32) -> Decimal = Decimal::new;
    let _: fn(Decimal) -> u128 = Decimal::digits;
    let _: fn(Decimal) -> i32 = Decimal::exponent;
    let _: fn(Decimal) -> f64 = Decimal::to_f64;
    let _: fn(Decimal, Decimal) -> f64 = Decimal::ratio;
    let _ = [Malformed, Negative, NotFinite, TooPrecise, OutOfRange];
}

#[test]
fn building() {
    implements!(Builder: Plain + Default);
    let _: fn() -> Builder = Builder::new;
    let _: fn(&mut Builder, &str) = Builder::add_node;
    let _: fn(&mut Builder, Vec<String>, &str, Decimal) =
        |builder, nodes, color, weight| builder.add_edge::<String>(nodes, color, weight);
    let _: fn(Builder) -> Result<Hypergraph, BuildError> = Builder::build;

    implements!(EdgeList: Plain + Default);
    has_fields!(EdgeList { node_names: Names, color_names: Names, edge_names: Names });
    has_fields!(EdgeList { ends: Vec<u64>, pins: Vec<u32>, colors: Vec<u32>, weights: Vec<Decimal> });
    let _: fn(&mut EdgeList, Vec<u32>, u32, Decimal) = EdgeList::push;
    let _: fn(EdgeList) -> Result<Hypergraph, BuildError> = EdgeList::build;

    implements!(BuildError: Plain + Eq + Error);
    let _: [fn(&'static str) -> BuildError; 2] = [BuildError::TooMany, BuildError::Invalid];
}

#[test]
fn names() {
    implements!(Interner: Plain + Default);
    let _: fn(&mut Interner, &str) -> u32 = Interner::intern;
    let _: fn(&Interner, &str) -> Option<u32> = Interner::find;
    let _: fn(&Interner, u32) -> &str = Interner::name;
    let _: fn(&Interner) -> usize = Interner::len;
    let _: fn(&Interner) -> bool = Interner::is_empty;
    let _: fn(&Interner) -> Names = Interner::to_names;

    implements!(Names: Plain + Clone + Default);
    let _: fn(&Names) -> usize = Names::len;
    let _: fn(&Names) -> bool = Names::is_empty;
    let _: fn(&Names) -> bool = Names::has_empty_name;
    let _: fn(&Names, usize) -> &str = Names::get;
    assert_eq!(Names::from_fn::<String>(2usize, |index: usize| index.to_string()).get(1), "1");
}

#[test]
fn assignments() {
    type A = Assignment;
    implements!(A: Plain + Clone + Default + Eq);
    has_fields!(A { other_colors: Vec<String> });
    let _: fn(&[u32]) -> A = A::from_coloring;
    let _: fn(&mut A, Vec<u32>, bool) = A::push;
    let _: fn(&A) -> usize = A::node_count;
    let _: fn(&A, u32) -> &[u32] = A::colors_of;
    let _: [fn(&A, u32) -> bool; 2] = [A::is_wildcard, A::is_given];
    let _: fn(&A, u32, u32) -> bool = A::serves;
    let _: fn(&A, &Hypergraph, u32) -> bool = A::satisfies;
    let _: fn(&A) -> Vec<u32> = A::main_colors;
    let _: for<'a> fn(&'a A, &'a Hypergraph, u32) -> &'a str = A::color_name;
}

#[test]
fn models_and_budgets() {
    implements!(Model: Plain + Copy + Default + Eq + Hash);
    let with_budget: [fn(u64) -> Model; 3] =
        [Model::MaxColors, Model::ExtraColors, Model::Wildcards];
    let name: fn(Model) -> &'static str = Model::name;
    assert_eq!(name(Model::Plain), "plain");
    assert_eq!(
        with_budget.map(|model| name(model(2))).join(" "),
        "max-colors extra-colors wildcards"
    );
    let _: fn(Model) -> bool = Model::gives_one_color;
    let _: fn(Model) -> Option<u64> = Model::budget;

    implements!(Budget: Plain + Copy + Eq + FromStr<Err = ParseBudgetError>);
    implements!(ParseBudgetError: Plain + Copy + Eq + Error);
    let _: fn(u64) -> Budget = Budget::Count;
    let _: fn(Decimal) -> Budget = Budget::Percent;
    let _: fn(Budget, usize) -> u64 = Budget::count;
}
