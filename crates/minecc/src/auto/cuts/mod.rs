//! Cutting planes, which make the LP stronger.

pub mod majority;
pub mod triples;

#[cfg(test)]
mod tests {
    use super::triples::violated_triples;
    use crate::auto::problem::instance::Instance;
    use crate::auto::testing::{SCALE, best_choice, climbed};
    use crate::{Builder, Decimal, Model};

    #[test]
    fn a_majority_closes_the_gap_of_a_triangle() {
        let mut builder = Builder::new();
        for (nodes, color) in [(["a", "b"], "red"), (["b", "c"], "blue"), (["a", "c"], "green")] {
            builder.add_edge(nodes, color, Decimal::ONE);
        }
        let triangle = Instance::whole(&builder.build().unwrap(), SCALE, Model::Plain, None, false);
        let triangle = crate::auto::presolve::reduce::reduce_or_give_up(
            &triangle,
            |_| Default::default(),
            || false,
        );
        let triangle = triangle.unwrap().part.instance;
        let bound =
            |instance| climbed(instance, 500).estimate(instance).upper as f64 / SCALE as f64;
        let triples = violated_triples(&triangle, &climbed(&triangle, 500).fractions(&triangle), 3);
        let tighter = triangle.with_majorities(&triples, 3);
        assert!(bound(&triangle) > 1.49 && bound(&tighter) < 1.01);
        assert_eq!(best_choice(&tighter).0, best_choice(&triangle).0);
    }
}
