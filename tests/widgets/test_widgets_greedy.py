"""The widgets that run Greedy, and those in which you place students or open seats."""

from itertools import product

import pytest

from sapedu import Instance, best_assignment, exact, examples, greedy, read_class, widgets
from sapedu.draw.engine.style import MARKER, RED
from tests.helpers.user import User, nodes, text_of

RUNNING = examples.running()


def marked_rows(user):
    """The names of the increments that have the marker behind them."""
    bands = []
    for key, shape in user.shapes().items():
        if key.startswith("increments/") and MARKER in shape.get("fill", ""):
            bands.append(shape)

    names = []
    for tag, attributes, *children in nodes(user.frame["body"]):
        if tag == "text" and "→" in text_of(children):
            for band in bands:
                if 0 < attributes["y"] - band["y"] < band["height"]:
                    names.append(children[0])
    return names


def places(user):
    """Where each seat and each student is drawn."""
    return {
        key: (shape["x"], shape["y"])
        for key, shape in user.shapes().items()
        if key.startswith(("board/Seat", "board/student"))
    }


def offered_increments(user):
    return [name for name in user.controls() if "→" in name]


def test_each_step_has_two_beats():
    captions = User(widgets.step_through(RUNNING)).walk()
    assert len(captions) == 2 * 6 + 2
    assert captions[6] == (
        "Before step 4: Botany → 2 gains 13 for 2 seats, density 6.5, the highest of the 5 increments."
    )
    assert captions[7].endswith(
        "density 6.5. Fay moves from Robotics to Botany; Eli joins Robotics; Gus joins Botany."
    )
    assert captions[12] == "No increment fits any more, so Greedy stops at profit 53."
    assert captions[13].startswith("A1 earns 53 and A2 (4 in Drama) earns 29, so Greedy returns A1")


@pytest.mark.parametrize("instance", [RUNNING, examples.tight_family(3), examples.random_class(60, 15)])
@pytest.mark.slow
def test_the_marked_row_is_the_one_that_the_caption_names(instance):
    user = User(widgets.step_through(instance))
    for index in range(user.count - 2):
        (row,) = marked_rows(user.go(index))
        assert f": {row} gains" in user.caption
    assert marked_rows(user.go(-2)) == []


def test_students_move_in_the_order_of_their_paths():
    user = User(widgets.step_through(RUNNING)).go(7)
    movers = []
    for key, shape in user.shapes().items():
        name = key.split()[0]
        if shape.get("class") == "moving" and name != "board/chip":
            movers.append((shape.get("beat", 0), name))
    assert sorted(movers) == [(0, "board/Fay"), (1, "board/Eli"), (2, "board/Gus")]
    assert not any(shape.get("class") == "moving" for shape in user.go(6).shapes().values())


def test_increments_that_no_longer_fit_stay_in_view():
    words = User(widgets.step_through(RUNNING)).go(8).words
    row_start = words.index("Drama → 4")
    assert words[row_start : row_start + 4] == ["Drama → 4", "", "", "needs 4, 2 left"]


def test_step_through_takes_any_instance_and_start():
    assert "4 in Drama, at a profit of 29" in User(widgets.step_through(RUNNING, {"Drama": 4})).caption
    assert "returns A2" in User(widgets.step_through(examples.spoiler(30))).walk()[-1]
    assert len(User(widgets.step_through(Instance([], []))).walk()) == 2
    assert "ties with Row 1 → 3 and Row 2 → 3" in User(widgets.step_through(examples.tight_family(2))).caption


def test_a_run_of_ones_own_is_shown_with_its_mistakes():
    steps = [(0, 0, 0, 0), [0, 0, 4, 0], {"Drama": 4, "Poetry": 1}]
    captions = User(widgets.step_through(RUNNING, steps=iter(steps))).walk()
    assert captions[0].endswith(
        "Drama → 4 gains 29 for 4 seats, density 7.25. Greedy would take Poetry → 1, of density 9."
    )
    assert captions[2].endswith("density 9, the highest of the 7 increments.")
    assert captions[4] == "Your code stops at profit 38, although inc(S2) is not empty."
    large = Instance([[1]] * 20, [range(21)])
    assert "Seminar 1 → 9 gains 9" in User(widgets.step_through(large, steps=[[0], [9]])).walk()[0]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"steps": []}, "at least the selection to start from"),
        ({"steps": [[0] * 4, [1, 2, 0, 0]]}, r"steps\[1\].* is not an increment"),
        ({"steps": [[2, 0, 0, 0], [1, 0, 0, 0]]}, "not an increment"),
        ({"steps": [[0] * 4, [0, 1, 0, 0]]}, r"steps\[1\]: Size 1 is not allowed"),
        ({"steps": [[0] * 4], "start": [0] * 4}, "either start or steps"),
    ],
)
def test_steps_that_are_no_run_are_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        widgets.step_through(RUNNING, **arguments)


def test_you_choose():
    user = User(widgets.step_through(RUNNING)).use("You choose")
    start = user.caption
    assert user.use("Undo").caption == start
    assert "You reach 44; Greedy's A1 is 53" in user.use("Drama → 4").use("Robotics → 4").caption
    assert "Poetry → 1" not in user.controls()
    assert "Greedy would take Poetry → 1, of density 9" in user.use("Undo").caption
    assert "You reach 58" in user.use("Botany → 3").use("Poetry → 1").caption
    assert user.use("Restart").caption == start
    assert "Before step 1" in user.use("Greedy").caption


