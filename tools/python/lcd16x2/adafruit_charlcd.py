# SPDX-License-Identifier: GPL-2.0
"""A replacement for Adafruit_CharLCD, and for the single file before it."""

from __future__ import annotations

from collections.abc import Sequence
from time import sleep as _sleep
from typing import Any, overload

from . import _names
from ._advice import Layer, Unsupported
from ._chip import CLEAR, DISPLAY, ENTRY, HOME, ROW_STARTS, SET_DDRAM, SHIFT
from ._chip import Chip, coded
from ._names import *  # noqa: F401, F403
from ._request import BCM, Request, numbered, panel_for, set_numbering
from ._wiring import Wiring

# The original sets the mode on import. RPi.GPIO may be imported later, so the
# constructor sets it again.
set_numbering(BCM)

# These are the parameters of the single-file class, and their defaults.
_OLD_DEFAULTS: dict[str, Any] = {
    "pin_rs": 25, "pin_e": 24, "pins_db": (23, 17, 21, 22), "GPIO": None}


def _clamp(level: float) -> float:
    return min(max(level, 0), 1)


class Adafruit_CharLCD(Layer):
    """The backlight's pin and polarity are taken from the overlay."""

    # In the single-file class, every LF goes to the second row.
    _is_old = False

    @overload
    def __init__(self, rs: int | str, en: int | str, d4: int | str,
                 d5: int | str, d6: int | str, d7: int | str, cols: int,
                 lines: int, backlight: int | str | None = ...,
                 invert_polarity: bool = ..., enable_pwm: bool = ...,
                 gpio: object = ..., pwm: object = ...,
                 initial_backlight: float = ...) -> None: ...

    @overload
    def __init__(self, pin_rs: int = ..., pin_e: int = ...,
                 pins_db: Sequence[int] = ..., GPIO: object = ...) -> None: ...

    def __init__(self, *args: Any, **named: Any) -> None:
        set_numbering(BCM)
        if len(args) <= 4 and named.keys() <= _OLD_DEFAULTS.keys() and (
                len(args) < 3 or not isinstance(args[2], (int, str))):
            self.__init_old(dict(zip(_OLD_DEFAULTS, args), **named))
        else:
            self.__init_new(*args, **named)

    def __init_old(self, given: dict[str, Any]) -> None:
        rs, en, data, gpio = (_OLD_DEFAULTS | given).values()
        expander = bool(gpio) and getattr(gpio, "__name__", "") != "RPi.GPIO"
        pins = () if expander else numbered(rs, en, *data)
        self._start(Request(pins=pins if given.keys() - {"GPIO"} else ()),
                    Wiring(expander, enable_pin=en if pins else None), 16, 2)
        self._is_old, self._has_light, self._dims = True, True, False
        self._lines = len(ROW_STARTS)
        self._light(1)

    def __init_new(
            self, rs: int | str, en: int | str, d4: int | str,
            d5: int | str, d6: int | str, d7: int | str, cols: int,
            lines: int, backlight: int | str | None = None,
            invert_polarity: bool = True, enable_pwm: bool = False,
            gpio: object = None, pwm: object = None,
            initial_backlight: float = 1.0) -> None:
        # An expander's pin numbers must not appear in advice as the Pi's.
        pins = () if gpio else numbered(rs, en, d4, d5, d6, d7)
        light = backlight if isinstance(backlight, int) else None
        self._start(
            Request(pins=pins, columns=cols, rows=lines, backlight_pin=light,
                    active_low=invert_polarity),
            Wiring(bool(gpio), enable_pin=pins[1] if pins else None),
            cols, lines)
        self._has_light, self._dims = backlight is not None, enable_pwm
        self._light(1 if backlight is None else initial_backlight)

    def _start(self, request: Request, wanted: Wiring, cols: int,
               lines: int) -> None:
        wanted = wanted._replace(size=(cols, lines))
        self._chip = Chip(panel_for(request, wanted))
        self._cols, self._lines = cols, lines
        self.displaycontrol, self.displaymode = 4, 2

    def write8(self, value: int, char_mode: bool = False) -> None:
        self._chip.byte(value, char_mode)

    def message(self, text: str) -> None:
        """Write text. The first LF goes to row 1, wherever the text began."""
        with self._chip.frame() as chip:
            for row, line in enumerate("".join(text).split("\n")):
                if row and self._is_old:
                    self.set_cursor(0, 1)
                elif row:
                    self.set_cursor(
                        0 if self.displaymode & 2 else self._cols - 1, row)
                chip.text(coded(line))

    def set_cursor(self, col: int, row: int) -> None:
        row = self._lines - 1 if row > min(self._lines, 3) else row
        self.write8(SET_DDRAM | ROW_STARTS[row] + col)

    def create_char(self, location: int, pattern: Sequence[int]) -> None:
        with self._chip.frame() as chip:
            chip.draw(location & 7, [pattern[row] for row in range(8)])

    def clear(self) -> None:
        self.write8(CLEAR)

    def home(self) -> None:
        self.write8(HOME)

    def move_left(self) -> None:
        self.write8(SHIFT | 0x8)

    def move_right(self) -> None:
        self.write8(SHIFT | 0xC)

    def enable_display(self, enable: bool) -> None:
        self._control(4, enable)

    def show_cursor(self, show: bool) -> None:
        self._control(2, show)

    def blink(self, blink: bool = True) -> None:
        self._control(1, blink)

    def set_left_to_right(self) -> None:
        self._entry(2, True)

    def set_right_to_left(self) -> None:
        self._entry(2, False)

    def autoscroll(self, autoscroll: bool = True) -> None:
        self._entry(1, autoscroll)

    def set_backlight(self, backlight: float) -> None:
        if self._has_light:
            self._light(backlight)

    # The single-file class has these names, which come from Arduino.
    setCursor, write4bits = set_cursor, write8
    leftToRight, rightToLeft = set_left_to_right, set_right_to_left
    scrollDisplayLeft = DisplayLeft = move_left
    scrollDisplayRight = move_right

    def begin(self, cols: int, lines: int) -> None:
        """As in the original, a panel keeps two rows after begin(16, 1)."""
        if lines > 1:
            self._lines = lines

    def display(self) -> None:
        self.enable_display(True)

    def noDisplay(self) -> None:
        self.enable_display(False)

    def cursor(self) -> None:
        self.show_cursor(True)

    def noCursor(self) -> None:
        self.show_cursor(False)

    def noBlink(self) -> None:
        self.blink(False)

    def noAutoscroll(self) -> None:
        self.autoscroll(False)

    def delayMicroseconds(self, microseconds: float) -> None:
        _sleep(microseconds / 1e6)

    def _light(self, level: float) -> None:
        if self._dims:
            self._chip.panel.brightness = _clamp(level)
        else:
            self._chip.panel.backlight = bool(level)

    def _control(self, bit: int, on: bool) -> None:
        self.displaycontrol = self.displaycontrol & ~bit | bit * bool(on)
        self.write8(DISPLAY | self.displaycontrol)

    def _entry(self, bit: int, on: bool) -> None:
        self.displaymode = self.displaymode & ~bit | bit * bool(on)
        self.write8(ENTRY | self.displaymode)


