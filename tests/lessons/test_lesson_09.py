"""Lesson 9's cells and numbers, compared with brute force."""

import math
from fractions import Fraction

import pytest
from hypothesis import given

from sapedu import exact, greedy
from tests.helpers.brute import Brute, problems, trials
from tests.helpers.lesson_cells import build, run, source

DEFINITIONS = ["e3c63387", "18e787f0", "3dd56443", "82e194ec"]


@pytest.fixture(scope="module")
def lesson():
    return run(9, *DEFINITIONS)


def willing_greedy(brute):
    """What Greedy earns if nobody may be seated at profit 0."""

    def profit(s):
        return brute.fill(0, s, True)

    def options(s):
        return [t for t in brute.inc(s) if profit(t) > -math.inf]

    s = (0,) * brute.m
    a2 = max(map(profit, options(s)), default=0)
    while options(s):
        density = {t: Fraction(profit(t) - profit(s), sum(t) - sum(s)) for t in options(s)}
        s = max(density, key=density.get)
    return max(profit(s), a2)


@trials(60)
@given(brute=problems())
def test_the_run_without_fillers_agrees_with_brute_force(lesson, brute):
    instance = build(brute)
    for s in brute.selections:
        expected = brute.fill(0, s, True)
        assert lesson.profit_without_fillers(instance, s) == (None if expected == -math.inf else expected)
    assert lesson.greedy_without_fillers(instance) == willing_greedy(brute)


@pytest.mark.parametrize("k", [2, 3, 6])
def test_the_groups_earn_what_the_lesson_says(lesson, k):
    assert r"A1 earns $1.1\,k$ and A2 earns $k$, out of $k^2$" in source(9, "39ef590c")
    assert r"A1 earns $1.1\,k + (k - 1)^2$" in source(9, "39ef590c")
    trap = lesson.groups_with_tutorials(k)
    assert lesson.greedy_without_fillers(trap) == pytest.approx(1.1 * k)
    assert exact(trap, wanted_only=True).profit == exact(trap).profit == k * k
    with_fillers = greedy(trap)
    assert with_fillers.steps[k].selection == (0,) * k + (1,) * k
    assert with_fillers.a1.profit == pytest.approx(1.1 * k + (k - 1) ** 2)
    assert with_fillers.a2.profit == k


def test_the_optimum_of_three_groups_by_brute_force(lesson):
    trap = lesson.groups_with_tutorials(3)
    brute = Brute(trap.profits.tolist(), trap.sizes)
    assert brute.optimum() == brute.optimum(wanted_only=True) == 9


def test_the_made_up_class_is_as_the_lesson_says():
    shown = run(9, "dd42a88f", "a406d0de", "2480427c")
    assert f"It has only {len(shown.course.students)} students" in source(9, "fbf0f6fb")
    assert "Nia chose no seminar" in source(9, "4c2eea95")
    assert not shown.course.table().loc["Nia Sample"].any()
    assert exact(shown.course, time_limit=0).profit == shown.by_greedy.profit
