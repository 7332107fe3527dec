#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Print each letter of the Latin and Cyrillic alphabets, one in each line.

The alphabets are those of Unicode's locale data (CLDR), as ICU has them.
"""

import icu  # type: ignore

letters: set[str] = set()
for locale in icu.Locale.getAvailableLocales():
    small = "".join(icu.LocaleData(locale).getExemplarSet())
    alphabet = set(small + small.upper())
    scripts = {icu.Script.getScript(char).getName() for char in alphabet}
    if scripts <= {"Latin", "Cyrillic", "Common", "Inherited"}:
        letters |= alphabet
print(*sorted(letters), sep="\n")
