"""An exercise states the limits that its checker applies. Each limit is read from the checker's verdict."""

import re

import pytest

from sapedu import Instance
from sapedu.exercises import check
from tests.helpers.lesson_cells import assert_says


def plain_class(students):
    """A class with two seminars on which every rule is optimal, so that it answers no exercise."""
    return Instance([[1, 1]] * students, [[1], [1]])


@pytest.mark.parametrize(
    "name, lesson, cell_id",
    [
        ("low ratio", 3, "2969ceaf"),
        ("lower ratio", 11, "0c2f1d64"),
        ("passed by", 11, "d7b34ab6"),
        ("lasting gap", 12, "c975076d"),
        ("smaller trap", 13, "77a7d831"),
        ("smaller trap", 13, "f49ba62d"),
    ],
)
def test_the_most_students(name, lesson, cell_id):
    (limit,) = re.findall(r"the limit is (\d+)", check(name, plain_class(students=99)).detail)
    assert_says(lesson, cell_id, f"at most {limit} students")


@pytest.mark.parametrize(
    "name, too_many, lesson, cell_id",
    [
        ("knapsack trap", ([(1, 1)] * 99, 1), 0, "bf15924c"),
        ("not submodular", (len, dict.fromkeys(range(99), 1), 1), 5, "e6388a5d"),
    ],
)
def test_the_most_items(name, too_many, lesson, cell_id):
    (limit,) = re.findall(r"at most (\d+) items", check(name, too_many).detail)
    assert_says(lesson, cell_id, f"at most {limit} items")


@pytest.mark.parametrize(
    "name, lesson, cell_id, phrase",
    [
        ("low ratio", 3, "2969ceaf", "the ratio is below {}."),
        ("lasting gap", 12, "c975076d", r"less than ${} \cdot"),
        ("smaller trap", 13, "77a7d831", "the ratio is below {}."),
    ],
)
def test_the_ratio_to_beat(name, lesson, cell_id, phrase):
    (ratio,) = re.findall(r"below ([\d.]+) times", check(name, plain_class(students=2)).detail)
    assert_says(lesson, cell_id, phrase.format(ratio))
