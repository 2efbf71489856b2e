"""Lesson 11: its guarantees, its traps and its chart, against brute force."""

import math
from fractions import Fraction
from functools import partial

import pytest
from hypothesis import given

from sapedu import draw, exact, examples, greedy, greedy_plus, seeded_greedy
from sapedu.draw.known_bounds import FIRST_TRAP, GREEDY, LIMITED, PROMISED
from tests.helpers.brute import SHARE, Brute, brute_of, problems, resized, trials
from tests.helpers.lesson_cells import assert_says, assert_states, run
from tests.helpers.phrases import cut_off, listed

says = partial(assert_says, 11)
states = partial(assert_states, 11)
SHARPER = (math.e - 1) / (2 * math.e - 1)
LIMIT_OF_Q = 1 / math.sqrt(math.e)
LIMIT_OF_THE_TRAP = 1 / (1 + 2 * LIMIT_OF_Q)
TRAP = brute_of(examples.below_half())
TUTORIAL = 0  # the index of a seminar of the trap
ROW_1 = 5


def ratio(rule, instance):
    return rule(instance).profit / exact(instance).profit


def charted_guarantee(words):
    """The guarantee that the chart labels with these words."""
    (mark,) = [mark for mark in PROMISED if words in mark.label]
    return mark.ratio


# The guarantees


@trials(60)
@given(problems())
def test_the_sharper_theorem_4_and_the_one_half_guarantee(brute):
    states("a8d55c4a", "A sharper Theorem 4", r"\frac{e - 1}{2e - 1}\, p(\mathrm{OPT})")
    states("3d44b631", "The one-half guarantee", r"$R \ge \frac12\, p(\mathrm{OPT})$")
    assert brute.greedy(brute.empty) >= SHARPER * brute.optimum()
    assert brute.p(brute.best_candidate(brute.empty)) >= brute.optimum() / 2


def test_the_bounds_on_the_guarantee_of_greedy():
    """Lesson 13 is about the number `GREEDY`, and tests/proofs/test_greedy_exactly.py proves it."""
    lower = f"{SHARPER:.3f}"
    upper = f"{LIMIT_OF_THE_TRAP:.3f}"
    says("275a8c78", f"at least {SHARE / 2:.3f} of the optimum", f"between {SHARE / 2:.3f} and 0.5.")
    says("d2cf6832", f"Greedy earns at least {lower} of the optimum")
    says("a8d55c4a", rf"\approx {lower}\, p(")
    says(
        "4b048e8c",
        rf"$1 / (1 + 2/\sqrt{{e}}) \approx {upper}$",
        f"between {lower} and {upper}.",
        f"to four digits at {GREEDY}.",
    )
    says("2cb0ee0f", f"The guarantee {GREEDY} is from")
    says("bf37466c", f"at least {GREEDY} on every instance")
    says("0d129cba", f"at least {lower} of", f"at most {upper}.", f"to four digits, {GREEDY},")
    says("4e525cd7", f"The bound {lower} is", f"less than {GREEDY} of the optimum")


def test_the_text_names_the_instance_of_the_first_chart():
    says("f61cb9e9", "on `near_half(10)`")
    says("0bfb7025", "examples.near_half(10)")


def test_the_sharper_promise():
    optimum = 1000
    says("07762be3", f"the optimum is {optimum}.")
    says("297b275e", rf"${optimum} \cdot (e - 1)/(2e - 1) = {cut_off(optimum * SHARPER, digits=1)}$")


def test_the_guarantee_of_greedy_plus_with_one_seed():
    guarantee = (3 - math.log(4)) / (4 - math.log(4))
    says("4e525cd7", rf"(3 - \ln 4)/(4 - \ln 4) \approx {guarantee:.4f}", f"obtain {guarantee:.4f} for")
    says("2cb0ee0f", f"explain {guarantee:.4f} and")
    assert 0 <= guarantee - charted_guarantee("greedy_plus from") < 1e-4


