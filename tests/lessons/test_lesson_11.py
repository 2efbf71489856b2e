"""Lesson 11's traps and its chart, compared with what the lesson says of them."""

import math
from fractions import Fraction

import pytest

from sapedu import draw, exact, examples, greedy, greedy_plus
from sapedu.draw.known_bounds import LIMITED, PROMISED
from tests.helpers.brute import Brute
from tests.helpers.lesson_cells import run, source


def test_the_trap_is_as_the_lesson_describes_it():
    trap = examples.below_half()
    row = [int(profit) for profit in trap.table()["Row 1"][:7]]
    assert "earn {}, {}, {}, {}, {}, {} and {} there, which makes {}.".format(*row, sum(row)) in source(
        11, "6519f45c"
    )
    assert f"Solo, earns {trap.table().loc['Solo', 'Tutorial']:g} in" in source(11, "6519f45c")
    assert f"both rows and the tutorial, and earns {exact(trap).profit:g}." in source(11, "6519f45c")
    brute = Brute(trap.profits.astype(int).tolist(), trap.sizes)
    steps = brute.steps((0,) * 7)
    for j in (0, 1):  # the first two columns tie with a row
        with_row = (*steps[j][:5], 7, 0)
        assert brute.density(steps[j], steps[j + 1]) == brute.density(steps[j], with_row) == row[j]
    assert f"the four columns earn {brute.p(steps[4])}." in source(11, "93b83425")
    assert steps[-1] == (1, 2, 2, 2, 2, 0, 0)
    columns, a1 = brute.p(steps[4]), brute.p(steps[-1])
    assert f"A1 earns ${columns} + {a1 - columns} = {a1}$" in source(11, "ceec043c")
    best_candidate = max(brute.p(t) for s in steps for t in [s, *brute.inc(s)])
    assert f"where $R = {best_candidate}$" in source(11, "d98f5e0d")


def test_the_solution_that_beats_the_trap():
    low = run(11, "8d5fc9bc").low
    found = greedy(low)
    assert found.a1.profit == found.a2.profit
    assert f"The ratio is ${found.profit:g}/{exact(low).profit:g}$" in source(11, "8d5fc9bc")
    assert f"The four columns earn {found.a1.profit - low.profits[-1, 0]:g} together" in source(
        11, "8d5fc9bc"
    )


def test_the_trap_of_the_last_exercise():
    assert "Show that Greedy's ratio is $1/(1 + 2q)$" in source(11, "9440dac7")
    k = 7
    j = (k + 1) // 2
    q = (1 - Fraction(1, k)) ** j
    worth = [(1 - Fraction(1, k)) ** t / k for t in range(j)] + [q] + [0] * (k - j - 1)
    profits = [[2 * q - 1] + [0] * (j + 2)]
    for row in range(2):
        for t, profit in enumerate(worth):
            in_columns = [profit * (column == t) for column in range(j)]
            profits.append([0, *in_columns, profit * (row == 0), profit * (row == 1)])
    brute = Brute(profits, [[1]] + [[2]] * j + [[k]] * 2)
    assert brute.greedy((0,) * brute.m) / brute.optimum() == 1 / (1 + 2 * q)


@pytest.mark.parametrize(
    ("name", "family", "rule"),
    [
        ("three_lectures", [examples.three_lectures(22, 4), examples.three_lectures(54, 10)], greedy),
        ("below_half", [examples.below_half(7), examples.below_half(21)], greedy),
        ("near_half", [examples.near_half(4), examples.near_half(20)], greedy_plus),
        ("the grid", [examples.tight_family(2), examples.tight_family(5)], greedy),
    ],
)
def test_the_chart_calls_a_number_that_traps_only_approach_a_limit(name, family, rule):
    ((limit, label, _),) = [mark for mark in LIMITED if name in mark[1]]
    small, large = [rule(instance).profit / exact(instance).profit for instance in family]
    assert small > large > limit
    drawn = [text.get_text() for text in draw.number_line().ax.texts]
    assert label.endswith("in the limit") and any(text.startswith(label) for text in drawn)


def test_the_guarantee_of_greedy_plus_with_one_seed():
    guarantee = (3 - math.log(4)) / (4 - math.log(4))
    assert rf"(3 - \ln 4)/(4 - \ln 4) \approx {guarantee:.4f}" in source(11, "4e525cd7")
    (marked,) = [ratio for ratio, label, _ in PROMISED if label.startswith("greedy_plus from")]
    assert marked <= guarantee < marked + 1e-4
