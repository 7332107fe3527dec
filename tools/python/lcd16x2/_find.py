# SPDX-License-Identifier: GPL-2.0
"""Find the panels, and choose one of them."""

from __future__ import annotations

import errno
import os
import stat

CLASS = "/sys/class/misc"
DOCTOR = "'sudo lcdctl doctor' tells you why"


def is_hex(text: str) -> bool:
    return bool(text) and not text.strip("0123456789abcdefABCDEF")


def names_in(directory: str) -> list[str]:
    """Return the sorted entries of a directory, or [] if there is none."""
    try:
        return sorted(os.listdir(directory))
    except OSError:
        return []


def i2c_client_of(file: str) -> tuple[int | None, int | None]:
    """Return a panel's bus number and address, or None for both."""
    device = os.path.realpath(f"{CLASS}/{os.path.basename(file)}/device")
    port, _, address = os.path.basename(device).partition("-")
    if port.isdigit() and len(address) == 4 and is_hex(address):
        return int(port), int(address, 16)
    return None, None


def label_of(file: str) -> str | None:
    name = os.path.basename(os.path.realpath(file))
    try:
        with open(f"{CLASS}/{name}/label") as label:
            return label.read().strip() or None
    except OSError:
        return None


def is_device(path: str) -> bool:
    return os.path.exists(path) and stat.S_ISCHR(os.stat(path).st_mode)


def _is_panel_name(name: str) -> bool:
    first, _, rows = name.partition("x")
    return first[:3] == "lcd" and first[3:].isdigit() and rows[:1].isdigit()


def _device_files(directory: str) -> list[str]:
    return [f"/dev/{name}" for name in names_in(directory)
            if _is_panel_name(name) and is_device(f"/dev/{name}")]


def _panels() -> list[str]:
    """Return the panels' device files, with the default panel first."""
    # Search sysfs first, because any file in /dev can have a panel's name. A
    # container may have no sysfs, or may rename the device file.
    files = _device_files(CLASS) or _device_files("/dev")
    return sorted(files, key=lambda file: bool(label_of(file)))


def _describe(file: str) -> str:
    label, address = label_of(file), i2c_client_of(file)[1]
    return (file + (f" with the label {label}" if label else "")
            + (f" at {address:#04x}" if address else ""))


def _matches(choice: str, file: str) -> bool:
    if choice[:2].lower() == "0x" and is_hex(choice[2:]):
        return int(choice, 16) == i2c_client_of(file)[1]
    return choice.removeprefix("/dev/lcd-") == label_of(file)


def resolve(choice: str) -> str:
    """Return the device file for a path, a label or an I2C address."""
    if is_device(choice):
        return choice

    files = _panels()
    matches = [file for file in files if _matches(choice, file)]
    if len(matches) == 1:
        return matches[0]
    if not matches and os.path.exists(choice):
        return choice

    listing = "the panels are: " + (", ".join(map(_describe, files)) or "none")
    if matches:
        raise OSError(errno.ENOTUNIQ,
                      f"more than one panel matches; {listing}", choice)
    raise OSError(errno.ENOENT,
                  f"there is no such panel; {listing}; {DOCTOR}", choice)


def find_all() -> list[str]:
    """Return the panels as _panels() does, but fail if there are none."""
    files = _panels()
    if not files:
        raise OSError(errno.ENOENT, f"there is no panel; {DOCTOR}")
    return files
