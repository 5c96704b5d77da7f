//! The grid origin + k × step: which fast path serves it, and those for a grid that is not
//! symmetric about zero, or whose points are long. Proof: docs/exactness.md, "Origins and lists".

use super::boundary::{Boundary, BoundaryKind, Side};
use super::spacing::{INDEX_LIMIT, MATCH_LIMIT, SAFE_RANGE, Spacing};
use super::tolerance::NOISE;
use super::{FastNumberGrid, Plan};
use crate::lanes::{Lanes, Mask, Ratio, SUM_ERROR, baseline};
use crate::number::ReadAs;
use crate::number::exact::Exact;
use crate::number::reading::SHEET_LIMIT;
use crate::number::step::{Step, StepKind};

/// With a longer step, short boundaries would end within a billion points.
pub const SHORT_STEP: u64 = 100_000;

#[derive(Clone, Copy, Debug)]
pub enum Lattice {
    Plain(Spacing),
    Short(FromOrigin<Counted>),
    Long(FromOrigin<Summed>),
}

impl Lattice {
    pub fn new(step: Step, origin: f64, moves: i64, reading: ReadAs) -> Self {
        let plain = || match step.kind {
            StepKind::Binary => Spacing::of_binary(step.size.to_f64(), reading),
            StepKind::Typed if step.size.num >= SHORT_STEP => None,
            StepKind::Fraction if step.size.num >= SHORT_STEP / 100 => None,
            StepKind::Typed => Spacing::of_decimal(step.size),
            StepKind::Fraction => Spacing::of_fraction(step.size),
        };
        let short = if origin == 0.0 && moves == 0 {
            plain().map(Self::Plain)
        } else {
            FromOrigin::counted(step, origin, reading).map(|grid| Self::Short(grid.moved(moves)))
        };
        short.unwrap_or_else(|| Self::Long(FromOrigin::summed(step, origin, reading).moved(moves)))
    }
}

/// A way to find the double nearest to origin + index × step.
pub trait PointFinder: Copy {
    /// The double, and whether it is sure.
    fn point<V: Lanes>(&self, index: V) -> (V, V::Mask);
    /// What is known of the boundaries around all of these magnitudes.
    fn kind<V: Lanes>(&self, magnitude: V) -> BoundaryKind;
}

#[derive(Clone, Copy, Debug)]
pub struct FromOrigin<P> {
    points: P,
    /// The nearest doubles.
    origin: f64,
    step: f64,
    inverse: f64,
    moves: f64,
    /// The fast path takes magnitudes below `limit`; under `Noisy`, from `least` up.
    least: f64,
    limit: f64,
}

impl<P> FromOrigin<P> {
    /// `room` bounds |x| + |origin| + step, so that a rough index is as good as with no origin.
    fn new(points: P, origin: f64, step: f64, room: f64, reading: ReadAs) -> Self {
        let limit = room - origin.abs() - 2.0 * step;
        let steps = baseline(origin / step);
        // Moving onto a midpoint can change the sign of a reading, and so what "away" means.
        let crosses = (steps - steps.nearest()).first().abs() > 0.4;
        Self {
            points,
            origin,
            step,
            inverse: 1.0 / step,
            moves: 0.0,
            least: if crosses { 2.0 * NOISE * step } else { 0.0 },
            limit: if reading.is_sheet() && limit > SHEET_LIMIT { SHEET_LIMIT } else { limit },
        }
    }

    /// The range shrinks by as much as a result moves.
    fn moved(self, moves: i64) -> Self {
        let moves = moves as f64;
        Self { moves, limit: self.limit - moves.abs() * self.step, ..self }
    }
}

impl<P: PointFinder> FastNumberGrid for FromOrigin<P> {
    #[inline(always)]
    fn round<V: Lanes>(&self, x: V, _: V, plan: Plan) -> (V, V::Mask) {
        let (Plan { mode, reading, .. }, zero, step) = (plan, x.splat(0.0), x.splat(self.step));
        // Negative zero is not below zero. `turn` is the sign that takes x to y, and back.
        let y = mode.reflect(x + zero);
        let turn = y.xor(x + zero);
        let origin = x.splat(self.origin).xor(turn);
        let lower = mode.lower(y - origin, x.splat(self.inverse));
        let index = lower + x.splat(mode.offset);
        let side = if reading == ReadAs::Exact {
            // If the residual is rounded, it is 2^53 times the error, or a good part of a step.
            let (distance, error) = y.two_sum(-origin);
            Side::of(error, index.residual(step, distance))
        } else {
            let (nearest, found) = self.points.point(index.xor(turn));
            let boundary = Boundary::new(y, nearest.xor(turn), step, self.points.kind(x.abs()));
            let side = boundary.side(plan, mode.by_parity);
            Side { sure: side.sure & found, ..side }
        };
        let (point, found) =
            self.points.point(mode.pick(lower, &side).xor(turn) + x.splat(self.moves));
        let mut inside = x.abs().lt(x.splat(self.limit));
        if reading == ReadAs::Noisy {
            inside = inside & x.splat(self.least).le(x.abs());
        }
        (V::select(point.eq(zero), x.sign(), point), side.sure & found & inside)
    }
}

