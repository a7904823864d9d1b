//! Polynomial remainder sequences.

use alloc::vec::Vec;

use crate::algebra::Poly;
use crate::algebra::sequences::{Domain, bareiss, remainders};
use crate::error::Result;
use crate::exact::forecast::Forecast;
use crate::exact::method::of;
use crate::exact::{Algebra, Field, Method};
use crate::limits;

type Members<T> = Vec<Vec<Poly<T>>>;

impl<F: Field> Algebra<'_, F> {
    /// `f`, `g` and their subresultant remainder sequence in the unknown `x`, without zeros.
    ///
    /// After a member of degree `d` comes `S_(d-1)`. If `f` has the lower degree it still comes first.
    ///
    /// Methods: `Modular` and `Subresultant`; `Akritas`, which gives the same members up to sign; and
    /// `Euclidean`, `Primitive` and `Reduced`, which give the sequences of those names.
    pub fn prs(
        &self,
        f: &Poly<F::Elem>,
        g: &Poly<F::Elem>,
        x: usize,
    ) -> Result<Vec<Poly<F::Elem>>> {
        self.check_method("prs", of::PRS)?;
        let mut sequence: Vec<_> = [f, g].into_iter().filter(|h| !h.is_empty()).cloned().collect();
        let (f, g) = (self.split(f, x)?, self.split(g, x)?);
        let members = match self.method {
            _ if f.len().min(g.len()) <= 1 => Vec::new(),
            None | Some(Method::Modular | Method::Subresultant) => {
                self.subresultant_members(&f, &g)?
            }
            _ if f.len() < g.len() => self.named_members(&g, &f)?,
            _ => self.named_members(&f, &g)?,
        };
        sequence.extend(members.iter().map(|member| self.ring().join(member, x)));
        Ok(sequence)
    }

    fn subresultant_members(
        &self,
        f: &[Poly<F::Elem>],
        g: &[Poly<F::Elem>],
    ) -> Result<Members<F::Elem>> {
        let mut all = self.subresultants_of(f, g, 0..f.len().min(g.len()) - 1)?;
        let mut members = Vec::new();
        while let Some(member) = all.pop().filter(|member| !member.is_empty()) {
            all.truncate(member.len() - 1);
            members.push(member);
        }
        Ok(members)
    }

    /// `g` is not the longer.
    fn named_members(&self, f: &[Poly<F::Elem>], g: &[Poly<F::Elem>]) -> Result<Members<F::Elem>> {
        let (m, n) = (f.len() - 1, g.len() - 1);
        // The plain pseudo-remainders grow by a factor of 1 + √2 with each step.
        let growth = match self.method {
            Some(Method::Euclidean) => {
                (libm::pow(2.42, n as f64) / n as f64).clamp(1.0, 1e9) as usize
            }
            _ => 1,
        };
        let forecast = Forecast::of_products(self.field, &[(f, n * growth), (g, m * growth)]);
        let results = (n * n / 2 / growth).max(1) as f64;
        if self.method == Some(Method::Akritas) {
            limits::SYMBOLIC_MATRIX.check(2.0 * m as f64)?;
            self.check_matrix(2 * m)?;
            let verdict = forecast.taking(4.0 * (m * m) as f64, 4.0 * (m * m * m) as f64).check();
            return self.expand(verdict, |ring| bareiss::akritas(ring, f, g));
        }
        let mut failure = None;
        let verdict = forecast.taking(results, 6.0 * results + m as f64).check();
        let members = self.expand(verdict, |ring| match self.method {
            Some(Method::Reduced) => remainders::reduced(ring, f, g),
            Some(Method::Primitive) => remainders::sequence(ring, f, g, |rest, _| {
                let content = self.using(None).full_content(&rest).map_err(|e| failure = Some(e));
                ring.quotients(&rest, &content.ok()?)
            }),
            _ => remainders::sequence(ring, f, g, |rest, _| Some(rest)),
        });
        failure.map_or(members, Err)
    }
}
