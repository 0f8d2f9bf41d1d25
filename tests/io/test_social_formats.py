"""UCINET, Pajek, multinet and VNA files, through all three readers."""

import io
import random

import igraph
import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import vitalrank as vr
from fuzz_readers import read_three_ways
from social_samples import DL, LAYERED, ONE_MODE, SEEDS, TWO_MODE

RESPELLINGS = {
    "as it is": str.encode,
    "crlf": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "blank lines": lambda text: ("\n" + text.replace("\n", " \n\n")).encode(),
    "comments": lambda text: ("% made by hand\n" + text.replace("\n", "\n# a note\n", 2).rstrip("\n")).encode(),
    "capitals": lambda text: text.upper().encode(),
}


def file(text):
    return io.BytesIO(text.encode())


def links(graph):
    return {(u.lower(), v.lower()): w for u, v, w in graph.to_networkx().edges(data="weight", default=1)}


def lower(labels):
    return [label.lower() for label in labels]


@pytest.mark.parametrize("name", ONE_MODE)
def test_one_mode_files(name):
    for respell in RESPELLINGS.values():
        graph = vr.read(io.BytesIO(respell(ONE_MODE[name])))
        assert graph.directed and lower(graph.nodes) == ["ann", "bo", "cy", "di"]
        assert links(graph) == {("ann", "bo"): 2, ("bo", "cy"): 1, ("cy", "ann"): 3}


@pytest.mark.parametrize("name", TWO_MODE)
def test_two_mode_files(name):
    for respell in RESPELLINGS.values():
        network = vr.read_bipartite(io.BytesIO(respell(TWO_MODE[name])))
        assert (lower(network.left), lower(network.right)) == (["ann", "bo", "cy"], ["chess", "choir", "polo"])
        pairs = zip(*map(lower, network.edges().values()), strict=True)
        assert sorted(pairs) == [("ann", "chess"), ("ann", "choir"), ("bo", "chess")]
    if name.startswith("pajek"):
        assert "read_bipartite" in str(vr.read(file(TWO_MODE[name])).report)
    else:
        with pytest.raises(vr.InputError, match="read_bipartite"):
            vr.read(file(TWO_MODE[name]))
    assert vr.read(file(TWO_MODE[name]), directed=False).n_nodes == 6
    with pytest.raises(vr.InputError, match="read_bipartite"):
        vr.read_multiplex(file(TWO_MODE[name]))


@pytest.mark.parametrize("name", LAYERED)
def test_layered_files(name):
    for respell in RESPELLINGS.values():
        network = vr.read_multiplex(io.BytesIO(respell(LAYERED[name])))
        assert (lower(network.nodes), lower(network.layers)) == (["ann", "bo", "cy", "di"], ["asks", "pays"])
        assert [*map(links, network.layers.values())] == [{("ann", "bo"): 2, ("bo", "cy"): 1}, {("ann", "bo"): 4}]
        assert all(layer.directed for layer in network.layers.values())
    merged = vr.read(file(LAYERED[name]))
    assert links(merged) == {("ann", "bo"): 6, ("bo", "cy"): 1} and merged.n_nodes == 4
    assert "2 relations were merged" in str(merged.report)


def test_a_wrong_reader_names_the_right_one():
    for reader in (vr.read_bipartite, vr.read_multiplex):
        with pytest.raises(vr.InputError, match=r"with vitalrank\.read\b"):
            reader(file(DL["full"]))
    with pytest.raises(vr.InputError, match="read_multiplex, or pass source=0 and target=1"):
        vr.read_bipartite(file(LAYERED["mpx"]))
    assert vr.read_bipartite(file(LAYERED["mpx"]), source=0, target=1).n_edges == 2


