"""Centralities in which a node is vital if vital nodes link to it. A self-loop counts once."""

from typing import Literal

from vitalrank import _core
from vitalrank._base.executor import run
from vitalrank._base.registry import method
from vitalrank._base.types import Direction, Floats
from vitalrank._results import HubsAndAuthorities, NodeValues, Scores, node_values, solved
from vitalrank._results.resolution import resolved, warn_if_off_scale
from vitalrank.centrality import _estimates
from vitalrank.networks import Graph
from vitalrank.networks._orientation import incoming

__all__ = ["eigenvector", "hits", "katz", "leader_rank", "pagerank"]


def _vector(graph: Graph, values: NodeValues | str | None, name: str) -> Floats | None:
    return None if values is None or isinstance(values, str) else node_values(graph._labels, values, name)


@method(takes=Graph, cost="linear", cite="Brin and Page 1998", split="rows", pace=1.5)
def pagerank(
    graph: Graph,
    *,
    alpha: float = 0.85,
    restart: Literal["degree"] | NodeValues | None = None,
    sinks: Literal["restart", "uniform", "stay"] | NodeValues = "restart",
    direction: Direction = "in",
    weighted: bool = True,
    start: NodeValues | None = None,
    tol: float = 1e-9,
) -> Scores:
    """Rank by the time that a random walker, who sometimes restarts, spends at each node.

    x = α Pᵀx + (1 − α) v, where P holds the chances of each step and v is the restart vector. The scores sum to 1
    (Liao et al. 2017, 2.5.4-5).

    Args:
        alpha: The chance to follow a link.
        restart: Where restarts land: anywhere alike by default, by in-degree (in-strength) with "degree", which is
            smart teleportation, or by a mapping from label to weight.
        sinks: What a walker does at a node without outgoing links: "restart", jump to a "uniform" node, "stay" until
            the next restart, or jump by a mapping.
        direction: "out" gives reverse PageRank, and "both" ignores direction.
        start: Earlier scores to start from. They save sweeps and do not change the answer.
        tol: A proven bound on the L1 error.

    See Also:
        `leader_rank`, `katz`, `local_pagerank`, `evolving.citerank`

    >>> [(node, round(score, 4)) for node, score in vr.pagerank(karate).top(2)]
    [(34, 0.1009), (1, 0.097)]
    """
    links = incoming(graph, direction, weighted)
    landing = _vector(graph, restart, "restart")
    if isinstance(restart, str):
        strengths = _core.neighborhood.strength(links, "in", False, run())
        landing = strengths if strengths.any() else None
    rule = sinks if isinstance(sinks, str) else "uniform"
    jumps, guess = _vector(graph, sinks, "sinks"), _vector(graph, start, "start")
    return solved(graph._labels, _core.iterative.pagerank(links, alpha, landing, rule, jumps, guess, tol, run()))


@method(takes=Graph, cost="linear", cite="Lü et al. 2011", split="rows", pace=0.7, reads="weights")
def leader_rank(
    graph: Graph,
    *,
    ground_exponent: float = 0.0,
    direction: Direction = "in",
    weighted: bool = True,
    exponent: float = 1.0,
    tol: float = 1e-9,
) -> Scores:
    """Rank by a random walk with a ground node that is linked both ways to every node.

    The links to the ground weigh 1, and its own score is shared out equally at the end. The scores sum to n
    (Lü et al. 2016, Eq. 39-41 and 121).

    Args:
        ground_exponent: The ground's link to a node weighs in-degree to this power (Li et al. 2014).
        direction: "out" turns the links round, and "both" ignores direction.
        exponent: Each edge's weight is raised to this power.
        tol: A proven bound on the L1 error, relative to the sum.

    >>> round(vr.leader_rank(karate)[34], 4)
    2.8839
    """
    links = incoming(graph, direction, weighted)
    scores = solved(graph._labels, _core.iterative.leader_rank(links, ground_exponent, exponent, tol, run()))
    return warn_if_off_scale(scores, links.out_rows()[2]) if exponent else scores


