//! Colors from numbers and times.

use crate::{load, mentions, refuses};
use minecc_hypergraph::Hypergraph;

/// A table with a pair of nodes for each value.
fn table(values: &[&str]) -> String {
    let rows = values.iter().enumerate().map(|(row, value)| format!("n{row},hub,\"{value}\"\n"));
    format!("source,target,color\n{}", rows.collect::<String>())
}

fn colors(hypergraph: &Hypergraph) -> Vec<&str> {
    let edges = hypergraph.edges_in_input_order().into_iter();
    edges.map(|edge| hypergraph.color_name(hypergraph.color(edge))).collect()
}

#[track_caller]
fn bins(values: &[&str], flags: &str, expected: &[&str]) {
    assert_eq!(colors(&load("in.csv", table(values), flags).unwrap().hypergraph), expected);
}

#[test]
fn an_edges_bin_follows_the_number_of_smaller_values() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..200 {
        let values: Vec<i64> = (0..rng.usize(1..40)).map(|_| rng.i64(-12..12)).collect();
        let count = rng.usize(1..12);
        let bin = |value| count * values.iter().filter(|&&it| it < value).count() / values.len();
        let spell = |value: &i64| format!("{value}{}", ["", ".0"][rng.usize(..2)]);
        let texts: Vec<String> = values.iter().map(spell).collect();
        let text = table(&texts.iter().map(String::as_str).collect::<Vec<_>>());
        let hypergraph = load("in.csv", text, &format!("bins={count}")).unwrap().hypergraph;
        let found: Vec<_> =
            hypergraph.edges_in_input_order().iter().map(|&e| hypergraph.color(e)).collect();
        for (&a, color_a) in values.iter().zip(&found) {
            for (&b, color_b) in values.iter().zip(&found) {
                assert_eq!(bin(a).cmp(&bin(b)), color_a.cmp(color_b), "{texts:?} in {count}");
            }
        }
    }
}

#[test]
fn a_bin_is_named_by_its_range() {
    bins(&["10", "-1.5", "9", "10"], "bins=2", &["10", "-1.5..9", "-1.5..9", "10"]);
    let close = ["1700000000000000001", "1700000000000000000"];
    bins(&close, "bins=2", &close);
    bins(&["1:00 PM", "09:30", "12:10 AM"], "bins=1", &["12:10 AM..1:00 PM"; 3]);
}

#[test]
fn periods_of_the_calendar() {
    let dates = ["2021-01-03T23:59:59.5", "2021-01-04 00:00", "2020/12/31", "2021-04-01"];
    bins(&dates, "bins=day", &["2021-01-03", "2021-01-04", "2020-12-31", "2021-04-01"]);
    bins(&dates, "bins=week", &["2020-W53", "2021-W01", "2020-W53", "2021-W13"]);
    bins(&dates, "bins=month", &["2021-01", "2021-01", "2020-12", "2021-04"]);
    bins(&dates, "bins=quarter", &["2021-Q1", "2021-Q1", "2020-Q4", "2021-Q2"]);
    bins(&dates, "bins=year", &["2021", "2021", "2020", "2021"]);
}

#[test]
fn zones_order_times_and_leave_the_day_as_written() {
    let times = ["2021-03-04T23:30:00Z", "2021-03-05T00:30:00+02:00"];
    bins(&times, "bins=1", &["2021-03-05T00:30:00+02:00..2021-03-04T23:30:00Z"; 2]);
    bins(&times, "bins=day", &["2021-03-04", "2021-03-05"]);
}

#[test]
fn an_ambiguous_date_needs_its_column_or_a_flag() {
    let doubtful = ["03/04/2021", "05/05/2021"];
    refuses(
        "in.csv",
        table(&doubtful),
        "bins=month",
        &["`03/04/2021` is ambiguous", "--date-order"],
    );
    bins(&doubtful, "bins=month day-first", &["2021-04", "2021-05"]);
    bins(&["03/04/2021", "25/04/2021"], "bins=month", &["2021-04", "2021-04"]);
    bins(&["03/04/2021", "4/25/2021 9:05 AM"], "bins=month", &["2021-03", "2021-04"]);
    let both = table(&["25.04.2021", "26.04.2021", "04.27.2021"]);
    refuses("in.csv", both, "bins=2", &["line 4", "`04.27.2021`", "day first"]);
}

#[test]
fn a_value_with_no_place_is_a_bad_row() {
    for stray in ["soon", "2021-02-30", "2021-03-04T25:00", "3/4/21", "7", "09:30", "nan", "é:"] {
        let text = table(&["2021-03-04", stray, "2021-03-05"]);
        refuses("in.csv", &text, "bins=2", &["line 3", &format!("`{stray}`")]);
        let mut options = crate::options("bins=2");
        options.skip_bad_rows = true;
        let file = tempfile::NamedTempFile::with_suffix(".csv").unwrap();
        std::fs::write(&file, text).unwrap();
        let loaded = minecc_formats::read(file.path(), &options).unwrap();
        assert_eq!(colors(&loaded.hypergraph), ["2021-03-04", "2021-03-05"]);
    }
    refuses("in.csv", table(&["1", "2"]), "bins=month", &["`1` is a number", "--bins 10"]);
}

#[test]
fn bins_count_edges_and_not_rows() {
    let text = "edge,node,color\na,1,5\na,2,5\na,3,5\na,4,5\nb,1,6\nc,1,7\nd,1,8\n";
    let hypergraph = load("in.csv", text, "bins=2").unwrap().hypergraph;
    assert_eq!(colors(&hypergraph), ["5..6", "5..6", "7..8", "7..8"]);
}

#[test]
fn a_color_for_each_edge_gets_a_warning_and_its_ecc_file_takes_bins() {
    let values: Vec<String> = (0..40).map(|value| value.to_string()).collect();
    let text = table(&values.iter().map(String::as_str).collect::<Vec<_>>());
    let plain = load("in.csv", &text, "").unwrap();
    mentions(&plain.notes.concat(), &["nearly every edge has a color of its own", "--bins"]);
    let ecc = |hypergraph: &Hypergraph| {
        let mut bytes = Vec::new();
        hypergraph.write_ecc(&mut bytes).unwrap();
        bytes
    };
    let binned = load("in.ecc", ecc(&plain.hypergraph), "bins=4").unwrap();
    assert!(binned.notes.is_empty() && binned.hypergraph.has_ordered_colors());
    assert_eq!(ecc(&binned.hypergraph), ecc(&load("in.csv", text, "bins=4").unwrap().hypergraph));
}
