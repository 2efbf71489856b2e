"""The exercises of lesson 4."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

import networkx as nx

from ..matching import Matching, Seat, all_seats
from ..proofs.submodularity import exchange
from .cases import running_profit, small_instances
from .checking import FOR_EXAMPLE, construction, implementation
from .counterexamples import Judgement, below, matching_weight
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
    """Whether no edge is lost, and each side is a matching of its own seats."""
    (m_x, m_y), (m_union, m_common, _, x, y) = got, case
    return Counter([*m_x, *m_y]) == Counter([*m_union, *m_common]) and all(
        len({v for edge in edges for v in edge}) == 2 * len(edges) and all(seat in side for seat, _ in edges)
        for edges, side in [(m_x, x), (m_y, y)]
    )


def _not_bipartite(edges: Sequence[tuple[Any, Any, float]], x: set, y: set) -> Judgement:
    graph, x, y = nx.Graph(), set(x), set(y)
    graph.add_weighted_edges_from(edges)
    if any(weight < 0 for *_, weight in edges):
        return False, "Keep the weights at least 0."

    def f(chosen: set) -> float:
        return matching_weight(graph.subgraph(chosen | (set(graph) - x - y)))

    return below(1, "f(X) + f(Y)", f(x) + f(y), "f(X ∪ Y) + f(X ∩ Y)", f(x | y) + f(x & y))


CHECKERS = {
    "slack": Prediction(
        lambda: running_profit(Robotics=4) + running_profit(Botany=2) - running_profit(Robotics=4, Botany=2),
        "Regroup the terms into the gain of Y alone and the gain of Y after X.",
        "Apart, X and Y both use Fay and Gus. Together, they must share them.",
        slips={-4: "Mind the order: the sets apart come first, and they earn more."},
    ),
    "deal": implementation(_overlays, _deal, _fairly_dealt, FOR_EXAMPLE),
    "not bipartite": construction("edges, X, Y", _not_bipartite),
}
