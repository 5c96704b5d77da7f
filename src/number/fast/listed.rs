//! Listed numbers. Readings keep the order of their doubles, so a search among doubles finds the gap.

use super::compare::{Boundaries, FORGIVEN, compare};
use super::spacing::{Spacing, TAME};
use super::{FastGrid, Plan};
use crate::lanes::{Lanes, Mask};
use crate::list;
use crate::number::ReadAs;
use crate::number::mode::Family;
use crate::number::reading::SHEET_LIMIT;

/// More than any reading, or any rounding here, moves a double, relatively.
const CLEAR: f64 = 1e-13;

/// The doubles nearest to the points, ascending.
#[derive(Clone, Copy)]
pub struct Listed<'a>(pub &'a [f64]);

impl FastGrid for Listed<'_> {
    #[inline(always)]
    fn round<V: Lanes>(&self, x: V, _: V, Plan { fold, reading }: Plan) -> (V, V::Mask) {
        let [lo, hi, odd] = x.look_up(
            #[inline(always)]
            |x| {
                let (lower, higher) = list::gap(self.0, x);
                [self.0[lower], self.0[higher], (lower % 2) as f64]
            },
        );
        let (zero, step) = (x.splat(0.0), hi - lo);
        // Whether the mode looks at x itself, rather than at −x. Negative zero is not below zero.
        let upright = zero.lt(x.splat(1.0).or(fold.apply(x + zero).xor(x + zero)));

        let size = lo.abs() + hi.abs();
        // Short of the limit, so that a point which x could be taken for has 15 digits too.
        let most = x.splat(if reading.is_sheet() { 0.99 * SHEET_LIMIT } else { TAME.end });
        let mut sure = x.abs().lt(most) & size.lt(x.splat(TAME.end)) & tame(lo) & tame(hi);
        if reading.is_sheet() {
            // So that x cannot read as the farther end.
            sure = sure & ((size * x.splat(CLEAR)).lt(step) | step.eq(zero));
        }
        if reading == ReadAs::Noisy {
            // Moving onto a midpoint can change the sign of a reading, and so what "away" means.
            sure =
                sure & (zero.le(lo) | hi.le(zero) | (step * x.splat(2.0 * FORGIVEN)).lt(x.abs()));
        }

        let point = if fold.family == Family::Directed {
            let nearer = V::select((x - lo).lt(hi - x), lo, hi);
            let (side, known) = compare(x, nearer, step, Boundaries::Matched, reading);
            let (on, below, above) = (side.eq(zero), x.lt(lo), hi.lt(x));
            sure = sure & known & (on | !((upright & below) | (!upright & above)));
            V::select(on, nearer, V::select(above | (!upright & !below), hi, lo))
        } else {
            let (side, known) = from_midpoint(x, lo, hi, reading);
            let ties_up = match fold.family {
                Family::HalfByParity => !odd.eq(x.splat(fold.odd)),
                _ => upright,
            };
            sure = sure & known;
            V::select(zero.lt(side) | (side.eq(zero) & ties_up), hi, lo)
        };
        (V::select(point.eq(zero), x.sign(), point), sure)
    }
}

#[inline(always)]
fn tame<V: Lanes>(point: V) -> V::Mask {
    point.splat(TAME.start).le(point.abs()) | point.eq(point.splat(0.0))
}

/// A value with the sign of (the reading of x) − the midpoint of two points, and whether it is sure.
#[inline(always)]
fn from_midpoint<V: Lanes>(x: V, lo: V, hi: V, reading: ReadAs) -> (V, V::Mask) {
    let (sum, error) = lo.two_sum(hi);
    // The first difference is exact whenever it is small enough to matter.
    let side = (x + x - sum) - error;
    if reading == ReadAs::Exact {
        return (side, x.mask(true));
    }
    let (size, step) = (lo.abs().max(hi.abs()), hi - lo);
    let forgiven = if reading == ReadAs::Noisy { 3.0 * FORGIVEN } else { 0.0 };
    let clear = step.mul_add(x.splat(forgiven), size * x.splat(CLEAR)).lt(side.abs());
    if (clear | !x.eq(x)).every() {
        return (side, clear);
    }
    // Two short decimals have a short midpoint.
    let unit = Spacing::finest(size);
    let ((lower, lo_short), (higher, hi_short)) = (unit.count(lo), unit.count(hi));
    let midpoint = ((lower + higher) * x.splat(0.5)).times(unit.step);
    let (near, known) = compare(x, midpoint, step, Boundaries::Matched, reading);
    (V::select(clear, side, near), clear | (known & lo_short & hi_short & size.lt(unit.limit)))
}
