//! What a solver returns.

use core::fmt;

/// Whether a solver vouches for its list. Every listed point is a solution in either case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The list is complete. It may be empty.
    Ok,
    /// The list may lack solutions: a parameter is not finite, there are infinitely many
    /// solutions, or the arithmetic cannot tell them apart.
    Degenerate,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Ok { "ok" } else { "degenerate" })
    }
}

/// At most `CAPACITY` distinct solutions in ascending order. It dereferences to a slice of them.
///
/// ```
/// # #[cfg(feature = "alloc")] {
/// use eliminant::{ring::Fp32, roots::{Solutions, Solver}};
///
/// let source = "params a\nvars x\noutput s = solve([x^2 = a], [x])";
/// let bytes = eliminant::compile(source, &Default::default())?.to_tape();
/// let found: Solutions<u32, 1, 2> = Solver::load(&bytes)?.solve(&Fp32::new(7)?, &[2], &mut [0; 300])?;
/// assert_eq!(found[..], [[3], [4]]);
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Solutions<T, const UNKNOWNS: usize, const CAPACITY: usize> {
    pub(super) status: Status,
    pub(super) points: heapless::Vec<[T; UNKNOWNS], CAPACITY>,
}

impl<T, const UNKNOWNS: usize, const CAPACITY: usize> Solutions<T, UNKNOWNS, CAPACITY> {
    /// Whether the list is known to be complete.
    pub fn status(&self) -> Status {
        self.status
    }
}

impl<T, const UNKNOWNS: usize, const CAPACITY: usize> core::ops::Deref
    for Solutions<T, UNKNOWNS, CAPACITY>
{
    type Target = [[T; UNKNOWNS]];

    fn deref(&self) -> &Self::Target {
        &self.points
    }
}
