"""The stages of Theorem 1: a coverage problem beside its SAP instance."""

from collections.abc import Container, Hashable, Sequence
from functools import partial

from .._support.wording import counted, isolated, listing, number
from ..model import Assignment
from ..proofs.theorem_1 import Reduction
from .assignments import draw_profits
from .engine.scene import Drawing, Edge, Look, Point, Scene
from .engine.style import FONT, GREY, INK, MARKER, PALE, PAPER, SMALL, colour, letters, short
from .parts.board import MOST_SEMINARS, MOST_STUDENTS
from .parts.plot import draw_bars

MOST_ELEMENTS = 12
GRID_LEFT, GRID_TOP = 1.15, 0.68  # inches, to the corner of the first cell of the coverage problem


def reduction_stages(
    record: Reduction, cover: Sequence[str] | None = None, elements: Sequence[Hashable] = ()
) -> dict[str, Drawing]:
    """The two instances, a cover carried over, and two assignments carried back.

    The cover is the best one unless another is given. `elements` may list some that are in no set.
    """
    elements = elements or record.elements
    return {
        "instances": partial(_instances_stage, record, elements),
        "forward": partial(_forward_stage, record, elements, cover),
        "back": partial(_back_stage, record, elements),
        "optimum": partial(_optimum_stage, record, elements),
    }


def _instances_stage(record: Reduction, elements: Sequence[Hashable], scene: Scene) -> str:
    n = len(record.elements)
    k = record.k
    _draw_both_problems(scene, record, elements, cover=None, assignment=None)
    return (
        f"Each set becomes a seminar of size {n}, and each element becomes a student. With "
        f"{_dummies(n * (k - 1))}, the class has {counted(n * k, 'student')}, which is enough for "
        f"{counted(k, 'seminar')}. An edge means profit 1."
    )


def _forward_stage(
    record: Reduction, elements: Sequence[Hashable], own_cover: Sequence[str] | None, scene: Scene
) -> str:
    cover = record.best_cover if own_cover is None else own_cover
    assignment = record.to_assignment(cover)
    _draw_both_problems(scene, record, elements, cover, assignment)

    names = listing(map(isolated, cover), empty="no set")
    covered = counted(len(record.covered(cover)), "element")
    if own_cover is None:
        coverage = f"the best cover, {names}, covers {covered}"
    else:
        most_covered = len(record.covered(record.best_cover))
        coverage = f"your cover, {names}, covers {covered}, and the best covers {most_covered}"
    return (
        f"Cover → assignment: {coverage}. Seating each covered element in one of its sets earns "
        f"{number(assignment.profit)}. The students on dotted lines are fillers."
    )


def _back_stage(record: Reduction, elements: Sequence[Hashable], scene: Scene) -> str:
    """A careless assignment: the students are dealt out in turn to the first k seminars."""
    places = []
    for i in range(len(record.instance.students)):
        b = i % record.k
        places.append(b if b < len(record.sets) else None)  # there may be fewer than k sets
    careless = Assignment(record.instance, tuple(places))
    return _carry_back(scene, record, elements, careless, description="dealing the students out in turn")


def _optimum_stage(record: Reduction, elements: Sequence[Hashable], scene: Scene) -> str:
    return _carry_back(scene, record, elements, record.opt, description="the best assignment")


def _carry_back(
    scene: Scene, record: Reduction, elements: Sequence[Hashable], assignment: Assignment, description: str
) -> str:
    """Draw an assignment beside the cover that it gives, and return the caption."""
    cover = record.to_cover(assignment)
    _draw_both_problems(scene, record, elements, cover, assignment)

    names = listing(map(isolated, cover))
    covered = len(record.covered(cover))
    comparison = "is more than" if covered > assignment.profit else "equals"
    return (
        f"Assignment → cover: {description} earns {number(assignment.profit)}. "
        f"Choosing the set of each seminar that runs ({names}) covers {counted(covered, 'element')}, "
        f"which {comparison} that profit."
    )


def _dummies(count: int) -> str:
    return "1 dummy" if count == 1 else f"{count} dummies"


def _draw_both_problems(
    scene: Scene,
    record: Reduction,
    elements: Sequence[Hashable],
    cover: Sequence[str] | None,
    assignment: Assignment | None,
) -> None:
    """The coverage problem on the left and the SAP instance on the right, each with its solution, if any."""
    left, right = scene.panels(coverage=4.8, seminars=5.2)
    if len(elements) <= MOST_ELEMENTS and len(record.sets) <= MOST_SEMINARS:
        _draw_grid(left, record, elements, cover)
        _draw_graph(right, record, assignment)
        return
    counts = {
        "elements": len(record.elements),
        "covered": len(record.covered(cover or ())),
        "profit": int(assignment.profit) if assignment else 0,
    }
    draw_bars(left, "Summary: too many to draw", counts)
    draw_profits(record.instance, right)


