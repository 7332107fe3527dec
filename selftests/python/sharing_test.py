# SPDX-License-Identifier: GPL-2.0
"""Private screens, alerts and bars."""

import math
import os
import subprocess
import sys
import threading
import time

import rig
from lcd16x2 import Panel


class Sharing(rig.OnPins):
    def start(self):
        self.lcd = Panel()
        self.addCleanup(self.lcd.close)
        self.lcd.show("shared")

    def test_a_private_panel_covers_the_others(self):
        with Panel(private=True) as cover:
            cover.show("private")
            self.lcd.show("newer")
            self.expect("private")
            self.assertEqual(["private", ""], cover.shown())
            self.assertEqual(["newer", ""], self.lcd.shown())
        self.expect("newer")

    def test_an_alert_wraps_and_lights_the_panel(self):
        self.lcd.backlight = False
        started = time.monotonic()
        alert = threading.Thread(
            target=self.lcd.alert, args=("\nThe disk is nearly\033 full", 2))
        alert.start()
        time.sleep(1)
        self.lcd.show("newer")
        self.expect("The disk is near", "ly^[ full")
        self.assertTrue(self.rig.is_lit())
        alert.join()
        self.assertGreaterEqual(time.monotonic() - started, 2)
        self.expect("newer")
        self.assertFalse(self.rig.is_lit())

    def test_an_alert_leaves_a_lit_panel_lit(self):
        self.lcd.alert("x", 0.1)
        self.assertTrue(self.rig.is_lit())
        for seconds in -1, math.nan:
            self.assertRaises(ValueError, self.lcd.alert, "x", seconds)

    def test_a_killed_alert_gives_the_light_back(self):
        self.lcd.backlight = False
        alert = subprocess.Popen([
            sys.executable, "-c",
            "import lcd16x2; lcd16x2.Panel().alert('x', 0)"])
        time.sleep(1)
        self.assertTrue(self.rig.is_lit())
        alert.terminate()
        alert.wait()
        self.assertFalse(self.rig.is_lit())

    def watch_alert(self, lcd, text):
        """Return each display that an alert shows."""
        alert, seen = threading.Thread(target=lcd.alert, args=(text,)), []
        alert.start()
        while alert.join(0.2) or alert.is_alive():
            seen.append(self.rig.display())
        return seen

    def test_a_long_alert_scrolls_to_its_end(self):
        self.rig.set("scroll_step_ms", 350)
        seen = self.watch_alert(
            self.lcd, "Device /dev/sda has 8 unreadable sectors\ntwo\nthree")
        self.assertEqual(["Device /dev/sda", "two three"], seen[0])
        self.assertGreater(seen.count(["readable sectors", "two three"]), 4)

    def test_an_empty_alert_shows_nothing(self):
        self.assertEqual([], self.watch_alert(self.lcd, " \n"))

    def test_an_alert_shows_the_callers_glyphs(self):
        for private in False, True:
            with Panel(private=private) as lcd:
                text = lcd.set_glyph(1 + private, rig.HEART) + " DOOR"
                alert = threading.Thread(target=lcd.alert, args=(text, 1))
                alert.start()
                time.sleep(0.5)
                self.assertEqual(rig.HEART, self.rig.dots(0))
                alert.join()

    def test_a_lit_private_panel(self):
        self.lcd.backlight = False
        self.assertRaises(ValueError, Panel, lit=True)
        with Panel(private=True, lit=True):
            self.assertTrue(self.rig.is_lit())
        self.assertFalse(self.rig.is_lit())

    def test_only_the_owners_close_drops_a_forked_screen(self):
        cover = Panel(private=True)
        cover.show("private")
        for closes in True, False:
            if not (child := os.fork()):
                cover.close() if closes else time.sleep(2)
                os._exit(0)
            self.addCleanup(os.waitpid, child, 0)
            time.sleep(0.5)
            self.expect("private")
        cover.close()
        self.expect("shared")

    def test_drawing_leaves_the_cursor_in_its_cell(self):
        def cursor():
            state = self.rig.state()
            return state["cursor"], state["cursor_on"], state["blink_on"]

        lcd = self.lcd
        lcd.show_cursor(1, 3)
        for call, *args in ((lcd.show_at, 0, 11, "12:30"), (lcd.show, "a"),
                            (lcd.show_row, 0, "b"), (lcd.bar, 0, 1),
                            (lcd.clear,)):
            call(*args)
            self.assertEqual((19, 1, 0), cursor())
        lcd.show_cursor(0, 0, blink=True)
        self.assertEqual((0, 1, 1), cursor())
        self.assertRaises(IndexError, lcd.show_cursor, 2, 0)
        lcd.hide_cursor()
        self.assertEqual((0, 0), cursor()[1:])
        for habit in "cursor", "cursor_pos":
            with self.assertWarnsRegex(UserWarning, "show_cursor"):
                setattr(lcd, habit, 1)

    def test_an_old_kernel_module_needs_a_reboot(self):
        result = subprocess.run(
            ["without-private", sys.executable, "-c",
             "import lcd16x2; lcd16x2.Panel().alert('x')"],
            stderr=subprocess.PIPE, text=True)
        self.assertEqual(1, result.returncode)
        self.assertIn("reboot", result.stderr)

    def test_a_bar_stays_in_its_field(self):
        for fraction, cells in ((0.55, "{ff}{ff}# "), (-1, "    "),
                                (0, "    "), (math.inf, "{ff}" * 4)):
            self.lcd.show("abcdefgh\nijk")
            self.lcd.bar(0, fraction, column=2, width=4)
            self.expect(f"ab{cells}gh", "ijk")

        self.lcd.show("")
        self.lcd.bar(1, 0.5 + 2 / 80)
        self.expect("", "{ff}" * 8 + "#")
        self.assertEqual([0b11000] * 8, self.rig.dots(16 + 8))

    def test_a_bad_bar_is_refused(self):
        for error, *args in ((IndexError, 2, 0), (IndexError, 0, 0, 16),
                             (ValueError, 0, 0, 10, 7), (TypeError, 0, "1"),
                             (ValueError, 0, 0, 0, 0),
                             (ValueError, 0, math.nan)):
            self.assertRaises(error, self.lcd.bar, *args)
        self.expect("shared")
