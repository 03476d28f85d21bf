//! A node's rule: the one thing in which the models differ.
//!
//! A node takes some of its slots for free, and may be allowed to buy more. Given a load on each
//! slot, the rule says what the node keeps at best, and what it loses by having or lacking a slot.
//!
//! | Model | Free | Purchase | Best, for loads l₁ ≥ l₂ ≥ … and the price λ |
//! |---|---|---|---|
//! | plain | 1 | | l₁ |
//! | `max-colors` | B | | l₁ + … + l_B |
//! | `extra-colors` | 1 | a slot | l₁ + (l₂ − λ)⁺ + (l₃ − λ)⁺ + … |
//! | `wildcards` | 1 | all slots | l₁ + (l₂ + l₃ + … − λ)⁺ |

use super::types::Weight;

/// What one unit of the budget buys at a node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Purchase {
    #[default]
    Nothing,
    /// One more slot.
    Slot,
    /// All its slots.
    Wildcard,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Rule {
    /// The slots that cost nothing. With a purchase, it is at most 1.
    pub free: u32,
    pub purchase: Purchase,
    /// Whether dominance has removed slots that carry load. A proof's checker still sees them, so
    /// the search must not deny the node the slots that dominate them.
    pub hides_slots: bool,
}

/// Where a node's free slots end, by load.
#[derive(Clone, Copy)]
pub struct Ranking {
    /// The sum of the loads that fit in the free slots.
    pub free_sum: Weight,
    /// The least of them; `Weight::MAX` with no free slot, and 0 with one to spare.
    pub last_in: Weight,
    /// The largest of the other loads, or 0.
    pub first_out: Weight,
    pub total: Weight,
}

/// How much less than its best a node keeps if it must have a slot, and if it must lack it.
#[derive(Clone, Copy)]
pub struct Penalty {
    pub has: Weight,
    pub lacks: Weight,
}

impl Rule {
    pub fn new(free: usize, purchase: Purchase) -> Self {
        Self { free: free as u32, purchase, hides_slots: false }
    }

    /// The purchases of a node that has this many slots.
    #[inline]
    pub fn spent(self, chosen: u32) -> u32 {
        let beyond = chosen.saturating_sub(self.free);
        if self.purchase == Purchase::Wildcard { beyond.min(1) } else { beyond }
    }

    /// Whether a node can have just these of its slots.
    pub fn admits(self, chosen: &[bool]) -> bool {
        let count = chosen.iter().filter(|&&on| on).count();
        match self.purchase {
            _ if count <= self.free as usize => true,
            Purchase::Nothing => false,
            Purchase::Slot => true,
            Purchase::Wildcard => count == chosen.len(),
        }
    }

    /// The purchases of a node that has these fractions of its slots. A wildcard's is in each.
    #[inline]
    pub fn spent_of_fractions(self, fractions: &[f64]) -> f64 {
        let beyond = || (fractions.iter().sum::<f64>() - f64::from(self.free)).max(0.0);
        match self.purchase {
            Purchase::Nothing => 0.0,
            Purchase::Slot => beyond(),
            Purchase::Wildcard => {
                beyond() / (fractions.len() as f64 - f64::from(self.free)).max(1.0)
            }
        }
    }

    #[inline]
    pub fn rank(self, loads: &[Weight]) -> Ranking {
        let mut largest = 0;
        let mut second = 0;
        let mut total = 0;
        for &load in loads {
            second = second.max(load.min(largest));
            largest = largest.max(load);
            total += load;
        }
        match self.free as usize {
            0 => Ranking { free_sum: 0, last_in: Weight::MAX, first_out: largest, total },
            1 => Ranking { free_sum: largest, last_in: largest, first_out: second, total },
            free if free > loads.len() => {
                Ranking { free_sum: total, last_in: 0, first_out: 0, total }
            }
            free => {
                let mut loads = loads.to_vec();
                let (above, &mut last_in, below) =
                    loads.select_nth_unstable_by(free - 1, |a, b| b.cmp(a));
                let first_out = below.iter().copied().max().unwrap_or(0);
                Ranking {
                    free_sum: above.iter().sum::<Weight>() + last_in,
                    last_in,
                    first_out,
                    total,
                }
            }
        }
    }

    /// Visits what each possible purchase would add to the free slots.
    #[inline]
    pub fn for_each_surplus(self, loads: &[Weight], mut visit: impl FnMut(Weight)) {
        match self.purchase {
            Purchase::Nothing => {}
            Purchase::Slot => {
                let free = (self.free > 0).then(|| heaviest(loads));
                let others = loads.iter().enumerate().filter(|&(slot, _)| Some(slot) != free);
                others.for_each(|(_, &load)| visit(load));
            }
            Purchase::Wildcard => {
                let ranking = self.rank(loads);
                visit(ranking.total - ranking.free_sum);
            }
        }
    }

    /// The most that the node keeps of these loads, less what it pays.
    #[inline]
    pub fn best(self, loads: &[Weight], price: Weight) -> Weight {
        let mut best = self.rank(loads).free_sum;
        self.for_each_surplus(loads, |surplus| best += (surplus - price).max(0));
        best
    }

    /// The penalty of a slot with this load, among loads with this ranking.
    #[inline]
    pub fn penalty(self, ranking: Ranking, load: Weight, price: Weight) -> Penalty {
        let swap = |price: Weight| Penalty {
            has: (ranking.last_in.min(price) - load).max(0),
            lacks: (load - ranking.first_out.min(price)).max(0),
        };
        match self.purchase {
            Purchase::Nothing => swap(Weight::MAX),
            Purchase::Slot => swap(price),
            Purchase::Wildcard => {
                let advantage = ranking.total - price - ranking.free_sum;
                let single = swap(Weight::MAX);
                Penalty {
                    has: single.has.min((-advantage).max(0)),
                    lacks: advantage.max(0) + single.lacks,
                }
            }
        }
    }
}

/// The first of the largest loads.
#[inline]
pub fn heaviest(loads: &[Weight]) -> usize {
    (1..loads.len()).fold(0, |best, slot| if loads[slot] > loads[best] { slot } else { best })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_best_and_the_penalties_equal_trying_every_set() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let purchase = rng.choice([Purchase::Nothing, Purchase::Slot, Purchase::Wildcard]);
            let purchase = purchase.unwrap();
            let free = if purchase == Purchase::Nothing { 1..5 } else { 0..2 };
            let rule = Rule::new(rng.usize(free), purchase);
            let price = rng.i64(0..12);
            let loads: Vec<Weight> = (0..rng.usize(1..5)).map(|_| rng.i64(0..7)).collect();
            let all = (1u32 << loads.len()) - 1;
            let value = |set: u32| {
                let spent = rule.spent(set.count_ones());
                let kept = (0..loads.len()).filter(|i| set >> i & 1 == 1).map(|i| loads[i]);
                let is_allowed = spent == 0
                    || purchase == Purchase::Slot
                    || purchase == Purchase::Wildcard && set == all;
                is_allowed.then(|| kept.sum::<Weight>() - Weight::from(spent) * price)
            };
            let best_of = |mask: u32, wanted: u32| {
                (0..=all).filter(|set| set & mask == wanted).filter_map(value).max().unwrap()
            };
            let best = best_of(0, 0);
            assert_eq!(rule.best(&loads, price), best);
            for (slot, &load) in loads.iter().enumerate() {
                let penalty = rule.penalty(rule.rank(&loads), load, price);
                assert_eq!(best - penalty.has, best_of(1 << slot, 1 << slot));
                assert_eq!(best - penalty.lacks, best_of(1 << slot, 0));
            }
        }
    }
}
