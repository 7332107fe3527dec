# SPDX-License-Identifier: GPL-2.0
"""Check that a program's files depend on each other in one direction.

Usage: layers.py SOURCES OBJECTS
"""

import graphlib
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

# From the top down. What every layer may use has a place below them all.
LAYERS = {
    "driver": [".", "terminal", "screen", "charset", "controller", "bus"],
    "sim": ["."],
    "lcdctl": [".", "commands", "glyphs", "setup", "doctor", "pi", "system",
               "settings", "display", "lib"],
}
COMMON = ("compat.h", "uapi/")

# The commands in this directory share one header. Each may use only its own
# helpers, such as serial-pty.c for serial.c.
COMMANDS = Path("commands")

TABLES = ("attach", "store")

# The C library and the module loader look for these.
ENTRIES = r"main$|(init|cleanup)_module$|__"


def symbols(path: Path, option: str) -> list[str]:
    names = subprocess.check_output(
        ["aarch64-linux-gnu-nm", "-gj", option, path], text=True).split()
    return [name for name in names if not re.match(ENTRIES, name)]


def header_of(file: Path) -> Path:
    if file.parent == COMMANDS and "-" not in file.stem:
        return COMMANDS / "commands.h"
    # Each row of a table, such as store-udev.c, is declared in the table's
    # header, such as store.h.
    table, dash, _ = file.stem.partition("-")
    if dash and table in TABLES:
        return file.with_name(f"{table}.h")
    return file.with_suffix(".h")


def may_use(layers: list[str], file: Path, used: Path) -> bool:
    def depth(path: Path) -> int:
        if str(path).startswith(COMMON):
            return len(layers)
        return layers.index(str(path.parent))

    if file.parent == used.parent == COMMANDS:
        command = file.stem.partition("-")[0]
        return used == header_of(file) or used.stem.startswith(f"{command}-")
    return depth(used) >= depth(file)


def faults(sources: Path, objects: Path) -> Iterator[str]:
    files = [path.relative_to(sources) for path in sources.rglob("*.[ch]")
             if not path.stem.endswith("_test")]
    uses: dict[Path, set[Path]] = {file: set() for file in files}
    units = {file: objects / file.with_suffix(".o") for file in files
             if file.suffix == ".c" and file.suffixes[0] != ".mod"}
    owner = {name: file for file, path in units.items()
             for name in symbols(path, "--defined-only")}
    if not owner:
        yield f"{objects} has no objects"

    for file, path in units.items():
        uses[file] |= {owner[name] for name in symbols(path, "-u")
                       if name in owner}
    for file in files:
        for name in re.findall(r'#include "(.*)"',
                               (sources / file).read_text()):
            uses[file].add(file.parent / name if file.parent / name in uses
                           else Path(name))

    for name, file in owner.items():
        header = sources / header_of(file)
        if not header.exists() or name not in header.read_text():
            yield f"{header} should declare {name}"
    for file in files:
        for used in uses[file]:
            if not (used in uses
                    and may_use(LAYERS[sources.name], file, used)):
                yield f"{file} uses {used}, which is not below it"
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        yield "a circle: " + " <- ".join(map(str, error.args[1]))


if __name__ == "__main__":
    sys.exit("\n".join(faults(*map(Path, sys.argv[1:]))) or None)
