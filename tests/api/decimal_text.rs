//! Numbers that are given as text: known answers, the reference, and their doubles.

use std::ffi::CString;
use std::ptr::{null, null_mut};

use fastrand::Rng;
use num_bigint::BigInt;
use num_rational::BigRational as Q;
use num_traits::{Signed, ToPrimitive};
use roundel::Error::*;
use roundel::ffi::*;
use roundel::{Decimal, Direction, Mode, ReadAs, Rule, Style, parse_number};

use crate::c::{self, Status};
use crate::reference::grid::{Grid, round_exact};
use crate::reference::number::{ten_to, whole, written};
use crate::{inputs, zones};

const AWAY: Mode = Mode::HalfAway;
const WRITTEN: ReadAs = ReadAs::Written;

fn rule_of(grid: Grid, mode: Mode, reading: ReadAs) -> Rule {
    match grid {
        Grid::Digits(digits) => Rule::digits(digits, mode, reading),
        Grid::Significant(figures) => Rule::significant(figures, mode, reading).unwrap(),
        Grid::Shifted { step, origin } => Rule::multiple(step, origin, mode, reading).unwrap(),
        _ => unreachable!(),
    }
}

fn steps(step: f64, origin: f64) -> Grid<'static> {
    Grid::Shifted { step, origin }
}

/// The C call. The Rust one must agree.
fn apply(text: &str, rule: &Rule) -> Status<String> {
    let given = CString::new(text).unwrap();
    let got = c::text(|to, size, needed| unsafe {
        roundel_apply_text(given.as_ptr(), rule, to, size, needed)
    });
    assert_eq!(rule.apply_text(text).map(|text| text.to_string()).or_else(c::failed), got);
    got
}

#[test]
fn known_answers() {
    use Grid::{Digits, Significant};
    for (text, grid, want) in [
        ("19.995", Digits(2), "20.00"),
        (" 1.025 ", steps(0.05, 0.0), "1.05"),
        ("12345678901234567.895", Digits(2), "12345678901234567.90"),
        ("\u{a0}\u{2212}.5\r\n", Digits(0), "-1"),
        ("+5.", Digits(1), "5.0"),
        ("-0.004", Digits(2), "0.00"),
        ("-0e1000", Digits(1), "0.0"),
        ("00120E+2", Digits(2), "12000.00"),
        ("1e-1000", Digits(3), "0.000"),
        ("1250", Digits(-2), "1300"),
        ("49", Digits(-2), "0"),
        ("1e1000", Digits(i32::MIN), "0"),
        ("1.5", Significant(3), "1.50"),
        ("9.996", Significant(3), "10.0"),
        ("1234.5", Significant(2), "1200"),
        ("0", Significant(3), "0.00"),
        ("1997", steps(5.0, 0.0), "1995"),
        ("63.39", steps(1.0, 0.99), "62.99"),
        ("149", steps(100.0, 0.0), "100"),
        ("-0.01", steps(0.25, 0.0), "0.00"),
    ] {
        assert_eq!(apply(text, &rule_of(grid, AWAY, WRITTEN)).as_deref(), Ok(want), "{text}");
    }
    let floor = |text, reading| apply(text, &rule_of(Digits(2), Mode::Floor, reading)).unwrap();
    let readings = [WRITTEN, ReadAs::Sheet, ReadAs::Noisy];
    assert_eq!(readings.map(|by| floor("0.7999999999999999", by)), ["0.79", "0.80", "0.80"]);
    assert_eq!(readings.map(|by| floor("10.199999999999932", by)), ["10.19", "10.19", "10.20"]);

    for (digits, size) in [(i32::MAX, 2 + i32::MAX as usize), (i32::MIN, 2 + i32::MAX as usize)] {
        let text = Rule::digits(digits, Mode::Ceil, WRITTEN).apply_text("1.5").unwrap();
        assert_eq!(text.size(), size);
    }
}

#[test]
fn text_that_is_not_a_plain_number_is_refused_with_its_cause() {
    let cents = Rule::digits(2, AWAY, WRITTEN);
    let long = "1".repeat(1000);
    assert_eq!(apply(&long, &cents), Ok(format!("{long}.00")));
    let others = "- + . -. e5 1e 1e+ 1e1.5 1.2.3 --1 +-1 1- (5) 0x10 1_000 1'000 NaN inf ١ １ 1f";
    let causes = [
        (CommaInText, vec!["1,234.565", "1234,565", ",", "$1,000"]),
        (SymbolInText, vec!["$19.995", "19.99 €", "£5", "-¥5", "₹5", "15%"]),
        (BlankText, vec!["", " \t\u{a0}\u{202f}"]),
        (TextTooLong, vec!["1e1001", "0e-1001", "1e99999999999999999999"]),
        (BadNumberText, others.split(' ').chain(["1 000", "- 1", "1\u{a0}000", "5 EUR"]).collect()),
    ];
    for (error, texts) in causes {
        for text in texts {
            assert_eq!(apply(text, &cents), c::failed(error), "{text}");
            assert_eq!(parse_number(text), Err(error));
        }
    }
    assert_eq!(apply(&format!("{long} "), &cents), c::failed(TextTooLong));
    assert_eq!(cents.apply_text("1\0").err(), Some(BadNumberText));
    let raw = |text, rule| unsafe { roundel_apply_text(text, rule, null_mut(), 0, null_mut()) };
    assert_eq!(raw(c"1\xff".as_ptr(), &cents), BadNumberText as i32);
    assert_eq!([raw(null(), &cents), raw(c"1".as_ptr(), null())], [NullPointer as i32; 2]);
}

