"""Methods that look for cuts: through a whole component, or between two nodes."""

from collections.abc import Iterable
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from vitalrank import _core
from vitalrank._base.apart import apart
from vitalrank._base.executor import run
from vitalrank._base.optional import optional
from vitalrank._base.registry import method
from vitalrank._base.types import Label
from vitalrank._results import NodeValues, Selection
from vitalrank.dismantling._goal import Goal, protected_nodes
from vitalrank.networks import Graph

__all__ = ["gnd", "most_vital", "partition"]


@method(takes=Graph, cost="sampled", cite="Ren et al. 2019", pace=3)
def gnd(
    graph: Graph,
    *,
    target: float = 0.01,
    max_size: int | None = None,
    costs: NodeValues | None = None,
    protected: Iterable[Label] | None = None,
    reinsert: bool = True,
    seed: int = 0,
) -> Selection:
    """Cut the largest component along a spectral bisection that heeds the nodes' costs, again and again.

    Generalized network dismantling (Ren et al. 2019). An edge weighs the sum of its ends' costs, the signs of an
    approximate Fiedler vector give the two sides, and a cheap cover of the edges between them is removed.

    Args:
        target, max_size, costs, protected: As for `dismantle`. The paper's costs are `vr.degree(graph)`.
        reinsert: Put back the nodes that turn out not to be needed.

    >>> vr.dismantling.gnd(karate, target=0.5, costs=vr.degree(karate)).info.largest <= 17
    True
    """
    goal = Goal(graph, target, max_size, costs, protected)
    return goal.met_by(_core.dismantling.gnd(graph._core, goal.core, reinsert, seed, run()))


def _metis_sides(offsets: NDArray[Any], targets: NDArray[Any], share: float, seed: int) -> bytes:
    metis = optional("pymetis", "partition")
    rows = metis.CSRAdjacency(offsets.astype(np.int64), targets.astype(np.int64))
    options = metis.Options(seed=seed % 2**31, ufactor=30)
    try:
        sides = metis.part_graph(2, rows, tpwgts=[1 - share, share], recursive=True, options=options)[1]
    except RuntimeError as error:  # it names no cause, and on valid input there is only this one
        raise MemoryError("METIS ran out of memory") from error
    return np.asarray(sides, dtype=np.uint8).tobytes()


@method(takes=Graph, cost="sampled", cite="Chen et al. 2008", pace=0.7)
def partition(
    graph: Graph,
    *,
    target: float = 0.01,
    max_size: int | None = None,
    protected: Iterable[Label] | None = None,
    reinsert: bool = False,
    seed: int = 0,
) -> Selection:
    """Cut the network into pieces of equal size by nested dissection.

    Equal graph partitioning (Chen et al. 2008; Lü et al. 2016, 6.2.1). METIS bisects the largest component, and a
    smallest cover of the edges between the sides is removed. It needs the extra `partition`.

    Args:
        target, max_size, protected: As for `dismantle`.
        reinsert: Put back the nodes that turn out not to be needed.

    >>> vr.dismantling.partition(karate, target=0.5).info.largest <= 17
    True
    """
    goal = Goal(graph, target, max_size, protected=protected)
    optional("pymetis", "partition")

    def bisect(piece: _core.Graph, share: float) -> bytes:
        offsets, targets, *_ = piece.out_rows()
        return apart(_metis_sides, offsets, targets, share, seed, long=len(targets) > 500_000)

    return goal.met_by(_core.dismantling.partition(graph._core, goal.core, bisect, reinsert, run()))


@method(
    takes=Graph,
    cost="sampled",
    cite="Corley and Chang 1974; Corley and Sha 1982",
    example=lambda graph: {"source": graph.nodes[0], "target": graph.nodes[1], "k": 2},
    reads=lambda given: "lengths" if given["measure"] == "distance" else "weights",
)
def most_vital(
    graph: Graph,
    source: Label,
    target: Label,
    k: int,
    *,
    measure: Literal["flow", "distance"] = "flow",
    protected: Iterable[Label] | None = None,
    weighted: bool = True,
    effort: float = 1.0,
) -> Selection:
    """Find the k nodes whose removal most cuts the flow between a pair, or most lengthens its shortest path.

    The problem is NP-hard (Lü et al. 2016, 6.1.1). The search starts from the greedy answer, then branches on the
    nodes of the present flow or path. `info` holds the measure `before` and `after`, and whether the search proved
    the answer `optimal`. There are fewer than k nodes if no more would do harm.

    Args:
        source, target: The pair. They are never removed.
        measure: The maximum "flow", with weights as capacities, or the "distance", by lengths or else 1/weight.
        weighted: False gives every edge a capacity and a length of 1.
        effort: Multiplies the steps after which the search gives up on a proof; 0 is greedy.

    >>> found = vr.dismantling.most_vital(karate, 1, 34, 2)
    >>> found.info.before, found.info.after, found.info.optimal
    (10.0, 4.0, True)
    """
    pair = graph._labels.index(source, "source"), graph._labels.index(target, "target")
    nodes, before, after, optimal = _core.dismantling.most_vital(
        graph._links(weighted), *pair, k, measure, effort, protected_nodes(graph, protected), run()
    )
    return Selection(graph._labels.take(nodes), info={"before": before, "after": after, "optimal": optimal})
