//! The constants within each method.

pub mod fractions {
    /// A fraction below this counts as 0, and one this close to 1 as 1. A first-order method leaves
    /// about that much noise after some tens of sweeps.
    pub const CLEAR: f64 = 0.02;
}

pub mod reduce {
    /// A long cascade can visit a node of many slots again and again. It ends after this many passes,
    /// so that reduction stays linear.
    pub const MAX_PASSES: u64 = 64;
    /// A closed slot's edges are told in pieces of this many, so that threads share a hub's work.
    pub const PIECE: usize = 64;
    /// What a task of this many pieces fetches ahead still fits a core's own cache.
    pub const PIECES_PER_TASK: usize = 256;
    pub const SLOTS_PER_TASK: usize = 4096;
    /// Once one in this many nodes is touched, a scan of all is quicker than visits out of order.
    pub const DENSE_SHARE: usize = 32;
    /// A loop fetches this many turns ahead, which is about one wait for memory.
    pub const AHEAD: usize = 8;
}

pub mod ascent {
    /// A large instance has about this many blocks: one for each core of a large server. A color that
    /// is cut in two converges more slowly, which 128 blocks showed on a million edges of noise.
    pub const BLOCKS: usize = 64;
    pub const LEAST_PINS: usize = 12_288;
    /// A block fetches the slot of the copy that is this far ahead.
    pub const AHEAD: usize = 32;
    /// Up to this many slots stay in the caches in any order.
    pub const FEW_SLOTS: usize = 1 << 18;
    /// Variables with a cap add up to their total within this, far below what steers the ascent.
    pub const TOLERANCE: f64 = 1e-9;
    /// Bisection alone has used up a float's digits after this many.
    pub const MAX_ITERATIONS: usize = 60;
    /// A slot's fraction and its node's wildcard move the same edges, so they divide its step size.
    /// The wildcard gets this share.
    pub const WILDCARD_SHARE: f32 = 1.0 / 3.0;
    /// The sweeps after which the step sizes are first adapted. The first ones only leave the start.
    pub const FIRST_ADAPTATION: u64 = 4;
    /// The work of setting up, and of making a point, in passes.
    pub const SET_UP_PASSES: u64 = 4;
}

pub mod step_sizes {
    /// A first step size is this over the Euclidean norm of the slot's weights, and over the fourth
    /// root of its degree, since the load of a hub has far to go. On Walmart and on noise, half or
    /// twice this is a little slower.
    pub const FIRST_STEP: f64 = 1.3;
    /// Past this many pins, an edge's weight says little of how far one share moves. Measured on
    /// edges of 50 pins, which are slower with a discount, and of 16,000, which stall without one.
    pub const LARGE_EDGE: f64 = 64.0;
    /// The step size at a node with no edge, times its largest base. Nothing pushes back there.
    pub const EDGELESS_STEP: f64 = 8.0;
    /// This share of the mean motion counts for both sides, so a node that hardly moves keeps its steps.
    pub const DAMPING: f64 = 0.1;
    /// A node's step sizes stay within this factor of its first ones, so that they settle.
    pub const MAX_FACTOR: f64 = 30.0;
}

pub mod price {
    /// The price is right once the purchases are this close to the budget, as a share of it. From
    /// nearly that, one step of Newton's method is taken on trust.
    pub const BUDGET_TOLERANCE: f64 = 1e-6;
    pub const NEARLY_SPENT: f64 = 1e-4;
    pub const MAX_PRICE_TRIALS: usize = 40;
    /// With fewer slots, the demand has too few pieces to be forecast, and the price would swing.
    pub const SMOOTH_SLOTS: usize = 4096;
    /// The price is forecast while the budget is missed by at most this share.
    pub const FORECAST_RANGE: f64 = 0.05;
    /// The share of Newton's step that the forecast takes. On a linear demand it is stable below 4/3.
    pub const PRICE_STEP: f64 = 0.7;
    /// The demand's fall jumps as nodes reach 0 or 1, so this share of the last one still counts.
    pub const FALL_MEMORY: f64 = 0.9;
}

