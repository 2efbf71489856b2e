import math
import random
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
from sapedu.optimum import branch_and_bound, exact_solution, no_holes
from tests.benchmark.baselines import plain_milp_profit, tight_milp_profit
from tests.helpers.brute import Brute, problems, trials


def meets(assignment, everyone, wanted):
    placed = [(i, b) for i, b in enumerate(assignment.seminar_of) if b is not None]
    all_wanted = all(assignment.instance.profits[i, b] > 0 for i, b in placed)
    return (len(placed) == len(assignment.seminar_of) or not everyone) and (all_wanted or not wanted)


@trials(800)
@given(problems(), st.booleans(), st.booleans())
def test_exact_is_the_optimum_or_says_that_there_is_none(brute, everyone, wanted):
    instance, best = Instance(brute.profits, brute.sizes), brute.optimum(everyone, wanted)
    if best == -math.inf:
        with pytest.raises(ValueError, match=r"At most (\d+) of") as caught:
            exact(instance, place_everyone=everyone, wanted_only=wanted)
        most = max(sum(s) for s in brute.selections if brute.fill(0, s, wanted) >= 0)
        told = int(str(caught.value).split("At most ")[1].split()[0])
        assert most <= told < brute.n
        assert wanted or told == most
        return
    solution = exact(instance, place_everyone=everyone, wanted_only=wanted)
    brute.check(solution.assignment)
    assert meets(solution.assignment, everyone, wanted)
    assert (solution.assignment.profit, solution.upper_bound, solution.optimal) == (best, best, True)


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
    lifted = Brute([[p + offset for p in row] for row in brute.profits], brute.sizes)
    assert exact(Instance(lifted.profits, lifted.sizes)).assignment.profit == lifted.optimum()


@given(problems(), st.randoms(use_true_random=True))
def test_fractional_profits_of_very_different_sizes(brute, rng):
    blurred = Brute([[p * 10 ** rng.uniform(-4, 4) for p in row] for row in brute.profits], brute.sizes)
    solution = exact(Instance(blurred.profits, blurred.sizes))
    assert solution.assignment.profit == pytest.approx(blurred.optimum(), rel=1e-11)


def test_no_time_gives_greedy_and_says_that_it_is_not_proven():
    instance = examples.random_class(300, 30)
    solution = exact(instance, time_limit=0)
    assert not solution.optimal and "not proven" in repr(solution)
    assert greedy(instance).assignment.profit <= solution.assignment.profit < solution.upper_bound < math.inf


@given(problems(), st.booleans(), st.booleans())
def test_a_time_out_never_claims_impossibility_or_breaks_a_demand(brute, everyone, wanted):
    best = brute.optimum(everyone, wanted)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(exact_solution, "milp", lambda *_, **__: SimpleNamespace(status=1, x=None))
        try:
            solution = exact(Instance(brute.profits, brute.sizes), 1, everyone, wanted)
        except ValueError:
            assert best == -math.inf
        except TimeoutError:
            assert everyone and wanted
        else:
            brute.check(solution.assignment)
            assert meets(solution.assignment, everyone, wanted)
            assert solution.assignment.profit <= best <= solution.upper_bound
            assert not solution.optimal or solution.assignment.profit == best


@pytest.mark.parametrize(
    ("profits", "sizes", "wanted", "told"),
    [
        ([[1]] * 3, [[1, 2]], False, "too few seats. At most 2 of 3"),
        ([[1, 1]] * 3, [[2], [2]], False, "no allowed sizes add up to exactly 3. At most 2 of 3"),
        ([[1], [0]], [[1, 2]], True, "'Student 2' chose nothing"),
        ([[1, 0]] * 3 + [[1, 1]], [[1, 2], [1, 2]], True, "they want. At most 3 of 4"),
    ],
)
def test_impossible_demands_are_explained(profits, sizes, wanted, told):
    with pytest.raises(ValueError, match=told):
        exact(Instance(profits, sizes), place_everyone=True, wanted_only=wanted)


@pytest.mark.parametrize("limit", [-1, math.nan, "5"])
def test_bad_time_limit(limit):
    with pytest.raises(ValueError, match="time_limit"):
        exact(examples.running(), limit)


def test_report_names_who_lost_out():
    profits = [[3, 2, 0], [1, 4, 0], [0, 0, 0], [0, 0, 1]]
    assignment = exact(Instance(profits, [[3], [4], [2]], list("abcd"), ["X", "Y", "Z"])).assignment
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
    ("folder", "file", "by_greedy", "optima"),
    [
        ("sdu-2016", "profits.csv", 45809, {(0, 0): 45834, (1, 0): 45834, (0, 1): 45471, (1, 1): 45467}),
        ("agh-2003", "choices.csv", 1173, {(0, 0): 1173}),
    ],
)
def test_reference_values_of_the_real_classes(real_data, folder, file, by_greedy, optima):
    instance = read_class(real_data / folder / file, real_data / folder / "seminars.csv")
    assert greedy(instance).assignment.profit == by_greedy
    for (everyone, wanted), profit in optima.items():
        solution = exact(instance, None, place_everyone=everyone, wanted_only=wanted)
        assert (solution.assignment.profit, solution.optimal) == (profit, True)
        assert solution.assignment.feasible and meets(solution.assignment, everyone, wanted)


