"""Lesson 10: its cells on other instances, and its statements and numbers, against brute force."""

from functools import partial
from itertools import pairwise

import networkx as nx
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from sapedu import Instance, best_assignment, exact, examples, greedy, proofs, read_class
from tests.helpers.brute import SHARE, Brute, opened, problems, resized, trials
from tests.helpers.lesson_cells import assert_says, build, run
from tests.helpers.phrases import decimal, listed
from tests.helpers.running_example import BOTANY, DRAMA, EXAMPLE, RUNNING

says = partial(assert_says, 10)
NEXT_INCREMENT = "524a259a"
LAZY_GREEDY = "69c57cf2"
MOVE_GRAPH = "66d80ea1"
HEAVIEST_PATHS = "1deef7e2"
GRAPH_OF_THE_EXAMPLE = "a2c94b4a"
ROUNDING = 1e-9


@pytest.fixture(scope="module")
def lesson():
    return run(10, NEXT_INCREMENT, LAZY_GREEDY, MOVE_GRAPH, HEAVIEST_PATHS, GRAPH_OF_THE_EXAMPLE)


# The cells and the statements


@trials(100)
@given(brute=problems())
def test_lazy_greedy_ends_where_greedy_does(lesson, brute):
    steps = brute.steps(brute.empty)
    last_selection, evaluations = lesson.lazy_greedy(build(brute))
    assert last_selection == steps[-1]
    assert evaluations >= len(steps) - 1


@trials(100)
@given(brute=problems())
def test_the_next_size_is_densest_and_its_density_never_rises(lesson, brute):
    says("0c21f36d", "**next allowed size** is a densest increment of $b$")
    says("d5fcae2d", "no step raises the density of a seminar that can still grow")
    instance = build(brute)
    steps = brute.steps(brute.empty)
    for b in range(brute.m):
        densities = []
        for s in steps:
            options = [t for t in brute.inc(s) if t[b] > s[b]]
            smallest = min(options, default=None)
            assert lesson.next_increment(instance, s, b) == smallest
            if options:
                assert brute.density(s, smallest) == max(brute.density(s, t) for t in options)
                densities.append(brute.density(s, smallest))
        assert all(earlier >= later for earlier, later in pairwise(densities))


@given(brute=problems(), data=st.data(), unit=st.sampled_from([1, 0.1]))
def test_bellman_ford_prices_one_more_seat_in_every_seminar(lesson, brute, data, unit):
    """With the unit 0.1, the sums of profits have rounding errors."""
    says("bc81aa84", "no cycle of its move graph has positive weight")
    says("5c3b9156", "gains exactly the weight of a heaviest path")
    assume(brute.n)
    S = data.draw(st.sampled_from([s for s in brute.selections if sum(s) < brute.n]))
    instance = Instance(unit * build(brute).profits, brute.sizes)
    graph = lesson.move_graph(best_assignment(instance, S))
    for cycle in nx.simple_cycles(graph):
        assert nx.path_weight(graph, [*cycle, cycle[0]], weight="gain") < ROUNDING

    prices, paths = lesson.heaviest_paths(graph)
    for b, name in enumerate(instance.seminars):
        price = prices[name]
        path = paths[name]
        one_more_seat = resized(S, b, S[b] + 1)
        assert price == pytest.approx(unit * brute.gain(S, one_more_seat), abs=ROUNDING)
        assert len(set(path)) == len(path)
        assert nx.path_weight(graph, path, weight="gain") == pytest.approx(price)
        assert all(unit * brute.density(S, T) <= price + ROUNDING for T in brute.inc(S) if T[b] > S[b])

        # The lesson's picture has the same edge from "unplaced" as its code.
        record = proofs.one_more_seat(instance, S, name)
        drawn_gain = record.move(None, b)[0]
        assert drawn_gain == lesson.move_graph(record.before).edges["unplaced", name]["gain"]


@given(problems())
def test_without_holes_every_selection_of_greedy_is_the_best_of_its_cost(with_holes):
    says("6f41a030", "A1, from the empty selection, is optimal.")
    says("fb8c0f4e", "is a best selection of cost $i$")
    capacities = [min(max(allowed), 4) for allowed in with_holes.sizes]
    brute = Brute(with_holes.profits, [range(capacity + 1) for capacity in capacities])
    steps = brute.steps(brute.empty)
    for cost, s in enumerate(steps):
        assert brute.p(s) == max(brute.p(t) for t in brute.selections if sum(t) == cost)
    assert brute.p(steps[-1]) == brute.optimum()


@pytest.mark.parametrize("m", [2, 3, 6, 12])
def test_small_seminars_do_not_save_greedy_on_the_grid(m):
    says(
        "03f91ead",
        "each seminar takes only $1/m$ of the class, and Greedy places every student.",
        "for large $m$ it loses more than a third",
    )
    grid = examples.tight_family(m)
    result = greedy(grid)
    assert proofs.grid(m).holds
    assert all(m * max(allowed) == len(grid.students) for allowed in grid.sizes)
    assert None not in result.a1.seminar_of
    ratio = result.profit / exact(grid).profit
    assert ratio == pytest.approx(1 - (1 - 1 / m) ** m)
    assert (ratio < 2 / 3) == (m >= 6)


