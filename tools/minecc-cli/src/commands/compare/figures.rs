//! Several runs of one algorithm on one input, summed up.

use serde_json::Value;

/// Means over the runs; the memory is the largest.
pub struct Figures {
    pub cost: f64,
    pub lower_bound: f64,
    pub ratio: f64,
    pub seconds: f64,
    /// The sample standard deviation of the seconds.
    pub deviation: f64,
    pub memory: Option<u64>,
}

impl Figures {
    /// From the JSON of each run.
    pub fn of(runs: &[Value]) -> Self {
        let seconds = values(runs, "/seconds/solve");
        Self {
            cost: mean(&values(runs, "/cost")),
            lower_bound: mean(&values(runs, "/lower_bound")),
            ratio: mean(&values(runs, "/ratio")),
            seconds: mean(&seconds),
            deviation: deviation(&seconds),
            memory: runs.iter().filter_map(|run| run["peak_memory_bytes"].as_u64()).max(),
        }
    }
}

/// JSON has no infinity, so an infinite ratio arrives as `null`.
fn values(runs: &[Value], pointer: &str) -> Vec<f64> {
    let value = |run: &Value| run.pointer(pointer).and_then(Value::as_f64);
    runs.iter().map(|run| value(run).unwrap_or(f64::INFINITY)).collect()
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn deviation(values: &[f64]) -> f64 {
    let mean = mean(values);
    let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
    (squares / (values.len() - 1).max(1) as f64).sqrt()
}
