//! Independent tasks, spread over threads and reported as they finish.

use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering};

use super::Settings;
use crate::error::Result;

/// Work of fewer products than this is not worth waking a thread.
#[cfg(feature = "std")]
const LEAST_SHARED: f64 = 2e6;

/// The results of `task(0)` to `task(count - 1)`, which take about `cost` products in all.
pub(crate) fn map<T: Send>(
    settings: &Settings<'_>,
    name: &str,
    count: usize,
    cost: f64,
    task: &(dyn Fn(usize) -> Result<T> + Sync),
) -> Result<Vec<T>> {
    let done = AtomicUsize::new(0);
    let reported = |index| {
        let result = task(index);
        let done = done.fetch_add(1, Ordering::Relaxed) + 1;
        if done.is_multiple_of(count.div_ceil(1000)) || done == count {
            settings.report(name, done as u64, count as u64);
        }
        result
    };
    spread(settings.threads, count, cost, &reported)
}

#[cfg(feature = "std")]
fn spread<T: Send>(
    threads: usize,
    count: usize,
    cost: f64,
    task: &(dyn Fn(usize) -> Result<T> + Sync),
) -> Result<Vec<T>> {
    use rayon::prelude::*;

    if threads != 1 && count > 1 && cost >= LEAST_SHARED {
        let shared = || (0..count).into_par_iter().map(task).collect();
        if threads == 0 || threads >= rayon::current_num_threads() {
            return shared();
        }
        if let Ok(pool) = rayon::ThreadPoolBuilder::new().num_threads(threads).build() {
            return pool.install(shared);
        }
    }
    (0..count).map(task).collect()
}

#[cfg(not(feature = "std"))]
fn spread<T>(_: usize, count: usize, _: f64, task: &dyn Fn(usize) -> Result<T>) -> Result<Vec<T>> {
    (0..count).map(task).collect()
}
