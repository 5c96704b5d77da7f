//! Derives or bounds each constant of docs/exactness.md in exact arithmetic. Each test has the name
//! of its section there. This is a module of the library, so that it can see private constants.

use chrono::{Datelike, NaiveDate};
use num_rational::BigRational as Q;
use num_traits::Signed;

use crate::column::allocation::{MAX_EXACT_SUM, MAX_NUMERATOR, RANK_ERROR};
use crate::date::MS_PER_DAY;
use crate::date::epoch::{MS_PER_MEAN_MONTH, SERIAL_LIMIT};
use crate::date::fast::{MEAN_PERIODS, days_before};
use crate::date::ticks::halves;
use crate::integers::Bits;
use crate::lanes::{Lanes, ROUNDER, SUM_ERROR, baseline};
use crate::number::by_integers::{MATCH_SHIFT, MAX_NOISY_UNITS, SHORT_SHIFT};
use crate::number::fast::boundary::{MATCH_OFF, MAX_COUNT, NOISE_SHARE};
use crate::number::fast::listed::{MAX_DRIFT, MAX_SHEET_VALUE};
use crate::number::fast::powers::{self, FIVES, REACH, TENS, row, two_to};
use crate::number::fast::shares::WHOLE_STEP;
use crate::number::fast::spacing::{
    INDEX_LIMIT, MATCH_LIMIT, MAX_FAST_DIGITS, MIN_FAST_DIGITS, SAFE_RANGE,
};
use crate::number::fast::tolerance::{HALF_ULP, NOISE, NOISE_PRECISION, SHEET, Tolerance};
use crate::number::fast::{rough, wide};
use crate::number::multiple::MATCH_PARTS;
use crate::number::places::LEAST_ROUNDED;
use crate::number::reading::{SAFE_DIGITS, SHEET_LIMIT};
use crate::number::step::MAX_DENOMINATOR;
use crate::shortcut;

/// A double's exact value.
fn q(x: f64) -> Q {
    Q::from_float(x).unwrap()
}

fn two(exponent: i32) -> Q {
    q(2.0).pow(exponent)
}

fn ten(exponent: i32) -> Q {
    q(10.0).pow(exponent)
}

/// The most that so many roundings add, relatively.
fn roundings(count: i32) -> Q {
    (q(1.0) + two(-53)).pow(count) - q(1.0)
}

/// Half the least and the greatest gap between decimals of 15 digits, relatively.
fn half_gaps() -> (Q, Q) {
    (ten(-15) / q(2.0), ten(-14) / q(2.0))
}

#[test]
fn tolerances() {
    let (least, greatest) = half_gaps();
    assert_eq!(q(HALF_ULP), two(-53));
    // The residual is off by 2^-53 of the boundary. It and the tolerance are each rounded once, and
    // x may be that much above the boundary.
    let on = q(SHEET.on) * (q(1.0) + roundings(2)) * (q(1.0) + &least) + two(-53);
    assert!(on < least && on < q(MATCH_PARTS as f64).recip());
    // A product of two typed numbers has three roundings.
    assert!(roundings(3) < q(SHEET.on));
    // Two doubles with one reading are a whole gap apart at most.
    assert!(
        q(SHEET.off) * (q(1.0) - roundings(2)) - two(-52) > greatest * q(2.0) * (q(1.0) + ten(-14))
    );
    // The step, the millionth, their product, the sum, and the residual twice.
    let noise_error = (q(NOISE) * ten(6) - q(1.0)).abs() + roundings(8);
    assert!(noise_error < q(NOISE_PRECISION as f64).recip());

    // 10^23 is half an ulp from two doubles, and no boundary of one value has the bits for that.
    assert_eq!((q(1e23) + q(1e23f64.next_up())) / q(2.0), ten(23));
    assert!(two(63 - SHORT_SHIFT) < two(53));
    // At the limit, 15 digits stop holding every whole number. One value ends below it, as its unit is
    // at most 1, and a list's points near x do too.
    assert_eq!(q(SHEET_LIMIT), ten(SAFE_DIGITS));
    assert!(q(0.25) < q(2e15) * q(SHEET.on) && two(63 - SHORT_SHIFT) < q(SHEET_LIMIT));
    assert!(q(MAX_SHEET_VALUE) * (q(1.0) + q(MAX_DRIFT)) < q(SHEET_LIMIT));
}

