# SPDX-License-Identifier: GPL-2.0
"""Compare the panel that a program asks for with the panels that exist."""

from __future__ import annotations

import errno
import sys
from contextlib import suppress
from typing import Any, NamedTuple

from ._advice import warn
from ._find import DOCTOR
from ._wiring import Wiring, find, pins_of, wiring_of
from .panel import Panel

# These are RPi.GPIO's two pin numbering modes.
BOARD, BCM = 10, 11

# These are the header pins of GPIO 0, 1 and so on, on a Raspberry Pi.
POSITIONS = (27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36,
             11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13)
GPIO_AT = {position: gpio for gpio, position in enumerate(POSITIONS)}

# _users maps each device file to the requests that got it, by address.
_users: dict[str, dict[int | None, Request]] = {}


class Request(NamedTuple):
    """The values that the program passed, without the library's defaults."""
    address: int | None = None
    port: int | None = None
    backpack: str | None = None
    # The order is RS, E, D4 to D7, and then R/W if it is connected.
    pins: tuple[int, ...] = ()
    by_position: bool = False
    columns: int | None = None
    rows: int | None = None
    backlight_pin: int | None = None
    active_low: bool = False

    def gpios(self) -> tuple[int | None, ...]:
        return tuple(GPIO_AT.get(pin) if self.by_position else pin
                     for pin in self.pins)

    def fits(self, file: str, panel: Panel) -> bool:
        found, pins = wiring_of(file), pins_of(file)
        sizes = [(panel.columns, panel.rows)]
        if panel.split_row:
            sizes.append((panel.columns // 2, 2))

        if not any(self.columns in (None, columns)
                   and self.rows in (None, rows) for columns, rows in sizes):
            return False
        if not found.on_i2c and not pins:
            # A container may not show how the panel is wired.
            return True
        return (self.gpios() == pins[:len(self.pins)]
                and self.address in (None, found.address)
                and self.port in (None, found.port))

    def advice(self) -> str:
        """Return what to do to set this panel up."""
        if self.backpack not in (None, "mcp23008"):
            return ("write a device-tree node for it, because lcdctl setup "
                    f"does not support an {str(self.backpack).upper()}")

        light = self.backlight_pin if self.pins else None
        if light is not None and self.by_position:
            light = GPIO_AT.get(light)
        return f"run '{self._command(light)}'" + (
            ", and then add bl_active_low to its line in config.txt"
            if light is not None and self.active_low else "")

    def _command(self, light: int | None) -> str:
        words = ["sudo lcdctl setup --write"]
        if self.pins:
            words += ["--header-pins" if self.by_position else "--pins",
                      ",".join(map(str, self.pins))]
        if light is not None:
            words += ["--backlight-pin", str(light)]
        if self.port is not None:
            words += ["--bus", str(self.port)]
        if isinstance(self.address, int):
            words += ["--address", f"{self.address:#04x}"]
        if self.backpack:
            words += ["--backpack", self.backpack]
        # There are two types of 16x1. Without --size, setup asks which it is.
        if self.columns and self.rows and (self.columns, self.rows) != (16, 1):
            words += ["--size", f"{self.columns}x{self.rows}"]
        return " ".join(words)


def numbered(*pins: Any) -> tuple[int, ...]:
    """Return pins, or () if one is missing or is a name like "P8_8"."""
    return pins if all(isinstance(pin, int) for pin in pins) else ()


def set_numbering(mode: int) -> None:
    """Set RPi.GPIO's numbering mode, as the original libraries do.

    Programs rely on that when they set up a button.
    """
    # A ValueError means that the program has already chosen the other mode.
    with suppress(ValueError):
        if gpio := sys.modules.get("RPi.GPIO"):
            gpio.setmode(mode)


def _describe(file: str, panel: Panel) -> str:
    found, text = wiring_of(file), f"a {panel.columns}x{panel.rows}"
    if found.on_i2c:
        return f"{text} at {found.address:#04x} on bus {found.port}"
    if pins := pins_of(file):
        return f"{text} on GPIO {','.join(map(str, pins))}"
    return text


def panel_for(request: Request, wanted: Wiring) -> Panel:
    """Open the best match for wanted, which includes the defaults."""
    try:
        file = find(wanted)
    except FileNotFoundError:
        if not request.pins and request.address is None:
            raise
        raise OSError(errno.ENOENT, "there is no panel; for the one that this "
                      f"program names, {request.advice()}, or "
                      f"{DOCTOR}") from None
    panel = Panel(file)

    # A default address is checked only when two addresses get the same panel.
    users = _users.setdefault(file, {})
    users[wanted.address] = request
    shared = len(users.keys() - {None}) > 1
    for address, one in list(users.items()):
        if shared:
            one = one._replace(address=address)
        if not one.fits(file, panel):
            warn("this program names a panel that is not set up, and gets "
                 f"{file}, {_describe(file, panel)}. If the program is right, "
                 f"{one.advice()}")
    return panel
