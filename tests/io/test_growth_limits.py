"""Small files that would become huge tables get a clear refusal, before the memory is taken."""

import io
import json
import subprocess
import sys

import pytest

import vitalrank as vr
from forking import in_child, leave_room

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="caps memory as Linux does")

LONG = "x" * 100_000
MANY = [f"b{k}" for k in range(2000)]
REPEATS = {
    "a.lgl": "\n".join([f"# {LONG}", *MANY]),
    "a.adjlist": f"b1\n{LONG} {' '.join(MANY)}\n",
    "node.sif": f"a pp b\n{LONG} pp {' '.join(MANY)}\n",
    "relation.sif": f"a pp b\na {LONG} {' '.join(MANY)}\n",
    "a.net": f"*Vertices 2\n*Arcslist\n{'0' * len(LONG)}1{' 2' * len(MANY)}\n",
    "node.dot": f"graph {{ {LONG} -- {{ {' '.join(MANY)} }} }}",
    "default.dot": f"graph {{ edge [color={LONG}] {' -- '.join(MANY)} }}",
    "a.json": json.dumps({"nodes": [{"id": LONG}, {"id": 1}], "adjacency": [[{"id": 1}] * len(MANY), []]}),
    "a.dl": f"dl nr=2 nc=2 format=edgelist2\nrow labels:\n{LONG} y\ndata:\n" + "1 1\n" * len(MANY),
    "a.vna": f"*Tie data\nfrom to {' '.join(MANY)}\n{LONG} b{' 1' * len(MANY)}\n",
    "a.csv": f"who,{','.join(MANY)}\n{LONG}{',1' * len(MANY)}\ny{',0' * len(MANY)}\n",
}
DECLARED = {
    "a.net": "*Vertices 9000000\n*Arcs\n1 2\n",
    "a.dl": "dl n=9000000 format=edgelist1\ndata:\n1 2\n",
    "embedded.dl": "dl nr=2000000 nc=2000000 format=edgelist2 labels embedded\ndata:\na b\n",
    "a.gr": "p sp 9000000 1\na 1 2 3\n",
    "a.graph": "9000000 1\n2\n1\n",
}


def named(name, text):
    file = io.BytesIO(text.encode())
    file.name = name
    return file


def refusal(name, text):
    def read():
        leave_room(2**28)
        with pytest.raises(vr.VitalRankError) as error:
            vr.read(named(name, text))
        return str(error.value)

    return in_child(read)


@pytest.mark.parametrize("name", REPEATS)
def test_a_long_name_on_many_edges(name):
    assert "more than 64 MiB of text" in refusal(name, REPEATS[name])


@pytest.mark.parametrize("name", DECLARED)
def test_more_nodes_than_the_process_can_hold(name):
    script = (
        "import io, resource, sys, vitalrank as vr\n"
        "resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30))\n"
        "file = io.BytesIO(sys.argv[2].encode())\n"
        "file.name = sys.argv[1]\n"
        "vr.read(file)"
    )
    done = subprocess.run([sys.executable, "-c", script, name, DECLARED[name]], capture_output=True, text=True)
    assert done.returncode == 1 and "TooLargeError" in done.stderr and "can have 1.07 GB" in done.stderr


def test_few_edges_among_many_declared_nodes():
    graph = vr.read(named("a.net", "*Vertices 1000\n*Arcs\n700 3\n3 1000\n1001 1\n"), on_error="skip")
    assert (graph.n_nodes, graph.report.rows_skipped) == (1000, 1)
    assert graph.to_scipy()[699, 2] == graph.to_scipy()[2, 999] == 1 and graph.n_edges == 2


def test_a_metis_file_that_is_cut_short_says_so():
    with pytest.raises(vr.InputError, match="cut short"):
        vr.read(named("a.graph", "1000 2000\n2 3 4 5\n1 3 4 6\n1 2 7 8\n"))


def test_a_sif_file_may_start_with_many_lone_nodes():
    graph = vr.read(named("a.sif", "\n".join([*MANY, "b1 pp b2 b3\n"])))
    assert (graph.n_nodes, graph.n_edges) == (len(MANY), 2)
