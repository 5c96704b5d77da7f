//! Listed numbers. Readings keep the order of their doubles, so a search among doubles finds the gap.
//! Proof: docs/exactness.md, "Origins and lists".

use super::boundary::{Boundary, BoundaryKind::Matched, Side};
use super::spacing::{SAFE_RANGE, Spacing};
use super::tolerance::{NOISE, SHEET};
use super::{FastNumberGrid, Plan};
use crate::lanes::{Lanes, Mask};
use crate::list;
use crate::number::ReadAs;
use crate::number::reading::SHEET_LIMIT;

/// More than any reading, or any rounding here, moves a double, relatively.
pub const MAX_DRIFT: f64 = 4.0 * SHEET.off;

/// Short of the limit, so that a point which x could be taken for has 15 digits too.
pub const MAX_SHEET_VALUE: f64 = 0.99 * SHEET_LIMIT;

/// The doubles nearest to the points, ascending.
#[derive(Clone, Copy)]
pub struct ListedNumbers<'a>(pub &'a [f64]);

impl FastNumberGrid for ListedNumbers<'_> {
    #[inline(always)]
    fn round<V: Lanes>(&self, x: V, _: V, plan: Plan) -> (V, V::Mask) {
        let Plan { mode, reading, .. } = plan;
        let [lo, hi, lower] = x.look_up(
            #[inline(always)]
            |x| {
                let (lower, higher) = list::gap(self.0, x);
                [self.0[lower], self.0[higher], lower as u32 as f64]
            },
        );
        let (zero, step) = (x.splat(0.0), hi - lo);
        // Negative zero is not below zero.
        let turn = mode.reflect(x + zero).xor(x + zero);
        // Whether a reading on the boundary counts as above it, as in `Floor` and `HalfCeil`.
        let on_is_above = !if mode.by_parity { mode.tie_sign(lower) } else { turn }.is_signed();

        let size = lo.abs() + hi.abs();
        let most = x.splat(if reading.is_sheet() { MAX_SHEET_VALUE } else { SAFE_RANGE.end });
        let mut sure = x.abs().lt(most)
            & (lo.abs().is_in(SAFE_RANGE) | lo.eq(zero))
            & (hi.abs().is_in(SAFE_RANGE) | hi.eq(zero));
        if reading.is_sheet() {
            // So that x cannot read as the farther end.
            sure = sure & ((size * x.splat(MAX_DRIFT)).lt(step) | step.eq(zero));
        }
        if reading == ReadAs::Noisy {
            // Moving onto a midpoint can change the sign of a reading, and so what "away" means.
            sure = sure & (zero.le(lo) | hi.le(zero) | (step * x.splat(2.0 * NOISE)).lt(x.abs()));
        }

        let point = if mode.is_directed() {
            // The boundary is the nearer point. A mode that leads from there off the end of the
            // list is left to the exact path, which reports that.
            let boundary = Boundary::new(x, V::select((x - lo).lt(hi - x), lo, hi), step, Matched);
            let side = boundary.side(plan, true);
            let (on, below, above) = (side.reached & !side.passed, x.lt(lo), hi.lt(x));
            sure = sure & side.sure & (on | !((on_is_above & below) | (!on_is_above & above)));
            V::select(on, boundary.nearest, V::select(above | (!on_is_above & !below), hi, lo))
        } else {
            let side = side_of_midpoint(x, lo, hi, plan);
            sure = sure & side.sure;
            V::select(side.passed | (side.reached & on_is_above), hi, lo)
        };
        (V::select(point.eq(zero), x.sign(), point), sure)
    }
}

/// [`Boundary::side`] for the midpoint of two points.
#[inline(always)]
fn side_of_midpoint<V: Lanes>(x: V, lo: V, hi: V, plan: Plan) -> Side<V> {
    let (sum, error) = lo.two_sum(hi);
    // This difference is exact whenever it is small enough to matter.
    let past = x + x - sum;
    let own = Side::of(past, error);
    if plan.reading == ReadAs::Exact {
        return own;
    }
    let (size, step) = (lo.abs().max(hi.abs()), hi - lo);
    let forgiven = if plan.reading == ReadAs::Noisy { 3.0 * NOISE } else { 0.0 };
    let clear = step.mul_add(x.splat(forgiven), size * x.splat(MAX_DRIFT)).lt(past.abs());
    if (clear | !x.eq(x)).every() {
        return Side { sure: clear, ..own };
    }
    // Two short decimals have a short midpoint.
    let unit = Spacing::finest(size);
    let ((lower, lo_short), (higher, hi_short)) = (unit.count(lo), unit.count(hi));
    let midpoint = ((lower + higher) * x.splat(0.5)).times(unit.step);
    let near = Boundary::new(x, midpoint, step, Matched).side(plan, true);
    Side {
        reached: (clear & own.reached) | (!clear & near.reached),
        passed: (clear & own.passed) | (!clear & near.passed),
        sure: clear | (near.sure & lo_short & hi_short & size.lt(unit.limit)),
    }
}
