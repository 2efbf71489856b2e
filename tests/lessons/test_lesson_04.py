"""The code and the claims of lesson 4, compared with brute force."""

import re
from itertools import combinations, pairwise, product

import matplotlib.pyplot as plt
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sapedu import best_assignment, examples
from tests.helpers.brute import Brute, problems, trials
from tests.helpers.lesson_cells import build, overlaps, run, source

SETS = "441832c9"
MATCHINGS = ["e329adcc", "4d1a0006", "d6466407"]
DRAWING = ["4d1a0008", "4d1a000a", "4d1a000c"]
COLUMNS = ["4d1a000d", "6f302f3a"]
ROWS = ["56f9717a", "4d1a0010", "4d1a0012", "6176195c"]
PROOF = "20db8694"
DEAL = "71e2e6d9"
YOUR_DEAL = "3c41ed09"
EVERYTHING = [*MATCHINGS, *DRAWING, *COLUMNS, *ROWS, PROOF, DEAL, YOUR_DEAL]


def seats_of(brute):
    """All seats, as pairs of a seminar's index and a number from 0."""
    largest = [max(k for k in allowed if k <= brute.n) for allowed in brute.sizes]
    return [(b, j) for b in range(brute.m) for j in range(largest[b])]


def subsets(elements):
    return [frozenset(part) for size in range(len(elements) + 1) for part in combinations(elements, size)]


@trials(40)
@given(problems(), st.randoms(use_true_random=True))
@pytest.mark.slow
def test_the_cells_split_and_deal_any_overlay(brute, rng):
    example = build(brute)
    seats = {(example.seminars[b], j + 1): (b, j) for b, j in seats_of(brute)}
    X, Y = ({seat for seat in seats if rng.random() < 0.5} for _ in "XY")
    made = run(4, *EVERYTHING, example=example, X=X, Y=Y)
    best = [brute.f([seats[seat] for seat in chosen]) for chosen in (X | Y, X & Y)]
    assert [made.weight(made.m_union), made.weight(made.m_common)] == best and made.exchange.holds
    m_x, m_y = made.deal(made.m_union, made.m_common, made.components, X, Y)
    assert made.weight(m_x) + made.weight(m_y) == sum(best)
    assert len(made.components) == len(made.exchange.components)
    assert all(made.overlay.has_edge(u, v) for part in made.walks for u, v in pairwise(part))

    # The three facts under "What the picture suggests".
    assert all(degree <= 2 for _, degree in made.overlay.degree)
    assert all(made.overlay.degree(v) == 1 for v in X ^ Y if v in made.overlay)
    assert not any(set(part) & (X - Y) and set(part) & (Y - X) for part in made.walks)


def test_the_overlay_has_what_the_prose_says():
    made = run(4, SETS, *EVERYTHING, example=examples.running())
    shapes = sorted((len(part), made.overlay.subgraph(part).number_of_edges()) for part in made.walks)
    assert shapes == [(2, 1), (2, 2), (4, 3), (4, 3), (4, 4)]  # three paths, a shared edge and a cycle
    assert [("Drama", 1), "Ben", ("Drama", 2), "Eli"] in made.walks
    assert "both matchings put Ben and Eli in Drama" in source(4, "3b9cf5a9")
    assert made.exchange.claims()[-1].evidence == "91 ≥ 88"
    assert re.findall(r"\d\d", source(4, "1d4259f7")) == ["88", "91"]
    assert re.findall(r"\d+", plt.gca().get_title()) == ["49", "39"] and overlaps() == []


@pytest.mark.parametrize("picture", [COLUMNS, ROWS], ids=["columns", "rows"])
def test_the_pictures_label_every_vertex(picture):
    made = run(4, SETS, *MATCHINGS, *DRAWING, *picture, example=examples.running())
    labels = {text.get_text() for text in plt.gca().texts}
    assert len(labels) == len(made.overlay) and overlaps() == []
    assert {label for label in labels if "only" in label} == {
        "Botany 1, X only",
        "Botany 2, X only",
        "Robotics 3, Y only",
    }


