//! Typed access to a call's arguments, with errors that point at the argument.

use alloc::format;
use alloc::vec::Vec;

use super::{Family, Signature};
use crate::algebra::{Matrix, Poly};
use crate::error::{Error, Result};
use crate::lang::evaluate::{Backend, Elem};
use crate::lang::syntax::Expr;
use crate::lang::value::Value;
use crate::ring::Ring;

/// A call whose number of arguments fits its signature.
pub(crate) struct Call<'a, B: Backend> {
    pub backend: &'a B,
    pub family: Family,
    pub signature: &'static Signature,
    pub values: Vec<Value<Elem<B>>>,
    pub exprs: &'a [Expr],
}

impl<B: Backend> Call<'_, B> {
    pub fn name(&self) -> &'static str {
        self.signature.name
    }

    /// Points an error at argument `index`.
    pub fn blame(&self, index: usize, error: Error) -> Error {
        error.at(&self.exprs[index].span)
    }

    pub fn polynomial(&self, index: usize) -> Result<Poly<Elem<B>>> {
        self.entry(index, &self.values[index])
    }

    pub fn polynomials(&self, index: usize) -> Result<Vec<Poly<Elem<B>>>> {
        self.items(index, &self.values[index])?.iter().map(|item| self.entry(index, item)).collect()
    }

    /// The number of the unknown that the argument names.
    pub fn unknown(&self, index: usize) -> Result<usize> {
        self.as_unknown(index, &self.values[index])
    }

    /// A list of distinct unknowns.
    pub fn unknowns(&self, index: usize) -> Result<Vec<usize>> {
        let mut unknowns = Vec::new();
        for item in self.items(index, &self.values[index])? {
            let unknown = self.as_unknown(index, item)?;
            if unknowns.contains(&unknown) {
                return Err(self.blame(index, Error::input("an unknown is listed twice")));
            }
            unknowns.push(unknown);
        }
        Ok(unknowns)
    }

    pub fn matrix(&self, index: usize) -> Result<Matrix<Poly<Elem<B>>>> {
        let row =
            |row| self.items(index, row)?.iter().map(|item| self.entry(index, item)).collect();
        let rows =
            self.items(index, &self.values[index])?.iter().map(row).collect::<Result<_>>()?;
        Ok(Matrix::from_rows(rows).map_err(|error| self.blame(index, error))?.detect_symmetry())
    }

    pub fn square_matrix(&self, index: usize) -> Result<Matrix<Poly<Elem<B>>>> {
        let matrix = self.matrix(index)?;
        if matrix.rows() != matrix.columns() {
            let message = format!(
                "`{}` needs a square matrix, not {} × {}",
                self.name(),
                matrix.rows(),
                matrix.columns()
            );
            return Err(self.blame(index, Error::input(message)));
        }
        Ok(matrix)
    }

    fn entry(&self, index: usize, value: &Value<Elem<B>>) -> Result<Poly<Elem<B>>> {
        let polynomial =
            self.backend.polynomial(value.clone()).map_err(|error| self.blame(index, error))?;
        Ok(self.backend.simplified(polynomial))
    }

    fn items<'v>(&self, index: usize, value: &'v Value<Elem<B>>) -> Result<&'v [Value<Elem<B>>]> {
        match value {
            Value::List(items) => Ok(items),
            other => {
                let message = format!(
                    "expected a list, found {}; write {}",
                    other.describe(),
                    super::usages(self.name())
                );
                Err(self.blame(index, Error::input(message)))
            }
        }
    }

    fn as_unknown(&self, index: usize, value: &Value<Elem<B>>) -> Result<usize> {
        if let Value::Poly(f) = value
            && let Some(last) = f.unknowns().checked_sub(1)
            && *f == self.backend.ring().unknown(last)
        {
            return Ok(last);
        }
        let is_param =
            matches!(value, Value::Poly(f) if f.is_constant() && !self.backend.ring().is_zero(f));
        let hint =
            if is_param { "; in a problem file, unknowns are declared with `vars`" } else { "" };
        Err(self.blame(index, Error::input(format!("expected the name of an unknown{hint}"))))
    }
}
