"""Lesson 2: its cells on other instances, and its statements and numbers, against brute force."""

from functools import partial
from itertools import product

import matplotlib.pyplot as plt
import networkx as nx
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from sapedu import best_assignment
from tests.helpers.brute import Brute, brute_of, contains, heaviest_edge_first, problems, seats_of, trials
from tests.helpers.lesson_cells import assert_says, assert_states, build, overlaps, run
from tests.helpers.phrases import in_words
from tests.helpers.running_example import (
    BOTANY,
    CLEO,
    ELI,
    EXAMPLE,
    FAY,
    GUS,
    HANA,
    POETRY,
    PROFITS,
    ROBOTICS,
    RUNNING,
)

says = partial(assert_says, 2)
states = partial(assert_states, 2)
DEAN = "5a0a49b1"
MATCH = ["ca2651f6", "6d1c40b7", "800f13bd", "93e5a7c2"]
DRAW = ["b04f8e19", "5c7a2d63", "f2099517"]


def profit_of_heaviest_edge_first(brute, selection):
    seminar_of = heaviest_edge_first(brute, selection)
    return sum(brute.profits[i][b] for i, b in seminar_of.items())


# The cells


@trials(40)
@given(problems(), st.data())
@pytest.mark.slow
def test_the_cells_match_and_draw_any_selection(brute, data):
    assume(brute.n)
    selection = data.draw(st.sampled_from(brute.selections))
    lesson = run(2, *MATCH, *DRAW, example=build(brute), chosen=selection)
    assert lesson.total == sum(lesson.earnings.values()) == brute.p(selection)
    assert lesson.graph.number_of_edges() == sum(selection) * brute.n
    assert plt.gca().get_title().endswith(f" {brute.p(selection)}")
    assert overlaps() == []


def test_the_first_seat_and_the_first_student_are_at_the_top():
    lesson = run(2, *MATCH, *DRAW, example=EXAMPLE)
    x_of = {node: x for node, (x, y) in lesson.positions.items()}
    y_of = {node: y for node, (x, y) in lesson.positions.items()}
    for column in (lesson.seats, list(EXAMPLE.students)):
        assert sorted(column, key=y_of.get, reverse=True) == column
    assert x_of[lesson.seats[0]] < x_of["Ana"]


# The statements


@trials(60)
@given(problems(), st.data())
def test_lemma_1_and_monotonicity(brute, data):
    states("a979185c", "Lemma 1", "is at least 0.", "Let $S$ be a feasible selection", "w(M) = p(S).")
    states("a6c0021d", "Monotonicity", "is at least 0.", r"with $T \ge S$, then $p(T) \ge p(S)$")
    assume(brute.n and brute.m)
    S = data.draw(st.sampled_from(brute.selections))
    larger = [T for T in brute.selections if contains(T, S)]
    T = data.draw(st.sampled_from(larger))
    profit_of = run(2, "51781a35").profit_of
    assert profit_of(build(brute), T) == brute.f(seats_of(T)) == brute.p(T)
    assert brute.p(T) >= brute.p(S)


@given(problems())
def test_without_holes_one_matching_gives_the_optimum(with_holes):
    says("a2ee7e5c", "the optimum is the weight of a best matching between *all* the seats")
    capacities = [min(max(allowed), 4) for allowed in with_holes.sizes]
    brute = Brute(with_holes.profits, [range(capacity + 1) for capacity in capacities])
    assert brute.f(seats_of(capacities)) == brute.optimum()


@given(problems(), st.data())
def test_heaviest_edge_first_earns_at_least_half(brute, data):
    says("e6ff02be", r"it earns at least $\frac12 p(S)$")
    selection = data.draw(st.sampled_from(brute.selections))
    assert profit_of_heaviest_edge_first(brute, selection) >= brute.p(selection) / 2


@given(problems())
def test_seminars_for_pairs_are_one_matching_in_a_general_graph(any_sizes):
    says("cca1a1ed", r"$K_b = \{0, 2\}$ for every seminar")
    says("be7cef09", "an edge of weight $p(i, b) + W$", "by an edge of weight $2W$", "weighs $sW$")
    brute = Brute(any_sizes.profits, [[2]] * any_sizes.m)
    seats = seats_of([2] * brute.m)
    W = 1 + sum(map(sum, brute.profits))
    graph = nx.Graph()
    for (b, number), i in product(sorted(seats), range(brute.n)):
        graph.add_edge((b, number), i, weight=brute.profits[i][b] + W)
    for b in range(brute.m):
        graph.add_edge((b, 0), (b, 1), weight=2 * W)
    weight = sum(graph.edges[edge]["weight"] for edge in nx.max_weight_matching(graph))
    assert weight == len(seats) * W + brute.optimum()


# The numbers


