"""Lesson 12: its cells on other instances, and the claims and numbers of its prose."""

from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.optimize import linprog

from sapedu import examples
from sapedu.exercises import check
from tests.helpers.brute import brute_of, problems, trials
from tests.helpers.lesson_cells import build, run, source

GRAB, SHOW_GRABS, BOUND, CERTIFICATE, STEP = "fd35642a", "c12a0004", "b63002ef", "f4f0b4c5", "2118b559"
DESCENT, TRIANGLE, TWO_SEMINARS = "41110f51", "774d2c13", "bfeac977"
CONFIGURATIONS, LP_VALUE, TWO_FANS = "c12a0014", "c12a0016", "c12a001b"


@pytest.fixture(scope="module")
def lesson():
    bounds = [GRAB, SHOW_GRABS, BOUND, CERTIFICATE, STEP, DESCENT, TRIANGLE]
    return run(12, *bounds, CONFIGURATIONS, LP_VALUE, TWO_FANS, example=examples.running())


def best_values(brute):
    """Values with the lowest bound. The unknowns are the values, and what each seminar keeps."""
    rows, earned = [], []
    for b, sizes in enumerate(brute.sizes):
        for group in (group for k in sizes for group in combinations(range(brute.n), k)):
            rows.append([j in (*group, brute.n + b) for j in range(brute.n + brute.m)])
            earned.append(sum(brute.profits[i][b] for i in group))
    solved = linprog(np.ones(brute.n + brute.m), -np.array(rows, dtype=float), -np.array(earned))
    return np.maximum(solved.x[: brute.n], 0).tolist()


@given(brute=problems(), data=st.data())
def test_any_values_bound_the_optimum(lesson, brute, data):
    values = data.draw(st.lists(st.integers(0, 9), min_size=brute.n, max_size=brute.n))
    assert lesson.bound(build(brute), values) == brute.bound(values) >= brute.optimum()


def test_the_bound_of_lesson_12_refuses_values_that_prove_nothing(lesson):
    example = lesson.example
    assert lesson.bound(example, lesson.values) == brute_of(example).bound(lesson.values) == 58
    for values in ([0], [0] * 9, [-1] * 8, [float("nan")] * 8):
        with pytest.raises(ValueError, match="one value per student"):
            lesson.bound(example, values)


def test_the_certificate_is_as_the_prose_describes_it(lesson):
    example, values = lesson.example, lesson.values
    groups = [lesson.grab(example, values, b)[0] for b in range(4)]
    assert sorted(i for group in groups for i in group) == list(range(8))
    assert sum(example.profits[group, b].sum() for b, group in enumerate(groups)) == 58
    drama = [(example.students[i], example.profits[i, 2] - values[i]) for i in groups[2]]
    assert drama == [("Dev", 5), ("Eli", 2), ("Cleo", -1), ("Ben", -2)]
    assert "5 from Dev, 2 from Eli, −1 from Cleo and −2 from Ben" in source(12, "308cd4db")


def test_the_assignment_that_the_prose_names_earns_58(lesson):
    assert "Ana takes Poetry, Fay, Gus and Hana take Botany, and the other four take Drama" in source(
        12, "7458ddfc"
    )
    example = lesson.example
    named = {"Ana": "Poetry", "Fay": "Botany", "Gus": "Botany", "Hana": "Botany"}
    seminars = [example.seminars.index(named.get(student, "Drama")) for student in example.students]
    assert all(seminars.count(b) in sizes for b, sizes in enumerate(example.sizes))
    assert sum(example.profits[i, b] for i, b in enumerate(seminars)) == 58


def test_the_steps_of_the_lesson_prove_the_optimum(lesson):
    values = lesson.step(lesson.example, lesson.zeros, t=2)
    assert f"| new $u_i$ | {' | '.join(map(str, values))} |" in source(12, "c12a0007")
    assert (lesson.bounds[0], lesson.bound(lesson.example, values)) == (96, 82)
    assert 58 <= min(lesson.bounds) < 59
    assert any(later > earlier for earlier, later in pairwise(lesson.bounds))


