"""How a network falls apart when its nodes are removed in a given order."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from vitalrank import _core
from vitalrank._base.errors import InputError
from vitalrank._base.executor import run
from vitalrank._base.registry import method
from vitalrank._base.types import Floats, Indices, Label
from vitalrank._results import EdgeScores, EdgeSelection, Result, Scores, Selection, Table, as_scores
from vitalrank.networks import Graph
from vitalrank.networks._edge_numbers import OfEdges, names_edges
from vitalrank.networks._labels import Labels

__all__ = ["Robustness", "robustness"]


@dataclass(frozen=True, eq=False)
class Robustness(Result):
    """The outcome of removing nodes one by one. The curves have n + 1 points, for 0 to n removals.

    If links are removed instead, they have a point for each number of links, and the fractions are shares of those.
    Its table has a row for each point, with the columns fraction, giant and susceptibility.

    Attributes:
        area: R, the mean of `giant` after 1 to n removals. Lower means a more destructive order.
        critical_fraction: The share of nodes removed where `susceptibility` peaks.
        giant: The largest component's share of all n nodes.
        susceptibility: The sum of size²/n over the components that are smaller than the largest.
    """

    area: float
    critical_fraction: float
    giant: Floats = field(repr=False)
    susceptibility: Floats = field(repr=False)

    @property
    def fractions(self) -> Floats:
        """The share of nodes removed at each point of the curves."""
        return np.linspace(0, 1, len(self.giant))

    def _columns(self) -> Table:
        return {"fraction": self.fractions, "giant": self.giant, "susceptibility": self.susceptibility}

    def _remarks(self) -> list[str]:
        return [f"The area is {self.area:.4g}, and the critical fraction {self.critical_fraction:.4g}."]


def removal_order(graph: Graph, order: Any) -> Indices:
    """Node numbers, best first. Tied scores go in the graph's node order."""
    scores = as_scores(order, "order")
    if scores is None:
        return graph._labels.indices(Labels.of(order, "order").array)
    if scores._labels.same_as(graph._labels):
        return scores._ranking[0]
    nodes = graph._labels.indices(scores.nodes)
    return nodes[np.lexsort((nodes, scores.ranks()))]


def link_order(graph: Graph, order: Any) -> Indices | None:
    """Edge numbers, best first, or None if the order is one of nodes. Tied scores go in edge order."""
    if isinstance(order, EdgeScores):
        numbers = graph._edge_numbers(order)[order._best_first()]
    elif isinstance(order, OfEdges) or (isinstance(order, list | tuple) and names_edges(graph._labels, list(order))):
        numbers = graph._edge_numbers(order)
    else:
        return None
    if np.bincount(numbers).max(initial=0) > 1:
        raise InputError("order names an edge more than once; without direction, (u, v) and (v, u) are the same")
    return numbers


@method(takes=Graph, cost="linear", cite="Schneider et al. 2011", example=lambda graph: {"order": graph.nodes})
def robustness(
    graph: Graph, order: Scores | Selection | EdgeScores | EdgeSelection | Mapping[Any, float] | Iterable[Label]
) -> Robustness:
    """Remove nodes or links from the best down, and follow the size of the largest component.

    Direction is ignored (Lü et al. 2016, Eq. 140-141).

    Args:
        order: Scores (or a mapping of them), a Selection, or a list of labels. Nodes that it leaves out are removed
            last, by their degree in what remains. For links: EdgeScores, an EdgeSelection, or a list of
            (source, target). Those left out go last, by the product of their ends' degrees.

    >>> round(vr.evaluate.robustness(karate, vr.betweenness(karate)).area, 2)
    0.15
    """
    order = list(order) if isinstance(order, Iterator) else order
    if (links := link_order(graph, order)) is not None:
        return Robustness(*_core.judging.link_robustness(graph._core, links, run()))
    return Robustness(*_core.judging.robustness(graph._core, removal_order(graph, order), run()))
