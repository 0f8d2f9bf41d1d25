"""What the graph formats have in common: declared nodes, edges between their ids, and attributes of those."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from vitalrank._base.types import Indices
from vitalrank.io._cells.arrow import Cells, Mask, arrow_of, as_mask, numpy_of, pa, pc, texts
from vitalrank.io._cells.attributes import Declared, read_attribute
from vitalrank.io._cells.grid import Grid
from vitalrank.io._cells.labels import LabelColumn, read_labels
from vitalrank.io._cells.repeats import repeated, shared_texts
from vitalrank.io._formats.common.naming import Naming as Naming
from vitalrank.io._formats.common.naming import node_labels, unused_names
from vitalrank.io._roles.names import LENGTH, WEIGHT
from vitalrank.io._source.reading import Reading, shown
from vitalrank.networks._coordinates import find_coordinates
from vitalrank.networks._labels import Labels

_ATTRIBUTES = 100


def numbered(count: int) -> Cells:
    """The ids 1 to `count`."""
    return arrow_of(np.arange(1, count + 1)).cast(pa.large_string())


class Side(NamedTuple):
    """The declared nodes of one mode."""

    ids: Cells
    names: Cells | None = None


@dataclass
class Layers:
    """The relations that a file declares.

    Attributes:
        names: All different.
        codes: Each edge's place among them.
        directed: For each, whether it has arcs.
        members: Ids of nodes that are in a layer even without an edge there, and the places of those layers.
    """

    names: Cells
    codes: NDArray[np.int64]
    directed: Mask
    members: tuple[Cells, NDArray[np.int64]] | None = None


@dataclass
class Document:
    """A graph file's content.

    Attributes:
        edges: A table of text with the columns source and target, and then the edges' attributes.
        ids: The declared nodes.
        names: Their names, if they have any.
        arcs: Whether the edges are directed: one answer, or one each.
        two_mode: Whether sources and targets are nodes of different kinds.
        halved: Whether each edge stands for its mirror too, even if the user asks for arcs.
        sides: The nodes of each mode. Unless `two_mode`, an edge may name its ends in either order.
        one_mode: Whether the format says that all nodes are of one kind.
        layers: Its relations, if it has any.
        doubt: For a table that was taken for two modes, the way to another reading.
        attributes: Columns of text with a cell for each of `ids`, and `types` what the file declares of them.
        drawn: The x and y at which a drawing has the nodes. They serve unless the attributes have coordinates.
    """

    edges: Grid
    ids: Cells
    names: Cells | None
    arcs: bool | Mask
    two_mode: bool = False
    halved: bool = False
    sides: tuple[Side, Side] | None = None
    one_mode: bool = False
    layers: Layers | None = None
    doubt: str = ""
    attributes: dict[str, Cells] = field(default_factory=dict)
    types: dict[str, Declared] = field(default_factory=dict)
    drawn: dict[str, Cells] = field(default_factory=dict)

    @classmethod
    def of_sides(cls, edges: Grid, left: Cells, right: Cells) -> "Document":
        """A matrix whose rows and columns are different nodes, even where their ids are equal."""
        ids = pc.unique(pa.chunked_array([left, right]))
        return cls(edges, ids, None, False, two_mode=True, sides=(Side(left), Side(right)))

    def resolve_sides(self, naming: Naming, reading: Reading) -> list[Labels]:
        """Turn the sources into labels of the first mode and the targets into those of the second, and give both."""
        assert self.sides is not None
        grid, (left, right) = self.edges, self.sides
        ends = [cells.cast(pa.large_string()) for cells in grid.columns[:2]]
        if not self.two_mode:
            turned = pc.invert(pc.is_in(ends[0], left.ids))
            ends = [pc.if_else(turned, ends[1], ends[0]), pc.if_else(turned, ends[0], ends[1])]
        places = [_places(cells, side.ids) for cells, side in zip(ends, (left, right), strict=True)]
        bad = as_mask(pc.or_(places[0].is_null(), places[1].is_null()))
        if bad.any():
            row = int(bad.argmax())
            tail, head = (shown(cells[row].as_py()) for cells in grid.columns[:2])
            reading.malformed(grid.place(row), f"{tail} and {head} are not a node of each mode", int(bad.sum()))
        grid.columns[:2] = places
        grid.drop(bad)
        found = []
        for end, side in enumerate(self.sides):
            names = None if side.names is None else read_labels([side.names])[0]
            labels, numbers = node_labels(read_labels([side.ids])[0], names, naming, reading)
            cells = arrow_of(labels.array) if labels.array.dtype.kind == "i" else texts(labels.array.tolist())
            grid.columns[end] = repeated(cells, numbers[numpy_of(grid.columns[end])], reading)
            rows = numpy_of(pc.index_in(side.ids, self.ids)) if self.attributes or self.drawn else slice(0)
            found.append(self._described(labels, numbers, names, rows, reading))
        return found

    def resolve(self, directed: bool | None, naming: Naming, reading: Reading) -> tuple[Labels, bool]:
        """Turn the ends of the edges into node numbers, and give the labels and whether the graph is directed."""
        grid = self.edges
        if not len(self.ids):  # a file that declares no nodes has those of its edges
            self.ids = pc.unique(pa.chunked_array([texts(cells.to_pylist()) for cells in grid.columns[:2]])).drop_null()
            self.ids = self.ids.filter(pc.binary_length(pc.utf8_trim_whitespace(self.ids)).cast(pa.bool_()))
        if not len(self.ids):
            raise reading.error("it is empty: there are no nodes")
        for end, role in enumerate(("source", "target")):
            keys = grid.columns[end]
            grid.columns[end] = _places(keys.cast(pa.large_string()), self.ids)
            if grid.columns[end].null_count:
                unknown = as_mask(grid.columns[end].is_null())
                key = keys[int(unknown.argmax())].as_py()
                reason = f"the {role} {shown(key)} is not a declared node"
                reason = f"the {role} is missing" if key in (None, "") else reason
                reading.malformed(grid.place(int(unknown.argmax())), reason, int(unknown.sum()))
                grid.drop(unknown)
                self.arcs = self.arcs if isinstance(self.arcs, bool) else self.arcs[~unknown]
        (ids,), names = read_labels([self.ids]), None if self.names is None else read_labels([self.names])[0]
        labels, places = node_labels(ids, names, naming, reading)
        labels = self._described(labels, places, names, slice(None), reading)
        grid.columns[:2] = [places[numpy_of(cells)] for cells in grid.columns[:2]]
        if isinstance(self.arcs, bool) and not (directed and self.halved):
            return labels, self.arcs if directed is None else directed
        if directed is not False:
            reading.note("each undirected edge became two arcs")
            tails, heads, *others = grid.columns
            back = np.flatnonzero(np.logical_not(self.arcs) & (tails != heads))
            rows = np.append(np.arange(len(tails)), back)
            grid.lines = grid.numbers()[rows]
            grid.columns = [np.append(tails, heads[back]), np.append(heads, tails[back])]
            grid.columns += [cells.take(rows) for cells in others]
        return labels, directed is not False

    def _described(
        self, labels: Labels, places: Indices, names: LabelColumn | None, rows: Any, reading: Reading
    ) -> Labels:
        """The labels with their attributes. These `rows` of the declared nodes have those `places` among them."""

        def read(columns: Mapping[str, Cells], types: Mapping[str, Declared]) -> dict[str, NDArray[Any]]:
            return {
                name: read_attribute(cells, name, None, reading, _type_of(cells, types.get(name)))[rows]
                for name, cells in columns.items()
            }

        columns = read(self.attributes, self.types)
        if self.drawn and not columns.keys() & self.drawn.keys() and find_coordinates(columns) is None:
            columns |= read(self.drawn, dict.fromkeys(self.drawn, "float"))
        if "name" not in columns and "labels" not in reading.used:
            spare = unused_names(names, labels.array[places])
            columns = columns if spare is None else {"name": spare, **columns}
        order = np.argsort(places) if columns else places
        return labels.having({name: column[order] for name, column in columns.items()})


def _places(keys: Cells, ids: Cells) -> Cells:
    """Where each key is among the ids, or null. Where most ids are unused, only the others go into a hash table."""
    if len(ids) <= 2 * len(keys) or not len(keys):
        return pc.index_in(keys, ids)
    used = np.flatnonzero(as_mask(pc.is_in(ids, keys)))
    return arrow_of(used.astype(np.int32)).take(pc.index_in(keys, ids.take(used)))


def _type_of(cells: Cells, declared: Declared) -> Declared:
    """Graph files have no decimal commas, so a cell such as 1,2 is a list."""
    return "text" if as_mask(pc.match_substring(cells, ",")).any() else declared


@dataclass
class Collector:
    """Gathers a Document from a parser that meets one node or edge at a time."""

    reading: Reading
    nodes: dict[str, str | None] = field(default_factory=dict)
    columns: dict[str, list[str | None]] = field(default_factory=lambda: {"source": [], "target": []})
    lines: list[int] = field(default_factory=list)
    arcs: list[bool | None] = field(default_factory=list)
    attributes: dict[str, dict[str, str]] = field(default_factory=dict)  # by name and then by node
    types: dict[str, Declared] = field(default_factory=dict)
    node_defaults: dict[str, str] = field(default_factory=dict)
    drawn: dict[str, dict[str, str]] = field(default_factory=dict)

    def node(
        self, line: int, key: str | None, name: str | None, attributes: Mapping[str, str | None] | None = None
    ) -> None:
        if not key or key.isspace():
            self.reading.malformed(f"line {line}", "a node has no id")
        elif key in self.nodes:
            self.reading.malformed(f"line {line}", f"node {shown(key)} is declared twice")
        else:
            self.nodes[key] = name
            if attributes:
                self.describe(key, attributes)

    def describe(self, key: str, attributes: Mapping[str, str | None]) -> None:
        """Give a node attributes."""
        for name, value in attributes.items():
            if name not in self.attributes and len(self.attributes) >= _ATTRIBUTES:
                self.reading.note(f"only the first {_ATTRIBUTES} node attributes were kept")
            elif name and value is not None:
                self.attributes.setdefault(name, {})[key] = value

    def place(self, key: str, x: str | None, y: str | None) -> None:
        """Say where a drawing has a node."""
        if x is not None and y is not None:
            self.drawn.setdefault("x", {})[key], self.drawn.setdefault("y", {})[key] = x, y

    def node_columns(self, keys: Iterable[str]) -> dict[str, Any]:
        """The fields of a Document that describe the nodes, in the order of these ids."""
        names = list(dict.fromkeys([*self.attributes, *self.node_defaults]))[:_ATTRIBUTES]
        listed = list(keys) if names or self.drawn else []
        values = {name: (self.attributes.get(name, {}), self.node_defaults.get(name)) for name in names}
        return {
            "attributes": {
                name: shared_texts([own.get(key, other) for key in listed], self.reading)
                for name, (own, other) in values.items()
            },
            "types": self.types,
            "drawn": {axis: texts([own.get(key) for key in listed]) for axis, own in self.drawn.items()},
        }

    def edge(self, line: int, attributes: dict[str, str], arc: bool | None = None) -> None:
        row = len(self.lines)
        for name, value in attributes.items():
            column = self.columns.get(name)
            if column is None:
                if len(self.columns) >= _ATTRIBUTES and name not in (WEIGHT.name, LENGTH.name):
                    self.reading.note(f"only the first {_ATTRIBUTES} edge attributes were looked at")
                    continue
                column = self.columns[name] = []
            if len(column) < row:
                column += [None] * (row - len(column))
            column.append(value)
        self.lines.append(line)
        self.arcs.append(arc)

    def document(self, directed: bool, defaults: dict[str, str] | None = None) -> Document:
        """`directed` is for edges that do not say, and `defaults` for attributes that they leave out."""
        defaults = {name: value for name, value in (defaults or {}).items() if name not in ("source", "target")}
        for name in [name for name in defaults if WEIGHT.match(name) is not None][:_ATTRIBUTES]:
            self.columns.setdefault(name, [])
        cells = [
            shared_texts(column + [None] * (len(self.lines) - len(column)), self.reading, defaults.get(name))
            for name, column in self.columns.items()
        ]
        edges = Grid(cells, list(self.columns), np.array(self.lines, dtype=np.int64), "line")
        kinds = {directed if arc is None else arc for arc in set(self.arcs)} or {directed}
        arcs = kinds.pop() if len(kinds) == 1 else np.array([directed if arc is None else arc for arc in self.arcs])
        names = shared_texts(list(self.nodes.values()), self.reading) if any(self.nodes.values()) else None
        return Document(edges, texts(list(self.nodes)), names, arcs, **self.node_columns(self.nodes))
