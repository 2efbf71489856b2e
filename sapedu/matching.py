"""Lemma 1: the best assignment for a selection is a maximum-weight matching of seats and students."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import networkx as nx
from scipy.optimize import linear_sum_assignment

from .model import Assignment, Instance, Selection, SelectionLike
from .seating import best_seating

# A table of seats by students may have this many entries, or a few for each entry of the profit table.
MOST_WEIGHTS = 1_000_000
MOST_WEIGHTS_PER_PROFIT = 4


class Seat(NamedTuple):
    """The paper's vertex v(b, j): seat `number` of a seminar. Both count from 0."""

    seminar: int
    number: int


Matching = frozenset[tuple[Seat, int]]  # (seat, student) pairs


def seats(selection: Selection) -> list[Seat]:
    """V_S: the first S(b) seats of every seminar b."""
    open_seats = []
    for b, size in enumerate(selection):
        open_seats += [Seat(b, j) for j in range(size)]
    return open_seats


def all_seats(instance: Instance) -> list[Seat]:
    """V: every seat that some feasible selection uses."""
    n = len(instance.students)
    largest_sizes = tuple(allowed.largest(n) for allowed in instance.sizes)
    return seats(largest_sizes)


def best_matching(instance: Instance, chosen: Iterable[Seat]) -> Matching:
    """A maximum-weight matching of the chosen seats. It fills them all if there are enough students."""
    chosen = sorted(chosen)
    if _table_is_too_large(instance, len(chosen)):
        return _best_matching_by_paths(instance, chosen)
    seminars = [seat.seminar for seat in chosen]
    weights = instance.profits.T[seminars]  # a row per seat and a column per student
    rows, students = linear_sum_assignment(weights, maximize=True)
    filled_seats = [chosen[row] for row in rows]
    # A seminar's seats are identical. If its students take them in order, fewer edges cross in a drawing.
    placings = sorted((seminars[row], int(i)) for row, i in zip(rows, students))
    students_in_order = [i for _, i in placings]
    return frozenset(zip(filled_seats, students_in_order))


def _table_is_too_large(instance: Instance, seat_count: int) -> bool:
    """Whether a table of seats by students would take far more memory than a `Seating`."""
    n, m = instance.profits.shape
    entries_of_seating = m * max(n, m)  # it has tables of seminars by students, and of seminars by seminars
    return seat_count * n > max(MOST_WEIGHTS, MOST_WEIGHTS_PER_PROFIT * entries_of_seating)


def _best_matching_by_paths(instance: Instance, chosen: list[Seat]) -> Matching:
    """`best_matching` for a large class. The seats are filled one by one, along the paths of lesson 10."""
    seats_of: list[list[Seat]] = [[] for _ in instance.seminars]
    for seat in chosen:
        seats_of[seat.seminar].append(seat)
    seating = best_seating(instance, seat_counts=[len(its_seats) for its_seats in seats_of])
    # The seating fills the first seats of each seminar, which need not be the chosen ones.
    first_seats = seated(seating.assignment())
    return frozenset((seats_of[seat.seminar][seat.number], i) for seat, i in first_seats)


def weight(instance: Instance, matching: Matching) -> float:
    """The total weight of a matching's edges."""
    return math.fsum(instance.profits[i, seat.seminar] for seat, i in matching)


def best_weight(instance: Instance, chosen: Iterable[Seat]) -> float:
    """The partial matching function f: the weight of a best matching of the chosen seats."""
    return weight(instance, best_matching(instance, chosen))


def best_assignment(instance: Instance, selection: SelectionLike) -> Assignment:
    """The most profitable assignment that gives every seminar exactly its selected size.

    A small class is matched with its seats in one table. For a large class, the seats are filled one by one,
    so that the memory stays in proportion to the profit table.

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
    open_seats = seats(instance.selection(selection))
    return as_assignment(instance, best_matching(instance, open_seats))


def as_assignment(instance: Instance, matching: Matching) -> Assignment:
    """A matching as an assignment: each student goes to the seminar of their seat."""
    seminar_of = {i: seat.seminar for seat, i in matching}
    n = len(instance.students)
    return Assignment(instance, tuple(seminar_of.get(i) for i in range(n)))


def seated(assignment: Assignment) -> Matching:
    """An assignment as a matching: each seminar's students take its seats in order."""
    placings = sorted((b, i) for i, b in enumerate(assignment.seminar_of) if b is not None)
    students_in_order = [i for _, i in placings]
    return frozenset(zip(seats(assignment.selection), students_in_order))


