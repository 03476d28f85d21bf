//! Every tuning constant of the engine, with its reason. None bears on the truth of a bound.
//!
//! A *step* is the work of one pin or slot in a sweep of the ascent, about 3 ns on two cores. A
//! *pass* is a step for each pin and slot of the instance. "Measured" means with
//! `benches/peers/run engine`, on the inputs named. A task's size aims at tens of microseconds,
//! well above the cost of handing it to another thread.

mod methods;
mod schedule;

pub use methods::*;
pub use schedule::*;
