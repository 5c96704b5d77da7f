//! Cutting a rule's text into its clauses, and telling which is which.

use super::fault::{RuleError, quoted};
use super::grid::Grid;
use super::{Parse, lists};
use crate::choices::{Word, is_filler};
use crate::{Direction, Mode, ReadAs};

#[derive(Clone, Copy)]
pub struct Clause<'a> {
    pub text: &'a str,
    /// What follows its name.
    pub value: &'a str,
}

/// What a clause chooses. A rule has at most one of each.
#[derive(Clone, Copy, PartialEq)]
pub enum Name {
    Origin,
    Zone,
    System,
    WeekStart,
    YearStart,
    Weekend,
    Holidays,
    At,
    On,
    YearEnd,
    Move,
    Roll,
    /// A mode or a direction.
    Way,
    Reading,
}

/// The clauses that start with a name: its letters, and what the clause goes with.
const NAMED: [(Name, &str, &str); Name::Way as usize] = [
    (Name::Origin, "origin", "a step, or a unit other than weekday"),
    (Name::Zone, "zone", "dates"),
    (Name::System, "system", "dates"),
    (Name::WeekStart, "weekstart", "weeks that have no origin"),
    (Name::YearStart, "yearstart", "months, quarters and years that have no origin"),
    (Name::Weekend, "weekend", "weekday or roll"),
    (Name::Holidays, "holidays", "weekday or roll"),
    (Name::At, "at", "a step, one day, one week, weekday, or months and longer"),
    (Name::On, "on", "one week, or months and longer"),
    (Name::YearEnd, "yearend", "one year, one quarter, 4-4-5 weeks, or 2, 4, 13, 26 or 52 weeks"),
    (Name::Move, "move", "any grid but figures"),
    (Name::Roll, "roll", "days and longer units, and listed dates"),
];

const MORE_MODES: &[(Word, Mode)] = words! {
    "nearest" => Mode::HalfAway,
    "truncate" => Mode::TowardZero,
    "bankers" => Mode::HalfEven,
    "halftoeven" => Mode::HalfEven,
};

/// Words that tools take in two ways, and the two modes that each may mean.
const AMBIGUOUS: &[(Word, &str)] = words! {
    "halfup" => "half away (-2.5 to -3) or half ceil (-2.5 to -2)",
    "halfdown" => "half toward zero (-2.5 to -2) or half floor (-2.5 to -3)",
    "up" => "away (-2.1 to -3) or ceil (-2.1 to -2)",
    "down" => "toward zero (-2.9 to -2) or floor (-2.9 to -3)",
};

const FOR_NUMBERS: &str = "a mode (half away, half even, half odd, half toward zero, half ceil, \
    half floor, floor, ceil, toward zero, away), a reading (auto, written, exact, sheet, noisy), origin, at or move";
const FOR_DATES: &str = "a direction (nearest, floor, ceil, nearest elapsed, next, last day), \
    origin, zone, system, week start, year start, year end, weekend, holidays, on, at, move or roll";

pub struct Clauses<'a> {
    pub grid: Clause<'a>,
    /// By name, until the builder takes them.
    left: [Option<Clause<'a>>; Name::Reading as usize + 1],
    pub mode: Mode,
    pub direction: Option<Direction>,
    /// None is `auto`.
    pub reading: Option<ReadAs>,
    /// How many values its lists have had so far.
    pub values: usize,
}

impl<'a> Clauses<'a> {
    pub fn new(grid: Clause<'a>) -> Self {
        let (mode, left) = (Mode::HalfAway, [None; _]);
        Self { grid, left, mode, direction: None, reading: None, values: 0 }
    }

    /// Reads the `text` that follows the grid.
    pub fn read(&mut self, mut text: &'a str, for_dates: bool) -> Parse<()> {
        while let Some(text) = next(&mut text) {
            let (name, clause) = self.identify(text, for_dates)?;
            self.put(name, clause)?;
        }
        Ok(())
    }

    #[inline(always)]
    pub fn put(&mut self, name: Name, clause: Clause<'a>) -> Parse<()> {
        match self.left[name as usize].replace(clause) {
            Some(other) => Err(clause.clash(&other, "both make one choice, so keep only one")),
            None => Ok(()),
        }
    }

    fn identify(&mut self, text: &'a str, for_dates: bool) -> Parse<(Name, Clause<'a>)> {
        let (word, whole) = (Word::new(text), Clause { text, value: text });
        if for_dates && let Some(direction) = Direction::named(word) {
            self.direction = Some(direction);
            return Ok((Name::Way, whole));
        }
        if !for_dates && let Some(mode) = mode_named(word) {
            self.mode = mode;
            return Ok((Name::Way, whole));
        }
        if !for_dates && is_reading(word) {
            self.reading = ReadAs::named(word);
            return Ok((Name::Reading, whole));
        }
        if for_dates && whole.is_iso_year() {
            return Ok((Name::YearEnd, whole));
        }
        named(text).ok_or_else(|| self.misfit(whole, word, for_dates))
    }

