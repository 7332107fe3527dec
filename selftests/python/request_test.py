# SPDX-License-Identifier: GPL-2.0
"""What the compatibility layers say when a program names a missing panel."""

import re
import subprocess
from pathlib import Path
from unittest import mock

import rig
from lcd16x2 import _request, lcddriver
from lcd16x2.adafruit_charlcd import Adafruit_CharLCD, Adafruit_CharLCDBackpack
from lcd16x2.rpi_lcd import LCD
from lcd16x2.rplcd import CharLCD

BOARD, BCM = 10, 11
DATA = [4, 5, 6, 7]

# As RPLCD's manual has it.
BY_POSITION = dict(numbering_mode=BOARD, pin_rs=15, pin_rw=18, pin_e=16,
                   pins_data=[21, 22, 23, 24])

OTHER_PINS = [
    ("--header-pins 15,16,21,22,23,24,18", lambda: CharLCD(**BY_POSITION)),
    ("--pins 8,10,4,5,6,7,24", lambda: CharLCD(BCM, 8, 24, 10, DATA)),
    ("--pins 8,10,7,6,5,4", lambda: CharLCD(BCM, 8, None, 10, DATA[::-1])),
    ("--pins 9,10,4,5,6,7",
     lambda: CharLCD(object(), 9, None, 10, None, [22, 23, 24, 25, *DATA])),
    ("--header-pins 15,16,21,22,23,24,18 --backlight-pin 12",
     lambda: CharLCD(**BY_POSITION, pin_backlight=32)),
    ("--pins 27,22,25,24,23,18 --backlight-pin 4 --size 16x2",
     lambda: Adafruit_CharLCD(27, 22, 25, 24, 23, 18, 16, 2, 4)),
    ("--pins 8,10,4,5,6,7 --size 20x4",
     lambda: Adafruit_CharLCD(8, 10, *DATA, 20, 4)),
]
OTHER_ADDRESSES = [
    ("--address 0x27", lambda: CharLCD("PCF8574", 0x27)),
    ("--address 0x3f", lambda: lcddriver.lcd(0x3F)),
    ("--bus 0 --address 0x20", lambda: lcddriver.lcd(0x20, 0)),
    ("--address 0x21 --backpack mcp23008", lambda: CharLCD("MCP23008", 0x21)),
    ("--address 0x22 --backpack mcp23008",
     lambda: Adafruit_CharLCDBackpack(0x22)),
    ("--address 0x20 --size 20x4", lambda: LCD(0x20, width=20, rows=4)),
]


class Tests:
    def start(self):
        pass

    def test_one_warning_with_the_command(self):
        for options, make in OTHER_PINS + OTHER_ADDRESSES:
            _request._users.clear()
            with self.subTest(options), self.advises(options):
                make()
                make()

    def test_the_text_still_shows(self):
        with self.advises("--address 0x26") as caught:
            lcddriver.lcd(0x26).lcd_display_string("Hi")
        self.expect("Hi")
        self.assertRegex(str(caught[0].message), "gets /dev/lcd16x2, a 16x2 "
                         "(at 0x20 on bus|on GPIO 8,10,4,5,6,7,9)")

    def test_defaults_are_no_request(self):
        lcddriver.lcd()
        CharLCD(cols=16)
        LCD().text("Hi", 1)
        self.expect("Hi")

    def test_but_a_changed_default_is(self):
        with mock.patch.object(lcddriver, "ADDRESS", 0x3F):
            with self.advises("--address 0x3f"):
                lcddriver.lcd()

    def test_pins_that_may_not_be_the_pis_are_never_advised(self):
        with self.advises("--size 20x4", "--size 20x2", "--size 40x2"):
            Adafruit_CharLCD(0, 1, 2, 3, 4, 5, 20, 4, gpio=object())
            Adafruit_CharLCD("P8_8", "P8_10", *DATA, 20, 2)
            CharLCD(None, 15, 18, 16, [21, 22, 23, 24], cols=40, rows=2)


