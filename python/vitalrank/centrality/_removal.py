"""Centralities that measure what changes when a node is removed or contracted."""

from collections.abc import Iterable
from typing import Literal

import numpy as np

from vitalrank import _core
from vitalrank._base.errors import warn
from vitalrank._base.executor import run
from vitalrank._base.registry import method
from vitalrank._base.types import Floats, Label
from vitalrank._results import EdgeScores, Scores
from vitalrank._results.resolution import warn_if_faint
from vitalrank.centrality import _estimates
from vitalrank.centrality._dense import invert_definite
from vitalrank.centrality._estimates import search_pace
from vitalrank.networks import Graph

__all__ = [
    "connectivity_loss",
    "disjoint_paths",
    "dynamical_importance",
    "edge_dynamical_importance",
    "equivalent_paths",
    "group_removal_impact",
    "node_contraction",
    "removal_impact",
    "residual_closeness",
    "spanning_tree_loss",
]


# Beyond these lengths, 2^−length is within a tie (1e-9) of 0, or differences in it are.
_LONG_EDGE, _SHORT_EDGE = 30, 1e-6
_FAINT_CURE = "katz and pagerank rank the far parts of such a graph"


def _longest_edge(graph: Graph, exponent: float) -> float:
    """1 if paths are counted in hops."""
    _, _, weights, lengths = graph._edges()
    if len(lengths):
        return float(lengths.max() ** exponent)
    return float(weights.min() ** -exponent) if len(weights) else 1.0


def _shares_lost(graph: Graph, result: tuple[Floats, float], name: str, most: float = 1.0) -> Scores:
    """Losses as shares of the total. `info[name]` is the total for each ordered pair, as a share of `most`."""
    losses, total = result
    whole = total / max(graph.n_nodes * (graph.n_nodes - 1) * most, 1)
    return Scores(graph._labels, losses / total if total else losses, info={name: whole})


@method(takes=Graph, cost="linear", cite="Albert et al. 2000", split="sources", pace=0.5)
def removal_impact(
    graph: Graph,
    *,
    measure: Literal["giant", "components", "efficiency"] = "giant",
    weighted: bool = True,
    exponent: float = 1.0,
) -> Scores:
    """Measure what the removal of each single node does to the network.

    Args:
        measure: "giant" is the number of nodes that the largest component loses, and "components" the number of
            components added (−1 for an isolated node); both ignore direction and weights. "efficiency" is the share
            of `efficiency` that is lost when the node loses its links and stays in the count n. That follows
            direction and lengths, and its cost is quadratic.
        exponent: Each edge's length is raised to this power; 0 counts hops.

    >>> vr.removal_impact(karate).top(2)
    [(1, 7.0), (2, 1.0)]
    """
    if measure == "efficiency":
        return _shares_lost(graph, _core.removal.efficiency_impact(graph._links(weighted), exponent, run()), measure)
    giant, components = _core.removal.component_impact(graph._core, run())
    return Scores(graph._labels, giant if measure == "giant" else components)


@method(
    takes=Graph,
    cost="linear",
    cite="Lü et al. 2016",
    split="sources",
    compared=False,
    example=lambda g: {"group": g.nodes[:2]},
    reads=lambda given: "weights" if given["measure"] == "eigenvalue" else "lengths",
)
def group_removal_impact(
    graph: Graph,
    group: Iterable[Label],
    *,
    measure: Literal["giant", "components", "efficiency", "connectivity", "eigenvalue"] = "giant",
    weighted: bool = True,
    exponent: float = 1.0,
) -> float:
    """Measure what the removal of several nodes at once does to the network.

    It is seldom the sum of their own scores: two nodes may cut a ring that neither cuts alone (Lü et al. 2016, 4.1
    and 4.3).

    Args:
        group: The nodes to remove. One that is named twice counts once.
        measure: "giant", "components" and "efficiency" are as in `removal_impact`. "connectivity" is Σ 1/d over the
            pairs that are disconnected, as in `connectivity_loss`. "eigenvalue" is the share 1 − λ′/λ by which the
            largest eigenvalue falls, as in the exact `dynamical_importance`. The cost of "efficiency" and
            "connectivity" is quadratic.
        weighted: False counts hops, and takes every weight as 1.
        exponent: Each edge's length is raised to this power; 0 counts hops.

    Returns:
        One number for the whole group.

    >>> vr.group_removal_impact(karate, [1, 34]), vr.group_removal_impact(karate, [1, 34], measure="components")
    (8.0, 2.0)
    """
    nodes = graph._labels.indices(group)
    links = graph._links(weighted and measure not in ("giant", "components"))
    return _core.removal.group_removal_impact(links, nodes, measure, exponent, run())


