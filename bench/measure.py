"""Run a command, and measure its time and peak memory."""
import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path


@dataclass(frozen=True)
class Run:
    seconds: float  # on the clock
    cpu_seconds: float
    megabytes: float
    status: int
    timed_out: bool
    output: str
    errors: str


def measure(command: Sequence[str | Path], timeout: float = 600, repeat: int = 1) -> Run:
    """The run with the median time of `repeat`, with the highest peak of memory among them."""
    runs = [_run(command, timeout) for _ in range(repeat)]
    median = statistics.median_low(run.seconds for run in runs)
    chosen = next(run for run in runs if run.seconds == median)
    return replace(chosen, megabytes=max(run.megabytes for run in runs))


def _run(command: Sequence[str | Path], timeout: float) -> Run:
    # A child's peak starts at the size of its parent, so GNU time, which is small, measures it.
    with tempfile.TemporaryDirectory() as folder:
        usage, output, errors = (Path(folder, name) for name in ("usage", "output", "errors"))
        timer = ["time", "--quiet", "--format=%M", f"--output={usage}"]
        limit = ["timeout", "--foreground", "--kill-after=5", str(timeout)]
        with output.open("wb") as out, errors.open("wb") as err:
            before, start = os.times(), time.perf_counter()
            done = subprocess.run(
                [*timer, *limit, *command], stdin=subprocess.DEVNULL, stdout=out, stderr=err
            )
            seconds, after = time.perf_counter() - start, os.times()
        return Run(
            seconds=seconds,
            cpu_seconds=sum(after[2:4]) - sum(before[2:4]),
            megabytes=int(usage.read_text().split()[-1]) / 1024,
            status=done.returncode,
            timed_out=seconds >= timeout,
            output=output.read_text(errors="replace"),
            errors=errors.read_text(errors="replace"),
        )
