//! Certificates of version 2, which have the prices of a limit.

use crate::{load, mentions, round_trip::hostile_hypergraph};
use minecc_check::{Rules, Split};
use minecc_formats::{ReadOptions, Verdict, check_certificate_under, write_priced_certificate};
use minecc_hypergraph::{Builder, ColorPrices, Decimal, Fairness, Hypergraph, Limit};

/// Hostile names, in edges that meet so often that prices matter.
fn contested(rng: &mut fastrand::Rng, weight: Decimal) -> Hypergraph {
    let mut drawn = std::iter::repeat_with(|| hostile_hypergraph(rng));
    let names = drawn.find(|names| names.pin_count() > 0).unwrap();
    let mut builder = Builder::new();
    for _ in 0..12 {
        let nodes = [(); 2].map(|()| names.node_name(rng.u32(..names.node_count() as u32)));
        builder.add_edge(nodes, names.color_name(rng.u32(..names.color_count() as u32)), weight);
    }
    builder.build().unwrap()
}

#[test]
fn a_file_proves_what_its_shares_and_prices_do_whatever_the_names_and_the_unit() {
    let mut rng = fastrand::Rng::with_seed(3);
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut changed_by_prices = [0; 3];
    for round in 0..600 {
        let unit = Decimal::new(rng.u128(1..30), rng.i32(-2..3));
        let hypergraph = contested(&mut rng, unit);
        let colors = 0..hypergraph.color_count() as u32;
        let limits =
            [Limit::max_size(2), Limit::protect(0, Decimal::ZERO), Limit::fair(Fairness::Share)];
        let limit = limits[round % 3];
        let of_colors = colors.map(|color| (color, rng.u64(1..5))).collect();
        let prices = ColorPrices { divisor: 2, of_colors };
        let shares: Vec<u64> = (0..hypergraph.pin_count()).map(|_| rng.u64(..4)).collect();
        write_priced_certificate(&hypergraph, 12, &shares, Some((limit, &prices)), file.path())
            .unwrap();

        let unpriced = Split::from_units(&hypergraph, 12, &shares).unwrap();
        let priced = unpriced.clone().with_prices(&prices).unwrap();
        for other in limits {
            let rules = Rules::default().with_limit(Some(other));
            let read =
                check_certificate_under(&hypergraph, &rules, file.path(), &ReadOptions::default());
            let expected = if other == limit { &priced } else { &unpriced }.verdict_under(&rules);
            assert!(matches!(expected, Verdict::Proves { .. }));
            assert_eq!(read.unwrap(), expected);
            changed_by_prices[round % 3] += usize::from(expected != unpriced.verdict_under(&rules));
        }
    }
    assert!(changed_by_prices.iter().all(|&count| count > 20), "{changed_by_prices:?}");
}

#[test]
fn false_and_malformed_prices_are_told_apart() {
    let hypergraph = load("a.txt", "a,b x\nb,c y\n", "").unwrap().hypergraph;
    let file = tempfile::NamedTempFile::new().unwrap();
    let check = |text: &str| {
        std::fs::write(&file, format!("minecc-certificate {text}")).unwrap();
        check_certificate_under(
            &hypergraph,
            &Rules::default(),
            file.path(),
            &ReadOptions::default(),
        )
    };
    let header = "2 scale=1 divisor=1 limit=fair";
    for (rows, words) in [
        ("price\tz\t1", ["line 2", "no edge has the color `z`"]),
        ("price\tx\t1\nprice\tx\t1", ["line 3", "`x` has a second price"]),
    ] {
        let Ok(Verdict::Invalid(message)) = check(&format!("{header}\n{rows}")) else {
            panic!("{rows}")
        };
        mentions(&message, &words);
    }
    for (text, words) in [
        (&format!("{header}\nprice\tx\t-1")[..], ["line 2", "the price `-1`"]),
        ("1 scale=1\nprice\tx\t1", ["line 2", "the edge `price`"]),
        ("2 scale=1", ["line 1", "divisor=D"]),
        ("2 scale=1 divisor=1 limit=size", ["line 1", "limit=max-size"]),
        ("2 scale=1 divisor=0.5 limit=fair", ["line 1", "the divisor `0.5`"]),
        ("2 divisor=1 scale=1 limit=fair", ["line 1", "expected `scale=N`"]),
    ] {
        mentions(&check(text).unwrap_err().to_string(), &words);
    }
    let prices = ColorPrices { divisor: 1, of_colors: vec![(2, 1)] };
    let priced = Some((Limit::max_size(2), &prices));
    let written = write_priced_certificate(&hypergraph, 1, &[0; 4], priced, file.path());
    mentions(&written.unwrap_err().to_string(), &["color that no edge has"]);
}
