"""Adjacency lists: a node and then its neighbours on each line, as NetworkX writes them or with a colon between."""

import re
from dataclasses import replace

import numpy as np

from vitalrank.io._cells.arrow import as_mask, numpy_of, pc
from vitalrank.io._cells.repeats import repeated
from vitalrank.io._cells.spelling import is_number
from vitalrank.io._formats.common.declaration import Format
from vitalrank.io._formats.common.document import Document
from vitalrank.io._formats.common.glance import Fit, Glance, cells_of
from vitalrank.io._formats.common.layout import names_both_ends
from vitalrank.io._formats.common.lists import body_of, cells_after, distinct_ids, edge_grid, filled_rows, unmirrored
from vitalrank.io._formats.common.records import SPACES, Records, unix_lines
from vitalrank.io._roles.names import Wanted
from vitalrank.io._source.reading import Reading

_SIZES = r"(\d{1,18})(?:[ \t]+\d+)?"
_COLON = re.compile(r"([^:]+):(?:\s+|$)(.*)")
_TIGHT_COLON = re.compile(r"(\d+):([\d\s,\[\]]*)")
_BY_NETWORKX = re.compile(rb"#[^\r\n]*+\s*+# GMT \w{3} \w{3} ")
_WEIGHTED = r"[({]\S+[,:] ?[\d.]+[)}]|\w\([\d.]+\)|\w: ?[\d.]+\b|\b\d+\.\d+\b"
_TITLE_ROWS = 20


def _colon_rows(lines: list[str]) -> list[tuple[str, str]] | None:
    """Each line's node and the rest, if a colon follows the node in nine lines of ten."""
    sized = bool(lines) and re.fullmatch(_SIZES, lines[0], re.ASCII) is not None
    lines = lines[sized:]
    if not lines or ":" not in lines[0]:
        return None
    tight = sized or any(line[-1] == ":" or line.count(",") > 1 or line.count(" ") > 1 for line in lines)
    matches = (_COLON.fullmatch(line) or (tight and _TIGHT_COLON.fullmatch(line)) for line in lines)
    rows = [(found[1].strip(), found[2]) for found in matches if found]
    return rows if 10 * len(rows) >= 9 * len(lines) else None


def _delimiter(glance: Glance) -> str:
    """A sign may also be a part of the labels, so it must make as many neighbours known nodes as spaces do."""

    def known(delimiter: str) -> float:
        rows = [cells for line in glance.lines if (cells := cells_of(line, delimiter))]
        nodes, neighbours = {row[0] for row in rows}, [cell for row in rows for cell in row[1:]]
        return sum(cell in nodes for cell in neighbours) / len(neighbours) if neighbours else -1

    marks = [mark for mark in "\t;|," if any(mark in line for line in glance.lines)]
    return glance.reading.delimiter or max(dict.fromkeys([glance.delimiter, *marks, SPACES]), key=known)


def _read(data: bytes, wanted: Wanted, reading: Reading) -> Document:
    body, line = body_of(data, reading)
    if "#" in reading.comments and b"# " in body:
        body = re.sub(rb"[ \t]# [^\r\n]*+", b"", body)
    glance = Glance(body, reading)
    if any(re.search(r"\s\{('.*)?\}$", text[-200:]) for text in glance.lines):
        raise reading.error("NetworkX's multiline adjacency lists are not read; save it with write_edgelist")
    if (colons := _colon_rows(glance.lines)) is None:
        rows = filled_rows(body, line, _delimiter(glance), reading)
    else:
        rows = _read_colons(unix_lines(body), line, colons, reading)
    if reading.header:
        rows = rows.keep(np.arange(len(rows.lines)) > 0)
    nodes, (owners, neighbours) = rows.column(0), cells_after(rows, 1)
    edges = edge_grid({"source": repeated(nodes, owners, reading), "target": neighbours}, rows.lines[owners])
    return Document(edges, distinct_ids(nodes, neighbours), None, False)


