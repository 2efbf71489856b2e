"""Lesson 13: its cells on other instances, and its statements and numbers."""

import inspect
import math
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import numpy as np
import pytest
from hypothesis import assume, given

from sapedu import exact, examples, greedy, proofs
from sapedu.draw.known_bounds import GREEDY, PROMISED
from sapedu.proofs.adversary import WHOLE, stretches
from tests.helpers.brute import problems, trials
from tests.helpers.lesson_cells import assert_says, assert_states, build, run
from tests.helpers.phrases import cut_off, joined, latex_fraction, listed
from tests.helpers.running_example import BOTANY, DRAMA, EXAMPLE, GREEDY_PROFIT, OPT, OPTIMUM, POETRY, RUNNING

says = partial(assert_says, 13)
states = partial(assert_states, 13)
STAIRCASE = "e88d9f91"
CAPS = "3206a487"
ADVERSARY = ["c13a0006", "c13a0008", "c13a000a", "c13a000e", "b6d55508"]
ALL_PAIRS = "be66c775"
WEIGHTS = "0e0bdab8"
GROWING_TRAPS = ["c13a0018", "c0a475b1"]
ROUNDING = 1e-9
SHARPER = (math.e - 1) / (2 * math.e - 1)  # the guarantee of lesson 11


@pytest.fixture(scope="module")
def lesson():
    return run(13, STAIRCASE, CAPS, *ADVERSARY, WEIGHTS)


# The first sitting


@trials(100)
@given(brute=problems())
def test_every_real_run_obeys_the_lemmas_and_every_row_of_the_adversary(lesson, brute):
    states("ca83fb1c", "Lemma 13.1", r"$d(0) \ge d(1) \ge \cdots \ge d(n) \ge 0$")
    states("c13a0003", "Lemma 13.2", r"h(x) \le \sum_j \min\Big(R,\; c_j \cdot d\big(\min(x,\, n - c_j)")
    states("c13a0010", "Corollary 13.3", "is at least the lowest $R$ that `adversary(n, a, b)` finds")
    optimum = brute.optimum()
    assume(optimum > 0)
    instance = build(brute)
    record = proofs.staircase(instance)
    sizes = record.opt.selection
    R = brute.greedy(brute.empty)
    d = lesson.staircase(instance)
    assert d == record.densities

    # Lemmas 13.1 and 13.2
    assert d == sorted(d, reverse=True)
    assert d[-1] >= 0
    for x in range(brute.n + 1):
        assert optimum - sum(d[:x]) <= lesson.caps(d, sizes, R, x) + ROUNDING

    # The rows, and Corollary 13.3
    a, b, *_ = sorted([*sizes, 0], reverse=True)
    value_of = {lesson.d_at(x): height for x, height in enumerate(d)}
    value_of["R"] = R
    rows = lesson.staircase_rows(brute.n)
    for x in range(brute.n + 1):
        rows += lesson.gap_rows(brute.n, a, b, x)
    for left, right in rows:
        left_side = sum(factor * value_of[name] for name, factor in left.items())
        assert left_side / optimum >= right - ROUNDING
    lowest, _ = lesson.adversary(brute.n, a, b)
    assert lowest <= R / optimum + ROUNDING


def test_the_caps_of_the_running_example(lesson):
    d = lesson.staircase(EXAMPLE)
    drama_deadline = RUNNING.n - OPT[DRAMA]
    botany_deadline = RUNNING.n - OPT[BOTANY]
    says("d8d05f7f", f"Drama's deadline is {drama_deadline}. At $x = {drama_deadline}$")
    says("740f5a73", f"At x = {drama_deadline}, Greedy's step", f"At x = {drama_deadline}, Drama's")
    x = 6
    area = sum(d[:x])
    says(
        "c13a0003",
        f"at $x = {x}$,",
        rf"the caps ${OPT[DRAMA]} \cdot {d[drama_deadline]}$ and ${OPT[BOTANY]} \cdot {d[botany_deadline]}$.",
        rf"Poetry has the cap ${OPT[POETRY]} \cdot {d[x]:g}$.",
        f"The caps add up to {lesson.caps(d, OPT, GREEDY_PROFIT, x):g},",
        f"the gap is ${OPTIMUM} - {area:g} = {OPTIMUM - area:g}$.",
    )


