"""Lesson 5: its cells on other instances, and its statements and numbers, against brute force."""

import math
from functools import partial
from itertools import combinations, pairwise

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from sapedu import exact, examples, fixed_size_greedy, greedy, sviridenko
from tests.helpers.brute import SHARE, Brute, brute_of, problems, subsets, trials
from tests.helpers.lesson_cells import assert_says, assert_states, build, run
from tests.helpers.phrases import in_words, joined, listed
from tests.helpers.running_example import GREEDY_PROFIT, OPTIMUM, ROBOTICS, RUNNING

says = partial(assert_says, 5)
states = partial(assert_states, 5)
PICKS = "61b47845"
ITEMS = "5d1a0009"
KNAPSACK = "e23c6984"
FAMILIES = st.lists(st.sets(st.integers(0, 9)), min_size=1, max_size=7)


def coverage(sets, chosen):
    """How many elements the sets with these indices cover."""
    return len(set().union(*(sets[a] for a in chosen)))


# Equal costs


@given(FAMILIES, st.integers(1, 9))
def test_each_pick_closes_its_share_even_after_m_picks(sets, m):
    states("ae02360d", r"Theorem \(equal costs", r"g(X_m) \ge \Big(1 - \frac1e\Big)\, g(O).")
    says("5d1a0002", r"= \Big(1 - \frac1m\Big)\, \Delta_i.")
    g = partial(coverage, sets)
    items = range(len(sets))
    best_size = min(m, len(items))
    best = max(g(X) for X in combinations(items, best_size))
    picks = run(5, PICKS).picks

    picked = picks(g, items, m)
    assert [len(X) for X in picked] == list(range(best_size + 1))
    assert g(picked[-1]) >= SHARE * best

    gaps = [best - g(X) for X in picks(g, items, 3 * m)]
    assert all(m * after <= (m - 1) * before for before, after in pairwise(gaps))
    assert gaps[-1] <= math.exp(-3) * best


def test_what_three_times_the_picks_promise():
    left = math.ceil(100 * math.exp(-3)) / 100
    says("ed67aa4b", "Make $3m$ greedy picks", rf"at least ${1 - left}\, g(O)$")
    says(
        "9cdfbd27",
        "with $i = 3m$",
        "there are $3m$ picks",
        r"(1 - 1/m)^{3m}\, g(O)",
        f"$e^{{-3}} < {left}$",
        rf"e^{{-3}}\, g(O) \le {left}\, g(O)",
        rf"\ge {1 - left}\, g(O)$",
    )


@trials(60)
@given(problems(), st.integers(1, 3))
def test_greedy_has_the_guarantee_when_all_seminars_have_one_size(brute, size):
    says("5d1a0003", "So Greedy earns at least $1 - 1/e$ of the optimum")
    equal = Brute(brute.profits, [[size]] * brute.m)
    assert greedy(build(equal)).profit >= SHARE * equal.optimum()


def test_the_class_of_twelve():
    lesson = run(5, PICKS, "a18c613c", "5d1a0005")
    electives = lesson.electives
    says(
        "ae7f541e",
        f"{in_words(len(electives.students))} students and {in_words(len(electives.seminars))} seminars",
        f"the fixed size {lesson.size}. Then $m = {lesson.m}$ seminars can run",
    )
    says("c7026f6e", "Greedy did far better than the bound promises")
    assert lesson.gap == 0 < lesson.bound

    says("724524d1", f"{sum(max(allowed) for allowed in electives.sizes)} seats in all")
    says("c853ac22", "it reaches the optimum, and the Greedy of lesson 3 does not")
    assert greedy(electives).profit < fixed_size_greedy(electives).profit == exact(electives).profit


@pytest.mark.parametrize("m", [2, 3])
def test_on_the_grid_greedy_picks_the_columns_and_closes_exactly_its_share(m):
    says("c7026f6e", "Arrange $m(m + 1)$ students in $m$ rows and $m + 1$ columns.", "fixed size $m + 1$")
    says("fc7fbc5d", "picks the column, and closes $1/m$ of the gap")
    brute = brute_of(examples.tight_family(m))
    steps = brute.steps(brute.empty)
    all_columns = (m + 1,) * m + (0,) * m
    assert brute.n == m * (m + 1)
    assert steps[-1] == all_columns
    gaps = [brute.optimum() - brute.p(S) for S in steps]
    assert all(m * after == (m - 1) * before for before, after in pairwise(gaps))


