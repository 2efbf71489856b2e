from functools import partial

import matplotlib
import numpy as np
import pytest
from matplotlib.figure import Figure

from sapedu import Instance, draw, exact, examples, greedy, proofs, read_class
from sapedu.draw.any_proof import frames
from sapedu.draw.engine.scene import Box, Scene
from sapedu.draw.engine.style import BLUE, MARKER
from sapedu.matching import all_seats
from tests.helpers.pictures import label_boxes, label_faults

RUNNING = examples.running()
AWKWARD_NAMES = ["A$$B", "<b>", "=1+1", r"$\x$", "Wilhelmina Montgomery-Example", "a_b^c", "Zoë", "x\ny"]
INSTANCES = {
    "running": RUNNING,
    "electives": examples.electives(),
    "awkward names": Instance(
        RUNNING.profits, RUNNING.sizes, AWKWARD_NAMES, AWKWARD_NAMES[:3] + AWKWARD_NAMES[4:5]
    ),
    "default names": Instance(RUNNING.profits, RUNNING.sizes),
    "fractions": Instance(RUNNING.profits / 7, RUNNING.sizes, RUNNING.students, RUNNING.seminars),
    "hundreds": Instance(RUNNING.profits * 128, RUNNING.sizes, RUNNING.students, RUNNING.seminars),
    "large": examples.random_class(120, 30),
    "zeros": Instance(np.zeros((3, 2)), [[1], [2]]),
    "no students": Instance([], [[1]]),
    "no seminars": Instance([[], []], []),
}


