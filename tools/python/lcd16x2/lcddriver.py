# SPDX-License-Identifier: GPL-2.0
"""In place of I2C_LCD_driver.py, lcddriver.py and the package "drivers".

A character up to 255 is a code of the ROM, as it is there. Others are drawn.
"""

from __future__ import annotations

import re
from collections.abc import Iterable

from . import _chip
from ._cells import cells
from ._find import Wiring, find
from .panel import Panel

# These only choose among several panels.
I2CBUS = 1
ADDRESS = 0x27

# For lcd_write().
LCD_CLEARDISPLAY, LCD_RETURNHOME = _chip.CLEAR, _chip.HOME
LCD_ENTRYMODESET, LCD_DISPLAYCONTROL = _chip.ENTRY, _chip.DISPLAY
LCD_CURSORSHIFT, LCD_FUNCTIONSET = _chip.SHIFT, _chip.FUNCTION
LCD_SETCGRAMADDR, LCD_SETDDRAMADDR = _chip.SET_CGRAM, _chip.SET_DDRAM
LCD_ENTRYLEFT, LCD_ENTRYSHIFTINCREMENT = 2, 1
LCD_DISPLAYON, LCD_CURSORON, LCD_BLINKON = 4, 2, 1
LCD_DISPLAYMOVE, LCD_MOVERIGHT = 8, 4
LCD_8BITMODE, LCD_2LINE, LCD_5x10DOTS = 16, 8, 4
LCD_BACKLIGHT, Rs = 8, 1
LCD_ENTRYRIGHT = LCD_ENTRYSHIFTDECREMENT = LCD_DISPLAYOFF = LCD_CURSOROFF = 0
LCD_BLINKOFF = LCD_CURSORMOVE = LCD_MOVELEFT = LCD_NOBACKLIGHT = 0
LCD_4BITMODE = LCD_1LINE = LCD_5x8DOTS = 0

ROW_ADDRESSES = {1: 0x00, 2: 0x40, 3: 0x14, 4: 0x54}


class Backpack:
    """Programs reach for its port to switch the light."""

    def __init__(self, owner: Lcd) -> None:
        self._owner = owner

    def write_cmd(self, cmd: int) -> None:
        self._owner.backlight(bool(cmd & LCD_BACKLIGHT))


class Lcd:
    """Lines count from 1, and positions in them from 0."""

    def __init__(self, addr: int | None = None,
                 port: int | None = None) -> None:
        self._chip = _chip.Chip(Panel(find(Wiring(
            True, addr or ADDRESS, I2CBUS if port is None else port))))
        self.lcd = self.lcd_device = Backpack(self)
        self.lcd_backlight(1)

    def lcd_display_string(self, string: str, line: int = 1,
                           pos: int = 0) -> None:
        with self._chip.frame() as chip:
            self._relight()
            if line in ROW_ADDRESSES:
                chip.instruction(LCD_SETDDRAMADDR + ROW_ADDRESSES[line] + pos)
            # Accents stay with their letters.
            for code, other in re.findall(
                    "([\0-\xff](?![\u0300-\u036f]))|(.[^\0-\xff]*)",
                    "".join(string), re.DOTALL):
                if code:
                    chip.data(ord(code))
                for cell in cells(other):
                    chip.put(cell)

    lcd_display_string_pos = lcd_display_string

    def lcd_display_extended_string(self, string: str, line: int = 1) -> None:
        """The same, but {0xDF} and the like stand for codes."""
        self.lcd_display_string(
            re.sub(r"(?i)\{0x([0-9a-f]{2})\}",
                   lambda code: chr(int(code[1], 16)), string), line)

    def lcd_clear(self) -> None:
        self.lcd_write(LCD_CLEARDISPLAY)

    def lcd_write(self, cmd: int, mode: int = 0) -> None:
        """Send an instruction, or with the mode Rs a byte of data."""
        with self._chip.frame() as chip:
            self._relight()
            (chip.data if mode & Rs else chip.instruction)(cmd)

    def lcd_write_char(self, charvalue: int, mode: int = Rs) -> None:
        self.lcd_write(charvalue, mode)

    def lcd_load_custom_chars(self, fontdata: Iterable[Iterable[int]]) -> None:
        """Eight rows for each glyph, from slot 0 on."""
        with self._chip.frame() as chip:
            self._relight()
            chip.draw(0, [row for glyph in fontdata for row in glyph])

    def lcd_backlight(self, state: int | str) -> None:
        """1 or "on", 0 or "off"."""
        self._chip.panel.backlight = str(state).lower() not in (
            "0", "false", "off")
        self._dark_until_used = False

    def backlight(self, state: int | str) -> None:
        """The same, but the next call of any other kind lights it again."""
        self.lcd_backlight(state)
        self._dark_until_used = True

    def _relight(self) -> None:
        if self._dark_until_used:
            self.lcd_backlight(1)


lcd = Lcd


class CustomCharacters:
    """Set char_1_data to char_8_data to eight rows such as "10001"."""

    def __init__(self, lcd: Lcd) -> None:
        self.lcd = lcd
        for number in range(1, 9):
            box = ["11111", *["10001"] * 6, "11111"]
            setattr(self, f"char_{number}_data", box)

    def load_custom_characters_data(self) -> None:
        self.lcd.lcd_load_custom_chars(
            [int(row, 2) for row in getattr(self, f"char_{number}_data")[:8]]
            for number in range(1, 9))