#[test]
fn from_an_index_to_a_double() {
    let power = |digits: i32| ten(digits.abs());
    for digits in [MIN_FAST_DIGITS, MAX_FAST_DIGITS] {
        assert_eq!(q(format!("1e{}", digits.abs()).parse().unwrap()), power(digits));
    }
    assert_ne!(q(1e23), power(MIN_FAST_DIGITS - 1));
    // lo has up to two roundings and its product one, each of 2^-53 of a term that is 2^-53 of the
    // result. The nearest midpoint between doubles is 2^-54 / odd away.
    let from_midpoint = |digits| two(-54) / q(5.0).pow(digits);
    assert!(roundings(4) * two(-53) < from_midpoint(MAX_FAST_DIGITS));
    assert!(roundings(4) * two(-53) > from_midpoint(MAX_FAST_DIGITS + 1));
    assert!(two(-127) < from_midpoint(MAX_FAST_DIGITS));
    assert!(q(2.0 * INDEX_LIMIT) < two(53));
    // The other divisors are a fraction's denominator, and a day's milliseconds.
    assert!(q(MAX_DENOMINATOR.max(MS_PER_DAY as u128) as f64) < q(5.0).pow(MAX_FAST_DIGITS));
}

#[test]
fn columns() {
    let (least, greatest) = half_gaps();
    // A midpoint is its index and one more digit.
    assert!(q(INDEX_LIMIT) * q(10.0) <= ten(15));
    // The rough index is off by the inverse's roundings and its own, and a reading of 15 digits by
    // half its last digit. The boundary is within half a step of the rough index.
    assert!(q(INDEX_LIMIT) * (roundings(5) + &least) + q(NOISE) < q(0.11));
    // Half a step is more than the width of what matches a boundary.
    assert!(q(0.5) / q(MATCH_LIMIT) > q(2.0 * SHEET.off) && q(MATCH_LIMIT) * greatest < q(0.01));
    // A product's error is 2^-106 of it, and splitting a factor multiplies it by 2^27.
    assert!(q(SAFE_RANGE.start) * two(-107) > q(f64::MIN_POSITIVE));
    assert!(q(SAFE_RANGE.end) * q(INDEX_LIMIT) * two(28) < q(f64::MAX));
    // A row's step is counted by an inverse and a product, and must come to the right whole number.
    assert!(q(INDEX_LIMIT) * roundings(3) < q(0.5) && q(INDEX_LIMIT) < ten(SAFE_DIGITS));

    // The look at the digits.
    assert!(q(MAX_COUNT) * two(-53) < q(0.13) && q(MAX_COUNT) < two(51));
    assert!(q(MAX_COUNT) > ten(15) * (q(1.0) + q(SHEET.off)));
    assert!(q(MATCH_OFF) * (q(1.0) - ten(-3)) > q(MATCH_PARTS as f64).recip() + two(-53));
    let share = q(NOISE * NOISE_SHARE) * ten(6);
    assert!(&share * (q(1.0) + roundings(4)) < q(1.0));
    assert!(&share * (q(1.0) - roundings(4)) > q(1.0) - ten(-14));
}

#[test]
fn one_value() {
    // A product is below 2^63, so this many halves remain after the shift. A half is five tenths.
    assert!(two(63 - SHORT_SHIFT) * q(5.0) < ten(15));
    assert!(two(MATCH_SHIFT - 63) > q(2.0 * SHEET.off));
    assert!(q(MAX_NOISY_UNITS as f64) * q(NOISE) < q(0.25));
    // A power of two is on a half unit, or 1 / odd of itself from any.
    assert!(q(5.0).pow(-MAX_FAST_DIGITS) > q(HALF_ULP));

    // The shifts only narrow `on`, and leave `off` wide enough, for any product from 2^61 up.
    let (least, greatest) = half_gaps();
    for product in [1 << 61, (1 << 61) + (1 << 54) - 1, i64::MAX] {
        let Tolerance { on, off } = Tolerance::in_integers(product, 0);
        let share = |part: i64| Q::new(part.into(), product.into());
        assert!(share(on + 1) * (q(1.0) + &least) < least);
        assert!(share(off - 1) > &greatest * q(2.0) + two(-52));
    }
}

