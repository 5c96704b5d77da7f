//! Where a reading lies on each kind of grid, and the point that a mode picks there.

use num_rational::BigRational as Q;
use num_traits::{Signed, ToPrimitive, Zero};
use roundel::{Error, Mode, ReadAs, Result};

use super::number::{
    binary, decade, is_sheet, nearest_double, pick, pick_signed, read, ten_to, whole, written,
};

#[derive(Clone, Copy, Debug)]
pub enum Grid<'a> {
    Digits(i32),
    Significant(i32),
    Multiple(f64),
    Shifted { step: f64, origin: f64 },
    Points(&'a [f64]),
}

/// A step's size, and whether it is a computed step.
pub fn read_step(step: f64, reading: ReadAs) -> (Q, bool) {
    let step = step.abs();
    if reading == ReadAs::Exact {
        return (binary(step), false);
    }
    if let (typed, ..=15) = written(step) {
        return (typed, false);
    }
    // Dividing two whole doubles gives their fraction's nearest double.
    let fraction = (1..=86_400).map(f64::from).find_map(|den| {
        let guess = (step * den).round();
        [guess, guess - 1.0, guess + 1.0]
            .into_iter()
            .find(|num| num / den == step)
            .map(|num| binary(num) / binary(den))
    });
    let value = read(step, reading);
    let short = (&value / ten_to(decade(&value) - 11)).is_integer();
    match fraction {
        Some(fraction) => (fraction, true),
        None if is_sheet(reading) && short => (value, false),
        None => (binary(step), true),
    }
}

/// The distinct readings of a list, in order.
pub fn read_points(points: &[f64], reading: ReadAs) -> Vec<Q> {
    let mut points: Vec<_> =
        points.iter().filter(|x| !x.is_nan()).map(|&x| read(x, reading)).collect();
    points.sort();
    points.dedup();
    points
}

/// A reading, or `auto`.
#[derive(Clone, Copy)]
pub struct Read {
    reading: ReadAs,
    is_auto: bool,
}

pub const AUTO: Read = Read { reading: ReadAs::Noisy, is_auto: true };

impl From<ReadAs> for Read {
    fn from(reading: ReadAs) -> Self {
        Self { reading, is_auto: false }
    }
}

/// A position in steps, moved to a point or midpoint if the reading forgives the distance.
fn snap(position: Q, step: &Q, Read { reading, is_auto }: Read) -> Q {
    if reading != ReadAs::Noisy {
        return position;
    }
    let nearest = (&position * whole(2)).round() / whole(2);
    let off = (&position - &nearest).abs();
    if off < ten_to(-6) && !(is_auto && off * step >= ten_to(-6)) { nearest } else { position }
}

/// A double placed on a grid, ready for any mode.
pub struct Placed {
    x: f64,
    /// Whether "away from zero" is down.
    negative: bool,
    /// A point's index, or between two of them.
    position: Q,
    /// The points at the floor and the ceiling of the position. A list may lack one.
    neighbours: [Option<Q>; 2],
}

impl Placed {
    pub fn new(x: f64, grid: Grid, reading: ReadAs) -> Self {
        Self::all(&[x], grid, reading).remove(0)
    }

    pub fn all(inputs: &[f64], grid: Grid, how: impl Into<Read>) -> Vec<Self> {
        let how @ Read { reading, .. } = how.into();
        let values =
            inputs.iter().map(|&x| (x, if x.is_finite() { read(x, reading) } else { whole(0) }));
        let (origin, (step, computed)) = match grid {
            Grid::Digits(digits) => (whole(0), (ten_to(-digits), false)),
            Grid::Multiple(step) => (whole(0), read_step(step, reading)),
            Grid::Shifted { step, origin } => (read(origin, reading), read_step(step, reading)),
            Grid::Significant(figures) => {
                let place = |(x, value): (f64, Q)| {
                    let exponent = if value.is_zero() { 0 } else { decade(&value) + 1 - figures };
                    Self::on_steps(x, &value, &whole(0), &ten_to(exponent), false, how)
                };
                return values.map(place).collect();
            }
            Grid::Points(points) => {
                let points = read_points(points, reading);
                return values.map(|(x, value)| Self::among(x, &value, &points, how)).collect();
            }
        };
        let place = |(x, value)| Self::on_steps(x, &value, &origin, &step, computed, how);
        values.map(place).collect()
    }

