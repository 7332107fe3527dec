# SPDX-License-Identifier: GPL-2.0
"""Emulate the controller's addresses, entry mode and display shift.

Older libraries expect these. Raw ioctls could write ROM codes, but only
write() can draw other characters and skip unchanged cells. So addresses are
translated into escape sequences.
"""

from __future__ import annotations

import operator
import re
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from ._cells import cells, options, rom_code
from .panel import Panel

CLEAR, HOME, ENTRY, DISPLAY, SHIFT, FUNCTION, SET_CGRAM, SET_DDRAM = (
    1 << bit for bit in range(8))
LINE = 40
CGRAM_SIZE = 64

# These are the row addresses of a 20x4, which most libraries assume.
ROW_STARTS = 0x00, 0x40, 0x14, 0x54

# A loop without sleep() relies on a slow bus to set its speed, so writes are
# slowed down to this rate after a short burst.
SECONDS_PER_CELL = 0.001
BURST_SECONDS = 0.2


def coded(text: Iterable[str]) -> Iterator[int | str]:
    """Yield a ROM code for each cell, or a character if it is above 255."""
    if options["unicode"]:
        yield from cells("".join(text))
        return

    # Accents stay with their letters.
    for code, other in re.findall(
            "([\0-\xff](?![\u0300-\u036f]))|(.[^\0-\xff]*)", "".join(text),
            re.DOTALL):
        yield from map(ord, code)
        yield from cells(other)


class Chip:
    """Call the methods inside frame(), which sends them as one write."""

    def __init__(self, panel: Panel) -> None:
        self.panel = panel
        self._lock = threading.RLock()
        self._depth = 0
        self._pending: list[str] = []
        self._due = 0.0
        # A 40x4 has four DDRAM lines. On other panels, rows 2 and 3 continue
        # the first two lines.
        self._line = self._offset = 0
        self._step = 1
        # These are the CGRAM addresses of the program and of the driver.
        self._glyph_row = self._sent_glyph_row = 0
        self._auto_shift = self.in_glyphs = self._has_cursor = False
        # These are the left shifts that the program wants and that the driver
        # has been sent.
        self._shift = self._sent_shift = 0
        panel.send("\033c")

    @contextmanager
    def frame(self) -> Iterator[Chip]:
        with self._lock:
            self._depth += 1
            try:
                yield self
            finally:
                self._depth -= 1
                if not self._depth:
                    self._flush()
                    time.sleep(max(self._due - time.monotonic(), 0))

    def seek(self, line: int, offset: int) -> None:
        """Set the address. One that has no RAM moves to the next line."""
        line, offset = operator.index(line), operator.index(offset)
        self.in_glyphs = False
        self._line, self._offset = (line, offset) if offset < LINE else (
            line ^ 1, 0)

    def put(self, cell: str) -> None:
        """Write one cell at the DDRAM address, as the entry mode says."""
        self.in_glyphs = False
        if not self._goto(self._sent_shift):
            # Text can be written only to visible cells, so shift this one into
            # view. The same write undoes the shift before it is displayed.
            self._shift_to(self._shift + (self._offset - self._shift) % LINE)
        if goto := self._goto(self._sent_shift):
            self._pending.append(goto + cell)
        self._advance(self._step)
        self._shift += self._step * self._auto_shift
        self._due = SECONDS_PER_CELL + max(
            self._due, time.monotonic() - BURST_SECONDS)

    def data(self, byte: int) -> None:
        if self.in_glyphs:
            if self._sent_glyph_row != self._glyph_row:
                self.instruction(SET_CGRAM | self._glyph_row)
            self.panel.write_data(byte & 0x1F)
            # The driver's entry mode is always to increment.
            self._sent_glyph_row = (self._glyph_row + 1) % CGRAM_SIZE
            self._advance(self._step)
        else:
            self.put(rom_code(byte & 0xFF))

    def text(self, text: Iterable[int | str]) -> None:
        """Write the cells that coded() yields."""
        for cell in text:
            if isinstance(cell, int):
                self.data(cell)
            else:
                self.put(cell)

    def byte(self, value: int, is_data: int = 0) -> None:
        """Send one byte, in the current frame or in a new one."""
        with self.frame():
            (self.data if is_data else self.instruction)(value)

    def draw(self, slot: int, rows: Iterable[int]) -> None:
        """Write glyph rows from slot on, and keep the DDRAM address."""
        self.instruction(SET_CGRAM | slot << 3)
        try:
            for row in rows:
                self.panel.write_data(row & 0x1F)
        finally:
            self.in_glyphs = False

    def instruction(self, code: int) -> None:
        """Run an instruction. The driver owns Function Set, so skip it."""
        code &= 0xFF
        opcode = 1 << code.bit_length() >> 1

        if opcode == SET_DDRAM:
            self.seek(code >> 6 & 1, code & 0x3F)
        elif opcode == SHIFT and code & 8:
            self._shift += -1 if code & 4 else 1
        elif opcode == SHIFT:
            self._advance(1 if code & 4 else -1)
        elif opcode == ENTRY:
            self._step = 1 if code & 2 else -1
            self._auto_shift = bool(code & 1)
        elif opcode == DISPLAY:
            self._flush()
            self.panel.instruction(code)
            self._has_cursor = bool(code & 3)
        elif opcode == SET_CGRAM:
            self._flush()
            self.panel.instruction(code)
            self.in_glyphs = True
            self._glyph_row = self._sent_glyph_row = code % CGRAM_SIZE
        elif opcode in (CLEAR, HOME):
            if opcode == CLEAR:
                self._pending, self._step = ["\f"], 1
            elif self._shift or self._sent_shift:
                self._flush()
                self.panel.instruction(HOME)
            self._shift = self._sent_shift = 0
            self.seek(0, 0)

    def _advance(self, step: int) -> None:
        if self.in_glyphs:
            self._glyph_row = (self._glyph_row + step) % CGRAM_SIZE
        else:
            carry, self._offset = divmod(self._offset + step, LINE)
            self._line ^= carry & 1

    def _goto(self, shift: int) -> str:
        """Return the escape that moves to the address, if it is visible."""
        panel, place = self.panel, (self._offset - shift) % LINE
        width = panel.columns // 2 if panel.split_row else panel.columns
        lap, column = divmod(place, width)
        row = self._line + 2 * lap
        if panel.split_row and not lap:
            row, column = 0, column + self._line * width
        return f"\033[{row + 1};{column + 1}H" if row < panel.rows else ""

    def _shift_to(self, shift: int) -> None:
        by, self._sent_shift = shift - self._sent_shift, shift
        self._pending.append("\033[LL" * by + "\033[LR" * -by)

    def _flush(self) -> None:
        self._shift_to(self._shift)
        goto = "" if self.in_glyphs else self._goto(self._shift)
        text, self._pending = "".join(self._pending) + goto, []
        self.panel.send(text)
        if self._has_cursor and not goto and not self.in_glyphs:
            self.panel.instruction(
                SET_DDRAM | self._line % 2 << 6 | self._offset)
