# SPDX-License-Identifier: GPL-2.0
"""In place of RPLCD: from lcd16x2.rplcd import CharLCD"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Generic, NamedTuple, TypeVar

from ._cells import cells, rom_code
from ._chip import CLEAR, DISPLAY, ENTRY, HOME, LINE, SHIFT, Chip
from ._find import Wiring, find
from .panel import Panel

T = TypeVar("T")

# The parameters of RPLCD's three constructors, in order.
GLASS = "cols rows dotsize charmap auto_linebreaks"
I2C = f"i2c_expander address expander_params port {GLASS} backlight_enabled"
GPIO = ("numbering_mode pin_rs pin_rw pin_e pins_data pin_backlight "
        f"backlight_mode backlight_enabled {GLASS} compat_mode")
PIGPIO = ("pi pin_rs pin_rw pin_e pin_e2 pins_data pin_backlight "
          "backlight_mode backlight_pwm backlight_enabled pin_contrast "
          f"contrast_mode contrast_pwm contrast {GLASS}")
BY_HEADER_POSITION = 10

# Most panels have ROM A00, and RPLCD assumes A02. So programs write these
# for the arrow, the degree sign and the block that have their codes there.
MEANT_AS_CODES = {ord(char): rom_code(ord(char)) for char in "~ßÿ"}
BLANKS = dict.fromkeys([*range(8, 0x20), *range(0x7F, 0xA0)], " ")


class LCDConfig(NamedTuple):
    rows: int
    cols: int
    dotsize: int


class Mode(Generic[T]):
    """A property that chooses some bits of one instruction."""

    def __init__(self, kind: int, choices: dict[T, int]) -> None:
        self.kind, self.choices = kind, choices
        self.mask = sum(choices.values())

    def __get__(self, lcd: CharLCD, owner: object = None) -> T:
        bits = lcd._modes[self.kind] & self.mask
        return next(name for name, its in self.choices.items() if its == bits)

    def __set__(self, lcd: CharLCD, value: T) -> None:
        choice: Any = bool(value) if True in self.choices else value
        if choice not in self.choices:
            raise ValueError(f"{value!r} is none of {list(self.choices)}")
        with lcd._chip.frame() as chip:
            lcd._modes[self.kind] &= ~self.mask
            lcd._modes[self.kind] |= self.choices[choice]
            chip.instruction(self.kind | lcd._modes[self.kind])


def by_name(args: tuple[Any, ...], named: dict[str, Any]) -> dict[str, Any]:
    first = args[0] if args else None
    names = (I2C if isinstance(first, str) else
             GPIO if first is None or isinstance(first, int) else PIGPIO)
    given = dict(zip(names.split(), args))
    for name in named:
        if name in given or name not in f"{I2C} {GPIO} {PIGPIO}".split():
            raise TypeError(f"CharLCD() cannot take {name!r} here")
    if len(args) > len(given):
        raise TypeError("CharLCD() got too many arguments")
    return given | named


class CharLCD:
    """Takes the arguments of RPLCD.i2c, RPLCD.gpio or RPLCD.pigpio.

    Those for the wiring only choose among several panels.
    """

    text_align_mode = Mode(ENTRY, {"left": 2, "right": 0})
    write_shift_mode = Mode(ENTRY, {"cursor": 0, "display": 1})
    display_enabled = Mode(DISPLAY, {True: 4, False: 0})
    cursor_mode = Mode(DISPLAY, {"hide": 0, "line": 2, "blink": 1})

    def __init__(self, *args: Any, **named: Any) -> None:
        get = by_name(args, named).get
        self.lcd = LCDConfig(get("rows", 4), get("cols", 20),
                             get("dotsize", 8))
        self.auto_linebreaks: bool = get("auto_linebreaks", True)
        self.contrast: float = get("contrast", 0.5)
        charmap = get("charmap", "A02")
        if charmap not in ("A00", "A02", "ST0B"):
            raise ValueError("the charmap is A00, A02 or ST0B")
        self._table = BLANKS | (MEANT_AS_CODES if charmap == "A02" else {})

        on_i2c = get("address") is not None
        by_gpio_number = get("numbering_mode") != BY_HEADER_POSITION
        self._chip = Chip(Panel(find(Wiring(
            on_i2c, get("address"), get("port", 1) if on_i2c else None,
            get("pin_e") if by_gpio_number else None,
            (self.lcd.cols, self.lcd.rows)))))
        self._modes = {ENTRY: 2, DISPLAY: 4}
        self._row = self._column = 0
        self._just_wrapped = False
        self._written: dict[tuple[int, int], str] = {}
        if self.lcd.dotsize == 10 and self._chip.panel.rows == 1:
            self._chip.panel.send("\033[LF")
        self.backlight_enabled = get("backlight_enabled", True)

    def close(self, clear: bool = False) -> None:
        """As with RPLCD on a backpack, the object still works afterwards."""
        if clear:
            self.clear()
        self._chip.panel.wait()

    @property
    def backlight_enabled(self) -> bool:
        return self._lit

    @backlight_enabled.setter
    def backlight_enabled(self, lit: bool) -> None:
        self._lit = self._chip.panel.backlight = bool(lit)

    @property
    def cursor_pos(self) -> tuple[int, int]:
        return self._row, self._column

    @cursor_pos.setter
    def cursor_pos(self, place: Sequence[int]) -> None:
        rows, columns = self.lcd[:2] if self.auto_linebreaks else (4, 64)
        if not isinstance(place, Sequence) or len(place) != 2 or (
                place[0] not in range(rows) or place[1] not in range(columns)):
            raise ValueError(f"{place!r} is no (row, column) from (0, 0) "
                             f"to ({rows - 1}, {columns - 1})")
        with self._chip.frame():
            self._move(place[0], place[1])

    def write_string(self, value: str) -> None:
        """LF keeps the column, and the first row follows the last."""
        with self._chip.frame():
            for piece in re.findall(r"[\r\n]+|[^\r\n]+", value):
                if piece[0] in "\r\n":
                    self._break(piece)
                    continue
                for cell in cells(piece.translate(self._table)):
                    self._put(cell)

    def write(self, value: int) -> None:
        """Write a code of the ROM, or a row of a glyph."""
        with self._chip.frame() as chip:
            if chip.in_glyphs:
                chip.data(value)
            else:
                self._put(rom_code(value & 0xFF))

    def cr(self) -> None:
        self.write_string("\r")

    def lf(self) -> None:
        self.write_string("\n")

    def crlf(self) -> None:
        self.write_string("\r\n")

    def clear(self) -> None:
        with self._chip.frame() as chip:
            chip.instruction(CLEAR)
            self._written.clear()
            self._move(0, 0)

    def home(self) -> None:
        with self._chip.frame() as chip:
            chip.instruction(HOME)
            self._move(0, 0)

    def shift_display(self, amount: int) -> None:
        """To the right, or if negative to the left."""
        with self._chip.frame() as chip:
            for _ in range(abs(amount) % LINE):
                chip.instruction(SHIFT | (0xC if amount > 0 else 0x8))

    def create_char(self, location: int, bitmap: Sequence[int]) -> None:
        if location not in range(8) or len(bitmap) != 8:
            raise AssertionError("a glyph has 8 rows, in a slot from 0 to 7")
        with self._chip.frame() as chip:
            chip.draw(location, bitmap)
            self._move(*self.cursor_pos)

    def command(self, value: int) -> None:
        with self._chip.frame() as chip:
            chip.instruction(value)

    def _move(self, row: int, column: int) -> None:
        self._row, self._column = row, column
        if self._chip.panel.rows * self._chip.panel.columns > 2 * LINE:
            self._chip.seek(row, column)
        else:
            self._chip.seek(row % 2, row // 2 * self.lcd.cols + column)

    def _row_start(self) -> int:
        return 0 if self.text_align_mode == "left" else self.lcd.cols - 1

    def _break(self, breaks: str) -> None:
        # A full row has already ended, so CR LF after it adds no empty one.
        if self._just_wrapped:
            breaks = re.sub("\r\n|\n\r", "", breaks)
        for char in breaks:
            if char == "\n":
                self._move((self._row + 1) % self.lcd.rows, self._column)
            else:
                self._move(self._row, self._row_start())

    def _put(self, cell: str) -> None:
        place = self.cursor_pos
        self._column += 1 if self.text_align_mode == "left" else -1

        # RPLCD skips a cell that has not changed, and so shifts nothing.
        same = self._written.get(place, " ") == cell
        if place[1] in range(self.lcd.cols):
            self._written[place] = cell
            if same and self.write_shift_mode == "display":
                self._move(*self.cursor_pos)
                cell = ""
        if cell:
            self._chip.put(cell)

        self._just_wrapped = (bool(self.auto_linebreaks)
                              and self._column not in range(self.lcd.cols))
        if self._just_wrapped:
            self._move((self._row + 1) % self.lcd.rows, self._row_start())


@contextmanager
def cursor(lcd: CharLCD, row: int, col: int) -> Iterator[None]:
    lcd.cursor_pos = (row, col)
    yield


@contextmanager
def cleared(lcd: CharLCD) -> Iterator[None]:
    lcd.clear()
    yield
