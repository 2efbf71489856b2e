"""The code and the claims of lesson 5, compared with brute force."""

import math
from itertools import combinations, pairwise

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from sapedu import examples, fixed_size_greedy, greedy, sviridenko
from tests.helpers.brute import Brute, problems, trials
from tests.helpers.lesson_cells import build, run, source

PICKS = "61b47845"
ITEMS = "5d1a0009"
KNAPSACK = "e23c6984"
FAMILIES = st.lists(st.sets(st.integers(0, 9)), min_size=1, max_size=7)


def coverage(sets):
    return lambda X: len(set().union(*(sets[a] for a in X)))


@given(FAMILIES, st.integers(1, 9))
def test_the_picks_close_their_share(sets, m):
    g = coverage(sets)
    picked = run(5, PICKS).picks(g, range(len(sets)), m)
    best = max(map(g, combinations(range(len(sets)), min(m, len(sets)))))
    assert [len(X) for X in picked] == list(range(min(m, len(sets)) + 1))
    assert all(m * (best - g(after)) <= (m - 1) * (best - g(before)) for before, after in pairwise(picked))
    assert g(picked[-1]) >= (1 - 1 / math.e) * best


def test_the_example_with_equal_sizes():
    made = run(5, PICKS, "a18c613c", "5d1a0005")
    assert (len(made.equal.students), len(made.equal.seminars)) == (12, 7)
    assert f"Then $m = {made.m}$ seminars can run" in source(5, "ae7f541e")
    assert made.gap == 0 < made.bound
    assert f"{sum(max(allowed) for allowed in made.electives.sizes)} seats in all" in source(5, "724524d1")


@pytest.mark.parametrize("m", [2, 3])
def test_on_the_grid_greedy_picks_the_columns_and_closes_exactly_its_share(m):
    assert "picks the column, and closes $1/m$ of the gap" in source(5, "fc7fbc5d")
    grid = examples.tight_family(m)
    brute = Brute(grid.profits.astype(int).tolist(), grid.sizes)
    steps = brute.steps((0,) * brute.m)
    gaps = [brute.optimum() - brute.p(S) for S in steps]
    assert brute.n == m * (m + 1) and steps[-1] == (m + 1,) * m + (0,) * m
    assert all(m * after == (m - 1) * before for before, after in pairwise(gaps))


@trials(60)
@given(problems(fixed=True))
def test_theorem_3(brute):
    assert "**Theorem 3.**" in source(5, "04b60914")
    assignment = fixed_size_greedy(build(brute))
    brute.check(assignment)
    assert assignment.profit >= (1 - 1 / math.e) * brute.optimum()


@trials(40)
@given(problems())
@pytest.mark.slow
def test_an_item_for_each_size_solves_any_instance(brute):
    assume(brute.n)
    example = build(brute)
    made = run(5, ITEMS, KNAPSACK, example=example)
    assert made.found.cost <= brute.n
    seats = {(example.seminars.index(name), j) for name, k in made.found.items for j in range(k)}
    assert made.found.value == brute.f(seats) >= (1 - 1 / math.e) * brute.optimum()


def test_the_running_example_as_a_knapsack():
    made = run(5, ITEMS, KNAPSACK)
    brute = Brute(made.example.profits, made.example.sizes)
    assert len(made.costs) == 8 and "give eight items" in source(5, "c532cebf")
    assert made.found.value == brute.optimum()
    assert f"The value {brute.optimum():g} is the optimum" in source(5, "14bdbbe6")
    assert f"Greedy earned {brute.greedy((0,) * brute.m):g}." in source(5, "14bdbbe6")


def test_four_tours_visit_all_twelve_sights():
    made = run(5, "5d1a000b", "93da9c1d")
    assert "These four tours visit all twelve sights" in source(5, "0514e94f")
    assert len(made.trip.items) == 4 and made.trip.value == made.sights(made.tours) == 12
    assert max(made.tours, key=lambda tour: made.sights([tour])) == "Grand"
    assert "Grand" not in made.trip.items


def test_the_decoy_defeats_the_algorithm():
    made = run(5, "a2c29dfb")
    assert "returns a value of 1, and the best value is 100" in source(5, "a2c29dfb")
    assert sviridenko(made.f, made.costs, made.budget).value == 1
    assert max(made.f(set(X)) for X in combinations(made.costs, made.budget)) == 100


def test_the_worths_of_the_pictured_grid():
    assert "each row is worth 27" in source(5, "5d1a0006") and "a third of the remaining 18" in source(
        5, "5d1a0006"
    )
    worths = examples.tight_family(3).profits.max(axis=1).reshape(3, 4)
    assert worths.tolist() == [[27 / 3, 18 / 3, 4, 8]] * 3 and worths[0].sum() == 27


@trials(60)
@given(problems(), st.integers(1, 3))
def test_greedy_has_the_guarantee_when_all_seminars_have_one_size(brute, size):
    assert "So Greedy earns at least $1 - 1/e$ of the optimum" in source(5, "5d1a0003")
    equal = Brute(brute.profits, [[0, size]] * brute.m)
    assert greedy(build(equal)).profit >= (1 - 1 / math.e) * equal.optimum()
