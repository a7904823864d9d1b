//! Independent tasks, spread over threads and reported as they finish.

use alloc::vec::Vec;

use super::Settings;
use crate::error::Result;

/// The results of `task(0)` to `task(count - 1)`, which take about `cost` products in all.
pub(crate) fn map<T: Send>(
    settings: &Settings<'_>,
    name: &str,
    count: usize,
    cost: f64,
    task: &(dyn Fn(usize) -> Result<T> + Sync),
) -> Result<Vec<T>> {
    let report = |done: usize| {
        if done.is_multiple_of(count.div_ceil(1000)) || done == count {
            settings.report(name, done as u64, count as u64);
        }
    };
    // Less work than this is not worth waking a thread.
    if cfg!(feature = "std") && settings.threads != 1 && count > 1 && cost >= 2e6 {
        #[cfg(feature = "std")]
        return shared(settings.threads, count, task, &report);
    }
    (0..count).map(|index| task(index).inspect(|_| report(index + 1))).collect()
}

#[cfg(feature = "std")]
fn shared<T: Send>(
    threads: usize,
    count: usize,
    task: &(dyn Fn(usize) -> Result<T> + Sync),
    report: &(dyn Fn(usize) + Sync),
) -> Result<Vec<T>> {
    use core::sync::atomic::{AtomicUsize, Ordering};

    use rayon::prelude::*;

    let done = AtomicUsize::new(0);
    let counted = |k| task(k).inspect(|_| report(done.fetch_add(1, Ordering::Relaxed) + 1));
    let all = || (0..count).into_par_iter().map(counted).collect();
    if threads == 0 || threads >= rayon::current_num_threads() {
        return all();
    }
    match rayon::ThreadPoolBuilder::new().num_threads(threads).build() {
        Ok(pool) => pool.install(all),
        Err(_) => (0..count).map(counted).collect(),
    }
}
