//! Every short point and tie with the two doubles beside it, against answers worked out here.
//!
//! Each input's side of its boundary is known from how it was made, so its answer takes one
//! division. The exact path would take over an hour on these billions, and checks a sample.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use fastrand::Rng;
use roundel::{Mode, ReadAs, Rule};

use crate::compare;
use crate::inputs::{BATCH, one_of, sign, ten_to};

/// Points and ties, at 0 to 6 places.
const KINDS: u64 = 2 * 7;
pub const JOBS: u64 = KINDS * 100_000_000 / BATCH;

/// How many of a job's inputs also go through the exact path.
const SAMPLE: usize = 30;

/// Where the reading of a `magnitude` is, beside the boundary `steps` / `scale` that it was made from.
fn side(magnitude: f64, steps: f64, scale: f64, reading: ReadAs) -> Ordering {
    match reading {
        ReadAs::Exact => magnitude.mul_add(scale, -steps).partial_cmp(&0.0).unwrap(),
        ReadAs::Noisy => Equal,
        // One double away is too near to show in 15 digits, except beside zero.
        ReadAs::Sheet if steps > 0.0 => Equal,
        _ => magnitude.total_cmp(&(steps / scale)),
    }
}

/// Whether a mode that has to choose goes away from zero. `odd` is of the point nearer to zero.
fn goes_away(mode: Mode, negative: bool, odd: bool) -> bool {
    match mode {
        Mode::HalfAway | Mode::Away => true,
        Mode::HalfTowardZero | Mode::TowardZero => false,
        Mode::HalfCeil | Mode::Ceil => !negative,
        Mode::HalfFloor | Mode::Floor => negative,
        Mode::HalfEven => odd,
        Mode::HalfOdd => !odd,
    }
}

/// Under each reading, in a mode that the point or the tie decides.
pub fn points_and_ties(job: u64, rng: &mut Rng) -> usize {
    let (places, tie, first) = ((job % 7) as i32, job / 7 % 2 == 1, job / KINDS * BATCH);
    let (scale, sign) = (ten_to(places), sign(rng));
    let steps = |index: u64| index as f64 + if tie { 0.5 } else { 0.0 };
    let values = (first..first + BATCH).map(|index| sign * steps(index) / scale);
    let inputs: Vec<_> = values.flat_map(|x| [x.next_down(), x, x.next_up()]).collect();
    let (half, directed) = Mode::ALL.split_at(Mode::Floor as usize);

    for &reading in ReadAs::ALL {
        let mode = one_of(rng, if tie { half } else { directed });
        let answer = |(row, &x): (usize, &f64)| {
            let index = first + row as u64 / 3;
            let away = u64::from(goes_away(mode, x.is_sign_negative(), index % 2 == 1));
            let point = match (tie, side(x.abs(), steps(index), scale, reading)) {
                (true, Less) | (false, Equal) => index,
                (true, Equal) | (false, Greater) => index + away,
                (true, Greater) => index + 1,
                (false, Less) => index - 1 + away,
            };
            (point as f64 / scale).copysign(x)
        };
        let expected: Vec<_> = inputs.iter().enumerate().map(answer).collect();
        let rule = Rule::digits(places, mode, reading);
        let singles: Vec<_> = inputs.iter().map(|&x| rule.apply(x).unwrap()).collect();
        let exact: Vec<_> = inputs[..SAMPLE].iter().map(|&x| compare::exactly(&rule, x)).collect();
        compare::results(("the exact path", &rule), &inputs[..SAMPLE], &exact, &expected);
        compare::results(&rule, &inputs, &singles, &expected);
        compare::columns(&rule, &inputs, &expected, |column| _ = column.apply(&rule));
    }
    inputs.len()
}