    /// Why a clause is none that this grid takes.
    #[cold]
    fn misfit(&self, clause: Clause, word: Word, for_dates: bool) -> RuleError {
        let expected = if for_dates { FOR_DATES } else { FOR_NUMBERS };
        if !for_dates && let Some(modes) = word.among(AMBIGUOUS) {
            clause.fault(&["tools disagree on what that does to negative numbers: write ", modes])
        } else if Grid::read(clause.text).is_ok() {
            clause.clash(&self.grid, "a rule has one grid, so keep only one")
        } else if is_choice(word) {
            clause.fault(&["it does not go with ", &quoted(self.grid.text), ": write ", expected])
        } else {
            clause.fault(&["unknown word: write ", expected])
        }
    }

    pub fn take(&mut self, name: Name) -> Option<Clause<'a>> {
        self.left[name as usize].take()
    }

    /// A clause with one of these names that is not yet taken.
    pub fn any(&self, names: &[Name]) -> Option<Clause<'a>> {
        names.iter().find_map(|&name| self.left[name as usize])
    }

    #[inline(always)]
    pub fn check_all_taken(&self) -> Parse<()> {
        if self.left[..NAMED.len()].iter().all(Option::is_none) {
            Ok(())
        } else {
            self.refuse_what_is_left()
        }
    }

    #[cold]
    fn refuse_what_is_left(&self) -> Parse<()> {
        for (name, _, goes_with) in NAMED {
            if let Some(clause) = &self.left[name as usize] {
                let grid = &quoted(self.grid.text);
                return Err(clause.fault(&[
                    "it does nothing with ",
                    grid,
                    ", since it goes with ",
                    goes_with,
                    ": leave it out",
                ]));
            }
        }
        Ok(())
    }
}

fn mode_named(word: Word) -> Option<Mode> {
    Mode::named(word).or_else(|| word.among(MORE_MODES))
}

fn is_reading(word: Word) -> bool {
    word.is("auto") || ReadAs::named(word).is_some()
}

fn is_choice(word: Word) -> bool {
    mode_named(word).is_some() || Direction::named(word).is_some() || is_reading(word)
}

fn named(text: &str) -> Option<(Name, Clause<'_>)> {
    NAMED.iter().find_map(|&(name, letters, _)| Some((name, Clause::named(text, letters)?)))
}

/// Whether a text is a clause that follows the grid.
pub fn follows_grid(text: &str) -> bool {
    is_choice(Word::new(text)) || named(text).is_some()
}

impl<'a> Clause<'a> {
    pub fn is_iso_year(&self) -> bool {
        Word::new(self.text).is("isoyear")
    }

    /// If the text starts with a name of these small `letters`, and then has a space, an `=` or
    /// nothing.
    pub fn named(text: &'a str, letters: &str) -> Option<Self> {
        let mut rest = text;
        for letter in letters.chars() {
            let is_letter = |c: char| c.to_ascii_lowercase() == letter;
            rest = rest.trim_start_matches(is_filler).strip_prefix(is_letter)?;
        }
        let value = rest.trim_start();
        let value = value.strip_prefix('=').map_or(value, str::trim_start);
        (rest.is_empty() || value.len() < rest.len()).then_some(Self { text, value })
    }
}

/// Takes the next clause that is not empty off the text. A list runs on past commas and line breaks.
pub fn next<'a>(text: &mut &'a str) -> Option<&'a str> {
    if text.is_empty() {
        return None;
    }
    let all = text.trim_start_matches(|c: char| c == ',' || c == ';' || c.is_whitespace());
    let mut end = piece_len(all);
    let is_list = |name| Clause::named(all, name).is_some();
    if end < all.len()
        && all.starts_with(|c: char| c.is_ascii_alphabetic())
        && lists::NAMES.into_iter().any(is_list)
    {
        loop {
            let rest = all[end..].trim_start_matches(|c: char| c.is_whitespace() || c == ',');
            let len = piece_len(rest);
            if !lists::is_continued_by(&rest[..len]) {
                break;
            }
            end = all.len() - rest.len() + len;
        }
    }
    *text = &all[end..];
    (end > 0).then(|| all[..end].trim_end())
}

/// The bytes before the next separator. A comma between digits is none, as it may be a number's.
fn piece_len(text: &str) -> usize {
    let bytes = text.as_bytes();
    let mut len = 0;
    while let Some(&byte) = bytes.get(len) {
        // Every letter is above these.
        if byte <= b';'
            && matches!(byte, b',' | b';' | b'\n' | b'\r')
            && !(byte == b',' && lists::is_between_digits(bytes, len))
        {
            break;
        }
        len += 1;
    }
    len
}
