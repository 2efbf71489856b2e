"""Lesson 1: its cells, and each number in its text, computed by brute force."""

from functools import partial

from hypothesis import assume, given

from tests.helpers.brute import Brute, brute_of, problems
from tests.helpers.lesson_cells import assert_says, build, run
from tests.helpers.phrases import in_words, joined, listed
from tests.helpers.running_example import (
    BEN,
    CLEO,
    DEV,
    DRAMA,
    ELI,
    EXAMPLE,
    FAVOURITES_PROFIT,
    FAY,
    OPT,
    OPTIMUM,
    POETRY,
    PROFITS,
    ROBOTICS,
    RUNNING,
)

says = partial(assert_says, 1)
FAVOURITES = "5fdaa1cf"


def test_the_story_describes_the_running_example():
    def positive_sizes(allowed):
        return [in_words(k) for k in allowed if k > 0]

    poetry, robotics, drama, botany = map(positive_sizes, RUNNING.sizes)
    says(
        "f5c08912",
        f"offers {in_words(RUNNING.m)} seminars",
        f"Poetry takes {poetry[0]} to {poetry[-1]} students.",
        f"so it takes {listed(robotics, 'or')}.",
        f"Drama needs a cast of exactly {listed(drama)}.",
        f"Botany takes {listed(botany, 'or')} on",
    )
    says(
        "821a3275",
        f"{in_words(RUNNING.n).capitalize()} made-up students",
        f"a score from {EXAMPLE.profits.min():g} to {EXAMPLE.profits.max():g},",
    )


def test_the_allowed_sizes_are_printed_as_the_text_says(capsys):
    run(1, "85a1d008", example=EXAMPLE)
    first_line = capsys.readouterr().out.splitlines()[0]
    printed = first_line.removeprefix("Poetry ")
    says("3c872ba3", rf"`{printed}` stands for $\{{{joined(RUNNING.sizes[POETRY], ', ')}\}}$")


@given(problems())
def test_the_favourites_are_an_upper_bound(brute):
    assume(brute.n and brute.m)
    favourites = run(1, FAVOURITES, example=build(brute)).favourites
    assert favourites.profit == sum(max(row) for row in brute.profits)
    assert favourites.profit >= brute.optimum()


def test_the_favourites_leave_robotics_and_drama_short():
    sizes = run(1, FAVOURITES, example=EXAMPLE).favourites.selection
    assert [b for b, size in enumerate(sizes) if size not in RUNNING.sizes[b]] == [ROBOTICS, DRAMA]
    fewest = [allowed[1] for allowed in RUNNING.sizes]
    says(
        "6b2d4deb",
        f"Robotics has {in_words(sizes[ROBOTICS])} student and needs at least {in_words(fewest[ROBOTICS])}.",
        f"Drama has {in_words(sizes[DRAMA])} students and needs {in_words(fewest[DRAMA])}.",
    )


def test_the_optimum_is_as_described():
    says(
        "05c1b6c7",
        f"is {OPTIMUM}, which is {FAVOURITES_PROFIT - OPTIMUM} less than",
        f"the upper bound of {FAVOURITES_PROFIT}.",
        "cancels Robotics",
        "places Ben in Drama, although he prefers Poetry and Poetry has room",
    )
    best = run(1, "24c68ef2", example=EXAMPLE).best
    assert best.selection == OPT
    assert OPT[ROBOTICS] == 0
    assert best.seminar_of[BEN] == DRAMA
    assert PROFITS[BEN][POETRY] == max(PROFITS[BEN])
    assert OPT[POETRY] + 1 in RUNNING.sizes[POETRY]

    # The text speaks of "the" optimal assignment. Indeed, every optimum needs each of these seats.
    for i, b in enumerate(best.seminar_of):
        lowered = [list(row) for row in PROFITS]
        lowered[i][b] -= 1
        assert Brute(lowered, RUNNING.sizes).optimum() < OPTIMUM


def test_the_holes_of_robotics_and_drama():
    robotics = RUNNING.sizes[ROBOTICS]
    drama = RUNNING.sizes[DRAMA]
    first, second = (k for k in range(max(robotics)) if k not in robotics)
    skipped_by_drama = [k for k in range(max(drama)) if k not in drama]
    says(
        "fe9cb567",
        rf"Robotics, with $\{{{joined(robotics, ', ')}\}}$,",
        f"two holes of length one: the size {first} and the size {second}.",
        rf"Drama, with $\{{{joined(drama, ', ')}\}}$,",
        f"of length {in_words(len(skipped_by_drama))}: the sizes {listed(skipped_by_drama)}.",
    )


def test_with_the_holes_filled_in_everyone_has_their_favourite():
    says("fe9cb567", "If we fill in the holes of the running example, everyone can have their favourite.")
    no_holes = brute_of(run(1, "fd062567", example=EXAMPLE).no_holes)
    assert no_holes.sizes == [list(range(max(allowed) + 1)) for allowed in RUNNING.sizes]
    assert no_holes.optimum() == FAVOURITES_PROFIT


def test_drama_alone():
    in_drama = [row[DRAMA] for row in PROFITS]
    assert in_drama[BEN] == in_drama[FAY]
    assert sum(in_drama[i] for i in (DEV, CLEO, ELI, BEN)) == RUNNING.p((0, 0, 4, 0))
    says(
        "7cad7ec6",
        f"Dev ({in_drama[DEV]}), Cleo ({in_drama[CLEO]}), Eli ({in_drama[ELI]}),",
        f"either Ben or Fay ({in_drama[BEN]})",
    )


def test_the_solution_in_which_a_student_is_left_out():
    brute = brute_of(run(1, "abb1f2d5").mine)
    says(
        "abb1f2d5",
        f"second seminar, which earns {brute.optimum(place_everyone=True)}.",
        f"first seminar earns {brute.optimum()}.",
    )
