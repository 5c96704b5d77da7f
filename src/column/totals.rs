//! Rounding a column so that it still adds up, by the method of the largest remainder.
//!
//! Rough ranks settle nearly everything. Exact arithmetic is kept for a total that is too near a
//! tie to call, and for the few remainders that are too near the last one to go up.

use super::Column;
use super::largest_remainders::LargestRemainders;
use super::loops::{DEFAULTS, with_loop};
use super::sweep::NO_ROWS;
use crate::integers::Bits;
use crate::lanes::{Lanes, baseline};
use crate::list::filled;
use crate::number::Choice;
use crate::number::fast::powers;
use crate::number::fast::shares::{Raise, Ranks, WHOLE_STEP};
use crate::number::fast::spacing::Spacing;
use crate::number::fast::tolerance::{NOISE, SHEET};
use crate::number::reading::SAFE_DIGITS;
use crate::number::totals::Remainders;
use crate::{Error, Failure, Mode, ReadAs, Reading, Result, Rule};

impl Column<'_> {
    /// [`keep_sum_as`](Self::keep_sum_as), with a [`Reading`].
    pub fn keep_sum(self, digits: i32, reading: Reading) -> Result<(), Failure> {
        self.keep_sum_as(digits, reading.into())
    }

    /// Rounds to `digits` so that the results add up to the values' exact sum, rounded half away
    /// from zero. A value on the grid stays. The others go to their floors, and then those with
    /// the largest remainders go one step up, the earlier first among equals. NaN stays NaN.
    ///
    /// Infinity and overflow are errors. Unless the reading is `Exact`, so is a result that no double
    /// is written as. After an error nothing is written.
    ///
    /// ```
    /// use roundel::{Column, ReadAs};
    ///
    /// let mut thirds = [100.0 / 3.0; 3];
    /// Column::in_place(&mut thirds).keep_sum_as(2, ReadAs::Written)?;
    /// assert_eq!(thirds, [33.34, 33.33, 33.33]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn keep_sum_as(self, digits: i32, reading: ReadAs) -> Result<(), Failure> {
        let values = self.values();
        let no_memory = |error| Failure { index: values.len(), error };
        let largest = largest(values);
        if largest.is_infinite() {
            let index = values.iter().take_while(|x| !x.is_infinite()).count();
            return Err(Failure { index, error: Error::NotFinite });
        }

        let (exact, kernel) =
            (Remainders { values, digits, reading }, Ranks::new(digits, reading, largest));
        let mut ranks = filled(values.len(), 0.0).map_err(no_memory)?;
        let rank = &mut |x, ()| {
            let share = baseline(exact.share(x));
            Ok(Ranks::of_share(share, share.eq(share.splat(0.0))).first())
        };
        // Neither kernel looks at the mode.
        let choice = Choice::new(Mode::HalfAway, reading);
        let ranking = Column::new(values, &mut ranks).at(self.level);
        with_loop(DEFAULTS, kernel, choice, |kernel| ranking.run(NO_ROWS, &[kernel], 0.0, rank))?;
        let least = LargestRemainders { values, exact: &exact, error: kernel.error }
            .choose(&mut ranks, &|sum, short| shortfall(sum, short, kernel, exact))
            .map_err(no_memory)?;

        let mode = |rank: f64| if rank < least { Mode::Floor } else { Mode::Ceil };
        let round = &mut |x, rank| Rule::digits(digits, mode(rank), reading).apply(x);
        // A failure must come to light before anything is written. It takes a huge value or step,
        // or a value that is off the grid and whose point has over 15 digits.
        let may_fail = |x: f64| {
            let is_long = powers::rough_decade(Bits::of(x)).saturating_add(digits) >= SAFE_DIGITS;
            x.abs() > 1e300 || digits < -300 || is_long && reading != ReadAs::Exact
        };
        if may_fail(largest) {
            for (index, (&x, &rank)) in values.iter().zip(&ranks).enumerate() {
                if !x.is_nan() && may_fail(x) && round(x, rank) != Ok(x) {
                    exact.check_point(x, mode(rank)).map_err(|error| Failure { index, error })?;
                }
            }
        }
        with_loop(
            DEFAULTS,
            Raise { spacing: Spacing::of_any_digits(digits), least },
            choice,
            |raise| self.run(&ranks, &[raise], f64::NAN, round),
        )
    }
}

/// The greatest magnitude, leaving NaN out.
fn largest(values: &[f64]) -> f64 {
    let larger = |most: f64, x: &f64| if x.abs() > most { x.abs() } else { most };
    // Several at once, so that none waits for the last.
    let (chunks, rest) = values.as_chunks::<8>();
    let columns = chunks
        .iter()
        .fold([0.0; 8], |most, chunk| std::array::from_fn(|i| larger(most[i], &chunk[i])));
    columns.iter().chain(rest).fold(0.0, larger)
}

/// How many values go up, from the `sum` of the ranks, which may all be `short`.
fn shortfall(sum: u128, short: bool, kernel: Ranks, exact: Remainders<'_>) -> usize {
    let (whole, past) = ((sum / u128::from(WHOLE_STEP)) as usize, sum as u64 % WHOLE_STEP);
    let len = exact.values.len() as f64;
    let doubt = len * if short { 2.0 } else { kernel.error as f64 };
    if past.abs_diff(WHOLE_STEP / 2) as f64 > doubt {
        return whole + usize::from(past > WHOLE_STEP / 2);
    }
    // Short remainders add up to a fine point. If only the tie is this near, the sign decides.
    if short && 2.0 * doubt * kernel.parts < WHOLE_STEP as f64 {
        let numbers = exact.values.iter().filter(|x| !x.is_nan());
        let (total, size) =
            numbers.fold((0.0, 0.0), |(total, size), x| (total + x, size + x.abs()));
        let forgiven =
            if exact.reading == ReadAs::Noisy { 2.0 * NOISE * kernel.step() } else { 0.0 };
        if total.abs() > size * (len * f64::EPSILON + SHEET.off) + len * forgiven {
            return whole + usize::from(total > 0.0);
        }
    }
    exact.shortfall()
}
