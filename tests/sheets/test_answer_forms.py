"""What the visible check tells a student about the form of an answer."""

import pytest

from sapedu.exercises import answer_forms as forms

from .pages import model_answers


def message(capsys, cell, **variables):
    exec(cell, {"forms": forms, **variables})
    return capsys.readouterr().out


def test_an_answer_whose_cell_was_not_run(capsys):
    said = message(capsys, 'forms.check("x", forms.number)')
    assert "x is not defined. Run the answer cell above, and correct any error" in said


@pytest.mark.parametrize(
    ("form", "answer", "expected"),
    [
        ("forms.number", ..., "x is not answered yet."),
        ("forms.number", 29.0, "x is read as 29."),
        ("forms.number", "thirty", "Expected a number, such as 12 or 3/4, but found 'thirty'."),
        ("forms.number", (0, 826), "Expected a number"),  # a decimal comma
        ("forms.number", "1/0", "Expected a number"),
        ("forms.numbers, count=2", (1, 2, 3), "Expected 2 numbers, but found 3"),
        ("forms.numbers", {29, 20}, "a set, which has no order"),
        ("forms.numbers", iter([1, 2]), "Put list(...) around it."),
        ("forms.rows", (0, 3, 1), "Expected numbers in a list or tuple, but found 0."),
        ("forms.profits", [((0, 1), 2), ((0, 1), 3)], "The selection (0, 1) is given twice."),
        ("forms.names, among='Ida, Mia'", ["Mya"], "The name 'Mya' is not one of these: Ida, Mia."),
        ("forms.names", ["Ida", ...], "Expected a name in quotes"),
        ("forms.pairs", {"Chess": "mia"}, "x is read as [('Chess', 'Mia')]."),
        ("forms.pairs", ["Ida", "Jon"], "Expected a dict of names, or a list of pairs of names"),
        ("forms.instance", ([[3, 1]], [[1], [0, 2]]), "a class of 1, with the allowed sizes [[0, 1], [0]]"),
        ("forms.instance", [[3, 1], [0, 2], [1, 1]], "Expected a pair (profits, sizes)"),
        ("forms.instance", ([[3, 1]], [1, 1]), "one seminar's allowed sizes in a list, such as [0, 2]"),
        ("forms.instance", ([[3, 1]], {(0, 1), (0, 2)}), "a set, which has no order"),
        ("forms.instance", ([[-1]], [[1]]), "x cannot be read."),
        ("forms.instance", ([[1, 2], [3]], [[1], [1]]), "x cannot be read."),
        ("forms.instance", ([[10**20]], [[1]]), "Keep every profit at 1,000,000 or below."),
        ("forms.bonus", 0, "Expected a number above 0"),
    ],
)
def test_the_check_says_how_an_answer_is_read_or_why_it_is_not(capsys, form, answer, expected):
    assert expected in message(capsys, f'forms.check("x", {form})', x=answer)


@pytest.mark.parametrize(
    "form", ["number", "numbers", "rows", "sets", "profits", "names", "pairs", "instance"]
)
def test_no_answer_that_belongs_in_another_cell_makes_the_check_raise_an_error(capsys, form):
    for sheet in (1, 2, 3):
        for answer in model_answers(sheet).values():
            said = message(capsys, f'forms.check("x", forms.{form})', x=answer)
            assert said.startswith(("x is read as ", "x cannot be read. "))
