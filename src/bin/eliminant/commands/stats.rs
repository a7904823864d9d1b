//! `eliminant stats`.

use std::fmt::{self, Display};
use std::path::PathBuf;

use eliminant::circuit::Stats;
use eliminant::roots::Solver;
use eliminant::tape::Tape;
use serde_json::{Value, json};

use crate::failure::{Failure, Outcome};
use crate::flags::CompileFlags;
use crate::{files, problem};

const EXAMPLES: &str = "\
Examples:
  eliminant stats circuits/resultant4.elim
  eliminant stats circuits/resultant4.elim --optimize depth --size-budget 200
  eliminant stats resultant4.tape --json";

const PROCESSORS: [usize; 11] = [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024];
/// A deeper circuit has several levels in each row of the chart.
const MOST_ROWS: usize = 48;
const LONGEST_BAR: usize = 40;

/// Count a circuit's gates, depth, widths, bytes, and steps on several processors
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A tape, a problem file or a JSON circuit
    file: PathBuf,
    #[command(flatten)]
    flags: CompileFlags,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

struct Report<'a> {
    tape: Tape<'a>,
    tape_bytes: usize,
    /// The bytes of the narrowest word that holds any element the tape may be run on.
    word: usize,
    stats: Stats,
    steps: Vec<usize>,
    guarded: Option<Stats>,
    solvers: Vec<Solver<'a>>,
}

pub fn run(args: &Args) -> Outcome {
    let loaded = problem::load(&args.file, &args.flags)?;
    let compiled = loaded.compiled()?;
    let netlist = compiled.circuit().netlist();
    let (stats, steps) = (netlist.stats(), netlist.steps(&PROCESSORS));
    let guarded = compiled.guarded().map(|circuit| circuit.netlist().stats());
    let bytes = loaded.into_tape();
    let tape = Tape::load(&bytes).map_err(Failure::input)?;
    let is_narrow = tape.modulus().or(args.flags.modulus).is_some_and(|p| p < 1 << 32);
    let report = Report {
        tape,
        tape_bytes: bytes.len(),
        word: if is_narrow { 4 } else { 8 },
        stats,
        steps,
        solvers: Solver::all(&tape).collect::<Result<_, _>>().map_err(Failure::input)?,
        guarded,
    };
    if args.json {
        files::print(report.json())
    } else {
        files::print(report.to_string().trim_end())
    }
}

fn counts(stats: &Stats) -> Value {
    json!({
        "gates": stats.gates,
        "products": stats.products,
        "depth": stats.depth,
        "multiplicative_depth": stats.multiplicative_depth,
        "degree": stats.degree,
        "width_per_level": stats.widths,
    })
}

fn solver_json(solver: &Solver<'_>) -> Value {
    json!({
        "name": solver.name(),
        "method": solver.method(),
        "most_solutions": solver.capacity(),
        "least_scratch_elements": solver.least_scratch_len(),
        "scratch_elements": solver.scratch_len(),
    })
}

impl Report<'_> {
    /// Enough for the circuit and for each solver.
    fn scratch_len(&self) -> usize {
        self.solvers.iter().map(Solver::scratch_len).fold(self.tape.scratch_len(), usize::max)
    }

    fn json(&self) -> Value {
        let mut object = counts(&self.stats);
        let schedule = PROCESSORS.iter().zip(&self.steps);
        object["inputs"] = self.tape.inputs().into();
        object["outputs"] = self.tape.outputs().into();
        object["modulus"] = self.tape.modulus().into();
        object["tape_bytes"] = self.tape_bytes.into();
        object["scratch_elements"] = self.scratch_len().into();
        object["scratch_bytes"] = (self.scratch_len() * self.word).into();
        object["schedule"] =
            schedule.map(|(p, steps)| json!({"processors": p, "steps": steps})).collect();
        object["solvers"] = self.solvers.iter().map(solver_json).collect();
        object["guarded"] = self.guarded.as_ref().map(counts).into();
        object
    }

    fn write_schedule(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "\nprocessors      steps  speed-up")?;
        for (processors, &steps) in PROCESSORS.iter().zip(&self.steps) {
            let gain = self.stats.gates as f64 / steps as f64;
            writeln!(f, "{processors:>10} {steps:>10} {gain:>9.1}")?;
            if steps == self.stats.depth {
                break;
            }
        }
        Ok(())
    }
}

impl Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (elements, word) = (self.scratch_len(), self.word);
        line(f, "inputs", self.tape.inputs())?;
        line(f, "outputs", self.tape.outputs())?;
        self.tape.modulus().map_or(Ok(()), |p| line(f, "modulus", p))?;
        if self.tape.outputs() > 0 {
            write_counts(f, &self.stats)?;
        }
        line(f, "tape bytes", self.tape_bytes)?;
        line(
            f,
            "scratch bytes",
            format_args!("{} ({elements} elements of {word} bytes)", elements * word),
        )?;
        if let Some(guarded) = &self.guarded {
            writeln!(
                f,
                "\nguarded circuit, which prime fields try first and finish with one inversion"
            )?;
            write_counts(f, guarded)?;
        }
        for solver in &self.solvers {
            let (least, all) = (solver.least_scratch_len(), solver.scratch_len());
            writeln!(f, "\nsolver {}", solver.name())?;
            line(f, "method", solver.method())?;
            line(f, "most solutions", solver.capacity())?;
            line(f, "scratch elements", format_args!("{all} (at least {least})"))?;
        }
        if self.stats.gates == 0 {
            return Ok(());
        }
        write_chart(f, &self.stats.widths)?;
        self.write_schedule(f)
    }
}

fn line(f: &mut fmt::Formatter<'_>, name: &str, value: impl Display) -> fmt::Result {
    writeln!(f, "{name:<22}{value}")
}

fn write_counts(f: &mut fmt::Formatter<'_>, stats: &Stats) -> fmt::Result {
    line(f, "gates", stats.gates)?;
    line(f, "products", stats.products)?;
    line(f, "depth", stats.depth)?;
    line(f, "multiplicative depth", stats.multiplicative_depth)?;
    line(f, "degree", stats.degree.map_or("2^64 or more".into(), |degree| degree.to_string()))
}

fn write_chart(f: &mut fmt::Formatter<'_>, widths: &[usize]) -> fmt::Result {
    let (per_row, widest) =
        (widths.len().div_ceil(MOST_ROWS), widths.iter().max().map_or(1, |&w| w));
    writeln!(f, "\n{:>13} {:>8}", "level", if per_row == 1 { "width" } else { "widest" })?;
    for (row, levels) in widths.chunks(per_row).enumerate() {
        let (first, width) = (row * per_row + 1, levels.iter().max().map_or(0, |&w| w));
        let name = match levels.len() {
            1 => first.to_string(),
            count => format!("{first}-{}", first + count - 1),
        };
        let eighths = (8 * LONGEST_BAR * width).div_ceil(widest);
        let tip = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"][eighths % 8];
        writeln!(f, "{name:>13} {width:>8}  {}{tip}", "█".repeat(eighths / 8))?;
    }
    Ok(())
}
