"""How much a file may ask for. Each limit is far above real use, and is checked before the memory is taken."""

from vitalrank import _core
from vitalrank._base.errors import InputError

LINE_BYTES = 2**22
COLUMNS = 50_000
NESTING = 64
NODES = 2**32 - 2
UNLISTED_NODES = 10**7
"""The nodes that a header may declare beyond one for each byte of the file."""
UNPACKED_FLOOR = 2**26
UNPACKED_RATIO = 500
"""A packed file may grow to UNPACKED_FLOOR bytes, or to this many times its size if that is more."""

_COPIES = 4  # of a column of text, at the peak of a reading
_NODE_BYTES = 200  # at the peak, for a declared node: its id as text, and its place in a hash table


def unpacked_limit(packed: int) -> int:
    return max(UNPACKED_FLOOR, UNPACKED_RATIO * packed)


def check_unpacked(size: int, packed: int, name: str) -> None:
    if size > unpacked_limit(packed):
        raise InputError(
            f"{name} unpacks to more than {unpacked_limit(packed) >> 20:,} MiB, the limit for a file of its size; "
            "if it is what you expect, unpack it yourself or save it as plain text"
        )


def check_repeated(size: int, file_size: int, name: str) -> None:
    """`size` is the text of a column in which a name that the file gives once stands in many rows."""
    if size > unpacked_limit(file_size):
        raise InputError(
            f"{name} makes a table with more than {unpacked_limit(file_size) >> 20:,} MiB of text, the limit for a "
            "file of its size; shorten the long names or values that many edges share"
        )
    check_memory(_COPIES * size, name)


def check_memory(size: int, name: str) -> None:
    _core.graphs.require_memory(size, f"reading {name}", "read a part of it, or use a machine with more memory")


def check_declared_nodes(count: int, file_size: int, name: str) -> None:
    limit = min(NODES, UNLISTED_NODES + file_size)
    if count > limit:
        raise InputError(f"{name} declares {count:,} nodes, above the limit of {limit:,} for its size; fix its header")
    check_memory(_NODE_BYTES * count, name)


def check_columns(count: int, name: str) -> None:
    if count > COLUMNS:
        raise InputError(f"{name} has {count:,} columns, above the limit of {COLUMNS:,}; save it as a list of edges")


def check_lines(data: bytes, name: str) -> None:
    start = 0
    while len(data) - start > LINE_BYTES:
        stop = start + LINE_BYTES + 1
        end = data.rfind(b"\n", start, stop)
        end = data.rfind(b"\r", start, stop) if end < 0 else end
        if end < 0:
            raise InputError(
                f"{name}, line {line_at(data, start)}: it is longer than the limit of {LINE_BYTES >> 20} MiB; "
                "is this a table, with one row a line?"
            )
        start = end + 1


def line_at(data: bytes, offset: int) -> int:
    return 1 + (data.count(b"\n", 0, offset) or data.count(b"\r", 0, offset))
