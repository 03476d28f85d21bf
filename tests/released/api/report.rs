//! `minecc-report`

use crate::Plain;
use minecc::{Assignment, Decimal, Hypergraph, LpSizes, Model, Progress, Solution, Stop};
use minecc_check::{ProofError, Recount, Rules, Verdict};
use minecc_report::{Agreement, Cluster, Evidence, Facts, Line, Quality, SweepRow, Value};
use std::path::Path;
use std::time::Duration;

#[test]
fn reexports() {
    let _: fn(minecc_report::Recount) = |_: Recount| ();
}

#[test]
fn figures() {
    implements!(Quality: Plain + Copy + Eq);
    has_fields!(Quality { cost: Decimal, bound: Decimal });
    let _: fn(Decimal, Decimal) -> Quality = Quality::new;
    let _: fn(&Progress) -> Option<Quality> = Quality::at;
    let _: fn(Quality) -> bool = Quality::is_optimal;
    let _: [fn(Quality) -> f64; 2] = [Quality::ratio, Quality::gap];
    let _: [fn(Quality) -> String; 2] = [Quality::short_cost, Quality::short_gap];
    let _: fn(Decimal, Decimal) -> f64 = minecc_report::satisfied_share;

    implements!(Agreement: Plain + Copy + PartialEq);
    has_fields!(Agreement { nodes: usize, accuracy: f64, accuracy_of_any_color: f64 });
    has_fields!(Agreement { adjusted_rand_index: f64 });
    let _: fn(&Recount, &[Option<u32>], &[String]) -> Agreement = Agreement::new;
}

#[test]
fn clusters() {
    use minecc_report::{
        active_colors, clusters, collapse_hint, color_table, edges_by_color, solution_hint,
    };
    implements!(Cluster: Plain + Clone + Default + Eq);
    has_fields!(Cluster { color: u32, nodes: usize, unsupported_nodes: usize, edges: usize });
    has_fields!(Cluster { satisfied_edges: usize, units: u64, satisfied_units: u64 });
    let _: fn(&Cluster) -> f64 = Cluster::satisfied_share;
    let _: fn(&Cluster) -> bool = Cluster::is_active;
    let _: [fn(&Recount) -> Vec<Cluster>; 2] = [clusters, edges_by_color];
    let _: fn(&Hypergraph, &[Cluster]) -> String = color_table;
    let _: fn(&[Cluster]) -> usize = active_colors;
    let _: fn(&Recount, &[Cluster]) -> Option<String> = collapse_hint;
    let _: fn(&Solution, &Recount, &[Cluster]) -> Option<String> = solution_hint;
}

#[test]
fn facts() {
    implements!(Facts: Plain + Clone + Default);
    let _: [fn(&Hypergraph) -> Facts; 2] = [Facts::about, Facts::stats];
    let _: fn(&Hypergraph, &[SweepRow]) -> Facts = Facts::of_sweep;
    let _: fn(&mut Facts, &'static str, Box<dyn std::fmt::Display>) = Facts::line;
    let _: fn(&mut Facts, String) = Facts::table;
    let _: fn(&mut Facts, &'static str, Option<f64>) = Facts::key;
    let _: fn(&Facts) -> &[Line] = Facts::lines;
    let _: fn(&Facts) -> String = Facts::to_text;
    let _: fn(&mut Facts, LpSizes) = Facts::add_lp_sizes;
    let _: fn(&mut Facts, &Solution) = Facts::add_solution;
    let _: fn(&mut Facts, &Solution, Duration) = Facts::add_time;
    let _: fn(&mut Facts, &Recount, &[Cluster], Decimal) = Facts::add_support;
    let _: fn(&mut Facts, &Recount, Agreement) = Facts::add_agreement;
    let _: fn(&mut Facts, &Recount) = Facts::add_clusters;
    let _: fn(&mut Facts, &str, &Recount, &Rules, &Evidence) -> Vec<String> =
        Facts::add_verification;

    implements!(Line: Plain + Clone);
    has_fields!(Line { label: &'static str, text: String });
    implements!(Evidence: Plain + Clone + Default);
    has_fields!(Evidence { certificate: Option<Verdict> });
    let _: fn(&mut Evidence, &Path, Result<Decimal, ProofError>) = Evidence::set_proof;
}

#[test]
fn values() {
    use Value::{Count, Exact, Flag, Float, List, Null, Object, Text};
    implements!(Value: Plain + Clone + From<Facts> + From<bool> + From<u64> + From<usize>);
    implements!(Value: From<Decimal> + From<f64> + for<'a> From<&'a str>);
    implements!(Value: From<Option<Facts>> + FromIterator<Facts>);
    let _: fn(bool) -> Value = Flag;
    let _: fn(u64) -> Value = Count;
    let _: fn(Decimal) -> Value = Exact;
    let _: fn(f64) -> Value = Float;
    let _: fn(String) -> Value = Text;
    let _: fn(Vec<Value>) -> Value = List;
    let _: fn(Vec<(&'static str, Value)>) -> Value = Object;
    // The enum is exhaustive, so a new variant would break a dependent's match.
    let _: fn(Value) = |value| match value {
        Null | Flag(_) | Count(_) | Exact(_) | Float(_) | Text(_) | List(_) | Object(_) => (),
    };
}

#[test]
fn sweeps() {
    implements!(SweepRow: Plain + Copy);
    has_fields!(SweepRow { model: Model, budget_used: u64, quality: Quality });
    has_fields!(SweepRow { satisfied_share: f64, active_colors: usize, stop: Stop });
    let _: fn(&Hypergraph, &Solution) -> Result<SweepRow, minecc_check::Error> = SweepRow::new;
    let _: fn(&[SweepRow]) -> String = minecc_report::sweep_table;
    let _: fn(&[SweepRow], &[Model]) -> Vec<String> = minecc_report::sweep_stops;
}

#[test]
fn pages() {
    let _: fn(&str, &Recount) -> String = minecc_report::card;
    let _: fn(&str, &Recount, &Solution) -> String = minecc_report::page;
    let _: fn(&str, &Hypergraph, &[SweepRow]) -> String = minecc_report::sweep_page;
}

#[test]
fn text() {
    let _: [fn(Decimal) -> String; 2] = [minecc_report::short, minecc_report::short_bound];
    let _: fn(&str) -> String = minecc_report::shorten;
    let _: fn(&[Vec<String>], usize) -> String = minecc_report::align;
    let _: fn(Stop) -> Option<&'static str> = minecc_report::stop_reason;
    let _: fn(&Progress) -> String = minecc_report::progress_line;
    let _: fn(&Hypergraph) -> Option<String> = minecc_report::rounding_warning;
    let _: fn(&Hypergraph, &Assignment, Model) -> Option<String> = minecc_report::fixed_warning;
    let _: fn(&Recount, &Rules) -> Option<String> = minecc_report::start_warning;
}