def test_the_three_caps_of_the_prediction(lesson):
    d = [8, 8, 6, 5, 4, 3, 2, 2, 0, 0, 0]
    n = len(d) - 1
    R = sum(d)
    sizes = [6, 3, 1]
    x = 7
    says(
        "36fa2271",
        f"There are {n} students",
        f"d({n})$ are {joined(d, ', ')}.",
        f"$R = {R}$.",
        f"the sizes {listed(sizes)}.",
        f"at $x = {x}$?",
    )
    says(
        "caf62bbe", f"are {listed(n - size for size in sizes)}.", f"at $x = {x}$?", f"size {sizes[0]} is past"
    )
    for size in sizes:
        says("caf62bbe", rf"${size} \cdot d({min(x, n - size)}) = {lesson.caps(d, [size], R, x)}$")


# The second sitting


def test_the_printed_rows_are_as_the_prose_describes_them(capsys):
    run(13, *ADVERSARY, "c13a000c")
    rows = capsys.readouterr().out.splitlines()[-4:]
    assert rows[0] == "+1 d(0) +1 d(1) +1 d(2) +1 d(3) +2 R +1 d(4) ≥ 1"
    assert rows[-1] == "+1 d(0) +1 d(1) +1 d(2) +5 d(3) +1 d(4) ≥ 1"
    says(
        "c13a000b",
        "at $x = 4$, for five students and $a = b = 2$.",
        r"past their deadline, 3, so each has the cap $R$ or $2 \cdot d(3)$.",
        "In the last row, $d(3)$ has the factor 5:",
    )


@pytest.mark.slow
def test_the_valley_and_its_bottom():
    n = 48
    programs = run(13, *ADVERSARY, ALL_PAIRS, n=n).programs
    lowest = {pair: ratio for pair, (ratio, _) in programs.items()}
    says("eebde27a", f"for {n} students and every pair of positive even sizes")
    pairs = []
    for a in range(2, n + 1, 2):
        pairs += [(a, b) for b in range(2, a + 1, 2) if a + b <= n]
    assert list(programs) == pairs

    a, b = min(lowest, key=lowest.get)
    assert a == b
    says("57f71c20", f"There are {n} students", f"have {a} each.", f"at least {SHARPER:.3f}.")
    says("7ff4b57f", "One of them earns at least half of the optimum")
    assert all(lowest[pair] == pytest.approx(0.5) for pair in pairs if sum(pair) == n)
    assert all(lowest[pair] >= 0.45 for pair in pairs if max(pair) <= 0.4 * n)

    _, heights = programs[a, b]
    says("50943fc1", "It drops to 0 one seat after the dashed line")
    assert heights[n - a] > 0
    assert heights[n - a + 1] == pytest.approx(0)

    says("c13a0019", "The two staircases are nearly the same.")
    record = proofs.staircase(examples.three_lectures())
    trap_heights = [density / record.opt.profit for density in record.densities]
    assert trap_heights == pytest.approx(heights, rel=0.04, abs=ROUNDING)


def test_the_numbers_left_of_the_valley():
    largest = 0.4
    steps = 1 - largest
    gap = math.ceil(100 * math.exp(-steps)) / 100
    says("f28749ad", rf"$a \le {largest}\,n$ seats", rf"$R \ge {1 - gap:g}$")
    says(
        "b1e2e3b8",
        f"and $e^{{-{steps}}} < {gap}$",
        rf"$n - a \ge {steps}\,n$ times",
        rf"\le e^{{-{steps}}} < {gap}$",
        f"is more than {1 - gap:g},",
    )


# The third sitting


def test_the_slices_are_those_of_the_library():
    slices = inspect.signature(proofs.guarantee_at_least).parameters["cells"].default
    total = slices + len(stretches(WHOLE, slices)) - 1
    says("ba441f3a", f"into {slices} equal **slices**", f"which makes {total} slices.")
    says(
        "0940d317",
        rf"\ldots, h_{{{total}}}$ at",
        rf"$h_{{{total}}} \ge 1 - R$",
        f"$t = (1 - a)/{slices}$",
        rf"$h_{{{total}}} \le \min(R,\, a D) + b E + w F$",
    )
    says("5be06bae", f"{slices} slices are too few.")


def test_the_weights_of_the_tiny_program(lesson):
    tiny = run(13, "0f76d1e2", "47f24688")
    rows = [(tiny.first_row, 1), (tiny.second_row, 0)]
    says("1e8e1af3", f"the tiny program is `{rows}`.")
    says("08faee62", r"the two rows $R + h \ge 1$ and $2R - h \ge 0$.")

    (weight,) = {Fraction(weight).limit_denominator() for weight in tiny.weights}
    says(
        "cf789f45",
        rf"$R + h \ge 1$ and $2R - h \ge 0$ both get the weight ${latex_fraction(weight)}$.",
        rf"what remains is $R \ge {latex_fraction(lesson.proved(rows, [weight, weight]))}$.",
    )

    rounded = [0.34, 0.33]
    factor_of_r, factor_of_h = np.dot(rounded, tiny.factors)
    assert factor_of_r == pytest.approx(1)
    says(
        "e61584a5",
        f"the weights {listed(rounded)}.",
        rf"$R + {factor_of_h:g}\, h \ge {np.dot(rounded, tiny.right_sides):g}$.",
        rf"this proves that $R \ge {lesson.proved(rows, rounded):g}$.",
    )


