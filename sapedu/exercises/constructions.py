"""Exercises whose answer is an example or a counterexample."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from itertools import combinations
from typing import Any

import networkx as nx
import numpy as np
from scipy.optimize import linprog

from .. import proofs
from ..algorithms import greedy, seeded_greedy
from ..knapsack import SetFunction
from ..matching import best_assignment, seats
from ..model import Instance, Selection, SelectionLike, number
from ..optimum import exact
from ..plus import greedy_plus
from ..proofs.claims import TIGHT
from ..proofs.packing import subsets
from . import parts
from .checking import Checker, construction
from .ties import fewest_moves, unluckiest

Judgement = tuple[bool, str]


def _below(share: float, what: str, value: float, other: str, reference: float) -> Judgement:
    """Whether `value` is less than that share of `reference`."""
    told = f"{what} is {number(value)} and {other} is {number(reference)}."
    if value < share * reference - 1e-9 * abs(reference):
        return True, told
    return False, f"{told} The first must be below {'' if share == 1 else f'{share:.5g} times '}the second."


def _optimum(instance: Instance, place_everyone: bool = False, wanted_only: bool = False) -> float:
    solution = exact(instance, 10, place_everyone, wanted_only)
    if not solution.optimal:
        raise ValueError("its optimum could not be proven in 10 seconds. Try a smaller one.")
    return solution.assignment.profit


def _densest_first(f: SetFunction, costs: Mapping[Any, float], budget: float) -> Callable[[frozenset], float]:
    """The least value that adding the densest item that fits can lead to, from a set of items."""

    def choices(items: frozenset) -> dict[frozenset, float]:
        room = budget - sum(costs[a] for a in items)
        fitting = (a for a in costs if a not in items and costs[a] <= room)
        return {
            items | {a}: (f(items | {a}) - f(items)) / costs[a] if costs[a] else math.inf for a in fitting
        }

    return unluckiest(choices, f)


def _knapsack_trap(items: Sequence[tuple[float, float]], budget: float) -> Judgement:
    if len(items) > 15 or any(value < 0 or cost <= 0 for value, cost in items):
        return False, "Give at most 15 items, with values of at least 0 and costs above 0."

    def value(chosen: frozenset) -> float:
        return sum(items[k][0] for k in chosen)

    costs = {k: cost for k, (_, cost) in enumerate(items)}
    best = max(value(x) for x in subsets(list(costs)) if sum(costs[k] for k in x) <= budget)
    return _below(
        0.1, "The rule's value", _densest_first(value, costs, budget)(frozenset()), "the optimum", best
    )


def _left_out(instance: Instance) -> Judgement:
    full = _optimum(instance, place_everyone=True)
    return _below(1, "The best profit with everyone placed", full, "the optimum", _optimum(instance))


def _heaviest_first(instance: Instance, selection: SelectionLike) -> Judgement:
    sizes, profits = instance.selection(selection), instance.profits

    def choices(pairs: frozenset) -> dict[frozenset, float]:
        placed, filled = {i for i, _ in pairs}, Counter(b for _, b in pairs)
        edges = ((i, b) for i, b in np.argwhere(profits).tolist() if i not in placed and filled[b] < sizes[b])
        return {pairs | {edge}: profits[edge] for edge in edges}

    least = unluckiest(choices, lambda pairs: sum(profits[edge] for edge in pairs))(frozenset())
    return _below(0.6, "The rule's profit", least, "p(S)", best_assignment(instance, sizes).profit)


def _shifted(profits: Any, sizes: Any) -> tuple[Instance, float]:
    """Profits lifted by a constant until none is negative. That adds the constant to every density."""
    lift = -min(0.0, float(np.min(profits)))
    return Instance(np.add(profits, lift), sizes), lift


def _true_profit(instance: Instance, lift: float, selection: Selection) -> float:
    return best_assignment(instance, selection).profit - lift * sum(selection)


def _negative_matching(profits: Any, selection: Sequence[int]) -> Judgement:
    instance, lift = _shifted(profits, [[k] for k in selection])
    chosen = instance.selection(selection)
    graph = nx.Graph(
        (v, i, {"weight": row[v.seminar]}) for v in seats(chosen) for i, row in enumerate(profits)
    )
    return _below(
        1, "p(S)", _true_profit(instance, lift, chosen), "the best matching's weight", _matched(graph)
    )


def _matched(graph: nx.Graph) -> float:
    return sum(graph.edges[edge]["weight"] for edge in nx.max_weight_matching(graph))


def _negative_greedy(profits: Any, sizes: Any) -> Judgement:
    instance, lift = _shifted(profits, sizes)
    n = len(instance.students)
    singles = (_true_profit(instance, lift, s) for s in parts.seeds(instance, 1))
    result = max(_true_profit(instance, lift, greedy(instance).a1.selection), *singles)
    # Staying unplaced is lifted too, as one more seminar with room for all.
    with_home = Instance(np.c_[instance.profits, [lift] * n], [*instance.sizes, range(n + 1)])
    return _below(TIGHT / 2, "Greedy's profit", result, "the optimum", _optimum(with_home) - lift * n)


def _gain_first(instance: Instance) -> Judgement:
    profit = cache(partial(parts.profit_of, instance))
    least = unluckiest(lambda s: {t: profit(t) for t in parts.inc(instance, s)}, profit)(instance.selection())
    return _below(TIGHT / 2, "The rule's profit", least, "the optimum", _optimum(instance))


def _with_at_most(students: int, judge: Callable[[Instance], Judgement]) -> Checker:
    def limited(instance: Instance) -> Judgement:
        if len(instance.students) > students:
            return False, f"That is {len(instance.students)} students, and the limit is {students}."
        return judge(instance)

    return construction("instance", limited)


def _ratio_below(share: float, instance: Instance) -> Judgement:
    return _below(
        share, "Greedy's profit", greedy(instance).assignment.profit, "the optimum", _optimum(instance)
    )


def _passed_by(instance: Instance) -> Judgement:
    plain, plus = greedy(instance).assignment.profit, greedy_plus(instance).profit
    return _below(1, "Greedy's profit", plain, "that of greedy_plus", plus)


def _not_bipartite(edges: Sequence[tuple[Any, Any, float]], x: set, y: set) -> Judgement:
    graph, x, y = nx.Graph(), set(x), set(y)
    graph.add_weighted_edges_from(edges)
    if any(weight < 0 for *_, weight in edges):
        return False, "Keep the weights at least 0."
    f_x, f_y, f_union, f_common = (
        _matched(graph.subgraph(chosen | (set(graph) - x - y))) for chosen in (x, y, x | y, x & y)
    )
    return _below(1, "f(X) + f(Y)", f_x + f_y, "f(X ∪ Y) + f(X ∩ Y)", f_union + f_common)


def _not_submodular(f: SetFunction, costs: Mapping[Any, float], budget: float) -> Judgement:
    if f(frozenset()) is None:
        return False, "f returned None. Is a `return` missing?"
    record = proofs.theorem2(f, costs, budget)
    if not record.claims()[0].holds:
        return False, "f must be monotone and never negative."
    completed = _densest_first(record.f, costs, budget)
    least = max(completed(t[0].items) if len(t[0].items) == 3 else t[0].value for t in record.trails)
    return _below(TIGHT, "The algorithm's value", least, "the optimum", record.optimum)


def _negative_factor(instance: Instance, t: SelectionLike) -> Judgement:
    record = proofs.lemma5(instance, t)
    profit, printed = max(
        zip(record.profits, record.promises(clipped=False)), key=lambda pair: pair[1] - 2 * pair[0]
    )
    return _below(0.5, "At the worst step the profit", profit, "the unclipped promise", printed)


def _one_is_not_enough(instance: Instance) -> Judgement:
    one, two = (seeded_greedy(instance, depth).profit for depth in (1, 2))
    passed, told = _below(1, "The best profit at depth 1", one, "that at depth 2", two)
    if not passed and one < _optimum(instance) - instance.tolerance:
        told += (
            " Depth 1 does miss the optimum, which is all that older copies of lesson 7 ask for."
            " But to show that one seminar is not enough, a second must help."
        )
    return passed, told


def _missing_dummies(sets: Sequence[set], k: int) -> Judgement:
    record = proofs.theorem1(sets, k)
    n, cover = len(record.elements), record.best_cover
    return _below(
        1,
        "The number of dummies",
        n * (k - 1),
        "the number of fillers needed",
        n * len(cover) - len(record.covered(cover)),
    )


def _useful_filler(instance: Instance) -> Judgement:
    wanted = _optimum(instance, wanted_only=True)
    return _below(0.5, "The best profit with wanted seminars only", wanted, "the optimum", _optimum(instance))


def _long_path(instance: Instance, selection: SelectionLike, seminar: str) -> Judgement:
    path = proofs.one_more_seat(instance, selection, seminar)
    moved = fewest_moves(instance, path.before.selection, path.after.selection)
    told = f"The number of placed students who must change seminar is {moved}, and the aim is at least 3."
    tie = " A longer path ties with that, but nothing forces it." * (moved < 3 <= len(path.path) - 1)
    return moved >= 3, told + tie


def _lasting_gap(instance: Instance) -> Judgement:
    """The lowest bound is a linear program: in the values, and in a gain per seminar that no group beats."""
    n, m = instance.profits.shape
    if m != 2:
        return False, f"It must have two seminars, not {m}."
    groups = [
        (b, list(g)) for b in range(m) for k in instance.sizes[b].up_to(n) for g in combinations(range(n), k)
    ]
    rows = np.zeros((len(groups), n + m))
    for row, (b, group) in zip(rows, groups):
        row[[*group, n + b]] = 1
    scale = instance.profits.max(initial=0) or 1
    earned = np.array([instance.profits[group, b].sum() for b, group in groups]) / scale
    lowest = linprog(np.ones(n + m), -rows, -earned).fun * scale
    return _below(0.8, "The optimum", _optimum(instance), "the lowest bound that any values give", lowest)


CHECKERS: dict[str, Checker] = {
    "knapsack trap": construction("items, budget", _knapsack_trap),
    "left out": construction("instance", _left_out),
    "heaviest first": construction("instance, selection", _heaviest_first),
    "negative matching": construction("profits, selection", _negative_matching),
    "gain first": construction("instance", _gain_first),
    "low ratio": _with_at_most(12, partial(_ratio_below, 0.56)),
    "lower ratio": _with_at_most(15, partial(_ratio_below, 343 / 713)),
    "passed by": _with_at_most(5, _passed_by),
    "not bipartite": construction("edges, X, Y", _not_bipartite),
    "not submodular": construction("f, costs, budget", _not_submodular),
    "negative factor": construction("instance, T", _negative_factor),
    "negative profits": construction("profits, sizes", _negative_greedy),
    "one is not enough": construction("instance", _one_is_not_enough),
    "missing dummies": construction("sets, k", _missing_dummies),
    "useful filler": construction("instance", _useful_filler),
    "lasting gap": _with_at_most(10, _lasting_gap),
    "long path": construction("instance, selection, seminar", _long_path),
}
