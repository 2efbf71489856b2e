"""`exact` finds the optimum under every demand, and calls it proven only if it is."""

import math
import random
import re
import threading
import warnings
from itertools import product
from types import SimpleNamespace
from unittest.mock import Mock

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sapedu import Instance, exact, examples, greedy, read_class, report, upper_bound
from sapedu.optimum import branch_and_bound, exact_solution, no_holes, solver
from tests.benchmark.baselines import plain_milp_profit, tight_milp_profit
from tests.helpers.brute import Brute, problems, trials


def meets(assignment, place_everyone, wanted_only):
    """Whether an assignment meets these two demands."""
    for i, b in enumerate(assignment.seminar_of):
        if place_everyone and b is None:
            return False
        if wanted_only and b is not None and assignment.instance.profits[i, b] == 0:
            return False
    return True


def with_each_profit(profits, change):
    """A copy of a profit table, in which each profit p has become change(p)."""
    rows = []
    for row in profits:
        rows.append([change(p) for p in row])
    return rows


def assert_proven(solution, optimum):
    assert solution.optimal is True
    assert solution.assignment.profit == optimum
    assert solution.upper_bound == optimum


@trials(800)
@given(problems(), st.booleans(), st.booleans())
def test_exact_is_the_optimum_or_says_that_there_is_none(brute, everyone, wanted):
    instance = Instance(brute.profits, brute.sizes)
    best = brute.optimum(everyone, wanted)
    if best == -math.inf:
        with pytest.raises(ValueError, match=r"At most (\d+) of") as caught:
            exact(instance, place_everyone=everyone, wanted_only=wanted)
        most_placed = max(sum(S) for S in brute.selections if brute.fill(0, S, wanted) >= 0)
        in_message = int(re.search(r"At most (\d+) of", str(caught.value))[1])
        assert most_placed <= in_message < brute.n
        if not wanted:
            assert in_message == most_placed
        return
    solution = exact(instance, place_everyone=everyone, wanted_only=wanted)
    brute.check(solution.assignment)
    assert meets(solution.assignment, everyone, wanted)
    assert_proven(solution, best)


@pytest.mark.parametrize("seed", range(4))
def test_exact_agrees_with_the_plain_model(seed):
    instance = examples.random_class(50, 9, seed)
    assert exact(instance).assignment.profit == pytest.approx(plain_milp_profit(instance))


def test_small_differences_beside_a_large_profit_are_not_lost():
    example = examples.running()
    rows = [[*row, 0] for row in example.profits] + [[0, 0, 0, 0, 1e9]]
    assert exact(Instance(rows, [*example.sizes, [1]])).assignment.profit == 1e9 + 58


@given(problems(), st.sampled_from([10**6, 10**9]))
def test_small_differences_between_large_profits_are_not_lost(brute, offset):
    lifted = Brute(with_each_profit(brute.profits, lambda p: p + offset), brute.sizes)
    assert exact(Instance(lifted.profits, lifted.sizes)).assignment.profit == lifted.optimum()


@given(problems(), st.randoms(use_true_random=True))
def test_fractional_profits_of_very_different_sizes(brute, rng):
    blurred = Brute(with_each_profit(brute.profits, lambda p: p * 10 ** rng.uniform(-4, 4)), brute.sizes)
    solution = exact(Instance(blurred.profits, blurred.sizes))
    assert solution.assignment.profit == pytest.approx(blurred.optimum(), rel=1e-11)


def test_no_time_gives_greedy_and_says_that_it_is_not_proven():
    instance = examples.random_class(300, 30)
    solution = exact(instance, time_limit=0)
    assert not solution.optimal
    assert "not proven" in repr(solution)
    assert greedy(instance).assignment.profit <= solution.assignment.profit < solution.upper_bound < math.inf


@given(problems(), st.booleans(), st.booleans())
def test_a_time_out_never_claims_impossibility_or_breaks_a_demand(brute, everyone, wanted):
    best = brute.optimum(everyone, wanted)
    instance = Instance(brute.profits, brute.sizes)
    timed_out = SimpleNamespace(status=solver.TIMED_OUT, x=None)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(solver, "milp", Mock(return_value=timed_out))
        try:
            solution = exact(instance, time_limit=1, place_everyone=everyone, wanted_only=wanted)
        except ValueError:
            assert best == -math.inf
        except TimeoutError:
            assert everyone and wanted
        else:
            brute.check(solution.assignment)
            assert meets(solution.assignment, everyone, wanted)
            assert solution.assignment.profit <= best <= solution.upper_bound
            if solution.optimal:
                assert solution.assignment.profit == best