def by_enumeration(profits, sizes, everyone=False, wanted=False, pinned=None, must_run=()):
    earned = [
        math.fsum(row[b] for row, b in zip(profits, places) if b is not None)
        for places in product([None, *range(len(sizes))], repeat=len(profits))
        if all(places.count(b) in {0, *allowed} for b, allowed in enumerate(sizes))
        and all(b in places for b in must_run)
        and all(places[i] == b for i, b in (pinned or {}).items())
        and not (everyone and None in places)
        and not (wanted and any(b is not None and not row[b] for row, b in zip(profits, places)))
    ]
    return max(earned, default=None)


SPREADS = {
    "a bonus": lambda p, rng: p + (rng.random() < 0.15) * rng.choice([10**8, 10**12]),
    "whole, twelve orders": lambda p, rng: p * 10 ** rng.randint(0, 12),
    "fractional, twelve orders": lambda p, rng: p * 10 ** rng.uniform(-6, 6),
    "a lottery for ties": lambda p, rng: p and p + 1e-9 * rng.random(),
    "plain": lambda p, rng: p,
}


@pytest.mark.parametrize("spread", SPREADS)
@pytest.mark.parametrize("steps", [0, 300])
@pytest.mark.slow
def test_proven_means_optimal_under_every_demand_and_spread_of_profits(spread, steps, monkeypatch):
    monkeypatch.setattr(branch_and_bound, "STEPS", steps)
    monkeypatch.setattr(branch_and_bound, "MANY_SEATS", 0)  # so that even these are split into cases
    rng = random.Random(0)
    for _ in range(120):
        n, m = rng.randint(1, 5), rng.randint(1, 3)
        profits = [[SPREADS[spread](rng.choice([0, 0, 1, 2, 3, 5]), rng) for _ in range(m)] for _ in range(n)]
        sizes = [[k for k in range(1, n + 1) if rng.random() < 0.5] for _ in range(m)]
        demands = rng.random() < 0.2, rng.random() < 0.2
        pins = {
            "pinned": {i: rng.randrange(m) for i in range(n) if rng.random() < 0.1},
            "must_run": [b for b in range(m) if rng.random() < 0.15],
        }
        if (best := by_enumeration(profits, sizes, *demands, **pins)) is None:
            with pytest.raises(ValueError):
                exact(Instance(profits, sizes), None, *demands, **pins)
        else:
            solution = exact(Instance(profits, sizes), None, *demands, **pins)
            assert (solution.assignment.profit, solution.upper_bound, solution.optimal) == (best, best, True)
            assert solution.assignment.feasible and meets(solution.assignment, *demands)


@pytest.mark.parametrize("spread", SPREADS)
@pytest.mark.parametrize("by_matching", [True, False])
@pytest.mark.slow
def test_without_holes_both_ways_are_optimal_under_every_demand(spread, by_matching, monkeypatch):
    monkeypatch.setattr(no_holes, "_matching_is_quicker", lambda *_: by_matching)
    monkeypatch.delattr(exact_solution, "BranchAndBound")
    rng, refused = random.Random(1), 0
    for _ in range(150):
        n, m = rng.randint(0, 5), rng.randint(1, 3)
        profits = [[SPREADS[spread](rng.choice([0, 0, 1, 2, 3, 5]), rng) for _ in range(m)] for _ in range(n)]
        must_run = [b for b in range(m) if rng.random() < 0.3]
        sizes = [range(rng.randint(1, 2) if b in must_run else 1, rng.randint(2, 6)) for b in range(m)]
        demands = rng.random() < 0.4, rng.random() < 0.5
        pins = {"pinned": {i: rng.randrange(m) for i in range(n) if rng.random() < 0.1}, "must_run": must_run}
        if (best := by_enumeration(profits, sizes, *demands, **pins)) is None:
            refused += 1
            with pytest.raises(ValueError):
                exact(Instance(profits, sizes), 0, *demands, **pins)
        else:
            solution = exact(Instance(profits, sizes), 0, *demands, **pins)
            assert (solution.assignment.profit, solution.upper_bound, solution.optimal) == (best, best, True)
            assert solution.assignment.feasible and meets(solution.assignment, *demands)
    assert 20 < refused < 110


@pytest.mark.parametrize("n, m, most, matched", [(600, 620, 1, True), (3000, 5, 610, False)])
def test_many_seminars_take_a_matching_and_many_students_take_greedy(n, m, most, matched, monkeypatch):
    monkeypatch.setattr(no_holes, "_by_matching", spy := Mock(wraps=no_holes._by_matching))
    solution = exact(Instance(examples.random_class(n, m).profits, [range(most + 1)] * m), 0, True)
    assert solution.optimal and None not in solution.assignment.seminar_of and spy.called == matched


