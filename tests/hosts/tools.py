"""Paths, commands and the manual's snippets, for the tests beside this file."""

import os
import re
import subprocess
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]
TARGET = PROJECT / os.environ.get("CARGO_TARGET_DIR", "target")
VERSION = re.search(r'^version = "(.*)"', (PROJECT / "Cargo.toml").read_text(), re.M)[1]
HEADER = (PROJECT / "include/roundel.h").read_text()
DECLARED = set(re.findall(r"^\w[^(\n]*\b(roundel_\w+)\(", HEADER, re.M))
EXAMPLES = sorted((PROJECT / "examples-c").glob("*.c"))
STRICT = ["-Wall", "-Wextra", "-pedantic", "-Werror"]
# For builds that test the packaging. They share their dependencies with `make lint`.
UNOPTIMISED = {
    "CARGO_PROFILE_DEV_OPT_LEVEL": 0,
    "CARGO_PROFILE_DEV_DEBUG": "false",
    "CARGO_TARGET_DIR": TARGET / "unoptimised",
}


def run(*command, cwd=PROJECT, stdin=None, **env):
    """The output of a command that must succeed. Keywords are environment variables."""
    env = {**os.environ, "MAKEFLAGS": "", **{name: str(value) for name, value in env.items()}}
    result = subprocess.run(
        command, cwd=cwd, env=env, input=stdin, capture_output=True, text=True, timeout=900
    )
    assert result.returncode == 0, f"{command}\n{result.stdout}{result.stderr}"
    return result.stdout


def shell(script, **options):
    return run("bash", "-euc", script, **options)


def defined(archive):
    """The global symbols that a static library defines, less the stubs that import from Windows."""
    listing = run("llvm-nm", "--extern-only", "--defined-only", "--print-file-name", archive)
    own = [
        line for line in listing.splitlines() if not re.search(r":api-ms-win-| \.refptr\.", line)
    ]
    return {line.split()[-1] for line in own}


def snippets(page, language):
    found = re.findall(rf"^```{language}\n(.*?)^```", (PROJECT / page).read_text(), re.M | re.S)
    assert found, f"{page} has no {language} snippet"
    return found


def promised(source):
    """What a snippet's comments say that it prints."""
    lines = re.findall(r"prints (.*?)(?: \*/)?$", source, re.M)
    assert lines
    return "".join(f"{line}\n" for line in lines)


def assert_example_output(example, output):
    expected = (PROJECT / "tests/expected" / f"{example.stem}.txt").read_text()
    assert re.sub("scalar|avx2|avx512|neon", "LEVEL", output) == expected
