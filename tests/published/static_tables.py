"""Tables 3-4, 7-8 and 11-12 of Lü et al. (2016), computed again. Run it to print them; names pick networks."""

import argparse
import os
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

import vitalrank as vr


@dataclass(frozen=True)
class Column:
    """A network, and for each method the paper's Kendall τ against SIR and its robustness R."""

    file: str
    beta: float
    cells: dict
    directed: bool = False
    weighted: bool = False


def cells(methods, taus, areas):
    return dict(zip(methods, zip(taus, areas, strict=True), strict=True))


PLAIN = ["degree", "H-index", "coreness", "LocalRank", "ClusterRank", "closeness", "betweenness", "eigenvector"]
DIRECTED = ["degree", "H-index", "coreness", "HITS", "PageRank", "LeaderRank"]
WEIGHTED = ["strength", "H-index", "coreness", "closeness", "betweenness"]
WEIGHTED_DIRECTED = ["strength", "H-index", "coreness", "PageRank", "LeaderRank"]
COND_MAT = "cond-mat-2003/cond-mat-2003.gml.gz"

COLUMNS = {
    "Enron": Column(
        "email-Enron/Email-Enron.txt.gz",
        0.0105,
        cells(
            PLAIN,
            [0.4821, 0.4883, 0.4883, 0.5336, 0.4001, 0.3271, 0.4224, 0.5346],
            [0.0404, 0.0605, 0.0704, 0.1114, 0.0785, 0.1677, 0.0501, 0.1113],
        ),
    ),
    "cond-mat": Column(
        COND_MAT,
        0.0705,
        cells(
            PLAIN,
            [0.5657, 0.6115, 0.6086, 0.8040, 0.5548, 0.7190, 0.3277, 0.7350],
            [0.1404, 0.2156, 0.2826, 0.2787, 0.1356, 0.2513, 0.1262, 0.3365],
        ),
    ),
    "Amazon": Column(
        "com-Amazon/com-amazon.txt.gz",
        0.1425,
        cells(
            PLAIN,
            [0.2675, 0.3219, 0.3289, 0.6546, 0.4521, 0.5968, 0.2508, 0.3161],
            [0.1226, 0.2298, 0.3118, 0.3184, 0.1861, 0.3778, 0.1746, 0.3789],
        ),
    ),
    "Wiki-Vote": Column(
        "wiki-Vote/Wiki-Vote.txt.gz",
        0.0345,
        cells(
            DIRECTED,
            [0.9555, 0.9534, 0.9474, 0.9524, 0.9279, 0.9365],
            [0.1366, 0.1438, 0.1453, 0.1429, 0.2489, 0.1330],
        ),
        directed=True,
    ),
    "Epinions": Column(
        "soc-Epinions1/soc-Epinions1.txt.gz",
        0.0195,
        cells(
            DIRECTED,
            [0.7867, 0.7876, 0.7878, 0.7936, 0.6591, 0.7182],
            [0.0624, 0.0722, 0.0758, 0.0937, 0.1027, 0.0729],
        ),
        directed=True,
    ),
    "Adolescent": Column(
        "moreno_health/addhealth-comm50.txt",
        0.103,
        cells(WEIGHTED_DIRECTED, [0.6524, 0.7142, 0.7369, 0.6263, 0.7470], [0.4174, 0.4483, 0.4544, 0.4371, 0.4470]),
        directed=True,
        weighted=True,
    ),
    "airports": Column(
        "opsahl-usairport/out.opsahl-usairport.gz",
        1.144e-6,
        cells(WEIGHTED_DIRECTED, [0.7692, 0.7709, 0.7711, 0.5693, 0.7652], [0.2143, 0.2284, 0.2284, 0.1538, 0.2149]),
        directed=True,
        weighted=True,
    ),
    "King James": Column(
        "moreno_names/moreno_names.txt",
        0.019,
        cells(WEIGHTED, [0.6468, 0.6642, 0.6689, 0.5784, 0.5141], [0.1442, 0.1630, 0.1734, 0.2222, 0.1475]),
        weighted=True,
    ),
    "weighted cond-mat": Column(
        COND_MAT,
        0.0071,
        cells(WEIGHTED, [0.6278, 0.6056, 0.5937, 0.1033, 0.3589], [0.1346, 0.1599, 0.1730, 0.3676, 0.1512]),
        weighted=True,
    ),
}

METHODS = {
    "degree": vr.degree,
    "strength": vr.strength,
    "H-index": vr.h_index,
    "coreness": vr.coreness,
    "LocalRank": vr.local_rank,
    "ClusterRank": vr.cluster_rank,
    "closeness": partial(vr.closeness, scale_by_reach=False),
    "betweenness": vr.betweenness,
    "eigenvector": vr.eigenvector,
    "HITS": lambda graph: vr.hits(graph).authorities,
    "PageRank": vr.pagerank,
    "LeaderRank": vr.leader_rank,
}

# Searches from every node of these networks take minutes.
TOO_SLOW = {(name, method) for name in ("Amazon", "weighted cond-mat") for method in ("closeness", "betweenness")}


@cache
def read(path, directed, weight):
    return vr.read(path, directed=directed, weight=weight)


@cache
def network(data, name):
    """The network as the paper has it: weights, where they count, are divided by the least."""
    column = COLUMNS[name]
    graph = read(data / column.file, column.directed, 2 if column.weighted and column.file != COND_MAT else None)
    graph = graph.largest_component() if column.file == COND_MAT else graph
    sources, targets, weights, _ = graph._edges()
    weights = weights / weights.min() if column.weighted else None
    return vr.Graph.from_edges(sources, targets, weights, directed=column.directed, nodes=range(graph.n_nodes))


@cache
def outbreaks(data, name):
    """The mean of 100 runs. An arc leads from follower to leader, so spreading runs against it."""
    return vr.spreading.influence(network(data, name), beta=COLUMNS[name].beta, runs=100, direction="in")


@cache
def ranking(data, name, method):
    return METHODS[method](network(data, name))


def tau(data, name, method):
    return vr.evaluate.kendall_tau(ranking(data, name, method), outbreaks(data, name))


def area(data, name, method):
    return vr.evaluate.robustness(network(data, name), ranking(data, name, method)).area


def print_table(data, name, with_slow):
    print(f"\n{name}\n\n| Method | τ, paper | τ, ours | R, paper | R, ours |\n|---|---|---|---|---|")
    for method, (paper_tau, paper_area) in COLUMNS[name].cells.items():
        skip = (name, method) in TOO_SLOW and not with_slow
        ours = ["not run" if skip else f"{measure(data, name, method):.4f}" for measure in (tau, area)]
        print(f"| {method} | {paper_tau:.4f} | {ours[0]} | {paper_area:.4f} | {ours[1]} |", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Print the paper's cells beside ours.")
    parser.add_argument("networks", nargs="*", help=f"any of {', '.join(COLUMNS)}")
    parser.add_argument("--slow", action="store_true", help="also the cells that take minutes")
    options = parser.parse_args()
    for name in options.networks or COLUMNS:
        print_table(Path(os.environ["VITALRANK_DATA"]), name, options.slow)
