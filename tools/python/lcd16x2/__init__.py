# SPDX-License-Identifier: GPL-2.0
"""Show text on character LCDs through the lcd16x2 driver.

Use Panel in new programs. The Python modules rplcd, lcddriver,
adafruit_charlcd, lcd1602 and rpi_lcd replace the libraries of those names.
"""

# Scripts that cron starts pay for every import each time. So the modules that
# Panel needs avoid those that are slow to load, such as re and typing.
import os

from ._cells import use_unicode
from .panel import Panel

__all__ = ["Panel", "use_unicode"]

# In the source tree, "changelog" links to the Debian changelog, which gives
# every package its version.
try:
    with open(os.path.join(os.path.dirname(__file__), "changelog"),
              "rb") as _file:
        __version__ = _file.readline().split()[1].strip(b"()").decode()
except OSError:
    # The Python files were copied without the changelog.
    __version__ = "unknown"
