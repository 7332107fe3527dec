# SPDX-License-Identifier: GPL-2.0
"""The Panel class, which uses the driver's write() and ioctl() calls."""

from __future__ import annotations

import errno
import fcntl
import math
import operator
import os
import struct
import sys
import time

from ._advice import warn
from ._cells import cells, wrap
from ._find import DOCTOR, find_all, is_hex, label_of, names_in, resolve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from threading import RLock
    from typing import Any, SupportsIndex, TypeVar

    AnyPanel = TypeVar("AnyPanel", bound="Panel")
else:
    from _thread import RLock

# These numbers come from lcd16x2.h, and never change.
GET_INFO = 0x8040BC00
INSTRUCTION = 0x4001BC01
WRITE_DATA = 0x4001BC02
SET_GLYPH = 0x4018BC05
GET_GLYPH = 0xC018BC06
RELEASE_GLYPH = 0x4004BC07
PRIVATE_SCREEN = 0x4004BC09
CAP_SPLIT_ROW = 0x4
PRIVATE_ON, PRIVATE_LIT = 0x1, 0x2

LEGACY_DEVICE = os.makedev(10, 156)

# These describe the driver's scrolling rows.
MAX_SCROLLING_ROW = 256
PAUSE_SECONDS, DEFAULT_STEP_MS = 1.5, 350

# These are the last cell of a bar, for each number of dots that is left over.
BAR_ENDS = ("", "▏", "▍", "▋", "▊")

ALERT_SECONDS = 5

COLOURS = {
    "red": "#ff0000", "green": "#00ff00", "blue": "#0000ff",
    "yellow": "#ffff00", "cyan": "#00ffff", "magenta": "#ff00ff",
    "white": "#ffffff",
}

ADVICE = {
    errno.ENOENT: f"there is no such panel; {DOCTOR}",
    errno.ENODEV: f"the panel is gone; {DOCTOR}",
    errno.EIO: f"the panel is not responding; {DOCTOR}",
    errno.EACCES: "no permission; run 'sudo usermod -aG gpio $USER', "
                  "then log out and in again",
    errno.ENOTTY: "that is not an lcd16x2 panel; 'ls /dev/lcd*' lists them",
    errno.EROFS: "sysfs is read-only, as in a container; colour and dimming "
                 "need the LED's directory mounted; see the manual's recipes",
    errno.EINVAL: "the driver refuses that value",
    errno.EBUSY: "the panel has too many private screens; try again later",
}

POSITION_ADVICE = ('lcd.show_at(row, column, "text"), or '
                   "lcd.show_cursor(row, column)")

# Other libraries have these attributes. This is what to use in place of each.
HABITS = {
    "message": 'lcd.show("text")',
    "text": 'lcd.show("text")',
    "cursor": "lcd.show_cursor(row, column), or lcd.hide_cursor()",
    "cursor_mode": "lcd.show_cursor(row, column), or lcd.hide_cursor()",
    "blink": "lcd.show_cursor(row, column, blink=True)",
    "display": "lcd.instruction(0x08) for off, or 0x0C for on",
    "display_enabled": "lcd.instruction(0x08) for off, or 0x0C for on",
    "cursor_pos": POSITION_ADVICE,
    "cursor_position": POSITION_ADVICE,
    "backlight_enabled": "lcd.backlight = True",
}


class _Access:
    """A context that locks out close(), and adds advice to any error."""

    def __init__(self, path: str) -> None:
        self._path, self._lock = path, RLock()

    def __enter__(self) -> None:
        self._lock.acquire()

    def __exit__(self, error_type: object, error: object,
                 trace: object) -> None:
        self._lock.release()
        if isinstance(error, OSError) and error.errno in ADVICE:
            raise OSError(error.errno, ADVICE[error.errno],
                          error.filename or self._path) from None


def _index(what: str, number: SupportsIndex, count: int) -> int:
    """Return number as an int, if it is from 0 to count - 1."""
    if not hasattr(number, "__index__") or not (
            0 <= operator.index(number) < count):
        raise IndexError(f"there is no {what} {number!r}: "
                         f"they go from 0 to {count - 1}")
    return operator.index(number)


def _plain(number: Any) -> Any:
    """Turn any type of integer into an int, and leave other values alone."""
    return operator.index(number) if hasattr(number, "__index__") else number


def _text(text: str) -> str:
    if not isinstance(text, str):
        raise TypeError(f"text must be str, not {type(text).__name__}")
    return text


def _lines(text: str) -> list[str]:
    return _text(text).replace("\r\n", "\n").removesuffix("\n").split("\n")


