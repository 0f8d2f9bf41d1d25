"""Matrices as tables: adjacency matrices, and two-mode tables."""

import re
from collections import Counter

import numpy as np
from numpy.typing import NDArray

from vitalrank._base.types import Floats
from vitalrank.io._cells.arrow import Cells, arrow_of, as_mask, is_text, pa, pc, texts
from vitalrank.io._cells.grid import Grid
from vitalrank.io._cells.numbers import as_text, read_numbers
from vitalrank.io._cells.repeats import repeated
from vitalrank.io._cells.spelling import is_number
from vitalrank.io._formats.common.cross_table import LINK, NO_LINK, IndexedGrid, cross_table, trimmed, with_labels
from vitalrank.io._formats.common.declaration import Format
from vitalrank.io._formats.common.document import Document
from vitalrank.io._formats.common.symmetry import mirror_means
from vitalrank.io._formats.delimited import read_delimited
from vitalrank.io._source import limits
from vitalrank.io._source.reading import Reading, shown

_AS_EDGES = "source=0 and target=1 if it is a list of edges"
_MARGINS = ("all", "total", "totals", "sum", "grand total")


def as_matrix(grid: Grid, asked: bool, reading: Reading) -> Document | None:
    """The table as an adjacency matrix or a two-mode table, if its labels or the user say that it is one."""
    header, size = grid.header, len(grid)
    if _has_same_labels(grid, asked):
        return _adjacency(grid, grid.columns[1:], trimmed(grid.columns[0]), (header or [])[1:], reading)
    table = with_labels(grid)
    if table is not grid and _has_same_labels(table, asked):
        return _adjacency(table, table.columns[1:], trimmed(table.columns[0]), (table.header or [])[1:], reading)
    verdict = cross_table(table)
    if asked and len(grid.columns) == size and verdict != "yes":
        names = header or [str(node) for node in range(size)]
        return _adjacency(grid, grid.columns, names, names, reading)
    if asked and verdict != "yes":
        raise reading.error(
            "an adjacency matrix must be square, with the same labels on its rows and its columns; "
            'read a two-mode table with read_bipartite and format="matrix"'
        )
    if verdict != "yes" and len(grid.columns) == size > 2 and _may_be_matrix(grid):
        raise reading.error('it may be an adjacency matrix or a list of edges; pass format="matrix" or format="edges"')
    if verdict == "perhaps":
        raise reading.error(
            f'it may be a two-mode table: read it with read_bipartite and format="matrix", or pass {_AS_EDGES}'
        )
    if verdict == "no":
        return None
    rows, tops = set(trimmed(table.columns[0])), set((table.header or [])[1:])
    if len(rows) == len(tops) < 2 * len(rows & tops) and not (isinstance(table, IndexedGrid) and table.pivoted):
        odd = shown(min(tops - rows, default=""))
        raise reading.error(
            f"it looks like a matrix whose rows and columns have different labels, such as {odd}; "
            "make them the same, or read it with read_bipartite if they are nodes of different kinds"
        )
    return _two_mode(table, reading)


def as_two_mode(grid: Grid, asked: bool, reading: Reading) -> Document | None:
    """The table as a matrix from the left nodes to the right ones, if it is one, or if the user says so."""
    table = with_labels(grid)
    verdict = "yes" if _has_same_labels(table, False) else cross_table(table)
    if verdict == "perhaps" and not asked:
        raise reading.error(
            f'it may be a table with a column for each right node; pass format="matrix" if so, or {_AS_EDGES}'
        )
    return _two_mode(table, reading) if asked or verdict == "yes" else None


def _has_same_labels(grid: Grid, asked: bool) -> bool:
    header = grid.header or []
    return len(header) == len(grid) + 1 > 2 - asked and set(trimmed(grid.columns[0])) == set(header[1:])


def _may_be_matrix(grid: Grid) -> bool:
    """Whether a square table is all numbers, and wide or symmetric or empty on its diagonal."""
    corner = np.array([trimmed(cells[:8]) for cells in grid.columns[:8]], dtype=object)
    if not all(map(is_number, corner.ravel())):
        return False
    return (
        len(corner) == 8
        or bool((corner == corner.T).all())
        or all(not re.search("[1-9]", c) for c in corner.diagonal())
    )


def _check_labels(names: list[str], reading: Reading) -> None:
    if len(set(names)) < len(names) or not all(names):
        name = next(name for name, count in Counter(names).items() if not name or count > 1)
        raise reading.error(f"the matrix has the label {shown(name)} twice or empty; give each node its own")


