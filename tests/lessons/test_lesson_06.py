"""Lesson 6: each result as the lesson states it, its cells and its numbers, against brute force."""

import math
import re
from fractions import Fraction
from functools import partial
from itertools import pairwise, product

import pytest
from hypothesis import assume, example, given
from hypothesis import strategies as st

from sapedu import greedy, proofs
from tests.helpers.brute import (
    SHARE,
    Brute,
    brute_of,
    opened,
    pieces,
    problems,
    resized,
    seats_of,
    trials,
)
from tests.helpers.lesson_cells import assert_says, assert_states, build, run, source
from tests.helpers.phrases import cut_off, decimal, in_words, latex_fraction, listed
from tests.helpers.running_example import (
    BOTANY,
    DRAMA,
    EXAMPLE,
    OPT,
    OPTIMUM,
    POETRY,
    PROFITS,
    ROBOTICS,
    RUNNING,
    STEPS,
)

says = partial(assert_says, 6)
states = partial(assert_states, 6)
S_AND_T = ["cf601ee6", "6a1f0c04"]
PRINT_PIECES = "0eadc373"
FOLLOW = ["6a1f0c0e", "50cb4704"]
# T may be empty, S may have no increment, a gap may be 0 or negative, and the last step costs more than c(T).
COSTLY_STEP = Brute([[8], [8], [0], [0], [0]], [[1, 2, 5]])
# After the tutorial, the lecture does not fit, and a worthless second tutorial does.
SPOILED = Brute([[2, 1, 0]] + [[0, 1, 0]] * 7, [[1], [8], [1]])


def some_selections(brute):
    """All the feasible selections of a small instance, and about 20 of a larger one."""
    stride = 1 + len(brute.selections) // 20
    return brute.selections[::stride]


def fitting_pairs(brute):
    """Pairs of a selection and a target whose pieces all fit."""
    pairs = product(some_selections(brute), brute.selections)
    return [(s, t) for s, t in pairs if brute.all_fit(s, t)]


def step_costs(brute):
    return [sum(after) - sum(before) for before, after in pairwise(brute.steps(brute.empty))]


# The statements


@trials(100)
@given(problems())
@example(COSTLY_STEP)
@example(SPOILED)
def test_lemma_3_and_both_inequalities_of_its_proof(brute):
    states(
        "f189e55f",
        "Lemma 3",
        "$S$ and $T$ be feasible",
        "is feasible for every seminar $b$",
        r"p(S \oplus (b, T(b))) - p(S) \,\big] \ge p(T) - p(S)",
    )
    for s, t in fitting_pairs(brute):
        gains = sum(brute.gain(s, piece) for piece in pieces(s, t))
        together = brute.f(seats_of(s) | seats_of(t)) - brute.f(seats_of(s))
        assert gains >= together >= brute.gain(s, t)


@trials(100)
@given(problems())
@example(COSTLY_STEP)
@example(SPOILED)
def test_lemma_4_and_the_three_facts_of_its_proof(brute):
    states(
        "f2200c6b",
        "Lemma 4",
        "$S$ and $T$ be feasible",
        "is feasible for every seminar $b$",
        "$c(T) > 0$",
        r"$\mathrm{inc}(S)$ is not empty",
        r"d \ge \frac{p(T) - p(S)}{c(T)}",
    )
    highest_density = {s: brute.highest_density(s) for s in some_selections(brute) if brute.inc(s)}
    for s, t in fitting_pairs(brute):
        if sum(t) == 0 or s not in highest_density:
            continue
        d = highest_density[s]
        costs = {piece: sum(piece) - sum(s) for piece in pieces(s, t)}
        assert all(brute.gain(s, piece) <= d * cost for piece, cost in costs.items())  # fact 1
        assert sum(costs.values()) <= sum(t)  # fact 2
        assert d >= 0  # fact 3
        assert d >= Fraction(brute.gain(s, t), sum(t))


