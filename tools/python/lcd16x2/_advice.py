# SPDX-License-Identifier: GPL-2.0
"""Tell a program's author about a call that does not do what they expect."""

from __future__ import annotations

import sys
import warnings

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
