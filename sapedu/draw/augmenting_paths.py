"""The alternating path that adds one seat."""

from collections.abc import Sequence
from functools import partial

from .._support.wording import number
from ..matching import aligned, seated
from ..proofs.augmenting_paths import Augmentation
from .engine.scene import NODES, Drawing, Point, Scene
from .engine.style import FONT, GREY, INK, LETTER, PAPER, colour, figures, short
from .parts.changes import show_change
from .parts.tables import table

Arrow = tuple[int | None, int]  # the seminar that a student leaves (None if unplaced), and the one they join

MOST_BETWEEN = 3  # running seminars that fit between "unplaced" and the one that grows


def path_stages(record: Augmentation) -> dict[str, Drawing]:
    """The one stage that shows how a seat is added."""
    return {"path": partial(_path_stage, record)}


def _path_stage(record: Augmentation, scene: Scene) -> str:
    """The path among the seminars with its rivals, beside the same path among seats and students."""
    instance = record.before.instance
    growing = record.path[0]
    off_path = [b for b, size in enumerate(record.before.selection) if size and b not in record.path]
    between = [*record.path[1:], *off_path]

    left, right = scene.panels(seminars=5.7, seats=4.3)
    if len(between) <= MOST_BETWEEN:
        _draw_graph(left, record, between)
    else:
        _draw_table(left, record)
    old = seated(record.before)
    new = aligned(seated(record.after), old)
    who_moves = show_change(right, instance, "The same path, by seats", old, new)

    name = short(instance.seminars[growing], most=20)
    gain = record.after.profit - record.before.profit
    return f"One more seat in {name} gains {number(gain)}: {who_moves}"


def _route(record: Augmentation) -> list[Arrow]:
    """The path in the direction that the students go: from "unplaced" to the seminar that grows."""
    targets = list(reversed(record.path))
    sources = [None, *targets[:-1]]
    return list(zip(sources, targets))


def _move_label(record: Augmentation, source: int | None, target: int) -> str:
    """The best move along an arrow, such as 'Gus +6'."""
    gain, i = record.move(source, target)
    name = short(record.before.instance.students[i], most=7)
    plus = "+" if gain >= 0 else ""
    return f"{name} {plus}{figures(gain)}"


def _draw_table(scene: Scene, record: Augmentation) -> None:
    rows = []
    for source, target in _route(record):
        name = short(record.before.instance.seminars[target], most=20)
        rows.append([name, _move_label(record, source, target)])
    table(scene, "The path (summary: too many seminars to draw)", {"seminar": 1, "takes": 1}, rows)


def _draw_graph(scene: Scene, record: Augmentation, between: Sequence[int]) -> None:
    """The unplaced on the left, the growing seminar on the right, and the other seminars between them."""
    growing = record.path[0]
    floor = scene.height - 0.3
    position = {None: (0.7, floor), growing: (scene.width - 0.7, floor)}
    for k, b in enumerate(between):
        position[b] = scene.width / 2, 0.7 + (floor - 0.7) * k / len(between)

    # The path's rivals are the ways to the growing seminar that take one move or two.
    arrows: list[Arrow] = [(None, growing)]
    arrows += [(None, b) for b in between]
    arrows += [(b, growing) for b in between]
    route = _route(record)
    arrows += [arrow for arrow in route if arrow not in arrows]

    scene.title("Arrows show the best moves; the best path is bold")
    for source, target in arrows:
        label = _move_label(record, source, target)
        _draw_arrow(scene, position[source], position[target], label, bold=(source, target) in route)
    for seminar, centre in position.items():
        if seminar is None:
            _draw_vertex(scene, centre, "unplaced", GREY)
        else:
            _draw_vertex(scene, centre, short(record.before.instance.seminars[seminar]), colour(seminar))


def _draw_arrow(scene: Scene, source: Point, target: Point, label: str, bold: bool) -> None:
    """An arrow between the centres of two vertices. It stops at the edge of the target's box."""
    x0, y0 = source
    x1, y1 = target
    share_in_box = min(0.6 / max(abs(x1 - x0), 0.1), 0.2 / max(abs(y1 - y0), 0.1))
    reach = 1 - share_in_box
    tip = x0 + reach * (x1 - x0), y0 + reach * (y1 - y0)
    ink = INK if bold else GREY
    scene.arrow(source, tip, ink=ink, width=2.5 if bold else 1)
    scene.text((x0 + x1) / 2, (y0 + y1) / 2, label, ink=ink, size=FONT - 1, align="center", backed=True)


def _draw_vertex(scene: Scene, centre: Point, name: str, ink: str) -> None:
    x, y = centre
    width = max(1.1, LETTER * len(name) + 0.1)
    scene.box(x - width / 2, y - 0.16, width, 0.32, ink=ink, fill=PAPER, width=2, radius=0.06, layer=NODES)
    scene.text(x, y, name, align="center")
