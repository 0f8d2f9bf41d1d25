"""The graphs that benchmarks share, and the same graphs as the peers hold them."""

from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

import vitalrank as vr
from benchmarks.track import data

FILES = {
    "Enron": "email-Enron/Email-Enron.txt.gz",
    "Wiki-Vote": "wiki-Vote/Wiki-Vote.txt.gz",
    "power grid": "powergrid/Grid.txt",
    "Amazon": "com-Amazon/com-amazon.txt.gz",
}


def real(name: str, *, directed: bool = False) -> vr.Graph:
    return vr.read(data(FILES[name]), directed=directed)


def power_law_edges(nodes: int, arcs: int) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Arcs whose in- and out-degrees are independent with exponent 2.5, between ids in random order."""
    random = np.random.default_rng(0)
    sources, targets = (random.permutation(nodes)[(nodes * random.random(arcs) ** 3).astype(int)] for _ in "st")
    return sources[sources != targets], targets[sources != targets]


@lru_cache(maxsize=1)
def power_law(*, directed: bool = True) -> vr.Graph:
    """1M nodes and 10M arcs."""
    return vr.Graph.from_edges(*power_law_edges(10**6, 10**7), directed=directed)


def road_like(side: int) -> vr.Graph:
    """A square lattice that lacks a quarter of its edges."""
    ids = np.arange(side * side).reshape(side, side)
    tails, heads = np.r_[ids[:, :-1].ravel(), ids[:-1].ravel()], np.r_[ids[:, 1:].ravel(), ids[1:].ravel()]
    kept = np.random.default_rng(0).random(len(tails)) < 0.75
    return vr.Graph.from_edges(tails[kept], heads[kept]).largest_component()


def nearly_acyclic() -> vr.Graph:
    """1M papers and 10M citations, of which one in a hundred is turned round."""
    papers = vr.generate.growing(10**6, links=10, relevance_decay=10**5).network
    ends = np.stack([papers.sources, papers.targets])
    ends[:, ::100] = ends[::-1, ::100].copy()
    return vr.Graph.from_edges(*ends, directed=True)


def weighted_power_law() -> vr.Graph:
    sources, targets = power_law_edges(10**6, 10**7)
    return vr.Graph.from_edges(sources, targets, np.random.default_rng(0).lognormal(size=len(sources)), directed=True)


def as_igraph(graph: vr.Graph) -> Any:
    import igraph

    return igraph.Graph(graph.n_nodes, np.column_stack(graph._edges()[:2]).tolist(), directed=graph.directed)


def as_networkit(graph: vr.Graph, weights: NDArray[np.float64] | None = None) -> Any:
    import networkit

    theirs = networkit.Graph(graph.n_nodes, weighted=weights is not None, directed=graph.directed)
    ends = tuple(column.astype(np.uint64) for column in graph._edges()[:2])
    theirs.addEdges(ends if weights is None else (weights, ends))
    return theirs