#[test]
fn origins_and_lists() {
    // Two representations and four roundings, of terms that come to three times 2^-53 of the sum.
    assert!(two(-106) * q(2.0) + roundings(5) * q(3.0) * two(-53) < q(SUM_ERROR));
    // Under `Exact`, a residual of over 53 bits is half a step, which the distance's error is not.
    assert!(q(MATCH_LIMIT) * two(-53) < q(0.25));
    // Twice x's reading, the two points' doubles, and the rounding of their sum.
    assert!(half_gaps().1 * q(4.0) + roundings(6) < q(MAX_DRIFT));
}

#[test]
fn long_results() {
    let half_ulp = q(HALF_ULP);
    // `rest` is at most 1/2 + 4h, and is rounded up to three times. The power is off by 2^-105 of
    // a position of up to 2^54 h. The tolerance has three roundings, and its sum with `rest` one.
    let (fixed, growing) = wide::POSITION_ERROR;
    assert!(roundings(3) * q(0.5) + roundings(2) * q(0.5) + &half_ulp < q(fixed));
    assert!(roundings(3) * q(4.0) + two(54 - 105) + roundings(3) + &half_ulp * q(5.0) < q(growing));
    assert!(two(-105) * q(8.0) < q(SUM_ERROR));

    // The neighbours of a midpoint among decimals of its length are a tenth of a step away.
    assert!((q(wide::CLOSEST_MIDPOINT) - ten(-1) / q(2.0)).abs() < &half_ulp / q(8.0));
    // What converts to x spans 2h, or 1.5h at a power of two, and must hold a whole step.
    assert_eq!(q(wide::WRITTEN_STAYS) * q(2.0), q(1.0));
    assert!(q(wide::POWER_OF_TWO_STAYS) * q(1.5) > q(1.0) + roundings(2));
    // A step must be less than half the smaller gap, which is h.
    assert!(q(wide::EXACT_STAYS) / q(2.0) > q(1.0) + roundings(2));
    assert!(q(wide::NARROW_SIDE) + q(growing) * q(2.0) < q(0.5));
    // Rounding h cannot move it across a half: only 5^0 is near a power of two.
    for digits in (1..=REACH).flat_map(|n| [n, -n]) {
        let significand = q(FIVES[row(digits)][0]) / two(Bits::of(FIVES[row(digits)][0]).binade());
        assert!(significand > q(1.001) && significand < q(1.999), "{digits}");
    }

    // `Noisy`: 5h is less than the last of 15 digits, and with a large h the last of 17 is more than
    // a millionth of a step.
    assert!(q(5.0) * &half_ulp < ten(-15));
    assert!(q(wide::TOO_COARSE_FOR_NOISE) / &half_ulp * ten(-17) > q(NOISE));

    let (least, most) = (q(wide::MAGNITUDES.start), q(wide::MAGNITUDES.end));
    assert!(&least / q(2.0) > q(f64::MIN_POSITIVE));
    assert!(most + ten(-wide::DIGITS.start as i32) < q(f64::MAX));
    assert!(least / q(2.0) * &half_ulp * ten(wide::DIGITS.end as i32) > q(wide::EXACT_STAYS));
    assert!(wide::DIGITS.end <= REACH.into());
    assert!(q(wide::MIN_HALF_ULP) * two(-106) > q(f64::MIN_POSITIVE));
}

#[test]
fn the_tables_hold_their_powers() {
    for n in -REACH..=REACH {
        let ([hi, lo], power) = (FIVES[row(n)], q(5.0).pow(n));
        assert!((q(hi) + q(lo) - &power).abs() <= power * two(-105), "{n}");
    }
    for n in -307..=308 {
        let [nearest, above] = TENS[row(n)];
        assert_eq!(Ok(nearest), format!("1e{n}").parse());
        assert!(q(above.next_down()) < ten(n) && ten(n) <= q(above), "{n}");
    }
}

#[test]
fn decades_agree_with_printed_exponents() {
    let tens = (-306..=308).map(|n| format!("1e{n}").parse().unwrap());
    for start in tens.chain((-1019..=1023).map(two_to)) {
        for x in [f64::next_down(start), start] {
            let printed: i32 = format!("{x:e}").split_once('e').unwrap().1.parse().unwrap();
            assert_eq!(powers::decade(baseline(x), false).first(), f64::from(printed), "{x:e}");
            assert_eq!(powers::decade_of(Bits::of(-x), false), printed, "{x:e}");
        }
    }
}

