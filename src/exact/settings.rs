//! What a caller may choose about exact work.

use core::fmt;

use rand_core::SeedableRng;
use rand_pcg::Pcg64Mcg;

/// Hears of long work: its name, the steps done, and the steps expected in all, which
/// are 0 where they cannot be foreseen.
pub type Progress<'a> = &'a (dyn Fn(&str, u64, u64) + Sync);

/// How exact work is done. A stated chance of error is over the seed, for any fixed input.
///
/// ```
/// let mut settings = eliminant::exact::Settings::default();
/// settings.threads = 1;
/// ```
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Settings<'a> {
    /// Seeds every random choice, so that runs repeat.
    pub seed: u64,
    /// The most threads to use; 0 means one per core. Without `std` there is one.
    pub threads: usize,
    /// The most rows or columns of a matrix, whether it is given or built.
    pub max_matrix: usize,
    /// Told how far long work has come.
    pub progress: Option<Progress<'a>>,
}

impl Default for Settings<'_> {
    fn default() -> Self {
        Self { seed: 0, threads: 0, max_matrix: 50_000, progress: None }
    }
}

impl fmt::Debug for Settings<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Settings")
            .field("seed", &self.seed)
            .field("threads", &self.threads)
            .field("max_matrix", &self.max_matrix)
            .finish_non_exhaustive()
    }
}

impl Settings<'_> {
    pub(crate) fn rng(&self) -> Pcg64Mcg {
        Pcg64Mcg::seed_from_u64(self.seed)
    }

    pub(crate) fn report(&self, work: &str, done: u64, total: u64) {
        if let Some(progress) = self.progress {
            progress(work, done, total);
        }
    }
}
