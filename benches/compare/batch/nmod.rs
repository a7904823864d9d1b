//! FLINT's word-size resultant, on plain rows.

#![allow(unsafe_code, reason = "a foreign library is the peer; none of this is in the product")]

use crate::flint;

#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Modulus([u64; 3]);

impl Modulus {
    pub fn new(p: u64) -> Option<Self> {
        let mut modulus = Self::default();
        // SAFETY: the type is `nmod_init`'s, and `nmod_t` is three words.
        unsafe { flint::function::<extern "C" fn(&mut Self, u64)>("nmod_init")?(&mut modulus, p) };
        Some(modulus)
    }
}

/// A function that writes the resultant of each row of two polynomials of this degree.
///
/// It calls the low-level routine, which allocates no polynomial. The first polynomial must have
/// full degree; where the second has not, the value is scaled to the degree as written.
pub fn resultants(degree: usize, p: u64) -> Option<impl Fn(&[u64], &mut [u64])> {
    type Resultant = unsafe extern "C" fn(*const u64, i64, *const u64, i64, Modulus) -> u64;
    // SAFETY: the type is `_nmod_poly_resultant`'s.
    let (resultant, modulus) =
        (unsafe { flint::function::<Resultant>("_nmod_poly_resultant")? }, Modulus::new(p)?);
    Some(move |rows: &[u64], results: &mut [u64]| {
        for (row, result) in rows.chunks_exact(2 * degree + 2).zip(results) {
            let (f, g) = row.split_at(degree + 1);
            let length = g.iter().rposition(|&c| c != 0).expect("g is not zero") + 1;
            assert_ne!(f[degree], 0);
            // SAFETY: both lengths are those of the slices, the longer first, with non-zero tops.
            *result = unsafe {
                resultant(f.as_ptr(), f.len() as i64, g.as_ptr(), length as i64, modulus)
            };
            for _ in length..f.len() {
                *result = (u128::from(*result) * u128::from(f[degree]) % u128::from(p)) as u64;
            }
        }
    })
}
