"""The one list of methods. The command line, `compare`, the method table and the contract tests derive from it."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, wraps
from typing import Any, Concatenate, Literal, ParamSpec, Protocol, Self, TypeAlias, TypeVar, cast

from vitalrank._base.checks import Checker
from vitalrank._base.docstrings import completed
from vitalrank._base.executor import executing
from vitalrank._base.settings import Split


class Kind(Protocol):
    """What the registry asks of a kind of network."""

    @property
    def n_nodes(self) -> int: ...

    @property
    def n_edges(self) -> int: ...

    @classmethod
    def _coerce(cls, network: object, user: str, kinds: str | None = None) -> Self: ...

    @property
    def _flattened(self) -> bool: ...

    def _for_method(self, name: str, arguments: Mapping[str, Any]) -> Self: ...

    def _shape(self) -> Any:
        """The figures from which a method's `seconds` are estimated, or None if this kind has none."""


N = TypeVar("N", bound=Kind)
P = ParamSpec("P")
R = TypeVar("R")

Cost: TypeAlias = Literal["linear", "local", "sampled", "quadratic", "cubic", "quartic"]
Reads: TypeAlias = Literal["weights", "lengths", "both"]
ReadsRule: TypeAlias = Reads | Callable[[Mapping[str, Any]], Reads]

# Rough seconds on two cores for n nodes and m edges. They only decide what `compare` leaves out by default.
# Where the size alone says too little, a method names one of `_estimates` instead.
_SECONDS: dict[str, Callable[[float, float], float]] = {
    "linear": lambda n, m: 5e-8 * (n + m),
    "local": lambda n, m: 2e-8 * m * (1 + m / max(n, 1)),
    "sampled": lambda n, m: 2e-6 * (n + m),
    "quadratic": lambda n, m: 1e-8 * n * (n + m),
    "cubic": lambda n, m: 1e-10 * n**3,
    "quartic": lambda n, m: 1e-8 * n * n * (n + m),
}


@dataclass(frozen=True)
class Method:
    """A registered method.

    Attributes:
        name: Its name under `vitalrank`, such as "pagerank" or "spreading.influence".
        function: The function itself.
        takes: The kind of network that it takes. A few take a second kind too, as their documentation says.
        cost: How its time grows with n nodes and m edges: "linear" (m a pass), "local" (the sum of squared
            degrees), "sampled" (m a sample), "quadratic" (n·m), "cubic" (n³) or "quartic" (n²·m or more).
        cite: Where it was published.
    """

    __module__ = "vitalrank"

    name: str
    function: Callable[..., Any] = field(repr=False)
    takes: type[Any] = field(repr=False)
    cost: Cost
    cite: str
    _also: type[Kind] | None = field(repr=False)
    _pace: float | Callable[[Any], float] = field(repr=False)
    _compared: bool = field(repr=False)
    _example: Callable[[Any], dict[str, Any]] | None = field(repr=False)
    _estimate: Callable[[Any], float] | None = field(default=None, repr=False)
    _split: Split | None = field(default=None, repr=False)
    _reads: ReadsRule | None = field(default=None, repr=False)

    @property
    def summary(self) -> str:
        """The first line of its documentation."""
        return (inspect.getdoc(self.function) or "").partition("\n")[0]

    @property
    def parameters(self) -> dict[str, inspect.Parameter]:
        """Its parameters after the network."""
        return dict(list(self._signature.parameters.items())[1:])

    @property
    def returns(self) -> Literal["scores", "pair", "selection", "other"]:
        """What it gives: Scores, a named pair of them, a Selection, or something else."""
        kind = self._signature.return_annotation
        if hasattr(kind, "_RETURNS"):
            return cast(Literal["scores", "selection"], kind._RETURNS)
        fields = inspect.get_annotations(kind, eval_str=True) if hasattr(kind, "_fields") else {}
        return (
            "pair" if fields and all(getattr(part, "_RETURNS", "") == "scores" for part in fields.values()) else "other"
        )

    @cached_property
    def _signature(self) -> inspect.Signature:
        return inspect.signature(self.function, eval_str=True)

    @property
    def _required(self) -> list[str]:
        return required(self.parameters)

    @property
    def _kinds(self) -> tuple[type[Any], ...]:
        return (self.takes,) if self._also is None else (self.takes, self._also)

    @property
    def _kind_names(self) -> str:
        return " or ".join(kind.__name__ for kind in self._kinds)

    def _taken(self, network: object, temporal: bool | None = None) -> Any:
        """The network as the function wants it. One with the option `temporal` gets its second kind only on request."""
        if self._also is not None and isinstance(network, self._also) and temporal is not False:
            return network
        return self.takes._coerce(network, self.name, self._kind_names)

    def _seconds(self, network: Kind) -> float:
        taken = self._taken(network)
        if self._estimate is not None and (shape := taken._shape()) is not None:
            return self._estimate(shape)
        pace = self._pace(taken) if callable(self._pace) else self._pace
        return pace * _SECONDS[self.cost](taken.n_nodes, taken.n_edges)


