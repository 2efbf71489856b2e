"""The exercises of lesson 3."""

from functools import cache, partial
from itertools import pairwise
from typing import Any

from .. import Instance, examples
from .._support.wording import number
from ..paper import best_single, greedy_steps, inc, profit_of
from ..proofs.claims import TIGHT
from .cases import same_selections, selections, varied_instances, wide_instances
from .checking import FOR_EXAMPLE, Checker, Judgement, Mistake, construction, experiment, implementation
from .counterexamples import below, best_profit, ratio_below, small_instance, worst_case
from .predictions import Prediction


def _after_drama() -> str:
    instance = examples.running()
    before, after = greedy_steps(instance, {"Drama": 4})[:2]
    return next(name for name, old, new in zip(instance.seminars, before, after) if new > old)


def is_a_run(got: Any, _: Any, case: tuple) -> bool:
    """True if these are Greedy's steps from the start, with ties broken in any way. Else a `Mistake`."""
    (instance, start), steps = case, [tuple(int(k) if k == int(k) else k for k in step) for step in got]
    if steps[0] != start:
        raise Mistake(f"The list must begin with the start, {start}.")
    for i, (now, taken) in enumerate(pairwise(steps), 1):
        base = profit_of(instance, now)
        density = {t: (profit_of(instance, t) - base) / (sum(t) - sum(now)) for t in inc(instance, now)}
        step = f"The first wrong step is step {i}, from {now} to {taken}"
        if taken not in density:
            raise Mistake(f"{step}, which is not a feasible increment.")
        best = max(density, key=lambda t: density[t])
        if density[taken] < density[best] - 1e-9:
            mine, highest = number(density[taken]), number(density[best])
            raise Mistake(f"{step}. Its density is {mine}, but {best} has density {highest}.")
    if options := inc(instance, steps[-1]):
        raise Mistake(f"It stops at {steps[-1]}, where {options[0]} still fits. Go on even if the gain is 0.")
    return True


def _gain_first(instance: Instance) -> Judgement:
    profit = cache(partial(profit_of, instance))
    least = worst_case(lambda s: {t: profit(t) for t in inc(instance, s)}, profit)(instance.selection())
    return below(TIGHT / 2, "The rule's profit", least, "the optimum", best_profit(instance))


def _share_of_one_seminar(instance: Instance) -> tuple[float, float]:
    return best_single(instance), best_profit(instance) / len(instance.seminars)


CHECKERS: dict[str, Checker] = {
    "after drama": Prediction(
        _after_drama,
        "With Drama open, which seminar has the increment that gains the most per seat?",
        "One seat in Poetry gains 9, and no other increment gains as much per seat.",
        seminars=examples.running().seminars,
    ),
    "increments": implementation(selections, inc, same_selections),
    "greedy steps": implementation(selections, greedy_steps, is_a_run, FOR_EXAMPLE),
    "best single": implementation(lambda: ((instance,) for instance in wide_instances()), best_single),
    "gain first": construction("instance", _gain_first),
    "low ratio": small_instance(12, partial(ratio_below, 0.56)),
    "share of one seminar": experiment(_share_of_one_seminar, varied_instances),
}
