//! How near x must be to a boundary for its reading to be on that boundary. Every fast path for
//! numbers takes its tolerance from here. Proof: docs/exactness.md, "Tolerances".

use crate::lanes::Lanes;
use crate::number::ReadAs;
use crate::number::reading::NOISE_PARTS;

/// `Written`: half an ulp, as a share of the power of two at or below x.
pub const HALF_ULP: f64 = f64::EPSILON / 2.0;

/// `Sheet`, as shares of x: three and a half roundings, and more than a unit of the 15th digit.
pub const SHEET: Tolerance<f64> = Tolerance { on: 3.5 * HALF_ULP, off: 128.0 * HALF_ULP };

/// `Noisy`, as a share of a step. It is trusted to one part in [`NOISE_PRECISION`].
pub const NOISE: f64 = 1.0 / NOISE_PARTS as f64;
pub const NOISE_PRECISION: u64 = 1 << 40;

/// Within `on` of a boundary, the reading is on the boundary. Beyond `off`, the reading is on the
/// same side as x. Between the two, the distance alone does not tell.
#[derive(Clone, Copy)]
pub struct Tolerance<T> {
    pub on: T,
    pub off: T,
}

impl<V: Lanes> Tolerance<V> {
    /// For `Sheet` and `Noisy`. A `long` boundary may have over 15 digits, and then `Sheet` is not on it.
    #[inline(always)]
    pub fn in_lanes(reading: ReadAs, x: V, step: V, long: bool) -> Self {
        let off = x.abs() * x.splat(SHEET.off);
        let on = if long { -off } else { x.abs() * x.splat(SHEET.on) };
        if reading != ReadAs::Noisy {
            return Self { on, off };
        }
        let error = NOISE / NOISE_PRECISION as f64;
        let (least, most) = (step * x.splat(NOISE - error), step * x.splat(NOISE + error));
        Self { on: on.max(least - off), off: most + off }
    }
}

impl Tolerance<i64> {
    /// The same in fixed point. `noise` is a millionth of a step, or 0 for `Sheet`.
    #[inline(always)]
    pub fn in_integers(x: i64, noise: u64) -> Self {
        const PARTS: f64 = (1u64 << 54) as f64;
        let [on, off] = const { [(SHEET.on * PARTS) as i64, (SHEET.off * PARTS) as i64] };
        // The 2 covers what the shifts cut off.
        let off = (x >> 54) * off + (noise / NOISE_PRECISION) as i64 + 2;
        Self { on: ((x >> 54) * on).max(noise as i64 - off), off: noise as i64 + off }
    }
}
