"""Lesson 4: its cells on other instances, and its statements and numbers, against brute force."""

from functools import partial
from itertools import pairwise, product

import matplotlib.pyplot as plt
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sapedu import best_assignment
from tests.helpers.brute import Brute, problems, seats_of, subsets, trials
from tests.helpers.lesson_cells import assert_says, assert_states, build, overlaps, run
from tests.helpers.phrases import in_words, whole_numbers
from tests.helpers.running_example import BOTANY, ELI, EXAMPLE, FAY, GUS, PROFITS, ROBOTICS, RUNNING

says = partial(assert_says, 4)
states = partial(assert_states, 4)
SETS = "441832c9"
MATCHINGS = ["e329adcc", "4d1a0006", "d6466407"]
DRAWING = ["4d1a0008", "4d1a000a", "4d1a000c"]
COLUMNS = ["4d1a000d", "6f302f3a"]
ROWS = ["56f9717a", "4d1a0010", "4d1a0012", "6176195c"]
PROOF = "20db8694"
DEAL = "71e2e6d9"
YOUR_DEAL = "3c41ed09"
EVERYTHING = [*MATCHINGS, *DRAWING, *COLUMNS, *ROWS, PROOF, DEAL, YOUR_DEAL]


def all_seats(brute):
    """V, as a list of pairs of a seminar's index and a number from 0."""
    largest_sizes = []
    for allowed in brute.sizes:
        largest_sizes.append(max(k for k in allowed if k <= brute.n))
    return sorted(seats_of(largest_sizes))


def f_of_named_seats(brute, instance, seats):
    """f for seats as the lesson writes them, such as ("Drama", 1)."""
    return brute.f([(instance.seminars.index(name), number) for name, number in seats])


# The cells


@trials(40)
@given(problems(), st.randoms(use_true_random=True))
@pytest.mark.slow
def test_the_cells_split_and_deal_any_overlay(brute, rng):
    example = build(brute)
    seats = [(example.seminars[b], number + 1) for b, number in all_seats(brute)]
    X = {seat for seat in seats if rng.random() < 0.5}
    Y = {seat for seat in seats if rng.random() < 0.5}
    f = partial(f_of_named_seats, brute, example)
    lesson = run(4, *EVERYTHING, example=example, X=X, Y=Y)

    assert lesson.weight(lesson.m_union) == f(X | Y)
    assert lesson.weight(lesson.m_common) == f(X & Y)
    assert lesson.exchange.holds
    assert len(lesson.components) == len(lesson.exchange.components)
    m_x, m_y = lesson.deal(lesson.m_union, lesson.m_common, lesson.components, X, Y)
    assert lesson.weight(m_x) + lesson.weight(m_y) == f(X | Y) + f(X & Y)

    states("d7630727", "Lemma 2", "weights are at least 0", r"f(X) + f(Y) \ge f(X \cup Y) + f(X \cap Y).")
    assert f(X) + f(Y) >= f(X | Y) + f(X & Y)

    # The three facts under "What the picture suggests".
    overlay = lesson.overlay
    assert all(degree <= 2 for _, degree in overlay.degree)
    assert all(overlay.degree(seat) == 1 for seat in X ^ Y if seat in overlay)
    for walk in lesson.walks:
        assert all(overlay.has_edge(u, v) for u, v in pairwise(walk))
        assert (X - Y).isdisjoint(walk) or (Y - X).isdisjoint(walk)


@pytest.mark.parametrize("picture", [COLUMNS, ROWS], ids=["columns", "rows"])
def test_the_pictures_label_every_vertex(picture):
    lesson = run(4, SETS, *MATCHINGS, *DRAWING, *picture, example=EXAMPLE)
    labels = {text.get_text() for text in plt.gca().texts}
    assert len(labels) == len(lesson.overlay)
    assert overlaps() == []
    in_one_set = {label for label in labels if "only" in label}
    assert in_one_set == {"Botany 1, X only", "Botany 2, X only", "Robotics 3, Y only"}


# The examples


def test_the_overlay_has_what_the_prose_says():
    lesson = run(4, SETS, *EVERYTHING, example=EXAMPLE)
    X, Y = lesson.X, lesson.Y
    says("dbedbea5", f"Here {in_words(len(X & Y))} seats are in both sets.")

    says("3b9cf5a9", "Three of the components are paths. One is an edge that both", "One is a cycle")
    vertices_and_edges = [(len(walk), lesson.overlay.subgraph(walk).size()) for walk in lesson.walks]
    assert sorted(vertices_and_edges) == [(2, 1), (2, 2), (4, 3), (4, 3), (4, 4)]
    says("3b9cf5a9", "both matchings put Ben and Eli in Drama")
    assert [("Drama", 1), "Ben", ("Drama", 2), "Eli"] in lesson.walks

    f = partial(f_of_named_seats, RUNNING, EXAMPLE)
    dealt = f(X | Y) + f(X & Y)
    says("1d4259f7", f"weigh {dealt} together", f"$f(X) + f(Y)$ is {f(X) + f(Y)}.")
    assert lesson.exchange.claims()[-1].evidence == f"{f(X) + f(Y)} ≥ {dealt}"
    assert whole_numbers(plt.gca().get_title()) == [49, 39]
    assert overlaps() == []

    says("4d1a0021", "so it can be dealt in either way")
    for component in lesson.components:
        of_union = {seat for seat, _ in lesson.m_union & component}
        of_common = {seat for seat, _ in lesson.m_common & component}
        assert (of_common <= X and of_union <= Y) == of_union.isdisjoint(X - Y)
        assert (of_union <= X and of_common <= Y) == of_union.isdisjoint(Y - X)


