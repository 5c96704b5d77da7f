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
        ("x.significand() + half_ulp", "x.significand() + half_ulp / 2"),
        ("x.significand() - half_ulp", "x.significand() - 3 * half_ulp / 2"),
        ("common.next_power_of_two().ilog2() as i32", "0"),
        ("x.magnitude() == 0);", "false);"),
        (" & (rest == 0)", " & (rest < self.units)"),
        ("reached % 2 == 0 && ", ""),
        ("i64::from(cut == 0)", "i64::from(cut == 1)"),
    ],
    "number/fast/rough.rs": [
        ("(one / limit).max(inverse * x.splat(DRIFT))", "(one / limit) * x.splat(0.1)"),
        ("inverse).min(one)", "inverse).min(one).max(one)"),
        ("1.0 - 2.0 * mode.odd", "1.0 - 1.0 * mode.odd"),
        ("if mode.is_directed() {", "if false {"),
    ],
    "shortcut.rs": [
        ("DRIFT_SHIFT: u32 = 47", "DRIFT_SHIFT: u32 = 52"),
        ("bias + MARGIN)", "bias)"),
        ("+ 2 * MARGIN {", "{"),
        ("raised % 512 >= 2", "raised % 512 >= 1"),
        ("if choice.is_auto {", "if false {"),
        ("position / STEP % 2", "position / STEP % 1"),
        ("2 * ahead + 1", "2 * ahead"),
        ("kept: !0,", "kept: !SIGN,"),
        ("plain.limit.min(power_of_two(SERIAL_BITS))", "plain.limit"),
    ],
    "date/mod.rs": [("self.check(0).and(self.check(end + length))", "self.check(end * 0)")],
    "date/grid.rs": [
        ("if days < 28", "if days < 29"),
        (
            "instant < lo { -length } else { length }",
            "instant < lo { -length } else { return (lo, hi) }",
        ),
    ],
    "date/schedule/mod.rs": [
        ("instant - earliest, epoch", "instant, epoch"),
        (
            "self.moved(point + taken_off, epoch) - taken_off",
            "self.moved(point, epoch) - taken_off",
        ),
    ],
    "date/schedule/marked.rs": [
        ("(27..31)", "(28..31)"),
        ("if has_quirk {", "if false {"),
        ("(day - self.lead())", "day"),
        ("i64::from(day < start(index))", "0"),
    ],
    "date/schedule/numbered.rs": [
        ("count_below(number + 1)", "count_below(number)"),
        ("self.shift == 0", "true"),
    ],
    "date/schedule/roll.rs": [("self.modified && ", "")],
    "date/schedule/fast.rs": [
        ("mark.days >= 28", "mark.days >= 29"),
        ("if keep_order {", "if true {"),
        ("2 * self.schedule.longest_gap()", "0"),
    ],
    "number/scaled.rs": [
        (".div_ceil(step as u128)", ".div_euclid(step as u128)"),
        ("+ 2) & !1", "+ 2) | 1"),
        (" && step & 1 == 0", ""),
        (".filter(|result| result * over == count)", ""),
    ],
    "number/fast/counts.rs": [
        ("(1u64 << 49) as f64", "(1u64 << 53) as f64"),
        ("bias + 0.5", "bias"),
        ("LIMIT.min(LIMIT / out_step * step)", "LIMIT"),
    ],
    "number/apportion.rs": [("with_bit >= count", "with_bit > count + 1")],
    "number/cycle.rs": [("is_binary.then(", "false.then(")],
    "date/epoch.rs": [("(month % 12) + 15", "(month % 12) + 13")],
    "lanes/mod.rs": [
        ("self.mul_add(ratio.hi, self * ratio.lo)", "self * ratio.hi"),
        ("(self.residual(factor, product) + small)", "small"),
        ("!error.eq(self.splat(0.0))", "self.mask(false)"),
        (" + a0 * b1) + a0 * b0)", " + a0 * b1))"),
    ],
    "lanes/vector.rs": [("x.lt(x.nearest())", "x.le(x.nearest())")],
    "number/fast/tolerance.rs": [
        ("on: 3.5 * HALF_ULP", "on: 7.0 * HALF_ULP"),
        ("off: 128.0 * HALF_ULP", "off: 16.0 * HALF_ULP"),
        ("if long { -off }", "if long { off / x.splat(64.0) }"),
        ("on.max(least - off)", "on.max(least)"),
        ("off: most + off", "off: most"),
        ("(x >> 54) * off +", "(x >> 57) * off +"),
        ("((x >> 54) * on)", "((x >> 53) * on)"),
    ],
    "number/fast/mode.rs": [
        ("symmetric && !negates", "symmetric"),
        ("y.splat(-self.offset)", "y.splat(-0.5)"),
        ("ROUNDER + 1.0 + self.odd", "ROUNDER + 1.0"),
        ("sign.or(one).lt(one)", "sign.or(one).le(one)"),
    ],
    "number/fast/boundary.rs": [
        ("reached: boundary.le(y)", "reached: boundary.lt(y)"),
        ("passed: boundary.lt(y)", "passed: boundary.le(y)"),
        ("if long { !nearest.eq(y) |", "if long { y.mask(true) |"),
        ("if asks_passed {", "if asks_passed && long {"),
        ("passed: passed & !on", "passed"),
        ("1.0 - 2e-15", "1.0 + 2e-15"),
        ("(on | too_far)", "(on | !on | too_far)"),
    ],
    "column/sweep.rs": [("at) / MAX_LANES * MAX_LANES", "at) / 1")],
    "number/fast/spacing.rs": [
        ("INDEX_LIMIT: f64 = 1e14", "INDEX_LIMIT: f64 = 1e15"),
        ("INDEX_LIMIT / digits", "INDEX_LIMIT"),
        ("MIN_FAST_DIGITS: i32 = -22", "MIN_FAST_DIGITS: i32 = -23"),
        ("MATCH_LIMIT: f64 = 1e12", "MATCH_LIMIT: f64 = 1e15"),
        ("x.splat(SHEET_LIMIT))", "x.splat(SHEET_LIMIT * 1e30))"),
        ("start.lt(magnitude)", "start.le(magnitude)"),
        ("written & zero.lt(num)", "(written | !written) & zero.lt(num)"),
    ],
    "number/fast/lattice.rs": [
        ("+ x.splat(self.moves))", "+ x.splat(self.moves).xor(turn))"),
        ("reading != ReadAs::Exact || size[1] == 0.0", "true"),
        ("if crosses {", "if !crosses {"),
        ("+ (error + index.splat(self.origin[1]))", "+ error"),
    ],
    "number/fast/listed.rs": [
        ("x.lt(near.times(unit.step))", "x.le(near.times(unit.step)) & x.mask(false)"),
        ("mode.tie_sign(lower)", "mode.tie_sign(lower + x.splat(1.0))"),
        ("Side::of(past, error)", "Side::of(past, -error)"),
    ],
    "number/fast/wide.rs": [
        ("CLOSEST_MIDPOINT: f64 = 0.05", "CLOSEST_MIDPOINT: f64 = 0.06"),
        (".min(half - half_ulp)", ""),
        ("sure & even_gaps &", "sure & (even_gaps | in_range) &"),
        ("EXACT_STAYS: f64 = 2.5", "EXACT_STAYS: f64 = 1.0"),
        ("parity + (rest - half).nearest()", "parity + rest.nearest()"),
    ],
    "column/largest_remainders.rs": [
        ("2 * self.error", "0 * self.error"),
        ("self.exact.compare(y, x)", "self.exact.compare(x, y)"),
    ],
    "column/allocation.rs": [
        ("i64 = (WHOLE_STEP / 8) as i64", "i64 = (WHOLE_STEP * 64) as i64"),
        ("product.div_euclid(sum)", "product / sum"),
        ("MAX_NUMERATOR / num.abs()", "9 * MAX_NUMERATOR / num.abs()"),
        ("* num / den + 0.0", "* num / den"),
        ("(error * WHOLE_STEP as f64) as u64 + RANK_ERROR", "RANK_ERROR"),
    ],
    "number/allocation.rs": [
        (".unsigned_abs() * sum.signum()", ".unsigned_abs() * IBig::ONE"),
        ("{ SHEET.off } else", "{ HALF_ULP } else"),
        ("error * (len + 1.0) < 0.25", "error < 1e9"),
        ("{ ReadAs::Sheet } else", "{ ReadAs::Written } else"),
        ("grid.step.kind != StepKind::Typed", "grid.step.kind == StepKind::Fraction"),
    ],
    "date/time/mod.rs": [
        ("Ok(below | (above - below))", "Ok(below)"),
        ("i32::from(self.nanoseconds % 1000 != 0)", "0"),
        ("&& point != MS_PER_DAY", "&& point != 0"),
        ("TimeKind::Offset => i64::from(self.offset) * 1000,", "TimeKind::Offset => 0,"),
    ],
    "date/time/reader.rs": [
        ("digit != b'0'", "digit < b'0'"),
        ("-seconds - 1", "-seconds"),
    ],
    "date/rule.rs": [("zone.shows_again(at)", "zone.shows_again(at - MS_PER_DAY)")],
    "number/numeral.rs": [
        ("self.count(SAFE_DIGITS)", "self.count(SAFE_DIGITS + 2)"),
        ("exponent.abs() <= 22", "exponent.abs() <= 26"),
    ],
    "number/decimal_text.rs": [
        ("digits @ 0..", "digits @ -1.."),
        ("fold(i64::MAX, i64::min)", "take(2).fold(i64::MAX, i64::min)"),
        ("places: places_of(&point)", "places: digits"),
    ],
    "number/float.rs": [
        ("above * x.splat(0.5)", "above"),
        ("eq(reach) & even", "eq(reach) & !even"),
    ],
    "date/direction.rs": [
        ("elapsed.if_less(remaining, lo, hi)", "remaining.if_less(elapsed, hi, lo)")
    ],
    "date/fast.rs": [
        ("instant.lt(near)", "instant.le(near)"),
        ("(0.5 - origin)", "(0.0 - origin)"),
        ("=> MARCH_1900 * MS_PER_DAY", "=> -59 * MS_PER_DAY"),
        ("epoch.end() - gap", "epoch.end()"),
        ("day < 28", "day < 29"),
        ("(365.25, 0.875)", "(365.25, 0.625)"),
    ],
    "date/zone/mod.rs": [
        (".end = second;", ".end = second + CYCLE_SECONDS;"),
        ("(past / CYCLE_SECONDS + 1)", "(past.min(0) + 1)"),
        ("|span| span.end <= second", "|span| span.end < second"),
    ],
    "date/zone/named.rs": [("listed + TWO_YEARS +", "listed - TWO_YEARS +")],
    "date/working_days.rs": [
        ("bitmap.first <= day", "bitmap.first + 8 <= day"),
        (" | (week << 63)", ""),
    ],
    "date/zoned.rs": [
        ("by_elapsed && goes_on &&", "by_elapsed && goes_on && false &&"),
        ("zone.offset_range + 2", "2"),
        ("self.is_clear(span, opposite)", "self.is_clear(span, opposite.min(ticks))"),
        ("self.is_clear(span, ticks) & !overflow", "!overflow"),
        ("& !overflow &", "& (overflow | true) &"),
        (".filter(|&result| self.is_clear(span, result))", ""),
        ("instant - 2 * MS_PER_DAY", "instant - MS_PER_DAY"),
        ("point >= span.start + earlier.offset", "point > span.start + earlier.offset"),
        ("point < span.end + later.offset", "point <= span.end + later.offset + MS_PER_DAY"),
        ("real.0 == instant && quarters == 0", "false"),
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
