"""Centrality of a network that is laid out in space."""

import numpy as np

from vitalrank import _core
from vitalrank._base.errors import InputError, warn
from vitalrank._base.executor import run
from vitalrank._base.registry import method
from vitalrank._base.types import Direction
from vitalrank._results import NodeValues, Scores, node_values
from vitalrank.centrality import _estimates
from vitalrank.centrality._trips import Ends, end_weights, limit
from vitalrank.networks import Graph
from vitalrank.networks._coordinates import Coordinates, coordinates_in, find_coordinates, named_as_degrees

__all__ = ["straightness"]

_UNITS = (1.0, 1 / 0.3048, 1e-3, 1 / 1609.344)  # a metre in metres, feet, kilometres and miles
_DIRECT = (0.5, 1.1)  # straight line over length on the median edge: streets bend, and lengths are rounded


@method(
    takes=Graph,
    cost="quadratic",
    cite="Crucitti, Latora and Porta 2006",
    split="sources",
    seconds=_estimates.paths_from_each_node,
    compared=False,
    example=lambda graph: {"x": np.arange(graph.n_nodes) % 7, "y": np.arange(graph.n_nodes) // 7, "scale": 1.0},
    reads="lengths",
)
def straightness(
    graph: Graph,
    *,
    x: NodeValues | None = None,
    y: NodeValues | None = None,
    geographic: bool | None = None,
    scale: float | None = None,
    direction: Direction = "out",
    weighted: bool = True,
    scale_by_reach: bool = True,
    targets: Ends | None = None,
    cutoff: float | None = None,
) -> Scores:
    """Rank by how nearly the shortest paths from each node run as the crow flies.

    S(i) = Σ (e_ij / d_ij) / (n − 1), where e is the straight line and d the shortest path (Crucitti, Latora and Porta
    2006). A node out of reach, or at distance 0, adds 0. Weights are not used.

    Args:
        x, y: The positions. By default the attributes lon and lat, or x and y, under any usual spelling.
        geographic: Whether they are degrees of longitude and latitude, joined by great circles. By default, if their
            names say so, or if only that agrees with the lengths.
        scale: The length of one unit of x and y or, if geographic, of one metre: 0.001 for lengths in kilometres. By
            default 1, or for degrees whichever of metres, feet, kilometres and miles fits the lengths.
        direction: "out" measures paths from the node, "in" to it, and "both" ignores direction.
        weighted: False takes each edge as the straight line between its ends, as in a graph without lengths.
        scale_by_reach: False divides by the nodes reached and not by n − 1, which suits a `cutoff`.
        targets: The nodes whose paths count: a list, or a weight for each. By default all.
        cutoff: Nodes farther than this along the network are out of reach, and the search does not go there.

    Returns:
        A score for each node, at most 1 if no edge is shorter than its straight line. `info` has the `geographic` and
        the `scale` that were used.

    Raises:
        InputError: If a node has no position.

    >>> corner = vr.Graph.from_edges(["a", "b"], ["b", "c"]).with_attributes({"x": [0, 3, 3], "y": [0, 0, 4]})
    >>> vr.straightness(corner).values.round(3)
    array([0.857, 1.   , 0.857])
    """
    places = _positions(graph, x, y)
    measured = graph._core.has_lengths or (graph._withheld is not None and graph._withheld.unmeasured)
    links = graph._links(weighted and measured)
    geographic, scale = _units(graph._core, places, geographic, scale, used=links.has_lengths)
    counted = scale_by_reach, end_weights(graph, targets, "targets"), limit(cutoff)
    values = _core.analysis.straightness(links, places.x, places.y, geographic, scale, direction, *counted, run())
    return Scores(graph._labels, values, info={"geographic": geographic, "scale": scale})


def _positions(graph: Graph, x: NodeValues | None, y: NodeValues | None) -> Coordinates:
    found = find_coordinates(graph.attributes)
    if x is not None and y is not None:
        columns = {name: node_values(graph._labels, given, name, default=None) for name, given in (("x", x), ("y", y))}
        known = found is not None and np.array_equal(found[:2], list(columns.values()))
        return found if found is not None and known else coordinates_in(columns, "x", "y")
    if x is not None or y is not None:
        raise InputError("give both x and y, or neither")
    if found is None:
        raise InputError(
            "straightness needs the nodes' positions, and they have no attributes x and y or lon and lat; read a node "
            "table that has them with nodes=, or name other attributes with x= and y="
        )
    if (lacking := np.flatnonzero(np.isnan(found.x))).size:
        raise InputError(
            f"node {graph._labels[int(lacking[0])]!r} has no {' and '.join(found.names)}"
            + f", nor have {len(lacking) - 1:,} more" * (len(lacking) > 1)
            + "; give every node its position, or leave those out with without()"
        )
    return found


def _units(
    links: _core.Graph, places: Coordinates, geographic: bool | None, scale: float | None, *, used: bool
) -> tuple[bool, float]:
    """Whether the positions are degrees, and their scale: as given, or as the names and the lengths suggest."""
    geographic = named_as_degrees(*places.names) or None if geographic is None else geographic
    if not links.has_lengths or (geographic is not None and scale is not None):
        return bool(geographic), 1.0 if scale is None else scale
    may_be_degrees = bool(np.abs(places.x).max() <= 360 and np.abs(places.y).max() <= 90 and (places.x % 1).any())
    fits: dict[tuple[bool, float], float] = {}
    for globe in [False, True][: 1 + may_be_degrees] if geographic is None else [geographic]:
        ratio = _core.analysis.usual_directness(links, places.x, places.y, globe, run())
        units = (scale,) if scale is not None else _UNITS if globe else (1.0,)
        fits |= {(globe, unit): ratio * unit for unit in units}
    if sound := [choice for choice, ratio in fits.items() if _DIRECT[0] <= ratio <= _DIRECT[1]]:
        return min(sound, key=lambda choice: (choice[0], abs(fits[choice] - 1)))
    plainest, ratio = next(iter(fits.items()))
    if used and scale is None:
        warn(
            f"the straight line along a typical edge is {ratio:.3g} times its length, so the positions and the lengths "
            "seem to be in different units; give scale=, or weighted=False to take each edge as a straight line"
        )
    return plainest
