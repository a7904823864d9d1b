//! Flags that several commands share.

use clap::ValueEnum;
use eliminant::Options;
use eliminant::circuit::Goal;
use eliminant::emit::Numbers;
use eliminant::ring::Fp64;

use crate::failure::{Failure, Outcome};

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum GoalFlag {
    /// Fewest products
    Size,
    /// Shortest longest path
    Depth,
    /// Least running time
    Speed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum FloatFlag {
    /// Single-precision floats
    F32,
    /// Double-precision floats
    F64,
}

impl From<FloatFlag> for Numbers {
    fn from(flag: FloatFlag) -> Self {
        if flag == FloatFlag::F32 { Self::F32 } else { Self::F64 }
    }
}

/// How a problem file is compiled.
#[derive(Debug, clap::Args)]
pub struct CompileFlags {
    /// Work modulo this prime, below 2^64
    #[arg(long = "mod", value_name = "P", value_parser = prime)]
    pub modulus: Option<u64>,
    /// What to minimise [default: size]
    #[arg(long, value_name = "GOAL")]
    pub optimize: Option<GoalFlag>,
    /// With --optimize depth, the most two-input gates to spend
    #[arg(long, value_name = "GATES")]
    pub size_budget: Option<usize>,
}

impl CompileFlags {
    pub fn options(&self) -> Outcome<Options> {
        let mut options = Options::default();
        options.modulus = self.modulus;
        options.size_budget = self.size_budget;
        options.goal = match self.optimize {
            None | Some(GoalFlag::Size) => Goal::Size,
            Some(GoalFlag::Depth) => Goal::Depth,
            Some(GoalFlag::Speed) => Goal::Speed,
        };
        if options.size_budget.is_some() && options.goal != Goal::Depth {
            return Err(Failure::input("--size-budget needs --optimize depth"));
        }
        Ok(options)
    }
}

pub fn prime(text: &str) -> Result<u64, String> {
    let p = text
        .trim()
        .parse()
        .map_err(|_| "the modulus must be a prime below 2^64, in decimal digits")?;
    Fp64::new(p).map(|_| p).map_err(|error| error.to_string())
}

/// Sizes the global thread pool, at most to the number of cores, and returns its size.
pub fn use_threads(most: usize) -> Outcome<usize> {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let threads = if most == 0 { cores } else { most.min(cores) };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
    pool.build_global()
        .map_err(|error| Failure::other(format_args!("cannot start threads: {error}")))?;
    Ok(threads)
}
