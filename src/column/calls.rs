//! Each call on a column: its kernel, and the scalar call that settles what the kernel leaves.

use super::Column;
use super::loops::{DEFAULTS, EVERY_MODE, for_directions, with_loop, with_spacing_loops};
use super::sweep::{NO_ROWS, Sweep};
use crate::date::fast::{Dates, FastDateGrid, Visitor};
use crate::date::{MISSING, Ticks};
use crate::number::fast::spacing::{Counts, DigitsByRow, Figures, Spacing, StepByRow};
use crate::number::fast::wide::{Wide, WideCounts};
use crate::number::fast::{Numbers, lattice::Lattice};
use crate::number::{Choice, DecimalGrid, NumberGrid, Widen};
use crate::rule::Kind;
use crate::{DateRounding, Failure, Mode, ReadAs, Rounding, Rule, wasm, widen};

impl Column<'_> {
    /// Rounds every element as [`Rule::apply`] does.
    pub fn apply(self, rule: &Rule) -> Result<(), Failure> {
        match &rule.0 {
            Kind::Numbers(rounding) => self.round(rounding),
            Kind::Points(points) if points.moves == 0 => {
                self.run(NO_ROWS, &[&points.kernel()], f64::NAN, &mut |x, ()| {
                    points.apply_exactly(x)
                })
            }
            Kind::Points(points) => self.one_by_one(f64::NAN, |x| points.apply(x)),
            Kind::Cycle(cycle) => match cycle.kernel() {
                Some(kernel) => {
                    self.run(NO_ROWS, &[&kernel], f64::NAN, &mut |x, ()| cycle.apply_exactly(x))
                }
                None => self.one_by_one(f64::NAN, |x| cycle.apply_exactly(x)),
            },
            Kind::Dates(dates) => match dates.for_serials() {
                Some(serials) if wasm::DATE_KERNELS => self.round_dates(&serials.rounding()),
                _ => {
                    dates.number().map_err(|error| Failure { index: self.output.len(), error })?;
                    self.one_by_one(f64::NAN, |number| dates.apply(number))
                }
            },
        }
    }

    /// Rounds every element as [`Rounding::apply`] does.
    pub fn round(self, rounding: &Rounding) -> Result<(), Failure> {
        let (choice, scalar) = (rounding.choice, &mut |x, ()| rounding.apply(x));
        let run = |kernels: &[&dyn Sweep<_, _, _>]| self.run(NO_ROWS, kernels, f64::NAN, scalar);
        match rounding.grid {
            NumberGrid::Decimal(grid @ DecimalGrid::Significant(figures)) => {
                with_loop(EVERY_MODE, Figures(figures), choice, |quick| {
                    with_loop(DEFAULTS, Wide(grid), choice, |wide| run(&[quick, wide]))
                })
            }
            NumberGrid::Decimal(grid @ DecimalGrid::Digits(digits)) => {
                let Some(&spacing) = Spacing::of_digits(digits) else {
                    return with_loop(DEFAULTS, Wide(grid), choice, |wide| run(&[wide]));
                };
                let run = |wide: &dyn Sweep<_, _, _>| {
                    with_spacing_loops(spacing, choice, Some(wide), run)
                };
                match digits {
                    0.. => with_loop(EVERY_MODE, Wide(spacing), choice, run),
                    _ => with_loop(DEFAULTS, Wide(grid), choice, run),
                }
            }
            NumberGrid::Multiples(multiples) => match multiples.fast {
                Lattice::Plain(spacing) => with_spacing_loops(spacing, choice, None, run),
                Lattice::Short(grid) => with_loop(DEFAULTS, grid, choice, |kernel| run(&[kernel])),
                Lattice::Long(grid) => run(&[&Numbers::new(grid, choice)]),
            },
        }
    }

    /// Rounds every element as [`DateRounding::apply`] does.
    pub fn round_dates(self, rounding: &DateRounding<'_>) -> Result<(), Failure> {
        rounding.with_kernel((self, rounding))
    }

    /// Rounds each element to its own `digits`.
    ///
    /// ```
    /// use roundel::{Column, Mode, ReadAs};
    ///
    /// let mut prices = [1.005, 1.5];
    /// Column::in_place(&mut prices).round_digits_each(&[2, 0], Mode::HalfAway, ReadAs::Written)?;
    /// assert_eq!(prices, [1.01, 2.0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If there are not as many of them as elements.
    pub fn round_digits_each(
        self,
        digits: &[i32],
        mode: Mode,
        reading: ReadAs,
    ) -> Result<(), Failure> {
        assert_eq!(digits.len(), self.output.len(), "the digits and the column differ in length");
        let scalar = &mut |x, digits| Rule::digits(digits, mode, reading).apply(x);
        let choice = Choice::new(mode, reading);
        let wide = &Numbers::new(Wide(DigitsByRow), choice);
        with_loop(DEFAULTS, DigitsByRow, choice, |quick| {
            self.run(digits, &[quick, wide], f64::NAN, scalar)
        })
    }

    /// Rounds each element to a multiple of its own step. A NaN step gives NaN, and any other bad
    /// step fails that element.
    ///
    /// ```
    /// use roundel::{Column, Mode, ReadAs};
    ///
    /// let mut prices = [1.07, 2.675];
    /// let ticks = [0.05, 0.25];
    /// Column::in_place(&mut prices).round_multiple_each(&ticks, Mode::Floor, ReadAs::Written)?;
    /// assert_eq!(prices, [1.05, 2.5]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If there are not as many `steps` as elements.
    pub fn round_multiple_each(
        self,
        steps: &[f64],
        mode: Mode,
        reading: ReadAs,
    ) -> Result<(), Failure> {
        assert_eq!(steps.len(), self.output.len(), "the steps and the column differ in length");
        let choice = Choice::new(mode, reading);
        // Unusual steps come in few kinds, so the rules made for them are kept, by a hash.
        let mut rules: [Option<(f64, Rounding)>; 16] = [None; _];
        let scalar = &mut |x: f64, step: f64| {
            if step.is_nan() {
                return Ok(f64::NAN);
            }
            if x.is_nan() && step.is_normal() {
                return Ok(x);
            }
            match &mut rules[(step.to_bits().wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 60) as usize] {
                Some((known, rounding)) if *known == step => rounding.apply(x),
                slot => slot.insert((step, Rounding::multiples(step, 0.0, choice)?)).1.apply(x),
            }
        };
        self.run(steps, &[&Numbers::new(StepByRow, choice)], f64::NAN, scalar)
    }
}

