"""The static graph."""

from collections.abc import Iterable, Iterator, Mapping
from copy import copy
from dataclasses import asdict, replace
from itertools import pairwise
from typing import Any, Literal, Self
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import ArrayLike, NDArray

from vitalrank import _core
from vitalrank._base.checks import as_floats, check
from vitalrank._base.errors import InputError
from vitalrank._base.executor import run
from vitalrank._base.optional import optional
from vitalrank._base.registry import Reads, columns_read
from vitalrank._base.types import Floats, Indices, Label
from vitalrank._core import Graph as CoreGraph
from vitalrank.networks._attributes import plain_cells
from vitalrank.networks._base import Mask, Network, new_numbers
from vitalrank.networks._edge_numbers import Edges, OfEdges, edge_keys, edge_numbers, names_edges
from vitalrank.networks._foreign import EdgeColumns, igraph_edges, library_of, matrix_edges, networkx_edges
from vitalrank.networks._labels import Labels, encode
from vitalrank.networks._packed import Packed
from vitalrank.networks._report import Report
from vitalrank.networks._shape import Shape
from vitalrank.networks._withheld import Duplicates as Duplicates
from vitalrank.networks._withheld import Negative, Rows, is_sound

__all__ = ["Graph"]

_SIGN_NOTES = {
    "keep": 'methods that use weights need negative="abs" or negative="drop"',
    "abs": "negative weights were made positive",
    "drop": "rows of negative weight were dropped",
}

_SHAPES: "WeakKeyDictionary[Graph, Shape]" = WeakKeyDictionary()  # apart from the graphs, so that no pickle has them


