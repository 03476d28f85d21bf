//! Pieces of an instance that do not affect one another, unless they share a budget.

use crate::auto::parameters::components::COMPONENTS_PER_TASK;
use crate::auto::problem::forest::{Components, Forest};
use crate::auto::problem::instance::Instance;
use crate::auto::problem::part::{Part, Selection};
use crate::auto::problem::types::NONE;
use crate::rows::{Rows, map_shards};
use minecc_parallel::map_chunks;

impl Components {
    /// The connected components.
    pub fn new(instance: &Instance) -> Self {
        let forest = Forest::new(instance.node_count());
        map_shards(&instance.pins.starts, |edges| {
            for edge in edges {
                forest.join(instance.pins.get(edge).iter().map(|&slot| instance.node_of(slot)));
            }
        });
        forest.into_components(|_| true)
    }

    /// The nodes of each component.
    pub fn nodes(&self) -> Rows {
        Rows::grouped(self.labels.len(), self.count, |node| {
            Some(self.labels[node]).filter(|&label| label != NONE)
        })
    }

    /// The `wanted` components, each as an instance.
    pub fn parts(&self, instance: &Instance, wanted: &[u32]) -> Vec<Part> {
        let mut places = vec![None; self.count];
        wanted.iter().zip(0..).for_each(|(&label, place)| places[label as usize] = Some(place));
        let place = |slot| places[self.labels[instance.node_of(slot)] as usize];
        let slots = Rows::grouped(instance.slot_count(), wanted.len(), |slot| place(slot as u32));
        let edges = Rows::grouped(instance.edge_count(), wanted.len(), |edge| {
            place(instance.pins.get(edge)[0])
        });
        let numbering = instance.numbering();
        let part = |place| {
            let selection = Selection {
                slots: slots.get(place).to_vec(),
                edges: edges.get(place).to_vec(),
                merges_twins: false,
                coupling: instance.coupling.clone(),
                numbering: &numbering,
            };
            instance.extract(selection, |slot| instance.bases[slot], |node| instance.rules[node])
        };
        let parts = map_chunks(wanted.len(), COMPONENTS_PER_TASK, |places| {
            places.map(part).collect::<Vec<_>>()
        });
        parts.into_iter().flatten().collect()
    }

    pub fn all_parts(&self, instance: &Instance) -> Vec<Part> {
        self.parts(instance, &(0..self.count as u32).collect::<Vec<_>>())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::auto::testing::{best_choice, reduced_instances};

    #[test]
    fn optima_add_up() {
        for instance in reduced_instances(2000).filter(|instance| instance.budget().is_none()) {
            let parts = Components::new(&instance).all_parts(&instance);
            let optima = parts.iter().map(|part| best_choice(&part.instance).0);
            assert_eq!(optima.sum::<i128>(), best_choice(&instance).0);
        }
    }
}