def test_the_instances_above_reach_the_edge_cases():
    pairs = fitting_pairs(COSTLY_STEP)
    gaps = {COSTLY_STEP.gain(s, t) for s, t in pairs if sum(t) > 0 and COSTLY_STEP.inc(s)}
    assert min(gaps) < 0
    assert 0 in gaps
    assert any(sum(t) == 0 for _, t in pairs)
    assert any(COSTLY_STEP.inc(s) == [] for s, _ in pairs)


def test_lemma_4_is_false_if_a_piece_does_not_fit():
    tutorial = (1, 0, 0)
    lecture = (0, 8, 0)
    assert not SPOILED.all_fit(tutorial, lecture)
    assert SPOILED.highest_density(tutorial) == 0
    assert SPOILED.gain(tutorial, lecture) == 6


@given(problems())
def test_where_no_increment_gains_no_target_with_fitting_pieces_is_better(brute):
    says("e2f8ce8b", r"if no member of $\mathrm{inc}(S)$ has a positive gain, then $p(S) \ge p(T)$")
    better_first = sorted(brute.selections, key=brute.p, reverse=True)
    for s in some_selections(brute):
        if all(brute.gain(s, increment) == 0 for increment in brute.inc(s)):
            best_target = next(t for t in better_first if brute.all_fit(s, t))
            assert brute.p(s) >= brute.p(best_target)


@trials(100)
@given(problems())
@example(COSTLY_STEP)
@example(SPOILED)
def test_lemma_5_and_inequalities_2_and_3_from_any_start(brute):
    states(
        "46a4d339",
        "Lemma 5",
        r"$C = c(T) > 0$ and $p(T) \ge p(S_0)$",
        "is feasible for every seminar $b$ and every $i < r$",
        r"\Delta_i \le \Delta_0 \prod_{j=0}^{i-1} \Big(1 - \frac{a_j}{C}\Big)^{+}",
    )
    says("6a1f0c0a", r"\Delta_{i+1} \le \Big(1 - \frac{a_i}{C}\Big)\, \Delta_i. \qquad (2)")
    says("21c1c734", r"\Delta_i \le \Delta_0\, e^{-x}, \quad \text{where } x = \frac{c(S_i) - c(S_0)}{C}.")
    for start in some_selections(brute):
        steps = brute.steps(start)
        for t in brute.selections:
            budget = sum(t)
            first_gap = brute.gain(start, t)
            if budget == 0 or first_gap < 0:
                continue
            bound = first_gap
            for s, following in pairwise(steps):
                if not brute.all_fit(s, t):
                    break
                factor = 1 - Fraction(sum(following) - sum(s), budget)
                bound *= max(factor, 0)
                x = (sum(following) - sum(start)) / budget
                gap = brute.gain(following, t)
                assert gap <= factor * brute.gain(s, t)  # inequality (2)
                assert gap <= bound  # Lemma 5
                assert gap <= first_gap * math.exp(-x)  # inequality (3)


@trials(150)
@given(problems())
@example(COSTLY_STEP)
@example(SPOILED)
@example(RUNNING)
def test_theorem_4_and_each_part_of_its_proof(brute):
    states(
        "2d68c230",
        "Theorem 4",
        "profits are at least 0",
        "empty selection",
        r"\ge \tfrac12 (1 - 1/e)\, p(\mathrm{OPT})",
    )
    says("2d68c230", f"that ratio is about {SHARE / 2:.3f}.")
    optimum = brute.optimum()
    steps = brute.steps(brute.empty)
    a1 = brute.p(steps[-1])
    a2 = brute.p(brute.a2(brute.empty))
    assert max(a1, a2) >= SHARE / 2 * optimum

    record = proofs.theorem4(build(brute))
    opt = record.opt.selection
    rest = record.progress.t
    assert record.opt.profit == optimum
    if sum(opt) == 0:
        return
    # Part 1
    assert sum(opt) - sum(rest) == max(opt)
    assert brute.p(rest) >= optimum - record.set_aside
    # Part 2
    for s in brute.selections:
        if sum(s) <= sum(rest):
            assert brute.all_fit(s, opt)
            assert brute.all_fit(s, rest)
            assert brute.inc(s)
    # Part 3
    s_r = next(s for s in steps if sum(s) > sum(rest))
    assert a1 >= brute.p(s_r) >= SHARE * brute.p(rest)
    # Part 4
    assert a2 >= record.set_aside