def test_the_gains_of_two_seats_in_botany():
    example = examples.running()
    brute = Brute(example.profits, example.sizes)
    gains = [brute.p((0, k, 0, 2)) - brute.p((0, k, 0, 0)) for k in (0, 2, 4)]
    assert list(run(4, "6798e3e0", example=example).gains.values()) == gains == [15, 15 - 7 + 5, 11]
    assert re.findall(r"\d\d", source(4, "6e77b4e3")) == ["15", "11"]
    seminar = best_assignment(example, {"Robotics": 2, "Botany": 2}).table().seminar
    assert [seminar[name] for name in ("Fay", "Gus", "Eli")] == ["Botany", "Botany", "Robotics"]


def test_the_shoes_are_not_submodular():
    made = run(4, "34663536")
    assert [made.pairs(shoes) for shoes in (made.X, made.Y, made.X | made.Y, made.X & made.Y)] == [0, 0, 1, 0]


@given(problems(), st.randoms(use_true_random=True))
def test_monotonicity_and_the_sum_of_gains_inequality(brute, rng):
    assert "**Monotonicity.**" in source(4, "4d1a0004") and "**The sum-of-gains inequality.**" in source(
        4, "188985fb"
    )
    X, *additions, _unused = parts = [set() for _ in range(5)]
    for seat in seats_of(brute):
        rng.choice(parts).add(seat)
    together = brute.f(X.union(*additions))
    assert 0 <= brute.f(X) <= together
    assert sum(brute.f(X | N) - brute.f(X) for N in additions) >= together - brute.f(X)


def is_independent(brute, seats):
    """Whether each seat can be given a different student who earns 1 there."""
    fans = [[i for i in range(brute.n) if brute.profits[i][b]] for b, _ in seats]
    return any(len(set(students)) == len(seats) for students in product(*fans))


def matroid_greedy(brute, seats):
    kept = []
    for seat in seats:
        if is_independent(brute, [*kept, seat]):
            kept.append(seat)
    return kept


@st.composite
def without_holes(draw):
    """Small instances with profits of 0 and 1, and a capacity for each seminar."""
    capacities = draw(st.lists(st.integers(1, 2), min_size=1, max_size=3))
    row = st.lists(st.integers(0, 1), min_size=len(capacities), max_size=len(capacities))
    return Brute(draw(st.lists(row, min_size=1, max_size=4)), [range(k + 1) for k in capacities])


@given(without_holes())
def test_f_is_the_rank_function_of_a_matroid(brute):
    assert "the rank of a set of seats $X$ is exactly $f(X)$" in source(4, "4d1a0018")
    every = subsets(seats_of(brute))
    independent = {X for X in every if is_independent(brute, X)}
    assert frozenset() in independent
    assert all(X - {seat} in independent for X in independent for seat in X)
    for small, large in product(independent, repeat=2):
        assert len(small) >= len(large) or any(small | {seat} in independent for seat in large - small)
    assert all(brute.f(X) == max(len(part) for part in independent if part <= X) for X in every)


@given(without_holes(), st.data())
def test_without_holes_the_matroid_greedy_algorithm_is_optimal(brute, data):
    assert "filling these seats gives an optimal assignment" in source(4, "4d1a0019")
    kept = matroid_greedy(brute, data.draw(st.permutations(seats_of(brute))))
    selection = tuple(sum(seat[0] == b for seat in kept) for b in range(brute.m))
    assert selection in brute.selections and brute.p(selection) == len(kept) == brute.optimum()


def test_with_holes_the_matroid_greedy_algorithm_returns_forbidden_sizes():
    text = source(4, "4d1a0019")
    assert r"three students, and two seminars with the allowed sizes $\{0, 2\}$" in text
    brute = Brute([[1, 0], [0, 1], [0, 0]], [[2], [2]])
    kept = matroid_greedy(brute, seats_of(brute))
    assert [b for b, _ in kept] == [0, 1] and (1, 1) not in brute.selections
    assert f"for a profit of {brute.f(kept)}." in text and f"the optimum is {brute.optimum()}." in text


def test_only_components_with_a_seat_in_one_set_alone_must_be_dealt_in_one_way():
    assert "so it can be dealt in either way" in source(4, "4d1a0021")
    made = run(4, SETS, *EVERYTHING, example=examples.running())
    for component in made.components:
        union, common = ({seat for seat, _ in m & component} for m in (made.m_union, made.m_common))
        assert (common <= made.X and union <= made.Y) == union.isdisjoint(made.X - made.Y)
        assert (union <= made.X and common <= made.Y) == union.isdisjoint(made.Y - made.X)
