"""The stages of Theorem 1: a coverage problem beside its SAP instance."""

from collections.abc import Hashable, Sequence
from functools import partial

from .._support.wording import counted, isolated, listing, number
from ..model import Assignment
from ..proofs.theorem_1 import Reduction
from .assignments import draw_profits
from .engine.scene import Drawing, Edge, Look, Scene
from .engine.style import FONT, GREY, INK, MARKER, PALE, PAPER, SMALL, colour, letters, short
from .parts.board import MOST_SEMINARS, MOST_STUDENTS
from .parts.plot import draw_bars

MOST_ELEMENTS = 12


def reduction_stages(
    record: Reduction, cover: Sequence[str] | None = None, elements: Sequence[Hashable] = ()
) -> dict[str, Drawing]:
    """The two instances, a cover carried over, and two assignments carried back.

    The cover is the best one unless another is given. `elements` may list some that are in no set.
    """
    n, m, k = len(record.elements), len(record.sets), record.k
    both = partial(_both, record, elements or record.elements)

    def instances(scene: Scene) -> str:
        both(None, None, scene)
        return (
            f"Each set becomes a seminar of size {n}, and each element becomes a student. With "
            f"{_dummies(n * (k - 1))}, the class has {counted(n * k, 'student')}, which is enough for "
            f"{counted(k, 'seminar')}. An edge means profit 1."
        )

    def forward(scene: Scene) -> str:
        chosen = record.best_cover if cover is None else cover
        there, most = record.to_assignment(chosen), len(record.covered(record.best_cover))
        both(chosen, there, scene)
        which = "the best cover" if cover is None else "your cover"
        text = f"Cover → assignment: {which}, {listing(map(isolated, chosen), empty='no set')}, covers "
        text += counted(len(record.covered(chosen)), "element")
        text += "." if cover is None else f", and the best covers {most}."
        text += f" Seating each covered element in one of its sets earns {number(there.profit)}."
        return f"{text} The students on dotted lines are fillers."

    def back(which: str, assignment: Assignment | None, scene: Scene) -> str:
        assignment = assignment or record.opt
        chosen = record.to_cover(assignment)
        both(chosen, assignment, scene)
        covered = len(record.covered(chosen))
        text = f"Assignment → cover: {which} earns {number(assignment.profit)}. "
        text += f"Choosing the set of each seminar that runs ({listing(map(isolated, chosen))}) covers "
        compared = "is more than" if covered > assignment.profit else "equals"
        return f"{text}{counted(covered, 'element')}, which {compared} that profit."

    careless = Assignment(record.instance, tuple(i % k if i % k < m else None for i in range(n * k)))
    return {
        "instances": instances,
        "forward": forward,
        "back": partial(back, "dealing the students out in turn", careless),
        "optimum": partial(back, "the best assignment", None),
    }


def _dummies(count: int) -> str:
    return "1 dummy" if count == 1 else f"{count} dummies"


def _both(
    record: Reduction,
    elements: Sequence[Hashable],
    cover: Sequence[str] | None,
    assignment: Assignment | None,
    scene: Scene,
) -> None:
    left, right = scene.panels(coverage=4.8, seminars=5.2)
    if len(elements) > MOST_ELEMENTS or len(record.sets) > MOST_SEMINARS:
        counts = {"elements": len(record.elements), "covered": len(record.covered(cover or ()))}
        counts["profit"] = int(assignment.profit) if assignment else 0
        draw_bars(left, "Summary: too many to draw", counts)
        draw_profits(record.instance, right)
    else:
        _grid(left, record, elements, cover)
        _graph(right, record, assignment)


