"""Writes the licences of what a build links in: notices.py MANIFEST TRIPLE FOLDER"""

import json
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

ZIG = Path(sysconfig.get_path("purelib")) / "ziglang"
DEBIAN = Path("/usr/share/doc")
FROM_ZIG = {
    "Zig's compiler runtime": ZIG / "LICENSE",
    "LLVM's libc++, in the SQL extensions": ZIG / "lib/libcxx/LICENSE.TXT",
    "LLVM's libc++abi, in the SQL extensions": ZIG / "lib/libcxxabi/LICENSE.TXT",
}
RUNTIMES = {
    "linux": {
        **FROM_ZIG,
        "LLVM's libunwind": ZIG / "lib/libunwind/LICENSE.TXT",
        "glibc's start-up code and stubs": ZIG / "lib/libc/glibc/LICENSES",
    },
    "darwin": FROM_ZIG,
    "unknown": {},  # WebAssembly
    "windows": {
        "MinGW-w64's runtime": DEBIAN / "mingw-w64-common/copyright",
        "GCC's runtime libraries": DEBIAN / "gcc-mingw-w64-base/copyright",
    },
}
LICENCE_FILES = ("LICEN", "UNLICEN", "COPYING", "COPYRIGHT", "NOTICE")


def output(*command: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def crate_licences(manifest: str, triple: str) -> dict[str, Path]:
    """Leaves out our own crates, and those that only run in the compiler."""
    project = ["--locked", "--manifest-path", manifest]
    edges = ["--edges=normal,no-proc-macro", "--prefix=none", f"--target={triple}"]
    tree = output("cargo", "tree", *project, *edges)
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    metadata = output(
        "cargo", "metadata", *project, "--format-version=1", f"--filter-platform={triple}"
    )
    found: dict[str, Path] = {}
    for crate in json.loads(metadata)["packages"]:
        if crate["source"] and (crate["name"], f"v{crate['version']}") in linked:
            title = f"{crate['name']} {crate['version']} ({crate['license']})"
            files = sorted(Path(crate["manifest_path"]).parent.iterdir())
            files = [file for file in files if file.name.upper().startswith(LICENCE_FILES)]
            if not files and "Apache-2.0" in crate["license"].split(" OR "):
                # Some crates name their licences without shipping them. Apache's text is fixed.
                title += f" by {', '.join(crate['authors']) or crate['repository']}"
                files = [Path("LICENSE-APACHE")]
            if not files:
                sys.exit(f"{title} has no licence file.")
            found |= {f"{title}: {file.name}": file for file in files}
    return found


def main(manifest: str, triple: str, folder: Path) -> None:
    standard_library = Path(output("rustc", "--print=sysroot").strip(), "share/doc/rust")
    standard_library /= "COPYRIGHT-library.html"
    licences = crate_licences(manifest, triple) | RUNTIMES[triple.split("-")[2]]
    for file in [standard_library, *licences.values()]:
        if not file.is_file():
            sys.exit(f"No {file}: a release needs Rust from rustup, and tests/hosts/install.")

    titles: dict[str, list[str]] = {}
    for title, file in licences.items():
        titles.setdefault(file.read_text("utf-8").strip(), []).append(title)
    parts = [
        "Roundel's binaries hold code from the projects below, and from Rust's standard library,\n"
        "whose licences are in THIRD-PARTY-RUST.html."
    ]
    parts += ["\n".join(["=" * 79, *names, "=" * 79, "", text]) for text, names in titles.items()]
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "THIRD-PARTY.txt").write_text("\n\n".join(parts) + "\n", "utf-8")
    shutil.copyfile(standard_library, folder / "THIRD-PARTY-RUST.html")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], Path(sys.argv[3]))
