"""The cells and numbers of lesson 1, compared with brute force."""

from hypothesis import assume, given

from sapedu import examples
from tests.helpers.brute import Brute, problems
from tests.helpers.lesson_cells import build, run, source

EXAMPLE = examples.running()
BRUTE = Brute(EXAMPLE.profits, EXAMPLE.sizes)


@given(problems())
def test_the_favourites_are_an_upper_bound(brute):
    assume(brute.n and brute.m)
    favourites = run(1, "5fdaa1cf", example=build(brute)).favourites
    assert favourites.profit == sum(map(max, brute.profits)) >= brute.optimum()


def test_the_favourites_leave_robotics_and_drama_short():
    favourites = run(1, "5fdaa1cf", example=EXAMPLE).favourites
    sizes = zip(EXAMPLE.seminars, favourites.selection, EXAMPLE.sizes)
    assert {name: k for name, k, allowed in sizes if k not in allowed} == {"Robotics": 1, "Drama": 2}
    assert "Robotics has one student" in source(1, "6b2d4deb")
    assert "Drama has two students" in source(1, "6b2d4deb")


def test_the_optimum_is_as_described():
    made = run(1, "5fdaa1cf", "24c68ef2", example=EXAMPLE)
    optimum, bound = BRUTE.optimum(), made.favourites.profit
    assert f"is {optimum:g}, which is {bound - optimum:g} less than the upper bound of {bound:g}" in source(
        1, "05c1b6c7"
    )
    assert made.best.profit == optimum
    poetry, robotics, _, _ = made.best.selection
    assert robotics == 0
    assert poetry + 1 in EXAMPLE.sizes[0]
    assert made.best.table().seminar["Ben"] == "Drama"
    assert made.favourites.table().seminar["Ben"] == "Poetry"


def test_with_the_holes_filled_in_everyone_has_their_favourite():
    made = run(1, "5fdaa1cf", "fd062567", example=EXAMPLE)
    filled_in = [list(range(max(allowed) + 1)) for allowed in EXAMPLE.sizes]
    assert [sorted(allowed) for allowed in made.no_holes.sizes] == filled_in
    assert Brute(EXAMPLE.profits, filled_in).optimum() == made.favourites.profit


def test_the_student_who_is_left_out_is_worth_the_stated_profits():
    mine = run(1, "abb1f2d5").mine
    brute = Brute(mine.profits, mine.sizes)
    assert f"second seminar, which earns {brute.optimum(place_everyone=True):g}." in source(1, "abb1f2d5")
    assert f"first seminar earns {brute.optimum():g}." in source(1, "abb1f2d5")


def test_the_allowed_sizes_are_printed_as_the_text_says(capsys):
    run(1, "85a1d008", example=EXAMPLE)
    assert "Poetry {0, 1-3}" in capsys.readouterr().out.splitlines()
    assert "`{0, 1-3}` stands for" in source(1, "3c872ba3")
