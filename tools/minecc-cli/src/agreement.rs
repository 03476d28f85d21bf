//! How well a coloring agrees with known labels.

use minecc::{ColorId, Hypergraph};
use minecc_formats::Labels;
use std::collections::HashMap;
use std::hash::Hash;

pub struct Agreement {
    /// The nodes that have a label. Only they count.
    pub nodes: usize,
    /// The share of them whose color has their label's name.
    pub accuracy: f64,
    pub adjusted_rand_index: f64,
}

impl Agreement {
    pub fn new(hypergraph: &Hypergraph, coloring: &[ColorId], truth: &Labels) -> Self {
        let pairs: Vec<(u32, u32)> = coloring
            .iter()
            .zip(&truth.of_node)
            .filter_map(|(&color, &label)| Some((color, label?)))
            .collect();
        let is_right = |&&(color, label): &&(u32, u32)| {
            (color as usize) < hypergraph.color_count()
                && hypergraph.color_name(color) == truth.names[label as usize]
        };
        let accuracy = pairs.iter().filter(is_right).count() as f64 / pairs.len() as f64;
        Self { nodes: pairs.len(), accuracy, adjusted_rand_index: adjusted_rand_index(&pairs) }
    }
}

/// Hubert and Arabie's index of two partitions, given as each item's two classes.
fn adjusted_rand_index(items: &[(u32, u32)]) -> f64 {
    let both = pairs_together(items.iter());
    let (first, second) = (
        pairs_together(items.iter().map(|item| item.0)),
        pairs_together(items.iter().map(|item| item.1)),
    );
    if both == first && both == second {
        return 1.0;
    }
    let expected = first * second / pairs_together(items.iter().map(|_| ()));
    (both - expected) / ((first + second) / 2.0 - expected)
}

fn pairs_together<T: Hash + Eq>(classes: impl Iterator<Item = T>) -> f64 {
    let mut sizes: HashMap<T, u64> = HashMap::new();
    classes.for_each(|class| *sizes.entry(class).or_default() += 1);
    sizes.values().map(|size| size * (size - 1) / 2).sum::<u64>() as f64
}

#[cfg(test)]
mod tests {
    use super::adjusted_rand_index;

    #[test]
    fn matches_values_worked_by_hand() {
        let index = |a: &[u32], b: &[u32]| {
            adjusted_rand_index(&a.iter().copied().zip(b.iter().copied()).collect::<Vec<_>>())
        };
        assert_eq!(index(&[0, 0, 1, 1], &[5, 5, 3, 3]), 1.0);
        assert_eq!(index(&[0], &[1]), 1.0);
        assert!((index(&[0, 0, 1, 1], &[0, 1, 0, 1]) + 0.5).abs() < 1e-12);
        assert!((index(&[0, 0, 1, 1], &[0, 0, 1, 2]) - 4.0 / 7.0).abs() < 1e-12);
    }
}