def _grid(scene: Scene, record: Reduction, elements: Sequence[Hashable], cover: Sequence[str] | None) -> None:
    """A row per set and a column per element. The sets of the cover are marked."""
    names, covered = record.instance.seminars, record.covered(cover or ())
    scene.title(f"Coverage, k = {record.k}" + ("" if cover is None else f": {len(covered)} covered"))
    left = 1.15
    across = min(0.55, (scene.width - left - 0.1) / max(1, len(elements)))
    down = min(0.55, (scene.height - 1.05) / max(1, len(names)))
    bottom = 0.68 + down * len(names) + 0.18
    for j, element in enumerate(elements):
        x, font = left + across * (j + 0.5), FONT if across > 0.35 else SMALL
        ink = INK if element in record.elements else GREY
        scene.text(x, 0.53, short(element, letters(across, font)), align="center", size=font, ink=ink)
        if element in covered:
            scene.text(x, bottom, "✓", align="center")
    if cover is not None:
        scene.text(left - 0.1, bottom, "covered", align="right", ink=GREY, size=FONT - 1)
    for b, (name, members) in enumerate(zip(names, record.sets)):
        y, chosen = 0.68 + down * b, name in (cover or ())
        if chosen:
            scene.box(0.08, y, left + across * len(elements) - 0.05, down, fill=MARKER)
        button = 0.13, y + 0.03, left - 0.23, down - 0.06
        scene.box(*button, ink=colour(b), width=2.5 if chosen else 1.2, radius=0.06)
        scene.text(left / 2 + 0.015, y + down / 2, short(name, 8), align="center", bold=chosen)
        scene.spot(*button, ("set", b), f"{name} in the cover", pressed=chosen)
        for j, element in enumerate(elements):
            x, inside = left + across * j, element in members
            look: Look = {"fill": colour(b), "ink": colour(b)} if inside else {"fill": PAPER, "ink": PALE}
            scene.node((x + across / 2, y + down / 2), 0.62 * min(across, down), **look)
            scene.spot(x, y, across, down, ("member", b, element), f"{element} in {name}", pressed=inside)


def _graph(scene: Scene, record: Reduction, assignment: Assignment | None) -> None:
    """Seminars on the left and students on the right. Many dummies share one row."""
    instance, n = record.instance, len(record.elements)
    students = [short(name, 16) for name in instance.students]
    if len(students) > MOST_STUDENTS:
        students[n:] = [_dummies(len(students) - n)]
    profit = f": profit {number(assignment.profit)}" if assignment else ""
    scene.title(f"SAP, every size {{0, {n}}}{profit}")

    def spread(x: float, count: int) -> list[tuple[float, float]]:
        return [(x, 0.45 + (scene.height - 0.55) * (k + 0.5) / count) for k in range(count)]

    seminars, places = spread(1.3, len(instance.seminars)), spread(scene.width - 1.7, len(students))
    earning_edges = {(b, i) for i in range(n) for b in range(len(seminars)) if instance.profits[i, b]}
    seats = assignment.seminar_of if assignment else ()
    placed = {(b, min(i, len(students) - 1)) for i, b in enumerate(seats) if b is not None}
    for b, i in sorted(earning_edges):
        look: Look = {"ink": PALE, "width": 1} if assignment else {"ink": colour(b), "width": 2.2}
        scene.add(Edge, [seminars[b], places[i]], key=f"wish {b} {students[i]}", **look)
    for b, i in sorted(placed):
        look = {"width": 2.2} if (b, i) in earning_edges else {"dash": "dotted"}
        look |= {"key": f"seat of {students[i]}", "origin": (places[i], places[i])}
        scene.add(Edge, [seminars[b], places[i]], ink=colour(b), **look)
    for b, (x, y) in enumerate(seminars):
        runs = assignment is None or assignment.selection[b]
        scene.node((x, y), 0.19, ink=colour(b), fill=colour(b) if runs else PAPER, key=f"seminar {b}")
        scene.text(x - 0.18, y, short(instance.seminars[b]), align="right", key=f"name {b}")
    earning = {i for _, i in (earning_edges & placed if assignment else earning_edges)}
    for i, (x, y) in enumerate(places):
        look = {"ink": INK, "fill": INK} if i in earning else {"ink": GREY, "fill": PAPER}
        scene.node((x, y), 0.11, round=True, key=f"student {students[i]}", **look)
        scene.text(x + 0.15, y, students[i], key=f"name {students[i]}")