def aligned(matching: Matching, before: Matching) -> Matching:
    """Reorder `matching` within seminars, so that whoever stays in a seminar keeps their seat of `before`."""
    filled_seats = {seat for seat, _ in matching}
    seminar_of = {i: seat.seminar for seat, i in matching}
    kept_seat_of = {}
    for seat, i in before:
        if seat in filled_seats and seminar_of.get(i) == seat.seminar:
            kept_seat_of[i] = seat
    # Both lists are ordered by seminar, so each of the other students gets a seat in their own seminar.
    other_seats = sorted(filled_seats - set(kept_seat_of.values()))
    other_students = [i for _, i in sorted(matching) if i not in kept_seat_of]
    new_edges = list(zip(other_seats, other_students))
    kept_edges = [(seat, i) for i, seat in kept_seat_of.items()]
    return frozenset(new_edges + kept_edges)


def components(first: Matching, second: Matching) -> list[Matching]:
    """The edges of two matchings laid over each other, split into paths, cycles and shared edges."""
    overlay = nx.Graph(list(first | second))
    parts = []
    for vertices in nx.connected_components(overlay):
        its_seats = [v for v in vertices if isinstance(v, Seat)]
        parts.append(frozenset(overlay.edges(its_seats)))  # each edge as (seat, student)
    return sorted(parts, key=min)


class Move(NamedTuple):
    """A student who changes seats. None stands for being unplaced."""

    student: int
    source: Seat | None
    target: Seat | None

    @property
    def way(self) -> tuple[int | None, int | None]:
        """The seminar that the student leaves, and the seminar that they join."""
        from_seminar = None if self.source is None else self.source.seminar
        to_seminar = None if self.target is None else self.target.seminar
        return from_seminar, to_seminar


def moves(old: Matching, now: Matching) -> list[Move]:
    """Who moves between two matchings, one alternating path after another.

    Along a path, each student leaves the seat that the next one takes.
    """
    old_seat_of = {i: seat for seat, i in old - now}
    taker_of = dict(now - old)  # each seat's new student, until that student's move is listed
    found = []

    def follow_path(seat: Seat | None) -> None:
        """List the move into this seat, then the move into the seat which that one frees, and so on."""
        while seat in taker_of:
            i = taker_of.pop(seat)
            old_seat = old_seat_of.get(i)
            found.append(Move(i, source=old_seat, target=seat))
            seat = old_seat

    # Some paths begin with a student who becomes unplaced.
    leavers = set(old_seat_of) - set(taker_of.values())
    for i in sorted(leavers):
        found.append(Move(i, source=old_seat_of[i], target=None))
        follow_path(old_seat_of[i])
    # The other paths begin at a seat that was empty.
    newly_filled = set(taker_of) - set(old_seat_of.values())
    for seat in sorted(newly_filled):
        follow_path(seat)
    # The remaining moves form cycles.
    while taker_of:
        follow_path(min(taker_of))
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

    Notes
    -----
    There is an edge for each seat and each student, so a class of thousands takes gigabytes.
    `best_assignment` finds a best matching without the graph.

    Examples
    --------
    >>> from sapedu import bipartite_graph, examples
    >>> graph = bipartite_graph(examples.running(), {"Poetry": 2})
    >>> len(graph), graph.edges["Ana", ("Poetry", 1)]
    (10, {'weight': 9.0})
    """
    open_seats = all_seats(instance) if selection is None else seats(instance.selection(selection))
    graph = nx.Graph()
    graph.add_nodes_from(instance.students, bipartite=1)
    for seat in open_seats:
        node = (instance.seminars[seat.seminar], seat.number + 1)
        graph.add_node(node, bipartite=0)
        profits = instance.profits[:, seat.seminar].tolist()
        edges = [(node, student, profit) for student, profit in zip(instance.students, profits)]
        graph.add_weighted_edges_from(edges)
    return graph
