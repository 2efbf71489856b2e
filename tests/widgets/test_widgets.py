"""What holds for every widget, whatever is clicked in it."""

import base64
import random

import ipywidgets
import pytest

from sapedu import Instance, examples, proofs, widgets
from sapedu._publish.formatters import widget_output
from sapedu.widgets.engine.handout import PLAYER
from tests.helpers.course import SAMPLES
from tests.helpers.pictures import label_faults
from tests.helpers.user import User, nodes

RUNNING = examples.running()
NAMES = ["A$$B", "<b>", "</script>", r"$\x$", "Wilhelmina Montgomery-Example", "a_b^c", "Zoë", "x\ny"]
INSTANCES = {
    "running": RUNNING,
    "electives": examples.electives(),
    "awkward names": Instance(RUNNING.profits * 128.5, RUNNING.sizes, NAMES, NAMES[:3] + NAMES[4:5]),
    "many seats": examples.tight_family(3),
    "large": examples.random_class(45, 9),
    "zeros": Instance([[0, 0]] * 3, [[1], [2, 9]]),
    "empty": Instance([], []),
}
ON_AN_INSTANCE = [
    "assign_yourself",
    "explore_lemma2",
    "explore_lemma3",
    "explore_seeds",
    "own_instance",
    "pick_sizes",
    "step_through",
]


def calls_on_instances():
    """Each widget that takes an instance, on each instance that it accepts."""
    calls = {}
    for label, instance in INSTANCES.items():
        for name in ON_AN_INSTANCE:
            calls[f"{name}, {label}"] = (name, instance)
        if len(instance.seminars) <= 6 and label != "many seats":
            calls[f"explore_values, {label}"] = ("explore_values", instance)
    return calls


CALLS = {  # for each test case, the widget's name and its arguments
    **calls_on_instances(),
    "challenge": ("challenge",),
    "explore_values, full": ("explore_values", examples.random_class(12, 6)),
    "explore_reduction": ("explore_reduction",),
    "explore_starts": ("explore_starts", proofs.theorem3(examples.electives())),
    "explore_valley": ("explore_valley", {(1, 1): (0.44, [0.3, 0.1, 0, 0]), (2, 1): (0.5, [0.5, 0, 0, 0])}),
    "predict": ("predict", "How many <b>seats</b> has the dean's selection?", 4),
    "solve_class": ("solve_class", SAMPLES / "choices.csv", SAMPLES / "seminars.csv"),
    "solve_class, no files": ("solve_class",),
    "walk_through": ("walk_through", proofs.theorem4(RUNNING)),
    "walk_through, one stage": ("walk_through", proofs.lemma1(RUNNING, {"Drama": 4})),
}


def make(call):
    name, *arguments = CALLS[call]
    return getattr(widgets, name)(*arguments)


def test_every_widget_is_tried():
    assert {call[0] for call in CALLS.values()} == set(widgets.__all__)


@pytest.mark.parametrize("call", CALLS)
@pytest.mark.slow
def test_the_stored_output_is_a_readable_picture(call):
    widget = make(call)
    data, metadata = widget._repr_mimebundle_()
    assert isinstance(widget, ipywidgets.DOMWidget)
    assert base64.b64decode(data["image/png"]).startswith(b"\x89PNG")
    assert len(data["text/plain"]) > 20
    assert metadata["image/png"]["alt"] == data["text/plain"]
    assert label_faults(widget._state.still()) == []


def keys_of_children(parent):
    _, _, *children = parent
    elements = [child for child in children if isinstance(child, list)]
    return [(tag, attributes["key"]) for tag, attributes, *_ in elements if "key" in attributes]


def use_at_random(user, name, control, rng):
    if control["tag"] == "select":
        user.use(name, rng.choice(control["options"]))
    elif control["tag"] == "input":
        values = [True, False] if control["type"] == "checkbox" else ["2", "0", "x"]
        user.use(name, rng.choice(values))
    elif "data-drop" in control:
        if any("data-drag" in shape for shape in user.shapes().values()):
            user.use(name, 0)
    else:
        user.use(name)


def is_usable(control):
    return "readonly" not in control and control.get("type") != "file"


@pytest.mark.parametrize("call", CALLS)
@pytest.mark.slow
def test_random_clicks_break_nothing_and_leak_nothing(call):
    user = User(make(call))
    rng = random.Random(0)
    live_widgets = len(ipywidgets.widgets.widget._instances)
    for _ in range(25):
        controls = user.go(rng.randrange(user.count)).controls()
        for parent in nodes(user.frame["body"]):
            keys = keys_of_children(parent)
            assert len(set(keys)) == len(keys)
        assert "problem" not in user.frame
        usable = [name for name, control in controls.items() if is_usable(control)]
        if usable:
            name = rng.choice(usable)
            use_at_random(user, name, controls[name], rng)
    assert len(ipywidgets.widgets.widget._instances) == live_widgets


def test_a_failure_is_shown_and_the_click_is_answered(monkeypatch):
    user = User(widgets.pick_sizes(RUNNING))
    action = user.controls()["Drama seat 1"]["data-action"]
    monkeypatch.setattr(widgets.matchings, "best_matching", lambda *_: 1 / 0)
    user.widget._handle_custom_msg({"action": action, "index": 0, "ticket": 7}, [])
    assert user.widget.view["ticket"] == 7
    assert "ZeroDivisionError" in user.problem


def test_a_name_cannot_end_the_script_of_a_handout():
    data, _ = widget_output(widgets.challenge(Instance([[1]], [[1]], ["</script>"])))
    assert data[PLAYER].count("</script>") == 1
