"""The position, betweenness, flow and walk methods against NetworkX, igraph and NetworKit."""

from collections.abc import Callable
from functools import partial
from multiprocessing import get_context
from multiprocessing.connection import Connection
from typing import Any

import numpy as np

import vitalrank as vr
from benchmarks.inputs import as_igraph, as_networkit, real
from benchmarks.track import Track, clock, data, difference, race

SMALL = {
    "jazz": "formats/jazz.net",
    "Euroroad": "euroroad/euroroad.txt",
    "yeast": "yeast/PPI_gcc.txt",
    "Hamsterster": "petster-hamster/Petster-Hamster_GCC.txt",
}


def connected(name: str) -> vr.Graph:
    """The largest component, numbered from 0, without weights or self-loops."""
    graph = (vr.read(data(SMALL[name])) if name in SMALL else real(name)).largest_component()
    tails, heads = graph._edges()[:2]
    return vr.Graph.from_edges(tails[tails != heads], heads[tails != heads])


def against_networkx(track: Track, graph: vr.Graph, function: str, ours: Any, **arguments: Any) -> None:
    with track.if_installed():
        import networkx

        def agrees(answer: Any) -> bool:
            return difference(ours, list(answer.values()) if isinstance(answer, dict) else answer) < 1e-8

        track.peer("networkx", partial(getattr(networkx, function), graph.to_networkx(), **arguments), agrees)


def only_networkx(track: Track, name: str, method: Callable[[vr.Graph], Any], function: str) -> None:
    graph = connected(name)
    against_networkx(track, graph, function, track.ours(partial(method, graph)))


for title, name, method, function in (
    ("Load", "Euroroad", vr.load_centrality, "load_centrality"),
    ("Subgraph centrality", "jazz", vr.subgraph_centrality, "subgraph_centrality"),
    ("Subgraph centrality", "yeast", vr.subgraph_centrality, "subgraph_centrality"),
    ("Subgraph centrality", "Hamsterster", vr.subgraph_centrality, "subgraph_centrality"),
    ("Communicability betweenness", "jazz", vr.communicability_betweenness, "communicability_betweenness_centrality"),
):
    race(f"{title}, {name}")(partial(only_networkx, name=name, method=method, function=function))


@race("Random-walk betweenness, Euroroad")
def random_walk(track: Track) -> None:
    graph = connected("Euroroad")
    ours = track.ours(lambda: vr.random_walk_betweenness(graph))
    with track.if_installed():
        import networkx

        call = partial(networkx.current_flow_betweenness_centrality, graph.to_networkx())
        track.peer("networkx", call, lambda scores: difference(ours, [scores[v] for v in ours]) < 1e-8)


@race("Information centrality, jazz")
def information(track: Track) -> None:
    graph = connected("jazz")
    ours = track.ours(lambda: vr.information_centrality(graph)).values / graph.n_nodes
    with track.if_installed():
        import networkx

        call = partial(networkx.information_centrality, graph.to_networkx())
        track.peer("networkx", call, lambda scores: difference(ours, [scores[v] for v in range(len(ours))]) < 1e-8)
    with track.if_installed():
        from networkit.centrality import ApproxElectricalCloseness

        theirs = as_networkit(graph)
        estimate = lambda: ApproxElectricalCloseness(theirs).run().scores()  # noqa: E731
        track.peer("networkit (an estimate)", estimate, lambda s: difference(ours * (len(ours) - 1), s) < 0.1)


@race("Percolation centrality, Euroroad")
def percolation(track: Track) -> None:
    graph = connected("Euroroad")
    states = dict(enumerate(np.random.default_rng(0).random(graph.n_nodes)))
    ours = track.ours(lambda: vr.percolation_centrality(graph, states))
    against_networkx(track, graph, "percolation_centrality", ours, states=states)


@race("Group betweenness of two nodes, jazz")
def group(track: Track) -> None:
    graph = connected("jazz")
    pair = [node for node, _ in vr.degree(graph).top(2)]
    ours = track.ours(lambda: vr.group_betweenness(graph, pair))
    against_networkx(track, graph, "group_betweenness_centrality", ours, C=pair)


