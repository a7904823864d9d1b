//! What validation found out about a tape, so that a build script can do it in the firmware's place.

use super::Tape;
use super::format::HEADER_LEN;
use super::program::Program;

/// Written into generated modules by its `Debug` form. It is no part of the stable interface.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Outline {
    pub modulus: u64,
    pub has_rank: bool,
    /// The slots, the products, and where the constants start, the code starts and the code ends.
    pub main: [usize; 5],
    pub guarded: Option<[usize; 5]>,
}

impl<'a> Tape<'a> {
    /// `bytes` are those that the tape was loaded from.
    #[cfg(feature = "std")]
    pub(crate) fn outline(&self, bytes: &[u8]) -> Outline {
        let outline = |program: Program<'_>| {
            let start = program.constants.as_ptr().addr() - bytes.as_ptr().addr();
            let middle = start + program.constants.len();
            [program.slots, program.products, start, middle, middle + program.code.len()]
        };
        let (modulus, has_rank) = (self.modulus, self.main.has_rank);
        Outline { modulus, has_rank, main: outline(self.main), guarded: self.guarded.map(outline) }
    }

    /// For generated modules, whose build script has already loaded these bytes.
    #[doc(hidden)]
    #[inline(always)]
    pub fn from_outline(bytes: &'a [u8], outline: Outline, [inputs, outputs]: [usize; 2]) -> Self {
        let part = |start: usize, end: usize| bytes.get(start..end).unwrap_or_default();
        let program = |[slots, products, start, middle, end]: [usize; 5], outputs, has_rank| {
            let (constants, code) = (part(start, middle), part(middle, end));
            Program { inputs, outputs, slots, products, has_rank, constants, code }
        };
        Self {
            modulus: outline.modulus,
            sections: part(HEADER_LEN, bytes.len().saturating_sub(4)),
            main: program(outline.main, outputs, outline.has_rank),
            guarded: outline.guarded.map(|guarded| program(guarded, outputs + 1, false)),
        }
    }
}