def test_the_sides_may_be_turned_and_share_names():
    turned = vr.read_bipartite(file(TWO_MODE["pajek edges"]), source=1, target=0, labels="id")
    assert (turned.left.tolist(), turned.right.tolist(), turned.n_edges) == ([4, 5, 6], [1, 2, 3], 3)
    shared = vr.read_bipartite(file("*Vertices 3 1\n1 a\n2 a\n3 b\n*Edges\n1 2 5\n3 1\n"))
    assert (shared.right.tolist(), shared.edges()["weight"].tolist()) == (["a", "b"], [5, 1])
    market = vr.read_bipartite(file("%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 2\n"))
    assert (market.n_left, market.n_right, market.n_edges) == (2, 3, 1)
    with pytest.raises(vr.InputError, match="line 3: '1' and '2' are not a node of each mode"):
        vr.read_bipartite(file("*Vertices 4 2\n*Edges\n1 2\n1 3\n"))


def test_each_layer_has_its_direction_and_members():
    text = "#LAYERS\nx,DIRECTED\ny,UNDIRECTED\nz,DIRECTED\n#VERTICES\nd,y\n#EDGES\na,b,x\nb,c,y\nc,b,y\n"
    network = vr.read_multiplex(file(text))
    assert [(g.directed, g.n_edges) for g in network.layers.values()] == [(True, 1), (False, 1), (True, 0)]
    assert [network.members(name).tolist() for name in "xyz"] == [["a", "b"], ["b", "c", "d"], []]
    assert [g.n_edges for g in vr.read_multiplex(file(text), directed=["y"]).layers.values()] == [1, 2, 0]
    assert set(links(vr.read(file(text)))) == {("a", "b"), ("b", "c"), ("c", "b")}
    mixed = vr.read_multiplex(file("*Vertices 3\n*Arcs :1\n1 2\n*Edges :1\n2 3\n*Edges :2\n1 3\n"))
    assert [(g.directed, g.n_edges) for g in mixed.layers.values()] == [(True, 3), (False, 1)]
    assert vr.read_multiplex(file(LAYERED["mpx multilayer"])).report.counts["links_between_layers"] == 1


@pytest.mark.parametrize(
    "text", ["#edges\n1,2,x\n2,3,y\n", "#nodes\n#edges\n1 2\n2 3\n", "dl n\nn m\n", "#type\n1 2\n2 3\n"]
)
def test_a_list_of_edges_is_not_taken_for_these_formats(text):
    graph = vr.read(file(text))
    assert (graph.n_nodes, graph.n_edges) == (3, 2) and "relations" not in str(graph.report)


def as_dl(matrices, form, diagonal, embedded):
    size = matrices.shape[1]
    names = [f"v{k}" for k in range(size)]
    ids = names if embedded else [str(k + 1) for k in range(size)]
    lines = [f"dl n={size} nm={len(matrices)} format={form} diagonal={'present' if diagonal else 'absent'}"]
    lines += [f"labels: {' '.join(names)}", "labels embedded" * embedded, "data:"]
    for matrix in matrices:
        if form == "edgelist1":
            lines += [*(f"{ids[i]} {ids[j]} {matrix[i, j]}" for i, j in np.argwhere(matrix)), "!"]
        elif form == "nodelist1":
            lines += [*(" ".join(ids[k] for k in (i, *np.flatnonzero(row))) for i, row in enumerate(matrix)), "!"]
        else:
            lines.append(" ".join(names) * embedded)
            for i, row in enumerate(matrix):
                span = {"upperhalf": range(i, size), "lowerhalf": range(i + 1)}.get(form, range(size))
                lines.append(" ".join([names[i] * embedded, *(str(row[j]) for j in span if diagonal or j != i)]))
    return "\n".join(lines)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    st.tuples(st.integers(1, 3), st.integers(2, 5)).flatmap(
        lambda s: arrays(int, (*s, s[1]), elements=st.integers(0, 3))
    ),
    st.sampled_from(["fullmatrix", "upperhalf", "lowerhalf", "edgelist1", "nodelist1"]),
    st.booleans(),
    st.booleans(),
)
def test_any_matrices_come_back_from_dl(matrices, form, diagonal, embedded):
    matrices = matrices + matrices.transpose(0, 2, 1) if form.endswith("half") else matrices
    matrices = np.minimum(matrices, 1) if form == "nodelist1" else matrices
    matrices = matrices if diagonal else matrices * (1 - np.eye(matrices.shape[1], dtype=int))
    text = as_dl(matrices, form, diagonal, embedded)
    if len(matrices) > 1 and matrices.any():
        graphs = list(vr.read_multiplex(file(text)).layers.values())
    else:
        graphs, matrices = [vr.read(file(text))], matrices[:1]
    for graph, matrix in zip(graphs, matrices, strict=True):
        assert (graph.to_scipy().toarray() == matrix).all() and graph.directed == (matrix != matrix.T).any()


