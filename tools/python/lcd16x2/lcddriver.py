# SPDX-License-Identifier: GPL-2.0
"""A replacement for I2C_LCD_driver.py, lcddriver.py and "drivers".

As in the originals, a character up to 255 is a ROM code. The driver draws any
other character. lcd16x2.use_unicode() changes that.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from . import _chip
from ._advice import Layer, Unsupported
from ._cells import options, rom_code
from ._names import *  # noqa: F401, F403
from ._request import Request, panel_for
from ._wiring import Wiring

# These are used only to choose among several panels.
I2CBUS = 1
ADDRESS = _DEFAULT_ADDRESS = 0x27

Rs, LCD_BACKLIGHT, LCD_NOBACKLIGHT = 1, 8, 0
ROW_ADDRESSES = dict(enumerate(_chip.ROW_STARTS, 1))

# A fork of RPi_I2C_driver.py has Arduino's methods in place of the usual ones.
_FORK = "the RPi_I2C_driver.py that has lcd(0x27, 16, 2) and print()"
_FORK_METHODS = """print setCursor home cursor noCursor blink noBlink display
    noDisplay scrollDisplayLeft scrollDisplayRight leftToRight rightToLeft
    autoscroll noAutoscroll createChar""".split()
_FORK_ADVICE = ("use lcd16x2.Panel(), or lcd() and lcd_display_string() with "
                "its line and pos arguments")


class Backpack:
    """Programs write to this object directly to switch the backlight."""

    def __init__(self, owner: Lcd) -> None:
        self._owner = owner

    def write_cmd(self, cmd: int) -> None:
        self._owner.backlight(bool(cmd & LCD_BACKLIGHT))


class Lcd(Layer):
    """Lines count from 1, and positions in them from 0."""

    def __init__(self, addr: int | None = None, port: int | None = None,
                 *size: int) -> None:
        if size:
            raise Unsupported(_FORK, _FORK_ADVICE)
        addr = addr or (None if ADDRESS == _DEFAULT_ADDRESS else ADDRESS)
        self._chip = _chip.Chip(panel_for(Request(addr, port), Wiring(
            True, addr or ADDRESS, I2CBUS if port is None else port)))
        self.lcd = self.lcd_device = self.device = Backpack(self)
        self.lcd_backlight(1)

    # Type checkers would allow every attribute if they saw this method.
    if not TYPE_CHECKING:
        def __getattr__(self, name):
            if name in _FORK_METHODS:
                raise Unsupported(_FORK, _FORK_ADVICE)
            return object.__getattribute__(self, name)

    def lcd_display_string(self, string: str, line: int = 1,
                           pos: int = 0) -> None:
        with self._chip.frame() as chip:
            self._relight()
            if line in ROW_ADDRESSES:
                chip.instruction(_chip.SET_DDRAM + ROW_ADDRESSES[line] + pos)
            chip.text(_chip.coded(string))

    lcd_display_string_pos = lcd_display_string

    def lcd_display_extended_string(self, string: str, line: int = 1) -> None:
        """Like lcd_display_string(), but {0xDF} stands for a ROM code."""
        char = rom_code if options["unicode"] else chr
        self.lcd_display_string(
            re.sub(r"(?i)\{0x([0-9a-f]{2})\}",
                   lambda code: char(int(code[1], 16)), string), line)

    def lcd_clear(self) -> None:
        self.lcd_write(_chip.CLEAR)

    def lcd_write(self, cmd: int, mode: int = 0) -> None:
        """Send an instruction, or a data byte if mode is Rs."""
        self._relight()
        self._chip.byte(cmd, mode & Rs)

    def lcd_write_char(self, charvalue: int, mode: int = Rs) -> None:
        self.lcd_write(charvalue, mode)

    def lcd_load_custom_chars(self, fontdata: Iterable[Iterable[int]]) -> None:
        """Define glyphs of eight rows each, starting at slot 0."""
        with self._chip.frame() as chip:
            self._relight()
            chip.draw(0, [row for glyph in fontdata for row in glyph])

    def lcd_backlight(self, state: float | str) -> None:
        """Switch the backlight on with 1 or "on", or off with 0 or "off"."""
        self._chip.panel.backlight = state != 0 and (
            str(state).lower() not in ("0", "false", "off"))
        self._dark_until_used = False

    def backlight(self, state: float | str) -> None:
        """Like lcd_backlight(), but any other call switches it on again."""
        self.lcd_backlight(state)
        self._dark_until_used = True

    # Some copies of lcddriver.py have these names instead.
    display_string, clear, write = lcd_display_string, lcd_clear, lcd_write

    def backlight_on(self) -> None:
        self.backlight(1)

    def backlight_off(self) -> None:
        self.backlight(0)

    def display_on(self) -> None:
        self.lcd_write(_chip.DISPLAY | 4)

    def display_off(self) -> None:
        self.lcd_write(_chip.DISPLAY)

    def _relight(self) -> None:
        if self._dark_until_used:
            self.lcd_backlight(1)


lcd = Lcd


class CustomCharacters:
    """Set char_1_data to char_8_data to eight rows such as "10001"."""

    char_1_data: Sequence[str]
    char_2_data: Sequence[str]
    char_3_data: Sequence[str]
    char_4_data: Sequence[str]
    char_5_data: Sequence[str]
    char_6_data: Sequence[str]
    char_7_data: Sequence[str]
    char_8_data: Sequence[str]

    def __init__(self, lcd: Lcd) -> None:
        self.lcd = lcd
        for number in range(1, 9):
            box = ["11111", *["10001"] * 6, "11111"]
            setattr(self, f"char_{number}_data", box)

    def load_custom_characters_data(self) -> None:
        self.lcd.lcd_load_custom_chars(
            [int(row, 2) for row in getattr(self, f"char_{number}_data")[:8]]
            for number in range(1, 9))
