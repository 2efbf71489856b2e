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
WIDGETS_WITHOUT_NAMES = ["explore_reduction", "explore_valley"]
RIGHT_TO_LEFT = re.compile("[\u0590-\u06ff]")  # a Hebrew or Arabic letter
# U+2068 and U+2069 enclose an isolated name. A piece of a sentence may have only one of the two.
ISOLATED = re.compile("\u2068[^\u2069]*\u2069?|^[^\u2068]*\u2069")


def with_names(kind):
    """The running example, with this kind of name for its seminars and its students."""
    seminars = SEMINARS[kind]
    students = seminars + [f"x{name}" for name in seminars]
    return Instance(RUNNING.profits, RUNNING.sizes, students, seminars)


def assert_is_text(shown, names):
    """`shown` is what a reader gets. A § that went through the markup has lost the bracket before it."""
    assert not re.search(r"(_|<sub>|mathregular\{)#?§", shown), shown
    outside_of_names = ISOLATED.sub("", shown)
    assert shown in names or not RIGHT_TO_LEFT.search(outside_of_names), shown


def test_markup_ends_at_a_name():
    sentence = f"M⟨b⟩ has {isolated('Dirac ⟨bra|ket⟩')} and {isolated('<⟨')} in S⟨1⟩"
    assert as_text(sentence) == "M_b has Dirac ⟨bra|ket⟩ and <⟨ in S_1"
    assert as_html(sentence) == "M<sub>b</sub> has Dirac ⟨bra|ket⟩ and &lt;⟨ in S<sub>1</sub>"
    assert as_text(isolated("a\u2069⟨b⟩")) == "a⟨b⟩"  # a name cannot end its own isolation


@pytest.mark.parametrize("kind", SEMINARS)
@pytest.mark.slow
def test_in_every_picture(kind):
    instance = with_names(kind)
    a, b, c, _ = SEMINARS[kind]
    cover = proofs.theorem1({a: {a, b}, b: {b, c}, c: {c}}, 2)
    records = [cover, proofs.any_sizes(instance), proofs.theorem5(instance, 1)]
    drawings = everything(instance)
    for record in records:
        drawings += [partial(draw.proof, record, stage) for stage in draw.stages(record)]
    drawings += [
        partial(draw.sizes, report.favourites(instance)),
        partial(draw.bars, {a: 1, b: 2}, c),
        partial(draw.curves, [0, 1], {a: [0, 1], b: [1, 2]}, c),
        partial(draw.ratios, {a: [0.5], b: [1]}),
        partial(draw.ranks, {a: greedy(instance), b: exact(instance)}),
        partial(draw.number_line, {b: 0.5}),
    ]
    # A name that is not isolated shows in either kind, so one of them need not try every picture.
    if kind == "brackets":
        drawings = drawings[::4]
    for drawing in drawings:
        picture = drawing()
        assert_is_text(repr(picture), instance.students)
        labels = [label.get_text() for label in picture.figure.findobj(Text)]
        if KNOWS_DIRECTIONS:
            for label in labels:
                assert_is_text(label, instance.students)
        if any("$" in label for label in labels):  # mathtext could fail on these, but only when it is drawn
            assert saved(picture, "png")
    assert a in repr(draw.bars({a: 1}))
    assert b in repr(draw.sizes(report.favourites(instance)))
    assert_is_text(proofs.pieces(instance, (2, 2, 0, 0), (2, 0, 4, 2))._repr_html_(), [])


def class_widget(instance, folder):
    instance.table().rename_axis("student").to_csv(folder / "points.csv")
    rows = "".join(f'{name},"{allowed}"\n' for name, allowed in zip(instance.seminars, instance.sizes))
    (folder / "seminars.csv").write_text(f"seminar,sizes\n{rows}", "utf-8")
    widget = widgets.solve_class(folder / "points.csv", folder / "seminars.csv")
    assert "proven optimal" in User(widget).use("Solve").caption
    return widget


