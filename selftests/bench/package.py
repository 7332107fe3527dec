# SPDX-License-Identifier: GPL-2.0
"""In the guest: time the Python package on a 100 kHz backpack."""

import struct
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from importlib import import_module

# These two exist only in the guest.
lcd16x2, rig = import_module("lcd16x2"), import_module("rig")

FRAMES, WARM_UP = 10, 4


def report(what: str, ms: float, goal: float = 0) -> None:
    verdict = f" {'<' if ms < goal else '!'}{goal:g}" if goal else ""
    print(f"{what:52} {ms:9.1f} ms   {verdict}")


def run_time(code: str) -> float:
    """Return the time that code takes in a new interpreter."""
    return 1000 * float(subprocess.check_output([
        sys.executable, "-c", "import time; start = time.monotonic(); "
        f"{code}; print(time.monotonic() - start)"]))


def frame_time(address: int, columns: int, rows: int,
               prepare: Callable[[], Callable[[list[str]], object]]) -> float:
    """Return the time from a call until the display shows its frame."""
    panel = rig.Rig(address, setup=f"columns {columns};rows {rows}")
    send, total = prepare(), 0.0
    for frame in range(WARM_UP + FRAMES):
        text = ["".join(chr(65 + (row + column + frame) % 26 + frame % 2 * 32)
                        for column in range(columns)) for row in range(rows)]
        start = time.monotonic_ns()
        send(text)
        time.sleep(0.3)
        if panel.display() != text or panel.violations():
            sys.exit(f"wrong frame: {panel.display()} {panel.violations()}")
        changed, = struct.unpack_from("Q", panel.read("state"))
        total += (changed - start) * (frame >= WARM_UP)
    panel.unbind()
    return total / FRAMES / 1e6


def with_show() -> Callable[[list[str]], object]:
    lcd = lcd16x2.Panel()
    return lambda text: lcd.show("\n".join(text))


def with_rplcd(columns: int, rows: int) -> Callable[[list[str]], object]:
    lcd = import_module("lcd16x2.rplcd").CharLCD(cols=columns, rows=rows)
    return lambda text: lcd.write_string("".join(text))


def main() -> None:
    print("\nPython, on a 100 kHz backpack.")
    panel = rig.Rig(0x20)
    report("import lcd16x2", run_time("import lcd16x2"), 25)
    report("  and Panel()", run_time("import lcd16x2; lcd = lcd16x2.Panel()"))
    report("import lcd16x2.rplcd", run_time("import lcd16x2.rplcd"))
    panel.unbind()

    for address, *size in (0x20, 16, 2), (0x24, 20, 4):
        columns, rows = size
        report(f"show(), {columns}x{rows}",
               frame_time(address, columns, rows, with_show))
        report(f"rplcd's write_string(), {columns}x{rows}",
               frame_time(address, columns, rows,
                          partial(with_rplcd, columns, rows)))


main()
