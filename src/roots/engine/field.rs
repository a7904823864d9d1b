//! Arithmetic with division, shared by floats and residues.

pub trait Field {
    type Elem: Copy + PartialEq;

    fn zero(&self) -> Self::Elem;
    fn one(&self) -> Self::Elem;
    fn sub(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem;
    fn mul(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem;
    /// `a` must not be zero.
    fn inverse(&self, a: Self::Elem) -> Self::Elem;
    /// How good a pivot `a` is: its absolute value, or 1 for any residue but zero.
    fn size(&self, a: Self::Elem) -> f32;

    #[inline]
    fn neg(&self, a: Self::Elem) -> Self::Elem {
        self.sub(self.zero(), a)
    }

    #[inline]
    fn add(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem {
        self.sub(a, self.neg(b))
    }

    /// Subtracts `factor` times `source` from `target`.
    #[inline]
    fn subtract(&self, target: &mut [Self::Elem], factor: Self::Elem, source: &[Self::Elem]) {
        if factor != self.zero() {
            for (entry, &other) in target.iter_mut().zip(source) {
                *entry = self.sub(*entry, self.mul(factor, other));
            }
        }
    }
}

pub trait PrimeField: Field<Elem: Ord> {
    fn modulus(&self) -> u64;
    fn residue(&self, n: u32) -> Self::Elem;
}
