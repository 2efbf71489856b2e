"""Lesson 6: each result as the lesson states it, by brute force, and its cells and examples."""

import math
import re
from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from sapedu import examples, greedy, proofs
from tests.helpers.brute import Brute, pieces, problems, trials
from tests.helpers.lesson_cells import assert_states, build, run, source

RUNNING = Brute(examples.running().profits.astype(int).tolist(), examples.running().sizes)
# T may be empty, S may have no increment, a gap may be 0 or negative, and the last step costs more than c(T).
COSTLY_STEP = Brute([[8], [8], [0], [0], [0]], [[1, 2, 5]])
# After the tutorial, the lecture does not fit, and a worthless second tutorial does.
SPOILED = Brute([[2, 1, 0]] + [[0, 1, 0]] * 7, [[1], [8], [1]])
FOLLOW = ("6a1f0c0e", "50cb4704")


def all_fit(brute, s, t):
    return all(sum(piece) <= brute.n for piece in pieces(s, t))


def seats(selection):
    return {(b, j) for b, size in enumerate(selection) for j in range(size)}


def some_selections(brute):
    """All the feasible selections of a small instance, and about 20 of a larger one."""
    return brute.selections[:: 1 + len(brute.selections) // 20]


def fitting_pairs(brute):
    return [(s, t) for s in some_selections(brute) for t in brute.selections if all_fit(brute, s, t)]


@pytest.mark.parametrize(
    "name, parts",
    [
        (
            "Lemma 3",
            [
                "$S$ and $T$ be feasible",
                "is feasible for every seminar $b$",
                r"p(S \oplus (b, T(b))) - p(S) \,\big] \ge p(T) - p(S)",
            ],
        ),
        (
            "Lemma 4",
            [
                "$S$ and $T$ be feasible",
                "is feasible for every seminar $b$",
                "$c(T) > 0$",
                r"$\mathrm{inc}(S)$ is not empty",
                r"d \ge \frac{p(T) - p(S)}{c(T)}",
            ],
        ),
        (
            "Lemma 5",
            [
                r"$C = c(T) > 0$ and $p(T) \ge p(S_0)$",
                "is feasible for every seminar $b$ and every $i < r$",
                r"\Delta_i \le \Delta_0 \prod_{j=0}^{i-1} \Big(1 - \frac{a_j}{C}\Big)^{+}",
            ],
        ),
        (
            "Theorem 4",
            ["profits are at least 0", "empty selection", r"\ge \tfrac12 (1 - 1/e)\, p(\mathrm{OPT})"],
        ),
    ],
)
def test_the_lesson_prints_the_statements_that_are_tested_here(name, parts):
    cell_ids = {"Lemma 3": "f189e55f", "Lemma 4": "f2200c6b", "Lemma 5": "46a4d339", "Theorem 4": "2d68c230"}
    assert_states(6, cell_ids[name], name, *parts)


@trials(100)
@given(problems())
@example(COSTLY_STEP)
@example(SPOILED)
def test_lemma_3_and_both_inequalities_of_its_proof(brute):
    for s, t in fitting_pairs(brute):
        gains = sum(brute.p(piece) - brute.p(s) for piece in pieces(s, t))
        together = brute.f(seats(s) | seats(t)) - brute.f(seats(s))
        assert gains >= together >= brute.p(t) - brute.p(s)


@trials(100)
@given(problems())
@example(COSTLY_STEP)
@example(SPOILED)
def test_lemma_4_and_the_three_steps_of_its_proof(brute):
    highest = {s: max(brute.density(s, u) for u in brute.inc(s)) for s in brute.selections if brute.inc(s)}
    for s, t in fitting_pairs(brute):
        if sum(t) > 0 and s in highest:
            costs = {piece: sum(piece) - sum(s) for piece in pieces(s, t)}
            assert all(brute.p(piece) - brute.p(s) <= highest[s] * cost for piece, cost in costs.items())
            assert sum(costs.values()) <= sum(t)
            assert highest[s] >= 0
            assert highest[s] >= Fraction(brute.p(t) - brute.p(s), sum(t))


def test_the_instances_above_reach_the_edge_cases():
    pairs = fitting_pairs(COSTLY_STEP)
    gaps = {COSTLY_STEP.p(t) - COSTLY_STEP.p(s) for s, t in pairs if sum(t) and COSTLY_STEP.inc(s)}
    assert min(gaps) < 0 and 0 in gaps
    assert any(sum(t) == 0 for _, t in pairs) and any(not COSTLY_STEP.inc(s) for s, _ in pairs)


def test_lemma_4_is_false_if_a_piece_does_not_fit():
    s, t = (1, 0, 0), (0, 8, 0)
    assert not all_fit(SPOILED, s, t)
    assert [SPOILED.density(s, u) for u in SPOILED.inc(s)] == [0]
    assert SPOILED.p(t) - SPOILED.p(s) == 6


@trials(100)
@given(problems())
@example(COSTLY_STEP)
@example(SPOILED)
def test_lemma_5_and_inequalities_2_and_3_from_any_start(brute):
    for start in some_selections(brute):
        steps = brute.steps(start)
        for t in brute.selections:
            budget = sum(t)
            first_gap = brute.p(t) - brute.p(start)
            if budget == 0 or first_gap < 0:
                continue
            product = 1
            for s, following in pairwise(steps):
                if not all_fit(brute, s, t):
                    break
                factor = 1 - Fraction(sum(following) - sum(s), budget)
                product *= max(factor, 0)
                gap = brute.p(t) - brute.p(following)
                assert gap <= factor * (brute.p(t) - brute.p(s))
                assert gap <= first_gap * product
                assert gap <= first_gap * math.exp(-(sum(following) - sum(start)) / budget)


@trials(150)
@given(problems())
@example(COSTLY_STEP)
@example(SPOILED)
@example(RUNNING)
def test_theorem_4_and_each_part_of_its_proof(brute):
    empty, best = (0,) * brute.m, brute.optimum()
    steps = brute.steps(empty)
    a1, a2 = brute.p(steps[-1]), brute.p(brute.a2(empty))
    assert max(a1, a2) >= (1 - 1 / math.e) / 2 * best

    record = proofs.theorem4(build(brute))
    opt, rest = record.opt.selection, record.progress.t
    assert record.opt.profit == best
    if sum(opt) > 0:
        assert sum(opt) - sum(rest) == max(opt)
        assert brute.p(rest) >= best - record.set_aside
        early = [s for s in brute.selections if sum(s) <= sum(rest)]
        assert all(all_fit(brute, s, opt) and all_fit(brute, s, rest) and brute.inc(s) for s in early)
        s_r = next(s for s in steps if sum(s) > sum(rest))
        assert a1 >= brute.p(s_r) >= (1 - 1 / math.e) * brute.p(rest)
        assert a2 >= record.set_aside


def test_the_numbers_of_the_first_example(capsys):
    made = run(6, "cf601ee6", "6a1f0c04", "0eadc373")
    s, t = made.s, made.t
    assert s == RUNNING.steps((0, 0, 0, 0))[3] and RUNNING.p(t) == RUNNING.optimum()
    assert f"${RUNNING.p(t)} - {RUNNING.p(s)} = 26$" in source(6, "6a1f0c03")

    gains = [RUNNING.p(piece) - RUNNING.p(s) for piece in pieces(s, t)]
    assert re.findall(r"gains (\d+)", capsys.readouterr().out) == list(map(str, gains))
    together = RUNNING.f(seats(s) | seats(t)) - RUNNING.p(s)
    assert re.findall(r"\d+", source(6, "a7ebe0c9")) == [str(sum(gains)), str(together), "26"]
    assert (len(seats(s) | seats(t)), RUNNING.n) == (11, 8)
    assert "eleven seats then compete for eight students" in source(6, "a7ebe0c9")

    botany = RUNNING.density(s, pieces(s, t)[3])
    step = max(RUNNING.density(s, u) for u in RUNNING.inc(s))
    assert f"$26/{sum(t)} = {26 / sum(t)}$" in source(6, "f4efefb9")
    assert f"density {botany}, and Greedy's step has density {float(step)}." in source(6, "f4efefb9")


def test_a_piece_that_does_not_fit_is_printed_as_such(capsys):
    run(6, "cf601ee6", "6a1f0c04", "0eadc373", S={"Poetry": 3, "Robotics": 2})
    assert "The piece for Drama is (3, 2, 4, 0). It costs 4 and does not fit." in capsys.readouterr().out


def test_on_the_grid_the_gap_is_exactly_the_bound():
    made = run(6, "d132154e")
    record = proofs.lemma5(made.grid, made.all_rows)
    assert record.r == 4 and record.profits == pytest.approx(record.promises())
    assert "Row" not in made.grid.describe(greedy(made.grid).selection)


def test_the_example_without_clipping():
    made = run(6, "b973fa0e")
    assert made.one_seminar == build(COSTLY_STEP)
    assert COSTLY_STEP.steps((0,)) == [(0,), (1,), (2,), (5,)]
    record = proofs.lemma5(made.one_seminar, [2])
    promises = [record.promises(clipped=False)[-1], record.promises()[-1]]
    assert re.findall(r"(?:of|least) (\d+)", source(6, "6a1f0c0c")) == [f"{x:g}" for x in promises]


def test_aiming_at_the_optimum_fails():
    made = run(6, *FOLLOW, "6a1f0c10")
    assert made.follow(made.trap, (0, 8)).values[-1].tolist() == ["1 in Tutorial", 6, 1 / 8, False]
    for target, lasts in [((1, 0, 4, 3), False), ({"Poetry": 1, "Botany": 3}, True), ({}, True)]:
        table = made.follow(examples.running(), target)
        assert table["every piece fits"][table.x <= 1].all() == lasts


@trials(40)
@given(problems(), st.data())
def test_the_table_follows_any_run(brute, data):
    t = data.draw(st.sampled_from(brute.selections))
    table = run(6, *FOLLOW).follow(build(brute), t)
    steps = brute.steps((0,) * brute.m)
    assert table.gap.tolist() == [brute.p(t) - brute.p(s) for s in steps]
    assert table["every piece fits"].tolist() == [all_fit(brute, s, t) for s in steps]


def test_only_closing_drama_is_safe_though_closing_botany_works_on_this_run():
    targets = {"Poetry": (0, 0, 4, 3), "Drama": (1, 0, 0, 3), "Botany": (1, 0, 4, 0)}

    def lasts(t, selections):
        return all(all_fit(RUNNING, s, t) for s in selections if sum(s) <= sum(t))

    safe = [name for name, t in targets.items() if lasts(t, RUNNING.selections)]
    assert safe == run(6, "cf601ee6", "64dfa25c").safe == ["Drama"]
    assert lasts(targets["Botany"], RUNNING.steps((0, 0, 0, 0)))


def test_the_numbers_of_theorem_4_on_the_running_example():
    record = run(6, "cf601ee6", "fb84d92c").guarantee
    assert f"has {record.progress.budget} seats" in source(6, "6a5af984")
    assert f"$r = {record.progress.r}$" in source(6, "5e34fac5")
    assert record.progress.profits[-1] > record.progress.goal == record.set_aside == 58 / 2
    assert f"both {(1 - 1 / math.e) * record.progress.goal:.1f}." in source(6, "0f22e195")


def test_the_second_proof_need_not_build_best_matchings():
    made = run(6, "cf601ee6", "6a1f0c04", "22fd363d")
    drama = made.example.seminars.index("Drama")
    piece, matching = pieces(made.s, made.t)[drama], made.split.m_b[drama]
    weight = sum(RUNNING.profits[student][seat[0]] for seat, student in matching)
    assert sum(piece) - len(matching) == 2
    assert f"two open seats empty and weighs {weight}," in source(6, "9e50f50d")
    assert f"the piece for Drama earns {RUNNING.p(piece)}." in source(6, "9e50f50d")


def test_the_solution_with_negative_profits_quotes_the_proof():
    (quoted,) = re.findall(r'"(The steps .*?)"', source(6, "ee5f614e"))
    assert quoted in source(6, "1a8c561f")
    made = run(6, "ee5f614e")
    brute = Brute(made.profits, made.sizes)
    assert [brute.p(s) for s in brute.steps((0,) * 5)] == [0, 5, 10, 15, 20, -80]
    assert (brute.greedy((0,) * 5), brute.optimum()) == (5, 20)
