"""Weights and lengths that the core cannot hold. A graph keeps them aside, and refuses only what would use them."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from vitalrank._base.errors import InputError
from vitalrank._base.types import Floats, Indices
from vitalrank.networks._labels import Labels

Duplicates: TypeAlias = Literal["sum", "count", "max", "first"]
Negative: TypeAlias = Literal["keep", "abs", "drop", "error"]


@dataclass(frozen=True)
class Rows:
    """The rows of an edge list, none of which is a mere mirror of another.

    Attributes:
        weights: Finite, of either sign.
        lengths: NaN where a row has none.
        length_cure: What to do about a length that is missing or wrong.
    """

    tails: Indices
    heads: Indices
    weights: Floats | None
    lengths: Floats | None
    duplicates: Duplicates = "sum"
    length_cure: str = ""

    @cached_property
    def signed(self) -> bool:
        return self.weights is not None and bool((self.weights < 0).any())

    @cached_property
    def unmeasured(self) -> bool:
        return self.lengths is not None and not is_sound(self.lengths).all()

    def take(self, chosen: NDArray[np.bool_]) -> Self:
        weights, lengths = (None if values is None else values[chosen] for values in (self.weights, self.lengths))
        return replace(self, tails=self.tails[chosen], heads=self.heads[chosen], weights=weights, lengths=lengths)

    def renumbered(self, places: Indices) -> Self:
        return replace(self, tails=places[self.tails], heads=places[self.heads])

    def reversed(self) -> Self:
        return replace(self, tails=self.heads, heads=self.tails)

    def without_mirrors(self) -> Self:
        """Each edge once, if every row has an equal mirror: the rule that the core applies to an undirected list."""
        values = [column for column in (self.weights, self.lengths) if column is not None]

        def in_order(*columns: NDArray[np.generic]) -> list[NDArray[np.generic]]:
            order = np.lexsort(columns)
            return [column[order] for column in columns]

        if self.duplicates == "first" or self.tails.sum(dtype=np.uint64) != self.heads.sum(dtype=np.uint64):
            return self
        pairs = zip(in_order(self.tails, self.heads, *values), in_order(self.heads, self.tails, *values), strict=True)
        mirrored = all(np.array_equal(one, other, equal_nan=True) for one, other in pairs)
        return self.take(self.tails <= self.heads) if mirrored else self

    def merged(self, values: Floats, rule: str, tails: Indices, heads: Indices, directed: bool) -> Floats:
        """A column of these rows as one value for each of their distinct edges, which are given."""

        def keys(first: Indices, second: Indices) -> NDArray[np.uint64]:
            low, high = (first, second) if directed else (np.minimum(first, second), np.maximum(first, second))
            return low.astype(np.uint64) << np.uint64(32) | high

        own = keys(self.tails, self.heads)
        order = np.argsort(own, kind="stable") if rule == "first" else np.lexsort((values, own))
        distinct, starts = np.unique(own[order], return_index=True)
        merges = {"sum": np.add, "max": np.maximum, "min": np.minimum}
        each = values[order[starts]] if rule == "first" else merges[rule].reduceat(values[order], starts)
        return np.asarray(each[distinct.searchsorted(keys(tails, heads))])

    def sign_error(self, labels: Labels, *, kept: bool = True) -> InputError:
        assert self.weights is not None
        wrong = self.weights < 0
        row, count = int(wrong.argmax()), int(wrong.sum())
        others = f" (one of {count:,} below 0)" * (count > 1)
        ignoring = (
            "ignore the weights, with weighted=False in the method, weight=False in a reader or weight=None in "
            "from_networkx and from_igraph"
            if kept
            else 'pass negative="keep" and use only methods that need no weights, or weighted=False'
        )
        return InputError(
            f"{self._edge(labels, row)} has weight {self.weights[row]:g}{others}, and a negative weight cannot be "
            f'used; make the graph with negative="abs" for absolute values or negative="drop" to leave such edges '
            f"out, or {ignoring}"
        )

    def length_error(self, labels: Labels) -> InputError:
        assert self.lengths is not None
        wrong = ~is_sound(self.lengths)
        row, count = int(wrong.argmax()), int(wrong.sum())
        has = "no length" if np.isnan(self.lengths[row]) else f"length {self.lengths[row]:g}"
        others = f" (one of {count:,} such edges)" * (count > 1)
        return InputError(
            f"{self._edge(labels, row)} has {has}{others}, and paths need a finite length of 0 or more on every edge; "
            f"{self.length_cure}, or count hops with weighted=False"
        )

    def _edge(self, labels: Labels, row: int) -> str:
        return f"edge {labels[self.tails[row]]!r} -> {labels[self.heads[row]]!r}"


def is_sound(values: Floats) -> NDArray[np.bool_]:
    """Which of these weights or lengths the core can hold."""
    return np.asarray(np.isfinite(values) & (values >= 0))
