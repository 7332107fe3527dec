#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Define a glyph and show it."""

import lcd16x2

with lcd16x2.Panel() as lcd:
    heart = lcd.set_glyph(1, [0x0A, 0x15, 0x11, 0x11, 0x0A, 0x04, 0x00, 0x1F])
    lcd.instruction(0x0C)  # display on, no cursor
    lcd.show(f"Python {heart} {lcd.columns}x{lcd.rows}")
