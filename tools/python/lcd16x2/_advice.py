# SPDX-License-Identifier: GPL-2.0
"""Tell a program's author about a call that does not do what they expect."""

from __future__ import annotations

import sys
import warnings

TYPE_CHECKING = False

_warned: set[str] = set()


class Unsupported(NotImplementedError, TypeError, AttributeError):
    """A part of another library that we do not replace.

    It is also each error that such a call would raise without this class, so
    hasattr() and a program's own fallbacks work.
    """

    def __init__(self, what: str, alternative: str) -> None:
        super().__init__(f"{what} is not supported; {alternative}")


def warn(text: str) -> None:
    """Warn only once, and point at the line of the calling program."""
    if text in _warned:
        return
    _warned.add(text)
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(text, stacklevel=level)


class Layer:
    """The base of a compatibility layer's class.

    What is a method in one library is a property in another, so a program may
    assign to it by mistake. Python would allow that without a word.
    """

    # Type checkers would allow every attribute if they saw this method.
    if not TYPE_CHECKING:
        def __setattr__(self, name, value):
            method = name[0] != "_" and getattr(type(self), name, None)
            # A subclass may use such a name for an attribute of its own.
            if (callable(method) and not callable(value)
                    and getattr(method, "__module__", "")[:8] == "lcd16x2."
                    and sys._getframe(1).f_locals.get("self") is not self):
                warn(f"{name} is a method, so setting it does not change the "
                     f"display; call lcd.{name}(...) instead")
            super().__setattr__(name, value)
