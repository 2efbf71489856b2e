"""The exercises of lesson 4."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations
from string import ascii_lowercase
from typing import Any

import networkx as nx

from .. import Instance
from ..matching import Matching, Seat, all_seats
from ..proofs.lemma_2 import exchange
from .cases import running_profit, small_instances
from .checking import FOR_EXAMPLE, Checker, Mistake, construction, implementation
from .counterexamples import below, matching_weight
from .predictions import Prediction
from .verdicts import Verdict


def _slack() -> float:
    """f(X) + f(Y) − f(X ∪ Y) − f(X ∩ Y), for seats in two different seminars, so that X ∩ Y is empty."""
    return running_profit(Robotics=4) + running_profit(Botany=2) - running_profit(Robotics=4, Botany=2)


def _overlays() -> Iterator[tuple]:
    """The arguments of the student's `deal`, for random sets of seats X and Y."""
    rng = random.Random(0)
    for instance in small_instances():
        x = _random_seats(instance, rng)
        y = _random_seats(instance, rng)
        record = exchange(instance, x, y)
        m_union = _with_seat_names(record.m_union)
        m_common = _with_seat_names(record.m_common)
        components = [_with_seat_names(component) for component in record.components]
        x_names = {_seat_name(seat) for seat in x}
        y_names = {_seat_name(seat) for seat in y}
        yield m_union, m_common, components, x_names, y_names


def _random_seats(instance: Instance, rng: random.Random) -> list[Seat]:
    return [seat for seat in all_seats(instance) if rng.random() < 0.6]


def _seat_name(seat: Seat) -> str:
    """The seats of the first seminar are a1, a2, and so on, and those of the second are b1, b2, and so on."""
    letter = ascii_lowercase[seat.seminar]
    return f"{letter}{seat.number + 1}"


def _with_seat_names(edges: Matching) -> set[tuple[str, int]]:
    return {(_seat_name(seat), i) for seat, i in edges}


def _deal(m_union: set, m_common: set, components: list[set], x: set, y: set) -> tuple[set, set]:
    """M_X and M_Y, as in the proof of Lemma 2.

    In a component with a seat of X − Y, the edges of `m_union` go to M_X and those of `m_common` to M_Y.
    In every other component it is the other way round.
    """
    only_in_x = x - y
    x_side: set = set()  # the edges of the components with a seat of X − Y
    for component in components:
        if any(seat in only_in_x for seat, _ in component):
            x_side |= component
    m_x = (m_union & x_side) | (m_common - x_side)
    m_y = (m_common & x_side) | (m_union - x_side)
    return m_x, m_y


def _fairly_dealt(got: Any, expected: Any, case: tuple) -> bool:
    """True if each side is a matching of its own seats, and no edge is lost. Otherwise raises a `Mistake`."""
    m_x, m_y = map(list, got)
    m_union, m_common, _, x, y = case
    copies_before = Counter([*m_union, *m_common])
    copies_after = Counter([*m_x, *m_y])
    for edge in copies_after:
        if edge not in copies_before:
            raise Mistake(f"{edge!r} is not an edge of either matching. Return two sets of their edges.")
    _require_a_matching("M_X", m_x, "X", x)
    _require_a_matching("M_Y", m_y, "Y", y)
    for edge in sorted(copies_before):
        if copies_after[edge] == 0:
            raise Mistake(f"The edge {edge} is lost: it is in neither M_X nor M_Y.")
        if copies_after[edge] < copies_before[edge]:
            raise Mistake(f"Both matchings use the edge {edge}, so both M_X and M_Y must get it.")
        if copies_after[edge] > copies_before[edge]:
            raise Mistake(f"Only one matching uses the edge {edge}, so only one of M_X and M_Y may get it.")
    return True


def _require_a_matching(name: str, edges: list[tuple[str, int]], side: str, seats: set[str]) -> None:
    edges = sorted(edges)
    for first, second in combinations(edges, 2):
        seat, student = first
        other_seat, other_student = second
        if student == other_student:
            raise Mistake(
                f"{name} is not a matching: it seats student {student} twice, by {first} and {second}."
            )
        if seat == other_seat:
            raise Mistake(f"{name} is not a matching: it fills seat {seat} twice, by {first} and {second}.")
    for seat, student in edges:
        if seat not in seats:
            raise Mistake(f"{name} has the edge {(seat, student)}, but seat {seat} is not in {side}.")


def _not_bipartite(edges: Sequence[tuple[Any, Any, float]], x: set, y: set) -> Verdict:
    """Passes if the inequality of Lemma 2 fails in this graph, which need not be bipartite."""
    x, y = set(x), set(y)
    graph = nx.Graph()
    graph.add_weighted_edges_from(edges)
    if any(weight < 0 for _, _, weight in edges):
        return Verdict(False, "Every weight must be at least 0.")
    students = set(graph) - x - y  # every vertex that is not a seat is always there to be matched

    def f(seats: set) -> float:
        return matching_weight(graph.subgraph(seats | students))

    return below("f(X) + f(Y)", f(x) + f(y), "f(X ∪ Y) + f(X ∩ Y)", f(x | y) + f(x & y))


CHECKERS: dict[str, Checker] = {
    "slack": Prediction(
        compute=_slack,
        nudge="Regroup the four terms into two gains: of adding Y to the empty set, and of adding Y to X.",
        why="Best matchings for X and for Y both use Fay and Gus, but one for X ∪ Y can use each only once.",
        slips={-4: "Check the order of your subtraction. By Lemma 2, the slack is never negative."},
    ),
    "deal": implementation(_overlays, _deal, accepts=_fairly_dealt, expecting=FOR_EXAMPLE),
    "not bipartite": construction("edges, X, Y", _not_bipartite),
}
