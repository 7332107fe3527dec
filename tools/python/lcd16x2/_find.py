# SPDX-License-Identifier: GPL-2.0
"""Choosing among the panels."""

from __future__ import annotations

import errno
import os
import re
import struct
from pathlib import Path
from typing import NamedTuple

NAMES = "lcd[0-9]*x[0-9]*"
DOCTOR = "'sudo lcdctl doctor' tells you why"


class Wiring(NamedTuple):
    """What tells panels apart, the weightiest first. None is unknown."""
    on_i2c: bool | None = None
    address: int | None = None
    port: int | None = None
    enable_pin: int | None = None
    size: tuple[int, int] | None = None


def wiring_of(node: str) -> Wiring:
    name = os.path.basename(node)
    device = os.path.realpath(f"/sys/class/misc/{name}/device")
    columns, rows = re.findall(r"\d+", name)[:2]
    size = int(columns), int(rows)

    if client := re.search(r"/(\d+)-([0-9a-f]{4})$", device):
        return Wiring(True, int(client[2], 16), int(client[1]), size=size)
    pins = pins_of(node)
    return Wiring(False, enable_pin=pins[1] if pins else None, size=size)


def pins_of(node: str) -> tuple[int, ...]:
    """RS, E, D4 to D7 and any R/W; or none, if no device tree tells."""
    tree = Path("/sys/class/misc", os.path.basename(node), "device/of_node")

    def lines(name: str) -> list[int]:
        try:
            cells = (tree / f"{name}-gpios").read_bytes()
            return [pin for _, pin, _ in struct.iter_unpack(">3I", cells)]
        except (OSError, struct.error):
            return []

    pins = lines("rs") + lines("enable")[:1] + lines("data")[-4:]
    return (*pins, *lines("rw")) if len(pins) == 6 else ()


def _nodes(folder: str) -> list[str]:
    names = sorted(path.name for path in Path(folder).glob(NAMES))
    return [f"/dev/{name}" for name in names
            if Path("/dev", name).is_char_device()]


def find(wanted: Wiring | None = None) -> str:
    """The node of the first panel, or of the first that is most as wanted."""
    def likeness(node: str) -> list[bool]:
        if not wanted:
            return []
        return [ours is not None and ours == theirs
                for ours, theirs in zip(wanted, wiring_of(node))]

    # Any file can have such a name in /dev, so sysfs comes first. But a
    # container may have a node under another name, or no sysfs.
    nodes = _nodes("/sys/class/misc") or _nodes("/dev")
    if not nodes:
        raise OSError(errno.ENOENT, f"there is no panel; {DOCTOR}")
    return max(nodes, key=likeness)