def test_what_a1_earns_when_the_largest_seminar_earns_little():
    """The exercise only puts a number into inequalities (4) and (5), which the test of Theorem 4 checks."""
    rest = 1 - 1 / 10
    says("921a7e3b", "at most a tenth of", rf"at least ${math.floor(100 * SHARE * rest) / 100}\, p(")
    says(
        "c76ebf1a",
        rf"\ge {rest}\, p(",
        rf"at least $(1 - 1/e) \cdot {rest}\, p(",
        rf"$(1 - 1/e) \cdot {rest} = {cut_off(SHARE * rest, digits=3)}$",
    )


@given(problems())
def test_the_guarantee_for_small_seminars(brute):
    says("a24ca65e", r"above $\varepsilon |I|$", r"at least $(1 - e^{-(1 - \varepsilon)})\, p(\mathrm{OPT})$")
    assume(brute.n and brute.m)
    epsilon = max(max(s) for s in brute.selections) / brute.n
    assert brute.p(brute.a1(brute.empty)) >= (1 - math.exp(-(1 - epsilon))) * brute.optimum()


# The first sitting


def test_the_numbers_of_the_first_example(capsys):
    lesson = run(6, *S_AND_T, PRINT_PIECES)
    s, t = lesson.s, lesson.t
    gap = RUNNING.gain(s, t)
    assert s == STEPS[3]
    assert t == OPT
    says("6a1f0c03", "after three steps", f"${OPTIMUM} - {RUNNING.p(s)} = {gap}$")

    seminar_of = lesson.best_assignment(EXAMPLE, s).seminar_of
    in_robotics = sum(PROFITS[i][b] for i, b in enumerate(seminar_of) if b == ROBOTICS)
    says("f9b3747d", f"In S, Robotics earns {in_robotics}.")

    gains = [RUNNING.gain(s, piece) for piece in pieces(s, t)]
    assert re.findall(r"gains (\d+)", capsys.readouterr().out) == [str(gain) for gain in gains]
    says("44463bb6", f"The gains sum to {sum(gains)}, which is more than the gap of {gap}.")

    all_seats = seats_of(s) | seats_of(t)
    says(
        "a7ebe0c9",
        f"sum to {sum(gains)} (top bar)",
        f"gains only {RUNNING.f(all_seats) - RUNNING.p(s)} (middle bar)",
        f"{in_words(len(all_seats))} seats then compete for {in_words(RUNNING.n)} students",
        f"the gap of {gap} (bottom bar)",
    )
    says(
        "f4efefb9",
        f"${gap}/{sum(t)} = {gap / sum(t)}$",
        f"Botany has density {decimal(RUNNING.density(s, pieces(s, t)[BOTANY]))},",
        f"Greedy's step has density {decimal(RUNNING.highest_density(s))}.",
    )


def test_a_piece_that_does_not_fit_is_printed_as_such(capsys):
    run(6, *S_AND_T, PRINT_PIECES, S={"Poetry": 3, "Robotics": 2})
    assert "The piece for Drama is (3, 2, 4, 0). It costs 4 and does not fit." in capsys.readouterr().out


# The second sitting


def test_on_the_grid_the_gap_is_exactly_the_bound():
    says("6a1f0c18", "the seminars of four columns instead", "The two are equal after every step.")
    lesson = run(6, "d132154e")
    record = proofs.lemma5(lesson.grid, lesson.all_rows)
    assert record.r == 4
    assert record.profits == pytest.approx(record.promises())
    assert "Row" not in lesson.grid.describe(greedy(lesson.grid).selection)


