# SPDX-License-Identifier: GPL-2.0
"""Character LCDs, through the lcd16x2 driver.

Panel is for new programs. The modules rplcd, lcddriver, adafruit_charlcd,
lcd1602 and rpi_lcd take the place of the libraries of those names.
"""

from pathlib import Path

from .panel import Panel

__all__ = ["Panel"]

# In the source, a link to the file that gives each package its version.
try:
    __version__ = Path(__file__).with_name(
        "changelog").read_bytes().split()[1].strip(b"()").decode()
except OSError:
    # Someone has copied only the code.
    __version__ = "unknown"
