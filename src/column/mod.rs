//! The scalar functions' answers for whole slices, on the CPU's vector instructions.

pub(crate) mod allocation;
mod calls;
mod largest_remainders;
mod loops;
pub(crate) mod scaled;
mod staged;
mod sweep;
mod totals;

use crate::{Failure, Level, Result};

/// Values to round, and the place for their results.
///
/// Unless a call says otherwise, an element that fails becomes NaN, the others are still rounded,
/// and the first failure is returned.
#[derive(Debug)]
pub struct Column<'a, In = f64, Out = In> {
    /// As long as `output`; `None` when that is the input too.
    input: Option<&'a [In]>,
    output: &'a mut [Out],
    level: Level,
}

impl<'a, In, Out> Column<'a, In, Out> {
    /// Reads `input` and writes `output`.
    ///
    /// ```
    /// use roundel::{Column, Mode, ReadAs, Rule};
    ///
    /// let cents = Rule::digits(2, Mode::HalfAway, ReadAs::Written);
    /// let mut rounded = [0.0; 2];
    /// Column::new(&[2.675, 1.005], &mut rounded).apply(&cents)?;
    /// assert_eq!(rounded, [2.68, 1.01]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If their lengths differ.
    pub fn new(input: &'a [In], output: &'a mut [Out]) -> Self {
        assert_eq!(input.len(), output.len(), "the input and the output differ in length");
        Self { input: Some(input), output, level: Level::current() }
    }

    /// Uses `level` instead of [`Level::current`].
    #[must_use]
    pub fn at(self, level: Level) -> Self {
        Self { level, ..self }
    }
}

impl<'a, T> Column<'a, T> {
    /// Overwrites `values` with their results.
    ///
    /// ```
    /// use roundel::{Column, Mode, ReadAs, Rule};
    ///
    /// let cents = Rule::digits(2, Mode::HalfAway, ReadAs::Written);
    /// let mut prices = [2.675, 1.005];
    /// Column::in_place(&mut prices).apply(&cents)?;
    /// assert_eq!(prices, [2.68, 1.01]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn in_place(values: &'a mut [T]) -> Self {
        Self { input: None, output: values, level: Level::current() }
    }

    fn values(&self) -> &[T] {
        self.input.unwrap_or(self.output)
    }

    /// Rounds with no kernel. An element that fails becomes `failed`.
    fn one_by_one(self, failed: T, scalar: impl Fn(T) -> Result<T>) -> Result<(), Failure>
    where
        T: Copy,
    {
        let mut first = Ok(());
        for at in 0..self.output.len() {
            self.output[at] = settle(scalar(self.values()[at]), at, failed, &mut first);
        }
        first
    }
}

/// Keeps the first failure, and gives a bad element its value.
#[cold]
fn settle<T>(result: Result<T>, index: usize, failed: T, first: &mut Result<(), Failure>) -> T {
    result.unwrap_or_else(|error| {
        *first = first.and(Err(Failure { index, error }));
        failed
    })
}
