//! Results that are not doubles: counts, decimals and text.

use fastrand::Rng;
use num_bigint::BigInt;
use num_rational::BigRational as Q;
use num_traits::{Signed, ToPrimitive, Zero};
use roundel::ffi::*;
use roundel::{Error, Mode, ReadAs, Style};

use crate::reference::grid::{Grid, Placed};
use crate::reference::number::{decade, ten_to, whole};
use crate::{c, inputs};

fn fixed(x: f64, digits: i32, mode: Mode, reading: ReadAs) -> c::Status<i64> {
    c::value(|out| unsafe { roundel_to_fixed(x, digits, mode as i32, reading as i32, out) })
}

fn decimal(x: f64, digits: i32, mode: Mode, reading: ReadAs) -> c::Status<String> {
    decimal_text(c::value(|out| unsafe {
        roundel_to_decimal(x, digits, mode as i32, reading as i32, out)
    })?)
}

fn decimal_text(value: roundel_decimal) -> c::Status<String> {
    c::text(|buffer, capacity, needed| unsafe {
        roundel_format_decimal(&value, buffer, capacity, needed)
    })
}

fn show(x: f64, style: Style, digits: i32, mode: Mode, reading: ReadAs) -> c::Status<String> {
    c::text(|buffer, capacity, needed| unsafe {
        roundel_format(
            x,
            style as i32,
            digits,
            mode as i32,
            reading as i32,
            buffer,
            capacity,
            needed,
        )
    })
}

/// By thousands from 10^-15. No text has the one for units.
const SUFFIXES: [&str; 11] = ["f", "p", "n", "µ", "m", "?", "K", "M", "G", "T", "Q"];

fn value_of(text: &str) -> Q {
    let suffixes = SUFFIXES.iter().zip((-15..).step_by(3));
    let text = suffixes.fold(text.to_owned(), |text, (suffix, exponent)| {
        text.replace(suffix, &format!("e{exponent}"))
    });
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let places = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32);
    whole(digits.replace('.', "").parse::<BigInt>().unwrap())
        * ten_to(exponent.parse::<i32>().unwrap() - places)
}

#[test]
fn counts_decimals_and_text_hold_the_exact_point() {
    let mut rng = Rng::with_seed(10);
    for digits in [-30, -12, -2, 0, 2, 6, 18, 28, 31] {
        let mut inputs = inputs::near_grid(&mut rng, &whole(0), &ten_to(-digits), 0..=9);
        inputs.extend([digits, digits - 12].map(|at| inputs::near_digits(&mut rng, at)).concat());
        for x in inputs {
            let (mode, reading) = (Mode::ALL[rng.usize(..10)], ReadAs::ALL[rng.usize(..4)]);
            let point = Placed::new(x, Grid::Digits(digits), reading).point(mode);
            let count = (&point * ten_to(digits)).to_integer().to_i64();
            assert_eq!(fixed(x, digits, mode, reading), count.ok_or(Error::Overflow as i32));
            assert_eq!(value_of(&show(x, Style::Fixed, digits, mode, reading).unwrap()), point);

            let fits = |scale: &i32| {
                let count = &point * ten_to(*scale);
                count.is_integer() && count.to_integer().bits() <= 96
            };
            let want =
                (0..=digits.clamp(0, 28)).rfind(fits).map(|scale| (point.clone(), scale as usize));
            let got = decimal(x, digits, mode, reading);
            let got = got.map(|text| {
                (value_of(&text), text.split_once('.').map_or(0, |(_, places)| places.len()))
            });
            assert_eq!(got, want.ok_or(Error::Overflow as i32), "{x:e} {digits}");

            let figures = rng.i32(1..20);
            let point = Placed::new(x, Grid::Significant(figures), reading).point(mode);
            for style in [Style::Suffix, Style::Exponent] {
                assert_eq!(
                    value_of(&show(x, style, figures, mode, reading).unwrap()),
                    point,
                    "{x:e} {figures}"
                );
            }
        }
    }
}

/// The text of a point, laid out as the manual says.
fn text_of(point: &Q, style: Style, digits: i32) -> String {
    let plain = |value: &Q, places: i32| {
        let (count, places) = ((value.abs() * ten_to(places)).to_integer(), places as usize);
        let mut text = format!("{count:00$}", places + 1);
        if places > 0 {
            text.insert(text.len() - places, '.');
        }
        if value.is_negative() { format!("-{text}") } else { text }
    };
    let trimmed = |value: &Q| {
        plain(value, (0..).find(|&places| (value * ten_to(places)).is_integer()).unwrap())
    };
    let power = if point.is_zero() { 0 } else { decade(point) };
    let leading = point / ten_to(power);
    match (style, power) {
        (Style::Fixed, _) => plain(point, digits.max(0)),
        (Style::Exponent, _) => format!("{}e{power:+03}", plain(&leading, digits - 1)),
        (_, -2..=2) => trimmed(point),
        (_, -15..=17) => {
            let thousands = power.div_euclid(3);
            trimmed(&(point / ten_to(3 * thousands))) + SUFFIXES[(thousands + 5) as usize]
        }
        _ => format!("{}e{power:+03}", trimmed(&leading)),
    }
}