pub mod decode {
    /// Each color's fractions are raised by up to this share, so that ties fall the same way for all
    /// its edges.
    pub const FAVOR: f64 = 0.1;
    /// A slot with more of a fraction than this is chosen outright, where it fits.
    pub const SURE: f64 = 0.9;
    /// The items are taken in this many batches, of this many at least. With more, less is left for
    /// the pass in order, and the threads meet more often.
    pub const BATCHES: usize = 32;
    pub const LEAST_BATCH: usize = 4096;
    pub const ITEMS_PER_TASK: usize = 1024;
}

pub mod dive {
    /// The reward grows from one that only breaks ties to one that doubles a fraction in each sweep.
    pub const FIRST_REINFORCEMENT: f64 = 0.01;
    pub const LAST_REINFORCEMENT: f64 = 1.0;
}

pub mod exchange {
    /// A pass is judged after these steps and this share of its slots, so a short one is never cut.
    pub const SAMPLE_STEPS: u64 = 1_000_000;
    pub const SAMPLE_SHARE: f64 = 0.04;
}

pub mod budget {
    /// Each pass sees the gains that the one before has opened up, and few open more.
    pub const MAX_PASSES: usize = 8;
}

pub mod anneal {
    /// The temperature falls from the first to the last, in units of the median weight of an edge.
    /// A move that loses one such edge then has odds from 1 in 1,000 down to next to none.
    pub const FIRST_TEMPERATURE: f64 = 0.18;
    pub const LAST_TEMPERATURE: f64 = 0.08;
    /// For e^−x the odds are (1 − x/n)^n with n = 2^SQUARINGS, which is quick and the same on every machine.
    pub const SQUARINGS: u32 = 4;
    /// After a pass, the price moves by this many temperatures times the share by which the budget is
    /// missed, which counts up to `MOST_EXCESS`. So no pass moves it by more than one temperature.
    pub const STEERING: f64 = 10.0;
    pub const MOST_EXCESS: f64 = 0.1;
    pub const SLOTS_PER_TASK: usize = 2048;
}

pub mod anneal_colors {
    /// As for wildcards. A start of 3 or more gave worse colorings under fairness on Cooking and DAWN.
    pub const FIRST_TEMPERATURE: f64 = 0.3;
    pub const LAST_TEMPERATURE: f64 = 0.08;
    /// Even a small row's use may stray this far at first, so that a whole edge can move.
    pub const LEAST_FIRST_SPREAD: f64 = 4.0;
    /// After a pass, a price keeps this share of what its row's excess adds to it.
    pub const STEERING: f64 = 0.1;
    /// That is at most so many temperatures for a size, and else this share of the multiplier, which
    /// counts as no less than the least.
    pub const MOST_SIZE_STEP: f64 = 0.3;
    pub const MOST_FACTOR_STEP: f64 = 0.03;
    pub const LEAST_MULTIPLIER: f64 = 0.1;
}

pub mod start {
    /// A node that goes back can let others do so. This bounds the time where a chain of them is long.
    pub const MAX_PASSES: u64 = 16;
}

pub mod root {
    /// With no budget, fixings are worth a new instance if they take one in this many slots.
    pub const FIXED_SHARE: usize = 8;
    /// A price is moved to a multiple of one in this many units, if that costs the bound next to
    /// nothing. Each component's bound can then be rounded to such a multiple.
    pub const PRICE_DENOMINATORS: [i64; 5] = [1, 2, 3, 4, 6];
    /// Ties with a price are broken by moving it by one in this many parts, too little to undo more.
    pub const TILT: i64 = 64;
}

pub mod components {
    /// Components in a task, where most are tiny.
    pub const COMPONENTS_PER_TASK: usize = 8;
}

pub mod core {
    /// A component up to this size is searched whole, since a core would save less than it costs.
    pub const SMALL: u64 = 2000;
    /// A piece's search may stop one in this many parts of the tolerance short of its optimum, so
    /// that the shortfalls of many pieces still fit it.
    pub const TOLERANCE: i64 = 128;
    /// With regions, a round that closes less than one in this many parts of the gap is the last.
    pub const LEAST_GAIN: i128 = 50;
}