# The numbers


def test_the_classes_have_the_stated_sizes():
    shown = run(10, "9b791b52", "e0feaeba")
    students, seminars = shown.faculty.profits.shape
    says("e1c40b5f", f"{students} students and {seminars} seminars")
    says("ae8b24cb", f"our class of {students}:")
    says("187cad62", f"our class of {students}.")
    says("1b83e513", f"every size from {shown.table['size'].min()} to {shown.table['size'].max()}.")
    for heights in shown.series.values():
        assert heights == sorted(heights, reverse=True)
    says("4e56b086", "2,000 students and 50 seminars")
    says("8e0f1059", "random_class(2000, 50)")


def test_the_prediction_about_lazy_evaluations():
    ceilings = [9, 7, 6, 4]
    densities = [5, 6.5, 6, 4]
    says("2593c7f2", f"the ceilings {listed(ceilings)}.", f"are {listed(densities)}.")
    other_ceilings = [densities[0], *ceilings[2:]]
    assert densities[0] < ceilings[1]
    assert densities[1] > max(other_ceilings)
    says(
        "e8d91ab6",
        f"first seminar's ceiling from {ceilings[0]} to {densities[0]},",
        f"that seminar's ceiling from {ceilings[1]} to {densities[1]}.",
        f"the other ceilings, {listed(other_ceilings)},",
    )


def test_the_moves_and_prices_of_the_example(lesson):
    direct = lesson.graph.edges["unplaced", "Botany"]
    first = lesson.graph.edges["unplaced", "Robotics"]
    second = lesson.graph.edges["Robotics", "Botany"]
    says(
        "990c1fcb",
        f"{direct['student']} could join Botany directly, which gains {direct['gain']:g}.",
        f"Moving {second['student']} from Robotics to Botany gains only {second['gain']:g},",
        f"{first['student']} can then take her seat in Robotics, which gains {first['gain']:g}.",
        f"with weight {first['gain'] + second['gain']:g}.",
    )

    S = EXAMPLE.selection(lesson.S)
    prices, _ = lesson.heaviest_paths(lesson.graph)
    of_drama = RUNNING.density(S, resized(S, DRAMA, 4))
    of_botany = RUNNING.density(S, resized(S, BOTANY, 2))
    assert of_botany > max(prices["Poetry"], prices["Robotics"])
    says(
        "454ea038",
        f"Drama, whose price is {prices['Drama']:g}, and finds the density {decimal(of_drama)}.",
        f"Botany, whose price is {prices['Botany']:g}, and finds the density {decimal(of_botany)}.",
    )


def test_more_than_half_of_the_visits_from_seeds_are_repeats():
    says("a6f1fa4f", "more than half of the visits")
    visits = run(10, "67fd722e", example=EXAMPLE).visits
    assert len(set(visits)) < len(visits) / 2


@pytest.mark.slow
def test_just_one_family_falls_below_the_guarantee_with_seeds():
    says("19aa44c5", "Just one of the five families has ratios below 1 − 1/e.", "grids stay above 1 − 1/e")
    ratios = run(10, "4807f1b2", "0c688f12").ratios
    assert len(ratios) == 5
    assert [name for name in ratios if min(ratios[name]) <= SHARE] == ["traps of lesson 3"]


def test_the_solution_with_a_long_path():
    solution = run(10, "b216bbef")
    before = best_assignment(solution.mine, solution.selection)
    after = best_assignment(solution.mine, resized(solution.selection, 0, 1))
    assert before.seminar_of == (1, 2, 3, None)
    assert after.seminar_of == (0, 1, 2, 3)
    says(
        "b216bbef",
        f"sit in Seminars {listed(b + 1 for b in opened(solution.selection))}.",
        f"When {solution.seminar} opens",
        f"takes the seat in Seminar {after.seminar_of[-1] + 1}.",
    )


def test_the_figures_of_the_real_class(real_data):
    course = read_class(real_data / "sdu-2016/profits.csv", real_data / "sdu-2016/seminars.csv")
    result = greedy(course)
    optimum = exact(course).profit
    without_fillers = exact(course, wanted_only=True).profit
    fillers = [i for i, b in enumerate(result.seminar_of) if b is not None and course.profits[i, b] == 0]
    assert result.profit >= 0.999 * optimum
    says(
        "aee0e126",
        f"{len(course.students)} students and {len(course.seminars)} seminars",
        f"Greedy earns {result.profit:,.0f}, and the optimum is {optimum:,.0f}. So Greedy is within 0.1%",
        f"seats {len(fillers)} students at profit 0",
        f"If no student may be seated at profit 0, the optimum is {without_fillers:,.0f}.",
    )
