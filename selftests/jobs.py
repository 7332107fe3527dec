# SPDX-License-Identifier: GPL-2.0
"""List the jobs of the quick suite and of the slow one.

The longest jobs come first, so that all CPUs stay busy until the end.
"""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import pi_trace

HERE = Path(__file__).resolve().parent

# A long seeded test runs this percentage of its cases, unless a job sets more.
SHARE = 10

# These are the variants in lib/backpacks.h. Most jobs run only the first list,
# which has each type of backpack and each bus speed at least once.
SOME_BACKPACKS = ["pcf_100k", "pcf_read_1m", "mjkdz_1m", "mcp_400k",
                  "module_100k"]
OTHER_BACKPACKS = [name
                   for board in ("pcf", "pcf_read", "mjkdz", "mcp", "module")
                   for speed in ("100k", "400k", "1m")
                   if (name := f"{board}_{speed}") not in SOME_BACKPACKS]

# These options skip the tests that only repeat others with a faster panel,
# other pins or other files. The kernel's version makes no difference to them,
# so they run on 6.12 alone.
REPEATS = " ".join([
    *(f"-V {name}" for name in (
        "mjkdz_1m timed4_270k timed4_350k timed8_270k timed8_350k flag4_110k "
        "flag4_350k flag8_110k flag8_350k late_falling lazy_clear oled8 "
        "stalls_sleeping blind8 read8").split()),
    *(f"-T {name}" for name in (
        "a_megabyte_takes_little_memory doctor_reads_config_txt "
        "doctor_finds_any_parameter_that_is_not_in_effect "
        "doctor_finds_an_edit_since_the_boot").split())])

# These are the device trees that python/make-trees makes.
TREES = "two two-reversed three three-reversed labelled released".split()

# These are the releases that changed the header, and each released overlay
# followed by today's for a backpack.
RELEASES = sorted(path.parent.name for path in HERE.glob("released/*/*.h"))
OVERLAYS = [f"{path.parent.name}-{path.stem}" for path
            in sorted(HERE.glob("released/*/*.dts"))] + ["lcd16x2-i2c"]


@dataclass
class Job:
    name: str
    # This target of selftests/Makefile is built first, unless it is empty.
    needs: str
    command: list[str]
    # The job must print this many TAP plans, one for each test program.
    plans: int = 1
    # A job that prints no TAP counts as one test, and this judges its output.
    judge: Callable[[str], bool] | None = None
    # The job is skipped if this command prints "no", which means that Debian
    # no longer has a package that the job needs.
    only_if: list[str] | None = None


def guest_ok(output: str) -> bool:
    return "guest: all OK" in output


def judged(kernel: str, machine: str, name: str, script: str,
           judge: Callable[[str], bool] | None) -> Job:
    return Job(f"{kernel} {name}", f"guest-{kernel}",
               [str(HERE / "guest/boot"), kernel, machine, script],
               judge=judge)


def guest(kernel: str, machine: str, name: str, *programs: str,
          percent: int = SHARE) -> Job:
    # One program's failure must not keep the next from running.
    script = "\n".join([f"export PERCENT={percent}",
                        *(f"{program} || failed=1" for program in programs),
                        '[ -z "$failed" ]'])
    job = judged(kernel, machine, name, script, None)
    job.plans = len(programs)
    return job


def power_off(kernel: str, node: str, state: str) -> Job:
    return judged(kernel, "counted", f"power-off, {node}",
                  f"repair_test power-off {node}",
                  lambda out: f"'Goodbye         ', E=0, {state}" in out)


def variants(flag: str, names: list[str]) -> str:
    return " ".join(f"{flag} {name}" for name in names)


def on_a_pi(output: str) -> bool:
    return guest_ok(output) and pi_trace.decode(output) == pi_trace.ROWS


