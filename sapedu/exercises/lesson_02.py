"""The exercises of lesson 2."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

import networkx as nx
import numpy as np

from .. import Instance, matching, paper
from .cases import running_profit, selections
from .checking import Checker, Judgement, construction, implementation
from .counterexamples import below, lifted, matching_weight, unlifted_profit, worst_case
from .predictions import Prediction


def _heaviest_first(instance: Instance, selection: Sequence[int]) -> Judgement:
    sizes, profits = instance.selection(selection), instance.profits

    def choices(pairs: frozenset) -> dict[frozenset, float]:
        placed, filled = {i for i, _ in pairs}, Counter(b for _, b in pairs)
        edges = ((i, b) for i, b in np.argwhere(profits).tolist() if i not in placed and filled[b] < sizes[b])
        return {pairs | {edge}: profits[edge] for edge in edges}

    least = worst_case(choices, lambda pairs: sum(profits[edge] for edge in pairs))(frozenset())
    return below(0.6, "The rule's profit", least, "p(S)", paper.profit_of(instance, sizes))


def _negative_matching(profits: Any, selection: Sequence[int]) -> Judgement:
    if isinstance(selection, Mapping):
        return False, "These seminars have no names, so give the selection as a list with a size per seminar."
    instance, lift = lifted(profits, [[k] for k in selection])
    S = instance.selection(selection)
    edges = [(v, i, {"weight": row[v.seminar]}) for v in matching.seats(S) for i, row in enumerate(profits)]
    best = matching_weight(nx.Graph(edges))
    return below(1, "p(S)", unlifted_profit(instance, lift, S), "the best matching's weight", best)


CHECKERS: dict[str, Checker] = {
    "two pairs": Prediction(
        lambda: running_profit(Robotics=2, Botany=2),
        "A student has at most one seat. If both seminars want the same student, try that student in each.",
        "Both seminars want Fay, and the total is larger when she sits in Botany.",
    ),
    "profit of a selection": implementation(selections, paper.profit_of),
    "heaviest first": construction("instance, selection", _heaviest_first),
    "negative matching": construction("profits, selection", _negative_matching),
}