def widget_with_names(name, kind, folder):
    """The widget of this name, showing names of this kind."""
    instance = with_names(kind)
    a, b, *_ = SEMINARS[kind]
    match name:
        case "explore_starts":
            return widgets.explore_starts(proofs.any_sizes(instance))
        case "walk_through":
            return widgets.walk_through(proofs.theorem4(instance))
        case "predict":
            return widgets.predict(f"Is it {a}?", b, f"Not {a}.", choices=[a, b])
        case "solve_class":
            return class_widget(instance, folder)
    return getattr(widgets, name)(instance)


def checked_texts(user, names):
    """Check that names are text in the frame in view and in the controls. Returns all of their texts."""
    frame = user.frame
    assert "problem" not in frame
    caption = ["p", {}, *frame["caption"]]
    texts = []
    for tag, _, *children in nodes([caption, *frame["body"], *user.widget.view["controls"]]):
        shown = text_of(children)
        texts.append(shown)
        if tag in ("sub", "tspan"):  # a subscript
            assert not re.match("#?§", shown)
        if tag in ("text", "p", "li", "option", "button"):
            assert_is_text(shown, names)
    return texts


def clickable(user):
    """The names of the buttons and spots that take a plain click."""
    return [
        name
        for name, control in user.controls().items()
        if control["tag"] in ("button", "rect") and "data-drop" not in control
    ]


@pytest.mark.parametrize("kind", SEMINARS)
@pytest.mark.parametrize("name", [name for name in widgets.__all__ if name not in WIDGETS_WITHOUT_NAMES])
@pytest.mark.slow
def test_in_every_widget(kind, name, tmp_path):
    rng = random.Random(0)
    students = with_names(kind).students
    user = User(widget_with_names(name, kind, tmp_path))
    stored_output, _ = user.widget._repr_mimebundle_()
    assert_is_text(stored_output["text/plain"], [])

    texts = []
    for _ in range(8):
        for index in rng.sample(range(user.count), k=min(user.count, 8)):
            texts += checked_texts(user.go(index), students)
        buttons = clickable(user)
        if buttons:
            user.use(rng.choice(buttons))
    assert any("§" in text or RIGHT_TO_LEFT.search(text) for text in texts), "No name was shown."


def test_in_results_and_refusals():
    instance = with_names("right to left")
    assert_is_text(repr(greedy(instance).assignment), [])
    with pytest.raises(ValueError, match="too few students") as refusal:
        exact(instance, pinned={4: 0, 5: 1}, must_run=[2, 3])
    assert_is_text(str(refusal.value), [])
    assignment = greedy(with_names("brackets")).assignment
    assert repr(assignment).startswith("<Assignment: 3 in ⟨§1⟩, 2 in Topic ⟨#§⟩, ")


@pytest.mark.parametrize(
    "seminars, lines", [(["诗歌", "机器人", "戏剧", "植物学"], 1), (RUNNING.seminars, 0)]
)
def test_missing_characters_get_one_line_beside_a_still_and_no_warning(seminars, lines, caplog):
    instance = Instance(RUNNING.profits, RUNNING.sizes, RUNNING.students, seminars)
    InteractiveShell.instance()
    try:
        with warnings.catch_warnings(action="error"), capture_output() as shown:
            record = proofs.lemma3(instance, (2, 2, 0, 0), (2, 0, 4, 2))
            draw.proof(record, f"M for {seminars[0]}")._ipython_display_()
            widget = widgets.step_through(instance)
            widget._repr_mimebundle_()
    finally:
        InteractiveShell.clear_instance()
    assert [output.data["text/plain"].count(LACKING) for output in shown.outputs] == [0, lines]
    still = [label.get_text() for label in widget._state.still().figure.findobj(Text)]
    assert still.count(LACKING) == lines
    assert LACKING not in str(widget.view)
    assert caplog.records == []