def test_the_selection_of_the_dean():
    dean = EXAMPLE.selection(run(2, DEAN).dean)
    says("450b7c2f", f"{in_words(dean[POETRY])} students in Poetry, {in_words(dean[ROBOTICS])} in Robotics")
    says("5a32c0c0", f"of cost {sum(dean)}. It is feasible, because the class has {RUNNING.n} students.")
    says("25fd17d4", f"Poetry has {in_words(max(RUNNING.sizes[POETRY]))} seats")


def test_the_prediction_counts_the_edges():
    poetry, robotics, _, botany = EXAMPLE.selection(run(2, DEAN, "4a9e857b").with_botany)
    says(
        "4a9e857b",
        f"{poetry} seats in Poetry, {robotics} in Robotics and {botany} in Botany,",
        f"the class has {RUNNING.n} students.",
        f"Each of the {poetry + robotics + botany} open seats",
        f"an edge to each of the {RUNNING.n} students",
    )


def test_hana_is_the_only_filler_of_the_example_for_lemma_1():
    table = run(2, "08e57b5e", example=EXAMPLE).filling.assignment.table()
    assert table[table.profit == 0].seminar.to_dict() == {"Hana": "Drama"}
    says("21ab2787", "leaves a seat of Drama empty. On the right, Hana takes that seat at profit 0")


def test_opening_botany_moves_the_students_on_the_two_paths():
    lesson = run(2, DEAN, "f662a3da")
    moves = {}
    for i, (before, after) in enumerate(zip(lesson.old.seminar_of, lesson.new.seminar_of)):
        if before != after:
            moves[i] = (before, after)
    assert moves == {FAY: (ROBOTICS, BOTANY), ELI: (None, ROBOTICS), GUS: (None, BOTANY)}
    says("5d35254e", "from Fay to her seat in Robotics", "from that seat to Eli", "second seat to Gus")
    says("a6c0021d", f"from {RUNNING.p(lesson.old.selection)} to {RUNNING.p(lesson.new.selection)}.")


def test_the_infeasible_selection_opens_only_seats_that_exist(capsys):
    says("76306458", "opening three seats in a class of two students")
    brute = brute_of(run(2, "515c9f43").two_students)
    assert all(max(allowed) <= brute.n for allowed in brute.sizes)
    message = capsys.readouterr().out
    assert "it has 3 seats" in message
    assert "the class has 2" in message


def test_two_pairs_earn_less_with_fay_in_robotics():
    def earns(student, seminar):
        return f"{EXAMPLE.students[student]} ({PROFITS[student][seminar]})"

    two_pairs = (0, 2, 0, 2)
    best = best_assignment(EXAMPLE, two_pairs)
    assert list(best.members(ROBOTICS)) == [CLEO, ELI]
    assert list(best.members(BOTANY)) == [FAY, GUS]
    others = Brute(PROFITS[:FAY] + PROFITS[FAY + 1 :], RUNNING.sizes)
    with_fay_in_robotics = PROFITS[FAY][ROBOTICS] + others.p((0, 1, 0, 2))
    says(
        "4f322a60",
        f"Robotics takes {earns(CLEO, ROBOTICS)} and {earns(ELI, ROBOTICS)},",
        f"Botany takes {earns(FAY, BOTANY)} and {earns(GUS, BOTANY)}. That makes {RUNNING.p(two_pairs)}.",
        f"With Fay in Robotics, the best total is only {with_fay_in_robotics}.",
        f"Robotics then takes {earns(CLEO, ROBOTICS)} and {earns(FAY, ROBOTICS)},",
        f"Botany takes {earns(GUS, BOTANY)} and {earns(HANA, BOTANY)}.",
    )


def test_the_solution_that_traps_heaviest_edge_first():
    solution = run(2, "2cddace3")
    brute = brute_of(solution.mine)
    earned = profit_of_heaviest_edge_first(brute, solution.selection)
    best = brute.p(solution.selection)
    percentage = 60
    assert 100 * earned < percentage * best
    says("f31857ba", f"less than {percentage}% of")
    says("e6ff02be", f"less than {percentage}% of")
    says(
        "2cddace3",
        f"first takes the edge of weight {brute.profits[0][0]}.",
        f"can still take weighs {brute.profits[1][1]}, so it earns {earned}.",
        f"the two edges of weight {brute.profits[0][1]}, and earns {best}.",
    )


def test_the_solution_with_a_negative_profit():
    solution = run(2, "15cee899")
    brute = Brute(solution.profits, [[1]])
    says(
        "15cee899",
        f"whose profit there is ${brute.profits[0][0]}$.",
        f"has no edges, and weighs {brute.f(seats_of(solution.selection))}.",
        f"so $p(S) = {brute.p(solution.selection)}$.",
    )
