# SPDX-License-Identifier: GPL-2.0
"""Check that ioctl.rst gives every number and layout of the header rightly.

Usage: ioctl_tables.py TOP
"""

import re
import subprocess
import sys
from pathlib import Path


def documented(page: str) -> dict[str, int]:
    """Return each C expression for which the page gives a value."""
    values = {name: int(value, 0) for name, value in re.findall(
        r"``(LCD16X2_\w+)`` \((\w+)\)", page)}
    prefix = ""
    for line in page.splitlines():
        if found := re.match(r"``(LCD16X2_\w+_)``  ", line):
            prefix = found[1]
        elif found := re.match(r"``(struct \w+)`` has (\d+) bytes", line):
            prefix = found[1]
            values[f"sizeof({prefix})"] = int(found[2])
        elif found := re.match(r"``(\w+)`` +(0x\w+)  ", line):
            values[prefix + found[1]] = int(found[2], 16)
        elif found := re.match(r"``(\w+)`` +(\d+) +(\d+)  ", line):
            values[f"offsetof({prefix}, {found[1]})"] = int(found[2])
            values[f"sizeof((({prefix} *)0)->{found[1]})"] = int(found[3])
    return values


def defined(header: str) -> set[str]:
    names = set(re.findall(r"#define +(LCD16X2_\w+)", header))
    for name, body in re.findall(r"(?s)(struct \w+) \{(.*?)\}", header):
        names |= {f"offsetof({name}, {member})"
                  for member in re.findall(r"__u\d+ (\w+)", body)}
    return names - {"LCD16X2_IOC_MAGIC"}


def main(top: Path) -> None:
    header = (top / "driver/uapi/lcd16x2.h").read_text()
    values = documented((top / "Documentation/ioctl.rst").read_text())
    if missing := defined(header) - values.keys():
        sys.exit(f"ioctl.rst does not give {', '.join(sorted(missing))}")

    checks = "".join(f'_Static_assert({name} == {value}, "{name}");\n'
                     for name, value in values.items())
    sys.exit(subprocess.run(
        ["gcc", "-fsyntax-only", "-include", "stddef.h", "-xc", "-"],
        input=header + checks, text=True).returncode)


main(Path(sys.argv[1]))
