//! What runs when, and for how long.

pub mod scheduler {
    /// A subsolver is offered this many times its last run. A search starts anew each time, and at
    /// this growth its earlier runs take two thirds as long as its last.
    pub const GROWTH: f64 = 2.5;
    /// It is offered at least this share of all work so far, so that a late start is no tiny one.
    pub const LEAST_SHARE: f64 = 0.06;
    /// A run is expected to gain this share of the one before. The ascent's error falls as 1/t, and
    /// each climb adds half to its sweeps, which would give 2/3.
    pub const PERSISTENCE: f64 = 0.6;
    /// A run is worth waiting for if it gains this share of the cost in these steps and passes:
    /// 0.1% in half a second. Measured on the wildcard rows, which end within 0.2% of a long solve.
    pub const WORTHWHILE: f64 = 1e-3;
    pub const WAIT_STEPS: u64 = 150_000_000;
    pub const WAIT_PASSES: u64 = 20;
    /// Such a run goes at most this far past the allowance, so a tiny input has no long one.
    pub const OVERTIME_PASSES: u64 = 2000;
    /// The allowance starts at half a second, so that a tiny input ends within one. It grows quickly
    /// to the middle one, which the eight sets and the models' rows need at most for 0.01%.
    pub const LEAST_ALLOWANCE: u64 = 150_000_000;
    pub const SMALL_PASSES: u64 = 12_000;
    pub const MIDDLE_ALLOWANCE: u64 = 400_000_000;
    /// These passes come on top. A million edges with noise 0.6 take about as many for 0.1%.
    pub const LARGE_PASSES: u64 = 100;
    /// A run nears the goal if, kept up, it would gain this share of what is missing. It is below 1,
    /// since the others gain too.
    pub const NEARING: f64 = 0.7;
}

/// Measured on the wildcard rows, the large sets and the small benchmark. Only the order matters much.
pub mod hope {
    /// The share of the gap that a run is expected to close, where no earlier run promises more.
    #[derive(Clone, Copy)]
    pub struct Hope {
        pub first: f64,
        pub later: f64,
        /// In place of `later` where the optimum is asked for. Once nothing gains, each subsolver's
        /// share of the time goes with this.
        pub exact: f64,
    }

    pub const CLIMB: Hope = Hope { first: 1.0, later: 0.03, exact: 0.02 };
    pub const CUTS: Hope = Hope { first: 0.4, later: 0.03, exact: 0.05 };
    pub const DECODE: Hope = Hope { first: 1.0, later: 0.1, exact: 0.1 };
    pub const POLISH: Hope = Hope { first: 0.3, later: 0.02, exact: 0.01 };
    pub const DIVE: Hope = Hope { first: 0.6, later: 0.06, exact: 0.02 };
    pub const ANNEAL: Hope = Hope { first: 0.2, later: 0.03, exact: 0.02 };
    pub const ANNEAL_COLORS: Hope = Hope { first: 0.5, later: 0.1, exact: 0.05 };
    pub const SEARCH: Hope = Hope { first: 0.6, later: 0.2, exact: 0.5 };
    pub const PRICED_SEARCH: Hope = Hope { first: 0.6, later: 0.1, exact: 0.1 };
    pub const BRANCHING: Hope = Hope { first: 0.03, later: 0.7, exact: 0.7 };
    pub const LAYERS: Hope = Hope { first: 0.1, later: 0.03, exact: 0.15 };
    pub const FLOW: Hope = Hope { first: 0.1, later: 0.0, exact: 0.0 };
}

pub mod climb {
    /// The sweeps of the first climbs. Several of the eight sets need only two such.
    pub const FIRST_SWEEPS: u64 = 8;
    /// Before this many sweeps, the fractions say too little for a dive, a cut or a search. Before
    /// the late ones, so does the price for annealing, and the gap for another method.
    pub const EARLY_SWEEPS: u64 = 32;
    pub const LATE_SWEEPS: u64 = 64;
    /// A long climb checks its bound this many times. A check costs about a sweep.
    pub const CHECKS: u64 = 8;
    /// The bound is still far off if a climb has raised it by this share of itself, and of the slack.
    pub const SETTLED_RISE: f64 = 5e-4;
    pub const FAR_RISE: f64 = 0.5;
    /// The LP is nearly solved once a climb closes less than this share of the gap. All later climbs
    /// add about twice as much, which is then under half of it.
    pub const NEARLY_SOLVED: f64 = 0.25;
    /// The bound in progress lags by at most these shares of itself, and later of the gap.
    pub const LAG_OF_BOUND: f64 = 0.01;
    pub const LAG_OF_GAP: f64 = 0.2;
    /// Wildcards first step 1 plus this times as far as is safe. On Cooking and Walmart that saves
    /// half the sweeps or more, and half as far again makes the bound swing. Each time that the bound
    /// falls, the excess is multiplied by the calming.
    pub const FIRST_BOLDNESS: f64 = 2.0;
    pub const CALMING: f64 = 0.7;
    /// Finding cuts and setting the ascent up anew, in passes.
    pub const CUT_PASSES: u64 = 16;
}

