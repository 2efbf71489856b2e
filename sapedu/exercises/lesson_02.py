"""The exercises of lesson 2."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

import networkx as nx
import numpy as np

from .. import Instance, matching, paper
from .cases import running_profit, selection_cases
from .checking import Checker, construction, implementation
from .counterexamples import below, lift_profits, matching_weight, worst_case
from .predictions import Prediction
from .verdicts import Verdict


def _heaviest_first(instance: Instance, selection: Sequence[int]) -> Verdict:
    """Passes if always taking the heaviest edge that is still free can end far below p(S)."""
    S = instance.selection(selection)
    profits = instance.profits
    positive_edges = np.argwhere(profits > 0).tolist()

    def with_one_more_edge(edges: frozenset) -> dict[frozenset, float]:
        """Each way to add an edge (student, seminar), with the weight of that edge."""
        placed = {i for i, _ in edges}
        filled_seats = Counter(b for _, b in edges)
        weight = {}
        for i, b in positive_edges:
            if i not in placed and filled_seats[b] < S[b]:
                weight[edges | {(i, b)}] = profits[i, b]
        return weight

    def total_weight(edges: frozenset) -> float:
        return sum(profits[i, b] for i, b in edges)

    least_from = worst_case(choices=with_one_more_edge, value=total_weight)
    by_rule = least_from(frozenset())
    return below("The rule's profit", by_rule, "p(S)", paper.profit_of(instance, S), share=0.6)


def _negative_matching(profits: Any, selection: Sequence[int]) -> Verdict:
    """Passes if a best matching, which may leave seats empty, weighs more than p(S), which fills them all."""
    if isinstance(selection, Mapping):
        return Verdict(
            False, "These seminars have no names, so give the selection as a list with a size per seminar."
        )
    lifted = lift_profits(profits, sizes=[[k] for k in selection])
    S = lifted.instance.selection(selection)
    graph = nx.Graph()
    for seat in matching.seats(S):
        for i, row in enumerate(profits):
            graph.add_edge(seat, i, weight=row[seat.seminar])
    best_weight = matching_weight(graph)
    return below("p(S)", lifted.original_profit(S), "the best matching's weight", best_weight)


CHECKERS: dict[str, Checker] = {
    "two pairs": Prediction(
        compute=lambda: running_profit(Robotics=2, Botany=2),
        nudge=(
            "A student has at most one seat. "
            "If both seminars want the same student, try that student in each."
        ),
        why="Both seminars want Fay, and the total is larger when she sits in Botany.",
    ),
    "profit of a selection": implementation(selection_cases, paper.profit_of),
    "heaviest first": construction("instance, selection", _heaviest_first),
    "negative matching": construction("profits, selection", _negative_matching),
}
