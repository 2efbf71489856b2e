"""Pictures of one matching, of the change from one to another, and of Lemma 1."""

from collections.abc import Sequence
from functools import partial
from itertools import product

from matplotlib.axes import Axes

from .._support.wording import counted, number
from ..matching import Seat, aligned, best_matching, seated, seats, weight
from ..model import Assignment, Instance, Result, SelectionLike, assignment_of
from ..proofs.lemma_1 import Filling
from .engine.canvas import Picture, paint
from .engine.scene import Drawing, Scene
from .engine.style import PALE, figures
from .parts.board import Board
from .parts.changes import board_or_tiles, described, show_change

MATCHING_WIDTH = 5.5  # inches


def bipartite(instance: Instance, selection: SelectionLike, ax: Axes | None = None) -> Picture:
    """The bipartite representation of a selection, with a maximum-weight matching in bold.

    Parameters
    ----------
    selection
        A size per seminar, or a mapping or Series from seminar names to sizes.
    ax
        The axes to draw on; by default a new figure.

    Returns
    -------
    Picture
        The `figure`, and a `text` that describes it.

    Examples
    --------
    >>> from sapedu import draw, examples
    >>> draw.bipartite(examples.running(), {"Poetry": 2, "Robotics": 2})
    The graph has 4 open seats and 8 students. The bold edges are a best matching, of weight 32.
    """
    open_seats = seats(instance.selection(selection))
    return paint(partial(_draw_bipartite, instance, open_seats), ax, width=MATCHING_WIDTH)


def _draw_bipartite(instance: Instance, open_seats: Sequence[Seat], scene: Scene) -> str:
    best = best_matching(instance, open_seats)
    board = board_or_tiles(scene, instance, best)
    if isinstance(board, Board):
        all_edges = frozenset(product(open_seats, board.students))
        board.band(all_edges, PALE, width=0.8)
    board.single("Every open seat meets every student", best, open_seats)

    students = counted(len(instance.students), "student")
    graph = f"The graph has {counted(len(open_seats), 'open seat')} and {students}."
    total = number(weight(instance, best))
    if isinstance(board, Board):
        return f"{graph} The bold edges are a best matching, of weight {total}."
    return f"{graph} It is too large to draw, so tiles show the sizes. A best matching has weight {total}."


def matching(
    assignment: Assignment | Result, before: Assignment | Result | None = None, ax: Axes | None = None
) -> Picture:
    """An assignment as a matching of seats and students.

    Parameters
    ----------
    assignment
        An `Assignment`, a `Run` or a `Solution`.
    before
        An earlier one for the same instance. The paths of those who have moved since are marked.
    ax
        The axes to draw on; by default a new figure.

    Returns
    -------
    Picture
        The `figure`, and a `text` that describes it.

    Examples
    --------
    >>> from sapedu import draw, examples, greedy
    >>> run = greedy(examples.running())
    >>> draw.matching(run.assignment_at(2), before=run.assignment_at(1))
    1 in Poetry, 2 in Robotics: profit 25. Cleo and Fay join Robotics.
    """
    current = assignment_of(assignment)
    earlier = assignment_of(before or current)
    if earlier.instance.profits.shape != current.instance.profits.shape:
        raise ValueError("before must be an assignment of the same students and seminars")
    return paint(partial(_draw_matching, current, earlier), ax, width=MATCHING_WIDTH)


def _draw_matching(current: Assignment, earlier: Assignment, scene: Scene) -> str:
    instance = current.instance
    old = seated(earlier)
    new = aligned(seated(current), old)
    who_moves = show_change(scene, instance, f"Profit {figures(current.profit)}", old, new)

    sizes = described(instance, current.selection, most=120)
    return f"{sizes}: profit {number(current.profit)}. {who_moves}".strip()


def filling_stages(record: Filling) -> dict[str, Drawing]:
    """The one stage of Lemma 1."""
    return {"fill": partial(_fill_stage, record)}


def _fill_stage(record: Filling, scene: Scene) -> str:
    """The matching with its empty seats, beside the same matching filled."""
    instance = record.instance
    total = figures(weight(instance, record.partial))

    left, right = scene.panels(partial=1, full=1)
    board = board_or_tiles(left, instance, record.full)
    board.single(f"M: weight {total}", record.partial, seats(record.selection))
    heading = f"Filled: profit {figures(record.assignment.profit)}"
    who_moves = show_change(right, instance, heading, record.partial, record.full)

    if not who_moves:
        return f"M fills every open seat already. The total weight stays {total}."
    empty_seats = counted(len(record.full - record.partial), "open seat")
    return f"M leaves {empty_seats} empty, so {who_moves} The total weight stays {total}."
