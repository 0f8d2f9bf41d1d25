"""The one pass under every reader: source, format, roles, cells.

table = open_table(file, {SOURCE: source, TARGET: target, WEIGHT: weight}, **options)
columns = table.pick(SOURCE, TARGET)
labels, (tails, heads) = columns.labels(SOURCE, TARGET)
return columns.reported(Graph._from_indices(labels, tails, heads, columns.numbers(WEIGHT)))
"""

from typing import Unpack

from vitalrank.io import _formats
from vitalrank.io._cells.arrow import is_text
from vitalrank.io._cells.grid import Grid
from vitalrank.io._cells.repeats import repeated
from vitalrank.io._formats.common.declaration import Content
from vitalrank.io._formats.common.document import Document, Naming
from vitalrank.io._formats.common.frames import read_frame
from vitalrank.io._roles.names import LAYER, WEIGHT, Wanted
from vitalrank.io._roles.table import Table
from vitalrank.io._source.bytes import is_file, load
from vitalrank.io._source.encoding import as_utf8
from vitalrank.io._source.reading import File, Reading, TableOptions, shown
from vitalrank.networks._labels import Labels

_LISTED = 5  # names of relations in a note


def open_table(file: File, wanted: Wanted, **options: Unpack[TableOptions]) -> Table:
    """Open a file or frame. `wanted` holds each role that the reader can use, with the user's choice of column."""
    reading = Reading.start(options)
    return as_table(parse(file, wanted, reading), wanted, reading)


def parse(file: File, wanted: Wanted, reading: Reading, format: str | None = None) -> Content:
    """What the file holds. Its content says which format it has, unless it is text and one is named."""
    asked = None if format is None else _formats.named(format, _formats.read_formats())
    if not is_file(file):
        return read_frame(file, reading, wanted)
    data = load(file, reading)
    reading.size = len(data)
    found = _formats.binary_format(data, reading) or (asked if asked and asked.binary else None)
    if found is None:
        data = as_utf8(data, reading)
        found = asked or _formats.text_format(data, reading)
    assert found.read is not None
    return found.read(data, wanted, reading)


def as_table(
    content: Content, wanted: Wanted, reading: Reading, directed: bool | None = None, naming: Naming = None
) -> Table:
    """A table as it is, or a graph file's edges with their attributes as columns."""
    if isinstance(content, Grid):
        return Table(content, wanted, reading)
    if content.two_mode and directed is None:
        raise reading.error(
            "its rows and columns are nodes of different kinds, or have different labels; read it with read_bipartite "
            f"(--bipartite), or pass directed=True or directed=False to take equal labels as one node{content.doubt}"
        )
    if content.sides is not None and len(content.ids) == sum(len(side.ids) for side in content.sides):
        reading.note("it has two modes, which read_bipartite keeps apart")
    _place_layers(content, wanted, reading)
    grid = content.edges
    nodes, grid.directed = content.resolve(directed, naming, reading)
    grid.two_mode = content.two_mode
    return _with_default_weights(Table(grid, wanted, reading, nodes))


def as_sides(document: Document, wanted: Wanted, reading: Reading, naming: Naming) -> tuple[Table, list[Labels]]:
    """The edges of a file that declares two modes, from the first to the second, and the nodes of each."""
    _place_layers(document, wanted, reading)
    sides = document.resolve_sides(naming, reading)
    return _with_default_weights(Table(document.edges, wanted, reading)), sides


def _place_layers(document: Document, wanted: Wanted, reading: Reading) -> None:
    """Declared relations become the last column for a reader that takes layers. For any other they are merged."""
    grid, layers = document.edges, document.layers
    if layers is not None and LAYER in wanted:
        grid.columns = [*grid.columns, repeated(layers.names, layers.codes, reading)]
        grid.header = [*(grid.header or ()), LAYER.name]
    elif layers is not None and len(layers.names) > 1:
        listed = ", ".join(map(shown, layers.names[:_LISTED].to_pylist())) + ", ..." * (len(layers.names) > _LISTED)
        apart = "" if document.two_mode else ", which read_multiplex keeps apart"
        reading.note(f"{len(layers.names):,} relations were merged ({listed}){apart}")


def _with_default_weights(table: Table) -> Table:
    """In a graph file an edge without a weight has 1. A rating has no such default."""
    role = next((role for role in table.wanted if role.name == WEIGHT.name), None)
    place, columns = None if role is None else table.find(role), table.grid.columns
    if place is not None and is_text(columns[place]) and (role == WEIGHT or table.title(place) == WEIGHT.name):
        table.reading.count("edges_given_weight_1", columns[place].null_count)
        columns[place] = columns[place].fill_null("1")
    return table
