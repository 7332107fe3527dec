# SPDX-License-Identifier: GPL-2.0
"""lcd16x2.Panel."""

import ctypes
import errno
import os
import subprocess
import threading
import time
import unicodedata

import rig
from lcd16x2 import Panel
from lcd16x2._cells import cells


def writes():
    with open("/proc/self/io") as counts:
        return int(counts.read().split("syscw:")[1].split()[0])


class Tests:
    def start(self):
        self.lcd = Panel()
        self.addCleanup(self.lcd.close)

    def test_show(self):
        for text, *rows in [
            ("21.5°C\nKitchen", "21.5{df}C", "Kitchen"),
            ("one\n", "one"),
            ("a\r\nb\r\n", "a", "b"),
            ("\nb\nc", "", "b"),
            ("Twenty characters ok", "Twenty character", "s ok"),
            ("Twenty characters ok\nb", "Twenty character", "b"),
            ("a" * 16 + "b" * 15 + "℃" + "c" * 9999,
             "a" * 16, "b" * 15 + "{df}"),
            ("cafe\u0301 €\n1⅓\tx", "caf# #", "1 1/3   x"),
            ("\033[2J\033[L-\n\r\f\x7f\x9b\udcff", "^[[2J^[[L-", "^M^L^???"),
            ("", ""),
        ]:
            with self.subTest(text[:40]):
                self.lcd.show(text)
                self.expect(*rows)

    def test_a_frame_is_one_write_and_sends_only_changes(self):
        self.lcd.show("Time\n12:00")
        sent, calls = self.rig.counters()["data_write"], writes()
        self.lcd.show("Time\n12:01")
        self.assertEqual(1, writes() - calls)
        self.assertEqual(1, self.rig.counters()["data_write"] - sent)

    def test_parts(self):
        self.assertEqual((16, 2), (self.lcd.columns, self.lcd.rows))
        self.lcd.show("first row\nsecond row")
        self.lcd.show_row(0, "new")
        self.lcd.show_at(1, 7, "x")
        self.lcd.show_at(1, 14, "cut off")
        self.expect("new", "second xow    cu")
        self.assertEqual(["new", "second xow    cu"], self.lcd.shown())
        self.lcd.clear()
        self.expect()

    def test_long_rows_move_until_they_are_replaced(self):
        self.rig.set("scroll_step_ms", 100)
        self.lcd.show("Twenty characters ok\nArtist", scroll=True)
        self.lcd.show_row(1, "A second long row too")
        time.sleep(2.5)
        self.expect("ty characters ok", "A second long ro")
        self.lcd.show_row(0, "Twenty characters ok")
        time.sleep(2.5)
        self.expect("Twenty character", "A second long ro")

    def test_glyphs(self):
        self.lcd.show("a" + self.lcd.set_glyph(7, rig.HEART))
        self.expect("a{07}")
        self.assertEqual(rig.HEART, self.rig.dots(1))
        self.lcd.show("é")
        drawn = self.rig.dots(0)
        self.lcd.clear()
        for slot in range(8):
            self.lcd.set_glyph(slot, [31])
        self.lcd.show("é")
        self.assertEqual(drawn, self.rig.dots(0))
        self.lcd.release_glyph(3)
        saved = subprocess.check_output(["lcdctl", "glyph", "save", "-"])
        self.assertIn(b"slot 2", saved)
        self.assertNotIn(b"slot 3", saved)

    def test_backlight(self):
        for lit in False, True:
            self.lcd.backlight = lit
            self.assertEqual(lit, self.rig.is_lit())
            self.assertEqual(lit, self.lcd.backlight)
        for share in 0, 0.01:
            self.lcd.brightness = share
            self.assertEqual(share > 0, self.rig.is_lit())
        self.assertIsNone(self.lcd.colour)
        with self.assertRaisesRegex(OSError, "has no colours"):
            self.lcd.colour = "red"

    def test_raw(self):
        self.lcd.instruction(0xC3)
        self.lcd.write_data(0xDF)
        self.lcd.send("\033[1;2Hx")
        self.expect(" x", "   {df}")

    def test_bad_input_is_named_and_changes_nothing(self):
        lcd = self.lcd
        lcd.show("kept")
        for error, words, call, *args in [
            (IndexError, "no row 2: they go from 0 to 1", lcd.show_row, 2, ""),
            (IndexError, "no row -1", lcd.show_at, -1, 0, "x"),
            (IndexError, "no column 16", lcd.show_at, 0, 16, "x"),
            (IndexError, "no slot 8", lcd.set_glyph, 8, rig.HEART),
            (IndexError, "no slot 8", lcd.release_glyph, 8),
            (ValueError, "up to 8 rows", lcd.set_glyph, 0, [0] * 9),
            (ValueError, "0b11111", lcd.set_glyph, 0, [32]),
            (ValueError, "0 to 1", setattr, lcd, "brightness", 2),
            (OSError, "refuses", lcd.instruction, 0),
            (TypeError, "str.*int", lcd.show, 5),
            (TypeError, "str.*bytes", lcd.show_row, 0, b"x"),
            (TypeError, "^text must be str, not float", lcd.show_row, 0, 21.5),
            (TypeError, "^text must be str, not int", lcd.show_at, 0, 0, 1),
            (TypeError, "^text must be str, not int", lcd.send, 1),
            (IndexError, "no column 6.0", lcd.show_at, 0, 6.0, "x"),
        ]:
            with self.subTest(words), self.assertRaisesRegex(error, words):
                call(*args)
        self.expect("kept")

    def test_threads_never_mix_their_frames(self):
        def draw(letter):
            for _ in range(30):
                self.lcd.show(letter * 32)
                seen.add("".join(self.lcd.shown()))

        seen = set()
        threads = [threading.Thread(target=draw, args=letter)
                   for letter in "abc"]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
        self.assertEqual({letter * 32 for letter in "abc"} & seen, seen)
        self.assertIn("".join(self.rig.display()), seen)

    def test_the_text_outlives_the_block(self):
        with Panel(self.rig.path) as lcd:
            lcd.show("stays")
        self.assertEqual(b"stays", (self.rig.sim / "display").read_bytes()[:5])
        self.assertRaisesRegex(ValueError, "closed", lcd.show, "x")