@given(problems(), st.data())
def test_the_price_update_of_lesson_12_keeps_both_rules(brute, data):
    """The prose of Proposition 12.2, carried out one seat at a time. Vertex m is "unplaced"."""
    assume(brute.n and brute.m)
    m, p = brute.m, [[*row, 0] for row in brute.profits]
    place, price = [m] * brute.n, [max(column) for column in zip(*p)]
    for _ in range(brute.n):
        b, graph = data.draw(st.integers(0, m - 1)), nx.MultiDiGraph()
        for i, a in enumerate(place):
            losses = ((c, price[c] - (p[i][c] - p[i][a]) - price[a]) for c in range(m) if c != a)
            graph.add_edges_from((c, a, i, {"weight": loss}) for c, loss in losses)  # backward
        far, paths = nx.single_source_dijkstra(graph, b)
        price = [price[a] - (far[m] - min(far.get(a, far[m]), far[m])) for a in range(m + 1)]
        for c, a in pairwise(paths[m]):
            place[min(graph[c][a], key=lambda i: graph[c][a][i]["weight"])] = c
        values = [row[a] - price[a] for row, a in zip(p, place)]
        assert min(values) >= 0 and all(row[a] - u <= price[a] for row, u in zip(p, values) for a in range(m))
        assert sum(row[a] for row, a in zip(p, place)) == brute.p([place.count(a) for a in range(m)])


def test_the_lesson_states_the_price_update_that_is_tested():
    assert r"\pi(a') - \mathrm{move}(a, a') - \pi(a)" in source(12, "2f5cc23f")
    assert r"Lower each price $\pi(a)$ by $\ell^* - \ell(a)$" in source(12, "d44fa3bc")


@trials(100)
@given(brute=problems())
def test_the_configuration_lp_has_the_value_of_the_lowest_bound(lesson, brute):
    assume(len(brute.selections) > 1)
    value = lesson.lp_value(build(brute))
    assert value >= brute.optimum() - 1e-6
    assert value == pytest.approx(brute.bound(best_values(brute)), abs=1e-6)


def test_the_lp_agrees_with_the_bounds_found_earlier_in_the_lesson(lesson):
    assert lesson.lp_value(lesson.example) == pytest.approx(58)
    assert lesson.lp_value(lesson.triangle) == pytest.approx(3)
    assert (brute_of(lesson.triangle).optimum(), lesson.bound(lesson.triangle, [1, 1, 1])) == (2, 3)


@pytest.mark.parametrize("k", range(2, 7))
def test_two_fans_have_the_gap_of_the_formula(lesson, k):
    assert r"$p(\mathrm{OPT}) = 1$ and $\mathrm{LP} = 2 - 1/k$" in source(12, "c12a0019")
    instance = lesson.two_fans(k)
    brute = brute_of(instance)
    assert (brute.n, brute.optimum()) == (2 * k - 1, 1)
    assert lesson.lp_value(instance) == pytest.approx(2 - 1 / k)
    assert brute.bound([1 / k] * brute.n) == pytest.approx(2 - 1 / k)


@pytest.mark.parametrize("k", range(2, 12))
@pytest.mark.parametrize("preferred", [0, 1])
def test_the_groups_of_neighbours_solve_the_lp(lesson, k, preferred):
    """The proof of Proposition 12.5. A group with both fans goes to the `preferred` seminar."""
    profits, n = lesson.two_fans(k).profits, 2 * k - 1
    running, seated, earned = Counter(), Counter(), 0
    for start in range(n):
        group = [(start + j) % n for j in range(k)]
        b = preferred if profits[group, preferred].any() else 1 - preferred
        running[b] += Fraction(1, k)
        seated.update(dict.fromkeys(group, Fraction(1, k)))
        earned += Fraction(int(profits[group, b].sum()), k)
    assert max(running.values()) <= 1 and max(seated.values()) <= 1
    assert earned == 2 - Fraction(1, k)


def test_the_gap_example_answers_the_exercise_and_comes_after_it(lesson):
    assert check("lasting gap", lesson.two_fans(2)).passed
    assert lesson.lp_value(run(12, TWO_SEMINARS).mine) == pytest.approx(3)
