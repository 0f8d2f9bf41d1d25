"""LGL, of the Large Graph Layout program: a line `# node`, then a line for each neighbour, perhaps with a weight."""

import re

import numpy as np

from vitalrank.io._cells.arrow import as_mask, pc
from vitalrank.io._cells.repeats import repeated
from vitalrank.io._cells.spelling import is_number
from vitalrank.io._formats.common.declaration import Format
from vitalrank.io._formats.common.document import Document
from vitalrank.io._formats.common.glance import Fit, Glance
from vitalrank.io._formats.common.lists import body_of, distinct_ids, edge_grid
from vitalrank.io._formats.common.records import SPACES, split_rows, unix_lines
from vitalrank.io._roles.names import Wanted
from vitalrank.io._source.reading import Reading

_MANY = 8  # more sections than a table's comments would make


def _read(data: bytes, wanted: Wanted, reading: Reading) -> Document:
    quiet = Reading(reading.name, comments=reading.comments.replace("#", ""), on_error=reading.on_error)
    body, line = body_of(data, quiet)
    body = re.sub(rb"(?m)^[ \t]*+#", b"# ", unix_lines(body))
    rows = split_rows(body, SPACES, line, quiet)
    reading.skipped += quiet.skipped
    marked = as_mask(pc.equal(rows.column(0), "#"))
    begun = np.logical_or.accumulate(marked & (rows.widths == 2))
    rows, marked = rows.keep(begun | ~marked), marked[begun | ~marked]  # comments may come first
    if (odd := marked & (rows.widths != 2)).any():
        raise reading.error(
            "in LGL, # is followed by one name without spaces; fix it", f"line {rows.lines[odd.argmax()]}"
        )
    if len(marked) and not marked[0]:
        raise reading.error("LGL must start with # and a node's name; fix it", f"line {rows.lines[0]}")
    hubs = rows.keep(marked).column(1)
    owners = (np.cumsum(marked) - 1)[~marked & (rows.widths <= 2)]
    rows = rows.keep(~marked)
    rows = rows.without(rows.widths > 2, "it is not a neighbour and perhaps a weight", reading)
    columns = {"source": repeated(hubs, owners, reading), "target": rows.column(0)}
    if (rows.widths == 2).any():
        columns["weight"] = rows.column(1)
    return Document(edge_grid(columns, rows.lines), distinct_ids(hubs, columns["target"]), None, False)


def _resembles(glance: Glance, named: bool) -> Fit:
    """A table's comments may be single words too, but they are not its labels."""
    lines = [line for line in glance.with_comments if line[0] != "%"]
    start = next((place for place, line in enumerate(lines) if line[0] != "#" or len(line[1:].split()) == 1), None)
    if start is None or lines[start][0] != "#":
        return "no"
    hubs: list[str] = []
    rows: list[tuple[int, list[str]]] = []
    for line in lines[start:]:
        if line[0] == "#":
            hubs.append(line[1:].strip())
        else:
            rows.append((len(hubs) - 1, line.split()))
    weights = [word for _, words in rows for word in words[1:]]
    if named:
        return "yes" if 2 * sum(map(is_number, weights)) >= len(weights) else "no"
    if not rows or any(len(words) > 2 for _, words in rows) or any(len(hub.split()) != 1 for hub in hubs):
        return "no"
    pairs = {(hubs[hub], words[0]) for hub, words in rows}
    neighbours = {neighbour for _, neighbour in pairs}
    if len({hub for hub, _ in rows}) < 2 or len(pairs) < 0.9 * len(rows) or not all(map(is_number, weights)):
        return "no"
    if 2 * sum(hub == neighbour for hub, neighbour in pairs) > len(pairs):
        return "no"
    numbered, shared = all(map(is_number, neighbours)), not neighbours.isdisjoint(hubs)
    if numbered != all(map(is_number, hubs)) or (not shared and re.search("[,;|]", "".join(neighbours))):
        return "no"
    paired = len(weights) == len(rows) and all(map(str.isdigit, weights))
    if not paired or len(hubs) >= _MANY or (shared and not numbered):
        return "yes"
    return "maybe" if shared or not numbered else "no"


FORMATS = [Format("lgl", "LGL, with weights", (".lgl",), read=_read, resembles=_resembles)]
