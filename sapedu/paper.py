"""The paper's algorithms, as it states them. Read this file first.

Names and numbers are those of Bar-Noy and Rabanca, *Tight Approximation Bounds for the Seminar Assignment
Problem* (2016). A selection S is a tuple with a size per seminar, so its cost c(S) is `sum(S)`.

Every profit here takes a fresh matching, so this code is for reading and for small instances. The functions
`sapedu.greedy` and `sapedu.seeded_greedy` are tested to make the same choices, and are far faster. Ties,
which the paper leaves open, go to the first seminar and then to the smallest size.
"""

import math
from collections.abc import Sequence

from scipy.optimize import linear_sum_assignment

from .model import Assignment, Instance, Selection, SelectionLike, whole_number

__all__ = ["best_single", "greedy", "greedy_steps", "inc", "profit_of", "seeded_greedy", "seeds"]


def best_placing(instance: Instance, S: Selection) -> dict[int, int]:
    """[Definition 2] The seminar of each student in a maximum-weight matching of S's seats."""
    seats = []  # V_S, with each seat written as its seminar
    for b, size in enumerate(S):
        seats += [b] * size
    students, their_seats = linear_sum_assignment(instance.profits[:, seats], maximize=True)
    return {i: seats[seat] for i, seat in zip(students, their_seats)}


def profit_of(instance: Instance, selection: SelectionLike) -> float:
    """[Lemma 1] p(S), the best profit with exactly these sizes, is the weight of a best matching.

    Examples
    --------
    >>> from sapedu import examples, paper
    >>> paper.profit_of(examples.running(), (2, 2, 0, 0))
    32.0
    """
    placing = best_placing(instance, instance.selection(selection))
    return math.fsum(instance.profits[i, b] for i, b in placing.items())


def raised(S: Selection, b: int, k: int) -> Selection:
    """[Definition 5] S ⊕ (b, k): seminar b is raised to size k, unless it is that large already."""
    sizes = list(S)
    sizes[b] = max(S[b], k)
    return tuple(sizes)


def inc(instance: Instance, selection: SelectionLike) -> list[Selection]:
    """[Section 4] inc(S): the feasible selections that raise one seminar of S, by seminar and then by size.

    Examples
    --------
    >>> from sapedu import examples, paper
    >>> paper.inc(examples.running(), (2, 2, 0, 2))
    [(3, 2, 0, 2), (2, 4, 0, 2), (2, 2, 0, 3)]
    """
    S = instance.selection(selection)
    unplaced = len(instance.students) - sum(S)
    increments = []
    for b, allowed in enumerate(instance.sizes):
        for k in allowed.up_to(S[b] + unplaced):
            if k > S[b]:
                increments.append(raised(S, b, k))
    return increments


def greedy_steps(instance: Instance, start: SelectionLike | None) -> list[Selection]:
    """[Greedy, steps 1 to 3] The selections S_0, S_1, ... Each is the densest increment of the one before.

    Examples
    --------
    >>> from sapedu import examples, paper
    >>> paper.greedy_steps(examples.running(), (2, 2, 0, 2))
    [(2, 2, 0, 2), (2, 2, 0, 3), (3, 2, 0, 3)]
    """
    S = instance.selection(start)
    steps = [S]
    options = inc(instance, S)
    while options:
        profit = profit_of(instance, S)
        densities = []
        for T in options:
            gain = profit_of(instance, T) - profit
            cost = sum(T) - sum(S)
            densities.append(gain / cost)
        S = options[first_best(instance, densities)]
        steps.append(S)
        options = inc(instance, S)
    return steps


def single_seminar(instance: Instance, start: Selection) -> Selection:
    """[Greedy, step 5] The most profitable selection of one seminar, among those closed in `start`."""
    empty = instance.selection()
    options = [empty]
    for b, allowed in enumerate(instance.sizes):
        if start[b] == 0:
            options += [raised(empty, b, k) for k in allowed.up_to(len(instance.students)) if k > 0]
    return most_profitable(instance, options)


def best_single(instance: Instance) -> float:
    """[Greedy, step 5] The profit of A2, the best single seminar, when Greedy starts from nothing.

    Examples
    --------
    >>> from sapedu import examples, paper
    >>> paper.best_single(examples.spoiler(8))
    8.0
    """
    empty = instance.selection()
    return profit_of(instance, single_seminar(instance, empty))


def greedy(instance: Instance, start: SelectionLike | None = None) -> Assignment:
    """[Greedy; Theorem 4] The better of A1 and A2. From nothing, it earns at least ½(1 - 1/e) × p(OPT).

    Examples
    --------
    >>> from sapedu import examples, paper
    >>> paper.greedy(examples.running())
    <Assignment: 3 in Poetry, 2 in Robotics, 3 in Botany; profit 53>
    """
    steps = greedy_steps(instance, start)
    a1_sizes = steps[-1]  # step 4
    a2_sizes = single_seminar(instance, steps[0])  # step 5
    winner = most_profitable(instance, [a1_sizes, a2_sizes])  # step 6
    placing = best_placing(instance, winner)
    seminar_of = [placing.get(i) for i in range(len(instance.students))]  # None if unplaced
    return Assignment(instance, tuple(seminar_of))


def seeds(instance: Instance, depth: int) -> list[Selection]:
    """[Section 5] The feasible selections that open at most `depth` seminars, sorted.

    For a depth of 3, one of them is the seed S* of Theorem 5.

    Examples
    --------
    >>> from sapedu import examples, paper
    >>> paper.seeds(examples.spoiler(8), 2)
    [(0, 0), (0, 8), (1, 0)]
    """
    depth = whole_number(depth, "depth")
    found = [instance.selection()]  # the empty seed
    for b, allowed in enumerate(instance.sizes):
        extendable = [S for S in found if len(opened(S)) < depth]
        for S in extendable:
            unplaced = len(instance.students) - sum(S)
            found += [raised(S, b, k) for k in allowed.up_to(unplaced) if k > 0]
    return sorted(found)


def seeded_greedy(instance: Instance, depth: int = 3) -> Assignment:
    """[Theorem 5; Corollary 1] The best run of Greedy from any seed. It earns at least (1 - 1/e) × p(OPT).

    The paper proves that for a `depth` of 3, and lesson 7 for 2.

    Examples
    --------
    >>> from sapedu import examples, paper
    >>> paper.seeded_greedy(examples.running())
    <Assignment: 1 in Poetry, 4 in Drama, 3 in Botany; profit 58>
    """
    ordered_seeds = sorted(seeds(instance, depth), key=opened)
    results = [greedy(instance, seed) for seed in ordered_seeds]
    profits = [result.profit for result in results]
    return results[first_best(instance, profits)]


def opened(S: Selection) -> list[tuple[int, int]]:
    """The seminars that run in S, each with its size."""
    return [(b, k) for b, k in enumerate(S) if k > 0]


def most_profitable(instance: Instance, selections: list[Selection]) -> Selection:
    """The first of the selections with the highest profit."""
    profits = [profit_of(instance, S) for S in selections]
    return selections[first_best(instance, profits)]


def first_best(instance: Instance, scores: Sequence[float]) -> int:
    """The arg max: the index of the first highest score. Scores that differ by rounding alone are tied."""
    highest = max(scores)
    tied = [index for index, score in enumerate(scores) if score >= highest - instance.tolerance]
    return tied[0]
