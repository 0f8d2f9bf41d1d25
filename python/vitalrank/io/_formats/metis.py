"""METIS: the numbers of nodes and edges, and then the neighbours of node k on the k-th line."""

import re

import numpy as np
from numpy.typing import NDArray

from vitalrank._base.errors import InputError
from vitalrank.io._cells.arrow import Cells, arrow_of, as_mask, numpy_of, pa, pc
from vitalrank.io._cells.labels import plain_integers
from vitalrank.io._cells.numbers import read_numbers
from vitalrank.io._formats.common.declaration import Format
from vitalrank.io._formats.common.document import Document
from vitalrank.io._formats.common.glance import Fit, Glance
from vitalrank.io._formats.common.lists import bare_rows, cells_after, edge_grid, numbered_ids, unmirrored
from vitalrank.io._formats.common.records import Records
from vitalrank.io._roles.names import Wanted
from vitalrank.io._source import limits
from vitalrank.io._source.reading import Reading, shown


def _header(words: list[str]) -> tuple[int, int, int, int] | None:
    """The numbers of nodes and edges, of the values that start a line, and of the words for a neighbour."""
    found = re.fullmatch(r"(\d{1,30}) (\d{1,30})(?: ([01]{1,3})(?: (\d{1,4}))?)?", " ".join(words[:5]), re.ASCII)
    if found is None:
        return None
    sizes, of_nodes, of_edges = map(int, (found[3] or "").zfill(3))
    return int(found[1]), int(found[2]), sizes + of_nodes * max(int(found[4] or 1), 1), 1 + of_edges


def _read(data: bytes, wanted: Wanted, reading: Reading) -> Document:
    rows = bare_rows(data, "", reading)
    comments = as_mask(pc.match_substring_regex(rows.column(0), "^[%#]"))
    places = (rows.lines - np.cumsum(comments))[~comments]  # an empty line is a node, and a comment is none
    rows = rows.keep(~comments)
    header = _header(rows.cells[: rows.offsets[1]][:5].to_pylist()) if len(places) else None
    if header is None:
        raise reading.error("METIS must start with the numbers of nodes and edges, and perhaps a code such as 001")
    nodes, edges, leading, step = header
    limits.check_declared_nodes(nodes, len(data), reading.name)
    rows = rows.keep(np.arange(len(places)) > 0)
    own = np.arange(1, nodes + 1) if len(rows.lines) == nodes else places[1:] - places[0]
    if len(own) and own[-1] > nodes:
        raise _fault(rows, int((own > nodes).argmax()), f"it is a line more than its {nodes:,} nodes need", reading)
    if (odd := (rows.widths < leading) | ((rows.widths - leading) % step > 0)).any():
        raise _fault(rows, int(odd.argmax()), "a weight that the first line promises is missing", reading)
    owners, cells = cells_after(rows, leading)
    values = cells.take(np.arange(1, len(cells), 2)) if step == 2 else None
    owners, cells = owners[::step], cells if step == 1 else cells.take(np.arange(0, len(cells), 2))
    tails, heads = own[owners], _numbers(cells)
    if (odd := (heads < 1) | (heads > nodes)).any():
        reason = f"{shown(cells[int(odd.argmax())].as_py())} is no node from 1 to {nodes:,}"
        raise _fault(rows, owners[odd.argmax()], reason, reading)
    kept = tails <= heads
    if 2 * edges not in (len(tails), len(tails) + int((tails == heads).sum())):
        raise reading.error(
            f"as METIS, it declares {edges:,} edges, which need {2 * edges:,} neighbours, and has {len(tails):,}; "
            "it may be cut short"
        )
    weights = None if values is None else read_numbers(values, "the weights", None, reading)
    if (lone := unmirrored(tails, heads, weights)) is not None:
        reason = f"node {tails[lone]} lists {heads[lone]}, which does not list it" + " with that weight" * (step - 1)
        raise _fault(rows, owners[lone], reason, reading)
    if leading:
        reading.note("the weights of the nodes were left out")
    columns = {"source": arrow_of(tails[kept]), "target": arrow_of(heads[kept])}
    if values is not None:
        columns["weight"] = values.filter(kept)
    return Document(edge_grid(columns, rows.lines[owners[kept]]), numbered_ids(nodes), None, False, halved=True)


def _fault(rows: Records, row: int, reason: str, reading: Reading) -> InputError:
    """No line can be skipped, since the places of the lines are the nodes."""
    return reading.error(f"as METIS, {reason}; fix it", f"line {rows.lines[row]}")


def _numbers(cells: Cells) -> NDArray[np.int64]:
    """0 for a cell that is no whole number."""
    plain = plain_integers(cells)
    if plain is None:
        plain = numpy_of(pc.if_else(pc.match_substring_regex(cells, "^[0-9]{1,18}$"), cells, "0").cast(pa.int64()))
    return plain.astype(np.int64)


def _resembles(glance: Glance, named: bool) -> Fit:
    """Only in METIS do the counts of the first line fit, and every neighbour list its node in turn."""
    header = _header(glance.words[0]) if glance.words else None
    if header is None:
        return "no"
    first, *rows = glance.words
    nodes, edges, leading, step = header
    widths = {len(row) for row in rows}
    if named and (len(widths) > 2 or (len(widths) == 2 and len(rows) <= nodes)):
        return "yes"
    tabular = widths <= {len(first)}
    if named and not tabular and max(map(glance.data.count, (b"\n", b"\r"))) < min(nodes, edges):
        return "yes"  # cut short: too few lines even for a table of edges that follows its counts
    if len(rows) > nodes or not edges or 4 * edges > len(glance.data) + 1:
        return "yes" if len(rows) <= nodes and len(widths) > 2 and _lists_back(rows, leading, step) else "no"
    even = len(widths) == 1 and (tabular or 2 * edges * step != nodes * (len(rows[0]) - leading))
    if even and not (named or glance.is_small or _lists_back(rows, leading, step)):
        return "no"  # as with most tables, the rest need not be looked at
    if not all(word.isdigit() for row in rows for word in row[leading::step][:10]):
        return "no"
    if named and not tabular:  # too many nodes are no sign of another format
        limits.check_declared_nodes(nodes, len(glance.data), glance.reading.name)
    try:
        _read(glance.data, {}, Reading())
    except InputError:
        return "yes" if len(widths) > 2 and _lists_back(rows, leading, step) else "no"
    return "maybe" if tabular and glance.is_small and not named else "yes"


def _lists_back(rows: list[list[str]], leading: int, step: int) -> bool:
    """Whether the first nodes list each other, and always both ways."""
    known = {str(node) for node in range(1, len(rows))}  # the last row may be cut short
    arcs = {(str(node), word) for node, row in enumerate(rows[:-1], 1) for word in row[leading::step] if word in known}
    return any(tail != head for tail, head in arcs) and all((head, tail) in arcs for tail, head in arcs)


FORMATS = [
    Format("metis", "METIS, with the weights of edges", (".graph", ".metis"), read=_read, resembles=_resembles),
]
