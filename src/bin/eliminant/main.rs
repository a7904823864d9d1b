//! The `eliminant` command: argument handling and printing only.

mod commands;
mod failure;
mod files;
mod flags;
mod problem;
mod progress;
mod table;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use failure::Outcome;

const EXAMPLES: &str = "\
Examples:
  eliminant calc 'discriminant(a*x^2 + b*x + c, x)'
  eliminant solve 'x^2 + y^2 = 4' 'x*y = 1'
  eliminant compile circuits/resultant4.elim -o resultant4.tape
  eliminant eval resultant4.tape --mod 2013265921 --inputs circuits/resultant4.csv

Exit status: 0 done, 2 bad input or a limit passed, 1 any other failure.";

/// Compiles polynomial elimination to arithmetic circuits, and runs them.
#[derive(Parser)]
#[command(name = "eliminant", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Compile(commands::compile::Args),
    Eval(commands::eval::Args),
    Calc(commands::calc::Args),
    Solve(commands::solve::Args),
    Stats(commands::stats::Args),
    Export(commands::export::Args),
    Bench(commands::bench::Args),
    /// Print a shell's completion script
    #[command(
        after_help = "Example:\n  eliminant completions bash > ~/.local/share/bash-completion/completions/eliminant"
    )]
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
}

fn run(command: Command) -> Outcome {
    match command {
        Command::Compile(args) => commands::compile::run(&args),
        Command::Eval(args) => commands::eval::run(&args),
        Command::Calc(args) => commands::calc::run(&args),
        Command::Solve(args) => commands::solve::run(&args),
        Command::Stats(args) => commands::stats::run(&args),
        Command::Export(args) => commands::export::run(&args),
        Command::Bench(args) => commands::bench::run(&args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "eliminant", &mut script);
            files::print(String::from_utf8_lossy(&script).trim_end())
        }
    }
}

fn main() -> ExitCode {
    run(Cli::parse().command).map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
