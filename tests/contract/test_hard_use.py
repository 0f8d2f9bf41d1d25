"""Every method under Python threads, after a fork, with absurd sizes, under Ctrl-C, and without memory."""

import os
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import pytest
from numpy.testing import assert_equal

import vitalrank as vr
from registered import build, call, contents, forms_taken, random_network, random_rows, worth_threads

if sys.platform != "linux":
    pytest.skip("needs fork and /proc", allow_module_level=True)

from forking import in_child, leave_room, outcome

each_method = pytest.mark.parametrize("method", vr.methods().values(), ids=list(vr.methods()))


@each_method
def test_python_threads_and_a_forked_child_get_the_same(method):
    n = worth_threads(method, 0.01)
    network = random_network(method, n, forms_taken(method)[-1][0])

    def answer(_=None):
        with vr.options(threads=2):
            return contents(call(method, network))

    with ThreadPoolExecutor(2) as pool:
        others = pool.map(answer, range(2))
        ours = answer()
        assert_equal(list(others), [ours, ours])
    assert_equal(in_child(answer), ours)


@each_method
def test_a_huge_number_is_refused_or_obeys_ctrl_c(method):
    """A plain MemoryError fails too: without this test's limit, the system might have killed the process instead."""
    form, before = forms_taken(method, 8, 14)[-1]
    network = build(method, random_rows(8, 14), range(8), form)
    numeric = [
        name for name, p in method.parameters.items() if "int" in str(p.annotation) or "float" in str(p.annotation)
    ]

    def abuse():
        call(method, network)
        leave_room(2**32)
        ends = {
            (name, huge): outcome(partial(call, method, network, **{name: huge}), 0.03)
            for name in numeric
            for huge in (2**31 + 1, 2**63 - 1)
        }
        return ends, contents(call(method, network))

    ends, after = in_child(abuse)
    assert [case for case, end in ends.items() if end == "MemoryError"] == []
    assert_equal(after, contents(before))


def test_running_out_of_memory_is_a_memory_error():
    """In a new process, whose allocator is told to keep no large blocks in reserve."""
    script = Path(__file__).with_name("without_memory.py")
    settings = {"MALLOC_MMAP_THRESHOLD_": "65536", "PYTHONPATH": os.pathsep.join([str(script.parents[1]), *sys.path])}
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, env=os.environ | settings)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr
    ends = Counter(line.split()[1] for line in done.stdout.splitlines())
    assert ends.total() == len(vr.methods()) and ends["MemoryError"] + ends["TooLargeError"] > 0.8 * ends.total()
