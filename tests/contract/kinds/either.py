"""How the contract tests feed the methods that take both: Paths in the weighted forms, and contacts in the others."""

import runpy
from pathlib import Path

import vitalrank as vr

KIND = (vr.TemporalGraph, vr.Paths)
_CONTACTS, _PATHS = (
    runpy.run_path(str(Path(__file__).with_name(name)))["build"] for name in ("temporal.py", "paths.py")
)


def build(rows, nodes, *, directed, weighted):
    return (_PATHS if weighted else _CONTACTS)(rows, nodes, directed=directed, weighted=weighted)
