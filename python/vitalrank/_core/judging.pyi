from __future__ import annotations

import collections.abc
import typing

import numpy
import numpy.typing

import vitalrank._core

__all__: list[str] = [
    "epidemic_threshold",
    "influence",
    "kendall_tau",
    "link_robustness",
    "pearson",
    "robustness",
    "spearman",
    "tau_table",
]

def epidemic_threshold(graph: vitalrank._core.Graph, run: vitalrank._core.Run) -> float: ...
def influence(
    graph: vitalrank._core.Graph,
    beta: typing.SupportsFloat | typing.SupportsIndex,
    runs: typing.SupportsInt | typing.SupportsIndex,
    seed: typing.SupportsInt | typing.SupportsIndex,
    run: vitalrank._core.Run,
) -> tuple[numpy.typing.NDArray[numpy.float64], numpy.typing.NDArray[numpy.float64]]: ...
def kendall_tau(
    x: numpy.typing.NDArray[typing.Any] | None,
    y: numpy.typing.NDArray[typing.Any] | None,
    variant: str,
    run: vitalrank._core.Run,
) -> float: ...
def link_robustness(
    graph: vitalrank._core.Graph, removed: numpy.typing.NDArray[typing.Any] | None, run: vitalrank._core.Run
) -> tuple[float, float, numpy.typing.NDArray[numpy.float64], numpy.typing.NDArray[numpy.float64]]: ...
def pearson(
    x: numpy.typing.NDArray[typing.Any] | None, y: numpy.typing.NDArray[typing.Any] | None, run: vitalrank._core.Run
) -> float: ...
def robustness(
    graph: vitalrank._core.Graph, removed: numpy.typing.NDArray[typing.Any] | None, run: vitalrank._core.Run
) -> tuple[float, float, numpy.typing.NDArray[numpy.float64], numpy.typing.NDArray[numpy.float64]]: ...
def spearman(
    x: numpy.typing.NDArray[typing.Any] | None, y: numpy.typing.NDArray[typing.Any] | None, run: vitalrank._core.Run
) -> float: ...
def tau_table(
    xs: collections.abc.Sequence[numpy.typing.NDArray[typing.Any] | None],
    ys: collections.abc.Sequence[numpy.typing.NDArray[typing.Any] | None],
    run: vitalrank._core.Run,
) -> numpy.typing.NDArray[numpy.float64]: ...
