//! Doubles as exact numbers, and back.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational as Q;
use num_traits::{Signed, ToPrimitive};
use roundel::{Mode, ReadAs};

pub fn whole(n: impl Into<BigInt>) -> Q {
    Q::from_integer(n.into())
}

pub fn ten_to(exponent: i32) -> Q {
    whole(10).pow(exponent)
}

pub fn binary(x: f64) -> Q {
    Q::from_float(x).unwrap()
}

/// The nearest double, ties to even, or infinity. The library's conversion is only a first guess.
pub fn nearest_double(value: &Q) -> f64 {
    let size = value.abs();
    let guess = size.to_f64().unwrap().min(f64::MAX);
    let exact = |x: f64| if x.is_finite() { binary(x) } else { whole(2).pow(1024) };
    let (below, above) =
        if exact(guess) <= size { (guess, guess.next_up()) } else { (guess.next_down(), guess) };
    assert!(exact(below) <= size && (size <= exact(above) || above.is_infinite()));
    let (twice, sum) = (size * whole(2), exact(below) + exact(above));
    let best =
        if twice < sum || (twice == sum && below.to_bits() % 2 == 0) { below } else { above };
    if value.is_negative() { -best } else { best }
}

/// The e with 10^e <= |value| < 10^(e+1).
pub fn decade(value: &Q) -> i32 {
    let bits = value.numer().bits() as f64 - value.denom().bits() as f64;
    let mut e = (bits * std::f64::consts::LOG10_2).floor() as i32 + 1;
    while ten_to(e) > value.abs() {
        e -= 1;
    }
    assert!(value.abs() < ten_to(e + 1));
    e
}

/// The grid index that `mode` picks for a position counted in steps.
pub fn pick(position: &Q, mode: Mode) -> BigInt {
    pick_signed(position, mode, position.is_negative())
}

/// As `pick`, on a grid where the sign of the value need not be that of its position.
pub fn pick_signed(position: &Q, mode: Mode, negative: bool) -> BigInt {
    let (floor, ceil) = (position.floor().to_integer(), position.ceil().to_integer());
    let (inward, outward) = if negative { (&ceil, &floor) } else { (&floor, &ceil) };
    let (even, odd) = if floor.is_even() { (&floor, &ceil) } else { (&ceil, &floor) };
    let past_middle = (position.numer() * 2i32).cmp(&((&floor + &ceil) * position.denom()));
    match mode {
        Mode::Floor => &floor,
        Mode::Ceil => &ceil,
        Mode::TowardZero => inward,
        Mode::Away => outward,
        _ if past_middle.is_lt() => &floor,
        _ if past_middle.is_gt() => &ceil,
        Mode::HalfAway => outward,
        Mode::HalfTowardZero => inward,
        Mode::HalfCeil => &ceil,
        Mode::HalfFloor => &floor,
        Mode::HalfEven => even,
        Mode::HalfOdd => odd,
    }
    .clone()
}

/// The shortest decimal that converts back to a non-zero double or float, and its count of digits.
pub fn written<F: Copy + Into<f64> + PartialEq + std::str::FromStr>(x: F) -> (Q, i32) {
    let value = binary(x.into());
    let decade = decade(&value);
    for figures in 1..=17 {
        let exponent = decade + 1 - figures;
        let position = &value / ten_to(exponent);
        // The closest first, and the even one of two as close.
        for mode in [Mode::HalfEven, Mode::Floor, Mode::Ceil] {
            let digits = pick(&position, mode);
            if format!("{digits}e{exponent}").parse().ok() == Some(x) {
                return (whole(digits) * ten_to(exponent), figures);
            }
        }
    }
    unreachable!("17 digits identify any double");
}

pub fn is_sheet(reading: ReadAs) -> bool {
    matches!(reading, ReadAs::Sheet | ReadAs::Noisy)
}

/// The reading as far as it needs no grid, so `Noisy` is `Sheet` here.
pub fn read(x: f64, reading: impl Into<ReadAs>) -> Q {
    let (value, reading) = (binary(x), reading.into());
    if x == 0.0 || reading == ReadAs::Exact {
        value
    } else if is_sheet(reading) && x.abs() < 1e15 {
        let unit = ten_to(decade(&value) - 14);
        whole(pick(&(value / &unit), Mode::HalfAway)) * unit
    } else {
        written(x).0
    }
}
