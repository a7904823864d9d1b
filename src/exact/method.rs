//! The names of the algorithms.

use alloc::format;
use core::fmt;
use core::str::FromStr;

use crate::error::Error;

macro_rules! methods {
    ($($(#[$doc:meta])* $method:ident = $name:literal,)*) => {
        /// An algorithm that [`Algebra`](super::Algebra) can be told to use. Each function lists its own.
        ///
        /// ```
        /// use eliminant::exact::Method;
        ///
        /// assert_eq!("parallel-berkowitz".parse(), Ok(Method::ParallelBerkowitz));
        /// assert_eq!(Method::Akritas.to_string(), "akritas");
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Method {
            $($(#[$doc])* $method,)*
        }

        impl Method {
            /// The value of `--method` that selects it.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$method => $name,)*
                }
            }
        }

        impl FromStr for Method {
            type Err = Error;

            fn from_str(name: &str) -> Result<Self, Error> {
                match name {
                    $($name => Ok(Self::$method),)*
                    _ => Err(Error::input(format!("there is no method `{name}`"))),
                }
            }
        }
    };
}

methods! {
    /// Akritas's triangularisation of Sylvester's matrix of 1853, with bubble pivots.
    Akritas = "akritas",
    /// Bareiss's fraction-free elimination.
    Bareiss = "bareiss",
    /// Berkowitz's characteristic polynomial, one Toeplitz product after another.
    Berkowitz = "berkowitz",
    /// Determinants cut from the Bézout matrix.
    Bezout = "bezout",
    /// Chistov's characteristic polynomial.
    Chistov = "chistov",
    /// Long division, and Euclid's algorithm built on it.
    Classical = "classical",
    /// Csanky's characteristic polynomial, where the characteristic is 0 or above the order.
    Csanky = "csanky",
    /// Ierardi and Kozen's Algorithms 20.3 and 20.4, with a new unknown.
    Deterministic = "deterministic",
    /// The sequence of plain pseudo-remainders.
    Euclidean = "euclidean",
    /// Division by Graeffe's root squaring.
    Graeffe = "graeffe",
    /// The quotient of Macaulay's two determinants.
    Macaulay = "macaulay",
    /// Macaulay's quotient after Minimair's substitution has removed the first linear form, if any.
    Minimair = "minimair",
    /// Expansion by minors; for a division, Ierardi and Kozen's Algorithm 20.2.
    Minors = "minors",
    /// Evaluation at primes and points, interpolation and Chinese remaindering.
    Modular = "modular",
    /// Mulmuley's rank.
    Mulmuley = "mulmuley",
    /// Berkowitz's characteristic polynomial in depth `log² n`.
    ParallelBerkowitz = "parallel-berkowitz",
    /// The sequence of the primitive parts of pseudo-remainders.
    Primitive = "primitive",
    /// Ierardi and Kozen's Algorithms 20.5 and 20.6, with a random combination.
    Random = "random",
    /// Collins's reduced sequence.
    Reduced = "reduced",
    /// The subresultant algorithm; for the Euclidean scheme, Ierardi and Kozen's Algorithm 20.1.
    Subresultant = "subresultant",
    /// Determinants cut from the Sylvester matrix.
    Sylvester = "sylvester",
    /// Macaulay's quotient by Canny, Kaltofen and Lakshman's method, in memory linear in the order.
    Wiedemann = "wiedemann",
    /// RES_MOD and RES_MODp, as Winkler gives them.
    Winkler = "winkler",
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl<F: super::Field> super::Algebra<'_, F> {
    /// The method that was named, which must be one of those that `function` has.
    pub(crate) fn named(&self, function: &str, methods: &[&str]) -> Result<Option<Method>, Error> {
        self.check_method(function, methods).map(|()| self.method)
    }
}

/// The names of the methods that each function has.
pub(crate) mod of {
    macro_rules! lists {
        ($($function:ident: $($method:ident)*;)*) => {
            $(pub const $function: &[&str] = &[$(super::Method::$method.name()),*];)*
        };
    }

    lists! {
        MATRIX: Modular Bareiss Minors Berkowitz ParallelBerkowitz Chistov Csanky;
        RANK: Modular Bareiss Mulmuley;
        RESULTANT: Modular Winkler Subresultant Sylvester Bezout
            Bareiss Minors Berkowitz ParallelBerkowitz Chistov Csanky;
        SUBRESULTANTS: Modular Subresultant Sylvester Bezout
            Bareiss Minors Berkowitz ParallelBerkowitz Chistov Csanky;
        COFACTORS: Modular Subresultant Sylvester;
        PRS: Modular Subresultant Akritas Euclidean Primitive Reduced;
        DIVIDE: Classical Minors Graeffe;
        EUCLID: Classical Subresultant;
        GCD: Modular Deterministic Random;
        EVAL: Modular;
        FORMS: Macaulay Minimair Wiedemann;
        FORMS_SYSTEM: Mulmuley;
        COMMON_ROOT: Deterministic Random;
    }
}
