"""Lemma 1: the best assignment for a selection is a maximum-weight matching of seats and students."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import networkx as nx
from scipy.optimize import linear_sum_assignment

from .model import Assignment, Instance, Selection, SelectionLike


class Seat(NamedTuple):
    """The paper's vertex v(b, j): seat `number` of a seminar. Both count from 0."""

    seminar: int
    number: int


Matching = frozenset[tuple[Seat, int]]  # (seat, student) pairs


def seats(selection: Selection) -> list[Seat]:
    """V_S: the first S(b) seats of every seminar b."""
    return [Seat(b, j) for b, size in enumerate(selection) for j in range(size)]


def all_seats(instance: Instance) -> list[Seat]:
    """V: every seat that some feasible selection uses."""
    return seats(tuple(allowed.largest(len(instance.students)) for allowed in instance.sizes))


def best_matching(instance: Instance, chosen: Iterable[Seat]) -> Matching:
    """A maximum-weight matching of the chosen seats. It fills them all if there are enough students."""
    chosen = sorted(chosen)
    weights = instance.profits.T[[seat.seminar for seat in chosen]]
    rows, students = linear_sum_assignment(weights, maximize=True)
    in_order = sorted((chosen[row].seminar, int(i)) for row, i in zip(rows, students))  # fewer crossings
    return frozenset((chosen[row], i) for row, (_, i) in zip(rows, in_order))


def weight(instance: Instance, matching: Matching) -> float:
    """The total weight of a matching's edges."""
    return math.fsum(instance.profits[i, seat.seminar] for seat, i in matching)


def best_weight(instance: Instance, chosen: Iterable[Seat]) -> float:
    """The partial matching function f: the weight of a best matching of the chosen seats."""
    return weight(instance, best_matching(instance, chosen))


def best_assignment(instance: Instance, selection: SelectionLike) -> Assignment:
    """The most profitable assignment that gives every seminar exactly its selected size.

    It builds a students × seats matrix.

    Parameters
    ----------
    selection
        A size per seminar, or a mapping or Series from seminar names to sizes.

    Returns
    -------
    Assignment
        Its profit is p(S).

    Raises
    ------
    ValueError
        If the selection is not feasible.

    Examples
    --------
    >>> from sapedu import best_assignment, examples
    >>> best_assignment(examples.running(), {"Poetry": 2, "Robotics": 2})
    <Assignment: 2 in Poetry, 2 in Robotics; profit 32>

    References
    ----------
    Bar-Noy and Rabanca (2016), Lemma 1. Lesson 2.
    """
    return as_assignment(instance, best_matching(instance, seats(instance.selection(selection))))


def as_assignment(instance: Instance, matching: Matching) -> Assignment:
    """A matching as an assignment: each student goes to the seminar of their seat."""
    seminar_of = {i: seat.seminar for seat, i in matching}
    return Assignment(instance, tuple(seminar_of.get(i) for i in range(len(instance.students))))


def seated(assignment: Assignment) -> Matching:
    """An assignment as a matching: each seminar's students take its seats in order."""
    placed = sorted((b, i) for i, b in enumerate(assignment.seminar_of) if b is not None)
    return frozenset(zip(seats(assignment.selection), (i for _, i in placed)))


def aligned(matching: Matching, before: Matching) -> Matching:
    """Reorder within seminars, so that whoever stays in a seminar keeps the seat they had `before`."""
    filled = {seat for seat, _ in matching}
    seminar_of = {i: seat.seminar for seat, i in matching}
    kept = {i: seat for seat, i in before if seat in filled and seminar_of.get(i) == seat.seminar}
    newcomers = [i for _, i in sorted(matching) if i not in kept]
    taken = zip(sorted(filled - set(kept.values())), newcomers)
    return frozenset([*taken, *((seat, i) for i, seat in kept.items())])


def components(first: Matching, second: Matching) -> list[Matching]:
    """The edges of two matchings laid over each other, split into paths, cycles and shared edges."""
    graph = nx.Graph(list(first | second))
    parts = [
        frozenset((v, i) for v in vertices if isinstance(v, Seat) for i in graph[v])
        for vertices in nx.connected_components(graph)
    ]
    return sorted(parts, key=min)


class Move(NamedTuple):
    """A student who changes seats. None stands for being unplaced."""

    student: int
    source: Seat | None
    target: Seat | None

    @property
    def way(self) -> tuple[int | None, int | None]:
        """From which seminar to which."""
        return self.source.seminar if self.source else None, self.target.seminar if self.target else None


def moves(old: Matching, now: Matching) -> list[Move]:
    """Who moves between two matchings, one alternating path after another.

    Along a path, each student leaves the seat that the next one takes.
    """
    source = {i: seat for seat, i in old - now}
    taker = dict(now - old)
    leavers = sorted(set(source) - set(taker.values()))
    found = []

    def follow(seat: Seat | None) -> None:
        while seat in taker:
            i = taker.pop(seat)
            found.append(Move(i, source.get(i), seat))
            seat = source.get(i)

    for i in leavers:
        found.append(Move(i, source[i], None))
        follow(source[i])
    for seat in sorted(set(taker) - set(source.values())):  # the seats that were empty
        follow(seat)
    while taker:  # what is left are cycles
        follow(min(taker))
    return found


def bipartite_graph(instance: Instance, selection: SelectionLike | None = None) -> nx.Graph:
    """The bipartite representation of an instance, or of one selection, as a networkx graph.

    Parameters
    ----------
    selection
        A size per seminar, or a mapping or Series from seminar names to sizes. By default, each
        seminar has the largest size that the class can fill.

    Returns
    -------
    Graph
        A student's node is the name; a seat's node is (seminar name, 1), (seminar name, 2), and so on.
        Nodes have the attribute `bipartite` (0 for seats, 1 for students), and edges have `weight`.

    Examples
    --------
    >>> from sapedu import bipartite_graph, examples
    >>> graph = bipartite_graph(examples.running(), {"Poetry": 2})
    >>> len(graph), graph.edges["Ana", ("Poetry", 1)]
    (10, {'weight': 9.0})
    """
    graph = nx.Graph()
    graph.add_nodes_from(instance.students, bipartite=1)
    for b, j in all_seats(instance) if selection is None else seats(instance.selection(selection)):
        node = (instance.seminars[b], j + 1)
        graph.add_node(node, bipartite=0)
        profits = instance.profits[:, b].tolist()
        graph.add_weighted_edges_from((node, name, p) for name, p in zip(instance.students, profits))
    return graph