@race("Efficiency, Euroroad")
def efficiency(track: Track) -> None:
    graph = connected("Euroroad")
    ours = track.ours(lambda: vr.efficiency(graph))
    against_networkx(track, graph, "global_efficiency", ours)
    with track.if_installed():
        call = as_igraph(graph).harmonic_centrality
        track.peer("igraph", call, lambda scores: difference(ours, np.mean(scores)) < 1e-9)


@race("Constraint, Hamsterster")
def constraint(track: Track) -> None:
    graph = connected("Hamsterster")
    ours = track.ours(lambda: vr.constraint(graph))
    against_networkx(track, graph, "constraint", ours)
    with track.if_installed():
        track.peer("igraph", as_igraph(graph).constraint, lambda scores: difference(ours, scores) < 1e-9)


@race("Edge betweenness, yeast")
def edge_betweenness(track: Track) -> None:
    graph = connected("yeast")
    ours = track.ours(lambda: vr.edge_betweenness(graph, normalized=False)).values
    with track.if_installed():
        track.peer("igraph", as_igraph(graph).edge_betweenness, lambda scores: difference(ours, scores) < 1e-9)
    with track.if_installed():
        from networkit.centrality import Betweenness

        theirs = as_networkit(graph)
        theirs.indexEdges()
        ids = [theirs.edgeId(int(u), int(v)) for u, v in zip(*graph._edges()[:2], strict=True)]
        call = lambda: Betweenness(theirs, computeEdgeCentrality=True).run().edgeScores()  # noqa: E731
        track.peer("networkit", call, lambda scores: difference(2 * ours, np.array(scores)[ids]) < 1e-9)


def approximate(track: Track, epsilon: float) -> None:
    """Each answer must be within its guarantee of a far larger sample."""
    graph = real("Amazon")
    ours = track.ours(lambda: vr.approximate_betweenness(graph, epsilon=epsilon, delta=0.1))
    closer = vr.approximate_betweenness(graph, epsilon=0.002, seed=1).values
    track.note(f"{ours.info.samples:,} paths, largest error about {abs(ours.values - closer).max():.1g}")
    with track.if_installed():
        from networkit.centrality import KadabraBetweenness

        theirs = as_networkit(graph)
        call = lambda: KadabraBetweenness(theirs, epsilon, 0.1).run().scores()  # noqa: E731
        # On an undirected graph NetworKit reports twice the share of the sampled paths.
        track.peer("networkit KADABRA", call, lambda s: abs(np.array(s) / 2 - closer).max() < epsilon + 0.002)


for error in (0.01, 0.005):
    race(f"Approximate betweenness, ε = {error}, Amazon", slow=error < 0.01)(partial(approximate, epsilon=error))


def their_top_closeness(name: str, answer: Connection) -> None:
    from networkit.centrality import TopCloseness

    theirs, by_levels = as_networkit(connected(name)), name == "power grid"  # its strategy for a large diameter
    answer.send("ready")
    answer.send(clock(lambda: TopCloseness(theirs, 10, by_levels, by_levels).run().topkNodesList()))


def top_closeness(track: Track, name: str) -> None:
    """NetworKit runs in a process of its own, which is stopped once it has taken twice our time and ten seconds."""
    graph = connected(name)
    ours = track.ours(lambda: vr.top_closeness(graph, 10))
    with track.if_installed():
        import networkit

        context, patience = get_context("spawn"), 10 + 2 * min(track.times)
        here, there = context.Pipe(duplex=False)
        child = context.Process(target=their_top_closeness, args=(name, there))
        child.start()
        there.close()
        here.recv()
        if here.poll(patience):
            nodes, times = here.recv()
            track.record(f"networkit {networkit.__version__}", min(times), nodes == ours.nodes.tolist())
        else:
            track.note(f"networkit {networkit.__version__} was stopped, unfinished, after {patience:.0f} s")
        child.kill()


for network in ("power grid", "Enron"):
    race(f"Top 10 closeness, {network}")(partial(top_closeness, name=network))
