//! Timestamps: 64-bit ticks since 1970, read exactly.
//!
//! An instant between two half milliseconds rounds as the quarter between them does.
//! Proof: docs/exactness.md, "Dates".

use super::fast::{Dates, FastDateGrid};
use super::schedule::Schedule;
use super::{DateRounding, DateRule, Direction, MS_PER_DAY, System, Unit};
use crate::lanes::{ANY, Kernel, Lanes, ROUNDER, SIGN, Tuning};
use crate::{Error, Result};

/// The missing value.
pub const MISSING: i64 = i64::MIN;

const TICKS_IN_MS: [i64; 7] = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000];

/// A date rule, and a size of tick that suits it.
#[derive(Clone, Copy)]
pub struct Ticks<'a> {
    pub rounding: DateRounding<'a>,
    /// So many ticks are so many milliseconds. One of the two is 1.
    ticks: i64,
    ms: i64,
}

impl<'a> Ticks<'a> {
    /// For dates.
    #[inline]
    pub fn new(rule: &'a DateRule, per_day: i64) -> Result<Self> {
        if rule.given.durations { Err(Error::MixedTimes) } else { Self::sized(rule, per_day) }
    }

    #[inline]
    fn sized(rule: &'a DateRule, per_day: i64) -> Result<Self> {
        let rounding = rule.rounding();
        let size = match per_day {
            1 => Some((1, MS_PER_DAY)),
            86_400 | 864_000 | 8_640_000 => Some((1, MS_PER_DAY / per_day)),
            _ => Some(per_day / MS_PER_DAY)
                .filter(|&ticks| ticks * MS_PER_DAY == per_day && TICKS_IN_MS.contains(&ticks))
                .map(|ticks| (ticks, 1)),
        };
        match size.ok_or(Error::BadTicks)? {
            _ if rounding.epoch != System::Unix.epoch() => Err(Error::NotUnixRule),
            (_, ms) if ms > rule.grain => Err(Error::CoarseTicks),
            (ticks, ms) => Ok(Self { rounding, ticks, ms }),
        }
    }

    /// A duration has no place in a week or a month, and so no day to roll off.
    pub fn check_unit_of_durations(rule: &DateRule) -> Result<()> {
        let rolls = rule.rounding().grid.schedule().is_some_and(Schedule::rolls);
        if rolls || rule.unit.is_some_and(Unit::is_above_day) {
            Err(Error::NotDurationRule)
        } else {
            Ok(())
        }
    }

    /// A duration has no dates to count.
    #[inline]
    pub fn of_durations(rule: &'a DateRule, per_day: i64) -> Result<Self> {
        Self::check_unit_of_durations(rule)?;
        if rule.zone().is_some() {
            return Err(Error::NotAnInstant);
        }
        if rule.given.dates {
            return Err(Error::MixedTimes);
        }
        let mut ticks = Self::sized(rule, per_day)?;
        if ticks.rounding.direction == Direction::Nearest {
            ticks.rounding.direction = Direction::NearestElapsed;
        }
        Ok(ticks)
    }

    #[inline]
    pub fn apply(&self, ticks: i64) -> Result<i64> {
        if ticks == MISSING {
            return Ok(MISSING);
        }
        let (instant, quarters) = self.read(ticks);
        self.write(self.rounding.pick_in_range(instant, quarters)?)
    }

    /// The instant at or before `ticks`, and the quarters of a millisecond that stand for the rest.
    pub(super) fn read(&self, ticks: i64) -> (i64, i64) {
        let twice = 2 * ticks.rem_euclid(self.ticks);
        let quarters = 2 * (twice / self.ticks) + i64::from(twice % self.ticks != 0);
        (ticks.div_euclid(self.ticks).saturating_mul(self.ms), quarters)
    }

    pub(super) fn write(&self, point: i64) -> Result<i64> {
        (point / self.ms).checked_mul(self.ticks).ok_or(Error::Overflow)
    }

    /// Whether a tick is longer than a millisecond.
    pub fn is_coarse(&self) -> bool {
        self.ms > 1
    }

    /// `dates` may be told its direction only if the ticks are not coarse.
    pub fn kernel<D>(&self, dates: D) -> Timestamps<D> {
        Timestamps {
            dates,
            ticks: self.ticks,
            coarse: self.is_coarse(),
            ms_per_tick: self.ms as f64 / self.ticks as f64,
            ticks_per_ms: self.ticks as f64 / self.ms as f64,
            limit: (i64::MAX / self.ticks) as f64,
        }
    }
}

/// Two doubles that add up exactly to the `i64` with these `bits`: its upper and its lower 32 bits.
/// Each half becomes the low bits of a power of two, which is then removed.
#[inline(always)]
pub fn halves<V: Lanes>(bits: V) -> (V, V) {
    let (high_base, low_base) = (2f64.powi(84), 2f64.powi(52));
    let high = bits.shift_right(32).xor(bits.splat_bits(high_base.to_bits() | SIGN >> 32));
    let low = bits.and(bits.splat_bits(u32::MAX.into())).or(bits.splat(low_base));
    (high - bits.splat(high_base + 2f64.powi(63)), low - bits.splat(low_base))
}

/// The kernel for timestamps. Its lanes come and go as the bits of an `i64`.
#[derive(Clone, Copy)]
pub struct Timestamps<D> {
    dates: D,
    ticks: i64,
    coarse: bool,
    ms_per_tick: f64,
    ticks_per_ms: f64,
    /// The last point whose ticks fit.
    limit: f64,
}

impl<G: FastDateGrid, const DIRECTION: usize> Kernel for Timestamps<Dates<G, DIRECTION>> {
    const TUNING: Tuning = if DIRECTION == Direction::Floor as usize {
        Tuning::DEFAULT
    } else {
        Tuning::of(DIRECTION)
    };

    #[inline(always)]
    fn is_present<V: Lanes>(bits: V) -> V::Mask {
        // The missing value has only the sign bit.
        !(bits.is_signed() & bits.eq(bits.splat(0.0)))
    }

    #[inline(always)]
    fn round<V: Lanes>(&self, bits: V, _: V) -> (V, V::Mask) {
        let (high, low) = halves(bits);
        let (rough, scale) = (high + low, bits.splat(self.ms_per_tick));

        let coarse = DIRECTION == ANY && self.coarse;
        let per_ms = bits.splat(self.ticks_per_ms);
        let (instant, whole) = if coarse {
            // In range, this is exact.
            (rough * scale, rough * scale)
        } else if DIRECTION == Direction::Floor as usize {
            // A millisecond less than one away, and on which side of it the exact ticks are.
            let near = rough.nearest_product(scale);
            let whole =
                V::select(low.lt(near.residual(per_ms, high)), near - bits.splat(1.0), near);
            (whole, whole)
        } else {
            // Likewise with halves.
            let rounder = bits.splat(ROUNDER / 2.0);
            let half = rough.mul_add(scale, rounder) - rounder;
            let past = low - half.residual(per_ms, high);
            let instant = half + past.min(bits.splat(0.25)).max(bits.splat(-0.25));
            (instant, instant.floor())
        };
        let (point, sure) = self.dates.pick(instant, whole);
        let fits = point.abs().le(bits.splat(self.limit));
        let ticks = if coarse {
            // The point over the tick is whole.
            point.nearest_product(per_ms).to_integer()
        } else {
            point.to_integer().bits_times(bits.splat_bits(self.ticks as u64))
        };
        (ticks, sure & fits & bits.splat(MISSING as f64).lt(rough))
    }
}
