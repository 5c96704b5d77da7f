//! Integers below 2^49, rounded as doubles. Proof: docs/exactness.md, "Other paths".

use crate::lanes::{ANY, Kernel, Lanes, ROUNDER, Tuning};
use crate::number::scaled::Biased;

/// Counts, steps and results are sure below this.
pub const LIMIT: f64 = (1u64 << 49) as f64;

/// Its lanes hold the bits of integers. `BY_PARITY` is 1 if ties may go by parity.
#[derive(Clone, Copy)]
pub struct Counts<const BY_PARITY: usize = ANY>(pub Biased);

impl<const BY_PARITY: usize> Kernel for Counts<BY_PARITY> {
    const TUNING: Tuning = Tuning { avx2_vectors: 1, avx512: false, ..Tuning::of(BY_PARITY) };

    fn general(self) -> impl Kernel {
        Counts::<ANY>(self.0)
    }

    #[inline(always)]
    fn is_present<V: Lanes>(x: V) -> V::Mask {
        x.mask(true)
    }

    #[inline(always)]
    fn round<V: Lanes>(&self, bits: V, _: V) -> (V, V::Mask) {
        let Biased { step, out_step, bias, if_negative, parity } = self.0;
        let [step, out_step, bias, if_negative] =
            [step as f64, out_step as f64, bias as f64, if_negative as f64];
        let (zero, half) = (bits.splat(0.0), bits.splat(0.5));
        // A count that is too long for this comes out as 2^51 or more, or as NaN.
        let x = bits.bits_minus(bits.splat_bits(ROUNDER.to_bits().wrapping_neg()))
            - bits.splat(ROUNDER);
        let biased = x + bits.splat(bias + 0.5) + bits.splat(if_negative).only(x.lt(zero));
        let mut index = (biased * bits.splat(1.0 / step)).floor();
        if let (Some(parity), 1..) = (parity, BY_PARITY) {
            let is_tie = index.mul_add(bits.splat(step), half).eq(biased);
            let is_wrong = (index + bits.splat(ROUNDER + parity as f64)).shift_left(63).is_signed();
            index = index - bits.splat(1.0).only(is_tie & is_wrong);
        }
        let limit = LIMIT.min(LIMIT / out_step * step) - step;
        ((index * bits.splat(out_step)).to_integer(), x.abs().lt(bits.splat(limit)))
    }
}