#[test]
fn text_equals_the_reference_in_every_style() {
    let mut rng = Rng::with_seed(32);
    let extremes = [-310, -307, -101, -100, -99, 38, 39, 40, 99, 100, 306, 307];
    for power in inputs::sample((-20..=22).chain(extremes)) {
        for figures in [1, 3, rng.i32(2..14), 14, 15, 16, 17, 19] {
            let places = figures - 1 - power;
            let near = inputs::whole(&mut rng, figures.min(18) as u32) * 10 + 5 * rng.u64(..2);
            let near = inputs::decimal(near, power - figures.min(18));
            for x in inputs::around(&mut rng, near).into_iter().chain([-0.0]) {
                let (mode, reading) = (Mode::ALL[rng.usize(..10)], ReadAs::ALL[rng.usize(..4)]);
                for (style, digits, grid) in [
                    (Style::Fixed, places, Grid::Digits(places)),
                    (Style::Suffix, figures, Grid::Significant(figures)),
                    (Style::Exponent, figures, Grid::Significant(figures)),
                ] {
                    let want = text_of(&Placed::new(x, grid, reading).point(mode), style, digits);
                    let got = show(x, style, digits, mode, reading).unwrap();
                    assert_eq!(got, want, "{x:e} {style:?} {digits} {mode:?} {reading:?}");
                    assert_eq!(reading.format(x, style, digits, mode).unwrap().to_string(), want);
                }
            }
        }
    }
}

#[test]
fn a_difference_as_a_count_a_decimal_and_text() {
    let (x, mode) = (1000.3 - 990.1, Mode::Floor);
    for (reading, count, text) in [(ReadAs::Sheet, 1019, "10.19"), (ReadAs::Noisy, 1020, "10.20")] {
        assert_eq!(fixed(x, 2, mode, reading), Ok(count));
        assert_eq!(reading.to_fixed(x, 2, mode), Ok(count));
        assert_eq!(decimal(x, 2, mode, reading).unwrap(), text);
        assert_eq!(reading.to_decimal(x, 2, mode).unwrap().to_string(), text);
        assert_eq!(show(x, Style::Fixed, 2, mode, reading).unwrap(), text);
        assert_eq!(reading.format(x, Style::Fixed, 2, mode).unwrap().to_string(), text);
    }
    assert_eq!(show(x, Style::Suffix, 4, mode, ReadAs::Noisy).unwrap(), "10.2");
    assert_eq!(show(x, Style::Exponent, 4, mode, ReadAs::Noisy).unwrap(), "1.020e+01");
    assert_eq!(show(999.99999999, Style::Suffix, 3, mode, ReadAs::Noisy).unwrap(), "1K");
    assert_eq!(show(-1e-9, Style::Fixed, 2, mode, ReadAs::Noisy).unwrap(), "0.00");
}

#[test]
fn columns_of_counts() {
    let mut rng = Rng::with_seed(22);
    for digits in [-280, -23, -22, -3, 0, 2, 2, 6, 18, 22, 23] {
        let step = ten_to(-digits);
        let mut inputs = inputs::near_grid(&mut rng, &whole(0), &step, (0..=9).step_by(3));
        inputs.extend(inputs::near_digits(&mut rng, digits));
        // Where a double stops holding every count, and where 64 bits do.
        for bits in [51, 52, 53, 63] {
            let limit = whole(2).pow(bits) * &step;
            inputs.extend([-&limit, limit].map(|x| inputs::near_value(&mut rng, &x)).concat());
        }
        inputs.extend(inputs::SPECIALS.into_iter().chain([0.0, -0.0, -5e-324, f64::MAX]));
        rng.shuffle(&mut inputs);
        check_counts(digits, &inputs);
    }
}

pub fn check_counts(digits: i32, inputs: &[f64]) {
    for &reading in ReadAs::ALL {
        let placed = Placed::all(inputs, Grid::Digits(digits), reading);
        for &mode in Mode::ALL {
            let what = (digits, mode, reading);
            let expected: Vec<_> = placed.iter().map(|x| x.count(mode)).collect();
            c::assert_scalars(what, inputs, &expected, |x| fixed(x, digits, mode, reading));
            c::assert_columns(what, inputs, &expected, |all| all.count(digits, mode, reading));
            c::assert_array(what, inputs, &expected, |x, len, out, failed| unsafe {
                roundel_to_fixed_array(x, len, digits, mode as i32, reading as i32, out, failed)
            });
        }
    }
}

