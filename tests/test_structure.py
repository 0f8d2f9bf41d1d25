"""What holds the whole together: the listings, the direction of imports, and one meaning for each argument."""

import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

import vitalrank as vr
from vitalrank._families import FAMILIES

ROOT = Path(__file__).parents[1]


def test_the_public_interface_and_the_method_table_are_as_listed():
    done = subprocess.run([sys.executable, ROOT / "tools/listings.py", "--check"], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_imports_run_one_way():
    level = {"networks": 0, "io": 1, **dict.fromkeys([*FAMILIES, "generate", "datasets", "distributed"], 2)}
    level |= {"comparison": 3, "plot": 4, "cli": 5}
    backwards = [
        (path.name, used)
        for package in level
        for path in (ROOT / "python/vitalrank" / package).glob("*.py")
        for used in re.findall(r"from vitalrank(?:\.| import )(\w+)", path.read_text(encoding="utf-8"))
        if level.get(used, 0) > level[package]
    ]
    assert backwards == []


def test_common_arguments_have_one_default():
    defaults = defaultdict(set)
    for method in vr.methods().values():
        for name, parameter in method.parameters.items():
            defaults[name].add(repr(parameter.default))
    assert {name: defaults[name] for name in ("seed", "tol", "exponent", "max_wait", "now", "period")} == {
        "seed": {"0"},
        "tol": {"1e-09"},
        "exponent": {"1.0"},
        "max_wait": {"None"},
        "now": {"None"},
        "period": {"None"},
    }
    assert (
        defaults["beta"] == {"None"}
        and defaults["split"] == {"0.9"}
        and defaults["direction"] == {"'in'", "'out'", "'both'"}
    )
    for method in vr.methods().values():
        assert next(iter(method._signature.parameters)) == ("graph" if method._kinds == (vr.Graph,) else "network"), (
            method.name
        )
    assert not {"weight", "damping", "random_state", "samples", "tolerance", "max_iter", "mode"} & set(defaults)
