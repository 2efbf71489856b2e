"""The widgets that take typed input: the instance editor and predictions."""

import pytest

from sapedu import Instance, draw, examples, increments, widgets
from tests.helpers.user import User

RUNNING = examples.running()


def pasted(user):
    """The instance that the widget's line of code makes."""
    return eval(user.controls()["Line to paste"]["value"], {"Instance": Instance})


def test_challenge_keeps_the_lowest_score():
    user = User(widgets.challenge())
    assert "Score 0.875; your lowest is 0.875" in user.caption
    user.use("Sizes of Seminar 2", "1-2").use("Sizes of Seminar 3", "1 to 2")
    assert "Score 1.000; your lowest is 0.875" in user.caption
    assert "100.0% of the optimum 9" in user.walk()[-1]


@pytest.mark.parametrize(
    "instance",
    [
        RUNNING,
        Instance([[0.1 + 0.2, 1e-9, 1e22]] * 9, [range(2, 30, 2), [], [1, 2, 3, 4, 5, 9]]),
        Instance([[1], [2]], [[2]], ["it's", '"<b>\\'], ["A$$B"]),
        Instance([], []),
    ],
)
def test_the_line_to_paste_gives_the_instance_back(instance):
    assert pasted(User(widgets.own_instance(instance))) == instance


def test_rows_and_columns_come_and_go():
    user = User(widgets.own_instance(Instance([[1, 2], [3, 4]], [[1], [2]])))
    user.use("Remove student 1").use("Add a student").use("Add a seminar").use("Remove seminar 1")
    user.use("Profit of Student 3 in Seminar 3", " 2.5 ")
    user.use("Name of seminar 1", "Art")
    user.use("Profit of Student 2 in Art", "")
    assert pasted(user) == Instance(
        [[0, 0], [0, 2.5]], [[2], [1]], ["Student 2", "Student 3"], ["Art", "Seminar 3"]
    )
    for _ in range(11):
        user.use("Add a seminar")
    assert "at most 50 students and 12 seminars" in user.problem
    assert len(pasted(user).seminars) == 12


@pytest.mark.parametrize(
    ("box", "typed", "message"),
    [
        ("Sizes of Seminar 2", "two", "sizes of Seminar 2"),
        ("Sizes of Seminar 2", "", "no sizes are given"),
        ("Profit of Student 2 in Seminar 3", "x", "'Student 2' in seminar 'Seminar 3' is 'x'"),
        ("Profit of Student 2 in Seminar 3", "1,5", "not a number"),
        ("Profit of Student 2 in Seminar 3", "1_0", "not a number"),
        ("Profit of Student 2 in Seminar 3", "nan", "not a number"),
        ("Profit of Student 2 in Seminar 3", "-2", "negative"),
        ("Profit of Student 2 in Seminar 3", "1e999", "infinite"),
        ("Name of student 2", "Student 1", "Duplicate student name"),
    ],
)
def test_a_bad_cell_is_kept_and_named_and_shows_no_result(box, typed, message):
    user = User(widgets.challenge())
    good = user.controls()[box]["value"]
    before = user.caption
    assert message in user.use(box, typed).problem
    assert user.controls()[box]["value"] == typed
    assert user.controls()["Line to paste"]["value"] == ""
    assert user.caption == ""
    assert user.count == 1
    assert user.use(box, good).caption == before
    assert not user.problem


def test_a_prediction_tells_nothing_until_it_is_answered():
    widget = widgets.predict(
        "Which?", "Drama", "It is larger.", choices=["Poetry", "Drama"], result=increments(RUNNING)
    )
    user = User(widget)
    stored, _ = widget._repr_mimebundle_()
    above_the_fold, _, _ = stored["text/html"].partition("<details>")
    for text in (str(user.frame), stored["text/plain"], above_the_fold):
        assert "larger" not in text
    assert "7.25" not in user.words
    assert user.use("Poetry").caption == "You said Poetry: not quite. The answer is Drama. It is larger."
    assert "7.25" in user.words
    assert user.use("Ask again").use("Drama").caption.startswith("You said Drama: right.")
    assert user.use("Ask again").use("Show me").caption == "The answer is Drama. It is larger."


@pytest.mark.parametrize(
    ("answer", "tolerance", "typed", "verdict"),
    [
        (32, 0, " 32.0", "right"),
        (32, 0, "31", "not quite"),
        (2 / 3, 0, "2/3", "right"),
        (2 / 3, 0, "0.666667", "right"),
        (2 / 3, 0, "0.67", "not quite"),
        (0.7, 0.1, "0.8", "right"),
        (0.7, 0.1, "0.81", "not quite"),
        (-3, 0, "−3", "right"),
        (0, 0, "0", "right"),
    ],
)
def test_a_number_is_judged(answer, tolerance, typed, verdict):
    user = User(widgets.predict("How many?", answer, tolerance=tolerance, result=draw.bars({"a": 1})))
    assert f": {verdict}." in user.use("Your prediction", typed).caption
    assert "result" in user.shapes()


@pytest.mark.parametrize("typed", ["many", "1/0", "nan", "1e999999999", "3,5"])
def test_a_guess_that_is_no_number_reveals_nothing(typed):
    user = User(widgets.predict("How many?", 7)).use("Your prediction", typed)
    assert "is not a number" in user.problem
    assert user.caption == ""


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"answer": "a"}, "give the choices"),
        ({"answer": float("nan")}, "not a number"),
        ({"answer": "c", "choices": ["a", "b"]}, "one of the choices"),
        ({"answer": "a", "choices": "ab"}, "must be a list"),
        ({"answer": 1, "tolerance": -1}, "tolerance"),
        ({"answer": 1, "result": "text"}, "a picture"),
    ],
)
def test_a_question_that_cannot_be_asked_is_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        widgets.predict("What?", **arguments)
