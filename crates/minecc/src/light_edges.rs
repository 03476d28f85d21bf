//! A second solve for the edges that rounding has made weightless.
//!
//! Weights are rounded down to 60 bits in all, so beside a weight of 1e20, those of 1 count for
//! nothing. Once the heavy edges are decided, they need only outweigh the light ones that are lost.
//! With their weights lowered to that, the light edges count again. No weight is raised, so the
//! second bound is true for the given weights too.

use crate::{Certificate, Decimal, EdgeId, Hypergraph};

/// An edge is *light* with fewer units than this, where rounding takes a visible part of its weight.
const LIGHT_UNITS: u64 = 1 << 20;

/// The hypergraph with its heavy edges lowered, if it is rounded and a light edge is lost.
pub(crate) fn lower_heavy_edges(
    hypergraph: &Hypergraph,
    is_lost: impl Fn(EdgeId) -> bool + Sync,
) -> Option<Hypergraph> {
    if !hypergraph.is_rounded() {
        return None;
    }
    let is_light = |edge| hypergraph.units(edge) < LIGHT_UNITS;
    let lost = hypergraph.weight_of(|edge| is_light(edge) && is_lost(edge));
    let places = lost.digits().checked_ilog10()? as i32 + 1;
    // The next power of ten, which adds no digit to the weights.
    let cap = Decimal::new(1, lost.exponent() + places);
    Some(hypergraph.with_weights(|edge| {
        if is_lost(edge) && !is_light(edge) {
            Decimal::ZERO
        } else {
            hypergraph.weight(edge).min(cap)
        }
    }))
}

/// A certificate in the units of `from`, written in those of `to`, if its numbers then fit.
pub(crate) fn convert(certificate: Certificate, from: Decimal, to: Decimal) -> Option<Certificate> {
    let power = |exponent: i32| 10u128.checked_pow(exponent.max(0) as u32);
    let shift = to.exponent() - from.exponent();
    let times = |number: u64, digits: u128, shift: i32| {
        u64::try_from(digits.checked_mul(number.into())?.checked_mul(power(shift)?)?).ok()
    };
    let shares = certificate.shares.into_iter().map(|share| times(share, from.digits(), -shift));
    // Only sizes are priced here, and their prices are in shares.
    let mut prices = certificate.prices;
    for (_, price) in prices.iter_mut().flat_map(|prices| &mut prices.of_colors) {
        *price = times(*price, from.digits(), -shift)?;
    }
    Some(Certificate {
        scale: times(certificate.scale, to.digits(), shift)?,
        shares: shares.collect::<Option<_>>()?,
        prices,
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::{optimum, random_hypergraph};
    use crate::{Builder, Decimal, EdgeId, Hypergraph, Options, Stop, solve};

    /// The hypergraph beside one more node, with edges of these weights in different colors.
    fn beside(hypergraph: &Hypergraph, weights: &[&str]) -> Hypergraph {
        let mut builder = Builder::new();
        for edge in 0..hypergraph.edge_count() as EdgeId {
            let nodes = hypergraph.nodes_of(edge).iter().map(|&node| hypergraph.node_name(node));
            let color = hypergraph.color_name(hypergraph.color(edge));
            builder.add_edge(nodes, color, hypergraph.weight(edge));
        }
        for (color, weight) in weights.iter().enumerate() {
            builder.add_edge(["heavy"], &color.to_string(), weight.parse().unwrap());
        }
        builder.build().unwrap()
    }

    #[test]
    fn light_edges_are_solved_beside_a_huge_weight() {
        let mut rng = fastrand::Rng::with_seed(1);
        let options = Options { exact: true, ..Options::default() };
        for round in 0..200 {
            let light = random_hypergraph(&mut rng, round % 2 == 0);
            let best = light.amount(optimum(&light));
            for huge in ["1e20", "1e300"] {
                let solution = solve(&beside(&light, &[huge]), &options).unwrap();
                assert_eq!((solution.cost, solution.lower_bound), (best, best));
                assert_eq!(solution.stop, Stop::Optimal);
            }
            let solution = solve(&beside(&light, &["3e20", "1e20"]), &options).unwrap();
            let whole = |number: Decimal| number.to_string().parse::<u128>().unwrap();
            assert_eq!(whole(solution.cost), 10u128.pow(20) + whole(best));
        }
    }

    #[test]
    fn the_optimum_of_rounded_weights_has_its_own_stop() {
        let mut builder = Builder::new();
        builder.add_edge(["a"], "red", "0.12345678901234567".parse().unwrap());
        builder.add_edge(["a"], "blue", "9876.5432109876543".parse().unwrap());
        let options = Options { exact: true, ..Options::default() };
        let solution = solve(&builder.build().unwrap(), &options).unwrap();
        assert_eq!((solution.stop, solution.optimal), (Stop::Rounding, false));
        assert!(solution.gap() < 1e-12);
    }
}