def test_the_example_without_clipping():
    brute = brute_of(run(6, "b973fa0e").one_seminar)
    budget = 2
    goal = brute.p((budget,))
    earned = brute.p(brute.a1(brute.empty))
    factors = [1 - Fraction(cost, budget) for cost in step_costs(brute)]
    promised_gap = goal * math.prod(factors)
    false_promise = goal - promised_gap
    says(
        "8ce4209b",
        f"the allowed sizes {listed(brute.sizes[0][1:])}.",
        f"Two students earn {brute.profits[0][0]} each in it,",
        f"three students earn {brute.profits[-1][0]}.",
        f"have size {budget}, so that $p(T) = {goal}$ and $C = {budget}$.",
        f"steps cost {listed(step_costs(brute))}.",
        f"factors are {listed(f'${latex_fraction(factor)}$' for factor in factors)},",
        f"their product is ${latex_fraction(math.prod(factors))}$.",
        f"a gap of at most ${promised_gap}$, which means a profit of at least {false_promise}.",
        f"Greedy's profit is {earned}.",
    )
    says(
        "6a1f0c0c",
        f"the false promise of {false_promise}.",
        f"the last factor is {max(factors[-1], 0)},",
        f"a profit of at least {goal},",
    )
    says("a0ec114b", f"promised a profit of {false_promise}, and Greedy's profit was {earned}.")
    record = proofs.lemma5(build(brute), [budget])
    assert record.promises(clipped=False)[-1] == false_promise
    assert record.promises()[-1] == goal


def test_the_promise_after_two_steps():
    goal = 100
    budget = 10
    costs = [5, 2]
    says("36149456", f"$p(T) = {goal}$ and $c(T) = {budget}$.", f"steps cost {listed(costs)}.")
    first, second = (1 - cost / budget for cost in costs)
    gap = goal * first * second
    says(
        "e3ccee02",
        f"The first gap is {goal},",
        f"$1 - {costs[0]}/{budget} = {first}$ and $1 - {costs[1]}/{budget} = {second}$.",
        rf"${goal} \cdot {first} \cdot {second} = {gap:g}$",
        f"at least ${goal} - {gap:g}$.",
    )


def test_the_solution_with_a_very_negative_factor():
    solution = run(6, "1e996c81")
    brute = brute_of(solution.mine)
    budget = sum(solution.target)
    goal = brute.p(solution.target)
    costs = step_costs(brute)
    first, second, last = (1 - Fraction(cost, budget) for cost in costs)
    all_three = first * second * last
    says(
        "1e996c81",
        f"the largest size be {max(brute.sizes[0])}, so that the last step costs {costs[-1]}.",
        f"The factors are ${latex_fraction(first)}$, ${latex_fraction(second)}$ and",
        rf"$1 - \frac{{{costs[-1]}}}{{{budget}}} = {last}$,",
        f"their product is ${latex_fraction(all_three)}$.",
        rf"$(1 + {latex_fraction(-all_three)}) \cdot {goal} = {(1 - all_three) * goal}$,",
        f"Greedy's profit is {brute.greedy(brute.empty)}.",
    )


# The third sitting


@trials(40)
@given(problems(), st.data())
def test_the_table_follows_any_run(brute, data):
    t = data.draw(st.sampled_from(brute.selections))
    table = run(6, *FOLLOW).follow(build(brute), t)
    steps = brute.steps(brute.empty)
    assert table.gap.tolist() == [brute.gain(s, t) for s in steps]
    assert table["every piece fits"].tolist() == [brute.all_fit(s, t) for s in steps]


def test_aiming_at_the_optimum_fails():
    lesson = run(6, *FOLLOW, "6a1f0c10")
    brute = brute_of(lesson.trap)
    a1 = brute.p(brute.a1(brute.empty))
    says(
        "d16036b1",
        f"`spoiler({brute.n})`",
        f"all {in_words(brute.n)} students, who earn {brute.profits[-1][1]} each.",
        f"one student earns {a1},",
    )
    says("ea9bc405", "an eighth of the budget", f"earns only {a1} where the optimum earns {brute.optimum()}.")
    last_row = lesson.follow(lesson.trap, (0, 8)).iloc[-1]
    assert last_row.tolist() == ["1 in Tutorial", 6, 1 / 8, False]

    def pieces_keep_fitting(target):
        table = lesson.follow(EXAMPLE, target)
        return table["every piece fits"][table.x <= 1].all()

    assert not pieces_keep_fitting(OPT)
    assert pieces_keep_fitting({"Poetry": 1, "Botany": 3})
    assert pieces_keep_fitting({})


