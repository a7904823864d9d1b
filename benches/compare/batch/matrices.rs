//! Batches of determinants and characteristic polynomials beside FLINT.

#![allow(unsafe_code, reason = "a foreign library is the peer; none of this is in the product")]

use eliminant::circuit::Goal;

use super::problems::{self, PRIME};
use super::{Growth, Peer, ROWS, batch_row, batch_table};
use crate::{flint, report};

/// A problem whose output is `call` on a generic matrix `M`.
pub fn problem(order: usize, call: &str) -> String {
    let row =
        |i: usize| (0..order).map(|j| format!("m{}", i * order + j)).collect::<Vec<_>>().join(", ");
    let rows: Vec<String> = (0..order).map(|i| format!("[{}]", row(i))).collect();
    format!(
        "params m0..m{}\nvars t\nM = [{}]\noutput r = {call}",
        order * order - 1,
        rows.join(", ")
    )
}

/// The growth of determinants, and of characteristic polynomials.
pub fn run() -> [Growth; 2] {
    let mut growth = [Vec::new(), Vec::new()];
    batch_table("Batch matrices, 31-bit prime, time per row");
    for (order, count) in [(4, ROWS), (8, ROWS), (24, 1024), (80, 128)] {
        let rows = problems::residues(count * order * order, PRIME.into());
        for (name, call, is_det) in [
            ("determinant", "det(M)", true),
            ("characteristic polynomial", "charpoly(M, t)", false),
        ] {
            let compiled =
                problems::compile(&problem(order, call), Goal::Speed, Some(PRIME.into()));
            let peers = flint_peer(order, &rows, is_det).into_iter().collect();
            let times = batch_row(&format!("{order} × {order} {name}"), &compiled, &rows, peers);
            growth[usize::from(!is_det)].push((order, times));
        }
    }
    growth
}

/// Room for an `nmod_mat_t` or an `nmod_poly_t`. Both begin with the pointer to their words.
#[repr(C)]
struct Object(*mut u64, [u64; 15]);

fn flint_peer(order: usize, rows: &[u64], is_det: bool) -> Option<Peer> {
    let [mut matrix, mut polynomial] = [(); 2].map(|()| Object(std::ptr::null_mut(), [0; 15]));
    let (size, width) = (order * order, if is_det { 1 } else { order + 1 });
    let mut results = vec![0; rows.len() / size * width];
    // SAFETY: the types are those of FLINT's headers. A new matrix holds `size` words in rows of
    // `order`, and a characteristic polynomial has `order + 1` coefficients.
    let seconds = unsafe {
        let init = flint::function::<extern "C" fn(&mut Object, i64, i64, u64)>("nmod_mat_init")?;
        init(&mut matrix, order as i64, order as i64, PRIME.into());
        flint::function::<extern "C" fn(&mut Object, u64)>("nmod_poly_init")?(
            &mut polynomial,
            PRIME.into(),
        );
        // The determinant that works in place, which spares FLINT an allocation.
        let det = flint::function::<extern "C" fn(&mut Object) -> u64>("_nmod_mat_det")?;
        let charpoly = flint::function::<extern "C" fn(&mut Object, &Object)>("nmod_mat_charpoly")?;
        report::seconds(|| {
            for (row, result) in rows.chunks_exact(size).zip(results.chunks_exact_mut(width)) {
                matrix.0.copy_from(row.as_ptr(), size);
                if is_det {
                    result[0] = det(&mut matrix);
                } else {
                    charpoly(&mut polynomial, &matrix);
                    polynomial.0.copy_to(result.as_mut_ptr(), width);
                }
            }
        })
    };
    Some((flint::name(), seconds, results))
}
