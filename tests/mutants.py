"""Shows that the quick tests have teeth: each small fault in a fast path must fail them.

Arguments: a folder to work in, and then any words that pick faults by their file or text. With
`--check` alone, it only checks that each fault still has its place in the source.
"""

import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path
from threading import Timer

PROJECT = Path(__file__).resolve().parent.parent

# By file under src/: the text to find once in it, and the fault to put there.
MUTANTS = {
    "integers.rs": [
        ("(high + (low >> 64))", "(high + (low >> 127))"),
        ("(rest << 64).div_ceil(odd)", "((rest << 4).div_ceil(odd) << 60)"),
        ("product - i64::from(exact)", "product - i64::from(exact | true)"),
        ("(self.reached >> 1 & 1)", "1"),
    ],
    "number/by_integers.rs": [
        ("SHORT_SHIFT: i32 = 63 - 47", "SHORT_SHIFT: i32 = 63 - 53"),
        ("MATCH_SHIFT: i32 = 63 - 40", "MATCH_SHIFT: i32 = 63 - 54"),
        ("x.significand() + (1 << 10)", "x.significand() + (1 << 9)"),
        ("x.significand() - (1 << 10)", "x.significand() - (3 << 9)"),
        ("(product >> 46)", "(product >> 49)"),
        ("(product >> 51)", "(product >> 50)"),
        ("common.next_power_of_two().ilog2() as i32", "0"),
        ("x.magnitude() == 0);", "false);"),
        (" & (rest == 0)", " & (rest < self.units)"),
        ("reached % 2 == 0 && ", ""),
        ("i64::from(cut == 0)", "i64::from(cut == 1)"),
    ],
    "date/even.rs": [
        ("(length - DAY) >> 1", "length >> 1"),
        ("inside(instant) && inside(point)", "inside(instant)"),
        ("past.min(past.wrapping_sub(self.length))", "past"),
    ],
    "date/grid.rs": [
        ("if days < 28", "if days < 29"),
        (
            "instant < lo { -length } else { length }",
            "instant < lo { -length } else { return (lo, hi) }",
        ),
    ],
    "date/epoch.rs": [("(month % 12) + 15", "(month % 12) + 13")],
    "lanes/mod.rs": [
        ("self.mul_add(ratio.hi, self * ratio.lo)", "self * ratio.hi"),
        ("(self.residual(factor, product) + small)", "small"),
        ("!error.eq(self.splat(0.0))", "self.mask(false)"),
        (" + a0 * b1) + a0 * b0)", " + a0 * b1))"),
    ],
    "lanes/vector.rs": [("x.lt(x.nearest())", "x.le(x.nearest())")],
    "number/fast/fold.rs": [
        ("V::select(side.eq(zero)", "V::select(side.lt(zero)"),
        ("copysign(side + zero)", "copysign(side)"),
    ],
    "number/fast/compare.rs": [
        ("(y - nearest, nearest.abs()", "(nearest - y, nearest.abs()"),
        ("SHEET_FAR: f64 = 1.1e-14", "SHEET_FAR: f64 = 2e-15"),
        ("SHEET_NOISE: f64 = 3.8e-16", "SHEET_NOISE: f64 = 8e-16"),
        ("1e-13)) - beyond", "1e-13))"),
        ("(1.0 - 2e-15)", "(1.0 + 2e-15)"),
        ("(same | clear)", "(same | !same | clear)"),
    ],
    "number/fast/spacing.rs": [
        ("INDEX_LIMIT: f64 = 1e14", "INDEX_LIMIT: f64 = 1e15"),
        ("INDEX_LIMIT / digits", "INDEX_LIMIT"),
        ("FEWEST_DIGITS: i32 = -22", "FEWEST_DIGITS: i32 = -23"),
        ("MATCH_LIMIT: f64 = 1e12", "MATCH_LIMIT: f64 = 1e15"),
        ("x.splat(SHEET_LIMIT).lt(", "x.splat(SHEET_LIMIT * 1e30).lt("),
        ("start.lt(magnitude)", "start.le(magnitude)"),
        ("written & zero.lt(num)", "(written | !written) & zero.lt(num)"),
    ],
    "number/fast/lattice.rs": [
        ("if crosses {", "if !crosses {"),
        ("+ (error + index.splat(self.origin[1]))", "+ error"),
    ],
    "number/fast/listed.rs": [
        ("!odd.eq(", "odd.eq("),
        ("(x + x - sum) - error", "(x + x - sum) + error"),
    ],
    "number/fast/wide.rs": [
        ("x.splat(0.05)", "x.splat(0.06)"),
        (".min(half - h)", ""),
        ("sure & even_gaps & tame", "sure & (even_gaps | tame) & tame"),
        ("if exact { 2.5 }", "if exact { 1.0 }"),
    ],
    "column/largest_remainders.rs": [
        ("2 * self.error", "0 * self.error"),
        ("self.exact.compare(y, x)", "self.exact.compare(x, y)"),
    ],
    "column/allocation.rs": [
        ("sum > (WHOLE_STEP / 8) as i64", "sum > (WHOLE_STEP * 64) as i64"),
        ("product.div_euclid(sum)", "product / sum"),
        ("(1 << 53) / num.abs()", "(1 << 62) / num.abs()"),
        ("* num / den + 0.0", "* num / den"),
    ],
    "number/allocation.rs": [
        (".unsigned_abs() * sum.signum()", ".unsigned_abs() * IBig::ONE"),
        ("{ ReadAs::Sheet } else", "{ ReadAs::Written } else"),
    ],
    "date/time/mod.rs": [
        ("Ok(below | (above - below))", "Ok(below)"),
        ("i32::from(self.nanoseconds % 1000 != 0)", "0"),
        ("&& point != DAY", "&& point != 0"),
        ("TimeKind::Offset => i64::from(self.offset) * 1000,", "TimeKind::Offset => 0,"),
    ],
    "date/time/reader.rs": [
        ("digit != b'0'", "digit < b'0'"),
        ("-seconds - 1", "-seconds"),
    ],
    "date/rule.rs": [("zone.shows_again(at)", "zone.shows_again(at - DAY)")],
    "number/numeral.rs": [
        ("self.count(SAFE_DIGITS)", "self.count(SAFE_DIGITS + 2)"),
        ("self.exponent.abs() <= 22", "self.exponent.abs() <= 26"),
    ],
    "number/decimal_text.rs": [
        ("whole_digits <= SAFE_DIGITS", "whole_digits <= SAFE_DIGITS + 1"),
        ("step.exponent).min(origin.exponent);", "step.exponent);"),
        ("places: places_of(&point)", "places: digits"),
    ],
    "number/float.rs": [
        ("above * x.splat(0.5)", "above"),
        ("eq(reach) & even", "eq(reach) & !even"),
    ],
    "date/direction.rs": [("elapsed.lt(remaining)", "elapsed.le(remaining)")],
    "date/fast.rs": [
        ("instant.lt(near)", "instant.le(near)"),
        ("(0.5 - origin)", "(0.0 - origin)"),
        ("=> MARCH_1900 * DAY", "=> DAY - 60 * DAY"),
        ("epoch.end() - gap", "epoch.end()"),
        ("day < 28", "day < 29"),
        ("(365.25, 0.875)", "(365.25, 0.625)"),
    ],
    "date/zone/mod.rs": [
        (".end = second;", ".end = second + CYCLE;"),
        ("(past / CYCLE + 1) * CYCLE", "CYCLE * (past.min(0) + 1)"),
        ("|span| span.end <= second", "|span| span.end < second"),
    ],
    "date/zone/named.rs": [("listed + TWO_YEARS + CYCLE", "listed - TWO_YEARS + CYCLE")],
    "date/working_days.rs": [
        ("bitmap.first <= day", "bitmap.first + 8 <= day"),
        (" | (week << 63)", ""),
    ],
    "date/zoned.rs": [
        ("zone.swing + 2", "2"),
        ("self.is_calm(span, opposite)", "self.is_calm(span, opposite.min(ticks))"),
        ("self.is_calm(span, ticks) & !overflow", "!overflow"),
        ("& !overflow &", "& (overflow | true) &"),
        (".filter(|&result| self.is_calm(span, result))", ""),
        ("instant - 2 * DAY", "instant - DAY"),
        ("point >= span.start + earlier.offset", "point > span.start + earlier.offset"),
        ("point < span.end + later.offset", "point <= span.end + later.offset + DAY"),
        ("bounds.0 == instant && quarters == 0", "false"),
    ],
    "number/places.rs": [("self.figures <= SAFE_DIGITS", "self.figures <= SAFE_DIGITS + 1")],
    "date/ticks.rs": [
        ("instant, instant.floor()", "instant, instant.nearest()"),
        ("sure & fits", "sure & (fits | !fits)"),
    ],
}


