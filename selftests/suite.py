# SPDX-License-Identifier: GPL-2.0
"""Build and run the jobs of a suite in parallel, and count their results.

Usage: suite.py BUILD test|test-quick|test-slow

If $ONLY is set, only the jobs whose names contain it are run. If $VERBOSE is
set, every test is printed, and not only those that fail.
"""

import os
import re
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path

from jobs import HERE, Job, guest_ok, quick_jobs, slow_jobs

TIMEOUT_SECONDS = 2400


@dataclass
class Result:
    report: str
    passed: int
    failed: int


def capture(job: Job) -> tuple[str, bool]:
    """Run a job, and return its output and whether it ended normally."""
    is_guest = job.command[0].endswith("boot")
    with subprocess.Popen(job.command, stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          errors="replace", encoding="utf-8",
                          start_new_session=True) as process:
        def stop() -> None:
            os.killpg(process.pid, signal.SIGTERM)

        running.add(stop)
        watchdog = threading.Timer(TIMEOUT_SECONDS, stop)
        watchdog.start()
        output, powered_off = "", False
        for line in process.stdout or ():
            output += line
            # QEMU does not exit when its Raspberry Pi powers off.
            if is_guest and re.search("reboot: (Power down|.*halted)", line):
                powered_off = True
                stop()
        watchdog.cancel()
        running.remove(stop)
    if is_guest:
        return output, powered_off and bool(job.judge or guest_ok(output))
    return output, process.returncode == 0


def run(job: Job) -> Result:
    start = time.monotonic()
    output, ended_ok = capture(job)
    passed = len(re.findall(r"^ok (?!.*# SKIP)", output, re.M))
    failed = len(re.findall(r"^not ok ", output, re.M))
    plans = [int(n) for n in re.findall(r"^1\.\.(\d+)", output, re.M)]

    if job.judge:
        good = ended_ok and job.judge(output)
        passed, failed = int(good), int(not good)
        output = ("1..1\nok 1 " if good
                  else output[-4000:] + "\n1..1\nnot ok 1 ") + job.name
    elif (len(plans) != job.plans or not all(plans)
          or sum(plans) != passed + failed or not (ended_ok or failed)):
        output += "not ok: crashed, hung, warned, or left tests out"
        failed += 1

    # If a job passes, show only the figures that its tests have logged.
    noise = r"# +(RUN|OK) |\[.*reboot: |qemu.*signal"
    if not os.environ.get("VERBOSE"):
        noise += r"|ok \d|$" if failed else r"|(?!# [\w/]+\.c:\d)"
    lines = [line for line in output.splitlines() if not re.match(noise, line)]
    verdict = f"{failed} of {passed + failed} FAILED" if failed else passed
    heading = (f"{'FAIL' if failed else 'ok':4} {job.name:40} "
               f"{time.monotonic() - start:4.0f} s, tests: {verdict}")
    return Result("\n".join([heading, *lines]), passed, failed)


def choose(build: Path, suite: str) -> list[Job]:
    """Return the jobs to run. If none matches $ONLY, try the other suite."""
    suites = [quick_jobs(build), slow_jobs()]
    for jobs in reversed(suites) if suite == "test-slow" else suites:
        jobs = [job for job in jobs if os.environ.get("ONLY", "") in job.name]
        if jobs:
            return jobs
    sys.exit("No job has that in its name. They are:\n"
             + "\n".join(job.name for jobs in suites for job in jobs))


def can_run(job: Job) -> bool:
    if not job.only_if:
        return True
    answer = subprocess.run(job.only_if, stdout=subprocess.PIPE)
    if answer.returncode:
        sys.exit(answer.returncode)
    if answer.stdout == b"no\n":
        print(f"skip {job.name}: Debian no longer has what it needs")
        return False
    return True


def main(build: str, suite: str) -> int:
    jobs = list(filter(can_run, choose(Path(build), suite)))
    targets = dict.fromkeys(job.needs for job in jobs if job.needs)
    cpus = len(os.sched_getaffinity(0))
    print(f"building for {len(jobs)} jobs", flush=True)
    if targets and subprocess.call(
            ["make", "-s", "-C", HERE, f"-j{cpus}", f"BUILD={build}",
             *targets], env={**os.environ, "MAKEFLAGS": ""}):
        return 1

    passed = failed = 0
    pool = ThreadPoolExecutor(cpus)
    try:
        for future in as_completed([pool.submit(run, job) for job in jobs]):
            result = future.result()
            print(result.report, flush=True)
            passed += result.passed
            failed += result.failed
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        for stop in list(running):
            stop()
    print(f"{passed} passed, {failed} failed")
    return int(failed > 0 or passed == 0)


# Each of these stops one running job, in case this program is interrupted.
running: set[Callable[[], None]] = set()

if __name__ == "__main__":
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    sys.exit(main(*sys.argv[1:]))
