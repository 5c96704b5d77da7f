//! What columns promise beyond their values: any length, any offset, in place, no allocation.

use std::alloc::{GlobalAlloc, Layout, System as Heap};
use std::cell::Cell;

use roundel::ffi::{ROUNDEL_OK, roundel_format};
use roundel::{
    Calendar, Column, DateRounding, Direction, Error, Failure, Level, Mode, ReadAs, Reading,
    Rounding, Rule, Style, System,
};

use crate::c::{Element, first_failure};

/// An input and its result.
type Case<In, Out = f64> = (In, Result<Out, Error>);

/// Runs `call` on each length and alignment around the vector widths, with fences on both sides.
/// It is given the cases' inputs, the place for their results and a level.
fn each_shape<In: Copy, Out: Element>(
    cases: &[Case<In, Out>],
    call: impl Fn(&[In], &mut [Out], Level) -> Result<(), Failure>,
) {
    for level in Level::available() {
        for (len, offset) in (0..=100).flat_map(|len| (0..8).map(move |offset| (len, offset))) {
            let (input, results): (Vec<_>, Vec<_>) =
                cases.iter().copied().cycle().skip(len + offset).take(len).unzip();
            let (mut got, place) = (vec![Out::UNWRITTEN; len + 24], 8 + offset..8 + offset + len);
            let mut want = got.clone();
            want.splice(place.clone(), results.iter().map(|result| result.unwrap_or(Out::BAD)));
            assert_eq!(call(&input, &mut got[place], level).err(), first_failure(&results));
            let same = got.iter().zip(&want).all(|(got, want)| got.bits() == want.bits());
            assert!(same, "{} len {len} offset {offset}: {got:?}", level.name());
        }
    }
}

