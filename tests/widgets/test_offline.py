"""The states precomputed for a page with no kernel are those that the live widget reaches."""

import json
import random
from itertools import product

import pytest

from sapedu import Instance, examples, widgets
from sapedu.widgets.engine import offline
from sapedu.widgets.engine.offline import precomputed
from tests.helpers.user import User, nodes, text_of

SMALL = Instance([[5, 4, 0], [3, 1, 2], [0, 6, 1], [2, 2, 7]], [[1, 2], [2], [1, 3]])


class Reader:
    """Someone on the page, for whom this does what stand-in.js does."""

    def __init__(self, widget):
        data = json.loads(json.dumps(precomputed(widget._state)))
        self.views = data["views"]
        self.nodes = data["nodes"]
        self.view = self.views[0]

    def whole(self, node):
        """The element that is stored under this number, with all its children."""
        if isinstance(node, str):
            return node
        tag, attributes, *children = self.nodes[node]
        return [tag, attributes, *self.all_whole(children)]

    def all_whole(self, numbers):
        return [self.whole(number) for number in numbers]

    def frames(self):
        return [frame | {"body": self.all_whole(frame["body"])} for frame in self.view["frames"]]

    def usable(self):
        """The keys of the actions that are not disabled."""
        parts = self.all_whole(self.view["controls"])
        for frame in self.frames():
            parts += frame["body"]
        keys = set()
        for _, attributes, *_ in nodes(parts):
            if "data-action" in attributes and "disabled" not in attributes:
                keys.add(attributes["data-action"])
        return keys


@pytest.mark.parametrize("make", [widgets.step_through, widgets.pick_sizes])
@pytest.mark.slow
def test_any_clicks_give_the_same_frames_as_with_python(make):
    reader = Reader(make(SMALL))
    live = User(make(SMALL))
    rng = random.Random(0)
    was_refused = False
    for _ in range(80):
        assert reader.frames() == [live.go(index).frame for index in range(live.count)]
        assert not reader.view["notice"]
        assert reader.usable() == set(reader.view["moves"])
        action = rng.choice(sorted(reader.usable()))
        move = reader.view["moves"][action]
        assert move.get("refusal", "") == live.report(action).problem
        if "refusal" in move:
            was_refused = True
        else:
            reader.view = reader.views[move["to"]]
    assert was_refused == (make is widgets.pick_sizes)


@pytest.mark.slow
def test_each_seed_leads_to_greedys_run_from_it():
    reader = Reader(widgets.explore_seeds(SMALL))
    for action in sorted(key for key in reader.view["moves"] if "seat" in key):
        move = reader.view["moves"][action]
        next_view = reader.views[move["to"]]
        live = User(widgets.explore_seeds(SMALL))
        live.walk()
        captions = live.report(action).walk()
        assert text_of(next_view["frames"][-1]["caption"]) == captions[-1]
        assert next_view["count"] == len(captions)
    seeds = [sizes for sizes in product(*SMALL.sizes) if sum(sizes) <= len(SMALL.students)]
    assert len(reader.views) == 2 * len(seeds)  # with and without the profits


@pytest.mark.parametrize(
    "widget",
    [
        lambda: widgets.assign_yourself(SMALL),
        lambda: widgets.challenge(),
        lambda: widgets.explore_lemma2(SMALL),
        lambda: widgets.explore_lemma3(SMALL),
        lambda: widgets.explore_values(SMALL),
        lambda: widgets.explore_reduction(),
        lambda: widgets.solve_class(),
        lambda: widgets.step_through(examples.random_class(40, 5)),
        lambda: widgets.pick_sizes(examples.random_class(40, 5)),
        lambda: widgets.explore_seeds(examples.random_class(40, 5)),
    ],
)
@pytest.mark.slow
def test_what_is_left_to_python_is_disabled_and_said(widget):
    reader = Reader(widget())
    for view in reader.views:
        reader.view = view
        assert "needs Python" in view["notice"]
        assert view["frozen"] == view["notice"].startswith("Frozen")
        for key in reader.usable():
            assert any(move.startswith(key) for move in view["moves"])


@pytest.mark.parametrize(
    "widget, frozen, greyed",
    [
        (lambda: widgets.assign_yourself(SMALL), True, "Student 1 in Seminar 1"),
        (lambda: widgets.pick_sizes(examples.random_class(40, 5)), True, None),
        (lambda: widgets.explore_values(SMALL), False, "The value of Student 1"),
        (lambda: widgets.explore_lemma2(SMALL), False, "Seminar 1 seat 1 in X"),
        (lambda: widgets.challenge(), False, None),
        (lambda: widgets.pick_sizes(SMALL), False, None),
    ],
)
@pytest.mark.slow
def test_spots_that_need_python_are_greyed_and_a_widget_with_nothing_left_is_frozen(widget, frozen, greyed):
    reader = Reader(widget())
    inert = [text_of(node[2:]) for node in nodes(reader.frames()[0]["body"]) if "data-inert" in node[1]]
    assert reader.view["frozen"] == frozen
    if greyed:
        assert any(name.startswith(greyed) for name in inert)
    else:
        assert inert == []


def test_where_the_states_are_too_many_the_page_says_so(monkeypatch):
    monkeypatch.setattr(offline, "MOST_FRAMES", 5)
    views = Reader(widgets.pick_sizes(SMALL)).views
    assert len(views) == 6
    assert {"refusal": offline.TOO_FAR} in views[-1]["moves"].values()


def test_a_published_class_does_not_give_away_its_folder():
    folder = examples.samples()
    widget = widgets.solve_class(folder / "choices.csv", folder / "seminars.csv")
    stored = json.dumps(precomputed(widget._state))
    assert "choices.csv" in stored
    assert "proven optimal" in stored
    assert folder.name not in stored