#[test]
fn counts_and_decimals_at_their_limits() {
    let (mode, written, exact) = (Mode::HalfAway, ReadAs::Written, ReadAs::Exact);
    assert_eq!(fixed(2.675, 2, mode, written), Ok(268));
    assert_eq!(fixed(-(2f64.powi(63)), 0, mode, exact), Ok(i64::MIN));
    assert_eq!(fixed(2f64.powi(63), 0, mode, exact), c::failed(Error::Overflow));
    assert_eq!(fixed(0.0, i32::MAX, mode, exact), Ok(0));
    assert_eq!(fixed(-1.0, i32::MIN, Mode::Floor, exact), Ok(-1));
    assert_eq!(decimal(-2.5, 2, mode, written).unwrap(), "-2.50");
    assert_eq!(decimal(-0.001, 2, mode, written).unwrap(), "0.00");
    assert_eq!(decimal(2.5, i32::MAX, mode, written).unwrap(), "2.5000000000000000000000000000");
    assert_eq!(decimal(2f64.powi(96), 0, mode, exact), c::failed(Error::Overflow));
    assert_eq!(decimal(1.0, i32::MIN, Mode::Ceil, exact), c::failed(Error::Overflow));
    for x in [f64::NAN, f64::INFINITY] {
        assert_eq!(fixed(x, 2, mode, written), c::failed(Error::NotFinite));
        assert_eq!(decimal(x, 2, mode, written), c::failed(Error::NotFinite));
    }
}

#[test]
fn the_decimal_is_laid_out_like_oles() {
    let value = c::value(|out| unsafe { roundel_to_decimal(-2.675, 2, 0, 0, out) }).unwrap();
    let bytes: [u8; 16] = unsafe { std::mem::transmute(value) };
    assert_eq!(bytes, [0, 0, 2, 128, 0, 0, 0, 0, 12, 1, 0, 0, 0, 0, 0, 0]);
    let widest = roundel_decimal { reserved: 14, scale: 28, sign: 128, hi: u32::MAX, lo: u64::MAX };
    assert_eq!(decimal_text(widest).unwrap(), "-7.9228162514264337593543950335");
    assert_eq!(decimal_text(roundel_decimal { hi: 0, lo: 0, scale: 1, ..widest }).unwrap(), "0.0");
    assert_eq!(decimal_text(roundel_decimal { scale: 29, ..widest }), c::failed(Error::BadDecimal));
    assert_eq!(decimal_text(roundel_decimal { sign: 1, ..widest }), c::failed(Error::BadDecimal));
}

#[test]
fn display_styles() {
    use Style::{Exponent, Fixed, Suffix};
    for (x, style, digits, text) in [
        (3.141593, Suffix, 4, "3.142"),
        (3.141593, Suffix, 16, "3.141593"),
        (12350.0, Suffix, 4, "12.35K"),
        (999_960.0, Suffix, 4, "1M"),
        (0.005, Suffix, 4, "5m"),
        (0.01, Suffix, 4, "0.01"),
        (0.0099996, Suffix, 4, "0.01"),
        (999.0, Suffix, 4, "999"),
        (123_456.0, Suffix, 1, "100K"),
        (-2.5e-6, Suffix, 4, "-2.5µ"),
        (1e-15, Suffix, 4, "1f"),
        (9.5e-16, Suffix, 4, "9.5e-16"),
        (9.99e17, Suffix, 4, "999Q"),
        (1e18, Suffix, 4, "1e+18"),
        (-0.0, Suffix, 4, "0"),
        (0.1, Suffix, i32::MAX, "0.1"),
        (3.142, Fixed, 5, "3.14200"),
        (-0.001, Fixed, 2, "0.00"),
        (2.5, Fixed, 0, "3"),
        (12345.6, Fixed, -2, "12300"),
        (12.0, Fixed, i32::MIN, "0"),
        (1e23, Fixed, 1, "100000000000000000000000.0"),
        (39632.55, Exponent, 4, "3.963e+04"),
        (9.9996, Exponent, 4, "1.000e+01"),
        (-0.0, Exponent, 3, "0.00e+00"),
        (5e-324, Exponent, 1, "5e-324"),
        (f64::MAX, Exponent, 1, "2e+308"),
        (f64::NAN, Fixed, 2, "NaN"),
        (f64::INFINITY, Suffix, 2, "inf"),
        (f64::NEG_INFINITY, Exponent, 2, "-inf"),
    ] {
        assert_eq!(show(x, style, digits, Mode::HalfAway, ReadAs::Written).as_deref(), Ok(text));
    }
    assert_eq!(show(1.0, Suffix, 0, Mode::HalfAway, ReadAs::Written), c::failed(Error::BadFigures));
    assert_eq!(show(-1.0, Fixed, -2000, Mode::Away, ReadAs::Written), Ok(format!("-1{:02000}", 0)));
}

#[test]
fn exact_half_even_text_is_what_rust_prints() {
    let mut rng = Rng::with_seed(11);
    for _ in 0..300 {
        let (x, places) = (inputs::any_double(&mut rng).abs(), rng.usize(..1300));
        let text = show(x, Style::Fixed, places as i32, Mode::HalfEven, ReadAs::Exact);
        assert_eq!(text, Ok(format!("{x:.places$}")));
    }
}
