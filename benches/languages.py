"""Times the bindings for Go, Java, C# and R: `languages.py [WORD...]`.

The words and the lines are as in races.py. Each program in ffi/ rounds the same prices to 2 digits,
and prints its nanoseconds a value: for a column, for single calls, and for its own exact way.
"""

import subprocess
from pathlib import Path

import native
import numpy as np
from races import SIZE
from timing import least_times, wanted

HERE = Path(__file__).parent
PROGRAMS = [
    ("Go", "bench.go", "`big.Rat`"),
    ("Java", "Bench.java", "`BigDecimal`"),
    ("C#", "Bench.cs", "`decimal`"),
    ("R", "bench.R", "`sprintf`"),
]

if __name__ == "__main__":
    x = np.arange(SIZE) * 7919 % 10**6 / 1000
    in_c = native.by_text(x, np.empty(SIZE), "2 digits")
    for name, file, peer in PROGRAMS:
        if wanted(name):
            command = [HERE.parent / "tests/hosts/run-program", HERE / "ffi" / file]
            output = subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout
            column, one, usual = map(float, output.split())
            (c,) = least_times([in_c], SIZE, 1, 1)
            for ours, theirs, work, by in (
                (column, c, "a column", "C"),
                (one, usual, "one call", peer),
            ):
                print(f"{ours:7.3f}\t{theirs:7.3f}\t{theirs / ours:6.2f}×\t{name}, {work}\t{by}")
