"""TNTP, the format of transport research: `<NAME> value` lines, and then a network's links or a table of trips."""

import re

import numpy as np

from vitalrank.io._cells.arrow import arrow_of, as_mask, numpy_of, pa, pc, texts
from vitalrank.io._cells.grid import Grid
from vitalrank.io._cells.numbers import read_numbers
from vitalrank.io._cells.repeats import repeated
from vitalrank.io._formats.common.declaration import Format
from vitalrank.io._formats.common.document import Document
from vitalrank.io._formats.common.records import SPACES, Records, split_rows, unix_lines
from vitalrank.io._roles.names import LENGTH, Wanted
from vitalrank.io._source import limits
from vitalrank.io._source.reading import Reading, shown

_SIGN = (
    rb"(?:[^\r\n]*+[\r\n]++){0,20}?[ \t\x22]*+(?:<(?:NUMBER OF (?:ZONES|NODES|LINKS)|END OF METADATA)>|~\s*+init.node)"
)

_FIELDS = ("init_node", "term_node", "capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type")
_LENGTH = _FIELDS.index("length")
_FEWEST_FIELDS = _FIELDS.index("power") + 1
"""With fewer columns, none of which is named a length, the file is something else, such as the flows on the links."""
_FIRST_FIELD = r"(?i)init|tail|from|source|start|orig|a$|a.?node|node"
_TRIPS = r"(?i)^(?:origin\s+\d+(?:\s+|$))?(?:\d+\s*[:,]\s*[^\s:;,]+(?:\s*;\s*|\s+|$))*$"
_TOTAL_ROUNDING = 1e-3
"""The share by which rounded trips may miss their declared total."""


def _read(data: bytes, wanted: Wanted, reading: Reading) -> Document:
    """A network has lengths, and a table of trips has weights. Both are directed."""
    limits.check_lines(data, reading.name)
    data = unix_lines(data).translate(bytes.maketrans(b"\v\f", b"  "))
    first = re.search(rb"(?im)^[ \t]*+(?:origin\s|[-+.\d])", data[(start := _end_of_metadata(data)) :])
    if first is None:
        raise reading.error(
            "it is empty: there are neither links, parted by tabs or spaces, nor trips after its metadata"
        )
    start += first.start()
    top, line = data[:start].decode(), 1 + data.count(b"\n", 0, start)
    metadata = {name.upper(): value.strip() for name, value in re.findall(r"(?m)^[ \t]*+<([^<>\n]++)>(.*)", top)}
    body = re.sub(rb"~[^\n]*+", b"", data[start:].rstrip(b"\x1a` \t\n"))
    reading.comments = ""
    if first[0].strip().lower() == b"origin" or "TOTAL OD FLOW" in metadata:
        grid, size = _trips(body, line, metadata, reading), _count(metadata, "NUMBER OF ZONES", reading)
    else:
        grid, size = _links(body, line, top, reading), _count(metadata, "NUMBER OF NODES", reading)
        _compare_links(len(grid) + reading.skipped, metadata, reading)
        _note_metadata(metadata, reading)
    limits.check_declared_nodes(size or 0, len(data), reading.name)
    return _document(grid, size, reading)


def _end_of_metadata(data: bytes) -> int:
    found = re.search(rb"(?i)<END OF METADATA>[^\n]*+", data)
    return found.end() if found else 0


def _count(metadata: dict[str, str], name: str, reading: Reading) -> int | None:
    """A declared number. Some files give -1 for one that they do not know."""
    value = metadata.get(name, "").partition("~")[0].strip(" \t;,")
    if value in ("", "-1"):
        return None
    if not re.fullmatch(r"[0-9]{1,30}", value):
        raise reading.error(f"its <{name}> is {shown(value)}, which is no whole number; fix it")
    return int(value)


def _links(body: bytes, line: int, top: str, reading: Reading) -> Grid:
    body = body.replace(b";", b" ").replace(b":", b" ")
    rows = split_rows(body, SPACES, line, reading)
    width = int(np.flatnonzero((counts := np.bincount(rows.widths, minlength=1)) == counts.max())[-1])
    names = _names(top, width)
    if names and (rows.widths != len(names)).any():  # only tabs show which cell is empty
        tabbed = split_rows(re.sub(rb"(?m)^[ \t]++|(?<![ \t])[ \t]++$", b"", body), "\t", line, reading)
        if (tabbed.widths == len(names)).all():
            rows, width = tabbed, len(names)
    limits.check_columns(width, reading.name)
    if names and width > _LENGTH and (place := _length_place(names)) not in (None, _LENGTH) and len(names) != width:
        raise reading.error(
            f"it names {len(names)} columns and has {width}, so column {place} may not be the length; fix the names"
        )
    if width < 2:
        raise reading.error("a link needs its two nodes, parted by tabs or spaces; fix it", f"line {line}")
    if (bad := rows.widths != width).any():
        rows = rows.without(bad, f"{_link(rows, int(bad.argmax()))} where {width} are expected", reading)
    header = [*(names or _FIELDS), *[""] * width][:width]
    if width >= _FEWEST_FIELDS and _length_place(header) is None:
        header[_LENGTH] = LENGTH.name
    return Grid([rows.column(place) for place in range(width)], ["source", "target", *header[2:]], rows.lines, "line")


def _length_place(names: list[str]) -> int | None:
    return next((place for place, name in enumerate(names) if LENGTH.match(name) is not None), None)


