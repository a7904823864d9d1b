//! The expression language of problem files and of the calculator.

mod calc;
mod compile;
mod evaluate;
mod expand;
mod functions;
mod lexer;
mod parser;
mod print;
mod symbols;
mod syntax;
mod system;
#[cfg(feature = "std")]
mod text;
mod value;

pub use calc::Calculator;
pub use compile::{Compiled, Options, compile};
pub use symbols::Symbols;
#[cfg(feature = "std")]
pub use text::{TextReader, decode_text};
