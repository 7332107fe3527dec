# SPDX-License-Identifier: GPL-2.0
"""A replacement for RPLCD: from lcd16x2.rplcd import CharLCD"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from enum import Enum
from typing import Any, overload

from ._rplcd import BaseCharLCD, LCDConfig
from ._request import BCM, BOARD, Request, numbered, panel_for, set_numbering
from ._wiring import Wiring
from .panel import Panel

# Without this, "import *" would overwrite the program's name GPIO.
__all__ = ["Alignment", "BacklightMode", "BaseCharLCD", "CharLCD",
           "CursorMode", "LCDConfig", "ShiftMode", "cleared", "cursor"]

# These are the parameters of RPLCD's three constructors, in order.
DISPLAY = "cols rows dotsize charmap auto_linebreaks"
I2C = f"i2c_expander address expander_params port {DISPLAY} backlight_enabled"
GPIO = ("numbering_mode pin_rs pin_rw pin_e pins_data pin_backlight "
        f"backlight_mode backlight_enabled {DISPLAY} compat_mode")
PIGPIO = ("pi pin_rs pin_rw pin_e pin_e2 pins_data pin_backlight "
          "backlight_mode backlight_pwm backlight_enabled pin_contrast "
          f"contrast_mode contrast_pwm contrast {DISPLAY}")

# These are the same before RPLCD 1.0. The last is for 0.3 and earlier.
OLD_PINS = "pin_rs pin_rw pin_e pins_data"
OLD_I2C = f"address port {DISPLAY} backlight_enabled"
OLD_GPIO = (f"{OLD_PINS} pin_backlight backlight_mode backlight_enabled "
            f"numbering_mode {DISPLAY}")
OLDEST_GPIO = f"{OLD_PINS} numbering_mode cols rows dotsize"

FIRST_ADDRESS = 0x20


# RPLCD 1.0 replaced these enums with strings. Ours are both.
class Alignment(str, Enum):
    left = "left"
    right = "right"


class ShiftMode(str, Enum):
    cursor = "cursor"
    display = "display"


class CursorMode(str, Enum):
    hide = "hide"
    line = "line"
    blink = "blink"


class BacklightMode(str, Enum):
    active_high = "active_high"
    active_low = "active_low"


def parameters(args: tuple[Any, ...], named: dict[str, Any]) -> str:
    """Return the parameters of the constructor that these arguments fit."""
    first = args[0] if args else None
    if isinstance(first, str):
        return I2C
    if not isinstance(first, int):
        return GPIO if first is None else PIGPIO
    if len(args) > 3 and isinstance(args[3], Sequence):
        return OLDEST_GPIO if len(args) > 5 and isinstance(
            args[5], int) else OLD_GPIO
    if first in (BOARD, BCM) and "numbering_mode" not in named:
        return GPIO
    has_pins = named.keys() & {"numbering_mode", *OLD_PINS.split()}
    return OLD_GPIO if has_pins or first < FIRST_ADDRESS else OLD_I2C


def by_name(args: tuple[Any, ...], named: dict[str, Any]) -> dict[str, Any]:
    given = dict(zip(parameters(args, named).split(), args))
    for name in named:
        if name in given or name not in f"{I2C} {GPIO} {PIGPIO}".split():
            raise TypeError(f"CharLCD() cannot take {name!r} here")
    if len(args) > len(given):
        raise TypeError("CharLCD() got too many arguments")
    given |= named

    # Only RPLCD before 1.0 allows pins without a numbering mode.
    if "pin_rs" in given and "pi" not in given:
        given.setdefault("numbering_mode", BOARD)
    return given


def request_of(given: dict[str, Any]) -> Request:
    get, mode = given.get, given.get("numbering_mode")
    request = Request(columns=get("cols"), rows=get("rows"))

    if get("address") is not None:
        expander = str(get("i2c_expander", "PCF8574")).lower()
        return request._replace(
            address=get("address"), port=get("port"),
            backpack=None if expander == "pcf8574" else expander)

    # If the numbering is unknown, leave the pins out of any advice.
    data = list(get("pins_data") or [])[-4:]
    if len(data) < 4 or mode not in (BOARD, BCM) and "pi" not in given:
        return request
    rw = [] if get("pin_rw") is None else [get("pin_rw")]
    pins = numbered(get("pin_rs"), get("pin_e"), *data, *rw)
    return request._replace(
        pins=pins, by_position=mode == BOARD,
        backlight_pin=get("pin_backlight"),
        active_low=get("backlight_mode", "active_low") == "active_low")


class CharLCD(BaseCharLCD):
    """Takes the arguments of RPLCD.i2c, RPLCD.gpio or RPLCD.pigpio.

    The wiring arguments are used only to choose among several panels.
    """

    @overload
    def __init__(
            self, i2c_expander: str = ..., address: int = ...,
            expander_params: Mapping[str, str] | None = ..., port: int = ...,
            cols: int = ..., rows: int = ..., dotsize: int = ...,
            charmap: str = ..., auto_linebreaks: bool = ...,
            backlight_enabled: bool = ...) -> None: ...

    @overload
    def __init__(
            self, numbering_mode: int | None = ..., pin_rs: int = ...,
            pin_rw: int | None = ..., pin_e: int = ...,
            pins_data: Sequence[int] = ..., pin_backlight: int | None = ...,
            backlight_mode: str = ..., backlight_enabled: bool = ...,
            cols: int = ..., rows: int = ..., dotsize: int = ...,
            charmap: str = ..., auto_linebreaks: bool = ...,
            compat_mode: bool = ...) -> None: ...

    @overload
    def __init__(
            self, address: int, port: int = ..., cols: int = ...,
            rows: int = ..., dotsize: int = ..., charmap: str = ...,
            auto_linebreaks: bool = ...,
            backlight_enabled: bool = ...) -> None: ...

    @overload
    def __init__(
            self, pi: object, pin_rs: int = ..., pin_rw: int | None = ...,
            pin_e: int = ..., pin_e2: int | None = ...,
            pins_data: Sequence[int] = ..., pin_backlight: int | None = ...,
            backlight_mode: str = ..., backlight_pwm: int = ...,
            backlight_enabled: float = ..., pin_contrast: int | None = ...,
            contrast_mode: str = ..., contrast_pwm: int | None = ...,
            contrast: float = ..., cols: int = ..., rows: int = ...,
            dotsize: int = ..., charmap: str = ...,
            auto_linebreaks: bool = ...) -> None: ...

    def __init__(self, *args: Any, **named: Any) -> None:
        self._given = given = by_name(args, named)
        self.contrast: float = given.get("contrast", 0.5)
        if given.get("numbering_mode") in (BOARD, BCM):
            set_numbering(given["numbering_mode"])
        super().__init__(**{name: given[name] for name in DISPLAY.split()
                            if name in given})
        self.backlight_enabled = given.get("backlight_enabled", True)

    def _open_panel(self) -> Panel:
        get, request = self._given.get, request_of(self._given)
        on_i2c, enable = request.address is not None, get("pin_e")
        if get("numbering_mode") == BOARD:
            enable = request.gpios()[1] if request.pins else None
        return panel_for(request, Wiring(
            on_i2c, request.address, get("port", 1) if on_i2c else None,
            enable, (self.lcd.cols, self.lcd.rows)))


@contextmanager
def cursor(lcd: BaseCharLCD, row: int, col: int) -> Iterator[None]:
    lcd.cursor_pos = (row, col)
    yield


@contextmanager
def cleared(lcd: BaseCharLCD) -> Iterator[None]:
    lcd.clear()
    yield