@method(takes=Graph, cost="linear", cite="Bonacich 1972", seconds=_estimates.eigenvector)
def eigenvector(graph: Graph, *, direction: Direction = "in", weighted: bool = True, tol: float = 1e-9) -> Scores:
    """Rank by the leading eigenvector of the adjacency matrix.

    λx = Aᵀx with x ≥ 0 of unit length; `info["eigenvalue"]` is λ. Components with a smaller eigenvalue get 0, and
    without any edge all nodes are equal. An acyclic graph has no such vector, and is an error.

    Args:
        direction: "out" counts outgoing links, and "both" ignores direction.
        tol: A bound on the residual |Aᵀx − λx| / λ. Each small score also meets its own equation to about 100 · tol
            of its size, so the nodes far from the core keep their order.

    Raises:
        InputError: If the graph is acyclic, and so has no answer.

    See Also:
        `katz`, `nonbacktracking`, `hits`

    >>> round(vr.eigenvector(karate).info["eigenvalue"], 4)
    6.7257
    """
    solution, eigenvalue = _core.iterative.eigenvector(incoming(graph, direction, weighted), tol, run())
    return resolved(solved(graph._labels, solution, eigenvalue=eigenvalue), tol)


@method(takes=Graph, cost="linear", cite="Katz 1953", split="rows", seconds=_estimates.two_eigenvectors)
def katz(
    graph: Graph,
    *,
    alpha: float | None = None,
    base: NodeValues | None = None,
    direction: Direction = "in",
    weighted: bool = True,
    tol: float = 1e-9,
) -> Scores:
    """Count the walks that end at each node, a walk of k steps weighing alpha to the k.

    x = α Aᵀx + base, not rescaled (Liao et al. 2017, Eq. 15).

    Args:
        alpha: Below 1/λ, for the largest eigenvalue λ; by default 0.85/λ. On an acyclic graph any value will do,
            and the default takes λ from the graph without direction. `info["alpha"]` has the value used.
        base: Each node's status from outside the network, which gives alpha centrality; 1 by default.
        direction: "out" counts the walks that start at the node, and "both" ignores direction.
        tol: A proven bound on the L1 error, relative to the sum.

    Raises:
        InputError: If `alpha` is so large that the series diverges. The message gives the limit.

    >>> round(vr.katz(karate, alpha=0.1)[34], 4)
    5.1393
    """
    links = incoming(graph, direction, weighted)
    solution, used = _core.iterative.katz(links, alpha, _vector(graph, base, "base"), tol, run())
    return solved(graph._labels, solution, alpha=used)


@method(takes=Graph, cost="linear", cite="Kleinberg 1999", seconds=_estimates.hits)
def hits(graph: Graph, *, constant: float = 0.0, weighted: bool = True, tol: float = 1e-9) -> HubsAndAuthorities:
    """Score hubs, which link to good authorities, and authorities, which good hubs link to.

    a ∝ Aᵀh and h ∝ A a, both of unit length. Where that has several answers, this is the limit from equal hubs.

    Args:
        constant: Above 0, the stabler form of Ng et al. (2001): each score is this constant plus (1 − constant)
            times what its links bring, and a node shares its score out over its links.
        tol: A bound on the residual, or with a constant on the L1 error.

    >>> hubs, authorities = vr.hits(vr.Graph.from_edges([1, 2], [3, 3], directed=True))
    >>> authorities.top(1)
    [(3, 1.0)]
    """
    hubs, authorities, iterations, error = _core.iterative.hits(graph._links(weighted), constant, tol, run())
    parts = [solved(graph._labels, (values, iterations, error)) for values in (hubs, authorities)]
    if not constant:
        resolved(parts[0], tol, "a constant above 0 ranks such nodes")
    return HubsAndAuthorities(*parts)
