//! Listed numbers. Readings keep the order of their doubles, so a search among doubles finds the gap.
//! Proof: docs/exactness.md, "Origins and lists".

use super::boundary::{Boundary, BoundaryKind::Matched, Side};
use super::spacing::{INDEX_LIMIT, SAFE_RANGE, Spacing};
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

/// The doubles nearest to some points.
pub trait Gaps: Copy {
    /// The two whose gap holds `x`, as in [`list::gap`], and the lower one's place; and whether
    /// that is sure.
    fn around<V: Lanes>(&self, x: V) -> ([V; 3], V::Mask);
}

/// Ascending.
impl Gaps for &[f64] {
    #[inline(always)]
    fn around<V: Lanes>(&self, x: V) -> ([V; 3], V::Mask) {
        let gap = x.look_up(
            #[inline(always)]
            |x| {
                let (lower, higher) = list::gap(self, x);
                [self[lower], self[higher], lower as u32 as f64]
            },
        );
        (gap, x.mask(true))
    }
}

/// The same offsets in every step. Both are whole counts of a unit.
#[derive(Clone, Copy)]
pub struct Repeating<'a> {
    unit: Spacing,
    step: f64,
    per_step: f64,
    /// Ascending, from below zero to the step or beyond.
    offsets: &'a [f64],
}

impl<'a> Repeating<'a> {
    pub fn new(unit: &Spacing, step: f64, offsets: &'a [f64]) -> Self {
        Self { unit: *unit, step, per_step: 1.0 / step, offsets }
    }
}

impl Gaps for Repeating<'_> {
    #[inline(always)]
    fn around<V: Lanes>(&self, x: V) -> ([V; 3], V::Mask) {
        let (unit, step) = (self.unit.splat(x), x.splat(self.step));
        // The last count whose double is not above x.
        let near = (x * unit.inverse).nearest();
        let count = near - x.splat(1.0).only(x.lt(near.times(unit.step)));
        let start = ((count + x.splat(0.5)) * x.splat(self.per_step)).floor() * step;
        let ([lo, hi, place], _) = self.offsets.around(count - start);
        let [lo, hi] = [(start + lo).times(unit.step), (start + hi).times(unit.step)];
        ([lo, hi, place], (near.abs() + step).lt(x.splat(INDEX_LIMIT)))
    }
}

#[derive(Clone, Copy)]
pub struct ListedNumbers<G>(pub G);

impl<G: Gaps> FastNumberGrid for ListedNumbers<G> {
    #[inline(always)]
    fn round<V: Lanes>(&self, x: V, _: V, plan: Plan) -> (V, V::Mask) {
        let Plan { mode, reading, .. } = plan;
        let ([lo, hi, lower], found) = self.0.around(x);
        let (zero, step) = (x.splat(0.0), hi - lo);
        // Negative zero is not below zero.
        let turn = mode.reflect(x + zero).xor(x + zero);
        // Whether a reading on the boundary counts as above it, as in `Floor` and `HalfCeil`.
        let on_is_above = !if mode.by_parity { mode.tie_sign(lower) } else { turn }.is_signed();

        let size = lo.abs() + hi.abs();
        let most = x.splat(if reading.is_sheet() { MAX_SHEET_VALUE } else { SAFE_RANGE.end });
        let mut sure = found
            & x.abs().lt(most)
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