def test_the_notes_and_the_chart_quote_the_same_guarantees():
    says(
        "4e525cd7",
        f"prove the guarantee {charted_guarantee('Tang')},",
        f"prove {charted_guarantee('Feldman')}.",
        f"proves the guarantee {charted_guarantee('Wolsey')} for",
    )


# The traps


def test_the_trap_is_as_the_lesson_describes_it():
    row = [profits[ROW_1] for profits in TRAP.profits[:7]]
    solo = TRAP.profits[-1][TUTORIAL]
    assert sum(row) == 7**3
    says("5eb5d71d", "multiplies these profits by $k^3$")
    assert TRAP.optimum() == 2 * sum(row) + solo
    says(
        "6519f45c",
        f"It has {TRAP.n} students.",
        f"earn {listed(row)} there, which makes {sum(row)}.",
        f"Solo, earns {solo} in",
        f"both rows and the tutorial, and earns {TRAP.optimum()}.",
    )


def test_the_run_of_greedy_on_the_trap():
    steps = TRAP.steps(TRAP.empty)
    assert steps[-1] == (1, 2, 2, 2, 2, 0, 0)  # the tutorial and the four columns
    row_gains = [TRAP.gain(s, resized(s, ROW_1, 7)) for s in steps[:5]]
    densities = [TRAP.highest_density(s) for s in steps[:5]]
    assert densities[:2] == [gain / 7 for gain in row_gains[:2]]
    says(
        "53ff116f",
        f"Column 1 has the density {densities[0]},",
        f"a row has the density ${row_gains[0]}/7 = {densities[0]}$ too.",
        f"now earns {densities[0]} already",
        f"${row_gains[0]} - {densities[0]} = {row_gains[1]}$, or {densities[1]} per seat.",
    )
    says(
        "8d5fc9bc",
        f"the fourth column has the density {densities[3]},",
        rf"${row_gains[3]}/7 \approx {row_gains[3] / 7:.1f}$",
    )
    says(
        "c6cc3a35",
        f"would gain {row_gains[4]}, but that is only {row_gains[4] / 7:.1f} per seat,",
        f"the tutorial gains {densities[4]}.",
    )

    columns = TRAP.p(steps[4])
    a1 = TRAP.p(steps[-1])
    greedys_ratio = f"${TRAP.greedy(TRAP.empty)}/{TRAP.optimum()}$"
    says(
        "ceec043c",
        f"A1 earns ${columns} + {a1 - columns} = {a1}$.",
        f"A2 is one row, and it earns {TRAP.p(TRAP.a2(TRAP.empty))} too.",
        f"is therefore {greedys_ratio},",
    )
    says("0c2f1d64", f"at most {TRAP.n} students on which Greedy's ratio is below {greedys_ratio}.")
    says("8d5fc9bc", f"a little below {greedys_ratio}.")

    best_candidate = TRAP.p(TRAP.best_candidate(TRAP.empty))
    assert greedy_plus(examples.below_half()).profit == best_candidate
    says(
        "93b83425",
        f"On the trap of {TRAP.n} students, the four columns earn {columns}.",
        f"That candidate earns {columns} + {best_candidate - columns}.",
    )
    says("d98f5e0d", f"the trap of {TRAP.n} students, where $R = {best_candidate}$.")


@pytest.mark.slow
def test_longer_rows_give_lower_ratios():
    says("ceec043c", "Longer rows give lower ratios.", r"for any odd $k \ge 7$.")
    ratios = [ratio(greedy, examples.below_half(k)) for k in (7, 9, 21, 61)]
    assert ratios == sorted(ratios, reverse=True)
    assert 0 < ratios[-1] - LIMIT_OF_THE_TRAP < 0.004
    assert pytest.approx(LIMIT_OF_THE_TRAP) == FIRST_TRAP
    with pytest.raises(ValueError, match="at least 7"):
        examples.below_half(5)
    with pytest.raises(ValueError, match="odd"):
        examples.below_half(8)


