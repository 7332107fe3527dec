# SPDX-License-Identifier: GPL-2.0
"""Choosing a panel by its label or its address."""

import errno
import os

import rig
from lcd16x2 import Panel


class Labels(rig.OnABackpack):
    def start(self):
        self.other = self.bind("lcd-20x4", setup="columns 20;rows 4")

    def test_an_unlabelled_panel_is_the_default(self):
        self.rig.set("label", "shed")
        for choice, label, text in ((None, None, "one"), ("shed", "shed", "2"),
                                    ("0x20", "shed", "3")):
            with Panel(choice) as lcd:
                lcd.show(text)
                self.assertEqual(label, lcd.label)
        self.assertEqual("one", self.other.display()[0])
        self.expect("3")

    def test_a_directory_does_not_hide_a_label(self):
        self.rig.set("label", "shed")
        os.mkdir("shed")
        self.addCleanup(os.rmdir, "shed")
        Panel("shed").show("found")
        self.expect("found")

    def test_a_wrong_choice_lists_the_panels(self):
        self.rig.set("label", "shed")
        self.other.set("label", "shed")
        for choice, number in (("hall", errno.ENOENT), ("0x27", errno.ENOENT),
                               ("shed", errno.ENOTUNIQ)):
            with self.assertRaisesRegex(
                    OSError, "lcd16x2 with the label shed at 0x20, "
                             "/dev/lcd20x4") as caught:
                Panel(choice)
            self.assertEqual(number, caught.exception.errno)
