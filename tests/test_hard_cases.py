"""Inputs on which other graph libraries have gone wrong. Fork and Ctrl-C are in test_long_work.py."""

import io
from itertools import permutations

import numpy as np
import pytest
from numpy.testing import assert_allclose

import vitalrank as vr
from graphs import grid, parse


def star(leaves):
    return vr.Graph.from_edges([0] * leaves, range(1, leaves + 1))


def raw_betweenness(graph):
    return vr.betweenness(graph, normalized=False)


def test_sinks():
    graph = parse("3>0 0>1 1>2")
    assert_allclose(vr.pagerank(graph), np.array([14800, 20580, 25493, 8000]) / 68873)
    assert_allclose(vr.pagerank(graph, restart={1: 1}), np.array([0, 20, 17, 0]) / 37)


def test_the_tolerance_does_not_grow_with_n():
    scores = vr.pagerank(vr.Graph.from_edges(range(9), range(1, 10), directed=True, nodes=range(20_000)))
    assert scores[9] / scores[0] == pytest.approx(5.354171, abs=1e-6)


def test_negative_weight():
    with pytest.raises(vr.InputError, match="edge 0 -> 2 has weight -1"):
        parse("0>1:2 0>2:-1")


def test_oscillation():
    assert_allclose(vr.eigenvector(star(4)), np.array([2, 1, 1, 1, 1]) / np.sqrt(8))


def test_no_answer():
    with pytest.raises(vr.InputError, match=r"acyclic.*Katz.*PageRank"):
        vr.eigenvector(parse("0>1 0>2"))


def test_divergence():
    assert_allclose(vr.katz(star(9), alpha=1 / 4), [52 / 7] + [20 / 7] * 9)
    for alpha in (1 / 2, 1 / 3):
        with pytest.raises(vr.InputError, match=r"below 1/3 = 0\.333"):
            vr.katz(star(9), alpha=alpha)


def test_no_unique_answer():
    hubs, authorities = vr.hits(parse("0>1 0>2 3>5 4>5"))
    assert_allclose(hubs, np.array([1, 0, 0, 1, 1, 0]) / np.sqrt(3))
    assert_allclose(authorities, np.array([0, 1, 1, 0, 0, 2]) / np.sqrt(6))


@pytest.mark.parametrize("length", [None, 0.5])
def test_path_counts_overflow(length):
    arcs = [(2 * layer + i, 2 * layer + 2 + j) for layer in range(1029) for i in (0, 1) for j in (0, 1)]
    lengths = length and [length] * len(arcs)
    layer = np.arange(2060) // 2
    graph = vr.Graph.from_edges(*zip(*arcs, strict=True), lengths=lengths, directed=True)
    assert_allclose(raw_betweenness(graph), 2 * layer * (1029 - layer), rtol=1e-12)


@pytest.mark.parametrize("unit", [1, 1e-20, 1e9 / 7])
def test_float_ties(unit):
    graph = vr.Graph.from_edges([0, 1, 0, 2], [1, 2, 2, 3], lengths=np.array([0.1, 0.2, 0.3, 1]) * unit)
    assert_allclose(raw_betweenness(graph), [0, 1, 2, 0])


def test_whole_lengths_compare_exactly():
    assert raw_betweenness(vr.Graph.from_edges([0, 1, 0], [1, 2, 2], lengths=[1e15, 1e15, 2e15 + 1]))[1] == 1


def test_strength_is_not_read_as_distance():
    assert raw_betweenness(parse("0-1:10 1-2:10 0-2:1")).values.tolist() == [0, 1, 0]


def test_tiny_components_do_not_win():
    scores = vr.closeness(parse("0-1 1-2 2-3 3-4 5-6"))
    assert (scores[2], scores[5]) == pytest.approx((4 / 9, 1 / 6))


@pytest.mark.parametrize("threads", [1, 2, 3])
def test_threads_do_not_decide_ties(threads):
    with vr.options(threads=threads):
        scores = raw_betweenness(grid(12, torus=True))
    assert_allclose(scores, 360.5)
    assert set(scores.ranks()) == {1}
    assert scores.top(1)[0][0] == 0


def test_rounding_does_not_decide_ties():
    assert list(vr.seeds.vote_rank(parse("0-1 0-3 0-4 1-2 1-4 2-3 2-4 3-4 4-5"), 4)) == [4, 0, 1, 2]


@pytest.mark.parametrize(
    ("text", "nodes"),
    [
        ("1 2\n2 10", [1, 2, 10]),
        ("007 7\n7 8", ["007", "7", "8"]),
        ("NA,ZA", ["NA", "ZA"]),
        ("C# Java\nJava F#", ["C#", "F#", "Java"]),
    ],
)
def test_labels_are_not_guessed(text, nodes):
    graph = vr.read(io.StringIO(text))
    assert graph.nodes.tolist() == nodes and vr.degree(graph).values.sum() == 2 * (len(nodes) - 1)


def test_the_direction_of_a_probability():
    centre, leaf = (vr.spreading.spread(star(3), [seed], model="weighted_cascade", runs=20_000) for seed in (0, 1))
    assert centre.mean == 4 and abs(leaf.mean - 2) < 4 * leaf.stderr < 0.05


def test_simultaneous_contacts():
    for rows in permutations([("a", "b", 5), ("b", "c", 5), ("b", "d", 6), ("b", "e", 6)]):
        distances = vr.temporal.distances(vr.TemporalGraph.from_edges(*zip(*rows, strict=True), directed=True), "a")
        assert [node for node in "bcde" if np.isfinite(distances[node])] == ["b", "d", "e"]


def test_ids_are_not_positions():
    assert parse("1-2 2-10").n_nodes == 3


def test_unknown_seed():
    with pytest.raises(vr.InputError, match="restart node 0 is not in the network"):
        vr.pagerank(parse("a-b"), restart={0: 1})
    with pytest.raises(vr.InputError, match="seed 0 is not in the network"):
        vr.spreading.spread(parse("a-b"), [0])
