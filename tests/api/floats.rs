//! Floats widened to the doubles of their shortest decimals.

use fastrand::Rng;
use roundel::ffi::*;
use roundel::{Column, Level, widen};

use crate::c;
use crate::reference::number::{nearest_double, written};

fn check_answers(floats: &[f32], doubles: &[f64]) {
    let mut out = vec![0.0; floats.len()];
    let status = unsafe { roundel_widen_array(floats.as_ptr(), floats.len(), out.as_mut_ptr()) };
    assert_eq!(status, ROUNDEL_OK);
    for ((&x, want), in_array) in floats.iter().zip(doubles).zip(out) {
        let got = [widen(x), roundel_widen(x), in_array];
        assert_eq!(got.map(f64::to_bits), [want.to_bits(); 3], "{x:e} gave {got:?}, not {want:e}");
    }
    let expected: Vec<_> = doubles.iter().copied().map(Ok).collect();
    c::assert_columns("widen", floats, &expected, |column| {
        column.widen();
        Ok(())
    });
}

/// Checks both signs against the reference.
fn check(floats: impl Iterator<Item = f32>) {
    let pairs = floats.map(|x| (x, nearest_double(&written(x).0)));
    let (floats, doubles): (Vec<_>, Vec<_>) = pairs.flat_map(|(x, y)| [(x, y), (-x, -y)]).unzip();
    check_answers(&floats, &doubles);
}

#[test]
fn six_digits_come_back_as_typed() {
    let mut rng = Rng::with_seed(70);
    let typed = |_| {
        let text = format!("{}e{}", rng.i32(-999_999..=999_999), rng.i32(-37..=32));
        (text.parse::<f32>().unwrap(), text.parse::<f64>().unwrap())
    };
    let (floats, doubles): (Vec<_>, Vec<_>) = (0..50_000).map(typed).unzip();
    check_answers(&floats, &doubles);
}

#[test]
fn any_float() {
    let mut rng = Rng::with_seed(71);
    check((0..3000).map(|_| f32::from_bits(rng.u32(1..=f32::MAX.to_bits()))));
    check((0..3000).map(|_| f32::from_bits(rng.u32(1e-4f32.to_bits()..1e10f32.to_bits()))));
}

#[test]
fn the_edges_of_binades_and_decades() {
    let binades = (1..255).map(|exponent| f32::from_bits(exponent << 23));
    let decades = (-44..=38).map(|exponent| format!("1e{exponent}").parse().unwrap());
    check(binades.chain(decades).flat_map(|x: f32| [x.next_down(), x, x.next_up()]));
    check((1..200).map(f32::from_bits).chain([f32::MAX]));
}

#[test]
fn of_two_shortest_decimals_as_close_the_even_one() {
    check_answers(&[2_097_152.25, 2_097_152.75], &[2_097_152.2, 2_097_152.8]);
    // Few bits after the point make ties; past 2^24, short decimals lie midway between floats.
    for exponent in 14..32 {
        check((0..64).map(|ulps| f32::from_bits(2f32.powi(exponent).to_bits() + ulps)));
    }
}

#[test]
fn zeros_infinities_and_nan_pass_through() {
    let doubles = [0.0, -0.0, f64::INFINITY, f64::NEG_INFINITY];
    check_answers(&doubles.map(|x| x as f32), &doubles);
    let (nans, mut out) = ([f32::NAN, f32::from_bits(0xff80_07a2)], [0.0; 2]);
    assert!(nans.iter().all(|&x| roundel_widen(x).is_nan()));
    for level in Level::available() {
        out.fill(0.0);
        Column::new(&nans, &mut out).at(level).widen();
        assert!(out.iter().all(|x| x.is_nan()));
    }
}