def _read_colons(body: bytes, line: int, sample: list[tuple[str, str]], reading: Reading) -> Records:
    if sizes := re.match(rb"[ \t]*+%s[ \t]*+\n" % _SIZES.encode(), body):
        body, line = body[sizes.end() :], line + 1
    weighted = any(re.search(_WEIGHTED, rest[:200]) for _, rest in sample)
    if weighted and not any(re.search(r"[.(]", node) for node, _ in sample):
        raise reading.error("an adjacency list with weights is not read; save it as a table of edges")
    if all(rest[:1] + rest[-1:] in ("[]", "{}", "") for _, rest in sample):
        body = body.translate(None, b"[]{}'")
    marks = (mark for mark in ",;" if any(mark in rest for _, rest in sample))
    spaced = any(" " in node for node, _ in sample)
    delimiter = reading.delimiter if reading.delimiter not in (None, ":") else next(marks, "\t" if spaced else SPACES)
    assert delimiter is not None
    # The colon becomes a cell of its own, so that a line without one shows.
    mark = delimiter.encode()
    lines = (text.partition(b":") for text in body.split(b"\n"))
    body = b"\n".join(mark.join(parts) if parts[1] else parts[0] for parts in lines)
    rows = filled_rows(body, line, delimiter, reading)
    listed = len(rows.lines)
    rows = rows.without(
        ~as_mask(pc.equal(rows.column(1), ":")), "it is not a node, a colon and its neighbours", reading
    )
    if sizes and listed != int(sizes[1]):
        raise reading.error(
            f"it declares {int(sizes[1]):,} nodes and has lines for {listed:,}; "
            "it may be cut short, and if it is not, remove its first line"
        )
    kept = np.ones(len(rows.cells), dtype=bool)
    kept[rows.offsets[:-1] + 1] = False
    return Records(rows.cells.filter(kept), rows.offsets - np.arange(len(rows.offsets)), rows.lines)


def _resembles(glance: Glance, named: bool) -> Fit:
    if (colons := _colon_rows(glance.lines)) is not None:
        nodes = {node for node, _ in colons}
        simple = not any(re.search(r"[\s,;|]", node) for node in nodes) and not any(": " in rest for _, rest in colons)
        simple &= glance.delimiter == SPACES or len({len(row) for row in glance.rows}) > 1 or all(map(is_number, nodes))
        shared = any(cell.strip() in nodes for _, rest in colons for cell in re.split("[,;\t]", rest)[-1:])
        return "yes" if named or (2 * len(nodes) > len(colons) and (simple or shared)) else "no"
    rows = glance.rows
    if not rows or names_both_ends(rows[0]):
        return "no"
    once = len({row[0] for row in rows}) == len(rows)
    if named or _BY_NETWORKX.match(glance.data[:4096]):
        tabular = len({len(row) for row in rows}) == 1 and len(rows[0]) > 2
        return "maybe" if tabular and not once else "yes"
    if not once or len(rows) < 3:
        return "no"
    uneven = len({len(row) for row in rows[_TITLE_ROWS:]}) > 2 or len(cells_of(glance.last_line, glance.delimiter)) == 1
    return _fit_of_all(glance) if glance.is_small or uneven else "no"


def _fit_of_all(glance: Glance) -> Fit:
    """In an adjacency list each node starts one line, and the later cells of a line are nodes as well."""
    if max(map(len, glance.rows)) < 3 and min(map(len, glance.rows)) == 2:
        return "no"
    quiet = replace(glance.reading, on_error="skip", notes=[], counts={})
    rows = filled_rows(*body_of(glance.data, quiet), _delimiter(glance), quiet)
    nodes, (owners, neighbours) = rows.column(0), cells_after(rows, 1)
    if not len(neighbours) or len(pc.unique(nodes)) < len(nodes):
        return "no"
    places = pc.index_in(neighbours, nodes)
    widths = np.unique(rows.widths)
    weighted = widths[-1] == 3 and all(is_number(row[-1]) for row in glance.rows)
    if places.null_count:
        later = as_mask(pc.is_in(cells_after(rows, 2)[1], nodes))
        alike = len({is_number(cell) for row in glance.rows for cell in row}) == 1
        return "maybe" if len(widths) > 2 and alike and not weighted and 3 * later.sum() >= len(later) else "no"
    if len(widths) > 1:
        return "maybe" if weighted else "yes"
    mutual = unmirrored(owners, numpy_of(places).astype(np.int64), None) is None
    return "yes" if mutual and not weighted and (owners != numpy_of(places)).all() and widths[0] > 2 else "no"


FORMATS = [
    Format(
        "adjlist",
        "An adjacency list: `a b c` or `a: b c`",
        (".adjlist", ".adj"),
        read=_read,
        resembles=_resembles,
    )
]
