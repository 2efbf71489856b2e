"""Names stay text in every picture and widget: they are never markup, and never turn a sentence round."""

import random
import re
import warnings
from functools import partial

import pytest
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from matplotlib.text import Text

from sapedu import Instance, draw, exact, examples, greedy, proofs, report, widgets
from sapedu._support.wording import as_html, as_text, isolated
from sapedu.draw.engine.canvas import KNOWS_DIRECTIONS, LACKING, saved
from tests.draw.test_drawing import everything
from tests.helpers.user import User, nodes, text_of

RUNNING = examples.running()
# Each name has a § or a Hebrew or Arabic letter, which nothing else in the course has.
SEMINARS = {
    "brackets": ["⟨§1⟩", "Topic ⟨#§⟩", "D ⟨§|k⟩", "⟩⟨§⟩$⟨"],
    "right to left": ["שירה", "רובוטיקה 2", "مسرح", "علم النبات"],
}
NAMELESS = ["explore_reduction", "explore_valley"]
TURNING = re.compile("[\u0590-\u06ff]")
ISOLATED = re.compile("\u2068[^\u2069]*\u2069?|^[^\u2068]*\u2069")


def named(kind):
    seminars = SEMINARS[kind]
    return Instance(RUNNING.profits, RUNNING.sizes, [*seminars, *(f"x{name}" for name in seminars)], seminars)


def assert_is_text(shown, names):
    """`shown` is what a reader gets. A § that went through the markup has lost the bracket before it."""
    assert not re.search(r"(_|<sub>|mathregular\{)#?§", shown), shown
    assert shown in names or not TURNING.search(ISOLATED.sub("", shown)), shown


def test_markup_ends_at_a_name():
    sentence = f"M⟨b⟩ has {isolated('Dirac ⟨bra|ket⟩')} and {isolated('<⟨')} in S⟨1⟩"
    assert as_text(sentence) == "M_b has Dirac ⟨bra|ket⟩ and <⟨ in S_1"
    assert as_html(sentence) == "M<sub>b</sub> has Dirac ⟨bra|ket⟩ and &lt;⟨ in S<sub>1</sub>"
    assert as_text(isolated("a\u2069⟨b⟩")) == "a⟨b⟩"  # a name cannot end its own isolation


@pytest.mark.parametrize("kind", SEMINARS)
@pytest.mark.slow
def test_in_every_picture(kind):
    instance, (a, b, c, _) = named(kind), SEMINARS[kind]
    cover = proofs.theorem1({a: {a, b}, b: {b, c}, c: {c}}, 2)
    records = [cover, proofs.any_sizes(instance), proofs.theorem5(instance, 1)]
    drawings = [
        *everything(instance),
        *(partial(draw.proof, record, stage) for record in records for stage in draw.stages(record)),
        partial(draw.sizes, report.favourites(instance)),
        partial(draw.bars, {a: 1, b: 2}, c),
        partial(draw.curves, [0, 1], {a: [0, 1], b: [1, 2]}, c),
        partial(draw.ratios, {a: [0.5], b: [1]}),
        partial(draw.ranks, {a: greedy(instance), b: exact(instance)}),
        partial(draw.number_line, {b: 0.5}),
    ]
    # A name that is not isolated shows in either kind, so one of them need not try every picture.
    for drawing in drawings[:: 4 if kind == "brackets" else 1]:
        picture = drawing()
        labels = [label.get_text() for label in picture.figure.findobj(Text)]
        for shown in [repr(picture), *(labels if KNOWS_DIRECTIONS else [])]:
            assert_is_text(shown, instance.students)
        if any("$" in label for label in labels):  # which is where mathtext could fail
            assert saved(picture, "png")
    assert a in repr(draw.bars({a: 1})) and b in repr(draw.sizes(report.favourites(instance)))
    assert_is_text(proofs.pieces(instance, (2, 2, 0, 0), (2, 0, 4, 2))._repr_html_(), [])


def class_widget(instance, folder):
    instance.table().rename_axis("student").to_csv(folder / "points.csv")
    rows = "".join(f'{name},"{allowed}"\n' for name, allowed in zip(instance.seminars, instance.sizes))
    (folder / "seminars.csv").write_text(f"seminar,sizes\n{rows}", "utf-8")
    widget = widgets.solve_class(folder / "points.csv", folder / "seminars.csv")
    assert "proven optimal" in User(widget).use("Solve").caption
    return widget


@pytest.mark.parametrize("kind", SEMINARS)
@pytest.mark.parametrize("name", [name for name in widgets.__all__ if name not in NAMELESS])
@pytest.mark.slow
def test_in_every_widget(kind, name, tmp_path):
    instance, (a, b, *_), rng = named(kind), SEMINARS[kind], random.Random(0)
    make = {
        "explore_starts": lambda: widgets.explore_starts(proofs.any_sizes(instance)),
        "walk_through": lambda: widgets.walk_through(proofs.theorem4(instance)),
        "predict": lambda: widgets.predict(f"Is it {a}?", b, f"Not {a}.", choices=[a, b]),
        "solve_class": lambda: class_widget(instance, tmp_path),
    }.get(name, lambda: getattr(widgets, name)(instance))
    user, met = User(make()), False
    assert_is_text(user.widget._repr_mimebundle_()[0]["text/plain"], [])
    for _ in range(8):
        for index in rng.sample(range(user.count), min(user.count, 8)):
            frame = user.go(index).frame
            assert "problem" not in frame
            tree = [["p", {}, *frame["caption"]], *frame["body"], *user.widget.view["controls"]]
            for tag, _, *children in nodes(tree):
                shown = text_of(children)
                met |= "§" in shown or bool(TURNING.search(shown))
                assert tag not in ("sub", "tspan") or not re.match("#?§", shown)
                if tag in ("text", "p", "li", "option", "button"):
                    assert_is_text(shown, instance.students)
        buttons = [
            n for n, c in user.controls().items() if c["tag"] in ("button", "rect") and "data-drop" not in c
        ]
        if buttons:
            user.use(rng.choice(buttons))
    assert met


def test_in_results_and_refusals():
    instance = named("right to left")
    assert_is_text(repr(greedy(instance).assignment), [])
    with pytest.raises(ValueError, match="too few students") as refusal:
        exact(instance, pinned={4: 0, 5: 1}, must_run=[2, 3])
    assert_is_text(str(refusal.value), [])
    assert repr(greedy(named("brackets")).assignment).startswith("<Assignment: 3 in ⟨§1⟩, 2 in Topic ⟨#§⟩, ")


@pytest.mark.parametrize(
    "seminars, lines", [(["诗歌", "机器人", "戏剧", "植物学"], 1), (RUNNING.seminars, 0)]
)
def test_missing_characters_get_one_line_beside_a_still_and_no_warning(seminars, lines, caplog):
    instance = Instance(RUNNING.profits, RUNNING.sizes, RUNNING.students, seminars)
    InteractiveShell.instance()
    try:
        with warnings.catch_warnings(action="error"), capture_output() as shown:
            draw.proof(
                proofs.lemma3(instance, (2, 2, 0, 0), (2, 0, 4, 2)), f"M for {seminars[0]}"
            )._ipython_display_()
            widget = widgets.step_through(instance)
            widget._repr_mimebundle_()
    finally:
        InteractiveShell.clear_instance()
    assert [output.data["text/plain"].count(LACKING) for output in shown.outputs] == [0, lines]
    still = [label.get_text() for label in widget._state.still().figure.findobj(Text)]
    assert still.count(LACKING) == lines and LACKING not in str(widget.view)
    assert caplog.records == []