/// Each shape, apart and in place, for values that each come with an argument.
fn check_rows<Row: Copy>(
    cases: &[Case<(f64, Row)>],
    call: impl Fn(Column<'_>, &[Row]) -> Result<(), Failure>,
) {
    for in_place in [false, true] {
        each_shape(cases, |input, out, level| {
            let (input, rows): (Vec<_>, Vec<_>) = input.iter().copied().unzip();
            if in_place {
                out.copy_from_slice(&input);
            }
            let column = if in_place { Column::in_place(out) } else { Column::new(&input, out) };
            call(column.at(level), &rows)
        });
    }
}

fn check_shapes(cases: &[Case<f64>], call: impl Fn(Column<'_>) -> Result<(), Failure>) {
    let cases: Vec<_> = cases.iter().map(|&(x, want)| ((x, ()), want)).collect();
    check_rows(&cases, |column, _| call(column));
}

#[test]
fn numbers_in_every_shape() {
    // Easy, missing and hard values, in a cycle whose length is coprime to every width.
    let mut cases = vec![
        (f64::NAN, Ok(f64::NAN)),
        (1e300, Ok(1e300)),
        (1_234_567_890_123.455, Ok(1_234_567_890_123.46)),
    ];
    cases.extend((0..40).map(|n| (f64::from(n * 10 + 5) / 1000.0, Ok(f64::from(n + 1) / 100.0))));
    check_shapes(&cases, |column| {
        column.round(&Rounding::digits(2, Mode::HalfAway, Reading::Written))
    });
    let cases = [(1.0, Ok(0.0)), (1.4e308, Ok(1e308)), (1.6e308, Err(Error::Overflow))];
    check_shapes(&cases, |column| {
        column.round(&Rounding::digits(-308, Mode::HalfAway, Reading::Written))
    });
}

#[test]
fn differences_in_every_shape() {
    let mut cases = vec![(f64::NAN, Ok(f64::NAN)), (1e300, Ok(1e300)), (0.99999999, Ok(0.99))];
    let cents = (1..=40).map(f64::from);
    cases.extend(cents.map(|n| ((99_010.0 + n) / 100.0 - 990.1, Ok(n / 100.0))));
    check_shapes(&cases, |column| column.apply(&Rule::digits(2, Mode::Floor, ReadAs::Noisy)));
}

#[test]
fn origins_in_every_shape() {
    let mut cases = vec![(f64::NAN, Ok(f64::NAN)), (1e300, Ok(1e300)), (0.99, Ok(0.99))];
    cases.extend((-20..20).map(f64::from).map(|n| (n, Ok((n * 100.0 + 99.0) / 100.0))));
    let prices = Rule::multiple(1.0, 0.99, Mode::Ceil, ReadAs::Written).unwrap();
    check_shapes(&cases, |column| column.apply(&prices));
}

#[test]
fn points_in_every_shape() {
    let mut cases =
        vec![(f64::NAN, Ok(f64::NAN)), (1e300, Ok(1600.0)), (0.5, Err(Error::BeyondPoints))];
    let squares: Vec<_> = (1..=40).map(|n| f64::from(n * n)).collect();
    cases.extend(squares.iter().map(|&square| (square + square % 3.0, Ok(square))));
    let rule = Rule::points(&squares, Mode::Floor, ReadAs::Written).unwrap();
    check_shapes(&cases, |column| column.apply(&rule));
}

#[test]
fn rows_in_every_shape() {
    let (mode, reading) = (Mode::HalfAway, ReadAs::Written);
    let cases = [
        ((2.675, 2), Ok(2.68)),
        ((2.675, 0), Ok(3.0)),
        ((f64::NAN, 1), Ok(f64::NAN)),
        ((-1250.0, -2), Ok(-1300.0)),
        ((1.6e308, -308), Err(Error::Overflow)),
        ((1.5e-40, 40), Ok(2e-40)),
        ((0.0005, 3), Ok(0.001)),
    ];
    check_rows(&cases, |column, digits| column.round_digits_each(digits, mode, reading));
    let cases = [
        ((1.025, 0.05), Ok(1.05)),
        ((30.0, -12.0), Ok(36.0)),
        ((f64::NAN, 1.0), Ok(f64::NAN)),
        ((0.5, 1.0 / 3.0), Ok(2.0 / 3.0)),
        ((1.0, 0.0), Err(Error::BadStep)),
        ((1.0, f64::NAN), Ok(f64::NAN)),
        ((99.1, 0.03125), Ok(99.09375)),
    ];
    check_rows(&cases, |column, steps| column.round_multiple_each(steps, mode, reading));
}

#[test]
fn counts_in_every_shape() {
    let mut cases = vec![
        (f64::NAN, Err(Error::NotFinite)),
        (1e300, Err(Error::Overflow)),
        (-9e16, Ok(-9_000_000_000_000_000_000)),
    ];
    cases.extend((0..40).map(|n| (f64::from(n * 10 + 5) / 1000.0, Ok(i64::from(n + 1)))));
    each_shape(&cases, |input, out, level| {
        Column::new(input, out).at(level).count(2, Mode::HalfAway, ReadAs::Written)
    });
}

#[test]
fn floats_in_every_shape() {
    let mut cases = vec![(f32::INFINITY, Ok(f64::INFINITY)), (1e-45, Ok(1e-45)), (3e38, Ok(3e38))];
    cases.extend((0..40i16).map(|n| (f32::from(n) / 100.0, Ok(f64::from(n) / 100.0))));
    each_shape(&cases, |input, out, level| {
        Column::new(input, out).at(level).widen();
        Ok(())
    });
}

#[test]
fn dates_in_every_shape() {
    let mut cases =
        vec![(f64::NAN, Ok(f64::NAN)), (60.0, Ok(61.0)), (-1.0, Err(Error::OutOfRange))];
    cases.extend(
        (0..40).map(|n| (40360.0 + f64::from(n), Ok(if n < 31 { 40391.0 } else { 40422.0 }))),
    );
    // Rounding twice would show, as `Next` moves every value.
    let next =
        DateRounding::new("M".parse().unwrap(), Direction::Next, System::Y1900, Calendar::DEFAULT)
            .unwrap();
    check_shapes(&cases, |column| column.round_dates(&next));
}

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { Heap.alloc(layout) }
    }
    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { Heap.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn columns_do_not_allocate() {
    let input: Vec<_> = (0..10_001).map(|n| 40_000.0 + f64::from(n) / 1000.0).collect();
    let mut out = input.clone();
    // Choosing the level may read the environment, once.
    Level::current();
    let before = ALLOCATIONS.get();
    assert!(before > 0);
    for level in Level::available() {
        for &reading in Reading::ALL {
            Column::new(&input, &mut out)
                .at(level)
                .round(&Rounding::digits(2, Mode::HalfEven, reading))
                .unwrap();
            for rounding in [
                Rounding::significant(3, Mode::Ceil, reading),
                Rounding::multiple(0.05, Mode::Floor, reading),
            ] {
                Column::new(&input, &mut out).at(level).round(&rounding.unwrap()).unwrap();
            }
        }
        for unit in ["15m", "Q", "WD"] {
            let rounding = DateRounding::new(
                unit.parse().unwrap(),
                Direction::Nearest,
                System::Y1900,
                Calendar::DEFAULT,
            );
            Column::new(&input, &mut out).at(level).round_dates(&rounding.unwrap()).unwrap();
        }
    }
    assert_eq!(ALLOCATIONS.get(), before);
}

#[test]
fn rules_rows_counts_and_floats_do_not_allocate() {
    let input: Vec<_> = (0..10_001).map(|n| 40.0 + f64::from(n) / 1000.0).collect();
    let floats: Vec<_> = input.iter().map(|&x| x as f32).collect();
    let digits: Vec<_> = (0..input.len()).map(|row| [2, 0, 3][row % 3]).collect();
    let steps: Vec<_> = (0..input.len()).map(|row| [0.05, 0.25, 1.0][row % 3]).collect();
    let (mut out, mut counts, mode) = (input.clone(), vec![0i64; input.len()], Mode::HalfEven);
    Level::current();
    for &reading in ReadAs::ALL {
        let rules = [
            Rule::digits(2, mode, reading),
            Rule::significant(3, mode, reading).unwrap(),
            Rule::multiple(0.1, 0.09, mode, reading).unwrap(),
            Rule::points(&[39.0, 43.0, 47.0, 51.0], mode, reading).unwrap(),
        ];
        let before = ALLOCATIONS.get();
        for level in Level::available() {
            for rule in &rules {
                Column::new(&input, &mut out).at(level).apply(rule).unwrap();
            }
            let column = Column::new(&input, &mut out).at(level);
            column.round_digits_each(&digits, mode, reading).unwrap();
            let column = Column::new(&input, &mut out).at(level);
            column.round_multiple_each(&steps, mode, reading).unwrap();
            Column::new(&input, &mut counts).at(level).count(2, mode, reading).unwrap();
            Column::new(&floats, &mut out).at(level).widen();
        }
        assert_eq!(ALLOCATIONS.get(), before, "{reading:?}");
    }
}

#[test]
fn ordinary_text_does_not_allocate() {
    let values = (-500..500).flat_map(|n| [f64::from(n) / 200.0, f64::from(n) * 1_234.567_891]);
    let mut buffer = [0; 40];
    Level::current();
    let before = ALLOCATIONS.get();
    for (x, &mode) in values.chain([f64::NAN, f64::INFINITY]).zip(Mode::ALL.iter().cycle()) {
        for (style, digits) in [(Style::Fixed, 2), (Style::Suffix, 4), (Style::Exponent, 6)] {
            for &reading in ReadAs::ALL {
                let [style, mode, reading] = [style as i32, mode as i32, reading as i32];
                let (to, room, needed) = (buffer.as_mut_ptr(), buffer.len(), std::ptr::null_mut());
                let status =
                    unsafe { roundel_format(x, style, digits, mode, reading, to, room, needed) };
                assert_eq!((status, ALLOCATIONS.get()), (ROUNDEL_OK, before), "{x} {style}");
            }
        }
    }
}

/// The other tests force each level that `Level::available` lists, so that list must be whole.
#[test]
fn every_level_of_this_cpu_is_listed() {
    let mut expected = vec!["scalar"];
    #[cfg(target_arch = "x86_64")]
    for (name, present) in [
        ("avx2", is_x86_feature_detected!("avx2")),
        ("avx512", is_x86_feature_detected!("avx512vbmi2")),
    ] {
        expected.extend(present.then_some(name));
    }
    expected.extend(cfg!(target_arch = "aarch64").then_some("neon"));
    assert_eq!(Level::available().map(Level::name).collect::<Vec<_>>(), expected);
}
