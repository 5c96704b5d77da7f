//! The places of significant figures, against the reference and the recipes that they serve.

use fastrand::Rng;
use num_traits::Zero;
use roundel::ffi::*;
use roundel::{Error, Mode, ReadAs, Result, Rule, Style};

use crate::bad_input::{STRAYS, assert_column_fails};
use crate::c::{self, assert_array, assert_columns, assert_scalars};
use crate::inputs::{self, SPECIALS};
use crate::reference::grid::{Grid, Placed};
use crate::reference::number::decade;

fn assert_gives(figures: i32, mode: Mode, reading: ReadAs, x: &[f64], expected: &[Result<i32>]) {
    let (what, m, r) = ((figures, mode, reading), mode as i32, reading as i32);
    assert_scalars(what, x, expected, |x| {
        let mut out = 7;
        let status = unsafe { roundel_places(x, figures, m, r, &mut out) };
        assert!(status == ROUNDEL_OK || out == 0);
        if status == ROUNDEL_OK { Ok(out) } else { Err(status) }
    });
    assert_columns(what, x, expected, |column| column.places(figures, mode, reading));
    assert_array(what, x, expected, |x, len, out, at| unsafe {
        roundel_places_array(x, len, figures, m, r, out, at)
    });
}

#[test]
fn beside_every_carry() {
    let mut rng = Rng::with_seed(70);
    for figures in inputs::sample((1..=19).chain([40])) {
        let mut x = inputs::extremes();
        for _ in 0..25 {
            let exponent = if rng.u8(..8) == 0 { rng.i32(-323..308) } else { rng.i32(-25..25) };
            let nines = "9".repeat(figures as usize);
            for ending in ["0", "5", "9999999"] {
                let edge = inputs::decimal(format!("0.{nines}{ending}"), exponent);
                x.extend(inputs::around(&mut rng, edge));
            }
        }
        x.splice(290..290, SPECIALS);
        for &reading in ReadAs::ALL {
            let placed = Placed::all(&x, Grid::Significant(figures), reading);
            for &mode in Mode::ALL {
                let places = |(x, placed): (&f64, &Placed)| {
                    let point = x.is_finite().then(|| placed.point(mode));
                    let point = point.ok_or(Error::NotFinite)?;
                    Ok(figures - 1 - if point.is_zero() { 0 } else { decade(&point) })
                };
                let expected: Vec<_> = x.iter().zip(&placed).map(places).collect();
                assert_gives(figures, mode, reading, &x, &expected);

                let to_figures = Rule::significant(figures, mode, reading).unwrap();
                for (&x, digits) in x.iter().zip(expected).filter(|(x, _)| x.is_finite()) {
                    let to_digits = Rule::digits(digits.unwrap(), mode, reading);
                    assert_eq!(to_digits.apply(x), to_figures.apply(x), "{x:e} {mode:?}");
                }
            }
        }
    }
}

#[test]
fn known_answers_and_limits() {
    for (x, figures, want) in [
        (1.5, 3, Ok(2)),
        (9.996, 3, Ok(1)),
        (1234.5, 2, Ok(-2)),
        (-0.0, 4, Ok(3)),
        (f64::MAX, 1, Ok(-308)),
        (5e-324, 1, Ok(324)),
        (0.0, i32::MAX, Ok(i32::MAX - 1)),
        (0.5, i32::MAX, Ok(i32::MAX)),
        (0.05, i32::MAX, Err(Error::Overflow)),
        (1e300, i32::MAX, Ok(i32::MAX - 301)),
    ] {
        assert_gives(figures, Mode::HalfAway, ReadAs::Written, &[x; 20], &[want; 20]);
    }
}

#[test]
fn the_recipes() {
    let (written, mode) = (ReadAs::Written, Mode::HalfAway);
    let places = |x, figures| written.places(x, figures, mode).unwrap();
    let shown = |x, digits| written.format(x, Style::Fixed, digits, mode).unwrap().to_string();
    assert_eq!([1.5, 9.996].map(|x| shown(x, places(x, 3))), ["1.50", "10.0"]);
    assert_eq!([7.4321, 0.0996].map(|x| shown(x, places(0.0996, 2))), ["7.43", "0.10"]);
    assert_eq!(c::digits(0.0312349, places(0.0312349, 5).min(5), mode, written), Ok(0.03123));
}

#[test]
fn bad_arguments() {
    let strays = STRAYS.into_iter().flat_map(|stray| {
        [(Error::BadMode, [1, stray(10), 0]), (Error::BadReading, [1, 0, stray(4)])]
    });
    let no_figures = [0, -1, i32::MIN].map(|figures| (Error::BadFigures, [figures, 0, 0]));
    for (error, [figures, mode, reading]) in strays.chain(no_figures) {
        let one = c::value(|out| unsafe { roundel_places(1.0, figures, mode, reading, out) });
        assert_eq!(one, c::failed(error));
        assert_column_fails(error, |x, len, out, at| unsafe {
            roundel_places_array(x, len, figures, mode, reading, out, at)
        });
    }
    let null = std::ptr::null_mut();
    assert_eq!(unsafe { roundel_places(1.0, 1, 0, 0, null) }, Error::NullPointer as i32);
    let mut values = [1.0; 2];
    let both = values.as_mut_ptr();
    let status = unsafe { roundel_places_array(both, 2, 1, 0, 0, both.cast(), null.cast()) };
    assert_eq!(status, Error::Overlap as i32);
}
