"""What all kinds of network have in common."""

from abc import ABC, abstractmethod
from copy import copy
from dataclasses import replace
from typing import Any, Self, TypeVar

from numpy.typing import NDArray

from vitalrank._errors import InputError
from vitalrank.networks._labels import Labels
from vitalrank.networks._report import Report

__all__ = ["Network"]

N = TypeVar("N", bound="Network")


class Network(ABC):
    """The base of the network classes. They are immutable and picklable."""

    _labels: Labels
    _report: Report

    @property
    def nodes(self) -> NDArray[Any]:
        """The labels in node order, as a read-only array."""
        return self._labels.array

    @property
    def n_nodes(self) -> int:
        return len(self._labels)

    @property
    @abstractmethod
    def n_edges(self) -> int: ...

    @property
    def report(self) -> Report:
        """What was done with the input."""
        return self._report

    def _facts(self) -> dict[str, Any]:
        """Figures that describe the network, for `vitalrank info`."""
        return {"nodes": self.n_nodes, "edges": self.n_edges}

    def _with_report(self, **changes: Any) -> Self:
        twin = copy(self)
        twin._report = replace(self._report, **changes)
        return twin

    def _admit(self, user: str) -> None:  # noqa: B027
        """Raise an error if this method may not take the network as another kind."""

    def _view_as(self, kind: type[N]) -> N | None:
        """This network as another kind, where there is one natural way."""
        return None

    @classmethod
    def _adopt(cls, foreign: object) -> Self | None:
        """Another library's object as this kind, if it is one that converts."""
        return None

    @classmethod
    def _coerce(cls, network: object, user: str, kinds: str | None = None) -> Self:
        if isinstance(network, cls):
            return network
        if isinstance(network, Network):
            network._admit(user)
        converted = network._view_as(cls) if isinstance(network, Network) else cls._adopt(network)
        if converted is None:
            raise InputError(
                f"{user} takes a {kinds or cls.__name__}, not a {type(network).__name__}; "
                "read or build the data as that kind"
            )
        return converted

    def __copy__(self) -> Self:
        twin = object.__new__(type(self))
        twin.__dict__.update(self.__dict__)
        return twin

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.n_nodes:,} nodes, {self.n_edges:,} edges>"
