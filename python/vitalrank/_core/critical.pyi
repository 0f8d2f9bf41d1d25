from __future__ import annotations

import typing

import numpy
import numpy.typing

import vitalrank._core

__all__: list[str] = ["critical_links", "critical_nodes", "remains"]

def critical_links(
    graph: vitalrank._core.Graph,
    budget: typing.SupportsFloat | typing.SupportsIndex,
    costs: numpy.typing.NDArray[typing.Any] | None,
    protected: numpy.typing.NDArray[typing.Any] | None,
    measure: str,
    effort: typing.SupportsFloat | typing.SupportsIndex,
    seed: typing.SupportsInt | typing.SupportsIndex,
    run: vitalrank._core.Run,
) -> numpy.typing.NDArray[numpy.uint32]: ...
def critical_nodes(
    graph: vitalrank._core.Graph,
    budget: typing.SupportsFloat | typing.SupportsIndex,
    costs: numpy.typing.NDArray[typing.Any] | None,
    protected: numpy.typing.NDArray[typing.Any] | None,
    measure: str,
    effort: typing.SupportsFloat | typing.SupportsIndex,
    seed: typing.SupportsInt | typing.SupportsIndex,
    run: vitalrank._core.Run,
) -> numpy.typing.NDArray[numpy.uint32]: ...
def remains(
    graph: vitalrank._core.Graph,
    removed: numpy.typing.NDArray[typing.Any] | None,
    links: bool,
    run: vitalrank._core.Run,
) -> tuple[int, int]: ...