def test_a_click_on_an_increment_that_is_gone_changes_nothing():
    user = User(widgets.step_through(RUNNING)).use("You choose")
    action = user.controls()["Poetry → 2"]["data-action"]
    once = user.report(action).caption
    assert user.report(action).caption == once
    assert once.startswith("Step 1:")


def test_you_can_choose_any_increment_of_a_large_class():
    instance = examples.random_class(60, 15)
    user = User(widgets.step_through(instance)).use("You choose")
    size = max(instance.sizes[0])
    gain = best_assignment(instance, {"Seminar 1": size}).profit
    assert f"Seminar 1 → {size} gains {gain:g} " in user.use("Any increment", f"(0, {size})").caption


@pytest.mark.parametrize("instance", [RUNNING, examples.tight_family(3), examples.random_instance(12, 7, 1)])
@pytest.mark.slow
def test_no_node_jumps(instance):
    user = User(widgets.step_through(instance))
    first = places(user)
    assert len(first) > len(instance.students)
    assert all(places(user.go(index)) == first for index in range(user.count))
    user.use("You choose").use("Profits")
    while offered_increments(user):
        user.use(offered_increments(user)[-1])
        assert places(user) == first


def test_the_profit_table_is_one_click_away_and_keeps_the_frame():
    user = User(widgets.step_through(RUNNING)).go(5)
    caption = user.caption
    assert "Profit p(i, b)" not in user.words
    assert "Profit p(i, b)" in user.use("Profits").words
    assert user.caption == caption


def test_a_long_run_sends_one_frame_and_waits_for_no_solver(monkeypatch):
    monkeypatch.setattr("sapedu.draw.parts.history.exact", None)
    user = User(widgets.step_through(examples.random_class(900, 180)))
    assert user.count > 400
    assert list(user.widget.view["frames"]) == [0]
    assert user.widget.view["reach"] < 10
    assert user.go(301).caption.startswith("Step 151:")


def test_the_real_classes(real_data):
    for folder, file, profit in [("sdu-2016", "profits", "45809"), ("agh-2003", "choices", "1173")]:
        course = read_class(real_data / folder / f"{file}.csv", real_data / folder / "seminars.csv")
        user = User(widgets.step_through(course)).use("Profits")
        assert user.go(user.count // 2).caption.startswith(("Step ", "Before step "))
        assert user.go(-1).caption.startswith(f"A1 earns {profit} ")


def test_assign_yourself():
    user = User(widgets.assign_yourself(RUNNING))
    assert "Not feasible: Robotics has 1" in user.use("Cleo in Robotics, profit 9").caption
    assert RED in str(user.frame)
    assert "You earn 0" in user.use("Cleo in Robotics, profit 9").caption
    for i, b in enumerate(exact(RUNNING).assignment.seminar_of):
        user.use(RUNNING.seminars[b], i)  # as if dropped there
    assert "You earn 58, and the optimum is 58. That is optimal." in user.caption
    assert RED not in str(user.frame)
    assert "A profit of 53 does not count" in user.use("unplaced", 1).caption
    assert "You earn 0" in user.use("Start over").caption


def test_assign_yourself_in_a_class_too_large_to_draw():
    user = User(widgets.assign_yourself(examples.spoiler(30)))
    assert "You earn 2, and the optimum is 30" in user.use("Seminar", "0").caption
    assert "Lecture has 1" in user.use("Student", "7").use("Seminar", "1").caption


def open_only(user, instance, selection):
    """Close every seminar, and then open the seats of this selection. Stop if the widget refuses."""
    for sizes in ([0] * len(selection), selection):
        for name, size in zip(instance.seminars, sizes):
            # Closing its first seat closes a seminar, and opening seat k gives it k seats.
            seat = f"{name} seat {size or 1}"
            is_open = user.go(0).controls()[seat]["aria-pressed"]
            if is_open != (size > 0):
                user.use(seat)
                if user.problem:
                    return


@pytest.mark.parametrize("make", [widgets.pick_sizes, widgets.explore_seeds])
def test_every_selection(make):
    instance = Instance(RUNNING.profits[:6, 1:], RUNNING.sizes[1:])
    user = User(make(instance))
    for selection in product(*instance.sizes):
        open_only(user, instance, selection)
        if sum(selection) > 6:
            assert "too many students" in user.problem
        elif make is widgets.pick_sizes:
            assert f"p(S) = {best_assignment(instance, selection).profit:g}," in user.caption
        else:
            earned = f"A1 earns {greedy(instance, selection).a1.profit:g}"
            assert earned in user.caption
            assert earned in user.walk()[-1]


def test_a_seat_takes_as_few_others_with_it_as_it_can():
    user = User(widgets.pick_sizes(RUNNING))
    for seat, cost in [
        ("Robotics seat 3", 4),
        ("Robotics seat 4", 2),
        ("Botany seat 1", 4),
        ("Botany seat 2", 2),
    ]:
        assert f"c(S) = {cost} in a class of 8" in user.use(seat).caption


@pytest.mark.parametrize(("make", "label"), [(widgets.pick_sizes, "Sizes"), (widgets.explore_seeds, "Seed")])
def test_menus_take_over_when_the_seats_are_too_many(make, label):
    user = User(make(examples.spoiler(30))).use(f"{label}: Lecture", "30")
    assert "30" in user.caption
    assert not user.problem
    assert "too many students" in user.use(f"{label}: Tutorial", "1").problem
