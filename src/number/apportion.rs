//! Sharing out a whole number of steps by whole weights.

use dashu_int::IBig;
use dashu_int::ops::DivRemEuclid;

use crate::{Error, Result, list};

/// Turns each of the `weights` into its part of `steps`: the floor of its exact share, and one more
/// for the largest remainders, the earlier first among equals. Negative steps give the mirror image.
pub fn apportion(steps: i128, weights: &mut [i128]) -> Result<()> {
    if steps == 0 {
        weights.fill(0);
        return Ok(());
    }
    let sum = weights.iter().try_fold(0i128, |sum, &weight| sum.checked_add(weight));
    let (Some(sum), Some(size)) = (sum.filter(|&sum| sum != i128::MIN), steps.checked_abs()) else {
        return Err(Error::Overflow);
    };
    if sum == 0 {
        return Err(Error::ZeroWeights);
    }
    let (factor, sum) = (size * sum.signum(), sum.abs());
    let mut remainders = list::reserve(2 * weights.len())?;
    // What is left over is less than the count of weights, so it is right even if a sum wraps.
    let mut left_over = size;
    for weight in &mut *weights {
        let floor = match factor.checked_mul(*weight) {
            Some(product) => product.div_euclid(sum),
            None => long_floor(factor, *weight, sum)?,
        };
        remainders.push(factor.wrapping_mul(*weight).wrapping_sub(floor.wrapping_mul(sum)));
        (*weight, left_over) = (floor, left_over.wrapping_sub(floor));
    }
    remainders.extend_from_within(..);
    let (remainders, scratch) = remainders.split_at_mut(weights.len());
    let (least, mut equals) = nth_largest(scratch, left_over as usize, sum.ilog2());
    for (part, &mut remainder) in weights.iter_mut().zip(remainders) {
        let is_chosen_equal = remainder == least && equals > 0;
        equals -= usize::from(is_chosen_equal);
        let up = i128::from((remainder > least) | is_chosen_equal);
        let signed = part
            .checked_add(up)
            .and_then(|own| if steps < 0 { own.checked_neg() } else { Some(own) });
        *part = signed.ok_or(Error::Overflow)?;
    }
    Ok(())
}

#[cold]
fn long_floor(factor: i128, weight: i128, sum: i128) -> Result<i128> {
    let (floor, _) = (IBig::from(factor) * IBig::from(weight)).div_rem_euclid(IBig::from(sum));
    floor.try_into().map_err(|_| Error::Overflow)
}

/// The least of the `count` largest values, and how many of those are equal to it. No value is negative
/// or has a bit above `top_bit`. Each bit keeps only the values that could still be that least one.
fn nth_largest(mut values: &mut [i128], mut count: usize, top_bit: u32) -> (i128, usize) {
    let mut least = 0;
    for bit in (0..=top_bit).rev().map(|place| 1i128 << place) {
        let with_bit = values.iter().filter(|&value| value & bit != 0).count();
        (least, count) =
            if with_bit >= count { (least | bit, count) } else { (least, count - with_bit) };
        let mut kept = 0;
        for index in 0..values.len() {
            // Written either way, as a branch here could not be predicted.
            values[kept] = values[index];
            kept += usize::from((values[index] ^ least) & bit == 0);
        }
        values = &mut values[..kept];
    }
    (least, count)
}