#[test]
fn dates() {
    let instants = q(SERIAL_LIMIT) * q(MS_PER_DAY as f64);
    assert!(instants < two(49));
    // A floor's quotient is half a millisecond from a whole number, and has four roundings.
    assert!(roundings(4) * two(49) < q(0.26));

    // A timestamp in range, as milliseconds, after a sum and a product by a rounded scale.
    assert!(q((10_000 - 1970) as f64 * 366.0) * q(MS_PER_DAY as f64) < two(48));
    assert!(roundings(3) * two(48) < q(0.1));
    // The residual is the lower half, give or take a millisecond of the finest ticks.
    assert!(two(32) + ten(6) < two(34));
    for ticks in [i64::MIN, i64::MIN + 1, -(1 << 32) - 1, -1, 0, (1 << 32) - 1, 1 << 32, i64::MAX] {
        let (high, low) = halves(baseline(f64::from_bits(ticks as u64)));
        assert_eq!(q(high.first()) + q(low.first()), Q::from_integer(ticks.into()));
    }

    let march = NaiveDate::from_ymd_opt(0, 3, 1).unwrap();
    let from_whole = |value: &Q| (value - value.round()).abs();
    for month in 0..4800 {
        let first = march + chrono::Months::new(month);
        let days = (first - march).num_days() as f64;
        assert_eq!(days_before(baseline(month.into())).first() - ROUNDER, days, "{first}");
        // With the 3 days by which a short month moves a point, this is far from half a month.
        let mean = Q::new((i64::from(month) * MS_PER_MEAN_MONTH).into(), MS_PER_DAY.into());
        assert!((q(days) - mean).abs() < q(4.0), "{first}");

        // Each period's quotient and remainder are far from where their floors change, so no
        // rounding can move them. Only a month's first and last days can be the nearest.
        for date in [first, (first + chrono::Months::new(1)).pred_opt().unwrap()] {
            let mut left = q((date - march).num_days() as f64);
            for (period, bias) in MEAN_PERIODS.map(|(period, bias)| (q(period), q(bias))) {
                let periods = (&left + &bias) / &period;
                left += bias - periods.floor() * &period;
                assert!(from_whole(&periods) * period > q(0.09) && from_whole(&left) > q(0.09));
                left = left.floor();
            }
            assert_eq!(left, q(date.day0().into()), "{date}");
        }
    }
}

#[test]
fn other_paths() {
    let whole_step = q(WHOLE_STEP as f64);
    // The sum, the scale, the remainder and their product are each rounded. The rank is then cut to an
    // even count, and may be made odd.
    let rounded = &whole_step * roundings(4);
    assert!(&rounded + q(2.0) + q(1.0) < q(RANK_ERROR as f64));
    // Two remainders differ by at least one part in the sum, which no cut can close.
    assert!(whole_step / q(MAX_EXACT_SUM as f64) > q(2.0) * (rounded + q(2.0)));
    assert!(q(MAX_NUMERATOR as f64) <= ten(SAFE_DIGITS) && q(MAX_NUMERATOR as f64) < two(53));
    // 15 digits come back from a double if it has all of its 53 bits.
    assert!(q(LEAST_ROUNDED) * (q(1.0) - roundings(1)) > q(f64::MIN_POSITIVE));
    assert!(ten(SAFE_DIGITS) < two(52));
}

#[test]
fn a_rough_product() {
    // The reading, the inverse, the product and the sum each move the position, which a mode that goes
    // by parity then scales. The doubt is rounded four times. The sum has up to a step more than x.
    let moved = (q(1.0) + half_gaps().1) * (q(1.0) + roundings(4)) - q(1.0);
    let scale = q(0.5) / (q(0.5) - q(NOISE));
    assert!(&moved * scale * (q(1.0) + roundings(4)) < q(rough::DRIFT));
    assert!(moved + q(NOISE) * roundings(4) + roundings(8) < q(rough::MARGIN));
    // A computed boundary is matched from up to a whole gap between readings away.
    assert!(half_gaps().1 * q(2.0) + q(rough::DRIFT) < q(MATCH_LIMIT).recip());
    assert!(q(MATCH_LIMIT).recip() < q(NOISE));
}

#[test]
fn a_rough_product_of_integers() {
    // The reading and the factor's two cuts move a position relatively. Four more cuts each take under
    // one part from it or from its doubt: the product's, the shift's, the bias's and the drift's.
    assert!(half_gaps().1 + two(-61) < two(-(shortcut::DRIFT_SHIFT as i32)));
    assert!(q(shortcut::MARGIN as f64) >= q(4.0));
}
