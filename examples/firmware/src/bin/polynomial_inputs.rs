//! A tape on polynomials of fixed capacity: each coefficient of two quadratics is linear in `t`.

#![no_std]
#![no_main]

use eliminant::ring::{FixedPoly, FixedPolys};
use eliminant::tape::EvalError;

firmware::include_module!(quadratics, "quadratics");
firmware::include_rows!();

/// The resultant has degree 4 in `t`, so it needs `N` of at least 5.
fn resultant<const N: usize>(row: &[u32; 12]) -> Result<FixedPoly<u32, N>, EvalError> {
    let ring = FixedPolys::<_, N>::new(firmware::FIELD);
    let Ok(tape) = quadratics::load(ring) else { firmware::fail() };
    let mut inputs: [_; quadratics::INPUTS] = Default::default();
    for (input, coefficients) in inputs.iter_mut().zip(row.as_chunks::<2>().0) {
        *input = ring.polynomial(coefficients).map_err(|_| EvalError::Overflow)?;
    }
    let mut scratch = core::array::from_fn(|_| FixedPoly::default());
    Ok(quadratics::Inputs::from_array(&inputs).eval(&tape, &mut scratch)?.r)
}

#[firmware::entry]
fn main() -> ! {
    let [.., (random, _)] = &ROWS;
    firmware::require(resultant::<4>(random) == Err(EvalError::Overflow));
    firmware::check(&ROWS, PRODUCTS, 0, |row, output| {
        let Ok(value) = resultant::<5>(row) else { return false };
        let mut coefficients = value.coefficients().unwrap_or_default().iter();
        *output = [(); 5].map(|()| coefficients.next().copied().unwrap_or(0));
        true
    })
}
