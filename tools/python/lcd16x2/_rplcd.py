# SPDX-License-Identifier: GPL-2.0
"""The behaviour that all of RPLCD's classes share."""

from __future__ import annotations

import operator
import re
from collections.abc import Iterable, Sequence
from contextlib import nullcontext
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from ._advice import Layer
from ._cells import cells, options, rom_code
from ._chip import CLEAR, DISPLAY, ENTRY, HOME, LINE, SHIFT, Chip
from ._wiring import Wiring, find
from .panel import Panel

T = TypeVar("T")

# Most panels have ROM A00, but RPLCD assumes A02. So programs write these
# characters to get A00's arrow, degree sign and block.
MEANT_AS_CODES = {ord(char): rom_code(ord(char)) for char in "~ßÿ"}
SPACES = dict.fromkeys([*range(8, 0x20), *range(0x7F, 0xA0)], " ")

PROPERTIES = ("backlight_enabled", "cursor_mode", "cursor_pos",
              "display_enabled", "text_align_mode", "write_shift_mode")


class LCDConfig(NamedTuple):
    rows: int
    cols: int
    dotsize: int


class Mode(Generic[T]):
    """A property that chooses some bits of one instruction."""

    def __init__(self, opcode: int, choices: dict[T, int]) -> None:
        self.opcode, self.choices = opcode, choices
        self.mask = sum(choices.values())

    def __get__(self, lcd: BaseCharLCD, owner: object = None) -> T:
        bits = lcd._modes[self.opcode] & self.mask
        return next(name for name, value in self.choices.items()
                    if value == bits)

    def __set__(self, lcd: BaseCharLCD, value: T) -> None:
        choice: Any = bool(value) if True in self.choices else value
        if choice not in self.choices:
            raise ValueError(f"{value!r} is not one of {list(self.choices)}")
        with lcd._chip.frame() as chip:
            lcd._modes[self.opcode] &= ~self.mask
            lcd._modes[self.opcode] |= self.choices[choice]
            chip.instruction(self.opcode | lcd._modes[self.opcode])


class BaseCharLCD(Layer):
    text_align_mode = Mode(ENTRY, {"left": 2, "right": 0})
    write_shift_mode = Mode(ENTRY, {"cursor": 0, "display": 1})
    display_enabled = Mode(DISPLAY, {True: 4, False: 0})
    cursor_mode = Mode(DISPLAY, {"hide": 0, "line": 2, "blink": 1})

    def __init__(self, cols: int = 20, rows: int = 4, dotsize: int = 8,
                 charmap: str = "A02", auto_linebreaks: bool = True) -> None:
        self.lcd = LCDConfig(operator.index(rows), operator.index(cols),
                             dotsize)
        self.auto_linebreaks = auto_linebreaks
        if charmap not in ("A00", "A02", "ST0B"):
            raise ValueError("the charmap must be A00, A02 or ST0B")
        self._table = SPACES | (MEANT_AS_CODES if charmap == "A02" else {})

        self._chip = Chip(self._open_panel())
        self._modes = {ENTRY: 2, DISPLAY: 4}
        self._row = self._column = 0
        self._just_wrapped = False
        self._written: dict[tuple[int, int], str] = {}
        self._meant: dict[int, str] = {}
        if self.lcd.dotsize == 10 and self._chip.panel.rows == 1:
            self._chip.panel.send("\033[LF")
        self._lit = True

    # Type checkers would allow every attribute if they saw this method.
    if not TYPE_CHECKING:
        def __getattr__(self, name):
            """Give each property the private getter and setter of RPLCD."""
            verb, attribute = name[:5], name[5:]
            if attribute in PROPERTIES and verb == "_get_":
                return lambda: getattr(self, attribute)
            if attribute in PROPERTIES and verb == "_set_":
                return lambda value: setattr(self, attribute, value)
            return object.__getattribute__(self, name)

    def close(self, clear: bool = False) -> None:
        """Wait for the display. As in RPLCD, the object stays usable."""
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
            raise ValueError(f"{place!r} is not a position from (0, 0) "
                             f"to ({rows - 1}, {columns - 1})")
        with self._chip.frame():
            self._move(operator.index(place[0]), operator.index(place[1]))

    def write_string(self, value: Iterable[str]) -> None:
        """Write text. LF keeps the column, and the last row wraps around."""
        pieces = re.findall(r"[\r\n]+|[^\r\n]+", "".join(value))
        table = SPACES if options["unicode"] else self._table

        # A subclass's write() may sleep, to show one letter at a time.
        is_ours = getattr(self.write, "__func__", None) is BaseCharLCD.write
        with self._chip.frame() if is_ours else nullcontext():
            for piece in pieces:
                if piece[0] in "\r\n":
                    self._break(piece)
                    continue
                for cell in cells(piece.translate(table)):
                    (self._put if is_ours else self._put_by_write)(cell)

    def write(self, value: int) -> None:
        """Write a ROM code, or a row of a glyph."""
        with self._chip.frame() as chip:
            if chip.in_glyphs:
                chip.data(value)
            else:
                self._put(self._meant.get(value) or rom_code(value & 0xFF))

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
        """Shift the display right, or left if amount is negative."""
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
        self._chip.byte(value)

    def _open_panel(self) -> Panel:
        return Panel(find(Wiring(size=(self.lcd.cols, self.lcd.rows))))

    def _move(self, row: int, column: int) -> None:
        self._row, self._column = row, column
        if self._chip.panel.rows * self._chip.panel.columns > 2 * LINE:
            self._chip.seek(row, column)
        else:
            self._chip.seek(row % 2, row // 2 * self.lcd.cols + column)

    def _row_start(self) -> int:
        return 0 if self.text_align_mode == "left" else self.lcd.cols - 1

    def _break(self, breaks: str) -> None:
        # A full row has already wrapped, so a CR LF after it is dropped.
        if self._just_wrapped:
            breaks = re.sub("\r\n|\n\r", "", breaks)
        with self._chip.frame():
            for char in breaks:
                if char == "\n":
                    self._move((self._row + 1) % self.lcd.rows, self._column)
                else:
                    self._move(self._row, self._row_start())

    def _put_by_write(self, cell: str) -> None:
        """Pass cell through a subclass's write(), which takes one byte."""
        code = ord(cell) & 0xFF
        if cell not in (chr(code), rom_code(code)):
            code = ord(" ")
        outer, self._meant = self._meant, {code: cell}
        try:
            self.write(code)
        finally:
            self._meant = outer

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