def test_only_closing_drama_is_safe_though_closing_botany_works_on_this_run():
    without = {b: resized(OPT, b, 0) for b in opened(OPT)}

    def pieces_keep_fitting(t, selections):
        return all(RUNNING.all_fit(s, t) for s in selections if sum(s) <= sum(t))

    assert [b for b, t in without.items() if pieces_keep_fitting(t, RUNNING.selections)] == [DRAMA]
    assert run(6, "cf601ee6", "64dfa25c").safe == ["Drama"]
    assert pieces_keep_fitting(without[BOTANY], STEPS)
    without_drama = sum(without[DRAMA])
    without_botany = sum(without[BOTANY])
    says(
        "64dfa25c",
        f"has {OPT[POETRY]} in Poetry, {OPT[DRAMA]} in Drama and {OPT[BOTANY]} in Botany,",
        f"which is all {RUNNING.n} students.",
        f"Closing Drama gives c(T) = {without_drama}. That leaves {RUNNING.n - without_drama} students,",
        f"then c(T) = {without_botany}, and {without_botany} seats",
        f"may leave only {RUNNING.n - without_botany} students for Drama.",
    )


def test_the_numbers_of_theorem_4_on_the_running_example():
    rest = resized(OPT, DRAMA, 0)
    budget = sum(rest)
    r = sum(sum(s) <= budget for s in STEPS)
    record = run(6, "cf601ee6", "fb84d92c").guarantee
    assert record.progress.t == rest
    assert record.progress.r == r
    says(
        "6a5af984",
        f"has {budget} seats.",
        f"at most {budget} seats, at least {RUNNING.n - budget} students are unplaced",
    )
    says("5e34fac5", f"more than {budget} seats after step $r = {r}$.", "the gap even becomes negative")
    assert RUNNING.p(STEPS[r]) > RUNNING.p(rest)
    says("0f22e195", f"are both {SHARE * RUNNING.p(rest):.1f}.", "Drama earns exactly half")
    assert RUNNING.p(rest) == record.set_aside == OPTIMUM / 2


def test_the_second_proof_need_not_build_best_matchings():
    lesson = run(6, *S_AND_T, "22fd363d")
    piece = pieces(lesson.s, lesson.t)[DRAMA]
    matching = lesson.split.m_b[DRAMA]
    weight = sum(PROFITS[student][seat.seminar] for seat, student in matching)
    says(
        "9e50f50d",
        f"leaves {in_words(sum(piece) - len(matching))} open seats empty and weighs {weight},",
        f"the piece for Drama earns {RUNNING.p(piece)}.",
    )


def test_what_is_set_aside():
    profit_by_size = {6: 30, 4: 50, 2: 20}
    says("d1c71941", *(f"has {size} students and earns {profit}" for size, profit in profit_by_size.items()))
    largest = max(profit_by_size)
    optimum = sum(profit_by_size.values())
    rest = optimum - profit_by_size[largest]
    says(
        "dd35f988",
        f"The seminar with {largest} students is $b^*$.",
        rf"\ge {optimum} - {profit_by_size[largest]} = {rest}$",
        rf"$(1 - 1/e) \cdot {rest} = {cut_off(SHARE * rest, digits=1)}$",
    )


def test_the_solution_with_negative_profits():
    solution = run(6, "ee5f614e")
    brute = Brute(solution.profits, solution.sizes)
    *_, after_four, after_five = brute.steps(brute.empty)
    assert brute.p(after_four) == brute.optimum()
    says(
        "ee5f614e",
        f"first {in_words(sum(after_four))} steps earn {brute.optimum()}, which is the optimum.",
        f"the fifth student at {decimal(brute.gain(after_four, after_five))}.",
        f"returns A2, which earns {brute.greedy(brute.empty)}.",
    )
    (quoted_from_the_proof,) = re.findall(r'"(The steps .*?)"', source(6, "ee5f614e"))
    says("1a8c561f", quoted_from_the_proof)
