//! Calls that are another column call with some work before or after it. They go a stage of the
//! column at a time, through buffers that stay in the cache.

use super::{Column, settle};
use crate::date::{MISSING, Shifts};
use crate::number::{Choice, Places};
use crate::{Failure, Mode, ReadAs, Result, Rule, Zone};

const STAGE: usize = 256;

impl Column<'_, i64> {
    /// Rounds every element as [`Rule::apply_zoned`] does. One that fails becomes `i64::MIN`. If
    /// the ticks do not suit the rule, nothing is written.
    #[inline(never)]
    pub fn apply_zoned(self, ticks_per_day: i64, rule: &Rule, zone: &Zone) -> Result<(), Failure> {
        let index = self.output.len();
        let zoned = rule.zoned(ticks_per_day, zone).map_err(|error| Failure { index, error })?;
        let shifts = Shifts::new(zoned, ticks_per_day);
        let (mut spans, mut times, mut first) = ([shifts.forth(0).1; STAGE], [0; STAGE], Ok(()));
        let mut copy = [0; STAGE];
        for (start, output) in (0..).step_by(STAGE).zip(self.output.chunks_mut(STAGE)) {
            let (times, copy) = (&mut times[..output.len()], &mut copy[..output.len()]);
            let input = match self.input {
                Some(input) => &input[start..][..output.len()],
                None => {
                    copy.copy_from_slice(output);
                    copy
                }
            };
            for ((&ticks, span), time) in input.iter().zip(&mut spans).zip(&mut *times) {
                (*time, *span) = shifts.forth(ticks);
            }
            // A failure leaves the missing value, and is met again below.
            let _ = Column::in_place(times).at(self.level).round_ticks(zoned.wall);
            for (at, out) in output.iter_mut().enumerate() {
                *out = match shifts.back(input[at], spans[at], times[at]) {
                    Some(result) => result,
                    None if input[at] == MISSING => MISSING,
                    None => settle(zoned.apply(input[at]), start + at, MISSING, &mut first),
                };
            }
        }
        first
    }
}

impl Column<'_, f64, i32> {
    /// Gives every element's [`ReadAs::places`]. One that fails gives 0. If there are no `figures`,
    /// nothing is written.
    pub fn places(self, figures: i32, mode: Mode, reading: ReadAs) -> Result<(), Failure> {
        let input = self.input.expect("only a column of one type can be in place");
        let places = Places::new(figures, Choice::new(mode, reading))
            .map_err(|error| Failure { index: input.len(), error })?;
        let (mut rounded, mut first) = ([f64::NAN; STAGE], Ok(()));
        let stages = input.chunks(STAGE).zip(self.output.chunks_mut(STAGE));
        for (start, (input, output)) in (0..).step_by(STAGE).zip(stages) {
            let rounded = &mut rounded[..input.len()];
            if let Some(rounding) = places.rounding() {
                // A failure leaves NaN, which tells nothing.
                let _ = Column::new(input, rounded).at(self.level).round(&rounding);
            }
            for (index, ((&x, &rounded), out)) in
                (start..).zip(input.iter().zip(&*rounded).zip(output))
            {
                *out = (places.of_rounded(rounded))
                    .unwrap_or_else(|| settle(places.exactly(x), index, 0, &mut first));
            }
        }
        first
    }
}
