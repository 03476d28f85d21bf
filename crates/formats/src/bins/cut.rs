//! Cutting the values into bins, and naming each by its range.

use super::scale::{Point, Scale};
use crate::bin_options::{Bins, DateOrder, Period};
use crate::bytes::text::trim;
use chrono::{Datelike, NaiveDate};
use minecc_hypergraph::{EdgeList, Names};
use minecc_parallel::{GRAIN, collect};
use rayon::prelude::*;

/// One of the colors as they were given.
#[derive(Clone, Copy, Default)]
struct Value {
    color: u32,
    point: Option<Point>,
    edges: u32,
}

struct Bin<'a> {
    name: String,
    values: &'a [Value],
}

/// Gives each edge its bin for a color. Bins are numbered in rising order, and none is empty.
pub(crate) fn recolor(
    list: &mut EdgeList,
    bins: Bins,
    order: Option<DateOrder>,
) -> Result<(), String> {
    let names = &list.color_names;
    let mut values = values_in_use(list, &Scale::of(names, bins, order)?)?;
    let bins = match bins {
        Bins::Count(count) => of_equal_size(&mut values, count.get(), names),
        Bins::Calendar(period) => by_calendar(&mut values, period),
    };
    let mut bin_of = vec![0; names.len()];
    for (bin, number) in bins.iter().zip(0..) {
        bin.values.iter().for_each(|value| bin_of[value.color as usize] = number);
    }
    let colors = list.colors.par_iter_mut().with_min_len(GRAIN);
    colors.for_each(|color| *color = bin_of[*color as usize]);
    list.color_names = Names::from_fn(bins.len(), |bin| &bins[bin].name);
    list.has_ordered_colors = true;
    Ok(())
}

/// All of them have a point.
fn values_in_use(list: &EdgeList, scale: &Scale) -> Result<Vec<Value>, String> {
    let names = &list.color_names;
    let mut edges = vec![0; names.len()];
    list.colors.iter().for_each(|&color| edges[color as usize] += 1);
    let values = collect(names.len(), |color, values| {
        if edges[color] > 0 {
            let point = scale.place(names.get(color));
            values.push(Value { color: color as u32, point, edges: edges[color] });
        }
    });
    let stray = values.iter().find(|value| value.point.is_none());
    stray.and_then(|value| scale.fault(names.get(value.color as usize))).map_or(Ok(values), Err)
}

/// An edge's bin is ⌊count · (edges with a smaller value) / edges⌋.
fn of_equal_size<'a>(values: &'a mut [Value], count: u32, names: &Names) -> Vec<Bin<'a>> {
    let size = |value: &Value| value.point.map(|point| point.value);
    values.par_sort_unstable_by_key(|value| (size(value), value.color));
    let edges_in = |values: &[Value]| values.iter().map(|it| u64::from(it.edges)).sum::<u64>();
    let all = edges_in(values);
    let (mut starts, mut place, mut smaller, mut latest) = (Vec::new(), 0, 0, None);
    for equals in values.chunk_by(|a, b| size(a) == size(b)) {
        let bin = Some(u64::from(count) * smaller / all);
        starts.extend((bin != latest).then_some(place));
        (place, smaller, latest) = (place + equals.len(), smaller + edges_in(equals), bin);
    }
    starts.push(place);
    let text = |value: &Value| trim(names.get(value.color as usize));
    let bin = |values: &'a [Value]| {
        let (least, most) = (&values[0], &values[values.len() - 1]);
        let ends = if size(least) == size(most) { &[least][..] } else { &[least, most] };
        Bin { name: ends.iter().map(|&end| text(end)).collect::<Vec<_>>().join(".."), values }
    };
    let values = &*values;
    starts.windows(2).map(|ends| bin(&values[ends[0]..ends[1]])).collect()
}

fn by_calendar(values: &mut [Value], period: Period) -> Vec<Bin<'_>> {
    let date = |value: &Value| value.point.and_then(|point| point.date).unwrap_or_default();
    values.par_sort_unstable_by_key(date);
    let is_same = |a, b| a == b || name_of(period, a) == name_of(period, b);
    let runs = values.chunk_by(|a, b| is_same(date(a), date(b)));
    runs.map(|values| Bin { name: name_of(period, date(&values[0])), values }).collect()
}

/// The name of the period that holds this date.
fn name_of(period: Period, date: NaiveDate) -> String {
    let year = date.year();
    match period {
        Period::Day => date.to_string(),
        Period::Week => format!("{:04}-W{:02}", date.iso_week().year(), date.iso_week().week()),
        Period::Month => format!("{year:04}-{:02}", date.month()),
        Period::Quarter => format!("{year:04}-Q{}", date.month0() / 3 + 1),
        Period::Year => format!("{year:04}"),
    }
}
