"""`exact(..., lottery=n)` settles ties fairly and repeatably, and gives up no profit."""

import math
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sapedu import Instance, exact, examples
from tests.helpers.brute import problems

SAME_WISHES = Instance([[2, 1]] * 60, [range(1, 21), range(1, 41)])


def places_by_name(solution):
    return solution.table()["seminar"].to_dict()


def test_without_a_lottery_the_first_rows_win():
    solution = exact(SAME_WISHES)
    assert solution.members(0) == list(range(20))
    assert solution.lottery is None


@pytest.mark.parametrize("least", [1, 5])  # a minimum above 1 takes the search, and not the matching
def test_students_with_the_same_wishes_have_the_same_chances(least):
    instance = Instance(SAME_WISHES.profits, [range(least, 21), range(least, 41)])
    wins = np.zeros(60)
    for lottery in range(300):
        wins[exact(instance, lottery=lottery).members(0)] += 1
    # Each student should win 100 times, with a standard deviation of 8.2.
    assert 70 < wins.min() <= wins.max() < 130
    assert wins[:15].mean() == pytest.approx(wins[-15:].mean(), abs=9)


def test_the_order_of_the_seminars_favours_nobody():
    only_one_can_run = Instance([[1, 0], [1, 0], [0, 1], [0, 1]], [[3], [3]])
    selections = [exact(only_one_can_run, lottery=lottery).selection for lottery in range(200)]
    assert 75 < selections.count((3, 0)) < 125


def test_a_number_draws_the_same_lots_on_every_machine():
    one_seat = Instance([[1]] * 9, [[1]])
    winners = [exact(one_seat, lottery=lottery).members(0) for lottery in range(4)]
    assert winners == [[2], [8], [2], [2]]  # the names with the lowest SHA-256 hash


def test_sorting_the_files_does_not_change_the_draw():
    course = examples.random_class(80, 9)
    rows = random.Random(0).sample(course.students, 80)
    columns = list(reversed(course.seminars))
    resorted = Instance.from_table(
        course.table().loc[rows, columns], dict(zip(course.seminars, course.sizes))
    )
    drawn = places_by_name(exact(course, lottery=7))
    assert places_by_name(exact(resorted, lottery=7)) == drawn
    assert places_by_name(exact(course, lottery=8)) != drawn


@given(problems(), st.booleans(), st.booleans(), st.integers(0, 10**30))
def test_a_lottery_costs_no_profit(brute, everyone, wanted, lottery):
    instance = Instance(brute.profits, brute.sizes)
    best = brute.optimum(everyone, wanted)
    if best == -math.inf:
        with pytest.raises(ValueError, match="At most"):
            exact(instance, place_everyone=everyone, wanted_only=wanted, lottery=lottery)
        return
    solution = exact(instance, place_everyone=everyone, wanted_only=wanted, lottery=lottery)
    brute.check(solution.assignment)
    assert solution.instance is instance
    assert (solution.profit, solution.optimal, solution.lottery) == (best, True, lottery)


@pytest.mark.parametrize("lottery", range(5))
def test_pins_and_running_seminars_are_kept_when_given_by_index(lottery):
    course = examples.random_class(40, 8)
    closed = exact(course).selection.index(0)
    demands = {"pinned": {3: 1, 17: 4}, "must_run": [closed]}
    solution = exact(course, **demands, lottery=lottery)
    assert solution.profit == exact(course, **demands).profit
    assert (solution.seminar_of[3], solution.seminar_of[17]) == (1, 4)
    assert solution.selection[closed] > 0


@pytest.mark.parametrize("lottery", [True, "7", -1, 2.5, math.nan, math.inf])
def test_a_lottery_that_is_no_whole_number_is_refused(lottery):
    with pytest.raises(ValueError, match="lottery is"):
        exact(SAME_WISHES, lottery=lottery)
