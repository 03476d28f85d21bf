//! Reading a sequence of rows on all threads, where only a row's end shows where the next begins.
//!
//! Each part starts at a guess, such as the start of a line. A part counts only if the one before it
//! ends just there, and is otherwise read again. So the rows are those that one thread would find.

use minecc_parallel::map_tasks;
use std::ops::Range;

/// What was read from some places.
pub(crate) struct Part<T> {
    /// From the start of its first row to the end of its last.
    pub(crate) span: Range<usize>,
    pub(crate) value: T,
}

/// A part, and the place before which its rows start.
struct Attempt<T> {
    part: Part<T>,
    limit: usize,
}

/// Reads the rows that start in `places`, the first at its start. `read` does so for a few places,
/// and `cut` guesses where a row starts, about a part further on. `ready` are parts that have been
/// read already, in order.
pub(crate) fn in_parts<T: Send>(
    places: Range<usize>,
    cut: &dyn Fn(usize) -> usize,
    ready: Vec<Part<T>>,
    read: &(dyn Fn(Range<usize>) -> Part<T> + Sync),
) -> Vec<T> {
    let attempts = map_tasks(tasks(&places, cut, ready), |(places, ready)| Attempt {
        limit: places.end,
        part: ready.unwrap_or_else(|| read(places)),
    });
    // A part that starts amiss mostly falls into step, and then shows where the next starts.
    let ends = attempts.iter().map(|attempt| attempt.part.span.end);
    let starts: Vec<usize> = std::iter::once(places.start).chain(ends).collect();
    let attempts = map_tasks(attempts.into_iter().zip(starts).collect(), |(attempt, start)| {
        let is_amiss = attempt.part.span.start != start && start < attempt.limit;
        if is_amiss { Attempt { part: read(start..attempt.limit), ..attempt } } else { attempt }
    });
    let mut values = Vec::new();
    let mut start = places.start;
    for Attempt { part, limit } in attempts {
        if start < limit {
            let part = if part.span.start == start { part } else { read(start..limit) };
            start = part.span.end;
            values.push(part.value);
        }
    }
    values
}

/// Divides the places, around the parts that are ready.
fn tasks<T>(
    places: &Range<usize>,
    cut: &dyn Fn(usize) -> usize,
    ready: Vec<Part<T>>,
) -> Vec<(Range<usize>, Option<Part<T>>)> {
    let mut ready = ready.into_iter().filter(|part| places.contains(&part.span.start)).peekable();
    let mut tasks = Vec::new();
    let mut start = places.start;
    while start < places.end {
        let part = ready.next_if(|part| part.span.start == start);
        let gap_end = ready.peek().map_or(places.end, |next| next.span.start);
        let end = part.as_ref().map_or_else(|| cut(start).min(gap_end), |part| part.span.end);
        tasks.push((start..end, part));
        start = end;
    }
    tasks
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wrong_guesses_change_nothing() {
        let mut rng = fastrand::Rng::with_seed(1);
        for longest in [1, 3, 40] {
            // The row that starts at a place has this length.
            let lengths: Vec<usize> = (0..500).map(|_| rng.usize(1..=longest)).collect();
            let read = |places: Range<usize>| {
                let mut starts = Vec::new();
                let mut next = places.start;
                while next < places.end {
                    starts.push(next);
                    next += lengths[next];
                }
                Part { span: places.start..next, value: starts }
            };
            let parts = in_parts(2..500, &|start| start + 7, vec![read(90..99)], &read);
            assert_eq!(parts.concat(), read(2..500).value);
        }
    }
}
