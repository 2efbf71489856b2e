"""Lesson 13: its cells on other instances, and the claims and numbers of its prose."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import assume, given

from sapedu import exact, examples, greedy, proofs
from tests.helpers.brute import problems, trials
from tests.helpers.lesson_cells import build, run, source

STAIRCASE, ALL_PAIRS, COMPARISON, GROWING = "e88d9f91", "be66c775", "c13a0018", "c0a475b1"
CAPS, WEIGHTS = "3206a487", "0e0bdab8"
ADVERSARY = "c13a0006", "c13a0008", "c13a000a", "c13a000e", "b6d55508"


@pytest.fixture(scope="module")
def capstone():
    return run(13, STAIRCASE, *ADVERSARY)


def two_largest_sizes(record):
    return sorted([*record.opt.selection, 0], reverse=True)[:2]


@trials(100)
@given(brute=problems())
def test_no_class_does_worse_than_the_adversary_of_lesson_13(capstone, brute):
    assume(brute.optimum())
    record, ratio = proofs.staircase(build(brute)), brute.greedy((0,) * brute.m) / brute.optimum()
    assert capstone.adversary(brute.n, *two_largest_sizes(record))[0] <= ratio + 1e-9
    assert capstone.staircase(build(brute)) == record.densities


@trials(100)
@given(brute=problems())
def test_every_real_run_obeys_every_row_of_the_adversary(capstone, brute):
    assume(brute.optimum())
    instance = build(brute)
    a, b = two_largest_sizes(proofs.staircase(instance))
    real = {capstone.d_at(x): height for x, height in enumerate(capstone.staircase(instance))}
    real["R"] = brute.greedy((0,) * brute.m)
    rows = capstone.staircase_rows(brute.n)
    for x in range(brute.n + 1):
        rows += capstone.gap_rows(brute.n, a, b, x)
    for left, right in rows:
        assert sum(factor * real[name] for name, factor in left.items()) / brute.optimum() >= right - 1e-9


def test_the_caps_of_the_running_example_are_as_the_prose_says(capstone):
    example = examples.running()
    d, best = capstone.staircase(example), exact(example)
    total = run(13, CAPS).caps(d, best.selection, greedy(example).profit, 6)
    gap = f"{best.profit:g} - {sum(d[:6]):g} = {best.profit - sum(d[:6]):g}"
    assert f"The caps add up to {total:g}, and the gap is ${gap}$." in source(13, "c13a0003")


def test_rounded_weights_prove_what_the_prose_says():
    proved = run(13, WEIGHTS).proved([([1, 1], 1), ([2, -1], 0)], [0.34, 0.33])
    assert "the weights 0.34 and 0.33" in source(13, "e61584a5")
    assert rf"this proves that $R \ge {proved:.6g}$" in source(13, "e61584a5")


def test_the_printed_rows_are_as_the_prose_describes_them(capsys):
    run(13, *ADVERSARY, "c13a000c")
    rows = capsys.readouterr().out.splitlines()[-4:]
    assert rows[0] == "+1 d(0) +1 d(1) +1 d(2) +1 d(3) +2 R +1 d(4) ≥ 1"
    assert rows[-1] == "+1 d(0) +1 d(1) +1 d(2) +5 d(3) +1 d(4) ≥ 1"
    assert "In the last row, $d(3)$ has the factor 5" in source(13, "c13a000b")


@pytest.mark.slow
def test_the_valley_and_its_bottom_are_as_lesson_13_says():
    lowest = run(13, *ADVERSARY, ALL_PAIRS, n=48).programs
    assert set(lowest) == {(a, b) for a in range(2, 49, 2) for b in range(2, a + 1, 2) if a + b <= 48}
    assert min(lowest, key=lambda pair: lowest[pair][0]) == (22, 22)
    assert all(r == pytest.approx(0.5) for (a, b), (r, _) in lowest.items() if a + b == 48)
    assert all(r >= 0.45 for (a, _), (r, _) in lowest.items() if a <= 0.4 * 48)
    real = proofs.staircase(examples.three_lectures())
    assert [d / real.opt.profit for d in real.densities] == pytest.approx(
        lowest[22, 22][1], rel=0.04, abs=1e-9
    )


@pytest.mark.slow
def test_both_ratios_fall_as_the_trap_grows():
    made = run(
        13, STAIRCASE, *ADVERSARY, COMPARISON, GROWING, large=22, small=4, trap=examples.three_lectures()
    )
    for ratios in (made.trap_ratios, made.adversary_ratios):
        assert ratios == sorted(ratios, reverse=True)
    assert (
        f"With {made.class_sizes[-1]} students, Greedy's ratio on the trap is {made.trap_ratios[-1]:.3f}, "
        f"and the adversary reaches {made.adversary_ratios[-1]:.3f}."
    ) in source(13, "c13a001a")


@pytest.mark.parametrize(("a", "w"), [(a, w) for a in range(3, 9) for w in range(2, a)] + [(22, 4)])
def test_the_trap_obeys_its_proposition(a, w):
    assert r"(1 + \varepsilon)\, \frac{\max(1,\; v + 2 - 2q)}{2 + v}" in source(13, "3be8b1c3")
    trap, margin = examples.three_lectures(a, w), 1 + 1e-6
    m, _, k = (sum(name.startswith(f"Tutorial {letter}") for name in trap.seminars) for letter in "ABC")
    assert 2 * m + k == a + 1 and k < w
    q, v = (1 - 1 / a) ** m, trap.profits[:, 2].sum() / 1000
    assert v * (1 - 1 / w) ** k / w == pytest.approx(margin * q / a, rel=1e-12)
    result = greedy(trap)
    tutorials = (1,) * (a + 1)
    assert [step.selection for step in result.steps[-2:]] == [(0, 0, 0, *tutorials), (0, 0, w, *tutorials)]
    densities = proofs.staircase(trap).densities
    assert min(densities[: a + 1]) > 1000 * margin * q / a
    optimum = exact(trap).profit
    assert optimum == pytest.approx(1000 * (2 + v))
    assert result.profit / optimum <= margin * max(1, v + 2 - 2 * q) / (2 + v)


def test_the_lesson_names_the_worst_proportion():
    rho = np.arange(1, 1000) / 1000
    q, v = np.exp(-(1 - rho) / 2), rho * np.exp((1 + rho) / 2)
    limits = np.maximum(1, v + 2 - 2 * q) / (2 + v)
    assert rf"$w/a \approx {rho[limits.argmin()]:g}$ is the worst" in source(13, "77ee5187")
    assert 0.42944 < limits.min() < 0.42945


def test_the_bound_is_false_for_the_rule_that_stops():
    """Weighted coverage with a budget of 10, which is just enough for ten rows that cover everything.

    Five columns and a large set cut across the rows. Greedy takes the columns, and the large set is then
    the densest, but costs 6.
    """
    assert "The bound 0.4294 is false for that rule." in source(13, "10413fd6")
    share = Fraction(101, 1000)
    parts = [share * (1 - share) ** j for j in range(5)] + [Fraction(61, 100) * (1 - share) ** 5]
    parts.append(1 - sum(parts))
    items = [(1, {(row, j) for j in range(7)}) for row in range(10)]
    items += [(cost, {(row, j) for row in range(10)}) for j, cost in enumerate([1, 1, 1, 1, 1, 6])]

    def worth(cells):
        return sum(parts[j] / 10 for _, j in cells)

    def earned(stops):
        waiting, covered, budget = list(items), set(), 10
        while waiting:
            cost, cells = max(waiting, key=lambda item: worth(item[1] - covered) / item[0])
            waiting.remove((cost, cells))
            if cost <= budget:
                covered |= cells
                budget -= cost
            elif stops:
                break
        return max(worth(covered), *(worth(cells) for _, cells in items))

    assert worth(set().union(*(cells for _, cells in items[:10]))) == 1
    assert earned(stops=True) < 0.4294 < earned(stops=False)
