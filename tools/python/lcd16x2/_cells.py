# SPDX-License-Identifier: GPL-2.0
"""Divide text into display cells, and make control characters harmless."""

from __future__ import annotations

import unicodedata

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

TAB_STOP = 4

# The voicing marks of kana take a cell of their own.
KANA_MARKS = dict(zip("\u3099\u309a\u309b\u309c", "\uff9e\uff9f" * 2))

# use_unicode() changes this for the whole program.
options = {"unicode": False}


def use_unicode() -> None:
    """Make the compatibility layers take strings as text, not as ROM codes."""
    options["unicode"] = True


def rom_code(code: int) -> str:
    """Return the character that makes the driver show this ROM code."""
    return chr(0xF000 + code)


def is_whole(char: str) -> bool:
    """The driver shows these in one cell, although Unicode decomposes them."""
    return char <= "\u017f" or char == "…" or "\uff01" <= char <= "\uff9f"


def spelt(char: str) -> Iterator[str]:
    parts = unicodedata.decomposition(char).split()
    plain = [chr(int(part, 16)) for part in parts if part[0] != "<"]

    if char in KANA_MARKS:
        yield KANA_MARKS[char]
    elif unicodedata.category(char) in ("Mn", "Me", "Cf"):
        return
    elif parts and not is_whole(char) and (
            plain[-1] in KANA_MARKS or parts[0][0] == "<"
            and len(unicodedata.normalize("NFKD", char)) > 1):
        for part in plain:
            yield from spelt(part)
    else:
        yield "?" if unicodedata.category(char) == "Cs" else char


def cells(line: str) -> str:
    """Return line with one character for each cell. ESC becomes ^[."""
    out: list[str] = []
    for char in unicodedata.normalize("NFC", line):
        if " " <= char <= "~" or char < "\b":
            out.append(char)
        elif char == "\t":
            out += " " * (TAB_STOP - len(out) % TAB_STOP)
        elif char < " " or char == "\x7f":
            out += "^" + chr(ord(char) ^ 0x40)
        elif char < "\xa0":
            out.append("?")
        else:
            # Add a space, so that 1⅓ is not shown as 11/3.
            if "⅐" <= char <= "⅞" and out and out[-1].isdigit():
                out.append(" ")
            out += spelt(char)
    return "".join(out)


def wrap(lines: list[str], columns: int, rows: int) -> list[str]:
    """Wrap lines into rows, and drop empty ones if they do not fit.

    If that is not enough, return whole lines that must scroll. The last row
    then also gets the lines that have no row.
    """
    lines = [cells(line) for line in lines]
    wrapped = [line[start:start + columns] for line in lines
               for start in range(0, len(line) or 1, columns)]
    if len(wrapped) > rows:
        wrapped = [row for row in wrapped if row]
    if len(wrapped) <= rows:
        return wrapped

    lines = [line.rstrip() for line in lines if line.strip()]
    return lines[:rows - 1] + [" ".join(lines[rows - 1:])]
