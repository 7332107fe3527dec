# SPDX-License-Identifier: GPL-2.0
"""Character LCDs, through the lcd16x2 driver.

Panel is for new programs. The modules rplcd and lcddriver take the place of
the libraries of those names.
"""

from .panel import Panel

__all__ = ["Panel"]