@pytest.mark.parametrize(
    ("profits", "sizes", "wanted", "message"),
    [
        ([[1]] * 3, [[1, 2]], False, "too few seats. At most 2 of 3"),
        ([[1, 1]] * 3, [[2], [2]], False, "no allowed sizes add up to exactly 3. At most 2 of 3"),
        ([[1], [0]], [[1, 2]], True, "'Student 2' chose nothing"),
        ([[1, 0]] * 3 + [[1, 1]], [[1, 2], [1, 2]], True, "they want. At most 3 of 4"),
    ],
)
def test_impossible_demands_are_explained(profits, sizes, wanted, message):
    with pytest.raises(ValueError, match=message):
        exact(Instance(profits, sizes), place_everyone=True, wanted_only=wanted)


@pytest.mark.parametrize("limit", [-1, math.nan, "5"])
def test_bad_time_limit(limit):
    with pytest.raises(ValueError, match="time_limit"):
        exact(examples.running(), time_limit=limit)


def test_report_names_who_lost_out():
    profits = [[3, 2, 0], [1, 4, 0], [0, 0, 0], [0, 0, 1]]
    instance = Instance(profits, sizes=[[3], [4], [2]], students=list("abcd"), seminars=["X", "Y", "Z"])
    assignment = exact(instance).assignment
    assert report.choices(best=assignment)["best"].to_dict() == {
        "choice 1": 1,
        "choice 2": 1,
        "not asked for": 2,
        "unplaced": 0,
    }
    assert report.cancelled(assignment) == ["X", "Z"]
    assert report.disappointed(assignment) == {
        "c": "in Y, not asked for (chose nothing)",
        "d": "in Y, not asked for",
    }


@pytest.mark.parametrize(
    ("folder", "file", "by_greedy"),
    [("sdu-2016", "profits.csv", 45809), ("agh-2003", "choices.csv", 1173)],
)
def test_greedy_on_the_real_classes(real_data, folder, file, by_greedy):
    instance = read_class(real_data / folder / file, real_data / folder / "seminars.csv")
    assert greedy(instance).assignment.profit == by_greedy


@pytest.mark.parametrize(
    ("folder", "file", "everyone", "wanted", "optimum"),
    [
        ("sdu-2016", "profits.csv", False, False, 45834),
        ("sdu-2016", "profits.csv", True, False, 45834),
        ("sdu-2016", "profits.csv", False, True, 45471),
        ("sdu-2016", "profits.csv", True, True, 45467),
        ("agh-2003", "choices.csv", False, False, 1173),
    ],
)
def test_optima_of_the_real_classes(real_data, folder, file, everyone, wanted, optimum):
    instance = read_class(real_data / folder / file, real_data / folder / "seminars.csv")
    solution = exact(instance, time_limit=None, place_everyone=everyone, wanted_only=wanted)
    assert_proven(solution, optimum)
    assert solution.assignment.feasible
    assert meets(solution.assignment, everyone, wanted)


def by_enumeration(profits, sizes, place_everyone, wanted_only, pinned, must_run):
    """The optimum, by trying every place for every student, or None if the demands cannot be met."""
    totals = []
    for places in product([None, *range(len(sizes))], repeat=len(profits)):
        if any(places.count(b) not in {0, *allowed} for b, allowed in enumerate(sizes)):
            continue
        if any(b not in places for b in must_run):
            continue
        if any(places[i] != b for i, b in pinned.items()):
            continue
        if place_everyone and None in places:
            continue
        earnings = [row[b] for row, b in zip(profits, places) if b is not None]
        if wanted_only and 0 in earnings:
            continue
        totals.append(math.fsum(earnings))
    return max(totals, default=None)


def assert_agrees_with_enumeration(profits, sizes, time_limit, **demands):
    """Returns the optimum, or None if `exact` rightly refuses the demands."""
    instance = Instance(profits, sizes)
    optimum = by_enumeration(profits, sizes, **demands)
    if optimum is None:
        with pytest.raises(ValueError):
            exact(instance, time_limit, **demands)
    else:
        solution = exact(instance, time_limit, **demands)
        assert_proven(solution, optimum)
        assert solution.assignment.feasible
        assert meets(solution.assignment, demands["place_everyone"], demands["wanted_only"])
    return optimum


def with_a_rare_bonus(p, rng):
    is_lucky = rng.random() < 0.15
    bonus = rng.choice([10**8, 10**12])
    return p + bonus if is_lucky else p


# Ways to turn small whole profits into ones that are hard on floating-point arithmetic.
SPREADS = {
    "a bonus": with_a_rare_bonus,
    "whole, twelve orders": lambda p, rng: p * 10 ** rng.randint(0, 12),
    "fractional, twelve orders": lambda p, rng: p * 10 ** rng.uniform(-6, 6),
    "a lottery for ties": lambda p, rng: p + 1e-9 * rng.random() if p > 0 else 0,
    "plain": lambda p, rng: p,
}