pub mod choices {
    /// The first choice is decoded once the bound's pace is below this many slacks. Before that, no
    /// choice could end the solve.
    pub const DECODING_PACE: f64 = 8.0;
    /// The time of a decoding, and of local search, in passes. Measured on Walmart, threads-math and
    /// a million edges of noise. On edges of 50 pins, local search takes about one more for each.
    pub const DECODE_PASSES: u64 = 5;
    pub const POLISH_PASSES: u64 = 15;
    /// A step of local search counts for this many, since it runs on one thread and reads at random.
    pub const SERIAL_STEP: u64 = 3;
    /// With fewer sweeps, a dive is no better than rounding; with fewer passes, annealing is a quench.
    pub const LEAST_DIVE: u64 = 16;
    pub const LEAST_ANNEALING: u64 = 64;
    /// Local search makes a pass for this many sweeps so far, up to the most. A pass that gains
    /// less than this share of the gap is the last.
    pub const SWEEPS_PER_PASS: u64 = 16;
    pub const MOST_PASSES: u64 = 3;
    pub const PASS_GAIN: f64 = 0.05;
    /// A long pass is given up if it will gain less than both these shares.
    pub const LEAST_GAIN_OF_GAP: f64 = 0.02;
    pub const LEAST_GAIN_OF_COST: f64 = 2e-4;
    /// `flow` is tried early only where the gap is this wide, since its own is seldom narrower. It
    /// takes about these passes.
    pub const WIDE_GAP: f64 = 0.01;
    pub const FLOW_PASSES: u64 = 50;
}

pub mod searches {
    /// A search has at least these steps, which close most tiny inputs, and these passes.
    pub const LEAST_SEARCH: u64 = 2_000_000;
    pub const RELAXATION_PASSES: u64 = 60;
    /// Branching copies the whole instance at each node, and this is about twenty of them.
    pub const BRANCHING_PASSES: u64 = 2000;
    /// Fixing by reduced cost, reducing and separating at the root, in passes.
    pub const ROOT_PASSES: u64 = 12;
    /// Up to this size, a search can close a gap of any width. Past it, only about the narrow gap.
    pub const SMALL_SIZE: u64 = 20_000;
    pub const NARROW_GAP: f64 = 2e-3;
    /// Within the gap, an instance up to the first size gets one more local search, and up to the
    /// second a short search. Either takes a few hundredths of a second at most.
    pub const POLISHED_SIZE: u64 = 500_000;
    pub const SEARCHED_SIZE: u64 = 100_000;
    pub const SHORT_SEARCH: u64 = 10_000_000;
    /// A layer can have layers of its own, this deep. That tells apart four sizes of weight.
    pub const MAX_NESTING: u32 = 3;
}

pub mod stopping {
    use std::time::Duration;

    /// With less time than this for each pin, the quick answer of local ratio is made first.
    pub const TIGHT_TIME_PER_PIN: Duration = Duration::from_micros(1);
    /// The ascent's set-up and a decoding cannot be cut short. Pin for pin, they take about this long
    /// beside the reduction.
    pub const SET_UP_TIME: f64 = 1.2;
    pub const DECODING_TIME: f64 = 0.5;
}

pub mod limited {
    /// Of a time limit, the plain problem may take this share at first, and the worst loss this one.
    pub const PLAIN_SHARE: f64 = 0.25;
    pub const FAIR_SHARE: f64 = 0.8;
    /// The cost within the worst loss gets these steps, which close a small input, and one in this
    /// many of those that the worst loss took.
    pub const LEAST_TIE_BREAK: u64 = 100_000_000;
    pub const TIE_BREAK_PARTS: u64 = 8;
    /// With fewer steps a pin, the ascent would use them up, so there is only local search.
    pub const LEAST_TIE_BREAK_PASSES: u64 = 100;
}