def cargo(copy, *arguments):
    return ["cargo", *arguments, "--locked", "--test", "api", "--target-dir", copy / "target"]


def build(copy):
    subprocess.run(cargo(copy, "build", "--quiet"), cwd=copy, check=True)
    programs = [path for path in (copy / "target/debug/deps").glob("api-*") if not path.suffix]
    return max(programs, key=lambda path: path.stat().st_mtime)


def first_failure(command, copy, seconds):
    """The name of the first test to fail, without waiting for the rest."""
    with subprocess.Popen(command, cwd=copy, stdout=subprocess.PIPE, text=True) as tests:
        alarm = Timer(seconds, tests.terminate)
        alarm.start()
        failed = next((line for line in tests.stdout if line.endswith("... FAILED\n")), None)
        alarm.cancel()
        if failed:
            tests.kill()
            return failed.split()[1]
    if tests.returncode == -signal.SIGTERM:
        return "a test that never ends"
    assert tests.returncode == 0, "the tests ended abnormally"
    return None


def main(copy, words):
    for name in ["src", "include", "tests"]:
        shutil.rmtree(copy / name, ignore_errors=True)
        shutil.copytree(PROJECT / name, copy / name, copy_function=shutil.copy)
    for name in ["Cargo.toml", "Cargo.lock", "build.rs"]:
        shutil.copy(PROJECT / name, copy)
    program, start = build(copy), time.monotonic()
    assert not first_failure([program], copy, 3600), "the tests fail with no fault in place"
    patience = 3 * (time.monotonic() - start)

    survivors, catchers = 0, {}
    for name, right, wrong in faults():
        if words and not any(word in f"{name} {right}" for word in words):
            continue
        path = copy / "src" / name
        source = path.read_text()
        path.write_text(source.replace(right, wrong))
        program, likely = build(copy), catchers.setdefault(name, set())
        path.write_text(source)
        # A file's faults are mostly caught by the same few tests, so those go first.
        test = likely and first_failure([program, "--exact", *likely], copy, patience)
        test = test or first_failure([program], copy, patience)
        likely.update([test] if test else [])
        survivors += not test
        print(f"{name}: {wrong}:", f"caught by {test}" if test else "SURVIVED", flush=True)
    return survivors


def faults():
    listed = [(name, *fault) for name, faults in MUTANTS.items() for fault in faults]
    for name, right, _ in listed:
        count = (PROJECT / "src" / name).read_text().count(right)
        assert count == 1, f"{name} must have `{right}` once"
    return listed


if __name__ == "__main__":
    if sys.argv[1:] == ["--check"]:
        print(f"{len(faults())} planted faults match the source")
    else:
        sys.exit(main(Path(sys.argv[1]).resolve(), sys.argv[2:]))
