"""The closeness family by hops, and the estimates for large networks."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import vitalrank as vr
from benchmarks.inputs import as_igraph, as_networkit, real
from benchmarks.track import Track, clock, data, race

CHECKED = 200
THEIR_SAMPLES = 512


def some_nodes(graph: vr.Graph) -> list[int]:
    return list(np.random.default_rng(0).choice(graph.n_nodes, CHECKED, replace=False).tolist())


def beside_closeness(track: Track, method: Callable[[vr.Graph], Any], theirs: str) -> None:
    """The ratio is closeness's time over this method's. igraph checks some of the nodes, and is not timed."""
    graph = vr.read(data("email-EuAll/email-EuAll-undirected.txt.gz"))
    ours = track.ours(partial(method, graph))
    agrees = True
    with track.if_installed():
        if method is vr.efficiency:
            ours, mean = vr.harmonic_closeness(graph), ours
            agrees = bool(np.isclose(mean, ours.values.mean()))
        nodes = some_nodes(graph)
        agrees &= np.allclose(ours.values[nodes], getattr(as_igraph(graph), theirs)(nodes), rtol=1e-9, atol=0)
    track.record("our closeness", min(clock(partial(vr.closeness, graph))[1]), agrees)


for title, function, peer in (
    ("Harmonic closeness", vr.harmonic_closeness, "harmonic_centrality"),
    ("Eccentricity", vr.eccentricity, "eccentricity"),
    ("Efficiency", vr.efficiency, "harmonic_centrality"),
):
    race(f"{title} beside closeness, EU e-mail")(partial(beside_closeness, method=function, theirs=peer))


def top_beside_closeness(track: Track, name: str) -> None:
    graph = real(name)
    ours = track.ours(lambda: vr.top_closeness(graph, 10))
    best, times = clock(lambda: vr.closeness(graph).top(10))
    track.record("our closeness", min(times), best == ours.top(10))


for network in ("power grid", "Wiki-Vote", "Enron"):
    race(f"Top 10 beside closeness, {network}")(partial(top_beside_closeness, name=network))


@race("Top 10 closeness, δ = 0.01, Amazon", slow=True)
def top_with_delta(track: Track) -> None:
    graph = real("Amazon")
    ours = track.ours(lambda: vr.top_closeness(graph, 10, delta=0.01))
    exact, times = clock(lambda: vr.top_closeness(graph, 10))
    track.record("our exact top 10", min(times), exact.top(10) == ours.top(10))
    track.note(f"{ours.info.samples:,} samples")


@race("Closeness within 1%, Amazon", slow=True)
def approximate_closeness(track: Track) -> None:
    """Errors are taken at some nodes against igraph.

    NetworKit would take very long to match our error. It gets a sample that leaves its error larger, so the ratio at
    equal error is higher than this one.
    """
    graph = real("Amazon")
    ours = track.ours(lambda: vr.approximate_closeness(graph))
    with track.if_installed():
        import networkit

        nodes = some_nodes(graph)
        exact = np.array(as_igraph(graph).closeness(nodes))

        def errors(scores: Any) -> Any:
            return abs(np.asarray(scores)[nodes] / exact - 1)

        def typical(scores: Any) -> float:
            return float(np.sqrt(np.mean(errors(scores) ** 2)))

        theirs = as_networkit(graph)
        networkit.setSeed(0, True)
        scores, times = clock(
            lambda: networkit.centrality.ApproxCloseness(theirs, THEIR_SAMPLES, normalized=True).run().scores()
        )
        agrees = errors(ours).max() < 0.01 and typical(ours) <= typical(scores) < 0.05
        track.record(f"networkit {networkit.__version__}, {THEIR_SAMPLES} samples", min(times), agrees)
        track.note(f"root-mean-square error {typical(ours):.2%}, and {typical(scores):.2%} for networkit")


@race("Approximate edge betweenness, ε = 0.002, Enron", slow=True)
def approximate_edge_betweenness(track: Track) -> None:
    """No peer has this estimate, so it runs beside our exact scores."""
    graph = real("Enron")
    ours = track.ours(lambda: vr.approximate_edge_betweenness(graph, epsilon=0.002))
    track.note(f"{ours.info.samples:,} paths")
    exact, times = clock(lambda: vr.edge_betweenness(graph))
    track.record("our exact edge betweenness", min(times), abs(exact.values - ours.values).max() < 0.002)
