# SPDX-License-Identifier: GPL-2.0
"""The manual's programs, and the package from a wheel."""

import os
import re
import subprocess
import sys
import textwrap
import time
import warnings
from pathlib import Path

import lcd16x2
import rig

# What each program of a page leaves on the display. Those that never end are
# run by clients/checks, and are None here, as is one that shows nothing.
PAGES = {
    "README.md": [["21.5{df}C", "Kitchen"]],
    "getting-started.rst": [["21.5{df}C", "Kitchen"]],
    "ioctl.rst": [[""], ["Python {01} 16x2"]],
    "migrating.rst": [["21.5{df}C", "caf#"], ["21.5{df}C", "5 #"],
                      None],
    "python.rst": [["A title far too", "I {00} Pi"]],
    "recipes.rst": [None, None],
    "text.rst": [None],
}

# For each name that the table of imports can give, a use that shows "Hi".
USES = {
    "CharLCD": "CharLCD().write_string('Hi')",
    "i2c": "i2c.CharLCD('PCF8574', 0x20).write_string('Hi')",
    "I2C_LCD_driver": "I2C_LCD_driver.lcd().lcd_display_string('Hi', 1)",
    "RPi_I2C_driver": "RPi_I2C_driver.lcd().lcd_display_string('Hi', 1)",
    "lcddriver": "lcddriver.lcd().display_string('Hi', 1)",
    "drivers": "drivers.Lcd().lcd_display_string('Hi', 1)",
    "LCD1602": "LCD1602.init(0x20, 1); LCD1602.write(0, 0, 'Hi')",
    "Adafruit_CharLCD as LCD": "LCD.Adafruit_CharLCDBackpack().message('Hi')",
    "Adafruit_CharLCD": "Adafruit_CharLCD().message('Hi')",
    "CharLCD1602": "CharLCD1602().write(0, 0, 'Hi')",
    "LCD": "LCD().text('Hi', 1)",
    "*": "with cleared(lcd := CharLCD()): lcd.write_string('Hi')",
}


def programs(page):
    text = page.read_text()
    blocks = re.findall(r"(?s)```python\n(.*?)```", text)
    blocks += re.findall(r"::\n\n((?:   .*\n|\n)+)", text)
    return [textwrap.dedent(block) for block in blocks
            if re.search(r"(?m)^ *(from \S+ )?import ", block)]


class Manual(rig.OnABackpack):
    def start(self):
        pass

    def test_every_import_line(self):
        page = Path(__file__).with_name("migrating.rst").read_text()
        table = re.findall(r"(?m)^``.*?import (.*?)``  +``(.*)``$", page)
        self.assertEqual(set(USES), {name for name, _ in table})
        warnings.simplefilter("ignore")
        for name, line in table:
            with self.subTest(line):
                Path(self.rig.path).write_text("\f")
                names = {"GPIO": "the program's"}
                exec(f"{line}\n{USES[name]}", names)
                self.expect("Hi")
                self.assertEqual("the program's", names["GPIO"])

    def test_the_menu_recipe(self):
        def type_keys(keys):
            menu.stdin.write(keys)
            menu.stdin.flush()
            time.sleep(1)

        Path(self.rig.path).write_text("below\033[L-")
        program = programs(Path(__file__).with_name("recipes.rst"))[1]
        with subprocess.Popen([sys.executable, "-c", program], text=True,
                              stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE) as menu:
            type_keys("+++\n-\n")
            self.expect("Heat to", "22{df}C")
            self.assertEqual(17, self.rig.state()["cursor"])
            self.assertTrue(self.rig.is_lit())
            type_keys("q\n")
            self.assertEqual("22\n", menu.stdout.read())
        self.expect("below")

    def test_the_version_is_that_of_the_packages(self):
        self.assertEqual(os.environ["VERSION"], lcd16x2.__version__)

    def test_showing_text_loads_no_slow_module(self):
        loaded = subprocess.check_output(
            [sys.executable, "-c", "import sys, lcd16x2; "
             "lcd16x2.Panel('0x20').show('é'); print(*sys.modules)"],
            text=True).split()
        self.expect("#")
        self.assertEqual(set(), set(loaded) & {
            "collections", "inspect", "pathlib", "re", "typing"})

    def test_every_program(self):
        # They name the usual address, and the simulated panel has another.
        warnings.simplefilter("ignore")
        for page in Path(__file__).parent.glob("*.[mr][ds]*"):
            for program, rows in zip(programs(page), PAGES.get(page.name, []),
                                     strict=True):
                if rows:
                    with self.subTest(program):
                        Path(self.rig.path).write_text("\f")
                        exec(program, {})
                        self.expect(*rows)

    def test_from_a_wheel_in_a_virtual_environment(self):
        path, version = subprocess.check_output(
            ["/venv/bin/python", "-c", "import lcd16x2 as ours; "
             "ours.Panel().show('wheel'); "
             "print(ours.__file__, ours.__version__)"], text=True).split()
        self.expect("wheel")
        package = Path(path).parent
        self.assertTrue(package.is_relative_to("/venv"))
        self.assertTrue((package / "py.typed").exists())
        self.assertEqual(os.environ["VERSION"], version)

        about = package.with_name(f"lcd16x2-{version}.dist-info")
        head, description = (about / "METADATA").read_text().split("\n\n", 1)
        self.assertIn("License: GPL-2.0-only", head)
        self.assertNotIn("Requires-Dist", head)
        self.assertIn("kernel driver", description)
        self.assertIn("GNU GENERAL", next(about.rglob("COPYING")).read_text())