#[test]
fn rules_that_text_cannot_take() {
    for (rule, error) in [
        (rule_of(steps(1.0 / 3.0, 0.0), AWAY, WRITTEN), NotTextRule),
        (rule_of(steps(0.1 + 0.2, 0.0), AWAY, ReadAs::Sheet), NotTextRule),
        (Rule::points(&[1.0], AWAY, ReadAs::Exact).unwrap(), NoBinaryValue),
        (zones::rule("D", Direction::Floor), NotTextRule),
        (Rule::digits(2, AWAY, ReadAs::Exact), NoBinaryValue),
        (rule_of(steps(0.5, 0.0), AWAY, ReadAs::Exact), NoBinaryValue),
    ] {
        assert_eq!(apply("1.5", &rule), c::failed(error));
        assert_eq!(rule.apply_decimal(Decimal::ONE), Err(error));
    }
}

/// With so many decimals, or with none if that is negative.
fn plain(value: &Q, places: i32) -> String {
    let places = places.max(0) as usize;
    let count = value.abs() * ten_to(places as i32);
    assert!(count.is_integer());
    let mut text = format!("{:0>1$}", count.to_string(), places + 1);
    if places > 0 {
        text.insert(text.len() - places, '.');
    }
    format!("{}{text}", if value.is_negative() { "-" } else { "" })
}

fn any_grid(rng: &mut Rng) -> Grid<'static> {
    let step = [0.05, 0.25, 1.0, -12.0, 500.0, 0.123456789012345][rng.usize(..6)];
    match rng.u8(..4) {
        0 => Grid::Significant(rng.i32(1..25)),
        1 => steps(step, [0.0, 0.0, 0.99, -0.5, 100.0, 0.1 + 0.2][rng.usize(..6)]),
        2 => Grid::Digits(rng.i32(-25..30)),
        _ => Grid::Digits(rng.i32(0..4)),
    }
}

/// A value on or beside a point or a tie of `grid`, and one of its spellings.
fn near(rng: &mut Rng, grid: Grid) -> (Q, String) {
    let len = [1, 3, 6, 15, 16, 19, 20, 45][rng.usize(..8)];
    let digits = String::from_iter(
        (0..len).map(|_| ['9', '0', rng.digit(10), rng.digit(10)][rng.usize(..4)]),
    );
    let rough = whole(digits.parse::<BigInt>().unwrap()) * ten_to(-rng.i32(0..8));
    let rough = if rng.bool() { -rough } else { rough };
    let [lo, hi] = [Mode::Floor, Mode::Ceil].map(|mode| round_exact(&rough, grid, mode, WRITTEN).0);
    let gap = &hi - &lo;
    let beside = whole(rng.i32(-10..=10)) * ten_to(-[7, 7, 12, 16, 30][rng.usize(..5)]) * &gap;
    let value = match rng.u8(..5) {
        0 => rough,
        1 => lo + gap / whole(2),
        2 => lo + beside,
        _ => lo + gap / whole(2) + beside,
    };
    let exponent = if rng.bool() { 0 } else { rng.i32(-30..30) };
    let shifted = &value * ten_to(-exponent);
    let places = (0..).find(|&n| (&shifted * ten_to(n)).is_integer()).unwrap();
    let text = plain(&shifted, places + rng.i32(0..2) * rng.i32(0..4));
    (value, if exponent == 0 { text } else { format!("{text}e{exponent}") })
}

