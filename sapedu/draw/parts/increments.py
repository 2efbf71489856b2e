"""inc(S) as a table, in which each row previews its paths on the board."""

from ..._support.wording import counted
from ...algorithms import Increment
from ...matching import moves
from ...model import Instance
from ..engine.scene import Scene
from ..engine.style import BLUE, GREY, MARKER, figures, short
from .board import Board
from .changes import who_moves
from .history import Moment, Raise
from .tables import TextTable
from .tiles import Tiles

COLUMNS = {"increment": 2.9, "gain": 1.15, "cost": 1.0, "density": 1.55}
MOST_GREYED = 3  # in a table that cannot hold every row


def named(instance: Instance, b: int, size: int, most: int = 20) -> str:
    """'Drama → 4'."""
    return f"{short(instance.seminars[b], most)} → {size}"


def offer(instance: Instance, option: Increment) -> str:
    """'Drama → 4 gains 29 for 4 seats, density 7.25'."""
    what = f"gains {figures(option.gain)} for {counted(option.cost, 'seat')}"
    return f"{named(instance, option.seminar, option.size)} {what}, density {figures(option.density)}"


def draw_increments(
    scene: Scene, board: Board | Tiles, moment: Moment, marked: Raise | None, beat: int
) -> None:
    """The increments from a moment, with one row marked. The figures change on `beat`."""
    instance, seating = moment.seating.instance, moment.seating
    partly = "" if moment.lists_all else ": next sizes"
    heading = f"inc(S⟨{moment.index}⟩)" + (partly if moment.fitting else " is empty")
    grid = TextTable(scene.using(beat=beat), heading, COLUMNS)
    rows, left_out = _rows(moment, marked, grid.capacity)
    for k, (b, size) in enumerate(rows):
        name, cost, group = named(instance, b, size, 10), size - seating.size[b], f"increment {b} {size}"
        is_marked, label = (b, size) == marked, f"{instance.seminars[b]} → {size}"
        if is_marked:
            scene.box(*grid.area(k), fill=MARKER, shown="idle", key="marked row")
        if option := moment.options.get((b, size)):
            grid.row(k, [name, figures(option.gain), str(cost), figures(option.density)], bold=is_marked)
            changes = moves(moment.matching, moment.outcome((b, size)))
            board.preview(changes, group)
            scene.box(*grid.area(k), fill=BLUE, shown="lit", group=group)
            tell = f"Preview: {offer(instance, option)}. {who_moves(instance, changes)}"
            scene.spot(*grid.area(k), ("increment", b, size), label, group=group, tell=tell)
        elif is_marked:
            grid.row(k, [name, "", "", "chosen" if cost else "just taken"], bold=True, beat=0)
        else:
            why = "open already" if cost <= 0 else f"needs {cost}, {seating.free} left"
            grid.row(k, [name, "", "", why], ink=GREY)
    if left_out:
        grid.row(len(rows), [f"and {left_out} more"], ink=GREY)


def _rows(moment: Moment, marked: Raise | None, capacity: int) -> tuple[list[Raise], int]:
    """The rows to show, and how many are left out. If not all fit, the densest come first."""
    every = sorted({*moment.listed, *filter(None, [marked])})
    if len(every) <= capacity:
        return every, 0
    options = moment.options
    fitting = sorted((row for row in options if row != marked), key=lambda row: -options[row].density)
    greyed = [row for row in every if row not in options and row != marked]
    greyed.sort(key=lambda row: row[1] - moment.seating.size[row[0]])  # the nearest misses
    first = [*filter(None, [marked]), *fitting][: capacity - 1 - min(len(greyed), MOST_GREYED)]
    rows = [*first, *greyed][: capacity - 1]
    return rows, len(every) - len(rows)