class OnPins(Tests, rig.OnPins):
    def test_no_character_takes_more_cells_than_counted(self):
        odd = "".join(chr(code) + " " for code in range(0xA0, 0x20000)
                      if unicodedata.decomposition(chr(code)))
        each = "".join(sorted(set(cells(odd))))
        for start in range(0, len(each), 30):
            self.lcd.show(">" + each[start:start + 30].ljust(30) + "<")
            display = self.rig.display()
            self.assertEqual("><", display[0][0] + display[1][-1], start)


class OnABackpack(Tests, rig.OnABackpack):
    def test_a_silent_panel_costs_no_text(self):
        self.rig.command("address 0x21")
        self.lcd.show("later")
        self.assertRaisesRegex(OSError, "is not responding", self.lcd.wait)
        self.rig.command("address 0x20")
        time.sleep(3)
        self.expect("later")

    def test_a_silent_panel_hides_no_exception(self):
        self.rig.command("address 0x21")
        for error in KeyError, KeyboardInterrupt, SystemExit:
            with self.assertRaises(error), Panel() as lcd:
                lcd.show(error.__name__)
                self.assertRaises(OSError, lcd.wait)
                raise error
            self.assertRaisesRegex(ValueError, "closed", lcd.show, "x")
        with self.assertRaisesRegex(OSError, "not responding"), Panel() as lcd:
            lcd.show("its own")
        self.rig.command("address 0x20")
        time.sleep(3)
        self.expect("its own")


