from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import vitalrank as vr
from graphs import graphs
from reference import critical as slow
from vitalrank.dismantling import critical_links, critical_nodes

RECORDS = sorted(Path(__file__).with_name("records").glob("*.txt"))
measures = st.sampled_from(["pairs", "largest"])
seeds = st.integers(0, 1000)


def edges_of(graph):
    return list(zip(graph.edges()["source"].tolist(), graph.edges()["target"].tolist(), strict=True))


def allowance(items, priced, seed):
    """Random arguments, the cost of each item that may go, and the limit."""
    random = np.random.default_rng(seed)
    protected = [item for item in items if random.random() < 0.15]
    costs = {item: int(random.choice([0, 1, 2, 2, 3, 3, 5, 9])) if priced else 1 for item in items}
    free = {item: cost for item, cost in costs.items() if item not in protected}
    limit = int(random.integers(0, 6 if priced else min(len(free), 4) + 1))
    return {"protected": protected} | ({"budget": limit, "costs": costs} if priced else {"k": limit}), free, limit


def check_optimal(choose, graph, items, kind, measure, priced, seed):
    arguments, costs, limit = allowance(items, priced, seed)
    if priced and min(costs.values(), default=np.inf) > limit:
        with pytest.raises(vr.InputError, match=r"buys nothing|no candidates"):
            choose(graph, **arguments)
        return
    found = choose(graph, measure=measure, seed=seed, **arguments)
    n, edges = graph.n_nodes, edges_of(graph)
    left = slow.remains(n, edges, **{kind: list(found)})
    assert (found.info.pairs, found.info.largest) == (left["pairs"], left["largest"])
    assert found.info.cost == sum(costs[item] for item in set(found)) <= limit
    assert priced or len(found) == limit
    assert found.info.nothing == slow.remains(n, edges)[measure]
    best = min(slow.remains(n, edges, **{kind: other})[measure] for other in slow.affordable(costs, limit))
    assert left[measure] == best <= min(found.info.top_degree, found.info.random)


@settings(max_examples=120)
@given(graphs(max_nodes=12), measures, st.booleans(), seeds)
def test_nodes_match_exhaustive_search(case, measure, priced, seed):
    graph, _ = case
    check_optimal(critical_nodes, graph, range(graph.n_nodes), "nodes", measure, priced, seed)


@settings(max_examples=120)
@given(graphs(max_nodes=9).filter(lambda case: case[0].n_edges <= 16), measures, st.booleans(), seeds)
def test_links_match_exhaustive_search(case, measure, priced, seed):
    graph, _ = case
    links = [(u, v) for u, v in edges_of(graph) if u != v]
    check_optimal(critical_links, graph, links, "links", measure, priced, seed)


def test_planted_cuts_are_found_and_ordered():
    """Three lattices in a row, joined by two links and by three."""
    blocks = nx.disjoint_union_all([nx.grid_2d_graph(12, 12, periodic=True)] * 3)
    joints = [(0, 144), (78, 200), (150, 288), (222, 350), (270, 400)]
    blocks.add_edges_from(joints)
    links = critical_links(blocks, 5, effort=0.02)
    assert sorted(links.edges[:2]) + sorted(links.edges[2:]) == joints and links.info.largest == 144
    nodes = critical_nodes(blocks, 5, measure="largest", effort=0.05)
    assert all(u in nodes or v in nodes for u, v in joints) and nodes.info.largest == 143


@pytest.mark.parametrize("choose", [critical_nodes, critical_links])
def test_limits_and_errors(choose):
    karate = vr.datasets.karate()
    count = 34 if choose is critical_nodes else 78
    assert len(choose(karate, 0)) == 0 and choose(karate, 0).info.pairs == 561
    assert len(set(choose(karate, count))) == count and choose(karate, count).info.pairs == 0
    assert choose(karate, 4, effort=0).info.pairs < 561
    assert len(choose(karate, budget=0.3, costs=[0.1] * count)) <= 3
    for arguments, cause in [
        ({"k": count + 1}, f"only {count}"),
        ({}, "say how much"),
        ({"budget": 1, "costs": [-1] + [1] * (count - 1)}, "the cost -1"),
        ({"budget": 1, "costs": [1]}, "1 values"),
        ({"k": 1, "measure": "size"}, "largest"),
        ({"k": 1, "effort": -1}, "effort"),
        ({"k": 1, "protected": [(1, 34)]}, "not in the network"),
    ]:
        with pytest.raises(vr.InputError, match=cause):
            choose(karate, **arguments)


def test_opposite_arcs_must_both_be_cut():
    graph = vr.Graph.from_edges([1, 2, 2, 3, 4], [2, 1, 3, 2, 3], directed=True)
    assert critical_links(graph, 1).edges == [(4, 3)]
    assert sorted(critical_links(graph, 2).edges) == [(2, 3), (3, 2)]


