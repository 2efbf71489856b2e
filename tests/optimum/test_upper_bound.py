"""The bound from students' values, and its widget."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sapedu import Instance, examples, read_class, upper_bound, widgets
from sapedu.optimum import solver
from sapedu.optimum.upper_bound import Relaxation
from sapedu.proofs.certificates import grabbing
from tests.helpers.brute import Brute, problems, trials
from tests.helpers.user import User


@trials(60)
@given(problems(), st.randoms(use_true_random=True), st.booleans())
def test_the_values_give_exactly_the_bound_and_it_holds(brute, rng, spread):
    profits = []
    fractions = []  # the same profits, for sums with no rounding
    for row in brute.profits:
        if spread:
            row = [p * 10 ** rng.uniform(-6, 6) for p in row]
        profits.append(row)
        fractions.append([Fraction(p) for p in row])
    without_rounding = Brute(fractions, brute.sizes)

    certificate = upper_bound(Instance(profits, brute.sizes))
    values = [Fraction(value) for value in certificate.values]
    assert len(values) == brute.n
    assert all(value >= 0 for value in values)
    assert certificate.bound == float(without_rounding.bound(values))
    assert certificate.bound >= float(without_rounding.optimum())


@given(problems(), st.data())
def test_the_drawn_grabs_are_best_ones(brute, data):
    values = data.draw(st.lists(st.integers(0, 6), min_size=brute.n, max_size=brute.n))
    record = grabbing(Instance(brute.profits, brute.sizes), values)
    assert record.bound == brute.bound(values) >= brute.optimum()
    for b, members in enumerate(record.members):
        assert len(set(members)) in {0, *brute.sizes[b]}
        assert sum(brute.profits[i][b] - values[i] for i in members) == record.gains[b]


@pytest.mark.parametrize("sizes", [[[0]] * 3, [[0, 2, 4], [0, 30], [0, 1]], [[0, 150]] * 3])
def test_an_earlier_optimum_changes_nothing(sizes):
    rng = np.random.default_rng(0)
    weights = rng.choice([-np.inf, 0, 1, 2, 3], size=(3, 150))
    relaxation = Relaxation(weights, sizes)
    for _ in range(20):
        earlier_values = rng.integers(0, 4, size=150) / 2
        values = rng.integers(0, 4, size=150) / 2
        quick = relaxation.solve(values, earlier=relaxation.solve(earlier_values))
        plain = relaxation.solve(values)
        assert quick.ranking.tolist() == plain.ranking.tolist()
        assert quick.bound == plain.bound


def test_the_bound_is_close_on_a_real_class_and_needs_no_solver(real_data, monkeypatch):
    monkeypatch.delattr(solver, "milp")
    course = read_class(real_data / "sdu-2016/profits.csv", real_data / "sdu-2016/seminars.csv")
    assert 45834 <= upper_bound(course).bound <= 1.001 * 45834


def test_steps_in_the_widget_reach_the_optimum():
    user = User(widgets.explore_values(examples.running()))
    assert "The bound is 61. More than one seminar grabs Ana" in user.caption
    captions = [user.use("Take a step").caption for _ in range(10)]
    assert any("proven optimal" in caption for caption in captions)
    assert "The bound is 96" in user.use("All 0").use("Lower the value of Ana").caption
    with pytest.raises(ValueError, match="room for 12 students"):
        widgets.explore_values(examples.random_class(13, 3))
