//! The first clause of a rule's text, which names its grid.

use super::clauses::{self, Clause};
use super::fault::RuleError;
use super::{Parse, lists, numbers};
use crate::choices::{Word, is_filler};
use crate::date::Fields;
use crate::number::Numeral;
use crate::{Error, Period, Unit};

#[derive(Clone, Copy)]
pub enum Grid {
    Numbers(NumberGrid),
    Dates(DateGrid),
}

/// The value of the grid's clause has the rest.
#[derive(Clone, Copy)]
pub enum NumberGrid {
    Digits,
    Figures,
    Step,
    Points,
}

#[derive(Clone, Copy)]
pub enum DateGrid {
    Unit(Period),
    /// Lengths such as 4-4-5, as a bit for each week of a quarter that starts a period.
    Weeks(u16),
    IsoYear,
    Points,
}

impl DateGrid {
    /// The unit that its points come from, unless they are listed.
    pub fn period(self) -> Option<Period> {
        match self {
            Self::Unit(period) => Some(period),
            Self::Weeks(_) | Self::IsoYear => Period::new(Unit::Year, 1).ok(),
            Self::Points => None,
        }
    }
}

/// A count may come before these names, or after them.
const COUNTED: &[(Word, NumberGrid)] = words! {
    "digits" => NumberGrid::Digits,
    "digit" => NumberGrid::Digits,
    "decimals" => NumberGrid::Digits,
    "decimal" => NumberGrid::Digits,
    "figures" => NumberGrid::Figures,
    "figure" => NumberGrid::Figures,
    "significantfigures" => NumberGrid::Figures,
    "significantfigure" => NumberGrid::Figures,
};

const GRIDS: &str = "2 digits, 3 figures, step 0.05, points 6 12 24 or 15 minutes";
const UNITS: &str =
    "year, quarter, month, week, weekday, day, hour, minute, second and millisecond";

impl Grid {
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn read(text: &str) -> Parse<(Self, Clause<'_>)> {
        let (count, name) = split_count(text);
        if let Some(grid) = Word::new(name).among(COUNTED) {
            return Ok((Self::Numbers(grid), Clause { text, value: count }));
        }
        Self::read_others(text)
    }

    fn read_others(text: &str) -> Parse<(Self, Clause<'_>)> {
        if let Some(clause) = Clause::named(text, "points") {
            let has_dates = lists::starts_with_time(clause.value);
            let grid = if has_dates {
                Self::Dates(DateGrid::Points)
            } else {
                Self::Numbers(NumberGrid::Points)
            };
            return Ok((grid, clause));
        }
        if let Some(clause) = Clause::named(text, "step") {
            return Ok((Self::Numbers(NumberGrid::Step), clause));
        }
        // A minus that stands apart from its count must not pass for a filler in the name.
        if let Some((name, value)) = text.rsplit_once(|c: char| c.is_whitespace() || c == '=')
            && let name = name.trim_end_matches(|c: char| c.is_whitespace() || c == '=')
            && !name.ends_with('-')
            && let Some(grid) = Word::new(name).among(COUNTED)
        {
            return Ok((Self::Numbers(grid), Clause { text, value }));
        }
        let clause = Clause { text, value: text };
        if clause.is_iso_year() {
            return Ok((Self::Dates(DateGrid::IsoYear), clause));
        }
        if let Some(starts) = week_lengths(&clause)? {
            return Ok((Self::Dates(DateGrid::Weeks(starts)), clause));
        }
        let period = period(&clause, text)?.ok_or_else(|| unknown(&clause))?;
        Ok((Self::Dates(DateGrid::Unit(period)), clause))
    }

    pub fn is_weekday(self) -> bool {
        matches!(self, Self::Dates(DateGrid::Unit(period)) if period.unit() == Unit::Weekday)
    }
}

/// What looks like a number at the start of a text, and what follows that.
fn split_count(text: &str) -> (&str, &str) {
    let unsigned = crate::number::take_sign(text).1;
    let name = unsigned.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.' || c == ',');
    text.split_at(text.len() - name.len())
}

/// The starts of periods such as those of `4-4-5 weeks`, if that is what the clause looks like.
fn week_lengths(clause: &Clause) -> Parse<Option<u16>> {
    let name = clause.text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '-');
    let lengths = clause.text[..clause.text.len() - name.len()].trim_end_matches('-');
    let name = name.trim_start_matches(is_filler);
    if !lengths.trim_start_matches('-').contains('-') || Unit::named(name) != Some(Unit::Week) {
        return Ok(None);
    }
    let next = |(starts, week): (u16, u16), length| {
        let length =
            numbers::whole::<u16>(length).filter(|length| (1..=13 - week).contains(length))?;
        Some((starts | 1 << week, week + length))
    };
    match lengths.split('-').try_fold((0, 0), next) {
        Some((starts, 13)) => Ok(Some(starts)),
        _ => {
            Err(clause
                .fault(&["the lengths must add up to a quarter's 13 weeks, as in 4-4-5 weeks"]))
        }
    }
}

/// A unit with its count, or a length such as 0:15, that is an `item` of a clause. It is nothing if it
/// looks like neither.
pub fn period(clause: &Clause, item: &str) -> Parse<Option<Period>> {
    let (count, name) = split_count(item);
    // Letter case tells a month from a minute, so a `Word` would not do.
    let period = match Unit::named(&name.replace(is_filler, "")) {
        Some(unit) if count.is_empty() => Period::new(unit, 1),
        Some(unit) => numbers::whole(count).map_or(Err(Error::BadCount), |n| Period::new(unit, n)),
        None => match Fields::read(item.as_bytes()) {
            Ok(length @ Fields { date: None, offset: None, .. }) => length
                .time()
                .and_then(|time| Period::of_duration(0, time.seconds, time.nanoseconds)),
            _ => return Ok(None),
        },
    };
    let advice = "a count of units is a whole number from 1 to 100000, as in 90 minutes, and weekday takes none";
    period.map(Some).map_err(|error| match error {
        Error::BadCount => clause.fault_in(item, advice).with_status(error),
        _ => clause.failure(error),
    })
}

#[cold]
fn unknown(clause: &Clause) -> RuleError {
    if Numeral::parse(clause.text.as_bytes()).is_ok() {
        clause.fault(&[
            "a number alone may mean digits or a step: say which, as in 2 digits or step 0.05",
        ])
    } else if clauses::follows_grid(clause.text) {
        clause.fault(&["the grid comes first: start with one such as ", GRIDS])
    } else {
        clause.fault(&[
            "unknown date unit or grid: write one such as ",
            GRIDS,
            ". The units are ",
            UNITS,
        ])
    }
}