def random_profits(n, m, spread, rng):
    rows = []
    for _ in range(n):
        rows.append([SPREADS[spread](rng.choice([0, 0, 1, 2, 3, 5]), rng) for _ in range(m)])
    return rows


def random_pins(n, m, rng):
    return {i: rng.randrange(m) for i in range(n) if rng.random() < 0.1}


@pytest.mark.parametrize("spread", SPREADS)
@pytest.mark.parametrize("steps", [0, 300])
@pytest.mark.slow
def test_proven_means_optimal_under_every_demand_and_spread_of_profits(spread, steps, monkeypatch):
    monkeypatch.setattr(branch_and_bound, "STEPS", steps)
    monkeypatch.setattr(branch_and_bound, "MANY_EDGES", 0)  # so that even these tiny instances are split
    rng = random.Random(0)
    for _ in range(120):
        n = rng.randint(1, 5)
        m = rng.randint(1, 3)
        profits = random_profits(n, m, spread, rng)
        sizes = []
        for _ in range(m):
            sizes.append([k for k in range(1, n + 1) if rng.random() < 0.5])
        assert_agrees_with_enumeration(
            profits,
            sizes,
            time_limit=None,
            place_everyone=rng.random() < 0.2,
            wanted_only=rng.random() < 0.2,
            pinned=random_pins(n, m, rng),
            must_run=[b for b in range(m) if rng.random() < 0.15],
        )


@pytest.mark.parametrize("spread", SPREADS)
@pytest.mark.parametrize("by_matching", [True, False])
@pytest.mark.slow
def test_without_holes_both_ways_are_optimal_under_every_demand(spread, by_matching, monkeypatch):
    monkeypatch.setattr(no_holes, "_matching_is_quicker", lambda *_: by_matching)
    monkeypatch.delattr(exact_solution, "BranchAndBound")
    rng = random.Random(1)
    refusals = 0
    for _ in range(150):
        n = rng.randint(0, 5)
        m = rng.randint(1, 3)
        profits = random_profits(n, m, spread, rng)
        must_run = [b for b in range(m) if rng.random() < 0.3]
        sizes = []
        for b in range(m):
            least = rng.randint(1, 2) if b in must_run else 1  # any other minimum would be a hole
            sizes.append(range(least, rng.randint(2, 6)))
        optimum = assert_agrees_with_enumeration(
            profits,
            sizes,
            time_limit=0,
            place_everyone=rng.random() < 0.4,
            wanted_only=rng.random() < 0.5,
            pinned=random_pins(n, m, rng),
            must_run=must_run,
        )
        if optimum is None:
            refusals += 1
    assert 20 < refusals < 110


@pytest.mark.parametrize("n, m, most, by_matching", [(600, 620, 1, True), (3000, 5, 610, False)])
def test_many_seminars_take_a_matching_and_many_students_take_greedy(n, m, most, by_matching, monkeypatch):
    spy = Mock(wraps=no_holes._by_matching)
    monkeypatch.setattr(no_holes, "_by_matching", spy)
    instance = Instance(examples.random_class(n, m).profits, [range(most + 1)] * m)
    solution = exact(instance, time_limit=0, place_everyone=True)
    assert solution.optimal
    assert None not in solution.assignment.seminar_of
    assert spy.called == by_matching


@pytest.mark.parametrize("large", [10**11, 3 * 10**12])
def test_a_demand_rounds_no_small_profit_away(large):
    small = [[5, 0, 9], [0, 4, 7], [9, 0, 0], [0, 0, 0], [2, 0, 9], [3, 9, 1], [0, 0, 8], [1, 0, 0]]
    sizes = [[2, 3, 4], [3], [3]]
    # A further seminar has 300 students of its own, at a large profit each.
    profits = [[large, 0, 0, 0]] * 300 + [[0, *row] for row in small]
    instance = Instance(profits, [range(1, 301), *sizes])
    assert Brute(small, sizes).optimum(wanted_only=True) == 42
    assert repr(exact(instance, wanted_only=True)) == f"Profit {300 * large + 42}, proven optimal."


def test_a_whole_unit_counts_for_as_long_as_floats_hold_it():
    large = 29 * 10**12
    trap = Instance([[large, 0, 0]] * 300 + [[0, 3, 2], [0, 0, 2]], [range(301), [1], [2]])
    assert greedy(trap).assignment.profit == 300 * large + 3
    assert repr(exact(trap)) == f"Profit {300 * large + 4}, proven optimal."


def test_the_search_for_the_number_in_a_refusal_is_short(monkeypatch):
    spy = Mock(wraps=exact)
    monkeypatch.setattr(exact_solution, "exact", spy)
    instance = Instance([[1, 0, 0], [1, 1, 0], [0, 1, 1], [0, 1, 0]], [[2], [3], [1]])
    with pytest.raises(ValueError, match="At most 3 of 4"):
        exact(instance, time_limit=None, place_everyone=True, wanted_only=True)
    assert spy.call_args.kwargs["time_limit"] <= 2


