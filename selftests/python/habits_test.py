# SPDX-License-Identifier: GPL-2.0
"""Calls of Panel that come from habit, or from other programs' values."""

import lcd16x2
import rig
from lcd16x2 import adafruit_charlcd, lcd1602, lcddriver, rpi_lcd, rplcd


class Index:
    """This is an integer in the way that numpy's integers are."""

    def __init__(self, number):
        self.number = number

    def __index__(self):
        return self.number


class Habits(rig.OnPins):
    def start(self):
        self.lcd = self.enterContext(lcd16x2.Panel())

    def test_one_line_end_is_dropped(self):
        self.lcd.show_row(0, "x\n")
        self.lcd.show_at(0, 2, "y\r\n")
        self.lcd.show_row(1, "z\n\n")
        self.expect("x y", "z^J")

    def test_a_second_text_gets_a_warning(self):
        with self.assertWarnsRegex(UserWarning, r'show\("one\\ntwo"\)') as got:
            self.lcd.show("a", "b")
        self.assertEqual(__file__, got.filename)
        with self.assertWarnsRegex(UserWarning, "once for each row"):
            self.lcd.show_row(0, "a", "b")
        self.lcd.show("c", True)
        self.lcd.show("c", 1)
        self.expect("c")

    def test_any_integer_type(self):
        heart = self.lcd.set_glyph(Index(1), map(Index, rig.HEART))
        self.lcd.show_row(Index(1), heart)
        self.lcd.show_at(Index(0), Index(1), "x")
        self.lcd.bar(Index(0), 1, Index(3), Index(2))
        self.expect(" x {ff}{ff}", "{01}")
        self.assertEqual(rig.HEART, self.rig.dots(16))
        self.lcd.release_glyph(Index(1))
        self.assertRaises(IndexError, self.lcd.show_row, Index(2), "x")
        self.assertRaises(IndexError, self.lcd.show_row, 1.0, "x")

    def test_attributes_of_other_libraries_get_a_warning(self):
        for name, call in [("message", "show"), ("cursor", "show_cursor"),
                           ("cursor_pos", "show_at"),
                           ("backlight_enabled", "backlight = ")]:
            with self.assertWarnsRegex(UserWarning, f"lcd.{call}"):
                setattr(self.lcd, name, "Hi")
            self.assertEqual("Hi", getattr(self.lcd, name))
        self.expect()

    def test_a_subclass_may_have_attributes_of_those_names(self):
        class Mine(lcd16x2.Panel):
            cursor = None

            def remember(self):
                self.message = "Hi"

        with Mine() as lcd:
            lcd.remember()
            lcd.cursor = lcd.notes = 1
            lcd.show(lcd.message)
        self.expect("Hi")

    def test_assigning_to_a_method_of_a_layer_gets_a_warning(self):
        for lcd, name in [
                (lcddriver.lcd(), "backlight"), (rpi_lcd.LCD(), "text"),
                (lcd1602.CharLCD1602(), "clear"), (rplcd.CharLCD(), "home"),
                (adafruit_charlcd.Adafruit_CharLCD(), "message")]:
            with self.assertWarnsRegex(UserWarning, rf"call lcd.{name}\("):
                setattr(lcd, name, 0)
            self.assertEqual(0, getattr(lcd, name))

            # Replacing a method with a function is not a mistake.
            lcd.clear = print
