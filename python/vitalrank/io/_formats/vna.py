"""NetDraw's VNA: a table of nodes, and one of ties with a column for each relation."""

import re
from dataclasses import dataclass, field

import numpy as np

from vitalrank.io._cells.arrow import arrow_of, texts
from vitalrank.io._cells.grid import Grid
from vitalrank.io._cells.numbers import read_numbers
from vitalrank.io._cells.repeats import repeated
from vitalrank.io._cells.spelling import is_number
from vitalrank.io._formats.common.declaration import COMMENTS, Format
from vitalrank.io._formats.common.document import Collector, Document, Layers
from vitalrank.io._formats.common.words import plain_text, words_of
from vitalrank.io._roles.names import LAYER, LENGTH, TIME, WEIGHT, Wanted
from vitalrank.io._source import limits
from vitalrank.io._source.reading import Reading, shown

_SECTION = re.compile(r"\s*+\*\s*+(node|tie)\s++(data|properties)[\s,]*+", re.IGNORECASE | re.ASCII)
_NO_VALUE = ("", "na", "n/a", "nan", ".")


@dataclass
class _Section:
    line: int
    header: list[str] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)


def _sections(text: str, reading: Reading) -> dict[str, _Section]:
    found: dict[str, _Section] = {}
    section = None
    for line, row in enumerate(text.split("\n"), 1):
        if start := _SECTION.fullmatch(row):
            name = " ".join(start.groups()).lower()
            if name in found:
                raise reading.error(f"the section *{name} comes twice; join the two", f"line {line}")
            section = found[name] = _Section(line)
        elif not (words := words_of(row)) or (section is None and words[0][:1] in ("#", "%")):
            continue
        elif section is None or re.match(r"\s*+\*\s*+(?i:node|tie)\b", row):
            raise reading.error(f"{shown(row.strip())} is no section of VNA, such as *Tie data; fix it", f"line {line}")
        elif not section.header:
            limits.check_columns(len(words), reading.name)
            section.header = words
        else:
            if ("\t" in row or "," in row) and '"' not in row and len(words) != len(section.header):
                cells = [cell.strip() for cell in row.split("\t" if "\t" in row else ",")]  # with spaces, or empty
                words = cells if len(cells) == len(section.header) else words
            section.rows.append(words)
            section.lines.append(line)
    return found


def _read(data: bytes, wanted: Wanted, reading: Reading) -> Document:
    sections = _sections(plain_text(data, reading), reading)
    ties = sections.get("tie data") or sections.get("tie properties") or _Section(0)
    if ties.header and [name.lower() for name in ties.header[:2]] != ["from", "to"]:
        raise reading.error("the line after it must name the columns, starting with FROM TO", f"line {ties.line}")
    attributes = ties.header[2:] if "tie data" in sections else []
    rows, lines = [], []
    for line, row in zip(ties.lines, ties.rows, strict=True):
        if len(row) != len(ties.header) and (attributes or len(row) < 2 or "tie data" in sections):
            hint = " (a label with a space needs quotes)" * (len(row) > len(ties.header))
            reading.malformed(f"line {line}", f"it has {len(row)} cells where {len(ties.header)} are expected{hint}")
        else:
            rows.append(row)
            lines.append(line)
    columns = [[row[place] for row in rows] for place in range(2 + len(attributes))]
    found = Collector(reading)
    nodes = _nodes(sections, found)
    nodes |= {key: None for column in columns[:2] for key in column if key and key not in nodes}
    edges = Grid([*map(texts, columns)], ["source", "target", *attributes], np.array(lines, np.int64), "line")
    names = texts(list(nodes.values())) if any(nodes.values()) else None
    document = Document(edges, texts(list(nodes)), names, True, one_mode=True, **found.node_columns(nodes))
    if relations := _relations(attributes, columns[2:], wanted):
        _stack(document, relations, reading)
    return document


def _nodes(sections: dict[str, _Section], found: Collector) -> dict[str, str | None]:
    """Each id with its name, if a column holds names. The other columns go to `found`."""
    reading = found.reading
    nodes: dict[str, str | None] = {}
    for title in ("node properties", "node data"):
        section = sections.get(title, _Section(0))
        header = [name.lower() for name in section.header]
        if header and "id" not in header:
            raise reading.error("the line after it must name the columns, starting with ID", f"line {section.line}")
        key = header.index("id") if header else 0
        name = next((header.index(word) for word in ("name", "label") if word in header), None)
        for line, row in zip(section.lines, section.rows, strict=True):
            if len(row) > len(header):
                reason = f"it has {len(row)} cells where {len(header)} are expected (a label with a space needs quotes)"
                reading.malformed(f"line {line}", reason)
            elif len(row) <= key or not row[key]:
                reading.malformed(f"line {line}", "a node has no id")
            else:
                nodes[row[key]] = row[name] if name is not None and len(row) == len(header) else nodes.get(row[key])
                if title == "node properties":
                    found.place(row[key], *map(dict(zip(header, row, strict=False)).get, "xy"))
                elif len(row) == len(header):  # in a shorter row, it is not known which cell is missing
                    found.describe(
                        row[key], {section.header[p]: row[p] for p in range(len(row)) if p not in (key, name)}
                    )
    return nodes


def _relations(names: list[str], columns: list[list[str]], wanted: Wanted) -> list[int]:
    """The columns that are relations: those of numbers, unless the user or a name gives a column another use."""
    uses = [role for role in wanted if role.name not in ("source", "target")]
    if any(wanted[role] is not None and wanted[role] is not False for role in uses) or not any(columns):
        return []
    numeric = [
        place
        for place, (name, cells) in enumerate(zip(names, columns, strict=True))
        if TIME.match(name) is None and all(is_number(cell) or cell.lower() in _NO_VALUE for cell in set(cells))
    ]
    telling = [LAYER] if LAYER in wanted and len(numeric) > 1 else [*uses, WEIGHT, LENGTH]
    named = any(role.match(name) is not None for role in telling for name in names)
    return [] if named else [2 + place for place in numeric]


def _stack(document: Document, relations: list[int], reading: Reading) -> None:
    """Make an edge of each value that is not 0."""
    grid = document.edges
    header = grid.header or []
    names = [header[place] for place in relations]
    if len(set(names)) < len(names) or not all(names):
        raise reading.error("two of its relations have the same name, or one has none; give each its own")
    values = np.array([read_numbers(grid.columns[p], f"column {shown(header[p])}", None, reading) for p in relations])
    reading.count("missing_values", int(np.isnan(values).sum()))
    layers, rows = np.nonzero(~np.isnan(values) & (values != 0))
    others = sorted(set(range(len(header))) - set(relations))
    columns = [repeated(grid.columns[place], rows, reading) for place in others]
    titles = [header[place] for place in others]
    if (values[layers, rows] != 1).any():
        columns, titles = [*columns, arrow_of(values[layers, rows])], [*titles, "weight"]
    document.edges = Grid(columns, titles, grid.numbers()[rows], "line")
    document.layers = Layers(texts(names), layers, np.ones(len(names), bool))


_SIGN = COMMENTS + rb"\*\s*+(?:node|tie)[ \t]++(?:data|properties)\b"

FORMATS = [
    Format("vna", "NetDraw's VNA: nodes, and ties with a column for each relation", (".vna",), _SIGN, read=_read)
]