class Graph(Network):
    """A static network, directed or not, whose edges may have weights (strengths) and lengths.

    Make one with `vitalrank.read` or a `from_` method.
    """

    _core: CoreGraph
    """Its links. Whatever reads their weights or lengths takes `_links` instead."""

    _withheld: Rows | None = None
    """All rows, if some weight is negative or some length unusable. The core then lacks that column."""

    _reads: Reads = "weights"
    """What the method that was given this graph reads of it."""

    _READER = "read"

    def __init__(self) -> None:
        raise TypeError("make a Graph with vitalrank.read or Graph.from_edges")

    @classmethod
    def from_edges(
        cls,
        sources: Iterable[Label],
        targets: Iterable[Label],
        weights: ArrayLike | None = None,
        lengths: ArrayLike | None = None,
        directed: bool = False,
        nodes: Iterable[Label] | None = None,
        *,
        duplicates: Duplicates = "sum",
        negative: Negative = "error",
    ) -> Self:
        """Build a graph from the columns of an edge list.

        Args:
            sources, targets: The labels at each edge's ends: integers, text or any hashable objects.
            weights: Strengths. A weight of 0 is no link.
            lengths: Distances for path methods, which otherwise use 1/weight. A length may be 0.
            directed: Whether each edge runs one way, from its source to its target.
            nodes: All labels, isolated ones too, in the order wanted. By default those of the edges, sorted.
            duplicates: What repeated rows weigh: the "sum" of their weights (a graph without weights gets none),
                their "count", the "max" or the "first". An undirected list in which every row has an equal mirror
                counts each edge once.
            negative: For negative weights: an "error", their "abs" values, "drop" those rows, or "keep" them. A graph
                that keeps them serves the methods that use no weights, and the others raise an error.

        >>> vr.Graph.from_edges(["a", "b", "b"], ["b", "c", "c"], weights=[1, 2, 3])
        <Graph: 3 nodes, 2 edges, undirected, weighted>
        """
        labels, (tails, heads) = encode([sources, targets], nodes)
        negative = check("negative", negative, Negative)
        return cls._from_indices(
            labels, tails, heads, weights, lengths, directed=directed, duplicates=duplicates, negative=negative
        )

    @classmethod
    def from_scipy(
        cls,
        matrix: Any,
        *,
        directed: bool | None = None,
        nodes: Iterable[Label] | None = None,
        negative: Negative = "keep",
    ) -> Self:
        """Convert a sparse or dense adjacency matrix, in which `[i, j]` is the weight of i → j.

        Args:
            matrix: A square matrix.
            directed: By default, whether the matrix differs from its transpose by more than rounding. If it does and
                this is False, opposite arcs merge and their weights add.
            nodes: The labels of the rows; by default 0, 1, ...
            negative: As for `from_edges`.

        >>> vr.Graph.from_scipy([[0, 2, 0], [2, 0, 1], [0, 1, 0]], nodes=["a", "b", "c"])
        <Graph: 3 nodes, 2 edges, undirected, weighted>
        """
        return cls._from_columns(matrix_edges(matrix, directed, nodes), check("negative", negative, Negative))

    @classmethod
    def from_networkx(
        cls,
        graph: Any,
        *,
        weight: str | None = "weight",
        length: str | Literal[False] | None = None,
        negative: Negative = "keep",
    ) -> Self:
        """Convert a NetworkX graph, with its nodes' order and attributes. Parallel edges merge into the shortest.

        Args:
            graph: Of any of NetworkX's four classes.
            weight: The edge attribute that holds strengths, or None. An edge without it gets 1, if others have it.
            length: The edge attribute that holds distances, which every edge must then have. By default it is found by
                its name, as in a file: `length`, `distance`, `length_m` and the like; if an edge then lacks it,
                only the methods that use lengths raise an error. False uses none.
            negative: As for `from_edges`.

        >>> import networkx as nx
        >>> streets = nx.MultiDiGraph([(1, 2, {"length": 40, "lanes": 2}), (1, 2, {"length": 55})])
        >>> print(vr.Graph.from_networkx(streets).report)
        2 rows read, 1 merged; length: length; ignored: lanes
        """
        return cls._from_columns(networkx_edges(graph, weight, length), check("negative", negative, Negative))

    @classmethod
    def from_igraph(
        cls,
        graph: Any,
        *,
        weight: str | None = "weight",
        length: str | Literal[False] | None = None,
        name: str | None = "name",
        negative: Negative = "keep",
    ) -> Self:
        """Convert an igraph graph, as `from_networkx` does. The labels are the attribute `name`, or else 0, 1, ...

        Args:
            graph: The igraph graph.
            weight, length, negative: As in `from_networkx`.
        """
        return cls._from_columns(igraph_edges(graph, weight, length, name), check("negative", negative, Negative))

    @property
    def n_edges(self) -> int:
        """Distinct edges or arcs, self-loops included."""
        return self._core.n_edges

    @property
    def directed(self) -> bool:
        return self._core.directed

    @property
    def weighted(self) -> bool:
        """Whether the edges have weights."""
        if self._withheld is not None and self._withheld.weights is not None:
            return True
        return self._core.has_weights or bool((~np.isin(self._core.loops()[0], (0, 1))).any())

    def edges(self) -> dict[str, NDArray[Any]]:
        """Each edge once, by source and then target in node order, with the self-loops last.

        Returns:
            The columns "source" and "target", and "weight" and "length" where the graph has them.

        >>> vr.Graph.from_edges([3, 1], [2, 2], weights=[5, 4]).edges()
        {'source': array([1, 2]), 'target': array([2, 3]), 'weight': array([4., 5.])}
        """
        tails, heads, weights, lengths = self._edges()
        columns = {"source": self.nodes[tails], "target": self.nodes[heads]}
        return columns | {name: values for name, values in (("weight", weights), ("length", lengths)) if len(values)}

    def components(self, *, strong: bool = False) -> list[NDArray[Any]]:
        """The connected components, largest first; among equals, the one with the first node leads.

        Args:
            strong: Whether to heed direction, so that each node of a component can reach each other.

        Returns:
            The labels of each component, in node order. `subgraph` makes a graph of one.

        >>> vr.Graph.from_edges([1, 3, 4], [2, 4, 5]).components()
        [array([3, 4, 5]), array([1, 2])]
        """
        component, sizes = _core.graphs.components(self._core, check("strong", strong, bool), run())
        first = np.full(len(sizes), self.n_nodes)
        np.minimum.at(first, component, np.arange(self.n_nodes))
        order = np.lexsort((first, -sizes.astype(np.int64)))
        grouped = self.nodes[np.argsort(np.argsort(order)[component], kind="stable")]
        return [grouped[start:end] for start, end in pairwise([0, *np.cumsum(sizes[order]).tolist()])]

    def without(self, nodes: Iterable[Label] | OfEdges) -> Self:
        """The graph with these nodes and their edges removed, or with these edges removed and all nodes kept.

        Args:
            nodes: Labels or a Selection. For edges: an EdgeSelection, pairs of (source, target), the `top` of
                EdgeScores, or EdgeScores, all of whose edges go. A pair that is a node's label means that node.

        Returns:
            A new network of the same kind.

        >>> karate.without([1, 34])
        <Graph: 32 nodes, 45 edges, undirected>
        >>> karate.without(vr.edge_betweenness(karate).top(5))
        <Graph: 34 nodes, 73 edges, undirected>
        """
        if isinstance(nodes, Iterator):
            nodes = list(nodes)
        if isinstance(nodes, OfEdges) or (
            isinstance(nodes, list | tuple | set | frozenset) and names_edges(self._labels, list(nodes))
        ):
            return self._without_edges(self._edge_numbers(nodes))
        return super().without(nodes)

    def reversed(self) -> Self:
        """The graph with every arc turned round.

        Returns:
            A new network of the same kind.
        """
        turned = self._wrap(self._core.reversed(), self._labels)
        turned._withheld, turned._reads = self._withheld and self._withheld.reversed(), self._reads
        return turned

    def undirected(self) -> Self:
        """The graph without direction. Opposite arcs merge: their weights add and the shorter length stays.

        Returns:
            A new network of the same kind.
        """
        if self._withheld is not None:
            return self._of_rows(self._labels, self._summed_rows(), directed=False)
        return self._wrap(_core.graphs.undirected(self._core, run()), self._labels)

    def largest_component(self, *, strong: bool = False) -> Self:
        """The largest connected component, or the first in node order among equals. Only `strong` heeds direction.

        Returns:
            A new network of the same kind.
        """
        component, sizes = _core.graphs.components(self._core, check("strong", strong, bool), run())
        if not len(sizes):
            return self
        return self._subgraph(component == component[sizes[component].argmax()])

    def to_scipy(self) -> Any:
        """The adjacency matrix in node order, as a CSR array in which `[i, j]` is the weight of i → j."""
        from scipy import sparse

        if self._withheld is not None and self._withheld.signed:
            tails, heads, signed, _ = self._edges()
            half = sparse.csr_array((signed, (tails.astype(np.int64), heads)), shape=(self.n_nodes,) * 2)
            return half if self.directed else half + sparse.triu(half, 1, format="csr").T
        offsets, targets, weights, _ = self._core.out_rows()
        values = weights.copy() if len(weights) else np.ones(len(targets))
        index = np.int32 if max(len(targets), self.n_nodes) < 2**31 else np.int64
        matrix = sparse.csr_array((values, targets.astype(index), offsets.astype(index)), shape=(self.n_nodes,) * 2)
        loops = self._core.loops()[0]
        return matrix + sparse.diags_array(loops, format="csr") if len(loops) else matrix

    def to_networkx(self) -> Any:
        """A NetworkX graph, with the nodes' attributes, and the edges' `weight` and `length` where there are any."""
        networkx = optional("networkx", "networkx")
        graph = networkx.DiGraph() if self.directed else networkx.Graph()
        graph.add_nodes_from(self.nodes.tolist())
        for name, column in self.attributes.items():
            cells = zip(self._labels, plain_cells(column), strict=True)
            networkx.set_node_attributes(graph, {node: cell for node, cell in cells if cell is not None}, name)
        tails, heads, weights, lengths = self._edges()
        columns = {name: values.tolist() for name, values in (("weight", weights), ("length", lengths)) if len(values)}
        data = ({name: values[edge] for name, values in columns.items()} for edge in range(len(tails)))
        graph.add_edges_from(zip(self.nodes[tails].tolist(), self.nodes[heads].tolist(), data, strict=True))
        return graph

    @classmethod
    def _wrap(cls, core: CoreGraph, labels: Labels, report: Report | None = None) -> Self:
        graph = object.__new__(cls)
        graph._core, graph._labels, graph._report = core, labels, report or Report()
        return graph

    @classmethod
    def _from_indices(
        cls,
        labels: Labels,
        tails: Indices,
        heads: Indices,
        weights: ArrayLike | None = None,
        lengths: ArrayLike | None = None,
        *,
        directed: bool = False,
        duplicates: Duplicates = "sum",
        mirrors: bool = True,
        negative: Negative | None = None,
        length_cure: str = "",
    ) -> Self:
        """Without `negative`, a negative weight is refused and no option offered. With a `length_cure`, a length that
        is missing or wrong is refused only once it is used."""
        if len(tails) != len(heads):
            raise InputError(f"there are {len(tails)} sources but {len(heads)} targets; each edge needs one of both")
        strengths = _edge_values(weights, "weight", labels, tails, heads, signed=negative is not None)
        if length_cure and lengths is not None:
            distances: Floats | None = np.asarray(lengths, dtype=np.float64)
        else:
            distances = _edge_values(lengths, "length", labels, tails, heads)
        directed, duplicates = check("directed", directed, bool), check("duplicates", duplicates, Duplicates)
        rows = Rows(tails, heads, strengths, distances, duplicates, length_cure)
        zeros = 0 if strengths is None else len(tails) - int(np.count_nonzero(strengths))
        below = 0 if strengths is None or negative is None else int(np.count_nonzero(strengths < 0))
        notes = ["a row of weight 0 is no link"] * (zeros > 0)
        if strengths is not None and below:
            if negative == "error":
                raise rows.sign_error(labels, kept=False)
            if negative == "drop":
                rows = replace(rows, weights=np.maximum(strengths, 0))
            elif negative == "abs" or duplicates == "count":
                rows = replace(rows, weights=np.abs(strengths))
            notes += [] if negative == "keep" and duplicates == "count" else [_SIGN_NOTES[str(negative)]]
        graph = cls._of_rows(labels, rows, directed=directed, mirrors=mirrors)
        if graph._withheld is not None and graph._withheld.unmeasured:
            notes.append("some lengths are missing or wrong, so methods that use lengths will refuse")
        skipped = zeros + below * (negative == "drop")
        graph._report = Report(
            rows_read=len(tails),
            rows_merged=len(tails) - skipped - graph.n_edges,
            rows_skipped=skipped,
            counts={"self_loops": graph._core.n_loops} | ({"negative_weights": below} if below else {}),
            notes=tuple(notes),
        )
        return graph

    @classmethod
    def _of_rows(cls, labels: Labels, rows: Rows, *, directed: bool, mirrors: bool = False) -> Self:
        signed, unmeasured = rows.signed, bool(rows.length_cure) and rows.unmeasured
        if signed or unmeasured:
            rows = rows.take(np.ones(len(rows.tails), dtype=bool) if rows.weights is None else rows.weights != 0)
            rows, mirrors = rows.without_mirrors() if mirrors and not directed else rows, False
            unmeasured = unmeasured and rows.unmeasured
        columns = rows.tails, rows.heads, None if signed else rows.weights, None if unmeasured else rows.lengths
        graph = cls._wrap(_core.graphs.build(len(labels), *columns, directed, rows.duplicates, mirrors, run()), labels)
        if signed or unmeasured:
            graph._withheld = rows
        return graph

    @classmethod
    def _from_columns(cls, edges: EdgeColumns, negative: Negative | None = None) -> Self:
        graph = cls._from_indices(
            *edges[:5], directed=edges.directed, mirrors=False, negative=negative, length_cure=edges.length_cure
        )
        notes = (*edges.notes, *graph.report.notes)
        return graph._with_report(columns_used=dict(edges.used), columns_ignored=edges.ignored, notes=notes)

    @classmethod
    def _adopt(cls, foreign: object) -> Self | None:
        library = library_of(foreign)
        if library == "igraph":
            return cls.from_igraph(foreign)
        return cls.from_networkx(foreign) if library == "networkx" else None

    def _shape(self) -> Shape:
        return _SHAPES.get(self) or _SHAPES.setdefault(self, Shape(self._core, self.weighted))

    def _links(self, weighted: bool) -> CoreGraph:
        """The core graph, without weights and lengths unless `weighted`."""
        if not weighted:
            return self._core.unweighted()
        if (rows := self._withheld) is not None:
            if rows.unmeasured and self._reads != "weights":
                raise rows.length_error(self._labels)
            if rows.signed and not (self._reads == "lengths" and self._core.has_lengths):
                raise rows.sign_error(self._labels)
        return self._core

    def _for_method(self, name: str, arguments: Mapping[str, Any]) -> Self:
        if self._withheld is None:
            return self
        twin = copy(self)
        twin._reads = columns_read(name, arguments)
        return twin

    def _relabelled(self, labels: Labels, report: Report) -> Self:
        """The same graph under equal labels, which it then shares with others."""
        twin = copy(self)
        twin._labels, twin._report = labels, report
        return twin

    def _edges(self) -> tuple[Indices, Indices, Floats, Floats]:
        """Sources, targets, weights and lengths, each edge once. The last two are empty if there are none."""
        tails, heads, weights, lengths = _core.graphs.edges(self._core, run())
        if (rows := self._withheld) is not None:
            if rows.weights is not None and rows.signed:
                weights = rows.merged(rows.weights, rows.duplicates, tails, heads, self.directed)
            if rows.lengths is not None and rows.unmeasured:
                rule = "first" if rows.duplicates == "first" else "min"
                lengths = rows.merged(rows.lengths, rule, tails, heads, self.directed)
        return tails, heads, weights, lengths

    def _edge_numbers(self, edges: Edges, role: str = "edge") -> Indices:
        """The place of each of these edges in `_edges()`."""
        return edge_numbers(self._labels, *self._edges()[:2], self.directed, edges, role)

    def _without_edges(self, numbers: Indices) -> Self:
        tails, heads, _, _ = self._edges()
        rows = self._withheld or self._summed_rows()
        gone = edge_keys(tails[numbers], heads[numbers], self.directed)
        kept = rows.take(~np.isin(edge_keys(rows.tails, rows.heads, self.directed), gone))
        rest, twin = self._of_rows(self._labels, kept, directed=self.directed), copy(self)
        twin._core, twin._withheld, twin._report = rest._core, rest._withheld, rest._report
        return twin

    def _summed_rows(self) -> Rows:
        """Rows that give this graph if their weights add. A negative row stays apart, so that no sum hides it."""
        if self._withheld is not None and self._withheld.signed and self._withheld.duplicates == "sum":
            return self._withheld
        tails, heads, weights, lengths = self._edges()
        cure = self._withheld.length_cure if self._withheld else ""
        return Rows(tails, heads, weights if len(weights) else None, lengths if len(lengths) else None, "sum", cure)

    def _subgraph(self, keep: Mask) -> Self:
        indices = np.flatnonzero(keep)
        if (rows := self._withheld) is not None:
            inside = rows.take(keep[rows.tails] & keep[rows.heads]).renumbered(new_numbers(keep))
            return self._of_rows(self._labels.take(indices), inside, directed=self.directed)
        return self._wrap(_core.graphs.subgraph(self._core, indices, run()), self._labels.take(indices))

    def _facts(self) -> dict[str, Any]:
        _, sizes = _core.graphs.components(self._core, False, run())
        degrees = _core.neighborhood.degree(self._core, "both", False, run())
        return super()._facts() | {
            "directed": self.directed,
            "weights": self.weighted,
            "lengths": self._core.has_lengths or (self._withheld is not None and self._withheld.unmeasured),
            "self-loops": self._core.n_loops,
            "isolated nodes": int((degrees == 0).sum()),
            "components": len(sizes),
            "largest component": int(sizes.max(initial=0)),
            "mean degree": float(degrees.sum()) / max(self.n_nodes, 1),
            "largest degree": int(degrees.max(initial=0)),
        }

    def _pack(self, packed: Packed) -> None:
        packed.put_labels("nodes", self._labels)
        packed.header["settings"] = packed.put_core(self._core)
        packed.put_withheld(self._withheld)

    @classmethod
    def _unpack(cls, packed: Packed) -> Self:
        core = packed.core("graph", packed.header["settings"])
        return cls._restored(core, packed.labels("nodes", core.n_nodes), packed.withheld())

    @classmethod
    def _restored(cls, core: CoreGraph, labels: Labels, rows: Rows | None) -> Self:
        return cls._wrap(core, labels) if rows is None else cls._of_rows(labels, rows, directed=core.directed)

    def __getstate__(self) -> dict[str, Any]:
        edges = {"edges": self._edges()} if self._withheld is None else {"rows": asdict(self._withheld)}
        return {**self._labels.state(), **edges, "directed": self.directed, "report": self._report}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._labels, self._report = Labels.of_state(state), state["report"]
        if "rows" in state:
            built = self._of_rows(self._labels, Rows(**state["rows"]), directed=state["directed"])
            self._core, self._withheld = built._core, built._withheld
            return
        tails, heads, weights, lengths = state["edges"]
        self._core = _core.graphs.build(
            self.n_nodes, tails, heads, weights, lengths, state["directed"], "sum", False, run()
        )

    def __repr__(self) -> str:
        traits = ["directed" if self.directed else "undirected", *["weighted"] * self.weighted]
        return f"{super().__repr__()[:-1]}, {', '.join(traits)}>"


def _edge_values(
    values: ArrayLike | None, name: str, labels: Labels, tails: Indices, heads: Indices, *, signed: bool = False
) -> Floats | None:
    """A column of weights or lengths, or an error that names the first edge with a wrong one."""
    if values is None:
        return None
    array = as_floats(values, f"{name}s")
    if len(array) != len(tails):
        raise InputError(f"there are {len(tails)} edges but {len(array)} {name}s")
    valid = np.isfinite(array) if signed else is_sound(array)
    if not valid.all():
        row = int(valid.argmin())
        raise InputError(
            f"edge {labels[tails[row]]!r} -> {labels[heads[row]]!r} has {name} {array[row]:g}; a {name} must be "
            "finite and not negative, so fix or drop that edge"
        )
    return array
