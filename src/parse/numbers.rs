//! A rule for numbers, from its clauses.

use super::Parse;
use super::clauses::{Clause, Clauses, Name};
use super::grid::NumberGrid as Grid;
use super::lists::{self, Item, Run};
use crate::number::exact::Exact;
use crate::number::multiple::Multiples;
use crate::number::reading::SAFE_DIGITS;
use crate::number::{
    Choice, Cycle, DecimalGrid, NumberGrid, Numeral, Points, short_double, take_sign,
};
use crate::rule::Kind;
use crate::{Error, ReadAs, Rounding, Rule};

const MAX_MOVES: i64 = 100_000;

/// With `move`, digits become the step 10^-digits, which must be a normal double.
const MAX_MOVED_DIGITS: u32 = 300;

const TOO_LONG: &str = "a number has at most 15 significant digits, and must fit a double";

#[inline(always)]
pub fn build(grid: Grid, clauses: &mut Clauses) -> Parse<Rule> {
    let (mode, clause) = (clauses.mode, clauses.grid);
    let choice = clauses.reading.map_or(Choice::auto(mode), |reading| Choice::new(mode, reading));
    let count = || {
        let advice = "the count is a whole number, as in 2 digits or 3 figures";
        whole(clause.value).ok_or_else(|| clause.fault(&[advice]))
    };
    let grid = match grid {
        Grid::Digits if clauses.any(&[Name::Move]).is_some() => {
            return moved_digits(count()?, clauses, choice);
        }
        Grid::Digits => DecimalGrid::Digits(count()?),
        Grid::Figures => {
            DecimalGrid::significant(count()?).map_err(|error| clause.failure(error))?
        }
        Grid::Step => return multiples(clauses, choice),
        Grid::Points => return points(clauses, choice),
    };
    clauses.check_all_taken()?;
    Ok(Rounding::decimal(grid, choice).into())
}

fn multiples(clauses: &mut Clauses, choice: Choice) -> Parse<Rule> {
    let (clause, mut reader) = (clauses.grid, Reader::default());
    if let Some(at) = clauses.take(Name::At) {
        return cycle(&at, clauses, choice);
    }
    let step = match clause.value.split_once('/') {
        Some(fraction) => quotient(fraction)
            .ok_or_else(|| clause.fault(&["a fraction is of two whole numbers, as in step 1/3"]))?,
        None => reader.double(&clause)?,
    };
    let origin = clauses.take(Name::Origin).map_or(Ok(0.0), |origin| reader.double(&origin))?;
    let moves = take_moves(clauses)?;
    clauses.check_all_taken()?;
    let mut grid =
        Multiples::new(step, origin, choice.reading).map_err(|error| clause.failure(error))?;
    grid.decimals = reader.decimals;
    let grid = if moves == 0 { grid } else { grid.moved(moves, choice.reading) };
    Ok(Rounding { grid: NumberGrid::Multiples(grid), choice }.into())
}

/// Digits that move are the step 10^-`digits`, which stays a decimal in every reading.
fn moved_digits(digits: i32, clauses: &mut Clauses, choice: Choice) -> Parse<Rule> {
    let moves = take_moves(clauses)?;
    clauses.check_all_taken()?;
    if digits.unsigned_abs() > MAX_MOVED_DIGITS {
        return Err(clauses.grid.fault(&["with move, the digits are from -300 to 300"]));
    }
    let step = Exact::decimal(1, -digits).to_f64();
    let grid = Multiples::new(step, 0.0, ReadAs::Written)?.moved(moves, choice.reading);
    Ok(Rounding { grid: NumberGrid::Multiples(grid), choice }.into())
}

fn cycle(at: &Clause, clauses: &mut Clauses, choice: Choice) -> Parse<Rule> {
    let (clause, mut reader) = (clauses.grid, Reader::default());
    if let Some(origin) = clauses.take(Name::Origin) {
        return Err(at.clash(&origin, "each says where the points lie, so keep only one"));
    }
    if let Some(mode) = clauses.take(Name::Way).filter(|_| choice.mode.is_by_parity()) {
        return Err(at.clash(&mode, "such points are neither even nor odd, so write another mode"));
    }
    if clause.value.contains('/') {
        return Err(at.clash(&clause, "the step must be a decimal, as in step 0.25"));
    }
    let (step, moves) = (reader.double(&clause)?.abs(), take_moves(clauses)?);
    clauses.check_all_taken()?;
    if step == 0.0 {
        return Err(clause.failure(Error::BadStep));
    }
    let offsets = lists::values(at, &mut clauses.values, |item| reader.run(at, item))?;
    if !offsets.iter().all(|offset| (0.0..step).contains(offset)) {
        return Err(
            at.clash(&clause, "list numbers from 0 to below the step, as in step 10, at 5 9")
        );
    }
    let mut cycle = Cycle::new(step, &offsets, choice).map_err(|error| at.failure(error))?;
    (cycle.moves, cycle.decimals) = (moves, reader.decimals);
    Ok(Kind::Cycle(cycle).into_rule())
}

fn take_moves(clauses: &mut Clauses) -> Parse<i64> {
    clauses.take(Name::Move).map_or(Ok(0), |clause| moves(&clause))
}

pub fn moves(clause: &Clause) -> Parse<i64> {
    let advice = "a move is a whole number from -100000 to 100000, as in move 2 or move -1";
    let moves = whole(clause.value).filter(|moves: &i64| moves.abs() <= MAX_MOVES);
    moves.ok_or_else(|| clause.fault(&[advice]))
}