def test_the_lesson_gives_the_same_guarantee_throughout():
    """tests/proofs/test_greedy_exactly.py runs the proof of `GREEDY`, with 80 slices."""
    too_high = f"{GREEDY + 0.0001:.4f}"
    first_trap = 1 / (1 + 2 / math.sqrt(math.e))
    says("0f1e4646", f"between {SHARPER:.3f} and {first_trap:.3f}.", f"it is **{GREEDY}**.")
    says("dfd67ab6", f"it proves the ratio {GREEDY:.3f}.")
    says("616469c9", f"guarantee_at_least({GREEDY:.3f})")
    says("5be06bae", f"guarantee_at_least({GREEDY}, cells=80)` cuts the first stretch into 80 slices")
    states("5be06bae", "Theorem 13.4", rf"at least ${GREEDY} \cdot p(\mathrm{{OPT}})$")
    says("c13a0015", f"For {too_high} the search fails", f"shows that {too_high} is not")
    says("65ec047e", f"{SHARPER:.3f} from one fact", rf"(e - 1)/(2e - 1) \approx {SHARPER:.3f}$")
    says("c13b0004", f"at least {GREEDY} of the optimum")
    says("ec74b022", f"the guarantee {GREEDY}, and failed to prove {too_high}.")
    states("77ee5187", "Theorem 13.6", rf"less than ${too_high} \cdot p(\mathrm{{OPT}})$")
    says("77ee5187", f"is {GREEDY}, to four digits.")
    says("7fbb1f17", f"is below {too_high}.")
    says("df5f0daf", f"at least {GREEDY} of the optimum", f"less than {too_high}.")
    says("10413fd6", f"the guarantee {GREEDY} holds")


def test_the_notes_quote_the_same_guarantees_as_the_chart_of_lesson_11():
    for author, phrase in [("Tang", "{} (Tang"), ("Feldman", "{} (Feldman"), ("Wolsey", "guarantee of {}")]:
        (mark,) = [mark for mark in PROMISED if author in mark.label]
        says("10413fd6", phrase.format(mark.ratio))


# The fourth sitting


def count_tutorials(trap, lecture):
    return sum(name.startswith(f"Tutorial {lecture}") for name in trap.seminars)


def test_the_pictured_trap():
    shown = run(13, "142e49c6")
    m = count_tutorials(shown.trap, "A")
    k = count_tutorials(shown.trap, "C")
    says(
        "c13a0016",
        f"$a = {shown.large}$ and $w = {shown.small}$, with $m = {m}$ and $k = {k}$.",
        f"multiplies all profits by {shown.trap.profits[:, 0].sum():g}.",
    )


@pytest.mark.parametrize("a", [3, 4, 5, 6, 7, 8, 22])
def test_the_trap_obeys_its_proposition(a):
    says("8b0008ce", "with $2m + k = a + 1$,")
    says("3be8b1c3", "$q = (1 - 1/a)^m$", r"\frac{v\,(1 - 1/w)^k}{w} = (1 + \varepsilon)\, \frac{q}{a}.")
    states("3be8b1c3", "Proposition 13.5", r"(1 + \varepsilon)\, \frac{\max(1,\; v + 2 - 2q)}{2 + v}")
    unit = 1000  # the library multiplies all profits by this
    margin = 1 + 1e-6  # 1 + ε
    small_sizes = [4] if a == 22 else range(2, a)
    for w in small_sizes:
        trap = examples.three_lectures(a, w)
        m = count_tutorials(trap, "A")
        k = count_tutorials(trap, "C")
        q = (1 - 1 / a) ** m
        v = trap.table()["Lecture C"].sum() / unit
        assert 2 * m + k == a + 1
        assert k < w
        assert v * (1 - 1 / w) ** k / w == pytest.approx(margin * q / a, rel=1e-12)

        # Greedy opens all the tutorials, and then the small lecture.
        result = greedy(trap)
        tutorials = (1,) * (a + 1)
        assert result.steps[-2].selection == (0, 0, 0, *tutorials)
        assert result.steps[-1].selection == (0, 0, w, *tutorials)
        assert min(proofs.staircase(trap).densities[: a + 1]) > unit * margin * q / a

        optimum = exact(trap).profit
        assert optimum == pytest.approx(unit * (2 + v))
        assert result.profit / optimum <= margin * max(1, v + 2 - 2 * q) / (2 + v)


