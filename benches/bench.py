"""Runs every benchmark and prints Markdown tables. Run it with `make bench`."""

import os
import resource
import subprocess
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

import accuracy
import native
import numpy as np
import samples
from native import Direction, Unit
from timing import least_times

# The CPU's levels, with the one that most machines get first.
LEVELS = {
    "avx512": ["avx2", "avx512", "scalar"],
    "avx2": ["avx2", "scalar"],
    "neon": ["neon", "scalar"],
    "scalar": ["scalar"],
}[native.level]


def show(title: str, rows: Iterable[list[str]]) -> None:
    head, *body = rows
    lines = [f"| {' | '.join(row)} |" for row in (head, *body)]
    print(f"## {title}\n", lines[0], "|---" * len(head) + "|", *lines[1:], "", sep="\n", flush=True)


def script(name: str) -> list[str]:
    return [sys.executable, str(Path(__file__).with_name(name))]


def lines_at(level: str, command: list[str]) -> list[list[str]]:
    """A process chooses its level once, so each level gets a process."""
    environment = {**os.environ, "ROUNDEL_SIMD": level}
    output = subprocess.check_output(command, env=environment, encoding="utf-8")
    return [[cell.strip() for cell in line.split("\t")] for line in output.splitlines()]


def brief(number: str) -> str:
    value = float(number.removesuffix("×"))
    return f"{value:.{2 if value < 1 else 1 if value < 10 else 0}f}"


def contest(command: list[str]) -> Iterator[list[str]]:
    """A row for each line that a program prints: the peer, then each level with its ratio."""
    yield ["Work", "Peer", *(f"`{level}`" for level in LEVELS)]
    for lines in zip(*(lines_at(level, command) for level in LEVELS), strict=True):
        _, theirs, _, work, peer = lines[0]
        cells = [f"{brief(ours)} ({brief(ratio)}×)" for ours, _, ratio, *_ in lines]
        yield [work, f"{peer} {brief(theirs)}", *cells]


def duel(command: list[str]) -> Iterator[list[str]]:
    """Likewise, where there is only one level to measure."""
    yield ["Work", "Peer", "Roundel"]
    for ours, theirs, ratio, work, peer in lines_at(LEVELS[0], command):
        yield [work, f"{peer} {brief(theirs)}", f"{brief(ours)} ({brief(ratio)}×)"]


def cliffs() -> Iterator[list[str]]:
    yield ["Work", "Cases", "Median", "Slowest", "The slowest case"]
    kinds: dict[str, list[tuple[str, str]]] = {}
    for time, kind, case in lines_at(LEVELS[0], script("cliffs.py")):
        kinds.setdefault(kind, []).append((brief(time), case))
    for kind, cases in kinds.items():
        yield [kind, f"{len(cases):,}", cases[len(cases) // 2][0], *cases[0]]


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def lengths() -> Iterator[list[str]]:
    """Arrays only grow here, so any memory that a call takes shows in the process's peak."""
    yield ["Values", "2 digits", "floor to month", "Peak memory added"]
    for millions in (1, 50):
        x = np.tile(samples.serials(10**4), 100 * millions)
        out = x.copy()
        before = peak_megabytes()
        calls = [native.digits(x, out), native.dates(x, out, Unit.MONTH, 1, Direction.FLOOR)]
        times = [f"{time:.2f}" for time in least_times(calls, x.size, 3)]
        yield [f"{millions} million", *times, f"{peak_megabytes() - before:.0f} MB"]


def main(calls: str, javascript: str) -> None:
    print("Least times in nanoseconds a value, one thread each, beside the fastest peer.")
    print("Polars, Arrow, pandas and NumPy's searches allocate their results.\n")
    show("Columns (times the peer's speed)", contest(script("races.py")))
    show("Single calls (times the peer's time)", contest([calls]))
    show("From Python (times the peer's speed)", contest(script("package.py")))
    node = ["node", str(Path(__file__).parents[1] / "bindings/javascript/bench.mjs"), javascript]
    show("From JavaScript (times the peer's speed)", duel(node))
    show("In SQL (times the peer's speed)", duel(script("queries.py")))
    show("From Go, Java, C# and R (times the peer's speed)", duel(script("languages.py")))
    show(f"The slowest cases, `{LEVELS[0]}`", cliffs())
    show(f"Long columns, `{native.level}`", lengths())
    show("Wrong answers", accuracy.table())


if __name__ == "__main__":
    main(*sys.argv[1:])
