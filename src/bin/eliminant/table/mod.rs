//! Rows of input, from a CSV file or from `NAME=VALUE` arguments, and rows of output.

pub mod cells;
mod decimal;
mod header;
mod output;
mod rows;

pub use output::TableWriter;
pub use rows::Rows;
