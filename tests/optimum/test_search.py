"""The bound with a seat price is sound, and the search spends little work where it does not pay."""

import math
from unittest.mock import Mock

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sapedu import Instance, exact, examples, greedy
from sapedu.optimum import branch_and_bound, solver
from sapedu.optimum.branch_and_bound import BranchAndBound
from sapedu.optimum.demands import Problem
from sapedu.optimum.seat_price import RelaxationWithSeatPrice
from tests.benchmark import classes
from tests.benchmark.baselines import tight_milp_profit
from tests.helpers.brute import problems, trials


def problem_of(instance):
    return Problem.of(instance, pinned={}, must_run=[], place_everyone=False, wanted_only=False)


def after_greedy(instance):
    search = BranchAndBound(problem_of(instance), deadline=math.inf)
    search.offer(greedy(instance).assignment)
    return search


@trials(500)
@given(problems(), st.randoms(use_true_random=True))
def test_any_values_give_a_bound_that_rules_out_only_worse_sizes(brute, rng):
    instance = Instance(brute.profits, brute.sizes)
    values = np.array([rng.choice([0, 0, 1, 2.5, 6]) for _ in range(brute.n)], dtype=float)
    relaxed = RelaxationWithSeatPrice(instance.profits.T, problem_of(instance).options).solve(values)
    for selection in brute.selections:
        slack = relaxed.bound - brute.fill(0, selection, False) + 1e-9
        assert slack >= 0
        assert all(size in usable for size, usable in zip(selection, relaxed.usable_sizes(slack)))


@given(problems(), st.randoms(use_true_random=True))
def test_an_earlier_optimum_changes_nothing(brute, rng):
    instance = Instance(brute.profits, brute.sizes)
    relaxation = RelaxationWithSeatPrice(instance.profits.T, problem_of(instance).options)
    earlier_values = np.array(rng.choices([0.0, 1.0, 2.5, 6.0], k=brute.n))
    values = np.array(rng.choices([0.0, 1.0, 2.5, 6.0], k=brute.n))
    quick = relaxation.solve(values, earlier=relaxation.solve(earlier_values))
    plain = relaxation.solve(values)
    assert quick.bound == plain.bound
    assert quick.ranking.tolist() == plain.ranking.tolist()


@pytest.mark.parametrize(
    "instance",
    [
        pytest.param(classes.k_median(0, points=40, k=4), id="k-median"),
        pytest.param(classes.some_want_nothing(2), id="one student in twenty wants nothing"),
        pytest.param(classes.one_size(1), id="four left over"),
    ],
)
def test_fillers_and_students_left_over_do_not_loosen_the_bound(instance):
    search = after_greedy(instance)
    search.tighten(search.branches[0])
    optimum = tight_milp_profit(instance)
    assert optimum - 1e-6 <= search.branches[0].bound < 1.001 * optimum


def test_splitting_stops_early_where_it_closes_none_of_the_gap():
    # No seminar of the 60 triangles is worth more than another, and each triangle has its own gap.
    triangles = np.kron(np.eye(60), [[1, 0, 1], [1, 1, 0], [0, 1, 1]])
    search = after_greedy(Instance(triangles, [[2]] * 180))
    search.tighten = Mock(wraps=search.tighten)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(branch_and_bound, "MANY_EDGES", 0)
        search.explore()
    assert search.tighten.call_count == 3
    assert [branch.depth for branch in search.branches] == [0]


def test_the_steps_end_once_they_have_stalled(monkeypatch):
    search = after_greedy(classes.k_median(0, points=40, k=4))
    steps = Mock(wraps=RelaxationWithSeatPrice.solve)
    monkeypatch.setattr(RelaxationWithSeatPrice, "solve", lambda *given, **named: steps(*given, **named))
    search.explore()
    assert 0 < steps.call_count < branch_and_bound.STEPS / 2


def test_one_round_of_the_solver_proves_a_best_assignment_with_fractional_profits(monkeypatch):
    course = examples.random_class(300, 30)
    noise = np.random.default_rng(0).random(course.profits.shape)
    instance = Instance(course.profits * (1 + noise), course.sizes)
    monkeypatch.setattr(branch_and_bound, "MANY_EDGES", math.inf)
    monkeypatch.setattr(solver, "milp", Mock(wraps=solver.milp))
    solution = exact(instance)
    assert solution.optimal
    assert solution.profit == pytest.approx(tight_milp_profit(instance))
    assert solver.milp.call_count == 1


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(
    ("family", "shape"),
    [
        (classes.coverage, (40, 25, 4)),
        (classes.k_median, (30, 4)),
        (classes.fixed_sizes, (100, 14)),
        (classes.teams, (50, 18)),
        (classes.dense_ratings, (60, 9)),
    ],
)
def test_splitting_agrees_with_the_solver_alone_on_every_family(family, shape, seed, monkeypatch):
    monkeypatch.setattr(branch_and_bound, "MANY_EDGES", 0)
    instance = family(seed, *shape)
    solution = exact(instance)
    assert solution.optimal
    assert solution.profit == pytest.approx(tight_milp_profit(instance))
