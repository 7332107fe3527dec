# SPDX-License-Identifier: GPL-2.0
"""A replacement for rpi_lcd: from lcd16x2.rpi_lcd import LCD"""

from __future__ import annotations

from ._advice import Layer
from ._chip import CLEAR, ROW_STARTS, SET_DDRAM, Chip, coded
from ._request import Request, panel_for
from ._wiring import Wiring

LINES = {line: SET_DDRAM | start for line, start in enumerate(ROW_STARTS, 1)}


class LCD(Layer):
    """Lines count from 1. The defaults describe a 20x4 at 0x27."""

    def __init__(self, address: int | None = None, bus: int | None = None,
                 width: int | None = None, rows: int | None = None,
                 backlight: bool = True) -> None:
        self.address = address or 0x27
        self.width, self.rows = width or 20, rows or 4
        self._chip = Chip(panel_for(
            Request(address, bus, columns=width, rows=rows),
            Wiring(True, self.address, 1 if bus is None else bus,
                   size=(self.width, self.rows))))
        self.backlight(backlight)

    def text(self, text: str, line: int, align: str = "left") -> None:
        """Replace a line. Words that do not fit go to the lines below."""
        with self._chip.frame() as chip:
            while True:
                first, text = self.get_text_line(text)
                cells = list(coded(first))[:self.width]
                # Round the padding in the same way as str.center().
                mark = "x" * len(cells)
                left = {"right": mark.rjust, "center": mark.center}.get(
                    align, mark.ljust)(self.width).find(mark)
                chip.instruction(LINES.get(line, SET_DDRAM))
                chip.text([*b" " * left, *cells,
                           *b" " * (self.width - left - len(cells))])
                line += 1
                if not text or line > self.rows:
                    break

    def get_text_line(self, text: str) -> tuple[str, str]:
        """Return the words that fit in a line, and the remaining text."""
        if len(text) <= self.width:
            return text, ""
        words, space, _ = text[:self.width + 1].rpartition(" ")
        first = words if space else text[:self.width]
        return first, text[len(first):].strip()

    def write(self, byte: int, mode: int = 0) -> None:
        """Send an instruction, or a data byte if mode is 1."""
        self._chip.byte(byte, mode & 1)

    def clear(self) -> None:
        self.write(CLEAR)

    def backlight(self, turn_on: bool = True) -> None:
        self.backlight_status = self._chip.panel.backlight = turn_on
