import io
import pickle
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy import stats

import vitalrank as vr
from contacts import contacts, events, waits
from reference import temporal as reference
from vitalrank import temporal

orders = st.integers(1, 4)


@st.composite
def paths(draw):
    random = np.random.default_rng(draw(st.integers(0, 2**32)))
    n, count = random.integers(2, 8), random.integers(1, 9)
    sequences = [random.integers(0, n, random.integers(1, 7)).tolist() for _ in range(count)] + [[0, 1, 0, 1]]
    return vr.Paths.from_sequences(sequences, random.integers(1, 5, count + 1), nodes=range(n))


def steps(graph):
    """The observations behind a memory network of fixed order."""
    return {(*u, v[-1]): weight for u, v, weight in graph.to_networkx().edges(data="weight", default=1)}


@given(paths(), orders)
def test_higher_order_counts_the_subpaths(p, order):
    graph = temporal.higher_order(p, order=order)
    assert steps(graph) == reference.path_counts(p, order)
    assert order == 1 or graph.nodes.tolist() == sorted(reference.path_counts(p, order - 1))


@given(contacts(max_rows=30, weighted=True), orders, waits)
def test_higher_order_counts_the_walks(t, order, max_wait):
    graph = temporal.higher_order(t, order=order, max_wait=max_wait)
    assert steps(graph) == reference.walk_counts(events(t), order, max_wait)


@given(paths(), st.integers(2, 3))
def test_memory_pagerank_solves_eq_69(p, order):
    seen = reference.path_counts(p, order - 1)
    place = {state: i for i, state in enumerate(seen)}
    matrix = np.zeros((len(seen),) * 2)
    for walk, count in reference.path_counts(p, order).items():
        matrix[place[walk[:-1]], place[walk[1:]]] = count
    x = reference.multiplex_layer(matrix, np.array(list(seen.values())), 0.85, 0, 1)
    expected = np.bincount([state[-1] for state in seen], x, p.n_nodes)
    assert_allclose(temporal.memory_pagerank(p, order=order), expected, atol=1e-9)
    projected = temporal.project(vr.pagerank(temporal.higher_order(p, order=order)))
    assert_allclose(temporal.memory_pagerank(p, order=order, restart="uniform").values[projected.nodes], projected)


@given(paths())
def test_order_one_is_the_static_method(p):
    assert_allclose(
        temporal.memory_pagerank(p, order=1), vr.pagerank(p, restart=p.aggregate().to_scipy().sum(axis=0)), atol=1e-9
    )
    assert_allclose(temporal.memory_closeness(p, order=1), vr.harmonic_closeness(p, weighted=False))
    assert_allclose(temporal.memory_betweenness(p, order=1), vr.betweenness(p, weighted=False), atol=1e-12)


@given(paths(), st.integers(2, 3))
def test_memory_distances_match_enumeration(p, order):
    n, seen = p.n_nodes, set().union(*(reference.path_counts(p, k) for k in range(1, order + 1)))
    closeness, betweenness = np.zeros((2, n))
    for source in range(n):
        level, states, reached = [(source,)], set(), {source}
        while level:
            states |= {walk[-order:] for walk in level}
            level = [(*walk, v) for walk in level for v in range(n) if (*walk, v)[-order - 1 :] in seen]
            level = [walk for walk in level if walk[-order:] not in states]
            for target, count in Counter(walk[-1] for walk in level if walk[-1] not in reached).items():
                reached.add(target)
                closeness[source] += 1 / (len(level[0]) - 1) / (n - 1)
                np.add.at(betweenness, [v for walk in level if walk[-1] == target for v in walk[1:-1]], 1 / count)
    assert_allclose(temporal.memory_closeness(p, order=order), closeness)
    assert_allclose(temporal.memory_betweenness(p, order=order, normalized=False), betweenness)


@given(contacts(), waits)
def test_a_long_memory_gives_temporal_closeness(t, max_wait):
    exact = temporal.closeness(t, metric="hops", max_wait=max_wait)
    assert_allclose(temporal.memory_closeness(t, order=14, max_wait=max_wait), exact)


def test_variable_order_keeps_only_the_memory_that_matters():
    routes = ["amxb", "cmxd", "eyg", "eyh", "fyg", "fyh"]
    p = vr.Paths.from_sequences(map(list, routes), [50] * 6)
    graph = temporal.higher_order(p, order=3, variable=True)
    assert {"".join(node) for node in graph.nodes if len(node) > 1} == {"am", "amx", "cm", "cmx"}
    arcs = {("".join(u), "".join(v)) for u, v in graph.to_networkx().edges}
    assert {("a", "am"), ("am", "amx"), ("amx", "b"), ("m", "x"), ("x", "d"), ("e", "y")} <= arcs
    assert ("a", "m") not in arcs and ("amx", "d") not in arcs
    assert temporal.higher_order(p, order=3, variable=True, min_support=51).n_nodes == p.n_nodes
    assert temporal.memory_pagerank(p, order=3, variable=True).values.sum() == pytest.approx(1)


def test_an_order_that_cannot_fit_is_refused():
    with pytest.raises(vr.TooLargeError, match=r"order 9 needs about .* GB"):
        temporal.higher_order(vr.generate.contacts(100, 20_000), order=9)
    with pytest.raises(vr.InputError, match="no path is long enough"):
        temporal.memory_pagerank(vr.datasets.itineraries(), order=20)
    with pytest.raises(vr.InputError, match="Paths have no times"):
        temporal.higher_order(vr.datasets.itineraries(), max_wait=1)


