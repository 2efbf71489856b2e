"""inc(S) as a table. Pointing at a row shows on the board how the students would move."""

from ..._support.wording import counted
from ...algorithms import Increment
from ...matching import moves
from ...model import Instance
from ..engine.scene import Scene
from ..engine.style import BLUE, GREY, MARKER, figures, short
from .board import Board
from .changes import who_moves
from .history import Moment, Raise
from .tables import Area, TextTable
from .tiles import Tiles

COLUMNS = {"increment": 2.9, "gain": 1.15, "cost": 1.0, "density": 1.55}  # with their relative widths
ROWS_FOR_GREYED = 3  # a table that cannot hold every row keeps this many for sizes that are not in inc(S)


def named(instance: Instance, b: int, size: int, most: int = 20) -> str:
    """A name such as 'Drama → 4', in which the seminar has at most `most` letters."""
    return f"{short(instance.seminars[b], most)} → {size}"


def offer(instance: Instance, option: Increment) -> str:
    """A clause such as 'Drama → 4 gains 29 for 4 seats, density 7.25'."""
    name = named(instance, option.seminar, option.size)
    seats = counted(option.cost, "seat")
    return f"{name} gains {figures(option.gain)} for {seats}, density {figures(option.density)}"


def draw_increments(
    scene: Scene, board: Board | Tiles, moment: Moment, marked: Raise | None, beat: int
) -> None:
    """Draw the increments from a moment, with one row marked. In a widget, the figures change on `beat`."""
    seating = moment.seating
    table = TextTable(scene.using(beat=beat), _heading(moment), COLUMNS)
    rows, left_out = _choose_rows(moment, marked, table.capacity)
    for k, (b, size) in enumerate(rows):
        name = named(seating.instance, b, size, most=10)
        cost = size - seating.size[b]
        option = moment.options.get((b, size))
        is_marked = (b, size) == marked
        if is_marked:
            scene.box(*table.area(k), fill=MARKER, shown="idle", key="marked row")

        if option is not None:
            table.row(k, [name, figures(option.gain), str(cost), figures(option.density)], bold=is_marked)
            _add_preview(scene, table.area(k), board, moment, option)
        elif is_marked:
            table.row(k, [name, "", "", "chosen" if cost else "just taken"], bold=True, beat=0)
        else:
            reason = "open already" if cost <= 0 else f"needs {cost}, {seating.free} left"
            table.row(k, [name, "", "", reason], ink=GREY)
    if left_out:
        table.row(len(rows), [f"and {left_out} more"], ink=GREY)


def _heading(moment: Moment) -> str:
    name = f"inc(S⟨{moment.index}⟩)"
    if not moment.fitting:
        return f"{name} is empty"
    return name if moment.lists_all else f"{name}: next sizes"


def _add_preview(
    scene: Scene, row_area: Area, board: Board | Tiles, moment: Moment, option: Increment
) -> None:
    """While an increment's row is pointed at, highlight the row and show who would move."""
    instance = moment.seating.instance
    b = option.seminar
    size = option.size
    group = f"increment {b} {size}"
    changes = moves(moment.matching, moment.outcome((b, size)))
    board.preview(changes, group)
    scene.box(*row_area, fill=BLUE, shown="lit", group=group)
    scene.spot(
        *row_area,
        what=("increment", b, size),
        label=f"{instance.seminars[b]} → {size}",
        group=group,
        tell=f"Preview: {offer(instance, option)}. {who_moves(instance, changes)}",
    )


def _choose_rows(moment: Moment, marked: Raise | None, capacity: int) -> tuple[list[Raise], int]:
    """The rows to show, and how many are left out.

    If not all rows fit, the marked row comes first, then the densest increments, and then the greyed rows
    that need the fewest seats.
    """
    marked_rows = [] if marked is None else [marked]
    all_rows = sorted({*moment.listed, *marked_rows})
    if len(all_rows) <= capacity:
        return all_rows, 0

    def cost(row: Raise) -> int:
        b, size = row
        return size - moment.seating.size[b]

    options = moment.options
    fitting = [row for row in options if row != marked]
    fitting.sort(key=lambda row: options[row].density, reverse=True)
    greyed = [row for row in all_rows if row not in options and row != marked]
    greyed.sort(key=cost)

    room = capacity - 1  # the last row says how many are left out
    room_above_greyed = room - min(len(greyed), ROWS_FOR_GREYED)
    rows = (marked_rows + fitting)[:room_above_greyed]
    rows += greyed[: room - len(rows)]
    return rows, len(all_rows) - len(rows)