#[test]
fn any_text_on_any_grid() {
    let mut rng = Rng::with_seed(80);
    for _ in 0..4000 {
        let grid = any_grid(&mut rng);
        let (value, text) = near(&mut rng, grid);
        let mode = Mode::ALL[rng.usize(..10)];
        for reading in [WRITTEN, ReadAs::Sheet, ReadAs::Noisy] {
            let (rule, what) = (rule_of(grid, mode, reading), (&text, grid, mode, reading));
            let (point, places) = round_exact(&value, grid, mode, reading);
            let shown = plain(&point, places);
            assert_eq!(apply(&text, &rule).as_ref(), Ok(&shown), "{what:?}");
            if let (Ok(x), Ok(want)) =
                [&text, &shown].map(|text| Decimal::from_str_exact(text)).into()
            {
                assert_eq!(
                    rule.apply_decimal(x).unwrap().to_string(),
                    want.to_string(),
                    "{what:?}"
                );
            }
            let given = CString::new(&*text).unwrap();
            let (given, mode, reading) = (given.as_ptr(), mode as i32, reading as i32);
            if let Grid::Digits(digits) = grid {
                let count = c::value(|out| unsafe {
                    roundel_to_fixed_text(given, digits, mode, reading, out)
                });
                assert_eq!(
                    count,
                    (point * ten_to(digits)).to_integer().to_i64().ok_or(Overflow as i32),
                    "{what:?}"
                );
            } else if let Grid::Significant(figures) = grid {
                let got = c::value(|out| unsafe {
                    roundel_places_text(given, figures, mode, reading, out)
                });
                assert_eq!(got, Ok(places), "{what:?}");
            }
        }
    }
}

#[test]
fn short_text_agrees_with_its_double() {
    let mut rng = Rng::with_seed(81);
    for _ in 0..20_000 {
        let len = rng.u32(0..=15);
        let exponent = if rng.bool() { rng.i32(-6..3) } else { rng.i32(-290..290) };
        let text =
            format!("{}{}e{exponent}", ["", "-"][rng.usize(..2)], inputs::whole(&mut rng, len));
        let x: f64 = text.parse().unwrap();
        assert_eq!(parse_number(&text).map(f64::to_bits), Ok(x.to_bits()));
        let (mode, digits) = (Mode::ALL[rng.usize(..10)], rng.i32(1..20));
        let reading = [WRITTEN, ReadAs::Sheet, ReadAs::Noisy][rng.usize(..3)];
        let rule = rule_of(any_grid(&mut rng), mode, reading);
        assert_eq!(
            apply(&text, &rule).unwrap().parse::<f64>().ok(),
            rule.apply(x).ok(),
            "{text} {rule:?}"
        );
        for &style in Style::ALL {
            let [ours, doubles] = [
                reading.format_text(&text, style, digits, mode),
                reading.format(x, style, digits, mode),
            ];
            assert_eq!(ours.unwrap().to_string(), doubles.unwrap().to_string(), "{text}");
        }
        assert_eq!(
            reading.to_fixed_text(&text, digits - 9, mode),
            reading.to_fixed(x, digits - 9, mode)
        );
        assert_eq!(reading.places_text(&text, digits, mode), reading.places(x, digits, mode));
    }
}

#[test]
fn long_text_in_each_style() {
    for (text, style, digits, want) in [
        (c"123456789012345678.9", Style::Suffix, 19, "123.4567890123456789Q"),
        (c"9.9995e999", Style::Exponent, 4, "1.000e+1000"),
        (c"-1.5e-1000", Style::Suffix, 1, "-2e-1000"),
        (c"9007199254740993", Style::Fixed, 1, "9007199254740993.0"),
    ] {
        let got = c::text(|to, size, needed| unsafe {
            roundel_format_text(text.as_ptr(), style as i32, digits, 0, 0, to, size, needed)
        });
        assert_eq!(got.as_deref(), Ok(want));
    }
    assert_eq!(WRITTEN.to_fixed_text("92.07825874354800001", 2, AWAY), Ok(9208));
    assert_eq!(WRITTEN.to_fixed_text("-9223372036854775808.4", 0, AWAY), Ok(i64::MIN));
    assert_eq!(WRITTEN.to_fixed_text("1", i32::MAX, AWAY), Err(Overflow));
    assert_eq!(WRITTEN.places_text("0.01", i32::MAX, AWAY), Err(Overflow));
    assert_eq!(Rule::digits(-1, AWAY, WRITTEN).apply_decimal(Decimal::MAX), Err(Overflow));
}

#[test]
fn only_a_doubles_own_text_becomes_that_double() {
    let mut rng = Rng::with_seed(82);
    let parse = |text: &str| {
        let text = CString::new(text).unwrap();
        c::double(|out| unsafe { roundel_parse_number(text.as_ptr(), out) }).map(f64::to_bits)
    };
    let doubles = (0..300).map(|_| inputs::any_double(&mut rng)).chain(inputs::extremes());
    for x in doubles.filter(|&x| x != 0.0) {
        assert_eq!(parse(&plain(&written(x).0, 345)), Ok(x.to_bits()));
    }
    for text in
        ["9007199254740993", "0.10000000000000001", "0.1000000000000000055", "1e-400", "4e-324"]
    {
        assert_eq!(parse(text), c::failed(TooManyDigits), "{text}");
    }
    assert_eq!(parse("1.8e308"), c::failed(Overflow));
}
