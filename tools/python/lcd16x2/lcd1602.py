# SPDX-License-Identifier: GPL-2.0
"""A replacement for SunFounder's and Freenove's LCD1602.py.

The functions are SunFounder's, and the class CharLCD1602 is Freenove's.
"""

from __future__ import annotations

from typing import NoReturn

from ._advice import Layer, Unsupported, warn
from ._chip import CLEAR, ROW_STARTS, SET_DDRAM, Chip, coded
from ._request import Request, panel_for
from ._wiring import Wiring

_chip: Chip | None = None
_request = Request()
_dark_once_used = False


def _open(request: Request) -> Chip:
    return Chip(panel_for(request, Wiring(True, request.address or 0x27, 1)))


def _write(chip: Chip, x: int, y: int, text: str) -> None:
    with chip.frame():
        chip.instruction(SET_DDRAM | ROW_STARTS[min(max(y, 0), 1)]
                         + min(max(x, 0), 15))
        chip.text(coded(text))


def _use() -> Chip:
    """Programs ignore the result of init(), so errors are raised here."""
    global _chip, _dark_once_used
    if not _chip:
        _chip = _open(_request)
    if _dark_once_used:
        _chip.panel.backlight = _dark_once_used = False
    return _chip


def init(addr: int | None = None, bl: int = 1) -> bool:
    """Return True if a panel responds.

    Unless bl is 1, the next call switches the backlight off.
    """
    global _chip, _request, _dark_once_used
    _chip, _request, _dark_once_used = None, Request(addr), False
    try:
        openlight()
        _use().panel.wait()
    except OSError as error:
        warn(str(error.strerror))
        return False
    _dark_once_used = bl != 1
    return True


def write(x: int, y: int, str: str) -> None:
    """Write text. The position is clamped to a 16x2 panel."""
    _write(_use(), x, y, str)


def clear() -> None:
    send_command(CLEAR)


def send_command(comm: int) -> None:
    _use().byte(comm)


def send_data(data: int) -> None:
    _use().byte(data, True)


def openlight() -> None:
    _use().panel.backlight = True


def closelight() -> None:
    _use().panel.backlight = False


def print_lcd(*args: object, **named: object) -> NoReturn:
    """A third LCD1602.py has this function and the next two."""
    raise Unsupported("the LCD1602.py that has print_lcd()",
                      "use init(), write(x, y, text) and clear() in place of "
                      "init_lcd(), print_lcd() and clear_lcd()")


init_lcd = clear_lcd = print_lcd


class CharLCD1602(Layer):
    """The panel is opened when it is first used."""

    def __init__(self) -> None:
        self._request = Request()
        self._chip: Chip | None = None

    def init_lcd(self, addr: int | None = None, bl: int = 1) -> bool:
        """Clear the screen. Programs may call this before each message."""
        if addr != self._request.address:
            self._request, self._chip = Request(addr), None
        self._use().panel.backlight = bl == 1
        self.clear()
        return True

    def write(self, x: int, y: int, str: str) -> None:
        """Write text. The position is clamped to a 16x2 panel."""
        _write(self._use(), x, y, str)

    def display_num(self, x: int, y: int, num: int) -> None:
        """Write one ROM code."""
        with self._use().frame():
            self.send_command(SET_DDRAM + ROW_STARTS[1] * y + x)
            self.send_data(num)

    def clear(self) -> None:
        self.send_command(CLEAR)

    def send_command(self, comm: int) -> None:
        self._use().byte(comm)

    def send_data(self, data: int) -> None:
        self._use().byte(data, True)

    def backlight_on(self) -> None:
        self._use().panel.backlight = True

    def backlight_off(self) -> None:
        self._use().panel.backlight = False

    openlight = backlight_on

    def _use(self) -> Chip:
        self._chip = self._chip or _open(self._request)
        return self._chip


lcd1602 = CharLCD1602()