/// A typed origin and step, as counts of one power of ten. Every boundary is a short decimal.
#[derive(Clone, Copy, Debug)]
pub struct Counted {
    origin: f64,
    step: f64,
    unit: Ratio,
}

impl FromOrigin<Counted> {
    fn counted(step: Step, origin: f64, reading: ReadAs) -> Option<Self> {
        if step.kind != StepKind::Typed || reading == ReadAs::Exact {
            return None;
        }
        let start = if origin == 0.0 {
            Exact { num: 0, ..step.size }
        } else {
            reading.read(origin).trimmed()
        };
        let unit = Exact::decimal(1, start.twos.min(step.size.twos));
        let count = |value: Exact, most: u64| {
            let count =
                10u64.checked_pow((value.twos - unit.twos) as u32)?.checked_mul(value.num)?;
            (count < most).then_some(count as f64)
        };
        let points = Counted {
            origin: count(start, INDEX_LIMIT as u64 / 2)?.copysign(origin),
            step: count(step.size, SHORT_STEP)?,
            unit: Spacing::of_digits(-unit.twos)?.step,
        };
        let room = INDEX_LIMIT * points.unit.hi;
        Some(Self::new(points, start.to_f64().copysign(origin), step.size.to_f64(), room, reading))
    }
}

impl PointFinder for Counted {
    #[inline(always)]
    fn point<V: Lanes>(&self, index: V) -> (V, V::Mask) {
        let count = index.mul_add(index.splat(self.step), index.splat(self.origin));
        (count.times(self.unit.splat(index)), index.mask(true))
    }

    #[inline(always)]
    fn kind<V: Lanes>(&self, _: V) -> BoundaryKind {
        BoundaryKind::Short
    }
}

/// Any origin and step, each as the sum of two doubles.
#[derive(Clone, Copy, Debug)]
pub struct Summed {
    origin: [f64; 2],
    step: [f64; 2],
    /// Boundaries are short around magnitudes below this.
    short: f64,
    kind: BoundaryKind,
}

impl FromOrigin<Summed> {
    fn summed(step: Step, origin: f64, reading: ReadAs) -> Self {
        let (start, size) = (reading.read(origin), two_doubles(step.size));
        let mut short = 0.0;
        if step.kind == StepKind::Typed {
            let last = if origin == 0.0 { step.size } else { start.trimmed() };
            let unit = Exact::decimal(1, last.twos.min(step.size.twos)).to_f64();
            short = INDEX_LIMIT * unit - origin.abs() - 2.0 * size[0];
        }
        let computed = step.is_computed(reading);
        let points = Summed {
            origin: two_doubles(start).map(|part| part * origin.signum()),
            step: size,
            short,
            kind: if computed { BoundaryKind::Matched } else { BoundaryKind::Long },
        };
        let ([origin, _], [step, _]) = (points.origin, points.step);
        let safe = SAFE_RANGE.contains(&step)
            && (origin == 0.0 || SAFE_RANGE.contains(&origin.abs()))
            // `Exact` is compared with the step's double, and digits that move have a decimal step.
            && (reading != ReadAs::Exact || size[1] == 0.0);
        Self::new(points, origin, step, if safe { MATCH_LIMIT * step } else { 0.0 }, reading)
    }
}

/// The nearest double to `value`, and the nearest to what that leaves.
fn two_doubles(value: Exact) -> [f64; 2] {
    let hi = value.to_f64();
    if !SAFE_RANGE.contains(&hi) {
        return [hi, 0.0];
    }
    let unit = Exact::common_unit(&[value, Exact::binary(hi)]);
    let rest = value.count(unit, 1.0) - Exact::binary(hi).count(unit, 1.0);
    [hi, unit.signed_multiple_to_f64(&rest, 0.0)]
}

impl PointFinder for Summed {
    /// If the sum rounds alike when it is moved by its error each way, so does the point.
    #[inline(always)]
    fn point<V: Lanes>(&self, index: V) -> (V, V::Mask) {
        let (origin, step) = (index.splat(self.origin[0]), index.splat(self.step[0]));
        if V::FUSED && self.origin[1] == 0.0 && self.step[1] == 0.0 {
            return (index.mul_add(step, origin), index.mask(true));
        }
        let product = index * step;
        let (sum, error) = product.two_sum(origin);
        let rest = index.mul_add(index.splat(self.step[1]), index.residual(step, product))
            + (error + index.splat(self.origin[1]));
        let doubt = (product.abs() + origin.abs()) * index.splat(SUM_ERROR);
        let point = sum + (rest - doubt);
        (point, point.eq(sum + (rest + doubt)))
    }

    #[inline(always)]
    fn kind<V: Lanes>(&self, magnitude: V) -> BoundaryKind {
        let is_short = !magnitude.splat(self.short).le(magnitude);
        if is_short.every() { BoundaryKind::Short } else { self.kind }
    }
}