@given(paths())
def test_order_fits_match_their_definition(p):
    fit, counts = temporal.optimal_order(p, max_order=3), {k: reference.path_counts(p, k) for k in (1, 2, 3)}
    a, freedom = (p.aggregate().to_scipy().toarray() > 0).astype(int), 0

    def log_chance(walk):
        rivals = sum(count for other, count in counts[len(walk) - 1].items() if other[:-1] == walk[:-1])
        return np.log(counts[len(walk) - 1][walk] / rivals)

    for k in (1, 2, 3):
        total = sum(c * log_chance(path[max(j - k, 0) : j + 1]) for path, c in p for j in range(1, len(path)))
        freedom += np.linalg.matrix_power(a, k - 1).sum(axis=0) @ np.maximum(a.sum(axis=1) - 1, 0)
        assert fit.log_likelihoods[k] == pytest.approx(total) and fit.degrees_of_freedom[k] == freedom


@pytest.mark.parametrize("order", [1, 2, 3])
def test_optimal_order_finds_the_order_that_made_the_paths(order):
    random = np.random.default_rng(order)
    chances, walks = random.dirichlet(np.ones(4), 4**order).cumsum(axis=1), random.integers(0, 4, (1500, 12))
    for j in range(order, 12):
        state = walks[:, j - order : j] @ 4 ** np.arange(order)
        walks[:, j] = (random.random((1500, 1)) > chances[state, :3]).sum(axis=1)
    found = temporal.optimal_order(vr.Paths.from_sequences(walks))
    assert found == order and pickle.loads(pickle.dumps(found)).p_values == found.p_values
    gain, extra = (values[2] - values[1] for values in (found.log_likelihoods, found.degrees_of_freedom))
    assert found.p_values[2] == pytest.approx(stats.chi2.sf(2 * gain, extra))


@pytest.mark.parametrize(("n", "back"), [(5, 1), (5, 6), (7, 0.2), (22, 30)])
def test_diffusion_slowdown_matches_dense_eigenvalues(n, back):
    """On a complete graph with random weights, where going back is `back` times as likely as without memory."""
    w = np.random.default_rng(n).uniform(1, 3, (n, n))
    edges = [(a, b) for a in range(n) for b in range(n) if a != b]
    triples = {(a, b, c): w[a, b] * w[b, c] * (back if a == c else 1) for a, b in edges for c in range(n) if c != b}
    p = vr.Paths.from_sequences(triples, list(triples.values()))
    plain = p.aggregate().to_scipy().toarray()
    matrices = (
        np.array([[triples[a, b, d] if b == c else 0 for c, d in edges] for a, b in edges]),
        np.array([[plain[c, d] * (b == c) for c, d in edges] for _, b in edges]),
    )
    memory, null = (np.sort(np.abs(np.linalg.eigvals(m / m.sum(axis=1, keepdims=True))))[-2] for m in matrices)
    assert temporal.diffusion_slowdown(p) == pytest.approx(np.log(null) / np.log(memory), rel=1e-6)


def test_paths_merge_count_and_pickle():
    p = vr.Paths.from_sequences([["b", "a"], [], ["a", "b", "c"], ["b", "a"], ["d"]], [1, 1, 2, 3, 0])
    assert list(p) == list(pickle.loads(pickle.dumps(p))) == [(("a", "b", "c"), 2), (("b", "a"), 4)]
    assert (p.n_nodes, p.n_edges, p.report.rows_merged, p.report.rows_skipped) == (4, 3, 1, 2)
    for sequences, counts, message in [
        (["abc"], None, "each path must be a list"),
        ([[1, 2]], [1, 2], "1 paths but 2 counts"),
        ([[1, 2]], [-1], "path 1 has the count -1"),
    ]:
        with pytest.raises(vr.InputError, match=message):
            vr.Paths.from_sequences(sequences, counts)


def test_read_paths():
    def read(text, **options):
        return list(vr.read_paths(io.StringIO(text), **options))

    assert read("a,b,c\nb,NA\n") == [(("a", "b", "c"), 1), (("b", "NA"), 1)]
    assert read("a;b;c;2\nb;a;5\n") == [(("a", "b", "c"), 2), (("b", "a"), 5)]
    assert read("1 2 3\n2 1 5\n") == [((1, 2, 3), 1), ((2, 1, 5), 1)]
    assert read("1 2 3\n2 1 5\n", counts=True) == [((1, 2), 3), ((2, 1), 5)]
    for title in ("Journeys of 2024\n", "Exported: today\n\nstop 1,stop 2,stop 3\n", "origin,via,destination\n"):
        assert read(title + "a,b,c\nb,a\n" * 2) == [(("a", "b", "c"), 2), (("b", "a"), 2)]
    assert read("Clicks in May\n1 2 3\n2 1\n") == [((1, 2, 3), 1), ((2, 1), 1)]
    with pytest.raises(vr.InputError, match=r"line 1.*may start a title"):
        read("Clicks in May\n" + "a b c\n" * 9)
    assert len(read("Clicks in May\n" + "a b c\n" * 9, header=False)) == 2
    with pytest.raises(vr.InputError, match="no row has two stops"):
        read("a>b>c\nb>a\n")
    with pytest.raises(vr.InputError, match=r"line 2.*n/a"):
        read("a,b,c,2\nb,a,n/a\nc,a,4\n")
