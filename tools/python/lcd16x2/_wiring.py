# SPDX-License-Identifier: GPL-2.0
"""Choose a panel by how it is wired, for the compatibility layers."""

from __future__ import annotations

import os
import re
import struct
from typing import NamedTuple

from ._find import CLASS, find_all, i2c_client_of


class Wiring(NamedTuple):
    """A panel's properties, the most important first. None means unknown."""
    on_i2c: bool | None = None
    address: int | None = None
    port: int | None = None
    enable_pin: int | None = None
    size: tuple[int, int] | None = None


def wiring_of(file: str) -> Wiring:
    columns, rows = re.findall(r"\d+", os.path.basename(file))[:2]
    size = int(columns), int(rows)

    port, address = i2c_client_of(file)
    if address is not None:
        return Wiring(True, address, port, size=size)
    pins = pins_of(file)
    return Wiring(False, enable_pin=pins[1] if pins else None, size=size)


def pins_of(file: str) -> tuple[int, ...]:
    """Return the GPIOs of RS, E, D4 to D7 and R/W, or () if unknown."""
    tree = f"{CLASS}/{os.path.basename(file)}/device/of_node"

    def lines(name: str) -> list[int]:
        try:
            with open(f"{tree}/{name}-gpios", "rb") as gpios:
                cells = gpios.read()
            return [pin for _, pin, _ in struct.iter_unpack(">3I", cells)]
        except (OSError, struct.error):
            return []

    pins = lines("rs") + lines("enable")[:1] + lines("data")[-4:]
    return (*pins, *lines("rw")) if len(pins) == 6 else ()


def find(wanted: Wiring) -> str:
    """Return the device file of the first panel that best matches wanted."""
    def similarity(file: str) -> list[bool]:
        return [ours is not None and ours == theirs
                for ours, theirs in zip(wanted, wiring_of(file))]

    return max(find_all(), key=similarity)
