"""Cytoscape's SIF: a node, a kind of relation, and the nodes that it has that relation to."""

import re

import numpy as np

from vitalrank.io._cells.arrow import as_mask, pc
from vitalrank.io._cells.repeats import repeated
from vitalrank.io._cells.spelling import is_number
from vitalrank.io._formats.common.declaration import Format
from vitalrank.io._formats.common.document import Document
from vitalrank.io._formats.common.glance import Fit, Glance
from vitalrank.io._formats.common.layout import names_both_ends
from vitalrank.io._formats.common.lists import body_of, cells_after, distinct_ids, edge_grid, filled_rows
from vitalrank.io._formats.common.records import unix_lines
from vitalrank.io._roles.names import LAYER, Wanted
from vitalrank.io._source.reading import Reading

# The relations of Cytoscape's manual and of Pathway Commons.
_USUAL = re.compile(
    r"pp|pd|pr|rc|cr|gl|pm|mp|(interacts|in-complex|reacts)[- ]with|controls-[a-z-]+-of(-chemical)?|neighbor-of"
    r"|catalysis-precedes|chemical-affects|consumption-controlled-by|used-to-produce",
    re.IGNORECASE,
)


def _is_header(row: list[str]) -> bool:
    if len(row) < 3 or not (LAYER.match(row[1]) is not None or re.match(r"(?i)interaction|edge.?type", row[1])):
        return False
    return (
        names_both_ends([row[0], row[2]])
        or re.fullmatch(r"(?i)(.+)[1a] \1[2b]", f"{row[0][:40]} {row[2][:40]}") is not None
    )


def _read(data: bytes, wanted: Wanted, reading: Reading) -> Document:
    body, line = body_of(data, reading)
    glance = Glance(body, reading)
    tabbed = b"\t" in body and re.search(rb"(?m)^[ \t]*+[^\s#%][^\t\n]*+\t[ \t]*+\S", unix_lines(body))
    rows = filled_rows(body, line, reading.delimiter or ("\t" if tabbed else glance.delimiter), reading)
    header = glance.rows[0] if glance.rows and reading.header is not False else []
    if headed := bool(reading.header) or _is_header(header):
        rows = rows.keep(np.arange(len(rows.lines)) > 0)
    rows = rows.without(rows.widths == 2, "it has a node and a relation, but no other node", reading)
    if tabbed and (alone := rows.widths == 1).any():
        second = pc.struct_field(pc.extract_regex(rows.column(0), r"^\S+ +(?P<word>\S+) +\S"), "word")
        spaced = alone & as_mask(pc.is_in(second, distinct_ids(rows.column(1))))
        rows = rows.without(spaced, "spaces part its cells, and tabs those of other lines", reading)
    owners, targets = cells_after(rows, 2)
    if headed and len(header) > 3:  # the further cells are attributes
        owners = np.flatnonzero(rows.widths > 2)
        targets = rows.column(2).take(owners)
    sources = rows.column(0)
    tails, relations = (repeated(cells, owners, reading) for cells in (sources, rows.column(1)))
    columns = {"source": tails, "target": targets, "relation": relations}
    return Document(edge_grid(columns, rows.lines[owners]), distinct_ids(sources, targets), None, False)


def _resembles(glance: Glance, named: bool) -> Fit:
    """Its second column holds words that are no nodes. Three columns of unusual ones are left to the tables."""
    if named and {len(row) for row in glance.rows} == {1}:  # lone nodes may come first
        return "yes"
    rows = [row for row in glance.rows if len(row) > 2]
    if not rows or len(rows) < sum(len(row) == 2 for row in glance.rows):
        return "no"
    if _is_header(rows[0]):
        return "yes" if named or rows[0][0].upper() == "PARTICIPANT_A" else "no"
    if names_both_ends(rows[0]):
        return "no"
    sources, kinds = {row[0] for row in glance.rows}, {row[1] for row in rows}
    targets = {cell for row in rows for cell in row[2:]}
    valued = all(map(is_number, targets)) and not targets & sources
    if kinds & (sources | targets):
        rare = 4 * len(kinds & sources) < len(kinds) and not valued
        return "no" if valued or not named else "yes" if rare else "maybe"
    if named:
        return "maybe" if valued and not all(map(is_number, sources)) and len(kinds) == len(rows) > 1 else "yes"
    if valued or any(len(row) == 2 for row in glance.rows):
        return "no"
    if all(map(_USUAL.fullmatch, kinds)) and (targets & sources or not any(map(is_number, targets))):
        return "yes"
    fanned = len({len(row) for row in rows}) > 1 and 2 * len(kinds) <= len(rows) and not any(map(is_number, kinds))
    return "maybe" if fanned and sources & {cell for row in rows for cell in row[3:]} else "no"


FORMATS = [
    Format("sif", "Cytoscape's SIF; its relations are layers", (".sif",), read=_read, resembles=_resembles),
]