@pytest.mark.parametrize("k", [3, 4, 20])
def test_near_half_holds_three_rules_to_a_half(k):
    trap = examples.near_half(k)
    earned = greedy_plus(trap).profit
    assert greedy(trap).profit == seeded_greedy(trap, depth=1).profit == earned
    says(
        "736bd688",
        f"a tutorial for one that earns {trap.profits.max():g}.",
        f"no candidate earns more than $k + {earned - k:g}$,",
        f"the optimum is ${exact(trap).profit / k:g}k$.",
    )


def test_the_solution_that_beats_the_trap():
    solution = run(11, "8d5fc9bc")
    result = greedy(solution.low)
    row = sum(solution.worth)
    tutorial = solution.low.profits[-1, TUTORIAL]
    assert result.a1.profit == result.a2.profit == row
    says(
        "8d5fc9bc",
        rf"Let a row earn $7 \cdot {solution.worth[0]} = {row}$.",
        f"The four columns earn {row - tutorial:g} together.",
        f"Let the tutorial earn {tutorial:g}, so that A1 earns {row},",
        f"The ratio is ${row}/{exact(solution.low).profit:g}$",
    )


def test_the_solution_in_which_greedy_passes_an_increment_by():
    brute = brute_of(run(11, "c46e3cc5").mine)
    says(
        "c46e3cc5",
        f"A1 earns {brute.p(brute.a1(brute.empty))}. A2 earns {brute.p(brute.a2(brute.empty))}.",
        f"That candidate earns {brute.p(brute.best_candidate(brute.empty))},",
    )


def test_the_trap_of_the_last_exercise():
    says(
        "9440dac7",
        "Put $j = (k + 1)/2$ and $q = (1 - 1/k)^j$.",
        r"earns $\frac1k (1 - \frac1k)^{t-1}$ there.",
        "earns $2q - 1$ in a tutorial",
        "Show that Greedy's ratio is $1/(1 + 2q)$",
    )
    says("5eb5d71d", rf"$1/\sqrt{{e}} \approx {LIMIT_OF_Q:.3f}$", f"of about {2 * LIMIT_OF_Q - 1:.2f},")
    k = 7
    j = (k + 1) // 2
    factor = 1 - Fraction(1, k)
    q = factor**j
    in_columns = [factor**t / k for t in range(j)]
    worths = [*in_columns, q] + [0] * (k - j - 1)

    sizes = [[1]] + [[2]] * j + [[k]] * 2  # the tutorial, the columns and the rows
    solo = [2 * q - 1] + [0] * (j + 2)
    profits = [solo]
    for row in range(2):
        for t, worth in enumerate(worths):
            student = [0] * len(sizes)
            student[1 + j + row] = worth
            if t < j:
                student[1 + t] = worth
            profits.append(student)
    brute = Brute(profits, sizes)
    assert brute.greedy(brute.empty) / brute.optimum() == 1 / (1 + 2 * q)


@pytest.mark.parametrize(
    "name, family, rule",
    [
        ("three_lectures", [examples.three_lectures(22, 4), examples.three_lectures(54, 10)], greedy),
        ("below_half", [examples.below_half(7), examples.below_half(21)], greedy),
        ("near_half", [examples.near_half(4), examples.near_half(20)], greedy_plus),
        ("the grid", [examples.tight_family(2), examples.tight_family(5)], greedy),
    ],
)
def test_the_chart_calls_a_number_that_traps_only_approach_a_limit(name, family, rule):
    (mark,) = [mark for mark in LIMITED if name in mark.label]
    on_the_small_trap, on_the_large_trap = (ratio(rule, instance) for instance in family)
    assert on_the_small_trap > on_the_large_trap > mark.ratio
    assert mark.label.endswith("in the limit")
    assert any(text.get_text().startswith(mark.label) for text in draw.number_line().ax.texts)
