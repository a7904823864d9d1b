//! Polynomial systems from text: problem files, msolve files, PHCpack files and bare equations.

mod layout;
mod msolve;
mod phcpack;
mod problem;
mod reader;

use alloc::string::String;
use alloc::vec::Vec;

pub(super) use reader::system_of_call;

use super::syntax::Name;
use crate::error::{Error, Result};
use crate::solve::System;
use reader::Equations;

impl System {
    /// Reads a problem file, an msolve file, a PHCpack file, or equations one to a line. The
    /// content tells which. `modulus` reduces a system over the rationals modulo that prime.
    ///
    /// ```
    /// use eliminant::solve::System;
    ///
    /// let msolve = System::parse("x, y\n0\nx^2 - y,\ny - 2", None)?;
    /// assert_eq!(msolve, System::parse("2\n x**2 - y;\n y - 2;\nTITLE : a parabola", None)?);
    /// assert_eq!(msolve, System::parse("vars x, y\noutput s = solve([x^2 = y, y = 2], [x, y])", None)?);
    /// # Ok::<(), eliminant::Error>(())
    /// ```
    pub fn parse(text: &str, modulus: Option<u64>) -> Result<Self> {
        let mut lines = layout::lines(text);
        match lines.next() {
            None => Err(Error::input("there are no equations")),
            Some(first) if phcpack::is_header(&text[first.clone()]) => {
                phcpack::read(text, first, modulus)
            }
            Some(first) => match lines.next() {
                second if msolve::is_header(text, &first, second.as_ref()) => {
                    msolve::read(text, first, second, modulus)
                }
                _ => problem::read(text, modulus),
            },
        }
        .map_err(|error| error.locate(text))
    }

    /// Reads equations, each `f` or `lhs = rhs`. An error's line is the number of its equation.
    ///
    /// Without `unknowns`, every name is one, in the order of first use. Over the rationals `i` is
    /// the imaginary unit, unless it is listed as an unknown.
    pub fn from_equations(
        equations: &[&str],
        unknowns: &[&str],
        modulus: Option<u64>,
    ) -> Result<Self> {
        let text = equations.join("\n");
        let (mut spans, mut start) = (Vec::new(), 0);
        for equation in equations {
            spans.extend(layout::pieces(&text, start..start + equation.len(), ','));
            start += equation.len() + 1;
        }
        let name = |text: &&str| Name { text: String::from(text.trim()), span: 0..0 };
        let declared = (!unknowns.is_empty()).then(|| unknowns.iter().map(name).collect());
        Equations { source: &text, spans, declared, modulus, units: &["i"] }
            .read()
            .map_err(|error| error.locate(&text))
    }
}
