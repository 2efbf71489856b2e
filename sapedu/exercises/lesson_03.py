"""The exercises of lesson 3."""

from collections.abc import Iterable, Iterator
from functools import cache, partial
from itertools import pairwise
from typing import Any

from .. import Instance, examples
from .._support.wording import number
from ..model import Selection
from ..paper import best_single, greedy_steps, inc, profit_of
from ..proofs.claims import TIGHT
from .cases import same_selections, selection_cases, varied_instances, wide_instances
from .checking import FOR_EXAMPLE, TOLERANCE, Checker, Mistake, construction, experiment, implementation
from .counterexamples import below, best_profit, greedy_ratio_below, small_construction, worst_case
from .predictions import Prediction
from .verdicts import Verdict


def _after_drama() -> str:
    """The seminar that Greedy enlarges first, if it starts with Drama open."""
    instance = examples.running()
    steps = greedy_steps(instance, {"Drama": 4})
    before, after = steps[0], steps[1]
    return next(name for b, name in enumerate(instance.seminars) if after[b] > before[b])


def is_a_run(got: Any, expected: Any, case: tuple) -> bool:
    """True if these are Greedy's steps from the start, with ties broken in any way.

    Otherwise this raises a `Mistake` that names the first wrong step.
    """
    instance, start = case
    steps = [_as_selection(step) for step in got]
    if steps[0] != start:
        raise Mistake(f"The list must begin with the start, {start}.")
    for i, (S, T) in enumerate(pairwise(steps), start=1):
        _require_a_densest_increment(instance, S, T, step_number=i)
    last = steps[-1]
    increments = inc(instance, last)
    if increments:
        raise Mistake(f"It stops at {last}, where {increments[0]} still fits. Go on even if the gain is 0.")
    return True


def _as_selection(sizes: Iterable) -> tuple:
    """A student's list or array of sizes as a tuple, with 2 in place of 2.0. A fraction stays as it is."""
    return tuple(int(size) if size == int(size) else size for size in sizes)


def _require_a_densest_increment(instance: Instance, S: Selection, T: Selection, step_number: int) -> None:
    profit_before = profit_of(instance, S)
    density = {}
    for increment in inc(instance, S):
        gain = profit_of(instance, increment) - profit_before
        cost = sum(increment) - sum(S)
        density[increment] = gain / cost

    opening = f"The first wrong step is step {step_number}, from {S} to {T}"
    if T not in density:
        raise Mistake(f"{opening}, which is not a feasible increment.")
    densest = max(density, key=lambda increment: density[increment])
    if density[T] < density[densest] - TOLERANCE:
        raise Mistake(
            f"{opening}. Its density is {number(density[T])}, "
            f"but {densest} has density {number(density[densest])}."
        )


def _instance_cases() -> Iterator[tuple]:
    for instance in wide_instances():
        yield (instance,)


def _gain_first(instance: Instance) -> Verdict:
    """Passes if taking the increment with the largest gain can end below Greedy's guarantee."""

    @cache
    def p(S: Selection) -> float:
        return profit_of(instance, S)

    def increments(S: Selection) -> dict[Selection, float]:
        return {T: p(T) for T in inc(instance, S)}  # the largest profit has the largest gain

    least_from = worst_case(choices=increments, value=p)
    by_rule = least_from(instance.selection())
    return below("The rule's profit", by_rule, "the optimum", best_profit(instance), share=TIGHT / 2)


def _share_of_one_seminar(instance: Instance) -> tuple[float, float]:
    """Both sides of the claim that A2 earns at least the optimum divided by the number of seminars."""
    return best_single(instance), best_profit(instance) / len(instance.seminars)


CHECKERS: dict[str, Checker] = {
    "after drama": Prediction(
        compute=_after_drama,
        nudge="With Drama open, which seminar has the increment that gains the most per seat?",
        why="One seat in Poetry gains 9, and no other increment gains as much per seat.",
        seminars=examples.running().seminars,
    ),
    "increments": implementation(selection_cases, inc, accepts=same_selections),
    "greedy steps": implementation(selection_cases, greedy_steps, accepts=is_a_run, expecting=FOR_EXAMPLE),
    "best single": implementation(_instance_cases, best_single),
    "gain first": construction("instance", _gain_first),
    "low ratio": small_construction(partial(greedy_ratio_below, share=0.56), most_students=12),
    "share of one seminar": experiment(_share_of_one_seminar, varied_instances),
}
