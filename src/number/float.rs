//! Floats, read as they were written.

use super::fast::powers;
use super::fast::spacing::Spacing;
use super::reading::shortest;
use crate::lanes::{Kernel, Lanes};

/// The double nearest to the shortest decimal that converts back to `x`; of several the closest,
/// then the even one. So the float 37.78 gives 37.78, not 37.779998779296875. NaN, infinity and the
/// sign of zero pass through.
///
/// ```
/// assert_eq!(roundel::widen(37.78), 37.78);
/// ```
pub fn widen(x: f32) -> f64 {
    let wide = f64::from(x);
    let exactly = || if x.is_finite() { shortest(x).to_f64().copysign(wide) } else { wide };
    Widen.round_one(wide).unwrap_or_else(exactly)
}

/// [`widen`], for floats from about 10^-14 to 10^28 that have been converted to doubles.
/// Proof: docs/exactness.md, "Other paths".
#[derive(Clone, Copy)]
pub struct Widen;

impl Kernel for Widen {
    #[inline(always)]
    fn round<V: Lanes>(&self, x: V, _: V) -> (V, V::Mask) {
        let (size, zero) = (x.abs(), x.splat(0.0));
        let last_place = powers::binade(size) - x.splat(23.0);
        let digits = zero - (last_place * x.splat(std::f64::consts::LOG10_2)).floor();
        let Spacing { step, inverse, limit, .. } = Spacing::by_lane(digits);

        // Distances are times den, which makes them exact: they have at most 53 bits.
        let above = powers::two(last_place - x.splat(1.0)) * step.den;
        let starts_binade = size.and(x.splat(f64::INFINITY)).eq(size);
        let below = V::select(starts_binade, above * x.splat(0.5), above);
        let even = size.and(x.splat_bits(1 << 29)).or(x.splat(1.0)).eq(x.splat(1.0));

        let nearest = size.nearest_product(inverse);
        let tens = size.nearest_product(inverse * x.splat(0.1)) * x.splat(10.0);
        let (own, ten) = step.differences(size, tens);
        let past = own - ten;
        let reach = V::select(zero.lt(past), below, above);
        let short = past.abs().lt(reach) | (past.abs().eq(reach) & even);
        // Above 1 the inverse is rounded, so check too that the point found is the nearest.
        let (own, point) = step.differences(size, nearest);
        let off = (own - point).abs();
        let sure = short | (off.lt(below) & (off + off).le(step.num));
        let widened = V::select(short, tens, nearest).times(step).copysign(x);
        (
            V::select(x.eq(zero), x, widened),
            (sure & size.lt(limit) & x.splat(-20.0).le(digits)) | x.eq(zero),
        )
    }
}
