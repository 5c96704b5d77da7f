//! Compares every fast path with the exact answer on billions of inputs. Run it with `make verify`.
//!
//! Words on the command line pick stages, and `VERIFY_ONE_IN=1000` runs a thousandth of the jobs:
//! `VERIFY_ONE_IN=1000 cargo test --release --test verify -- noisy floats`.

mod compare;
mod dates;
mod decimals;
mod floats;
mod inputs;
#[allow(unsafe_code, reason = "it calls the C interface")]
mod integers;
mod numbers;
mod scaled;

use std::process::ExitCode;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use fastrand::Rng;
use roundel::Level;

/// Takes its number and a generator seeded with that, and returns how many inputs it compared.
type Job = fn(u64, &mut Rng) -> usize;

/// Each stage's word, what it covers, and its jobs.
const STAGES: &[(&str, &str, u64, Job)] = &[
    ("grids", "points and ties of digits, figures and multiples", 60_000, numbers::any_grid),
    ("noisy", "a millionth of a step from them", 20_000, numbers::noisy),
    ("small", "small values beside a tie or a point", 20_000, numbers::small),
    ("long", "results of 13 to 19 digits, and any magnitude", 40_000, numbers::long),
    ("origins", "multiples from an origin", 20_000, numbers::origins),
    ("points", "listed points", 10_000, numbers::points),
    ("rows", "digits and steps by row", 10_000, numbers::rows),
    ("counts", "counts, of any digits and up to past 2^51", 20_000, numbers::counts),
    ("calls", "single values, on every kind of grid", 20_000, numbers::calls),
    (
        "one-digits",
        "one value at the edges of the integer path for digits",
        20_000,
        integers::digits,
    ),
    ("one-figures", "likewise for figures", 10_000, integers::figures),
    ("one-steps", "likewise for steps", 20_000, integers::steps),
    ("one-serials", "serials to milliseconds and back", 40_000, integers::milliseconds),
    (
        "auto",
        "rules from text, by rough products: columns and single values",
        20_000,
        numbers::auto,
    ),
    ("one-dates", "single serials by a rough product", 10_000, dates::short_steps),
    ("scaled", "integers with a scale", 20_000, scaled::counts),
    ("seconds", "every second of 100 days, in every unit", 100, dates::every_second),
    ("days", "four times on every day, in every system", 30, dates::every_day),
    ("date-origins", "dates from an origin", 20_000, dates::origins),
    ("date-lists", "listed dates", 10_000, dates::lists),
    ("timestamps", "timestamps in every size of tick", 20_000, dates::timestamps),
    ("floats", "every float", floats::JOBS, floats::every_float),
    (
        "decimals",
        "every point and tie of up to 8 digits at 0 to 6 places",
        decimals::JOBS,
        decimals::points_and_ties,
    ),
];

/// Runs one job of each `one_in`, on every core, and returns how many inputs they compared.
fn run(jobs: u64, one_in: u64, job: Job) -> u64 {
    let (next, inputs) = (AtomicU64::new(0), AtomicU64::new(0));
    let work = || {
        let firsts = std::iter::repeat_with(|| next.fetch_add(one_in, Relaxed));
        for first in firsts.take_while(|&first| first < jobs) {
            // Jobs take turns at their kinds, so a fixed stride would miss some kinds.
            let number = Rng::with_seed(first).u64(first..jobs.min(first + one_in));
            inputs.fetch_add(job(number, &mut Rng::with_seed(number)) as u64, Relaxed);
        }
    };
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(work);
        }
    });
    inputs.into_inner()
}

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args().skip(1).collect();
    let known: Vec<_> = STAGES.iter().map(|stage| stage.0).collect();
    if let Some(word) = words.iter().find(|word| !known.contains(&word.as_str())) {
        eprintln!("there is no stage {word:?}; the stages are {}", known.join(", "));
        return ExitCode::FAILURE;
    }
    let Ok(one_in @ 1..) = std::env::var("VERIFY_ONE_IN").map_or(Ok(1u32), |text| text.parse())
    else {
        eprintln!("VERIFY_ONE_IN must be a whole number from 1 up");
        return ExitCode::FAILURE;
    };

    println!("levels: {:?}", Level::available().map(Level::name).collect::<Vec<_>>());
    if one_in > 1 {
        println!("only one job in {one_in}");
    }
    let mut total = 0;
    for &(word, covers, jobs, job) in STAGES {
        if words.is_empty() || words.iter().any(|chosen| chosen == word) {
            let start = Instant::now();
            let inputs = run(jobs, one_in.into(), job);
            let seconds = start.elapsed().as_secs_f64();
            println!("{inputs:>13} agree in {word}: {covers} ({seconds:.0} s)");
            assert!(inputs > 0);
            total += inputs;
        }
    }
    println!("{total:>13} in all");
    ExitCode::SUCCESS
}
