"""Columns that repeat what a file says once. They can outgrow the file by any factor, so they are sized first."""

from collections.abc import Sequence
from typing import Any

from vitalrank.io._cells.arrow import Cells, is_text, pc, texts
from vitalrank.io._source import limits
from vitalrank.io._source.reading import Reading


def repeated(cells: Cells, places: Any, reading: Reading) -> Cells:
    """The cells at these places."""
    if is_text(cells):
        _check(pc.sum(pc.binary_length(cells).take(places)).as_py() or 0, reading)
    return cells.take(places)


def shared_texts(values: Sequence[str | None], reading: Reading, default: str | None = None) -> Cells:
    """A column of values, of which many may be one and the same, with `default` for None."""
    _check(sum(map(len, filter(None, values))) + (values.count(None) * len(default) if default else 0), reading)
    return texts(values) if default is None else texts(values).fill_null(default)


def _check(size: int, reading: Reading) -> None:
    limits.check_repeated(size, reading.size or size, reading.name)
