//! `eliminant bench`.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use eliminant::parallel::{Batch, BatchRing, Simd};
use eliminant::ring::{F32, F64, Fp32, Fp64};
use eliminant::roots::{Solver, SolverRing};
use eliminant::tape::Tape;
use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

use crate::failure::{Failure, Outcome};
use crate::flags::{self, CompileFlags, FloatFlag};
use crate::{files, problem};

const EXAMPLE: &str =
    "Example:\n  eliminant bench circuits/resultant8.elim --optimize speed --mod 2013265921";

/// Time batch evaluation on random rows
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub struct Args {
    /// A tape or a problem file
    file: PathBuf,
    /// Work in floating point
    #[arg(long, value_name = "R", conflicts_with = "modulus")]
    ring: Option<FloatFlag>,
    #[command(flatten)]
    flags: CompileFlags,
    /// The threads to use; 0 is one per core
    #[arg(long, value_name = "N", default_value_t = 1)]
    threads: usize,
    /// Print a JSON object
    #[arg(long)]
    json: bool,
}

/// About this many input values a thread make one timed batch.
const VALUES: usize = 1 << 18;
const TIME: Duration = Duration::from_millis(400);

pub fn run(args: &Args) -> Outcome {
    let bytes = problem::load(&args.file, &args.flags)?.into_tape();
    let tape = Tape::load(&bytes).map_err(Failure::input)?;
    let threads = flags::use_threads(args.threads)?;
    let unit = |bits: u64| (bits >> 11) as f64 / (1u64 << 52) as f64 - 1.0;
    let (ns_per_row, rows) = match (args.ring, args.flags.modulus.or(tape.modulus())) {
        (Some(FloatFlag::F32), _) => time(&tape, &F32, threads, |bits| unit(bits) as f32),
        (Some(FloatFlag::F64), _) => time(&tape, &F64, threads, unit),
        (None, Some(p)) => match u32::try_from(p) {
            Ok(small) => time(&tape, &Fp32::new(small)?, threads, |bits| (bits % p) as u32),
            Err(_) => time(&tape, &Fp64::new(p)?, threads, |bits| bits % p),
        },
        (None, None) => {
            Err(Failure::input("the tape runs on any ring; choose one with --mod P or --ring R"))
        }
    }?;
    let simd = format!("{:?}", Simd::best()).to_lowercase();
    files::print(match args.json {
        true => format!(
            r#"{{"ns_per_row": {ns_per_row:.3}, "rows": {rows}, "threads": {threads}, "simd": "{simd}"}}"#
        ),
        false => format!(
            "{ns_per_row:.3} ns per row (median of batches of {rows} rows; threads: {threads}; {simd})"
        ),
    })
}

/// The median time per row, and the rows in a batch. Every batch has new rows, made off the clock.
fn time<R>(
    tape: &Tape<'_>,
    ring: &R,
    threads: usize,
    value: impl Fn(u64) -> R::Elem,
) -> Outcome<(f64, usize)>
where
    R: BatchRing<Elem: Send + Sync> + SolverRing,
{
    let (batch, mut random) = (Batch::new(tape, ring)?, Pcg64Mcg::seed_from_u64(0));
    let most =
        threads * (VALUES / tape.inputs().max(tape.outputs()).max(1)).next_multiple_of(64).max(64);
    let (mut rows, mut samples, mut inputs, mut outputs) =
        (64 * threads, Vec::new(), Vec::new(), Vec::new());
    let solvers: Vec<Solver<'_>> =
        Solver::all(tape).collect::<Result<_, _>>().map_err(Failure::input)?;
    let room =
        solvers.iter().map(|s| s.scratch_len().max(s.capacity() * s.unknowns())).max().unwrap_or(0);
    let (mut points, mut scratch) = (vec![ring.zero(); room], vec![ring.zero(); room]);
    let start = Instant::now();
    while samples.len() < 3 || start.elapsed() < TIME {
        inputs.clear();
        inputs.resize_with(rows * tape.inputs(), || value(random.next_u64()));
        outputs.resize(rows * tape.outputs(), ring.zero());
        let before = Instant::now();
        batch.eval_parallel(&inputs, &mut outputs)?;
        for (solver, row) in
            solvers.iter().flat_map(|solver| (0..rows).map(move |row| (solver, row)))
        {
            let params = &inputs[row * tape.inputs()..][..tape.inputs()];
            std::hint::black_box(solver.solve_into(ring, params, &mut points, &mut scratch)?);
        }
        let taken = before.elapsed();
        std::hint::black_box(&outputs);
        samples.push(taken.as_secs_f64() * 1e9 / rows as f64);
        if rows < most && taken < TIME / 40 {
            rows = most.min(4 * rows);
            samples.clear();
        }
    }
    samples.sort_by(f64::total_cmp);
    Ok((samples[samples.len() / 2], rows))
}
