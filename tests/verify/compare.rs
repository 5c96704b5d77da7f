//! Bit-for-bit comparisons, which end the run at the first difference.

use std::fmt::Debug;

use roundel::{Column, Level, Rule};

/// A result.
pub trait Bits: Copy + Debug {
    /// Never expected, so that a place left unwritten shows.
    const UNWRITTEN: Self;
    fn bits(self) -> u64;
}

impl Bits for f64 {
    const UNWRITTEN: Self = 777.777;
    fn bits(self) -> u64 {
        self.to_bits()
    }
}

impl Bits for i64 {
    const UNWRITTEN: Self = 777_777;
    fn bits(self) -> u64 {
        self as u64
    }
}

/// Returns how many results it compared, as the others here do.
pub fn results<Out: Bits>(
    what: impl Debug,
    inputs: &[impl Debug],
    got: &[Out],
    expected: &[Out],
) -> usize {
    if let Some(i) = (0..inputs.len()).find(|&i| got[i].bits() != expected[i].bits()) {
        eprintln!("{what:?}, row {i}: {:?} gave {:?}, not {:?}", inputs[i], got[i], expected[i]);
        std::process::exit(1);
    }
    inputs.len()
}

/// Compares a column call at every CPU level.
pub fn columns<In: Copy + Debug, Out: Bits>(
    what: impl Debug,
    inputs: &[In],
    expected: &[Out],
    column: impl Fn(Column<'_, In, Out>),
) -> usize {
    for level in Level::available() {
        let mut got = vec![Out::UNWRITTEN; inputs.len()];
        column(Column::new(inputs, &mut got).at(level));
        results((&what, level.name()), inputs, &got, expected);
    }
    inputs.len()
}

/// What a column should hold for `x`.
pub fn exactly(rule: &Rule, x: f64) -> f64 {
    rule.apply_exactly(x).unwrap_or(f64::NAN)
}

/// Compares a rule's columns with its exact path.
pub fn rule(rule: &Rule, inputs: &[f64]) -> usize {
    let expected: Vec<_> = inputs.iter().map(|&x| exactly(rule, x)).collect();
    columns(rule, inputs, &expected, |column| _ = column.apply(rule))
}

/// Compares a rule's single calls with its exact path.
pub fn calls(rule: &Rule, inputs: &[f64]) -> usize {
    let both = |&x| (rule.apply(x).unwrap_or(f64::NAN), exactly(rule, x));
    let (got, expected): (Vec<_>, Vec<_>) = inputs.iter().map(both).unzip();
    results(rule, inputs, &got, &expected)
}