class OnPins(Tests, rig.OnPins):
    def test_the_same_pins_however_they_are_named(self):
        CharLCD(BCM, 8, 9, 10, DATA, cols=16, rows=2)
        CharLCD(BCM, 8, None, 10, [0, 1, 2, 3, *DATA])
        CharLCD(BOARD, 24, 21, 19, [7, 29, 31, 26])
        Adafruit_CharLCD(8, 10, *DATA, 16, 2).message("Hi")
        self.expect("Hi")


class OnABackpack(Tests, rig.OnABackpack):
    def test_two_objects_and_one_panel(self):
        with self.advises("--address 0x26"):
            CharLCD("PCF8574", 0x20)
            CharLCD("PCF8574", 0x26)
            CharLCD("PCF8574", 0x20)

    def test_two_objects_of_which_the_first_has_the_default(self):
        with self.advises("--address 0x27"):
            lcddriver.lcd()
            lcddriver.lcd(0x20)


class Others(rig.Case):
    def test_no_panel(self):
        for options, make in OTHER_PINS + OTHER_ADDRESSES:
            with self.assertRaises(FileNotFoundError) as caught:
                make()
            self.assertIn(f"'sudo lcdctl setup --write {options}'",
                          str(caught.exception))
        self.assertRaisesRegex(FileNotFoundError, "panel; 'sudo lcdctl doctor",
                               lcddriver.lcd)

    def test_the_backlights_polarity_is_mentioned(self):
        for inverted in True, False:
            with self.assertRaises(OSError) as caught:
                Adafruit_CharLCD(8, 10, *DATA, 16, 2, 12, inverted)
            self.assertEqual(inverted,
                             "bl_active_low" in str(caught.exception))

    def test_no_command_is_suggested_for_an_mcp23017(self):
        with self.assertRaises(OSError) as caught:
            CharLCD("MCP23017", 0x21)
        self.bind(0x20)
        with self.assertWarns(UserWarning) as warned:
            CharLCD("MCP23017", 0x21)
        for text in str(caught.exception), str(warned.warning):
            self.assertIn("does not support an MCP23017", text)
            self.assertNotIn("--backpack", text)

    def test_an_rw_that_the_driver_does_not_hold(self):
        self.bind("lcd-bare")
        with self.advises("--pins 8,10,4,5,6,7,9"):
            CharLCD(BCM, 8, 9, 10, DATA)

    def test_setup_is_left_to_ask_which_16x1(self):
        self.bind("lcd-4bit")
        with self.advises("--pins 8,10,4,5,6,7"):
            Adafruit_CharLCD(8, 10, *DATA, 16, 1)

    def test_lcdctl_takes_the_pins(self):
        """This is no Pi, so it gets no further than reading them."""
        for options, _ in OTHER_PINS:
            done = subprocess.run(["lcdctl", "setup", *options.split()],
                                  input=b"", capture_output=True)
            self.assertIn(b"not a Raspberry Pi", done.stderr)

    def test_the_advice_leads_to_the_display(self):
        def program():
            LCD(0x26, 1, 20, 4).text("Hi", 4)

        sim = Path("/sys/kernel/debug/lcdsim/header")
        (sim / "control").write_text("reset;address 0x26;columns 20;rows 4")
        with self.assertRaises(OSError) as caught:
            program()
        options = re.search("--write (.*?)'", str(caught.exception))[1].split()
        bus = Path("/sys/bus/i2c")
        (bus / "drivers_autoprobe").write_text("1")
        self.addCleanup((bus / "drivers_autoprobe").write_text, "0")
        subprocess.check_output(["lcdctl", "setup", "--yes", *options])
        self.addCleanup((bus / "devices/i2c-1/delete_device").write_text, "38")
        program()
        open("/dev/lcd20x4", "a").close()
        rows = (sim / "display").read_text().split("\n")
        self.assertEqual("Hi", rows[3][:2])

    def test_header_positions_are_the_manuals(self):
        page = Path(__file__).with_name("wiring.rst").read_text()
        pairs = re.findall(r"(?m)^GPIO (\d+) +(\d+) +\d", page) + [
            pair[::-1] for pair in re.findall(r"(?m)(\d+) +GPIO (\d+)$", page)]
        self.assertEqual({int(place): int(gpio) for gpio, place in pairs},
                         _request.GPIO_AT)
