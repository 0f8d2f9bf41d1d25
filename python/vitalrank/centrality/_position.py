"""Centralities of a node's position: near the core, between groups, or among heavy nodes. They ignore self-loops."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from vitalrank import _core
from vitalrank._base.errors import InputError
from vitalrank._base.executor import run
from vitalrank._base.registry import method
from vitalrank._base.types import Direction, Indices, Label
from vitalrank._results import NodeValues, Scores, node_values
from vitalrank._results.resolution import warn_if_off_scale
from vitalrank.centrality import _estimates
from vitalrank.centrality._estimates import search_pace
from vitalrank.centrality._neighborhood import coreness, strength
from vitalrank.networks import Graph
from vitalrank.networks._labels import encode

__all__ = [
    "collective_influence",
    "community_count",
    "constraint",
    "core_distance",
    "evidential",
    "gravity",
    "mixed_degree",
]


@method(takes=Graph, cost="linear", cite="Zeng and Zhang 2013", pace=1.2)
def mixed_degree(graph: Graph, *, alpha: float = 0.7, direction: Direction = "in", weighted: bool = True) -> Scores:
    """Peel like coreness, but let the links to removed nodes still count in part.

    The node of least k_left + α·k_removed goes next, and scores the highest that this least value has been (Lü et al.
    2016, Eq. 6). With weights, strength takes the place of degree.

    Args:
        alpha: From 0, which gives `coreness`, to 1, which gives the degree.

    >>> vr.mixed_degree(karate, alpha=0.5).top(2)
    [(34, 8.5), (1, 8.0)]
    """
    return Scores(graph._labels, _core.position.mixed_degree(graph._links(weighted), alpha, direction, run()))


def _core_pace(graph: Graph) -> float:
    shells = coreness(graph, direction="out", weighted=False).values
    return search_pace(graph) * max(int((shells == shells.max(initial=0)).sum()), 256) / max(graph.n_nodes, 256)


@method(takes=Graph, cost="quadratic", cite="Liu, Ren and Guo 2013", split="sources", pace=_core_pace, reads="both")
def core_distance(
    graph: Graph, *, direction: Direction = "out", weighted: bool = True, exponent: float = 1.0
) -> Scores:
    """Tell apart the nodes of a shell by their distance to the innermost core; lower is better.

    θ(i) = (c_max − c_i + 1) Σ d_ij over the nodes j of the highest coreness c_max, with one search for each of those.
    Coreness counts links, whatever they weigh. A core node out of reach counts as the longest distance to the core
    plus the longest edge.

    Args:
        direction: The links that paths follow and that coreness counts; "both" ignores direction.
        exponent: Each edge's length is raised to this power; 0 counts hops.

    >>> vr.core_distance(karate).top(1)
    [(3, 11.0)]
    """
    values = _core.position.core_distance(graph._links(weighted), direction, exponent, run())
    return Scores(graph._labels, values, lower_is_better=True)


@method(takes=Graph, cost="linear", cite="Zhao et al. 2014", pace=4)
def community_count(
    graph: Graph,
    *,
    communities: Mapping[Any, Label] | Sequence[Label] | NDArray[Any] | None = None,
    resolution: float = 1.0,
    direction: Direction = "out",
    weighted: bool = True,
    seed: int = 0,
) -> Scores:
    """Count the communities in which each node has a neighbour.

    The review (Lü et al. 2016, 2.1.3) leaves open how communities are found. Here they come from the Louvain method
    (Blondel et al. 2008), which ignores direction. `info.communities` holds each node's, as a number.

    Args:
        communities: Your own instead: each node's group, by label or in node order.
        resolution: Higher values give smaller communities.

    >>> bow_tie = vr.Graph.from_edges([1, 1, 2, 3, 4, 4, 5], [2, 3, 3, 4, 5, 6, 6])
    >>> vr.community_count(bow_tie).values
    array([1., 1., 2., 2., 1., 1.])
    """
    if communities is None:
        groups = _core.graphs.communities(graph._links(weighted), resolution, seed, run())
    else:
        groups = _numbered_groups(graph, communities)
    counts = _core.position.community_count(graph._core, groups, direction, run())
    return Scores(graph._labels, counts, info={"communities": groups})


def _numbered_groups(graph: Graph, communities: Any) -> Indices:
    if isinstance(communities, Mapping):
        for label in graph._labels:
            if label not in communities:
                raise InputError(f"communities has no entry for node {label!r}; give each node one")
        communities = [communities[label] for label in graph._labels]
    _, (groups,) = encode([communities], name="communities")
    if len(groups) != graph.n_nodes:
        raise InputError(f"communities has {len(groups)} entries for {graph.n_nodes} nodes; give each node's group")
    return groups


@method(takes=Graph, cost="local", cite="Burt 1992", seconds=_estimates.two_hops)
def constraint(graph: Graph, *, weighted: bool = True) -> Scores:
    """Measure how far a node's contacts are tied to each other; lower is better, as it spans structural holes.

    C(i) = Σ (p_ij + Σ p_iq p_qj)² over the neighbours j and q, where p_ij is the share of i's strength that goes to j.
    Arcs in both directions add up. A node without links has 1, as one with a single contact does, and ranks last.

    >>> [node for node, _ in vr.constraint(karate).top(2)]
    [1, 34]
    """
    values = _core.position.constraint(graph._links(weighted), run())
    scores = Scores(graph._labels, np.where(values > 0, values, 1.0), lower_is_better=True)
    scores._merit = np.where(values > 0, -values, -1 - values.max(initial=0))
    return scores


@method(takes=Graph, cost="local", cite="Morone and Makse 2015", split="sources", seconds=_estimates.two_hop_ball)
def collective_influence(graph: Graph, *, radius: int = 2, direction: Direction = "both") -> Scores:
    """Rank by a node's degree times the links that lead out of the ball around it.

    CI(i) = (k_i − 1) Σ (k_j − 1) over the nodes j at exactly `radius` hops (Lü et al. 2016, Eq. 107), where k − 1 is
    at least 0. This scores the intact network; `dismantling` removes nodes by it and scores again.

    Args:
        direction: The links that are followed and counted; "both" ignores direction.

    >>> vr.collective_influence(karate, radius=1).top(1)
    [(1, 795.0)]
    """
    return Scores(graph._labels, _core.position.collective_influence(graph._core, radius, direction, run()))


@method(takes=Graph, cost="linear", cite="Wei et al. 2013", pace=0.06)
def evidential(
    graph: Graph, *, mu: float = 0.15, epsilon: float = 0.15, direction: Direction = "in", weighted: bool = True
) -> Scores:
    """Combine degree and strength by Dempster's rule of evidence.

    Each gives a belief that the node is important and one that it is not, by its place between the least and the
    greatest value. The score, from −1 to 1, is the first combined belief minus the second (Lü et al. 2016, 7.2).

    Args:
        mu, epsilon: The doubt in the evidence of degree and of strength, above 0 and at most 1.

    >>> [node for node, _ in vr.evidential(karate).top(2)]
    [34, 1]
    """
    scores = Scores(graph._labels, _core.position.evidential(graph._links(weighted), mu, epsilon, direction, run()))
    return warn_if_off_scale(scores, graph._links(weighted).out_rows()[2])


@method(takes=Graph, cost="quadratic", cite="Ma et al. 2016", split="sources", seconds=_estimates.three_hop_ball)
def gravity(
    graph: Graph,
    *,
    radius: int = 3,
    mass: Literal["coreness", "degree"] | NodeValues = "coreness",
    extended: bool = False,
    direction: Direction = "out",
    weighted: bool = False,
) -> Scores:
    """Rank by the pull of the nodes nearby, by Newton's law.

    G(i) = Σ m_i m_j / d_ij² over the other nodes j within `radius` hops.

    Args:
        mass: "coreness", "degree" (Li et al. 2019), or a number for each node.
        extended: Give each node the sum of its neighbours' G.
        direction: The links that are followed, and counted in the mass; "both" ignores direction.
        weighted: The published score has no weights. If True, the mass is the s-core number or the strength.

    >>> vr.gravity(karate).top(1)[0][0]
    1
    """
    if isinstance(mass, str):
        if mass not in ("coreness", "degree"):
            raise InputError(f"mass must be 'coreness', 'degree' or a number for each node, not {mass!r}")
        measure = coreness if mass == "coreness" else strength
        linked = graph.undirected() if direction == "both" else graph
        masses = measure(linked, direction=direction, weighted=weighted).values
    else:
        masses = node_values(graph._labels, mass, "mass")
    return Scores(graph._labels, _core.position.gravity(graph._core, masses, radius, direction, extended, run()))
