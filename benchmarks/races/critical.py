"""The best k nodes or links to remove, beside the best known values, cndetector and METIS. SciPy scores every set."""

import csv
import gzip
import time
from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

import vitalrank as vr
from benchmarks.track import THREADS, Track, data, race
from vitalrank import dismantling

SOME = ("ErdosRenyi_n941", "WattsStrogatz_n1500", "Hamilton3000a", "powergrid")
HIGH_EFFORT = 3


def instances() -> dict[str, tuple[int, int]]:
    """k and the best known number of pairs (Zhou et al. 2023)."""
    with data("critical-nodes/best.csv").open() as table:
        return {row["name"]: (int(row["k"]), int(row["best_known"])) for row in csv.DictReader(table)}


def adjacency(name: str) -> Any:
    with gzip.open(data(f"critical-nodes/{name}.txt.gz"), "rt") as lines:
        n = int(next(lines))
        rows = (line.replace(":", " ").split() for line in lines)
        arcs = np.array([(int(words[0]), int(word)) for words in rows for word in words[1:]])
    return sparse.csr_array((np.ones(len(arcs)), arcs.T), shape=(n, n))


def pairs(matrix: Any, removed: Iterable[Any] = ()) -> int:
    kept = np.setdiff1d(np.arange(matrix.shape[0]), list(removed))
    sizes = np.bincount(connected_components(matrix[kept][:, kept], directed=False)[1])
    return int((sizes * (sizes - 1) // 2).sum())


def by_cndetector(matrix: Any, k: int, seconds: float) -> set[int]:
    import cndetector

    model = cndetector.Model()
    for node in range(matrix.shape[0]):
        model.add_node(node)
    for u, v in np.transpose(sparse.triu(matrix + matrix.T, 1).nonzero()).tolist():
        model.add_edge(u, v)
    return set(model.solve(k, cndetector.MaxRuntime(seconds), thread_count=THREADS, display=False).best_solution)


def study(track: Track, names: Sequence[str] | None, effort: float, peer: bool) -> None:
    """The time is the longest that an instance took."""
    known = instances()
    ratios: dict[str, float] = {}
    leads: list[int] = []
    tied_at_best = 0
    for name in names or known:
        (k, best), matrix = known[name], adjacency(name)
        graph, start = vr.Graph.from_scipy(matrix), time.perf_counter()
        found = dismantling.critical_nodes(graph, k, effort=effort)
        seconds, left = time.perf_counter() - start, pairs(matrix, found)
        track.times = [max([seconds, *track.times])]
        track.disagreed |= left != found.info.pairs or len(set(found)) != k
        ratios[name] = left / best
        if peer:
            with track.if_installed():
                theirs = by_cndetector(matrix, k, seconds)
                track.disagreed |= len(theirs) > k
                leads.append(pairs(matrix, theirs) - left)
                tied_at_best += leads[-1] == 0 and left <= best
    values = np.array(list(ratios.values()))
    track.note(f"geometric mean {np.exp(np.log(values).mean()):.4f} of the best known pairs")
    track.note(f"below them on {(values < 1).sum()}, equal on {(values == 1).sum()}, above on {(values > 1).sum()}")
    if leads:
        won, tied = sum(lead > 0 for lead in leads), leads.count(0)
        track.note(
            f"against cndetector at equal time {won} better, {len(leads) - won - tied} worse, "
            f"{tied} equal ({tied_at_best} of them at the best known value)"
        )
    track.notes += [f"{name} {ratio:.4f}" for name, ratio in ratios.items() if ratio != 1]


def against_metis(track: Track, file: str, parts: int) -> None:
    """METIS gets ten seeds at each of three tolerances for uneven parts. We cut as many links as its smallest cut."""
    import pymetis

    graph = vr.read(data(file)).undirected()
    matrix = graph.to_scipy()
    edges = sparse.triu(matrix, 1).tocoo()
    whole = (edges + edges.T).tocsr()

    def left(kept: Any) -> int:
        return pairs(sparse.csr_array((edges.data[kept], (edges.row[kept], edges.col[kept])), shape=edges.shape))

    cuts = []
    for seed, tolerance in ((seed, tolerance) for seed in range(10) for tolerance in (30, 200, 500)):
        options = pymetis.Options(seed=seed, ufactor=tolerance)
        part = np.array(
            pymetis.part_graph(parts, pymetis.CSRAdjacency(whole.indptr, whole.indices), options=options)[1]
        )
        kept = part[edges.row] == part[edges.col]
        cuts.append((int((~kept).sum()), left(kept)))
    k, theirs = min(cuts)
    start = time.perf_counter()
    found = dismantling.critical_links(graph, k)
    track.times = [time.perf_counter() - start]
    ends = zip(graph.nodes[edges.row].tolist(), graph.nodes[edges.col].tolist(), strict=True)
    ours = left(np.array([edge not in found for edge in ends]))
    track.disagreed |= ours != found.info.pairs or len(found) != k
    track.note(f"{k} links leave {ours:,} pairs, {ours / theirs:.3f} of what METIS's smallest of 30 cuts leaves")


def looser_caps(track: Track) -> None:
    graph, start = vr.read(data("powergrid/Grid.txt")), time.perf_counter()
    sizes = {cap: len(dismantling.dismantle(graph, max_size=cap)) for cap in (900, 1200, 1500, 1800)}
    track.times = [time.perf_counter() - start]
    track.note(", ".join(f"{size} nodes for {cap:,}" for cap, size in sizes.items()))


race("dismantle, power grid, four caps")(looser_caps)
race("critical nodes, 4 instances")(partial(study, names=SOME, effort=1, peer=True))
race("critical nodes, 32 instances", slow=True)(partial(study, names=None, effort=1, peer=True))
race(f"critical nodes, 32 instances, effort {HIGH_EFFORT}", slow=True)(
    partial(study, names=None, effort=HIGH_EFFORT, peer=False)
)
for title, path in [
    ("power grid", "powergrid/Grid.txt"),
    ("euroroad", "euroroad/euroroad.txt"),
    ("Austin", "roads/Austin_net.tntp.gz"),
]:
    for count in (2, 16):
        race(f"critical links, {title}, {count} parts", slow=count > 2)(partial(against_metis, file=path, parts=count))