def _connectivity_pace(graph: Graph) -> float:
    return 1.2 * graph._shape().reach if graph.directed else search_pace(graph)


@method(takes=Graph, cost="quadratic", cite="Li et al. 2004", split="sources", pace=_connectivity_pace)
def connectivity_loss(graph: Graph, *, weighted: bool = True, exponent: float = 1.0) -> Scores:
    """Add up one over the distance of the pairs that each node's removal disconnects.

    DSP(i) = Σ 1/d_jk over the pairs that had a path and have none without i, its own pairs included, with the
    distances from before (Lü et al. 2016, Eq. 48). An undirected pair counts once.

    Args:
        exponent: Each edge's length is raised to this power; 0 counts hops.

    >>> vr.connectivity_loss(vr.Graph.from_edges([1, 2], [2, 3])).to_dict()
    {1: 1.5, 2: 2.5, 3: 1.5}
    """
    return Scores(graph._labels, _core.removal.connectivity_loss(graph._links(weighted), exponent, run()))


@method(takes=Graph, cost="quadratic", cite="Dangalchev 2006", split="sources", seconds=_estimates.detours)
def residual_closeness(graph: Graph, *, weighted: bool = True, exponent: float = 1.0) -> Scores:
    """Measure how close the other nodes stay once each node is removed; lower is more vital.

    RCC(i) = Σ 2^(−d_jk) over the ordered pairs of the graph without i (Lü et al. 2016, Eq. 49). `info["closeness"]`
    is that sum for the whole graph, and the least score is the network's residual closeness. `top` and `ranks` go by
    what each removal loses, and so hold where long edges make the scores underflow.

    Args:
        exponent: Each edge's length is raised to this power; 0 counts hops.

    >>> star = vr.Graph.from_edges([0, 0, 0], [1, 2, 3])
    >>> scores = vr.residual_closeness(star)
    >>> scores.top(2), scores.info["closeness"]
    ([(0, 0.0), (1, 2.5)], 4.5)
    """
    losses, total, scaled, shifts = _core.removal.residual_closeness(graph._links(weighted), exponent, run())
    scores = Scores(graph._labels, np.maximum(total - losses, 0), lower_is_better=True, info={"closeness": total})
    scores._merit = losses  # beside a large total, small losses would pass for rounding noise
    cure = "rescale the weights or lengths to about 1, or pass weighted=False"
    if shifts.any():  # each loss is scaled · 2^−shift, which may underflow
        linked = scaled > 0
        logs = np.log2(scaled, out=np.zeros_like(scaled), where=linked) - (shifts[:-1] - shifts[-1])
        scores._merit = np.where(linked, logs, 2 * logs[linked].min(initial=0) - 1)
        if shifts.max() > _LONG_EDGE:
            warn(f"some nodes have no edge shorter than {shifts.max():.3g}, so 2^−distance hardly counts them; {cure}")
    elif weighted and exponent and (longest := _longest_edge(graph, exponent)) < _SHORT_EDGE:
        warn(f"no edge is longer than {longest:.3g}, so 2^−distance is nearly 1 for every pair; {cure}")
    return scores


@method(takes=Graph, cost="quadratic", cite="Rao et al. 2009", split="sources", seconds=_estimates.detours_by_hops)
def equivalent_paths(graph: Graph) -> Scores:
    """Measure the share of the network's equivalent shortest paths that each node's removal costs.

    A pair at distance d counts as its number of shortest paths, over the number of paths of at most d hops between two
    nodes of a complete graph (Lü et al. 2016, 4.2). `info["invulnerability"]` is the mean over all ordered pairs. The
    removed node loses its links and stays in the count n. Weights and lengths are ignored.

    >>> vr.equivalent_paths(vr.Graph.from_edges([1, 2], [2, 3])).to_dict()
    {1: 0.6, 2: 1.0, 3: 0.6}
    """
    return _shares_lost(graph, _core.removal.equivalent_paths(graph._core, run()), "invulnerability")


@method(takes=Graph, cost="quartic", cite="Bao et al. 2011", split="sources", pace=0.9)
def disjoint_paths(graph: Graph) -> Scores:
    """Measure the share of all node-disjoint paths that each node's removal costs.

    A pair counts the most paths between its nodes that share no other node (Lü et al. 2016, 4.2).
    `info["invulnerability"]` is their sum as a share of a complete graph's. The removed node's own pairs are lost
    too. Weights and lengths are ignored.

    >>> round(vr.disjoint_paths(karate)[1], 4)
    0.3449
    """
    return _shares_lost(graph, _core.removal.disjoint_paths(graph._core, run()), "invulnerability", graph.n_nodes - 1)


