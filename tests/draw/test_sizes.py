"""The picture of the sizes cuts a name only if there is no room for it."""

from functools import partial

import pytest

from sapedu import Instance, draw, greedy
from sapedu.draw.assignments import draw_sizes
from sapedu.draw.engine.canvas import paint
from tests.helpers.pictures import label_faults

NAMES = ["Urban Ecology", "Introduction to Medieval Manuscripts", "WOMEN AND WAR IN MODERN DRAMA"]


def assignment_with(name, count):
    seminars = [f"{name} {b + 1}" for b in range(count)]
    return greedy(Instance([[1] * count] * 12, [range(2, 7)] * count, seminars=seminars)).assignment


def labels(picture):
    return {text.get_text() for text in picture.ax.texts}


@pytest.mark.parametrize("count", [4, 12, 40, 90])
@pytest.mark.parametrize("name", NAMES)
def test_every_name_is_whole(name, count):
    assignment = assignment_with(name, count)
    picture = draw.sizes(assignment)
    assert set(assignment.instance.seminars) <= labels(picture)
    assert label_faults(picture) == []


@pytest.mark.parametrize("name, count", [("A very long title " * 12, 4), (NAMES[1], 30)])
def test_a_name_that_has_no_room_keeps_its_start_and_its_end(name, count):
    picture = paint(partial(draw_sizes, assignment_with(name, count)), height=3.6)
    cut_names = [label for label in labels(picture) if "…" in label]
    assert len(cut_names) == count
    assert all(label.startswith(name[:12]) for label in cut_names)
    assert label_faults(picture) == []
