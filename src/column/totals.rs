//! Columns whose results depend on one another.

use super::Column;
use crate::number::Shares;
use crate::{Failure, ReadAs, Reading};

impl Column<'_> {
    /// [`keep_sum_as`](Self::keep_sum_as), with a [`Reading`].
    pub fn keep_sum(self, digits: i32, reading: Reading) -> Result<(), Failure> {
        self.keep_sum_as(digits, reading.into())
    }

    /// Rounds to `digits` so that the results add up to the values' exact sum, rounded half away
    /// from zero. A value on the grid stays. The others go to their floors, and then those with
    /// the largest remainders go one step up, the earlier first among equals. NaN stays NaN.
    ///
    /// Infinity and overflow are errors, and then nothing is written.
    pub fn keep_sum_as(self, digits: i32, reading: ReadAs) -> Result<(), Failure> {
        let shares = Shares::new(self.values(), digits, reading)?;
        for index in 0..self.output.len() {
            let rounded = shares.round(index, self.values()[index]);
            self.output[index] = rounded.map_err(|error| Failure { index, error })?;
        }
        Ok(())
    }
}