def some(items):
    """The first item, the last, and a few between."""
    stride = max(1, len(items) // 5)
    indices = {*range(0, len(items), stride), len(items) - 1}
    return [items[k] for k in sorted(indices)]


def everything(instance):
    """A function for each kind of picture of an instance, which draws that picture."""
    run = greedy(instance)
    best = exact(instance).assignment
    # Lemma 3 needs a selection S that leaves enough students for any seminar of the optimum.
    most_seats = len(instance.students) - max(best.selection, default=0)
    s = [step.selection for step in run.steps if sum(step.selection) <= most_seats][-1]
    named_seats = [(instance.seminars[b], number + 1) for b, number in all_seats(instance)]
    records = [
        proofs.lemma1(instance, best.selection),
        proofs.lemma2(instance, named_seats[::2], named_seats[::3]),
        proofs.lemma3(instance, s, best.selection),
        proofs.pieces(instance, s, best.selection),
        proofs.theorem4(instance, sharp=True),
        proofs.one_half(instance),
        proofs.staircase(instance),
    ]
    if best.profit:
        records += [
            proofs.lemma4(instance, [0] * len(s), best.selection),
            proofs.one_more_seat(instance, s, instance.seminars[-1]),
        ]
    drawings = [
        partial(draw.profits, best),
        partial(draw.sizes, best),
        partial(draw.bipartite, instance, s),
        partial(draw.matching, best, before=run.a1),
        partial(draw.ranks, {"A$$B": run.a1, "optimum": best}),
        partial(draw.verdict, run),
        partial(draw.areas, instance, step=-1),
    ]
    drawings += [partial(draw.step, run, index) for index in some(range(len(run.steps)))]
    for record in records:
        drawings += [partial(draw.proof, record, stage) for stage in some(draw.stages(record))]
    return drawings


@pytest.mark.parametrize("name", INSTANCES)
@pytest.mark.slow
def test_every_picture_is_readable_and_described(name):
    settings = dict(matplotlib.rcParams)
    faults = []
    for drawing in everything(INSTANCES[name]):
        picture = drawing()
        assert len(picture.text) > 20
        faults += [f"{picture.text[:40]}: {fault}" for fault in label_faults(picture)]
    assert faults == []
    assert dict(matplotlib.rcParams) == settings


@pytest.mark.parametrize(
    "record",
    [
        proofs.figure1(),
        proofs.figure2(),
        proofs.with_cycle(),
        proofs.every_case(),
        proofs.any_sizes(RUNNING),
        *map(proofs.grid, (2, 3, 7, 20)),
        proofs.one_half(examples.below_half()),
        proofs.theorem5(examples.grid_with_tutorials()),
        proofs.theorem3(examples.electives()),
        proofs.theorem2(len, {"free": 0, "a": 1, "b": 1, "c": 2}, 3),
        proofs.theorem5(examples.electives(), 2),
        proofs.theorem5(RUNNING),
        proofs.theorem1([{1, 2}, {2, 3}], 5),
        proofs.theorem1([range(k, k + 6) for k in range(14)], 2),
        proofs.theorem1([], 1),
        proofs.staircase(RUNNING),
        proofs.staircase(examples.three_lectures(7, 2)),
        *map(proofs.guarantee_at_least, (0.4, 0.5)),
    ],
    ids=lambda record: type(record).__name__,
)
@pytest.mark.slow
def test_every_stage_is_readable(record):
    for stage in draw.stages(record):
        assert label_faults(draw.proof(record, stage)) == [], stage


@pytest.mark.slow
def test_drawings_use_the_axes_they_are_given():
    charts = [
        draw.roadmap,
        draw.number_line,
        partial(draw.bars, {"a": 1}),
        partial(draw.curves, [1, 2], {"a": [1, 2]}),
        partial(draw.ratios, {"a": [1]}),
    ]
    for drawing in everything(RUNNING) + charts:
        figure = Figure(figsize=(10, 4))
        ax = figure.subplots()
        assert drawing(ax=ax).figure is figure
        assert ax.texts or ax.child_axes


@pytest.mark.parametrize("instance", [RUNNING, examples.tight_family(3)])
def test_nodes_stay_put_through_a_run(instance):
    run = greedy(instance)
    names = {*instance.students, *instance.seminars}

    def places_of_names(index):
        labels = draw.step(run, index).ax.texts
        return {label.get_text(): label.get_position() for label in labels if label.get_text() in names}

    first_places = places_of_names(0)
    assert set(instance.students) < set(first_places)
    for index in range(1, len(run.steps)):
        assert places_of_names(index) == first_places


def test_a_class_of_400_in_100_seminars_stays_readable():
    best = greedy(examples.random_class(400, 100)).assignment
    picture = draw.sizes(best)
    assert set(best.instance.seminars) <= {text.get_text() for text in picture.ax.texts}
    assert label_faults(picture) == []
    assert label_faults(draw.ranks({"greedy": best})) == []


@pytest.mark.parametrize("students, seminars", [(60, 15), (150, 20), (400, 100)])
def test_the_arrows_between_tiles_touch_no_label(students, seminars):
    run = greedy(examples.random_class(students, seminars))
    halfway = run.assignment_at(len(run.steps) // 2)
    pictures = [draw.step(run, index) for index in some(range(1, len(run.steps)))]
    pictures += [draw.matching(run.a1, before=halfway), draw.matching(halfway, before=run.a1)]
    for picture in pictures:
        assert "summary: a tile per seminar" in [label.get_text() for label in picture.ax.texts]
        boxes = label_boxes(picture.figure)
        for line in picture.ax.lines:
            path = line.get_transform().transform_path(line.get_path())
            touched = [label for label, box in boxes.items() if path.intersects_bbox(box, filled=False)]
            assert touched == []


def test_the_real_class_stays_readable(real_data):
    run = greedy(read_class(real_data / "sdu-2016/profits.csv", real_data / "sdu-2016/seminars.csv"))
    for picture in (
        draw.sizes(run.a1),
        draw.ranks({"A1": run.a1, "A2": run.a2}),
        draw.step(run, 100),
        draw.verdict(run),
    ):
        assert label_faults(picture) == []


def test_the_number_line_is_readable():
    assert label_faults(draw.number_line({"mine": 0.47, "A$$B": 0.46})) == []
    with pytest.raises(ValueError, match="the line runs from"):
        draw.number_line({"mine": 0.9})


def test_the_surplus_and_the_shortfall_are_drawn_to_scale():
    scene = Scene()
    draw_conclusion = frames(proofs.theorem5(examples.grid_with_tutorials()))["conclusion"]
    draw_conclusion(scene)
    area_of_colour = {}
    for shape in scene.shapes:
        if type(shape) is Box:  # the legend's squares are of the subclass Node
            (left, top), (right, bottom) = shape.points
            area_of_colour[shape.fill] = (right - left) * (bottom - top)
    surplus = 88 / np.e
    shortfall = (1 - 1 / np.e) * 27
    assert area_of_colour[BLUE] / area_of_colour[MARKER] == pytest.approx(surplus / shortfall)


def test_the_path_is_drawn_with_its_rivals_and_the_way_that_students_go():
    picture = draw.proof(proofs.one_more_seat(RUNNING, {"Poetry": 2, "Robotics": 2}, "Botany"))
    x_of = {}  # of the first label with each text
    for label in picture.ax.texts:
        x, _ = label.get_position()
        x_of.setdefault(label.get_text(), x)
    assert {"Gus +6", "Eli +5", "Fay +2", "Eli +4", "Ben −7"} <= set(x_of)
    assert x_of["unplaced"] < x_of["Gus +6"]

    # An arrow is a line through five points: its start, its end, and three more for its head.
    arrows = [line for line in picture.ax.lines if len(line.get_xdata()) == 5]
    assert len(arrows) == 5
    for arrow in arrows:
        start_x, end_x, *_ = arrow.get_xdata()
        assert start_x < end_x


def test_a_picture_is_a_figure_with_networkx_artists_and_an_svg():
    picture = draw.matching(greedy(RUNNING).assignment)
    kinds_of_artist = {type(artist).__name__ for artist in picture.ax.collections}
    assert kinds_of_artist == {"LineCollection", "PathCollection"}
    assert picture.svg.startswith("<svg")
    assert "profit 53" in picture.svg


def test_the_readability_check_can_fail():
    picture = draw.bars({"a": 1}, "Heading")
    picture.ax.text(*picture.ax.texts[0].get_position(), "on top")
    assert any("overlaps" in fault for fault in label_faults(picture))


def test_a_caption_needs_no_heading():
    assert draw.bars({"a": 1}).text == "a: 1."
    assert draw.curves([0, 1], {"a": [1, 2]}).text == "From left to right, “a” goes from 1 to 2."


@pytest.mark.parametrize(
    "drawing, cause",
    [
        (lambda: draw.ranks({}), "no assignments"),
        (lambda: draw.ratios({"a": []}), "no numbers to draw for 'a'"),
        (lambda: draw.curves([], {"a": []}), "no numbers to draw for 'a'"),
        (lambda: draw.matching(greedy(RUNNING), greedy(examples.electives())), "the same students"),
        (lambda: draw.step(greedy(RUNNING), 99), "no step 99: the run has the steps 0 to 6"),
    ],
)
def test_what_cannot_be_drawn_is_refused_with_its_cause(drawing, cause):
    with pytest.raises((ValueError, IndexError), match=cause):
        drawing()


@pytest.mark.parametrize("seminars", range(6, 27))
def test_the_headings_of_a_wide_profit_table_keep_apart(seminars):
    picture = draw.profits(examples.random_instance(students=3, seminars=seminars))
    assert label_faults(picture) == []
