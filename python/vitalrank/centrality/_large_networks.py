"""Betweenness and closeness for networks on which a search from every node takes too long."""

from vitalrank import _core
from vitalrank._options import run
from vitalrank._registry import method
from vitalrank._results import Scores
from vitalrank._types import Direction
from vitalrank.centrality._shortest_paths import search_pace
from vitalrank.networks import Graph

__all__ = ["approximate_betweenness", "top_closeness"]


@method(
    takes=Graph,
    cost="sampled",
    cite="Riondato and Kornaropoulos 2016; Borassi and Natale 2016",
    pace=lambda graph: 0.2 + 5 * search_pace(graph),
    compared=False,
)
def approximate_betweenness(
    graph: Graph,
    *,
    epsilon: float = 0.01,
    delta: float = 0.1,
    weighted: bool = True,
    exponent: float = 1.0,
    seed: int = 0,
) -> Scores:
    """Estimate betweenness from random shortest paths, within a guaranteed error.

    With probability at least 1 − δ, every node's score is within ε of its normalised `betweenness`. A pilot sample
    bounds the variances and so sets the number of paths, `info.samples`. Where the exact scores cost less, they are
    returned, and `info.samples` and `info.error_bound` are 0.

    Args:
        epsilon: The error is absolute, so set it well below the scores that you want to tell apart.
        exponent: Each edge's length is raised to this power; 0 counts hops.

    >>> graph = vr.generate.power_law(5000, 20_000)
    >>> estimate = vr.approximate_betweenness(graph, epsilon=0.02)
    >>> bool(abs(estimate.values - vr.betweenness(graph).values).max() < estimate.info.error_bound)
    True
    """
    links = graph._links(weighted)
    values, errors, samples = _core.traffic.approximate_betweenness(links, epsilon, delta, seed, exponent, run())
    info = {"samples": samples, "error_bound": epsilon if samples else 0.0}
    return Scores(graph._labels, values, stderr=errors, info=info)


@method(
    takes=Graph,
    cost="quadratic",
    cite="Bergamini et al. 2016",
    pace=lambda graph: 0.1 * search_pace(graph),
    compared=False,
    example=lambda _: {"k": 10},
)
def top_closeness(
    graph: Graph,
    k: int,
    *,
    harmonic: bool = False,
    direction: Direction = "out",
    weighted: bool = True,
    exponent: float = 1.0,
) -> Scores:
    """Find the k nodes of highest closeness exactly, by cutting hopeless searches short.

    The result holds only those nodes, best first, and equals `closeness(graph).top(k)`, ties included. A search stops
    as soon as its node cannot make the list. The other arguments are those of `closeness`.

    Args:
        harmonic: Rank by `harmonic_closeness` instead.

    >>> vr.top_closeness(karate, 3).nodes.tolist()
    [1, 3, 34]
    """
    nodes, values = _core.position.top_closeness(graph._links(weighted), k, harmonic, direction, exponent, run())
    return Scores(graph._labels.take(nodes), values)
