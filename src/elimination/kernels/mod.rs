//! Resultants of forms with known coefficients in a finite field.
//!
//! Every answer is right whatever the random choices were. `None` means that the field had too
//! few elements to find a good choice.

mod form;
mod macaulay;
mod multiples;
mod poisson;
mod quotient;
mod ranks;
mod wiedemann;

pub(super) use form::{Form, Kernel};
pub(super) use ranks::{Ranks, suffix_sums};

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use rand_core::Rng;

    use super::{Kernel, Ranks};
    use crate::exact::Settings;
    use crate::ring::Fp64;

    /// Random coordinates nearly always spare these two, so no input reliably reaches them.
    #[test]
    fn the_last_resorts_agree_with_poissons_formula() {
        let (field, rng) = (&Fp64::new(1_000_003).unwrap(), &mut Settings::default().rng());
        for degrees in [[2, 2, 2], [1, 3, 2]].into_iter().cycle().take(20) {
            let kernel = Kernel { field, ranks: &Ranks::new(&degrees) };
            let mut forms: Vec<_> = degrees.map(|degree| kernel.zero_form(3, degree)).into();
            let coefficients = forms.iter_mut().flat_map(|form| &mut form.coefficients);
            coefficients.for_each(|c| *c = rng.next_u64() % 2);
            let (by_charpolys, perturbed) =
                (kernel.by_charpolys(&forms), kernel.by_perturbation(&forms, rng));
            assert_eq!([Some(by_charpolys), perturbed], [kernel.poisson(forms); 2]);
        }
    }
}