@pytest.mark.parametrize("choose", [critical_nodes, critical_links])
def test_threads_change_nothing(choose):
    graph = vr.generate.erdos_renyi(400, 560)
    found = []
    for threads in (1, 3):
        with vr.options(threads=threads):
            found.append(list(choose(graph, 15, effort=0.03)))
    assert found[0] == found[1]


@pytest.mark.parametrize(("name", "effort"), [("ForestFire_n500", 0.05), ("Circuit", 0.2), ("USAir97", 0.05)])
def test_best_known_values_are_reached(data, name, effort):
    matrix, k, best = slow.instance(data / "critical-nodes", name)
    assert slow.pairs_left(matrix, critical_nodes(vr.Graph.from_scipy(matrix), k, effort=effort)) == best


@pytest.mark.parametrize("file", RECORDS, ids=lambda file: file.stem)
def test_the_kept_sets_beat_the_best_known_values(data, file):
    """A file has the pairs that its set leaves, and then the set."""
    matrix, k, best = slow.instance(data / "critical-nodes", file.stem)
    claimed, *removed = map(int, file.read_text().split())
    assert len(set(removed)) == k and slow.pairs_left(matrix, removed) == claimed < best


@pytest.mark.parametrize("priced", [False, True])
def test_a_hidden_enclave_is_walled_off(priced):
    """A mesh of 60 nodes hangs on a random core by 12 others, which are no hubs. No few of them cut anything off."""
    random = np.random.default_rng(0)
    core, wall, mesh = np.arange(500), np.arange(500, 512), np.arange(512, 572)
    links = [(part, random.permutation(part)) for part in (core, mesh) for _ in range(4)]
    links += [(wall, random.choice(part, len(wall))) for part in (core, mesh) for _ in range(3)]
    graph = vr.Graph.from_edges(*np.concatenate(links, axis=1), nodes=range(572))
    costs = random.integers(2, 4, 572)
    terms = {"budget": int(costs[wall].sum()), "costs": costs, "protected": [0, 512]} if priced else {"k": len(wall)}
    found = critical_nodes(graph, **terms, effort=0.05)
    assert found.info.pairs == slow.pairs_left(graph.to_scipy(), found) <= slow.pairs_left(graph.to_scipy(), wall)


def test_a_short_search_beats_the_best_known_value_where_one_component_stays(data):
    matrix, k, best = slow.instance(data / "critical-nodes", "Hamilton3000a")
    assert slow.pairs_left(matrix, critical_nodes(vr.Graph.from_scipy(matrix), k, effort=0.1)) < best


def test_the_command_takes_k_and_links(cli, tmp_path):
    path, costs = tmp_path / "path.txt", tmp_path / "costs.csv"
    path.write_text("".join(f"{i} {i + 1}\n" for i in range(1, 9)))
    costs.write_text("node,cost\n" + "".join(f"{i},{1 if i == 3 else 4}\n" for i in range(1, 10)))
    status, out, err = cli("dismantle", path, "-k", 1, "--format", "csv")
    assert (status, out.split()) == (0, ["node,largest", "5,4"]) and "Of 36 connected pairs, 12 are left" in err
    assert cli("dismantle", path, "--budget", 2, "--costs", costs, "--format", "csv")[1].split()[1:] == ["3,6"]
    assert cli("dismantle", path, "-k", 1, "-m", "adaptive", "--protect", 2, "--format", "csv")[1].split()[1] == "3,6"
    status, out, err = cli("dismantle", path, "-k", 2, "--links", "--measure", "largest", "--format", "csv")
    assert out.split()[0] == "source,target,largest" and sorted(row[:3] for row in out.split()[1:]) == ["3,4", "6,7"]
    assert "Removing 2 of 8 links takes the largest component from 9 to 3." in err
    for flags, cause in [
        (["--links"], "needs -k"),
        (["-k", 1, "--max-size", 2], "either how much"),
        (["-k", 1, "-m", "corehd"], "does not take -k"),
        (["-k", 1, "--links", "-m", "corehd"], "removes nodes"),
        (["--measure", "pairs"], "does not take --measure"),
    ]:
        status, _, err = cli("dismantle", path, *flags)
        assert status == 2 and cause in err


@pytest.mark.parametrize(("name", "options"), [("adaptive", {}), ("adaptive", {"by": "closeness"}), ("partition", {})])
def test_the_other_dismantlers_spare_protected_nodes(name, options):
    karate, dismantler = vr.datasets.karate(), getattr(vr.dismantling, name)
    found = dismantler(karate, max_size=4, protected=[1, 2, 34], **options)
    assert not {1, 2, 34} & set(found) and len(karate.without(found).components()[0]) <= 4
    with pytest.raises(vr.InputError, match="protected nodes alone"):
        dismantler(karate, max_size=1, protected=[1, 2], **options)
    if name == "adaptive":
        assert set(dismantler(karate, k=32, protected=[1, 2], **options)) == set(range(3, 35))
        with pytest.raises(vr.InputError, match="only 32"):
            dismantler(karate, k=33, protected=[1, 2], **options)