fn points(clauses: &mut Clauses, choice: Choice) -> Parse<Rule> {
    let (clause, mut reader) = (clauses.grid, Reader::default());
    let moves = take_moves(clauses)?;
    clauses.check_all_taken()?;
    let values = lists::values(&clause, &mut clauses.values, |item| reader.run(&clause, item))?;
    let mut points = Points::new(&values, choice).map_err(|error| clause.failure(error))?;
    (points.moves, points.decimals) = (moves, reader.decimals.into());
    Ok(Kind::Points(points).into_rule())
}

/// Digits with an optional sign, if they fit.
pub fn whole<T: TryFrom<i64>>(text: &str) -> Option<T> {
    let (negative, digits) = take_sign(text);
    let append = |number: i64, c: char| number.checked_mul(10)?.checked_add(c.to_digit(10)?.into());
    let size = digits.chars().try_fold(0, append).filter(|_| !digits.is_empty())?;
    T::try_from(if negative { -size } else { size }).ok()
}

/// The nearest double, since both operands are exact.
fn quotient((above, below): (&str, &str)) -> Option<f64> {
    let exact =
        |text: &str| whole::<i64>(text.trim()).filter(|n| n.abs() < 10i64.pow(SAFE_DIGITS as u32));
    Some(exact(above)? as f64 / exact(below)? as f64)
}

/// The number `count` × 10^`exponent`.
#[derive(Clone, Copy)]
struct Decimal {
    count: i128,
    exponent: i32,
}

impl Decimal {
    /// As a count of 10^`exponent`, which is no larger than its own, if the difference of two fits.
    fn count_of(self, exponent: i32) -> Option<i128> {
        if self.count == 0 {
            return Some(0);
        }
        let power = 10i128.checked_pow((self.exponent - exponent) as u32)?;
        self.count.checked_mul(power).filter(|count| count.abs() < 1 << 126)
    }

    /// The double whose written value it is, if it has at most 15 digits.
    fn to_double(self) -> Result<f64, Error> {
        let (mut size, mut exponent) = (self.count.unsigned_abs(), self.exponent);
        while size >= 10u128.pow(SAFE_DIGITS as u32) {
            if !size.is_multiple_of(10) {
                return Err(Error::TooManyDigits);
            }
            (size, exponent) = (size / 10, exponent + 1);
        }
        let exactly = || Exact::decimal(size as u64, exponent).to_f64();
        let double = short_double(size as u64, exponent).unwrap_or_else(exactly);
        if !double.is_normal() && size != 0 {
            return Err(Error::TooManyDigits);
        }
        Ok(if self.count < 0 { -double } else { double })
    }
}

/// `first`, and so many steps on from it.
pub struct Range {
    first: Decimal,
    step: i128,
    steps: u128,
}

impl Run for Range {
    type Value = f64;

    fn count(&self) -> u128 {
        self.steps + 1
    }

    fn value(&self, index: usize) -> Result<f64, Error> {
        Decimal { count: self.first.count + index as i128 * self.step, ..self.first }.to_double()
    }
}

/// Reads a rule's numbers, and keeps the most decimals that any shows.
#[derive(Default)]
pub struct Reader {
    decimals: i32,
}

impl Reader {
    fn decimal(&mut self, clause: &Clause, text: &str) -> Parse<Decimal> {
        let fault = |error, advice| clause.fault_in(text, advice).with_status(error);
        let numeral = Numeral::parse(text.as_bytes()).map_err(|error| match error {
            Error::CommaInText => fault(
                error,
                "a comma between digits may mark decimals or thousands: use a point for decimals, \
                 as in 0.05, and nothing for thousands, as in 1000. Put a space between items",
            ),
            Error::TextTooLong => fault(Error::TooManyDigits, TOO_LONG),
            _ => fault(Error::BadNumberText, "a plain number is needed, such as 0.05"),
        })?;
        let size =
            numeral.count(SAFE_DIGITS).ok_or_else(|| fault(Error::TooManyDigits, TOO_LONG))?;
        self.decimals = self.decimals.max(Numeral::decimals_shown(text));
        let count = if numeral.negative { -i128::from(size) } else { size.into() };
        Ok(Decimal { count, exponent: if size == 0 { 0 } else { numeral.exponent } })
    }

    /// The value of a clause that is one number.
    pub fn double(&mut self, clause: &Clause) -> Parse<f64> {
        let double = self.decimal(clause, clause.value)?.to_double();
        double.map_err(|error| clause.fault(&[TOO_LONG]).with_status(error))
    }

    pub fn run(&mut self, clause: &Clause, item: Item) -> Parse<Range> {
        if matches!(
            item.first.as_bytes(),
            [b'0', b'0'..=b'9', b'0'..=b'9'] | [b'0', b'0'..=b'9', b'0'..=b'9', b'.', ..]
        ) {
            let advice =
                "the space before it may mark thousands: write a number with none, as in 1000";
            return Err(clause.fault_in(item.first, advice));
        }
        let first = self.decimal(clause, item.first)?;
        let Some(last) = item.last else { return Ok(Range { first, step: 0, steps: 0 }) };
        let fault = |advice| clause.fault_in(item.text, advice);
        let advice = "a range needs a step that leads to its end, as in 1 to 2 by 0.25";
        let step = self.decimal(clause, item.step.ok_or_else(|| fault(advice))?)?;
        // The end need not be a point, so its decimals do not count.
        let last = Self::default().decimal(clause, last)?;

        let exponent = first.exponent.min(step.exponent).min(last.exponent);
        let [Some(first), Some(last), Some(step)] =
            [first, last, step].map(|each| each.count_of(exponent))
        else {
            return Err(fault(TOO_LONG).with_status(Error::TooManyDigits));
        };
        if step == 0 || (last - first).signum() == -step.signum() {
            return Err(fault(advice));
        }
        let steps = (last - first).unsigned_abs() / step.unsigned_abs();
        Ok(Range { first: Decimal { count: first, exponent }, step, steps })
    }
}