# The single-file class has the constants as its attributes.
for _name, _value in vars(_names).items():
    if _name.startswith("LCD_"):
        setattr(Adafruit_CharLCD, _name, _value)


class Adafruit_CharLCDPlate:
    def __init__(self, *args: object, **named: object) -> None:
        raise Unsupported(
            "Adafruit's plate, which has an MCP23017 and buttons,",
            "keep using Adafruit's own library for it")


class Adafruit_CharLCDBackpack(Adafruit_CharLCD):
    """As in the original, it starts dark, and set_backlight(0) lights it."""

    def __init__(self, address: int | None = None, busnum: int | None = None,
                 cols: int | None = None, lines: int | None = None) -> None:
        self._start(Request(address, busnum, "mcp23008", columns=cols,
                            rows=lines),
                    Wiring(True, address or 0x20, busnum), cols or 16,
                    lines or 2)
        self.set_backlight(1)

    def set_backlight(self, backlight: float) -> None:
        self._chip.panel.backlight = not backlight


class Adafruit_RGBCharLCD(Adafruit_CharLCD):
    """Colour needs an RGB display module. Other backlights are on or off."""

    def __init__(self, rs: int | str, en: int | str, d4: int | str,
                 d5: int | str, d6: int | str, d7: int | str, cols: int,
                 lines: int, red: int | str, green: int | str, blue: int | str,
                 gpio: object = None, invert_polarity: bool = True,
                 enable_pwm: bool = False, pwm: object = None,
                 initial_color: Sequence[float] = (1, 1, 1)) -> None:
        super().__init__(rs, en, d4, d5, d6, d7, cols, lines,
                         enable_pwm=enable_pwm, gpio=gpio)
        self.set_color(*initial_color)

    def set_color(self, red: float, green: float, blue: float) -> None:
        parts = [_clamp(part) if self._dims else bool(part)
                 for part in (red, green, blue)]
        if self._chip.panel.colour is None:
            self._light(max(parts))
        else:
            self._chip.panel.colour = [round(255 * part) for part in parts]

    def set_backlight(self, backlight: float) -> None:
        self.set_color(backlight, backlight, backlight)