class Others(rig.Case):
    def test_no_panel(self):
        for path in None, "/dev/lcd9x9":
            self.assertRaisesRegex(FileNotFoundError, "lcdctl doctor",
                                   Panel, path)
        self.assertFalse(os.path.exists("/dev/lcd9x9"))

    def test_a_plain_file_does_not_hide_a_panel(self):
        wired = self.bind("lcd-20x4", setup="columns 20;rows 4")
        with open("/dev/lcd16x2", "w"):
            self.addCleanup(os.remove, "/dev/lcd16x2")
        with Panel() as lcd:
            lcd.show("found")
        self.assertEqual(["found", "", "", ""], wired.display())

    def test_a_container_has_no_colours(self):
        self.bind(0x40, setup="module 2;power")
        mount = ctypes.CDLL(None).mount
        remount, bind, read_only = 32, 4096, 1
        mount(None, b"/sys", None, remount | bind | read_only, None)
        self.addCleanup(mount, None, b"/sys", None, remount | bind, None)
        with Panel() as lcd, self.assertRaisesRegex(OSError, "container"):
            lcd.colour = "red"

    def test_not_a_panel(self):
        self.bind("lcd-4bit")
        self.assertRaisesRegex(OSError, "not an lcd16x2", Panel, "/dev/null")
        self.assertRaisesRegex(ValueError, "accept UTF-8", Panel, "/dev/lcd")

    def test_no_permission(self):
        self.bind("lcd-4bit")
        os.seteuid(1000)
        self.addCleanup(os.seteuid, 0)
        self.assertRaisesRegex(PermissionError, "usermod -aG gpio", Panel)

    def test_a_panel_that_is_gone(self):
        wired = self.bind("lcd-4bit")
        with self.assertRaisesRegex(OSError, "gone") as caught, Panel() as lcd:
            wired.unbind()
            self.assertRaisesRegex(OSError, "gone", lcd.show, "x")
        self.assertEqual(errno.ENODEV, caught.exception.errno)

    def test_the_light_of_a_panel_that_is_gone(self):
        def all_say_so(lcd):
            for name, value in [("backlight", False), ("brightness", 0),
                                ("colour", "red")]:
                self.assertRaisesRegex(OSError, "gone", getattr, lcd, name)
                self.assertRaisesRegex(OSError, "gone", setattr, lcd, name,
                                       value)

        wired = self.bind(0x40, setup="module 2;power")
        with Panel() as closed:
            pass
        self.assertTrue(closed.backlight)
        with self.assertRaises(KeyError), Panel() as lcd:
            wired.unbind()
            all_say_so(lcd)
            self.assertRaisesRegex(OSError, "gone", getattr, closed, "colour")

            # This one gets the same name and number.
            wired = self.bind(0x40, setup="module 2;power")
            all_say_so(lcd)
            raise KeyError
        self.assertEqual((255, 255, 255), wired.colour())

    def test_colour(self):
        wired = self.bind(0x40, setup="module 2;power")
        with Panel() as lcd:
            self.assertEqual((255, 255, 255), lcd.colour)
            for given, parts in [
                ("Red", (255, 0, 0)), ("#0080Ff", (0, 128, 255)),
                ([1, 2, 3.0], (1, 2, 3)), ("cyan", (0, 255, 255)),
            ]:
                lcd.backlight = False
                lcd.colour = given
                self.assertEqual(parts, wired.colour())
                self.assertEqual(parts, lcd.colour)

            lcd.color = "magenta"
            lcd.brightness = 0.2
            for bad in "pink", "#12345", (1, 2), (1, 2, 256), (0.5, 0, 0):
                with self.assertRaisesRegex(ValueError, "a colour is red"):
                    lcd.colour = bad
            self.assertEqual((51, 0, 51), wired.colour())

    def test_dimmer(self):
        wired = self.bind("lcd-dimmer")
        with Panel() as lcd:
            lcd.brightness = 0.2
            wired.is_lit()
            self.assertEqual(0.2, lcd.brightness)
            self.assertIn(wired.state()["duty"], range(1, 201))
