"""Measure how long Ctrl-C can go unanswered in each method, on a network that keeps the method busy.

A timer signals the process all the time, and the longest stretch between two runs of its handler is the longest wait.
"""

import argparse
import re
import signal
import sys
import time
from collections.abc import Callable
from functools import cache, partial
from itertools import pairwise

import numpy as np

import vitalrank as vr

LIMIT = 0.5
SIZES = [30 * 3**step for step in range(10)] + [10**6]


def static(n: int) -> vr.Network:
    return vr.generate.power_law(n, 5 * n).largest_component()


def directed(n: int) -> vr.Network:
    return vr.generate.power_law(n, 5 * n, directed=True).largest_component(strong=True)


def citations(n: int) -> vr.Network:
    return vr.generate.growing(n, links=5, relevance_decay=n / 5, periods=20).network


def contacts(n: int) -> vr.Network:
    return vr.generate.contacts(n, 5 * n, duration=20, directed=True)


def ratings(n: int) -> vr.Network:
    return vr.generate.ratings(n // 2, n // 4 + 20, 5 * n, levels=5).network


def duplex(n: int) -> vr.Network:
    return vr.generate.multiplex(n, 5 * n)


def paths(n: int) -> vr.Network:
    return vr.Paths.from_sequences((np.random.default_rng(0).random((n, 5)) ** 2 * n**0.5).astype(int).tolist())


def builders(method: vr.Method) -> list[Callable[[int], vr.Network]]:
    """The kinds of network to offer it, in turn."""
    if method.takes is vr.Graph:
        return [static, directed]
    if method.takes is vr.BipartiteGraph:
        return [ratings]
    if method.takes is vr.MultiplexGraph:
        return [duplex]
    if method.takes is vr.Paths:
        return [paths]
    return [citations] if method.name.startswith("evolving.") else [contacts, citations, paths]


@cache
def built(builder: Callable[[int], vr.Network], n: int) -> vr.Network:
    return builder(n)


def longest_wait(call: Callable[[], object], patience: float) -> tuple[float, float]:
    """The longest stretch without an answer to signals, and the seconds until the call ended or was stopped."""
    moments = [time.perf_counter()]

    def answer(*_: object) -> None:
        moments.append(time.perf_counter())
        if moments[-1] > moments[0] + patience:
            signal.setitimer(signal.ITIMER_REAL, 0)
            raise KeyboardInterrupt

    signal.signal(signal.SIGALRM, answer)
    signal.setitimer(signal.ITIMER_REAL, 0.01, 0.01)
    try:
        call()
    except KeyboardInterrupt:
        pass
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
    moments.append(time.perf_counter())
    return max(later - earlier for earlier, later in pairwise(moments)), moments[-1] - moments[0]


def measure(method: vr.Method, builder: Callable[[int], vr.Network], seconds: float) -> tuple[float, str]:
    """Grows the network until a call would take about that many seconds."""
    network = built(builder, SIZES[0])
    for n in SIZES[1:]:
        if method._seconds(network) > seconds / 3:
            break
        network = built(builder, n)
    arguments = method._example(network) if method._example else {}
    wait, spent = longest_wait(partial(method.function, network, **arguments), seconds)
    return wait, f"{network.n_nodes:,} | {network.n_edges:,} | {spent:.2f} | {wait:.2f}"


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.interrupts", description=__doc__)
    parser.add_argument("pattern", nargs="?", default="", help="run only the methods whose name matches this")
    parser.add_argument("--seconds", type=float, default=3, help="stop each call after this long (default 3)")
    options = parser.parse_args()
    print("| Method | Nodes | Edges | Seconds | Longest wait |\n|---|---|---|---|---|")
    longest = 0.0
    for name, method in vr.methods().items():
        if re.search(options.pattern, name):
            for builder in builders(method):
                try:
                    wait, cells = measure(method, builder, options.seconds)
                    longest = max(longest, wait)
                    break
                except vr.VitalRankError as error:
                    cells = f"| | | refused: {error}"
            print(f"| `{name}` | {cells} |", flush=True)
    return int(longest > LIMIT)


if __name__ == "__main__":
    with vr.options(progress=False):
        sys.exit(main())
