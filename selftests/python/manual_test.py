# SPDX-License-Identifier: GPL-2.0
"""The manual's programs, and the package from a wheel."""

import os
import re
import subprocess
import textwrap
from pathlib import Path

import rig

# What each program of a page leaves on the glass. Those that never end are
# run by clients/checks, and are None here.
PAGES = {
    "README.md": [["21.5{df}C", "Kitchen"]],
    "ioctl.rst": [["Python {01} 16x2"]],
    "migrating.rst": [["21.5{df}C", "caf#"], ["21.5{df}C", "5 #"]],
    "python.rst": [["21.5{df}C", "Kitchen"], ["A title far too", "I {00} Pi"]],
    "recipes.rst": [None],
    "text.rst": [None],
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

    def test_every_program(self):
        for page in Path(__file__).parent.glob("*.[mr][ds]*"):
            for program, rows in zip(programs(page), PAGES.get(page.name, []),
                                     strict=True):
                if rows:
                    with self.subTest(program):
                        Path(self.rig.path).write_text("\f")
                        exec(program, {})
                        self.expect(*rows)

    def test_from_a_wheel_in_a_virtual_environment(self):
        said = subprocess.check_output(
            ["/venv/bin/python", "-c", "import lcd16x2; "
             "lcd16x2.Panel().show('wheel'); print(lcd16x2.__file__)"],
            text=True)
        self.expect("wheel")
        package = Path(said.strip()).parent
        self.assertTrue(package.is_relative_to("/venv"))
        self.assertTrue((package / "py.typed").exists())
        self.assertIn(f"lcd16x2-{os.environ['VERSION']}.dist-info",
                      os.listdir(package.parent))
