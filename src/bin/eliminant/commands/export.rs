//! `eliminant export`.

use crate::failure::{Failure, Outcome};

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: &Args) -> Outcome {
    Err(Failure::other("not available"))
}

/// The circuit in `source`, or `None` if that is not JSON.
pub fn import(
    _source: &str,
    _options: &eliminant::Options,
) -> Option<Result<eliminant::Compiled, eliminant::Error>> {
    None
}