def test_the_gains_of_two_seats_in_botany():
    gains = [RUNNING.gain((0, k, 0, 0), (0, k, 0, 2)) for k in (0, 2, 4)]
    assert list(run(4, "6798e3e0", example=EXAMPLE).gains.values()) == gains
    alone, after_two, after_four = gains

    seminar_of = best_assignment(EXAMPLE, (0, 2, 0, 2)).seminar_of
    assert [seminar_of[i] for i in (FAY, GUS, ELI)] == [BOTANY, BOTANY, ROBOTICS]
    assert after_two == alone - PROFITS[FAY][ROBOTICS] + PROFITS[ELI][ROBOTICS]
    says(
        "6798e3e0",
        f"two seats in Botany earn {alone}, from Fay and Gus.",
        f"still takes Fay and Gus, and earns {alone}.",
        f"Fay earned {PROFITS[FAY][ROBOTICS]} in Robotics",
        f"earns only {PROFITS[ELI][ROBOTICS]}.",
    )
    says("6e77b4e3", f"gain {alone} when they are added to the empty set, and {after_four} when")
    says("894c2002", f"That is ${alone} - {after_four}$.")


def test_the_shoes_are_not_submodular():
    lesson = run(4, "34663536")
    pairs = lesson.pairs
    X, Y = lesson.X, lesson.Y
    assert pairs(X) + pairs(Y) < pairs(X | Y) + pairs(X & Y)
    says(
        "28a82074",
        f"The left shoe gains {pairs(X) - pairs(set())} when",
        f"It gains {pairs(X | Y) - pairs(Y)} when",
    )


# The statements


@given(problems(), st.randoms(use_true_random=True))
def test_monotonicity_and_the_sum_of_gains_inequality(brute, rng):
    states("4d1a0004", "Monotonicity", r"if $X \subseteq Y \subseteq V$", r"0 \le f(X) \le f(Y).")
    states(
        "188985fb",
        "The sum-of-gains inequality",
        "be disjoint sets",
        r"\big[f(X \cup N_j) - f(X)\big] \ge f(X \cup N_1 \cup \cdots \cup N_m) - f(X).",
    )
    X = set()
    additions = [set(), set(), set()]
    unused = set()
    for seat in all_seats(brute):
        rng.choice([X, *additions, unused]).add(seat)
    together = brute.f(X.union(*additions))
    assert 0 <= brute.f(X) <= together
    assert sum(brute.f(X | N) - brute.f(X) for N in additions) >= together - brute.f(X)


def is_independent(brute, seats):
    """Whether each seat can be given a different student who earns 1 there."""
    fans_of_each_seat = []
    for b, _ in seats:
        fans_of_each_seat.append([i for i in range(brute.n) if brute.profits[i][b] == 1])
    return any(len(set(students)) == len(seats) for students in product(*fans_of_each_seat))


def matroid_greedy(brute, seats):
    kept = []
    for seat in seats:
        if is_independent(brute, [*kept, seat]):
            kept.append(seat)
    return kept


def sizes_of(brute, seats):
    seminars = [b for b, _ in seats]
    return tuple(seminars.count(b) for b in range(brute.m))


@st.composite
def without_holes(draw):
    """Small instances with profits of 0 and 1, and a capacity for each seminar."""
    capacities = draw(st.lists(st.integers(1, 2), min_size=1, max_size=3))
    row = st.lists(st.integers(0, 1), min_size=len(capacities), max_size=len(capacities))
    profits = draw(st.lists(row, min_size=1, max_size=4))
    return Brute(profits, [range(k + 1) for k in capacities])


@given(without_holes())
def test_f_is_the_rank_function_of_a_matroid(brute):
    says("4d1a0018", "every profit is 0 or 1.", "the rank of a set of seats $X$ is exactly $f(X)$")
    every_set = subsets(all_seats(brute))
    independent = {X for X in every_set if is_independent(brute, X)}
    assert frozenset() in independent
    for X in independent:
        assert all(X - {seat} in independent for seat in X)
    for small, large in product(independent, repeat=2):
        if len(small) < len(large):
            assert any(small | {seat} in independent for seat in large - small)
    for X in every_set:
        assert brute.f(X) == max(len(part) for part in independent if part <= X)


@given(without_holes(), st.data())
def test_without_holes_the_matroid_greedy_algorithm_is_optimal(brute, data):
    says("4d1a0019", "every profit is 0 or 1,", "filling these seats gives an optimal assignment")
    kept = matroid_greedy(brute, data.draw(st.permutations(all_seats(brute))))
    selection = sizes_of(brute, kept)
    assert selection in brute.selections
    assert brute.p(selection) == len(kept) == brute.optimum()


def test_with_holes_the_matroid_greedy_algorithm_returns_forbidden_sizes():
    brute = Brute([[1, 0], [0, 1], [0, 0]], [[2], [2]])
    kept = matroid_greedy(brute, all_seats(brute))
    assert sizes_of(brute, kept) == (1, 1)
    says(
        "4d1a0019",
        r"three students, and two seminars with the allowed sizes $\{0, 2\}$",
        "The first student earns 1 in the first seminar, the second student earns 1 in the second,",
        f"for a profit of {brute.f(kept)}. But size 1 is forbidden",
        f"the optimum is {brute.optimum()}.",
    )