impl Visitor for (Column<'_>, &DateRounding<'_>) {
    type Output = Result<(), Failure>;

    fn visit<G: FastDateGrid>(self, kernel: Dates<G>) -> Self::Output {
        let scalar = &mut |serial, ()| self.1.apply(serial);
        for_directions!(kernel: G, self.0.run(NO_ROWS, &[&kernel], f64::NAN, scalar))
    }
}

impl Column<'_, f64, i64> {
    /// Rounds every element as [`ReadAs::to_fixed`] does. One that fails becomes 0.
    ///
    /// ```
    /// use roundel::{Column, Mode, ReadAs};
    ///
    /// let mut cents = [0; 2];
    /// Column::new(&[2.675, -1.005], &mut cents).count(2, Mode::HalfAway, ReadAs::Written)?;
    /// assert_eq!(cents, [268, -101]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn count(self, digits: i32, mode: Mode, reading: ReadAs) -> Result<(), Failure> {
        let choice = Choice::new(mode, reading);
        let wide = &Numbers::new(WideCounts(digits), choice);
        let scalar = &mut |x, ()| reading.to_fixed(x, digits, mode);
        with_loop(DEFAULTS, Counts(Spacing::of_any_digits(digits)), choice, |quick| {
            self.run(NO_ROWS, &[quick, wide], 0, scalar)
        })
    }
}

impl Column<'_, i64> {
    /// Rounds every element as [`Rule::apply_timestamp`] does. One that fails becomes `i64::MIN`.
    /// If the ticks do not suit the rule, nothing is written.
    ///
    /// ```
    /// use roundel::{Calendar, Column, Direction, Rule, System};
    ///
    /// let rule = Rule::date("h".parse()?, None, Direction::Floor, System::Unix, Calendar::DEFAULT)?;
    /// let mut seconds = [3599, 3600];
    /// Column::in_place(&mut seconds).apply_timestamps(86_400, &rule)?;
    /// assert_eq!(seconds, [0, 3600]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn apply_timestamps(self, ticks_per_day: i64, rule: &Rule) -> Result<(), Failure> {
        if let Some(zone) = rule.zone() {
            return self.apply_zoned(ticks_per_day, rule, zone);
        }
        let index = self.output.len();
        self.round_ticks(rule.ticks(ticks_per_day).map_err(|error| Failure { index, error })?)
    }

    /// As [`apply_timestamps`](Self::apply_timestamps), by [`Rule::apply_duration`].
    pub fn apply_durations(self, ticks_per_day: i64, rule: &Rule) -> Result<(), Failure> {
        let index = self.output.len();
        self.round_ticks(rule.durations(ticks_per_day).map_err(|error| Failure { index, error })?)
    }

    #[inline(never)]
    pub(super) fn round_ticks(self, ticks: Ticks<'_>) -> Result<(), Failure> {
        if !wasm::DATE_KERNELS {
            return self.one_by_one(MISSING, |each| ticks.apply(each));
        }
        ticks.rounding.with_kernel((self, ticks))
    }
}

impl Visitor for (Column<'_, i64>, Ticks<'_>) {
    type Output = Result<(), Failure>;

    fn visit<G: FastDateGrid>(self, dates: Dates<G>) -> Self::Output {
        let scalar = &mut |ticks, ()| self.1.apply(ticks);
        if self.1.is_coarse() {
            return self.0.run(NO_ROWS, &[&self.1.kernel(dates)], MISSING, scalar);
        }
        for_directions!(dates: G, self.0.run(NO_ROWS, &[&self.1.kernel(dates)], MISSING, scalar))
    }
}

impl Column<'_, f32, f64> {
    /// Converts every element as [`widen`] does.
    pub fn widen(self) {
        let widened = self.run(NO_ROWS, &[&Widen], f64::NAN, &mut |x, ()| Ok(widen(x)));
        widened.expect("every float has a double");
    }
}
