"""Lesson 10's cells and numbers, compared with brute force."""

from itertools import pairwise

import networkx as nx
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from sapedu import Instance, best_assignment, exact, greedy, proofs, read_class
from tests.helpers.brute import problems, trials
from tests.helpers.lesson_cells import build, run, source

NEXT_INCREMENT = "524a259a"
LAZY_GREEDY = "69c57cf2"
MOVE_GRAPH = "66d80ea1"
HEAVIEST_PATHS = "1deef7e2"
EXAMPLE = "a2c94b4a"


@pytest.fixture(scope="module")
def lesson():
    return run(10, NEXT_INCREMENT, LAZY_GREEDY, MOVE_GRAPH, HEAVIEST_PATHS, EXAMPLE)


@trials(100)
@given(brute=problems())
def test_lazy_greedy_ends_where_greedy_does(lesson, brute):
    steps = brute.steps((0,) * brute.m)
    last_selection, evaluations = lesson.lazy_greedy(build(brute))
    assert last_selection == steps[-1]
    assert evaluations >= len(steps) - 1


@trials(100)
@given(brute=problems())
def test_the_next_size_is_densest_and_its_density_never_rises(lesson, brute):
    instance = build(brute)
    for b in range(brute.m):
        densities = []
        for s in brute.steps((0,) * brute.m):
            options = [t for t in brute.inc(s) if t[b] > s[b]]
            assert lesson.next_increment(instance, s, b) == min(options, default=None)
            if options:
                densities.append(brute.density(s, min(options)))
                assert densities[-1] == max(brute.density(s, t) for t in options)
        assert all(earlier >= later for earlier, later in pairwise(densities))


@given(brute=problems(), data=st.data(), unit=st.sampled_from([1, 0.1]))
def test_bellman_ford_prices_one_more_seat_in_every_seminar(lesson, brute, data, unit):
    assume(brute.n)
    S = data.draw(st.sampled_from([s for s in brute.selections if sum(s) < brute.n]))
    instance = Instance([[unit * p for p in row] for row in brute.profits], brute.sizes)
    graph = lesson.move_graph(best_assignment(instance, S))
    assert all(nx.path_weight(graph, [*ring, ring[0]], "gain") < 1e-9 for ring in nx.simple_cycles(graph))
    prices, paths = lesson.heaviest_paths(graph)
    for b, name in enumerate(instance.seminars):
        price, path = prices[name], paths[name]
        assert price == pytest.approx(
            unit * (brute.p((*S[:b], S[b] + 1, *S[b + 1 :])) - brute.p(S)), abs=1e-9
        )
        assert len(set(path)) == len(path) and nx.path_weight(graph, path, "gain") == pytest.approx(price)
        assert all(unit * brute.density(S, T) <= price + 1e-9 for T in brute.inc(S) if T[b] > S[b])
        record = proofs.one_more_seat(instance, S, name)
        assert record.move(None, b)[0] == lesson.move_graph(record.before)["unplaced"][name]["gain"]


def test_the_moves_and_prices_of_the_example(lesson):
    edges = lesson.graph.edges
    prices, _ = lesson.heaviest_paths(lesson.graph)
    for phrase in [
        "{student} could join Botany directly, which gains {gain:g}.".format(**edges["unplaced", "Botany"]),
        "Moving {student} from Robotics to Botany gains only {gain:g},".format(**edges["Robotics", "Botany"]),
        "{student} can then take her seat in Robotics, which gains {gain:g}.".format(
            **edges["unplaced", "Robotics"]
        ),
        f"Drama, whose price is {prices['Drama']:g},",
        f"Botany, whose price is {prices['Botany']:g},",
    ]:
        assert phrase in source(10, "990c1fcb") + source(10, "454ea038")


def test_more_than_half_of_the_visits_from_seeds_are_repeats(lesson):
    visits = run(10, "67fd722e", example=lesson.example).visits
    assert "more than half of the visits" in source(10, "a6f1fa4f")
    assert len(set(visits)) < len(visits) / 2


@pytest.mark.slow
def test_just_one_family_falls_below_the_guarantee_with_seeds():
    ratios = run(10, "4807f1b2", "0c688f12").ratios
    assert [name for name in ratios if min(ratios[name]) < 0.6322] == ["traps of lesson 3"]


def test_the_figures_of_the_real_class(real_data):
    course = read_class(real_data / "sdu-2016/profits.csv", real_data / "sdu-2016/seminars.csv")
    found = greedy(course)
    optimum = exact(course).profit
    without_fillers = exact(course, wanted_only=True).profit
    fillers = [i for i, b in enumerate(found.seminar_of) if b is not None and course.profits[i, b] == 0]
    assert found.profit >= 0.999 * optimum
    for phrase in [
        f"{len(course.students)} students and {len(course.seminars)} seminars",
        f"Greedy earns {found.profit:,.0f}, and the optimum is {optimum:,.0f}. So Greedy is within 0.1%",
        f"seats {len(fillers)} students at profit 0",
        f"If no student may be seated at profit 0, the optimum is {without_fillers:,.0f}.",
    ]:
        assert phrase in source(10, "aee0e126")