@method(takes=Graph, cost="cubic", cite="Chen et al. 2004", seconds=_estimates.spanning_trees)
def spanning_tree_loss(graph: Graph, *, weighted: bool = True) -> Scores:
    """Measure the share of spanning trees that is lost with each node.

    DST(i) = 1 − t(G − i) / t(G), within the node's component and without direction (Lü et al. 2016, Eq. 50). It is 1
    at an articulation point. Hubs come within rounding of 1, but `top` and `ranks` still tell them apart.

    Args:
        weighted: A tree counts as the product of its weights, as if an edge of weight w were w parallel edges.
            Weights below 1 can therefore give a negative loss.

    >>> vr.spanning_tree_loss(vr.Graph.from_edges([1, 2, 3, 4], [2, 3, 4, 1]))[1]
    0.75
    """
    logs = _core.removal.log_spanning_trees_left(graph._links(weighted), invert_definite, run())
    scores = Scores(graph._labels, 0 - np.expm1(np.minimum(logs, 709)))
    scores._merit = np.minimum(-logs, 1 - 2 * logs[np.isfinite(logs)].min(initial=0))
    return scores


@method(takes=Graph, cost="linear", cite="Restrepo et al. 2006", seconds=_estimates.two_eigenvectors)
def dynamical_importance(graph: Graph, *, exact: bool = False, weighted: bool = True, tol: float = 1e-9) -> Scores:
    """Measure the share by which the largest eigenvalue falls when each node is removed.

    To first order it is v_i u_i / vᵀu, for the left and right eigenvectors v and u (Lü et al. 2016, Eq. 51-52).
    Components that tie for the largest eigenvalue share it. An acyclic graph has none to lose, and is an error.

    Args:
        exact: Find the eigenvalue again without each node, at quadratic cost.
        tol: A bound on each eigenvector's residual.

    >>> round(vr.dynamical_importance(karate)[34], 4), round(vr.dynamical_importance(karate, exact=True)[34], 4)
    (0.1394, 0.0948)
    """
    values, eigenvalue, error = _core.walks.dynamical_importance(graph._links(weighted), False, exact, tol, run())
    warn_if_faint(values, error, tol, _FAINT_CURE)
    return Scores(graph._labels, values, info={"eigenvalue": eigenvalue})


@method(takes=Graph, cost="linear", cite="Restrepo et al. 2006", seconds=_estimates.two_eigenvectors, compared=False)
def edge_dynamical_importance(
    graph: Graph, *, exact: bool = False, weighted: bool = True, tol: float = 1e-9
) -> EdgeScores:
    """Measure the share by which the largest eigenvalue falls when each edge is removed.

    To first order it is A_ij v_i u_j / (λ vᵀu), and twice that for an undirected edge, which goes in both directions.
    The arguments are those of `dynamical_importance`.

    Args:
        exact: As in `dynamical_importance`.

    >>> vr.edge_dynamical_importance(karate).top(1)[0][0]
    (33, 34)
    """
    values, _, error = _core.walks.dynamical_importance(graph._links(weighted), True, exact, tol, run())
    warn_if_faint(values, error, tol, _FAINT_CURE)
    return EdgeScores._of(graph, values)


@method(takes=Graph, cost="cubic", cite="Tan et al. 2006", split="sources", pace=0.3)
def node_contraction(graph: Graph, *, edge_share: float = 0.0, weighted: bool = True) -> Scores:
    """Measure how much more compact the network gets when each node merges with its neighbours.

    IMC(i) = 1 − n′⟨d′⟩ / (n⟨d⟩), with the number of nodes and the mean number of hops after and before; a single node
    has ⟨d⟩ = 1 (Lü et al. 2016, Eq. 53-56). Direction is ignored, and the graph must be connected.

    Args:
        edge_share: Mix in, with this share, the sum of the scores that the node's edges have in the unweighted line
            graph. That costs the cube of the number of edges.
        weighted: With weights, the total strength takes the place of n. Edges inside the merged node vanish, and the
            others keep their weights.

    >>> round(vr.node_contraction(karate)[34], 4)
    0.5893
    """
    return Scores(graph._labels, _core.removal.node_contraction(graph._links(weighted), edge_share, run()))