REGISTERED: dict[str, Method] = {}

LOADERS: list[Callable[[], object]] = []
"""What imports all families. The catalogue adds its own, and whatever takes a method by name has imported that."""


def names_a_method(name: str) -> bool:
    for load in LOADERS:
        load()
    return name in REGISTERED


def columns_read(name: str, arguments: Mapping[str, Any]) -> Reads:
    """What a method reads of a graph that has lengths, if it is `weighted`. A kernel gets both columns, so this is told
    from outside. tests/networks/test_withheld.py tries every method."""
    rule = REGISTERED[name]._reads if name in REGISTERED else None
    if rule is None:
        return "lengths" if "exponent" in arguments else "weights"
    return rule(arguments) if callable(rule) else rule


def required(parameters: dict[str, inspect.Parameter]) -> list[str]:
    return [name for name, p in parameters.items() if p.default is p.empty and p.kind is not p.VAR_KEYWORD]


def method(
    *,
    takes: type[N],
    also: type[Kind] | None = None,
    cost: Cost,
    cite: str,
    split: Split | None = None,
    pace: float | Callable[[N], float] = 1.0,
    seconds: Callable[[Any], float] | None = None,
    compared: bool = True,
    example: Callable[[N], dict[str, Any]] | None = None,
    reads: ReadsRule | None = None,
) -> Callable[[Callable[Concatenate[N, P], R]], Callable[Concatenate[Any, P], R]]:
    """Register a function whose first argument is a network.

    Each call then converts the network, checks the other arguments against their annotations, shows progress, runs
    on the executor in force, and records the method and its parameters in the result's `info`.

    Args:
        also: Another kind of network, which the function gets as it is and not converted.
        split: How its work is shared on a cluster: by ranges of "sources" or "samples", wherever its kernels use
            `sum_tasks`; or by the "rows" of a partitioned graph. Without one it runs in the caller's process.
        pace: The method's time relative to others of its cost class, or a function of the network that gives it.
        seconds: Instead of a pace, its time from the shape of a static graph.
        compared: False keeps it out of the default field of `compare`.
        example: Arguments for a given network, for the contract tests; needed if some have no default.
        reads: Which column of a graph it reads, or a function of its arguments that tells. By default that is the
            lengths if it has an `exponent`, as path methods do, and otherwise the weights.
    """

    def register(function: Callable[Concatenate[N, P], R]) -> Callable[Concatenate[Any, P], R]:
        family = function.__module__.split(".")[1]
        name = function.__name__ if family == "centrality" else f"{family}.{function.__name__}"
        checker = Checker(function)

        @wraps(function)
        def call(*args: Any, **kwargs: Any) -> R:
            bound = checker.bind(args, kwargs, skip=1)
            first, *others = bound.arguments
            with executing(name, split):
                network = entry._taken(bound.arguments[first], bound.arguments.get("temporal"))
                bound.arguments[first] = network._for_method(name, bound.arguments)
                given = checker.looked_up(bound)
                result = function(*given.args, **given.kwargs)
            if hasattr(result, "_record"):
                result._record(name, {key: bound.arguments[key] for key in others})
            if network._flattened and hasattr(result, "_note_flattened"):
                result._note_flattened()
            return result

        call.__doc__ = completed(function)
        entry = REGISTERED[name] = Method(
            name, call, takes, cost, cite, also, pace, compared, example, seconds, split, reads
        )
        return cast(Callable[Concatenate[Any, P], R], call)

    return register
