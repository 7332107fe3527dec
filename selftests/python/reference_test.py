# SPDX-License-Identifier: GPL-2.0
"""Compare the layers with a controller that gets the same bytes directly."""

import random
import struct
from pathlib import Path

from lcd16x2 import adafruit_charlcd, lcd1602, lcddriver, rpi_lcd
from rig import CELL_SIZE, CELLS, Case

REFERENCE = Path("/sys/kernel/debug/lcdsim/other")
EDGES = 0x00, 0x0F, 0x13, 0x26, 0x3F, 0x40, 0x4E, 0x66, 0x7E


def random_instruction(dice):
    return dice.choice([
        dice.randrange(1, 4), dice.randrange(4, 8), dice.randrange(8, 16),
        dice.randrange(12, 16), *dice.choices(range(0x10, 0x20), k=3),
        dice.randrange(0x20, 0x40), dice.randrange(0x40, 0x50),
        dice.randrange(0x80, 0x100), 0x80 + dice.choice(EDGES)])


def for_reference(code):
    """Function Set is not sent, and an address without RAM moves on."""
    if code >> 5 == 1:
        return ""
    if code & 0x80 and code & 0x3F >= 40:
        code = (code ^ 0x40) & 0xC0
    return f"stray {code}"


class Reference(Case):
    def picture(self, state):
        """Return the cells, and the cursor if it is visible."""
        start = 24 + 4 * self.counter_count + 16
        cells, cursor, on, *shape = struct.unpack_from(
            f"{CELLS * CELL_SIZE}shBBB", state, start)
        return cells, on, (cursor, shape) if any(shape) and (
            cursor >= 0) else None

    def compare(self, open_layer, seed, node="lcd-4bit", setup=""):
        rig = self.bind(node, setup=setup)
        self.counter_count = len(rig.counters())
        control = REFERENCE / "control"
        control.write_text(f"reset;{setup};stray 0x28;stray 0x0c;stray 0x40;"
                           + "stray_data 0;" * 64 + "stray 0x80")
        send, dice, steps = open_layer(), random.Random(seed), []

        for step in range(1, 161):
            is_data = dice.random() < 0.5
            byte = dice.randrange(dice.choice([2, 32, 256])) if (
                is_data) else random_instruction(dice)
            steps.append(f"{'data=' * is_data}{byte:02x}")
            send(byte, is_data)
            control.write_text(f"stray_data {byte}" if is_data
                               else for_reference(byte) + ";")
            if step % 4 == 0:
                self.assertTrue(
                    self.picture(rig.read("state")) == self.picture(
                        (REFERENCE / "state").read_bytes()),
                    f"{rig.display()} after {' '.join(steps)}")

    def test_lcddriver(self):
        self.compare(lambda: lcddriver.lcd().lcd_write, 1)

    def test_rpi_lcd_on_four_rows(self):
        self.compare(lambda: rpi_lcd.LCD().write, 2, "lcd-20x4",
                     "columns 20;rows 4")

    def test_adafruit(self):
        self.compare(lambda: adafruit_charlcd.Adafruit_CharLCD().write8, 3)

    def test_lcd1602_on_a_split_row(self):
        lcd = lcd1602.CharLCD1602()
        calls = lcd.send_command, lcd.send_data
        self.compare(lambda: lambda byte, is_data: calls[is_data](byte), 4,
                     "lcd-16x1-split", "rows 1;split 1")
