//! The one parallel loop that the others go through, and the measure of its critical path.

use rayon::prelude::*;
use std::cell::Cell;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

/// Light items per task: some tens of microseconds of work, well above the cost of a steal.
pub const GRAIN: usize = 8192;

/// The results of `work` on each of the `tasks`, in order. Any task can go to another thread.
pub fn map_tasks<T: Send, R: Send>(tasks: Vec<T>, work: impl Fn(T) -> R + Sync) -> Vec<R> {
    let tasks: Vec<Mutex<Option<T>>> =
        tasks.into_iter().map(|task| Mutex::new(Some(task))).collect();
    map_indexes(tasks.len(), &|index| work(take(&tasks[index])))
}

/// The results of `work` on ranges of `size` indexes that cover `0..len`, in order.
pub fn map_chunks<R: Send>(
    len: usize,
    size: usize,
    work: impl Fn(Range<usize>) -> R + Sync,
) -> Vec<R> {
    let size = size.max(1);
    map_indexes(len.div_ceil(size), &|index| work(index * size..len.min((index + 1) * size)))
}

/// Tasks are dynamic calls, since a copy of rayon's code for each loop takes minutes to compile.
fn map_indexes<R: Send>(count: usize, work: &(dyn Fn(usize) -> R + Sync)) -> Vec<R> {
    if count == 1 {
        return vec![work(0)];
    }
    let results: Vec<Mutex<Option<R>>> = (0..count).map(|_| Mutex::new(None)).collect();
    run(count, &|index| {
        let result = work(index);
        *results[index].lock().unwrap_or_else(PoisonError::into_inner) = Some(result);
    });
    results.iter().map(take).collect()
}

fn take<T>(cell: &Mutex<Option<T>>) -> T {
    cell.lock().unwrap_or_else(PoisonError::into_inner).take().expect("each task runs once")
}

fn run(count: usize, task: &(dyn Fn(usize) + Sync)) {
    let Some(saved_before) = SAVED.get() else {
        return (0..count).into_par_iter().with_max_len(1).for_each(task);
    };
    let (started, mut longest) = (Instant::now(), Duration::ZERO);
    for index in 0..count {
        longest = longest.max(measure(|| task(index)).1.critical_path);
    }
    SAVED.set(Some(saved_before + started.elapsed().saturating_sub(longest)));
}

thread_local! {
    /// While this thread measures: the time that unlimited threads would have saved so far.
    static SAVED: Cell<Option<Duration>> = const { Cell::new(None) };
}

/// The time of a job on one thread, and on as many as it can use.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Parallelism {
    /// The time on one thread.
    pub work: Duration,
    /// The serial time, plus the longest task of each parallel loop.
    pub critical_path: Duration,
}

/// Runs `job` with this crate's loops on the calling thread, and times each of their tasks. Run it
/// in a pool of one thread, so that loops which call rayon directly count as serial.
pub fn measure<T>(job: impl FnOnce() -> T) -> (T, Parallelism) {
    let outer = SAVED.replace(Some(Duration::ZERO));
    let started = Instant::now();
    let result = job();
    let (work, saved) = (started.elapsed(), SAVED.replace(outer).unwrap_or_default());
    (result, Parallelism { work, critical_path: work.saturating_sub(saved) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_keep_their_order_also_while_measured() {
        let job = || map_tasks((0..50).collect(), |i: usize| map_chunks(i, 7, |range| range.len()));
        let (measured, parallelism) = measure(job);
        assert_eq!(measured, job());
        assert_eq!(measured[16], [7, 7, 2]);
        assert!(parallelism.critical_path < parallelism.work);
    }
}
