//! Columns of integers that count 10^-scale, such as cents.

use super::{Column, settle};
use crate::number::BigDecimal;
use crate::number::apportion::apportion;
use crate::number::fast::counts::Counts;
use crate::number::scaled::{Biased, Counted, Reciprocal, check_scale};
use crate::rule::Kind;
use crate::{Error, Failure, Result, Rule, list, wasm};

/// `i64` or `i128`.
pub trait Count: Copy + Default + Into<i128> + TryFrom<i128> {
    /// Rounds the start of a column on vectors, and gives the count of those elements.
    #[doc(hidden)]
    fn round_start(_: &mut Column<'_, Self>, _: Biased) -> usize {
        0
    }
}

impl Count for i64 {
    fn round_start(column: &mut Column<'_, Self>, rule: Biased) -> usize {
        match rule.parity {
            Some(_) => column.run_while_sure(&Counts::<1>(rule)),
            None => column.run_while_sure(&Counts::<0>(rule)),
        }
    }
}

impl Count for i128 {}

fn fitted<T: Count>(count: i128) -> Result<T> {
    count.try_into().map_err(|_| Error::Overflow)
}

/// A rule that takes decimals, and the scales in and out.
struct Scaled<'a> {
    rule: &'a Rule,
    scale: i32,
    out_scale: i32,
    counted: Option<Counted>,
}

impl<'a> Scaled<'a> {
    fn new(rule: &'a Rule, scale: i32, out_scale: i32) -> Result<Self> {
        check_scale(scale).and(check_scale(out_scale)).and(rule.check_takes_decimals())?;
        let counted = match &rule.0 {
            Kind::Numbers(rounding) if wasm::RARE_KERNELS => {
                Counted::new(rounding, scale, out_scale)
            }
            _ => None,
        };
        Ok(Self { rule, scale, out_scale, counted })
    }

    /// Always `None` on WebAssembly. Saying so again here lets the compiler drop the path's code.
    fn counted(&self) -> Option<&Counted> {
        self.counted.as_ref().filter(|_| wasm::RARE_KERNELS)
    }

    #[inline(never)]
    fn round(&self, x: i128) -> Result<i128> {
        let exactly = || {
            self.rule.round_big(BigDecimal::scaled(x, self.scale))?.point.count_at(self.out_scale)
        };
        self.counted().and_then(|counted| counted.round(x)).map_or_else(exactly, Ok)
    }
}

impl<T: Count> Column<'_, T> {
    /// Rounds `i64` or `i128` counts of 10^-`scale` as [`Rule::apply_text`] rounds their text, and
    /// gives counts of 10^-`out_scale`. Both scales are from 0 to 38. A result that is no whole count,
    /// or does not fit, fails and becomes 0. If the rule takes no text, nothing is written.
    ///
    /// ```
    /// use roundel::Column;
    ///
    /// let mut cents = [1997_i64, -1998];
    /// Column::in_place(&mut cents).apply_scaled(2, &"step 0.05".parse()?, 2)?;
    /// assert_eq!(cents, [1995, -2000]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn apply_scaled(mut self, scale: i32, rule: &Rule, out_scale: i32) -> Result<(), Failure> {
        let len = self.output.len();
        let scaled =
            Scaled::new(rule, scale, out_scale).map_err(|error| Failure { index: len, error })?;
        let biased = scaled.counted().and_then(Counted::biased);
        let mut at = biased.map_or(0, |biased| T::round_start(&mut self, biased));
        let (quick, mut first) = (biased.map(Reciprocal::new), Ok(()));
        loop {
            at = quick.map_or(at, |quick| self.round_while_quick(at, quick));
            let Some(&x) = self.values().get(at) else { return first };
            let result = scaled.round(x.into()).and_then(fitted);
            self.output[at] =
                result.unwrap_or_else(|error| settle(Err(error), at, T::default(), &mut first));
            at += 1;
        }
    }

    /// From `start` on. It gives the place of the first element that it leaves.
    #[inline(never)]
    fn round_while_quick(&mut self, start: usize, quick: Reciprocal) -> usize {
        let round = |x: T| fitted(quick.round(x.into().try_into().ok()?)?.into()).ok();
        let output = &mut self.output[start..];
        let left = match self.input {
            Some(input) => output
                .iter_mut()
                .zip(&input[start..])
                .position(|(out, &x)| round(x).map(|y| *out = y).is_none()),
            None => output.iter_mut().position(|x| round(*x).map(|y| *x = y).is_none()),
        };
        start + left.unwrap_or(output.len())
    }

    /// Takes the column as whole weights, and gives each its part of `total`, as [`Rule::allocate`]
    /// does. The total and the parts count 10^-`scale`, and the rule's step must be a whole count. The
    /// weights' sum must fit 128 bits. After an error nothing is written.
    ///
    /// ```
    /// use roundel::Column;
    ///
    /// let mut cents = [0_i64; 3];
    /// Column::new(&[1, 1, 1], &mut cents).allocate_scaled(1000, 2, &"2 digits".parse()?)?;
    /// assert_eq!(cents, [334, 333, 333]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn allocate_scaled(self, total: T, scale: i32, rule: &Rule) -> Result<(), Failure> {
        let len = self.output.len();
        let failure = |error| Failure { index: len, error };
        let (steps, step) = whole_steps(total.into(), scale, rule).map_err(failure)?;
        let mut parts = list::reserve(len).map_err(failure)?;
        parts.extend(self.values().iter().map(|&weight| weight.into()));
        apportion(steps, &mut parts).map_err(failure)?;
        let count = |steps: i128| fitted(steps.checked_mul(step)?).ok();
        if let Some(index) = parts.iter().position(|&steps| count(steps).is_none()) {
            return Err(Failure { index, error: Error::Overflow });
        }
        for (out, &steps) in self.output.iter_mut().zip(&parts) {
            *out = count(steps).unwrap_or_default();
        }
        Ok(())
    }
}

/// The steps in the rounded total, and the count of one.
fn whole_steps(total: i128, scale: i32, rule: &Rule) -> Result<(i128, i128)> {
    let Kind::Numbers(rounding) = &rule.0 else { return Err(Error::NotAllocationRule) };
    let scaled = Scaled::new(rule, scale, scale)?;
    let step = match rounding.decimal_steps() {
        Some((step, origin, 0)) if origin.count.is_zero() => step.count_at(scale)?,
        _ => return Err(Error::NotAllocationRule),
    };
    Ok((scaled.round(total)? / step, step))
}