@pytest.mark.parametrize("large", [10**11, 3 * 10**12])
def test_a_demand_rounds_no_small_profit_away(large):
    small = [[5, 0, 9], [0, 4, 7], [9, 0, 0], [0, 0, 0], [2, 0, 9], [3, 9, 1], [0, 0, 8], [1, 0, 0]]
    sizes = [[2, 3, 4], [3], [3]]
    instance = Instance([[large, 0, 0, 0]] * 300 + [[0, *row] for row in small], [range(1, 301), *sizes])
    assert Brute(small, sizes).optimum(wanted_only=True) == 42
    assert repr(exact(instance, wanted_only=True)) == f"Profit {300 * large + 42}, proven optimal."


def test_a_whole_unit_counts_for_as_long_as_floats_hold_it():
    large = 29 * 10**12
    trap = Instance([[large, 0, 0]] * 300 + [[0, 3, 2], [0, 0, 2]], [range(301), [1], [2]])
    assert greedy(trap).assignment.profit == 300 * large + 3
    assert repr(exact(trap)) == f"Profit {300 * large + 4}, proven optimal."


def test_a_refusal_leaves_only_a_moment_to_its_wording(monkeypatch):
    monkeypatch.setattr(exact_solution, "exact", spy := Mock(wraps=exact))
    with pytest.raises(ValueError, match="At most 3 of 4"):
        exact(Instance([[1, 0, 0], [1, 1, 0], [0, 1, 1], [0, 1, 0]], [[2], [3], [1]]), None, True, True)
    assert spy.call_args.args[1] <= 2


def test_a_priority_bonus_hides_nothing():
    solution = exact(Instance([[1e8, 5], [0, 4], [2, 0], [5, 5]], [[1, 3], [3]]))
    assert (solution.assignment.profit, solution.optimal) == (100_000_009, True)
    course, found = examples.random_class(300, 30, 1), []
    for bonus in (1e3, 1e11):
        profits = course.profits.copy()
        profits[:5] += bonus * (profits[:5] == 5)
        solution = exact(Instance(profits, course.sizes))
        found.append((solution.assignment.profit - 5 * bonus, solution.optimal))
    assert found[0] == found[1] and found[0][1]


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.slow
def test_splitting_into_cases_agrees_with_the_solver_alone(seed, monkeypatch):
    monkeypatch.setattr(branch_and_bound, "MANY_SEATS", 0)
    course = examples.random_class(90, 12, seed)
    instance = Instance(
        course.profits * (1 + np.random.default_rng(seed).random((90, 12)) * (seed % 2)), [[11], [13, 16]] * 6
    )
    solution = exact(instance)
    assert solution.optimal and solution.assignment.profit == pytest.approx(tight_milp_profit(instance))


TRIANGLE = Instance([[1, 0, 1], [1, 1, 0], [0, 1, 1]], [[2]] * 3, ["Ana", "Ben", "Cy"], ["X", "Y", "Z"])


def test_a_solver_failure_is_not_a_time_out(monkeypatch):
    monkeypatch.setattr(
        exact_solution, "milp", lambda **_: SimpleNamespace(status=4, x=None, message="no memory")
    )
    solution = exact(TRIANGLE)
    assert (solution.assignment.profit, solution.upper_bound, solution.optimal) == (2, 3, False)
    assert "the solver failed: no memory" in repr(solution) and "time" not in repr(solution)


@pytest.mark.slow
def test_what_the_solver_cannot_tell_apart_is_not_called_proven():
    rng = np.random.default_rng(0)
    profits = 1e9 * np.kron(np.eye(7), TRIANGLE.profits)  # 3**7 selections tie, but for the small change
    solution = exact(
        Instance(profits + rng.integers(9, size=profits.shape) * (profits > 0), [[2]] * 21), wanted_only=True
    )
    assert not solution.optimal and "tell apart" in solution.reason
    assert solution.upper_bound > solution.assignment.profit > 14e9


def test_it_works_where_no_thread_can_start(monkeypatch):
    monkeypatch.setattr(threading.Thread, "start", Mock(side_effect=RuntimeError("can't start new thread")))
    with warnings.catch_warnings(action="error"):
        assert (exact(TRIANGLE).optimal, upper_bound(TRIANGLE).bound) == (True, 3)


@pytest.mark.parametrize(
    ("demands", "told"),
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
def test_impossible_pins_are_refused_by_name(demands, told):
    with pytest.raises(ValueError, match=told):
        exact(TRIANGLE, **demands)


def test_pins_are_kept_even_with_no_time():
    course = examples.random_class(300, 30)
    closed = report.cancelled(greedy(course))[0]
    found = exact(course, 0, pinned={"Student 7": "Seminar 2"}, must_run=[closed]).assignment
    assert found.feasible and found.seminar_of[6] == 1 and found.members(closed)