def _row(text: str) -> str:
    """Return the cells of one row. A line end at its end is dropped."""
    end = "\r\n" if _text(text).endswith("\r\n") else "\n"
    return cells(text.removesuffix(end))


def _rgb(colour: str | Iterable[int]) -> list[int]:
    if isinstance(colour, str):
        code = COLOURS.get(colour.lower(), colour)
        if len(code) == 7 and code[0] == "#" and is_hex(code[1:]):
            return list(bytes.fromhex(code[1:]))
    elif len(parts := list(map(_plain, colour))) == 3 and all(
            part in range(256) for part in parts):
        return list(map(int, parts))
    raise ValueError(f"a colour is {', '.join(COLOURS)}, '#rrggbb' or three "
                     f"numbers from 0 to 255, not {colour!r}")


class Panel:
    """One panel. Its rows and columns count from 0.

    The path may be a device file, a label or an I2C address such as "0x27".
    Without it, you get the default panel.

    A call returns before its text reaches the display. Each call is a single
    write, so no other thread or program can interrupt it.

    With private, this object draws on a screen of its own. That screen covers
    the text of other programs until the object is closed. With lit, the
    backlight also stays on until then.
    """

    def __init__(self, path: str | os.PathLike[str] | None = None, *,
                 private: bool = False, lit: bool = False) -> None:
        if lit and not private:
            raise ValueError("lit=True needs private=True")
        self.path = find_all()[0] if path is None else resolve(os.fspath(path))
        self._access = _Access(self.path)
        # This is the process that took the private screen, if there is one.
        self._private_pid = os.getpid() if private else None
        self._cursor_move = ""
        with self._access:
            self._file = open(self.path, "r+b", buffering=0)
        try:
            number = os.fstat(self._file.fileno()).st_rdev
            self._directory = (
                f"/sys/dev/char/{os.major(number)}:{os.minor(number)}")
            if number == LEGACY_DEVICE:
                raise ValueError(f"{self.path} does not accept UTF-8; "
                                 "use a device file such as /dev/lcd16x2")
            self.columns, self.rows, _, _, flags = self._info()[:5]
            self.split_row = bool(flags & CAP_SPLIT_ROW)
            if private:
                self._set_private(PRIVATE_ON | PRIVATE_LIT * bool(lit))
        except BaseException:
            self._file.close()
            raise

    # Type checkers would allow every attribute if they saw this method.
    if not TYPE_CHECKING:
        def __setattr__(self, name, value):
            # A subclass may declare such an attribute, or set it on itself.
            if (name in HABITS and not hasattr(type(self), name)
                    and sys._getframe(1).f_locals.get("self") is not self):
                warn(f"setting {name} does not change the display; "
                     f"use {HABITS[name]}")
            super().__setattr__(name, value)

    def __enter__(self: AnyPanel) -> AnyPanel:
        return self

    def __exit__(self, error_type: object, *exception: object) -> None:
        try:
            self.close()
        except OSError:
            # Do not hide the program's own exception or Ctrl-C.
            if error_type is None:
                raise

    def close(self) -> None:
        """Wait for the display, and close the device. The text stays."""
        with self._access:
            try:
                # A child process may still have the file open.
                if self._private_pid == os.getpid():
                    self._private_pid = None
                    self._set_private(0)
            finally:
                self._file.close()

    def wait(self) -> None:
        """Wait until the display shows everything that was sent."""
        with self._access:
            os.fsync(self._file)

    def show(self, text: str, scroll: bool = False) -> None:
        """Replace the whole screen, with one line of text in each row.

        With scroll, long lines scroll. Otherwise they are cut off, except that
        a single line continues in the rows below.
        """
        if isinstance(scroll, str):
            warn("show() takes one text, and its second argument means "
                 'scroll; for two rows, use show("one\\ntwo")')
        lines = _lines(text)
        rows = [cells(line) for line in lines[:self.rows]]
        if len(lines) == 1 and not scroll:
            rows = [rows[0][row * self.columns:] for row in range(self.rows)]
        rows += [""] * (self.rows - len(rows))
        self._draw("\f" + "".join(self._place(row, 0, line or " ", scroll)
                                  for row, line in enumerate(rows)))

    def show_row(self, row: SupportsIndex, text: str,
                 scroll: bool = False) -> None:
        """Replace one row, and leave the other rows unchanged."""
        if isinstance(scroll, str):
            warn("show_row() takes one text, and its third argument means "
                 "scroll; call it once for each row")
        row = _index("row", row, self.rows)
        self._draw(f"\033[{row + 1}H\033[K"
                   + self._place(row, 0, _row(text), scroll))

    def show_at(self, row: SupportsIndex, column: SupportsIndex,
                text: str) -> None:
        """Overwrite part of a row."""
        row = _index("row", row, self.rows)
        column = _index("column", column, self.columns)
        self._draw(self._place(row, column, _row(text), False))

    def bar(self, row: SupportsIndex, fraction: float,
            column: SupportsIndex = 0,
            width: SupportsIndex | None = None) -> None:
        """Draw a bar that fills a fraction of width cells, from 0 to 1.

        By default it reaches the right edge. No other cell is changed.
        """
        row = _index("row", row, self.rows)
        column = _index("column", column, self.columns)
        room = self.columns - column
        length = room if width is None else _plain(width)
        if length not in range(1, room + 1):
            raise ValueError(f"the width must be from 1 to {room}, "
                             f"not {width!r}")
        if math.isnan(fraction):
            raise ValueError("the fraction must be a number, not NaN")

        dots = int(min(max(fraction, 0), 1) * length * len(BAR_ENDS) + 0.5)
        full, rest = divmod(dots, len(BAR_ENDS))
        bar = ("█" * full + BAR_ENDS[rest]).ljust(int(length))
        self._draw(self._place(row, column, bar, False))

    def alert(self, text: str, seconds: float | None = None) -> None:
        """Cover the display with text, and return when the time is up.

        The backlight is lit meanwhile. Text that does not fit scrolls. By
        default, the alert lasts 5 seconds, or until all of it has been shown.
        With 0 seconds, it lasts until the program is interrupted.
        """
        if seconds is not None and not seconds >= 0:
            raise ValueError(f"the time must be 0 or more, not {seconds!r}")
        if not _text(text).strip():
            return

        rows = wrap(_lines(text), self.columns, self.rows)
        longest = max(map(len, rows))
        if longest > MAX_SCROLLING_ROW:
            warn(f"an alert shows only {MAX_SCROLLING_ROW} cells in each row")
        if seconds is None:
            seconds = max(ALERT_SECONDS, self._scrolling_time(longest))

        # Fail if our panel is gone, because another may have its path by now.
        defined = self._info()[7]
        with Panel(self.path, private=True, lit=True) as cover:
            # The new screen has only the glyphs of the shared one.
            for slot in range(8 if self._private_pid else 0):
                if defined >> slot & 1:
                    glyph = self._call(GET_GLYPH, struct.pack("I20x", slot))
                    cover.set_glyph(slot, (row & 31 for row in glyph[8:16]))
            cover.send("\f" + "".join(cover._place(row, 0, line, True)
                                      for row, line in enumerate(rows)))
            end = time.monotonic() + (seconds or math.inf)
            while (left := end - time.monotonic()) > 0:
                time.sleep(min(left, 1))
                cover._info()

    def show_cursor(self, row: SupportsIndex, column: SupportsIndex,
                    blink: bool = False) -> None:
        """Show the cursor in a cell. The drawing calls leave it there."""
        self._cursor_move = self._place(
            _index("row", row, self.rows),
            _index("column", column, self.columns), "", False)
        self._draw("\033[LC\033[L" + ("B" if blink else "b"))

    def hide_cursor(self) -> None:
        self._cursor_move = ""
        self.send("\033[?25l")

    def clear(self) -> None:
        self._draw("\f")

    def shown(self) -> list[str]:
        """Return the text of each row, without trailing spaces."""
        with self._access:
            text = os.pread(self._file.fileno(), 8192, 0)
        return text.decode().split("\n")[:-1]

    def set_glyph(self, slot: SupportsIndex,
                  rows: Iterable[SupportsIndex]) -> str:
        """Define a glyph in slot, and return the character that shows it.

        The rows go from top to bottom, and 0b10000 is the leftmost dot.
        """
        slots, height = self._info()[5:7]
        slot = _index("slot", slot, slots)
        dots = list(map(_plain, rows))
        if len(dots) > height or any(row not in range(32) for row in dots):
            raise ValueError(f"a glyph has up to {height} rows, "
                             "and each is a number from 0 to 0b11111")
        self._call(SET_GLYPH, struct.pack("II16s", slot, 0, bytes(dots)))
        return chr(slot)

    def release_glyph(self, slot: SupportsIndex) -> None:
        """Make slot undefined again."""
        slot = _index("slot", slot, self._info()[5])
        self._call(RELEASE_GLYPH, struct.pack("I", slot))

    @property
    def label(self) -> str | None:
        """The name that the owner has given the panel, or None."""
        self._info()
        return label_of(self.path)

    @property
    def backlight(self) -> bool:
        """True if the backlight is on, or if it cannot be switched."""
        return self.brightness > 0

    @backlight.setter
    def backlight(self, lit: bool) -> None:
        self.send("\033[L+" if lit else "\033[L-")

    @property
    def brightness(self) -> float:
        """The brightness from 0 to 1. Without a dimmer, above 0 is full."""
        with self._access:
            if not self._led():
                return 1.0
            return self._level("brightness") / self._level("max_brightness")

    @brightness.setter
    def brightness(self, share: float) -> None:
        if not 0 <= share <= 1:
            raise ValueError("the brightness must be from 0 to 1")
        with self._access:
            if led := self._led():
                level = round(share * self._level("max_brightness"))
                with open(f"{led}/brightness", "w") as file:
                    file.write(str(level or int(share > 0)))

    # The type is Any, because mypy before 1.16 would otherwise allow only a
    # tuple in the setter.
    @property
    def colour(self) -> Any:
        """Red, green and blue from 0 to 255, or None if there is no colour."""
        with self._access:
            if not (path := self._colours()):
                return None
            with open(path) as file:
                return tuple(map(int, file.read().split()))

    @colour.setter
    def colour(self, colour: str | Iterable[int]) -> None:
        """Set three numbers, a name or "#rrggbb", and switch the light on."""
        parts = _rgb(colour)
        with self._access:
            if not (path := self._colours()):
                raise OSError(errno.EOPNOTSUPP, "the backlight has no "
                              "colours; use an RGB display module", self.path)
            with open(path, "w") as file:
                print(*parts, file=file)
            self.backlight = True

    # Without this alias, assigning to "color" would silently do nothing.
    color = colour

    def send(self, text: str) -> None:
        """Write text unchanged, so that its escape sequences take effect."""
        rest = _text(text).encode(errors="replace")
        with self._access:
            while rest:
                rest = rest[os.write(self._file.fileno(), rest):]

    def instruction(self, code: int) -> None:
        """Send an instruction to the controller."""
        self._call(INSTRUCTION, bytes([code]))

    def write_data(self, byte: int) -> None:
        """Write a byte at the controller's address counter."""
        self._call(WRITE_DATA, bytes([byte]))

    def _set_private(self, flags: int) -> None:
        try:
            self._call(PRIVATE_SCREEN, struct.pack("I", flags))
        except OSError as error:
            if error.errno not in (errno.ENOTTY, errno.EINVAL):
                raise
            raise OSError(error.errno, "the kernel module that is loaded is "
                          "too old; reboot to load the new one",
                          self.path) from None

    def _scrolling_time(self, length: int) -> float:
        """Return the seconds that a row needs, with its pause at each end."""
        try:
            with open(f"{self._directory}/scroll_step_ms") as file:
                step_ms = int(file.read())
        except OSError:
            step_ms = DEFAULT_STEP_MS
        hidden = min(length, MAX_SCROLLING_ROW) - self.columns
        return 2 * PAUSE_SECONDS + hidden * step_ms / 1000

    def _draw(self, text: str) -> None:
        self.send(text + self._cursor_move)

    def _place(self, row: int, column: int, line: str, scroll: bool) -> str:
        room = MAX_SCROLLING_ROW if scroll else self.columns - column
        return ("\033[?1602h" * bool(scroll)
                + f"\033[{row + 1};{column + 1}H{line[:room]}")

    def _info(self) -> tuple[int, ...]:
        return struct.unpack("16I", self._call(GET_INFO, bytes(64)))

    def _call(self, request: int, argument: bytes) -> bytes:
        with self._access:
            return fcntl.ioctl(self._file, request, argument)

    def _led(self) -> str:
        """Return the LED's sysfs directory, or "" if there is none."""
        # Check that the panel still exists. A removed panel has no directory
        # either, and another panel may have taken its device number.
        if not self._file.closed:
            self._info()
        elif not os.path.exists(self.path):
            raise OSError(errno.ENODEV, "")
        leds = f"{self._directory}/device/leds"
        return "".join(f"{leds}/{name}" for name in names_in(leds))

    def _colours(self) -> str:
        path = f"{self._led()}/multi_intensity"
        return path if os.path.exists(path) else ""

    def _level(self, name: str) -> int:
        with open(f"{self._led()}/{name}") as file:
            return int(file.read())
