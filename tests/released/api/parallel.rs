//! `minecc-parallel`

use crate::Plain;
use minecc_parallel::{
    Buckets, GRAIN, Groups, Parallelism, as_atomic_i64, as_atomic_u8, as_atomic_u32, as_atomic_u64,
    chunks, collect, collect_by, concat, defaults, filter, group, map_chunks, map_tasks, measure,
    prefetch, prefetch_row, prefix_sum, sorted_by_key, split_mut, sum, tabulate, with_wide_vectors,
};
use rayon::prelude::*;
use std::ops::Range;
use std::sync::atomic::{AtomicI64, AtomicU8, AtomicU32, AtomicU64};
use std::time::Duration;

#[test]
fn loops() {
    let _: usize = GRAIN;
    let _: fn(usize, Box<dyn Fn(usize) -> String + Send + Sync>) -> Vec<String> = tabulate;
    let _: fn(usize, Box<dyn Fn(usize) -> f64 + Sync>) -> f64 = sum;
    let _: fn(usize, Box<dyn Fn(usize, &mut Vec<f64>) + Sync>) -> Vec<f64> = collect;
    let _: fn(usize, usize, Box<dyn Fn(usize, &mut Vec<f64>) + Sync>) -> Vec<f64> = collect_by;
    let _: fn(&[Vec<f64>]) -> Vec<f64> = concat;
    let _: fn(usize, Box<dyn Fn(usize) -> bool + Sync>) -> Vec<u32> = filter;
    let _: fn(&mut [String], Vec<usize>) -> Vec<&mut [String]> = split_mut;
    let _: fn(&mut [u32]) -> Option<u32> = prefix_sum;
    let _: fn(&mut [u64]) -> Option<u64> = prefix_sum;
    let _: fn(usize) -> Vec<String> = defaults;
    let _: fn(Vec<f64>, Box<dyn Fn(&f64) -> String + Sync>) -> Vec<f64> = sorted_by_key;

    let mut ranges: Vec<Range<usize>> = Vec::new();
    chunks(3usize, 2usize).collect_into_vec(&mut ranges);
    assert_eq!(ranges, [0..2, 2..3]);
}

#[test]
fn grouping() {
    let _: fn(usize, usize, Box<dyn Fn(usize, &mut Buckets<f64>) + Sync>) -> Groups<f64> = group;
    implements!(Buckets<f64>: Plain);
    let _: fn(&mut Buckets<f64>, u32, f64) = Buckets::push;
    implements!(Groups<f64>: Plain + Default);
    let _: fn(Vec<u64>, Vec<f64>) -> Groups<f64> = |offsets, items| Groups { offsets, items };
    let _: fn(&Groups<f64>, usize) -> Range<usize> = Groups::range;
    let _: fn(&Groups<f64>, usize) -> &[f64] = Groups::get;
}

#[test]
fn views_and_hints() {
    let _: fn(&mut [u8]) -> &[AtomicU8] = as_atomic_u8;
    let _: fn(&mut [u32]) -> &[AtomicU32] = as_atomic_u32;
    let _: fn(&mut [u64]) -> &[AtomicU64] = as_atomic_u64;
    let _: fn(&mut [i64]) -> &[AtomicI64] = as_atomic_i64;
    let _: fn(&[String], usize) = prefetch;
    let _: fn(&[u64], &[String], &[u32], usize) = prefetch_row;
    let _: fn(Box<dyn FnOnce() -> String>) -> String = with_wide_vectors;
}

#[test]
fn tasks() {
    let _: fn(Vec<String>, Box<dyn Fn(String) -> Vec<u8> + Sync>) -> Vec<Vec<u8>> = map_tasks;
    let _: fn(usize, usize, Box<dyn Fn(Range<usize>) -> String + Sync>) -> Vec<String> = map_chunks;
    let _: fn(Box<dyn FnOnce() -> String>) -> (String, Parallelism) = measure;
    implements!(Parallelism: Plain + Copy);
    has_fields!(Parallelism { work: Duration, critical_path: Duration });
}
