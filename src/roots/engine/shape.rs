//! What a solver knows of its system at run time.

use core::ops::{Mul, Range};

use super::complex::Complex;

/// A little-endian 16-bit number.
pub type Pair = [u8; 2];

/// The tables of a solver.
#[derive(Clone, Copy, Debug)]
pub struct Shape<'a> {
    pub unknowns: usize,
    /// The number of terms of each equation. Newton's method uses the first `unknowns` equations.
    pub lengths: &'a [Pair],
    /// The exponents of each term.
    pub exponents: &'a [u8],
    /// How far each term's size moves each unknown's scale, in signed units of 1/4096.
    pub balance: &'a [Pair],
    /// How many of the first equations define the solutions that are counted. The rest filter them.
    pub counted: usize,
    /// The number of complex solutions for generic parameters, with multiplicity.
    pub count: usize,
    /// The most solutions that are kept.
    pub capacity: usize,
    /// The cheapest elimination, then the one that is tried in other directions.
    pub routes: [Option<Route>; 2],
    /// The most values that enter or leave a stage of a route.
    pub width: usize,
    /// The scratch that the circuits need.
    pub slots: usize,
    /// The highest degree of the monomials that index the matrix; 0 if there is no matrix.
    pub matrix_degree: usize,
    /// For each monomial below that degree, the column of its product with each unknown.
    pub shifts: &'a [Pair],
}

/// The layout of what a route yields: the eliminant, each coordinate's numerator, the denominator.
#[derive(Clone, Copy, Debug)]
pub struct Route {
    pub degree: usize,
    /// The number of coefficients of each numerator and of the denominator.
    pub length: usize,
    /// Unless it is 0, the eliminant is in `t²`, and `t → −t` negates the unknowns with these bits.
    pub mirror: u32,
}

/// The circuits of a solver. Each returns false if a constant has no value in the ring.
pub trait Circuits<E> {
    /// Computes the coefficient of each term from the parameters.
    fn coefficients(&self, params: &[E], coefficients: &mut [E], slots: &mut [E]) -> bool;

    /// Replaces the coefficients in `values` by the route's polynomials.
    ///
    /// `rescale` is applied to each group of values whose common factor does not matter.
    fn eliminate(
        &self,
        route: usize,
        values: &mut [E],
        slots: &mut [E],
        rescale: fn(&mut [E]),
    ) -> bool;
}

/// The circuit that Newton's method needs.
pub trait Jacobian<T>: Circuits<T> {
    /// In generated code this is a constant, which lets the compiler unroll the loops.
    fn shape(&self) -> &Shape<'_>;

    /// Computes every equation, then the derivatives of the first ones, row by row.
    fn jacobian(
        &self,
        coefficients: &[T],
        point: &[Complex<T>],
        values: &mut [Complex<T>],
        slots: &mut [T],
    );
}

/// What a solver wrote: so many solutions, which are all there are if it vouches for them.
#[derive(Clone, Copy, Debug)]
pub struct Verdict {
    pub solutions: usize,
    pub vouched: bool,
}

impl Verdict {
    pub const DEGENERATE: Self = Self { solutions: 0, vouched: false };
}

#[inline]
pub fn index(pair: Pair) -> usize {
    u16::from_le_bytes(pair).into()
}

impl<'a> Shape<'a> {
    pub const fn terms(&self) -> usize {
        self.exponents.len() / self.unknowns
    }

    /// The range of each equation's terms.
    #[inline]
    pub fn equations(&self) -> impl Iterator<Item = Range<usize>> + 'a {
        let mut end = 0;
        self.lengths.iter().map(move |&length| {
            end += index(length);
            end - index(length)..end
        })
    }

    #[inline]
    pub fn monomial(&self, term: usize) -> &'a [u8] {
        &self.exponents[term * self.unknowns..][..self.unknowns]
    }

    /// A coefficient times a term's monomial at the point with these coordinates.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn term<T: Copy + Mul<Output = T>>(
        &self,
        term: usize,
        coefficient: T,
        coordinate: impl Fn(usize) -> T,
    ) -> T {
        self.monomial(term).iter().enumerate().fold(coefficient, |product, (j, &power)| match power
        {
            // Most powers are tiny, and a loop for each would cost more than the products.
            0 => product,
            1 => product * coordinate(j),
            _ => (2..power).fold(product * coordinate(j) * coordinate(j), |product, _| {
                product * coordinate(j)
            }),
        })
    }

    /// The number of monomials of degree below `degree`.
    pub const fn monomials_below(&self, degree: usize) -> usize {
        let (mut count, mut k) = (if degree == 0 { 0 } else { 1 }, 1);
        while k < degree {
            count = count * (self.unknowns + k) / k;
            k += 1;
        }
        count
    }

    pub const fn columns(&self) -> usize {
        self.monomials_below(self.matrix_degree + 1)
    }

    /// The highest order of a multiplication matrix. Special parameters can add false eigenvalues.
    pub const fn order(&self) -> usize {
        let most = 2 * self.count + 4;
        if most < 255 { most } else { 255 }
    }
}

/// Splits the first `length` elements off the scratch.
#[inline]
pub fn take<'a, E>(scratch: &mut &'a mut [E], length: usize) -> &'a mut [E] {
    let (head, rest) = core::mem::take(scratch).split_at_mut(length);
    *scratch = rest;
    head
}

#[inline]
pub fn take_complex<'a, T>(scratch: &mut &'a mut [T], length: usize) -> &'a mut [Complex<T>] {
    take(scratch, 2 * length).as_chunks_mut().0
}

/// Adds a row to the `count` sorted rows in `rows`, which has room for it.
pub fn insert_sorted<E: Copy + PartialOrd>(rows: &mut [E], count: usize, row: &[E]) {
    let n = row.len();
    let place = (0..count).find(|k| rows[k * n..][..n] > *row).unwrap_or(count);
    for k in (place * n..count * n).rev() {
        rows[k + n] = rows[k];
    }
    rows[place * n..][..n].copy_from_slice(row);
}
