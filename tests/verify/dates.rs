//! The stages for dates and timestamps.

use fastrand::Rng;
use roundel::{Calendar, Direction, Period, Result, Rule, System, Unit};

use crate::compare;
use crate::inputs::{batch, moved, one_of};

/// A little more than the range of any system.
const DAYS: std::ops::Range<i32> = -720_000..2_960_000;
/// Days that every unit of every system takes.
const COMMON_DAYS: std::ops::Range<i32> = 1..2_900_000;
const MS_PER_DAY: i64 = 86_400_000;

/// The rule for the first direction drawn that `rule` allows.
fn any_direction(rng: &mut Rng, rule: impl Fn(Direction) -> Result<Rule>) -> Rule {
    (0..100).find_map(|_| rule(one_of(rng, Direction::ALL)).ok()).unwrap()
}

/// A random rule for `unit`, with holidays near `day`.
fn periodic(rng: &mut Rng, unit: Unit, origin: Option<f64>, system: System, day: f64) -> Rule {
    let holidays: Vec<_> =
        (0..300).map(|_| (day + f64::from(rng.i32(-400..400))).clamp(1.0, 2.9e6)).collect();
    let calendar =
        Calendar::new(rng.i32(1..=7), rng.i32(1..=12), rng.u32(..127), &holidays, system).unwrap();
    let counts = [1, 1, 15, rng.i32(1..100), rng.i32(1..=100_000)];
    let (count, origin) =
        if unit == Unit::Weekday { (1, None) } else { (one_of(rng, &counts), origin) };
    let period = Period::new(unit, count).unwrap();
    any_direction(rng, |direction| Rule::date(period, origin, direction, system, &calendar))
}

pub fn every_second(_: u64, rng: &mut Rng) -> usize {
    let (system, day) = (one_of(rng, System::ALL), f64::from(rng.i32(DAYS)));
    let seconds = (0..86_400).map(|second| (day * 86_400.0 + f64::from(second)) / 86_400.0);
    let serials: Vec<_> =
        seconds.flat_map(|x| [x.next_down(), x, x + 0.5 / 86_400_000.0]).collect();
    let compare = |&unit| compare::rule(&periodic(rng, unit, None, system, day), &serials);
    Unit::ALL.iter().map(compare).sum()
}

pub fn every_day(job: u64, rng: &mut Rng) -> usize {
    let (system, unit) = (System::ALL[job as usize % 5], Unit::ALL[job as usize / 5 % 6]);
    let times = [0.0, 0.5 - 1e-8, 0.5, 1.0 - 1e-8];
    let serials: Vec<_> = DAYS.flat_map(|day| times.map(|time| f64::from(day) + time)).collect();
    compare::rule(&periodic(rng, unit, None, system, 45_000.0), &serials)
}

/// A day that any rule takes: near the start, in our time, or anywhere.
fn any_day(rng: &mut Rng) -> i32 {
    let days = [rng.i32(1..100), rng.i32(15_000..50_000), rng.i32(COMMON_DAYS)];
    one_of(rng, &days)
}

/// A time of day that is a whole number of `tick` milliseconds.
fn any_time(rng: &mut Rng, tick: i64) -> f64 {
    (rng.i64(0..MS_PER_DAY) / tick * tick) as f64 / MS_PER_DAY as f64
}

fn any_tick(rng: &mut Rng) -> i64 {
    one_of(rng, &[MS_PER_DAY, MS_PER_DAY, MS_PER_DAY / 4, 60_000, 1000, 1])
}

/// Up to 1,000 serials from `first` on.
fn any_list(rng: &mut Rng, first: i32, tick: i64) -> Vec<f64> {
    let (most, span) = (one_of(rng, &[3, 20, 1000]), one_of(rng, &[5, 400, 30_000]));
    let serial = |rng: &mut Rng| f64::from(first + rng.i32(0..span)) + any_time(rng, tick);
    (0..rng.usize(1..=most)).map(|_| serial(rng)).collect()
}

