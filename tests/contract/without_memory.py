"""Call each method with less memory than it needs, and print how that ends. It fails if any crashes."""

import ctypes
import sys
from functools import cache, partial

import vitalrank as vr
from forking import in_child, leave_room, outcome
from registered import build, builder_for, call, forms_taken, random_rows

N = 20_000
LIBC = ctypes.CDLL(None)
LIBC.malloc.restype = ctypes.c_void_p


@cache
def large(builder, form):
    return builder(random_rows(N, 3 * N), range(N), directed=form[0], weighted=form[1])


def starve(method, network, small, arguments):
    """With more room, the failure comes later: at last inside the threads' tasks."""
    vr.closeness(vr.generate.erdos_renyi(2000, 4000))  # starts the threads
    call(method, small)
    leave_room(0)
    while LIBC.malloc(60_000):  # takes what the allocator still holds
        pass
    ends = []
    for room in (2**17, 2**20, 2**22):
        leave_room(room)
        ends.append(outcome(partial(method.function, network, **arguments), 0.5 if room < 2**20 else 0.02))
    leave_room(None)
    call(method, small)
    return ends


if __name__ == "__main__":
    failures = []
    for name, method in vr.methods().items():
        form = forms_taken(method)[-1][0]
        network, small = large(builder_for(method), form), build(method, random_rows(14, 36), range(14), form)
        arguments = method._example(network) if method._example else {}
        try:
            with vr.options(threads=2):
                print(name, *in_child(partial(starve, method, network, small, arguments)), flush=True)
        except AssertionError as error:
            failures.append(f"{name}: {error}")
    sys.exit("\n".join(failures) or 0)
