//! The stage for integers with a scale.

use fastrand::Rng;
use roundel::{Column, Level, Mode, Rule};

use crate::inputs::one_of;

/// By any step, near its points and ties and the ends of 49 and 64 bits, against the same numbers as text.
pub fn counts(_: u64, rng: &mut Rng) -> usize {
    let (scale, zeros) = (rng.i32(0..=6), rng.u32(..4));
    let digits = one_of(
        rng,
        &[1, 1, 5, rng.clone().i64(1..10i64.pow(15)) >> rng.clone().u32(..49) | 1, 1 << 20],
    );
    let (step, mode) = (digits * 10i64.pow(zeros), one_of(rng, Mode::ALL));
    let text = format!("step {digits}e{}, {mode:?}", zeros as i32 - scale);
    let rule: Rule = text.parse().unwrap();
    let near = |rng: &mut Rng| {
        let point =
            (rng.i64(..) >> one_of(rng, &[0, 0, 1, 12, 14, 14, 15, 20, 45, 60])) / step * step;
        let point = one_of(rng, &[point, point, point, i64::MAX, i64::MIN]);
        point.saturating_add(one_of(rng, &[0, step / 2, -step / 2, -step]) + rng.i64(-1..=1))
    };
    let mut counts = Vec::from_iter((0..4096).map(|_| near(rng)));
    // A column leaves its vectors at the first long count.
    counts.sort_by_key(|x| x.unsigned_abs());
    let level = one_of(rng, &Vec::from_iter(Level::available()));
    let mut results = vec![0; counts.len()];
    let _ = Column::new(&counts, &mut results).at(level).apply_scaled(scale, &rule, scale);
    for (x, got) in counts.iter().zip(results) {
        let point = rule.apply_text(&format!("{x}e-{scale}")).unwrap().to_string();
        let (whole, fraction) = point.split_once('.').unwrap_or((&point, ""));
        let want =
            format!("{whole}{fraction:0<width$}", width = scale as usize).parse().unwrap_or(0);
        assert_eq!(got, want, "{x} at scale {scale} by {text}");
    }
    counts.len()
}