def _draw_grid(
    scene: Scene, record: Reduction, elements: Sequence[Hashable], cover: Sequence[str] | None
) -> None:
    """A row per set and a column per element. The sets of the cover are marked."""
    names = record.instance.seminars
    chosen = cover or ()
    covered = record.covered(chosen)
    cell_width = min(0.55, (scene.width - GRID_LEFT - 0.1) / max(1, len(elements)))
    cell_height = min(0.55, (scene.height - 1.05) / max(1, len(names)))
    ticks_y = GRID_TOP + cell_height * len(names) + 0.18
    font = FONT if cell_width > 0.35 else SMALL

    heading = f"Coverage, k = {record.k}"
    if cover is not None:
        heading += f": {len(covered)} covered"
    scene.title(heading)
    for j, element in enumerate(elements):
        x = GRID_LEFT + cell_width * (j + 0.5)
        ink = INK if element in record.elements else GREY
        scene.text(x, 0.53, short(element, letters(cell_width, font)), align="center", size=font, ink=ink)
        if element in covered:
            scene.text(x, ticks_y, "✓", align="center")
    if cover is not None:
        scene.text(GRID_LEFT - 0.1, ticks_y, "covered", align="right", ink=GREY, size=FONT - 1)
    for b in range(len(names)):
        _draw_set(scene, record, b, elements, chosen, cell_width, cell_height)


def _draw_set(
    scene: Scene,
    record: Reduction,
    b: int,
    elements: Sequence[Hashable],
    cover: Container[str],
    cell_width: float,
    cell_height: float,
) -> None:
    """Row b of the grid: a button with the set's name, and a square per element, filled if it is a member."""
    name = record.instance.seminars[b]
    is_chosen = name in cover
    y = GRID_TOP + cell_height * b
    middle = y + cell_height / 2
    if is_chosen:
        scene.box(0.08, y, GRID_LEFT + cell_width * len(elements) - 0.05, cell_height, fill=MARKER)

    button = 0.13, y + 0.03, GRID_LEFT - 0.23, cell_height - 0.06
    scene.box(*button, ink=colour(b), width=2.5 if is_chosen else 1.2, radius=0.06)
    scene.text(GRID_LEFT / 2 + 0.015, middle, short(name, most=8), align="center", bold=is_chosen)
    scene.spot(*button, ("set", b), f"{name} in the cover", pressed=is_chosen)

    side = 0.62 * min(cell_width, cell_height)
    for j, element in enumerate(elements):
        x = GRID_LEFT + cell_width * j
        is_member = element in record.sets[b]
        look: Look = {"fill": colour(b), "ink": colour(b)} if is_member else {"fill": PAPER, "ink": PALE}
        scene.node((x + cell_width / 2, middle), side, **look)
        cell = x, y, cell_width, cell_height
        scene.spot(*cell, ("member", b, element), f"{element} in {name}", pressed=is_member)


def _draw_graph(scene: Scene, record: Reduction, assignment: Assignment | None) -> None:
    """Seminars on the left and students on the right. An edge is a pair of a seminar and a student's row."""
    instance = record.instance
    labels = _student_labels(record)
    seminar_points = _spread(scene, x=1.3, count=len(instance.seminars))
    student_points = _spread(scene, x=scene.width - 1.7, count=len(labels))
    profitable_edges = _profitable_edges(record)
    used_edges = _used_edges(assignment, last_row=len(labels) - 1) if assignment else set()

    heading = f"SAP, every size {{0, {len(record.elements)}}}"
    if assignment:
        heading += f": profit {number(assignment.profit)}"
    scene.title(heading)

    for b, i in sorted(profitable_edges):
        look: Look = {"ink": PALE, "width": 1} if assignment else {"ink": colour(b), "width": 2.2}
        scene.add(Edge, [seminar_points[b], student_points[i]], key=f"wish {b} {labels[i]}", **look)
    for b, i in sorted(used_edges):
        look = {"width": 2.2} if (b, i) in profitable_edges else {"dash": "dotted"}
        ends = [seminar_points[b], student_points[i]]
        origin = student_points[i], student_points[i]  # in a widget, the edge grows from the student
        scene.add(Edge, ends, ink=colour(b), key=f"seat of {labels[i]}", origin=origin, **look)

    for b, (x, y) in enumerate(seminar_points):
        is_closed = assignment is not None and assignment.selection[b] == 0
        scene.node((x, y), 0.19, ink=colour(b), fill=PAPER if is_closed else colour(b), key=f"seminar {b}")
        scene.text(x - 0.18, y, short(instance.seminars[b]), align="right", key=f"name {b}")

    earning_edges = profitable_edges & used_edges if assignment else profitable_edges
    earners = {i for _, i in earning_edges}
    for i, (x, y) in enumerate(student_points):
        look = {"ink": INK, "fill": INK} if i in earners else {"ink": GREY, "fill": PAPER}
        scene.node((x, y), 0.11, round=True, key=f"student {labels[i]}", **look)
        scene.text(x + 0.15, y, labels[i], key=f"name {labels[i]}")


def _student_labels(record: Reduction) -> list[str]:
    """A label per row of the graph. If the students are too many, all the dummies share the last row."""
    names = [short(name, most=16) for name in record.instance.students]
    if len(names) <= MOST_STUDENTS:
        return names
    n = len(record.elements)
    return [*names[:n], _dummies(len(names) - n)]


def _spread(scene: Scene, x: float, count: int) -> list[Point]:
    """Evenly spaced points down the scene."""
    return [(x, 0.45 + (scene.height - 0.55) * (row + 0.5) / count) for row in range(count)]


def _profitable_edges(record: Reduction) -> set[tuple[int, int]]:
    edges = set()
    for b in range(len(record.sets)):
        for i in range(len(record.elements)):
            if record.instance.profits[i, b]:
                edges.add((b, i))
    return edges


def _used_edges(assignment: Assignment, last_row: int) -> set[tuple[int, int]]:
    """The edges of an assignment. Students beyond the last row are dummies who share that row."""
    return {(b, min(i, last_row)) for i, b in enumerate(assignment.seminar_of) if b is not None}