def _entries(
    grid: Grid, columns: list[Cells], reading: Reading
) -> tuple[NDArray[np.int64], NDArray[np.int64], Cells, Floats]:
    """The row, column, cell and number of each link. An empty cell or a zero is none."""
    limits.check_memory(48 * len(grid) * len(columns), reading.name)
    if columns and not any(
        isinstance(c, np.ndarray) or not pa.types.is_primitive(c.type) or pa.types.is_temporal(c.type) for c in columns
    ):
        numbers = np.concatenate([read_numbers(cells, "the matrix", None, reading) for cells in columns])
        places = np.flatnonzero((numbers != 0) & ~np.isnan(numbers))
        values = arrow_of(numbers[places])
    else:
        parts = [(cells if is_text(cells) else as_text(cells)).cast(pa.large_string()) for cells in columns]
        cells = pa.chunked_array([c for part in parts for c in getattr(part, "chunks", [part])], pa.large_string())
        places = np.flatnonzero(as_mask(pc.invert(pc.match_substring_regex(cells, NO_LINK))))
        values = pc.replace_substring_regex(cells.take(places), LINK, "1")
    heads, tails = np.divmod(places, max(len(grid), 1))
    return tails, heads, values, read_numbers(values, "the matrix", grid.delimiter, reading)


def _edges(grid: Grid, rows: NDArray[np.int64], columns: list[Cells], weights: Floats) -> Grid:
    """A matrix of ones has no weights."""
    width = 2 if (weights == 1).all() else 3
    header = ["source", "target", "weight"][:width]
    return Grid(columns[:width], header, grid.numbers()[rows], grid.unit, delimiter=grid.delimiter)


def _adjacency(grid: Grid, columns: list[Cells], rows: list[str], names: list[str], reading: Reading) -> Document:
    """A matrix that is symmetric, or would be but for rounding, is undirected."""
    _check_labels(names, reading)
    tails, heads, values, weights = _entries(grid, columns, reading)
    ids, number = texts(names), {name: node for node, name in enumerate(names)}
    nodes = np.array([number[name] for name in rows], dtype=np.int64)[tails]
    mirrored, means = mirror_means(nodes, heads, weights)
    symmetric = bool(mirrored.all())
    reading.note(f"read as {'a symmetric' if symmetric else 'an'} adjacency matrix, from row to column")
    if symmetric and (means != weights).any():
        reading.note("entries that differ from their mirrors only by rounding were averaged")
        values = arrow_of(means)
    ends = [repeated(ids, places, reading) for places in (nodes, heads)]
    return Document(_edges(grid, tails, [*ends, values], means), ids, None, not symmetric)


def _two_mode(grid: Grid, reading: Reading) -> Document:
    """Rows and columns without labels are numbered from 0."""
    if not len(grid):
        raise reading.error("it is empty: there are no rows")
    first = trimmed(grid.columns[0])
    valued = all(is_number(cell) or re.match(NO_LINK, cell) or re.match(LINK, cell) for cell in set(first))
    labelled = int(not valued or (grid.header is not None and len(set(first)) == len(first)))
    rows = first if labelled else [*map(str, range(len(grid)))]
    names = grid.header[labelled:] if grid.header else [*map(str, range(len(grid.columns) - labelled))]
    if not names:
        raise reading.error("a two-mode table needs a column for each right node, and it has only labels")
    _check_labels(rows, reading)
    _check_labels(names, reading)
    tails, heads, values, weights = _entries(grid, grid.columns[labelled:], reading)
    kept = np.ones(len(tails), bool)
    for labels, own, other in ((rows, tails, heads), (names, heads, tails)):
        margin = own == len(labels) - 1
        if len(labels) > 1 and labels[-1].lower() in _MARGINS:
            sums = [np.bincount(other[part], weights[part], other.max(initial=0) + 1) for part in (margin, ~margin)]
            if np.allclose(sums[0], sums[1]):
                reading.note(f"the sums under {shown(labels.pop())} were left out")
                kept &= ~margin
    left, right = texts(rows), texts(names)
    columns = [repeated(left, tails[kept], reading), repeated(right, heads[kept], reading), values.filter(kept)]
    reading.note("read as a two-mode table, in which 0 or an empty cell is no link")
    document = Document.of_sides(_edges(grid, tails[kept], columns, weights[kept]), left, right)
    document.doubt = '; if it is a list of edges, pass format="edges"'
    return document


FORMATS = [
    Format(
        "matrix", "An adjacency matrix or a two-mode table; one with labels is told without this", read=read_delimited
    )
]
