//! Batches of resultants beside FLINT and NTL.

#![allow(unsafe_code, reason = "calls NTL; none of this is in the product")]

use eliminant::circuit::Goal;

use super::native::Native;
use super::problems::{self, PRIME};
use super::{Growth, ROWS, Times, batch_row, batch_table, nmod};
use crate::{flint, report};

const WIDE_PRIME: u64 = (1 << 61) - 1;
/// NTL's word-size type stops here.
const NTL_BITS: u32 = 60;

pub fn run() -> Growth {
    batch_table("Batch resultants, time per row");
    for degree in [4, 8] {
        compare(degree, PRIME.into(), Goal::Size, None);
    }
    let growth =
        [4, 8, 16, 32, 80].map(|degree| (degree, compare(degree, PRIME.into(), Goal::Speed, None)));
    compare(8, WIDE_PRIME, Goal::Speed, None);
    for degree in [8, 16, 32] {
        for every in [100, 1] {
            compare(degree, PRIME.into(), Goal::Speed, Some(every));
        }
    }
    growth.into()
}

/// One row in every `degenerate` has a zero leading coefficient, which defeats the guard.
fn compare(degree: usize, p: u64, goal: Goal, degenerate: Option<usize>) -> Times {
    let width = 2 * degree + 2;
    let mut rows = problems::residues(ROWS * width, p);
    let mut work = format!("degree {degree}, {}-bit prime, {goal:?}", p.ilog2() + 1).to_lowercase();
    if let Some(every) = degenerate {
        rows.chunks_exact_mut(width).step_by(every).for_each(|row| row[width - 1] = 0);
        work += &format!(", {}% degenerate", 100 / every);
    }

    let mut peers = Vec::new();
    let mut results = vec![0; ROWS];
    if let Some(resultants) = nmod::resultants(degree, p) {
        peers.push((
            flint::name(),
            report::seconds(|| resultants(&rows, &mut results)),
            results.clone(),
        ));
    }
    if degenerate.is_none() && p >> NTL_BITS == 0 {
        let defines = [format!("-DDEGREE={degree}"), format!("-DPRIME={p}")];
        let flags = ["-O3", "-march=native", "-shared", "-fPIC", "-lntl", &defines[0], &defines[1]];
        match Native::build("g++", "ntl.cpp", include_str!("ntl.cpp"), &flags) {
            // SAFETY: the rows have the degree that it was built for.
            Some(ntl) => peers.push((
                "NTL".into(),
                report::seconds(|| unsafe { ntl.run(ROWS, &rows, &mut results) }),
                results,
            )),
            None => work += " (NTL is missing)",
        }
    }
    batch_row(&work, &problems::compile(&problems::resultant(degree), goal, Some(p)), &rows, peers)
}
