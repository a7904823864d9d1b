//! One source file in the making: its private functions and the scratch they share.

use alloc::format;
use alloc::string::String;

use super::expression::Field;
use super::function::{Function, Role};
use super::{Numbers, helpers};
use crate::circuit::Circuit;
use crate::error::Result;
use crate::limits::Limit;
use crate::ring::Fp64;

const PRODUCTS: Limit = Limit::new("products in generated source", 1 << 22);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Rust,
    C,
}

/// Generated formulas are not written to please a linter.
pub(crate) const UNLINTED: &str =
    "#[allow(dead_code, unused_parens, clippy::all, clippy::pedantic, clippy::nursery)]";

#[derive(Debug)]
pub(crate) struct Unit {
    pub language: Language,
    pub numbers: Numbers,
    /// In C, the public function's name, with which every other name begins.
    pub name: String,
    /// Elements of scratch that the hungriest function needs. C has no empty arrays.
    pub work: usize,
    pub(super) field: Option<Field>,
    functions: String,
}

impl Unit {
    pub fn new(language: Language, numbers: Numbers, name: &str) -> Result<Self> {
        let field = numbers.modulus().map(Fp64::new).transpose()?;
        let field = field.map(|field| Field::new(field, numbers.bits()));
        let work = usize::from(language == Language::C);
        Ok(Self { language, numbers, name: name.into(), work, field, functions: String::new() })
    }

    /// The type of one element.
    pub fn element(&self) -> &'static str {
        let [word32, word64, single, double] = match self.language {
            Language::Rust => ["u32", "u64", "f32", "f64"],
            Language::C => ["uint32_t", "uint64_t", "float", "double"],
        };
        match self.numbers {
            Numbers::Modulo(_) if self.numbers.bits() == 32 => word32,
            Numbers::Modulo(_) => word64,
            Numbers::F32 => single,
            Numbers::F64 => double,
        }
    }

    /// The name in the file of a private item.
    pub fn private(&self, name: &str) -> String {
        match self.language {
            Language::Rust => name.into(),
            Language::C => format!("{}_{name}", self.name),
        }
    }

    /// Appends private items. The arithmetic helpers that they call will be defined before them.
    pub fn push(&mut self, text: &str) {
        self.functions.push('\n');
        self.functions.push_str(text);
    }

    /// Adds a private function that evaluates `circuit` on plain values, and returns its name.
    ///
    /// In Rust it is `fn(input: &[T; I], output: &mut [T; O], work: &mut [T; WORK])`, and in C
    /// `void (const T *input, T *output, T *work)`.
    pub fn circuit(&mut self, name: &str, circuit: &Circuit) -> Result<String> {
        self.add(name, circuit, Role::Whole)
    }

    /// Like [`circuit`](Self::circuit), but over a prime field it tries `guarded` first.
    pub fn guarded_circuit(
        &mut self,
        name: &str,
        circuit: &Circuit,
        guarded: Option<&Circuit>,
    ) -> Result<String> {
        let is_odd_field = self.numbers.modulus().is_some_and(|p| p > 2);
        let Some(guarded) = guarded.filter(|g| is_odd_field && self.numbers.check(g).is_ok())
        else {
            return self.circuit(name, circuit);
        };
        let fallback = self.add(&format!("{name}_fallback"), circuit, Role::Fallback)?;
        self.add(name, guarded, Role::Guarded { fallback: &fallback })
    }

    fn add(&mut self, name: &str, circuit: &Circuit, role: Role<'_>) -> Result<String> {
        self.numbers.check(circuit)?;
        PRODUCTS.check(circuit.products() as f64)?;
        let name = self.private(name);
        let function = Function::new(self, &name, circuit, role)?;
        let (text, work) = (function.text(), function.work());
        self.work = self.work.max(work);
        self.push(&text);
        Ok(name)
    }

    /// Every private item, each defined before its first use.
    pub fn private_items(&self) -> String {
        helpers::used_by(self, &self.functions) + &self.functions
    }
}
