# SPDX-License-Identifier: GPL-2.0
"""lcd16x2.adafruit_charlcd."""

import importlib
import sys
from unittest import mock

import rig
from lcd16x2 import adafruit_charlcd as LCD

PINS = 8, 10, 4, 5, 6, 7


class OnPins(rig.OnPins):
    def start(self):
        self.lcd = LCD.Adafruit_CharLCD(*PINS, 16, 2, 11)

    def test_message(self):
        self.lcd.set_cursor(3, 1)
        self.lcd.message("Hello\n" + chr(223) + "€\033")
        self.expect("", "{df}#{1b}Hello")
        self.lcd.home()
        self.lcd.message("Too long for one row\nb\nhidden")
        self.lcd.set_cursor(15, 9)
        self.lcd.write8(ord("x"), True)
        self.expect("Too long for one", "b#{1b}Hello       x")
        self.assertRaises(TypeError, self.lcd.set_cursor, 6.0, 0)
        self.lcd.write8(LCD.LCD_CLEARDISPLAY)
        self.expect()

    def test_shifts_and_directions(self):
        self.lcd.message("ab")
        self.lcd.move_right()
        self.lcd.move_right()
        self.lcd.move_left()
        self.expect(" ab")
        self.lcd.clear()
        self.lcd.set_right_to_left()
        self.lcd.message("\nab")
        self.expect("", " " * 14 + "ba")
        self.lcd.set_left_to_right()
        self.lcd.autoscroll(True)
        self.lcd.set_cursor(16, 0)
        self.lcd.message("xyz")
        self.expect(" " * 13 + "xyz", " " * 11 + "ba")

    def test_cursor_and_display(self):
        for call, name in [(self.lcd.show_cursor, "cursor_on"),
                           (self.lcd.blink, "blink_on"),
                           (self.lcd.enable_display, "display_on")]:
            for on in 0, 2:
                call(on)
                self.assertEqual(bool(on), self.rig.state()[name])
        self.assertTrue(self.rig.state()["cursor_on"])

    def test_create_char(self):
        self.lcd.create_char(9, rig.HEART + [31])
        self.lcd.home()
        self.lcd.message("\x01")
        self.assertEqual(rig.HEART, self.rig.dots(0))

    def test_backlight(self):
        self.lcd.set_backlight(0.0)
        self.assertFalse(self.rig.is_lit())
        LCD.Adafruit_CharLCD(*PINS, 16, 2).set_backlight(0)
        self.assertTrue(self.rig.is_lit())
        LCD.Adafruit_CharLCD(*PINS, 16, 2, 11, initial_backlight=0)
        self.assertFalse(self.rig.is_lit())

    def test_colours_switch_a_plain_light(self):
        lcd = LCD.Adafruit_RGBCharLCD(*PINS, 16, 2, 1, 2, 3)
        lcd.set_backlight(0)
        self.assertFalse(self.rig.is_lit())
        lcd.set_color(0, 0, 1)
        self.assertTrue(self.rig.is_lit())

    def test_sets_the_numbering_of_rpi_gpio(self):
        gpio = mock.Mock()
        with mock.patch.dict(sys.modules, {"RPi.GPIO": gpio}):
            importlib.reload(LCD)
            self.start()
        self.assertEqual([mock.call.setmode(11)] * 2, gpio.mock_calls)


class Others(rig.Case):
    def test_a_20x4(self):
        self.rig = self.bind("lcd-20x4", setup="columns 20;rows 4")
        LCD.Adafruit_CharLCD(*PINS, 20, 4).message("a\nb\nc\nd\n")
        self.expect(*"abcd")

    def test_the_backpack_is_lit_by_0(self):
        self.rig = self.bind(0x20)
        lcd = LCD.Adafruit_CharLCDBackpack()
        self.assertFalse(self.rig.is_lit())
        lcd.set_backlight(0)
        lcd.message("a\nb")
        self.assertTrue(self.rig.is_lit())
        self.expect("a", "b")

    def test_pwm(self):
        wired = self.bind("lcd-dimmer")
        lcd = LCD.Adafruit_CharLCD(*PINS, 16, 2, 12, enable_pwm=True)
        for share, duties in (0.2, range(1, 201)), (7, [1000]), (-1, [0]):
            lcd.set_backlight(share)
            wired.is_lit()
            self.assertIn(wired.state()["duty"], duties)

    def test_colours_of_a_module(self):
        wired = self.bind(0x40, setup="module 2;power")
        for pwm, parts in (False, (255, 255, 0)), (True, (255, 51, 0)):
            LCD.Adafruit_RGBCharLCD(*PINS, 16, 2, 1, 2, 3, object(),
                                    enable_pwm=pwm).set_color(2, 0.2, 0)
            self.assertEqual(parts, wired.colour())
