#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Print driver/charset/compatibility.h, from Python's copy of Unicode's data.

A character is listed if its compatibility decomposition can be shown.
"""

import re
import unicodedata
from collections.abc import Iterator

# These are Latin, Greek, Cyrillic, Hebrew, kana, and the kanji and signs that
# charset/unicode.c knows.
SHOWN = re.compile("[ -~\xa2-\xac\xb0-\u017e\u0391-\u03ce\u0400-\u045f"
                   "əƐ\u05d0-\u05ea年月日火水木金土曜時分秒"
                   "\u3041-\u3096\u3099\u309a\u30a1-\u30fc‐–—′⁄₩∂∇∑−∕∫│■○←-↓"
                   "、。〈-】〔-〗]+")

# These have pictures of their own, or are the ROM's forms of other characters.
KEPT = re.compile("[\xa0-\u017f…\uff01-\uff9f]")

HEAD = f"""\
/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD16X2_COMPATIBILITY_H
#define LCD16X2_COMPATIBILITY_H

/*
 * Compatibility decompositions from the Unicode Character Database \
{unicodedata.unidata_version}, as
 * scripts/compatibility.py prints them. A row has those of @first and of the
 * characters after it, in UTF-8, each followed by a tab.
 */
static const struct {{
\tunsigned int first;
\tconst char *texts;
}} lcd_compatible[] = {{"""


def decomposition(char: str) -> str:
    """Take only one step where that is enough, so that m³ keeps its ³."""
    # These are Hebrew letters with points, and points are not shown.
    if "\ufb1d" <= char <= "\ufb4f":
        return "".join(SHOWN.findall(unicodedata.normalize("NFKD", char)))

    tag, *codes = unicodedata.decomposition(char).split() or [""]
    if not tag.startswith("<") or KEPT.match(char):
        return ""
    text = "".join(chr(int(code, 16)) for code in codes)
    text = "".join(part if SHOWN.match(part)
                   else unicodedata.normalize("NFKC", part) for part in text)
    return text if SHOWN.fullmatch(text) else ""


def rows() -> Iterator[tuple[int, str]]:
    first, row, end = 0, "", 0
    for code in range(0x20000):
        text = decomposition(chr(code))
        if not text:
            continue
        text = re.sub(r'(["\\]|(?<=\?)\?)', r"\\\1", text) + r"\t"
        # Up to three that are left out cost less than a new row.
        gap = r"\t" * min(code - end, 4)
        if code - end > 3 or len((row + gap + text).encode()) > 76:
            if row:
                yield first, row
            first, row, gap = code, "", ""
        row, end = row + gap + text, code + 1
    yield first, row


if __name__ == "__main__":
    print(HEAD)
    for start, texts in rows():
        print(f'\t{{ 0x{start:04x}, "{texts}" }},')
    print("};\n\n#endif /* LCD16X2_COMPATIBILITY_H */")