def thirty_two_bits() -> list[Job]:
    """A 32-bit kernel differs in arithmetic and time, so few wirings do."""
    few = variants("-V", OTHER_BACKPACKS + ["mcp_400k"]) + " " + REPEATS
    zero = judged("armv6", "zero", "Pi Zero", pi_trace.ON_A_ZERO, on_a_pi)
    zero.only_if = [str(HERE / "guest/prepare"), "has-armv6"]
    return [
        guest("armv7", "counted", "text, bus and repair", "wrap_test",
              f"text_test {few}", "terminal_test", f"ioctl_test {few}",
              "probe_test", f"repair_test {few}", "wiring_test",
              "panels_test", "backpack_test", "module_test",
              "i2c_test -v pcf"),
        guest("armv7", "counted", "tools", f"lcdctl_test {REPEATS}",
              "glyph_test", "follow_test", "services_test",
              "hardware_test -v pins_read"),
        zero,
    ]


def core_jobs(kernel: str) -> list[Job]:
    # The debug kernel's checks make each strobe many times slower. So posted
    # writes never arrive together there, and the test of that is skipped.
    debug = kernel == "debug"
    skip = "-T posted_writes_break_a_driver_that_only_waits" if debug else ""
    no_network = "-F status" if debug else ""
    repeats = "" if kernel == "6.12" else REPEATS
    # doctor mostly reads files, which would take minutes on the debug kernel.
    doctor = [] if debug else ["config_test", f"doctor_test {repeats}"]
    some = variants("-V", OTHER_BACKPACKS) + " " + repeats
    return [
        guest(kernel, "smp", "stress",
              f"stress_test {some} -V pcf_100k -V mcp_400k" if debug
              else "stress_test -v direct -v pcf_read_1m"),
        guest(kernel, "counted", "campaign",
              "SLIP_MS=500 campaign_test -v read4 -v oled -v 40x4_read"
              if debug else f"campaign_test {repeats}",
              percent=3 if repeats else 5),
        guest(kernel, "counted", "text", f"text_test {some}",
              "terminal_test", "private_test", "slots_test"),
        guest(kernel, "counted", "tools", f"lcdctl_test {repeats}",
              "follow_test", *doctor, "setup_test",
              f"services_test {no_network}"),
        guest(kernel, "counted", "bus", "sim_test", f"ioctl_test {some}",
              "ioctl_test32 -f raw -v flag4_270k -v pcf_100k", "probe_test",
              "lifetime_test", "stall_test"),
        guest(kernel, "counted", "reference",
              "reference_test -v flag4 -v backpack" if repeats
              else "reference_test"),
        guest(kernel, "counted", "repair", f"repair_test {skip} {some}"),
        guest(kernel, "counted", "wiring", "wiring_test", "panels_test",
              "backpack_test", "module_test",
              "i2c_test -V mcp -V pcf" if repeats else "i2c_test"),
        guest(kernel, "smp", "legacy", f"legacy_test {some}"),
        power_off(kernel, "lcd-4bit", "on=1, light=1"),
    ]


def on_fat() -> Job:
    job = guest("6.12", "counted", "config.txt on FAT", "fat_test")
    job.needs = "guest-fat"
    return job


def on_random_lines() -> Job:
    job = guest("6.12", "random-lines", "doctor agrees with the driver",
                "agreement_test")
    job.needs = "guest-random-lines"
    return job


def on_owners_files(name: str, percent: int, sanitize: bool = False) -> Job:
    # lcdctl leaves its memory for the exit to free, so leaks are ignored.
    choice = "LCDCTL=lcdctl-sanitized ASAN_OPTIONS=detect_leaks=0 "
    job = guest("6.12", "counted", name, choice * sanitize + "ownership_test",
                percent=percent)
    job.needs = "guest-sanitized" if sanitize else job.needs
    return job


def with_musl() -> Job:
    swap = "cp /bin/lcdctl-musl /bin/lcdctl && "
    job = guest("6.12", "counted", "lcdctl with musl", swap + "lcdctl_test",
                "glyph_test", "follow_test")
    job.needs = "guest-musl"
    return job


