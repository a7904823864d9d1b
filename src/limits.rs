//! The sizes beyond which work is refused before it starts. `docs/limits.md` lists them.

use alloc::format;
use alloc::string::String;

use crate::error::{Error, Result};

/// A named upper bound.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limit {
    what: &'static str,
    pub most: u64,
}

pub(crate) const NESTING: Limit = Limit::new("levels of nesting", 200);
pub(crate) const DEGREE: Limit = Limit::new("as a degree or exponent", 1_000_000);
pub(crate) const NAMES: Limit = Limit::new("parameters", 100_000);
pub(crate) const UNKNOWNS: Limit = Limit::new("unknowns", 1_000);
pub(crate) const TERMS: Limit = Limit::new("terms", 5_000_000);
pub(crate) const NUMBER_BITS: Limit = Limit::new("bits in one number", 1 << 24);
pub(crate) const POLYNOMIAL_BITS: Limit = Limit::new("bits in one polynomial", 1 << 31);
pub(crate) const EXPANSION: Limit = Limit::new("term products to expand", 1 << 29);
pub(crate) const PRODUCTS: Limit = Limit::new("products and summands in a circuit", 1 << 24);
/// For matrices whose entries are wires or polynomials.
pub(crate) const SYMBOLIC_MATRIX: Limit = Limit::new("matrix rows", 1_000);

impl Limit {
    pub const fn new(what: &'static str, most: u64) -> Self {
        Self { what, most }
    }

    /// Refuses `needed` above the limit. Estimates are floats so that they cannot wrap.
    pub fn check(self, needed: f64) -> Result<()> {
        if needed <= self.most as f64 {
            return Ok(());
        }
        let needed = count(needed);
        Err(Error::limit(format!("this needs {needed} {}; the limit is {}", self.what, self.most)))
    }

    /// Stops work whose size shows only as it grows.
    pub fn check_running(self, so_far: usize) -> Result<()> {
        if so_far as u64 <= self.most {
            return Ok(());
        }
        Err(Error::limit(format!("this needs more than the limit of {} {}", self.most, self.what)))
    }
}

/// An estimate as a message gives it.
pub(crate) fn count(value: f64) -> String {
    match value {
        _ if value < 1e15 => format!("{value:.0}"),
        _ if value.is_finite() => format!("about {value:.0e}"),
        _ => "over 1e308".into(),
    }
}

/// `n` choose `k` as an estimate for [`Limit::check`].
pub(crate) fn binomial(n: f64, k: f64) -> f64 {
    let k = k.min(n - k);
    let mut value = if k < 0.0 { 0.0 } else { 1.0f64 };
    let mut i = 1.0;
    while i <= k && value.is_finite() {
        value = value * (n - k + i) / i;
        i += 1.0;
    }
    value
}