@pytest.mark.parametrize("form", ["fullmatrix", "edgelist1", "nodelist1"])
def test_igraph_reads_the_same_from_dl(tmp_path, form):
    matrix = (np.random.default_rng(0).random((9, 9)) < 0.3).astype(int)
    body = as_dl(matrix[None], form, True, False).partition("data:")[2].strip("\n!")
    body = "\n".join(line for line in body.splitlines() if len(line.split()) > 1)  # igraph refuses a node alone
    (path := tmp_path / "a.dl").write_text(f"DL n=9\nformat = {form}\nlabels:\na,b,c,d,e,f,g,h,i\ndata:\n{body}\n")
    assert vr.read(path).to_scipy().toarray().tolist() == igraph.Graph.Read_DL(str(path)).get_adjacency().data


def test_two_modes_come_back_from_igraph(tmp_path):
    women = nx.davis_southern_women_graph()
    theirs = igraph.Graph.from_networkx(women)
    theirs.vs["type"], theirs.vs["id"] = [bool(side) for side in theirs.vs["bipartite"]], list(women)
    theirs.vs["name"] = list(women)
    theirs.write_pajek(str(path := tmp_path / "women.net"))
    ours = vr.read_bipartite(path)
    assert set(zip(*ours.edges().values(), strict=True)) == set(women.edges)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("dl n=4000000000\ndata:\n1\n", "declares 4,000,000,000 nodes"),
        ("dl nr=9000000 nc=9000000\ndata:\n1\n", "calls for 81,000,000,000,000"),
        ("dl n=2 nm=99999999999 format=edgelist1\ndata:\n1 2\n", "declares 99,999,999,999 matrices"),
        ("dl n=99999 nm=300 format=el1\ndata:\n1 2\n" + "!\n" * 299, "300 layers of 99,999 nodes"),
        ("*Vertices 9000000 4000000\n*Matrix\n1\n", "where 20,000,000,000,000 are expected"),
        ("dl n=2\ndata:\n0 1 1\n", "has 3 entries where its header calls for 4"),
        ("dl n=2\ndata:\n0 1\nx 0\n", "line 4: the value 'x'"),
        ("dl n=2 format=blockmatrix\ndata:\n", "'blockmatrix' is not read"),
        ("dl n=3\nlabels:\na b\ndata:\n", "2 labels for 3 rows"),
        ("dl n=2 format=edgelist1\ndata:\na b\n", "LABELS EMBEDDED"),
        ("dl n=2 format=edgelist1 labels embedded\ndata:\na b\nb c\n", "line 4: 'c' is not among the 2 nodes"),
        ("dl n=2 nm=2 format=edgelist1\ndata:\n1 2\n", "declares 2 matrices and has 1"),
        ("*Partition kinds\n*Vertices 2\n1\n2\n", "no network, only a Pajek partition"),
        ("*Tie data\na b 1\n", "FROM TO"),
        ("#TYPE multiplex\n#EDGES\na,b\n", "line 3: it is not two actors and a layer"),
    ],
)
def test_broken_and_huge_files_are_refused_with_the_cause(text, reason):
    with pytest.raises(vr.InputError, match=reason):
        vr.read_multiplex(file(text))


def test_mutations_give_a_network_or_an_input_error():
    rng = random.Random(0)
    pieces = [b"", b" ", b"\n", b",", b'"', b"0", b"7", b"-1", b":", b"!", b"*", b"#", b"\xc3\xa9", b"1e999"]
    for seed in SEEDS * 10:
        data = bytearray(seed.encode())
        for _ in range(rng.randint(1, 3)):
            place = rng.randrange(len(data))
            data[place : place + rng.choice([0, 1, 1, 5])] = rng.choice(pieces)
        read_three_ways(bytes([rng.randrange(16)]) + data)