def test_the_worths_of_the_pictured_grid():
    m = 3
    says("0901b760", f"proofs.grid({m})")
    worths = examples.tight_family(m).profits.max(axis=1).reshape(m, m + 1)
    first, second, *_ = worths[0]
    total = worths[0].sum()
    assert (worths == worths[0]).all()
    assert first == total / m
    assert second == (total - first) / m
    says(
        "5d1a0006",
        f"has $m = {m}$, and each row is worth {total:g}.",
        f"a third of {total:g},",
        f"a third of the remaining {total - first:g}.",
    )


# Unequal costs


@trials(60)
@given(problems(fixed=True))
def test_theorem_3(brute):
    states("04b60914", "Theorem 3", "at most one allowed size $k_b$ besides 0", "at least $1 - 1/e$ of the")
    assignment = fixed_size_greedy(build(brute))
    brute.check(assignment)
    assert assignment.profit >= SHARE * brute.optimum()


@trials(40)
@given(problems())
@pytest.mark.slow
def test_an_item_for_each_size_solves_any_instance(brute):
    states("bdb59e6e", "Corollary 1", "a $(1 - 1/e)$-approximation, whatever the allowed sizes are")
    assume(brute.n)
    example = build(brute)
    found = run(5, ITEMS, KNAPSACK, example=example).found
    seats = set()
    for name, k in found.items:
        seats |= {(example.seminars.index(name), number) for number in range(k)}
    assert found.cost <= brute.n
    assert found.value == brute.f(seats)
    assert found.value >= SHARE * brute.optimum()


def test_the_running_example_as_a_knapsack():
    lesson = run(5, ITEMS, KNAPSACK)
    _, small, large = RUNNING.sizes[ROBOTICS]
    says(
        "bdb59e6e",
        f"Robotics may run with {small} students or with {large},",
        f"both (Robotics, {small}) and (Robotics, {large}) costs {small + large},",
        f"without (Robotics, {small}), and then costs only {large}.",
    )
    says("00a6189f", f"from {small} seats to {large} costs", f"(Robotics, {large}) always costs {large}.")
    says("5d1a0008", f"has only (Robotics, {small}) and $Y$ has only (Robotics, {large}).")
    says("c532cebf", f"give {in_words(len(lesson.costs))} items")
    assert lesson.found.value == OPTIMUM
    says("14bdbbe6", f"The value {OPTIMUM} is the optimum", f"Greedy earned {GREEDY_PROFIT}.")


def test_four_tours_visit_all_twelve_sights():
    lesson = run(5, "5d1a000b", "93da9c1d")
    trip = lesson.trip
    all_sights = lesson.sights(lesson.tours)
    assert trip.value == all_sights
    assert max(lesson.tours, key=lambda tour: lesson.sights([tour])) == "Grand"
    assert "Grand" not in trip.items
    says("6957ab19", f"has {in_words(all_sights)} sights", f"With {trip.cost:g} coins")
    says("0514e94f", f"These {in_words(len(trip.items))} tours visit all {in_words(all_sights)} sights")


def test_the_count_of_the_affordable_sets():
    costs = [1, 2, 2, 3, 4]
    budget = 5
    says("05b3f686", f"Five items cost {listed(costs)}, and the budget is {budget}.")
    pairs = [pair for pair in combinations(costs, 2) if sum(pair) <= budget]
    (triple,) = [triple for triple in combinations(costs, 3) if sum(triple) <= budget]
    sums = []
    for pair in sorted(set(pairs)):
        remark = " (two pairs)" if pairs.count(pair) == 2 else ""
        sums.append(joined(pair, " + ") + remark)
    says(
        "7489c908",
        f"{in_words(len(pairs)).capitalize()} pairs are affordable:",
        f"their costs are {', '.join(sums[:-1])}, and {sums[-1]}.",
        f"three items costs {joined(triple, ' + ')}.",
    )


def test_the_decoy_defeats_the_algorithm():
    solution = run(5, "a2c29dfb")
    f = solution.f
    (cost,) = set(solution.costs.values())
    returned = sviridenko(f, solution.costs, solution.budget).value
    best = max(f(X) for X in subsets(solution.costs) if cost * len(X) <= solution.budget)
    says(
        "a2c29dfb",
        f"are worth {f(set('abcde'))} together",
        f"the decoy, is worth {f({'decoy'})}. Every item costs {cost}, and the budget is {solution.budget}.",
        f"the decoy gains {f({*'abc', 'decoy'})} and any other item gains {f(set('abcd'))},",
        f"returns a value of {returned}, and the best value is {best}.",
    )
