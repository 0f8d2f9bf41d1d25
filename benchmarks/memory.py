"""Peak memory, measured in a process of its own."""

import re
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Any, TypeVar

T = TypeVar("T")


def resident(name: str) -> int:
    """This process's resident bytes: "VmRSS" now, or "VmHWM" at the peak."""
    return 1024 * int(re.findall(rf"{name}:\s*(\d+)", Path("/proc/self/status").read_text())[0])


def with_peak(job: Callable[[], T]) -> tuple[T, int]:
    """The job's answer, and the most bytes that it added."""
    Path("/proc/self/clear_refs").write_text("5")
    before = resident("VmRSS")
    return job(), resident("VmHWM") - before


def alone(job: Callable[..., T], *arguments: Any) -> T:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(job, *arguments).result()


def bytes_an_item(job: Callable[[int], object], count: int) -> float:
    """The peak of job(count), after a small job has loaded all that it needs."""
    job(20_000)
    return with_peak(lambda: job(count))[1] / count