pub mod regions {
    /// A region has at most `SIZE_FACTOR · passes^SIZE_POWER` pins, where the search has the steps for
    /// that many passes. Both are fitted to how the work grows on grids.
    pub const SIZE_FACTOR: f64 = 1.7;
    pub const SIZE_POWER: f64 = 0.6;
    /// Regions that hold less than this share of the edges cut most of the odd cycles.
    pub const LEAST_SHARE: f64 = 0.7;
    /// An edge that the LP has decided, or whose weight is at one pin, still ties by this share.
    pub const LEAST_TIE: f64 = 0.1;
}

pub mod branch {
    /// Sweeps between two checks of the bound, and the most checks at one search node.
    pub const SWEEPS: u64 = 8;
    pub const MAX_CHECKS: usize = 40;
    /// The climb ends if at its present pace it would need more checks than this to prune. Two
    /// children cost about as much.
    pub const PATIENCE: f64 = 8.0;
    /// A slot's chosen side comes first above this fraction. It is below a half, since that side
    /// reduces further.
    pub const UP_FRACTION: f64 = 0.4;
    /// What a search node costs beside its sweeps: passes over its instance, and steps.
    pub const OVERHEAD_PASSES: u64 = 24;
    pub const OVERHEAD_STEPS: u64 = 2000;
    /// The instances on the path from the root hold at most this many pins and slots, or 3 GB.
    pub const MAX_PATH_SIZE: u64 = 1 << 25;
    /// Past this size, an instance is branched on only with the steps for `LARGE_PASSES` passes over it.
    /// A dive that ends after a few search nodes proves nothing, and holds a copy for each of them.
    pub const LARGE_SIZE: u64 = 20_000;
    pub const LARGE_PASSES: u64 = 1000;
    /// The deepest branch, so that the search fits a thread's stack.
    pub const MAX_DEPTH: usize = 400;
}

pub mod triples {
    /// Larger edges are passed over, since their pairs are many and they are seldom kept.
    pub const MAX_EDGE_SIZE: usize = 8;
    /// A triple counts if the colors' fractions there add up to more than 1 by this, which is past
    /// their noise.
    pub const LEAST_EXCESS: f32 = 0.03;
    /// Each pair of nodes looks through this many third nodes at most, so that hubs stay linear.
    pub const MAX_THIRDS: usize = 256;
    /// At a time, there is a triple for this many edges, or this many in all if that is more. Each
    /// adds pins that every later sweep pays for.
    pub const EDGES_PER_TRIPLE: usize = 256;
    pub const LEAST_TRIPLES: usize = 32;
    pub const PAIRS_PER_TASK: usize = 256;
    pub const TRIPLES_PER_TASK: usize = 16;
}

pub mod color_prices {
    /// The share of Newton's step that a price takes.
    pub const PRICE_STEP: f64 = 0.3;
    /// A fraction at 0 or 1 counts for this share in its row's response.
    pub const RESTING_SHARE: f64 = 0.05;
    /// A slot counts for at most this much motion, for a doubling of its price. Else the light slots
    /// would hold the price back, where weights are spread from 1 to a billion.
    pub const MOST_MOTION: f64 = 8.0;
    /// The response jumps as fractions come to rest, so this share of the last one still counts.
    pub const RESPONSE_MEMORY: f64 = 0.9;
    /// A multiplier's logarithm moves by at most this in a sweep.
    pub const MOST_CHANGE: f64 = 0.3;
    /// Under fairness, the colors that do not bind have together at least this share of the largest
    /// multiplier, from which they can come back. The bound is short by about as much.
    pub const LEAST_MULTIPLIER: f64 = 1e-6;
}

pub mod repair {
    /// Each pass of single moves sees the room that the one before has made, and few make more.
    pub const MAX_PASSES: usize = 8;
}

pub mod level {
    /// The work is bounded by these steps and passes, since a color is ranked anew whenever its queue
    /// runs out.
    pub const LEAST_STEPS: u64 = 2000;
    pub const MAX_PASSES: u64 = 1;
    /// So many moves may leave another color just as badly off.
    pub const EVEN_MOVES_PER_COLOR: usize = 8;
}
