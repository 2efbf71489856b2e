"""The cells and claims of lesson 2, run on other instances and compared with brute force."""

import matplotlib.pyplot as plt
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from sapedu import examples
from tests.helpers.brute import Brute, problems, trials
from tests.helpers.lesson_cells import build, overlaps, run, source

MATCH = ["ca2651f6", "6d1c40b7", "800f13bd", "93e5a7c2"]
DRAW = ["b04f8e19", "5c7a2d63", "f2099517"]
EXAMPLE = examples.running()
BRUTE = Brute(EXAMPLE.profits, EXAMPLE.sizes)


@trials(40)
@given(problems(), st.data())
@pytest.mark.slow
def test_the_cells_match_and_draw_any_selection(brute, data):
    assume(brute.n)
    selection = data.draw(st.sampled_from(brute.selections))
    made = run(2, *MATCH, *DRAW, example=build(brute), chosen=selection)
    assert made.total == sum(made.earnings.values()) == brute.p(selection)
    assert made.graph.number_of_edges() == sum(selection) * brute.n
    assert plt.gca().get_title().endswith(f" {brute.p(selection)}")
    assert overlaps() == []


def test_the_first_seat_and_the_first_student_are_at_the_top():
    made = run(2, *MATCH, *DRAW, example=EXAMPLE)
    for column in (made.seats, list(EXAMPLE.students)):
        assert sorted(column, key=lambda node: -made.positions[node][1]) == column
    assert made.positions[made.seats[0]][0] < made.positions["Ana"][0]


@trials(60)
@given(problems(), st.data())
def test_opening_more_seats_never_lowers_the_profit(brute, data):
    assume(brute.n and brute.m)
    profit_of = run(2, "51781a35").profit_of
    S = data.draw(st.sampled_from(brute.selections))
    larger = [T for T in brute.selections if all(t >= s for s, t in zip(S, T))]
    T = data.draw(st.sampled_from(larger))
    assert profit_of(build(brute), T) == brute.p(T) >= brute.p(S)


def test_hana_is_the_only_filler_of_the_example_for_lemma_1():
    table = run(2, "08e57b5e", example=EXAMPLE).filling.assignment.table()
    assert table[table.profit == 0].seminar.to_dict() == {"Hana": "Drama"}
    assert "leaves a seat of Drama empty. On the right, Hana takes that seat at profit 0" in source(
        2, "21ab2787"
    )


def test_opening_botany_moves_the_students_on_the_two_paths():
    made = run(2, "5a0a49b1", "f662a3da")
    moves = {
        student: (before, after)
        for student, before, after in zip(EXAMPLE.students, made.old.seminar_of, made.new.seminar_of)
        if before != after
    }
    robotics, botany = EXAMPLE.seminars.index("Robotics"), EXAMPLE.seminars.index("Botany")
    assert moves == {"Fay": (robotics, botany), "Eli": (None, robotics), "Gus": (None, botany)}
    assert f"from {BRUTE.p(made.old.selection):g} to {BRUTE.p(made.new.selection):g}." in source(
        2, "a6c0021d"
    )


def test_two_pairs_earn_less_with_fay_in_robotics():
    fay = EXAMPLE.students.index("Fay")
    others = Brute([row for i, row in enumerate(EXAMPLE.profits) if i != fay], [[], [1], [], [2]])
    total = EXAMPLE.profits[fay, 1] + others.p((0, 1, 0, 2))
    assert f"With Fay in Robotics, the best total is only {total:g}." in source(2, "4f322a60")
    assert f"That makes {BRUTE.p((0, 2, 0, 2)):g}." in source(2, "4f322a60")


def test_the_infeasible_selection_opens_only_seats_that_exist(capsys):
    instance = run(2, "515c9f43").two_students
    assert all(max(allowed) <= len(instance.students) for allowed in instance.sizes)
    assert "it has 3 seats" in capsys.readouterr().out
