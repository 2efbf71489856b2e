"""The cells and claims of lesson 3, compared with brute force."""

from unittest.mock import patch

import pytest
from hypothesis import given

from sapedu import examples, paper
from tests.helpers.brute import brute_of, problems, trials
from tests.helpers.lesson_cells import build, run, source

RUNNING = brute_of(examples.running())


def test_the_example_of_a_density():
    S, T = (2, 2, 0, 0), (2, 2, 0, 2)
    gain, density = RUNNING.p(T) - RUNNING.p(S), RUNNING.density(S, T)
    assert f"from {RUNNING.p(S):g} to {RUNNING.p(T):g}. Its gain is {gain:g} and its cost is 2" in source(
        3, "fdcbc6b8"
    )
    assert f"so its density is {float(density):g}." in source(3, "fdcbc6b8")


def test_the_second_step_loses_the_optimum():
    steps = RUNNING.steps((0, 0, 0, 0))
    assert steps[1:3] == [(1, 0, 0, 0), (1, 2, 0, 0)]
    robotics, drama = (float(RUNNING.density(steps[1], T)) for T in [steps[2], (1, 0, 4, 0)])
    assert f"of density {robotics:g}, rather than Drama → 4, of density {drama:g}." in source(3, "b290db8d")
    most = max(RUNNING.p(S) for S in RUNNING.selections if S[1])
    assert f"no selection that opens Robotics earns more than {most:g}." in source(3, "b290db8d")
    assert [RUNNING.n - sum(S) for S in steps[3:5]] == [4, 2]


def test_the_densities_after_drama():
    start = (0, 0, 4, 0)
    poetry, robotics, botany = (
        float(max(RUNNING.density(start, T) for T in RUNNING.inc(start) if T[b])) for b in (0, 1, 3)
    )
    solution = source(3, "6aac0181")
    assert f"so its density is {poetry:g}." in solution
    assert f"Botany has density {botany:g}," in solution
    assert f"Robotics has density {robotics:g}." in solution


@trials(60)
@given(problems())
def test_a_run_computes_no_more_matchings_than_the_lesson_counts(brute):
    assert r"$O(|B| \cdot |I|^2)$ best matchings" in source(3, "9d10ce86")
    with patch.object(paper, "best_placing", wraps=paper.best_placing) as matchings:
        paper.greedy(build(brute))
    per_step = brute.m * brute.n + 1  # the increments, and the selection itself
    assert 0 < matchings.call_count <= (brute.n + 1) * per_step + 3  # A2, two finalists and the winner


@pytest.mark.parametrize("k", [2, 3, 4, 6])
def test_the_two_traps_take_the_steps_that_the_lesson_describes(k):
    spoiler = brute_of(examples.spoiler(k))
    assert spoiler.steps((0, 0)) == [(0, 0), (1, 0)]
    assert [spoiler.p((1, 0)), spoiler.p(spoiler.a2((0, 0))), spoiler.optimum()] == [2, k, k]

    near_half, empty = brute_of(examples.near_half(k)), (0, 0, 0)
    assert near_half.steps(empty) == [empty, (1, 0, 0), (1, k, 0)]
    assert near_half.p((1, k, 0)) == k + 2
    assert [near_half.p(near_half.a2(empty)), near_half.optimum()] == [k, 2 * k]


def test_the_chart_has_the_ratios_of_the_prose():
    made = run(3, "3b581c9a")
    assert made.a1_ratios == pytest.approx([2 / n for n in made.class_sizes])
    assert made.greedy_ratios == pytest.approx([(n / 2 + 2) / n for n in made.class_sizes])


def test_the_solution_of_the_challenge_wins_both_ties():
    low = brute_of(run(3, "de8b8017").low)
    empty, tutorial, left, right = (0, 0, 0), (1, 0, 0), (1, 6, 0), (1, 0, 6)
    assert low.steps(empty) == [empty, tutorial, left]
    assert low.density(empty, tutorial) == low.density(empty, (0, 6, 0)) == 6
    assert low.p(left) - low.p(tutorial) == low.p(right) - low.p(tutorial) == 30
    earned, optimum = low.p(left), low.optimum()
    assert earned == low.p(low.a2(empty))
    assert rf"${earned:g}/{optimum:g} \approx {earned / optimum:.3f}$" in source(3, "de8b8017")


@pytest.mark.parametrize("k", [2, 3, 4, 6])
def test_after_the_tutorial_right_gains_less_than_left(k):
    assert "Left gains $k$ and Right gains only $k - 1$" in source(3, "51e4ccb3")
    near_half = brute_of(examples.near_half(k))
    gains = [near_half.p(T) - near_half.p((1, 0, 0)) for T in [(1, k, 0), (1, 0, k)]]
    assert gains == [k, k - 1]


@trials(60)
@given(problems())
def test_no_density_is_above_the_largest_profit(brute):
    assert "No density can be higher than the largest profit" in source(3, "6aac0181")
    largest = max((profit for row in brute.profits for profit in row), default=0)
    assert all(brute.density(S, T) <= largest for S in brute.selections for T in brute.inc(S))