@pytest.mark.slow
def test_both_ratios_fall_as_the_trap_grows():
    shown = run(13, STAIRCASE, *ADVERSARY, *GROWING_TRAPS, large=22, small=4, trap=examples.three_lectures())
    for ratios in (shown.trap_ratios, shown.adversary_ratios):
        assert ratios == sorted(ratios, reverse=True)
    says(
        "c13a001a",
        f"With {shown.class_sizes[-1]} students, Greedy's ratio on the trap is {shown.trap_ratios[-1]:.3f},",
        f"the adversary reaches {shown.adversary_ratios[-1]:.3f}.",
    )


def test_the_worst_proportion_and_its_limit():
    def limits_of_q_and_v(rho):
        return math.exp(-(1 - rho) / 2), rho * math.exp((1 + rho) / 2)

    def limit_of_the_bound(rho):
        q, v = limits_of_q_and_v(rho)
        return max(1, v + 2 - 2 * q) / (2 + v)

    rho = min((thousandths / 1000 for thousandths in range(1, 1000)), key=limit_of_the_bound)
    q, v = limits_of_q_and_v(rho)
    limit = cut_off(limit_of_the_bound(rho), digits=5)
    a1 = cut_off(v + 2 - 2 * q, digits=5)
    assert GREEDY < limit_of_the_bound(rho) < GREEDY + 0.0001
    says("77ee5187", rf"$w/a \approx {rho}$ is the worst", f"tending to {rho} and", f"tends to ${limit}$")
    says("7f884cd6", rf"taking $\rho = {rho}$.")
    says(
        "7fbb1f17",
        "tends to $e^{-(1 - \\rho)/2}$",
        r"tends to $\rho\, e^{(1 + \rho)/2}$",
        rf"For $\rho = {rho}$ these limits are $q = {cut_off(q, digits=5)}$ and $v = {cut_off(v, digits=5)}$",
        f"$v + 2 - 2q$ tends to ${a1}$,",
        f"${a1} / {cut_off(2 + v, digits=5)} = {limit}$",
    )


def test_the_smaller_trap():
    def ratio(instance):
        return greedy(instance).profit / exact(instance).profit

    of_lesson_11 = examples.below_half(21)
    says("77a7d831", f"needs {len(of_lesson_11.students)} students", f"down to {ratio(of_lesson_11):.3f}.")
    low = run(13, "f49ba62d").low
    lectures = [max(allowed) for allowed in low.sizes[:3]]
    says(
        "f49ba62d",
        f"lectures for {listed(lectures)} students, the class has {len(low.students)} students,",
        f"ratio is {ratio(low):.3f}.",
    )


# The notes on sources


class Item(NamedTuple):
    """An item of a knapsack that covers some cells of a grid. A cell is a pair of a row and a column."""

    cost: int
    cells: frozenset


def test_the_bound_is_false_for_the_rule_that_stops():
    """Weighted coverage with a budget of 10, which is just enough for ten rows that cover everything.

    Five cheap columns and a costly one cut across the rows. Greedy takes the cheap columns. The costly column
    is then the densest item, but does not fit. A seventh column is covered by the rows only.
    """
    says("10413fd6", f"The bound {GREEDY} is false for that rule.")
    share = Fraction(101, 1000)
    column_worths = [share * (1 - share) ** j for j in range(5)]
    column_worths.append(Fraction(61, 100) * (1 - share) ** 5)
    column_worths.append(1 - sum(column_worths))
    items = []
    for row in range(10):
        items.append(Item(cost=1, cells=frozenset((row, column) for column in range(7))))
    for column, cost in enumerate([1, 1, 1, 1, 1, 6]):
        items.append(Item(cost=cost, cells=frozenset((row, column) for row in range(10))))

    def worth(cells):
        return sum(column_worths[column] / 10 for _, column in cells)

    def earned(stops):
        waiting = list(items)
        covered = set()
        budget = 10
        while waiting:
            densest = max(waiting, key=lambda item: worth(item.cells - covered) / item.cost)
            waiting.remove(densest)
            if densest.cost <= budget:
                covered |= densest.cells
                budget -= densest.cost
            elif stops:
                break
        best_single = max(worth(item.cells) for item in items)
        return max(worth(covered), best_single)

    assert sum(worth(row.cells) for row in items[:10]) == 1
    assert earned(stops=True) < GREEDY < earned(stops=False)
