//! The clauses that add to a grid of dates: `on`, `at`, `year end`, `move` and `roll`.

use super::clauses::{Clause, Clauses, Name};
use super::grid::DateGrid as Grid;
use super::times::{self, Reader};
use super::{Parse, lists, numbers};
use crate::choices::{Word, is_filler};
use crate::date::{Additions, Days, MS_PER_DAY, Mark, Roll};
use crate::{Error, Unit};

const ROLLS: &[(Word, Roll)] = words! {
    "following" => Roll { following: true, modified: false },
    "preceding" => Roll { following: false, modified: false },
    "modifiedfollowing" => Roll { following: true, modified: true },
    "modifiedpreceding" => Roll { following: false, modified: true },
};

const ISO_YEAR_END: &str = "Sunday nearest end of December";

/// Pairs of clauses that do not go together, and why.
const CLASHES: [(&[Name], &[Name], &str); 3] = [
    (
        &[Name::At, Name::On, Name::YearEnd],
        &[Name::Origin],
        "each says where the points lie, so keep only one",
    ),
    (
        &[Name::At, Name::On],
        &[Name::YearEnd],
        "a year of whole weeks has no points but its periods' starts",
    ),
    (
        &[Name::WeekStart, Name::YearStart],
        &[Name::YearEnd],
        "a year's end settles where its weeks and periods start",
    ),
];

/// Takes the clauses that suit the grid, and leaves the others to be refused.
pub fn additions(grid: Grid, clauses: &mut Clauses) -> Parse<Additions> {
    if let Grid::IsoYear = grid {
        clauses.put(Name::YearEnd, Clause { value: ISO_YEAR_END, ..clauses.grid })?;
    }
    for (names, others, why) in CLASHES {
        if let Some((clause, other)) = clauses.any(names).zip(clauses.any(others)) {
            return Err(clause.clash(&other, why));
        }
    }
    let (unit, count) =
        grid.period().map_or((None, 0), |period| (Some(period.unit()), period.count()));
    let is_months = matches!(unit, Some(Unit::Year | Unit::Quarter | Unit::Month));
    let is_below_day = unit.is_some_and(Unit::is_below_day);
    let mut additions = Additions::default();

    if let Some(weeks) = weeks_of_year(grid)
        && let Some(clause) = clauses.take(Name::YearEnd)
    {
        additions.days = Some(year(&clause, weeks)?);
    } else if let Grid::Weeks(_) = grid {
        return Err(clauses.grid.fault(&["add the year's end, as in year end last Sat of August"]));
    } else if is_months && let Some(clause) = clauses.take(Name::On) {
        additions.days = Some(Days::Monthly(marks(&clause)?));
    } else if (unit, count) == (Some(Unit::Week), 1)
        && let Some(clause) = clauses.take(Name::On)
    {
        if let Some(start) = clauses.take(Name::WeekStart) {
            return Err(start.clash(&clause, "the days are the same wherever the week starts"));
        }
        additions.days = match times::days_of_week(&clause)? {
            0 => return Err(clause.fault(&["name the days, as in on Mon Thu"])),
            days => Some(Days::Weekly(days)),
        };
    }

    let at = (is_months || count == 1 && !is_below_day).then(|| clauses.take(Name::At)).flatten();
    if let Some(clause) = &at {
        additions.times = times_of_day(clause, &mut clauses.values)?;
    }
    if let Some(clause) = clauses.take(Name::Move) {
        additions.moves = numbers::moves(&clause)?;
        if let Some(zone) = clauses.any(&[Name::Zone]).filter(|_| is_below_day || at.is_some()) {
            let why = "a change of the clock can merge or repeat times of day, so they take no move in a zone";
            return Err(clause.clash(&zone, why).with_status(Error::NoMoveInZone));
        }
    }
    let lists_times = unit.is_none() && !lists::starts_with_date(clauses.grid.value);
    if !is_below_day
        && !lists_times
        && let Some(clause) = clauses.take(Name::Roll)
    {
        let advice = "write roll following, roll preceding, roll modified following or roll modified preceding";
        additions.roll =
            Some(Word::new(clause.value).among(ROLLS).ok_or_else(|| clause.fault(&[advice]))?);
    }
    Ok(additions)
}

/// A bit for each week that starts a period, if the grid divides a year of 52.
fn weeks_of_year(grid: Grid) -> Option<u64> {
    let (in_period, length) = match (grid, grid.period().map(|own| (own.unit(), own.count()))?) {
        (Grid::Weeks(in_quarter), _) => (in_quarter.into(), 13),
        (_, (Unit::Year, 1)) => (1, 52),
        (_, (Unit::Quarter, 1)) => (1, 13),
        (_, (Unit::Week, count @ 2..)) if 52 % count == 0 => (1, count),
        _ => return None,
    };
    Some((0..52 / length).fold(0, |weeks: u64, _| weeks << length | in_period))
}

