//! Powers of ten for each lane. The tables are indexed by the exponent, modulo their length.

use crate::integers::Bits;
use crate::lanes::{Lanes, ROUNDER};
use crate::wasm::table;

/// The tables reach 10^±this, and hold NaN beyond.
pub const REACH: i32 = 345;

type Table = [[f64; 2]; 1024];

table!(pub static FIVES: Table = fives());
table!(pub static TENS: Table = tens());

/// 5^n as hi + lo, within 2^-105 of it, where hi is its nearest double. Unlike powers of ten, these
/// never overflow or underflow.
const fn fives() -> Table {
    /// `top` × 2^`twos`, for a `top` of 125 bits.
    const fn pair(top: u128, twos: i32) -> [f64; 2] {
        let hi = top as f64;
        [hi * two_to(twos), (top as i128 - hi as i128) as f64 * two_to(twos)]
    }
    let mut table = [[f64::NAN; 2]; _];
    // Each step truncates to 125 bits, so all of them together lose less than 2^-113.
    let (mut up, mut down) = ((1u128 << 124, -124), (1u128 << 124, -124));
    let mut n = 0;
    while n <= REACH {
        table[row(n)] = pair(up.0, up.1);
        table[row(-n)] = pair(down.0, down.1);
        let (more, less) = (up.0 * 5, (down.0 << 3) / 5);
        let (over, under) = (3 - more.leading_zeros(), 3 - less.leading_zeros());
        up = (more >> over, up.1 + over as i32);
        down = (less >> under, down.1 + under as i32 - 3);
        n += 1;
    }
    table
}

/// RN(10^n), and the least double from 10^n up, where they are normal.
const fn tens() -> Table {
    let (mut table, fives) = ([[f64::NAN; 2]; _], fives());
    let mut n = f64::MIN_10_EXP;
    while n <= f64::MAX_10_EXP {
        let [hi, lo] = fives[row(n)];
        let nearest = hi * two_to(n);
        table[row(n)] = [nearest, if lo > 0.0 { nearest.next_up() } else { nearest }];
        n += 1;
    }
    table
}

pub const fn row(exponent: i32) -> usize {
    exponent as usize % 1024
}

pub const fn two_to(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// 2^n, for a whole n within ±1022.
#[inline(always)]
pub fn two<V: Lanes>(n: V) -> V {
    (n + n.splat(ROUNDER + 1023.0)).shift_left(52)
}

/// ⌊log2⌋ of a normal magnitude, and −1023 for the smaller ones.
#[inline(always)]
pub fn binade<V: Lanes>(magnitude: V) -> V {
    magnitude.shift_right(52).or(magnitude.splat(ROUNDER)) - magnitude.splat(ROUNDER + 1023.0)
}

/// ⌊log10⌋ of the written value of a magnitude from 10^-307 up, or of its `binary` value.
#[inline(always)]
pub fn decade<V: Lanes>(magnitude: V, binary: bool) -> V {
    let one = magnitude.splat(1.0);
    // No multiple of log10(2) here is within 10^-4 of a whole number, except 0.
    let higher = binade(magnitude).mul_add(one.splat(std::f64::consts::LOG10_2), one).floor();
    let [written, exact] = higher.in_table(&TENS);
    higher - one.only(magnitude.lt(if binary { exact } else { written }))
}

/// ⌊log10⌋ of a normal |`x`|, or one more. The fraction is log10(2), to enough bits for any binade.
pub fn rough_decade(x: Bits) -> i32 {
    ((x.binade() * 78_913) >> 18) + 1
}

/// [`decade`] by integers.
#[inline(always)]
pub fn decade_of(x: Bits, binary: bool) -> i32 {
    let higher = rough_decade(x);
    higher - i32::from(x.magnitude() < TENS[row(higher)][usize::from(binary)].to_bits())
}

/// 10^n, for a whole n from 0 to 22. This and [`ten_within`] beat a table.
#[inline(always)]
pub fn ten<V: Lanes>(n: V) -> V {
    let (bits, mut power) = (n + n.splat(ROUNDER), n.splat(1.0));
    for (bit, factor) in [(0, 1e1), (1, 1e2), (2, 1e4), (3, 1e8), (4, 1e16)] {
        power =
            power * V::select(bits.shift_left(63 - bit).is_signed(), n.splat(factor), n.splat(1.0));
    }
    power
}

/// The greatest power of ten from 1 to 10^21 that is at most `most`, or else 1.
#[inline(always)]
pub fn ten_within<V: Lanes>(most: V) -> V {
    let mut power = most.splat(1.0);
    for factor in [1e11, 1e5, 1e3, 1e1, 1e1] {
        let more = power * most.splat(factor);
        power = V::select(more.le(most), more, power);
    }
    power
}
