"""Judging a counterexample, in a way that does not depend on the order in which its parts are listed."""

import math
from collections.abc import Callable, Hashable, Mapping
from typing import Any, NamedTuple, TypeVar

import networkx as nx
import numpy as np

from .. import Instance, exact, greedy, paper
from .._support.wording import number
from ..knapsack import SetFunction
from ..model import Selection
from .checking import TOLERANCE, Checker, construction
from .verdicts import Verdict

State = TypeVar("State", bound=Hashable)

MOST_STATES = 50_000  # after this many, the remaining ties go to the first choice
TIE = 1e-12  # a score ties with the highest if it falls short by at most this share
SECONDS_TO_PROVE = 10  # for an optimum


def below(name: str, value: float, reference_name: str, reference: float, share: float = 1) -> Verdict:
    """Passes if `value` is less than that share of `reference`. The verdict gives both, by their names."""
    comparison = f"{name} is {number(value)} and {reference_name} is {number(reference)}."
    if value < share * reference - TOLERANCE * abs(reference):
        return Verdict(True, comparison)
    times = "" if share == 1 else f"{share:.5g} times "
    return Verdict(False, f"{comparison} The first must be below {times}the second.")


def small_construction(judge: Callable[[Instance], Verdict], most_students: int) -> Checker:
    """A `construction` whose answer is an instance with at most this many students."""

    def judge_if_small(instance: Instance) -> Verdict:
        n = len(instance.students)
        if n > most_students:
            return Verdict(False, f"That is {n} students, and the limit is {most_students}.")
        return judge(instance)

    return construction("instance", judge_if_small)


def best_profit(instance: Instance, place_everyone: bool = False, wanted_only: bool = False) -> float:
    """The optimum, if it can be proven while a student waits."""
    solution = exact(
        instance, time_limit=SECONDS_TO_PROVE, place_everyone=place_everyone, wanted_only=wanted_only
    )
    if not solution.optimal:
        # These words end the verdict's sentence "The answer could not be used".
        raise ValueError(f"its optimum could not be proven in {SECONDS_TO_PROVE} seconds. Try a smaller one.")
    return solution.assignment.profit


def greedy_ratio_below(instance: Instance, share: float) -> Verdict:
    """Passes if Greedy earns less than that share of the optimum."""
    profit = greedy(instance).assignment.profit
    return below("Greedy's profit", profit, "the optimum", best_profit(instance), share=share)


def worst_case(
    choices: Callable[[State], Mapping[State, float]], value: Callable[[State], float]
) -> Callable[[State], float]:
    """A function that gives the least that a greedy rule can end with from a state, however it breaks ties.

    `choices(state)` gives each next state a score. The rule takes one with the highest score, until there
    is no next state. `value(state)` is what the rule has if it ends there.
    """
    least_from: dict[State, float] = {}

    def least(state: State) -> float:
        if state in least_from:
            return least_from[state]
        outcomes = []
        for next_state in _tied_for_highest(choices(state)):
            outcomes.append(least(next_state))
            if len(least_from) >= MOST_STATES:
                break
        least_from[state] = min(outcomes) if outcomes else value(state)
        return least_from[state]

    return least


def _tied_for_highest(scores: Mapping[State, float]) -> list[State]:
    highest = max(scores.values(), default=0.0)
    threshold = highest - TIE * abs(highest)
    # If the highest score is infinite, the threshold is not a number, and only the equality can hold.
    return [state for state, score in scores.items() if score == highest or score >= threshold]


def densest_first(f: SetFunction, costs: Mapping[Any, float], budget: float) -> Callable[[frozenset], float]:
    """The `worst_case`, from a set of items, of the rule that keeps adding the densest item that fits."""

    def densities(items: frozenset) -> dict[frozenset, float]:
        remaining_budget = budget - sum(costs[item] for item in items)
        density = {}
        for item, cost in costs.items():
            if item not in items and cost <= remaining_budget:
                larger = items | {item}
                gain = f(larger) - f(items)
                density[larger] = gain / cost if cost else math.inf
        return density

    return worst_case(choices=densities, value=f)


def matching_weight(graph: nx.Graph) -> float:
    """The weight of a best matching in any graph, with weights of any sign."""
    return sum(graph.edges[edge]["weight"] for edge in nx.max_weight_matching(graph))


class Lifted(NamedTuple):
    """An instance whose profits are all higher by `lift` than some original ones, which may be negative.

    Lifting adds the same amount to every density, so Greedy takes the steps that it would have taken.
    """

    instance: Instance
    lift: float

    def original_profit(self, selection: Selection) -> float:
        """p(S) at the original profits."""
        return paper.profit_of(self.instance, selection) - self.lift * sum(selection)


def lift_profits(profits: Any, sizes: Any) -> Lifted:
    """Add a constant to the profits so that none is negative, since an `Instance` allows no others."""
    lowest = min(0.0, float(np.min(profits)))
    lift = -lowest
    return Lifted(Instance(np.add(profits, lift), sizes), lift)