def _link(rows: Records, row: int) -> str:
    cells = rows.cells[rows.offsets[row] : rows.offsets[row + 1]].to_pylist()
    named = len(cells) > 1 and all(re.fullmatch("[0-9]{1,18}", cell) for cell in cells[:2])
    return f"{f'edge {cells[0]} -> {cells[1]}' if named else 'it'} has {len(cells)} cell{'s' * (len(cells) != 1)}"


def _names(top: str, width: int) -> list[str] | None:
    """The names of the columns, from the last comment above the links that lists them."""
    for comment in reversed(re.findall(r"(?m)^[ \t]*+~(.*)", top)):
        text = comment.replace(";", " ").replace(":", " ").strip()
        names = [name.strip(' "') for name in re.findall(r'"[^"]*+"|[^\t]++', text) if name.strip(' "')]
        if len(text.split()) == width and len(names) < width:
            names = text.split()
        elif len(names) <= _LENGTH:
            continue
        if re.match(_FIRST_FIELD, names[0] if names else "") and names[1:2] != ["node"]:
            return names
    return None


def _compare_links(found: int, metadata: dict[str, str], reading: Reading) -> None:
    declared = _count(metadata, "NUMBER OF LINKS", reading)
    if declared is not None and declared != found:
        fault = f"it declares {declared:,} links and has {found:,}"
        if found < declared and reading.on_error != "skip":
            raise reading.error(f"{fault}; it may be cut short, and if it is not, fix its <NUMBER OF LINKS>")
        reading.note(fault)


def _note_metadata(metadata: dict[str, str], reading: Reading) -> None:
    if unit := re.search(r"(?i)\blength *\((\w{1,12})\)", metadata.get("ORIGINAL HEADER", "")):
        reading.note(f"its header gives the column length in {unit[1]}")
    if (through := _count(metadata, "FIRST THRU NODE", reading) or 1) > 1:
        reading.note(
            f"paths may pass through the zones (nodes below {through}), which the file closes to through trips"
        )


def _trips(body: bytes, line: int, metadata: dict[str, str], reading: Reading) -> Grid:
    """`Origin 1` and then `2 : 15.5; 3 : 4;`. Without the signs, the words come in pairs."""
    lines = pc.ascii_trim_whitespace(pc.split_pattern(texts([body.decode()]), "\n").values)
    bad = ~as_mask(pc.match_substring_regex(lines, _TRIPS))
    if bad.any():
        lost = bad & ~as_mask(pc.match_substring_regex(lines, r"^\d+\s*[:,]"))
        if lost.any():  # skipping it might give its trips to the origin before
            reason = 'it is neither "Origin" and a number, nor trips such as "2 : 15.5;"; fix it'
            raise reading.error(reason, f"line {line + int(lost.argmax())}")
        reason = 'its trips are not all of the form "2 : 15.5;"'
        reading.malformed(f"line {line + int(bad.argmax())}", reason, int(bad.sum()))
    rows = split_rows(body.translate(bytes.maketrans(b':;,"', b"   '")), SPACES, line, reading)
    rows = rows.keep(~bad[rows.lines - line])
    keys, values = (rows.cells.take(arrow_of(np.arange(half, len(rows.cells), 2))) for half in (0, 1))
    opens = as_mask(pc.starts_with(keys, "o", ignore_case=True))
    if not opens[:1].any():
        raise reading.error('its trips do not start with a line such as "Origin 1"; add it', f"line {line}")
    origins = repeated(values, arrow_of(np.flatnonzero(opens)[np.cumsum(opens) - 1]), reading)
    grid = Grid(
        [origins, keys, values], ["source", "target", "weight"], np.repeat(rows.lines, rows.widths // 2), "line"
    )
    grid.drop(opens)
    reading.note("the weights are trips from origin to destination")
    total = float(np.nansum(read_numbers(grid.columns[2], "the trips", None, reading)))
    declared = read_numbers(texts([metadata.get("TOTAL OD FLOW", "")]), "<TOTAL OD FLOW>", None, reading)[0]
    if abs(total - declared) > _TOTAL_ROUNDING * declared:
        reading.note(f"it declares {declared:,.10g} trips and has {total:,.10g}, so it may be cut short")
    return grid


def _document(grid: Grid, size: int | None, reading: Reading) -> Document:
    """The nodes are 1 to `size`, unless the links number theirs in another way."""
    whole = [as_mask(pc.match_substring_regex(cells, r"^\d{1,18}$")) for cells in grid.columns[:2]]
    if (bad := ~(whole[0] & whole[1])).any():
        row = int(bad.argmax())
        cell = grid.columns[int(whole[0][row])][row].as_py()
        reading.malformed(grid.place(row), f"the node {shown(cell)} is no whole number", int(bad.sum()))
        grid.drop(bad)
    ends = [numpy_of(cells.cast(pa.int64())) for cells in grid.columns[:2]]
    ids = np.unique(np.concatenate(ends))
    if size is not None and ((ids >= 1) & (ids <= size)).all():
        ids = np.arange(1, size + 1)
    elif size is not None and size != len(ids):
        reading.note(f"it declares {size:,} nodes, but names {len(ids):,}, from {ids[0]} to {ids[-1]}")
    grid.columns[:2] = [arrow_of(column).cast(pa.large_string()) for column in ends]
    return Document(grid, arrow_of(ids).cast(pa.large_string()), None, True)


FORMATS = [Format("tntp", "TNTP: directed roads with lengths, or a table of trips", (".tntp",), _SIGN, read=_read)]