fn year(clause: &Clause, weeks: u64) -> Parse<Days> {
    let text = if clause.is_iso_year() { ISO_YEAR_END } else { clause.value };
    let words = Vec::from_iter(text.split(is_filler).filter(|word| !word.is_empty()).take(6));
    let is = |word: &str, name: &str| word.eq_ignore_ascii_case(name);
    // The day nearest a month's end is the last one up to three days after it.
    let (day, month, days) = match words[..] {
        [last, day, of, month] if is(last, "last") && is(of, "of") => (day, month, 0),
        [day, nearest, end, of, month]
            if is(nearest, "nearest") && is(end, "end") && is(of, "of") =>
        {
            (day, month, 3)
        }
        _ => {
            let advice = "write it as in year end last Sat of August, or year end Sat nearest end of January";
            return Err(clause.fault(&[advice]));
        }
    };
    let start = Mark { days, weekday: Some((i64::from(times::day(clause, day)?) + 1) % 7) };
    Ok(Days::Yearly { month: i64::from(times::month(clause, month)?) + 1, start, weeks })
}

/// The days of a month, ascending.
fn marks(clause: &Clause) -> Parse<Vec<Mark>> {
    let advice = "list days of the month from 1 to 31 or last, or days such as 3rd Wed or last Fri. \
        Name the day each time, as in 1st Mon and 3rd Mon";
    let fault = || clause.fault(&[advice]);
    // A bit for each mark's days. The first set is of those with no weekday.
    let (mut sets, mut has_bare_ordinal) = ([0u32; 8], false);
    for part in clause.value.split([',', '\n', '\r']) {
        let mut words = part.split_whitespace().peekable();
        while let Some(word) = words.next() {
            let mut take =
                |name: &str| words.next_if(|word| word.eq_ignore_ascii_case(name)).is_some();
            let is_last = word.eq_ignore_ascii_case("last");
            if word.eq_ignore_ascii_case("and") {
                continue;
            } else if is_last && take("day") {
                sets[0] |= 1 << Mark::LAST;
            } else if let Some(first) = day_of_month(word) {
                let (last, step) = if take("to") {
                    let mut next = || words.next().unwrap_or_default();
                    let (last, by, step) = (day_of_month(next()), next(), day_of_month(next()));
                    let range = last
                        .zip(step)
                        .filter(|&(last, _)| last >= first && by.eq_ignore_ascii_case("by"));
                    range.ok_or_else(|| clause.fault(&["write a range as in 1 to 29 by 7"]))?
                } else {
                    (first, 1)
                };
                (first..=last).step_by(step).for_each(|day| sets[0] |= 1 << (day - 1));
            } else {
                let nth = if is_last { 31 } else { ordinal(word).ok_or_else(fault)? };
                let weekday = words.peek().and_then(|word| times::day_named(Word::new(word)));
                let days = match weekday.inspect(|_| _ = words.next()) {
                    Some(_) if nth <= 4 => 7 * nth - 1,
                    Some(_) if !is_last => return Err(fault()),
                    _ => nth - 1,
                };
                has_bare_ordinal |= weekday.is_none() && !is_last;
                sets[weekday.map_or(0, |day| day as usize + 1)] |= 1 << days;
            }
        }
    }
    // `1st and 3rd Wed` may mean the first day, or the first Wednesday.
    if sets == [0; 8] || has_bare_ordinal && sets[1..] != [0; 7] {
        return Err(fault());
    }
    let all = (0..8 * (Mark::LAST + 1)).map(|at| (at / 8, at % 8));
    let marked = all.filter(|&(days, set)| sets[set as usize] >> days & 1 == 1);
    Ok(marked.map(|(days, set)| Mark { days, weekday: (set > 0).then_some(set - 1) }).collect())
}

fn day_of_month(word: &str) -> Option<usize> {
    numbers::whole(word).filter(|day| (1..=31).contains(day) && !word.starts_with('+'))
}

/// Such as 3rd or 15th.
fn ordinal(word: &str) -> Option<usize> {
    let (number, ending) = word.split_at_checked(word.len().checked_sub(2)?)?;
    let day = day_of_month(number)?;
    let right = match day {
        1 | 21 | 31 => "st",
        2 | 22 => "nd",
        3 | 23 => "rd",
        _ => "th",
    };
    ending.eq_ignore_ascii_case(right).then_some(day)
}

/// Milliseconds, ascending.
fn times_of_day(clause: &Clause, so_far: &mut usize) -> Parse<Vec<i64>> {
    let reader = Reader { clause, clock: None, are_holidays: false };
    let times = lists::values(clause, so_far, |item| reader.run(item))?;
    let fault =
        || clause.fault(&["list times from 00:00 to before 24:00, as in at 06:00 14:00 22:00"]);
    let sorted = crate::list::sorted_items(&times, |time| {
        let ms = time
            .milliseconds()
            .ok()
            .filter(|ms| time.kind.is_duration() && (0..MS_PER_DAY).contains(ms));
        Ok(Some(ms.ok_or(Error::BadPoint)? as f64))
    });
    match sorted {
        Ok(sorted) if !sorted.is_empty() => Ok(sorted.iter().map(|&ms| ms as i64).collect()),
        Err(failure) if failure.error == Error::OutOfMemory => Err(failure.error.into()),
        _ => Err(fault()),
    }
}
