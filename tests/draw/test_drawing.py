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
from tests.helpers.pictures import label_faults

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
    """The first, the last, and a few between."""
    return [items[k] for k in sorted({*range(0, len(items), max(1, len(items) // 5)), len(items) - 1})]


def everything(instance):
    run, best = greedy(instance), exact(instance).assignment
    room = len(instance.students) - max(best.selection, default=0)
    s = [step.selection for step in run.steps if sum(step.selection) <= room][-1]
    named = [(instance.seminars[b], j + 1) for b, j in all_seats(instance)]
    records = [
        proofs.lemma1(instance, best.selection),
        proofs.lemma2(instance, named[::2], named[::3]),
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
    return [
        partial(draw.profits, best),
        partial(draw.sizes, best),
        partial(draw.bipartite, instance, s),
        partial(draw.matching, best, run.a1),
        partial(draw.ranks, {"A$$B": run.a1, "optimum": best}),
        partial(draw.verdict, run),
        partial(draw.areas, instance, -1),
        *(partial(draw.step, run, i) for i in some(range(len(run.steps)))),
        *(partial(draw.proof, record, stage) for record in records for stage in some(draw.stages(record))),
    ]


@pytest.mark.parametrize("name", INSTANCES)
@pytest.mark.slow
def test_every_picture_is_readable_and_described(name):
    settings, faults = dict(matplotlib.rcParams), []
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
    assert [fault for stage in draw.stages(record) for fault in label_faults(draw.proof(record, stage))] == []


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
        figure = Figure((10, 4))
        ax = figure.subplots()
        assert drawing(ax=ax).figure is figure
        assert ax.texts or ax.child_axes


@pytest.mark.parametrize("instance", [RUNNING, examples.tight_family(3)])
def test_nodes_stay_put_through_a_run(instance):
    run = greedy(instance)
    names = {*instance.students, *instance.seminars}
    layouts = [
        {
            text.get_text(): text.get_position()
            for text in draw.step(run, i).ax.texts
            if text.get_text() in names
        }
        for i in range(len(run.steps))
    ]
    assert set(instance.students) < set(layouts[0])
    assert all(layout == layouts[0] for layout in layouts)


def test_a_class_of_400_in_100_seminars_stays_readable():
    best = greedy(examples.random_class(400, 100)).assignment
    picture = draw.sizes(best)
    assert set(best.instance.seminars) <= {text.get_text() for text in picture.ax.texts}
    assert label_faults(picture) == label_faults(draw.ranks({"greedy": best})) == []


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


def test_the_surplus_and_the_hole_are_drawn_to_scale():
    scene = Scene()
    frames(proofs.theorem5(examples.grid_with_tutorials()))["conclusion"](scene)
    area = {s.fill: np.prod(np.subtract(*s.points)) for s in scene.shapes if type(s) is Box}
    assert area[BLUE] / area[MARKER] == pytest.approx((88 / np.e) / ((1 - 1 / np.e) * 27))


def test_the_path_is_drawn_with_its_rivals_and_the_way_that_students_go():
    picture = draw.proof(proofs.one_more_seat(RUNNING, {"Poetry": 2, "Robotics": 2}, "Botany"))
    place = {text.get_text(): text.get_position()[0] for text in reversed(picture.ax.texts)}
    assert {"Gus +6", "Eli +5", "Fay +2", "Eli +4", "Ben −7"} <= set(place)
    arrows = [line.get_xdata() for line in picture.ax.lines if len(line.get_xdata()) == 5]
    assert len(arrows) == 5 and all(x[0] < x[1] for x in arrows) and place["unplaced"] < place["Gus +6"]


def test_a_picture_is_a_figure_with_networkx_artists_and_an_svg():
    picture = draw.matching(greedy(RUNNING).assignment)
    assert {type(artist).__name__ for artist in picture.ax.collections} == {
        "LineCollection",
        "PathCollection",
    }
    assert picture.svg.startswith("<svg") and "profit 53" in picture.svg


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
