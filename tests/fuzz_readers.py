"""Whatever the bytes, a reader gives a network or an InputError.

`python tests/fuzz_readers.py FORMAT -max_total_time=600 [CORPUS]` fuzzes one format's parser with atheris (pip install
atheris), starting from its samples. FORMAT is a key of `TARGETS`.
"""

import contextlib
import io
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np

import social_samples
from format_samples import GRAPHS
from io_samples import NUMBERED, SAMPLES, TNTP

SEEDS = [
    *SAMPLES.values(),
    *TNTP.values(),
    *NUMBERED.values(),
    'Title\n\nfrom;to;date;weight\n"a";b;31.01.2024 10:00 +01:00;1.234,5\nb;é;3 Feb 2024;2\n',
    "*Vertices 2\n*Matrix\n0 1\n1 0\n*Arcslist\n1 2\n",
    "20\t1\t2\n40\t2\t3\n60\t1\t3\n",
    *(sample.text for sample in GRAPHS.values()),
]


def check(network):
    assert network.n_edges >= 0 and str(network.report)
    weights = getattr(network, "weights", None)
    assert weights is None or np.isfinite(weights).all()


def read_every_way(data, format=None):
    """The first byte chooses the reader, whether it skips bad rows, and whether it is told the format."""
    import vitalrank as vr
    from vitalrank.io._pipeline import open_table
    from vitalrank.io._ragged import open_rows
    from vitalrank.io._roles.names import SOURCE, TARGET, TIME

    choice, file = sum(data[:1]), io.BytesIO(data[1:])
    options = {"on_error": "skip" if choice & 1 else "raise"}
    with contextlib.suppress(vr.InputError):
        if format and choice & 2:
            check(vr.read(file, format=format, directed=bool(choice & 4) or None, **options))
        elif format:
            file.name = f"x.{format}" if choice & 4 else "x"
            check((vr.read_multiplex if choice & 8 else vr.read)(file, **options))
        elif choice & 6 == 2:
            open_table(file, {TIME: None}, **options).pick(SOURCE, TARGET, TIME).labels(SOURCE, TARGET)
        elif choice & 6 == 4:
            rows = open_rows(file, **options)
            if rows.ends_in_numbers():
                rows.pop_counts()
            rows.labels()
        else:
            check(vr.read(file, **options))


def read_three_ways(data):
    """As one mode, two modes and layers. The first byte chooses the options."""
    import vitalrank as vr

    choice = sum(data[:1])
    options = {"on_error": "skip" if choice & 1 else "raise", "format": "matrix" if choice & 14 == 14 else None}
    for reader in (vr.read, vr.read_bipartite, vr.read_multiplex):
        direction = {} if reader is vr.read_bipartite else {"directed": (None, True, False, None)[choice >> 1 & 3]}
        with contextlib.suppress(vr.InputError):
            check(reader(io.BytesIO(data[1:]), **options, **direction))


def _targets():
    """The name of a parser, with the call that reaches it and the texts to start from."""
    targets = {"any": (read_every_way, SEEDS), "tntp": (partial(read_every_way, format="tntp"), [*TNTP.values()])}
    for name, sample in GRAPHS.items():
        format = name.split()[0]
        targets.setdefault(format, (partial(read_every_way, format=format), []))[1].append(sample.text)
    starts = {"dl": ("dl",), "vna": ("*node",), "mpx": ("#", "--"), "pajek": ("*v", "*p"), "tables": ("",)}
    for text in social_samples.SEEDS:
        format = next(name for name, start in starts.items() if text.lower().startswith(start))
        targets.setdefault(format, (read_three_ways, []))[1].append(text)
    return targets


TARGETS = _targets()


def fuzz(read, seeds, arguments):
    import atheris

    with atheris.instrument_imports(include=["vitalrank.io"]):
        from vitalrank.io import _formats, _source

        _formats.formats()
    _source.limits.UNLISTED_NODES = 10**4  # millions of declared nodes are sound, but slow
    with tempfile.TemporaryDirectory() as corpus:
        for place, seed in enumerate(seeds):
            for choice in range(5):
                Path(corpus, f"{place}-{choice}").write_bytes(bytes([choice]) + seed.encode())
        atheris.Setup([sys.argv[0], *arguments, corpus], read)
        atheris.Fuzz()


if __name__ == "__main__":
    fuzz(*TARGETS[sys.argv[1]], sys.argv[2:])