/// A serial near `day` or anywhere, or else the rule's point for it, the midpoint of that and
/// another nearby, or the noon of the midpoint's day.
fn near_points(rng: &mut Rng, rule: &Rule, day: i32) -> f64 {
    let reach = one_of(rng, &[1, 40, 400, 30_000]);
    let days = [day + rng.i32(-reach..=reach), day + rng.i32(0..=reach), rng.i32(DAYS)];
    let serial = f64::from(one_of(rng, &days)) + any_time(rng, 1);
    let point = rule.apply_exactly(serial).unwrap_or(serial);
    // The first other point, in doubling steps toward the serial and past it.
    let others = (0..40).map(|n| point + (serial - point) * 2f64.powi(n));
    let other = others.map_while(|x| rule.apply_exactly(x).ok()).find(|&x| x != point);
    let middle = point.midpoint(other.unwrap_or(serial));
    one_of(rng, &[serial, point, point, middle, middle, middle.floor() + 0.5])
}

fn compare_near(rng: &mut Rng, rule: &Rule, day: i32) -> usize {
    let serials = batch(rng, |rng| {
        let off = one_of(rng, &[0.0, 0.0, 0.5, -0.5, 1.0, -1.0]) / MS_PER_DAY as f64;
        let serial = near_points(rng, rule, day) + off;
        moved(rng, serial)
    });
    compare::calls(rule, &serials);
    compare::rule(rule, &serials)
}

pub fn origins(_: u64, rng: &mut Rng) -> usize {
    let (system, unit) = (one_of(rng, System::ALL), one_of(rng, Unit::ALL));
    let (day, tick) = (any_day(rng), any_tick(rng));
    let origin = f64::from(day) + any_time(rng, tick);
    let rule = periodic(rng, unit, Some(origin), system, origin.floor());
    compare_near(rng, &rule, day)
}

/// Days and shorter units, with no origin.
pub fn short_steps(_: u64, rng: &mut Rng) -> usize {
    let (system, unit) = (one_of(rng, System::ALL), one_of(rng, &Unit::ALL[Unit::Day as usize..]));
    let day = any_day(rng) * rng.i32(0..=1);
    let rule = periodic(rng, unit, None, system, day.into());
    compare_near(rng, &rule, day)
}

pub fn lists(_: u64, rng: &mut Rng) -> usize {
    let (system, tick) = (one_of(rng, System::ALL), any_tick(rng));
    let day = any_day(rng) - one_of(rng, &[0, 200]);
    let serials = any_list(rng, day, tick);
    let rule = any_direction(rng, |direction| Rule::date_points(&serials, direction, system));
    compare_near(rng, &rule, day)
}

pub fn timestamps(_: u64, rng: &mut Rng) -> usize {
    let per_day = one_of(rng, &[1, 86_400, MS_PER_DAY, MS_PER_DAY * 1000, MS_PER_DAY * 1_000_000]);
    let day = rng.i32(-40_000..100_000);
    let any_rule = |rng: &mut Rng| {
        let (unit, tick) = (one_of(rng, Unit::ALL), any_tick(rng));
        if rng.u8(..4) == 0 {
            let serials = any_list(rng, day, tick);
            return any_direction(rng, |way| Rule::date_points(&serials, way, System::Unix));
        }
        let origin = rng.bool().then(|| f64::from(day) + any_time(rng, tick));
        periodic(rng, unit, origin, System::Unix, day.into())
    };
    // The missing value passes through every rule whose points are whole ticks.
    let fits = |rule: &Rule| rule.apply_timestamp(i64::MIN, per_day).is_ok();
    let rule = (0..1000).map(|_| any_rule(rng)).find(fits).unwrap();
    let ticks = batch(rng, |rng| {
        let half_milliseconds =
            (near_points(rng, &rule, day) * 2.0 * MS_PER_DAY as f64).round() as i128;
        let near = half_milliseconds * i128::from(per_day) / i128::from(2 * MS_PER_DAY);
        let anywhere = rng.i64(..);
        let near = i64::try_from(near).unwrap_or(anywhere);
        let edge = one_of(rng, &[i64::MIN, i64::MAX, 0, anywhere]);
        let reach = one_of(rng, &[0, 1, 1, 2000]);
        if rng.u8(..20) == 0 { edge } else { near }.saturating_add(rng.i64(-reach..=reach))
    });
    let exactly = |&ticks| rule.apply_timestamp(ticks, per_day).unwrap_or(i64::MIN);
    let expected: Vec<_> = ticks.iter().map(exactly).collect();
    compare::columns((&rule, per_day), &ticks, &expected, |column| {
        _ = column.apply_timestamps(per_day, &rule);
    })
}
