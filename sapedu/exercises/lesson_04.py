"""The exercises of lesson 4."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Any

import networkx as nx

from ..matching import Matching, Seat, all_seats
from ..proofs.lemma_2 import exchange
from .cases import running_profit, small_instances
from .checking import FOR_EXAMPLE, Checker, Judgement, Mistake, construction, implementation
from .counterexamples import below, matching_weight
from .predictions import Prediction


def _overlays() -> Iterator[tuple]:
    """The arguments of the student's `deal`, with seats called a1, a2, b1, and so on."""

    def name(seat: Seat) -> str:
        return f"{'abc'[seat.seminar]}{seat.number + 1}"

    def plain(edges: Matching) -> set[tuple[str, int]]:
        return {(name(seat), i) for seat, i in edges}

    rng = random.Random(0)
    for instance in small_instances():
        x, y = ([seat for seat in all_seats(instance) if rng.random() < 0.6] for _ in "XY")
        record = exchange(instance, x, y)
        components = [plain(part) for part in record.components]
        yield plain(record.m_union), plain(record.m_common), components, set(map(name, x)), set(map(name, y))


def _deal(m_union: set, m_common: set, components: list[set], x: set, y: set) -> tuple[set, set]:
    swapped = set().union(*(part for part in components if any(seat in x - y for seat, _ in part)))
    return (m_union & swapped) | (m_common - swapped), (m_common & swapped) | (m_union - swapped)


def _fairly_dealt(got: Any, _: Any, case: tuple) -> bool:
    """True if each side is a matching of its own seats, and no edge is lost. Else a `Mistake`."""
    m_x, m_y = map(list, got)
    m_union, m_common, _, x, y = case
    given = Counter([*m_union, *m_common])
    dealt = Counter([*m_x, *m_y])
    for edge in dealt:
        if edge not in given:
            raise Mistake(f"{edge!r} is not an edge of either matching. Return two sets of their edges.")
    _require_a_matching("M_X", m_x, "X", x)
    _require_a_matching("M_Y", m_y, "Y", y)
    for edge in sorted(given):
        if dealt[edge] == 0:
            raise Mistake(f"The edge {edge} is lost: it is in neither M_X nor M_Y.")
        if dealt[edge] < given[edge]:
            raise Mistake(f"Both matchings use the edge {edge}, so both M_X and M_Y must get it.")
        if dealt[edge] > given[edge]:
            raise Mistake(f"Only one matching uses the edge {edge}, so only one of M_X and M_Y may get it.")
    return True


def _require_a_matching(name: str, edges: list[tuple[str, int]], side: str, seats: set[str]) -> None:
    edges = sorted(edges)
    for first, second in combinations(edges, 2):
        if first[1] == second[1]:
            raise Mistake(
                f"{name} is not a matching: it seats student {first[1]} twice, by {first} and {second}."
            )
        if first[0] == second[0]:
            raise Mistake(
                f"{name} is not a matching: it fills seat {first[0]} twice, by {first} and {second}."
            )
    for seat, student in edges:
        if seat not in seats:
            raise Mistake(f"{name} has the edge {(seat, student)}, but seat {seat} is not in {side}.")


def _not_bipartite(edges: Sequence[tuple[Any, Any, float]], x: set, y: set) -> Judgement:
    graph, x, y = nx.Graph(), set(x), set(y)
    graph.add_weighted_edges_from(edges)
    if any(weight < 0 for *_, weight in edges):
        return False, "Every weight must be at least 0."

    def f(chosen: set) -> float:
        return matching_weight(graph.subgraph(chosen | (set(graph) - x - y)))

    return below(1, "f(X) + f(Y)", f(x) + f(y), "f(X ∪ Y) + f(X ∩ Y)", f(x | y) + f(x & y))


CHECKERS: dict[str, Checker] = {
    "slack": Prediction(
        lambda: running_profit(Robotics=4) + running_profit(Botany=2) - running_profit(Robotics=4, Botany=2),
        "Regroup the four terms into two gains: of adding Y to the empty set, and of adding Y to X.",
        "Best matchings for X and for Y both use Fay and Gus, but one for X ∪ Y can use each only once.",
        slips={-4: "Check the order of your subtraction. By Lemma 2, the slack is never negative."},
    ),
    "deal": implementation(_overlays, _deal, _fairly_dealt, FOR_EXAMPLE),
    "not bipartite": construction("edges, X, Y", _not_bipartite),
}
