"""Run several methods on one network and judge them."""

import time
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from types import FunctionType
from typing import Any

from vitalrank import _registry
from vitalrank._calls import Call, parse_call
from vitalrank._checks import checked
from vitalrank._errors import ConvergenceError, InputError, MissingExtraError
from vitalrank._node_values import NodeValues, as_scores
from vitalrank._options import running
from vitalrank._results import Info, Scores, Selection
from vitalrank.comparison._result import Comparison, Standing
from vitalrank.comparison._trial import Results, Trial, set_up_trial
from vitalrank.networks import Graph, Network

__all__ = ["compare"]


@checked
def compare(
    network: Any,
    methods: str | Iterable[Any] | Mapping[str, Any] | None = None,
    *,
    objective: str | None = None,
    truth: NodeValues | None = None,
    budget: float = 10.0,
    seed: int = 0,
    **options: Any,
) -> Comparison:
    """Find out which ranking to trust on this network.

    Args:
        methods: Names such as "pagerank" or "katz(alpha=0.01)", functions of the network, or finished Scores; a
            mapping gives them names of your own. By default, every registered ranking that fits the budget.
        objective: "spreading" (the default) asks whether a ranking predicts the outbreak that each node starts,
            and takes `beta` and `runs`. "robustness" asks whether removal in its order breaks the network quickly.
            docs/comparing.md has these and the objectives for other kinds of network.
        truth: Your own measure of importance for some or all nodes, higher being better, to judge by instead.
        budget: A default method is left out if it is expected to take more seconds than this. The estimate
            depends only on the network, so every machine leaves out the same methods.
        options: The objective's own.

    >>> vr.compare(karate, ["degree", "betweenness", "local_rank"]).best
    'local_rank'
    """
    network = network if isinstance(network, Network) else Graph._coerce(network, "compare")
    if network.n_nodes < 2:
        raise InputError(f"a comparison needs a network of at least 2 nodes, not {network.n_nodes}")
    objective = objective or ("spreading" if truth is None else "truth")
    if truth is not None and objective != "truth":
        raise InputError(f"give either a truth or the objective {objective!r}, not both")
    given = {key: value for key, value in {"seed": seed, "truth": truth, **options}.items() if value is not None}
    results: dict[str, Scores | Selection] = {}
    seconds: dict[str, float] = {}
    left_out: dict[str, str] = {}
    with running("compare"):
        trial = set_up_trial(objective, network, given)
        entrants = _default_field(trial, budget, left_out) if methods is None else _named(methods)
        for name, entrant in entrants.items():
            start = time.perf_counter()
            try:
                entered = _enter(
                    trial, name, entrant.with_defaults(seed=seed) if isinstance(entrant, Call) else entrant
                )
            except (InputError, ConvergenceError, MissingExtraError) as error:
                if methods is not None:
                    raise
                left_out[name] = str(error)
                continue
            results.update(entered)
            seconds.update(dict.fromkeys(entered, time.perf_counter() - start))
        if not results:
            raise InputError("there is no method to compare; name some, or raise the budget")
        verdict = trial.judge(results)
    rows = [Standing(name, m.score, m.low, m.high, seconds[name], m.extra) for name, m in verdict.marks.items()]
    rows.sort(key=lambda row: row.score if trial.lower_is_better else -row.score)
    info = Info(seed=seed, **verdict.info)
    return Comparison(
        objective, trial.measure, trial.lower_is_better, tuple(rows), results, left_out, verdict.notes, info
    )


def _named(methods: Any) -> dict[str, Any]:
    """The user's methods by name, with text and registered functions turned into calls."""
    registered = {entry.function: name for name, entry in _registry.methods().items()}
    listed = [methods] if isinstance(methods, str | Scores | Selection) else methods
    entrants: dict[str, Any] = {}
    for name, item in listed.items() if isinstance(listed, Mapping) else ((None, item) for item in listed):
        entrant: Any = registered.get(item, item) if isinstance(item, FunctionType) else item
        if isinstance(entrant, str):
            call = parse_call(entrant)
            label = str(name or call.label)
            entrant = replace(call, label=label)
        elif isinstance(entrant, Scores | Selection):
            label = str(name or entrant.info.get("method", "scores"))
        else:
            label = str(name or getattr(entrant, "__name__", "scores"))
        if label in entrants:
            raise InputError(f"two methods are named {label!r}; drop one, or name them in a mapping")
        entrants[label] = entrant
    return entrants


def _rankings(network: Network) -> Iterator[str]:
    for name, entry in _registry.methods().items():
        fits = isinstance(network, entry._kinds) and entry.returns in ("scores", "pair")
        if fits and entry._compared and not entry._required:
            yield name
            # Prestige counts incoming links, but what spreads from a node or breaks with it may follow the others.
            way = entry.parameters.get("direction")
            if way is not None and way.default == "in" and getattr(network, "directed", False):
                yield f"{name}(direction=out)"


def _default_field(trial: Trial, budget: float, left_out: dict[str, str]) -> dict[str, Call]:
    calls = {text: parse_call(text) for text in trial.field or _rankings(trial.network)}
    for text, call in calls.items():
        if call.method._seconds(trial.network) > budget:
            left_out[text] = f"expected to take over {budget:g} s on this network; name a method to run it anyway."
    return {text: call for text, call in calls.items() if text not in left_out}


def _enter(trial: Trial, name: str, entrant: Any) -> Results:
    if isinstance(entrant, Call):
        if entrant.method.returns == "selection" and not trial.takes_selections:
            raise InputError(f"{name} picks a set of nodes; give k to judge sets by spread, or judge by robustness")
        return entrant.run(trial.network) if trial.enter is None else trial.enter(entrant)
    result = entrant(trial.network) if callable(entrant) else entrant
    result = result if isinstance(result, Selection) else as_scores(result, name)
    if result is None:
        raise InputError(
            f"{name} must be a method's name, Scores, a mapping from label to score, or a function giving one"
        )
    return {name: result}
