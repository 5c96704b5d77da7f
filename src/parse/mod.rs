//! A rule from its text.
//!
//! The text is cut into [`Clauses`]. The grid's builder takes those that it uses, and makes the rule
//! by the constructors' own code. Any clause that is left is an error, so none is passed over.
//!
//! The text is a stored format: whatever parses must keep its meaning for ever.

mod clauses;
mod dates;
mod fault;
mod grid;
mod lists;
mod numbers;
mod schedule;
mod times;

use std::str::FromStr;

pub use fault::RuleError;

use crate::date::Epoch;
use crate::{Direction, Error, Rule, Time};
use clauses::{Clauses, Name};
use grid::Grid;

type Parse<T> = Result<T, RuleError>;

/// A megabyte, by either definition.
pub const MAX_BYTES: usize = 1 << 20;

/// What a host knows, and a text for dates may leave out.
#[derive(Clone, Copy, Default)]
pub struct Defaults<'a> {
    pub direction: Direction,
    /// What a workbook's serials count from.
    pub epoch: Option<Epoch>,
    /// They add to the text's own.
    pub holidays: &'a [Time],
}

pub fn parse(text: &str, defaults: &Defaults) -> Parse<Rule> {
    if text.len() > MAX_BYTES {
        return Err(Error::RuleTooLarge.into());
    }
    // A file from Windows may start with a byte order mark.
    let mut text = text.trim_start_matches('\u{feff}');
    let empty = || fault::plain("the rule is empty: write one such as 2 digits or 15 minutes");
    let (grid, first) = Grid::read(clauses::next(&mut text).ok_or_else(empty)?)?;
    let mut clauses = Clauses::new(first);
    clauses.read(text, matches!(grid, Grid::Dates(_)))?;
    if !defaults.holidays.is_empty() && !grid.is_weekday() && clauses.any(&[Name::Roll]).is_none() {
        return Err(clauses
            .grid
            .fault(&["holidays were given, but they go only with weekday or roll"]));
    }
    match grid {
        Grid::Numbers(grid) => numbers::build(grid, &mut clauses),
        Grid::Dates(grid) => dates::build(grid, &mut clauses, defaults),
    }
}

/// Why some bytes are not text.
#[cold]
pub fn not_text(bytes: &[u8]) -> RuleError {
    if bytes.len() > MAX_BYTES {
        Error::RuleTooLarge.into()
    } else {
        fault::plain("a rule's text must be UTF-8")
    }
}

/// From text such as `step 0.05, ceil` or `15 minutes, floor, zone Europe/Amsterdam`.
impl FromStr for Rule {
    type Err = RuleError;

    fn from_str(text: &str) -> Parse<Self> {
        parse(text, &Defaults::default()).map(Rule::for_many)
    }
}
