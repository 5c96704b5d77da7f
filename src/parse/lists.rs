//! A clause's list, as its items and ranges. What an item means is for its reader to say.

use super::clauses::Clause;
use super::{Parse, times};
use crate::Error;
use crate::choices::Word;
use crate::number::take_sign;

/// The clauses that hold a list.
pub const NAMES: [&str; 5] = ["points", "weekend", "holidays", "at", "on"];

/// In all of a rule's lists together.
const MAX_VALUES: usize = 1_000_000;

/// `first`, or `first to last`, or `first to last by step`.
#[derive(Clone, Copy)]
pub struct Item<'a> {
    pub text: &'a str,
    pub first: &'a str,
    pub last: Option<&'a str>,
    pub step: Option<&'a str>,
}

pub fn is_between_digits(bytes: &[u8], at: usize) -> bool {
    let is_digit = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_digit);
    is_digit(at.wrapping_sub(1)) && is_digit(at + 1)
}

fn starts_with_number(text: &str) -> bool {
    take_sign(text).1.starts_with(|c: char| c.is_ascii_digit() || c == '.')
}

/// Whether a word is meant as a date: it has digits, and then a `-` or a `/`.
fn is_date(word: &str) -> bool {
    let rest = word.trim_start_matches(|c: char| c.is_ascii_digit());
    rest.len() < word.len() && rest.starts_with(['-', '/'])
}

pub fn starts_with_date(list: &str) -> bool {
    is_date(take_word(&mut list.trim_start_matches(',')))
}

/// Whether a list's first item is meant as a date or a time.
pub fn starts_with_time(list: &str) -> bool {
    let word = take_word(&mut list.trim_start_matches(','));
    word.contains(':') || is_date(word) && word.matches(['-', '/']).count() > 1
}

/// Whether the text after a comma or a line break is more of a list, and not a clause of its own.
pub fn is_continued_by(piece: &str) -> bool {
    let word = Word::new(take_word(&mut { piece }));
    let is_last = word.is("last") && !Word::new(piece).is("lastday");
    starts_with_number(piece) || word.is("and") || is_last || times::day_named(word).is_some()
}

/// Takes the next word or comma off a text. A comma between the digits of a number stays in it, for
/// the number's reader to refuse.
fn take_word<'a>(text: &mut &'a str) -> &'a str {
    let all = text.trim_start();
    let mut is_number = !is_date(all);
    let ends = |&(at, c): &(usize, char)| {
        is_number &= c != ':';
        c.is_whitespace() || c == ',' && !(is_number && is_between_digits(all.as_bytes(), at))
    };
    let len = all.char_indices().find(ends).map_or(all.len(), |(at, _)| at.max(1));
    *text = &all[len..];
    &all[..len]
}

/// Takes the words of one value off a text: a date has its time and offset, and a count its unit.
fn take_value<'a>(text: &mut &'a str) -> &'a str {
    let all = text.trim_start();
    let first = take_word(text);
    let mut has_clock = first.contains(':');
    loop {
        let mut rest = *text;
        let word = take_word(&mut rest);
        let belongs = if word.starts_with(|c: char| c.is_ascii_alphabetic()) {
            starts_with_number(first)
                && !["to", "by", "and"].iter().any(|name| word.eq_ignore_ascii_case(name))
        } else if has_clock {
            is_date(first) && word.starts_with(['+', '-'])
        } else {
            has_clock = word.contains(':');
            has_clock && is_date(first) && !is_date(word)
        };
        if !belongs {
            return &all[..all.len() - text.len()];
        }
        *text = rest;
    }
}

/// The value after a `keyword`, if that is next.
fn take_after<'a>(text: &mut &'a str, keyword: &str) -> Option<&'a str> {
    let mut rest = *text;
    take_word(&mut rest).eq_ignore_ascii_case(keyword).then(|| {
        *text = rest;
        take_value(text)
    })
}

pub fn items<'a>(clause: &Clause<'a>) -> impl Iterator<Item = Item<'a>> {
    let mut text = clause.value;
    std::iter::from_fn(move || {
        loop {
            let all = text.trim_start();
            let first = take_value(&mut text);
            if first != "," && !first.eq_ignore_ascii_case("and") {
                let last = take_after(&mut text, "to");
                let step = last.and_then(|_| take_after(&mut text, "by"));
                let text = &all[..all.len() - text.len()];
                return (!first.is_empty()).then_some(Item { text, first, last, step });
            }
        }
    })
}

/// Some values in a row, which are counted before any is worked out.
pub trait Run {
    type Value;

    fn count(&self) -> u128;
    fn value(&self, index: usize) -> Result<Self::Value, Error>;
}

/// All the values of a clause's list. `so_far` counts those of the rule's other lists too.
pub fn values<R: Run>(
    clause: &Clause,
    so_far: &mut usize,
    mut read: impl FnMut(Item) -> Parse<R>,
) -> Parse<Vec<R::Value>> {
    let (mut runs, before) = (Vec::new(), *so_far);
    for item in items(clause) {
        let run = read(item)?;
        if run.count() > (MAX_VALUES - *so_far) as u128 {
            return Err(clause.failure(Error::RuleTooLarge));
        }
        *so_far += run.count() as usize;
        runs.push(run);
    }
    let mut values = crate::list::reserve(*so_far - before)?;
    for run in runs {
        for index in 0..run.count() as usize {
            values.push(run.value(index).map_err(|error| clause.failure(error))?);
        }
    }
    Ok(values)
}