def quick_jobs(build: Path) -> list[Job]:
    return [
        Job("lint", "modules-6.12", [str(HERE / "lint"), "quick"]),
        *core_jobs("6.12"),
        Job("host checks", "host", [str(HERE / "host/checks")]),
        Job("python", "guest-6.12", [str(HERE / "python/run")]),
        Job("other boards", "boards", [str(HERE / "boards/run")]),
        on_fat(),
        Job("installer", "host", [str(HERE / "host/installer")]),
        Job("archive", "", [str(HERE / "host/archive")]),
        Job("fuzz", "host",
            [str(build / "host/fuzz"), "-seed=1", "-runs=50000",
             "-max_len=256", f"-dict={HERE}/host/fuzz.dict",
             f"-artifact_prefix={build}/"],
            judge=lambda out: "Done 50000 runs" in out),
        Job("demo", "demo-colour", [str(HERE / "demo/checks")]),
        guest("6.12", "header", "setup on a terminal", "header_test",
              "dialogue_test", "sequence_test"),
        guest("6.12", "header", "several panels", "several_test",
              "systems_test"),
        guest("6.12", "counted", "setup changes nothing else", "safety_test",
              "files_test"),
        on_owners_files("owners' files", SHARE),
        guest("6.12", "counted", "sharing a panel", "sharing_test"),
        on_random_lines(),
        guest("6.12", "counted", "glyph files", "glyph_test"),
        guest("6.12", "counted", "test for real panels", "hardware_test"),
        judged("6.12", "pi", "Raspberry Pi 3", pi_trace.JOB, on_a_pi),
        *(guest("6.12", f"overlay-{name}", f"overlay {name}",
                *(f"released_test-{release}" for release in RELEASES))
          for name in OVERLAYS),
        power_off("6.12", "lcd-pcf-dark", "on=0, light=0"),
        Job("unit", "host",
            ["env", f"SCRIPTS={HERE}/host", str(build / "host/unit")]),
        Job("libvterm", "host", [str(build / "host/vterm")]),
    ]


def slow_jobs() -> list[Job]:
    others = variants("-v", OTHER_BACKPACKS)
    return [
        guest("6.12", "counted", "campaign, write-only",
              "campaign_test -v blind4 -v blind8", percent=100),
        guest("6.12", "counted", "campaign, read access",
              "campaign_test -v read4 -v read8", percent=100),
        guest("6.12", "counted", "campaign, other panels",
              "campaign_test -v oled -v oled_read -v 40x4 -v 40x4_read",
              percent=100),
        Job("clients", "clients", [str(HERE / "clients/run")]),
        *core_jobs("debug"),
        guest("debug", "header", "setup on pins", "live_test"),
        *thirty_two_bits(),
        *core_jobs("6.1"),
        guest("6.12", "smp", "legacy, all streams",
              "legacy_test -f differential", percent=100),
        guest("6.12", "counted", "text, all streams",
              "text_test -t properties", "private_test", "slots_test",
              "panels_test -t two_controllers_show_what_one_does",
              percent=100),
        guest("6.12", "counted", "reference, all sequences",
              "reference_test", percent=100),
        *core_jobs("newest"),
        guest("6.12", "counted", "other backpacks",
              *(f"{name}_test {others}"
                for name in ("text", "ioctl", "legacy", "repair"))),
        guest("6.12", "smp", "stress, other backpacks",
              f"stress_test {others}"),
        Job("boot order", "guest-boot-order",
            [str(HERE / "python/run"), *TREES], plans=len(TREES)),
        on_owners_files("owners' files, with sanitizers", 50, sanitize=True),
        with_musl(),
        Job("packagers", "guest-6.12", [str(HERE / "host/packagers")]),
        power_off("6.12", "lcd-goes-dark", "on=0, light=0"),
        Job("lint, other kernels", "", [str(HERE / "lint"), "slow"]),
    ]
