//! The subsolvers that work on the reduced instance.

mod anneal;
mod bound;
mod choice;
mod search;

use super::subsolver::Subsolver;

pub use choice::local_search;
pub use search::finish_briefly;

pub fn all() -> Vec<Box<dyn Subsolver>> {
    vec![
        Box::new(bound::Climb),
        Box::new(bound::Cuts::default()),
        Box::new(choice::Decode),
        Box::new(choice::Polish),
        Box::new(choice::Dive),
        Box::new(anneal::AnnealWildcards::default()),
        Box::new(anneal::AnnealColors::default()),
        Box::new(search::Relaxation),
        Box::new(search::Branching),
    ]
}