    fn on_steps(x: f64, value: &Q, origin: &Q, step: &Q, computed: bool, how: Read) -> Self {
        let reading = how.reading;
        let point = |position: &Q| origin + position * step;
        let mut position = snap((value - origin) / step, step, how);
        let negative = point(&position).is_negative();
        if computed && x.is_finite() && !position.is_integer() {
            let matches = |position: &Q| {
                let point = point(position);
                let double = nearest_double(&point);
                let band = whole(5) * ten_to(-16) * point.abs();
                (double.is_finite() && read(double, reading) == *value)
                    || (is_sheet(reading) && (binary(x) - point).abs() < band)
            };
            let nearest = whole(pick_signed(&position, Mode::HalfAway, negative));
            let midpoint = (position.floor() + position.ceil()) / whole(2);
            position = [nearest, midpoint].into_iter().find(matches).unwrap_or(position);
        }
        let neighbours = [position.floor(), position.ceil()].map(|index| Some(point(&index)));
        Self { x, negative, position, neighbours }
    }

    fn among(x: f64, value: &Q, points: &[Q], how: Read) -> Self {
        let last = points.len() - 1;
        let (mut position, mut negative) = (value - &points[0], value.is_negative());
        if last > 0 {
            let below = points[1..last].iter().take_while(|&point| point <= value).count();
            let gap = &points[below + 1] - &points[below];
            let part = snap((value - &points[below]) / &gap, &gap, how);
            // Past an end there are no more points or midpoints to snap to.
            if (whole(0)..=whole(1)).contains(&part) {
                negative = (&points[below] + &part * gap).is_negative();
            }
            position = whole(below) + part;
        }
        // Past an end, that end is the nearest point however far it is.
        let quarter = whole(1) / whole(4);
        let position = position.clamp(-&quarter, whole(last) + &quarter);
        let neighbours = [position.floor(), position.ceil()]
            .map(|index| points.get(index.to_integer().to_usize()?).cloned());
        Self { x, negative, position, neighbours }
    }

    /// Which of the neighbours `mode` picks.
    fn side(&self, mode: Mode) -> usize {
        usize::from(whole(pick_signed(&self.position, mode, self.negative)) > self.position)
    }

    pub fn point(&self, mode: Mode) -> Q {
        self.neighbours[self.side(mode)].clone().unwrap()
    }

    /// The index of the point.
    pub fn count(&self, mode: Mode) -> Result<i64> {
        if !self.x.is_finite() {
            return Err(Error::NotFinite);
        }
        pick(&self.position, mode).to_i64().ok_or(Error::Overflow)
    }

    /// The result in each of `Mode::ALL`.
    pub fn results(&self) -> Vec<Result<f64>> {
        if !self.x.is_finite() {
            return vec![Ok(self.x); Mode::ALL.len()];
        }
        let results = self.neighbours.each_ref().map(|point| {
            match nearest_double(point.as_ref().ok_or(Error::BeyondPoints)?) {
                0.0 => Ok(0f64.copysign(self.x)),
                double if double.is_finite() => Ok(double),
                _ => Err(Error::Overflow),
            }
        });
        Mode::ALL.iter().map(|&mode| results[self.side(mode)]).collect()
    }
}

/// The grid points for a column that keeps its sum, with none for NaN.
pub fn keep_sum(values: &[f64], digits: i32, reading: ReadAs) -> Vec<Option<Q>> {
    let position = |x| snap(read(x, reading) * ten_to(digits), &ten_to(-digits), reading.into());
    let positions: Vec<_> = values.iter().map(|&x| (!x.is_nan()).then(|| position(x))).collect();
    let target = whole(pick(&positions.iter().flatten().sum(), Mode::HalfAway));
    let mut points: Vec<_> =
        positions.iter().map(|position| position.as_ref().map(Q::floor)).collect();
    let mut order: Vec<_> = (0..values.len()).filter(|&i| points[i].is_some()).collect();
    order
        .sort_by_cached_key(|&i| positions[i].as_ref().map(|position| position.floor() - position));
    let shortfall = (target - points.iter().flatten().sum::<Q>()).to_usize().unwrap();
    for &i in &order[..shortfall] {
        points[i] = positions[i].as_ref().map(Q::ceil);
    }
    points.into_iter().map(|point| Some(point? / ten_to(digits))).collect()
}