def test_a_priority_bonus_hides_nothing():
    solution = exact(Instance([[1e8, 5], [0, 4], [2, 0], [5, 5]], [[1, 3], [3]]))
    assert_proven(solution, 100_000_009)

    course = examples.random_class(300, 30, seed=1)
    profits_without_bonus = []
    for bonus in (1e3, 1e11):
        profits = course.profits.copy()
        first_five = profits[:5]
        first_five[first_five == 5] += bonus  # on the first choice of each
        solution = exact(Instance(profits, course.sizes))
        assert solution.optimal
        profits_without_bonus.append(solution.assignment.profit - 5 * bonus)
    assert profits_without_bonus[0] == profits_without_bonus[1]


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.slow
def test_splitting_into_cases_agrees_with_the_solver_alone(seed, monkeypatch):
    monkeypatch.setattr(branch_and_bound, "MANY_EDGES", 0)
    profits = examples.random_class(90, 12, seed).profits
    if seed % 2 == 1:  # fractional profits, which have no unit
        profits = profits * (1 + np.random.default_rng(seed).random(profits.shape))
    instance = Instance(profits, [[11], [13, 16]] * 6)
    solution = exact(instance)
    assert solution.optimal
    assert solution.assignment.profit == pytest.approx(tight_milp_profit(instance))


TRIANGLE = Instance([[1, 0, 1], [1, 1, 0], [0, 1, 1]], [[2]] * 3, ["Ana", "Ben", "Cy"], ["X", "Y", "Z"])


def test_a_solver_failure_is_not_a_time_out(monkeypatch):
    failure = SimpleNamespace(status=4, x=None, message="no memory")
    monkeypatch.setattr(solver, "milp", Mock(return_value=failure))
    two_triangles = Instance(np.kron(np.eye(2), TRIANGLE.profits), [[2]] * 6)
    solution = exact(two_triangles)
    assert (solution.assignment.profit, solution.upper_bound, solution.optimal) == (5, 6, False)
    assert "the solver failed: no memory" in repr(solution)
    assert "time" not in repr(solution)


@pytest.mark.slow
def test_what_the_solver_cannot_tell_apart_is_not_called_proven():
    rng = np.random.default_rng(0)
    # In seven copies of the triangle, 3**7 selections tie. Only a little noise tells them apart.
    profits = 1e9 * np.kron(np.eye(7), TRIANGLE.profits)
    noise = rng.integers(9, size=profits.shape)
    profits += np.where(profits > 0, noise, 0)
    solution = exact(Instance(profits, [[2]] * 21), wanted_only=True)
    assert not solution.optimal
    assert "tell apart" in solution.reason
    assert solution.upper_bound > solution.assignment.profit > 14e9


def test_it_works_where_no_thread_can_start(monkeypatch):
    monkeypatch.setattr(threading.Thread, "start", Mock(side_effect=RuntimeError("can't start new thread")))
    with warnings.catch_warnings(action="error"):
        assert exact(TRIANGLE).optimal
        assert upper_bound(TRIANGLE).bound == 3


@pytest.mark.parametrize(
    ("demands", "message"),
    [
        ({"pinned": {"Anna": "X"}}, "no student 'Anna'"),
        ({"must_run": "W"}, "no seminar 'W'"),
        ({"pinned": ["Ana"]}, "must map students"),
        ({"pinned": {"Ana": "X", 0: "Y"}}, "two seminars"),
        (
            {"pinned": dict.fromkeys(["Ana", "Ben", "Cy"], "X")},
            "'X' cannot run with 'Ana', 'Ben' and 'Cy' pinned",
        ),
        (
            {"pinned": {"Ana": "X"}, "must_run": ["Y"]},
            "too few students to have 'Ana' in 'X' and 'Y' running",
        ),
        ({"pinned": {"Ana": "Y"}, "wanted_only": True}, "'Ana' did not ask for 'Y'"),
        ({"must_run": ["Z"], "place_everyone": True}, "with 'Z' running: no allowed sizes add up"),
    ],
)
def test_impossible_pins_are_refused_by_name(demands, message):
    with pytest.raises(ValueError, match=message):
        exact(TRIANGLE, **demands)


def test_pins_are_kept_even_with_no_time():
    course = examples.random_class(300, 30)
    closed = report.cancelled(greedy(course))[0]
    solution = exact(course, time_limit=0, pinned={"Student 7": "Seminar 2"}, must_run=[closed])
    assert solution.feasible
    assert solution.seminar_of[6] == 1
    assert solution.members(closed)
