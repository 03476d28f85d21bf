//! How well a coloring agrees with known labels.

use crate::Recount;
use minecc::ColorId;
use std::collections::HashMap;
use std::hash::Hash;

/// A coloring measured against known labels.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Agreement {
    /// The nodes that have a label. Only they count.
    pub nodes: usize,
    /// The share of them whose main color has their label's name; NaN if there are none.
    pub accuracy: f64,
    /// The share of them with any color of their label's name. Being a wildcard does not count.
    pub accuracy_of_any_color: f64,
    /// Hubert and Arabie's index of the main colors: 1 for the same groups under any names, and about 0 for chance.
    pub adjusted_rand_index: f64,
}

/// The two classes of one node.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Classes {
    color: ColorId,
    label: u32,
}

impl Agreement {
    /// `labels` is indexed by node, and gives the place of each known label in `names`.
    pub fn new(recount: &Recount, labels: &[Option<u32>], names: &[String]) -> Self {
        let mut labelled = Vec::new();
        let mut main_is_right = 0usize;
        let mut any_is_right = 0usize;
        for (node, (&color, &label)) in (0..).zip(recount.coloring().iter().zip(labels)) {
            let Some(label) = label else { continue };
            labelled.push(Classes { color, label });
            let name = names.get(label as usize).map(String::as_str);
            let is_right = |&color: &ColorId| name == Some(recount.color_name(color));
            let place = recount.colors_of(node).iter().position(is_right);
            main_is_right += usize::from(place == Some(0));
            any_is_right += usize::from(place.is_some());
        }
        Self {
            nodes: labelled.len(),
            accuracy: main_is_right as f64 / labelled.len() as f64,
            accuracy_of_any_color: any_is_right as f64 / labelled.len() as f64,
            adjusted_rand_index: adjusted_rand_index(&labelled),
        }
    }
}

fn adjusted_rand_index(nodes: &[Classes]) -> f64 {
    let by_both = pairs_together(nodes.iter());
    let by_color = pairs_together(nodes.iter().map(|node| node.color));
    let by_label = pairs_together(nodes.iter().map(|node| node.label));
    if by_both == by_color && by_both == by_label {
        return 1.0;
    }
    let expected = by_color * by_label / pairs_among(nodes.len() as u64) as f64;
    (by_both - expected) / ((by_color + by_label) / 2.0 - expected)
}

/// The number of pairs of items that are in one class.
fn pairs_together<T: Hash + Eq>(classes: impl Iterator<Item = T>) -> f64 {
    let mut sizes: HashMap<T, u64> = HashMap::new();
    for class in classes {
        *sizes.entry(class).or_default() += 1;
    }
    sizes.into_values().map(pairs_among).sum::<u64>() as f64
}

fn pairs_among(items: u64) -> u64 {
    items * items.saturating_sub(1) / 2
}

#[cfg(test)]
mod tests {
    use super::{Classes, adjusted_rand_index};

    fn index(colors: &[u32], labels: &[u32]) -> f64 {
        let nodes = colors.iter().zip(labels).map(|(&color, &label)| Classes { color, label });
        adjusted_rand_index(&nodes.collect::<Vec<_>>())
    }

    #[test]
    fn matches_values_worked_by_hand() {
        assert_eq!(index(&[0, 0, 1, 1], &[5, 5, 3, 3]), 1.0);
        assert_eq!(index(&[0], &[1]), 1.0);
        assert!((index(&[0, 0, 1, 1], &[0, 1, 0, 1]) + 0.5).abs() < 1e-12);
        assert!((index(&[0, 0, 1, 1], &[0, 0, 1, 2]) - 4.0 / 7.0).abs() < 1e-12);
    }
}