/// The total's point, the step, and each weight's exact share and part, with none for NaN.
pub struct Allocated {
    pub total: Q,
    pub step: Q,
    pub rows: Vec<Option<(Q, Q)>>,
}

/// For a finite total, on a grid of digits or of multiples.
pub fn allocate(
    total: f64,
    weights: &[f64],
    grid: Grid,
    mode: Mode,
    reading: ReadAs,
) -> Result<Allocated> {
    let step = match grid {
        Grid::Digits(digits) => ten_to(-digits),
        Grid::Multiple(step) => read_step(step, reading).0,
        _ => panic!("no total is split on {grid:?}"),
    };
    let total = Placed::new(total, grid, reading).point(mode);
    let steps = total.abs() / &step;
    let weights = Vec::from_iter(weights.iter().map(|&x| (!x.is_nan()).then(|| read(x, reading))));
    let sum: Q = weights.iter().flatten().sum();
    if sum.is_zero() && !steps.is_zero() {
        return Err(Error::ZeroWeights);
    }
    let share = |weight: &Q| if steps.is_zero() { whole(0) } else { &steps * weight / &sum };
    let shares = Vec::from_iter(weights.iter().map(|weight| weight.as_ref().map(share)));
    let mut parts = Vec::from_iter(shares.iter().map(|share| share.as_ref().map(Q::floor)));
    let mut order = Vec::from_iter((0..parts.len()).filter(|&i| parts[i].is_some()));
    order.sort_by_cached_key(|&i| shares[i].as_ref().map(|share| share.floor() - share));
    let left_over = (&steps - parts.iter().flatten().sum::<Q>()).to_usize().unwrap();
    for &i in &order[..left_over] {
        parts[i] = parts[i].as_ref().map(|floor| floor + whole(1));
    }
    let signed = total.signum() * &step;
    let row = |(share, part): (Option<Q>, Option<Q>)| Some((share? * &signed, part? * &signed));
    Ok(Allocated { rows: shares.into_iter().zip(parts).map(row).collect(), total, step })
}

/// The point for a value that is no double, and the decimals that it is shown with.
pub fn round_exact(value: &Q, grid: Grid, mode: Mode, reading: ReadAs) -> (Q, i32) {
    let decade = |value: &Q| if value.is_zero() { 0 } else { decade(value) };
    let decimals = |value: &Q| (0..).find(|&n| (value * ten_to(n)).is_integer()).unwrap();
    let mut value = value.clone();
    if is_sheet(reading) && value.abs() < ten_to(15) {
        let unit = ten_to(decade(&value) - 14);
        value = whole(pick(&(&value / &unit), Mode::HalfAway)) * unit;
    }
    let (origin, step) = match grid {
        Grid::Digits(digits) => (whole(0), ten_to(-digits)),
        Grid::Significant(figures) => (whole(0), ten_to(decade(&value) + 1 - figures)),
        Grid::Shifted { step, origin } => (read(origin, reading), written(step.abs()).0),
        Grid::Points(points) => {
            let points = read_points(points, reading);
            let point = Placed::among(0.0, &value, &points, reading.into()).point(mode);
            return (point, points.iter().map(decimals).max().unwrap());
        }
        _ => panic!("no text is rounded on {grid:?}"),
    };
    let point = Placed::on_steps(0.0, &value, &origin, &step, false, reading.into()).point(mode);
    let places = match grid {
        Grid::Digits(digits) => digits,
        Grid::Significant(figures) => figures - 1 - decade(&point),
        _ => decimals(&step).max(decimals(&origin)),
    };
    (point, places)
}
